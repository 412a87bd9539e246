//! Proposes an embedding from a maximal planar subgraph, found by adding edges in batches that halve on failure.
//!
//! Planarity is tested on a gadget graph. Each border stop becomes an edge across its border, and extra edges connect
//! each cluster's inside and its outside: then any plane embedding respects the clusters (Cornelsen and Wagner). A node
//! whose edges have a fixed order becomes a wheel. Each rejected edge costs a logarithmic number of linear tests, as
//! long as the budget lasts.

use tierline_stages::{Buckets, Random, UnionFind};

use super::NONE;
use super::links::{Links, Seat};
use super::planarity::Planarity;
use super::proposal::Proposal;
use super::segments::Segments;

/// Finding the parts outside a cluster takes a pass over the level around it. Beyond this many segments in all such
/// passes, the remaining clusters do without.
const OUTSIDE_WORK: usize = 4_000_000;

/// The work of testing one edge or vertex, in darts that an insertion looks at in the same time.
const TEST_WORK: usize = 6;

/// The work of embedding a subgraph and building its plane graph, in planarity tests.
const EMBEDDING_TESTS: usize = 4;

/// With fewer vertices than this, all tests together take milliseconds.
const POLLED_VERTICES: usize = 50;

/// The end of a segment that has a fixed place around its node. These sort by node, and then clockwise.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SeatedHalf {
    vertex: usize,
    seat: Seat,
    half: usize,
}

/// The gadget graph.
pub(super) struct Gadgets<'a> {
    links: &'a Links<'a>,
    segments: &'a Segments,
    count: usize,
    /// By stop: its gadget vertex, or `NONE`. A border stop has two: this one inside, and the next one outside.
    nodes: Vec<usize>,
    /// By half: its gadget vertex.
    ends: Vec<usize>,
    /// Planar edges that are always there: one for each border stop in turn, the wheels' spokes up to `spokes_end`,
    /// then their rims.
    frame: Vec<[usize; 2]>,
    spokes_end: usize,
    /// For each inside or outside of a border that is not connected: the gadget vertices of its stops, by component.
    disconnected: Vec<Vec<Vec<usize>>>,
    planarity: Planarity,
}

impl<'a> Gadgets<'a> {
    pub(super) fn new(links: &'a Links<'a>, segments: &'a Segments) -> Self {
        let (mut nodes, mut count) = (vec![NONE; segments.borders.len()], 0);
        let halves = 0..2 * segments.all.len();
        for stop in halves.clone().map(|half| segments.stop(half)) {
            if nodes[stop] == NONE {
                nodes[stop] = count;
                count += 1 + usize::from(segments.borders[stop] != 0);
            }
        }
        let ends = halves.map(|half| nodes[segments.stop(half)] + usize::from(segments.is_outside(half))).collect();
        let frame = segments.border_stops.values().iter().map(|&stop| [nodes[stop], nodes[stop] + 1]).collect();
        let (disconnected, planarity) = Default::default();
        let mut gadgets = Self { links, segments, count, nodes, ends, frame, spokes_end: 0, disconnected, planarity };
        gadgets.add_wheels();
        gadgets.find_disconnected_sides();
        gadgets
    }

    /// Gives each seat of a node a spoke, and joins these by a rim unless a free tip would have to cross it.
    fn add_wheels(&mut self) {
        let segments = self.segments;
        let seat = |half: usize| {
            Some(SeatedHalf { vertex: segments.stop(half), seat: self.links.seat(segments.tip(half))?, half })
        };
        let mut seated: Vec<_> = (0..self.ends.len()).filter_map(seat).collect();
        seated.sort_unstable();
        let mut rims = Vec::new();
        for node in seated.chunk_by(|one, other| one.vertex == other.vertex) {
            let (vertex, first) = (node[0].vertex, self.count);
            if node.len() < 4 || segments.borders[vertex] != 0 {
                continue;
            }
            for group in node.chunk_by(|one, other| one.seat == other.seat) {
                for seated in group {
                    self.ends[seated.half] = self.count;
                }
                self.frame.push([self.nodes[vertex], self.count]);
                self.count += 1;
            }
            let spokes = self.count - first;
            if spokes > 3 && node.len() == self.links.incident[vertex].len() {
                rims.extend((0..spokes).map(|at| [first + at, first + (at + 1) % spokes]));
            }
        }
        self.spokes_end = self.frame.len();
        self.frame.extend(rims);
    }

    fn find_disconnected_sides(&mut self) {
        let segments = self.segments;
        let levels = Buckets::new(self.links.clusters(), segments.all.iter().map(|segment| segment.level).zip(0..));
        let (mut numbers, mut work) = (vec![NONE; segments.hub_bound()], 0);
        for (cluster, border_stops) in segments.border_stops.iter().enumerate().filter(|entry| entry.1.len() > 1) {
            for (is_outside, level) in [(false, cluster), (true, self.links.parent(cluster))] {
                work += levels[level].len();
                if is_outside && work > OUTSIDE_WORK {
                    continue;
                }
                // Here each stop on this border is a vertex of its own, while every other border is contracted to one
                // vertex.
                let own = segments.border_hub(cluster, is_outside);
                let hub =
                    |half: usize| Some(segments.hub(half)).filter(|&hub| hub != own).unwrap_or(segments.stop(half));
                let pairs = levels[level].iter().map(|&segment| [hub(2 * segment), hub(2 * segment + 1)]);
                let hubs = border_stops.iter().copied().chain(pairs.clone().flatten());
                for (hub, number) in hubs.zip(0..) {
                    numbers[hub] = number;
                }
                let mut parts = UnionFind::new(border_stops.len() + 2 * levels[level].len());
                for [one, other] in pairs {
                    parts.join(numbers[one], numbers[other]);
                }
                let entry = |&stop: &usize| (parts.find(numbers[stop]), self.nodes[stop] + usize::from(is_outside));
                let mut entries: Vec<_> = border_stops.iter().map(entry).collect();
                entries.sort_unstable();
                let parts = entries.chunk_by(|one, other| one.0 == other.0);
                let parts: Vec<Vec<usize>> = parts.map(|part| part.iter().map(|entry| entry.1).collect()).collect();
                if parts.len() > 1 {
                    self.disconnected.push(parts);
                }
            }
        }
    }

    /// The embedding of a random maximal planar subgraph. Adds to `work`, and rejects the remaining edges untested once
    /// that reaches `limit`, or `goes_on` says no to the share of it that is used.
    pub(super) fn propose(
        &mut self,
        random: &mut Random,
        work: &mut usize,
        limit: usize,
        goes_on: &dyn Fn(f64) -> bool,
    ) -> Proposal {
        let mut edges = self.frame.clone();
        for (parts, hub) in self.disconnected.iter().zip(self.count..) {
            edges.extend(parts.iter().map(|part| [hub, part[random.below(part.len())]]));
        }
        let (count, fixed) = (self.count + self.disconnected.len(), edges.len());
        let mut shuffled: Vec<usize> = (0..self.segments.all.len()).collect();
        random.shuffle(&mut shuffled);
        let ends = |segment: usize| [self.ends[2 * segment], self.ends[2 * segment + 1]];
        let mut parts = UnionFind::new(count);
        for &[one, other] in &edges {
            parts.join(one, other);
        }
        let (mut order, rest): (Vec<usize>, Vec<usize>) =
            shuffled.iter().partition(|&&segment| parts.join(ends(segment)[0], ends(segment)[1]));
        edges.extend(order.iter().map(|&segment| ends(segment)));
        // The first batch is everything, and is tested whatever the limit.
        let (mut done, mut batch) = (0, rest.len());
        let limit = limit.max(*work + 1);
        let may_test = |work: usize, done: usize| {
            work < limit && (done == 0 || count < POLLED_VERTICES || goes_on(work as f64 / limit as f64))
        };
        while done < rest.len() && may_test(*work, done) {
            let (tried, known) = (&rest[done..rest.len().min(done + batch)], edges.len());
            edges.extend(tried.iter().map(|&segment| ends(segment)));
            *work += TEST_WORK * (count + edges.len());
            if self.planarity.test(count, &edges) {
                order.extend(tried);
                done += tried.len();
                batch += batch.div_ceil(2);
            } else {
                edges.truncate(known);
                done += usize::from(tried.len() == 1);
                batch = (tried.len() / 2).max(1);
            }
        }
        *work += EMBEDDING_TESTS * TEST_WORK * (count + edges.len());
        self.planarity.test(count, &edges);
        let next = self.planarity.embed();
        self.read(&edges, next, fixed, order)
    }

    /// Translates an embedding of the gadget graph back. Its `edges` from `fixed` on are the segments in `order`.
    fn read(&self, edges: &[[usize; 2]], mut next: Vec<usize>, fixed: usize, order: Vec<usize>) -> Proposal {
        let (mut rotations, mut borders) = (self.rotations(edges, &next, fixed, &order), self.borders(&next));
        if self.is_mirrored(&rotations, &borders) {
            for vertex in 0..rotations.keys() {
                rotations[vertex].reverse();
            }
            for (dart, after) in next.clone().into_iter().enumerate() {
                next[after] = dart;
            }
            borders = self.borders(&next);
        }
        Proposal { rotations, borders, order }
    }

    /// By cluster: the stops on its border, clockwise.
    fn borders(&self, next: &[usize]) -> Buckets<usize> {
        let border_stops = self.segments.border_stops.values();
        let (mut borders, mut is_seen, mut first) = (Buckets::default(), vec![false; border_stops.len()], 0);
        for own in self.segments.border_stops.iter() {
            // A walk around the inside, turning back at each border stop, meets those clockwise.
            let (range, mut met) = (first..first + own.len(), Vec::new());
            for start in range.clone() {
                let mut dart = 2 * start;
                while !std::mem::replace(&mut is_seen[dart / 2], true) {
                    met.push(border_stops[dart / 2]);
                    dart = next[dart];
                    while !range.contains(&(dart / 2)) {
                        dart = next[dart ^ 1];
                    }
                }
            }
            borders.push(met);
            first = range.end;
        }
        borders
    }

    fn rotations(&self, edges: &[[usize; 2]], next: &[usize], fixed: usize, order: &[usize]) -> Buckets<usize> {
        let mut firsts = vec![NONE; self.count + self.disconnected.len()];
        for (&node, dart) in edges.as_flattened().iter().zip(0..) {
            firsts[node] = dart;
        }
        let around =
            |first: usize| std::iter::successors(Some(first), move |&at| Some(next[at]).filter(|&at| at != first));
        let half = |dart: usize| (dart / 2).checked_sub(fixed).map(|at| 2 * order[at] + dart % 2);
        let (mut rotations, mut halves) = (Buckets::default(), Vec::new());
        for vertex in 0..self.links.incident.keys() {
            if self.nodes[vertex] != NONE && self.segments.borders[vertex] == 0 {
                for dart in around(firsts[self.nodes[vertex]]) {
                    if dart / 2 < self.spokes_end {
                        halves.extend(around(dart ^ 1).filter_map(half));
                    } else {
                        halves.extend(half(dart));
                    }
                }
            }
            rotations.push(halves.drain(..));
        }
        rotations
    }

    /// Whether more seats are in counterclockwise order than in clockwise order.
    fn is_mirrored(&self, rotations: &Buckets<usize>, borders: &Buckets<usize>) -> bool {
        fn vote(seats: impl Iterator<Item = Seat> + Clone) -> isize {
            seats.clone().zip(seats.cycle().skip(1)).map(|(seat, after)| seat.cmp(&after) as isize).sum()
        }
        let at_node =
            |halves: &[usize]| vote(halves.iter().filter_map(|&half| self.links.seat(self.segments.tip(half))));
        let on_border = |stops: &[usize]| vote(stops.iter().filter_map(|&stop| self.links.gate_seat(stop)));
        rotations.iter().map(at_node).chain(borders.iter().map(on_border)).sum::<isize>() > 0
    }
}
