//! Checks each route on its own: its ends, its shape, and how it leaves its nodes and groups.

use tierline_graph::{EdgeRouting, End, NodeId, Point, Rect};

use super::ports;
use crate::fault::{FaultKind, Report};
use crate::geometry::{Segment, TOLERANCE, dot, encloses, overhang, segments};
use crate::scene::{Route, Scene};

/// How far from its node or port a route may end: about the width of a stroke.
const ATTACHED: f64 = 1.5;

/// How deep a line may cut into a box and still only graze it.
pub(super) const GRAZE: f64 = 1.0;

pub(super) fn check(scene: &Scene<'_>, report: &mut Report) {
    for route in &scene.routes {
        check_ends(scene, route, report);
        check_groups(scene, route, report);
        let is_slanted = |segment: Segment| segment.bounds().width.min(segment.bounds().height) > TOLERANCE;
        if segments(route.points).any(is_slanted) && is_orthogonal(scene, route) {
            report.add(FaultKind::Slanted, route.edge);
        }
    }
    for edge in scene.graph.edges() {
        let is_on_edge = |&junction: &Point| {
            let spot = dot(junction).grown(TOLERANCE);
            scene.drawing.routes(edge).flat_map(segments).any(|segment| segment.pierces(&spot))
        };
        if !scene.drawing.junctions(edge).iter().all(is_on_edge) {
            report.add(FaultKind::JunctionAstray, edge);
        }
    }
}

/// Whether all groups that `route` runs in ask for orthogonal edges.
pub(super) fn is_orthogonal(scene: &Scene<'_>, route: &Route<'_>) -> bool {
    let mut groups = scene.crossed_groups(route).chain([route.container]);
    groups.all(|group| scene.layout(group).edge_routing() == EdgeRouting::Orthogonal)
}

fn check_ends(scene: &Scene<'_>, route: &Route<'_>, report: &mut Report) {
    for ((end, node), tip) in route.ends.into_iter().zip(route.nodes).zip(route.tips()) {
        let is_inward = node == route.container;
        match end {
            _ if is_attached(scene, end, tip, is_inward) || is_on_outline(scene, node, tip) => {}
            End::Node(node) => report.add_pair(FaultKind::Detached, route.edge, node),
            End::Port(port) => report.add_pair(FaultKind::Detached, route.edge, port),
        }
        if !is_inward && !scene.has_own_outline(node) && runs_through_own(scene, route, node) {
            report.add_pair(FaultKind::EdgeThroughNode, route.edge, node);
        }
    }
}

fn is_on_outline(scene: &Scene<'_>, node: NodeId, tip: Point) -> bool {
    let rect = scene.drawing.node(node);
    let outward = tip - rect.center();
    let beyond = tip + Point::new(outward.x * 10.0, outward.y * 10.0);
    let entry = || scene.graph[node].style().shape().entry(rect, beyond, rect.center());
    scene.has_own_outline(node) && entry().is_some_and(|entry| entry.distance(tip) <= ATTACHED)
}

fn is_attached(scene: &Scene<'_>, end: End, tip: Point, is_inward: bool) -> bool {
    match end {
        End::Node(node) => scene.drawing.node(node).gap(&dot(tip)).abs() <= ATTACHED,
        End::Port(port) => {
            let (rect, anchor) = (scene.drawing.port(port), scene.graph[port].options().anchor());
            let is_at_anchor = anchor.is_some_and(|anchor| (rect.origin() + anchor).distance(tip) <= ATTACHED);
            is_at_anchor || ((anchor.is_none() || is_inward) && rect.gap(&dot(tip)) <= ATTACHED)
        }
    }
}

/// Whether `route` spends more of its length inside `node`, which it ends at, than its ports demand.
fn runs_through_own(scene: &Scene<'_>, route: &Route<'_>, node: NodeId) -> bool {
    let frame = scene.drawing.node(node);
    let depth = |which: usize| match route.ends[which] {
        End::Port(port) if route.nodes[which] == node => {
            let tip = dot(route.tips()[which]);
            ports::sides(scene, port).map(|side| -overhang(&tip, &frame, side)).fold(0.0, f64::max)
        }
        _ => 0.0,
    };
    let length_inside = |segment: Segment| {
        segment.clip(&frame.grown(-GRAZE)).map_or(0.0, |(enters, leaves)| (leaves - enters) * segment.length())
    };
    // The way out from a sunk port may take several segments, as in a curve.
    let lengths: Vec<f64> = segments(route.points).map(length_inside).collect();
    let first = lengths.iter().take_while(|&&length| length > 0.0).count();
    let last = lengths.len() - lengths.iter().rev().take_while(|&&length| length > 0.0).count();
    let exceeds = |lengths: &[f64], allowed: f64| lengths.iter().sum::<f64>() > allowed + TOLERANCE;
    if first > last {
        return exceeds(&lengths, depth(0) + depth(1));
    }
    exceeds(&lengths[..first], depth(0))
        || exceeds(&lengths[last..], depth(1))
        || lengths[first..last].iter().any(|&length| length > TOLERANCE)
}

fn check_groups(scene: &Scene<'_>, route: &Route<'_>, report: &mut Report) {
    // A route may end outside its container, at one of the container's own ports.
    let skipped = route.nodes.map(|node| usize::from(node == route.container));
    let inner = &route.points[skipped[0]..route.points.len() - skipped[1]];
    let stays_in = |group: NodeId| {
        let frame = scene.drawing.node(group);
        inner.iter().all(|&point| encloses(&frame, &dot(point)) || is_at_own_port(scene, route, point))
    };
    // An edge within a lane may follow a line that it shares with an edge to another lane.
    let follows_shared_line = || {
        let is_partner =
            |edge| scene.net(edge) == scene.net(route.edge) && scene.graph.container(edge) != route.container;
        scene.lanes.is_lane(route.container)
            && scene.graph.edges().any(is_partner)
            && scene.lanes.host(scene.graph, route.container).is_some_and(stays_in)
    };
    if !stays_in(route.container) && !follows_shared_line() {
        let is_root = route.container == scene.graph.root();
        let kind = if is_root { FaultKind::OutsideParent } else { FaultKind::GroupReentered };
        report.add_pair(kind, route.edge, route.container);
    }
    // Edges pass from lane to lane freely.
    for group in scene.crossed_groups(route).filter(|&group| !scene.lanes.is_lane(group)) {
        if count_visits(route.points, &scene.drawing.node(group).grown(-TOLERANCE)) > 1 {
            report.add_pair(FaultKind::GroupReentered, route.edge, group);
        }
    }
}

/// The number of separate stretches that a polyline has inside `rect`.
fn count_visits(points: &[Point], rect: &Rect) -> usize {
    let (mut visits, mut is_inside) = (0, false);
    for stretch in segments(points).map(|segment| segment.clip(rect)) {
        visits += usize::from(stretch.is_some() && !is_inside);
        is_inside = stretch.is_some_and(|(_, leaves)| leaves >= 1.0);
    }
    visits
}

/// Whether `point` lies on a port of the container that `route` ends at, or between that and the border.
fn is_at_own_port(scene: &Scene<'_>, route: &Route<'_>, point: Point) -> bool {
    route.ends.into_iter().zip(route.nodes).any(|(end, node)| {
        let reach = |port| scene.drawing.port(port).grown(scene.graph[port].options().border_offset().max(0.0));
        node == route.container && matches!(end, End::Port(port) if encloses(&reach(port), &dot(point)))
    })
}
