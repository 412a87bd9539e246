//! Finds the things that would collide if they moved along one axis, by one sweep per cluster.
//!
//! In its parent a cluster is a box like a node. A leg that runs along the axis needs no item, as whatever it ends
//! at shields it. A leg that ends at a box, or bears a tag, overlaps it along the axis, so neither sees the other.
//! A sweep of n items costs O(n log n), plus the shifting of a skyline that has about √n stretches.

use tierline_stages::tsm::{Distances, VertexKind};
use tierline_stages::{Buckets, ClusterId, PIXEL, Unit};

use super::drawing::{Coordinate, Drawing, Line, Rule, Variables, pair};
use super::skyline::Skyline;
use super::{Axis, SIDES, X, Y, along, axis_of};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A node or a cluster.
    Box,
    /// A leg, a tag or a junction.
    Wire,
}

/// A rectangle that others keep clear of.
#[derive(Clone, Copy)]
struct Item {
    kind: Kind,
    /// Its low and high end along the axis.
    ends: [Coordinate; 2],
    /// Its low and high end across it.
    range: [Unit; 2],
    /// The node sides that a leg ends on. Legs that share one are kept apart by their seats alone.
    node_sides: [Option<u32>; 2],
}

/// What happens to an item at a coordinate of the sweep, in the order in which it happens there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum EventKind {
    Closes,
    /// Both at once, for an item without breadth.
    Passes,
    Opens,
}

/// Events sort into the order of the sweep.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Event {
    at: Unit,
    kind: EventKind,
    item: u32,
}

/// Stands for the cluster's own low wall in a skyline.
const WALL: u32 = u32::MAX;

/// An item sees more than this many only where the lines of a crowded side end a hair apart. Each would see all others.
const MANY_RULES: usize = 16;

/// The rules that keep all distances while `drawing` changes along `axis`.
pub(super) fn separations(drawing: &Drawing, axis: Axis) -> Vec<Rule> {
    let items = items(drawing, axis);
    let mut sweep = Sweep { rules: Vec::with_capacity(3 * items.values().len()), ..Sweep::default() };
    for (cluster, items) in items.iter().enumerate() {
        let room = &drawing.input.dimensions.enclosures[cluster];
        let distances = usable(room.distances);
        let walls = SIDES[axis].map(|side| {
            let band = room.inner[side as usize];
            let [to_box, to_wire] = if cluster == 0 { [0, 0] } else { [band, band.max(distances.edge_node)] };
            Wall { level: drawing.walls[cluster][side as usize], to_box, to_wire }
        });
        sweep.run(&drawing.axes[axis], items, walls, distances);
    }
    sweep.rules
}

/// The distances, raised so that lines stay visibly apart from everything.
pub(super) fn usable(mut distances: Distances) -> Distances {
    distances.edge_node = distances.edge_node.max(PIXEL);
    distances.edge_edge = distances.edge_edge.max(PIXEL);
    distances
}

/// How far beyond its ends an item must keep clear of others.
fn reach(distances: Distances) -> Unit {
    distances.edge_node.max(distances.edge_edge) - 1
}

/// By cluster: what lies directly in it.
fn items(drawing: &Drawing, axis: Axis) -> Buckets<Item> {
    let (network, dimensions) = (drawing.input.network, drawing.input.dimensions);
    let mut items = Vec::with_capacity(drawing.vertices.len() + 2 * drawing.lines.len());
    let mut add = |cluster: ClusterId, kind: Kind, bounds: [[Coordinate; 2]; 2], node_sides: [Option<u32>; 2]| {
        let [one, other] = bounds[1 - axis].map(|end| drawing.axes[1 - axis].at(end));
        items.push((
            cluster.index(),
            Item { kind, ends: bounds[axis], range: [one.min(other), one.max(other)], node_sides },
        ));
    };
    for ((vertex, corner), &size) in network.vertices().iter().zip(&drawing.vertices).zip(&dimensions.sizes) {
        let bounds = [X, Y].map(|axis| [corner[axis], corner[axis].plus(along(size, axis))]);
        match vertex.kind {
            VertexKind::Node => add(vertex.cluster, Kind::Box, bounds, [None; 2]),
            VertexKind::Junction => add(vertex.cluster, Kind::Wire, bounds, [None; 2]),
            _ => {}
        }
    }
    for (cluster, walls) in drawing.walls.iter().enumerate().skip(1) {
        let outer = dimensions.enclosures[cluster].outer;
        let sides = SIDES.map(|sides| sides.map(|side| side as usize));
        let bounds = sides.map(|[low, high]| [walls[low].plus(-outer[low]), walls[high].plus(outer[high])]);
        add(network.parents()[cluster], Kind::Box, bounds, [None; 2]);
    }
    for (placed, tag) in drawing.placed_tags.iter().zip(&dimensions.tags) {
        let mut bounds = [X, Y].map(|axis| [placed.corner[axis], placed.corner[axis].plus(along(tag.size, axis))]);
        // A label is extended to reach its line, so that it is stopped by whatever that line ends at or crosses.
        let [low, high] = &mut bounds[1 - axis_of(drawing.lines[tag.edge as usize].legs[placed.leg].heading)];
        (low.offset, high.offset) = (low.offset.min(0), high.offset.max(0));
        add(placed.cluster, Kind::Wire, bounds, [None; 2]);
    }
    for line in &drawing.lines {
        for_each_piece(line, |cluster, leg, span| {
            if axis_of(line.legs[leg].heading) != axis {
                let node_sides = [0, 1].map(|end| line.node_sides[end].filter(|_| leg == end * (line.legs.len() - 1)));
                add(cluster, Kind::Wire, pair(axis, [line.legs[leg].level; 2], span), node_sides);
            }
        });
    }
    Buckets::new(drawing.walls.len(), items.iter().copied())
}

/// Cuts the legs of `line` at borders, and visits each piece with its cluster, its leg and its span.
fn for_each_piece(line: &Line, mut visit: impl FnMut(ClusterId, usize, [Coordinate; 2])) {
    let (mut cluster, mut passages) = (line.cluster, line.passages.iter().peekable());
    for leg in 0..line.legs.len() {
        let [mut start, stop] = line.span(leg);
        while let Some(passage) = passages.next_if(|passage| passage.leg == leg) {
            visit(cluster, leg, [start, passage.border]);
            (cluster, start) = (passage.into, passage.border);
        }
        visit(cluster, leg, [start, stop]);
    }
}

/// A side of a cluster, with its distances to the content.
#[derive(Clone, Copy)]
struct Wall {
    level: Coordinate,
    to_box: Unit,
    to_wire: Unit,
}

impl Wall {
    fn gap(&self, item: &Item) -> Unit {
        if item.kind == Kind::Box { self.to_box } else { self.to_wire }
    }
}

#[derive(Default)]
struct Sweep {
    rules: Vec<Rule>,
    events: Vec<Event>,
    all: Skyline,
    /// Boxes keep their own distance, also with a line between them.
    boxes: Skyline,
    /// By item: the last item that saw it.
    seen_by: Vec<u32>,
}

impl Sweep {
    fn run(&mut self, variables: &Variables, items: &[Item], [low, high]: [Wall; 2], distances: Distances) {
        self.start(variables, items);
        for index in 0..self.events.len() {
            let Event { kind: event, item: id, .. } = self.events[index];
            let known_rules = self.rules.len();
            if event != EventKind::Closes {
                self.look_back(items, id, low, distances);
            }
            let item = &items[id as usize];
            if event != EventKind::Opens {
                // If the item has seen very many others, it covers a wider range of the skyline. Later items then keep
                // their distance from it alone, which also keeps them clear of all that is behind it.
                let margin = if self.rules.len() - known_rules > MANY_RULES { reach(distances) } else { 0 };
                self.all.cover(item.range[0] - margin, item.range[1] + margin, id);
                if item.kind == Kind::Box {
                    self.boxes.cover(item.range[0], item.range[1], id);
                }
            }
        }
        for id in self.all.visible(Unit::MIN, Unit::MAX).filter(|&id| id != WALL) {
            let item = &items[id as usize];
            self.rules.push(Rule { low: item.ends[1], high: high.level, gap: high.gap(item) });
        }
    }

    fn start(&mut self, variables: &Variables, items: &[Item]) {
        self.events.clear();
        for (id, item) in (0..).zip(items) {
            let event = |at: Unit, kind: EventKind| Event { at, kind, item: id };
            match item.ends.map(|end| variables.at(end)) {
                [low, high] if low == high => self.events.push(event(low, EventKind::Passes)),
                [low, high] => self.events.extend([event(low, EventKind::Opens), event(high, EventKind::Closes)]),
            }
        }
        self.events.sort_unstable();
        self.all.reset(WALL);
        self.boxes.reset(WALL);
        self.seen_by.clear();
        self.seen_by.resize(items.len(), WALL);
    }

    /// Keeps an item away from all that it sees behind it.
    fn look_back(&mut self, items: &[Item], id: u32, wall: Wall, distances: Distances) {
        let item = &items[id as usize];
        let [low, high] = item.range;
        let reach = reach(distances);
        let box_reach = (distances.node_node - 1).max(0);
        let boxes = (item.kind == Kind::Box).then(|| self.boxes.visible(low - box_reach, high + box_reach));
        let mut sees_wall = false;
        for other in
            self.all.visible(low - reach, high + reach).chain(boxes.into_iter().flatten().filter(|&id| id != WALL))
        {
            sees_wall |= other == WALL;
            if other == WALL || std::mem::replace(&mut self.seen_by[other as usize], id) == id {
                continue;
            }
            let other = &items[other as usize];
            let gap = match (other.kind, item.kind) {
                (Kind::Box, Kind::Box) => distances.node_node,
                _ if item
                    .node_sides
                    .iter()
                    .any(|node_side| node_side.is_some() && other.node_sides.contains(node_side)) =>
                {
                    continue;
                }
                (Kind::Wire, Kind::Wire) => distances.edge_edge,
                _ => distances.edge_node,
            };
            self.rules.push(Rule { low: other.ends[1], high: item.ends[0], gap });
        }
        if sees_wall {
            self.rules.push(Rule { low: wall.level, high: item.ends[0], gap: wall.gap(item) });
        }
    }
}
