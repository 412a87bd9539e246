//! The three phases of an orthogonal layout by topology, shape and metrics, and the stages between them.
//!
//! | Phase | Trait | Given | Returns |
//! | --- | --- | --- | --- |
//! | Topology | [`Planarizer`] | [`Network`] | [`Embedding`] |
//! | Shape | [`Orthogonalizer`] | both | [`Shape`] |
//! | Metrics | [`Compactor`] | all three, and [`Dimensions`] | [`Geometry`] |
//!
//! There is no direction here: sides and "clockwise" are those of the drawing, whose y axis points down.

mod embedding;
mod geometry;
mod network;
mod shape;

pub use embedding::{Dart, Embedding, Planarizer, Role};
pub use geometry::{Compactor, Dimensions, Distances, Enclosure, Geometry, Tag};
pub use network::{Network, Tip, Vertex, VertexKind};
pub use shape::{Orthogonalizer, Shape};
