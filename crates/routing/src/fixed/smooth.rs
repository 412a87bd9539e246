//! Takes the curls and needless jogs out of a route, which a greedy search leaves behind.

use tierline_pipeline::fixed::simplify;
use tierline_pipeline::{Area, Spot};

use super::board::Board;
use super::marks::BEND;
use super::score::{door, score_line};
use super::slide::shift;
use super::view::{self, Strip, across};

/// Cuts a route short wherever it meets itself. A loop from a port to itself has to.
pub(super) fn uncurl(board: &Board<'_>, wire: usize, points: &mut Vec<Spot>) {
    let joints = board.field.wires[wire].strand.joints;
    let mut first = 0;
    while joints[0] != joints[1] && first + 4 < points.len() {
        let span = |index: usize| Area::spanning(points[index], points[index + 1]);
        if let Some(last) = (first + 3..points.len() - 1).rev().find(|&last| span(first).is_near(span(last), 1)) {
            let meeting = span(first).within(span(last)).nearest(points[first]);
            points.splice(first + 1..=last, [meeting]);
            simplify(points);
        }
        first += 1;
    }
}

/// Moves segments into line with the next but one, where that makes the route cheaper.
pub(super) fn straighten(board: &Board<'_>, wire: usize, points: &mut Vec<Spot>) {
    let (mut jog, mut price) = (1, None);
    while jog + 2 < points.len() {
        let old = *price.get_or_insert_with(|| score_line(board, wire, points).price);
        let priced = |trial: Vec<Spot>| (score_line(board, wire, &trial).price, trial);
        let trials = [[jog - 1, jog + 1], [jog + 1, jog - 1]].into_iter();
        let best = trials.filter_map(|[moved, kept]| align(board, wire, points, moved, kept)).map(priced).min();
        match best.filter(|best| best.0 < old - BEND / 2) {
            Some(best) => (price, *points, jog) = (Some(best.0), best.1, jog.saturating_sub(2).max(1)),
            None => jog += 1,
        }
    }
}

/// The route with one segment moved onto the line of another, if it still passes its doors then.
fn align(board: &Board<'_>, wire: usize, points: &[Spot], moved: usize, kept: usize) -> Option<Vec<Spot>> {
    let (wire, heading) = (&board.field.wires[wire], view::heading(points[moved], points[moved + 1])?);
    let mut trial = points.to_vec();
    shift(&mut trial, moved, heading, across(heading, points[kept]));
    simplify(&mut trial);
    let last = trial.len() - 1;
    for (end, tip, next) in [(0, trial[0], trial[1]), (1, trial[last], trial[last - 1])] {
        let door = door(wire, end, view::heading(tip, next)?)?;
        let (tips, own) = (Strip::of(door.heading, door.tips), Strip::of(door.heading, Area::spanning(tip, next)));
        if own.from != tips.from || !own.is_abreast(tips) || own.to < tips.from + door.stub {
            return None;
        }
    }
    (wire.strand.joints[0] != wire.strand.joints[1]).then_some(trial)
}
