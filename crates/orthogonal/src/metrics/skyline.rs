//! A skyline for visibility: the latest item at each coordinate across a sweep. A query takes a binary search, and an
//! update is linear.

use tierline_stages::Unit;

/// Stretches in rising order, each with its start and its item. Together they cover everything.
#[derive(Default)]
pub(super) struct Skyline {
    stretches: Vec<(Unit, u32)>,
}

impl Skyline {
    /// Shows `item` everywhere.
    pub(super) fn reset(&mut self, item: u32) {
        self.stretches.clear();
        self.stretches.push((Unit::MIN, item));
    }

    /// The items that show from `low` to `high`, both included. One that shows twice is listed twice.
    pub(super) fn visible(&self, low: Unit, high: Unit) -> impl Iterator<Item = u32> {
        let first = self.stretches.partition_point(|stretch| stretch.0 <= low) - 1;
        self.stretches[first..].iter().take_while(move |stretch| stretch.0 <= high).map(|stretch| stretch.1)
    }

    /// Shows `item` from `low` to `high`, both included.
    pub(super) fn cover(&mut self, low: Unit, high: Unit, item: u32) {
        let first = self.stretches.partition_point(|stretch| stretch.0 < low);
        let end = first + self.stretches[first..].iter().take_while(|stretch| stretch.0 <= high + 1).count();
        let new = [(low, item), (high + 1, self.stretches[end - 1].1)];
        let length = self.stretches.len();
        self.stretches.resize(length + new.len(), new[0]);
        self.stretches.copy_within(end..length, first + new.len());
        self.stretches[first..first + new.len()].copy_from_slice(&new);
        self.stretches.truncate(length + new.len() + first - end);
    }
}
