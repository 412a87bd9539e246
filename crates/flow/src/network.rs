//! The residual network of a problem, and the line search that moves a set of its variables.
//!
//! The variables are the node potentials of a minimum-cost flow. The *force* of an arc is its flow: the slope of its
//! cost, with which it pulls on its two ends. An arc at its breakpoint is *tight*, and may carry any force between its
//! two slopes; how much more it can take is its *residual* capacity. The values are optimal when the forces cancel at
//! every variable, which is flow conservation.

use std::ops::Range;

use crate::problem::Arc;

/// This much work takes a few milliseconds.
const WORK_PER_POLL: u64 = 1 << 18;

/// The residual capacity of a constraint against being broken: more than any sum of weights, and far from overflow.
const UNLIMITED: i64 = 1 << 62;

/// An arc as seen from one of its ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    /// The other end.
    pub(crate) other: u32,
    /// The same arc as seen from there.
    pub(crate) twin: u32,
    /// The arc is tight when this end lies this far above the other.
    offset: i64,
    /// The residual capacity against this end falling, and against it rising. Unless the arc is tight, there is some
    /// only in the direction of its breakpoint.
    pub(crate) residual: [i64; 2],
}

#[derive(Clone, Copy, Debug, Default)]
struct Variable {
    value: i64,
    /// Variables that move together have the same mark.
    mark: u32,
    first_link: u32,
}

/// A link whose arc becomes tight when its variable has moved by `distance`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Breakpoint {
    pub(crate) distance: i64,
    pub(crate) link: u32,
}

/// Flow that was sent over an arc: it moves `force` from the balance of one end to that of the other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Transfer {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) force: i64,
}

/// Variables with their values, and the links of each in one flat array.
pub(crate) struct Network {
    /// One more than there are variables, to end the last range of links.
    variables: Vec<Variable>,
    links: Vec<Link>,
    /// The upward force on each variable at the start.
    pub(crate) initial_forces: Vec<i64>,
    /// The breakpoints that the last search went past.
    passed: Vec<Breakpoint>,
    work_left: u64,
    /// The work that will be left when the caller is next asked whether to go on.
    next_poll: u64,
}

impl Network {
    /// The network of `arcs` at the feasible `values`. Each variable is marked with its own number.
    pub(crate) fn new(arcs: &[Arc], values: &[i64], work: u64) -> Self {
        let numbered = values.iter().chain(&[0]).zip(0..);
        let mut variables: Vec<_> = numbered.map(|(&value, mark)| Variable { value, mark, first_link: 0 }).collect();
        for arc in arcs {
            variables[arc.low as usize].first_link += 1;
            variables[arc.high as usize].first_link += 1;
        }
        let mut end = 0;
        for variable in &mut variables {
            end += variable.first_link;
            variable.first_link = end;
        }
        let mut links = vec![Link::default(); 2 * arcs.len()];
        let mut initial_forces = vec![0; values.len()];
        for arc in arcs.iter().rev() {
            let (low, high) = (arc.low as usize, arc.high as usize);
            let [at_low, at_high] = [low, high].map(|end| {
                variables[end].first_link -= 1;
                variables[end].first_link
            });
            let side = (values[high] - values[low] - arc.gap).signum();
            let slope = if arc.is_required { arc.weight } else { side * arc.weight };
            let (apart, together) = (arc.weight - slope, if arc.is_required { UNLIMITED } else { arc.weight + slope });
            links[at_low as usize] =
                Link { other: arc.high, twin: at_high, offset: -arc.gap, residual: [apart, together] };
            links[at_high as usize] =
                Link { other: arc.low, twin: at_low, offset: arc.gap, residual: [together, apart] };
            initial_forces[low] += slope;
            initial_forces[high] -= slope;
        }
        Self {
            variables,
            links,
            initial_forces,
            passed: Vec::with_capacity(32),
            work_left: work,
            next_poll: work.saturating_sub(WORK_PER_POLL),
        }
    }

    pub(crate) fn write_values(&self, values: &mut [i64]) {
        for (value, variable) in values.iter_mut().zip(&self.variables) {
            *value = variable.value;
        }
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.variables.len() - 1
    }

    pub(crate) fn link(&self, link: u32) -> &Link {
        &self.links[link as usize]
    }

    pub(crate) fn links_of(&self, variable: u32) -> Range<usize> {
        self.variables[variable as usize].first_link as usize..self.variables[variable as usize + 1].first_link as usize
    }

    /// The variable that sees `link`, and the one at the other end.
    pub(crate) fn ends(&self, link: u32) -> (u32, u32) {
        let link = self.link(link);
        (self.link(link.twin).other, link.other)
    }

    /// A number for the arc of `link` that is the same from both ends.
    pub(crate) fn arc_number(&self, link: u32) -> u32 {
        link.min(self.link(link).twin)
    }

    pub(crate) fn mark(&self, variable: u32) -> u32 {
        self.variables[variable as usize].mark
    }

    pub(crate) fn set_mark(&mut self, variable: u32, mark: u32) {
        self.variables[variable as usize].mark = mark;
    }

    pub(crate) fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work as u64);
    }

    /// Whether the work is spent, or the caller wants no more of it.
    pub(crate) fn is_exhausted(&mut self, goes_on: &dyn Fn() -> bool) -> bool {
        if self.work_left < self.next_poll {
            self.work_left = if goes_on() { self.work_left } else { 0 };
            self.next_poll = self.work_left.saturating_sub(WORK_PER_POLL);
        }
        self.work_left == 0
    }

    /// The line search: finds how far moving `set` improves the objective, whose slope at the start is `force`. The
    /// members of `set` share a mark that no other variable has.
    ///
    /// The set goes past every breakpoint whose arc has less residual capacity than what is left of the force. Returns
    /// the one that stops it, if any. Takes time linear in the set's links, plus sorting those that it may pass.
    pub(crate) fn search(&mut self, set: &[u32], is_rising: bool, mut force: i64) -> Option<Breakpoint> {
        let mut stop = self.scan(set, is_rising, force);
        self.passed.retain(|breakpoint| breakpoint.distance < stop.distance);
        self.passed.sort_unstable();
        for (index, &breakpoint) in self.passed.iter().enumerate() {
            force -= self.links[breakpoint.link as usize].residual[usize::from(is_rising)];
            if force <= 0 {
                stop = breakpoint;
                self.passed.truncate(index);
                break;
            }
        }
        (stop.distance < i64::MAX).then_some(stop)
    }

    /// Returns the nearest breakpoint that stops `force` on its own, and lists weaker ones that may be nearer.
    fn scan(&mut self, set: &[u32], is_rising: bool, force: i64) -> Breakpoint {
        let sign = if is_rising { 1 } else { -1 };
        let mut stop = Breakpoint { distance: i64::MAX, link: 0 };
        let mut visits = 0;
        self.passed.clear();
        for &member in set {
            let (own, range) = (self.variables[member as usize], self.links_of(member));
            visits += 1 + range.len();
            for (link, number) in self.links[range].iter().zip(own.first_link..) {
                let (other, residual) = (self.variables[link.other as usize], link.residual[usize::from(is_rising)]);
                let distance = sign * (other.value + link.offset - own.value);
                // One branch that is rarely taken costs less than three that are hard to predict.
                if (other.mark != own.mark) & (residual > 0) & (distance < stop.distance) {
                    let breakpoint = Breakpoint { distance, link: number };
                    if residual >= force { stop = breakpoint } else { self.passed.push(breakpoint) }
                }
            }
            if stop.distance == 0 {
                break;
            }
        }
        self.spend(visits);
        stop
    }

    /// The ratio test of Bland's rule: like [`search`](Self::search), but stops at the nearest breakpoint, and among
    /// those at the lowest arc.
    pub(crate) fn search_by_number(&mut self, set: &[u32], is_rising: bool) -> Option<Breakpoint> {
        let sign = if is_rising { 1 } else { -1 };
        self.passed.clear();
        self.spend(set.iter().map(|&member| self.links_of(member).len()).sum());
        let breakpoints = set.iter().flat_map(|&member| self.links_of(member)).filter_map(|number| {
            let (link, own) = (&self.links[number], self.variables[self.ends(number as u32).0 as usize]);
            let other = self.variables[link.other as usize];
            let distance = sign * (other.value + link.offset - own.value);
            (other.mark != own.mark && link.residual[usize::from(is_rising)] > 0)
                .then_some(Breakpoint { distance, link: number as u32 })
        });
        breakpoints.min_by_key(|breakpoint| (breakpoint.distance, self.arc_number(breakpoint.link)))
    }

    /// The links of `variable` that are tight, and have a residual capacity of at least `residual` in one direction.
    pub(crate) fn blocking_links(&self, variable: u32, is_rising: bool, residual: i64) -> impl Iterator<Item = u32> {
        let value = self.variables[variable as usize].value;
        self.links_of(variable).map(|number| number as u32).filter(move |&number| {
            let link = self.link(number);
            link.residual[usize::from(is_rising)] >= residual
                && self.variables[link.other as usize].value + link.offset == value
        })
    }

    /// Moves `set` by `distance`.
    pub(crate) fn shift(&mut self, set: &[u32], is_rising: bool, distance: i64) {
        if distance != 0 {
            let change = if is_rising { distance } else { -distance };
            for &member in set {
                self.variables[member as usize].value += change;
            }
        }
    }

    /// Saturates each arc that the last search went past, and appends the transfers.
    pub(crate) fn saturate_passed(&mut self, is_rising: bool, transfers: &mut Vec<Transfer>) {
        while let Some(breakpoint) = self.passed.pop() {
            transfers.push(self.saturate(breakpoint.link, is_rising));
        }
    }

    /// Uses up the residual capacity of `link` in one direction, so that its variable may move on that way.
    pub(crate) fn saturate(&mut self, link: u32, is_rising: bool) -> Transfer {
        let Link { twin, residual: [falling, rising], .. } = *self.link(link);
        let force = if is_rising { rising } else { -falling };
        self.links[link as usize].residual = [falling + force, rising - force];
        self.links[twin as usize].residual = [rising - force, falling + force];
        let (from, to) = self.ends(link);
        Transfer { from, to, force }
    }
}
