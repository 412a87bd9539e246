//! The cost of one drawn wire among all else in the scene, and the other wires that have a part in it. Linear in the
//! items near the wire, and quadratic in those that one segment meets.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_stages::fixed::{Door, Wire};
use tierline_stages::{Area, Spot, Unit};

use super::labels;
use super::penalties::{BEND, DirectedWire, Rule, door_price};
use super::scene::{Drawn, Item, ItemKind, Scene};
use super::view::{self, Strip, across, along, axis};

#[derive(Default)]
pub(super) struct Score {
    pub price: Unit,
    pub crossings: u32,
    pub faults: u32,
    /// The wires with which it breaks a rule.
    pub rivals: SmallVec<[u32; 4]>,
    /// The wires that it crosses or comes near.
    pub neighbors: SmallVec<[u32; 8]>,
}

impl Score {
    pub(super) fn add(&mut self, item: &Item, price: Unit, is_fault: bool) {
        self.price += price;
        self.faults += u32::from(is_fault);
        match item.wire {
            Some(wire) if is_fault && !self.rivals.contains(&wire) => self.rivals.push(wire),
            Some(wire) if !is_fault => self.neighbors.push(wire),
            _ => {}
        }
    }
}

/// The door of an end by which a wire leaves along `heading`.
pub(super) fn door(wire: &Wire, end: usize, heading: Side) -> Option<&Door> {
    wire.ends[end].doors.iter().find(|door| door.heading == heading)
}

/// The heading of a segment, and the part of it that can meet penalties: all but the straight stub at a wire's end.
pub(super) fn exposed(wire: &Wire, points: &[Spot], index: usize) -> Option<(Side, Strip)> {
    let heading = view::heading(points[index], points[index + 1])?;
    let mut strip = Strip::of(heading, Area::spanning(points[index], points[index + 1]));
    if let Some(door) = door(wire, 0, heading).filter(|_| index == 0) {
        strip.from = strip.from.max(along(heading, door.tips.min) + door.stub);
    }
    if let Some(door) = door(wire, 1, heading.opposite()).filter(|_| index + 2 == points.len()) {
        strip.to = strip.to.min(along(heading, door.tips.min) - door.stub);
    }
    Some((heading, strip))
}

/// Whether `item` is a segment of `net` that is collinear with `strip`.
pub(super) fn is_shared(item: &Item, net: u32, heading: Side, strip: Strip) -> bool {
    let ItemKind::Straight { net: other, axis: own, .. } = item.kind else { return false };
    other == net && usize::from(own) == axis(heading) && across(heading, item.area.min) == strip.low
}

/// The cost of a wire and its labels. Where it runs along others of its net, only its faults count.
pub(super) fn score(scene: &Scene<'_>, wire: usize, drawn: &Drawn) -> Score {
    let mut score = score_line(scene, wire, &drawn.points);
    score.price += drawn.displacement;
    for index in 0..drawn.tags.len() {
        labels::score(scene, wire, &drawn.points, &drawn.tags[..=index], &mut score);
    }
    score
}

pub(super) fn score_line(scene: &Scene<'_>, wire: usize, points: &[Spot]) -> Score {
    let (directed, mut score) = (DirectedWire::new(scene, wire), Score::default());
    let mut was_shared = false;
    for index in 0..points.len() - 1 {
        let Some((heading, strip)) = exposed(directed.wire, points, index) else { continue };
        let doors =
            [(index == 0).then_some((0, heading)), (index + 2 == points.len()).then_some((1, heading.opposite()))];
        let doors =
            doors.into_iter().flatten().filter_map(|(end, outward)| Some((end, door(directed.wire, end, outward)?)));
        score.price += doors.map(|(end, door)| door_price(scene, wire, end, door)).sum::<Unit>();
        let is_inner = index > 0 && index + 2 < points.len();
        let (mut shared, mut met) = (SmallVec::<[Strip; 4]>::new(), SmallVec::<[_; 16]>::new());
        scene.visit(strip.area(heading), |item| {
            if item.wire == Some(wire as u32) || strip.from > strip.to {
                return;
            }
            if is_shared(item, directed.wire.strand.net, heading, strip) {
                shared.push(Strip::of(heading, item.area));
            }
            directed.penalties(item, heading, &mut |penalty| {
                if penalty.strip.meets(strip) && (is_inner || penalty.rule != Rule::Spacing) {
                    met.push((penalty, *item));
                }
            });
        });
        let covers = |from: Unit, to: Unit| shared.iter().any(|run| run.from <= from && to <= run.to);
        for (number, (penalty, item)) in met.iter().enumerate() {
            let is_fault = matches!(penalty.rule, Rule::Hard | Rule::Spacing);
            let is_crossing = matches!(penalty.rule, Rule::Crossing(_));
            let is_repeated = is_crossing
                && met[..number]
                    .iter()
                    .any(|other| (other.0.rule, other.0.strip.from) == (penalty.rule, penalty.strip.from));
            if is_fault || !(is_repeated || covers(penalty.strip.from.max(strip.from), penalty.strip.to.min(strip.to)))
            {
                score.add(item, penalty.price, is_fault);
                score.crossings += u32::from(is_crossing);
            }
        }
        if index > 0 && !(was_shared && covers(strip.from, strip.from + 1)) {
            score.price += BEND;
        }
        was_shared = covers(strip.to - 1, strip.to);
        score.price += uncovered(strip, &mut shared);
    }
    score
}

/// The length of `strip` that none of `runs` covers.
fn uncovered(strip: Strip, runs: &mut [Strip]) -> Unit {
    runs.sort_unstable_by_key(|run| run.from);
    let (mut length, mut at) = (0, strip.from);
    for run in runs {
        length += (run.from.min(strip.to) - at).max(0);
        at = at.max(run.to);
    }
    length + (strip.to - at).max(0)
}
