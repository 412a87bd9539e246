//! Dresses leaves and groups, once the shape has given every edge its side.

use tierline_graph::{Align, Insets, LabelId, Point, Side, Size};

use super::network::Model;
use crate::index::{PartId, SocketId};
use crate::plan::Level;
use crate::run::Run;
use crate::run::cell::{Fitting, merge};
use crate::run::label_block::LabelBlock;
use crate::run::terminal::{Row, Terminal};
use crate::sheet::Sheet;
use crate::tsm::{Dart, Dimensions, Distances, Embedding, Enclosure, Role, Shape, Tag};
use crate::units::{Area, Spot, unit};
use crate::{EdgeLabelSite, NodeScene, Seat};

/// A dressed leaf. The phases see only its bounds.
#[derive(Default)]
pub(super) struct Cell {
    pub exact: Size,
    /// From the node's top left corner.
    pub bounds: Area,
    pub trimmings: Option<Box<Sheet>>,
}

pub(super) struct Outfit {
    pub dimensions: Dimensions,
    pub terminals: Vec<Terminal>,
    /// By member.
    pub cells: Vec<Cell>,
    pub node_labels: Vec<(LabelId, Point)>,
    /// By tag.
    pub blocks: Vec<LabelBlock>,
}

/// What the earlier phases made of the model.
#[derive(Clone, Copy)]
struct Shaped<'a> {
    model: &'a Model,
    embedding: &'a Embedding,
    shape: &'a Shape,
}

impl Outfit {
    pub(super) fn new(run: &Run<'_>, model: &Model, embedding: &Embedding, shape: &Shape) -> Self {
        let (network, shaped) = (&model.network, Shaped { model, embedding, shape });
        let dimensions = Dimensions {
            sizes: network.vertices().iter().map(|vertex| vertex.size).collect(),
            seats: vec![[Seat::fixed(0); 2]; network.edges().len()],
            enclosures: vec![
                Enclosure { distances: distances(run.level), ..Enclosure::default() };
                network.parents().len()
            ],
            tags: Vec::new(),
        };
        let cells = run.members.iter().map(|_| Cell::default()).collect();
        let mut outfit =
            Self { dimensions, terminals: run.terminals(), cells, node_labels: Vec::new(), blocks: Vec::new() };
        let mut fitting = Fitting::new(run);
        for member in 1..run.members.len() {
            fitting.member = member;
            if run.is_bordered(member) {
                outfit.enclose(run, shaped, member)
            } else {
                outfit.dress(&mut fitting, shaped)
            }
        }
        outfit.node_labels = fitting.labels;
        (0..run.parts.len()).for_each(|part| outfit.add_tags(run, model, part));
        outfit
    }

    fn set_side(&mut self, run: &Run<'_>, id: SocketId, side: Side) {
        let terminal = &mut self.terminals[run.terminal_of(id)];
        (terminal.side, terminal.attachment.side) = (side, side);
    }

    fn dress(&mut self, fitting: &mut Fitting<'_>, shaped: Shaped<'_>) {
        let (run, member) = (fitting.run, fitting.member);
        let (node, vertex) = (run.members[member], shaped.model.vertices[member].unwrap_or(0) as usize);
        let tips = shaped.tips_by_side(vertex);
        for (side, tips) in Side::ALL.into_iter().zip(&tips) {
            tips.iter().for_each(|&(id, ..)| self.set_side(run, id, side));
        }
        let has_edges = |id: SocketId| run.plan.sockets.all[id].outer > 0;
        let mut idle: Row = run.plan.sockets.of(node).iter().copied().filter(|&id| !has_edges(id)).collect();
        idle.sort_by_key(|&id| run.plan.sockets.all[id].loop_order);
        // Bare self-loops move from the top and the bottom to the sides with the fewest edges.
        let mut quiet = [Side::North, Side::South, Side::East, Side::West];
        quiet.sort_by_key(|&side| tips[side as usize].len());
        for &id in &idle {
            let socket = &run.plan.sockets.all[id];
            let is_bare_loop = |&part: &PartId| {
                let ends = run.plan.sockets.parts[part].sockets;
                ends.contains(&id)
                    && ends.iter().all(|&end| run.plan.sockets.all[end].port.is_none() && !has_edges(end))
            };
            if socket.side.is_horizontal() && run.plan.sockets.trimmings(node).iter().any(is_bare_loop) {
                self.set_side(run, id, quiet[usize::from(socket.side == Side::South)]);
            }
        }
        for side in Side::ALL {
            let fixed = run.plan.sockets.fixed_order(run.graph, node, side);
            let is_loose = |id: &SocketId| {
                self.terminals[run.terminal_of(*id)].side == side
                    && (fixed.is_empty() || run.plan.sockets.all[*id].port.is_none())
            };
            let (front, back): (Row, Row) =
                idle.iter().copied().filter(is_loose).partition(|&id| !run.plan.sockets.all[id].loop_order.0);
            let used = merge(&fixed, tips[side as usize].iter().map(|tip| tip.0), has_edges);
            fitting.rows[side as usize] = front.into_iter().chain(used).chain(back).collect();
        }
        let (exact, trimmings) = fitting.dress(&mut self.terminals);
        for side in Side::ALL.into_iter().filter(|&side| !tips[side as usize].is_empty()) {
            let shift = -fitting.bounds.min.along(side);
            let seats = fitting.seats(&self.terminals, side, has_edges).into_iter().filter(|&(id, _)| has_edges(id));
            for ((_, seat), &(_, edge, end)) in seats.zip(&tips[side as usize]) {
                let [offset, home, min, max] = [seat.offset, seat.home, seat.min, seat.max].map(|value| value + shift);
                self.dimensions.seats[edge][end] = Seat { offset, home, min, max, pitch: seat.pitch };
            }
        }
        self.dimensions.sizes[vertex] = fitting.bounds.size();
        self.cells[member] = Cell { exact, bounds: fitting.bounds, trimmings };
    }

    fn enclose(&mut self, run: &Run<'_>, shaped: Shaped<'_>, member: usize) {
        let (node, level, placer) = (run.members[member], run.level_of(member), run.strategies.label_placer());
        let spacing = run.plan.levels.spacing_for(run.graph, node);
        let scene = NodeScene::new(run.graph, node, &spacing);
        let mut attachments = Vec::new();
        for &id in run.plan.sockets.of(node) {
            let gate = shaped.model.gates[run.terminal_of(id)].unwrap_or(0) as usize;
            self.set_side(run, id, shaped.side_of_gate(gate));
            let attachment = self.terminals[run.terminal_of(id)].attachment;
            let (before, after) = placer.footprint(&scene, &attachment);
            self.dimensions.sizes[gate] = Spot::new(2 * unit(before.max(after)), 2 * unit(before.max(after)));
            attachments.push(attachment);
        }
        attachments.sort_by_key(|attachment| attachment.side);
        let (room, distances) = (placer.group_room(&scene, &attachments), distances(level));
        let sides = |insets: Insets| Side::ALL.map(|side| unit(insets.at(side)));
        let (padding, bands) = (sides(level.options.padding()), sides(room.inside));
        let inner = [0, 1, 2, 3].map(|side| padding[side].max(distances.edge_node / 2) + bands[side]);
        let kept =
            if run.graph[node].children().is_empty() { Spot::of_size(run.graph[node].size()) } else { Spot::default() };
        let minimum = Spot::new(unit(room.minimum.width).max(kept.x), unit(room.minimum.height).max(kept.y));
        let enclosure =
            Enclosure { distances, inner, outer: sides(room.outside), clear: room.clear.map(unit), minimum };
        self.dimensions.enclosures[shaped.model.clusters[member]] = enclosure;
    }

    fn add_tags(&mut self, run: &Run<'_>, model: &Model, index: usize) {
        let (part, edges) = (run.part(index), &model.courses[index].edges);
        if !run.labels_of(part).contains(&true) {
            return;
        }
        let is_above = run
            .strategies
            .label_placer()
            .is_above(&EdgeLabelSite::new(run.plan.levels.of(part.group).options.label_side()));
        for (placement, (place, edge)) in
            [(Some(Align::Start), edges.start), (None, edges.start), (Some(Align::End), edges.end - 1)]
                .into_iter()
                .enumerate()
        {
            let Some(block) = LabelBlock::new(run, part, |index| index == placement) else { continue };
            let gap = (!block.is_inline(run)).then_some(block.gap);
            self.dimensions.tags.push(Tag { edge, place, size: block.size, gap, is_above });
            self.blocks.push(block);
        }
    }
}

/// There are no layers, so of each two spacings the greater holds in both directions.
fn distances(level: &Level) -> Distances {
    let clearance = level.clearance;
    Distances {
        node_node: clearance.node_node.max(clearance.node_node_between_layers),
        edge_node: clearance.edge_node.max(clearance.edge_node_between_layers),
        edge_edge: clearance.edge_edge.max(clearance.edge_edge_between_layers),
    }
}

impl Shaped<'_> {
    /// By side, from its top or left: the socket, edge and end of each tip at `vertex`.
    fn tips_by_side(&self, vertex: usize) -> [Vec<(SocketId, usize, usize)>; 4] {
        let (darts, mut sides) = (&self.embedding.rotations[vertex], <[Vec<_>; 4]>::default());
        let start = darts.iter().position(|dart| self.shape.angles[dart.index()] > 0).map_or(0, |last| last + 1);
        for &dart in darts[start..].iter().chain(&darts[..start]) {
            if let Role::Edge(edge) = self.embedding.arcs[dart.arc()].1 {
                let socket = self.model.sockets[edge as usize][dart.end()];
                sides[self.shape.heading(dart) as usize].extend(socket.map(|id| (id, edge as usize, dart.end())));
            }
        }
        sides[Side::South as usize].reverse();
        sides[Side::West as usize].reverse();
        sides
    }

    /// A border runs clockwise, so it heads east along the top.
    fn side_of_gate(&self, gate: usize) -> Side {
        let is_onward = |dart: &&Dart| dart.end() == 0 && matches!(self.embedding.arcs[dart.arc()].1, Role::Border(_));
        self.embedding.rotations[gate]
            .iter()
            .find(is_onward)
            .map_or(Side::West, |&dart| Side::ALL[(self.shape.heading(dart) as usize + 3) % 4])
    }
}
