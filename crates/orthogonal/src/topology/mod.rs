//! The topology phase: two strategies that turn a network into a plane graph.
//!
//! Both cut the edges into segments at the cluster borders that they pass (`segments`), propose an order around every
//! vertex and border (`subgraph`, `from_drawing`), and embed as many segments in that order as fit without a crossing
//! (`proposal`). The other edges are inserted along shortest paths in the dual (`insertion`), and `finish` connects the
//! components.
//!
//! A *level* is the area of a cluster without the clusters in it. Until the end, the parts of a level that are not
//! connected have no place relative to each other, so an edge that joins two of them crosses nothing.

mod finish;
mod from_drawing;
mod insertion;
mod landmarks;
mod limit;
mod links;
mod planarity;
mod planarization;
mod plane;
mod proposal;
mod reinsertion;
mod segments;
mod sketch;
mod subgraph;

pub use from_drawing::FromDrawing;
pub use planarization::Planarization;

/// Marks an empty place in a table of indices.
const NONE: usize = u32::MAX as usize;
