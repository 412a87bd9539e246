//! Names what routing alone cannot put right: options without effect, nodes in each other's way, edges without room.

use std::collections::HashSet;

use tierline_graph::{
    Algorithm, Drawing, EdgeId, Graph, LabelId, LayerConstraint, LayoutOptions, NodeId, Rect, SelfLoopOrdering,
};

use crate::plan::asks_beyond;
use crate::routing::fixed::alone::kept::Earlier;
use crate::routing::fixed::crowded_nodes::CrowdedNodes;
use crate::routing::fixed::obstacles::is_placed;
use crate::routing::fixed::settings::{Route, Settings};

/// Boxes that share less than this only touch.
const TOUCH: f64 = 0.5;

/// Of the boxes that one overlaps, no more than this many are looked at, so that a pile of them takes linear time.
const MOST_OVERLAPS: usize = 64;

pub(crate) const CLOSED_UP: &str =
    "edges run closer together than their spacing, because a node has more of them than fit around it";

/// A node, or one of the labels that are drawn with it.
#[derive(Clone, Copy)]
struct Item {
    rect: Rect,
    node: NodeId,
    label: Option<LabelId>,
}

pub(crate) fn report_options(graph: &Graph, drawing: &mut Drawing) {
    let mut has_named_strategies = false;
    for group in graph.nodes().filter(|&node| !graph[node].children().is_empty()) {
        let (options, mut plain) = (graph[group].layout().inherit(graph.options()), LayoutOptions::default());
        plain.set_direction(options.direction()).set_edge_routing(options.edge_routing());
        let name = || graph.describe(group);
        if graph[group].layout().lanes() {
            drawing.warn(format!("{} has no lanes, because only the layered algorithm draws them", name()));
        }
        if options.algorithm() != Algorithm::Route {
            drawing.warn(format!("the children of {} stay where they are, because the root is only routed", name()));
        } else if asks_beyond(&options, plain) && !std::mem::replace(&mut has_named_strategies, true) {
            drawing.warn(format!("{} is only routed, so its wrapping and layered strategies have no effect", name()));
        }
    }
    if let Some(node) =
        graph.nodes().find(|&node| graph[node].options().self_loop_ordering() != SelfLoopOrdering::Stacked)
    {
        drawing.warn(format!(
            "self-loop ordering, as on {}, has no effect where edges are only routed",
            graph.describe(node)
        ));
    }
    let has_rules = |&node: &NodeId| {
        let (options, parent) = (graph[node].options(), graph[node].parent().unwrap_or(node));
        options.layer_constraint() != LayerConstraint::None
            || (options.partition().is_some() && graph[parent].layout().partitioning())
    };
    if !graph.constraints().is_empty() || graph.nodes().any(|node| has_rules(&node)) {
        drawing.warn("layer, order and partition constraints have no effect where edges are only routed");
    }
}

pub(crate) fn report_places(graph: &Graph, drawing: &mut Drawing) {
    for group in graph.nodes().filter(|&node| !graph[node].children().is_empty()) {
        let frame = drawing.node(group);
        for &child in graph[group].children() {
            let rect = drawing.node(child);
            if sticks_out(rect, frame) {
                let (child, group) = (graph.describe(child), graph.describe(group));
                drawing.warn(format!("{child} has a negative position, so it sticks out of {group}"));
            }
        }
        let mut boxes = boxes_in(graph, drawing, group);
        for &Item { node, label, .. } in
            boxes.iter().filter(|item| item.node != group && item.label.is_some() && sticks_out(item.rect, frame))
        {
            drawing.warn(format!("{} sticks out of {}", name(graph, node, label), graph.describe(group)));
        }
        // A sweep along the longer side meets few boxes at a time.
        let extent =
            |rect: &Rect| if frame.width >= frame.height { (rect.x, rect.right()) } else { (rect.y, rect.bottom()) };
        boxes.sort_by(|a, b| extent(&a.rect).0.total_cmp(&extent(&b.rect).0));
        let mut is_named = vec![false; boxes.len()];
        for (index, &Item { rect, node, label }) in boxes.iter().enumerate() {
            let alongside =
                (index + 1..boxes.len()).take_while(|&other| extent(&boxes[other].rect).0 < extent(&rect).1);
            let met = alongside.filter(|&other| boxes[other].node != node && rect.gap(&boxes[other].rect) < -TOUCH);
            for other in met.take(MOST_OVERLAPS) {
                if !(std::mem::replace(&mut is_named[index], true) & std::mem::replace(&mut is_named[other], true)) {
                    let Item { node: other, label: its_label, .. } = boxes[other];
                    drawing.warn(format!("{} overlaps {}", name(graph, node, label), name(graph, other, its_label)));
                }
            }
        }
    }
}

/// The children of `group`, and the labels that the layout placed for them and for the group.
fn boxes_in(graph: &Graph, drawing: &Drawing, group: NodeId) -> Vec<Item> {
    let mut boxes: Vec<_> =
        graph[group].children().iter().map(|&node| Item { rect: drawing.node(node), node, label: None }).collect();
    for &node in graph[group].children().iter().chain([&group]) {
        let of_ports = graph[node].ports().iter().flat_map(|&port| graph[port].labels());
        let labels = graph[node].labels().iter().chain(of_ports).copied();
        let shown = labels.filter(|&label| !graph[label].text().is_empty() && is_placed(graph, label));
        let outer = shown.filter(|&label| node == group || sticks_out(drawing.label(label), drawing.node(node)));
        boxes.extend(outer.map(|label| Item { rect: drawing.label(label), node, label: Some(label) }));
    }
    boxes
}

fn sticks_out(rect: Rect, frame: Rect) -> bool {
    (frame.x - rect.x).max(frame.y - rect.y).max(rect.right() - frame.right()).max(rect.bottom() - frame.bottom())
        > TOUCH
}

fn name(graph: &Graph, node: NodeId, label: Option<LabelId>) -> String {
    let of_label =
        |label: LabelId| format!("label {:?} of {}", graph[label].text(), graph.describe(graph[label].owner()));
    label.map_or_else(|| graph.describe(node), of_label)
}

/// `cramped` is sorted.
pub(crate) fn report_edges(graph: &Graph, cramped: &[EdgeId], drawing: &mut Drawing) {
    for edge in graph.edges() {
        let labels = graph[edge].labels().iter().map(|&label| drawing.label(label).origin());
        if drawing.routes(edge).flatten().copied().chain(labels).any(|at| at.x.min(at.y) < -TOUCH) {
            drawing.warn(format!("{} had to go beyond the top or left of the canvas", with_labels(graph, edge)));
        }
        if cramped.binary_search(&edge).is_ok() {
            drawing.warn(no_room(graph, edge));
        }
    }
}

/// Tells whether the `earlier` drawing warns that an edge had no room.
pub(crate) fn was_cramped(graph: &Graph, earlier: &Drawing) -> impl Fn(EdgeId) -> bool {
    let warnings: HashSet<&str> = earlier.warnings().iter().map(String::as_str).collect();
    move |edge| !warnings.is_empty() && warnings.contains(no_room(graph, edge).as_str())
}

/// Whether edges were closed up `earlier`, and a node is still crowded.
pub(crate) fn is_still_closed_up(settings: &mut Settings<'_>, earlier: &Earlier, drawing: &Drawing) -> bool {
    let graph = settings.graph;
    earlier.drawing.warnings().iter().any(|warning| warning == CLOSED_UP) && {
        let (crowded, mut routes) =
            (CrowdedNodes::new(graph, drawing), graph.edges().flat_map(|edge| Route::all(graph, edge)));
        routes.any(|route| crowded.pitch(&route, settings.edge_spacing(&route)).is_some())
    }
}

fn no_room(graph: &Graph, edge: EdgeId) -> String {
    format!("there is no room for {} to keep clear of all else", with_labels(graph, edge))
}

fn with_labels(graph: &Graph, edge: EdgeId) -> String {
    graph.describe(edge) + if graph[edge].labels().is_empty() { "" } else { " or its labels" }
}
