//! The real geometry, with every coordinate tied to a variable that compaction may move.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_pipeline::tsm::Geometry;
use tierline_pipeline::{Buckets, ClusterId, Spot, UnionFind, Unit};

use super::{Axis, Given, X, Y, axis_of};

/// A coordinate: a variable of its axis, plus a constant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Anchor {
    pub(super) variable: u32,
    pub(super) offset: Unit,
}

impl Anchor {
    pub(super) fn plus(self, offset: Unit) -> Self {
        Self { offset: self.offset + offset, ..self }
    }
}

/// A straight stretch of a line, from bend to bend.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub(super) heading: Side,
    /// Its coordinate across its heading.
    pub(super) level: Anchor,
    pub(super) has_tag: bool,
}

/// Where a line passes a border.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub(super) leg: usize,
    pub(super) border: Anchor,
    /// The cluster that the line is in afterward.
    pub(super) into: ClusterId,
}

/// The course of an edge.
#[derive(Clone)]
pub(super) struct Line {
    /// Where the first leg starts and the last one stops, along their headings.
    pub(super) ends: [Anchor; 2],
    pub(super) legs: SmallVec<[Leg; 3]>,
    /// The cluster that it starts in.
    pub(super) cluster: ClusterId,
    pub(super) passages: Vec<Passage>,
    /// By end: a number for the side of the node that it is on, if it is at a node.
    pub(super) berths: [Option<u32>; 2],
}

impl Line {
    /// Where `leg` starts and stops along its heading.
    pub(super) fn span(&self, leg: usize) -> [Anchor; 2] {
        let start = if leg == 0 { self.ends[0] } else { self.legs[leg - 1].level };
        [start, self.legs.get(leg + 1).map_or(self.ends[1], |next| next.level)]
    }
}

/// A tag in its place. Its variable along its leg is its own, and the other is the leg's.
#[derive(Clone, Copy, Default)]
pub(super) struct Sign {
    pub(super) cluster: ClusterId,
    pub(super) leg: usize,
    /// Its top left corner.
    pub(super) corner: [Anchor; 2],
}

/// Demands that `high` be at least `gap` beyond `low`.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub(super) low: Anchor,
    pub(super) high: Anchor,
    pub(super) gap: Unit,
}

/// Where a tip at a node looks best.
#[derive(Clone, Copy)]
pub(super) struct Home {
    pub(super) level: Anchor,
    pub(super) place: Anchor,
    /// Whether it has its side to itself and its line is straight. If such tips slide, rows of nodes become stairs.
    pub(super) aligns: bool,
}

/// The variables of one axis, and what holds among them wherever things are.
#[derive(Clone, Default)]
pub(super) struct Scale {
    pub(super) values: Vec<Unit>,
    /// By variable: the one that stands for all that must have the same value as it.
    pub(super) leaders: Vec<u32>,
    /// The rules of seats and borders.
    pub(super) rules: Vec<Rule>,
    pub(super) homes: Vec<Home>,
    /// Whether it has been compacted at all.
    pub(super) is_compact: bool,
}

impl Scale {
    pub(super) fn add_variable(&mut self, value: Unit) -> Anchor {
        let variable = self.values.len() as u32;
        self.values.push(value);
        self.leaders.push(variable);
        Anchor { variable, offset: 0 }
    }

    pub(super) fn at(&self, anchor: Anchor) -> Unit {
        self.values[anchor.variable as usize] + anchor.offset
    }

    pub(super) fn leader(&self, anchor: Anchor) -> u32 {
        self.leaders[anchor.variable as usize]
    }

    /// Gives each variable the value of its leader.
    pub(super) fn follow_leaders(&mut self) {
        for (variable, &leader) in self.leaders.iter().enumerate() {
            self.values[variable] = self.values[leader as usize];
        }
    }

    /// Makes the variables of each pair, which have the same value, move as one from now on.
    pub(super) fn unite(&mut self, pairs: impl IntoIterator<Item = [Anchor; 2]>) {
        let mut groups = UnionFind::new(self.values.len());
        for (variable, &leader) in self.leaders.iter().enumerate() {
            groups.join(variable, leader as usize);
        }
        for [one, other] in pairs {
            groups.join(one.variable as usize, other.variable as usize);
        }
        self.leaders.iter_mut().for_each(|leader| *leader = groups.find(*leader as usize) as u32);
    }
}

/// A valid drawing. Arrays of anchors are indexed by axis.
#[derive(Clone)]
pub(super) struct Drawing<'a> {
    pub(super) given: Given<'a>,
    pub(super) scales: [Scale; 2],
    /// By vertex: the top left corner of a node, or the point of anything else.
    pub(super) vertices: Vec<[Anchor; 2]>,
    /// By cluster and side. Those of cluster 0 bound the drawing.
    pub(super) walls: Vec<[Anchor; 4]>,
    pub(super) lines: Vec<Line>,
    pub(super) signs: Vec<Sign>,
}

impl Drawing<'_> {
    /// What compaction tries to lower: area times the total length of the lines and the outline.
    pub(super) fn cost(&self) -> f64 {
        let [min, max] = self.corners(&self.walls[0]);
        let length = |line: &Line, leg: usize| {
            let [start, stop] = line.span(leg).map(|end| self.scales[axis_of(line.legs[leg].heading)].at(end));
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
        geometry.tags = self.signs.iter().map(|sign| self.spot(sign.corner)).collect();
        geometry.lines = Buckets::with_capacity(self.lines.len());
        for line in &self.lines {
            let point = |leg: usize, end: usize| {
                self.spot(pair(axis_of(line.legs[leg].heading), line.span(leg)[end], line.legs[leg].level))
            };
            geometry.lines.push([point(0, 0)].into_iter().chain((0..line.legs.len()).map(|leg| point(leg, 1))));
        }
        geometry
    }

    fn corners(&self, &[north, east, south, west]: &[Anchor; 4]) -> [Spot; 2] {
        [self.spot([west, north]), self.spot([east, south])]
    }

    fn spot(&self, [x, y]: [Anchor; 2]) -> Spot {
        Spot::new(self.scales[X].at(x), self.scales[Y].at(y))
    }
}

/// An array by axis that has `along` for `axis` and `across` for the other.
pub(super) fn pair<T>(axis: Axis, along: T, across: T) -> [T; 2] {
    if axis == X { [along, across] } else { [across, along] }
}
