//! Spline routing: finds each edge's shortest path through a corridor, for the driver to round into a curve. Linear in
//! the layers that edges pass.
//!
//! Layers are columns, as for polylines. In each layer a wire may stray up to halfway to the next wire, and up to the
//! edge spacing from a node, so that the order of edges is kept and none meets a body. Those ranges form a corridor,
//! through which the edge takes the shortest path.

use tierline_stages::{
    BlockId, BlockKind, BodyId, BodyKind, Buckets, Face, LinkId, PIXEL, PinId, Placed, Router, Routing, Spot, Unit,
};

use crate::columns::Columns;
use crate::funnel::{Portal, shortest_path};

/// A channel is at least this share as wide as its steepest link is high. Curves bear steep slopes well.
const WIDTH_PER_HEIGHT: f64 = 0.12;

/// A curve that meets the side of a node squarely needs more room to turn.
const SQUARE_WIDTH_PER_HEIGHT: f64 = 0.25;

/// Past this many times the usual gap, a wider channel costs more than it clarifies.
const WIDEST_CHANNEL: Unit = 5;

/// Lines from one node that bend around the same neighbour do so this far apart.
const CORNER_PITCH: Unit = 4 * PIXEL;

/// Stands for no limit.
const FAR: Unit = 1 << 45;

/// Draws each edge as a short smooth line. At a round node it aims at the middle.
#[derive(Clone, Copy, Debug, Default)]
pub struct Splines;

/// The way of one line from left to right.
struct Corridor {
    links: Vec<LinkId>,
    portals: Vec<Portal>,
    /// The pin at which it ends.
    end: PinId,
}

struct Corridors<'a> {
    placed: &'a Placed<'a>,
    columns: &'a Columns,
    /// By pin: its only link, if it is one of just two pins and they are in different layers.
    onward: Vec<Option<(LinkId, PinId)>>,
    /// By pin: its position on its side.
    slots: Vec<usize>,
    /// By wire that a line passes through: its east pin.
    exits: Vec<Option<PinId>>,
    /// By block and then by its layers in turn: how far up and down its lines may go.
    room: Buckets<[Unit; 2]>,
}

impl Router for Splines {
    fn route(&self, placed: &Placed<'_>) -> Routing {
        let graph = placed.ordered().graph();
        let meets_side =
            |&pin: &PinId| graph.blocks()[graph.pins()[pin].block].kind == BlockKind::Node && placed.aim(pin).is_none();
        let columns = Columns::new(placed, WIDEST_CHANNEL, |link| {
            if link.pins.iter().any(meets_side) { SQUARE_WIDTH_PER_HEIGHT } else { WIDTH_PER_HEIGHT }
        });
        let corridors = Corridors::new(placed, &columns);
        let mut routing = Routing::default();
        let mut courses: Vec<Option<Vec<Spot>>> = vec![None; graph.links().len()];
        for start in PinId::range(graph.pins().len()).filter(|&pin| corridors.starts_at(pin)) {
            let Corridor { links, portals, end } = corridors.follow(start);
            let line = shortest_path(&portals);
            routing.aimed.extend([start, end].into_iter().filter(|&pin| placed.aim(pin).is_some()));
            let is_forward = graph.links()[links[0]].pins[0] == start;
            for &link in &links {
                courses[link] = Some(Vec::new());
            }
            courses[links[0]] = Some(if is_forward { line } else { line.into_iter().rev().collect() });
        }
        for (link, course) in graph.links().iter().zip(courses) {
            match course {
                Some(course) => routing.bends.push(course),
                None => routing.bends.push(columns.slanted(placed, link)),
            }
        }
        routing.positions = columns.positions;
        routing
    }
}

impl<'a> Corridors<'a> {
    fn new(placed: &'a Placed<'a>, columns: &'a Columns) -> Self {
        let graph = placed.ordered().graph();
        let (mut onward, mut exits) = (vec![None; graph.pins().len()], vec![None::<PinId>; graph.blocks().len()]);
        for (id, link) in LinkId::range(graph.links().len()).zip(graph.links()) {
            let [a, b] = link.pins;
            if graph.net(graph.net_of(a)).len() == 2 && graph.pins()[a].face != graph.pins()[b].face {
                (onward[a], onward[b]) = (Some((id, b)), Some((id, a)));
            }
        }
        for (id, pin) in PinId::range(graph.pins().len()).zip(graph.pins()).filter(|(_, pin)| pin.face == Face::East) {
            exits[pin.block] = Some(id);
        }
        let rows = placed.ordered().rows().iter().enumerate();
        let room: Vec<(usize, [Unit; 2])> = rows
            .flat_map(|(layer, row)| (0..row.len()).map(move |at| (row[at].index(), room(placed, layer, row, at))))
            .collect();
        let mut slots = vec![0; graph.pins().len()];
        for (slot, &pin) in placed.ordered().order().sides.iter().flat_map(|side| side.iter().enumerate()) {
            slots[pin] = slot;
        }
        let mut corridors =
            Self { placed, columns, onward, slots, exits, room: Buckets::new(graph.blocks().len(), room.into_iter()) };
        // A line passes through a wire only if the wire has exactly one link in and one out.
        let mut is_entered = vec![false; graph.blocks().len()];
        for (id, pin) in PinId::range(graph.pins().len()).zip(graph.pins()).filter(|(_, pin)| pin.face == Face::West) {
            is_entered[pin.block] = corridors.onward[id].is_some();
        }
        for block in BlockId::range(graph.blocks().len()) {
            let is_passed = is_entered[block] && corridors.is_bare_wire(block);
            corridors.exits[block] =
                corridors.exits[block].filter(|&exit| is_passed && corridors.onward[exit].is_some());
        }
        corridors
    }

    /// Whether `block` is a wire that meets no node, as a port wire does.
    fn is_bare_wire(&self, block: BlockId) -> bool {
        let is_label = |body: BodyId| matches!(self.placed.bodies()[body].kind, BodyKind::Label(_));
        self.placed.ordered().graph().blocks()[block].kind == BlockKind::Wire
            && self.placed.bodies_of(block).all(is_label)
    }

    fn starts_at(&self, pin: PinId) -> bool {
        let info = self.placed.ordered().graph().pins()[pin];
        info.face == Face::East && self.onward[pin].is_some() && self.exits[info.block].is_none()
    }

    /// The corridor from `start` on to the right.
    fn follow(&self, start: PinId) -> Corridor {
        let (mut links, mut portals, mut pin) = (Vec::new(), self.end_portals(start), start);
        while let Some((link, next)) = self.onward[pin] {
            links.push(link);
            let block = self.placed.ordered().graph().pins()[next].block;
            let Some(exit) = self.exits[block] else {
                portals.extend(self.end_portals(next).into_iter().rev());
                return Corridor { links, portals, end: next };
            };
            self.add_wire(block, &mut portals);
            pin = exit;
        }
        Corridor { links, portals, end: pin }
    }

    /// The portals from an end of a line to the wall of its channel.
    fn end_portals(&self, pin: PinId) -> Vec<Portal> {
        let graph = self.placed.ordered().graph();
        let (info, y) = (graph.pins()[pin], self.placed.pin_y(pin));
        let wall = self.columns.walls[graph.channel(pin)][usize::from(info.face == Face::West)];
        let Some(aim) = self.placed.aim(pin) else { return vec![Portal::new(wall, y, y)] };
        let room = self.room[info.block.index()].iter();
        let [top, bottom] = room.fold(aim.heights, |all, one| [all[0].max(one[0]), all[1].min(one[1])]);
        // Each line leaves room for those before and after it on its side, or all would meet at the same corner.
        let side = &self.placed.ordered().order().sides[info.face.of(info.block)];
        let (top, bottom, count) = (top.min(y), bottom.max(y), side.len() as Unit);
        let (slot, pitch) = (self.slots[pin] as Unit, CORNER_PITCH.min((bottom - top) / (2 * count)));
        vec![
            Portal::new(self.columns.positions[aim.body] + aim.offset, y, y),
            Portal::new(wall, top + slot * pitch, bottom - (count - 1 - slot) * pitch),
        ]
    }

    fn add_wire(&self, wire: BlockId, portals: &mut Vec<Portal>) {
        let (block, y) = (self.placed.ordered().graph().blocks()[wire], self.placed.placement().lines[wire]);
        for (layer, &[top, bottom]) in (block.first as usize..).zip(&self.room[wire.index()]) {
            let is_labelled =
                self.placed.bodies_of(wire).any(|body| self.placed.bodies()[body].layer as usize == layer);
            let (top, bottom) = if is_labelled { (y, y) } else { (top.min(y), bottom.max(y)) };
            portals.extend(
                [self.columns.walls[layer][1], self.columns.walls[layer + 1][0]].map(|x| Portal::new(x, top, bottom)),
            );
        }
    }
}

/// The least and greatest y coordinate that the lines of the block `row[at]` may take in `layer`.
fn room(placed: &Placed<'_>, layer: usize, row: &[BlockId], at: usize) -> [Unit; 2] {
    let (ordered, lines) = (placed.ordered(), &placed.placement().lines);
    let (blocks, own) = (ordered.graph().blocks(), row[at]);
    let clearance = placed.clearances()[blocks[own].cluster];
    // A group's title was placed clear of the wires' present lines, so in its layers they may not move.
    let cluster = ordered.graph().clusters()[blocks[own].cluster];
    let top = blocks[cluster.top];
    if blocks[own].cluster.index() > 0 && !cluster.is_lane && [top.first, top.last].contains(&(layer as u32)) {
        return [FAR, -FAR];
    }
    let limit = |next: BlockId, sign: Unit| {
        let near = |id: BlockId, sign: Unit| {
            lines[id] + if sign > 0 { ordered.extents()[id].below } else { -ordered.extents()[id].above }
        };
        // A wire's extent is that of its label, which may be in another layer.
        let from = if blocks[own].kind == BlockKind::Wire { lines[own] } else { near(own, sign) };
        let to = near(next, -sign);
        match blocks[next].kind {
            BlockKind::Node if blocks[own].kind == BlockKind::Wire => to - sign * clearance.edge_node,
            BlockKind::Top | BlockKind::Bottom if ordered.graph().is_lane_border(next) => {
                to - sign * (clearance.edge_node / 2).min(sign * (to - from))
            }
            BlockKind::Top | BlockKind::Bottom if blocks[next].cluster == blocks[own].cluster => from,
            _ if blocks[own].kind == BlockKind::Node && blocks[next].kind == BlockKind::Wire => {
                from + sign * clearance.edge_node / 2
            }
            _ => Unit::midpoint(from, to) - sign * clearance.edge_edge / 2,
        }
    };
    [-1, 1].map(|sign: Unit| {
        let mut beyond = (1..).map_while(|step: isize| row.get(at.checked_add_signed(sign as isize * step)?).copied());
        let Some(next) = beyond.next() else { return sign * FAR };
        // A line from the top or bottom of a node in the next lane may reach into this lane, so the block beyond the
        // border limits the room too.
        let is_border = |block: &BlockId| ordered.graph().is_lane_border(*block);
        let other = is_border(&next).then(|| beyond.find(|block| !is_border(block))).flatten();
        sign * [next].into_iter().chain(other).map(|block| sign * limit(block, sign)).fold(FAR, Unit::min)
    })
}
