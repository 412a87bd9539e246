//! The topology phase: two strategies that turn a network into a plane graph.
//!
//! Both cut the edges into segments at the borders they pass (`segments`), form a wish for the order around every
//! vertex and border (`subgraph`, `from_drawing`), and grant as much of it as is plane (`wish`). The other edges are
//! inserted through the dual (`router`), and `finish` joins the parts.
//!
//! A *level* is the area of a cluster without the clusters in it. Until the end, the parts of a level that are not
//! connected have no place relative to each other, so an edge that joins two of them crosses nothing.

mod compass;
mod finish;
mod from_drawing;
mod links;
mod planarity;
mod planarization;
mod plane;
mod reinsertion;
mod router;
mod segments;
mod sketch;
mod subgraph;
mod wish;

pub use from_drawing::FromDrawing;
pub use planarization::Planarization;

/// Marks an empty place in a table of indices.
const NONE: usize = u32::MAX as usize;
