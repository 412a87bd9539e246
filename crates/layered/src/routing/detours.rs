//! Leads links around the groups that they would otherwise run through.
//!
//! Under global layering a group can span a channel with the two ends of a link above and below it, and no order
//! need exist that avoids this. Such a link gets two wires along the group, joined beyond its nearer end.

use std::collections::HashMap;

use tierline_stages::PinId;
use tierline_stages::{BlockId, BlockKind, Buckets, ClusterId, Face, Layered, LayeredBuilder, LinkId, Order};

use crate::normalization::Mapping;

/// A link that would run through groups that hold neither of its ends.
struct Blocked {
    link: LinkId,
    /// Those groups, from its first pin.
    clusters: Vec<ClusterId>,
    is_downward: bool,
}

/// A new block that goes into the order right beside an old one.
#[derive(Clone, Copy)]
pub(crate) struct Insertion {
    pub new: BlockId,
    pub beside: BlockId,
    pub is_below: bool,
}

pub(crate) fn insert(graph: Layered, order: Order, mapping: &mut Mapping, is_global: bool) -> (Layered, Order) {
    let blocked = if is_global { blocked_links(&graph, &order) } else { Vec::new() };
    if blocked.is_empty() {
        return (graph, order);
    }
    let mut builder = graph.into_builder();
    let mut neighbors = Vec::new();
    let mut replacements: HashMap<LinkId, Vec<LinkId>> = HashMap::new();
    for Blocked { link, clusters, is_downward } in blocked {
        let mut chain = vec![link];
        for cluster in clusters {
            let wires = divert(&mut builder, &mut chain, cluster);
            let (top, bottom) = (builder.clusters[cluster].top, builder.clusters[cluster].bottom);
            neighbors.extend([
                Insertion { new: wires[usize::from(!is_downward)], beside: top, is_below: false },
                Insertion { new: wires[usize::from(is_downward)], beside: bottom, is_below: true },
            ]);
        }
        replacements.insert(link, chain);
    }
    let mut chains = Buckets::default();
    for chain in mapping.chains.iter() {
        chains.push(
            chain
                .iter()
                .flat_map(|link| replacements.get(link).map_or(std::slice::from_ref(link), Vec::as_slice))
                .copied(),
        );
    }
    mapping.diverted = (0..chains.keys()).filter(|&part| chains[part].len() > mapping.chains[part].len()).collect();
    mapping.chains = chains;
    // Detours around one group nest: the first is nearest to it on both sides.
    let (below, mut above): (Vec<_>, Vec<_>) = neighbors.into_iter().partition(|neighbor| neighbor.is_below);
    above.reverse();
    let graph = builder.build();
    let order = extend_order(order, &graph, &[above, below].concat());
    (graph, order)
}

fn blocked_links(graph: &Layered, order: &Order) -> Vec<Blocked> {
    let (blocks, ranks) = (graph.blocks(), order.ranks());
    let tops = order.sequence.iter().filter(|&&id| blocks[id].kind == BlockKind::Top && !graph.is_lane_border(id));
    let spans =
        tops.flat_map(|&id| (blocks[id].first + 1..=blocks[id].last).map(move |channel| (channel as usize, id)));
    let passing = Buckets::new(graph.layer_count() + 1, spans);
    let blocked = |id: LinkId| {
        let pins = graph.links()[id].pins;
        let [from, to] = pins.map(|pin| ranks[graph.pins()[pin].block]);
        let tops = &passing[graph.channel(pins[0])];
        let (mut clusters, mut reached) = (Vec::new(), from.min(to));
        let between = &tops[tops.partition_point(|&top| ranks[top] < reached)..];
        for &top in between.iter().take_while(|&&top| ranks[top] < from.max(to)) {
            let bottom = ranks[graph.clusters()[blocks[top].cluster].bottom];
            if ranks[top] > reached && bottom < from.max(to) {
                clusters.push(blocks[top].cluster);
                reached = bottom;
            }
        }
        if from > to {
            clusters.reverse();
        }
        (!clusters.is_empty()).then_some(Blocked { link: id, clusters, is_downward: from < to })
    };
    LinkId::range(graph.links().len()).filter_map(blocked).collect()
}

/// Replaces the last link of `chain` by three that go around `cluster`. Returns the wire out and the wire back.
fn divert(builder: &mut LayeredBuilder, chain: &mut Vec<LinkId>, cluster: ClusterId) -> [BlockId; 2] {
    let last = chain[chain.len() - 1];
    let (link, around) = (builder.links[last], builder.clusters[cluster]);
    let (channel, top) = (builder.channel(link.pins[0]), builder.blocks[around.top]);
    let (layers, near) = if channel - top.first <= top.last + 1 - channel {
        ((top.first, channel - 1), Face::East)
    } else {
        ((channel, top.last), Face::West)
    };
    let wires = [(); 2].map(|()| builder.add_block(BlockKind::Wire, around.parent, layers, 0.0));
    let [out, back] = wires.map(|wire| [near, near.opposite()].map(|face| builder.add_pin(wire, face, false)));
    builder.links[last].pins[1] = out[0];
    chain.extend([
        builder.add_link(out[1], back[1], link.priority),
        builder.add_link(back[0], link.pins[1], link.priority),
    ]);
    wires
}

/// `order` for `graph`, which has gained the blocks of `insertions`.
pub(crate) fn extend_order(mut order: Order, graph: &Layered, insertions: &[Insertion]) -> Order {
    let keyed =
        insertions.iter().map(|&Insertion { new, beside, is_below }| (2 * beside.index() + usize::from(is_below), new));
    let beside = Buckets::new(2 * order.sequence.len(), keyed);
    let mut sequence = Vec::with_capacity(graph.blocks().len());
    for &block in &order.sequence {
        sequence.extend(&beside[2 * block.index()]);
        sequence.push(block);
        sequence.extend(&beside[2 * block.index() + 1]);
    }
    let new_pins = PinId::range(graph.pins().len()).skip(order.sides.values().len());
    let pins = order.sides.values().iter().copied().chain(new_pins);
    let sides = pins.map(|id| (graph.pins()[id].face.of(graph.pins()[id].block), id));
    let sides = Buckets::new(2 * graph.blocks().len(), sides);
    (order.sequence, order.sides) = (sequence, sides);
    order
}
