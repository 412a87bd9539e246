//! The network as pairs of tips, and its reduction to the core that decides the crossings. Linear.
//!
//! Tip `2 * edge + end` is that end of the edge. A *link* is an edge, or a path through smoothed vertices.

use tierline_pipeline::Buckets;
use tierline_pipeline::tsm::{Network, VertexKind};

use super::NONE;

/// An end of a link.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) vertex: usize,
    pub(super) level: usize,
    /// Rises clockwise around the node.
    pub(super) seat: Option<(u8, u32)>,
    /// The tip at the other end.
    pub(super) mate: usize,
}

pub(super) struct Links<'a> {
    pub(super) network: &'a Network,
    /// By tip.
    pub(super) ends: Vec<End>,
    /// By vertex: its tips in the core.
    pub(super) stars: Buckets<usize>,
    /// The tips of the leaves, in the order they were cut off.
    pub(super) leaves: Vec<usize>,
    /// The two tips of each smoothed vertex, in order. The first one's mate was on the same level.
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
                seat: tip.seat.map(|(side, rank)| (side as u8, rank)),
                mate: index ^ 1,
            })
            .collect();
        let stars = Buckets::new(network.vertices().len(), ends.iter().map(|end| end.vertex).zip(0..));
        Self { network, ends, stars, leaves: Vec::new(), smoothed: Vec::new() }
    }

    /// Without pendant trees and vertices of degree two, as far as borders allow.
    pub(super) fn reduced(network: &'a Network) -> Self {
        let mut links = Self::new(network);
        let mut is_kept = vec![true; links.ends.len()];
        links.cut_leaves(&mut is_kept);
        links.keep(&is_kept);
        for vertex in 0..links.stars.keys() {
            let &[one, other] = &links.stars[vertex] else { continue };
            let Some(pair) = [[one, other], [other, one]].into_iter().find(|pair| links.is_level(pair[0])) else {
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
        let mut degrees: Vec<usize> = self.stars.iter().map(<[usize]>::len).collect();
        let mut queue: std::collections::VecDeque<usize> = (0..degrees.len()).filter(|&at| degrees[at] == 1).collect();
        while let Some(vertex) = queue.pop_front() {
            let Some(&tip) = self.stars[vertex].iter().find(|&&tip| is_kept[tip]) else { continue };
            if !self.is_gate(vertex) && self.is_level(tip) {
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
        self.stars = Buckets::new(self.stars.keys(), tips);
    }

    fn is_level(&self, tip: usize) -> bool {
        self.ends[tip].level == self.ends[self.ends[tip].mate].level
    }

    /// One tip of each link in the core.
    pub(super) fn tips(&self) -> impl Iterator<Item = usize> {
        self.stars.values().iter().copied().filter(|&tip| tip < self.ends[tip].mate)
    }

    pub(super) fn is_gate(&self, vertex: usize) -> bool {
        matches!(self.network.vertices()[vertex].kind, VertexKind::Gate(_))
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
    pub(super) fn seat(&self, tip: usize) -> Option<(u8, u32)> {
        if tip == NONE { None } else { self.ends[tip].seat }
    }

    /// The levels that the link passes from `tip` on. Of two neighbours the greater is the border between them.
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
