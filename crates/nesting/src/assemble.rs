//! Puts the fragments of all runs together, from the root inward, and joins the parts of each edge.

use std::collections::HashMap;

use tierline_graph::{Drawing, LabelId, NodeId, Point, Rect, Side, Size};
use tierline_stages::{Attachment, Buckets, GoesOn, LabelPlacer, LeanSort, NodeScene, Spot, Unit, extend_line};

use crate::fragment::Fragment;
use crate::fragment::PlacedNode;
use crate::frame::Lead;
use crate::ids::{EndpointId, PartId};
use crate::labels;
use crate::plan::{Plan, Route, given_along};
use crate::routing::curves;
use crate::routing::obstacles::Obstacles;
use crate::run::Interiors;

/// A fragment, and where it lies in its group or among the group's packed parts.
pub(crate) struct PlacedFragment {
    pub group: NodeId,
    pub is_packed: bool,
    pub offset: Spot,
    pub fragment: Fragment,
}

#[derive(Default)]
pub(crate) struct Fragments {
    /// Each after those that it holds.
    pub fragments: Vec<PlacedFragment>,
    pub leads: HashMap<EndpointId, Lead>,
}

pub(crate) fn assemble(plan: &Plan<'_>, interiors: &Interiors, placed: Fragments, goes_on: GoesOn<'_>) -> Drawing {
    let graph = plan.graph;
    let mut drawing = Drawing::new(graph);
    drawing.set_node(graph.root(), Rect::at(Point::default(), interiors.sizes[0]));
    // By level: the top left corner of the group, and of its packed parts.
    let mut corners = vec![[Spot::default(); 2]; plan.levels.all().len()];
    let mut whole = place_root_ports_and_labels(plan, interiors);
    for PlacedFragment { group, is_packed, offset, fragment } in placed.fragments.into_iter().rev() {
        let offset = offset + corners[plan.levels.index(group)][usize::from(is_packed)];
        for &PlacedNode { node, area, exact } in &fragment.nodes {
            drawing.set_node(node, Rect::at((area.min + offset).to_point(), exact));
            if plan.levels.is_group(node) {
                corners[plan.levels.index(node)][0] = area.min + offset + content_shift(plan, interiors, node, exact);
            }
        }
        for &(group, area) in &fragment.packs {
            corners[plan.levels.index(group)][1] = area.min + offset;
        }
        whole.absorb(fragment, offset);
    }
    for warning in plan.warnings.iter().chain(&whole.warnings) {
        drawing.warn(warning);
    }
    for &(port, rect) in &whole.ports {
        drawing.set_port(port, rect.translated(drawing.node(graph[port].node()).origin()));
    }
    let set_label =
        |drawing: &mut Drawing, label: LabelId, at: Point| drawing.set_label(label, Rect::at(at, graph[label].size()));
    for &(label, at) in &whole.node_labels {
        let Some(node) = labels::node_of(graph, label) else { continue };
        let corner = drawing.node(node).origin();
        set_label(&mut drawing, label, corner + at);
    }
    for &(label, area) in &whole.edge_labels {
        set_label(&mut drawing, label, area.min.to_point());
    }
    plan.pools.fit_lanes(&mut drawing);
    let mut leads = placed.leads;
    for level in plan.levels.all().iter().skip(1).filter(|level| !plan.open[level.group.index()]) {
        reach_border(plan, level.group, drawing.node(level.group).size(), interiors, &mut leads);
    }
    join_parts(plan, &whole, &leads, |group| corners[plan.levels.index(group)][0], goes_on, &mut drawing);
    set_junctions(plan, &whole, &mut drawing);
    drawing
}

/// How far the content of a closed `group` shifts if a packing has enlarged the group to `size`. It does not shift if
/// edges cross the border.
fn content_shift(plan: &Plan<'_>, interiors: &Interiors, group: NodeId, size: Size) -> Spot {
    let is_expanded = plan.levels.around(plan.graph, group).options.expand_nodes() && !plan.open[group.index()];
    if !is_expanded || plan.endpoints.of(group).iter().any(|&id| plan.endpoints.all[id].inner) {
        return Spot::default();
    }
    let spare = Spot::of_size(size) - Spot::of_size(interiors.sizes[plan.levels.index(group)]);
    let options = &plan.levels.of(group).options;
    Spot::new(spare.x * options.content_horizontal() as Unit / 2, spare.y * options.content_vertical() as Unit / 2)
}

/// Moves the outer ends of the leads of a closed `group` to its border, if a packing has enlarged it to `size`.
fn reach_border(
    plan: &Plan<'_>,
    group: NodeId,
    size: Size,
    interiors: &Interiors,
    leads: &mut HashMap<EndpointId, Lead>,
) {
    let growth = Spot::of_size(size) - Spot::of_size(interiors.sizes[plan.levels.index(group)]);
    for id in plan.endpoints.of(group).iter().filter(|_| growth != Spot::default()) {
        match (leads.get_mut(id), plan.endpoints.all[*id].side) {
            (Some(lead), Side::East) => lead[0].x += growth.x,
            (Some(lead), Side::South) => lead[0].y += growth.y,
            _ => {}
        }
    }
}

/// No run has the root as a member, so its ports and labels are placed here.
fn place_root_ports_and_labels(plan: &Plan<'_>, interiors: &Interiors) -> Fragment {
    let (graph, root, size) = (plan.graph, plan.graph.root(), interiors.sizes[0]);
    let mut attachments: Vec<Attachment> = Vec::new();
    for side in Side::ALL {
        let mut row = plan.endpoints.fixed_order(graph, root, side);
        let is_ordered = !row.is_empty();
        let is_missing = |id: &EndpointId| {
            plan.endpoints.all[*id].side == side && !(is_ordered && plan.endpoints.all[*id].port.is_some())
        };
        row.extend(plan.endpoints.of(root).iter().copied().filter(is_missing));
        let start = attachments.len();
        attachments.extend(row.into_iter().map(|id| {
            let endpoint = &plan.endpoints.all[id];
            let mut attachment = endpoint.attachment();
            attachment.along = interiors.gates[id].or_else(|| given_along(graph, endpoint.port?, side, size));
            attachment
        }));
        attachments[start..].lean_sort_by(|a, b| a.along.unwrap_or(f64::MAX).total_cmp(&b.along.unwrap_or(f64::MAX)));
    }
    let spacing = plan.levels.spacing_for(graph, root);
    let mut scene = NodeScene::new(graph, root, &spacing);
    scene.content = Some(interiors.contents[0]);
    let mut fragment = Fragment::default();
    plan.labels.spread(&scene, size, &mut attachments);
    plan.labels.place(&scene, size, &attachments, &mut fragment.node_labels);
    fragment
        .ports
        .extend(attachments.iter().filter_map(|attachment| Some((attachment.port?, attachment.rect(graph, size)))));
    fragment
}

const EDGES_PER_POLL: usize = 256;

fn join_parts(
    plan: &Plan<'_>,
    whole: &Fragment,
    leads: &HashMap<EndpointId, Lead>,
    corner_of: impl Fn(NodeId) -> Spot,
    goes_on: GoesOn<'_>,
    drawing: &mut Drawing,
) {
    let endpoints = &plan.endpoints;
    let mut paths = vec![0..0; endpoints.parts.len()];
    for (part, range) in &whole.paths {
        paths[*part] = range.clone();
    }
    let (mut points, mut ends) = (Vec::new(), Vec::new());
    let mut routes = endpoints.parts_of.iter();
    let mut obstacles = None;
    for (index, lines) in plan.routes.all.chunk_by(|a, b| a.edge == b.edge).enumerate() {
        if (index + 1) % EDGES_PER_POLL == 0 && !goes_on() {
            return;
        }
        points.clear();
        ends.clear();
        for parts in routes.by_ref().take(lines.len()) {
            let start = points.len();
            for id in parts.clone().map(|index| PartId::new(index as usize)) {
                let (part, path) = (&endpoints.parts[id], &whole.points[paths[id].clone()]);
                let lead = |end: usize| {
                    let lead = endpoints.is_inner(part, end).then(|| leads.get(&part.endpoints[end])).flatten();
                    lead.into_iter().flatten().map(|&spot| spot + corner_of(part.group))
                };
                // Needless points are dropped only where the leads join the path. The path itself may keep such points
                // on purpose.
                for spot in lead(0).chain(path.iter().copied().take(2)) {
                    extend_line(&mut points, start, spot);
                }
                points.extend(path.iter().skip(2));
                for spot in lead(1).rev() {
                    extend_line(&mut points, start, spot);
                }
            }
            if points.len() == start + 1 {
                points.push(points[start]);
            }
            ends.push(start..points.len());
        }
        let polylines = ends.iter().map(|range| points[range.clone()].iter().map(|spot| spot.to_point()));
        if lines.iter().any(|route| curves::is_needed(plan, route) || ends_at_lane(plan, route)) {
            let obstacles = obstacles.get_or_insert_with(|| Obstacles::new(plan, drawing));
            let mut polylines: Vec<Vec<Point>> = polylines.map(Iterator::collect).collect();
            for (route, line) in lines.iter().zip(&mut polylines).filter(|(route, _)| ends_at_lane(plan, route)) {
                plan.pools.cut_at_lane(route.nodes, drawing, line);
            }
            curves::finish(plan, lines, polylines, obstacles, drawing);
        } else {
            drawing.set_routes(lines[0].edge, polylines);
        }
    }
}

fn ends_at_lane(plan: &Plan<'_>, route: &Route) -> bool {
    route.nodes.iter().any(|&node| plan.pools.is_lane(node))
}

fn set_junctions(plan: &Plan<'_>, whole: &Fragment, drawing: &mut Drawing) {
    if whole.junctions.is_empty() {
        return;
    }
    let edge_of = |part: PartId| plan.route_of(&plan.endpoints.parts[part]).edge.index();
    let junctions =
        Buckets::new(plan.graph.edges().len(), whole.junctions.iter().map(|&(part, at)| (edge_of(part), at)));
    for edge in plan.graph.edges() {
        // Curves part gradually, at no one point.
        let points = if drawing.is_curved(edge) { &[][..] } else { &junctions[edge.index()] };
        let ends = plan.graph[edge].sources().iter().chain(plan.graph[edge].targets());
        let lanes = ends.map(|&end| plan.graph.node_of(end)).filter(|&node| plan.pools.is_lane(node));
        let lanes: Vec<Rect> = lanes.map(|lane| drawing.node(lane)).collect();
        let is_cut_off = |point: &Point| lanes.iter().any(|lane| lane.gap(&Rect::at(*point, Size::default())) < 0.0);
        drawing.set_junctions(edge, points.iter().map(|spot| spot.to_point()).filter(|point| !is_cut_off(point)));
    }
}
