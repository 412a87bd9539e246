//! Moves segments sideways, as far as that adds no crossing and no fault.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_pipeline::fixed::simplify;
use tierline_pipeline::{Area, PIXEL, Spot, Unit};

use super::board::{Board, Drawn, Item, Thing};
use super::leeway::{Leeway, leeway};
use super::score::{is_shared, score};
use super::view::{self, Strip, along, spot};
use super::{smooth, tags};

pub(super) fn shift(points: &mut [Spot], index: usize, heading: Side, line: Unit) {
    for point in &mut points[index..=index + 1] {
        *point = spot(heading, along(heading, *point), line);
    }
}

/// The segments, as wire and index, that run together with one of `points` in a line; `None` if one cannot move.
pub(super) fn bundle(
    board: &Board<'_>,
    wire: usize,
    points: &[Spot],
    index: usize,
) -> Option<SmallVec<[(usize, usize); 4]>> {
    let (net, heading) = (board.field.wires[wire].strand.net, view::heading(points[index], points[index + 1])?);
    let mut strip = Strip::of(heading, Area::spanning(points[index], points[index + 1]));
    loop {
        let (mut members, mut is_fixed, before) = (SmallVec::from_slice(&[(wire, index)]), false, strip);
        board.visit(before.area(heading), |item| {
            let run = Strip::of(heading, item.area);
            if item.wire != Some(wire as u32) && is_shared(item, net, heading, before) && run.meets(before) {
                (strip.from, strip.to) = (strip.from.min(run.from), strip.to.max(run.to));
                match (item.wire, item.thing) {
                    (Some(other), Thing::Run { index, .. }) => members.push((other as usize, index as usize)),
                    _ => is_fixed = true,
                }
            }
        });
        if is_fixed || strip == before {
            return (!is_fixed).then_some(members);
        }
    }
}

/// Moves the segments of a new route out of the middle of their channels, to the `side` (-1 or 1), so that the room
/// that is left is in one piece.
pub(super) fn pack(board: &Board<'_>, wire: usize, points: &mut Vec<Spot>, side: Unit) {
    for index in 0..points.len() - 1 {
        if bundle(board, wire, points, index).is_some_and(|members| members.len() == 1)
            && let Some(leeway) = leeway(board, wire, points, index, |_| false)
        {
            let is_inner = index > 0 && index + 2 < points.len();
            shift(points, index, leeway.heading, leeway.choose(if is_inner { side } else { 0 }));
        }
    }
    simplify(points);
    smooth::uncurl(board, wire, points);
}

/// Moves a segment, and those that run together with it, to the middle of their room. Returns whether they moved.
pub(super) fn center(board: &mut Board<'_>, wire: usize, index: usize) -> bool {
    let Some(members) = bundle(board, wire, &board.drawn[wire].points, index) else { return false };
    // The first of them speaks for all.
    if members.iter().any(|member| member.0 < wire) {
        return false;
    }
    let is_label_of_member = |item: &Item| {
        matches!(item.thing, Thing::Tag { .. }) && members.iter().any(|member| item.wire == Some(member.0 as u32))
    };
    let mut common: Option<Leeway> = None;
    for &(member, index) in &members {
        let Some(own) = leeway(board, member, &board.drawn[member].points, index, is_label_of_member) else {
            return false;
        };
        let common = common.get_or_insert(Leeway { pull: 0, ..own });
        common.narrow(own.allowed, own.comfortable);
        (common.pull, common.twin) = (if members.len() == 1 { own.pull } else { 0 }, common.twin.or(own.twin));
    }
    let Some(common) = common else { return false };
    let line = common.choose(0);
    let is_worthwhile = (line - common.line).abs() >= PIXEL / 10 || common.twin == Some(line);
    is_worthwhile && try_shift(board, &members, common.heading, line)
}

/// Moves the `members` of a bundle to `line`, and back if that adds faults or displaces tags. Returns whether they stay.
fn try_shift(board: &mut Board<'_>, members: &[(usize, usize)], heading: Side, line: Unit) -> bool {
    let mut wires: SmallVec<[usize; 4]> = members.iter().map(|member| member.0).collect();
    wires.sort_unstable();
    wires.dedup();
    let trouble = |board: &Board<'_>| {
        let scores = wires.iter().map(|&wire| (score(board, wire, &board.drawn[wire]), board.drawn[wire].displacement));
        scores.fold((0, 0), |sum, (score, displacement)| (sum.0 + score.faults, sum.1 + displacement))
    };
    let before = trouble(board);
    let old: SmallVec<[Drawn; 2]> = wires.iter().map(|&wire| board.take(wire)).collect();
    for (&wire, drawn) in wires.iter().zip(&old) {
        let mut points = drawn.points.clone();
        members.iter().filter(|member| member.0 == wire).for_each(|member| shift(&mut points, member.1, heading, line));
        simplify(&mut points);
        smooth::uncurl(board, wire, &mut points);
        let drawn = tags::place(board, wire, points, Unit::MAX);
        board.put(wire, drawn);
    }
    let after = trouble(board);
    let is_kept = after.0 < before.0 || (after.0 == before.0 && after.1 <= before.1 + 10 * PIXEL);
    if !is_kept {
        for (&wire, drawn) in wires.iter().zip(old) {
            board.take(wire);
            board.put(wire, drawn);
        }
    }
    is_kept
}
