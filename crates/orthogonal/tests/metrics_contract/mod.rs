//! Checks a geometry against the contract of the metrics phase, pair by pair and from coordinates alone.

use tierline_graph::Side;
use tierline_stages::tsm::{Dart, Dimensions, Embedding, Geometry, Network, Shape, VertexKind};
use tierline_stages::{Spot, Unit};

/// The input of the phase.
pub(crate) struct Case {
    pub(crate) network: Network,
    pub(crate) embedding: Embedding,
    pub(crate) shape: Shape,
    pub(crate) dimensions: Dimensions,
}

/// The top left and the bottom right corner.
type Area = [Spot; 2];

/// A segment of a line, or a tag.
#[derive(Debug)]
struct Wire {
    edge: usize,
    area: Area,
    /// The index of the segment, unless it is a tag.
    segment: Option<usize>,
}

macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(format!($($message)*));
        }
    };
}

fn gap([one, other]: [Area; 2]) -> Unit {
    let (ahead, behind) = (other[0] - one[1], one[0] - other[1]);
    ahead.x.max(ahead.y).max(behind.x).max(behind.y)
}

fn grow([min, max]: Area, [north, east, south, west]: [Unit; 4]) -> Area {
    [min - Spot::new(west, north), max + Spot::new(east, south)]
}

fn holds(outer: Area, inner: Area) -> bool {
    inner.iter().all(|&corner| gap([outer, [corner; 2]]) <= 0)
}

impl Case {
    pub(crate) fn check(&self, geometry: &Geometry) -> Result<(), String> {
        let wires = self.wires(geometry);
        self.check_ends(geometry)?;
        self.check_boxes(geometry, &wires)?;
        self.check_wires(geometry, &wires)
    }

    fn wires(&self, geometry: &Geometry) -> Vec<Wire> {
        let mut wires = Vec::new();
        for (edge, line) in geometry.lines.iter().enumerate() {
            let segments = line.windows(2).map(|ends| [ends[0].min(ends[1]), ends[0].max(ends[1])]);
            wires.extend(segments.zip(0..).map(|(area, index)| Wire { edge, area, segment: Some(index) }));
        }
        for (tag, &corner) in self.dimensions.tags.iter().zip(&geometry.tags) {
            wires.push(Wire { edge: tag.edge as usize, area: [corner, corner + tag.size], segment: None });
        }
        wires
    }

    fn check_ends(&self, geometry: &Geometry) -> Result<(), String> {
        for (edge, (line, tips)) in geometry.lines.iter().zip(self.network.edges()).enumerate() {
            let is_straight = |ends: &[Spot]| (ends[0].x == ends[1].x) != (ends[0].y == ends[1].y);
            ensure!(line.windows(2).all(is_straight), "edge {edge} has an empty or slanted segment");
            for (end, tip) in tips.iter().enumerate() {
                let (vertex, path) = (tip.vertex as usize, &self.embedding.paths[edge]);
                let [at, next] = if end == 0 { [0, 1] } else { [line.len() - 1, line.len() - 2] }.map(|at| line[at]);
                let (from, step, size) = (at - geometry.vertices[vertex], next - at, self.dimensions.sizes[vertex]);
                let (along, off, stub) = match self.shape.heading(Dart::new(path[end * (path.len() - 1)] as usize, end))
                {
                    Side::North => (from.x, from.y, -step.y),
                    Side::East => (from.y, from.x - size.x, step.x),
                    Side::South => (from.x, from.y - size.y, step.y),
                    Side::West => (from.y, from.x, -step.x),
                };
                let seat = self.dimensions.seats[edge][end];
                let is_attached = match self.network.vertices()[vertex].kind {
                    VertexKind::Node => off == 0 && (seat.min..=seat.max).contains(&along),
                    _ => from == Spot::default(),
                };
                ensure!(is_attached, "end {end} of edge {edge} is out of its seat");
                let least = self.dimensions.enclosures[self.network.cluster_at(*tip)].distances.edge_node;
                ensure!(stub >= least, "end {end} of edge {edge} is too short");
            }
        }
        Ok(())
    }

    fn lies_in(&self, vertex: u32, cluster: usize) -> bool {
        let own = self.network.vertices()[vertex as usize].cluster;
        let parent = |&child: &usize| (child > 0).then(|| self.network.parents()[child].index());
        std::iter::successors(Some(own.index()), parent).any(|ancestor| ancestor == cluster)
    }

    fn check_boxes(&self, geometry: &Geometry, wires: &[Wire]) -> Result<(), String> {
        let (rooms, mut boxes) = (&self.dimensions.enclosures, Vec::new());
        let mut add = |parent: usize, area: Area, may_touch: &dyn Fn(&Wire) -> bool| {
            let (room, distances) = (rooms[parent], rooms[parent].distances);
            ensure!(parent == 0 || holds(geometry.clusters[parent], grow(area, room.inner)), "{area:?} sticks out");
            for &(_, other) in boxes.iter().filter(|&&(cluster, _)| cluster == parent) {
                ensure!(gap([area, other]) >= distances.node_node, "{area:?} is near {other:?}");
            }
            let is_inside = |wire: &Wire| parent == 0 || gap([wire.area, geometry.clusters[parent]]) < 0;
            for wire in wires.iter().filter(|wire| is_inside(wire) && !may_touch(wire)) {
                ensure!(gap([area, wire.area]) >= distances.edge_node, "{area:?} is near {wire:?}");
            }
            boxes.push((parent, area));
            Ok(())
        };
        for (index, vertex) in self.network.vertices().iter().enumerate() {
            let corner = geometry.vertices[index];
            if vertex.kind == VertexKind::Node {
                add(vertex.cluster.index(), [corner, corner + vertex.size], &|wire| {
                    self.ends(geometry, wire).any(|end| end as usize == index)
                })?;
            }
        }
        for (cluster, &area) in geometry.clusters.iter().enumerate().skip(1) {
            let (size, least) = (area[1] - area[0], rooms[cluster].minimum);
            ensure!(size.x >= least.x && size.y >= least.y, "cluster {cluster} is too small");
            add(self.network.parents()[cluster].index(), grow(area, rooms[cluster].outer), &|wire| {
                gap([area, wire.area]) <= 0
                    && self.network.edges()[wire.edge].iter().any(|tip| self.lies_in(tip.vertex, cluster))
            })?;
        }
        Ok(())
    }

    /// The vertices that `wire` ends at.
    fn ends(&self, geometry: &Geometry, wire: &Wire) -> impl Iterator<Item = u32> {
        let last = geometry.lines[wire.edge].len() - 2;
        let ends = [0, last].into_iter().zip(self.network.edges()[wire.edge]);
        ends.filter(move |&(segment, _)| wire.segment == Some(segment)).map(|(_, tip)| tip.vertex)
    }

    fn check_wires(&self, geometry: &Geometry, wires: &[Wire]) -> Result<(), String> {
        let least = self.dimensions.enclosures.iter().map(|room| room.distances.edge_edge).min().unwrap_or(0);
        // End segments may be as close as seats allow. That carries over a line between them, and to a tag beyond one.
        let is_stub = |wire: &Wire| self.ends(geometry, wire).next().is_some();
        let are_siblings = |tag: &Wire, stub: &Wire| {
            let tips = self.network.edges()[tag.edge];
            tag.segment.is_none() && self.ends(geometry, stub).any(|end| tips.iter().any(|tip| tip.vertex == end))
        };
        for (index, one) in wires.iter().enumerate() {
            for other in &wires[..index] {
                let least = if is_stub(other) && (is_stub(one) || are_siblings(one, other)) { 1 } else { least };
                let shared = |axis: fn(Spot) -> Unit| {
                    axis(one.area[1]).min(axis(other.area[1])) - axis(one.area[0]).max(axis(other.area[0]))
                };
                let may_meet = match one.segment {
                    Some(_) => shared(|spot| spot.x).max(shared(|spot| spot.y)) <= 0,
                    None => one.edge == other.edge && other.segment.is_some(),
                };
                let is_fine = may_meet || gap([one.area, other.area]) >= least;
                ensure!(is_fine, "{one:?} is near {other:?}");
            }
        }
        for (tag, wire) in self.dimensions.tags.iter().zip(wires.iter().filter(|wire| wire.segment.is_none())) {
            let mut own = wires.iter().filter(|other| other.edge == wire.edge && other.segment.is_some());
            ensure!(own.any(|other| gap([wire.area, other.area]) <= tag.gap.unwrap_or(0)), "{wire:?} is astray");
        }
        Ok(())
    }
}
