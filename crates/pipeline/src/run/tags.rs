//! Reserves room for edge labels (Carstens 4.2.4). A *tag* is a block of labels that thickens a wire in one layer.
//!
//! End labels get tags too, in the layer next to their node. So edges fan out before their labels begin, and no
//! label is squeezed between the edges of a crowded side.

use smallvec::SmallVec;
use tierline_graph::{Align, CenterLabelLayer, LabelId};

use super::Run;
use super::cell::Cells;
use super::layers::placement_index;
use super::wiring::Wiring;
use crate::plan::Part;
use crate::sheet::Sheet;
use crate::units::{Area, Spot, Unit, unit};
use crate::{BlockId, Buckets, EdgeLabelSite, Extent, Face, Layered, Order};

/// Labels of one edge that stand one below the other in the drawing.
#[derive(Clone)]
pub(super) struct LabelBlock {
    labels: SmallVec<[LabelId; 2]>,
    between: Unit,
    /// In the flow.
    pub size: Spot,
    /// The distance from the edge.
    pub gap: Unit,
}

impl LabelBlock {
    /// The labels that `part` bears and whose placement, as an index, is `wanted`.
    pub(super) fn new(run: &Run<'_>, part: &Part, wanted: impl Fn(usize) -> bool) -> Option<Self> {
        let all = run.graph[run.plan.routes.all[part.route as usize].edge].labels().iter().copied();
        let index = |label: LabelId| placement_index(run.graph[label].options().edge_placement());
        let labels: SmallVec<[LabelId; 2]> =
            all.filter(|&label| part.bears[index(label)] && wanted(index(label))).collect();
        let spacing = &run.plan.levels.of(part.group).spacing;
        let (between, sizes) =
            (unit(spacing.label_label()), labels.iter().map(|&label| Spot::of_size(run.graph[label].size())));
        let size = sizes.reduce(|total, size| Spot::new(total.x.max(size.x), total.y + between + size.y))?;
        Some(Self { labels, between, size: run.flow.size(size), gap: unit(spacing.edge_label()) })
    }

    /// Writes the labels into `area`, each centred across the block.
    pub(super) fn write(&self, run: &Run<'_>, area: Area, sheet: &mut Sheet) {
        let (block, mut top) = (run.flow.size(self.size), 0);
        for &label in &self.labels {
            let size = Spot::of_size(run.graph[label].size());
            let drawn = Area::at(Spot::new((block.x - size.x) / 2, top), size);
            sheet.edge_labels.push((label, run.flow.area_to_flow(drawn, self.size.x).shifted(area.min)));
            top += size.y + self.between;
        }
    }
}

pub(super) struct Tag {
    pub wire: BlockId,
    pub layer: u32,
    /// Which end of the available room it belongs at.
    pub lean: Align,
    pub labels: LabelBlock,
    /// How far the top of the labels lies below the wire.
    pub top: Unit,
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
    let mut all = Vec::new();
    let mut widths = None;
    for (index, part) in (0..run.parts.len()).map(|index| (index, run.part(index))) {
        if !run.labels_of(part).contains(&true) {
            continue;
        }
        let options = &run.plan.levels.of(part.group).options;
        let stops = stops(graph, wiring, index);
        let is_above = run.strategies.label_placer().is_above(&site(run, wiring, graph, order, index));
        for placement in 0..3 {
            let Some(labels) = LabelBlock::new(run, part, |index| index == placement) else { continue };
            let first = run.graph[labels.labels[0]].options();
            let (tail, head) = if part.reversed { (stops.len() - 1, 0) } else { (0, stops.len() - 1) };
            let own: SmallVec<[usize; 8]> = (0..stops.len())
                .filter(|&stop| graph.blocks()[stops[stop].0].cluster == wiring.clusters[run.member_of(part.group)])
                .collect();
            let (stop, from_source) = match (placement, first.center_layer().unwrap_or(options.center_label_layer())) {
                (0, _) => (tail, Align::Start),
                (2, _) => (head, Align::End),
                (_, CenterLabelLayer::Tail) => (tail, Align::Center),
                (_, CenterLabelLayer::Head) => (head, Align::Center),
                (_, CenterLabelLayer::Widest) => {
                    let widths = widths.get_or_insert_with(|| layer_widths(run, wiring, graph, cells));
                    (
                        own.iter().copied().max_by_key(|&stop| widths[stops[stop].1 as usize]).unwrap_or(tail),
                        Align::Center,
                    )
                }
                _ => (own.get(own.len() / 2).copied().unwrap_or(tail), Align::Center),
            };
            let (wire, layer, forward) = stops[stop];
            let lean = match from_source {
                Align::Center => Align::Center,
                end => {
                    if (end == Align::Start) == (forward != part.reversed) {
                        Align::Start
                    } else {
                        Align::End
                    }
                }
            };
            let top = if labels.labels.iter().all(|&label| run.graph[label].options().inline()) {
                -labels.size.y / 2
            } else if is_above {
                -labels.gap - labels.size.y
            } else {
                labels.gap
            };
            all.push(Tag { wire, layer, lean, labels, top });
        }
    }
    all.sort_by_key(|tag| (tag.wire, tag.layer, tag.lean));
    let keys = if all.is_empty() { 0 } else { graph.blocks().len() };
    let by_wire = Buckets::new(keys, all.iter().enumerate().map(|(index, tag)| (tag.wire.index(), index as u32)));
    Tags { all, by_wire }
}

/// Each layer of each wire of a part, from its earlier end, with whether the wire is passed left to right.
fn stops(graph: &Layered, wiring: &Wiring, part: usize) -> SmallVec<[(BlockId, u32, bool); 8]> {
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

fn layer_widths(run: &Run<'_>, wiring: &Wiring, graph: &Layered, cells: &Cells) -> Vec<Unit> {
    let mut widths = vec![0; graph.layer_count()];
    for member in run.leaves() {
        let width = &mut widths[graph.blocks()[wiring.blocks[member]].middle() as usize];
        *width = cells.all[member].bounds.size().x.max(*width);
    }
    widths
}
