//! Turns grid coordinates into a first valid drawing with real boxes, which is far too large. Linear after a sort.
//!
//! Only one line goes straight on from each side of a node, so the nodes that straight lines join form paths. Each node
//! can thus be shifted until both ends of every such line are in their seats. A cell of the grid is so large that no
//! such shift, box or padding reaches the next one.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_stages::tsm::{Dart, Role, VertexKind};
use tierline_stages::{Buckets, ClusterId, PIXEL, Seat, Unit};

use super::drawing::{Coordinate, Drawing, Leg, Line, Passage, PlacedTag, PreferredPlace, Rule, Variables, pair};
use super::skeleton::Skeleton;
use super::{Axis, Input, SIDES, X, Y, along, axis_of, rises};

/// The drawing in which each point of `skeleton` lies in its cell, given by axis.
pub(super) fn build<'a>(input: Input<'a>, skeleton: &Skeleton, cells: &[Vec<i64>; 2]) -> Drawing<'a> {
    let placed_tags = vec![PlacedTag::default(); skeleton.sites.len()];
    let drawing = Drawing {
        input,
        axes: Default::default(),
        vertices: Vec::new(),
        walls: Vec::new(),
        lines: Vec::new(),
        placed_tags,
    };
    let borders = vec![None; skeleton.grid.points() as usize];
    let (border_points, united, shifts) = Default::default();
    let mut builder =
        Builder { drawing, skeleton, cells, cell: cell_size(input), borders, border_points, united, shifts };
    builder.add_walls();
    builder.add_vertices();
    for edge in 0..input.network.edges().len() {
        builder.add_line(edge);
    }
    builder.seat_tips();
    for axis in [X, Y] {
        let variables = &mut builder.drawing.axes[axis];
        variables.unite(builder.united[axis].iter().copied());
        shift_into_seats(variables, &builder.shifts[axis]);
    }
    builder.space_border_points();
    builder.drawing
}

/// More than twice what anything can stray from its grid point, plus any distance to keep.
fn cell_size(input: Input) -> Unit {
    let dimensions = input.dimensions;
    let boxes: Unit = dimensions.sizes.iter().map(|size| size.x.max(size.y)).sum();
    let tags = dimensions.tags.iter().map(|tag| tag.size.x.max(tag.size.y) + tag.gap.unwrap_or(0).abs());
    let rooms = dimensions.enclosures.iter().map(|room| {
        let bands: Unit = [room.inner, room.outer, room.clear].as_flattened().iter().sum();
        let distances = room.distances.node_node + room.distances.edge_node + room.distances.edge_edge;
        bands + distances + room.minimum.x.max(room.minimum.y)
    });
    4 * (boxes + tags.max().unwrap_or(0) + rooms.max().unwrap_or(0) + PIXEL)
}

/// A point where a line meets a cluster's border: a gate or a passage.
#[derive(Clone, Copy)]
struct BorderPoint {
    border: (ClusterId, Side),
    level: Coordinate,
    /// How much of the border it takes either way.
    reach: Unit,
}

/// The end of a line on a side of a node.
#[derive(Clone, Copy)]
struct SideEnd {
    /// Its coordinate along the side.
    level: Coordinate,
    seat: Seat,
    is_straight: bool,
}

struct Builder<'a, 'b> {
    drawing: Drawing<'a>,
    skeleton: &'b Skeleton,
    cells: &'b [Vec<i64>; 2],
    cell: Unit,
    /// By point: the border that it lies on.
    borders: Vec<Option<(ClusterId, Side)>>,
    border_points: Vec<BorderPoint>,
    /// By axis: pairs that move as one, namely the level of a leg and the junction or gate that it ends at.
    united: [Vec<[Coordinate; 2]>; 2],
    /// By axis: pairs that coincide in the first drawing, namely the level of a leg and its seat on a node.
    shifts: [Vec<[Coordinate; 2]>; 2],
}

impl Builder<'_, '_> {
    fn variable_at(&mut self, point: u32, axis: Axis) -> Coordinate {
        self.drawing.axes[axis].add_variable(self.cells[axis][point as usize] * self.cell)
    }

    fn add_walls(&mut self) {
        let Input { network, embedding, shape, .. } = self.drawing.input;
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
            let wall = |side: Side| self.drawing.axes[axis_of(side)].add_variable(cells[side as usize] * self.cell);
            let walls = Side::ALL.map(wall);
            self.drawing.walls.push(walls);
        }
    }

    fn add_vertices(&mut self) {
        for (vertex, &size) in self.drawing.input.dimensions.sizes.iter().enumerate() {
            let mut coordinates = [X, Y].map(|axis| self.variable_at(vertex as u32, axis));
            if let Some(border @ (cluster, side)) = self.borders[vertex] {
                let axis = axis_of(side);
                coordinates[axis] = self.drawing.walls[cluster][side as usize];
                self.border_points.push(BorderPoint {
                    border,
                    level: coordinates[1 - axis],
                    reach: (along(size, 1 - axis) + 1) / 2,
                });
            }
            self.drawing.vertices.push(coordinates);
        }
    }

    fn add_line(&mut self, edge: usize) {
        let Input { network, embedding, shape, .. } = self.drawing.input;
        let mut cluster = network.cluster_at(network.edges()[edge][0]);
        let (ends, node_sides) = Default::default();
        let mut line = Line { ends, legs: SmallVec::new(), cluster, passages: Vec::new(), node_sides };
        for arc in embedding.paths[edge].iter().map(|&arc| arc as usize) {
            let corners = &self.skeleton.corners[arc];
            if let (Some(leg), Some(border @ (owner, side))) = (line.legs.last(), self.borders[corners[0] as usize]) {
                cluster = if leg.heading == side { network.parents()[owner] } else { owner };
                self.border_points.push(BorderPoint { border, level: leg.level, reach: 0 });
                let border = self.drawing.walls[owner][side as usize];
                line.passages.push(Passage { leg: line.legs.len() - 1, border, into: cluster });
            }
            for (segment, &heading) in shape.courses[arc].iter().enumerate() {
                if line.legs.last().is_none_or(|leg| leg.heading != heading) {
                    let level = self.variable_at(corners[segment], 1 - axis_of(heading));
                    line.legs.push(Leg { heading, level, has_tag: false });
                }
                self.add_tags(edge, (arc, segment), cluster, &mut line);
            }
        }
        for end in [0, 1] {
            self.attach(edge, end, &mut line);
        }
        self.drawing.lines.push(line);
    }

    /// Places the tags that stand on a segment of an arc, which is part of the last leg of `line` so far.
    fn add_tags(&mut self, edge: usize, segment: (usize, usize), cluster: ClusterId, line: &mut Line) {
        let (tags, leg) = (&self.drawing.input.dimensions.tags, line.legs.len() - 1);
        let first = tags.partition_point(|tag| (tag.edge as usize) < edge);
        for (index, tag) in tags.iter().enumerate().skip(first).take_while(|(_, tag)| tag.edge as usize == edge) {
            let site = self.skeleton.sites[index];
            if (site.arc, site.segment) != segment {
                continue;
            }
            let axis = axis_of(line.legs[leg].heading);
            let breadth = along(tag.size, 1 - axis);
            let is_before = tag.is_above == (axis == X);
            let offset = tag.gap.map_or(-breadth / 2, |gap| if is_before { -gap - breadth } else { gap });
            let corner = pair(axis, self.variable_at(site.point, axis), line.legs[leg].level.plus(offset));
            self.drawing.placed_tags[index] = PlacedTag { cluster, leg, corner };
            line.legs[leg].has_tag = true;
        }
    }

    fn attach(&mut self, edge: usize, end: usize, line: &mut Line) {
        let Input { network, dimensions, .. } = self.drawing.input;
        let vertex = network.edges()[edge][end].vertex as usize;
        let leg = line.legs[end * (line.legs.len() - 1)];
        let (axis, coordinates) = (axis_of(leg.heading), self.drawing.vertices[vertex]);
        line.ends[end] = coordinates[axis];
        if network.vertices()[vertex].kind != VertexKind::Node {
            return self.united[1 - axis].push([leg.level, coordinates[1 - axis]]);
        }
        let side = if end == 0 { leg.heading } else { leg.heading.opposite() };
        if rises(side) {
            line.ends[end].offset = along(dimensions.sizes[vertex], axis);
        }
        line.node_sides[end] = Some(4 * vertex as u32 + side as u32);
    }

    /// Adds the rules that keep tips in their seats and in order.
    fn seat_tips(&mut self) {
        let Input { network, embedding, shape, dimensions, .. } = self.drawing.input;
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
                        Some(SideEnd {
                            level: legs[dart.end() * (legs.len() - 1)].level,
                            seat,
                            is_straight: legs.len() == 1,
                        })
                    },
                ));
                if matches!(side, Side::South | Side::West) {
                    row.reverse();
                }
                let axis = 1 - axis_of(side);
                let (corner, variables) = (self.drawing.vertices[vertex][axis], &mut self.drawing.axes[axis]);
                for (index, &SideEnd { level, seat, is_straight }) in row.iter().enumerate() {
                    variables.rules.push(Rule { low: corner, high: level, gap: seat.min });
                    variables.rules.push(Rule { low: level, high: corner, gap: -seat.max });
                    if index > 0 {
                        variables.rules.push(Rule {
                            low: row[index - 1].level,
                            high: level,
                            gap: seat.pitch.unwrap_or(1),
                        });
                    }
                    let place = corner.plus(if row.len() == 1 { seat.home } else { seat.offset });
                    if seat.slides() {
                        let aligns = is_straight && row.len() == 1;
                        variables.preferred_places.push(PreferredPlace { level, place, aligns });
                    }
                    self.shifts[axis].push([level, corner.plus(seat.offset)]);
                }
            }
        }
    }

    /// Adds the rules that keep the gates and passages of each side apart, and off its ends.
    fn space_border_points(&mut self) {
        let Drawing { input, axes, walls, .. } = &mut self.drawing;
        self.border_points.sort_by_key(|stop| (stop.border, axes[1 - axis_of(stop.border.1)].at(stop.level)));
        for border_points in self.border_points.chunk_by(|one, other| one.border == other.border) {
            let (cluster, side) = border_points[0].border;
            let (axis, room) = (1 - axis_of(side), &input.dimensions.enclosures[cluster]);
            let outside = input.dimensions.enclosures[input.network.parents()[cluster]].distances;
            let spacing = room.distances.edge_edge.min(outside.edge_edge).max(PIXEL);
            let [mut low, high] = SIDES[axis].map(|side| walls[cluster][side as usize]);
            let mut gap = room.clear[side as usize].max(spacing);
            for stop in border_points {
                axes[axis].rules.push(Rule { low, high: stop.level, gap: gap + stop.reach });
                (low, gap) = (stop.level, stop.reach + spacing);
            }
            axes[axis].rules.push(Rule { low, high, gap });
        }
    }
}

/// Moves variables until both coordinates of each pair coincide. The pairs form a forest.
fn shift_into_seats(variables: &mut Variables, pairs: &[[Coordinate; 2]]) {
    let both_ways = pairs.iter().flat_map(|&[one, other]| [[one, other], [other, one]]);
    let steps =
        both_ways.map(|[from, to]| (variables.leader(from) as usize, (variables.leader(to), from.offset - to.offset)));
    let steps = Buckets::new(variables.values.len(), steps);
    let (mut is_placed, mut stack) = (vec![false; variables.values.len()], Vec::new());
    for root in 0..variables.values.len() {
        if !std::mem::replace(&mut is_placed[root], true) {
            stack.push(root);
        }
        while let Some(from) = stack.pop() {
            for &(to, shift) in &steps[from] {
                if !std::mem::replace(&mut is_placed[to as usize], true) {
                    variables.values[to as usize] = variables.values[from] + shift;
                    stack.push(to as usize);
                }
            }
        }
    }
    variables.follow_leaders();
}
