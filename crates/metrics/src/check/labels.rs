//! Checks that labels stay by what they name, and clear of nodes and of each other.

use tierline_graph::{EdgeId, LabelId, NodeId, Owner, PortLabelPlacement, Rect};

use super::nodes::is_same_size;
use crate::fault::{FaultKind, Report};
use crate::geometry::{TOLERANCE, encloses, overlap, segments};
use crate::index::Index;
use crate::scene::Scene;

/// How far from its edge a label is still read as naming it, beyond what spacings and other labels add.
const REACH: f64 = 20.0;

/// Where a label is meant to be.
#[derive(Clone, Copy)]
enum Home {
    /// At its given position, relative to this box.
    Given(Rect),
    /// Inside a node, and whether the node grows to hold it.
    Inside(NodeId, bool),
    Outside(NodeId),
    /// Outside a node by one of its ports, which may itself be sunk into the node.
    ByPort(NodeId),
    ByEdge(EdgeId),
}

fn home(scene: &Scene<'_>, label: LabelId) -> Home {
    let Scene { graph, drawing, .. } = *scene;
    match graph[label].owner() {
        Owner::Edge(edge) => Home::ByEdge(edge),
        Owner::Node(node) if scene.lanes.has_header(node) => Home::Inside(node, true),
        Owner::Node(node) => {
            match graph[label].options().node_placement().or(graph[node].options().label_placement()) {
                None => Home::Given(drawing.node(node)),
                Some(placement) if placement.outer_side().is_some() => Home::Outside(node),
                Some(_) => Home::Inside(node, scene.is_group(node) || graph[node].options().fit_labels()),
            }
        }
        Owner::Port(port) => {
            let (node, options) = (graph[port].node(), graph[graph[port].node()].options());
            match options.port_label_placement() {
                PortLabelPlacement::Fixed => Home::Given(drawing.port(port)),
                PortLabelPlacement::Inside => Home::Inside(node, scene.is_group(node) || options.fit_port_labels()),
                _ => Home::ByPort(node),
            }
        }
    }
}

/// The labels that the layout must keep everything else clear of.
pub(super) fn placed_labels(scene: &Scene<'_>) -> impl Iterator<Item = LabelId> {
    scene.visible_labels().filter(|&label| !matches!(home(scene, label), Home::Given(_) | Home::Inside(_, false)))
}

pub(super) fn check(scene: &Scene<'_>, report: &mut Report) {
    for label in scene.visible_labels() {
        if !is_same_size(scene.drawing.label(label).size(), scene.graph[label].size()) {
            report.add(FaultKind::Resized, label);
        }
        if is_too_far_from_owner(scene, label) {
            report.add(FaultKind::LabelAstray, label);
        }
    }
    let labels = Index::new(placed_labels(scene).map(|label| (scene.drawing.label(label), label)));
    check_overlaps(&labels, report);
    check_nodes(scene, &labels, report);
}

fn is_too_far_from_owner(scene: &Scene<'_>, label: LabelId) -> bool {
    let Scene { graph, drawing, .. } = *scene;
    let rect = drawing.label(label);
    match home(scene, label) {
        Home::Given(frame) => {
            graph[label].position().is_some_and(|at| (frame.origin() + at).distance(rect.origin()) > 2.0 * TOLERANCE)
        }
        Home::Inside(node, true) if graph[label].owner() == Owner::Node(node) => !encloses(&drawing.node(node), &rect),
        Home::Inside(node, _) if graph[label].owner() == Owner::Node(node) => drawing.node(node).gap(&rect) > REACH,
        Home::ByEdge(edge) => {
            // The edge's other labels may stand between the two.
            let spacing = scene.layout(graph.container(edge)).spacing();
            let others = graph[edge].labels().iter().filter(|&&other| other != label).map(|&other| graph[other].size());
            let between: f64 = others.map(|size| size.width.max(size.height) + spacing.label_label()).sum();
            let around = rect.grown(REACH.max(spacing.edge_label() + TOLERANCE) + between + scene.thickest / 2.0);
            !drawing.routes(edge).flat_map(segments).any(|segment| segment.pierces(&around))
        }
        _ => false,
    }
}

fn check_overlaps(labels: &Index<LabelId>, report: &mut Report) {
    for &(rect, label) in labels.items() {
        if report.is_full(FaultKind::LabelOverlap) {
            return;
        }
        labels.search_area(&rect, |other_rect, &other| {
            if label != other && overlap(&rect, other_rect) {
                report.add_pair(FaultKind::LabelOverlap, label.min(other), label.max(other));
            }
        });
    }
}

fn check_nodes(scene: &Scene<'_>, labels: &Index<LabelId>, report: &mut Report) {
    let root = scene.graph.root();
    for &(rect, label) in labels.items() {
        let is_of_root = match scene.graph[label].owner() {
            Owner::Node(node) => node == root,
            Owner::Port(port) => scene.graph[port].node() == root,
            Owner::Edge(_) => false,
        };
        if !is_of_root && !encloses(&scene.drawing.node(root), &rect) {
            report.add_pair(FaultKind::OutsideParent, label, root);
        }
    }
    for node in scene.graph.nodes().skip(1) {
        if report.is_full(FaultKind::LabelOnNode) {
            return;
        }
        let frame = scene.drawing.node(node);
        labels.search_area(&frame, |rect, &label| {
            if overlap(rect, &frame) && !may_lie_on(scene, label, node, encloses(&frame, rect)) {
                report.add_pair(FaultKind::LabelOnNode, label, node);
            }
        });
    }
}

fn may_lie_on(scene: &Scene<'_>, label: LabelId, node: NodeId, is_enclosed: bool) -> bool {
    let graph = scene.graph;
    let holds = |inner: NodeId| is_enclosed && inner != node && scene.is_within(inner, node);
    match home(scene, label) {
        Home::Given(_) => true,
        Home::Inside(own, _) | Home::ByPort(own) => own == node || holds(own),
        Home::Outside(own) => holds(own),
        Home::ByEdge(_) if is_enclosed && scene.lanes.is_lane(node) => true,
        Home::ByEdge(edge) => {
            let mut ends = graph[edge].sources().iter().chain(graph[edge].targets());
            ends.any(|&end| holds(graph.node_of(end))) || (graph.is_inside_loop(edge) && graph.container(edge) == node)
        }
    }
}
