//! The steps that the generators share.

use tierline::pipeline::Random;
use tierline::{EdgeId, End, Graph, NodeId, Size};

/// Adds a node that is named by its index.
pub(crate) fn add_node(graph: &mut Graph, parent: NodeId, size: impl Into<Size>) -> NodeId {
    graph.add_node(parent, format!("n{}", graph.nodes().len()), size)
}

/// Adds an edge that is named by its index.
pub(crate) fn connect(graph: &mut Graph, source: impl Into<End>, target: impl Into<End>) -> EdgeId {
    graph.add_edge(format!("e{}", graph.edges().len()), source, target)
}

/// One of the `reach` greatest numbers below `limit`.
pub(crate) fn recent(random: &mut Random, limit: usize, reach: usize) -> usize {
    limit - 1 - random.below(reach.min(limit))
}
