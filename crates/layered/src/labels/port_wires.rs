//! Gives each port on the top or bottom of a node a wire beside the node, along which its edges leave.
//!
//! During ordering those edges are pins of the node itself, so that nothing comes between a node and its port wires.

use tierline_graph::Side;
use tierline_stages::{BlockKind, Layered, Order, Seat, Tier};

use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::routing::detours::{Insertion, extend_order};

pub(crate) fn insert(
    mut graph: Layered,
    order: Order,
    mapping: &mut Mapping,
    boxes: &mut NodeBoxes,
) -> (Layered, Order) {
    if boxes.port_wires.is_empty() {
        return (graph, order);
    }
    let mut neighbors = Vec::with_capacity(boxes.port_wires.len());
    for &(node, terminal) in &boxes.port_wires {
        let (block, terminal) = (graph.blocks()[node], &mut mapping.terminals[terminal]);
        // The port wire spans the node's layers, so its pins stay in their channels and nets.
        let port_wire = graph.builder_mut().add_block(BlockKind::Wire, block.cluster, (block.first, block.last), 0.0);
        for pin in terminal.pins.into_iter().flatten() {
            let moved = &mut graph.builder_mut().pins[pin];
            (moved.block, moved.tier) = (port_wire, Tier::Middle);
            boxes.seats[pin] = Seat::fixed(0);
        }
        terminal.block = Some(port_wire);
        neighbors.push(Insertion { new: port_wire, beside: node, is_below: terminal.side == Side::South });
    }
    let order = extend_order(order, &graph, &neighbors);
    (graph, order)
}
