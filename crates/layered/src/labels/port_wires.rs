//! Gives each port on the top or bottom of a node a wire beside the node, along which its edges leave.
//!
//! During ordering those edges are pins of the node itself, so that nothing comes between a node and its port wires.

use std::collections::HashMap;

use tierline_graph::Side;
use tierline_stages::{BlockKind, Layered, Order, Seat, Tier};

use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::routing::detours::{Insertion, extend_order};
use crate::structure::stacks;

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
    let shared = mapping.joints.iter().filter_map(|joint| stacks::shared_port_wire(joint, mapping, &graph, boxes));
    let partners: HashMap<usize, usize> = shared.flat_map(|[a, b]| [(a, b), (b, a)]).collect();
    for &(node, terminal) in &boxes.port_wires {
        let known = partners.get(&terminal).and_then(|&partner| mapping.terminals[partner].block);
        let (block, terminal) = (graph.blocks()[node], &mut mapping.terminals[terminal]);
        // The port wire spans the node's layers, so its pins stay in their channels and nets.
        let port_wire = known.unwrap_or_else(|| {
            let new = graph.builder_mut().add_block(BlockKind::Wire, block.cluster, (block.first, block.last), 0.0);
            neighbors.push(Insertion { new, beside: node, is_below: terminal.side == Side::South });
            new
        });
        for pin in terminal.pins.into_iter().flatten() {
            let moved = &mut graph.builder_mut().pins[pin];
            (moved.block, moved.tier) = (port_wire, Tier::Middle);
            boxes.seats[pin] = Seat::fixed(0);
        }
        terminal.block = Some(port_wire);
    }
    let order = extend_order(order, &graph, &neighbors);
    (graph, order)
}
