//! Keeps the directions of an earlier drawing, and fits new arcs into its order (Pearce and Kelly 2006). Each new arc
//! that points backward takes a search between its ends.

use tierline_stages::{CycleBreaker, Digraph};

use crate::{Interactive, places};

/// Lets every [kept](tierline_stages::Arc::is_kept) arc point as the positions of its ends say, even where its cycle
/// is gone. Any other arc is reversed only if it closes a cycle.
#[derive(Clone, Copy, Debug, Default)]
pub struct KeepingDirections;
/// Which way a search follows arcs. As an index it selects from a pair `[predecessors, successors]`.
#[derive(Clone, Copy)]
enum Along {
    Predecessors,
    Successors,
}

/// A topological order that is kept up to date as arcs are added.
struct Order {
    places: Vec<u32>,
    /// By node: its predecessors, then its successors.
    neighbors: Vec<[Vec<u32>; 2]>,
    is_seen: Vec<bool>,
}

impl CycleBreaker for KeepingDirections {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        let (mut sequence, count) = (Interactive.sequence(graph), graph.node_count());
        let mut order = Order {
            places: places(&sequence),
            neighbors: vec![Default::default(); count],
            is_seen: vec![false; count],
        };
        let mut arcs = graph.arcs().to_vec();
        arcs.sort_by_key(|arc| {
            std::cmp::Reverse((arc.is_kept, arc.priority, order.is_forward(arc.source, arc.target)))
        });
        for arc in arcs {
            let is_forward =
                order.is_forward(arc.source, arc.target) || (!arc.is_kept && order.put_before(arc.source, arc.target));
            let [first, second] = if is_forward { [arc.source, arc.target] } else { [arc.target, arc.source] };
            order.neighbors[first as usize][Along::Successors as usize].push(second);
            order.neighbors[second as usize][Along::Predecessors as usize].push(first);
        }
        sequence.sort_unstable_by_key(|&node| order.places[node as usize]);
        sequence
    }
}

impl Order {
    fn is_forward(&self, source: u32, target: u32) -> bool {
        self.places[source as usize] < self.places[target as usize]
    }

    /// Moves `source` and what must precede it before `target`. Returns false, and changes nothing, if a path leads
    /// from `target` to `source`.
    fn put_before(&mut self, source: u32, target: u32) -> bool {
        let range = self.places[target as usize]..=self.places[source as usize];
        let later = self.reach(target, Along::Successors, &range);
        if later.last() == Some(&source) {
            return false;
        }
        let nodes = [self.reach(source, Along::Predecessors, &range), later].concat();
        let mut free: Vec<u32> = nodes.iter().map(|&node| self.places[node as usize]).collect();
        free.sort_unstable();
        for (node, place) in nodes.into_iter().zip(free) {
            self.places[node as usize] = place;
        }
        true
    }

    /// The nodes that `start` reaches without leaving the places in `range`, sorted by place.
    fn reach(&mut self, start: u32, along: Along, range: &std::ops::RangeInclusive<u32>) -> Vec<u32> {
        let (mut found, mut next) = (vec![start], 0);
        while let Some(&node) = found.get(next) {
            for &other in &self.neighbors[node as usize][along as usize] {
                if range.contains(&self.places[other as usize]) && !self.is_seen[other as usize] {
                    self.is_seen[other as usize] = true;
                    found.push(other);
                }
            }
            next += 1;
        }
        for &node in &found {
            self.is_seen[node as usize] = false;
        }
        found.sort_unstable_by_key(|&node| self.places[node as usize]);
        found
    }
}
