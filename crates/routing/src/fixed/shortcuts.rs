//! Turns an orthogonal route into a shorter polyline, by greedy shortcuts that touch nothing and cross no more wires
//! than the part they replace. Each point tries a bounded number of shortcuts.

use tierline_stages::fixed::{ObstacleKind, simplify};
use tierline_stages::{Area, PIXEL, Spot, Unit};

use super::penalties::{DirectedWire, LABEL_CLEARANCE, Relation};
use super::scene::{ItemKind, Scene};
use super::view::{self, Strip};
use crate::segment::{between, crosses, distance, pierces};

/// A shortcut may start at this many points of each segment, but at none that are closer than `LEAST_STEP`. More would
/// cost time and hardly shorten the route.
const STOPS: Unit = 6;
const LEAST_STEP: Unit = 10 * PIXEL;

/// A shortcut passes no more points than this, which bounds the work on a winding route.
const MAX_SKIPPED: usize = 32;

/// A point of the route at which a shortcut may start or end.
#[derive(Clone, Copy)]
struct Stop {
    at: Spot,
    /// The crossings of the route up to here.
    crossings: u32,
    /// The index of the stop that ends its segment.
    bend: usize,
}

/// Cuts corners from the source on, and then from the target on.
pub(super) fn shorten(scene: &Scene<'_>, wire: usize, points: &[Spot]) -> Vec<Spot> {
    let mut points = points.to_vec();
    for start in [0, 1] {
        points = cut_corners(scene, DirectedWire { start, ..DirectedWire::new(scene, wire) }, &points);
        points.reverse();
    }
    simplify(&mut points);
    points
}

fn cut_corners(scene: &Scene<'_>, directed: DirectedWire<'_>, points: &[Spot]) -> Vec<Spot> {
    let mut stops = vec![Stop { at: points[0], crossings: 0, bend: 0 }];
    for pair in points.windows(2) {
        let count = (distance(pair[0], pair[1]) / LEAST_STEP).clamp(1, STOPS);
        let end = stops.len() + count as usize - 1;
        for part in 1..=count {
            let (before, at) = (stops[stops.len() - 1], between(pair[0], pair[1], part, count));
            stops.push(Stop {
                at,
                crossings: before.crossings + check_segment(scene, directed, [before.at, at]).0,
                bend: end,
            });
        }
    }
    let (mut at, mut shortened) = (0, vec![points[0]]);
    while at + 1 < stops.len() {
        let is_shortcut = |&to: &usize| {
            let (crossings, is_clear) = check_segment(scene, directed, [stops[at].at, stops[to].at]);
            is_clear && crossings <= stops[to].crossings - stops[at].crossings
        };
        let bend = stops[at + 1].bend;
        at = (bend + 1..stops.len().min(bend + MAX_SKIPPED)).rev().find(is_shortcut).unwrap_or(bend);
        shortened.push(stops[at].at);
    }
    shortened
}

/// How many other nets a segment crosses, and whether it is clear of all else.
fn check_segment(scene: &Scene<'_>, directed: DirectedWire<'_>, segment: [Spot; 2]) -> (u32, bool) {
    let (mut crossings, mut is_clear) = (0, true);
    let (bounds, heading) = (Area::spanning(segment[0], segment[1]), view::heading(segment[0], segment[1]));
    let is_inside = |area: Area, end: usize| area.nearest(segment[end]) == segment[end];
    scene.visit(bounds, |item| {
        let area = item.area;
        is_clear &= match item.kind {
            ItemKind::Straight { net, .. } | ItemKind::Slanted { net, .. } => {
                let is_foreign = net != directed.wire.strand.net;
                crossings += u32::from(is_foreign && crosses(segment, item.segment()));
                let runs_along = |heading| {
                    let other = Strip::of(heading, area);
                    other.high - other.low < PIXEL && other.grown(0, PIXEL).meets(Strip::of(heading, bounds))
                };
                !(is_foreign && heading.is_some_and(runs_along))
            }
            ItemKind::Tag { .. } => !pierces(segment, area.grown(LABEL_CLEARANCE)),
            ItemKind::Obstacle(index) => match scene.field.obstacles[index as usize].kind {
                ObstacleKind::Node { node, berth, .. } => match directed.relation(node) {
                    Relation::Foreign => !pierces(segment, area.grown(berth / 2)),
                    Relation::End => keeps_off(segment, area, berth / 2),
                    Relation::Left => is_inside(area, 0) || !pierces(segment, area.grown(PIXEL)),
                    Relation::Entered => is_inside(area, 1) || !pierces(segment, area.grown(PIXEL)),
                    Relation::Container => {
                        (0..2).all(|end| is_inside(area, end)) && pierces(segment, area.grown(-PIXEL))
                    }
                    Relation::Beyond => true,
                },
                ObstacleKind::Port(_) => keeps_off(segment, area, PIXEL),
                _ => !pierces(segment, area.grown(PIXEL)),
            },
        };
    });
    (crossings, is_clear)
}

/// Whether a segment stays `berth` away from `area`, or leads steeply away from it with one end.
fn keeps_off(segment: [Spot; 2], area: Area, berth: Unit) -> bool {
    let gap = |at: Spot| distance(area.nearest(at), at);
    let [near, far] = if gap(segment[0]) <= gap(segment[1]) { segment } else { [segment[1], segment[0]] };
    let length = distance(near, far);
    if gap(near) >= berth {
        return !pierces(segment, area.grown(berth / 2));
    }
    let clear = between(near, far, (3 * berth).min(length), length);
    !pierces(segment, area) && gap(far) >= berth && !pierces([clear, far], area.grown(berth))
}
