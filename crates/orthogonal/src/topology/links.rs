//! The network as pairs of edge ends, and its reduction to a *core* without pendant trees and vertices of degree two,
//! which need no crossings of their own. Linear.
//!
//! The end `end` of an edge is the *tip* `2 * edge + end`. A *link* is an edge of the core: an edge of the network, or
//! a path whose inner vertices were *smoothed* away.

use tierline_graph::Side;
use tierline_stages::Buckets;
use tierline_stages::tsm::{Network, VertexKind};

use super::NONE;

/// A fixed side, and a rank there. Seats rise clockwise around a node or a border.
pub(super) type Seat = (Side, u32);

/// An end of a link.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) vertex: usize,
    pub(super) level: usize,
    pub(super) seat: Option<Seat>,
    /// The tip at the other end.
    pub(super) mate: usize,
}

pub(super) struct Links<'a> {
    pub(super) network: &'a Network,
    /// By tip.
    pub(super) ends: Vec<End>,
    /// By vertex: its tips in the core.
    pub(super) incident: Buckets<usize>,
    /// The tips of the leaves, in the order they were cut off.
    pub(super) leaves: Vec<usize>,
    /// By vertex: for a leaf, how many nodes of the median size it is as long as; 1 for any other.
    pub(super) leaf_lengths: Vec<i64>,
    /// The two tips of each smoothed vertex, in the order of smoothing. The link of the first stayed within one level.
    pub(super) smoothed: Vec<[usize; 2]>,
}

impl<'a> Links<'a> {
    /// Each edge as a link.
    pub(super) fn new(network: &'a Network) -> Self {
        let tips = network.edges().as_flattened().iter().enumerate();
        let ends: Vec<End> = tips
            .map(|(index, &tip)| End {
                vertex: tip.vertex as usize,
                level: network.cluster_at(tip).index(),
                seat: tip.seat,
                mate: index ^ 1,
            })
            .collect();
        let incident = Buckets::new(network.vertices().len(), ends.iter().map(|end| end.vertex).zip(0..));
        let leaf_lengths = leaf_lengths(network, &incident);
        Self { network, ends, incident, leaves: Vec::new(), leaf_lengths, smoothed: Vec::new() }
    }

    /// The core. Gates stay in it, and so do vertices whose links all pass a border.
    pub(super) fn reduced(network: &'a Network) -> Self {
        let mut links = Self::new(network);
        let mut is_kept = vec![true; links.ends.len()];
        links.cut_leaves(&mut is_kept);
        links.keep(&is_kept);
        for vertex in 0..links.incident.keys() {
            let &[one, other] = &links.incident[vertex] else { continue };
            let Some(pair) = [[one, other], [other, one]].into_iter().find(|pair| links.is_within_level(pair[0]))
            else {
                continue;
            };
            let [before, after] = pair.map(|tip| links.ends[tip].mate);
            if !links.is_gate(vertex) && links.ends[before].vertex != links.ends[after].vertex {
                (links.ends[before].mate, links.ends[after].mate) = (after, before);
                (is_kept[one], is_kept[other]) = (false, false);
                links.smoothed.push(pair);
            }
        }
        links.keep(&is_kept);
        links
    }

    fn cut_leaves(&mut self, is_kept: &mut [bool]) {
        let mut degrees: Vec<usize> = self.incident.iter().map(<[usize]>::len).collect();
        let mut queue: std::collections::VecDeque<usize> = (0..degrees.len()).filter(|&at| degrees[at] == 1).collect();
        while let Some(vertex) = queue.pop_front() {
            let Some(&tip) = self.incident[vertex].iter().find(|&&tip| is_kept[tip]) else { continue };
            if !self.is_gate(vertex) && self.is_within_level(tip) {
                (is_kept[tip], is_kept[tip ^ 1]) = (false, false);
                self.leaves.push(tip);
                let neighbour = self.ends[tip ^ 1].vertex;
                degrees[neighbour] -= 1;
                if degrees[neighbour] == 1 {
                    queue.push_back(neighbour);
                }
            }
        }
    }

    fn keep(&mut self, is_kept: &[bool]) {
        let tips = self.ends.iter().map(|end| end.vertex).zip(0..).filter(|&(_, tip)| is_kept[tip]);
        self.incident = Buckets::new(self.incident.keys(), tips);
    }

    /// Whether the link at `tip` stays within one level.
    fn is_within_level(&self, tip: usize) -> bool {
        self.ends[tip].level == self.ends[self.ends[tip].mate].level
    }

    /// One tip of each link in the core.
    pub(super) fn tips(&self) -> impl Iterator<Item = usize> {
        self.incident.values().iter().copied().filter(|&tip| tip < self.ends[tip].mate)
    }

    pub(super) fn is_gate(&self, vertex: usize) -> bool {
        matches!(self.network.vertices()[vertex].kind, VertexKind::Gate(_))
    }

    /// The seat of `point`, if it is a gate with a side.
    pub(super) fn gate_seat(&self, point: usize) -> Option<Seat> {
        self.network.vertices().get(point)?.gate_seat()
    }

    pub(super) fn cluster(&self, vertex: usize) -> usize {
        self.network.vertices()[vertex].cluster.index()
    }

    pub(super) fn clusters(&self) -> usize {
        self.network.parents().len()
    }

    pub(super) fn parent(&self, cluster: usize) -> usize {
        self.network.parents()[cluster].index()
    }

    /// The seat of `tip`, which may be `NONE`.
    pub(super) fn seat(&self, tip: usize) -> Option<Seat> {
        if tip == NONE { None } else { self.ends[tip].seat }
    }

    /// The levels that the link passes from `tip` on, each named by its cluster. Between two consecutive ones it passes
    /// the border of the greater, which is the inner one.
    pub(super) fn levels(&self, tip: usize) -> smallvec::SmallVec<[usize; 4]> {
        let (mut from, mut to) = (self.ends[tip].level, self.ends[self.ends[tip].mate].level);
        let (mut rising, mut falling) = (smallvec::SmallVec::new(), smallvec::SmallVec::<[usize; 4]>::new());
        while from != to {
            if from > to {
                rising.push(from);
                from = self.parent(from);
            } else {
                falling.push(to);
                to = self.parent(to);
            }
        }
        rising.push(from);
        rising.extend(falling.into_iter().rev());
        rising
    }
}

fn leaf_lengths(network: &Network, incident: &Buckets<usize>) -> Vec<i64> {
    let extents = network.vertices().iter().map(|vertex| vertex.size.x + vertex.size.y);
    let mut sorted: Vec<i64> = extents.clone().filter(|&extent| extent > 0).collect();
    sorted.sort_unstable();
    let median = sorted.get(sorted.len().saturating_sub(1) / 2).copied().unwrap_or(1);
    extents
        .zip(incident.iter())
        .map(|(extent, tips)| if tips.len() == 1 { (extent / median).max(1) } else { 1 })
        .collect()
}
