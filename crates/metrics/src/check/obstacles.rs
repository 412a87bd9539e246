//! Checks each segment against the foreign nodes, ports and labels near it, which a spatial index finds.

use tierline_graph::{LabelId, NodeId, Owner, PortId, Rect, Side};

use super::labels::placed_labels;
use super::routes::{GRAZE, is_orthogonal};
use crate::fault::{FaultKind, Report};
use crate::geometry::{Axis, Segment, TOLERANCE, overhang, segments};
use crate::index::{Index, touch};
use crate::scene::{Route, Scene};

/// A line that shares less than this with a border merely touches it.
const MIN_SHARED: f64 = 2.0;

#[derive(Clone, Copy)]
enum Obstacle {
    /// A node, with the distance that edges keep from it.
    Node(NodeId, f64),
    Port(PortId),
    Label(LabelId),
}

pub(super) fn check(scene: &Scene<'_>, report: &mut Report) {
    let Scene { graph, drawing, .. } = *scene;
    let nodes = graph.nodes().skip(1).map(|node| {
        let clearance = clearance(scene, node);
        (drawing.node(node).grown(clearance.max(GRAZE)), Obstacle::Node(node, clearance))
    });
    let ports = graph.ports().map(|port| (drawing.port(port), Obstacle::Port(port)));
    let labels = placed_labels(scene).map(|label| (drawing.label(label), Obstacle::Label(label)));
    let index = Index::new(nodes.chain(ports).chain(labels));
    for route in &scene.routes {
        if report.is_full(FaultKind::EdgeThroughNode) {
            return;
        }
        let is_orthogonal = is_orthogonal(scene, route);
        for segment in segments(route.points) {
            let (bounds, is_straight) = (segment.bounds(), segment.axis().is_some());
            let meets = |rect: &Rect| touch(&bounds, rect) && (is_straight || segment.pierces(rect));
            index.search(meets, |rect, &obstacle| match obstacle {
                Obstacle::Node(node, clearance) => {
                    let kind = conflict(scene, route, &segment, node, clearance);
                    if let Some(kind) = kind.filter(|&kind| is_orthogonal || kind != FaultKind::EdgeNodeSpacing) {
                        report.add_pair(kind, route.edge, node);
                    }
                }
                _ if !segment.pierces(&rect.grown(-GRAZE)) => {}
                Obstacle::Port(port) if route.nodes.contains(&graph[port].node()) => {}
                Obstacle::Port(port) => report.add_pair(FaultKind::EdgeThroughPort, route.edge, port),
                Obstacle::Label(label) => match graph[label].owner() {
                    Owner::Edge(edge) if scene.net(edge) == scene.net(route.edge) => {}
                    _ => report.add_pair(FaultKind::EdgeThroughLabel, route.edge, label),
                },
            });
        }
    }
}

/// The least of the spacings that can bring an edge near `node`. An edge may start at the corner of a neighbour,
/// belong to another component, or be a neighbour's self-loop.
fn clearance(scene: &Scene<'_>, node: NodeId) -> f64 {
    let spacings = [scene.spacing_around(node), scene.layout(scene.parent(node)).spacing()];
    let distances = spacings.into_iter().flat_map(|spacing| {
        let from_edges = spacing.edge_node().min(spacing.edge_node_between_layers());
        let from_nodes = spacing.node_node().min(spacing.node_node_between_layers());
        [from_edges, from_nodes, spacing.component_component(), spacing.comment_node()]
    });
    distances.fold(f64::INFINITY, f64::min)
}

/// What is wrong between a segment and a node. The insides of the route's own nodes and groups are checked elsewhere.
fn conflict(
    scene: &Scene<'_>,
    route: &Route<'_>,
    segment: &Segment,
    node: NodeId,
    clearance: f64,
) -> Option<FaultKind> {
    let rect = scene.drawing.node(node);
    // Edges cross the lanes of any pool that they run in.
    let is_passable = scene.lanes.is_lane(node)
        && scene
            .lanes
            .host(scene.graph, node)
            .is_some_and(|host| route.nodes.iter().any(|&end| end != host && scene.is_within(end, host)));
    let is_foreign = !is_passable && !route.nodes.iter().any(|&end| scene.is_within(end, node));
    if is_foreign && segment.pierces(&rect.grown(-GRAZE)) {
        Some(FaultKind::EdgeThroughNode)
    } else if (scene.is_group(node) || is_passable) && clearance > GRAZE && runs_along_border(scene, segment, node) {
        Some(FaultKind::EdgeOnBorder)
    } else {
        // A group's spacing does not bind a segment outside the group, or an edge from outside that only reaches a port
        // sunk into its border.
        let group = scene.parent(node);
        let is_in_group = || {
            let comes_from_outside = route.container != group
                && route.nodes.contains(&group)
                && !route.nodes.iter().any(|&end| end != group && scene.is_within(end, group));
            !comes_from_outside && segment.pierces(&scene.drawing.node(group).grown(-GRAZE))
        };
        let is_close = is_foreign && clearance > TOLERANCE && segment.pierces(&rect.grown(clearance - TOLERANCE));
        (is_close && is_in_group()).then_some(FaultKind::EdgeNodeSpacing)
    }
}

/// Sides without padding do not count, as the group's content reaches right up to them.
fn runs_along_border(scene: &Scene<'_>, segment: &Segment, group: NodeId) -> bool {
    let (frame, bounds) = (scene.drawing.node(group), segment.bounds());
    Side::ALL.into_iter().any(|side| {
        let axis = Axis::of_side(side);
        segment.axis() == Some(axis)
            && overhang(&bounds, &frame, side).abs() <= TOLERANCE
            && (-axis.gap(&bounds, &frame)).min(axis.length(&bounds)) > MIN_SHARED
            && scene.layout(group).padding().at(side) > GRAZE
    })
}
