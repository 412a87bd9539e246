//! The events of a line that sweeps over intervals.

/// The line reaches the start or the end of an interval.
pub(crate) struct Event {
    pub(crate) position: f64,
    pub(crate) bound: Bound,
    /// The number of the interval.
    pub(crate) rank: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bound {
    Start,
    End,
}

/// The events of `intervals`, in the order of the sweep. At one position, those of the bound `first` come first.
pub(crate) fn events(intervals: impl Iterator<Item = (f64, f64)>, first: Bound) -> Vec<Event> {
    let mut events = Vec::with_capacity(2 * intervals.size_hint().0);
    for (rank, (start, end)) in intervals.enumerate() {
        events.push(Event { position: start, bound: Bound::Start, rank });
        events.push(Event { position: end, bound: Bound::End, rank });
    }
    let tie_break = |event: &Event| (event.bound != first, event.rank);
    events.sort_unstable_by(|a, b| a.position.total_cmp(&b.position).then_with(|| tie_break(a).cmp(&tie_break(b))));
    events
}
