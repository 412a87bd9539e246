//! The linear program as its caller states it: difference constraints and a piecewise linear objective.

use crate::network::Network;
use crate::simplex;
/// The usual work per arc and variable, within which problems of a few thousand constraints reach their optimum.
const WORK_PER_ELEMENT: f64 = 150.0;

/// Large problems get at most a base and a smaller amount per arc and variable, as their last pivots gain little.
const LARGE_BASE_WORK: f64 = 4e6;
const LARGE_WORK_PER_ELEMENT: f64 = 15.0;

/// Integer variables `x[0]`, `x[1]`, ... with constraints on their differences and an objective to minimise.
///
/// The sum of all weights, and the sum of the magnitudes of all gaps, offsets and values, must each be below 2⁶⁰.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    variables: usize,
    arcs: Vec<Arc>,
}

/// A convex cost on `x[high] - x[low]` with one breakpoint, at `gap`. Above it the slope is `weight`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub(crate) low: u32,
    pub(crate) high: u32,
    pub(crate) gap: i64,
    pub(crate) weight: i64,
    /// Whether the difference may not be below `gap`. If it may, the slope there is `-weight`.
    pub(crate) is_required: bool,
}

impl Problem {
    /// A problem with this many variables, no constraints and an objective of zero.
    pub fn new(variables: usize) -> Self {
        // Layout problems have a few arcs per variable; starting there saves most reallocations.
        Self { variables, arcs: Vec::with_capacity(2 * variables) }
    }

    /// Demands `x[high] - x[low] >= gap`.
    ///
    /// The gap may be negative, and constraints may be parallel or form cycles. One with `low == high` is ignored.
    ///
    /// # Panics
    /// If `low` or `high` is not a variable.
    #[inline]
    pub fn require(&mut self, low: u32, high: u32, gap: i64) {
        self.require_weighted(low, high, gap, 0);
    }

    /// Like [`require`](Self::require), and adds `weight * (x[high] - x[low])` to the objective.
    ///
    /// # Panics
    /// If `low` or `high` is not a variable, or `weight` is negative.
    #[inline]
    pub fn require_weighted(&mut self, low: u32, high: u32, gap: i64, weight: i64) {
        self.add(Arc { low, high, gap, weight, is_required: true });
    }

    /// Adds `weight * |x[b] - x[a] - offset|` to the objective.
    ///
    /// # Panics
    /// If `a` or `b` is not a variable, or `weight` is negative.
    #[inline]
    pub fn attract(&mut self, a: u32, b: u32, offset: i64, weight: i64) {
        self.add(Arc { low: a, high: b, gap: offset, weight, is_required: false });
    }

    /// A bound for [`minimize`](Self::minimize) that is linear in the size of the problem, times `effort`. At effort 1
    /// problems of a few thousand constraints reach their optimum, and larger ones most of the way.
    pub fn usual_work(&self, effort: f64) -> u64 {
        let size = (self.arcs.len() + self.variables) as f64;
        (effort * (WORK_PER_ELEMENT * size).min(LARGE_BASE_WORK + LARGE_WORK_PER_ELEMENT * size)) as u64
    }

    /// Improves `values`, which must meet every constraint, and returns whether they are now known to be optimal.
    ///
    /// It stops after about `work` visits of an arc or a variable. The values are then still feasible, and no worse
    /// than they were. Each connected part of the problem may end up shifted by any amount.
    ///
    /// # Panics
    /// If there is not one value per variable. In a debug build, also if the values break a constraint.
    pub fn minimize(&self, values: &mut [i64], work: u64) -> bool {
        self.minimize_while(values, work, &|| true)
    }

    /// Like [`minimize`](Self::minimize), but it asks `goes_on` every few milliseconds, and stops if that says no.
    ///
    /// # Panics
    /// Like [`minimize`](Self::minimize).
    pub fn minimize_while(&self, values: &mut [i64], work: u64, goes_on: &dyn Fn() -> bool) -> bool {
        assert_eq!(values.len(), self.variables, "there must be one value per variable");
        debug_assert!(self.is_met_by(values), "the starting values break a constraint");
        if self.arcs.iter().all(|arc| arc.weight == 0) {
            return true;
        }
        let mut network = Network::new(&self.arcs, values, work);
        let is_optimal = simplex::solve(&mut network, simplex::stall_limit(self.arcs.len()), goes_on);
        network.write_values(values);
        debug_assert!(self.is_met_by(values));
        is_optimal
    }

    #[inline]
    fn add(&mut self, arc: Arc) {
        assert!((arc.low.max(arc.high) as usize) < self.variables, "an arc names a missing variable");
        assert!(arc.weight >= 0, "a weight is negative");
        if arc.low != arc.high && (arc.is_required || arc.weight > 0) {
            self.arcs.push(arc);
        }
    }

    fn is_met_by(&self, values: &[i64]) -> bool {
        self.arcs.iter().all(|arc| !arc.is_required || values[arc.high as usize] - values[arc.low as usize] >= arc.gap)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Bland's rule normally starts only after a long stall, so it is forced here.
    #[test]
    fn the_rule_against_cycling_reaches_the_same_optimum() {
        let mut state = 1_u64;
        let mut below = |bound: u32| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as u32 % bound
        };
        for _ in 0..300 {
            let mut problem = Problem::new(20);
            for _ in 0..30 {
                problem.require_weighted(below(20), below(20), -i64::from(below(3)), below(3).into());
                problem.attract(below(20), below(20), below(3).into(), below(4).into());
            }
            let [usual, careful] = [usize::MAX, 0].map(|stall_limit| {
                let mut values = [0; 20];
                let mut network = Network::new(&problem.arcs, &values, u64::MAX);
                assert!(simplex::solve(&mut network, stall_limit, &|| true));
                network.write_values(&mut values);
                assert!(problem.is_met_by(&values));
                let slack = |arc: &Arc| values[arc.high as usize] - values[arc.low as usize] - arc.gap;
                problem.arcs.iter().map(|arc| arc.weight * slack(arc).abs()).sum::<i64>()
            });
            assert_eq!(usual, careful);
        }
    }
}
