//! Turns grid coordinates into a valid, though vast, drawing with real boxes.
//!
//! A side has one spine, so the nodes that straight lines join form paths, and each can be shifted until both tips of
//! every such line are in their seats. A cell is so large that no such shift, box or band reaches the next one.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_pipeline::tsm::{Dart, Role, VertexKind};
use tierline_pipeline::{Buckets, ClusterId, PIXEL, Unit};

use super::drawing::{Anchor, Drawing, Home, Leg, Line, Passage, Rule, Scale, Sign, pair};
use super::skeleton::Skeleton;
use super::{Axis, Given, SIDES, X, Y, along, axis_of, rises};

/// The drawing in which each point of `skeleton` lies in its cell, given by axis.
pub(super) fn inflate<'a>(given: Given<'a>, skeleton: &Skeleton, cells: &[Vec<i64>; 2]) -> Drawing<'a> {
    let signs = vec![Sign::default(); skeleton.stands.len()];
    let drawing = Drawing {
        given,
        scales: Default::default(),
        vertices: Vec::new(),
        walls: Vec::new(),
        lines: Vec::new(),
        signs,
    };
    let borders = vec![None; skeleton.grid.points() as usize];
    let (stops, welds, shifts) = Default::default();
    let mut builder = Builder { drawing, skeleton, cells, cell: cell_size(given), borders, stops, welds, shifts };
    builder.add_walls();
    builder.add_vertices();
    (0..given.network.edges().len()).for_each(|edge| builder.add_line(edge));
    builder.seat_tips();
    for axis in [X, Y] {
        let scale = &mut builder.drawing.scales[axis];
        scale.unite(builder.welds[axis].iter().copied());
        shift_into_seats(scale, &builder.shifts[axis]);
    }
    builder.space_stops();
    builder.drawing
}

/// More than twice what anything can stray from its grid point, plus any distance to keep.
fn cell_size(given: Given) -> Unit {
    let dimensions = given.dimensions;
    let boxes: Unit = dimensions.sizes.iter().map(|size| size.x.max(size.y)).sum();
    let tags = dimensions.tags.iter().map(|tag| tag.size.x.max(tag.size.y) + tag.gap.unwrap_or(0).abs());
    let rooms = dimensions.enclosures.iter().map(|room| {
        let bands: Unit = [room.inner, room.outer, room.clear].as_flattened().iter().sum();
        let distances = room.distances.node_node + room.distances.edge_node + room.distances.edge_edge;
        bands + distances + room.minimum.x.max(room.minimum.y)
    });
    4 * (boxes + tags.max().unwrap_or(0) + rooms.max().unwrap_or(0) + PIXEL)
}

/// A gate or a passage.
#[derive(Clone, Copy)]
struct Stop {
    border: (ClusterId, Side),
    level: Anchor,
    /// How much of the border it takes either way.
    reach: Unit,
}

struct Builder<'a, 'b> {
    drawing: Drawing<'a>,
    skeleton: &'b Skeleton,
    cells: &'b [Vec<i64>; 2],
    cell: Unit,
    /// By point: the border that it lies on.
    borders: Vec<Option<(ClusterId, Side)>>,
    stops: Vec<Stop>,
    /// By axis: the level of a leg, and the junction or gate that it ends at.
    welds: [Vec<[Anchor; 2]>; 2],
    /// By axis: the level of a leg, and the place on a node where it starts out.
    shifts: [Vec<[Anchor; 2]>; 2],
}

impl Builder<'_, '_> {
    fn variable_at(&mut self, point: u32, axis: Axis) -> Anchor {
        self.drawing.scales[axis].add_variable(self.cells[axis][point as usize] * self.cell)
    }

    fn add_walls(&mut self) {
        let Given { network, embedding, shape, .. } = self.drawing.given;
        let mut cells = vec![[0; 4]; network.parents().len()];
        for axis in [X, Y] {
            cells[0][SIDES[axis][0] as usize] = self.cells[axis].iter().min().map_or(0, |cell| cell - 1);
            cells[0][SIDES[axis][1] as usize] = self.cells[axis].iter().max().map_or(0, |cell| cell + 1);
        }
        for (arc, &(_, role)) in embedding.arcs.iter().enumerate() {
            let Role::Border(cluster) = role else { continue };
            for (&heading, &point) in shape.courses[arc].iter().zip(&self.skeleton.corners[arc]) {
                // A clockwise border heads east along the top.
                let side = Side::ALL[(heading as usize + 3) % 4];
                cells[cluster][side as usize] = self.cells[axis_of(side)][point as usize];
                self.borders[point as usize] = Some((cluster, side));
            }
        }
        for cells in cells {
            let wall = |side: Side| self.drawing.scales[axis_of(side)].add_variable(cells[side as usize] * self.cell);
            let walls = Side::ALL.map(wall);
            self.drawing.walls.push(walls);
        }
    }

    fn add_vertices(&mut self) {
        for (vertex, &size) in self.drawing.given.dimensions.sizes.iter().enumerate() {
            let mut anchors = [X, Y].map(|axis| self.variable_at(vertex as u32, axis));
            if let Some(border @ (cluster, side)) = self.borders[vertex] {
                let axis = axis_of(side);
                anchors[axis] = self.drawing.walls[cluster][side as usize];
                self.stops.push(Stop { border, level: anchors[1 - axis], reach: (along(size, 1 - axis) + 1) / 2 });
            }
            self.drawing.vertices.push(anchors);
        }
    }

    fn add_line(&mut self, edge: usize) {
        let Given { network, embedding, shape, .. } = self.drawing.given;
        let mut cluster = network.cluster_at(network.edges()[edge][0]);
        let (ends, berths) = Default::default();
        let mut line = Line { ends, legs: SmallVec::new(), cluster, passages: Vec::new(), berths };
        for arc in embedding.paths[edge].iter().map(|&arc| arc as usize) {
            let corners = &self.skeleton.corners[arc];
            if let (Some(leg), Some(border @ (owner, side))) = (line.legs.last(), self.borders[corners[0] as usize]) {
                cluster = if leg.heading == side { network.parents()[owner] } else { owner };
                self.stops.push(Stop { border, level: leg.level, reach: 0 });
                let border = self.drawing.walls[owner][side as usize];
                line.passages.push(Passage { leg: line.legs.len() - 1, border, into: cluster });
            }
            for (segment, &heading) in shape.courses[arc].iter().enumerate() {
                if line.legs.last().is_none_or(|leg| leg.heading != heading) {
                    let level = self.variable_at(corners[segment], 1 - axis_of(heading));
                    line.legs.push(Leg { heading, level, has_tag: false });
                }
                self.add_signs(edge, (arc, segment), cluster, &mut line);
            }
        }
        [0, 1].into_iter().for_each(|end| self.attach(edge, end, &mut line));
        self.drawing.lines.push(line);
    }

    /// Places the tags that stand on a segment of an arc, which is part of the last leg of `line` so far.
    fn add_signs(&mut self, edge: usize, segment: (usize, usize), cluster: ClusterId, line: &mut Line) {
        let (tags, leg) = (&self.drawing.given.dimensions.tags, line.legs.len() - 1);
        let first = tags.partition_point(|tag| (tag.edge as usize) < edge);
        for (index, tag) in tags.iter().enumerate().skip(first).take_while(|(_, tag)| tag.edge as usize == edge) {
            let stand = self.skeleton.stands[index];
            if (stand.arc, stand.segment) != segment {
                continue;
            }
            let axis = axis_of(line.legs[leg].heading);
            let breadth = along(tag.size, 1 - axis);
            let is_before = tag.is_above == (axis == X);
            let offset = tag.gap.map_or(-breadth / 2, |gap| if is_before { -gap - breadth } else { gap });
            let corner = pair(axis, self.variable_at(stand.point, axis), line.legs[leg].level.plus(offset));
            self.drawing.signs[index] = Sign { cluster, leg, corner };
            line.legs[leg].has_tag = true;
        }
    }

    fn attach(&mut self, edge: usize, end: usize, line: &mut Line) {
        let Given { network, dimensions, .. } = self.drawing.given;
        let vertex = network.edges()[edge][end].vertex as usize;
        let leg = line.legs[end * (line.legs.len() - 1)];
        let (axis, anchors) = (axis_of(leg.heading), self.drawing.vertices[vertex]);
        line.ends[end] = anchors[axis];
        if network.vertices()[vertex].kind != VertexKind::Node {
            return self.welds[1 - axis].push([leg.level, anchors[1 - axis]]);
        }
        let side = if end == 0 { leg.heading } else { leg.heading.opposite() };
        if rises(side) {
            line.ends[end].offset = along(dimensions.sizes[vertex], axis);
        }
        line.berths[end] = Some(4 * vertex as u32 + side as u32);
    }

    /// Adds the rules that keep tips in their seats and in order.
    fn seat_tips(&mut self) {
        let Given { network, embedding, shape, dimensions } = self.drawing.given;
        let mut row = Vec::new();
        for (vertex, darts) in embedding.rotations.iter().enumerate().take(network.vertices().len()) {
            if network.vertices()[vertex].kind != VertexKind::Node {
                continue;
            }
            let first = darts.iter().position(|dart| shape.angles[dart.index()] > 0).map_or(0, |last| last + 1);
            let clockwise = darts[first..].iter().chain(&darts[..first]);
            for side in Side::ALL {
                row.clear();
                row.extend(clockwise.clone().filter(|&&dart| shape.heading(dart) == side).filter_map(
                    |&dart: &Dart| {
                        let Role::Edge(edge) = embedding.arcs[dart.arc()].1 else { return None };
                        let legs = &self.drawing.lines[edge as usize].legs;
                        let seat = dimensions.seats[edge as usize][dart.end()];
                        Some((legs[dart.end() * (legs.len() - 1)].level, seat, legs.len() == 1))
                    },
                ));
                if matches!(side, Side::South | Side::West) {
                    row.reverse();
                }
                let axis = 1 - axis_of(side);
                let (corner, scale) = (self.drawing.vertices[vertex][axis], &mut self.drawing.scales[axis]);
                for (index, &(level, seat, is_straight)) in row.iter().enumerate() {
                    scale.rules.push(Rule { low: corner, high: level, gap: seat.min });
                    scale.rules.push(Rule { low: level, high: corner, gap: -seat.max });
                    if index > 0 {
                        scale.rules.push(Rule { low: row[index - 1].0, high: level, gap: seat.pitch.unwrap_or(1) });
                    }
                    let place = corner.plus(if row.len() == 1 { seat.home } else { seat.offset });
                    scale.homes.push(Home { level, place, aligns: is_straight && row.len() == 1 });
                    self.shifts[axis].push([level, corner.plus(seat.offset)]);
                }
            }
        }
    }

    /// Adds the rules that keep the gates and passages of each side apart, and off its ends.
    fn space_stops(&mut self) {
        let Drawing { given, scales, walls, .. } = &mut self.drawing;
        self.stops.sort_by_key(|stop| (stop.border, scales[1 - axis_of(stop.border.1)].at(stop.level)));
        for stops in self.stops.chunk_by(|one, other| one.border == other.border) {
            let (cluster, side) = stops[0].border;
            let (axis, room) = (1 - axis_of(side), &given.dimensions.enclosures[cluster]);
            let outside = given.dimensions.enclosures[given.network.parents()[cluster]].distances;
            let spacing = room.distances.edge_edge.min(outside.edge_edge).max(PIXEL);
            let [mut low, high] = SIDES[axis].map(|side| walls[cluster][side as usize]);
            let mut gap = room.clear[side as usize].max(spacing);
            for stop in stops {
                scales[axis].rules.push(Rule { low, high: stop.level, gap: gap + stop.reach });
                (low, gap) = (stop.level, stop.reach + spacing);
            }
            scales[axis].rules.push(Rule { low, high, gap });
        }
    }
}

/// Moves variables until both anchors of each pair coincide. The pairs form a forest.
fn shift_into_seats(scale: &mut Scale, pairs: &[[Anchor; 2]]) {
    let both_ways = pairs.iter().flat_map(|&[one, other]| [[one, other], [other, one]]);
    let steps = both_ways.map(|[from, to]| (scale.leader(from) as usize, (scale.leader(to), from.offset - to.offset)));
    let steps = Buckets::new(scale.values.len(), steps);
    let (mut is_placed, mut stack) = (vec![false; scale.values.len()], Vec::new());
    for root in 0..scale.values.len() {
        if !std::mem::replace(&mut is_placed[root], true) {
            stack.push(root);
        }
        while let Some(from) = stack.pop() {
            for &(to, shift) in &steps[from] {
                if !std::mem::replace(&mut is_placed[to as usize], true) {
                    scale.values[to as usize] = scale.values[from] + shift;
                    stack.push(to as usize);
                }
            }
        }
    }
    scale.follow_leaders();
}
