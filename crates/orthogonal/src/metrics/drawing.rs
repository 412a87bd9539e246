//! The drawing during compaction, with every coordinate tied to a variable that compaction may move.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_stages::tsm::Geometry;
use tierline_stages::{Buckets, ClusterId, Spot, UnionFind, Unit};

use super::{Axis, Input, X, Y, axis_of};

/// A coordinate: a variable of its axis, plus a constant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Coordinate {
    pub(super) variable: u32,
    pub(super) offset: Unit,
}

impl Coordinate {
    pub(super) fn plus(self, offset: Unit) -> Self {
        Self { offset: self.offset + offset, ..self }
    }
}

/// A straight stretch of a line, from bend to bend.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub(super) heading: Side,
    /// Its coordinate across its heading.
    pub(super) level: Coordinate,
    pub(super) has_tag: bool,
}

/// Where a line passes a border.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub(super) leg: usize,
    pub(super) border: Coordinate,
    /// The cluster that the line is in afterward.
    pub(super) into: ClusterId,
}

/// The course of an edge.
#[derive(Clone)]
pub(super) struct Line {
    /// Where the first leg starts and the last one stops, along their headings.
    pub(super) ends: [Coordinate; 2],
    pub(super) legs: SmallVec<[Leg; 3]>,
    /// The cluster that it starts in.
    pub(super) cluster: ClusterId,
    pub(super) passages: Vec<Passage>,
    /// By end: a number for the side of the node that it is on, if it is at a node.
    pub(super) node_sides: [Option<u32>; 2],
}

impl Line {
    /// Where `leg` starts and stops along its heading.
    pub(super) fn span(&self, leg: usize) -> [Coordinate; 2] {
        let start = if leg == 0 { self.ends[0] } else { self.legs[leg - 1].level };
        [start, self.legs.get(leg + 1).map_or(self.ends[1], |next| next.level)]
    }
}

/// An edge label in its place. Along its leg it has a variable of its own, and across it that of the leg.
#[derive(Clone, Copy, Default)]
pub(super) struct PlacedTag {
    pub(super) cluster: ClusterId,
    pub(super) leg: usize,
    /// Its top left corner.
    pub(super) corner: [Coordinate; 2],
}

/// Demands that `high` be at least `gap` beyond `low`.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub(super) low: Coordinate,
    pub(super) high: Coordinate,
    pub(super) gap: Unit,
}

/// The preferred `place` of an edge's end on a side of its node, and the coordinate `level` that it has.
#[derive(Clone, Copy)]
pub(super) struct PreferredPlace {
    pub(super) level: Coordinate,
    pub(super) place: Coordinate,
    /// Whether it has its side to itself and its line is straight. If such ends slide, rows of nodes become staircases.
    pub(super) aligns: bool,
}

/// The variables of one axis, and the constraints among them that do not depend on visibility.
#[derive(Clone, Default)]
pub(super) struct Variables {
    pub(super) values: Vec<Unit>,
    /// By variable: the representative of all variables that must have the same value as it.
    pub(super) leaders: Vec<u32>,
    /// The rules of seats and borders.
    pub(super) rules: Vec<Rule>,
    pub(super) preferred_places: Vec<PreferredPlace>,
    /// Whether it has been compacted at all.
    pub(super) is_compact: bool,
}

impl Variables {
    pub(super) fn add_variable(&mut self, value: Unit) -> Coordinate {
        let variable = self.values.len() as u32;
        self.values.push(value);
        self.leaders.push(variable);
        Coordinate { variable, offset: 0 }
    }

    pub(super) fn at(&self, coordinate: Coordinate) -> Unit {
        self.values[coordinate.variable as usize] + coordinate.offset
    }

    pub(super) fn leader(&self, coordinate: Coordinate) -> u32 {
        self.leaders[coordinate.variable as usize]
    }

    /// Gives each variable the value of its leader.
    pub(super) fn follow_leaders(&mut self) {
        for (variable, &leader) in self.leaders.iter().enumerate() {
            self.values[variable] = self.values[leader as usize];
        }
    }

    /// Makes the variables of each pair, which have the same value, move as one from now on.
    pub(super) fn unite(&mut self, pairs: impl IntoIterator<Item = [Coordinate; 2]>) {
        let mut groups = UnionFind::new(self.values.len());
        for (variable, &leader) in self.leaders.iter().enumerate() {
            groups.join(variable, leader as usize);
        }
        for [one, other] in pairs {
            groups.join(one.variable as usize, other.variable as usize);
        }
        for leader in &mut self.leaders {
            *leader = groups.find(*leader as usize) as u32;
        }
    }
}

/// A valid drawing. Arrays of coordinates are indexed by axis.
#[derive(Clone)]
pub(super) struct Drawing<'a> {
    pub(super) input: Input<'a>,
    pub(super) axes: [Variables; 2],
    /// By vertex: the top left corner of a node, or the point of anything else.
    pub(super) vertices: Vec<[Coordinate; 2]>,
    /// By cluster and side. Those of cluster 0 bound the drawing.
    pub(super) walls: Vec<[Coordinate; 4]>,
    pub(super) lines: Vec<Line>,
    pub(super) placed_tags: Vec<PlacedTag>,
}

impl Drawing<'_> {
    /// What compaction tries to lower: area times the total length of the lines and the outline.
    pub(super) fn cost(&self) -> f64 {
        let [min, max] = self.corners(&self.walls[0]);
        let length = |line: &Line, leg: usize| {
            let [start, stop] = line.span(leg).map(|end| self.axes[axis_of(line.legs[leg].heading)].at(end));
            (stop - start).abs()
        };
        let lengths = self.lines.iter().flat_map(|line| (0..line.legs.len()).map(move |leg| length(line, leg)));
        let size = max - min;
        size.x as f64 * size.y as f64 * (lengths.sum::<Unit>() + size.x + size.y) as f64
    }

    /// The one of the two that costs less, and `self` if they cost the same.
    pub(super) fn cheaper(self, other: Self) -> Self {
        if other.cost() < self.cost() { other } else { self }
    }

    pub(super) fn geometry(&self) -> Geometry {
        let mut geometry = Geometry::default();
        geometry.vertices = self.vertices.iter().map(|&vertex| self.spot(vertex)).collect();
        geometry.clusters = self.walls.iter().map(|walls| self.corners(walls)).collect();
        geometry.tags = self.placed_tags.iter().map(|placed| self.spot(placed.corner)).collect();
        geometry.lines = Buckets::with_capacity(self.lines.len());
        for line in &self.lines {
            let point = |leg: usize, end: usize| {
                self.spot(pair(axis_of(line.legs[leg].heading), line.span(leg)[end], line.legs[leg].level))
            };
            geometry.lines.push([point(0, 0)].into_iter().chain((0..line.legs.len()).map(|leg| point(leg, 1))));
        }
        geometry
    }

    fn corners(&self, &[north, east, south, west]: &[Coordinate; 4]) -> [Spot; 2] {
        [self.spot([west, north]), self.spot([east, south])]
    }

    fn spot(&self, [x, y]: [Coordinate; 2]) -> Spot {
        Spot::new(self.axes[X].at(x), self.axes[Y].at(y))
    }
}

/// An array by axis that has `along` for `axis` and `across` for the other.
pub(super) fn pair<T>(axis: Axis, along: T, across: T) -> [T; 2] {
    if axis == X { [along, across] } else { [across, along] }
}
