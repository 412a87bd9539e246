//! Breaks cycles by depth-first search, as in Gansner, Koutsofios, North and Vo (1993). Takes linear time, apart from
//! sorting each node's arcs by priority.

use std::cmp::Reverse;

use tierline_stages::{Buckets, CycleBreaker, Digraph, LeanSort};

/// Reverses the back arcs of a depth-first search.
///
/// The search starts from the sources, then from the [entries](Digraph::entries), then from the other nodes, each in
/// model order. It follows arcs of a higher priority first. An arc outside a cycle is never reversed.
#[derive(Clone, Copy, Debug, Default)]
pub struct DepthFirst;

impl CycleBreaker for DepthFirst {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        Search::new(graph).sequence
    }
}

/// The result of a depth-first search.
pub(crate) struct Search {
    /// The nodes in reverse postorder.
    pub sequence: Vec<u32>,
    /// By node: whether a reader may start there.
    pub is_start: Vec<bool>,
}

impl Search {
    pub(crate) fn new(graph: &Digraph) -> Self {
        let count = graph.node_count();
        let mut outgoing = Buckets::new(count, graph.arcs().iter().map(|&arc| (arc.source as usize, arc)));
        for node in 0..count {
            outgoing[node].lean_sort_by_key(|arc| Reverse(arc.priority));
        }
        let mut is_source = vec![true; count];
        for arc in graph.arcs() {
            is_source[arc.target as usize] = false;
        }
        let entries = graph.entries().into_iter().flatten().map(|&node| node as usize);
        // A flowchart that is all one loop starts with the first edge that was written.
        let written = graph.arcs().iter().filter(|_| graph.entries().is_some()).map(|arc| arc.source as usize);
        let starts = (0..count).filter(|&node| is_source[node]).chain(entries).chain(written).chain(0..count);

        let (mut is_seen, mut is_start) = (vec![false; count], vec![false; count]);
        let (mut finished, mut path) = (Vec::with_capacity(count), Vec::new());
        for start in starts {
            if !std::mem::replace(&mut is_seen[start], true) {
                is_start[start] = true;
                path.push((start as u32, outgoing[start].iter()));
            }
            while let Some((node, arcs)) = path.last_mut() {
                if let Some(arc) = arcs.find(|arc| !is_seen[arc.target as usize]) {
                    is_seen[arc.target as usize] = true;
                    path.push((arc.target, outgoing[arc.target as usize].iter()));
                } else {
                    finished.push(*node);
                    path.pop();
                }
            }
        }
        finished.reverse();
        Self { sequence: finished, is_start }
    }
}
