//! Places parallel segments in a given order at their preferred distances, or else as evenly as their room allows.
//!
//! All distances grow step by step toward the preferred ones. A chain of segments that has no room for the next step
//! stays where it is, and the others go on. A step takes two passes of longest paths.

use std::ops::ControlFlow;

use tierline_stages::{Buckets, Unit};

use super::slide_range::SlideRange;
use super::{CENTERING_ROUNDS, Progress};

/// Shares are counted in so many parts.
const WHOLE: Unit = 1024;

/// Each step grows the distances by their value divided by this, which is too little to be seen as uneven.
const STEP_DIVISOR: Unit = 8;

/// The first share, which is a tenth of a unit at the usual spacing.
const FIRST_SHARE: Unit = WHOLE / 100;

/// The distance between two segments. The `low` one has the lower index.
#[derive(Clone, Copy, Default)]
pub(super) struct Separation {
    pub low: usize,
    pub high: usize,
    /// The distance that they must keep, and already have.
    pub least: Unit,
    pub wish: Option<Unit>,
}

impl Separation {
    fn at(&self, share: Unit) -> Unit {
        self.least.max(self.wish.unwrap_or(0) * share / WHOLE)
    }
}

pub(super) struct Separations {
    ranges: Vec<SlideRange>,
    /// By segment: those from its lower neighbours, and those to its higher ones.
    below: Buckets<Separation>,
    above: Buckets<Separation>,
    /// By segment: its line, or its present one while it is `open`.
    lines: Vec<Unit>,
    /// The segments that have had room for every step so far, in order.
    open: Vec<usize>,
}

/// The lowest and the highest line that each segment can have.
type Limits = Vec<[Unit; 2]>;

impl Separations {
    pub(super) fn new(ranges: impl Iterator<Item = SlideRange>, all: Vec<Separation>) -> Self {
        let ranges: Vec<SlideRange> = ranges.collect();
        Self {
            below: Buckets::new(ranges.len(), all.iter().map(|&own| (own.high, own))),
            above: Buckets::new(ranges.len(), all.iter().map(|&own| (own.low, own))),
            lines: ranges.iter().map(|range| range.line).collect(),
            open: (0..ranges.len()).collect(),
            ranges,
        }
    }

    /// The line of each segment. One that has all its preferred distances goes to its best line if it `is_centered`,
    /// and otherwise moves as little as it can.
    pub(super) fn solve(
        mut self,
        is_centered: impl Fn(usize) -> bool,
        progress: Progress<'_>,
    ) -> ControlFlow<(), Vec<Unit>> {
        let (mut share, mut limits, mut tighter) = (0, Limits::new(), Limits::new());
        self.find_limits(share, &mut limits);
        while share < WHOLE {
            progress.poll()?;
            let next = (share + share / STEP_DIVISOR).clamp(FIRST_SHARE, WHOLE);
            self.find_limits(next, &mut tighter);
            let count = self.open.len();
            self.open.retain(|&index| {
                let has_room = tighter[index][0] <= tighter[index][1];
                if !has_room {
                    self.lines[index] = (limits[index][0] + limits[index][1]).div_euclid(2);
                }
                has_room
            });
            if self.open.len() == count {
                (share, limits, tighter) = (next, tighter, limits);
            } else {
                self.find_limits(share, &mut limits);
            }
        }
        for &index in &self.open {
            let lowest = self.below[index].iter().map(|own| self.lines[own.low] + own.at(WHOLE));
            self.lines[index] = lowest.fold(self.lines[index].max(limits[index][0]), Unit::max).min(limits[index][1]);
        }
        self.open.retain(|&index| is_centered(index));
        for _ in 0..CENTERING_ROUNDS {
            for &index in &self.open {
                self.lines[index] = self.best_line(index);
            }
        }
        ControlFlow::Continue(self.lines)
    }

    fn find_limits(&self, share: Unit, limits: &mut Limits) {
        limits.clear();
        limits.extend(self.lines.iter().map(|&line| [line; 2]));
        for &index in &self.open {
            let SlideRange { allowed, comfortable, .. } = self.ranges[index];
            let own = allowed[0] + (comfortable[0] - allowed[0]).max(0) * share / WHOLE;
            limits[index][0] = self.below[index].iter().map(|to| limits[to.low][0] + to.at(share)).fold(own, Unit::max);
        }
        for &index in self.open.iter().rev() {
            let SlideRange { allowed, comfortable, .. } = self.ranges[index];
            let own = allowed[1] - (allowed[1] - comfortable[1]).max(0) * share / WHOLE;
            limits[index][1] =
                self.above[index].iter().map(|to| limits[to.high][1] - to.at(share)).fold(own, Unit::min);
        }
    }

    /// The best line for a segment while all others stay.
    fn best_line(&self, index: usize) -> Unit {
        let mut range = SlideRange { line: self.lines[index], merge_line: None, ..self.ranges[index] };
        let below = self.below[index].iter().map(|own| (own, [self.lines[own.low] + own.at(WHOLE), Unit::MAX]));
        let above = self.above[index].iter().map(|own| (own, [Unit::MIN, self.lines[own.high] - own.at(WHOLE)]));
        for (own, room) in below.chain(above) {
            range.narrow(room, if own.wish.is_some() { room } else { [Unit::MIN, Unit::MAX] });
        }
        range.choose(0)
    }
}
