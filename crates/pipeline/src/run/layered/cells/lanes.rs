//! Gives each port on the top or bottom of a node a *lane*: a wire beside the node, along which its edges leave.
//!
//! During ordering those edges are pins of the node itself, so that nothing comes between a node and its lanes.

use tierline_graph::Side;

use super::Cells;
use crate::run::layered::wiring::Wiring;
use crate::{BlockKind, Layered, Order, Seat, Tier};

pub(in crate::run::layered) fn lay_lanes(
    mut graph: Layered,
    order: Order,
    wiring: &mut Wiring,
    cells: &mut Cells,
) -> (Layered, Order) {
    if cells.lanes.is_empty() {
        return (graph, order);
    }
    let mut neighbors = Vec::with_capacity(cells.lanes.len());
    for &(node, terminal) in &cells.lanes {
        let (block, terminal) = (graph.blocks()[node], &mut wiring.terminals[terminal]);
        // The lane spans the node's layers, so its pins stay in their channels and nets.
        let lane = graph.parts.add_block(BlockKind::Wire, block.cluster, (block.first, block.last), 0.0);
        for pin in terminal.pins.into_iter().flatten() {
            (graph.parts.pins[pin].block, graph.parts.pins[pin].tier) = (lane, Tier::Middle);
            cells.seats[pin] = Seat::fixed(0);
        }
        terminal.block = Some(lane);
        neighbors.push((node, terminal.side == Side::South, lane));
    }
    let order = order.extended(&graph, &neighbors);
    (graph, order)
}
