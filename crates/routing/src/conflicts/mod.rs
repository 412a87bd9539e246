//! Keeps horizontal lines of different nets from running along each other.
//!
//! Where a left tap of one trunk is level with a right tap of another, the first trunk must lie left of the second.
//! If those demands form a cycle, a free pin is nudged aside, or else a net is split into two trunks.

mod rows;

use tierline_pipeline::{Buckets, LeanSort, PIXEL, PinId, Placed, Unit};

use self::rows::Rows;
use crate::channel::{Channel, Tap};

/// Two lines that end at nodes can be told apart at this distance. Those that go on keep the full edge spacing.
const DISCERNIBLE: Unit = 3 * PIXEL;

/// Splitting makes new taps and so may make new cycles, but ever fewer.
const MOST_ROUNDS: usize = 8;

/// The trunk of the tap `taps[0]` must lie left of that of `taps[1]`.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub trunks: [u32; 2],
    taps: [u32; 2],
}

#[derive(Default)]
pub(crate) struct Conflicts {
    pub demands: Vec<Demand>,
    /// The right taps by height, each with its index and its trunk.
    rights: Vec<(Unit, u32, u32)>,
    /// The trunks of each split net.
    joined: Vec<[u32; 2]>,
}

impl Conflicts {
    /// Leaves `channel` with demands that have no cycle.
    pub(crate) fn resolve(&mut self, placed: &Placed<'_>, channel: &mut Channel) {
        self.joined.clear();
        let mut rows = None;
        for round in 0.. {
            self.collect(placed, channel);
            let closing = self.closing_demands(channel.trunks.len());
            if closing.is_empty() || round == MOST_ROUNDS {
                closing.into_iter().rev().for_each(|index| _ = self.demands.swap_remove(index));
                return;
            }
            let rows = rows.get_or_insert_with(|| Rows::new(placed, channel));
            let mut touched = vec![false; channel.trunks.len()];
            for demand in closing.into_iter().map(|index| self.demands[index]) {
                if demand.trunks.iter().any(|&trunk| touched[trunk as usize]) {
                    continue;
                }
                let nudged = (0..2).find(|&end| round < 2 && rows.nudge(placed, channel, demand, end));
                let can_split = |&end: &usize| {
                    let trunk = demand.trunks[end] as usize;
                    (0..2).all(|wall| channel.taps_of(trunk, wall).iter().any(|tap| tap.pin.is_some()))
                };
                if let Some(end) = nudged.or_else(|| (0..2).find(can_split)) {
                    touched[demand.trunks[end] as usize] = true;
                    if nudged.is_none() {
                        self.joined.push([demand.trunks[end], channel.trunks.len() as u32]);
                        rows.split(placed, channel, demand.trunks[end] as usize);
                    }
                }
            }
        }
    }

    fn collect(&mut self, placed: &Placed<'_>, channel: &Channel) {
        self.demands.clear();
        self.rights.clear();
        let taps = |wall: usize| {
            channel
                .trunks
                .iter()
                .zip(0..)
                .flat_map(move |(trunk, index)| trunk.taps[wall].clone().map(move |tap| (tap, index)))
        };
        self.rights.extend(
            taps(1)
                .filter(|&(tap, _)| channel.taps[tap].pin.is_some())
                .map(|(tap, trunk)| (channel.taps[tap].y, tap as u32, trunk)),
        );
        self.rights.lean_sort_unstable();
        for (left, trunk) in taps(0) {
            let Tap { y, pin: Some(pin) } = channel.taps[left] else { continue };
            let spacing = spacing_at(placed, pin);
            let reach = if placed.passes_on(pin) { spacing } else { spacing.min(DISCERNIBLE) };
            let near = self.rights[self.rights.partition_point(|right| right.0 <= y - reach)..].iter();
            for &(other_y, right, other) in near.take_while(|right| right.0 < y + reach) {
                let goes_on = channel.taps[right as usize].pin.is_some_and(|pin| placed.passes_on(pin));
                if channel.trunks[other as usize].net != channel.trunks[trunk as usize].net
                    && (goes_on || (other_y - y).abs() < DISCERNIBLE)
                {
                    self.demands.push(Demand { trunks: [trunk, other], taps: [left as u32, right] });
                }
            }
        }
        self.demands.extend(self.joined.iter().map(|&trunks| Demand { trunks, taps: [0; 2] }));
    }

    /// The indices, rising, of the demands that close a cycle in a depth-first search.
    fn closing_demands(&self, trunks: usize) -> Vec<usize> {
        let mut closing = Vec::new();
        if self.demands.len() < 2 {
            return closing;
        }
        let outgoing = Buckets::new(
            trunks,
            self.demands.iter().enumerate().map(|(index, demand)| (demand.trunks[0] as usize, index)),
        );
        // By trunk: whether it was reached, and whether it is on the path.
        let (mut state, mut path) = (vec![(false, false); trunks], Vec::new());
        for start in 0..trunks {
            if !state[start].0 {
                state[start] = (true, true);
                path.push((start, outgoing[start].iter()));
            }
            while let Some((trunk, rest)) = path.last_mut() {
                let Some(&index) = rest.next() else {
                    state[*trunk].1 = false;
                    path.pop();
                    continue;
                };
                let next = self.demands[index].trunks[1] as usize;
                match state[next] {
                    (_, true) => closing.push(index),
                    (true, false) => {}
                    (false, _) => {
                        state[next] = (true, true);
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
