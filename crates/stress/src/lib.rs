//! Layouts without a direction: [`Stress`], which also serves as the force layout, [`OverlapRemoval`] and [`Scatter`].
//!
//! ```
//! use tierline_graph::{LayoutOptions, Size};
//! use tierline_stages::{Child, Children, Connection, LayoutAlgorithm, Unobserved};
//!
//! let mut options = LayoutOptions::default();
//! options.set_edge_length(150.0);
//! let mut children = Children::new(&options);
//! children.boxes = vec![Child::new(Size::new(30.0, 30.0)); 3];
//! children.edges = vec![Connection::new(0, 1), Connection::new(1, 2), Connection::new(2, 0)];
//!
//! let arrangement = tierline_stress::Stress.arrange(&children, &Unobserved)?;
//! let corners = arrangement.positions();
//! assert!((corners[0].distance(corners[1]) - 150.0).abs() < 1.0);
//! # Ok::<(), tierline_stages::Error>(())
//! ```

mod boxes;
mod compaction;
mod edge_clearance;
mod lengths;
mod overlap_removal;
mod scatter;
mod separation;
mod spreading;
mod stress;
mod untangling;

pub use overlap_removal::OverlapRemoval;
pub use scatter::Scatter;
pub use stress::Stress;
