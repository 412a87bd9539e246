//! A wish from a maximal planar subgraph, found by adding edges in batches that halve on failure.
//!
//! Planarity is tested on a gadget graph. Each station is an edge across its border, and struts connect each cluster's
//! inside and its outside: then any plane embedding respects the clusters (Cornelsen and Wagner). Seats hang on a
//! wheel. Each rejected edge costs a logarithmic number of linear tests, as long as the budget lasts.

use tierline_pipeline::{Buckets, Random, UnionFind};

use super::NONE;
use super::links::Links;
use super::planarity::Planarity;
use super::segments::Segments;
use super::wish::Wish;

/// Finding the parts outside a cluster takes a pass over the level around it. Beyond this many segments in all such
/// passes, the remaining clusters do without.
const OUTSIDE_WORK: usize = 4_000_000;

/// The work of testing one edge or vertex, in darts that the router looks at in the same time.
const TEST_WORK: usize = 6;

/// The work of embedding a subgraph and granting the wish, in tests.
const WISH_TESTS: usize = 4;

pub(super) struct Gadgets<'a> {
    links: &'a Links<'a>,
    segments: &'a Segments,
    count: usize,
    /// By stop: its gadget vertex, or `NONE`. A station's is inside, and the next one outside.
    nodes: Vec<usize>,
    /// By half: its gadget vertex.
    ends: Vec<usize>,
    /// Planar edges that are always there: one for each station in turn, the spokes up to `spokes_end`, then rims.
    frame: Vec<[usize; 2]>,
    spokes_end: usize,
    /// For each side of a border that is not connected: the gadget vertices of the stations, by part.
    loose: Vec<Vec<Vec<usize>>>,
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
        let frame = segments.stations.values().iter().map(|&stop| [nodes[stop], nodes[stop] + 1]).collect();
        let (loose, planarity) = Default::default();
        let mut gadgets = Self { links, segments, count, nodes, ends, frame, spokes_end: 0, loose, planarity };
        gadgets.add_wheels();
        gadgets.find_loose_parts();
        gadgets
    }

    /// Gives each seat of a node a spoke, and joins these by a rim unless a free tip would have to cross it.
    fn add_wheels(&mut self) {
        let segments = self.segments;
        let seat = |half: usize| Some((segments.stop(half), self.links.seat(segments.tip(half))?, half));
        let mut seated: Vec<_> = (0..self.ends.len()).filter_map(seat).collect();
        seated.sort_unstable();
        let mut rims = Vec::new();
        for node in seated.chunk_by(|one, other| one.0 == other.0) {
            let (vertex, first) = (node[0].0, self.count);
            if node.len() < 4 || segments.borders[vertex] != 0 {
                continue;
            }
            for group in node.chunk_by(|one, other| one.1 == other.1) {
                group.iter().for_each(|&(.., half)| self.ends[half] = self.count);
                self.frame.push([self.nodes[vertex], self.count]);
                self.count += 1;
            }
            let spokes = self.count - first;
            if spokes > 3 && node.len() == self.links.stars[vertex].len() {
                rims.extend((0..spokes).map(|at| [first + at, first + (at + 1) % spokes]));
            }
        }
        self.spokes_end = self.frame.len();
        self.frame.extend(rims);
    }

    fn find_loose_parts(&mut self) {
        let segments = self.segments;
        let levels = Buckets::new(self.links.clusters(), segments.all.iter().map(|segment| segment.level).zip(0..));
        let (mut numbers, mut work) = (vec![NONE; segments.hub_bound()], 0);
        for (cluster, stations) in segments.stations.iter().enumerate().filter(|entry| entry.1.len() > 1) {
            for (is_outside, level) in [(false, cluster), (true, self.links.parent(cluster))] {
                work += levels[level].len();
                if is_outside && work > OUTSIDE_WORK {
                    continue;
                }
                // Here the stations count singly, and every other border as one hub.
                let own = segments.border_hub(cluster, is_outside);
                let hub =
                    |half: usize| Some(segments.hub(half)).filter(|&hub| hub != own).unwrap_or(segments.stop(half));
                let pairs = levels[level].iter().map(|&segment| [hub(2 * segment), hub(2 * segment + 1)]);
                let hubs = stations.iter().copied().chain(pairs.clone().flatten());
                hubs.zip(0..).for_each(|(hub, number)| numbers[hub] = number);
                let mut parts = UnionFind::new(stations.len() + 2 * levels[level].len());
                pairs.for_each(|[one, other]| _ = parts.join(numbers[one], numbers[other]));
                let entry = |&stop: &usize| (parts.find(numbers[stop]), self.nodes[stop] + usize::from(is_outside));
                let mut entries: Vec<_> = stations.iter().map(entry).collect();
                entries.sort_unstable();
                let parts = entries.chunk_by(|one, other| one.0 == other.0);
                let parts: Vec<Vec<usize>> = parts.map(|part| part.iter().map(|entry| entry.1).collect()).collect();
                if parts.len() > 1 {
                    self.loose.push(parts);
                }
            }
        }
    }

    /// A random wish. Adds to `work`, and rejects the remaining edges untested once that reaches `limit`.
    pub(super) fn wish(&mut self, random: &mut Random, work: &mut usize, limit: usize) -> Wish {
        let mut edges = self.frame.clone();
        for (parts, hub) in self.loose.iter().zip(self.count..) {
            edges.extend(parts.iter().map(|part| [hub, part[random.below(part.len())]]));
        }
        let (count, fixed) = (self.count + self.loose.len(), edges.len());
        let mut shuffled: Vec<usize> = (0..self.segments.all.len()).collect();
        random.shuffle(&mut shuffled);
        let ends = |segment: usize| [self.ends[2 * segment], self.ends[2 * segment + 1]];
        let mut parts = UnionFind::new(count);
        edges.iter().for_each(|&[one, other]| _ = parts.join(one, other));
        let (mut order, rest): (Vec<usize>, Vec<usize>) =
            shuffled.iter().partition(|&&segment| parts.join(ends(segment)[0], ends(segment)[1]));
        edges.extend(order.iter().map(|&segment| ends(segment)));
        // The first batch is everything, and is tested whatever the limit.
        let (mut done, mut batch) = (0, rest.len());
        let limit = limit.max(*work + 1);
        while done < rest.len() && *work < limit {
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
        *work += WISH_TESTS * TEST_WORK * (count + edges.len());
        self.planarity.test(count, &edges);
        let next = self.planarity.embed();
        self.read(&edges, next, fixed, order)
    }

    /// The wish for an embedding of `edges`, which from `fixed` on are the segments in `order`.
    fn read(&self, edges: &[[usize; 2]], mut next: Vec<usize>, fixed: usize, order: Vec<usize>) -> Wish {
        let mut rotations = self.rotations(edges, &next, fixed, &order);
        if self.is_mirrored(&rotations) {
            (0..rotations.keys()).for_each(|vertex| rotations[vertex].reverse());
            next.clone().into_iter().enumerate().for_each(|(dart, after)| next[after] = dart);
        }
        let stations = self.segments.stations.values();
        let (mut borders, mut is_seen, mut first) = (Buckets::default(), vec![false; stations.len()], 0);
        for own in self.segments.stations.iter() {
            // A walk around the inside, turning back at each station, meets them clockwise.
            let (range, mut met) = (first..first + own.len(), Vec::new());
            for start in range.clone() {
                let mut dart = 2 * start;
                while !std::mem::replace(&mut is_seen[dart / 2], true) {
                    met.push(stations[dart / 2]);
                    dart = next[dart];
                    while !range.contains(&(dart / 2)) {
                        dart = next[dart ^ 1];
                    }
                }
            }
            borders.push(met);
            first = range.end;
        }
        Wish { rotations, borders, order }
    }

    fn rotations(&self, edges: &[[usize; 2]], next: &[usize], fixed: usize, order: &[usize]) -> Buckets<usize> {
        let mut firsts = vec![NONE; self.count + self.loose.len()];
        edges.as_flattened().iter().zip(0..).for_each(|(&node, dart)| firsts[node] = dart);
        let around =
            |first: usize| std::iter::successors(Some(first), move |&at| Some(next[at]).filter(|&at| at != first));
        let half = |dart: usize| (dart / 2).checked_sub(fixed).map(|at| 2 * order[at] + dart % 2);
        let (mut rotations, mut halves) = (Buckets::default(), Vec::new());
        for vertex in 0..self.links.stars.keys() {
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

    /// Whether more seats run against the clock than with it.
    fn is_mirrored(&self, rotations: &Buckets<usize>) -> bool {
        let vote = |halves: &[usize]| {
            let seats = halves.iter().filter_map(|&half| self.links.seat(self.segments.tip(half)));
            seats.clone().zip(seats.cycle().skip(1)).map(|(seat, after)| seat.cmp(&after) as isize).sum::<isize>()
        };
        rotations.iter().map(vote).sum::<isize>() > 0
    }
}
