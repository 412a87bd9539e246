//! A system of difference constraints to which equalities are added on trial.
//!
//! It keeps one solution, which stays the least one if it starts as that. An equality increases one variable, and the
//! increase propagates along the constraints as in Bellman and Ford's algorithm. If it closes a positive cycle, makes
//! the drawing higher than a given ceiling, or takes too many steps, the equality is refused and the changes are
//! undone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_stages::Unit;

/// A variable and an offset from it.
pub(crate) type Term = (u32, Unit);

/// A constraint, in the linked list of those that leave one variable.
#[derive(Clone, Copy)]
struct Arc {
    target: u32,
    next: Option<u32>,
    distance: Unit,
}

pub(crate) struct System {
    /// The solution.
    pub values: Vec<Unit>,
    /// By variable: how far the drawing must extend beyond its value.
    headroom: Vec<Unit>,
    /// The height of the drawing in this solution: the greatest sum of a value and its headroom.
    pub height: Unit,
    first_arcs: Vec<Option<u32>>,
    arcs: Vec<Arc>,
    /// The raised variables with their old values, in order. It is also the queue of the search.
    raised: Vec<Term>,
    /// How many variables one trial may raise.
    trial_limit: usize,
    /// How many searches there have been, and by variable the last that reached it.
    visits: u32,
    last_visits: Vec<u32>,
}

impl System {
    /// `values` must be a solution of the constraints that are then [required](Self::require).
    pub(crate) fn new(values: Vec<Unit>, headroom: Vec<Unit>, trial_limit: usize) -> Self {
        let height = values.iter().zip(&headroom).map(|(value, room)| value + room).max().unwrap_or(0);
        let (first_arcs, arcs) = (vec![None; values.len()], Vec::with_capacity(4 * values.len()));
        let last_visits = vec![0; values.len()];
        Self { values, headroom, height, first_arcs, arcs, raised: Vec::new(), trial_limit, visits: 0, last_visits }
    }

    /// Demands that `target` exceed `source` by at least `distance`.
    pub(crate) fn require(&mut self, source: u32, target: u32, distance: Unit) {
        let next = self.first_arcs[source as usize].replace(self.arcs.len() as u32);
        self.arcs.push(Arc { target, next, distance });
    }

    /// The value of `term` in the solution.
    pub(crate) fn value(&self, term: Term) -> Unit {
        self.values[term.0 as usize] + term.1
    }

    /// Makes the two terms equal, if the system then still has a solution under `ceiling`.
    pub(crate) fn try_equate(&mut self, a: Term, b: Term, ceiling: Unit) -> bool {
        self.try_all(&[[a, b], [b, a]], ceiling)
    }

    /// Demands of each pair that its second term be at least its first, if the system then still has a solution under
    /// `ceiling`. Otherwise changes nothing.
    pub(crate) fn try_all(&mut self, pairs: &[[Term; 2]], ceiling: Unit) -> bool {
        let (height, arc_count) = (self.height, self.arcs.len());
        self.raised.clear();
        for &[low, high] in pairs {
            if self.propagate(high.0, self.value(low) - high.1, low.0, ceiling).is_none() {
                for &(variable, old) in self.raised.iter().rev() {
                    self.values[variable as usize] = old;
                }
                for &[(source, _), _] in pairs[..self.arcs.len() - arc_count].iter().rev() {
                    self.first_arcs[source as usize] = self.arcs.pop().and_then(|arc| arc.next);
                }
                self.height = height;
                return false;
            }
            self.require(low.0, high.0, low.1 - high.1);
        }
        true
    }

    /// The least that `high` exceeds `low` in any solution, unless there is no such bound or it takes too long to find.
    /// This is Dijkstra's algorithm on the slack of the constraints.
    pub(crate) fn least_difference(&mut self, low: Term, high: Term) -> Option<Unit> {
        self.visits += 1;
        let mut queue = BinaryHeap::from([Reverse((0, low.0))]);
        for _ in 0..self.trial_limit {
            let Reverse((slack, variable)) = queue.pop()?;
            if variable == high.0 {
                return Some(self.value(high) - self.value(low) - slack);
            }
            if std::mem::replace(&mut self.last_visits[variable as usize], self.visits) == self.visits {
                continue;
            }
            let mut cursor = self.first_arcs[variable as usize];
            while let Some(arc) = cursor.map(|index| self.arcs[index as usize]) {
                if self.last_visits[arc.target as usize] != self.visits {
                    let spare = self.values[arc.target as usize] - self.values[variable as usize] - arc.distance;
                    queue.push(Reverse((slack + spare, arc.target)));
                }
                cursor = arc.next;
            }
        }
        None
    }

    /// Raises `start` to `value`, and all variables that must follow. Fails if `anchor` would rise too, the height
    /// would pass `ceiling`, or the trial's limit is reached.
    fn propagate(&mut self, start: u32, value: Unit, anchor: u32, ceiling: Unit) -> Option<()> {
        let raise = |system: &mut Self, variable: u32, value: Unit| {
            let slot = &mut system.values[variable as usize];
            if value > *slot {
                system.raised.push((variable, std::mem::replace(slot, value)));
                system.height = system.height.max(value + system.headroom[variable as usize]);
                return (variable != anchor && system.height <= ceiling && system.raised.len() <= system.trial_limit)
                    .then_some(());
            }
            Some(())
        };
        let mut done = self.raised.len();
        raise(self, start, value)?;
        while let Some(&(variable, _)) = self.raised.get(done) {
            let mut cursor = self.first_arcs[variable as usize];
            while let Some(arc) = cursor.map(|index| self.arcs[index as usize]) {
                raise(self, arc.target, self.values[variable as usize] + arc.distance)?;
                cursor = arc.next;
            }
            done += 1;
        }
        Some(())
    }
}
