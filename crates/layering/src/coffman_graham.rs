//! Layering with a bound on the width, after Coffman and Graham, "Optimal scheduling for two-processor systems"
//! (1972). Takes O(m log m), plus a transitive reduction on graphs small enough for one.

use std::collections::BinaryHeap;

use tierline_stages::{Buckets, Dag, Layerer, LeanSort};

use crate::topology::{Topology, from_zero};

/// Above this many nodes transitive arcs are kept: finding them takes quadratic memory, 2 MiB here, and leaving
/// them out only refines the order in which nodes are taken.
const MAX_REDUCED_NODES: usize = 4096;

/// Fills the layers from the last to the first, keeping the summed width of each within a bound.
///
/// A node that alone exceeds the bound shares its layer only with nodes of width 0.
#[derive(Clone, Copy, Debug)]
pub struct CoffmanGraham {
    bound: u32,
}

/// A node that may enter the current layer. The greatest goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ready {
    takes_no_room: bool,
    rank: u32,
    node: usize,
}

impl CoffmanGraham {
    /// The layerer whose layers are at most `bound` wide.
    pub fn new(bound: u32) -> Self {
        Self { bound }
    }

    /// Assigns layers from the last to the first, always taking the node of the highest rank among those whose
    /// successors leave it room in the current layer.
    fn fill(&self, dag: &Dag, topology: &Topology, ranks: &[u32]) -> Vec<i64> {
        let mut layers = vec![0; dag.node_count()];
        let mut unplaced: Vec<usize> = topology.outgoing.iter().map(<[_]>::len).collect();
        // Nodes whose successors are all placed, by the last layer that those leave them.
        let mut waiting: BinaryHeap<_> =
            (0..layers.len()).filter(|&node| unplaced[node] == 0).map(|node| (0, node)).collect();
        let mut ready = BinaryHeap::new();
        let (mut layer, mut load) = (0, 0);
        loop {
            while let Some(&(_, node)) = waiting.peek().filter(|&&(latest, _)| latest >= layer) {
                waiting.pop();
                ready.push(Ready { takes_no_room: dag.width(node as u32) == 0, rank: ranks[node], node });
            }
            let Some(&Ready { node, .. }) = ready.peek() else {
                let Some(&(latest, _)) = waiting.peek() else { return layers };
                (layer, load) = (latest, 0);
                continue;
            };
            let width = u64::from(dag.width(node as u32));
            if width > 0 && load > 0 && load + width > u64::from(self.bound) {
                (layer, load) = (layer - 1, 0);
                continue;
            }
            ready.pop();
            (layers[node], load) = (layer, load + width);
            for source in topology.incoming[node].iter().map(|arc| arc.source as usize) {
                unplaced[source] -= 1;
                if unplaced[source] == 0 {
                    waiting.extend(topology.latest(source, &layers).map(|latest| (latest, source)));
                }
            }
        }
    }
}

impl Layerer for CoffmanGraham {
    fn layers(&self, dag: &Dag) -> Vec<u32> {
        let topology = Topology::new(dag);
        let ranks = ranks(dag.node_count(), &transitive_reduction(dag, &topology));
        from_zero(&self.fill(dag, &topology, &ranks))
    }
}

/// The source and target of each arc that no longer path implies; of all arcs if the graph is large.
pub(crate) fn transitive_reduction(dag: &Dag, topology: &Topology) -> Vec<(u32, u32)> {
    let count = dag.node_count();
    if count > MAX_REDUCED_NODES {
        return dag.arcs().iter().map(|arc| (arc.source, arc.target)).collect();
    }
    let words = count.div_ceil(64);
    let (mut ancestors, mut essential) = (vec![0_u64; count * words], Vec::new());
    for &node in &topology.order {
        let (row, arcs) = (node as usize * words, &topology.incoming[node as usize]);
        for arc in arcs {
            for word in 0..words {
                ancestors[row + word] |= ancestors[arc.source as usize * words + word];
            }
        }
        for arc in arcs {
            let (word, bit) = (&mut ancestors[row + arc.source as usize / 64], 1 << (arc.source % 64));
            essential.extend((*word & bit == 0).then_some((arc.source, node)));
            *word |= bit;
        }
    }
    essential
}

/// Numbers the nodes so that their predecessors' numbers, read from the highest, rise lexicographically.
///
/// A node becomes ready when its last predecessor is numbered, so only nodes that become ready together need comparing.
pub(crate) fn ranks(count: usize, arcs: &[(u32, u32)]) -> Vec<u32> {
    let successors = Buckets::new(count, arcs.iter().map(|&(source, target)| (source as usize, target as usize)));
    let mut keys = Buckets::new(count, arcs.iter().map(|&(_, target)| (target as usize, 0)));
    let mut unranked: Vec<usize> = keys.iter().map(<[_]>::len).collect();
    let mut queue: Vec<usize> = (0..count).filter(|&node| unranked[node] == 0).collect();
    let (mut ranks, mut rank) = (vec![0; count], 0);
    while let Some(&node) = queue.get(rank as usize) {
        ranks[node] = rank;
        let released = queue.len();
        for &next in &successors[node] {
            unranked[next] -= 1;
            keys[next][unranked[next]] = rank;
            queue.extend((unranked[next] == 0).then_some(next));
        }
        queue[released..].lean_sort_unstable_by_key(|&next| (&keys[next], next));
        rank += 1;
    }
    ranks
}
