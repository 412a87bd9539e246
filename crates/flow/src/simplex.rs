//! The network simplex of Gansner, Koutsofios, North and Vo (1993), for arcs with a piecewise linear cost.
//!
//! A pivot removes a tree arc whose cut value exceeds its capacity, moves one side of the cut over all breakpoints that
//! do not stop it, and puts the arc that does into the tree. It takes time linear in the smaller side and in the cycles
//! of those arcs.

use crate::network::{Breakpoint, Network, Transfer};
use crate::pricing::Candidates;
use crate::probe::Probe;
use crate::start::tight_forest;
use crate::tree::{Changed, Tree};

/// Cycling is suspected after this many degenerate pivots in a row, as a base and per arc. Bland's rule, which then
/// takes over until something moves, cannot cycle but is slow, so this is more than a mere stall lasts.
const BASE_STALL_LIMIT: usize = 100;
const STALL_LIMIT_PER_ARC: usize = 4;

/// After how many degenerate pivots in a row Bland's rule takes over.
pub(crate) fn stall_limit(arcs: usize) -> usize {
    BASE_STALL_LIMIT + STALL_LIMIT_PER_ARC * arcs
}

/// Improves the network's values until its work is spent, and returns whether they are optimal.
pub(crate) fn solve(network: &mut Network, stall_limit: usize, goes_on: &dyn Fn() -> bool) -> bool {
    let count = network.variable_count();
    let mut side = Vec::with_capacity(count);
    let Some(forest) = tight_forest(network, &mut side, goes_on) else { return false };
    let tree = Tree::new(network, &forest, &mut side);
    if (0..count as u32).all(|node| tree.node(node).excess() <= 0) {
        return true;
    }
    let candidates = Candidates::new(&tree, count);
    Simplex {
        network,
        tree,
        candidates,
        probe: Probe::default(),
        side,
        transfers: Vec::new(),
        changed: Changed::default(),
        last_mark: count as u32,
    }
    .run(stall_limit, goes_on)
}

/// How the last pivots went, which decides how the next is made.
#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Moving,
    /// The last one moved nothing, so the next probably will not either.
    Stalled,
    /// None has moved anything for suspiciously long.
    Cycling,
}

struct Simplex<'a> {
    network: &'a mut Network,
    tree: Tree,
    candidates: Candidates,
    probe: Probe,
    /// The variables that the current pivot moves.
    side: Vec<u32>,
    transfers: Vec<Transfer>,
    changed: Changed,
    last_mark: u32,
}

impl Simplex<'_> {
    fn run(&mut self, stall_limit: usize, goes_on: &dyn Fn() -> bool) -> bool {
        let mut stalled = 0;
        loop {
            let progress = match stalled {
                _ if stalled >= stall_limit => Progress::Cycling,
                0 => Progress::Moving,
                _ => Progress::Stalled,
            };
            let leaving =
                if progress == Progress::Cycling { self.lowest_overloaded() } else { self.candidates.take(&self.tree) };
            let Some(top) = leaving else { return true };
            if self.network.is_exhausted(goes_on) {
                return false;
            }
            let Some(distance) = self.pivot(top, progress) else { return false };
            stalled = if distance == 0 { stalled + 1 } else { 0 };
        }
    }

    /// The leaving arc by Bland's rule: the lowest-numbered one that carries more than its capacity, given by the node
    /// below it.
    fn lowest_overloaded(&mut self) -> Option<u32> {
        let count = self.network.variable_count();
        self.network.spend(count);
        let overloaded = (0..count as u32).filter(|&node| self.tree.node(node).excess() > 0);
        overloaded.min_by_key(|&node| self.network.arc_number(self.tree.node(node).link))
    }

    /// Replaces the tree arc above `top` and returns how far one side of the cut moved. The objective is bounded below,
    /// so some arc always stops the move.
    fn pivot(&mut self, top: u32, progress: Progress) -> Option<i64> {
        let node = *self.tree.node(top);
        self.transfers.push(self.network.saturate(node.link, node.force > 0));
        let nearby = (progress == Progress::Stalled).then(|| self.probe.find(self.network, &self.tree, top)).flatten();
        let stop =
            nearby.map(|link| Breakpoint { distance: 0, link }).or_else(|| self.move_smaller_side(top, progress))?;

        self.tree.transfer(self.transfers.drain(..), &mut self.changed);
        self.tree.exchange(self.network, top, stop.link, &mut self.changed);
        self.network.spend(std::mem::take(&mut self.changed.visits));
        for node in self.changed.overloaded.drain(..) {
            self.candidates.offer(&self.tree, node);
        }
        Some(stop.distance)
    }

    /// Moves the smaller side of the cut above `top`. Returns what stops it, as seen from the subtree.
    fn move_smaller_side(&mut self, top: u32, progress: Progress) -> Option<Breakpoint> {
        let is_subtree = self.tree.list_smaller_side(top, &mut self.side);
        self.network.spend(self.side.len());
        self.mark_side();
        let is_rising = (self.tree.node(top).force > 0) == is_subtree;
        let stop = match progress {
            Progress::Cycling => self.network.search_by_number(&self.side, is_rising)?,
            _ => self.network.search(&self.side, is_rising, self.tree.node(top).excess())?,
        };
        self.network.shift(&self.side, is_rising, stop.distance);
        self.network.saturate_passed(is_rising, &mut self.transfers);
        Some(if is_subtree { stop } else { Breakpoint { link: self.network.link(stop.link).twin, ..stop } })
    }

    /// Gives the variables that move a mark that no other has.
    fn mark_side(&mut self) {
        if self.last_mark == u32::MAX {
            for variable in 0..self.network.variable_count() as u32 {
                self.network.set_mark(variable, 0);
            }
            self.last_mark = 0;
        }
        self.last_mark += 1;
        for &member in &self.side {
            self.network.set_mark(member, self.last_mark);
        }
    }
}
