//! Turns cells, tags and borders into the bodies that routing positions.

use std::ops::Range;

use tierline_graph::{Align, Side};

use super::cells::Cells;
use super::layers::Layers;
use super::stacking::Clearances;
use super::tags::Tags;
use super::terminals::Turn;
use super::wiring::Wiring;
use super::{Run, aims};
use crate::units::{Area, PIXEL, Unit};
use crate::{BlockId, BlockKind, Body, BodyId, BodyKind, LeanSort, Ordered, Placed, Placement, Span};

// The steps within a layer. Stems take one each, from `STEM` on.
const OPENING: u32 = 0;
const TITLE: u32 = 1;
const MIDDLE: u32 = 3;
const STEM: u32 = 5;
const CLOSING: u32 = u32::MAX - 1;
const DIVIDER: u32 = u32::MAX;

/// By member: the bodies at its left and right end, and how far its own left side lies before the first.
pub(super) type Ends = Vec<([BodyId; 2], Unit)>;

struct Builder<'a> {
    run: &'a Run<'a>,
    wiring: &'a Wiring,
    ordered: &'a Ordered,
    lines: &'a [Unit],
    clearances: &'a Clearances,
    bodies: Vec<Body>,
    bodies_of: Vec<Range<u32>>,
    spans: Vec<Span>,
    ends: Ends,
}

pub(super) fn raise<'a>(
    run: &Run<'_>,
    wiring: &Wiring,
    cells: &Cells,
    tags: &Tags,
    (ordered, placement): (&'a Ordered, &'a Placement),
    clearances: &'a Clearances,
    layers: &Layers,
) -> (Placed<'a>, Ends) {
    let graph = &ordered.graph;
    let (bodies, bodies_of) = (Vec::with_capacity(run.members.len()), vec![0..0; graph.blocks().len()]);
    let ends = vec![Default::default(); run.members.len()];
    let mut builder = Builder {
        run,
        wiring,
        ordered,
        lines: &placement.lines,
        clearances,
        bodies,
        bodies_of,
        spans: Vec::new(),
        ends,
    };
    run.leaves().for_each(|member| builder.add_leaf(member, cells));
    wiring.borders.iter().for_each(|border| builder.add_border(border.member));
    builder.add_tags(tags);
    builder.add_columns(layers);
    wiring.diverted.iter().for_each(|&part| builder.keep_forward(part));
    for id in BodyId::range(builder.bodies.len()) {
        builder.bodies[id].column = builder.bodies[builder.bodies[id].column].column;
    }
    let Builder { bodies, bodies_of, spans, ends, .. } = builder;
    let mut passes_on: Vec<bool> =
        graph.pins().iter().map(|pin| graph.blocks()[pin.block].kind == BlockKind::Wire).collect();
    for (pin, &id) in wiring.sockets.iter().enumerate() {
        let socket = &run.plan.sockets.all[id];
        passes_on[pin] |= matches!(wiring.terminals[run.terminal_of(id)].turn, Turn::At(_));
        passes_on[pin] |=
            socket.inner && (socket.outer > 0 || run.side_of(id).is_horizontal() || socket.node == run.scope.group);
    }
    let aims = aims::collect(run, wiring, cells, &ends, &placement.lines);
    let (former, clearances) = (super::anchors::of_bodies(run, &ends), clearances.all.clone());
    (Placed { ordered, placement, bodies, bodies_of, spans, clearances, passes_on, aims, former }, ends)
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
        self.bodies.push(Body { kind, layer, step, top, bottom, before, after, column, clearance });
        column
    }

    fn meet(&mut self, block: BlockId, body: BodyId) {
        let (own, index) = (&mut self.bodies_of[block], body.index() as u32);
        *own = if own.start == own.end { index } else { own.start }..index + 1;
    }

    fn add_leaf(&mut self, member: usize, cells: &Cells) {
        let (cell, block) = (&cells.all[member], self.wiring.blocks[member]);
        let lanes =
            cells.lanes[cell.lanes.clone()].iter().filter_map(|&(_, terminal)| self.wiring.terminals[terminal].block);
        let own = [cell.core.min.y, cell.core.max.y].map(|y| self.lines[block] + y);
        let terminals = &self.wiring.terminals[self.run.terminals_of(member)];
        let turns = terminals.iter().filter_map(|terminal| match terminal.turn {
            Turn::At(y) => Some(y),
            _ => terminal.block.map(|lane| self.lines[lane]),
        });
        let heights = turns.fold(own, |[top, bottom], y| [top.min(y), bottom.max(y)]);
        let reference =
            match (self.run.graph[self.run.members[member]].options().alignment(), self.run.flow.is_mirrored()) {
                (Some(Align::Start), false) | (Some(Align::End), true) => 0,
                (Some(Align::Start), true) | (Some(Align::End), false) => cell.size.x,
                _ => cell.size.x / 2,
            };
        let reach = |area: Area| [reference - area.min.x, area.max.x - reference];
        let place = (self.ordered.graph.blocks()[block].middle(), MIDDLE);
        let body = self.add(block, BodyKind::Node, place, heights, reach(cell.core));
        for &area in cell.captions.iter().flatten() {
            let caption = self.add(
                block,
                BodyKind::Caption,
                place,
                [area.min.y, area.max.y].map(|y| self.lines[block] + y),
                reach(area),
            );
            self.bodies[caption].column = body;
        }
        lanes.chain([block]).for_each(|block| self.meet(block, body));
        self.ends[member] = ([body; 2], reference);
    }

    fn add_border(&mut self, member: usize) {
        let (run, id) = (self.run, self.wiring.clusters[member]);
        let (cluster, border) = (self.ordered.graph.clusters()[id], self.wiring.border(id));
        let (block, lines) =
            (self.ordered.graph.blocks()[cluster.top], [cluster.top, cluster.bottom].map(|block| self.lines[block]));
        let [north, east, south, west] = border.outer;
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
        self.spans.push(Span { left, right, distance: border.minimum.x, tight: true });
        self.ends[member] = ([left, right], 0);
        for (side, line) in
            [Side::North, Side::South].into_iter().zip(lines).filter(|(side, _)| border.clear[*side as usize] > 0)
        {
            self.add(cluster.top, BodyKind::Stem, (block.first, TITLE), [line; 2], [0, border.clear[side as usize]]);
        }
        for (step, id) in (STEM..).zip(run.gates_of(member)) {
            let terminal = &self.wiring.terminals[run.terminal_of(id)];
            let Some(gate) = terminal.block.filter(|_| terminal.turn == Turn::AtPin) else { continue };
            let body = match terminal.side {
                Side::West => left,
                Side::East => right,
                side => {
                    let heights =
                        if side == Side::North { [lines[0], self.lines[gate]] } else { [self.lines[gate], lines[1]] };
                    let (before, after) = run.footprint(member, id);
                    let reach = if run.flow.is_mirrored() { [after, before] } else { [before, after] };
                    self.add(gate, BodyKind::Stem, (self.ordered.graph.blocks()[gate].middle(), step), heights, reach)
                }
            };
            self.meet(gate, body);
        }
    }

    /// The bodies of tags come last, in the order of the tags.
    fn add_tags(&mut self, tags: &Tags) {
        for tag in &tags.all {
            let (extent, line) = (tag.extent(), self.lines[tag.wire]);
            let (place, width) = ((tag.layer, MIDDLE - 1 + tag.place as u32), tag.labels.size.x);
            let (heights, reach) = (
                [line - extent.above, line + extent.below],
                [-tag.left, width + tag.left].map(|reach| reach.max(0) + tag.margin),
            );
            let body = self.add(tag.wire, BodyKind::Label(tag.lean), place, heights, reach);
            self.bodies[body].column = tag.beside.map_or(body, |member| self.ends[member].0[0]);
            self.meet(tag.wire, body);
        }
    }

    /// A detour no longer holds the later end of `part` right of the earlier one, so a span must.
    fn keep_forward(&mut self, part: usize) {
        let (run, part) = (self.run, self.run.part(part));
        let [left, right] = [0, 1].map(|position| {
            let node = run.plan.sockets.all[part.sockets[position ^ usize::from(part.reversed)]].node;
            self.ends[run.member_of(node)].0[position ^ usize::from(node != part.group)]
        });
        let (earlier, later) = (self.bodies[left], self.bodies[right]);
        if earlier.layer < later.layer {
            self.spans.push(Span { left, right, distance: earlier.after + later.before + PIXEL, tight: false });
        }
    }

    /// Where layers must stay visible, ties the nodes of each together and puts a divider after it.
    fn add_columns(&mut self, layers: &Layers) {
        let run = self.run;
        let mut members: Vec<usize> =
            (1..run.members.len()).filter(|&member| run.level_of(run.parent_of(member)).columns).collect();
        members.lean_sort_by_key(|&member| (run.parent_of(member), layers.of_member[member]));
        let mut previous: Option<(usize, u32, BodyId)> = None;
        for column in members
            .chunk_by(|&a, &b| (run.parent_of(a), layers.of_member[a]) == (run.parent_of(b), layers.of_member[b]))
        {
            let mut leaves =
                column.iter().filter(|&&member| !run.is_bordered(member)).map(|&member| self.ends[member].0[0]);
            if let Some(first) = leaves.next() {
                leaves.for_each(|body| self.bodies[body].column = first);
            }
            if layers.is_global {
                continue;
            }
            let (parent, (first, last)) = (run.parent_of(column[0]), layers.of_member[column[0]]);
            let divider = self.add(self.wiring.blocks[column[0]], BodyKind::Divider, (last, DIVIDER), [0; 2], [0; 2]);
            let gap = run.level_of(parent).clearance.node_node_between_layers;
            for [left, right] in column.iter().map(|&member| self.ends[member].0) {
                self.spans.push(Span { left: right, right: divider, distance: self.bodies[right].after, tight: false });
                if let Some((_, before, divider)) = previous.filter(|previous| previous.0 == parent) {
                    let distance = self.bodies[left].before + gap * Unit::from(first - before);
                    self.spans.push(Span { left: divider, right: left, distance, tight: false });
                }
            }
            previous = Some((parent, last, divider));
        }
    }
}
