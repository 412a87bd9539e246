//! Checks that ports sit on their node's border, and keep what their node's port constraints fix.

use tierline_graph::{End, NodeId, Point, PortConstraints, PortId, Rect, Side};

use super::nodes::is_same_size;
use crate::fault::{FaultKind, Report};
use crate::geometry::{Axis, TOLERANCE, dot, overhang, overlap};
use crate::scene::Scene;

/// How far from its place at the border a port may be. ELK leaves gaps of this size.
const BORDER_SLACK: f64 = 1.0;

/// The room that an edge without a port takes on a side, to stay distinct.
const LINE_ROOM: f64 = 2.0;

pub(super) fn check(scene: &Scene<'_>, report: &mut Report) {
    for port in scene.graph.ports() {
        if !is_same_size(scene.drawing.port(port).size(), scene.graph[port].size()) {
            report.add(FaultKind::Resized, port);
        }
        if let Some(kind) = misplacement(scene, port) {
            report.add_pair(kind, port, scene.graph[port].node());
        }
    }
    for node in scene.graph.nodes().filter(|&node| scene.graph[node].ports().len() > 1) {
        let constraints = scene.graph[node].options().port_constraints();
        if constraints == PortConstraints::FixedOrder {
            for side in Side::ALL {
                check_order(scene, node, side, report);
            }
        }
        if constraints <= PortConstraints::FixedOrder {
            check_overlaps(scene, node, report);
        }
    }
}

fn misplacement(scene: &Scene<'_>, port: PortId) -> Option<FaultKind> {
    let constraints = scene.graph[scene.graph[port].node()].options().port_constraints();
    let fixed_side = scene.graph[port].options().side().filter(|_| constraints >= PortConstraints::FixedSide);
    let mut sides = sides(scene, port).peekable();
    if sides.peek().is_none() {
        return Some(FaultKind::PortOffBorder);
    }
    let mut sides = sides.filter(|&side| fixed_side.is_none_or(|fixed| side == fixed)).peekable();
    if sides.peek().is_none() {
        return Some(FaultKind::PortSide);
    }
    (!sides.any(|side| keeps_position(scene, port, side))).then_some(FaultKind::PortMoved)
}

/// The sides that `port` can be said to be on. Near a corner there are two.
pub(super) fn sides(scene: &Scene<'_>, id: PortId) -> impl Iterator<Item = Side> {
    let (port, node) = (&scene.graph[id], &scene.graph[scene.graph[id].node()]);
    let (rect, frame) = (scene.drawing.port(id), scene.drawing.node(port.node()));
    let is_fixed = node.options().port_constraints() >= PortConstraints::FixedRatio;
    let given = port.position().filter(|_| node.options().port_constraints() == PortConstraints::FixedPosition);
    Side::ALL.into_iter().filter(move |&side| {
        let (axis, stated) = (Axis::of_side(side), port.options().border_offset());
        let (reach, depth) = (overhang(&rect, &frame, side), axis.other().length(&rect));
        // Without a stated offset a port may also straddle the border.
        let least = if stated == 0.0 { 0.0 } else { depth + stated };
        let is_at_border = (least - BORDER_SLACK..=depth + stated + BORDER_SLACK).contains(&reach);
        let given_reach =
            given.map(|at| overhang(&Rect::at(at, port.size()), &Rect::at(Point::default(), node.size()), side));
        let is_as_given = given_reach.is_some_and(|given| (reach - given).abs() <= TOLERANCE);
        is_as_given || (is_at_border && (is_fixed || axis.gap(&rect, &frame) <= TOLERANCE))
    })
}

/// Whether `port` is where a fixed position or ratio puts it along `side`.
fn keeps_position(scene: &Scene<'_>, id: PortId, side: Side) -> bool {
    let (port, node, axis) = (&scene.graph[id], &scene.graph[scene.graph[id].node()], Axis::of_side(side));
    let Some(given) = port.position().map(|position| axis.of(position)) else { return true };
    let (rect, frame) = (scene.drawing.port(id), scene.drawing.node(port.node()));
    let drawn = axis.of(rect.origin() - frame.origin());
    let given_length = axis.length(&Rect::at(Point::default(), node.size()));
    match node.options().port_constraints() {
        PortConstraints::FixedPosition => (drawn - given).abs() <= TOLERANCE,
        PortConstraints::FixedRatio if given_length > 0.0 => {
            // The ratio may be kept by any point of the port's box, so the tolerance grows with the port's length.
            let scale = axis.length(&frame) / given_length;
            (drawn - given * scale).abs() <= TOLERANCE + axis.length(&rect) * (scale - 1.0).abs()
        }
        _ => true,
    }
}

/// A port that states its index on a side.
struct IndexedPort {
    port: PortId,
    index: i32,
    /// Its place along the side, rising clockwise.
    clockwise: f64,
}

fn check_order(scene: &Scene<'_>, node: NodeId, side: Side, report: &mut Report) {
    let sign = if matches!(side, Side::North | Side::East) { 1.0 } else { -1.0 };
    let indexed = scene.graph[node].ports().iter().filter_map(|&port| {
        let options = scene.graph[port].options();
        let clockwise = sign * Axis::of_side(side).of(scene.drawing.port(port).center());
        Some(IndexedPort { port, index: options.index().filter(|_| options.side() == Some(side))?, clockwise })
    });
    let mut row: Vec<_> = indexed.collect();
    row.sort_by(|a, b| a.index.cmp(&b.index).then(a.clockwise.total_cmp(&b.clockwise)));
    for pair in row.windows(2).filter(|pair| pair[1].clockwise < pair[0].clockwise - TOLERANCE) {
        report.add_pair(FaultKind::PortOrder, pair[0].port, pair[1].port);
    }
}

/// The ports of a side that is too short for them and for the bare ends of edges have to overlap. At its ends they also
/// count as being on the next side, whose room is of no use to them.
fn check_overlaps(scene: &Scene<'_>, node: NodeId, report: &mut Report) {
    let rows = Side::ALL.map(|side| {
        let on_side = scene.graph[node].ports().iter().filter(|&&port| sides(scene, port).any(|other| other == side));
        on_side.map(|&port| (scene.drawing.port(port), port)).collect::<Vec<_>>()
    });
    let surrounding = scene.spacing_around(node).ports_surrounding();
    let needs = Side::ALL.map(|side| {
        let axis = Axis::of_side(side);
        let ends = Side::ALL.into_iter().filter(|&end| Axis::of_side(end) != axis).map(|end| surrounding.at(end));
        let lengths = rows[side as usize].iter().map(|(rect, _)| axis.length(rect));
        lengths.chain(ends).sum::<f64>()
    });
    let is_short = Side::ALL.map(|side| needs[side as usize] > Axis::of_side(side).length(&scene.drawing.node(node)));
    for (side, mut row) in Side::ALL.into_iter().zip(rows) {
        let axis = Axis::of_side(side);
        row.retain(|&(_, port)| !sides(scene, port).any(|side| is_short[side as usize]));
        row.sort_by(|a, b| axis.of(a.0.origin()).total_cmp(&axis.of(b.0.origin())));
        let mut overlapping = row.windows(2).filter(|pair| overlap(&pair[0].0, &pair[1].0)).peekable();
        if overlapping.peek().is_none() || report.is_full(FaultKind::PortOverlap) {
            continue;
        }
        let has_room = Side::ALL.map(|side| {
            let lines = LINE_ROOM * (count_bare_ends(scene, node, side) as f64);
            needs[side as usize] + lines <= Axis::of_side(side).length(&scene.drawing.node(node))
        });
        let is_free = |&(_, port): &(_, _)| sides(scene, port).all(|side| has_room[side as usize]);
        for pair in overlapping.filter(|pair| has_room[side as usize] && pair.iter().any(is_free)) {
            report.add_pair(FaultKind::PortOverlap, pair[0].1, pair[1].1);
        }
    }
}

/// How many routes end on `side` of `node` without a port.
fn count_bare_ends(scene: &Scene<'_>, node: NodeId, side: Side) -> usize {
    let ends = scene.routes.iter().flat_map(|route| route.ends.into_iter().zip(route.tips()));
    let is_on_side = |tip: Point| overhang(&dot(tip), &scene.drawing.node(node), side).abs() <= BORDER_SLACK;
    ends.filter(|&(end, tip)| end == End::Node(node) && is_on_side(tip)).count()
}
