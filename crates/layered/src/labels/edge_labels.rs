//! Reserves room for edge labels (Carstens 4.2.4). A *label dummy* is a block of labels that thickens a wire in one
//! layer.
//!
//! End labels get dummies too, in the layer next to their node. So edges fan out before their labels begin, and no
//! label is squeezed between the edges of a crowded side.

use smallvec::SmallVec;
use tierline_graph::{Align, CenterLabelLayer, EdgeRouting};
use tierline_nesting::LabelPlace;
use tierline_nesting::Terminal;
use tierline_nesting::{LabelBlock, Part, Run};
use tierline_stages::BlockKind;
use tierline_stages::LabelPlacer;
use tierline_stages::literal;
use tierline_stages::{BlockId, Buckets, EdgeLabelSite, Extent, Face, Layered, LeanSort, Order, PIXEL, Unit};

use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::routing::same_layer_edges::SameLayerEdge;
use crate::structure::stacks::Joint;

/// A label that hides its line must leave more of it visible than an arrowhead takes.
const INLINE_MARGIN: Unit = 6 * PIXEL;

/// Drawings with layers far apart have large arrowheads, so the margin is at least this share of that spacing.
const INLINE_PERCENT: Unit = 30;

/// The room between the labels at the ends and in the middle of an edge within a layer.
const LABEL_PITCH: Unit = 8 * PIXEL;

pub(crate) struct LabelDummy {
    /// The index of its part.
    pub part: usize,
    pub wire: BlockId,
    pub layer: u32,
    /// Its place among the dummies of its wire and layer.
    pub place: Align,
    /// Which end of the available room it belongs at.
    pub lean: Align,
    /// The member of its layer that it is centred on, if any.
    pub beside: Option<usize>,
    pub labels: LabelBlock,
    /// How far the top of the labels lies below the wire.
    pub top: Unit,
    /// How far their left side lies right of their body's position.
    pub left: Unit,
    /// How much of the wire must show before and after the labels.
    pub margin: Unit,
}

impl LabelDummy {
    pub(crate) fn extent(&self) -> Extent {
        literal::Extent { above: (-self.top).max(0), below: (self.top + self.labels.size.y).max(0) }.into()
    }
}

pub(crate) struct LabelDummies {
    /// By wire, left to right.
    pub all: Vec<LabelDummy>,
    by_wire: Buckets<u32>,
}

impl LabelDummies {
    pub(crate) fn on(&self, wire: BlockId) -> impl Iterator<Item = &LabelDummy> {
        let indices = if self.all.is_empty() { &[] } else { &self.by_wire[wire.index()] };
        indices.iter().map(|&index| &self.all[index as usize])
    }
}

pub(crate) fn reserve(
    run: &Run<'_>,
    mapping: &Mapping,
    graph: &Layered,
    order: &Order,
    boxes: &NodeBoxes,
) -> LabelDummies {
    let mut builder = DummyBuilder { run, mapping, graph, boxes, widest: None, is_gap: Vec::new() };
    let mut all = Vec::new();
    for index in (0..run.parts.len()).filter(|&index| run.labels_of(run.part(index)).contains(&true)) {
        if mapping.chains[index].is_empty() {
            continue;
        }
        // As in ELK, up is to the right in a vertical layout.
        let is_above = run.plan.labels.is_above(&site(run, mapping, graph, order, index)) != run.flow.is_vertical();
        let stops = stops(graph, mapping, index);
        all.extend(
            LabelPlace::ALL.into_iter().filter_map(|placement| builder.dummy(index, placement, &stops, is_above)),
        );
    }
    all.extend(mapping.same_layer_edges.iter().flat_map(|edge| same_layer_dummies(run, graph, edge)));
    all.extend(mapping.joints.iter().filter_map(Joint::as_edge).flat_map(|edge| same_layer_dummies(run, graph, &edge)));
    all.lean_sort_by_key(|dummy| (dummy.wire, dummy.layer, dummy.place));
    let keys = if all.is_empty() { 0 } else { graph.blocks().len() };
    let by_wire = Buckets::new(keys, all.iter().enumerate().map(|(index, dummy)| (dummy.wire.index(), index as u32)));
    LabelDummies { all, by_wire }
}

/// The labels of an edge within a layer stand on its outer side, or before it, in their order along it.
fn same_layer_dummies(run: &Run<'_>, graph: &Layered, edge: &SameLayerEdge) -> Vec<LabelDummy> {
    let (Some(wire), part) = (edge.wire, run.part(edge.part)) else { return Vec::new() };
    let mut blocks: Vec<LabelBlock> =
        LabelPlace::ALL.into_iter().filter_map(|place| LabelBlock::at(run, part, place)).collect();
    if run.member_at(part.endpoints[0]) != edge.members[0] {
        blocks.reverse();
    }
    let mut next = -(blocks.iter().map(|labels| labels.size.y + LABEL_PITCH).sum::<Unit>() - LABEL_PITCH) / 2;
    let dummy = |labels: LabelBlock| {
        let left = match edge.offset {
            0 if labels.is_inline(run) => -labels.size.x / 2,
            ..=0 => edge.offset - labels.gap - labels.size.x,
            _ => edge.offset + labels.gap,
        };
        let (layer, beside, top) = (graph.blocks()[wire].middle(), Some(edge.members[0]), next);
        next += labels.size.y + LABEL_PITCH;
        let (place, lean) = (Align::Center, Align::Center);
        LabelDummy { part: edge.part, wire, layer, place, lean, beside, labels, top, left, margin: 0 }
    };
    blocks.into_iter().map(dummy).collect()
}

/// One layer of a wire that a part passes.
#[derive(Clone, Copy)]
struct Stop {
    wire: BlockId,
    layer: u32,
    /// Whether the part passes it left to right, on the way from its earlier end.
    forward: bool,
}

struct DummyBuilder<'a> {
    run: &'a Run<'a>,
    mapping: &'a Mapping,
    graph: &'a Layered,
    boxes: &'a NodeBoxes,
    /// By layer, once it is asked for: the width of its widest leaf, and that member.
    widest: Option<Vec<(Unit, Option<usize>)>>,
    /// By layer: whether it holds no node and no border, and so lies in the gap between two rows.
    is_gap: Vec<bool>,
}

impl DummyBuilder<'_> {
    /// Where centre labels go: into a gap between two rows if the part passes one. That is the gap next to its busier
    /// end, where they line up with those of its siblings.
    fn middle_stop(&mut self, part: &Part, stops: &[Stop]) -> Stop {
        if self.is_gap.is_empty() {
            self.is_gap = vec![true; self.graph.layer_count()];
            for block in self.graph.blocks().iter().filter(|block| block.kind != BlockKind::Wire) {
                (self.is_gap[block.first as usize], self.is_gap[block.last as usize]) = (false, false);
            }
        }
        let gaps: SmallVec<[Stop; 8]> = stops.iter().copied().filter(|stop| self.is_gap[stop.layer as usize]).collect();
        let [earlier, later] = [0, 1].map(|position| {
            let terminal =
                &self.mapping.terminals[self.run.terminal_of(part.endpoints[position ^ usize::from(part.reversed)])];
            let member = self.run.member_at(part.endpoints[position ^ usize::from(part.reversed)]);
            let on_side = |other: &&Terminal| other.side == terminal.side && other.is_used();
            self.mapping.terminals[self.run.terminals_of(member)].iter().filter(on_side).take(2).count() > 1
        });
        match gaps[..] {
            [] => stops[stops.len() / 2],
            [first, ..] if earlier && !part.reversed => first,
            [.., last] if later => last,
            _ => gaps[gaps.len() / 2],
        }
    }

    /// The dummy for the labels of part `index` at `placement`.
    fn dummy(&mut self, index: usize, placement: LabelPlace, stops: &[Stop], is_above: bool) -> Option<LabelDummy> {
        let (run, part) = (self.run, self.run.part(index));
        let labels = LabelBlock::at(run, part, placement)?;
        let stated = run.graph[labels.labels[0]].options().center_layer();
        let (tail, head) =
            if part.reversed { (stops[stops.len() - 1], stops[0]) } else { (stops[0], stops[stops.len() - 1]) };
        let is_own = |stop: &Stop| {
            let cluster = self.graph.blocks()[stop.wire].cluster;
            cluster == self.mapping.clusters[run.member_of(part.group)] || self.graph.clusters()[cluster].is_lane
        };
        let own: SmallVec<[Stop; 8]> = stops.iter().copied().filter(is_own).collect();
        let mut beside = None;
        let (Stop { wire, layer, forward }, toward) =
            match (placement, stated.unwrap_or(run.plan.levels.of(part.group).options.center_label_layer())) {
                (LabelPlace::Tail, _) | (LabelPlace::Center, CenterLabelLayer::Tail) => (tail, LabelPlace::Tail),
                (LabelPlace::Head, _) | (LabelPlace::Center, CenterLabelLayer::Head) => (head, LabelPlace::Head),
                (_, CenterLabelLayer::Widest) => {
                    let widest =
                        self.widest.get_or_insert_with(|| widest_leaves(run, self.mapping, self.graph, self.boxes));
                    let stop = own.iter().copied().max_by_key(|stop| widest[stop.layer as usize].0).unwrap_or(tail);
                    beside = widest[stop.layer as usize].1;
                    (stop, LabelPlace::Center)
                }
                _ => (self.middle_stop(part, if own.is_empty() { stops } else { &own }), LabelPlace::Center),
            };
        let from_left = |place: LabelPlace| match place {
            LabelPlace::Center => Align::Center,
            _ if (place == LabelPlace::Tail) == (forward == part.reversed) => Align::End,
            _ => Align::Start,
        };
        let is_inline = labels.is_inline(run);
        let spacing = run.plan.levels.of(part.group).clearance.node_node_between_layers;
        let (top, margin) = match (is_inline, is_above) {
            (true, _) => (-labels.size.y / 2, INLINE_MARGIN.max(spacing * INLINE_PERCENT / 100)),
            (false, true) => (-labels.gap - labels.size.y, 0),
            (false, false) => (labels.gap, 0),
        };
        // A curve starts to turn before the end of the layer.
        let margin = if run.level.options.edge_routing() == EdgeRouting::Splines { INLINE_MARGIN } else { margin };
        let left = -labels.size.x / 2;
        Some(LabelDummy {
            part: index,
            wire,
            layer,
            place: from_left(placement),
            lean: from_left(toward),
            beside,
            labels,
            top,
            left,
            margin,
        })
    }
}

/// The stops of a part, from its earlier end.
fn stops(graph: &Layered, mapping: &Mapping, part: usize) -> SmallVec<[Stop; 8]> {
    let mut stops = SmallVec::new();
    for &link in &mapping.chains[part][1..] {
        let exit = graph.pins()[graph.links()[link].pins[0]];
        let (wire, forward) = (graph.blocks()[exit.block], exit.face == Face::East);
        let layer = |step: u32| if forward { wire.first + step } else { wire.last - step };
        stops.extend((0..=wire.last - wire.first).map(|step| Stop { wire: exit.block, layer: layer(step), forward }));
    }
    stops
}

fn site(run: &Run<'_>, mapping: &Mapping, graph: &Layered, order: &Order, index: usize) -> EdgeLabelSite {
    let part = run.part(index);
    let mut site = EdgeLabelSite::new(run.plan.levels.of(part.group).options.label_side());
    site.reversed = part.reversed;
    let pins =
        mapping.ends[index].iter().filter_map(|&(terminal, face)| mapping.terminals[terminal].pins[face as usize]);
    // Edges at an end that lies in another lane are far from the labels, and do not count as neighbours.
    let lane =
        mapping.wires(graph, index).map(|wire| graph.blocks()[wire].cluster).find(|&id| graph.clusters()[id].is_lane);
    for pin in pins.filter(|&pin| lane.is_none_or(|lane| graph.blocks()[graph.pins()[pin].block].cluster == lane)) {
        let side = &order.sides[graph.pins()[pin].face.of(graph.pins()[pin].block)];
        site.neighbor_above |= side.first() != Some(&pin);
        site.neighbor_below |= side.last() != Some(&pin);
    }
    if run.flow.is_vertical() {
        std::mem::swap(&mut site.neighbor_above, &mut site.neighbor_below);
    }
    site
}

fn widest_leaves(run: &Run<'_>, mapping: &Mapping, graph: &Layered, boxes: &NodeBoxes) -> Vec<(Unit, Option<usize>)> {
    let mut widest = vec![(0, None); graph.layer_count()];
    for member in run.leaves() {
        let entry = &mut widest[graph.blocks()[mapping.blocks[member]].middle() as usize];
        *entry = (boxes.all[member].bounds.size().x, Some(member)).max(*entry);
    }
    widest
}
