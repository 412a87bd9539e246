//! Track assignment: orders the trunks of a channel from left to right so that few branches cross them.
//!
//! Trunks whose vertical ranges overlap, directly or through others, form a *component*. A small one is ordered
//! exactly, by dynamic programming over its subsets. A larger one takes next whichever trunk adds the fewest crossings
//! by going first, which is quadratic. A huge one is only sorted, by the rule that is best for links that do not
//! branch.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_stages::{Buckets, LeanSort, Unit};

use crate::channel::{Channel, Wall};
use crate::conflicts::Conflicts;

/// The subsets of this many trunks are still cheap to go through.
const MAX_EXACT: usize = 10;

/// The pairs of this many trunks are still cheap to go through.
const MAX_GREEDY: usize = 3000;

#[derive(Default)]
pub(crate) struct Tracks {
    /// The trunks, left to right.
    pub sorted: Vec<u32>,
    by_top: Vec<u32>,
    /// By trunk: its position in its component.
    places: Vec<u32>,
    /// By trunk: how many trunks that must precede it are not yet placed.
    waiting: Vec<u32>,
    /// By place: the crossings that the trunk adds if it goes before all that remain.
    losses: Vec<i64>,
}

impl Tracks {
    /// Fills `sorted` with an order that keeps the `conflicts` resolved. Trunks that are less than `reach` apart
    /// vertically count as overlapping.
    pub(crate) fn assign(&mut self, channel: &Channel, conflicts: &Conflicts, reach: Unit) {
        let (trunks, precedences) = (&channel.trunks, &conflicts.precedences);
        self.sorted.clear();
        if !conflicts.walls.is_empty() {
            self.sorted.extend(0..trunks.len() as u32);
            let key = |trunk: usize| (conflicts.walls[trunk] == Wall::Right, sort_key(channel, trunk), trunk);
            return self.sorted.lean_sort_unstable_by_key(|&trunk| key(trunk as usize));
        }
        self.by_top.clear();
        self.by_top.extend(0..trunks.len() as u32);
        self.by_top.lean_sort_unstable_by_key(|&trunk| (trunks[trunk as usize].top, trunk));
        self.places.resize(trunks.len(), 0);
        self.waiting.clear();
        self.waiting.resize(trunks.len(), 0);
        for precedence in precedences {
            self.waiting[precedence.trunks[1] as usize] += 1;
        }
        let followers = precedences.iter().map(|precedence| (precedence.trunks[0] as usize, precedence.trunks[1]));
        let followers = if precedences.is_empty() { Buckets::default() } else { Buckets::new(trunks.len(), followers) };
        let mut all = std::mem::take(&mut self.by_top);
        let mut rest = &mut all[..];
        while let Some(&first) = rest.first() {
            let mut bottom = trunks[first as usize].bottom;
            let overlaps = |&&trunk: &&u32| {
                let is_near = trunks[trunk as usize].top < bottom + reach;
                bottom = bottom.max(trunks[trunk as usize].bottom);
                is_near
            };
            let size = rest.iter().take_while(overlaps).count().max(1);
            let (component, tail) = rest.split_at_mut(size);
            self.order_component(channel, component, &followers);
            rest = tail;
        }
        self.by_top = all;
    }

    fn order_component(&mut self, channel: &Channel, component: &mut [u32], followers: &Buckets<u32>) {
        if let [only] = component {
            self.sorted.push(*only);
            return;
        }
        component.lean_sort_unstable_by_key(|&trunk| (sort_key(channel, trunk as usize), trunk));
        for (&trunk, place) in component.iter().zip(0..) {
            self.places[trunk as usize] = place;
        }
        let followers = |trunk: u32| if followers.keys() == 0 { &[][..] } else { &followers[trunk as usize] };
        if component.len() > MAX_GREEDY {
            return self.order_by_rule(component, followers);
        }
        let start = self.sorted.len();
        if self.order_greedily(channel, component, followers) > 0 && component.len() <= MAX_EXACT {
            self.sorted.truncate(start);
            self.order_exactly(channel, component, followers);
        }
    }

    /// Takes the trunks in the order given, except that each waits for those that must precede it.
    fn order_by_rule<'a>(&mut self, component: &[u32], followers: impl Fn(u32) -> &'a [u32]) {
        let free = component.iter().filter(|&&trunk| self.waiting[trunk as usize] == 0);
        let mut ready: BinaryHeap<_> = free.map(|&trunk| Reverse(self.places[trunk as usize])).collect();
        while let Some(Reverse(place)) = ready.pop() {
            self.sorted.push(component[place as usize]);
            for &follower in followers(component[place as usize]) {
                self.waiting[follower as usize] -= 1;
                ready.extend((self.waiting[follower as usize] == 0).then(|| Reverse(self.places[follower as usize])));
            }
        }
    }

    /// Returns how many crossings the order has above the least that each pair allows.
    fn order_greedily<'a>(
        &mut self,
        channel: &Channel,
        component: &[u32],
        followers: impl Fn(u32) -> &'a [u32],
    ) -> i64 {
        self.losses.clear();
        self.losses.resize(component.len(), 0);
        for (place, &first) in component.iter().enumerate() {
            for (other, &second) in component.iter().enumerate().skip(place + 1) {
                let loss = loss(channel, first, second);
                self.losses[if loss > 0 { place } else { other }] += loss.abs();
            }
        }
        let (mut remaining, mut total): (Vec<u32>, i64) = (component.to_vec(), 0);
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
            for &follower in followers(next) {
                self.waiting[follower as usize] -= 1;
            }
            for &other in &remaining {
                let place = self.places[other as usize] as usize;
                if self.losses[place] > 0 {
                    self.losses[place] -= loss(channel, other, next).max(0);
                }
            }
        }
        total
    }

    fn order_exactly<'a>(&mut self, channel: &Channel, component: &[u32], followers: impl Fn(u32) -> &'a [u32]) {
        let count = component.len();
        let (mut losses, mut required) = ([[0; MAX_EXACT]; MAX_EXACT], [0_usize; MAX_EXACT]);
        for (place, &trunk) in component.iter().enumerate() {
            for &follower in followers(trunk) {
                required[self.places[follower as usize] as usize] |= 1 << place;
            }
            for other in (0..count).filter(|&other| other != place) {
                losses[place][other] = loss(channel, trunk, component[other]).max(0);
            }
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
            self.sorted.push(component[best[set].1]);
            set ^= 1 << best[set].1;
        }
    }
}

/// The kinds of trunk, in their best order from left to right.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum TrunkKind {
    /// It has branches only to the left.
    WithinLeftLayer,
    Descending,
    Ascending,
    WithinRightLayer,
}

/// A sort key under which links that do not branch never cross needlessly, and in-layer links nest at their layer.
fn sort_key(channel: &Channel, index: usize) -> (TrunkKind, Unit, Unit) {
    let trunk = &channel.trunks[index];
    match (channel.branches_of(index, Wall::Left).first(), channel.branches_of(index, Wall::Right).first()) {
        (_, None) => (TrunkKind::WithinLeftLayer, trunk.bottom - trunk.top, 0),
        (Some(left), Some(right)) if left.y <= right.y => (TrunkKind::Descending, -left.y, -right.y),
        (Some(left), Some(right)) => (TrunkKind::Ascending, left.y, right.y),
        (None, _) => (TrunkKind::WithinRightLayer, trunk.top - trunk.bottom, 0),
    }
}

/// How many more crossings there are with `first` left of `second` than the other way round.
#[inline]
fn loss(channel: &Channel, first: u32, second: u32) -> i64 {
    let [a, b] = [first, second].map(|trunk| &channel.trunks[trunk as usize]);
    if a.bottom < b.top || b.bottom < a.top {
        return 0;
    }
    let within = |branches: &std::ops::Range<usize>, top: Unit, bottom: Unit| match &channel.branches[branches.clone()]
    {
        [branch] => i64::from(top <= branch.y && branch.y <= bottom),
        branches => {
            (branches.partition_point(|branch| branch.y <= bottom) - branches.partition_point(|branch| branch.y < top))
                as i64
        }
    };
    within(&a.branches[Wall::Right as usize], b.top, b.bottom)
        + within(&b.branches[Wall::Left as usize], a.top, a.bottom)
        - within(&b.branches[Wall::Right as usize], a.top, a.bottom)
        - within(&a.branches[Wall::Left as usize], b.top, b.bottom)
}
