//! A sparse array of the changes in cost as the sifted block passes each rank.

/// What a crossing costs. It is more than 1 so that a bend can cost a fraction of it.
const CROSSING: i32 = 8;

/// The changes in cost as the moving block passes each rank downward.
pub(super) struct Changes {
    at_rank: Vec<i32>,
    /// One bit for each rank, set if a change was added there.
    pub touched: Vec<u64>,
    /// The ranks with a change, rising, and the change.
    pub events: Vec<(u32, i32)>,
}

impl Changes {
    pub(super) fn new(count: usize) -> Self {
        Self { at_rank: vec![0; count], touched: vec![0; count.div_ceil(64)], events: Vec::new() }
    }

    /// Adds `change` crossings at `rank`.
    #[inline]
    pub(super) fn add(&mut self, rank: u32, change: i32) {
        self.add_scaled(rank, change * CROSSING);
    }

    /// Adds a cost on the scale of [`CROSSING`] at `rank`.
    #[inline]
    pub(super) fn add_scaled(&mut self, rank: u32, change: i32) {
        self.at_rank[rank as usize] += change;
        self.touched[rank as usize / 64] |= 1 << (rank % 64);
    }

    /// Moves the changes into `events`, which leaves the array clear for the next block.
    pub(super) fn collect(&mut self) {
        self.events.clear();
        for (word, bits) in self.touched.iter_mut().enumerate() {
            while *bits != 0 {
                let rank = word * 64 + bits.trailing_zeros() as usize;
                self.events.push((rank as u32, std::mem::take(&mut self.at_rank[rank])));
                *bits &= *bits - 1;
            }
        }
    }
}
