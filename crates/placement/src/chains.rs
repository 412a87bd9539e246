//! Blocks that are joined by straight links and move as one, and the gaps between such chains.

use tierline_pipeline::{BlockId, BlockKind, Buckets, Ordered, PinId, Unit};

/// Each block has a chain, named by its first block, and an *inner shift* from that block's line (Carstens 3.2.2).
pub(crate) struct Chains {
    pub roots: Vec<BlockId>,
    pub shifts: Vec<Unit>,
}

/// The gaps between chains. Where links that do not cross made the chains, these have no cycle.
pub(crate) struct Stack {
    /// By chain: the chains above it and below it, each with the distance to keep.
    pub neighbors: [Buckets<(BlockId, Unit)>; 2],
    /// The chains, each after all that are above it.
    pub sorted: Vec<BlockId>,
    /// By chain: how far it reaches above and below its line.
    pub reach: Vec<[Unit; 2]>,
}

impl Chains {
    /// Every block on its own.
    pub(crate) fn new(graph: &Ordered) -> Self {
        Self { roots: BlockId::range(graph.extents().len()).collect(), shifts: vec![0; graph.extents().len()] }
    }

    /// Appends the block of the pin `new`, which is still on its own, so that it is level with the pin `old`.
    pub(crate) fn extend(&mut self, graph: &Ordered, old: PinId, new: PinId) {
        let [from, to] = [old, new].map(|pin| graph.graph().pins()[pin].block);
        self.roots[to] = self.roots[from];
        self.shifts[to] = self.shifts[from] + graph.seats()[old].offset - graph.seats()[new].offset;
    }

    pub(crate) fn stack(&self, graph: &Ordered) -> Stack {
        let count = self.roots.len();
        let gaps = graph.gaps().iter().map(|gap| {
            (
                self.roots[gap.upper],
                self.roots[gap.lower],
                gap.distance + self.shifts[gap.upper] - self.shifts[gap.lower],
            )
        });
        let above =
            Buckets::new(count, gaps.clone().map(|(upper, lower, distance)| (lower.index(), (upper, distance))));
        let below = Buckets::new(count, gaps.map(|(upper, lower, distance)| (upper.index(), (lower, distance))));
        let mut waiting: Vec<usize> = above.iter().map(<[_]>::len).collect();
        let mut sorted: Vec<BlockId> =
            BlockId::range(count).filter(|&id| self.roots[id] == id && waiting[id] == 0).collect();
        let mut next = 0;
        while let Some(&chain) = sorted.get(next) {
            for &(lower, _) in &below[chain.index()] {
                waiting[lower] -= 1;
                sorted.extend((waiting[lower] == 0).then_some(lower));
            }
            next += 1;
        }
        let mut reach = vec![[0; 2]; count];
        for (id, extent) in BlockId::range(count).zip(graph.extents()) {
            let [above, below] = reach[self.roots[id]];
            reach[self.roots[id]] =
                [above.max(extent.above - self.shifts[id]), below.max(extent.below + self.shifts[id])];
        }
        Stack { neighbors: [above, below], sorted, reach }
    }

    /// The line of every block, from those of the chains.
    pub(crate) fn lines(&self, of_chains: &[Unit]) -> Vec<Unit> {
        self.roots.iter().zip(&self.shifts).map(|(&root, shift)| of_chains[root] + shift).collect()
    }

    /// Moves each lane that is on its own up to its node.
    pub(crate) fn draw_in_lanes(&self, graph: &Ordered, stack: &Stack, lines: &mut [Unit]) {
        let mut is_alone = vec![true; self.roots.len()];
        BlockId::range(self.roots.len())
            .filter(|&id| self.roots[id] != id)
            .for_each(|id| (is_alone[id], is_alone[self.roots[id]]) = (false, false));
        let is_loose_lane = |id: BlockId| is_alone[id] && graph.graph().blocks()[id].kind == BlockKind::Wire;
        for &(lane, _) in graph.tethers().iter().rev().filter(|tether| is_loose_lane(tether.0)) {
            lines[lane] = stack.bound(lines, lane, 1).unwrap_or(lines[lane]);
        }
        for &(_, lane) in graph.tethers().iter().filter(|tether| is_loose_lane(tether.1)) {
            lines[lane] = stack.bound(lines, lane, 0).unwrap_or(lines[lane]);
        }
    }
}

impl Stack {
    /// How far `chain` can move up (`toward` 0) or down (1) while the others stay at `lines`.
    pub(crate) fn bound(&self, lines: &[Unit], chain: BlockId, toward: usize) -> Option<Unit> {
        let neighbors = self.neighbors[toward][chain.index()].iter();
        if toward == 0 {
            neighbors.map(|&(upper, distance)| lines[upper] + distance).max()
        } else {
            neighbors.map(|&(lower, distance)| lines[lower] - distance).min()
        }
    }

    /// Moves `chain` to `wanted`, but only up (`toward` 0) or only down (1), and no further than there is room.
    pub(crate) fn approach(&self, lines: &mut [Unit], chain: BlockId, toward: usize, wanted: Unit) {
        let (bound, line) = (self.bound(lines, chain, toward).unwrap_or(wanted), lines[chain]);
        lines[chain] = if toward == 0 { wanted.max(bound).min(line) } else { wanted.min(bound).max(line) };
    }

    /// The chains from the top (`from` 0) or from the bottom (1).
    pub(crate) fn in_order(&self, from: usize) -> impl Iterator<Item = BlockId> {
        let count = self.sorted.len();
        (0..count).map(move |index| self.sorted[if from == 0 { index } else { count - 1 - index }])
    }

    /// The lines of the chains when all are pushed up against 0 (`toward` 0), or down against it (1).
    pub(crate) fn packed(&self, toward: usize) -> Vec<Unit> {
        let mut lines = vec![0; self.reach.len()];
        for chain in self.in_order(toward) {
            let (wall, bound) = (self.reach[chain][toward], self.bound(&lines, chain, toward));
            lines[chain] = if toward == 0 {
                bound.map_or(wall, |at| at.max(wall))
            } else {
                bound.map_or(-wall, |at| at.min(-wall))
            };
        }
        lines
    }

    /// Each chain halfway between its two packed positions.
    pub(crate) fn centered(&self) -> Vec<Unit> {
        self.packed(0).into_iter().zip(self.packed(1)).map(|(top, bottom)| (top + bottom).div_euclid(2)).collect()
    }
}

/// The upper and lower end of a drawing whose blocks are at `lines`.
pub(crate) fn span(graph: &Ordered, lines: &[Unit]) -> (Unit, Unit) {
    let ends = lines.iter().zip(graph.extents()).map(|(line, extent)| (line - extent.above, line + extent.below));
    ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
}
