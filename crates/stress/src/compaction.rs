//! Closes up boxes that do not overlap, and keeps their order on both axes.
//!
//! Passes along the two axes take turns. Each shrinks the distance from one box to the next by a fixed share, unless a
//! box beside it is in the way, so that neither axis gets all the room.

use tierline_stages::{GoesOn, LeanSort};

use crate::boxes::{Boxes, along, half, on_axis};

/// What a pass leaves of a distance that nothing holds open.
const SHRINKING: f64 = 0.75;

/// Passes end once no box moves further than this.
const SETTLED: f64 = 0.5;
const MOST_ROUNDS: usize = 60;

/// Boxes that share less than this across the axis can pass each other.
const TOUCH: f64 = 0.015;

impl Boxes {
    /// No box may be fixed.
    pub(crate) fn compact(&mut self, goes_on: GoesOn<'_>) {
        for _ in (0..MOST_ROUNDS).take_while(|_| goes_on()) {
            if self.close_up(0).max(self.close_up(1)) < SETTLED {
                break;
            }
        }
    }

    /// Returns the longest move.
    fn close_up(&mut self, axis: usize) -> f64 {
        let mut order: Vec<usize> = (0..self.count()).collect();
        order.lean_sort_by(|&a, &b| along(self.middles[a], axis).total_cmp(&along(self.middles[b], axis)));
        // From each start across the axis to the next: how far the boxes so far reach along it.
        let mut skyline = vec![(f64::MIN, f64::MIN)];
        let (mut previous, mut longest) = (None, 0.0_f64);
        for index in order {
            let (middle, reach) = (self.middles[index], half(self.sizes[index]));
            let inset = (along(reach, 1 - axis) - TOUCH / 2.0).max(0.0);
            let [start, end] = [-inset, inset].map(|offset| along(middle, 1 - axis) + offset);
            let first = skyline.partition_point(|step| step.0 <= start) - 1;
            let last = skyline.partition_point(|step| step.0 < end).max(first + 1);
            let old = along(middle, axis);
            let wanted = previous.map_or(old, |(was, is): (f64, f64)| is + SHRINKING * (old - was));
            let new = skyline[first..last].iter().fold(wanted, |new, step| new.max(step.1 + along(reach, axis)));
            let after = skyline[last - 1].1;
            skyline.splice(first + 1..last, [(start, new + along(reach, axis)), (end, after)]);
            self.middles[index] = middle + on_axis(axis, new - old);
            (previous, longest) = (Some((old, new)), longest.max(old - new));
        }
        longest
    }
}
