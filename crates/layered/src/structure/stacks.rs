//! Keeps the nodes of each stack next to each other, with the ports by which they face each other in line.
//!
//! The plan has put them into one layer. The orderer sees each stack as a cluster with a fixed order. The straight
//! edges have no links; one with labels has a wire between its nodes as room for them.

use tierline_nesting::{Run, Turn};
use tierline_stages::{BlockId, BlockKind, Buckets, Face, Layered, LayeredBuilder, Order, Unit};

use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::routing::same_layer_edges::SameLayerEdge;

/// Two neighbours of a stack. Arrays hold the upper, then the lower.
#[derive(Clone, Copy)]
pub(crate) struct Joint {
    pub members: [usize; 2],
    /// The terminals that are in line.
    pub terminals: [usize; 2],
    /// The part at the upper terminal, and whether that leads straight to the lower.
    pub part: usize,
    pub is_straight: bool,
    /// The block that keeps room for its labels.
    pub wire: Option<BlockId>,
    /// How far right of the position of the layer the terminals lie.
    pub offset: Unit,
}

impl Joint {
    pub(crate) fn as_edge(&self) -> Option<SameLayerEdge> {
        let Self { part, members, wire, offset, .. } = *self;
        self.is_straight.then_some(SameLayerEdge { part, members, wire, offset })
    }
}

/// Lists the joints of the run, stack by stack from top to bottom.
pub(crate) fn add_joints(run: &Run<'_>, mapping: &mut Mapping, builder: &mut LayeredBuilder) {
    let (stacks, endpoints) = (&run.plan.stacks, &run.plan.endpoints);
    if stacks.is_empty() {
        return;
    }
    let part_of = |route: usize| run.parts.partition_point(|id| (id.index() as u32) < endpoints.parts_of[route].start);
    for top in run.members[1..].iter().map(|&node| stacks.joints(node)).filter(|joints| joints[0].is_none()) {
        for joint in std::iter::successors(top[1], |joint| stacks.joints(joint.nodes[1])[1]) {
            let members = joint.nodes.map(|node| run.member_of(node));
            let terminals = joint.ends.map(|(route, end)| run.terminal_of(run.part(part_of(route)).endpoints[end]));
            let (part, is_straight) = (part_of(joint.ends[0].0), joint.is_straight());
            let upper = builder.blocks[mapping.blocks[members[0]]];
            let has_labels = is_straight && run.labels_of(run.part(part)).contains(&true);
            let wire =
                has_labels.then(|| builder.add_block(BlockKind::Wire, upper.cluster, (upper.first, upper.last), 0.0));
            for terminal in terminals.into_iter().filter(|_| is_straight) {
                let terminal = &mut mapping.terminals[terminal];
                if terminal.attachment.port.is_none() {
                    (terminal.turn, terminal.from_middle) = (Turn::Never, Some(0));
                }
            }
            mapping.joints.push(Joint { members, terminals, part, is_straight, wire, offset: 0 });
        }
    }
}

/// Makes a cluster of each stack, after all other blocks.
pub(crate) fn add_clusters(mapping: &Mapping, builder: &mut LayeredBuilder) {
    for stack in mapping.joints.chunk_by(|a, b| a.members[1] == b.members[0]) {
        let first = mapping.blocks[stack[0].members[0]];
        let below = stack.iter().flat_map(|joint| joint.wire.into_iter().chain([mapping.blocks[joint.members[1]]]));
        let (top, key) = (builder.blocks[first], builder.keys[first]);
        let (cluster, mut upper) = (builder.add_cluster(top.cluster, (top.first, top.last), key), first);
        builder.blocks[first].cluster = cluster;
        for block in below {
            builder.blocks[block].cluster = cluster;
            builder.add_constraint(std::mem::replace(&mut upper, block), block);
        }
    }
}

/// `order` without the borders of those clusters, which `graph` does not have.
pub(crate) fn without_clusters(graph: &Layered, mut order: Order) -> Order {
    let count = graph.blocks().len();
    if order.sequence.len() > count {
        order.sequence.retain(|block| block.index() < count);
        let mut sides = Buckets::default();
        for side in order.sides.iter().take(2 * count) {
            sides.push(side.iter().copied());
        }
        order.sides = sides;
    }
    order
}

/// Shifts each node of a stack along the flow until its terminal is in line with that of the node above. Then shifts
/// the whole stack, if that lets all its nodes reach the position of their layer.
pub(crate) fn align(mapping: &mut Mapping, boxes: &mut NodeBoxes) {
    for stack in mapping.joints.chunk_by_mut(|a, b| a.members[1] == b.members[0]) {
        for joint in &mut *stack {
            let [upper, lower] = joint.terminals.map(|terminal| mapping.terminals[terminal].anchor.x);
            joint.offset = upper - boxes.all[joint.members[0]].reference;
            boxes.all[joint.members[1]].reference = lower - joint.offset;
        }
        let members: Vec<usize> = stack.iter().map(|joint| joint.members[1]).chain([stack[0].members[0]]).collect();
        let ranges =
            members.iter().map(|&member| &boxes.all[member]).map(|own| (-own.reference, own.size.x - own.reference));
        let (least, most) = ranges.fold((Unit::MIN, Unit::MAX), |all, own| (all.0.max(own.0), all.1.min(own.1)));
        let shift = if least <= most { 0.clamp(least, most) } else { least.midpoint(most) };
        for member in members {
            boxes.all[member].reference += shift;
        }
        for joint in stack {
            joint.offset -= shift;
        }
    }
}

/// The terminals of `joint`, if their edges are one net that leads on, and nothing else leaves the facing sides. One
/// port wire then serves both, so that they are joined by a straight line.
pub(crate) fn shared_port_wire(
    joint: &Joint,
    mapping: &Mapping,
    graph: &Layered,
    boxes: &NodeBoxes,
) -> Option<[usize; 2]> {
    let net = |at: usize| {
        let terminal = &mapping.terminals[joint.terminals[at]];
        let wires = &boxes.port_wires[boxes.all[joint.members[at]].port_wires.clone()];
        let is_alone = wires.iter().filter(|wire| mapping.terminals[wire.1].side == terminal.side).count() == 1;
        let pin =
            terminal.pins[Face::East as usize].filter(|_| is_alone && terminal.pins[Face::West as usize].is_none());
        pin.map(|pin| graph.net_of(pin))
    };
    (!joint.is_straight && net(0).is_some() && net(0) == net(1)).then_some(joint.terminals)
}
