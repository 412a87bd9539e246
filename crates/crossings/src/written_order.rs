//! Puts the branches of forks back into their written order, wherever that costs no crossing. Each trial exchanges or
//! mirrors whole branches and counts the crossings again, so only a few are made, and only in small, clear drawings.

use tierline_stages::{BlockId, BlockKind, Buckets, Face, LeanSort, Order};

use crate::arrangement::Arrangement;
use crate::count::Counter;
use crate::tables::Tables;

/// With more blocks than this, or more crossings, nobody follows the order of the branches.
const MOST_BLOCKS: usize = 400;
const MOST_CROSSINGS: u64 = 12;

/// After this many trials that gain nothing, the remaining forks are left as they are.
const MOST_FAILURES: usize = 12;

/// How a trial moves a block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    /// It moves above the `Sinking` blocks of its layer.
    Rising,
    Sinking,
    /// The blocks with this role reverse their order.
    Mirrored,
}

struct Restorer<'a> {
    state: Arrangement<'a>,
    counter: &'a mut Counter,
    /// By block: its rank in the initial order.
    written: &'a [u32],
    /// The branches of all forks, in pairs.
    pairs: Vec<[BlockId; 2]>,
    best: Order,
    /// Those of `best`.
    rows: Buckets<BlockId>,
    /// The rows that were tried in vain. Different trials often lead to the same.
    refused: Vec<Buckets<BlockId>>,
    crossings: u64,
    inversions: usize,
}

/// Moves `order`, whose crossings are counted, toward the written order, which `written` gives as ranks. If that order
/// is `binding`, whole runs of layers are also put back into it where that adds no crossing.
pub(crate) fn restore(
    tables: &Tables<'_>,
    counter: &mut Counter,
    written: &[u32],
    binding: bool,
    order: Order,
) -> Order {
    let (graph, crossings) = (tables.graph, order.crossings.unwrap_or(u64::MAX));
    if graph.blocks().len() > MOST_BLOCKS
        || crossings > MOST_CROSSINGS
        || graph.pins().iter().any(|pin| pin.fixed && graph.blocks()[pin.block].kind == BlockKind::Node)
    {
        return order;
    }
    let (state, best) = (Arrangement::new(tables, order.clone()), order);
    let (pairs, rows, refused) = (pairs_of_branches(tables, written), state.rows.clone(), Vec::new());
    let mut restorer = Restorer { state, counter, written, pairs, best, rows, refused, crossings, inversions: 0 };
    restorer.inversions = restorer.count_inversions(&restorer.state.ranks);
    if restorer.inversions > 0 {
        restorer.attempt(&vec![Some(Role::Mirrored); written.len()]);
    }
    if binding {
        restorer.restore_stretches();
    }
    let mut forks: Vec<BlockId> = BlockId::range(written.len()).collect();
    forks.lean_sort_by_key(|&block| graph.blocks()[block].first);
    let mut failures = 0;
    for fork in forks {
        let mut index = 1;
        while restorer.inversions > 0 && failures < MOST_FAILURES {
            let branches = restorer.branches(fork);
            let Some(&[upper, lower]) = branches.get(index - 1..=index) else { break };
            if written[upper] < written[lower] {
                index += 1;
            } else if restorer.try_exchange(fork, [upper, lower]) {
                index = (index - 1).max(1);
            } else {
                (index, failures) = (index + 1, failures + 1);
            }
        }
    }
    restorer.state.finish(restorer.crossings)
}

impl Restorer<'_> {
    /// For each run of consecutive layers that are not in the written order, tries that order in all of them at once.
    fn restore_stretches(&mut self) {
        let (rows, written) = (&self.rows, self.written);
        let departing: Vec<usize> =
            (0..rows.keys()).filter(|&layer| !rows[layer].is_sorted_by_key(|&block| written[block])).collect();
        for stretch in departing.chunk_by(|&a, &b| a + 1 == b) {
            let mut rows = self.rows.clone();
            for &layer in stretch {
                rows[layer].lean_sort_by_key(|&block| written[block]);
            }
            self.adopt(&rows, self.inversions + 1);
        }
    }

    /// The blocks that `fork` leads to, from top to bottom.
    fn branches(&self, fork: BlockId) -> Vec<BlockId> {
        let mut branches: Vec<BlockId> =
            self.state.tables.adjacent[Face::East.of(fork)].iter().map(|far| far.block).collect();
        branches.lean_sort_by_key(|&block| self.state.ranks[block]);
        branches.dedup();
        branches
    }

    /// The pairs of branches that stand against their written order, if blocks of one layer stand as `places` say.
    fn count_inversions(&self, places: &[u32]) -> usize {
        self.pairs.iter().filter(|&&[upper, lower]| places[upper] > places[lower]).count()
    }

    /// Tries to exchange two neighbouring branches of `fork`, and else to mirror them, or all that follows the fork.
    fn try_exchange(&mut self, fork: BlockId, [upper, lower]: [BlockId; 2]) -> bool {
        let mut roles = vec![None; self.written.len()];
        self.mark(&mut roles, fork, &[upper], Role::Sinking);
        self.mark(&mut roles, fork, &[lower], Role::Rising);
        self.attempt(&roles)
            || [&[upper, lower][..], &self.branches(fork)].into_iter().any(|starts| {
                roles.fill(None);
                self.mark(&mut roles, fork, starts, Role::Mirrored);
                self.attempt(&roles)
            })
    }

    /// Gives `role` to `starts` and to all blocks that depend on them alone: blocks that only they lead to, blocks that
    /// lead only to them, and the groups around those, unless they contain `fork`.
    fn mark(&self, roles: &mut [Option<Role>], fork: BlockId, starts: &[BlockId], role: Role) {
        let (tables, ranks) = (self.state.tables, &self.state.ranks);
        let mut pending = starts.to_vec();
        while let Some(block) = pending.pop() {
            if block == fork || roles[block].is_some() {
                continue;
            }
            roles[block] = Some(role);
            for face in Face::BOTH {
                let is_marked = |other: BlockId| {
                    tables.adjacent[face.opposite().of(other)].iter().all(|far| roles[far.block] == Some(role))
                };
                pending.extend(
                    tables.adjacent[face.of(block)].iter().map(|far| far.block).filter(|&other| is_marked(other)),
                );
            }
            let id = tables.graph.surrounding(block);
            let inside =
                ranks[tables.graph.clusters()[id].top] as usize..=ranks[tables.graph.clusters()[id].bottom] as usize;
            let holds_sibling = |far: &BlockId| !starts.contains(far) && inside.contains(&(ranks[*far] as usize));
            if id.index() > 0
                && !inside.contains(&(ranks[fork] as usize))
                && !self.branches(fork).iter().any(holds_sibling)
            {
                pending.extend(&self.state.order.sequence[inside]);
            }
        }
    }

    /// Rearranges each layer as `roles` say, and keeps the result if it is nearer to the written order and has no more
    /// crossings.
    fn attempt(&mut self, roles: &[Option<Role>]) -> bool {
        let (mut rows, mut moved) = (self.rows.clone(), Vec::new());
        for layer in 0..rows.keys() {
            moved.clear();
            moved.extend(rows[layer].iter().copied().filter(|&block| roles[block].is_some()));
            if moved.len() < 2 {
                continue;
            }
            moved.lean_sort_by_key(|&block| roles[block]);
            if roles[moved[0]] == Some(Role::Mirrored) {
                moved.reverse();
            }
            for (slot, &block) in rows[layer].iter_mut().filter(|block| roles[**block].is_some()).zip(&moved) {
                *slot = block;
            }
        }
        if self.refused.contains(&rows) {
            return false;
        }
        let is_adopted = self.adopt(&rows, self.inversions);
        self.refused.extend((!is_adopted).then_some(rows));
        is_adopted
    }

    /// Takes the order of `rows` if that has fewer inversions than `bound`, and no more crossings than before.
    fn adopt(&mut self, rows: &Buckets<BlockId>, bound: usize) -> bool {
        let mut places = vec![0; self.written.len()];
        // The branches of a fork start in one layer, whose entry is written last.
        for (place, &block) in rows.values().iter().enumerate().rev() {
            places[block] = place as u32;
        }
        if self.count_inversions(&places) >= bound {
            return false;
        }
        let Some(sequence) = sequence_of(rows, self.written.len()) else { return false };
        self.state.order.sequence = sequence;
        self.state.adopt_sequence();
        let inversions = self.count_inversions(&self.state.ranks);
        if inversions < bound {
            self.state.sort_pins();
            let crossings = self.counter.count(&mut self.state);
            if crossings <= self.crossings {
                (self.crossings, self.inversions) = (crossings, inversions);
                self.state.save(&mut self.best);
                self.rows = self.state.tables.graph.rows(&self.best.sequence);
                return true;
            }
        }
        self.state.restore(&self.best);
        false
    }
}

/// The pairs of blocks that one block leads to, each in its `written` order.
fn pairs_of_branches(tables: &Tables<'_>, written: &[u32]) -> Vec<[BlockId; 2]> {
    let (mut pairs, mut branches) = (Vec::new(), Vec::new());
    for fork in BlockId::range(written.len()).filter(|&fork| tables.adjacent[Face::East.of(fork)].len() > 1) {
        branches.clear();
        branches.extend(tables.adjacent[Face::East.of(fork)].iter().map(|far| far.block));
        branches.lean_sort_by_key(|&block| written[block]);
        branches.dedup();
        for (index, &lower) in branches.iter().enumerate() {
            pairs.extend(branches[..index].iter().map(|&upper| [upper, lower]));
        }
    }
    pairs
}

/// A sequence of all `count` blocks that agrees with each of `rows`, unless they contradict each other.
fn sequence_of(rows: &Buckets<BlockId>, count: usize) -> Option<Vec<BlockId>> {
    let mut pairs = Vec::with_capacity(rows.values().len());
    for row in rows.iter() {
        pairs.extend(row.windows(2).map(|pair| (pair[0].index(), pair[1])));
    }
    let (below, mut waiting) = (Buckets::new(count, pairs.iter().copied()), vec![0_u32; count]);
    for &block in below.values() {
        waiting[block] += 1;
    }
    let mut sequence = Vec::with_capacity(count);
    sequence.extend(BlockId::range(count).filter(|&block| waiting[block] == 0));
    let mut next = 0;
    while let Some(&upper) = sequence.get(next) {
        for &lower in &below[upper.index()] {
            waiting[lower] -= 1;
            sequence.extend((waiting[lower] == 0).then_some(lower));
        }
        next += 1;
    }
    (sequence.len() == count).then_some(sequence)
}
