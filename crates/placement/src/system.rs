//! A system of difference constraints to which equalities are added on trial.
//!
//! It keeps one solution, which stays the least one if it starts as that. An equality increases one variable, and the
//! increase propagates along the constraints as in Bellman and Ford's algorithm. If it closes a positive cycle, makes
//! the drawing higher than a given ceiling, or takes too many steps, the equality is refused and the changes are
//! undone.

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
}

impl System {
    /// `values` must be a solution of the constraints that are then [required](Self::require).
    pub(crate) fn new(values: Vec<Unit>, headroom: Vec<Unit>, trial_limit: usize) -> Self {
        let height = values.iter().zip(&headroom).map(|(value, room)| value + room).max().unwrap_or(0);
        let (first_arcs, arcs) = (vec![None; values.len()], Vec::with_capacity(4 * values.len()));
        Self { values, headroom, height, first_arcs, arcs, raised: Vec::new(), trial_limit }
    }

    /// Demands that `target` exceed `source` by at least `distance`.
    pub(crate) fn require(&mut self, source: u32, target: u32, distance: Unit) {
        let next = self.first_arcs[source as usize].replace(self.arcs.len() as u32);
        self.arcs.push(Arc { target, next, distance });
    }

    /// Makes the two terms equal, if the system then still has a solution under `ceiling`.
    pub(crate) fn try_equate(&mut self, a: Term, b: Term, ceiling: Unit) -> bool {
        let value = |term: Term| self.values[term.0 as usize] + term.1;
        let (high, low) = if value(a) >= value(b) { (a, b) } else { (b, a) };
        self.raised.clear();
        let Some(height) = self.propagate(low.0, value(high) - low.1, high.0, ceiling) else {
            for &(variable, old) in self.raised.iter().rev() {
                self.values[variable as usize] = old;
            }
            return false;
        };
        self.height = height;
        self.require(a.0, b.0, a.1 - b.1);
        self.require(b.0, a.0, b.1 - a.1);
        true
    }

    /// Raises `start` to `value`, and all variables that must follow. Returns the new height, or `None` if `anchor`
    /// would rise too, the height would pass `ceiling`, or the trial's limit is reached.
    fn propagate(&mut self, start: u32, value: Unit, anchor: u32, ceiling: Unit) -> Option<Unit> {
        let mut height = self.height;
        let mut raise = |system: &mut Self, variable: u32, value: Unit| {
            let slot = &mut system.values[variable as usize];
            if value > *slot {
                system.raised.push((variable, std::mem::replace(slot, value)));
                height = height.max(value + system.headroom[variable as usize]);
                return (variable != anchor && height <= ceiling && system.raised.len() <= system.trial_limit)
                    .then_some(());
            }
            Some(())
        };
        raise(self, start, value)?;
        let mut done = 0;
        while let Some(&(variable, _)) = self.raised.get(done) {
            let mut cursor = self.first_arcs[variable as usize];
            while let Some(arc) = cursor.map(|index| self.arcs[index as usize]) {
                raise(self, arc.target, self.values[variable as usize] + arc.distance)?;
                cursor = arc.next;
            }
            done += 1;
        }
        Some(height)
    }
}
