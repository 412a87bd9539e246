//! The model that Tierline lays out, and the drawing that results.
//!
//! A [`Graph`] is a tree of nodes under one root, with ports on nodes, edges between any two nodes or ports, and
//! labels on all three. A [`Drawing`] gives each of them a place.
//!
//! ```
//! use tierline_graph::{Direction, Graph, PortConstraints, Side};
//!
//! let mut graph = Graph::new();
//! let source = graph.add_node(graph.root(), "source", (60.0, 40.0));
//! let sink = graph.add_node(graph.root(), "sink", (60.0, 40.0));
//! let output = graph.add_port(source, "output", (8.0, 8.0));
//! graph[source].options_mut().set_port_constraints(PortConstraints::FixedSide);
//! graph[output].options_mut().set_side(Side::East);
//! graph.add_edge("signal", output, sink);
//! graph.options_mut().set_direction(Direction::Down);
//! assert!(graph.validate().is_ok());
//! ```

#[doc(hidden)]
pub mod bezier;
mod drawing;
mod elements;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod geometry;
mod graph;
mod lanes;
mod options;
mod style;
mod validate;

pub use drawing::{Derivation, Drawing};
pub use elements::{Constraint, Edge, EdgeId, End, Label, LabelId, Node, NodeId, Owner, Port, PortId};
pub use geometry::{Insets, Point, Rect, Side, Size};
pub use graph::Graph;
#[doc(hidden)]
pub use lanes::Lanes;
pub use options::*;
pub use style::{Arrow, Color, Dashes, FontFamily, Gradient, Halves, Image, Piece, Shape, Style, TextMeasure};
pub use validate::{GraphError, MAX_DEPTH, MAX_LENGTH, MAX_MIN_LAYERS};
