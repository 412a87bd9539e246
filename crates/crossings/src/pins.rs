//! Sorts the free pins of a side by the barycenter of their links' far ends (Schelten 4.1.1), in O(p log p) for p pins.

use smallvec::SmallVec;
use tierline_stages::{BlockId, LeanSort, Order, PinId};

use crate::arrangement::Arrangement;
use crate::merge::insertion_points;
use crate::tables::Neighbor;

/// Greater than the position of any block, so that values near it sort after all others.
const FAR: f64 = 1e10;
/// The most that a pin's slot adds to its block's position. Below 1, so that pins never sort past the next block.
const MAX_SLOT_FRACTION: f64 = 0.9;

/// The elementary steps that sorting a side is charged per pin, on the scale of the search's budget.
const WORK_PER_PIN: u64 = 8;

impl Arrangement<'_> {
    /// Sorts the pins of one side. `height` gives the position in its layer of each block that faces the same channel.
    pub(crate) fn sort_side(&mut self, side: usize, height: impl Fn(&Self, BlockId) -> f64) {
        let pins = self.tables.graph.pins();
        let exact = |far: Neighbor| height(self, far.block) + self.fraction(far.pin);
        let barycenter = |pin: PinId| {
            let (own, partners) = (height(self, pins[pin].block), &self.tables.partners[pin.index()]);
            // Far ends sort in the order met by going around the channel from this pin: those above it in its own
            // layer, nearest first; then the other layer from the top; then its own layer from the bottom.
            let value = |&far: &Neighbor| match exact(far) {
                across if pins[far.pin].face != pins[pin].face => across,
                above if above < own => -1.0 - above,
                below => FAR - below,
            };
            partners.iter().map(value).sum::<f64>() / partners.len().max(1) as f64
        };
        let mut entries: SmallVec<[(f64, PinId); 8]> =
            self.order.sides[side].iter().map(|&pin| (barycenter(pin), pin)).collect();
        for tier in entries.chunk_by_mut(|a, b| pins[a.1].tier == pins[b.1].tier) {
            if tier.iter().any(|entry| pins[entry.1].fixed) {
                merge_free(tier, |pin| pins[pin].fixed);
            } else {
                tier.lean_sort_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
        for (slot, entry) in self.order.sides[side].iter_mut().zip(&entries) {
            *slot = entry.1;
        }
        self.number_side(side);
        self.work += WORK_PER_PIN * entries.len() as u64;
    }

    /// What a pin adds to the position of its block: a number below 1 that rises with its slot.
    #[inline]
    pub(crate) fn fraction(&self, pin: PinId) -> f64 {
        match self.slots[pin] {
            0 => 0.0,
            slot => MAX_SLOT_FRACTION * f64::from(slot) / f64::from(slot + 2),
        }
    }

    /// Sorts every side whose order bears on the count.
    pub(crate) fn sort_pins(&mut self) {
        for side in (0..self.tables.sortable.len()).filter(|&side| self.tables.sortable[side]) {
            self.sort_side(side, |state, block| f64::from(state.ranks[block]));
        }
    }

    /// Sorts the deferred sides and returns the order. Each side sees the order of those sorted before it, so parallel
    /// links end up side by side.
    pub(crate) fn finish(mut self, crossings: u64) -> Order {
        self.order.crossings = Some(crossings);
        for side in (0..self.tables.deferred.len()).filter(|&side| self.tables.deferred[side]) {
            if self.order.sides[side].len() > 1 {
                self.sort_side(side, |state, block| f64::from(state.ranks[block]));
            }
        }
        self.order
    }
}

/// Sorts the free entries by value, and merges them with the fewest inversions into the fixed ones, which keep their
/// order.
fn merge_free(entries: &mut [(f64, PinId)], is_fixed: impl Fn(PinId) -> bool) {
    let (fixed, mut free): (Vec<_>, Vec<_>) = entries.iter().copied().partition(|entry| is_fixed(entry.1));
    free.lean_sort_by(|a, b| a.0.total_cmp(&b.0));
    let values = |entries: &[(f64, PinId)]| entries.iter().map(|entry| entry.0).collect::<Vec<_>>();
    let points = insertion_points(&values(&fixed), &values(&free));
    let (mut next_fixed, mut next_free) = (0, 0);
    for entry in entries {
        let (source, next) = if points.get(next_free) == Some(&next_fixed) {
            (&free, &mut next_free)
        } else {
            (&fixed, &mut next_fixed)
        };
        *entry = source[*next];
        *next += 1;
    }
}
