//! Chains of blocks that are joined by straight links and move as one, and their compaction by longest paths. Linear.

use tierline_stages::{BlockId, BlockKind, Buckets, Ordered, PinId, Unit};
/// A way along a layer. As an index it selects from a pair `[above, below]`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Vertical {
    Up,
    Down,
}

impl Vertical {
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Up { Self::Down } else { Self::Up }
    }

    /// Up, down, up and so on, for `rounds` rounds.
    pub(crate) fn alternating(rounds: usize) -> impl Iterator<Item = Self> {
        [Self::Up, Self::Down].into_iter().cycle().take(rounds)
    }
}

/// A partition of the blocks into chains. The *line* of a block or chain is its vertical coordinate.
pub(crate) struct Chains {
    /// By block: the first block of its chain, which names the chain.
    pub roots: Vec<BlockId>,
    /// By block: its line minus that of its root. This is Carstens's *inner shift* (3.2.2).
    pub shifts: Vec<Unit>,
}

/// The constraint graph of the least distances between chains. It is acyclic if no two links within chains cross.
pub(crate) struct ConstraintGraph {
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

    /// Lifts the gaps between blocks to their chains, and sorts the chains topologically.
    pub(crate) fn constraint_graph(&self, graph: &Ordered) -> ConstraintGraph {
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
        ConstraintGraph { neighbors: [above, below], sorted, reach }
    }

    /// The line of every block, from those of the chains.
    pub(crate) fn lines(&self, of_chains: &[Unit]) -> Vec<Unit> {
        self.roots.iter().zip(&self.shifts).map(|(&root, shift)| of_chains[root] + shift).collect()
    }

    /// Moves each unaligned port wire as close to its node as the gaps allow. That is the wire by which edges leave a
    /// port on a node's top or bottom.
    pub(crate) fn pull_port_wires_to_nodes(&self, graph: &Ordered, constraints: &ConstraintGraph, lines: &mut [Unit]) {
        let mut is_alone = vec![true; self.roots.len()];
        for id in BlockId::range(self.roots.len()).filter(|&id| self.roots[id] != id) {
            (is_alone[id], is_alone[self.roots[id]]) = (false, false);
        }
        let is_loose_wire = |id: BlockId| is_alone[id] && graph.graph().blocks()[id].kind == BlockKind::Wire;
        for &(wire, _) in graph.tethers().iter().rev().filter(|tether| is_loose_wire(tether.0)) {
            lines[wire] = constraints.bound(lines, wire, Vertical::Down).unwrap_or(lines[wire]);
        }
        for &(_, wire) in graph.tethers().iter().filter(|tether| is_loose_wire(tether.1)) {
            lines[wire] = constraints.bound(lines, wire, Vertical::Up).unwrap_or(lines[wire]);
        }
    }
}

impl ConstraintGraph {
    /// The farthest line that `chain` can move to while the others stay at `lines`; `None` if nothing is in its way.
    pub(crate) fn bound(&self, lines: &[Unit], chain: BlockId, toward: Vertical) -> Option<Unit> {
        let neighbors = self.neighbors[toward as usize][chain.index()].iter();
        if toward == Vertical::Up {
            neighbors.map(|&(upper, distance)| lines[upper] + distance).max()
        } else {
            neighbors.map(|&(lower, distance)| lines[lower] - distance).min()
        }
    }

    /// Moves `chain` nearer to `wanted`, but only in the direction `toward`, and no further than there is room.
    pub(crate) fn approach(&self, lines: &mut [Unit], chain: BlockId, toward: Vertical, wanted: Unit) {
        let (bound, line) = (self.bound(lines, chain, toward).unwrap_or(wanted), lines[chain]);
        lines[chain] = if toward == Vertical::Up { wanted.max(bound).min(line) } else { wanted.min(bound).max(line) };
    }

    /// The chains in topological order, starting at the end `from`.
    pub(crate) fn in_order(&self, from: Vertical) -> impl Iterator<Item = BlockId> {
        let count = self.sorted.len();
        (0..count).map(move |index| self.sorted[if from == Vertical::Up { index } else { count - 1 - index }])
    }

    /// The lines of the chains when all are pushed in the direction `toward`, against a wall at 0.
    pub(crate) fn packed(&self, toward: Vertical) -> Vec<Unit> {
        let mut lines = vec![0; self.reach.len()];
        for chain in self.in_order(toward) {
            let (wall, bound) = (self.reach[chain][toward as usize], self.bound(&lines, chain, toward));
            lines[chain] = if toward == Vertical::Up {
                bound.map_or(wall, |at| at.max(wall))
            } else {
                bound.map_or(-wall, |at| at.min(-wall))
            };
        }
        lines
    }

    /// Each chain halfway between its two packed positions.
    pub(crate) fn centered(&self) -> Vec<Unit> {
        self.packed(Vertical::Up)
            .into_iter()
            .zip(self.packed(Vertical::Down))
            .map(|(top, bottom)| (top + bottom).div_euclid(2))
            .collect()
    }
}

/// The upper and lower end of a drawing whose blocks are at `lines`.
pub(crate) fn span(graph: &Ordered, lines: &[Unit]) -> (Unit, Unit) {
    let ends = lines.iter().zip(graph.extents()).map(|(line, extent)| (line - extent.above, line + extent.below));
    ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
}
