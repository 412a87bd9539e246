//! Random starting orders for the layer sweeps. Linear.

use tierline_stages::{BlockId, BlockKind, Face, Random};

use crate::arrangement::Arrangement;
/// The elementary steps that a search is charged per block and link end, on the scale of the budget for sweeps.
const WORK_PER_VISIT: u64 = 6;

impl Arrangement<'_> {
    /// Orders the blocks as a depth-first search with random choices meets them. That keeps paths and subtrees
    /// together, which sweeps from a random order rarely achieve.
    pub(crate) fn order_depth_first(&mut self, random: &mut Random) {
        let (tables, graph) = (self.tables, self.tables.graph);
        let mut roots = std::mem::take(&mut self.order.sequence);
        random.shuffle(&mut roots);
        let (mut seen, mut pending) = (vec![false; roots.len()], Vec::with_capacity(roots.len()));
        let mut sequence: Vec<BlockId> = Vec::with_capacity(roots.len());
        for &root in roots.iter().filter(|&&root| graph.blocks()[root].kind != BlockKind::Top).chain(&roots) {
            pending.push(root);
            while let Some(block) = pending.pop() {
                if std::mem::replace(&mut seen[block], true) {
                    continue;
                }
                sequence.push(block);
                let start = pending.len();
                for face in Face::BOTH {
                    pending
                        .extend(tables.adjacent[face.of(block)].iter().map(|far| far.block).filter(|&far| !seen[far]));
                }
                random.shuffle(&mut pending[start..]);
                // A cluster goes where the first of its members is met.
                let cluster = graph.surrounding(block);
                pending.extend((cluster.index() > 0).then(|| graph.clusters()[cluster].top));
            }
        }
        self.order.sequence = sequence;
        self.adopt_sequence();
        self.work += WORK_PER_VISIT * (roots.len() + tables.adjacent.values().len()) as u64;
    }
}
