//! Leads links around the groups that they would otherwise run through.
//!
//! Under global layering a group can span a channel with the two ends of a link above and below it, and no order
//! need exist that avoids this. Such a link gets two wires along the group, joined beyond its nearer end.

use std::collections::HashMap;

use super::wiring::Wiring;
use crate::{BlockId, BlockKind, Buckets, ClusterId, Face, Layered, LayeredBuilder, LinkId, Order};

pub(super) fn insert(graph: Layered, order: Order, wiring: &mut Wiring, is_global: bool) -> (Layered, Order) {
    let blocked = if is_global { blocked_links(&graph, &order) } else { Vec::new() };
    if blocked.is_empty() {
        return (graph, order);
    }
    let mut builder = graph.parts;
    let mut neighbors = Vec::new();
    let mut replacements: HashMap<LinkId, Vec<LinkId>> = HashMap::new();
    for (link, clusters, downward) in blocked {
        let mut chain = vec![link];
        for cluster in clusters {
            let wires = divert(&mut builder, &mut chain, cluster);
            let (top, bottom) = (builder.clusters[cluster].top, builder.clusters[cluster].bottom);
            neighbors
                .extend([(top, false, wires[usize::from(!downward)]), (bottom, true, wires[usize::from(downward)])]);
        }
        replacements.insert(link, chain);
    }
    let mut chains = Buckets::default();
    for chain in wiring.chains.iter() {
        chains.push(
            chain
                .iter()
                .flat_map(|link| replacements.get(link).map_or(std::slice::from_ref(link), Vec::as_slice))
                .copied(),
        );
    }
    wiring.diverted = (0..chains.keys()).filter(|&part| chains[part].len() > wiring.chains[part].len()).collect();
    wiring.chains = chains;
    // Detours around one group nest: the first is nearest to it on both sides.
    let (below, mut above): (Vec<_>, Vec<_>) = neighbors.into_iter().partition(|neighbor| neighbor.1);
    above.reverse();
    let graph = builder.build();
    let order = order.extended(&graph, &[above, below].concat());
    (graph, order)
}

/// The links that would cross foreign clusters, each with those in turn, and whether it leads down.
fn blocked_links(graph: &Layered, order: &Order) -> Vec<(LinkId, Vec<ClusterId>, bool)> {
    let (blocks, ranks) = (graph.blocks(), order.ranks());
    let tops = order.sequence.iter().filter(|&&id| blocks[id].kind == BlockKind::Top);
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
        (!clusters.is_empty()).then_some((id, clusters, from < to))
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

impl Order {
    /// This order for `graph`, which has gained blocks. Each entry of `neighbors` names an old block, whether the
    /// new one goes after it rather than before, and the new one.
    pub(super) fn extended(self, graph: &Layered, neighbors: &[(BlockId, bool, BlockId)]) -> Self {
        let keyed = neighbors.iter().map(|&(old, after, new)| (2 * old.index() + usize::from(after), new));
        let beside = Buckets::new(2 * self.sequence.len(), keyed);
        let mut sequence = Vec::with_capacity(graph.blocks().len());
        for &block in &self.sequence {
            sequence.extend(&beside[2 * block.index()]);
            sequence.push(block);
            sequence.extend(&beside[2 * block.index() + 1]);
        }
        let new_pins = crate::PinId::range(graph.pins().len()).skip(self.sides.values().len());
        let pins = self.sides.values().iter().copied().chain(new_pins);
        let sides = pins.map(|id| (graph.pins()[id].face.of(graph.pins()[id].block), id));
        Self { sequence, sides: Buckets::new(2 * graph.blocks().len(), sides), ..self }
    }
}
