//! The faces on which parts meet the sockets of a layered run.

use tierline_graph::{PortConstraints, Side};

use super::Run;
use super::layers::Layers;
use crate::index::SocketId;
use crate::plan::Part;
pub(super) use crate::run::terminal::{Row, Terminal, Turn};
use crate::{Face, LeanSort};

/// The terminals of `run`, and for each part the terminal and face of its earlier and its later end.
pub(super) fn collect(run: &Run<'_>, layers: &Layers) -> (Vec<Terminal>, Vec<[(usize, Face); 2]>) {
    let mut terminals = run.terminals();
    let ends = (0..run.parts.len()).map(|index| {
        let part = run.part(index);
        turn_back_within_layer(run, layers, part, &mut terminals);
        [0, 1].map(|position| {
            let end = position ^ usize::from(part.reversed);
            let terminal = run.terminal_of(part.sockets[end]);
            let face = match (terminals[terminal].side, run.plan.sockets.is_inner(part, end)) {
                (Side::West, false) | (Side::East, true) => Face::West,
                (Side::East, false) | (Side::West, true) => Face::East,
                (Side::North | Side::South, _) => Face::BOTH[1 - position],
            };
            terminals[terminal].uses[face as usize] += 1;
            (terminal, face)
        })
    });
    let ends = ends.collect();
    (terminals, ends)
}

/// Between two nodes of one layer, a bare end moves to the side of the other end, so that no wire is needed.
fn turn_back_within_layer(run: &Run<'_>, layers: &Layers, part: &Part, terminals: &mut [Terminal]) {
    let sockets = part.sockets.map(|id| &run.plan.sockets.all[id]);
    let members = sockets.map(|socket| run.member_of(socket.node));
    if layers.of_member[members[0]] != layers.of_member[members[1]]
        || members.iter().any(|&member| run.is_bordered(member))
        || run.labels_of(part).contains(&true)
    {
        return;
    }
    let is_free = |&end: &usize| sockets[end].port.is_none() && sockets[end].outer == 1 && !sockets[end].inner;
    let Some(free) = [1, 0].into_iter().find(is_free) else { return };
    let other = terminals[run.terminal_of(part.sockets[1 - free])];
    if !other.side.is_horizontal() {
        let terminal = &mut terminals[run.terminal_of(part.sockets[free])];
        (terminal.side, terminal.attachment.side) = (other.side, other.attachment.side);
    }
}

impl Run<'_> {
    /// The sockets on a side of a leaf whose order is already decided, from the top or left of the flow.
    pub(super) fn fixed_row(&self, member: usize, side: Side) -> Row {
        let (node, drawn) = (self.members[member], self.flow.side_to_drawing(side));
        if self.plan.levels.is_group(node) {
            let along = |id: SocketId| self.interiors.gates[id].filter(|_| self.plan.sockets.all[id].side == drawn);
            let mut row: Row = self.plan.sockets.of(node).iter().copied().filter(|&id| along(id).is_some()).collect();
            row.lean_sort_by(|&a, &b| along(a).unwrap_or(0.0).total_cmp(&along(b).unwrap_or(0.0)));
            if side.is_horizontal() && self.flow.is_mirrored() {
                row.reverse();
            }
            if !row.is_empty() {
                return row;
            }
        }
        if self.graph[node].options().port_constraints() < PortConstraints::FixedOrder {
            return Row::new();
        }
        self.plan.sockets.fixed_in_flow_order(self.graph, self.flow, node, drawn)
    }
}

/// Sorts the free sockets of a node's top or bottom by the faces they use: west, both or neither, east.
pub(super) fn lane_class([west, east]: [u32; 2]) -> i8 {
    i8::from(east > 0) - i8::from(west > 0)
}

/// Sorts the used sockets of a node's top or bottom, given left to right with the faces they use, into the order of
/// their lanes from near to far. Lanes that lead the same way then do not cross.
pub(super) fn lanes_near_to_far(row: &[SocketId], uses: impl Fn(SocketId) -> [u32; 2]) -> Row {
    let leads_west = |id: &SocketId| uses(*id)[0] > 0;
    let only_east = |id: &SocketId| uses(*id)[0] == 0 && uses(*id)[1] > 0;
    let (left, right) = row.split_at(row.iter().rposition(leads_west).map_or(0, |last| last + 1));
    let clear = right.iter().rev().copied().filter(only_east);
    clear.chain(left.iter().copied().filter(leads_west)).chain(left.iter().rev().copied().filter(only_east)).collect()
}
