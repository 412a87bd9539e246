//! Turns node boxes, label dummies and borders into the bodies that routing positions.

use std::ops::Range;

use tierline_graph::Side;
use tierline_nesting::{Run, Turn};
use tierline_stages::literal;
use tierline_stages::{
    Area, BlockId, BlockKind, Body, BodyId, BodyKind, LeanSort, Ordered, PIXEL, Placed, Placement, Span, Unit,
};

use crate::labels::edge_labels::LabelDummies;
use crate::labels::node_boxes::NodeBoxes;
use crate::layering::Layers;
use crate::normalization::Mapping;
use crate::normalization::anchors;
use crate::placement::separation::Clearances;
use crate::routing::aims;
use crate::routing::rows;

// The steps within a layer. Stems take one each, from `STEM` on.
const OPENING: u32 = 0;
const TITLE: u32 = 1;
const MIDDLE: u32 = 3;
const STEM: u32 = 5;
const CLOSING: u32 = u32::MAX - 1;
const DIVIDER: u32 = u32::MAX;

/// By member: the bodies at its left and right end, and how far its own left side lies before the first.
pub(crate) type Ends = Vec<([BodyId; 2], Unit)>;

/// The members of one parent that share their layers.
#[derive(Clone, Copy)]
struct Column {
    parent: usize,
    last_layer: u32,
    /// The body that follows it.
    divider: BodyId,
}

struct Builder<'a> {
    run: &'a Run<'a>,
    mapping: &'a Mapping,
    ordered: &'a Ordered,
    lines: &'a [Unit],
    clearances: &'a Clearances,
    bodies: Vec<Body>,
    bodies_of: Vec<Range<u32>>,
    spans: Vec<Span>,
    ends: Ends,
    /// By cluster: whether a link crosses its top, and its bottom.
    is_passed: Vec<[bool; 2]>,
}

pub(crate) fn build<'a>(
    run: &Run<'_>,
    mapping: &Mapping,
    boxes: &NodeBoxes,
    dummies: &LabelDummies,
    (ordered, placement): (&'a Ordered, &'a Placement),
    clearances: &'a Clearances,
    layers: &Layers,
) -> (Placed<'a>, Ends) {
    let graph = ordered.graph();
    let (bodies, bodies_of) = (Vec::with_capacity(run.members.len()), vec![0..0; graph.blocks().len()]);
    let ends = vec![Default::default(); run.members.len()];
    let mut builder = Builder {
        run,
        mapping,
        ordered,
        lines: &placement.lines,
        clearances,
        bodies,
        bodies_of,
        spans: Vec::new(),
        ends,
        is_passed: passed_sides(ordered),
    };
    for member in run.leaves() {
        builder.add_leaf(member, boxes);
    }
    for leaf in mapping.folded.iter().filter(|leaf| leaf.is_first) {
        builder.meet(leaf.line, builder.ends[leaf.member].0[0]);
    }
    for joint in mapping.joints.iter().filter(|joint| joint.is_straight) {
        // Nothing may come between the two, where their straight edge runs.
        let [upper, lower] = joint.members.map(|member| builder.ends[member].0[0]);
        builder.bodies[upper].bottom = builder.bodies[lower].top;
    }
    for (_, border) in mapping.groups() {
        builder.add_border(border.member);
    }
    builder.add_dummies(dummies);
    builder.add_columns(layers);
    rows::tie(run, ordered.order(), dummies, &builder.ends, &mut builder.bodies, &mut builder.spans);
    for &part in &mapping.diverted {
        builder.keep_forward(part);
    }
    for id in BodyId::range(builder.bodies.len()) {
        builder.bodies[id].column = builder.bodies[builder.bodies[id].column].column;
    }
    let Builder { bodies, bodies_of, spans, ends, .. } = builder;
    let mut passes_on: Vec<bool> =
        graph.pins().iter().map(|pin| graph.blocks()[pin.block].kind == BlockKind::Wire).collect();
    for (pin, &id) in mapping.endpoints.iter().enumerate() {
        let endpoint = &run.plan.endpoints.all[id];
        passes_on[pin] |= matches!(mapping.terminals[run.terminal_of(id)].turn, Turn::At(_));
        passes_on[pin] |= endpoint.inner
            && (endpoint.outer > 0 || run.side_of(id).is_horizontal() || endpoint.node == run.scope.group);
    }
    let aims = aims::collect(run, mapping, boxes, &ends, &placement.lines);
    let (former, clearances) = (anchors::of_bodies(run, &ends), clearances.all.clone());
    (literal::Placed { ordered, placement, bodies, bodies_of, spans, clearances, passes_on, aims, former }.into(), ends)
}

impl Builder<'_> {
    /// Adds a body that the line of `block` meets, from the range of heights and the reach to either side.
    fn add(
        &mut self,
        block: BlockId,
        kind: BodyKind,
        (layer, step): (u32, u32),
        [top, bottom]: [Unit; 2],
        [before, after]: [Unit; 2],
    ) -> BodyId {
        let (column, clearance) = (BodyId::new(self.bodies.len()), self.clearances.of_block[block]);
        self.bodies.push(literal::Body { kind, layer, step, top, bottom, before, after, column, clearance }.into());
        column
    }

    fn meet(&mut self, block: BlockId, body: BodyId) {
        let (own, index) = (&mut self.bodies_of[block], body.index() as u32);
        *own = if own.start == own.end { index } else { own.start }..index + 1;
    }

    fn add_leaf(&mut self, member: usize, boxes: &NodeBoxes) {
        let (node_box, block) = (&boxes.all[member], self.mapping.blocks[member]);
        let port_wires = boxes.port_wires[node_box.port_wires.clone()]
            .iter()
            .filter_map(|&(_, terminal)| self.mapping.terminals[terminal].block);
        let own = [node_box.core.min.y, node_box.core.max.y].map(|y| self.lines[block] + y);
        let terminals = &self.mapping.terminals[self.run.terminals_of(member)];
        let turns = terminals.iter().filter_map(|terminal| match terminal.turn {
            Turn::At(y) => Some(y),
            _ => terminal.block.map(|port_wire| self.lines[port_wire]),
        });
        let heights = turns.fold(own, |[top, bottom], y| [top.min(y), bottom.max(y)]);
        let reference = node_box.reference;
        let reach = |area: Area| [reference - area.min.x, area.max.x - reference];
        let place = (self.ordered.graph().blocks()[block].middle(), MIDDLE);
        let body = self.add(block, BodyKind::Node, place, heights, reach(node_box.core));
        for &area in node_box.captions.iter().flatten() {
            let caption = self.add(
                block,
                BodyKind::Caption,
                place,
                [area.min.y, area.max.y].map(|y| self.lines[block] + y),
                reach(area),
            );
            self.bodies[caption].column = body;
        }
        for block in port_wires.chain([block]) {
            // A port wire that two nodes share meets only one, as both have the same position.
            if self.bodies_of[block].is_empty() {
                self.meet(block, body);
            }
        }
        self.ends[member] = ([body; 2], reference);
    }

    fn add_border(&mut self, member: usize) {
        let (run, id) = (self.run, self.mapping.clusters[member]);
        let (cluster, border) = (self.ordered.graph().clusters()[id], self.mapping.border(id));
        let (block, lines) =
            (self.ordered.graph().blocks()[cluster.top], [cluster.top, cluster.bottom].map(|block| self.lines[block]));
        let ([north, east, south, west], is_passed) = (border.outer, self.is_passed[id]);
        let heights = [lines[0] - north, lines[1] + south];
        let left = self.add(
            cluster.top,
            BodyKind::Opening,
            (block.first, OPENING),
            heights,
            [west, border.inner[Side::West as usize]],
        );
        let right = self.add(
            cluster.top,
            BodyKind::Closing,
            (block.last, CLOSING),
            heights,
            [border.inner[Side::East as usize], east],
        );
        self.spans.push(literal::Span { left, right, distance: border.minimum.x, tight: true }.into());
        self.ends[member] = ([left, right], 0);
        for (side, line) in [Side::North, Side::South].into_iter().zip(lines).filter(|&(side, _)| {
            border.clear[side as usize] > 0 && (member == 0 || is_passed[usize::from(side == Side::South)])
        }) {
            self.add(cluster.top, BodyKind::Stem, (block.first, TITLE), [line; 2], [0, border.clear[side as usize]]);
        }
        for (step, id) in (STEM..).zip(run.gates_of(member)) {
            let terminal = &self.mapping.terminals[run.terminal_of(id)];
            let Some(gate) = terminal.block.filter(|_| terminal.turn == Turn::AtPin) else { continue };
            let body = match terminal.side {
                Side::West => left,
                Side::East => right,
                side => {
                    let heights =
                        if side == Side::North { [lines[0], self.lines[gate]] } else { [self.lines[gate], lines[1]] };
                    let (before, after) = run.footprint(member, id);
                    let reach = if run.flow.is_mirrored() { [after, before] } else { [before, after] };
                    self.add(gate, BodyKind::Stem, (self.ordered.graph().blocks()[gate].middle(), step), heights, reach)
                }
            };
            self.meet(gate, body);
        }
    }

    /// The bodies of dummies come last, in the order of the dummies.
    fn add_dummies(&mut self, dummies: &LabelDummies) {
        for dummy in &dummies.all {
            let (extent, line) = (dummy.extent(), self.lines[dummy.wire]);
            let (place, width) = ((dummy.layer, MIDDLE - 1 + dummy.place as u32), dummy.labels.size.x);
            let (heights, reach) = (
                [line - extent.above, line + extent.below],
                [-dummy.left, width + dummy.left].map(|reach| reach.max(0) + dummy.margin),
            );
            let body = self.add(dummy.wire, BodyKind::Label(dummy.lean), place, heights, reach);
            self.bodies[body].column = dummy.beside.map_or(body, |member| self.ends[member].0[0]);
            self.meet(dummy.wire, body);
        }
    }

    /// Adds a span that keeps the later end of `part` right of the earlier one. It is needed because a detour around a
    /// group does not ensure that.
    fn keep_forward(&mut self, part: usize) {
        let (run, part) = (self.run, self.run.part(part));
        let [left, right] = [0, 1].map(|position| {
            let node = run.plan.endpoints.all[part.endpoints[position ^ usize::from(part.reversed)]].node;
            self.ends[run.member_of(node)].0[position ^ usize::from(node != part.group)]
        });
        let (earlier, later) = (self.bodies[left], self.bodies[right]);
        if earlier.layer < later.layer {
            self.spans.push(
                literal::Span { left, right, distance: earlier.after + later.before + PIXEL, tight: false }.into(),
            );
        }
    }

    /// Keeps what lies before or after a layer from sliding in between the two nodes that a direct edge joins there.
    fn keep_out_of_gaps(&mut self, layers: &Layers) {
        let run = self.run;
        for edge in &self.mapping.same_layer_edges {
            let (own, layer) = (self.ends[edge.members[0]].0[0], layers.of_member[edge.members[0]].0);
            let (from, to) =
                (self.lines[self.mapping.blocks[edge.members[0]]], self.lines[self.mapping.blocks[edge.members[1]]]);
            let gap = run.level.clearance.edge_node_between_layers + edge.offset.abs();
            for member in 1..run.members.len() {
                let ([left, right], (first, last)) = (self.ends[member].0, layers.of_member[member]);
                if self.bodies[left].bottom < from || self.bodies[left].top > to {
                    continue;
                }
                let span = match (last < layer, first > layer) {
                    (true, _) => literal::Span {
                        left: right,
                        right: own,
                        distance: self.bodies[right].after + gap,
                        tight: false,
                    },
                    (_, true) => {
                        literal::Span { left: own, right: left, distance: self.bodies[left].before + gap, tight: false }
                    }
                    _ => continue,
                };
                self.spans.push(span.into());
            }
        }
    }

    /// Where layers must stay visible, ties the nodes of each together and puts a divider after it.
    fn add_columns(&mut self, layers: &Layers) {
        let run = self.run;
        // The nodes of a layer share one column across all groups if layer sets, or edges within a layer, need that.
        let is_in_row = |index: usize| {
            let [first, second] = run.part(index).endpoints.map(|id| layers.of_member[run.member_at(id)]);
            first == second && layers.stairs[index].is_some()
        };
        let has_direct_edges = layers.is_global && !self.mapping.same_layer_edges.is_empty();
        let is_shared = has_direct_edges
            || (layers.is_global
                && (!run.plan.rules.layer_sets.across.is_empty() || (0..run.parts.len()).any(is_in_row)));
        if has_direct_edges {
            self.keep_out_of_gaps(layers);
        }
        let column_of = |member: usize| (if is_shared { 0 } else { run.parent_of(member) }, layers.of_member[member]);
        let mut members: Vec<usize> =
            (1..run.members.len()).filter(|&member| is_shared || run.level_of(run.parent_of(member)).columns).collect();
        members.lean_sort_by_key(|&member| column_of(member));
        let mut previous: Option<Column> = None;
        for column in members.chunk_by(|&a, &b| column_of(a) == column_of(b)) {
            let mut leaves =
                column.iter().filter(|&&member| !run.is_bordered(member)).map(|&member| self.ends[member].0[0]);
            if let Some(first) = leaves.next() {
                for body in leaves {
                    self.bodies[body].column = first;
                }
            }
            if layers.is_global {
                continue;
            }
            let (parent, (first, last)) = (run.parent_of(column[0]), layers.of_member[column[0]]);
            let divider = self.add(self.mapping.blocks[column[0]], BodyKind::Divider, (last, DIVIDER), [0; 2], [0; 2]);
            let gap = run.level_of(parent).clearance.node_node_between_layers;
            for [left, right] in column.iter().map(|&member| self.ends[member].0) {
                self.spans.push(
                    literal::Span { left: right, right: divider, distance: self.bodies[right].after, tight: false }
                        .into(),
                );
                if let Some(Column { last_layer, divider, .. }) = previous.filter(|previous| previous.parent == parent)
                {
                    let distance = self.bodies[left].before + gap * Unit::from(first - last_layer);
                    self.spans.push(literal::Span { left: divider, right: left, distance, tight: false }.into());
                }
            }
            previous = Some(Column { parent, last_layer: last, divider });
        }
    }
}

/// By cluster: whether a link crosses its top, and its bottom.
fn passed_sides(ordered: &Ordered) -> Vec<[bool; 2]> {
    let (graph, ranks) = (ordered.graph(), ordered.ranks());
    let mut is_passed = vec![[false; 2]; graph.clusters().len()];
    for pins in graph.links().iter().map(|link| link.pins).filter(|_| graph.clusters().len() > 1) {
        let [a, b] = pins.map(|pin| ranks[graph.pins()[pin].block]);
        for pin in pins {
            let (mut id, channel) = (graph.blocks()[graph.pins()[pin].block].cluster, graph.channel(pin) as u32);
            while id.index() > 0 {
                let cluster = graph.clusters()[id];
                let top = graph.blocks()[cluster.top];
                if (top.first + 1..=top.last).contains(&channel) {
                    is_passed[id][0] |= a.min(b) < ranks[cluster.top];
                    is_passed[id][1] |= a.max(b) > ranks[cluster.bottom];
                }
                id = cluster.parent;
            }
        }
    }
    is_passed
}
