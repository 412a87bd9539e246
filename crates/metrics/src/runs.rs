//! Merges the axis-parallel segments of each net into the lines that a reader sees. Takes O(n log n).

use crate::geometry::{Axis, Segment};

/// Lines are snapped to this many steps per unit, so that rounding noise does not keep them apart.
const STEPS: f64 = 1024.0;

/// A stretch of a net along one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) axis: Axis,
    pub(crate) net: usize,
    /// The number of a route that has a part in it.
    pub(crate) route: usize,
    /// The coordinate on the other axis.
    pub(crate) line: f64,
    pub(crate) start: f64,
    pub(crate) end: f64,
}

impl Run {
    /// The run of `segment`, unless that is slanted or a point.
    pub(crate) fn new(segment: &Segment, net: usize, route: usize) -> Option<Self> {
        let axis = segment.axis()?;
        let (from, to) = (snap(axis.of(segment.from)), snap(axis.of(segment.to)));
        let line = snap(axis.other().of(segment.from));
        (from != to).then_some(Self { axis, net, route, line, start: from.min(to), end: from.max(to) })
    }
}

pub(crate) fn snap(coordinate: f64) -> f64 {
    // Adding zero turns -0 into 0, which a total order would tell apart.
    (coordinate * STEPS).round() / STEPS + 0.0
}

/// Joins the runs of one net that touch on one line. The result is sorted by net.
pub(crate) fn merge(runs: Vec<Run>) -> Vec<Run> {
    merge_by(runs, |_| 0.0)
}

/// Like [`merge`]. A joined run has the route of the part for which `key` is least.
pub(crate) fn merge_by(mut runs: Vec<Run>, key: impl Fn(&Run) -> f64) -> Vec<Run> {
    runs.sort_by(|a, b| {
        (a.net, a.axis).cmp(&(b.net, b.axis)).then(a.line.total_cmp(&b.line)).then(a.start.total_cmp(&b.start))
    });
    runs.dedup_by(|next, kept| {
        let touches = (next.net, next.axis, next.line) == (kept.net, kept.axis, kept.line) && next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
            kept.route = if key(next) < key(kept) { next.route } else { kept.route };
        }
        touches
    });
    runs
}
