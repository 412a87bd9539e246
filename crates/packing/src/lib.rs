//! Layouts that ignore edges: the packings [`RectPacking`], [`BoxPacking`] and [`PartPacking`], and [`Fixed`].
//!
//! ```
//! use tierline_graph::{LayoutOptions, Point, Size};
//! use tierline_stages::{Child, Children, LayoutAlgorithm, Unobserved};
//!
//! let mut options = LayoutOptions::default();
//! options.set_aspect_ratio(1.0).spacing_mut().set_node_node(10.0);
//! let mut children = Children::new(&options);
//! children.boxes = vec![Child::new(Size::new(30.0, 30.0)); 4];
//!
//! let arrangement = tierline_packing::RectPacking.arrange(&children, &Unobserved)?;
//! assert_eq!(arrangement.positions()[1..3], [Point::new(40.0, 0.0), Point::new(0.0, 40.0)]);
//! # Ok::<(), tierline_stages::Error>(())
//! ```

mod fixed;
mod parts;
mod rectangles;
mod rows;

pub use fixed::Fixed;
pub use parts::PartPacking;
pub use rectangles::{BoxPacking, RectPacking};
