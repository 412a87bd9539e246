//! Conversion from petgraph's graphs.

use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef};

use crate::{Graph, NodeId, Size};

impl Graph {
    /// Copies any petgraph graph, asking `size` for the size of each node from its weight.
    ///
    /// Also returns the new id of each node, by petgraph's node index; a vacant index maps to the root. Nodes are
    /// named by that index. Edges keep their order of iteration and are named `e0`, `e1`, and so on.
    pub fn from_petgraph<G, S>(source: G, mut size: impl FnMut(&G::NodeWeight) -> S) -> (Self, Vec<NodeId>)
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable,
        S: Into<Size>,
    {
        let mut graph = Self::new();
        let mut ids = vec![graph.root(); source.node_bound()];
        for node in source.node_references() {
            let index = source.to_index(node.id());
            ids[index] = graph.add_node(graph.root(), index.to_string(), size(node.weight()));
        }
        for (index, edge) in source.edge_references().enumerate() {
            let [from, to] = [edge.source(), edge.target()].map(|end| ids[source.to_index(end)]);
            graph.add_edge(format!("e{index}"), from, to);
        }
        (graph, ids)
    }
}
