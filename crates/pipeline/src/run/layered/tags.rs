//! Reserves room for edge labels (Carstens 4.2.4). A *tag* is a block of labels that thickens a wire in one layer.
//!
//! End labels get tags too, in the layer next to their node. So edges fan out before their labels begin, and no
//! label is squeezed between the edges of a crowded side.

use smallvec::SmallVec;
use tierline_graph::{Align, CenterLabelLayer, EdgeRouting};

use super::Run;
use super::cells::Cells;
use super::rungs::Rung;
use super::wiring::Wiring;
use crate::plan::Part;
use crate::run::label_block::LabelBlock;
use crate::units::{PIXEL, Unit};
use crate::{BlockId, Buckets, EdgeLabelSite, Extent, Face, Layered, LeanSort, Order};

/// A label that hides its line must leave more of it visible than an arrowhead takes.
const INLINE_MARGIN: Unit = 6 * PIXEL;

/// Drawings with layers far apart have large arrowheads, so the margin is at least this share of that spacing.
const INLINE_PERCENT: Unit = 30;

pub(super) struct Tag {
    pub wire: BlockId,
    pub layer: u32,
    /// Its place among the tags of its wire and layer.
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

impl Tag {
    pub(super) fn extent(&self) -> Extent {
        Extent { above: (-self.top).max(0), below: (self.top + self.labels.size.y).max(0) }
    }
}

pub(super) struct Tags {
    /// By wire, left to right.
    pub all: Vec<Tag>,
    by_wire: Buckets<u32>,
}

impl Tags {
    pub(super) fn on(&self, wire: BlockId) -> impl Iterator<Item = &Tag> {
        let indices = if self.all.is_empty() { &[] } else { &self.by_wire[wire.index()] };
        indices.iter().map(|&index| &self.all[index as usize])
    }
}

pub(super) fn attach(run: &Run<'_>, wiring: &Wiring, graph: &Layered, order: &Order, cells: &Cells) -> Tags {
    let mut tagger = Tagger { run, wiring, graph, cells, widest: None };
    let mut all = Vec::new();
    for index in (0..run.parts.len()).filter(|&index| run.labels_of(run.part(index)).contains(&true)) {
        if wiring.chains[index].is_empty() {
            continue;
        }
        // As in ELK, up is to the right in a vertical layout.
        let is_above =
            run.strategies.label_placer().is_above(&site(run, wiring, graph, order, index)) != run.flow.is_vertical();
        let stops = stops(graph, wiring, index);
        all.extend((0..3).filter_map(|placement| tagger.tag(run.part(index), placement, &stops, is_above)));
    }
    all.extend(wiring.rungs.iter().filter_map(|rung| tag_rung(run, graph, rung)));
    all.lean_sort_by_key(|tag| (tag.wire, tag.layer, tag.place));
    let keys = if all.is_empty() { 0 } else { graph.blocks().len() };
    let by_wire = Buckets::new(keys, all.iter().enumerate().map(|(index, tag)| (tag.wire.index(), index as u32)));
    Tags { all, by_wire }
}

/// The labels of a rung stand on its outer side, or before it.
fn tag_rung(run: &Run<'_>, graph: &Layered, rung: &Rung) -> Option<Tag> {
    let (wire, labels) = (rung.wire?, LabelBlock::new(run, run.part(rung.part), |_| true)?);
    let left = match rung.offset {
        0 if labels.is_inline(run) => -labels.size.x / 2,
        ..=0 => rung.offset - labels.gap - labels.size.x,
        _ => rung.offset + labels.gap,
    };
    let (layer, beside, top) = (graph.blocks()[wire].first, Some(rung.members[0]), -labels.size.y / 2);
    Some(Tag { wire, layer, place: Align::Center, lean: Align::Center, beside, labels, top, left, margin: 0 })
}

/// A layer of a wire, and whether a part passes it left to right on the way from its earlier end.
type Stop = (BlockId, u32, bool);

struct Tagger<'a> {
    run: &'a Run<'a>,
    wiring: &'a Wiring,
    graph: &'a Layered,
    cells: &'a Cells,
    /// By layer, once it is asked for: the width of its widest leaf, and that member.
    widest: Option<Vec<(Unit, Option<usize>)>>,
}

impl Tagger<'_> {
    /// The tag for the tail (`placement` 0), centre (1) or head labels (2) of `part`.
    fn tag(&mut self, part: &Part, placement: usize, stops: &[Stop], is_above: bool) -> Option<Tag> {
        let run = self.run;
        let labels = LabelBlock::new(run, part, |index| index == placement)?;
        let stated = run.graph[labels.labels[0]].options().center_layer();
        let (tail, head) =
            if part.reversed { (stops[stops.len() - 1], stops[0]) } else { (stops[0], stops[stops.len() - 1]) };
        let cluster = self.wiring.clusters[run.member_of(part.group)];
        let own: SmallVec<[Stop; 8]> =
            stops.iter().copied().filter(|stop| self.graph.blocks()[stop.0].cluster == cluster).collect();
        let mut beside = None;
        let ((wire, layer, forward), toward) =
            match (placement, stated.unwrap_or(run.plan.levels.of(part.group).options.center_label_layer())) {
                (0, _) | (1, CenterLabelLayer::Tail) => (tail, 0),
                (2, _) | (1, CenterLabelLayer::Head) => (head, 2),
                (_, CenterLabelLayer::Widest) => {
                    let widest =
                        self.widest.get_or_insert_with(|| widest_leaves(run, self.wiring, self.graph, self.cells));
                    let stop = own.iter().copied().max_by_key(|stop| widest[stop.1 as usize].0).unwrap_or(tail);
                    beside = widest[stop.1 as usize].1;
                    (stop, 1)
                }
                _ => (own.get(own.len() / 2).copied().unwrap_or(tail), 1),
            };
        let from_left = |index: usize| {
            [Align::Start, Align::Center, Align::End][if forward == part.reversed { 2 - index } else { index }]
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
        Some(Tag {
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
fn stops(graph: &Layered, wiring: &Wiring, part: usize) -> SmallVec<[Stop; 8]> {
    let mut stops = SmallVec::new();
    for &link in &wiring.chains[part][1..] {
        let exit = graph.pins()[graph.links()[link].pins[0]];
        let (wire, forward) = (graph.blocks()[exit.block], exit.face == Face::East);
        let layer = |step: u32| if forward { wire.first + step } else { wire.last - step };
        stops.extend((0..=wire.last - wire.first).map(|step| (exit.block, layer(step), forward)));
    }
    stops
}

fn site(run: &Run<'_>, wiring: &Wiring, graph: &Layered, order: &Order, index: usize) -> EdgeLabelSite {
    let part = run.part(index);
    let mut site = EdgeLabelSite::new(run.plan.levels.of(part.group).options.label_side());
    site.reversed = part.reversed;
    for pin in wiring.ends[index].iter().filter_map(|&(terminal, face)| wiring.terminals[terminal].pins[face as usize])
    {
        let side = &order.sides[graph.pins()[pin].face.of(graph.pins()[pin].block)];
        site.neighbor_above |= side.first() != Some(&pin);
        site.neighbor_below |= side.last() != Some(&pin);
    }
    site
}

fn widest_leaves(run: &Run<'_>, wiring: &Wiring, graph: &Layered, cells: &Cells) -> Vec<(Unit, Option<usize>)> {
    let mut widest = vec![(0, None); graph.layer_count()];
    for member in run.leaves() {
        let entry = &mut widest[graph.blocks()[wiring.blocks[member]].middle() as usize];
        *entry = (cells.all[member].bounds.size().x, Some(member)).max(*entry);
    }
    widest
}
