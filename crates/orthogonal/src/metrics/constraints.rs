//! The constraint graph of a compaction: least distances between coordinates, as difference constraints between
//! variables.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_stages::{Buckets, Unit};

use super::drawing::{Rule, Variables};

/// Demands `values[high] - values[low] >= gap`, and charges `weight` for each unit of that difference.
#[derive(Clone, Copy)]
pub(super) struct Constraint {
    pub(super) low: u32,
    pub(super) high: u32,
    pub(super) gap: Unit,
    pub(super) weight: i64,
}

impl Constraint {
    /// The constraint for `rule`. If the two coordinates are already nearer than it says, it only keeps them from
    /// coming nearer.
    pub(super) fn new(variables: &Variables, rule: Rule, weight: i64) -> Self {
        let gap = rule.gap.min(variables.at(rule.high) - variables.at(rule.low)) + rule.low.offset - rule.high.offset;
        Self { low: variables.leader(rule.low), high: variables.leader(rule.high), gap, weight }
    }

    pub(super) fn slack(&self, values: &[Unit]) -> Unit {
        values[self.high as usize] - values[self.low as usize] - self.gap
    }
}

/// Leaves one constraint for each ordered pair of different variables, in linear time.
pub(super) fn merge(variables: usize, constraints: &[Constraint]) -> Vec<Constraint> {
    let proper = constraints.iter().filter(|constraint| constraint.low != constraint.high);
    let by_low = Buckets::new(variables, proper.map(|&constraint| (constraint.low as usize, constraint)));
    let (mut merged, mut latest) = (Vec::<Constraint>::with_capacity(constraints.len()), vec![usize::MAX; variables]);
    for next in by_low.values() {
        if let Some(same) = merged.get_mut(latest[next.high as usize]).filter(|same| same.low == next.low) {
            (same.gap, same.weight) = (same.gap.max(next.gap), same.weight + next.weight);
        } else {
            latest[next.high as usize] = merged.len();
            merged.push(*next);
        }
    }
    merged
}

/// Lowers all `values`, which meet the constraints, as far as they go without falling below the least of them.
///
/// No slack is negative, so this is Dijkstra's algorithm on the slacks.
pub(super) fn push_low(values: &mut [Unit], constraints: &[Constraint]) {
    let steps = constraints.iter().map(|rule| (rule.low as usize, (rule.high as usize, rule.slack(values))));
    let steps = Buckets::new(values.len(), steps);
    let floor = values.iter().copied().min().unwrap_or(0);
    let mut falls: Vec<Unit> = values.iter().map(|value| value - floor).collect();
    let mut queue: BinaryHeap<_> = falls.iter().copied().zip(0..).map(Reverse).collect();
    while let Some(Reverse((fall, variable))) = queue.pop() {
        if fall > falls[variable] {
            continue;
        }
        values[variable] -= fall + floor;
        for &(next, slack) in &steps[variable] {
            if fall + slack < falls[next] {
                falls[next] = fall + slack;
                queue.push(Reverse((fall + slack, next)));
            }
        }
    }
}
