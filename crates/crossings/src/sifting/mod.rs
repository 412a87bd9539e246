//! Moves each block, and each cluster as a whole, to its best place in the sequence (global sifting, after
//! Bachmaier, Brandenburg, Brunner and Hübner 2010). Greedy switch is the variant that stops at the first step which
//! adds crossings.
//!
//! In a large graph, a few blocks chosen by chance hardly affect each other. So the moves of a whole batch are found for
//! the same order, which threads can share, and are then made one by one.

mod best_move;
mod changes;
mod moving_pin;
mod sections;

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use tierline_stages::{BlockId, Buckets, PinId, Random, map_in_order};

use self::best_move::{Finder, Move};
use self::changes::Changes;
use self::sections::Sections;
use crate::arrangement::Arrangement;
use crate::tables::Tables;

/// How many blocks are sifted between two checks of the budget and the observer, so that checking costs little.
const BATCH: usize = 32;

/// From this many blocks on, the moves of a batch are found together. The batch is then this share of all blocks.
const PARALLEL_BLOCKS: usize = 4000;
const BLOCKS_PER_BATCHED: usize = 128;

/// Into how many shares such a batch is split. It is fixed, so that no result depends on the number of threads.
const SHARES: usize = 8;

pub(crate) struct Sifter {
    /// Whether a block stops at the first step that adds crossings.
    greedy: bool,
    sections: Sections,
    /// By block: its pins; for the top border of a cluster, all pins in the cluster that have links to the outside.
    pins: Buckets<PinId>,
    /// By block: those that must precede it, then those that must follow it.
    bounds: [Buckets<BlockId>; 2],
    /// By share of a batch.
    changes: Vec<Mutex<Changes>>,
}

impl Sifter {
    pub(crate) fn new(tables: &Tables<'_>, greedy: bool) -> Self {
        let (graph, count) = (tables.graph, tables.spans.len());
        let mut pins: Vec<(usize, PinId)> =
            PinId::range(graph.pins().len()).map(|pin| (graph.pins()[pin].block.index(), pin)).collect();
        for link in graph.links().iter().filter(|_| graph.clusters().len() > 1) {
            let mut clusters = link.pins.map(|pin| graph.blocks()[graph.pins()[pin].block].cluster);
            while clusters[0] != clusters[1] {
                let end = usize::from(clusters[1] > clusters[0]);
                pins.push((graph.clusters()[clusters[end]].top.index(), link.pins[end]));
                clusters[end] = graph.clusters()[clusters[end]].parent;
            }
        }
        if pins.len() > graph.pins().len() {
            pins[graph.pins().len()..].sort_unstable();
            pins.dedup();
        }
        let (constraints, keys) = (graph.constraints().iter(), if graph.constraints().is_empty() { 0 } else { count });
        let uppers = Buckets::new(keys, constraints.clone().map(|&(upper, lower)| (lower.index(), upper)));
        let lowers = Buckets::new(keys, constraints.map(|&(upper, lower)| (upper.index(), lower)));
        let (sections, pins) = (Sections::new(tables), Buckets::new(count, pins.into_iter()));
        // Two moves that each keep a constraint could break it together.
        let shares = if count >= PARALLEL_BLOCKS && !tables.has_precedences { SHARES } else { 1 };
        let changes = (0..shares).map(|_| Mutex::new(Changes::new(count))).collect();
        Self { greedy, sections, pins, bounds: [uppers, lowers], changes }
    }

    pub(crate) fn batch_size(&self) -> usize {
        if self.changes.len() > 1 { self.pins.keys() / BLOCKS_PER_BATCHED } else { BATCH }
    }

    /// Moves each of `blocks` to a best place, and returns the cost that this is expected to save.
    pub(crate) fn sift(&mut self, state: &mut Arrangement<'_>, blocks: &[BlockId], random: &mut Random) -> i64 {
        let [only] = &self.changes[..] else { return self.sift_together(state, blocks, random) };
        let (mut changes, mut saved) = (only.lock().unwrap_or_else(PoisonError::into_inner), 0);
        for &block in blocks {
            let mut finder = Finder { sifter: self, state, changes: &mut changes, work: 0 };
            let found = finder.best_move(block, random);
            state.work += finder.work;
            saved += found.map_or(0, |found| found.make(state));
        }
        saved
    }

    fn sift_together(&self, state: &mut Arrangement<'_>, blocks: &[BlockId], random: &mut Random) -> i64 {
        let shares = blocks.chunks(blocks.len().div_ceil(SHARES)).zip(&self.changes);
        let shares: Vec<_> = shares.map(|(blocks, changes)| (blocks, changes, random.bits())).collect();
        let found = map_in_order(&shares, true, |&(blocks, changes, seed)| {
            let mut changes = changes.lock().unwrap_or_else(PoisonError::into_inner);
            let (mut finder, mut random) =
                (Finder { sifter: self, state, changes: &mut changes, work: 0 }, Random::new(seed));
            let moves: Vec<Move> = blocks.iter().filter_map(|&block| finder.best_move(block, &mut random)).collect();
            (moves, finder.work)
        });
        let (mut moved, mut saved) = (BTreeSet::new(), 0);
        for (moves, work) in found {
            state.work += work;
            for found in moves {
                // A move is out of date once its target has moved.
                if !moved.contains(&found.target) {
                    moved.extend(found.blocks);
                    saved += found.make(state);
                }
            }
        }
        saved
    }
}

impl Move {
    fn make(self, state: &mut Arrangement<'_>) -> i64 {
        let [first, last] = self.blocks.map(|block| state.ranks[block]);
        state.shift(first..=last, state.ranks[self.target]);
        self.saving.into()
    }
}
