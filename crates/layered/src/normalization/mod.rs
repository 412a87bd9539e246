//! Normalization builds the layered graph: a block for each leaf, a cluster with gates for each bordered member, and
//! pins.

pub(crate) mod anchors;
pub(crate) mod borders;
pub(crate) mod bundles;
mod lanes;
pub(crate) mod paths;
pub(crate) mod terminals;

use tierline_graph::Side;
use tierline_nesting::{EndpointId, Row, Run, Terminal};
use tierline_stages::literal;
use tierline_stages::{
    BlockId, BlockKind, Buckets, ClusterId, Face, Layered, LayeredBuilder, LeanSort, LinkId, Pin, PinId, Tier,
};

use crate::crossings::initial_order;
use crate::layering::Layers;
use crate::normalization::borders::Border;
use crate::normalization::bundles::Bundling;
use crate::normalization::terminals::{port_wire_class, port_wires_near_to_far};
use crate::routing::same_layer_edges::SameLayerEdge;
use crate::structure::fans::{self, FoldedLeaf};
use crate::structure::stacks::{self, Joint};

/// How the layered graph stands for the members and parts of its run.
pub(crate) struct Mapping {
    /// By member: a leaf's block, or the top of a cluster.
    pub blocks: Vec<BlockId>,
    /// By member: the cluster of its children.
    pub clusters: Vec<ClusterId>,
    /// By lane.
    pub lanes: Vec<ClusterId>,
    /// By cluster, from cluster 1 on.
    pub borders: Vec<Border>,
    pub terminals: Vec<Terminal>,
    /// By pin on a leaf or a gate: its endpoint. Those pins come first.
    pub endpoints: Vec<EndpointId>,
    /// By part: the terminal and face of its earlier and its later end.
    pub ends: Vec<[(usize, Face); 2]>,
    /// By part: its links, each leading away from the earlier end.
    pub chains: Buckets<LinkId>,
    /// The parts that were led around a group.
    pub diverted: Vec<usize>,
    /// The parts that are drawn without links, once the order is known.
    pub same_layer_edges: Vec<SameLayerEdge>,
    pub joints: Vec<Joint>,
    pub folded: Vec<FoldedLeaf>,
    /// By part: the pin by which it could share wires with others.
    pub common_pins: Vec<Option<PinId>>,
}

pub(crate) fn normalize(run: &Run<'_>, layers: &Layers, bundling: Bundling<'_>) -> (Mapping, Layered) {
    let (terminals, ends) = terminals::collect(run, layers);
    let keys = initial_order::Keys::new(run);
    let count = run.members.len();
    let (blocks, clusters) = (vec![BlockId::default(); count], vec![ClusterId::default(); count]);
    let (borders, endpoints, chains) = (Vec::new(), Vec::with_capacity(terminals.len()), Buckets::default());
    let mut mapping = Mapping {
        blocks,
        clusters,
        lanes: Vec::new(),
        borders,
        terminals,
        endpoints,
        ends,
        chains,
        diverted: Vec::new(),
        same_layer_edges: Vec::new(),
        joints: Vec::new(),
        folded: Vec::new(),
        common_pins: Vec::new(),
    };
    let mut builder = LayeredBuilder::with_capacity(count + run.parts.len(), run.parts.len());
    for member in 0..count {
        let (around, span, key) = (mapping.cluster_around(run, member), layers.of_member[member], keys.members[member]);
        if run.is_bordered(member) {
            mapping.clusters[member] = builder.add_cluster(around, span, key);
            mapping.blocks[member] = builder.clusters[mapping.clusters[member]].top;
            mapping.add_gates(run, layers, member, &keys, &mut builder);
        } else if member > 0 {
            mapping.blocks[member] = builder.add_block(BlockKind::Node, around, span, key);
            mapping.add_leaf_pins(run, member, &mut builder);
        }
        if member == 0 && run.level.has_lanes {
            mapping.add_lanes(run, layers, &mut builder);
        }
    }
    stacks::add_joints(run, &mut mapping, &mut builder);
    fans::add_lines(run, layers, &keys, &mut mapping, &mut builder);
    paths::connect(run, layers, &mut mapping, &keys, bundling, &mut builder);
    initial_order::constrain(run, layers, &mapping, &mut builder);
    let mut graph = builder.build();
    if let Some(guide) = run.plan.guide.filter(|guide| guide.keeps_coordinates) {
        anchors::attach(run, guide, &mapping, &mut graph);
    }
    (mapping, graph)
}

impl Mapping {
    fn add_pin(&mut self, run: &Run<'_>, id: EndpointId, pin: Pin, builder: &mut LayeredBuilder) {
        let terminal = &mut self.terminals[run.terminal_of(id)];
        if terminal.uses[pin.face as usize] > 0 && terminal.pins[pin.face as usize].is_none() {
            terminal.pins[pin.face as usize] = Some(PinId::new(builder.pins.len()));
            builder.pins.push(pin);
            self.endpoints.push(id);
        }
    }

    fn add_leaf_pins(&mut self, run: &Run<'_>, member: usize, builder: &mut LayeredBuilder) {
        let (block, endpoints) = (self.blocks[member], run.plan.endpoints.of(run.members[member]));
        let own = run.terminals_of(member);
        let mut is_used = [false; 4];
        for terminal in &self.terminals[own.clone()] {
            is_used[terminal.side as usize] |= terminal.is_used();
        }
        for side in Side::ALL.into_iter().filter(|&side| is_used[side as usize]) {
            let mut fixed = run.fixed_row(member, side);
            let on_side =
                endpoints.iter().zip(&self.terminals[own.clone()]).filter(|(_, terminal)| terminal.side == side);
            let mut all: Row = on_side.map(|(&id, _)| id).collect();
            let tier = tier_of(side);
            if side.is_horizontal() {
                let uses = |id: EndpointId| self.terminals[run.terminal_of(id)].uses;
                // Unless each port wire leads only one way, the ports get a fixed order. A wire that leads both ways
                // needs the same place on both faces, which sorting each face on its own would not give it.
                if !fixed.is_empty() || all.iter().any(|&id| !uses(id).contains(&0)) {
                    all.lean_sort_by_key(|&id| port_wire_class(uses(id)));
                    run.complete_row(&mut fixed, &all);
                }
                fixed = port_wires_near_to_far(&fixed, uses);
                if side == Side::North {
                    fixed.reverse();
                }
            }
            for (id, fixed) in fixed.into_iter().map(|id| (id, true)).chain(all.into_iter().map(|id| (id, false))) {
                for face in Face::BOTH {
                    self.add_pin(run, id, literal::Pin { block, face, tier, fixed }.into(), builder);
                }
            }
        }
    }

    fn add_gates(
        &mut self,
        run: &Run<'_>,
        layers: &Layers,
        member: usize,
        keys: &initial_order::Keys,
        builder: &mut LayeredBuilder,
    ) {
        let (cluster, (first, last)) = (self.clusters[member], layers.of_member[member]);
        let mut border = Border::new(run, member);
        for id in run.gates_of(member) {
            let side = run.side_of(id);
            let span = match side {
                Side::West => (first, first),
                Side::East => (last, last),
                Side::North | Side::South => layers.of_stem[&id],
            };
            let block = builder.add_block(BlockKind::Gate, cluster, span, keys.of_gate(id));
            builder.blocks[block].tier = if run.is_placeholder(id) { Tier::Lower } else { tier_of(side) };
            self.terminals[run.terminal_of(id)].block = Some(block);
            for face in Face::BOTH {
                self.add_pin(run, id, literal::Pin { block, face, tier: Tier::Middle, fixed: true }.into(), builder);
            }
        }
        for (side, layer) in [(Side::West, first), (Side::East, last)] {
            for pair in run.gate_order(member, side) {
                if let [Some(upper), Some(lower)] = pair.map(|id| self.terminals[run.terminal_of(id)].block) {
                    builder.add_constraint(upper, lower);
                }
            }
            // On a side with ports, whose order may be fixed, a gate at the top reserves the room for the title.
            if border.clear[side as usize] > 0 && (member == 0 || !run.graph[run.members[member]].ports().is_empty()) {
                let block = builder.add_block(BlockKind::Gate, cluster, (layer, layer), 0.0);
                builder.blocks[block].tier = Tier::Upper;
                border.titles.push((block, border.clear[side as usize]));
            }
        }
        self.borders.push(border);
    }

    /// The clusters of groups, and not of lanes, with their borders.
    pub(crate) fn groups(&self) -> impl DoubleEndedIterator<Item = (ClusterId, &Border)> {
        let all = self.borders.iter().enumerate().map(|(index, border)| (ClusterId::new(index + 1), border));
        all.filter(|(_, border)| !border.is_lane)
    }

    /// The border of any cluster but cluster 0.
    pub(crate) fn border(&self, cluster: ClusterId) -> &Border {
        &self.borders[cluster.index() - 1]
    }
}

fn tier_of(side: Side) -> Tier {
    match side {
        Side::North => Tier::Upper,
        Side::South => Tier::Lower,
        Side::West | Side::East => Tier::Middle,
    }
}
