//! A skyline for visibility: the rightmost item at each height, as items are added from left to right.
//!
//! The intervals lie in a gap buffer, so a batch of operations in rising order costs one pass.

use tierline_stages::Unit;

#[derive(Clone, Copy)]
struct Interval {
    top: Unit,
    bottom: Unit,
    item: u32,
}

#[derive(Default)]
pub(crate) struct Skyline {
    /// The intervals above the gap, top to bottom, and those below it, bottom to top. Both ends belong to them.
    above: Vec<Interval>,
    below: Vec<Interval>,
}

impl Skyline {
    /// Moves the gap to just above the first interval that reaches down to `y`.
    fn seek(&mut self, y: Unit) {
        while let Some(interval) = self.above.pop_if(|interval| interval.bottom >= y) {
            self.below.push(interval);
        }
        while let Some(interval) = self.below.pop_if(|interval| interval.bottom < y) {
            self.above.push(interval);
        }
    }

    /// The items that are visible from the right between `top` and `bottom`. One may be listed more than once.
    pub(crate) fn visible(&mut self, top: Unit, bottom: Unit) -> impl Iterator<Item = u32> {
        self.seek(top);
        self.below.iter().rev().take_while(move |interval| interval.top <= bottom).map(|interval| interval.item)
    }

    /// Adds `item`, which hides all earlier ones from `top` to `bottom`.
    pub(crate) fn cover(&mut self, top: Unit, bottom: Unit, item: u32) {
        self.seek(top);
        while let Some(old) = self.below.pop_if(|interval| interval.top <= bottom) {
            if old.top < top {
                self.above.push(Interval { bottom: top - 1, ..old });
            }
            if old.bottom > bottom {
                self.below.push(Interval { top: bottom + 1, ..old });
            }
        }
        self.above.push(Interval { top, bottom, item });
    }
}
