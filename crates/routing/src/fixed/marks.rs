//! What things cost a wire: each item on the board marks strips, and a segment pays for those that it meets.
//!
//! Searching, scoring and sliding all read these marks, so they agree on what is allowed. Prices are lengths.

use tierline_graph::{NodeId, Side};
use tierline_pipeline::fixed::{Door, Favor, Field, Obstacle, ObstacleKind, Terminal, Wire};
use tierline_pipeline::{PIXEL, Unit};

use super::board::{Item, Thing};
use super::view::{Strip, axis};

/// A bend is worth a detour of about the size of a node.
pub(super) const BEND: Unit = 50 * PIXEL;
/// A crossing is worth a detour around a few nodes, with the bends that it takes.
pub(super) const CROSSING: Unit = 12 * BEND;
/// Running closer to something than looks well.
pub(super) const NEAR: Unit = BEND / 2;
/// Running so close that the two are hard to tell apart.
pub(super) const TIGHT: Unit = 3 * BEND;
/// Running over something where that breaks no rule.
pub(super) const UGLY: Unit = 3 * CROSSING;
/// Breaking a rule.
pub(super) const FAULT: Unit = 500 * CROSSING;

/// The distances that look well from a port and from a label.
const PORT_BERTH: Unit = 5 * PIXEL;
pub(super) const LABEL_BERTH: Unit = 2 * PIXEL;

/// How far a wire should run from its port before it turns.
pub(super) const STUB: Unit = 10 * PIXEL;

/// Lines that are closer than this overlap.
const APART: Unit = 3 * PIXEL / 5;

pub(super) fn door_price(favor: Favor) -> Unit {
    match favor {
        Favor::Preferred => 0,
        Favor::Allowed => 3 * BEND / 4,
        _ => 4 * CROSSING,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    /// Better avoided.
    Wish,
    /// A fault.
    Must,
    /// A fault for a segment with a bend at both ends.
    Spacing,
    /// A crossing with this net.
    Crossing(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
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

/// A wire that is being followed from its source, or from its target.
#[derive(Clone, Copy)]
pub(super) struct Traveler<'a> {
    pub field: &'a Field,
    pub wire: &'a Wire,
    pub start: usize,
}

impl<'a> Traveler<'a> {
    pub(super) fn new(field: &'a Field, wire: usize) -> Self {
        Self { field, wire: &field.wires[wire], start: 0 }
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

    /// Emits the marks that `item` has for a segment along `heading`.
    #[inline]
    pub(super) fn marks(&self, item: &Item, heading: Side, emit: &mut impl FnMut(Mark)) {
        let (strip, strand) = (Strip::of(heading, item.area), &self.wire.strand);
        let mut mark = |strip: Strip, price: Unit, rule: Rule| emit(Mark { strip, price, rule });
        match item.thing {
            Thing::Run { net, axis: own, spacing, is_inner, .. } if usize::from(own) == axis(heading) => {
                let spacing = spacing.min(strand.spacing[axis(heading)]);
                if net == strand.net {
                    return flanks(strip, 0, spacing).into_iter().for_each(|flank| mark(flank, NEAR, Rule::Wish));
                }
                mark(strip.grown(PIXEL / 2, APART - 1), 2 * FAULT, Rule::Must);
                mark(strip.grown(PIXEL / 2, spacing / 4), TIGHT, Rule::Wish);
                mark(strip.grown(PIXEL / 2, spacing - 1), NEAR, Rule::Wish);
                if is_inner && !strand.is_slanted && strip.to - strip.from > 2 * PIXEL {
                    mark(strip.grown(-PIXEL, spacing - 1), FAULT, Rule::Spacing);
                }
            }
            Thing::Run { net, .. } | Thing::Slant { net, .. } if net == strand.net => {}
            Thing::Run { net, .. } => mark(strip.grown(0, APART - 1), CROSSING, Rule::Crossing(net)),
            Thing::Slant { net, .. } if strip.low < strip.high => {
                let middle = strip.from.midpoint(strip.to);
                mark(Strip { from: middle, to: middle, high: strip.high - 1, ..strip }, CROSSING, Rule::Crossing(net));
            }
            Thing::Slant { .. } => {}
            Thing::Tag { net } => self.label_marks(strip, Some(net), true, &mut mark),
            Thing::Obstacle(index) => self.obstacle_marks(&self.field.obstacles[index as usize], heading, &mut mark),
        }
    }

    #[inline]
    fn obstacle_marks(&self, obstacle: &Obstacle, heading: Side, mark: &mut impl FnMut(Strip, Unit, Rule)) {
        let (strip, strand) = (Strip::of(heading, obstacle.area), &self.wire.strand);
        match obstacle.kind {
            ObstacleKind::Node { node, keep, wish, berth, loop_berth, .. } => match self.relation(node) {
                Relation::Foreign => {
                    mark(strip, 4 * FAULT, Rule::Must);
                    let (price, rule) = if strand.is_slanted { (TIGHT, Rule::Wish) } else { (FAULT, Rule::Must) };
                    mark(Strip::of(heading, keep).grown(-1, -1), price, rule);
                    if wish != keep {
                        mark(Strip::of(heading, wish).grown(-1, -1), TIGHT, Rule::Wish);
                    }
                }
                Relation::End => {
                    mark(strip.grown(PIXEL - 1, PIXEL - 1), 4 * FAULT, Rule::Must);
                    let berth = if self.wire.ends[0].node == self.wire.ends[1].node { loop_berth } else { berth };
                    stub_marks(strip, PIXEL - 1, berth, mark);
                }
                Relation::Beyond => {}
                relation => wall_marks(strip, relation, berth, mark),
            },
            ObstacleKind::Port(node) => {
                let is_own = self.wire.ends.iter().any(|end| end.node == node);
                let (price, rule) = if is_own { (UGLY, Rule::Wish) } else { (FAULT, Rule::Must) };
                mark(if is_own { strip.grown(PIXEL - 1, PIXEL - 1) } else { strip }, price, rule);
                let is_turned =
                    |door: &Door| axis(door.heading) != axis(heading) && door.tips.is_near(obstacle.area, 1);
                let is_door = |end: &Terminal| matches!(&end.doors[..], [door] if is_turned(door));
                if is_own && self.wire.ends.iter().any(is_door) {
                    stub_marks(strip, 0, STUB, mark);
                } else {
                    flanks(strip, 0, PORT_BERTH).into_iter().for_each(|flank| mark(flank, NEAR, Rule::Wish));
                }
            }
            ObstacleKind::Label { net, is_binding, .. } => self.label_marks(strip, net, is_binding, mark),
            _ => mark(strip, FAULT, Rule::Must),
        }
    }

    fn label_marks(&self, strip: Strip, net: Option<u32>, is_binding: bool, mark: &mut impl FnMut(Strip, Unit, Rule)) {
        if net == Some(self.wire.strand.net) {
            return mark(strip.grown(-1, -1), TIGHT, Rule::Wish);
        }
        let (price, rule) = if is_binding { (FAULT, Rule::Must) } else { (FAULT / 8, Rule::Wish) };
        mark(strip.grown(-PIXEL / 2, -PIXEL / 2), price, rule);
        mark(strip.grown(LABEL_BERTH - 1, LABEL_BERTH - 1), BEND, Rule::Wish);
    }
}

/// A wire that turns less than `berth` from its end has no room for an arrowhead.
fn stub_marks(end: Strip, inner: Unit, berth: Unit, mark: &mut impl FnMut(Strip, Unit, Rule)) {
    for (width, price) in [(berth, 2 * BEND), (berth / 2, CROSSING)] {
        flanks(end, inner, width).into_iter().for_each(|flank| mark(flank, price, Rule::Wish));
    }
}

/// A wire keeps off the borders of the groups that it runs in, and passes each in one direction only.
fn wall_marks(group: Strip, relation: Relation, berth: Unit, mark: &mut impl FnMut(Strip, Unit, Rule)) {
    for line in [group.low, group.high] {
        let wall = Strip { low: line, high: line, ..group };
        mark(wall.grown(0, PIXEL - 1), FAULT, Rule::Must);
        mark(wall.grown(0, berth / 2 - 1), TIGHT, Rule::Wish);
        mark(wall.grown(0, berth - 1), NEAR, Rule::Wish);
    }
    match relation {
        Relation::Left => mark(Strip { to: group.from, ..group }, FAULT, Rule::Must),
        Relation::Entered => mark(Strip { from: group.to, ..group }, FAULT, Rule::Must),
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
