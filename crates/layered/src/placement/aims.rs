//! Lets splines without ports aim at the middle of their nodes.

use tierline_graph::EdgeRouting;
use tierline_nesting::Run;
use tierline_stages::literal;
use tierline_stages::{Aim, Face, Layered, Order, PIXEL, PinId, Seat, Unit};

use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::routing::bodies::Ends;

/// Parallel edges aim this far apart, where their nodes have the room.
const PARALLEL_PITCH: Unit = 14 * PIXEL;

/// Seats all pins of each side that has only bare ends in its middle, so that placement lines up the middles of nodes.
pub(crate) fn center_pins(run: &Run<'_>, mapping: &Mapping, graph: &Layered, order: &Order, boxes: &mut NodeBoxes) {
    if run.level.options.edge_routing() != EdgeRouting::Splines {
        return;
    }
    let far_block = |pin: PinId| match *graph.net(graph.net_of(pin)) {
        [a, b] if graph.pins()[a].face != graph.pins()[b].face => {
            Some(graph.pins()[if a == pin { b } else { a }].block)
        }
        _ => None,
    };
    let is_bare =
        |pin: &PinId| run.plan.endpoints.all[mapping.endpoints[*pin]].port.is_none() && far_block(*pin).is_some();
    for (member, face) in run.leaves().flat_map(|member| Face::BOTH.map(|face| (member, face))) {
        let (node_box, pins) = (&boxes.all[member], &order.sides[face.of(mapping.blocks[member])]);
        let is_clear =
            if face == Face::West { node_box.core.min.x >= 0 } else { node_box.core.max.x <= node_box.size.x };
        if run.plan.levels.is_group(run.members[member]) || !is_clear || !pins.iter().all(is_bare) {
            continue;
        }
        for parallel in pins.chunk_by(|&a, &b| far_block(a) == far_block(b)) {
            let count = parallel.len() as Unit;
            let pitch = PARALLEL_PITCH.min(node_box.size.y / (count + 1));
            for (&pin, index) in parallel.iter().zip(0..) {
                boxes.seats[pin] = Seat::fixed(node_box.size.y / 2 + pitch * (2 * index + 1 - count) / 2);
                boxes.aimed.push((pin, member));
            }
        }
    }
}

/// By pin, as far as any has an aim.
pub(crate) fn collect(
    run: &Run<'_>,
    mapping: &Mapping,
    boxes: &NodeBoxes,
    ends: &Ends,
    lines: &[Unit],
) -> Vec<Option<Aim>> {
    let mut aims = vec![None; if boxes.aimed.is_empty() { 0 } else { mapping.endpoints.len() }];
    for &(pin, member) in &boxes.aimed {
        let (node_box, ([body, _], reference), top) = (&boxes.all[member], ends[member], lines[mapping.blocks[member]]);
        let has_port_wires = !node_box.port_wires.is_empty() || !run.graph[run.members[member]].ports().is_empty();
        let above = if node_box.bounds.min.y < 0 || has_port_wires { top + node_box.size.y / 8 } else { Unit::MIN };
        let below = if node_box.bounds.max.y > node_box.size.y || has_port_wires {
            top + node_box.size.y * 7 / 8
        } else {
            Unit::MAX
        };
        aims[pin] =
            Some(literal::Aim { body, offset: node_box.size.x / 2 - reference, heights: [above, below] }.into());
    }
    aims
}
