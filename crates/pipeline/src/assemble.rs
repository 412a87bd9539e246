//! Puts the sheets of all runs together, from the root inward, and joins the parts of each edge.

use std::collections::HashMap;

use tierline_graph::{Drawing, LabelId, NodeId, Owner, Point, Rect, Side};

use crate::frame::Lead;
use crate::index::{PartId, SocketId};
use crate::obstacles::Obstacles;
use crate::plan::{Plan, given_along};
use crate::polyline::extend_line;
use crate::run::Interiors;
use crate::sheet::Sheet;
use crate::units::Spot;
use crate::{Attachment, Buckets, LabelPlacer, LeanSort, NodeScene, curves};

/// A sheet, and where it lies in its group or among the group's packed parts.
pub(crate) struct Piece {
    pub group: NodeId,
    pub is_packed: bool,
    pub offset: Spot,
    pub sheet: Sheet,
}

#[derive(Default)]
pub(crate) struct Pieces {
    /// Each after those that it holds.
    pub sheets: Vec<Piece>,
    pub leads: HashMap<SocketId, Lead>,
}

pub(crate) fn assemble(plan: &Plan<'_>, placer: &dyn LabelPlacer, interiors: &Interiors, pieces: Pieces) -> Drawing {
    let graph = plan.graph;
    let mut drawing = Drawing::new(graph);
    drawing.set_node(graph.root(), Rect::at(Point::default(), interiors.sizes[0]));
    // By level: the top left corner of the group, and of its packed parts.
    let mut corners = vec![[Spot::default(); 2]; plan.levels.all().len()];
    let mut whole = dress_root(plan, placer, interiors);
    for Piece { group, is_packed, offset, sheet } in pieces.sheets.into_iter().rev() {
        let offset = offset + corners[plan.levels.index(group)][usize::from(is_packed)];
        for &(node, area, size) in &sheet.nodes {
            drawing.set_node(node, Rect::at((area.min + offset).to_point(), size));
            if plan.levels.is_group(node) {
                corners[plan.levels.index(node)][0] = area.min + offset;
            }
        }
        sheet.packs.iter().for_each(|&(group, area)| corners[plan.levels.index(group)][1] = area.min + offset);
        whole.absorb(sheet, offset);
    }
    plan.warnings.iter().chain(&whole.warnings).for_each(|warning| drawing.warn(warning));
    for &(port, rect) in &whole.ports {
        drawing.set_port(port, rect.translated(drawing.node(graph[port].node()).origin()));
    }
    let set_label =
        |drawing: &mut Drawing, label: LabelId, at: Point| drawing.set_label(label, Rect::at(at, graph[label].size()));
    for &(label, at) in &whole.node_labels {
        let node = match graph[label].owner() {
            Owner::Node(node) => node,
            Owner::Port(port) => graph[port].node(),
            Owner::Edge(_) => continue,
        };
        let corner = drawing.node(node).origin();
        set_label(&mut drawing, label, corner + at);
    }
    whole.edge_labels.iter().for_each(|&(label, area)| set_label(&mut drawing, label, area.min.to_point()));
    join_parts(plan, &whole, &pieces.leads, |group| corners[plan.levels.index(group)][0], &mut drawing);
    set_junctions(plan, &whole, &mut drawing);
    drawing
}

/// No run has the root as a member, so its ports and labels are placed here.
fn dress_root(plan: &Plan<'_>, placer: &dyn LabelPlacer, interiors: &Interiors) -> Sheet {
    let (graph, root, size) = (plan.graph, plan.graph.root(), interiors.sizes[0]);
    let mut attachments: Vec<Attachment> = Vec::new();
    for side in Side::ALL {
        let mut row = plan.sockets.fixed_order(graph, root, side);
        let is_ordered = !row.is_empty();
        let is_missing =
            |id: &SocketId| plan.sockets.all[*id].side == side && !(is_ordered && plan.sockets.all[*id].port.is_some());
        row.extend(plan.sockets.of(root).iter().copied().filter(is_missing));
        let start = attachments.len();
        attachments.extend(row.into_iter().map(|id| {
            let socket = &plan.sockets.all[id];
            Attachment {
                along: interiors.gates[id].or_else(|| given_along(graph, socket.port?, side, size)),
                ..socket.attachment()
            }
        }));
        attachments[start..].lean_sort_by(|a, b| a.along.unwrap_or(f64::MAX).total_cmp(&b.along.unwrap_or(f64::MAX)));
    }
    let spacing = plan.levels.spacing_for(graph, root);
    let scene = NodeScene { content: Some(interiors.contents[0]), ..NodeScene::new(graph, root, &spacing) };
    let mut sheet = Sheet::default();
    placer.spread(&scene, size, &mut attachments);
    placer.place(&scene, size, &attachments, &mut sheet.node_labels);
    sheet
        .ports
        .extend(attachments.iter().filter_map(|attachment| Some((attachment.port?, attachment.rect(graph, size)))));
    sheet
}

fn join_parts(
    plan: &Plan<'_>,
    whole: &Sheet,
    leads: &HashMap<SocketId, Lead>,
    corner_of: impl Fn(NodeId) -> Spot,
    drawing: &mut Drawing,
) {
    let sockets = &plan.sockets;
    let mut paths = vec![0..0; sockets.parts.len()];
    whole.paths.iter().for_each(|(part, range)| paths[*part] = range.clone());
    let (mut points, mut ends) = (Vec::new(), Vec::new());
    let mut routes = sockets.parts_of.iter();
    let mut obstacles = None;
    for lines in plan.routes.all.chunk_by(|a, b| a.edge == b.edge) {
        points.clear();
        ends.clear();
        for parts in routes.by_ref().take(lines.len()) {
            let start = points.len();
            for id in parts.clone().map(|index| PartId::new(index as usize)) {
                let (part, path) = (&sockets.parts[id], &whole.points[paths[id].clone()]);
                let lead = |end: usize| {
                    let lead = sockets.is_inner(part, end).then(|| leads.get(&part.sockets[end])).flatten();
                    lead.into_iter().flatten().map(|&spot| spot + corner_of(part.group))
                };
                // Only the joints are straightened: the path itself may keep points on purpose.
                lead(0).chain(path.iter().copied().take(2)).for_each(|spot| extend_line(&mut points, start, spot));
                points.extend(path.iter().skip(2));
                lead(1).rev().for_each(|spot| extend_line(&mut points, start, spot));
            }
            if points.len() == start + 1 {
                points.push(points[start]);
            }
            ends.push(start..points.len());
        }
        let polylines = ends.iter().map(|range| points[range.clone()].iter().map(|spot| spot.to_point()));
        if lines.iter().any(|route| curves::is_needed(plan, route)) {
            let obstacles = obstacles.get_or_insert_with(|| Obstacles::new(plan.graph, drawing));
            curves::finish(plan, lines, polylines.map(Iterator::collect).collect(), obstacles, drawing);
        } else {
            drawing.set_routes(lines[0].edge, polylines);
        }
    }
}

fn set_junctions(plan: &Plan<'_>, whole: &Sheet, drawing: &mut Drawing) {
    if whole.junctions.is_empty() {
        return;
    }
    let edge_of = |part: PartId| plan.route_of(&plan.sockets.parts[part]).edge.index();
    let junctions =
        Buckets::new(plan.graph.edges().len(), whole.junctions.iter().map(|&(part, at)| (edge_of(part), at)));
    for edge in plan.graph.edges() {
        // Curves part gradually, at no one point.
        let points = if drawing.is_curved(edge) { &[][..] } else { &junctions[edge.index()] };
        drawing.set_junctions(edge, points.iter().map(|spot| spot.to_point()));
    }
}
