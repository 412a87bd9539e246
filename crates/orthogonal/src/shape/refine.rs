//! Local search over which way each dart may swerve.
//!
//! Once each dart has one such hand, the Kandinsky rule, seats and borders all bound differences between headings,
//! and bends are distances between them. A network simplex then finds the best shape exactly, from the present one.
//! Spines have no hand yet, so each round deals them new ones and can only gain.

use tierline_flow::Problem;
use tierline_pipeline::Random;
use tierline_pipeline::tsm::Dart;

use super::draft::Draft;
use super::orient::unwind;
use super::plane::{BEND, BLEMISH, Freedom, MISSED_WISH, Plane, SHARED_SIDE};

/// The rounds allowed for each unit of patience. On large graphs nearly every round gains a little.
const ROUNDS: usize = 3;
/// The work for one network simplex, in multiples of the usual: nothing is lost but bends if it stops early.
pub(super) const SIMPLEX_EFFORT: f64 = 1.0;
/// The variable of all seated darts, against which wishes count too.
const COMPASS: u32 = 0;

/// Improves `draft` until no bend lies between its cost and `bound`, or `patience` rounds in a row save none.
/// Returns it with its cost.
pub(super) fn improve(mut draft: Draft<'_>, bound: i64, patience: usize) -> (Draft<'_>, i64) {
    let (mut cost, mut failures) = (draft.cost(), 0);
    let (variables, mut random) = (Variables::new(draft.plane), Random::new(0));
    for _ in 0..ROUNDS * patience {
        if cost - bound < BEND / 2 || failures == patience {
            break;
        }
        let mut trial = draft.clone();
        variables.optimize(&mut trial, &mut random);
        if draft.plane.has_compass() {
            unwind(&mut trial);
        }
        let trial_cost = trial.cost();
        failures = if cost - trial_cost < BEND / 2 { failures + 1 } else { 0 };
        if trial_cost <= cost {
            (draft, cost) = (trial, trial_cost);
        }
    }
    (draft, cost)
}

/// The unknowns: how far each dart turns from its present heading.
struct Variables {
    /// By dart: the variable for where it leaves its point.
    near: Vec<u32>,
    /// By dart: the variable for after its swerve; the same if it cannot have one.
    far: Vec<u32>,
    count: usize,
}

impl Variables {
    fn new(plane: &Plane<'_>) -> Self {
        let (mut near, mut far, mut count) = (vec![0; plane.next.len()], vec![0; plane.next.len()], COMPASS + 1);
        let mut fresh = || {
            count += 1;
            count - 1
        };
        for (darts, &freedom) in plane.embedding.rotations.iter().zip(&plane.freedoms) {
            let is_rigid = freedom == Freedom::Rigid || (freedom == Freedom::Apart && darts.len() == 4);
            let common = is_rigid.then(&mut fresh);
            for dart in darts.iter().map(|dart| dart.index()) {
                near[dart] = plane.seats[dart].map(|_| COMPASS).or(common).unwrap_or_else(&mut fresh);
                far[dart] = if freedom == Freedom::Shared && darts.len() > 1 { fresh() } else { near[dart] };
            }
        }
        Self { near, far, count: count as usize }
    }

    /// Replaces `draft` by the best one under a new deal of hands.
    fn optimize(&self, draft: &mut Draft<'_>, random: &mut Random) {
        let (mut problem, mut values) = (Problem::new(self.count), vec![0; self.count]);
        let darts = draft.plane.embedding.rotations.values();
        // By dart: the variables for its leftmost and its rightmost heading.
        let mut flanks = vec![[0; 2]; darts.len()];
        for &dart in darts {
            let (near, far, swerve) = (self.near[dart.index()], self.far[dart.index()], draft.swerves[dart.index()]);
            // A spine that bends anyway can make room for free on that hand.
            let hand = if swerve == 0 { draft.free_turn(dart) } else { swerve };
            let is_left = if hand == 0 { random.below(2) == 0 } else { hand < 0 };
            let [left, right] = if is_left { [far, near] } else { [near, far] };
            flanks[dart.index()] = [left, right];
            if near != far {
                values[far as usize] = swerve;
                problem.require(left, right, 0);
                problem.attract(left, right, 0, draft.plane.bend_cost(dart.arc()) + SHARED_SIDE);
            }
        }
        self.add_angles(&mut problem, draft, &flanks);
        self.add_arcs(&mut problem, draft);
        for &(dart, heading) in &draft.plane.wishes {
            problem.attract(COMPASS, self.near[dart.index()], draft.turn_to(dart, heading), MISSED_WISH);
        }
        problem.minimize(&mut values, problem.usual_work(SIMPLEX_EFFORT));
        draft.twist(|dart| values[self.near[dart.index()] as usize] - values[COMPASS as usize]);
        for (swerve, (&near, &far)) in draft.swerves.iter_mut().zip(self.near.iter().zip(&self.far)) {
            *swerve = (values[far as usize] - values[near as usize]).signum();
        }
        draft.choose_spines();
    }

    fn add_angles(&self, problem: &mut Problem, draft: &Draft<'_>, flanks: &[[u32; 2]]) {
        for &dart in draft.plane.embedding.rotations.values() {
            let (this, next) = (dart.index(), draft.plane.next[dart.index()].index());
            let (angle, is_fixed) = (draft.angles[this], self.near[this] == self.near[next]);
            if !is_fixed || angle == 0 {
                problem.require_weighted(flanks[this][0], flanks[next][1], 1 - angle, draft.plane.widening_cost(dart));
            }
            if !is_fixed && self.near[this] != self.far[this] {
                problem.require(self.near[this], self.near[next], -angle);
            }
            if !is_fixed && this < next && draft.plane.is_in_chain(dart) {
                problem.attract(self.near[this], self.near[next], 2 - angle, BLEMISH);
            }
        }
    }

    fn add_arcs(&self, problem: &mut Problem, draft: &Draft<'_>) {
        for (arc, &turn) in draft.turns.iter().enumerate() {
            let [from, to] = [0, 1].map(|end| self.far[Dart::new(arc, end).index()]);
            if draft.plane.is_border(arc) {
                problem.require(from, to, -turn);
                // A border has four corners in any case, so this only spreads them.
                problem.attract(from, to, 1 - turn, BLEMISH);
            } else if from != to {
                problem.attract(from, to, -turn, draft.plane.bend_cost(arc));
            }
        }
    }
}
