//! Improves a sequence by sifting, as in Brandenburg and Hanauer, "Sorting heuristics for the feedback arc set
//! problem" (2011): each node in turn moves to a place where the fewest of its links point backward.
//!
//! Only the order among a node's neighbours matters, so nodes hold sparse keys and a pass takes O(m log m). Choosing
//! at random among equally good places lets the search drift out of local optima.

use tierline_stages::{LeanSort, Random};

use crate::component::Component;

/// The most passes over a component. Even large ones gain little after this many.
const MAX_PASSES: usize = 48;

/// The search ends after this many passes in a row without a gain, for each link beyond the first that is still
/// reversed: the fewer there are, the likelier the sequence is already the best.
const IDLE_PASSES_PER_LINK: usize = 4;

/// A bound on those passes without a gain, so that a component with many reversed links also ends early.
const MAX_IDLE_PASSES: usize = 12;

/// The distance between the keys of consecutive nodes at the start of a pass. It leaves room for many nodes to move in
/// between.
const KEY_STEP: i64 = 1 << 30;

/// Returns a sequence with fewer reversed links than `best` and no irreversible one among them, or else `best` itself.
pub(crate) fn sift(component: &Component<'_>, mut best: Vec<u32>) -> Vec<u32> {
    let mut sifter =
        Sifter { component, keys: vec![0; best.len()], neighbor_costs: Vec::new(), random: Random::new(0) };
    let mut sequence = best.clone();
    sifter.assign_keys(&sequence);
    let (mut fewest, mut idle) = (sifter.reversed(), 0);
    for _ in 0..MAX_PASSES {
        if idle >= (IDLE_PASSES_PER_LINK * fewest.saturating_sub(1)).min(MAX_IDLE_PASSES) {
            break;
        }
        sifter.random.shuffle(&mut sequence);
        for &node in &sequence {
            sifter.move_node(node as usize);
        }
        sequence.lean_sort_unstable_by_key(|&node| (sifter.keys[node as usize], node));
        sifter.assign_keys(&sequence);
        let reversed = sifter.reversed();
        idle += 1;
        if reversed < fewest {
            (fewest, idle) = (reversed, 0);
            best.copy_from_slice(&sequence);
        }
    }
    best
}

struct Sifter<'a> {
    component: &'a Component<'a>,
    /// Orders the nodes. Neighbours never have the same key.
    keys: Vec<i64>,
    /// The key of each neighbour of the moving node, and what it costs to pass it.
    neighbor_costs: Vec<(i64, i64)>,
    random: Random,
}

impl Sifter<'_> {
    /// Gives the nodes evenly spaced keys in the order of `sequence`.
    fn assign_keys(&mut self, sequence: &[u32]) {
        for (&node, place) in sequence.iter().zip(0..) {
            self.keys[node as usize] = place * KEY_STEP;
        }
    }

    fn reversed(&self) -> usize {
        let key = |node: u32| self.keys[node as usize];
        self.component.links.iter().filter(|link| key(link.source) > key(link.target)).count()
    }

    /// Gives `node` a random key in one of the gaps between its neighbours where the fewest of its links point
    /// backward.
    fn move_node(&mut self, node: usize) {
        let neighbors = &self.component.neighbors[node];
        self.neighbor_costs.clear();
        self.neighbor_costs.extend(neighbors.iter().map(|neighbor| {
            let weight = if neighbor.is_irreversible { neighbors.len() as i64 } else { 1 };
            (self.keys[neighbor.node as usize], if neighbor.is_successor { weight } else { -weight })
        }));
        self.neighbor_costs.lean_sort_unstable();
        let own = self.keys[node];
        let mut low = self.neighbor_costs[0].0.min(own).min(0) - KEY_STEP;
        let end = self.neighbor_costs[self.neighbor_costs.len() - 1].0.max(own).max(self.keys.len() as i64 * KEY_STEP)
            + KEY_STEP;
        let (mut cost, mut least, mut ties, mut gap) = (0, i64::MAX, 0, (low, end));
        for &(high, change) in self.neighbor_costs.iter().chain(&[(end, 0)]) {
            if high - low > 1 && cost <= least {
                ties = if cost < least { 1 } else { ties + 1 };
                least = cost;
                if self.random.below(ties) == 0 {
                    gap = (low, high);
                }
            }
            (low, cost) = (high, cost + change);
        }
        self.keys[node] = gap.0 + 1 + (self.random.bits() % (gap.1 - gap.0 - 1) as u64) as i64;
    }
}
