//! What surrounds the label phase: the box of each leaf with its ports, labels and comments.

pub(crate) mod checked;
mod comments;
pub(crate) mod label_block;
pub(crate) mod node_box;
pub(crate) mod seats;

use tierline_graph::{Graph, LabelId, NodeId, Owner};

/// The node that a label of a node or of a port is drawn with.
pub(crate) fn node_of(graph: &Graph, label: LabelId) -> Option<NodeId> {
    match graph[label].owner() {
        Owner::Node(node) => Some(node),
        Owner::Port(port) => Some(graph[port].node()),
        Owner::Edge(_) => None,
    }
}
