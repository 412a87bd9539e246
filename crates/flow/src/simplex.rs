//! The network simplex of Gansner, Koutsofios, North and Vo (1993), for arcs with a piecewise linear cost.
//!
//! A pivot cuts an overloaded tree arc, moves one side of the cut over all breakpoints that do not stop it, and
//! puts the arc that does into the tree. It takes time linear in the smaller side and in the cycles of those arcs.

use crate::network::{Breakpoint, Network, Transfer};
use crate::pricing::Candidates;
use crate::probe::Probe;
use crate::start::tight_forest;
use crate::tree::{Changed, Tree};

/// After how many pivots in a row without movement cycling is suspected. Bland's rule, which then takes over until
/// something moves, cannot cycle but is slow, so this is more than a mere stall lasts.
pub(crate) fn patience(arcs: usize) -> usize {
    100 + 4 * arcs
}

/// Improves the network's values until its work is spent, and returns whether they are optimal.
pub(crate) fn solve(network: &mut Network, patience: usize) -> bool {
    let count = network.variable_count();
    let mut side = Vec::with_capacity(count);
    let Some(forest) = tight_forest(network, &mut side) else { return false };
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
    .run(patience)
}

/// How the last pivots went, which decides how the next is made.
#[derive(Clone, Copy, PartialEq)]
enum Pace {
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
    fn run(&mut self, patience: usize) -> bool {
        let mut stalled = 0;
        loop {
            let pace = match stalled {
                _ if stalled >= patience => Pace::Cycling,
                0 => Pace::Moving,
                _ => Pace::Stalled,
            };
            let leaving =
                if pace == Pace::Cycling { self.lowest_overloaded() } else { self.candidates.take(&self.tree) };
            let Some(top) = leaving else { return true };
            if self.network.is_exhausted() {
                return false;
            }
            let Some(distance) = self.pivot(top, pace) else { return false };
            stalled = if distance == 0 { stalled + 1 } else { 0 };
        }
    }

    /// The choice of Bland's rule.
    fn lowest_overloaded(&mut self) -> Option<u32> {
        let count = self.network.variable_count();
        self.network.spend(count);
        let overloaded = (0..count as u32).filter(|&node| self.tree.node(node).excess() > 0);
        overloaded.min_by_key(|&node| self.network.arc_number(self.tree.node(node).link))
    }

    /// Replaces the arc above `top` and returns how far the cut opened. The objective is bounded below, so some arc
    /// always stops the move.
    fn pivot(&mut self, top: u32, pace: Pace) -> Option<i64> {
        let node = *self.tree.node(top);
        self.transfers.push(self.network.saturate(node.link, node.force > 0));
        let nearby = (pace == Pace::Stalled).then(|| self.probe.find(self.network, &self.tree, top)).flatten();
        let stop = nearby.map(|link| Breakpoint { distance: 0, link }).or_else(|| self.open_cut(top, pace))?;

        self.tree.transfer(self.transfers.drain(..), &mut self.changed);
        self.tree.exchange(self.network, top, stop.link, &mut self.changed);
        self.network.spend(std::mem::take(&mut self.changed.visits));
        self.changed.overloaded.drain(..).for_each(|node| self.candidates.offer(&self.tree, node));
        Some(stop.distance)
    }

    /// Moves the smaller side of the cut above `top`. Returns what stops it, as seen from the subtree.
    fn open_cut(&mut self, top: u32, pace: Pace) -> Option<Breakpoint> {
        let is_subtree = self.tree.list_smaller_side(top, &mut self.side);
        self.network.spend(self.side.len());
        self.mark_side();
        let is_rising = (self.tree.node(top).force > 0) == is_subtree;
        let stop = match pace {
            Pace::Cycling => self.network.search_by_number(&self.side, is_rising)?,
            _ => self.network.search(&self.side, is_rising, self.tree.node(top).excess())?,
        };
        self.network.shift(&self.side, is_rising, stop.distance);
        self.network.saturate_passed(is_rising, &mut self.transfers);
        Some(if is_subtree { stop } else { Breakpoint { link: self.network.link(stop.link).twin, ..stop } })
    }

    fn mark_side(&mut self) {
        if self.last_mark == u32::MAX {
            (0..self.network.variable_count() as u32).for_each(|variable| self.network.set_mark(variable, 0));
            self.last_mark = 0;
        }
        self.last_mark += 1;
        self.side.iter().for_each(|&member| self.network.set_mark(member, self.last_mark));
    }
}
