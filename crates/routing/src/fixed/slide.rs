//! Nudging: moves segments sideways, as far as that adds no crossing and no fault.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_stages::fixed::simplify;
use tierline_stages::{Area, PIXEL, Spot, Unit};

use super::scene::{Drawn, Item, ItemKind, Scene};
use super::score::{is_shared, score};
use super::slide_range::{SlideRange, slide_range};
use super::view::{self, Strip, along, spot};
use super::{labels, smooth};

/// A shorter move than this cannot be seen, and would only keep the rounds of centring going.
const LEAST_MOVE: Unit = PIXEL / 10;

/// A move may make the labels' places cost this much more. Their candidates are discrete, so small changes are noise.
const LABEL_TOLERANCE: Unit = 10 * PIXEL;

pub(super) fn shift(points: &mut [Spot], index: usize, heading: Side, line: Unit) {
    for point in &mut points[index..=index + 1] {
        *point = spot(heading, along(heading, *point), line);
    }
}

/// The segments of one net, as wire and index, that overlap in one line with the segment at `index` of `points`,
/// directly or through others. `None` if one of them cannot move.
pub(super) fn bundle(
    scene: &Scene<'_>,
    wire: usize,
    points: &[Spot],
    index: usize,
) -> Option<SmallVec<[(usize, usize); 4]>> {
    let (net, heading) = (scene.field.wires[wire].strand.net, view::heading(points[index], points[index + 1])?);
    let mut strip = Strip::of(heading, Area::spanning(points[index], points[index + 1]));
    loop {
        let (mut members, mut is_fixed, before) = (SmallVec::from_slice(&[(wire, index)]), false, strip);
        scene.visit(before.area(heading), |item| {
            let run = Strip::of(heading, item.area);
            if item.wire != Some(wire as u32) && is_shared(item, net, heading, before) && run.meets(before) {
                (strip.from, strip.to) = (strip.from.min(run.from), strip.to.max(run.to));
                match (item.wire, item.kind) {
                    (Some(other), ItemKind::Straight { index, .. }) => members.push((other as usize, index as usize)),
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
pub(super) fn pack(scene: &Scene<'_>, wire: usize, points: &mut Vec<Spot>, side: Unit) {
    for index in 0..points.len() - 1 {
        if bundle(scene, wire, points, index).is_some_and(|members| members.len() == 1)
            && let Some(range) = slide_range(scene, wire, points, index, |_| false)
        {
            let is_inner = index > 0 && index + 2 < points.len();
            shift(points, index, range.heading, range.choose(if is_inner { side } else { 0 }));
        }
    }
    simplify(points);
    smooth::remove_self_crossings(scene, wire, points);
}

/// Moves a segment, and those that run together with it, to the middle of their room. Returns whether they moved.
pub(super) fn center(scene: &mut Scene<'_>, wire: usize, index: usize) -> bool {
    let Some(members) = bundle(scene, wire, &scene.drawn[wire].points, index) else { return false };
    // A bundle is moved only once, on the turn of its first wire.
    if members.iter().any(|member| member.0 < wire) {
        return false;
    }
    let is_label_of_member = |item: &Item| {
        matches!(item.kind, ItemKind::Tag { .. }) && members.iter().any(|member| item.wire == Some(member.0 as u32))
    };
    let mut common: Option<SlideRange> = None;
    for &(member, index) in &members {
        let Some(own) = slide_range(scene, member, &scene.drawn[member].points, index, is_label_of_member) else {
            return false;
        };
        let common = common.get_or_insert(own);
        common.narrow(own.allowed, own.comfortable);
        (common.pull, common.merge_line) =
            (if members.len() == 1 { own.pull } else { 0 }, common.merge_line.or(own.merge_line));
    }
    let Some(common) = common else { return false };
    let line = common.choose(0);
    let is_worthwhile = (line - common.line).abs() >= LEAST_MOVE || common.merge_line == Some(line);
    is_worthwhile && try_shift(scene, &members, common.heading, line)
}

/// Moves the `members` of a bundle to `line`, and back if that adds faults or displaces labels. Returns whether they
/// stay.
fn try_shift(scene: &mut Scene<'_>, members: &[(usize, usize)], heading: Side, line: Unit) -> bool {
    let mut wires: SmallVec<[usize; 4]> = members.iter().map(|member| member.0).collect();
    wires.sort_unstable();
    wires.dedup();
    let faults_and_displacement = |scene: &Scene<'_>| {
        let scores = wires.iter().map(|&wire| (score(scene, wire, &scene.drawn[wire]), scene.drawn[wire].displacement));
        scores.fold((0, 0), |sum, (score, displacement)| (sum.0 + score.faults, sum.1 + displacement))
    };
    let before = faults_and_displacement(scene);
    let old: SmallVec<[Drawn; 2]> = wires.iter().map(|&wire| scene.take(wire)).collect();
    for (&wire, drawn) in wires.iter().zip(&old) {
        let mut points = drawn.points.clone();
        for member in members.iter().filter(|member| member.0 == wire) {
            shift(&mut points, member.1, heading, line);
        }
        simplify(&mut points);
        smooth::remove_self_crossings(scene, wire, &mut points);
        let drawn = labels::place(scene, wire, points, Unit::MAX);
        scene.put(wire, drawn);
    }
    let after = faults_and_displacement(scene);
    let is_kept = after.0 < before.0 || (after.0 == before.0 && after.1 <= before.1 + LABEL_TOLERANCE);
    if !is_kept {
        for (&wire, drawn) in wires.iter().zip(old) {
            scene.take(wire);
            scene.put(wire, drawn);
        }
    }
    is_kept
}
