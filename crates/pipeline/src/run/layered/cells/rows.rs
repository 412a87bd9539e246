//! Orders the sockets along each side of a leaf, from the order of its pins.

use std::collections::VecDeque;

use tierline_graph::Side;

use crate::index::SocketId;
use crate::plan::given_along;
use crate::run::cell::{Fitting, merge};
use crate::run::layered::terminals::{Row, lane_class};
use crate::run::layered::wiring::{Wiring, complete};
use crate::units::{PIXEL, Unit, unit};
use crate::{Face, LeanSort, Order};

/// Sockets that are squeezed in between gates can still be told apart at this distance.
const LEAST_GAP: Unit = 5 * PIXEL;

impl Fitting<'_> {
    pub(super) fn sort_rows(&mut self, wiring: &Wiring, order: &Order) {
        let run = self.run;
        let terminal = |id: SocketId| &wiring.terminals[run.terminal_of(id)];
        let mut all: [Row; 4] = Default::default();
        run.plan.sockets.of(run.members[self.member]).iter().for_each(|&id| all[terminal(id).side as usize].push(id));
        for side in Side::ALL {
            let all = &mut all[side as usize];
            if all.len() < 2 {
                self.rows[side as usize].clone_from(all);
                continue;
            }
            let pinned = |face: Face| {
                let sockets = order.sides[face.of(wiring.blocks[self.member])].iter().map(|&pin| wiring.sockets[pin]);
                sockets.filter(move |&id| terminal(id).side == side)
            };
            let mut row = run.fixed_row(self.member, side);
            let is_two_way = |&id: &SocketId| side.is_horizontal() && !terminal(id).uses.contains(&0);
            if row.len() == all.len() || (side.is_horizontal() && !row.is_empty()) || all.iter().any(is_two_way) {
                all.lean_sort_by_key(|&id| lane_class(terminal(id).uses));
                complete(run, &mut row, all);
                self.rows[side as usize] = row;
                continue;
            }
            let mut idle = row.clone();
            complete(run, &mut idle, all);
            let mut idle: Row = idle[row.len()..].iter().copied().filter(|&id| !terminal(id).is_used()).collect();
            idle.lean_sort_by_key(|&id| run.plan.sockets.all[id].loop_order);
            // Lanes that lead left start at the left end, nearest first; those that lead right mirror them.
            self.rows[side as usize] = match side {
                Side::North => pinned(Face::West).rev().chain(idle).chain(pinned(Face::East)).collect(),
                Side::South => pinned(Face::West).chain(idle).chain(pinned(Face::East).rev()).collect(),
                Side::West | Side::East => {
                    let face = if side == Side::West { Face::West } else { Face::East };
                    let (front, back) =
                        idle.split_at(idle.partition_point(|&id| !run.plan.sockets.all[id].loop_order.0));
                    let (upper, rest) = row.split_at(self.idle_in_upper_half(&row, |id| terminal(id).is_used()));
                    let used = merge(rest, pinned(face), |id| terminal(id).is_used());
                    front.iter().chain(upper).copied().chain(used).chain(back.iter().copied()).collect()
                }
            };
        }
    }

    /// How many of a `row` of ports at given positions lie in the upper half of their side, if no link meets any.
    /// Bare ends go after those, and so stay near the middle.
    fn idle_in_upper_half(&self, row: &[SocketId], is_used: impl Fn(SocketId) -> bool) -> usize {
        let (run, size) = (self.run, self.run.graph[self.run.members[self.member]].size());
        let is_upper = |id: &&SocketId| {
            let socket = &run.plan.sockets.all[**id];
            let along = socket.port.and_then(|port| given_along(run.graph, port, socket.side, size));
            along.is_some_and(|along| 2.0 * along < if socket.side.is_horizontal() { size.width } else { size.height })
        };
        let is_leaf = !run.plan.levels.is_group(run.members[self.member]);
        if is_leaf && !row.iter().any(|&id| is_used(id)) { row.iter().take_while(is_upper).count() } else { 0 }
    }

    /// Moves the free sockets of a closed group further down its side where the gates around them are too close.
    pub(super) fn make_room_between_gates(&mut self, wiring: &Wiring, order: &mut Order) {
        let run = self.run;
        let terminal = |id: SocketId| &wiring.terminals[run.terminal_of(id)];
        for (side, face) in [(Side::West, Face::West), (Side::East, Face::East)] {
            let (mut row, mut waiting, mut reached) = (Row::new(), VecDeque::new(), 0);
            for &id in &self.rows[side as usize] {
                let Some(along) = run.interiors.gates[id].map(unit) else {
                    waiting.push_back(id);
                    continue;
                };
                let (before, after) = run.footprint(self.member, id);
                while let Some(&free) = waiting.front() {
                    let (above, below) = run.footprint(self.member, free);
                    reached += LEAST_GAP + above + below;
                    if reached + LEAST_GAP > along - before {
                        break;
                    }
                    row.extend(waiting.pop_front());
                }
                row.push(id);
                reached = along + after;
            }
            row.extend(waiting);
            let pins = &mut order.sides[face.of(wiring.blocks[self.member])];
            let slots = pins.iter_mut().filter(|pin| terminal(wiring.sockets[**pin]).side == side);
            slots
                .zip(row.iter().filter_map(|&id| terminal(id).pins[face as usize]))
                .for_each(|(slot, pin)| *slot = pin);
            self.rows[side as usize] = row;
        }
    }
}
