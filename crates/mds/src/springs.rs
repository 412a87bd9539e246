//! The graph of springs: distances along it by Dijkstra's algorithm, and the terms that follow from those.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_graph::Point;
use tierline_stages::{Buckets, Random};

use crate::descent::{Term, scatter};
use crate::{Freedom, Problem};

/// In the sparse model, each point keeps its distance from this many of its neighbours' neighbours. Pivots cannot tell
/// siblings apart.
const SECOND_NEIGHBORS: usize = 4;

/// How often a point without a start moves to the middle of its neighbours.
const AVERAGING_ROUNDS: usize = 40;

pub(crate) struct Springs {
    /// By point: each neighbour, with the length of the spring.
    pub neighbors: Buckets<(u32, f64)>,
    pub mean_length: f64,
}

impl Springs {
    pub(crate) fn new(problem: &Problem) -> Self {
        let both_ways = problem
            .springs
            .iter()
            .flat_map(|term| [0, 1].map(|end| (term.ends[end] as usize, (term.ends[1 - end], term.length))));
        let total: f64 = problem.springs.iter().map(|term| term.length).sum();
        let mean_length = if problem.springs.is_empty() { 1.0 } else { total / problem.springs.len() as f64 };
        Self { neighbors: Buckets::new(problem.points.len(), both_ways), mean_length }
    }

    /// By point: its distance from `source`, which is infinite if no springs lead there.
    pub(crate) fn distances(&self, source: usize) -> Vec<f64> {
        let mut distances = vec![f64::INFINITY; self.neighbors.keys()];
        distances[source] = 0.0;
        // The bits of positive numbers are in the order of the numbers.
        let mut heap = BinaryHeap::from([Reverse((0_u64, source as u32))]);
        while let Some(Reverse((bits, at))) = heap.pop() {
            let distance = f64::from_bits(bits);
            for &(next, length) in self.neighbors[at as usize].iter() {
                if distance + length < distances[next as usize] {
                    distances[next as usize] = distance + length;
                    heap.push(Reverse(((distance + length).to_bits(), next)));
                }
            }
        }
        distances
    }

    /// A term for every two points that springs join. That of two neighbours is the length of their own spring.
    pub(crate) fn all_pairs(&self) -> Vec<Term> {
        let mut terms = Vec::new();
        for one in 1..self.neighbors.keys() {
            let mut distances = self.distances(one);
            for &(other, length) in &self.neighbors[one] {
                distances[other as usize] = length;
            }
            let joined = (0..one).filter(|&other| distances[other].is_finite());
            terms.extend(joined.map(|other| Term::new(one, other, distances[other])));
        }
        terms
    }

    /// A term for each two neighbours, and for a sample of the points that are two springs apart.
    pub(crate) fn near_pairs(&self) -> Vec<Term> {
        let (mut terms, mut random) = (Vec::new(), Random::new(0));
        // By point: the last one that has a term with it.
        let mut partner = vec![usize::MAX; self.neighbors.keys()];
        for (one, own) in self.neighbors.iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            partner[one] = one;
            for (other, length) in own.iter().map(|&(other, length)| (other as usize, length)) {
                if std::mem::replace(&mut partner[other], one) != one && other < one {
                    terms.push(Term::new(one, other, length));
                }
            }
            for _ in 0..SECOND_NEIGHBORS {
                let (middle, first) = own[random.below(own.len())];
                let onward = &self.neighbors[middle as usize];
                let (other, second) = onward[random.below(onward.len())];
                if std::mem::replace(&mut partner[other as usize], one) != one {
                    terms.push(Term::new(one, other as usize, first + second));
                }
            }
        }
        terms
    }

    /// Puts each point that has no start amid its neighbours, a little aside so that leaves get a direction.
    pub(crate) fn interpolate(&self, freedoms: &[Freedom], random: &mut Random) -> Vec<Point> {
        let mut starts: Vec<Option<Point>> = freedoms.iter().map(|point| point.start).collect();
        let mut order: Vec<usize> = (0..starts.len()).filter(|&at| starts[at].is_some()).collect();
        let (given, mut done) = (order.len(), 0);
        while let Some(&at) = order.get(done) {
            for neighbor in self.neighbors[at].iter().map(|spring| spring.0 as usize) {
                if starts[neighbor].is_none() {
                    starts[neighbor] = starts[at];
                    order.push(neighbor);
                }
            }
            done += 1;
        }
        let mut points: Vec<Point> = starts.into_iter().map(Option::unwrap_or_default).collect();
        for &at in (0..AVERAGING_ROUNDS).flat_map(|_| &order[given..]) {
            let (mut mean, mut total) = (points[at], 0.0);
            for &(neighbor, length) in &self.neighbors[at] {
                let weight = 1.0 / (length * length);
                total += weight;
                mean = mean.toward(points[neighbor as usize], weight / total);
            }
            points[at] = mean;
        }
        for (point, freedom) in points.iter_mut().zip(freedoms).filter(|(_, freedom)| freedom.start.is_none()) {
            freedom.shift(point, scatter(self.mean_length / 3.0, random));
        }
        points
    }
}
