//! Tamassia's minimum-cost flow for bend minimisation: quarter turns flow from points to faces, and across arcs from
//! face to face. The network has linear size.
//!
//! In the Kandinsky model (Fößmeier and Kaufmann) an angle of zero is a unit that returns to its point across one of
//! the angle's two darts, and bends that dart. The rule that a dart's first bend cannot serve the angles on both its
//! sides is no flow constraint. It is left out, so the cost is a lower bound.

use tierline_flow::Transport;
use tierline_stages::tsm::Dart;

use super::representation::Representation;
use super::rules::{Freedom, MINOR_FLAW, Rules, SHARED_SIDE};

/// What the outer face takes beyond an inner one: its walk turns four times the other way.
const OUTER_DEMAND: i64 = 8;

/// What a unit of flow on an arc of the network means.
#[derive(Clone, Copy)]
enum Effect {
    /// The angle after the dart grows.
    Widen(Dart),
    /// The angle after the dart shrinks.
    Close(Dart),
    /// The dart turns right somewhere.
    Bend(Dart),
    /// The dart makes a side bend, to the left (-1) or to the right (1), so that it can share a side of its node.
    SideBend(Dart, i64),
}

/// The flow network of an embedding. Its first nodes are the faces.
pub(super) struct AngleFlow<'a> {
    rules: &'a Rules<'a>,
    transport: Transport,
    /// By arc of the network.
    effects: Vec<Effect>,
    /// By dart: the face on its left.
    faces: Vec<usize>,
    /// By dart: its angle when nothing flows.
    angles: Vec<i64>,
}

impl<'a> AngleFlow<'a> {
    pub(super) fn new(rules: &'a Rules<'a>) -> Self {
        let (walks, darts) = (rules.embedding.faces(), rules.next.len());
        let transport = Transport::new(walks.keys());
        let mut flow = Self { rules, transport, effects: Vec::new(), faces: vec![0; darts], angles: vec![1; darts] };
        for (face, walk) in walks.iter().enumerate() {
            for dart in walk {
                flow.faces[dart.index()] = face;
            }
            flow.transport.add_supply(face, 4 - 2 * walk.len() as i64);
        }
        for (darts, &span) in rules.sectors.iter().zip(&rules.spans) {
            flow.add_sector(darts, span);
        }
        for arc in 0..darts / 2 {
            for dart in [Dart::new(arc, 0), Dart::new(arc, 1)] {
                flow.transport.add_supply(flow.right(dart), flow.angles[dart.index()]);
                flow.add_bends(dart);
            }
        }
        flow
    }

    /// A shape with this outer face, which is valid but ignores seats and the sides of gates; and a lower bound on the
    /// cost of any shape with this outer face.
    pub(super) fn propose(&mut self, outer: Dart) -> Option<(Representation<'a>, i64)> {
        self.transport.add_supply(self.left(outer), -OUTER_DEMAND);
        let bound = self.transport.solve_while(self.rules.goes_on);
        self.transport.add_supply(self.left(outer), OUTER_DEMAND);
        let bound = bound? as i64;
        let mut angles = self.angles.clone();
        let (mut turns, mut side_bends) = (vec![0; angles.len() / 2], vec![0; angles.len()]);
        let forward = |dart: Dart| 1 - 2 * dart.end() as i64;
        for (arc, &effect) in self.effects.iter().enumerate() {
            let units = i64::from(self.transport.flow(arc));
            match effect {
                Effect::Widen(dart) => angles[dart.index()] += units,
                Effect::Close(dart) => angles[dart.index()] -= units,
                Effect::Bend(dart) => turns[dart.arc()] += forward(dart) * units,
                Effect::SideBend(dart, turn) => {
                    turns[dart.arc()] += forward(dart) * turn * units;
                    side_bends[dart.index()] += turn * units;
                }
            }
        }
        Some((Representation::new(self.rules, outer, angles, turns, side_bends), bound))
    }

    fn left(&self, dart: Dart) -> usize {
        self.faces[dart.index()]
    }

    fn right(&self, dart: Dart) -> usize {
        self.left(dart.twin())
    }

    fn add(&mut self, tail: usize, head: usize, capacity: u32, cost: i64, effect: Effect) {
        self.transport.add_arc(tail, head, capacity, cost as u32);
        self.effects.push(effect);
    }

    fn add_bends(&mut self, dart: Dart) {
        let (right, left, cost) = (self.right(dart), self.left(dart), self.rules.bend_cost(dart.arc()));
        // A border that never turns left closes with exactly four right turns.
        if right != left && !(self.rules.is_border(dart.arc()) && dart.end() == 1) {
            self.add(right, left, 1, cost, Effect::Bend(dart));
            self.add(right, left, u32::MAX, cost + MINOR_FLAW, Effect::Bend(dart));
        }
    }

    /// Adds a node that shares the angle `span` among the angles after `darts`.
    fn add_sector(&mut self, darts: &[Dart], span: i64) {
        let Some(&first) = darts.first() else { return };
        let is_shared = self.rules.freedoms[self.rules.embedding.origin(first)] == Freedom::Shared;
        if darts.len() == 1 && span > 0 {
            self.angles[first.index()] = span;
            return;
        }
        let sector = self.transport.add_node();
        self.transport.add_supply(sector, span - darts.len() as i64);
        for &dart in darts {
            let face = self.right(dart);
            if span > 1 && self.rules.is_in_chain(dart) {
                self.add(sector, face, 1, 0, Effect::Widen(dart));
                self.add(sector, face, 2, MINOR_FLAW, Effect::Widen(dart));
            } else if span > 1 && (is_shared || darts.len() < 4) {
                self.add(sector, face, span as u32 - 1, self.rules.widening_cost(dart), Effect::Widen(dart));
            }
            if self.rules.is_wide[dart.index()] {
                self.angles[dart.index()] += 1;
                self.transport.add_supply(sector, -1);
            } else if is_shared {
                self.add_zero_angle(sector, dart);
            }
        }
    }

    fn add_zero_angle(&mut self, sector: usize, dart: Dart) {
        let (gap, next) = (self.transport.add_node(), self.rules.next[dart.index()]);
        let costs = [dart, next].map(|dart| self.rules.bend_cost(dart.arc()));
        self.add(self.left(dart), gap, 1, costs[0], Effect::SideBend(dart, -1));
        self.add(self.right(next), gap, 1, costs[1], Effect::SideBend(next, 1));
        self.add(gap, sector, 1, SHARED_SIDE, Effect::Close(dart));
    }
}
