//! The cost model. Each item of the scene has *penalties*: rectangles with a price, which a segment pays if it meets
//! them.
//!
//! Searching, scoring and sliding all read these penalties, so they agree on what is allowed. Prices are lengths: the
//! longest detour that is worth making to avoid them.

use tierline_graph::{NodeId, Side};
use tierline_stages::fixed::{Door, Favor, Field, Obstacle, ObstacleKind, Terminal, Wire};
use tierline_stages::{PIXEL, Unit};

use super::leeway::{APART, Distances, Leeway};
use super::scene::{Item, ItemKind, Scene};
use super::view::{Strip, axis};

/// A bend is worth a detour of about the size of a node.
pub(super) const BEND: Unit = 50 * PIXEL;
/// A crossing is worth a detour around a few nodes, with the bends that it takes.
pub(super) const CROSSING: Unit = 12 * BEND;
/// The same between thin wires. They are many, and a long detour of one would be in the way of those after it.
const THIN_CROSSING: Unit = 4 * BEND;
/// Running closer to something than looks well.
pub(super) const NEAR: Unit = BEND / 2;
/// Running so close that the two are hard to tell apart.
pub(super) const TIGHT: Unit = 3 * BEND;
/// Running over something where that breaks no rule.
pub(super) const OVERLAP: Unit = 3 * CROSSING;
/// Breaking a rule.
pub(super) const FAULT: Unit = 500 * CROSSING;

/// The distances from a port and from a label at which a line no longer seems to touch it.
const PORT_CLEARANCE: Unit = 5 * PIXEL;
pub(super) const LABEL_CLEARANCE: Unit = 2 * PIXEL;

/// How far a wire should run from its port before it turns.
pub(super) const STUB: Unit = 10 * PIXEL;

/// Lines that are too close look like one if they are side by side for the length of an arrowhead.
const ARROWHEAD: Unit = 7 * PIXEL;

/// What it costs to end at a door. An allowed one is taken to save a bend, any other only to save several crossings. A
/// thin wire also pays for how crowded the side will be once the ends there are spread.
pub(super) fn door_price(scene: &Scene<'_>, wire: usize, end: usize, door: &Door) -> Unit {
    let for_favor = match door.favor {
        Favor::Preferred => 0,
        Favor::Allowed => 3 * BEND / 4,
        _ => 4 * CROSSING,
    };
    if !scene.leeways[wire].is_thin {
        return for_favor;
    }
    let (own, tips) = (&scene.field.wires[wire], Strip::of(door.heading, door.tips));
    // At a crowded node all sides are overfull. The spacing is capped there, since a high price on every side would
    // only mislead the search.
    let spacing = own.strand.spacing[axis(door.heading)].min(own.pitch.map_or(Unit::MAX, |pitch| 2 * pitch));
    let (needed, length) = (scene.other_tips(wire, end, door.heading) * spacing, (tips.high - tips.low).max(PIXEL));
    for_favor + TIGHT * (needed - length).max(0) / length
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    /// Better avoided, but no fault.
    Soft,
    /// A fault.
    Hard,
    /// A fault for a segment with a bend at both ends.
    Spacing,
    /// A crossing with this net.
    Crossing(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Penalty {
    pub strip: Strip,
    pub price: Unit,
    pub rule: Rule,
}

/// What a node is to a wire.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Foreign,
    /// The wire ends on it from outside.
    End,
    /// The wire leaves it.
    Left,
    /// The wire enters it.
    Entered,
    Container,
    /// It holds the container.
    Beyond,
}

/// A wire that is being followed from its source (`start` 0), or from its target (1).
#[derive(Clone, Copy)]
pub(super) struct DirectedWire<'a> {
    pub field: &'a Field,
    pub wire: &'a Wire,
    pub start: usize,
    pub leeway: &'a Leeway,
    /// Those of all wires and lines.
    pub leeways: &'a [Leeway],
}

impl<'a> DirectedWire<'a> {
    pub(super) fn new(scene: &'a Scene<'_>, wire: usize) -> Self {
        let (field, leeways) = (scene.field, &scene.leeways[..]);
        Self { field, wire: &field.wires[wire], start: 0, leeway: &leeways[wire], leeways }
    }

    pub(super) fn relation(&self, node: NodeId) -> Relation {
        let Wire { ends, containers, .. } = self.wire;
        match () {
            () if containers[0] == node => Relation::Container,
            () if ends[0].node == node || ends[1].node == node => Relation::End,
            () if ends[self.start].groups.contains(&node) => Relation::Left,
            () if ends[1 - self.start].groups.contains(&node) => Relation::Entered,
            () if containers.contains(&node) => Relation::Beyond,
            () => Relation::Foreign,
        }
    }

    /// Emits the penalties that `item` has for a segment along `heading`.
    #[inline]
    pub(super) fn penalties(&self, item: &Item, heading: Side, emit: &mut impl FnMut(Penalty)) {
        let (strip, strand) = (Strip::of(heading, item.area), &self.wire.strand);
        let mut penalty = |strip: Strip, price: Unit, rule: Rule| emit(Penalty { strip, price, rule });
        match item.kind {
            ItemKind::Straight { net, strand: other, axis: own, spacing, is_inner, .. }
                if usize::from(own) == axis(heading) =>
            {
                let spacing = spacing.min(strand.spacing[axis(heading)]);
                if net == strand.net {
                    for flank in flanks(strip, 0, spacing) {
                        penalty(flank, NEAR, Rule::Soft);
                    }
                    return;
                }
                self.parallel_penalties(strip, &self.leeways[other as usize], spacing, is_inner, &mut penalty);
            }
            ItemKind::Straight { net, .. } | ItemKind::Slanted { net, .. } if net == strand.net => {}
            ItemKind::Straight { net, strand: other, .. } => {
                let other = &self.leeways[other as usize];
                let price = if self.leeway.is_thin && other.is_thin { THIN_CROSSING } else { CROSSING };
                let beyond = self.leeway.least.unwrap_or(APART).min(other.least.unwrap_or(APART)).min(APART);
                penalty(strip.grown(0, beyond - 1), price, Rule::Crossing(net));
            }
            ItemKind::Slanted { net, .. } if strip.low < strip.high => {
                let middle = strip.from.midpoint(strip.to);
                penalty(
                    Strip { from: middle, to: middle, high: strip.high - 1, ..strip },
                    CROSSING,
                    Rule::Crossing(net),
                );
            }
            ItemKind::Slanted { .. } => {}
            ItemKind::Tag { net } => self.label_penalties(strip, Some(net), true, &mut penalty),
            ItemKind::Obstacle(index) => {
                self.obstacle_penalties(&self.field.obstacles[index as usize], heading, &mut penalty)
            }
        }
    }

    /// Penalises running beside the segment at `strip`, which is of another net.
    #[inline]
    fn parallel_penalties(
        &self,
        strip: Strip,
        other: &Leeway,
        spacing: Unit,
        is_inner: bool,
        penalty: &mut impl FnMut(Strip, Unit, Rule),
    ) {
        let (Distances { apart, clear, inner }, length) =
            (self.leeway.distances(other, spacing), strip.to - strip.from);
        let (beyond, is_square) = ((PIXEL / 2).min(apart - 1), !self.wire.strand.is_slanted);
        penalty(strip.grown(beyond, apart - 1), 2 * FAULT, Rule::Hard);
        if clear > apart && length > ARROWHEAD && is_square {
            let zone = strip.grown(-ARROWHEAD.min(length / 2), clear - 1);
            if self.leeway.is_held && !is_inner {
                penalty(zone, OVERLAP, Rule::Soft);
                penalty(zone, FAULT, Rule::Spacing);
            } else {
                penalty(zone, FAULT, Rule::Hard);
            }
        }
        if !(self.leeway.is_thin && other.is_thin) {
            // Without a common hub, nothing explains to a reader why two lines are so close.
            let is_bundle = self.leeway.shares_hub(other) || inner < spacing;
            let (width, price) = if is_bundle { (spacing / 4, TIGHT) } else { (spacing / 2 - 1, CROSSING) };
            penalty(strip.grown(beyond, width), price, Rule::Soft);
            penalty(strip.grown(beyond, spacing - 1), NEAR, Rule::Soft);
        }
        if is_inner && is_square && length > 2 * PIXEL && inner > apart {
            penalty(strip.grown(-PIXEL, inner - 1), FAULT, Rule::Spacing);
        }
    }

    #[inline]
    fn obstacle_penalties(&self, obstacle: &Obstacle, heading: Side, penalty: &mut impl FnMut(Strip, Unit, Rule)) {
        let (strip, strand) = (Strip::of(heading, obstacle.area), &self.wire.strand);
        match obstacle.kind {
            ObstacleKind::Node { node, keep, wish, berth, loop_berth, .. } => match self.relation(node) {
                Relation::Foreign => {
                    penalty(strip, 4 * FAULT, Rule::Hard);
                    let (price, rule) = if strand.is_slanted { (TIGHT, Rule::Soft) } else { (FAULT, Rule::Hard) };
                    penalty(Strip::of(heading, keep).grown(-1, -1), price, rule);
                    if wish != keep {
                        penalty(Strip::of(heading, wish).grown(-1, -1), TIGHT, Rule::Soft);
                    }
                }
                Relation::End => {
                    penalty(strip.grown(PIXEL - 1, PIXEL - 1), 4 * FAULT, Rule::Hard);
                    let berth = if self.wire.ends[0].node == self.wire.ends[1].node { loop_berth } else { berth };
                    stub_penalties(strip, PIXEL - 1, berth, penalty);
                }
                Relation::Beyond => {}
                relation => border_penalties(strip, relation, berth, penalty),
            },
            ObstacleKind::Port(node) => {
                let is_own = self.wire.ends.iter().any(|end| end.node == node);
                let (price, rule) = if is_own { (OVERLAP, Rule::Soft) } else { (FAULT, Rule::Hard) };
                penalty(if is_own { strip.grown(PIXEL - 1, PIXEL - 1) } else { strip }, price, rule);
                let is_turned =
                    |door: &Door| axis(door.heading) != axis(heading) && door.tips.is_near(obstacle.area, 1);
                let is_door = |end: &Terminal| matches!(&end.doors[..], [door] if is_turned(door));
                if is_own && self.wire.ends.iter().any(is_door) {
                    stub_penalties(strip, 0, STUB, penalty);
                } else {
                    for flank in flanks(strip, 0, PORT_CLEARANCE) {
                        penalty(flank, NEAR, Rule::Soft);
                    }
                }
            }
            ObstacleKind::Label { net, is_binding, .. } => self.label_penalties(strip, net, is_binding, penalty),
            _ => penalty(strip, FAULT, Rule::Hard),
        }
    }

    fn label_penalties(
        &self,
        strip: Strip,
        net: Option<u32>,
        is_binding: bool,
        penalty: &mut impl FnMut(Strip, Unit, Rule),
    ) {
        if net == Some(self.wire.strand.net) {
            return penalty(strip.grown(-1, -1), TIGHT, Rule::Soft);
        }
        let (price, rule) = if is_binding { (FAULT, Rule::Hard) } else { (FAULT / 8, Rule::Soft) };
        penalty(strip.grown(-PIXEL / 2, -PIXEL / 2), price, rule);
        penalty(strip.grown(LABEL_CLEARANCE - 1, LABEL_CLEARANCE - 1), BEND, Rule::Soft);
    }
}

/// Penalises running along the wire's own `end` at less than `berth`: a turn there leaves no room for an arrowhead.
fn stub_penalties(end: Strip, inner: Unit, berth: Unit, penalty: &mut impl FnMut(Strip, Unit, Rule)) {
    for (width, price) in [(berth, 2 * BEND), (berth / 2, CROSSING)] {
        for flank in flanks(end, inner, width) {
            penalty(flank, price, Rule::Soft);
        }
    }
}

/// A wire keeps off the borders of the groups that it runs in, and passes each in one direction only.
fn border_penalties(group: Strip, relation: Relation, berth: Unit, penalty: &mut impl FnMut(Strip, Unit, Rule)) {
    for line in [group.low, group.high] {
        let wall = Strip { low: line, high: line, ..group };
        penalty(wall.grown(0, PIXEL - 1), FAULT, Rule::Hard);
        penalty(wall.grown(0, berth / 2 - 1), TIGHT, Rule::Soft);
        penalty(wall.grown(0, berth - 1), NEAR, Rule::Soft);
    }
    match relation {
        Relation::Left => penalty(Strip { to: group.from, ..group }, FAULT, Rule::Hard),
        Relation::Entered => penalty(Strip { from: group.to, ..group }, FAULT, Rule::Hard),
        _ => {}
    }
}

/// The strips on both sides of `strip` that are more than `inner` and less than `outer` away from it.
fn flanks(strip: Strip, inner: Unit, outer: Unit) -> [Strip; 2] {
    let long = strip.grown(inner, 0);
    [
        Strip { low: strip.low - outer + 1, high: strip.low - inner - 1, ..long },
        Strip { low: strip.high + inner + 1, high: strip.high + outer - 1, ..long },
    ]
}
