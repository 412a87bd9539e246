//! Checks the sizes of nodes, their places inside their parents, and the distances between siblings.

use tierline_graph::{Algorithm, NodeId, Rect, Side, Size};

use crate::fault::{FaultKind, Report};
use crate::geometry::{Axis, TOLERANCE, overhang, overlap};
use crate::index::Index;
use crate::scene::{Route, Scene};
use crate::sets::Sets;

/// What a zero in a node's minimum size stands for.
const DEFAULT_MINIMUM: f64 = 20.0;

/// The connected parts among the children of each group. Only the spacing of components holds between two of them.
pub(super) struct Parts(Vec<usize>);

impl Parts {
    pub(super) fn new(scene: &Scene<'_>) -> Self {
        let mut sets = Sets::new(scene.graph.nodes().len());
        for route in scene.routes.iter().filter(|route| !route.nodes.contains(&route.container)) {
            let [source, target] = route.nodes.map(|node| child_toward(scene, route.container, node));
            sets.join(source.index(), target.index());
        }
        Self(sets.into_lowest_members())
    }

    pub(super) fn of_route(&self, scene: &Scene<'_>, route: &Route<'_>) -> usize {
        let inner = route.nodes[usize::from(route.nodes[0] == route.container)];
        self.0[child_toward(scene, route.container, inner).index()]
    }
}

/// The child of `group` that is or holds `node`; `group` if that is the node.
fn child_toward(scene: &Scene<'_>, group: NodeId, mut node: NodeId) -> NodeId {
    while node != group && scene.parent(node) != group {
        node = scene.parent(node);
    }
    node
}

pub(super) fn check(scene: &Scene<'_>, parts: &Parts, report: &mut Report) {
    let mut holds_loops = vec![false; scene.graph.nodes().len()];
    for route in scene.routes.iter().filter(|route| route.nodes == [route.container; 2]) {
        holds_loops[route.container.index()] = true;
    }
    for node in scene.graph.nodes() {
        if !has_proper_size(scene, node, holds_loops[node.index()]) {
            report.add(FaultKind::Resized, node);
        }
        if scene.is_group(node) {
            check_padding(scene, node, report);
            check_siblings(scene, parts, node, report);
        }
    }
}

pub(super) fn is_same_size(a: Size, b: Size) -> bool {
    (a.width - b.width).abs() + (a.height - b.height).abs() <= TOLERANCE
}

/// Whether `node` has its given size, or at least its minimum if the layout sizes it. A leaf may also be larger if it
/// `holds_loops`, or lies in a packing that expands its nodes.
fn has_proper_size(scene: &Scene<'_>, node: NodeId, holds_loops: bool) -> bool {
    let (options, size) = (scene.graph[node].options(), scene.drawing.node(node).size());
    let reaches = |length: f64, minimum: f64| {
        let minimum = if minimum > 0.0 { minimum } else { DEFAULT_MINIMUM };
        length + TOLERANCE >= if options.fit_minimum() { minimum } else { 0.0 }
    };
    if scene.is_group(node) || options.is_resizable() || scene.lanes.is_lane(node) {
        reaches(size.width, options.minimum_size().width) && reaches(size.height, options.minimum_size().height)
    } else {
        let given = scene.graph[node].size();
        let may_grow = holds_loops || scene.layout(scene.parent(node)).expand_nodes();
        is_same_size(size, given) || (may_grow && size.width >= given.width && size.height >= given.height)
    }
}

fn check_padding(scene: &Scene<'_>, group: NodeId, report: &mut Report) {
    let (frame, padding) = (scene.drawing.node(group), scene.layout(group).padding());
    for &child in scene.graph[group].children() {
        let rect = scene.drawing.node(child);
        // A group can grow to the right and downward, but a fixed child sets its own distance from the other sides.
        let is_broken = |side: Side| match side {
            Side::North | Side::West if scene.is_fixed(child) => false,
            _ if scene.is_only_routed()
                || scene.lanes.is_filled(group)
                || scene.layout(group).algorithm() == Algorithm::Fixed =>
            {
                overhang(&rect, &frame, side) > TOLERANCE
            }
            _ => overhang(&rect, &frame, side) + padding.at(side) > TOLERANCE,
        };
        if Side::ALL.into_iter().any(is_broken) {
            report.add_pair(FaultKind::OutsideParent, child, group);
        }
    }
}

/// The distances that a node keeps from its siblings, along the direction and across it.
#[derive(Clone, Copy)]
struct Clearance {
    node: NodeId,
    distances: [f64; 2],
}

fn check_siblings(scene: &Scene<'_>, parts: &Parts, group: NodeId, report: &mut Report) {
    let (spacing, along) = (scene.layout(group).spacing(), Axis::of_direction(scene.layout(group).direction()));
    let usual = [spacing.node_node_between_layers(), spacing.node_node()];
    let index = Index::new(scene.graph[group].children().iter().map(|&node| {
        let own = scene.spacing_around(node);
        (scene.drawing.node(node), Clearance { node, distances: [own.node_node_between_layers(), own.node_node()] })
    }));
    let are_apart = |(a, first): (&Rect, &Clearance), (b, second): (&Rect, &Clearance)| {
        let keeps = |axis: Axis, which: usize| {
            // A node's own spacing holds whether it is wider or narrower than the group's.
            let (first, second) = (first.distances[which], second.distances[which]);
            let wanted = if first.max(second) > usual[which] { first.max(second) } else { first.min(second) };
            axis.gap(a, b) + TOLERANCE >= wanted
        };
        let special = special_distance(scene, parts, first.node, second.node);
        keeps(along, 0) || keeps(along.other(), 1) || special.is_some_and(|wanted| a.gap(b) + TOLERANCE >= wanted)
    };
    // The search for close pairs starts only from nodes that are not fixed, so that many overlapping fixed nodes take
    // no time.
    let widest = index.items().iter().filter(|(_, own)| scene.is_fixed(own.node)).flat_map(|(_, own)| own.distances);
    let widest = widest.fold(0.0, f64::max);
    for (rect, own) in index.items().iter().filter(|(_, own)| !scene.is_fixed(own.node)) {
        if report.is_full(FaultKind::NodeOverlap) {
            return;
        }
        index.search_area(&rect.grown(own.distances[0].max(own.distances[1]).max(widest)), |other_rect, other| {
            let (first, second) = (own.node.min(other.node), own.node.max(other.node));
            if first == second {
                return;
            }
            if overlap(rect, other_rect) {
                report.add_pair(FaultKind::NodeOverlap, first, second);
            } else if !(are_apart((rect, own), (other_rect, other))
                || (scene.lanes.is_lane(first) && scene.lanes.is_lane(second)))
            {
                report.add_pair(FaultKind::NodeSpacing, first, second);
            }
        });
    }
}

/// A distance that is enough in any direction, for comments and for nodes of different components.
fn special_distance(scene: &Scene<'_>, parts: &Parts, a: NodeId, b: NodeId) -> Option<f64> {
    let layout = scene.layout(scene.parent(a));
    let is_separate = layout.separate_components() && parts.0[a.index()] != parts.0[b.index()];
    let comments = [a, b].into_iter().filter(|&node| scene.graph[node].options().comment()).count();
    let spacings = [a, b].map(|node| scene.spacing_around(node));
    let distances = [
        is_separate.then(|| layout.spacing().component_component()),
        (comments > 0).then(|| spacings[0].comment_node().min(spacings[1].comment_node())),
        (comments > 1).then(|| layout.spacing().comment_comment()),
    ];
    distances.into_iter().flatten().reduce(f64::min)
}
