//! Breaks cycles by depth-first search, as in Gansner, Koutsofios, North and Vo (1993). Takes linear time, apart from
//! sorting each node's arcs by priority.

use std::cmp::Reverse;

use tierline_stages::{Buckets, CycleBreaker, Digraph, LeanSort};

/// Reverses the back arcs of a depth-first search.
///
/// The search starts from the sources, then from the other nodes, each in model order. It follows arcs of a higher
/// priority first. An arc outside a cycle is never reversed.
#[derive(Clone, Copy, Debug, Default)]
pub struct DepthFirst;

impl CycleBreaker for DepthFirst {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        let count = graph.node_count();
        let mut outgoing = Buckets::new(count, graph.arcs().iter().map(|&arc| (arc.source as usize, arc)));
        for node in 0..count {
            outgoing[node].lean_sort_by_key(|arc| Reverse(arc.priority));
        }
        let mut is_source = vec![true; count];
        for arc in graph.arcs() {
            is_source[arc.target as usize] = false;
        }

        let (mut is_seen, mut finished, mut path) = (vec![false; count], Vec::with_capacity(count), Vec::new());
        for start in (0..count).filter(|&node| is_source[node]).chain(0..count) {
            if !std::mem::replace(&mut is_seen[start], true) {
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
        finished
    }
}
