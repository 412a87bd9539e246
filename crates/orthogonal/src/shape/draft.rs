//! A shape in the making: angles, net turns, and the choice of a spine for each side. All steps take linear time.

use std::iter::repeat_n;

use tierline_graph::Side;
use tierline_pipeline::tsm::{Dart, Shape};

use super::plane::{BLEMISH, Freedom, MISSED_WISH, Plane, SHARED_SIDE};

/// The best spine of a side depends on those at the far ends of its arcs, so they are chosen more than once.
const SPINE_PASSES: usize = 2;

/// A valid shape, except that it may not yet honour seats. Turns count in quarters, clockwise.
#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub(super) plane: &'a Plane<'a>,
    outer: Dart,
    /// By dart: the angle to the next.
    pub(super) angles: Vec<i64>,
    /// By arc: the sum of its turns.
    pub(super) turns: Vec<i64>,
    /// By dart: the first turn that it owes to its side: -1 before the spine, 1 after it, and 0 for the spine.
    pub(super) swerves: Vec<i64>,
    /// By dart: the side that it leaves on, modulo 4.
    pub(super) headings: Vec<i64>,
}

impl<'a> Draft<'a> {
    /// The draft with these angles and turns. The swerves are only a first guess.
    pub(super) fn new(plane: &'a Plane<'a>, outer: Dart, angles: Vec<i64>, turns: Vec<i64>, swerves: Vec<i64>) -> Self {
        let mut draft = Self { plane, outer, headings: vec![0; angles.len()], angles, turns, swerves };
        let mut seen = vec![false; draft.angles.len()];
        let mut stack = vec![(Dart::new(0, 0), Side::East as i64)];
        while let Some((dart, heading)) = stack.pop() {
            if !std::mem::replace(&mut seen[dart.index()], true) {
                draft.headings[dart.index()] = heading;
                stack.push((dart.twin(), heading + draft.turn(dart) + 2));
                stack.push((plane.next[dart.index()], heading + draft.angles[dart.index()]));
            }
        }
        draft.choose_spines();
        draft
    }

    /// The sum of the turns along `dart`.
    pub(super) fn turn(&self, dart: Dart) -> i64 {
        if dart.end() == 0 { self.turns[dart.arc()] } else { -self.turns[dart.arc()] }
    }

    /// The sum of the turns along `dart` between the swerves at its two ends.
    pub(super) fn free_turn(&self, dart: Dart) -> i64 {
        self.turn(dart) - self.swerves[dart.index()] + self.swerves[dart.twin().index()]
    }

    /// The shortest turn that gives `dart` this heading.
    pub(super) fn turn_to(&self, dart: Dart, heading: i64) -> i64 {
        (heading - self.headings[dart.index()] + 1).rem_euclid(4) - 1
    }

    /// Turns each dart where it leaves its point, and bends the arcs to match.
    pub(super) fn twist(&mut self, by: impl Fn(Dart) -> i64) {
        for arc in 0..self.turns.len() {
            let darts = [Dart::new(arc, 0), Dart::new(arc, 1)];
            self.turns[arc] += by(darts[1]) - by(darts[0]);
            for dart in darts {
                self.headings[dart.index()] += by(dart);
                self.angles[dart.index()] += by(self.plane.next[dart.index()]) - by(dart);
            }
        }
    }

    /// The weighted sum of bends, blemishes and missed wishes.
    pub(super) fn cost(&self) -> i64 {
        let plane = self.plane;
        let bends = (0..self.turns.len()).map(|arc| {
            let (dart, cost) = (Dart::new(arc, 0), plane.bend_cost(arc));
            let free = self.free_turn(dart).abs();
            let owed = self.swerves[dart.index()].abs() + self.swerves[dart.twin().index()].abs();
            cost * (free + owed) + SHARED_SIDE * owed + BLEMISH * (free - 1).max(0)
        });
        let corners = plane.embedding.rotations.values().iter().map(|&dart| {
            let angle = self.angles[dart.index()];
            BLEMISH * i64::from(angle > 2 && plane.is_in_chain(dart)) + plane.widening_cost(dart) * (angle - 1)
        });
        let missed = plane.wishes.iter().map(|&(dart, heading)| self.turn_to(dart, heading).abs());
        bends.sum::<i64>() + corners.sum::<i64>() + MISSED_WISH * missed.sum::<i64>()
    }

    /// Sets all swerves so that they follow the Kandinsky rule, with as few bends as each side alone can reach.
    pub(super) fn choose_spines(&mut self) {
        let (plane, mut side) = (self.plane, Vec::new());
        for _ in 0..SPINE_PASSES {
            for (darts, _) in plane.embedding.rotations.iter().zip(&plane.freedoms).filter(|p| *p.1 == Freedom::Shared)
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
        let cost = |dart: Dart, swerve: i64| {
            let rest = self.turn(dart) + self.swerves[dart.twin().index()] - swerve;
            self.plane.bend_cost(dart.arc()) * (swerve.abs() + rest.abs())
        };
        // Each total is relative to that of a side where all darts swerve right.
        let (mut before, mut best) = (0, (i64::MAX, 0, 0));
        for (at, &dart) in side.iter().enumerate() {
            best = best.min((before + cost(dart, 0) - cost(dart, 1), (2 * at + 1).abs_diff(side.len()), at));
            before += cost(dart, -1) - cost(dart, 1);
        }
        for (at, dart) in side.iter().enumerate() {
            self.swerves[dart.index()] = at.cmp(&best.2) as i64;
        }
    }

    pub(super) fn to_shape(&self) -> Shape {
        let mut shape = Shape::default();
        for arc in 0..self.turns.len() {
            let dart = Dart::new(arc, 0);
            let parts = [self.swerves[dart.index()], self.free_turn(dart), -self.swerves[dart.twin().index()]];
            let bends = parts.into_iter().flat_map(|turn| repeat_n(turn.signum(), turn.unsigned_abs() as usize));
            shape.courses.push([0].into_iter().chain(bends).scan(self.headings[dart.index()], |heading, turn| {
                *heading += turn;
                Some(Side::ALL[heading.rem_euclid(4) as usize])
            }));
        }
        shape.angles = self.angles.iter().map(|&angle| angle as u8).collect();
        shape.spines = self.swerves.iter().map(|&swerve| swerve == 0).collect();
        shape.outer = self.outer;
        shape
    }
}
