//! A shortcut for degenerate pivots, which move nothing and are most of the pivots in a layering.
//!
//! Such a pivot needs just one tight arc across the cut, and there usually is one close to the arc that leaves. A
//! breadth-first search from there finds it without listing either side.

use crate::network::Network;
use crate::tree::Tree;

/// A side of less volume than this is listed about as quickly as it is probed.
const MIN_VOLUME: usize = 256;

/// A probe gives up after one step for this many links of the smaller side, which bounds what a failure wastes.
const LINKS_PER_STEP: usize = 4;

#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The neighbour that the search came from.
    previous: u32,
    is_in_subtree: bool,
}

/// Holds the queue, to reuse it.
#[derive(Default)]
pub(crate) struct Probe {
    queue: Vec<Visit>,
}

impl Probe {
    /// An entering arc for a degenerate pivot, if one is near: a tight link out of the subtree of `top` whose residual
    /// capacity takes the whole excess.
    pub(crate) fn find(&mut self, network: &mut Network, tree: &Tree, top: u32) -> Option<u32> {
        let volume = tree.smaller_volume(top) as usize;
        if volume < MIN_VOLUME {
            return None;
        }
        let mut steps = 0;
        let found = self.search(network, tree, top, volume / LINKS_PER_STEP, &mut steps);
        network.spend(steps);
        found
    }

    fn search(&mut self, network: &Network, tree: &Tree, top: u32, limit: usize, steps: &mut usize) -> Option<u32> {
        let cut = tree.node(top);
        self.queue.clear();
        self.queue.push(Visit { node: top, previous: cut.parent, is_in_subtree: true });
        self.queue.push(Visit { node: cut.parent, previous: top, is_in_subtree: false });
        let mut done = 0;
        while let Some(&Visit { node, previous, is_in_subtree }) = self.queue.get(done) {
            done += 1;
            let cost = 1 + network.links_of(node).len();
            if *steps + cost > limit {
                return None;
            }
            *steps += cost;
            for link in network.blocking_links(node, (cut.force > 0) == is_in_subtree, cut.excess()) {
                let other = network.link(link).other;
                let hangs_from = |child: u32, parent: u32| child != top && tree.node(child).parent == parent;
                let is_inner = hangs_from(other, node) || hangs_from(node, other);
                if !is_inner && *steps < limit && tree.is_below(other, top, steps) != is_in_subtree {
                    return Some(if is_in_subtree { link } else { network.link(link).twin });
                }
            }
            let onward = tree.neighbors(node).filter(|&next| next != previous);
            self.queue.extend(onward.map(|next| Visit { node: next, previous: node, is_in_subtree }));
        }
        None
    }
}
