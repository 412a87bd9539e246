//! Orders the trunks of a channel from left to right so that few taps cross them.
//!
//! Trunks that overlap form a tangle. A small tangle is ordered exactly, by dynamic programming over its subsets. A
//! larger one takes next whichever trunk loses least by going first, which is quadratic; a huge one is only sorted
//! by the rule that is best for plain links.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_pipeline::{Buckets, LeanSort, Unit};

use crate::channel::Channel;
use crate::conflicts::Demand;

/// The subsets of this many trunks are still cheap to go through.
const MOST_EXACT: usize = 10;

/// The pairs of this many trunks are still cheap to go through.
const MOST_WEIGHED: usize = 3000;

#[derive(Default)]
pub(crate) struct Tracks {
    /// The trunks, left to right.
    pub sorted: Vec<u32>,
    by_top: Vec<u32>,
    /// By trunk: its position in its tangle.
    places: Vec<u32>,
    /// By trunk: how many trunks that must precede it are not yet placed.
    waiting: Vec<u32>,
    /// By place: the crossings that the trunk adds if it goes before all that remain.
    losses: Vec<i64>,
}

impl Tracks {
    pub(crate) fn assign(&mut self, channel: &Channel, demands: &[Demand], reach: Unit) {
        let trunks = &channel.trunks;
        self.sorted.clear();
        self.by_top.clear();
        self.by_top.extend(0..trunks.len() as u32);
        self.by_top.lean_sort_unstable_by_key(|&trunk| (trunks[trunk as usize].top, trunk));
        self.places.resize(trunks.len(), 0);
        self.waiting.clear();
        self.waiting.resize(trunks.len(), 0);
        demands.iter().for_each(|demand| self.waiting[demand.trunks[1] as usize] += 1);
        let followers = demands.iter().map(|demand| (demand.trunks[0] as usize, demand.trunks[1]));
        let followers = if demands.is_empty() { Buckets::default() } else { Buckets::new(trunks.len(), followers) };
        let mut all = std::mem::take(&mut self.by_top);
        let mut rest = &mut all[..];
        while let Some(&first) = rest.first() {
            let mut bottom = trunks[first as usize].bottom;
            let overlaps = |&&trunk: &&u32| {
                (trunks[trunk as usize].top < bottom + reach, bottom = bottom.max(trunks[trunk as usize].bottom)).0
            };
            let size = rest.iter().take_while(overlaps).count().max(1);
            let (tangle, tail) = rest.split_at_mut(size);
            self.order_tangle(channel, tangle, &followers);
            rest = tail;
        }
        self.by_top = all;
    }

    fn order_tangle(&mut self, channel: &Channel, tangle: &mut [u32], followers: &Buckets<u32>) {
        if let [only] = tangle {
            self.sorted.push(*only);
            return;
        }
        tangle.lean_sort_unstable_by_key(|&trunk| (usual_place(channel, trunk as usize), trunk));
        tangle.iter().zip(0..).for_each(|(&trunk, place)| self.places[trunk as usize] = place);
        let followers = |trunk: u32| if followers.keys() == 0 { &[][..] } else { &followers[trunk as usize] };
        if tangle.len() > MOST_WEIGHED {
            return self.order_by_rule(tangle, followers);
        }
        let start = self.sorted.len();
        if self.order_greedily(channel, tangle, followers) > 0 && tangle.len() <= MOST_EXACT {
            self.sorted.truncate(start);
            self.order_exactly(channel, tangle, followers);
        }
    }

    fn order_by_rule<'a>(&mut self, tangle: &[u32], followers: impl Fn(u32) -> &'a [u32]) {
        let free = tangle.iter().filter(|&&trunk| self.waiting[trunk as usize] == 0);
        let mut ready: BinaryHeap<_> = free.map(|&trunk| Reverse(self.places[trunk as usize])).collect();
        while let Some(Reverse(place)) = ready.pop() {
            self.sorted.push(tangle[place as usize]);
            for &follower in followers(tangle[place as usize]) {
                self.waiting[follower as usize] -= 1;
                ready.extend((self.waiting[follower as usize] == 0).then(|| Reverse(self.places[follower as usize])));
            }
        }
    }

    /// Returns how many crossings the order has above the least that each pair allows.
    fn order_greedily<'a>(&mut self, channel: &Channel, tangle: &[u32], followers: impl Fn(u32) -> &'a [u32]) -> i64 {
        self.losses.clear();
        self.losses.resize(tangle.len(), 0);
        for (place, &first) in tangle.iter().enumerate() {
            for (other, &second) in tangle.iter().enumerate().skip(place + 1) {
                let loss = loss(channel, first, second);
                self.losses[if loss > 0 { place } else { other }] += loss.abs();
            }
        }
        let (mut remaining, mut total): (Vec<u32>, i64) = (tangle.to_vec(), 0);
        let loss_of = |tracks: &Self, trunk: u32| tracks.losses[tracks.places[trunk as usize] as usize];
        while !remaining.is_empty() {
            let mut free = remaining.iter().enumerate().filter(|&(_, &trunk)| self.waiting[trunk as usize] == 0);
            let harmless = free.clone().find(|&(_, &trunk)| loss_of(self, trunk) == 0);
            let index = harmless
                .or_else(|| free.by_ref().min_by_key(|&(_, &trunk)| loss_of(self, trunk)))
                .map_or(0, |found| found.0);
            let next = remaining.remove(index);
            total += loss_of(self, next);
            self.sorted.push(next);
            followers(next).iter().for_each(|&follower| self.waiting[follower as usize] -= 1);
            for &other in &remaining {
                let place = self.places[other as usize] as usize;
                if self.losses[place] > 0 {
                    self.losses[place] -= loss(channel, other, next).max(0);
                }
            }
        }
        total
    }

    fn order_exactly<'a>(&mut self, channel: &Channel, tangle: &[u32], followers: impl Fn(u32) -> &'a [u32]) {
        let count = tangle.len();
        let (mut losses, mut required) = ([[0; MOST_EXACT]; MOST_EXACT], [0_usize; MOST_EXACT]);
        for (place, &trunk) in tangle.iter().enumerate() {
            followers(trunk)
                .iter()
                .for_each(|&follower| required[self.places[follower as usize] as usize] |= 1 << place);
            (0..count)
                .filter(|&other| other != place)
                .for_each(|other| losses[place][other] = loss(channel, trunk, tangle[other]).max(0));
        }
        // By set of trunks that remain: the least loss among them, and the trunk to take first for it.
        let mut best = vec![(0, 0); 1 << count];
        for set in 1..best.len() {
            let members = (0..count).filter(|place| set >> place & 1 == 1);
            let free = members.clone().filter(|&place| required[place] & set == 0);
            let total = |place: usize| {
                best[set ^ 1 << place].0 + members.clone().map(|other| losses[place][other]).sum::<i64>()
            };
            best[set] = free.map(|place| (total(place), place)).min().unwrap_or((0, set.trailing_zeros() as usize));
        }
        let mut set = best.len() - 1;
        while set > 0 {
            self.sorted.push(tangle[best[set].1]);
            set ^= 1 << best[set].1;
        }
    }
}

/// Sorts trunks so that plain links do not cross needlessly, and so that in-layer links nest at their wall.
fn usual_place(channel: &Channel, index: usize) -> (u8, Unit) {
    let trunk = &channel.trunks[index];
    match (channel.taps_of(index, 0).first(), channel.taps_of(index, 1).first()) {
        (_, None) => (0, trunk.bottom - trunk.top),
        (Some(left), Some(right)) if left.y <= right.y => (1, -left.y),
        (Some(left), Some(_)) => (2, left.y),
        (None, _) => (3, trunk.top - trunk.bottom),
    }
}

/// How many more crossings there are with `first` left of `second` than the other way round.
#[inline]
fn loss(channel: &Channel, first: u32, second: u32) -> i64 {
    let [a, b] = [first, second].map(|trunk| &channel.trunks[trunk as usize]);
    if a.bottom < b.top || b.bottom < a.top {
        return 0;
    }
    let within = |taps: &std::ops::Range<usize>, top: Unit, bottom: Unit| match &channel.taps[taps.clone()] {
        [tap] => i64::from(top <= tap.y && tap.y <= bottom),
        taps => (taps.partition_point(|tap| tap.y <= bottom) - taps.partition_point(|tap| tap.y < top)) as i64,
    };
    within(&a.taps[1], b.top, b.bottom) + within(&b.taps[0], a.top, a.bottom)
        - within(&b.taps[1], a.top, a.bottom)
        - within(&a.taps[0], b.top, b.bottom)
}
