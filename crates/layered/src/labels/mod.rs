//! What surrounds the label phase: the boxes of nodes, and room for the labels of edges.

pub(crate) mod edge_labels;
pub(crate) mod node_boxes;
pub(crate) mod port_wires;
pub(crate) mod rows;
