//! Keeps horizontal segments of different nets from overlapping: the *vertical constraints* of channel routing.
//!
//! Where a left branch of one trunk is level with a right branch of another, the first trunk must lie left of the
//! second. If those constraints form a cycle, a free pin is nudged aside, or else a net is split into two trunks (a
//! dogleg). A round takes O(b log b) for b branches, plus the constraints found. Where those would be many times the
//! branches, `crowded` does without them.

mod crowded;
mod rows;

use tierline_stages::{Buckets, GoesOn, LeanSort, PIXEL, PinId, Placed, Unit};

use self::rows::Rows;
use crate::channel::{Branch, Channel, Wall};

/// Two lines that end at nodes can be told apart at this distance. Those that go on keep the full edge spacing.
const DISCERNIBLE: Unit = 3 * PIXEL;

/// Splitting makes new branches and so may make new cycles, but ever fewer. After this many rounds, the constraints
/// that still close a cycle are dropped.
const MAX_ROUNDS: usize = 8;

/// Pins are nudged only in the first rounds. If a cycle outlasts those, only a split will break it.
const NUDGING_ROUNDS: usize = 2;

/// A channel may have this many constraints, plus `PRECEDENCES_PER_BRANCH` for each branch. Only nodes with far more
/// edges than fit on their sides cause more.
const BASE_PRECEDENCES: usize = 50_000;
const PRECEDENCES_PER_BRANCH: usize = 4;

/// With fewer trunks than this, a channel is done within milliseconds.
const POLLED_TRUNKS: usize = 1000;

/// `trunks[0]` must lie left of `trunks[1]`.
#[derive(Clone, Copy)]
pub(crate) struct Precedence {
    pub trunks: [u32; 2],
    /// The two branches that are level; both 0 if the trunks are the halves of a split net.
    branches: [u32; 2],
}

/// A branch to the right. These sort by height.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RightBranch {
    y: Unit,
    /// Its index in the channel.
    index: u32,
    trunk: u32,
}

/// How far a depth-first search has got with a trunk.
#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Unseen,
    OnPath,
    Finished,
}

#[derive(Default)]
pub(crate) struct Conflicts {
    pub precedences: Vec<Precedence>,
    /// In a crowded channel, which has no precedences: by trunk, the half of the channel that it must lie in.
    pub walls: Vec<Wall>,
    rights: Vec<RightBranch>,
    /// The trunks of each split net.
    joined: Vec<[u32; 2]>,
}

impl Conflicts {
    /// Changes `channel` until its constraints have no cycle, and leaves those in `precedences` or `walls`. `None` if
    /// it was told not to go on.
    pub(crate) fn resolve(&mut self, placed: &Placed<'_>, channel: &mut Channel, goes_on: GoesOn<'_>) -> Option<()> {
        self.joined.clear();
        self.walls.clear();
        let mut rows = None;
        for round in 0.. {
            if !self.collect(placed, channel, round == 0) {
                self.precedences.clear();
                self.walls = crowded::separate(placed, channel, goes_on)?;
                break;
            }
            let closing = self.back_arcs(channel.trunks.len());
            if closing.is_empty() || round == MAX_ROUNDS {
                for index in closing.into_iter().rev() {
                    self.precedences.swap_remove(index);
                }
                break;
            }
            let rows = rows.get_or_insert_with(|| Rows::new(placed, channel));
            let mut touched = vec![false; channel.trunks.len()];
            for precedence in closing.into_iter().map(|index| self.precedences[index]) {
                if precedence.trunks.iter().any(|&trunk| touched[trunk as usize]) {
                    continue;
                }
                if channel.trunks.len() >= POLLED_TRUNKS && !goes_on() {
                    return None;
                }
                let nudged = (0..2).find(|&end| round < NUDGING_ROUNDS && rows.nudge(placed, channel, precedence, end));
                let can_split = |&end: &usize| {
                    let trunk = precedence.trunks[end] as usize;
                    Wall::BOTH
                        .into_iter()
                        .all(|wall| channel.branches_of(trunk, wall).iter().any(|branch| branch.pin.is_some()))
                };
                if let Some(end) = nudged.or_else(|| (0..2).find(can_split)) {
                    touched[precedence.trunks[end] as usize] = true;
                    if nudged.is_none() {
                        self.joined.push([precedence.trunks[end], channel.trunks.len() as u32]);
                        rows.split(placed, channel, precedence.trunks[end] as usize);
                    }
                }
            }
        }
        Some(())
    }

    /// Lists the constraints. If it `may_give_up` it returns false as soon as they are too many.
    fn collect(&mut self, placed: &Placed<'_>, channel: &Channel, may_give_up: bool) -> bool {
        self.precedences.clear();
        self.rights.clear();
        let branches = |wall: Wall| {
            channel.trunks.iter().zip(0..).flat_map(move |(trunk, index)| {
                trunk.branches[wall as usize].clone().map(move |branch| (branch, index))
            })
        };
        self.rights.extend(
            branches(Wall::Right)
                .filter(|&(branch, _)| channel.branches[branch].pin.is_some())
                .map(|(branch, trunk)| RightBranch { y: channel.branches[branch].y, index: branch as u32, trunk }),
        );
        self.rights.lean_sort_unstable();
        for (left, trunk) in branches(Wall::Left) {
            let Branch { y, pin: Some(pin) } = channel.branches[left] else { continue };
            if may_give_up
                && self.precedences.len() > BASE_PRECEDENCES + PRECEDENCES_PER_BRANCH * channel.branches.len()
            {
                return false;
            }
            let spacing = spacing_at(placed, pin);
            let reach = if placed.passes_on(pin) { spacing } else { spacing.min(DISCERNIBLE) };
            let near = self.rights[self.rights.partition_point(|right| right.y <= y - reach)..].iter();
            for &RightBranch { y: other_y, index: right, trunk: other } in near.take_while(|right| right.y < y + reach)
            {
                let passes_on = channel.branches[right as usize].pin.is_some_and(|pin| placed.passes_on(pin));
                if channel.trunks[other as usize].net != channel.trunks[trunk as usize].net
                    && (passes_on || (other_y - y).abs() < DISCERNIBLE)
                {
                    self.precedences.push(Precedence { trunks: [trunk, other], branches: [left as u32, right] });
                }
            }
        }
        self.precedences.extend(self.joined.iter().map(|&trunks| Precedence { trunks, branches: [0; 2] }));
        true
    }

    /// The indices, rising, of the constraints that are back arcs of a depth-first search.
    fn back_arcs(&self, trunks: usize) -> Vec<usize> {
        let mut closing = Vec::new();
        if self.precedences.len() < 2 {
            return closing;
        }
        let outgoing = Buckets::new(
            trunks,
            self.precedences.iter().enumerate().map(|(index, precedence)| (precedence.trunks[0] as usize, index)),
        );
        let (mut state, mut path) = (vec![Visit::Unseen; trunks], Vec::new());
        for start in 0..trunks {
            if state[start] == Visit::Unseen {
                state[start] = Visit::OnPath;
                path.push((start, outgoing[start].iter()));
            }
            while let Some((trunk, rest)) = path.last_mut() {
                let Some(&index) = rest.next() else {
                    state[*trunk] = Visit::Finished;
                    path.pop();
                    continue;
                };
                let next = self.precedences[index].trunks[1] as usize;
                match state[next] {
                    Visit::OnPath => closing.push(index),
                    Visit::Finished => {}
                    Visit::Unseen => {
                        state[next] = Visit::OnPath;
                        path.push((next, outgoing[next].iter()));
                    }
                }
            }
        }
        closing.lean_sort_unstable();
        closing
    }
}

fn spacing_at(placed: &Placed<'_>, pin: PinId) -> Unit {
    placed.clearances()[placed.ordered().graph().cluster_at(pin)].edge_edge
}
