//! An orthogonal representation that is being improved: angles, and the net turn of each arc. All steps take linear
//! time.
//!
//! Of the darts that share a side of a node, the Kandinsky model lets only one go straight on: the *spine*. Each other
//! must first bend away from it, which is its *side bend*.

use std::iter::repeat_n;

use tierline_graph::Side;
use tierline_stages::tsm::{Dart, Shape};

use super::crowding;
use super::rules::{CROWDED_SIDE, Freedom, MINOR_FLAW, Rules, SHARED_SIDE};

/// The best spine of a side depends on those at the far ends of its arcs, so they are chosen more than once.
const SPINE_PASSES: usize = 2;

/// A valid shape, except that it may not yet honour seats. Turns count in quarters, clockwise.
#[derive(Clone)]
pub(super) struct Representation<'a> {
    pub(super) rules: &'a Rules<'a>,
    outer: Dart,
    /// By dart: the angle to the next.
    pub(super) angles: Vec<i64>,
    /// By arc: the sum of its turns.
    pub(super) turns: Vec<i64>,
    /// By dart: its side bend. That is -1 if it is before the spine clockwise, 1 if after it, and 0 for the spine.
    pub(super) side_bends: Vec<i64>,
    /// By dart: the side that it leaves on, modulo 4.
    pub(super) headings: Vec<i64>,
}

impl<'a> Representation<'a> {
    /// The shape with these angles and turns. The side bends are only a first guess.
    pub(super) fn new(
        rules: &'a Rules<'a>,
        outer: Dart,
        angles: Vec<i64>,
        turns: Vec<i64>,
        side_bends: Vec<i64>,
    ) -> Self {
        let mut current = Self { rules, outer, headings: vec![0; angles.len()], angles, turns, side_bends };
        let mut seen = vec![false; current.angles.len()];
        let mut stack = vec![(Dart::new(0, 0), Side::East as i64)];
        while let Some((dart, heading)) = stack.pop() {
            if !std::mem::replace(&mut seen[dart.index()], true) {
                current.headings[dart.index()] = heading;
                stack.push((dart.twin(), heading + current.turn(dart) + 2));
                stack.push((rules.next[dart.index()], heading + current.angles[dart.index()]));
            }
        }
        current.choose_spines();
        current
    }

    /// The sum of the turns along `dart`.
    pub(super) fn turn(&self, dart: Dart) -> i64 {
        if dart.end() == 0 { self.turns[dart.arc()] } else { -self.turns[dart.arc()] }
    }

    /// The sum of the turns along `dart` between the side bends at its two ends.
    pub(super) fn free_turn(&self, dart: Dart) -> i64 {
        self.turn(dart) - self.side_bends[dart.index()] + self.side_bends[dart.twin().index()]
    }

    /// The shortest turn that gives `dart` this heading.
    pub(super) fn turn_to(&self, dart: Dart, heading: i64) -> i64 {
        (heading - self.headings[dart.index()] + 1).rem_euclid(4) - 1
    }

    /// Turns each dart where it leaves its point, and bends the arcs to match.
    pub(super) fn rotate_darts(&mut self, by: impl Fn(Dart) -> i64) {
        for arc in 0..self.turns.len() {
            let darts = [Dart::new(arc, 0), Dart::new(arc, 1)];
            self.turns[arc] += by(darts[1]) - by(darts[0]);
            for dart in darts {
                self.headings[dart.index()] += by(dart);
                self.angles[dart.index()] += by(self.rules.next[dart.index()]) - by(dart);
            }
        }
    }

    /// The weighted sum of bends, minor flaws and crowded sides.
    pub(super) fn cost(&self) -> i64 {
        let rules = self.rules;
        let bends = (0..self.turns.len()).map(|arc| {
            let (dart, cost) = (Dart::new(arc, 0), rules.bend_cost(arc));
            let free = self.free_turn(dart).abs();
            let owed = self.side_bends[dart.index()].abs() + self.side_bends[dart.twin().index()].abs();
            cost * (free + owed) + SHARED_SIDE * owed + MINOR_FLAW * (free - 1).max(0)
        });
        let corners = rules.embedding.rotations.values().iter().map(|&dart| {
            let angle = self.angles[dart.index()];
            MINOR_FLAW * i64::from(angle > 2 && rules.is_in_chain(dart)) + rules.widening_cost(dart) * (angle - 1)
        });

        let crowded = crowding::with_angles(&rules.crowds, rules.embedding, &self.angles)
            .filter(|&(_, angle)| angle == 0)
            .count();
        bends.sum::<i64>() + corners.sum::<i64>() + CROWDED_SIDE * crowded as i64
    }

    /// Sets all side bends so that they follow the Kandinsky rule, with as few bends as each side alone can reach.
    pub(super) fn choose_spines(&mut self) {
        let (rules, mut side) = (self.rules, Vec::new());
        for _ in 0..SPINE_PASSES {
            for (darts, _) in rules.embedding.rotations.iter().zip(&rules.freedoms).filter(|p| *p.1 == Freedom::Shared)
            {
                let start = darts.iter().position(|dart| self.angles[dart.index()] > 0).map_or(0, |last| last + 1);
                for &dart in darts[start..].iter().chain(&darts[..start]) {
                    side.push(dart);
                    if self.angles[dart.index()] > 0 {
                        self.choose_spine(&side);
                        side.clear();
                    }
                }
            }
        }
    }

    /// Among equally cheap spines the one nearest to the middle wins, so that the side fans out both ways.
    fn choose_spine(&mut self, side: &[Dart]) {
        let cost = |dart: Dart, side_bend: i64| {
            let rest = self.turn(dart) + self.side_bends[dart.twin().index()] - side_bend;
            self.rules.bend_cost(dart.arc()) * (side_bend.abs() + rest.abs())
        };
        // Each total is relative to that of a side where all darts bend right.
        let (mut before, mut best, mut spine) = (0, (i64::MAX, 0), 0);
        for (at, &dart) in side.iter().enumerate() {
            let key = (before + cost(dart, 0) - cost(dart, 1), (2 * at + 1).abs_diff(side.len()));
            if key < best {
                (best, spine) = (key, at);
            }
            before += cost(dart, -1) - cost(dart, 1);
        }
        for (at, dart) in side.iter().enumerate() {
            self.side_bends[dart.index()] = at.cmp(&spine) as i64;
        }
    }

    pub(super) fn to_shape(&self) -> Shape {
        let mut shape = Shape::default();
        for arc in 0..self.turns.len() {
            let dart = Dart::new(arc, 0);
            let parts = [self.side_bends[dart.index()], self.free_turn(dart), -self.side_bends[dart.twin().index()]];
            let bends = parts.into_iter().flat_map(|turn| repeat_n(turn.signum(), turn.unsigned_abs() as usize));
            shape.courses.push([0].into_iter().chain(bends).scan(self.headings[dart.index()], |heading, turn| {
                *heading += turn;
                Some(Side::ALL[heading.rem_euclid(4) as usize])
            }));
        }
        shape.angles = self.angles.iter().map(|&angle| angle as u8).collect();
        shape.spines = self.side_bends.iter().map(|&side_bend| side_bend == 0).collect();
        shape.outer = self.outer;
        shape
    }
}
