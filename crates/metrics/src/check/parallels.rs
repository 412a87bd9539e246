//! Finds nets that run on top of each other or too closely side by side, by a sweep along each axis in O(n log n).

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use tierline_graph::{Drawing, EdgeId, End, NodeId, Point};

use super::nodes::Parts;
use super::routes::is_orthogonal;
use crate::fault::{FaultKind, Report};
use crate::geometry::{Axis, Segment, TOLERANCE, segments};
use crate::runs::{Run, merge, merge_by, snap};
use crate::scene::{Route, Scene};
use crate::sweep::{Bound, Event, events};

/// Runs that are side by side for no more than this merely meet at a corner.
const MIN_SHARED: f64 = 2.0;

/// Two lines that are closer than this look like one thick line, if they go on so for the length of an arrowhead.
const CLEARANCE: f64 = 2.0;
const ARROWHEAD: f64 = 8.0;

/// The edges of a node may form a bundle if they would be closer than this on its shorter side.
const HUB_PITCH: f64 = 2.0 * CLEARANCE;

/// How far the control points of a straight piece may lie off its line. A shallow arc has more.
const STRAIGHT: f64 = 0.05;

/// How many runs on each side one is compared with. Only at a crowded node or among faults are there more in reach.
const MAX_NEIGHBORS: usize = 16;

/// `curves` is the scene's drawing before it was flattened.
pub(super) fn check(scene: &Scene<'_>, curves: &Drawing, parts: &Parts, report: &mut Report) {
    let (mut all, mut inner) = (Vec::new(), Vec::new());
    let controls = scene.graph.edges().flat_map(|edge| curves.routes(edge));
    for ((number, route), controls) in scene.routes.iter().enumerate().zip(controls) {
        if curves.is_curved(route.edge) && !is_orthogonal(scene, route) {
            all.extend(straight_pieces(controls).filter_map(|piece| Run::new(&piece, scene.net(route.edge), number)));
            continue;
        }
        // Ports decide the distances between end segments.
        let between_bends = if is_orthogonal(scene, route) { between_bends(route) } else { 0..0 };
        for (index, segment) in segments(route.points).enumerate() {
            let run = Run::new(&segment, scene.net(route.edge), number);
            all.extend(run);
            inner.extend(run.filter(|_| between_bends.contains(&index)));
        }
    }
    let degrees = scene.degrees();
    check_clearance(scene, &degrees, &all, report);
    check_overlaps(scene, &degrees, &merge(all), report);
    // A merged line that runs in several groups need keep only the least of their spacings.
    let inner = merge_by(inner, |run| spacing(scene, &scene.routes[run.route], run.axis));
    check_spacing(scene, parts, &degrees, &inner, report);
}

/// The pieces of a spline that do not bend. A chord of any other may be level by chance, and is no line to run along.
fn straight_pieces(controls: &[Point]) -> impl Iterator<Item = Segment> {
    controls.windows(4).step_by(3).filter_map(|piece| {
        let chord = Segment { from: piece[0], to: piece[3] };
        let across = chord.axis()?.other();
        piece.iter().all(|&point| across.of(point - chord.from).abs() < STRAIGHT).then_some(chord)
    })
}

/// Whether `route` has an end at a node that was placed without regard to its edges, with more edges than fit around it
/// `spacing` apart.
fn lacks_room(scene: &Scene<'_>, degrees: &[f64], route: &Route<'_>, spacing: f64) -> bool {
    (scene.is_only_routed()
        || route.nodes.iter().any(|&node| scene.layout(scene.parent(node)).algorithm().only_arranges()))
        && route.portless_ends().any(|node| {
            let rect = scene.drawing.node(node);
            degrees[node.index()] * spacing > 2.0 * (rect.width + rect.height)
        })
}

fn check_clearance(scene: &Scene<'_>, degrees: &[f64], runs: &[Run], report: &mut Report) {
    let is_held = |run: &Run| {
        let route = &scene.routes[run.route];
        route.ends.into_iter().zip(route.tips()).any(|(end, tip)| {
            let is_at_tip =
                snap(run.axis.other().of(tip)) == run.line && [run.start, run.end].contains(&snap(run.axis.of(tip)));
            let End::Node(node) = end else { return is_at_tip };
            let rect = scene.drawing.node(node);
            let side = if run.axis == Axis::X { rect.height } else { rect.width };
            is_at_tip && degrees[node.index()] * spacing(scene, route, run.axis) > side
        })
    };
    let is_hub = |node: NodeId| {
        let rect = scene.drawing.node(node);
        !scene.graph[node].ports().is_empty() || degrees[node.index()] * HUB_PITCH > rect.width.min(rect.height)
    };
    let mut visit = |a: &Run, b: &Run| {
        let (routes, apart) = ([a, b].map(|run| &scene.routes[run.route]), (a.line - b.line).abs());
        let wants_more = |route: &&Route<'_>| {
            let wanted = spacing(scene, route, a.axis);
            is_orthogonal(scene, route) && apart < wanted - TOLERANCE && !lacks_room(scene, degrees, route, wanted)
        };
        if apart >= TOLERANCE
            && a.end.min(b.end) - a.start.max(b.start) >= ARROWHEAD
            && !routes[0].nodes.iter().any(|&node| routes[1].nodes.contains(&node) && is_hub(node))
            && routes.iter().all(wants_more)
            && !(is_held(a) && is_held(b))
        {
            let [first, second] = routes.map(|route| route.edge);
            report.add_pair(FaultKind::EdgeClearance, first.min(second), first.max(second));
        }
    };
    for axis in [Axis::X, Axis::Y] {
        side_by_side(runs, axis, |_| CLEARANCE - TOLERANCE, &mut visit);
    }
}

/// The segments from the first bend to the last. A point in a straight line is no bend.
fn between_bends(route: &Route<'_>) -> Range<usize> {
    let axes: Vec<Option<Axis>> = segments(route.points).map(|segment| segment.axis()).collect();
    let turns = |pair: &[Option<Axis>]| pair[0] != pair[1];
    axes.windows(2).position(turns).map_or(0, |bend| bend + 1)
        ..axes.windows(2).rposition(turns).map_or(0, |bend| bend + 1)
}

fn check_overlaps(scene: &Scene<'_>, degrees: &[f64], runs: &[Run], report: &mut Report) {
    let crowded = crowded_nodes(scene, degrees);
    let mut add = |a: EdgeId, b: EdgeId| {
        let (first, second) = (&crowded[scene.net(a)], &crowded[scene.net(b)]);
        if scene.net(a) != scene.net(b) && first.is_disjoint(second) {
            report.add_pair(FaultKind::EdgeOverlap, a.min(b), a.max(b));
        }
    };
    for axis in [Axis::X, Axis::Y] {
        side_by_side(runs, axis, |_| TOLERANCE, |a, b| add(scene.routes[a.route].edge, scene.routes[b.route].edge));
    }
    let mut first_on = HashMap::new();
    for route in &scene.routes {
        for segment in segments(route.points).filter(|segment| segment.axis().is_none()) {
            let mut key = [segment.from, segment.to].map(|end| [snap(end.x).to_bits(), snap(end.y).to_bits()]);
            key.sort_unstable();
            add(route.edge, *first_on.entry(key).or_insert(route.edge));
        }
    }
}

/// For each net, the crowded nodes that it ends at.
fn crowded_nodes(scene: &Scene<'_>, degrees: &[f64]) -> Vec<BTreeSet<NodeId>> {
    let mut crowded = vec![BTreeSet::new(); scene.graph.edges().len()];
    for (edge, node) in scene.routes.iter().flat_map(|route| route.nodes.map(|node| (route.edge, node))) {
        if scene.is_crowded(node, degrees) {
            crowded[scene.net(edge)].insert(node);
        }
    }
    crowded
}

fn check_spacing(scene: &Scene<'_>, parts: &Parts, degrees: &[f64], runs: &[Run], report: &mut Report) {
    for axis in [Axis::X, Axis::Y] {
        let wanted: Vec<f64> = scene.routes.iter().map(|route| spacing(scene, route, axis)).collect();
        let reach = |run: &Run| wanted[run.route] - TOLERANCE;
        side_by_side(runs, axis, reach, |a, b| {
            let (first, second, apart) = (&scene.routes[a.route], &scene.routes[b.route], (a.line - b.line).abs());
            let is_packed = apart + TOLERANCE >= scene.layout(first.container).spacing().component_component()
                && parts.of_route(scene, first) != parts.of_route(scene, second);
            let is_forced = |run: &Run| lacks_room(scene, degrees, &scene.routes[run.route], wanted[run.route]);
            if apart >= TOLERANCE && !is_packed && !is_forced(a) && !is_forced(b) {
                report.add_pair(FaultKind::EdgeSpacing, first.edge.min(second.edge), first.edge.max(second.edge));
            }
        });
    }
}

/// The distance that the segments of `route` along `axis` keep from others: the least over the groups it runs in.
fn spacing(scene: &Scene<'_>, route: &Route<'_>, axis: Axis) -> f64 {
    let groups = scene.crossed_groups(route).chain([route.container]);
    let distances = groups.map(|group| {
        let (spacing, direction) = (scene.layout(group).spacing(), scene.layout(group).direction());
        if route.nodes[0] == route.nodes[1] {
            let own = scene.spacing_around(route.nodes[0]);
            own.edge_edge().min(own.edge_edge_between_layers()).min(own.node_self_loop())
        } else if axis == Axis::of_direction(direction) {
            spacing.edge_edge()
        } else {
            spacing.edge_edge_between_layers()
        }
    });
    distances.fold(f64::INFINITY, f64::min)
}

/// Visits the pairs of runs along `axis` that are of different nets, and side by side within the `reach` of both.
fn side_by_side(runs: &[Run], axis: Axis, reach: impl Fn(&Run) -> f64, mut visit: impl FnMut(&Run, &Run)) {
    let mut runs: Vec<&Run> = runs.iter().filter(|run| run.axis == axis && run.end - run.start > MIN_SHARED).collect();
    runs.sort_by(|a, b| a.line.total_cmp(&b.line));
    let intervals = runs.iter().map(|run| (run.start, run.end - MIN_SHARED));

    let mut open = BTreeSet::new();
    for Event { bound, rank, .. } in events(intervals, Bound::End) {
        if bound == Bound::End {
            open.remove(&rank);
            continue;
        }
        let run = runs[rank];
        let apart = |other: usize| (runs[other].line - run.line).abs();
        let before = open.range(..rank).rev().take(MAX_NEIGHBORS).take_while(|&&other| apart(other) < reach(run));
        let after = open.range(rank..).take(MAX_NEIGHBORS).take_while(|&&other| apart(other) < reach(run));
        for &other in before.chain(after) {
            if runs[other].net != run.net && apart(other) < reach(runs[other]) {
                visit(run, runs[other]);
            }
        }
        open.insert(rank);
    }
}
