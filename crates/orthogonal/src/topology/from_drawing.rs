//! Reads the topology from a drawing with straight edges and a box around each cluster (Zaman, chapter 3).
//!
//! Near-linear, plus a search in the dual for each edge that the drawing cannot supply.

use std::convert::Infallible;

use tierline_stages::tsm::{Embedding, Network, Planarizer};
use tierline_stages::{Buckets, Error, GoesOn, Observer, Phase, Random, polled};

use super::finish::{by_face, finish, restore};
use super::insertion::{Check, Inserter};
use super::limit::Limit;
use super::links::Links;
use super::plane::Plane;
use super::proposal::Proposal;
use super::segments::Segments;
use super::sketch::{Point, between, distance, sketch};

/// A segment is compared with at most this many others in a cell of the grid, so that many points in one place stay
/// cheap.
const CELL_CAPACITY: usize = 64;

/// Takes the topology from the vertices' positions, or from a force-directed sketch if none has one.
///
/// Vertices without a position go amid their neighbours. The order around each vertex and the outer face are those of
/// the drawing. Edges that cross there, or that disagree with a border or a seat, take a route with few crossings.
#[derive(Clone, Copy, Debug, Default)]
pub struct FromDrawing {
    seed: u64,
}

impl FromDrawing {
    /// With seed 0.
    pub const fn new() -> Self {
        Self { seed: 0 }
    }

    /// Sets the seed of the sketch, and of the choice among equal routes.
    #[must_use]
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed }
    }
}

impl Planarizer for FromDrawing {
    fn planarize(&self, network: &Network, _: &dyn Observer) -> Embedding {
        let Ok(embedding) = self.search::<Infallible>(network, &|| true, &|_, _, _| Ok(()));
        embedding
    }

    fn try_planarize(&self, network: &Network, observer: &dyn Observer) -> Result<Embedding, Error> {
        let limit = Limit::new(network, observer)?;
        let check = |crossings, done, all| limit.after_insertion(crossings, done, all);
        polled(observer, Phase::Topology, |goes_on| self.search(network, goes_on, &check))?
    }
}

impl FromDrawing {
    fn search<E>(&self, network: &Network, goes_on: GoesOn<'_>, check: Check<'_, E>) -> Result<Embedding, E> {
        let links = Links::new(network);
        let segments = Segments::new(&links);
        let drawing = Drawing::new(&links, &segments, sketch(&links, &mut Random::new(self.seed), goes_on));
        let (mut plane, missing) = drawing.propose(&links, &segments).embed_what_fits(&links, &segments);
        Inserter::new(self.seed).insert_all(&mut plane, &links, &missing, check)?;
        let places = drawing.places(&plane, &links);
        restore(&mut plane, &links);
        Ok(finish(plane, &links, &|plane| by_face(plane, |dart| area(plane, &places, dart)), 1))
    }
}

struct Drawing {
    /// By stop.
    stops: Vec<Point>,
    /// By cluster: its least and its greatest corner.
    boxes: Vec<[Point; 2]>,
}

impl Drawing {
    fn new(links: &Links, segments: &Segments, points: Vec<Point>) -> Self {
        let mut drawing = Self { boxes: boxes(links, &points), stops: points };
        for (vertex, given) in links.network.vertices().iter().enumerate() {
            if links.is_gate(vertex) && given.position.is_none() {
                drawing.stops[vertex] = onto_border(drawing.boxes[links.cluster(vertex)], drawing.stops[vertex]);
            }
        }
        for link in segments.all.chunk_by(|one, other| one.link == other.link) {
            let ends = [link[0].stops[0], link[link.len() - 1].stops[1]].map(|stop| drawing.stops[stop]);
            for segment in &link[..link.len() - 1] {
                let cluster = segments.borders[segment.stops[1]];
                let inner = usize::from(cluster != segment.level);
                drawing.stops.push(exit(drawing.boxes[cluster], ends[inner], ends[1 - inner]));
            }
        }
        drawing
    }

    /// The order around each vertex and border as it is in this drawing.
    fn propose(&self, links: &Links, segments: &Segments) -> Proposal {
        let halves = (0..2 * segments.all.len()).map(|half| (segments.stop(half), half));
        let mut rotations = Buckets::new(self.stops.len(), halves);
        for vertex in 0..links.incident.keys() {
            // Parallel segments nest if their order at one end is the reverse of that at the other.
            let key = |half: usize| {
                let other = segments.stop(half ^ 1);
                (direction_key(self.stops[vertex], self.stops[other]), if vertex < other { half } else { !half })
            };
            rotations[vertex].sort_by_cached_key(|&half| key(half));
        }
        let mut borders = segments.border_stops.clone();
        for (cluster, &[low, high]) in self.boxes.iter().enumerate() {
            borders[cluster].sort_by_cached_key(|&stop| direction_key(between(low, high, 0.5), self.stops[stop]));
        }
        let lines: Vec<_> = segments.all.iter().map(|segment| segment.stops.map(|stop| self.stops[stop])).collect();
        Proposal { rotations, borders, order: uncrossed_first(&lines) }
    }

    /// By point of `plane`: where it is, if it is a vertex or a passage.
    fn places(&self, plane: &Plane, links: &Links) -> Vec<Option<Point>> {
        let mut places: Vec<_> = self.stops[..links.incident.keys()].iter().copied().map(Some).collect();
        places.resize(plane.point_bound(), None);
        let passages = links.tips().flat_map(|tip| plane.path(tip).skip(1));
        for (dart, stop) in passages.filter(|&dart| plane.is_border(plane.next(dart))).zip(links.incident.keys()..) {
            places[plane.origin(dart)] = Some(self.stops[stop]);
        }
        places
    }
}

/// Twice the area that the face of `first` runs around clockwise: positive for an outer face, negative for others.
fn area(plane: &Plane, places: &[Option<Point>], first: usize) -> i64 {
    let corners: Vec<Point> = plane.face(first).filter_map(|dart| *places.get(plane.origin(dart))?).collect();
    corners.windows(2).map(|pair| turn(corners[0], pair[0], pair[1])).sum::<f64>() as i64
}

/// By cluster: the box around its content, with a margin. One that has only gates is the box around those.
fn boxes(links: &Links, points: &[Point]) -> Vec<[Point; 2]> {
    const EMPTY: [Point; 2] = [[f64::MAX; 2], [f64::MIN; 2]];
    let cover = |frame: &mut [Point; 2], [low, high]: [Point; 2], margin: Point| {
        frame[0] = [0, 1].map(|axis| frame[0][axis].min(low[axis] - margin[axis]));
        frame[1] = [0, 1].map(|axis| frame[1][axis].max(high[axis] + margin[axis]));
    };
    let (mut boxes, mut gates) = (vec![EMPTY; links.clusters()], vec![EMPTY; links.clusters()]);
    for (index, vertex) in links.network.vertices().iter().enumerate() {
        let frames = if links.is_gate(index) { &mut gates } else { &mut boxes };
        let margin = [vertex.size.x, vertex.size.y].map(|size| size as f64 / 2.0 + 1.0);
        cover(&mut frames[vertex.cluster.index()], [points[index]; 2], margin);
    }
    for cluster in (1..boxes.len()).rev() {
        if boxes[cluster] == EMPTY {
            boxes[cluster] = gates[cluster];
        }
        let own = boxes[cluster];
        cover(&mut boxes[links.parent(cluster)], own, [1.0; 2]);
    }
    boxes
}

/// The point on the border of `frame` that is nearest to `point`.
fn onto_border(frame: [Point; 2], point: Point) -> Point {
    let inside = [0, 1].map(|axis| point[axis].max(frame[0][axis]).min(frame[1][axis]));
    let sides = frame.into_iter().flat_map(|corner| [[corner[0], inside[1]], [inside[0], corner[1]]]);
    sides.min_by(|&one, &other| distance(one, point).total_cmp(&distance(other, point))).unwrap_or(point)
}

/// Where the line from `inner` to `outer` leaves `frame`.
fn exit(frame: [Point; 2], inner: Point, outer: Point) -> Point {
    let share = |axis: usize| {
        let run = outer[axis] - inner[axis];
        if run == 0.0 { 1.0 } else { (frame[usize::from(run > 0.0)][axis] - inner[axis]) / run }
    };
    onto_border(frame, between(inner, outer, share(0).min(share(1)).clamp(0.0, 1.0)))
}

/// A number that rises clockwise with the direction from `from` to `to`.
fn direction_key(from: Point, to: Point) -> u64 {
    let [x, y] = [to[0] - from[0], to[1] - from[1]];
    let slope = if from == to { 0.0 } else { x / (x.abs() + y.abs()) };
    // Floats that are not negative are ordered like their bits.
    (if y < 0.0 { 3.0 + slope } else { 1.0 - slope }).to_bits()
}

/// Positive if the way through the three points turns clockwise.
fn turn(a: Point, b: Point, c: Point) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// The indices of `lines` from short to long, with those that cross an earlier one moved to the end. A uniform grid
/// finds nearly all crossings.
fn uncrossed_first(lines: &[[Point; 2]]) -> Vec<usize> {
    let length = |line: usize| distance(lines[line][0], lines[line][1]);
    let mut order: Vec<usize> = (0..lines.len()).collect();
    order.sort_by(|&one, &other| length(one).total_cmp(&length(other)));
    let pitch = 1.0 + 2.0 * (0..lines.len()).map(length).sum::<f64>() / lines.len().max(1) as f64;
    let mut grid = std::collections::BTreeMap::<[i64; 2], Vec<usize>>::new();
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| turn(a, b, c) * turn(a, b, d) < 0.0;
    let (mut uncrossed, crossed): (Vec<usize>, Vec<usize>) = order.into_iter().partition(|&index| {
        let (line, pieces, mut cells) = (lines[index], 1 + (length(index) / pitch) as usize, Vec::new());
        let cell = |at: usize| between(line[0], line[1], at as f64 / pieces as f64).map(|value| (value / pitch) as i64);
        for [from, to] in (0..pieces).map(|at| [cell(at), cell(at + 1)]) {
            cells.extend([from, [from[0], to[1]], [to[0], from[1]], to]);
        }
        cells.sort_unstable();
        cells.dedup();
        let mut near =
            cells.iter().filter_map(|cell| grid.get(cell)).flat_map(|all| all.iter().rev().take(CELL_CAPACITY));
        let is_free = !near.any(|&other| parts(line, lines[other]) && parts(lines[other], line));
        if is_free {
            for cell in cells {
                grid.entry(cell).or_default().push(index);
            }
        }
        is_free
    });
    uncrossed.extend(crossed);
    uncrossed
}
