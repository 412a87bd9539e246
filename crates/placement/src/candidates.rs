//! Selects the links along which blocks may be aligned. This generalises Brandes and Köpf's marking of type 1 conflicts
//! to several levels of priority. Linear after a sort.

use tierline_stages::{BlockKind, LeanSort, LinkId, Ordered, PinId};

/// Each level of priority costs a pass over the links, so only this many of the highest levels are told apart.
const MAX_PRIORITY_LEVELS: usize = 8;

/// A link that may be aligned. Arrays hold its left end, then its right.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub pins: [PinId; 2],
    /// The place of each end's block in the order.
    pub ranks: [u32; 2],
    pub channel: usize,
    /// Twice the user's priority, plus 1 for an inner segment: a link with no node at either end.
    pub priority: u64,
}

/// The index in `Order::sides` of the block side that `pin` is on.
pub(crate) fn side_of(graph: &Ordered, pin: PinId) -> usize {
    let pin = graph.graph().pins()[pin];
    pin.face.of(pin.block)
}

/// The links by channel and from top to bottom, without those that cross or touch one of higher priority.
pub(crate) fn candidates(graph: &Ordered, links: &[(LinkId, [PinId; 2])]) -> Vec<Candidate> {
    let layered = graph.graph();
    let candidate = |&(link, pins): &(LinkId, [PinId; 2])| {
        let blocks = pins.map(|pin| layered.pins()[pin].block);
        let continues = blocks.iter().all(|&block| layered.blocks()[block].kind != BlockKind::Node);
        let priority = 2 * u64::from(layered.links()[link].priority) + u64::from(continues);
        Candidate { pins, ranks: blocks.map(|block| graph.ranks()[block]), channel: layered.channel(pins[0]), priority }
    };
    let mut all: Vec<Candidate> = links.iter().map(candidate).collect();
    all.lean_sort_by_key(|link| (link.channel, link.ranks));
    let mut levels: Vec<u64> = all.iter().map(|link| link.priority).filter(|&priority| priority > 0).collect();
    levels.lean_sort_unstable();
    levels.dedup();
    for &level in levels.iter().rev().take(MAX_PRIORITY_LEVELS) {
        let mut kept = Vec::with_capacity(all.len());
        for channel in all.chunk_by(|a, b| a.channel == b.channel) {
            let favored: Vec<[u32; 2]> =
                channel.iter().filter(|link| link.priority == level).map(|link| link.ranks).collect();
            let is_clear = |link: &&Candidate| {
                let (above, below) = favored.split_at(favored.partition_point(|ranks| ranks[0] < link.ranks[0]));
                link.priority >= level
                    || (above.last().is_none_or(|ranks| ranks[1] < link.ranks[1])
                        && below.first().is_none_or(|ranks| ranks[0] > link.ranks[0] && ranks[1] > link.ranks[1]))
            };
            kept.extend(channel.iter().filter(is_clear));
        }
        all = kept;
    }
    all
}
