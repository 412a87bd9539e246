//! A system of difference constraints to which equalities are added on trial.
//!
//! It keeps one solution, the least if it starts from that. An equality raises one variable, and the rise spreads
//! along the constraints. If it comes back around, or lifts something past the ceiling, the equality is refused and
//! the rise undone.

use tierline_pipeline::Unit;

/// A variable and an offset from it.
pub(crate) type Term = (u32, Unit);

#[derive(Clone, Copy)]
struct Arc {
    target: u32,
    next: Option<u32>,
    distance: Unit,
}

pub(crate) struct System {
    /// The solution.
    pub values: Vec<Unit>,
    /// By variable: the room it needs between itself and the ceiling.
    headroom: Vec<Unit>,
    /// The lowest ceiling that the solution fits under.
    pub height: Unit,
    first_arcs: Vec<Option<u32>>,
    arcs: Vec<Arc>,
    /// The raised variables with their old values, in order. It is also the queue of the search.
    raised: Vec<Term>,
    /// How many variables one trial may raise.
    patience: usize,
}

impl System {
    /// `values` must be a solution of the constraints that are then [required](Self::require).
    pub(crate) fn new(values: Vec<Unit>, headroom: Vec<Unit>, patience: usize) -> Self {
        let height = values.iter().zip(&headroom).map(|(value, room)| value + room).max().unwrap_or(0);
        let (first_arcs, arcs) = (vec![None; values.len()], Vec::with_capacity(4 * values.len()));
        Self { values, headroom, height, first_arcs, arcs, raised: Vec::new(), patience }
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
        let Some(height) = self.spread(low.0, value(high) - low.1, high.0, ceiling) else {
            self.raised.iter().rev().for_each(|&(variable, old)| self.values[variable as usize] = old);
            return false;
        };
        self.height = height;
        self.require(a.0, b.0, a.1 - b.1);
        self.require(b.0, a.0, b.1 - a.1);
        true
    }

    /// Raises `start` to `value` and all that must follow. Returns the new height, unless `anchor` would rise too.
    fn spread(&mut self, start: u32, value: Unit, anchor: u32, ceiling: Unit) -> Option<Unit> {
        let mut height = self.height;
        let mut raise = |system: &mut Self, variable: u32, value: Unit| {
            let slot = &mut system.values[variable as usize];
            if value > *slot {
                system.raised.push((variable, std::mem::replace(slot, value)));
                height = height.max(value + system.headroom[variable as usize]);
                return (variable != anchor && height <= ceiling && system.raised.len() <= system.patience)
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
