//! Lets splines without ports aim at the middle of their nodes.

use tierline_graph::EdgeRouting;

use super::Run;
use super::bodies::Ends;
use super::cells::Cells;
use super::wiring::Wiring;
use crate::units::{PIXEL, Unit};
use crate::{Aim, Face, Layered, Order, PinId, Seat};

/// Parallel edges aim this far apart, where their nodes have the room.
const PARALLEL_PITCH: Unit = 14 * PIXEL;

/// Seats all pins of each side that has only bare ends in its middle, so that placement lines up the middles of nodes.
pub(super) fn center_pins(run: &Run<'_>, wiring: &Wiring, graph: &Layered, order: &Order, cells: &mut Cells) {
    if run.level.options.edge_routing() != EdgeRouting::Splines {
        return;
    }
    let far_block = |pin: PinId| match *graph.net(graph.net_of(pin)) {
        [a, b] if graph.pins()[a].face != graph.pins()[b].face => {
            Some(graph.pins()[if a == pin { b } else { a }].block)
        }
        _ => None,
    };
    let is_bare = |pin: &PinId| run.plan.sockets.all[wiring.sockets[*pin]].port.is_none() && far_block(*pin).is_some();
    for (member, face) in run.leaves().flat_map(|member| Face::BOTH.map(|face| (member, face))) {
        let (cell, pins) = (&cells.all[member], &order.sides[face.of(wiring.blocks[member])]);
        let is_clear = if face == Face::West { cell.core.min.x >= 0 } else { cell.core.max.x <= cell.size.x };
        if run.plan.levels.is_group(run.members[member]) || !is_clear || !pins.iter().all(is_bare) {
            continue;
        }
        for parallel in pins.chunk_by(|&a, &b| far_block(a) == far_block(b)) {
            let count = parallel.len() as Unit;
            let pitch = PARALLEL_PITCH.min(cell.size.y / (count + 1));
            for (&pin, index) in parallel.iter().zip(0..) {
                cells.seats[pin] = Seat::fixed(cell.size.y / 2 + pitch * (2 * index + 1 - count) / 2);
                cells.aimed.push((pin, member));
            }
        }
    }
}

/// By pin, as far as any has an aim.
pub(super) fn collect(run: &Run<'_>, wiring: &Wiring, cells: &Cells, ends: &Ends, lines: &[Unit]) -> Vec<Option<Aim>> {
    let mut aims = vec![None; if cells.aimed.is_empty() { 0 } else { wiring.sockets.len() }];
    for &(pin, member) in &cells.aimed {
        let (cell, ([body, _], reference), top) = (&cells.all[member], ends[member], lines[wiring.blocks[member]]);
        let has_lanes = !cell.lanes.is_empty() || !run.graph[run.members[member]].ports().is_empty();
        let above = if cell.bounds.min.y < 0 || has_lanes { top + cell.size.y / 8 } else { Unit::MIN };
        let below = if cell.bounds.max.y > cell.size.y || has_lanes { top + cell.size.y * 7 / 8 } else { Unit::MAX };
        aims[pin] = Some(Aim { body, offset: cell.size.x / 2 - reference, heights: [above, below] });
    }
    aims
}
