//! Finds the best place for one block.
//!
//! The change in crossings when the moving block passes another does not depend on which blocks it has passed before.
//! So one pass over the nets of its channels notes each change at the rank where it happens, and a running sum finds
//! the best place. That takes time linear in those nets for each of its pins.

use std::cell::LazyCell;
use std::ops::RangeInclusive;

use tierline_stages::{BlockId, BlockKind, Face, PinId, Random, Tier};

use super::Sifter;
use super::changes::Changes;
use super::moving_pin::MovingPin;
use crate::arrangement::Arrangement;

/// The cost of a link that cannot be straight, on the scale on which a crossing costs 8. It is less at a side with many
/// links, since few of those could be straight anyway.
const BENT_LINK: i32 = 12;

#[derive(Clone, Copy)]
pub(super) struct Move {
    /// The first and the last block that move: the top and bottom of a cluster, or one block twice.
    pub blocks: [BlockId; 2],
    /// The last block that they pass.
    pub target: BlockId,
    pub saving: i32,
}

pub(super) struct Finder<'a> {
    pub sifter: &'a Sifter,
    pub state: &'a Arrangement<'a>,
    pub changes: &'a mut Changes,
    /// The elementary steps spent so far.
    pub work: u64,
}

impl Finder<'_> {
    /// A best move for `block`, chosen by chance among equals; none if it should stay.
    pub(super) fn best_move(&mut self, block: BlockId, random: &mut Random) -> Option<Move> {
        let (state, sifter) = (self.state, self.sifter);
        let (graph, info) = (state.tables.graph, state.tables.graph.blocks()[block]);
        if info.kind == BlockKind::Bottom || (info.kind != BlockKind::Top && sifter.pins[block.index()].is_empty()) {
            return None;
        }
        let last = if info.kind == BlockKind::Top { graph.clusters()[info.cluster].bottom } else { block };
        let own = state.ranks[block]..=state.ranks[last];
        let base = sifter.sections.bases[graph.surrounding(block)];
        let weight = state.tables.weights[block] * (1 + i32::from(last != block));
        for channel in info.first as usize + 1..=info.last as usize {
            self.note_through_channel(channel.wrapping_add_signed(base), weight, &own);
        }
        for index in 0..sifter.pins[block.index()].len() {
            let pin = sifter.pins[block.index()][index];
            let section = graph.channel(pin).wrapping_add_signed(sifter.sections.bases[graph.cluster_at(pin)]);
            self.note_passing(section, pin, &own);
            self.note_pin(section, pin, &own);
        }
        self.changes.collect();
        self.work += (8 + 2 * self.changes.events.len() + self.changes.touched.len() / 2) as u64;
        let (change, target) = self.best_place(block, &own, random);
        target.map(|rank| Move { blocks: [block, last], target: state.order.sequence[rank as usize], saving: -change })
    }

    /// Notes the changes in a channel that the moving block passes through: it crosses each net there while it is
    /// between the net's highest and lowest end.
    fn note_through_channel(&mut self, section: usize, weight: i32, own: &RangeInclusive<u32>) {
        let state = self.state;
        let pins = state.tables.graph.pins();
        let mut note = |low: u32, high: u32| {
            if !own.contains(&low) && !own.contains(&high) {
                self.changes.add(low, weight);
                self.changes.add(high, -weight);
            }
        };
        for [left, right] in
            self.sifter.sections.links[section].iter().map(|ends| ends.map(|end| state.ranks[end.block]))
        {
            note(left.min(right), left.max(right));
        }
        for &net in &self.sifter.sections.nets[section] {
            let ranks = state.tables.graph.net(net).iter().map(|&pin| state.ranks[pins[pin].block]);
            let (low, high) = ranks.fold((u32::MAX, 0), |(low, high), rank| (low.min(rank), high.max(rank)));
            note(low, high);
        }
        self.work +=
            (1 + 2 * self.sifter.sections.links[section].len() + 4 * self.sifter.sections.nets[section].len()) as u64;
    }

    /// Notes the changes in crossings and bends between the net of a moving pin and the blocks that pass through its
    /// channel.
    fn note_passing(&mut self, section: usize, pin: PinId, own: &RangeInclusive<u32>) {
        let state = self.state;
        let (graph, sections, changes) = (state.tables.graph, &self.sifter.sections, &mut *self.changes);
        let net = graph.net_of(pin);
        let rank_of = |pin: PinId| state.ranks[graph.pins()[pin].block];
        let (mut low, mut high, mut is_first) = (u32::MAX, 0, true);
        for &other in graph.net(net) {
            match rank_of(other) {
                rank if own.contains(&rank) => is_first &= other >= pin,
                rank => (low, high) = (low.min(rank), high.max(rank)),
            }
        }
        // A passing block is crossed while it lies between the moving pin and the rest of its net.
        let (mut above, mut below) = (None, u32::MAX);
        for &block in sections.passing[section].iter().filter(|_| is_first && low <= high) {
            let rank = state.ranks[block];
            changes.add(rank, state.tables.weights[block] * (i32::from(rank > high) - i32::from(rank < low)));
            (above, below) = (
                above.max(Some(rank).filter(|&rank| rank < low)),
                below.min(if rank > high { rank } else { u32::MAX }),
            );
        }
        // Only a link that crosses no passing block can be straight, so passing the nearest one costs a bend.
        let most_pins_on_side = graph
            .net(net)
            .iter()
            .map(|&pin| state.order.sides[graph.pins()[pin].face.of(graph.pins()[pin].block)].len())
            .max()
            .unwrap_or(1);
        let bend = if self.sifter.greedy { 0 } else { 2 * BENT_LINK / most_pins_on_side.max(2) as i32 };
        if let Some(rank) = above {
            changes.add_scaled(rank, -bend);
        }
        if below < u32::MAX {
            changes.add_scaled(below, bend);
        }
    }

    /// Notes the changes in crossings between the net of a moving pin and the other nets of its channel.
    fn note_pin(&mut self, section: usize, pin: PinId, own: &RangeInclusive<u32>) {
        let state = self.state;
        let (graph, sections, changes) = (state.tables.graph, &self.sifter.sections, &mut *self.changes);
        let (net, face) = (graph.net_of(pin), graph.pins()[pin].face);
        let moving_pin = LazyCell::new(|| MovingPin::new(state, pin, own));
        let near = usize::from(face == Face::West);
        if let Some(ends) = state.tables.simple_ends(net) {
            let far = state.key_of(ends[1 - near]);
            for link in &sections.links[section] {
                let other = state.key(link[1 - near]);
                changes.add(state.ranks[link[near].block], i32::from(other > far) - i32::from(other < far));
            }
        } else {
            for link in &sections.links[section] {
                moving_pin.note(&link.map(|end| end.pin), changes);
            }
        }
        for &other in sections.nets[section].iter().filter(|&&other| other != net) {
            moving_pin.note(graph.net(other), changes);
        }
        let size = graph.net(net).len();
        self.work += (4
            + sections.passing[section].len()
            + (size - 1).max(1) * (2 * sections.links[section].len())
            + 6 * size * sections.nets[section].len()) as u64;
    }

    /// The best change in cost, and the rank that the moving blocks must pass for it; no rank if they should stay.
    /// Inner clusters are passed only as wholes.
    fn best_place(&self, block: BlockId, own: &RangeInclusive<u32>, random: &mut Random) -> (i32, Option<u32>) {
        let state = self.state;
        let (events, allowed) = (&self.changes.events, self.allowed_ranks(block));
        let (mut best, mut ties) = ((0, None), 1);
        let mut consider = |change: i32, rank: u32| {
            if change > best.0 {
                return !self.sifter.greedy;
            }
            ties = if change < best.0 { 1 } else { ties + 1 };
            if change < best.0 || (!self.sifter.greedy && random.below(ties) == 0) {
                best = (change, Some(rank));
            }
            true
        };
        if state.tables.graph.clusters().len() == 1 {
            let start = events.partition_point(|event| event.0 < *own.start());
            let mut sum = 0;
            for &(rank, change) in events[start..].iter().filter(|event| event.0 > *own.end()) {
                sum += change;
                if rank >= allowed.end || !consider(sum, rank) {
                    break;
                }
            }
            sum = 0;
            for &(rank, change) in events[..start].iter().rev() {
                sum -= change;
                if rank < allowed.start || !consider(sum, rank) {
                    break;
                }
            }
            return best;
        }
        let around = state.tables.graph.surrounding(block);
        let mut below = events[events.partition_point(|event| event.0 <= *own.end())..].iter().peekable();
        let mut sum = 0;
        while let Some(&(rank, change)) = below.next().filter(|event| allowed.contains(&event.0)) {
            let end = *state.sibling_at(rank, around).end();
            sum +=
                change + std::iter::from_fn(|| below.next_if(|event| event.0 <= end)).map(|event| event.1).sum::<i32>();
            if !consider(sum, end) {
                break;
            }
        }
        let mut above = events[..events.partition_point(|event| event.0 < *own.start())].iter().rev().peekable();
        let mut sum = 0;
        while let Some(&(rank, change)) = above.next().filter(|event| allowed.contains(&event.0)) {
            let start = *state.sibling_at(rank, around).start();
            sum -= change
                + std::iter::from_fn(|| above.next_if(|event| event.0 >= start)).map(|event| event.1).sum::<i32>();
            if !consider(sum, start) {
                break;
            }
        }
        best
    }

    /// The ranks that `block` may pass without leaving its cluster or tier, or breaking a constraint.
    fn allowed_ranks(&self, block: BlockId) -> std::ops::Range<u32> {
        let state = self.state;
        let (graph, sequence) = (state.tables.graph, &state.order.sequence);
        if !state.tables.is_restricted {
            return 0..u32::MAX;
        }
        let (around, tier) = (graph.surrounding(block), graph.blocks()[block].tier);
        let cluster = graph.clusters()[around];
        let (mut start, mut end) = if around.index() == 0 {
            (0, sequence.len() as u32)
        } else {
            (state.ranks[cluster.top] + 1, state.ranks[cluster.bottom])
        };
        // Only gates are in the outer tiers, and never clusters, so each tier is one run of the sequence.
        if !state.tables.has_precedences {
            return start..end;
        }
        let is_outer = |rank: u32, outer: Tier| graph.blocks()[sequence[rank as usize]].tier == outer;
        let first_middle = (start..end).find(|&rank| !is_outer(rank, Tier::Upper)).unwrap_or(end);
        let first_lower = (start..end).rfind(|&rank| !is_outer(rank, Tier::Lower)).map_or(start, |rank| rank + 1);
        (start, end) = match tier {
            Tier::Upper => (start, first_middle),
            Tier::Middle => (first_middle, first_lower),
            Tier::Lower => (first_lower, end),
        };
        if self.sifter.bounds[0].keys() > 0 {
            let ranks = |which: usize| {
                self.sifter.bounds[which][block.index()]
                    .iter()
                    .map(|&other| state.sibling_at(state.ranks[other], around))
            };
            start = ranks(0).fold(start, |start, upper| start.max(upper.end() + 1));
            end = ranks(1).fold(end, |end, lower| end.min(*lower.start()));
        }
        start..end
    }
}
