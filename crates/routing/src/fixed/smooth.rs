//! Removes the self-crossings and needless pairs of bends that a greedy search leaves in a route. Quadratic in its
//! bends.

use tierline_stages::fixed::simplify;
use tierline_stages::{Area, Spot};

use super::penalties::BEND;
use super::scene::Scene;
use super::score::{door, score_line};
use super::slide::shift;
use super::view::{self, Strip, across};

/// Cuts a route short wherever it meets itself. A self-loop from a port to itself must meet itself, and is left alone.
pub(super) fn remove_self_crossings(scene: &Scene<'_>, wire: usize, points: &mut Vec<Spot>) {
    let joints = scene.field.wires[wire].strand.joints;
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
pub(super) fn straighten(scene: &Scene<'_>, wire: usize, points: &mut Vec<Spot>) {
    let (mut jog, mut price) = (1, None);
    while jog + 2 < points.len() {
        let old = *price.get_or_insert_with(|| score_line(scene, wire, points).price);
        let priced = |trial: Vec<Spot>| (score_line(scene, wire, &trial).price, trial);
        let trials = [[jog - 1, jog + 1], [jog + 1, jog - 1]].into_iter();
        let best = trials.filter_map(|[moved, kept]| align(scene, wire, points, moved, kept)).map(priced).min();
        match best.filter(|best| best.0 < old - BEND / 2) {
            Some(best) => (price, *points, jog) = (Some(best.0), best.1, jog.saturating_sub(2).max(1)),
            None => jog += 1,
        }
    }
}

/// The route with one segment moved onto the line of another, if both its ends are still valid then.
fn align(scene: &Scene<'_>, wire: usize, points: &[Spot], moved: usize, kept: usize) -> Option<Vec<Spot>> {
    let (wire, heading) = (&scene.field.wires[wire], view::heading(points[moved], points[moved + 1])?);
    let mut trial = points.to_vec();
    shift(&mut trial, moved, heading, across(heading, points[kept]));
    simplify(&mut trial);
    let last = trial.len() - 1;
    for (end, [tip, next]) in [[trial[0], trial[1]], [trial[last], trial[last - 1]]].into_iter().enumerate() {
        let door = door(wire, end, view::heading(tip, next)?)?;
        let (tips, own) = (Strip::of(door.heading, door.tips), Strip::of(door.heading, Area::spanning(tip, next)));
        if own.from != tips.from || !own.overlaps_across(tips) || own.to < tips.from + door.stub {
            return None;
        }
    }
    (wire.strand.joints[0] != wire.strand.joints[1]).then_some(trial)
}
