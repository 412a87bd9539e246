//! Breaks cycles by the order in which the nodes were given. Linear.

use tierline_stages::{CycleBreaker, Digraph};

/// Reverses every arc that leads to an earlier node of the model, whether it is part of a cycle or not.
#[derive(Clone, Copy, Debug, Default)]
pub struct ModelOrder;

impl CycleBreaker for ModelOrder {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        (0..graph.node_count() as u32).collect()
    }
}
