//! Prefix sums under updates (Fenwick, 1994).

pub(super) struct Fenwick(Vec<i32>);

impl Fenwick {
    pub(super) fn new(entries: usize) -> Self {
        Self(vec![0; entries + 1])
    }

    pub(super) fn add(&mut self, index: usize, change: i32) {
        let mut slot = index + 1;
        while let Some(sum) = self.0.get_mut(slot) {
            *sum += change;
            slot += slot & slot.wrapping_neg();
        }
    }

    /// The sum of the first `count` entries.
    pub(super) fn sum(&self, mut count: usize) -> i32 {
        let mut sum = 0;
        while count > 0 {
            sum += self.0[count];
            count &= count - 1;
        }
        sum
    }
}
