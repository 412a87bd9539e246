//! Local search over the direction of each dart's side bend.
//!
//! Once each dart may make its side bend in only one direction, the Kandinsky rule, seats and borders all bound
//! differences between headings, and bends are distances between them. A network simplex then finds the best such shape
//! exactly, starting from the present one. A spine has no side bend, so either direction suits the present shape: each
//! round chooses those anew, and can only gain.

use tierline_flow::Problem;
use tierline_stages::Random;
use tierline_stages::tsm::Dart;

use super::crowding;
use super::orient::remove_full_turns;
use super::representation::Representation;
use super::rules::{BEND, CROWDED_SIDE, Freedom, MINOR_FLAW, Rules, SHARED_SIDE};

/// The rounds allowed in all, for each that may fail in a row. On large graphs nearly every round gains a little.
const ROUNDS: usize = 3;
/// With more arcs than this there is one round. Nearly all of them lie between crossings, where nothing is gained.
const HUGE_ARCS: usize = 100_000;
/// The work for one network simplex, in multiples of the usual: nothing is lost but bends if it stops early.
pub(super) const SIMPLEX_EFFORT: f64 = 1.0;
/// The variable that stands for the drawing's own orientation. All seated darts have it, and those of gates with a
/// side.
const ORIENTATION: u32 = 0;

/// Improves `current` until no bend lies between its cost and `bound`, or `idle_rounds` rounds in a row save none.
/// Returns it with its cost.
pub(super) fn improve(mut current: Representation<'_>, bound: i64, idle_rounds: usize) -> (Representation<'_>, i64) {
    let (mut cost, mut failures) = (current.cost(), 0);
    let (variables, mut random) = (Variables::new(current.rules), Random::new(0));
    for _ in 0..if current.turns.len() > HUGE_ARCS { 1 } else { ROUNDS * idle_rounds } {
        if cost - bound < BEND / 2 || failures == idle_rounds || !(current.rules.goes_on)() {
            break;
        }
        let mut trial = current.clone();
        variables.optimize(&mut trial, &mut random);
        if current.rules.has_fixed_sides() {
            remove_full_turns(&mut trial);
        }
        let trial_cost = trial.cost();
        failures = if cost - trial_cost < BEND / 2 { failures + 1 } else { 0 };
        if trial_cost <= cost {
            (current, cost) = (trial, trial_cost);
        }
    }
    (current, cost)
}

/// The unknowns: how far each dart turns from its present heading.
struct Variables {
    /// By dart: the variable for where it leaves its point.
    near: Vec<u32>,
    /// By dart: the variable for after its side bend; the same if it cannot have one.
    far: Vec<u32>,
    count: usize,
}

impl Variables {
    fn new(rules: &Rules<'_>) -> Self {
        let (mut near, mut far, mut count) = (vec![0; rules.next.len()], vec![0; rules.next.len()], ORIENTATION + 1);
        let mut fresh = || {
            count += 1;
            count - 1
        };
        for (point, (darts, &freedom)) in rules.embedding.rotations.iter().zip(&rules.freedoms).enumerate() {
            let is_rigid = freedom == Freedom::Rigid || (freedom == Freedom::Apart && darts.len() == 4);
            let common = rules.gate_seats[point].map(|_| ORIENTATION).or_else(|| is_rigid.then(&mut fresh));
            for dart in darts.iter().map(|dart| dart.index()) {
                near[dart] = rules.seats[dart].map(|_| ORIENTATION).or(common).unwrap_or_else(&mut fresh);
                far[dart] = if freedom == Freedom::Shared && darts.len() > 1 { fresh() } else { near[dart] };
            }
        }
        Self { near, far, count: count as usize }
    }

    /// Chooses a direction for each side bend, and replaces `current` by the best shape that those allow.
    fn optimize(&self, current: &mut Representation<'_>, random: &mut Random) {
        let (mut problem, mut values) = (Problem::new(self.count), vec![0; self.count]);
        let darts = current.rules.embedding.rotations.values();
        // By dart: the variables for its leftmost and its rightmost heading.
        let mut flanks = vec![[0; 2]; darts.len()];
        for &dart in darts {
            let (near, far, side_bend) =
                (self.near[dart.index()], self.far[dart.index()], current.side_bends[dart.index()]);
            // A spine that bends anyway can make a side bend in that direction for free.
            let direction = if side_bend == 0 { current.free_turn(dart) } else { side_bend };
            let is_left = if direction == 0 { random.below(2) == 0 } else { direction < 0 };
            let [left, right] = if is_left { [far, near] } else { [near, far] };
            flanks[dart.index()] = [left, right];
            if near != far {
                values[far as usize] = side_bend;
                problem.require(left, right, 0);
                problem.attract(left, right, 0, current.rules.bend_cost(dart.arc()) + SHARED_SIDE);
            }
        }
        self.add_angles(&mut problem, current, &flanks);
        self.add_arcs(&mut problem, current);
        self.add_crowds(&mut problem, current);

        problem.minimize_while(&mut values, problem.usual_work(SIMPLEX_EFFORT), current.rules.goes_on);
        current.rotate_darts(|dart| values[self.near[dart.index()] as usize] - values[ORIENTATION as usize]);
        for (side_bend, (&near, &far)) in current.side_bends.iter_mut().zip(self.near.iter().zip(&self.far)) {
            *side_bend = (values[far as usize] - values[near as usize]).signum();
        }
        current.choose_spines();
    }

    fn add_angles(&self, problem: &mut Problem, current: &Representation<'_>, flanks: &[[u32; 2]]) {
        for &dart in current.rules.embedding.rotations.values() {
            let (this, next) = (dart.index(), current.rules.next[dart.index()].index());
            let (angle, is_fixed) = (current.angles[this], self.near[this] == self.near[next]);
            if !is_fixed || angle == 0 {
                problem.require_weighted(
                    flanks[this][0],
                    flanks[next][1],
                    1 - angle,
                    current.rules.widening_cost(dart),
                );
            }
            if !is_fixed && self.near[this] != self.far[this] {
                problem.require(self.near[this], self.near[next], -angle);
            }
            if current.rules.is_wide[this] {
                problem.require(self.near[this], self.near[next], 2 - angle);
            }
            if !is_fixed && this < next && current.rules.is_in_chain(dart) {
                problem.attract(self.near[this], self.near[next], 2 - angle, MINOR_FLAW);
            }
        }
    }

    /// Charges each crowd whose first and last dart are on one side. It does so by pulling the crowd's angle toward one
    /// quarter turn at half the cost. The angles of a node's crowds have a fixed sum, so that has the same effect.
    fn add_crowds(&self, problem: &mut Problem, current: &Representation<'_>) {
        let embedding = current.rules.embedding;
        for (crowd, angle) in crowding::with_angles(&current.rules.crowds, embedding, &current.angles) {
            let [first, last] = crowd.darts(embedding).map(|dart| self.near[dart.index()]);
            problem.attract(first, last, 1 - angle, CROWDED_SIDE / 2);
        }
    }

    fn add_arcs(&self, problem: &mut Problem, current: &Representation<'_>) {
        for (arc, &turn) in current.turns.iter().enumerate() {
            let [from, to] = [0, 1].map(|end| self.far[Dart::new(arc, end).index()]);
            if current.rules.is_border(arc) {
                problem.require(from, to, -turn);
                // A border has four corners in any case, so this only spreads them.
                problem.attract(from, to, 1 - turn, MINOR_FLAW);
            } else if from != to {
                problem.attract(from, to, -turn, current.rules.bend_cost(arc));
            }
        }
    }
}
