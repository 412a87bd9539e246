//! An order while it is being improved, with the indices that sweeping, sifting and counting look up.

use std::ops::RangeInclusive;

use tierline_stages::{BlockId, Buckets, ClusterId, Order, PinId};

use crate::tables::{Neighbor, Tables};

pub(crate) struct Arrangement<'a> {
    pub tables: &'a Tables<'a>,
    pub order: Order,
    /// By block: its index in the sequence of all blocks.
    pub ranks: Vec<u32>,
    /// By pin: its index on its side. It is 0 on a side whose sorting is deferred (see [`Tables::deferred`]).
    pub slots: Vec<u32>,
    /// The blocks of each layer, if `rows_are_current`.
    pub rows: Buckets<BlockId>,
    pub rows_are_current: bool,
    /// The elementary steps spent so far.
    pub work: u64,
    /// Scratch space of `refresh_rows`: the next free index of each row.
    filled: Vec<u32>,
}

impl<'a> Arrangement<'a> {
    pub(crate) fn new(tables: &'a Tables<'a>, order: Order) -> Self {
        let (ranks, rows) = (order.ranks(), tables.graph.rows(&order.sequence));
        let (slots, filled) = (vec![0; tables.graph.pins().len()], vec![0; rows.keys()]);
        let mut arrangement = Self { tables, order, ranks, slots, rows, rows_are_current: true, work: 0, filled };
        arrangement.number_pins();
        arrangement
    }

    /// Goes back to an order that was saved from this arrangement.
    pub(crate) fn restore(&mut self, saved: &Order) {
        self.order.sequence.copy_from_slice(&saved.sequence);
        self.renumber();
        if self.tables.sortable.contains(&true) {
            self.order.sides.values_mut().copy_from_slice(saved.sides.values());
            self.number_pins();
        }
    }

    pub(crate) fn save(&self, saved: &mut Order) {
        saved.sequence.copy_from_slice(&self.order.sequence);
        saved.sides.values_mut().copy_from_slice(self.order.sides.values());
    }

    /// Repairs a changed sequence so that it keeps clusters, tiers and constraints, and updates the ranks.
    pub(crate) fn adopt_sequence(&mut self) {
        if self.tables.is_restricted {
            self.tables.graph.arrange(&mut self.order.sequence);
        }
        self.renumber();
    }

    pub(crate) fn renumber(&mut self) {
        for (rank, &block) in self.order.sequence.iter().enumerate() {
            self.ranks[block] = rank as u32;
        }
        self.rows_are_current = false;
    }

    fn number_pins(&mut self) {
        for side in (0..self.tables.deferred.len()).filter(|&side| !self.tables.deferred[side]) {
            self.number_side(side);
        }
    }

    pub(crate) fn number_side(&mut self, side: usize) {
        for (slot, &pin) in self.order.sides[side].iter().enumerate() {
            self.slots[pin] = slot as u32;
        }
    }

    pub(crate) fn refresh_rows(&mut self) {
        if std::mem::replace(&mut self.rows_are_current, true) {
            return;
        }
        let mut start = 0;
        for (filled, row) in self.filled.iter_mut().zip(self.rows.iter()) {
            (*filled, start) = (start, start + row.len() as u32);
        }
        let cells = self.rows.values_mut();
        for &block in &self.order.sequence {
            let [first, last] = self.tables.spans[block];
            for filled in &mut self.filled[first as usize..=last as usize] {
                cells[*filled as usize] = block;
                *filled += 1;
            }
        }
        self.work += cells.len() as u64;
    }

    /// A key that orders the pins on one side of a channel from top to bottom: the block's rank in the high half, and
    /// the pin's slot in the low half. Keys of different pins differ by at least 2, or are equal.
    #[inline]
    pub(crate) fn key(&self, Neighbor { block, pin }: Neighbor) -> u64 {
        u64::from(self.ranks[block]) << 32 | u64::from(self.slots[pin]) << 1
    }

    #[inline]
    pub(crate) fn key_of(&self, pin: PinId) -> u64 {
        self.key(Neighbor { block: self.tables.graph.pins()[pin].block, pin })
    }

    /// The ranks taken by that direct member of `cluster`, a block or an inner cluster, which contains the block at
    /// `rank`.
    #[inline]
    pub(crate) fn sibling_at(&self, rank: u32, cluster: ClusterId) -> RangeInclusive<u32> {
        let graph = self.tables.graph;
        let mut ranks = rank..=rank;
        if graph.clusters().len() > 1 {
            let mut inner = graph.blocks()[self.order.sequence[rank as usize]].cluster;
            while inner > cluster {
                let around = graph.clusters()[inner];
                (ranks, inner) = (self.ranks[around.top]..=self.ranks[around.bottom], around.parent);
            }
        }
        ranks
    }

    /// Moves the blocks at the ranks `own` just past the rank `target`.
    pub(crate) fn shift(&mut self, own: RangeInclusive<u32>, target: u32) {
        let (start, end, target) = (*own.start() as usize, *own.end() as usize, target as usize);
        let (low, high) = (start.min(target), end.max(target));
        let changed = &mut self.order.sequence[low..=high];
        if target > end {
            changed.rotate_left(end - start + 1)
        } else {
            changed.rotate_right(end - start + 1)
        }
        for (rank, &block) in (low as u32..).zip(changed.iter()) {
            self.ranks[block] = rank;
        }
        self.work += changed.len() as u64 / 2;
        self.rows_are_current = false;
    }
}
