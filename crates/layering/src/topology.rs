//! The adjacency lists and the topological order that all strategies start from. Takes linear time.

use tierline_stages::{Buckets, Dag, Precedence};

pub(crate) struct Topology {
    pub(crate) outgoing: Buckets<Precedence>,
    pub(crate) incoming: Buckets<Precedence>,
    /// The nodes, each after all its predecessors.
    pub(crate) order: Vec<u32>,
}

impl Topology {
    pub(crate) fn new(dag: &Dag) -> Self {
        let count = dag.node_count();
        let outgoing = Buckets::new(count, dag.arcs().iter().map(|&arc| (arc.source as usize, arc)));
        let incoming = Buckets::new(count, dag.arcs().iter().map(|&arc| (arc.target as usize, arc)));
        let mut waiting: Vec<usize> = incoming.iter().map(<[_]>::len).collect();
        let mut order = Vec::with_capacity(count);
        order.extend((0..count as u32).filter(|&node| waiting[node as usize] == 0));
        let mut done = 0;
        while let Some(&node) = order.get(done) {
            done += 1;
            for arc in &outgoing[node as usize] {
                waiting[arc.target as usize] -= 1;
                if waiting[arc.target as usize] == 0 {
                    order.push(arc.target);
                }
            }
        }
        debug_assert_eq!(order.len(), count, "the graph to be layered has a cycle");
        Self { outgoing, incoming, order }
    }

    /// The first layer that the predecessors of `node` leave it, if it has any.
    pub(crate) fn earliest(&self, node: usize, layers: &[i64]) -> Option<i64> {
        self.incoming[node].iter().map(|arc| layers[arc.source as usize] + i64::from(arc.min_length)).max()
    }

    /// The last layer that the successors of `node` leave it, if it has any.
    pub(crate) fn latest(&self, node: usize, layers: &[i64]) -> Option<i64> {
        self.outgoing[node].iter().map(|arc| layers[arc.target as usize] - i64::from(arc.min_length)).min()
    }
}

/// Shifts `layers` to start at 0.
pub(crate) fn from_zero(layers: &[i64]) -> Vec<u32> {
    let first = layers.iter().copied().min().unwrap_or(0);
    layers.iter().map(|layer| (layer - first) as u32).collect()
}
