//! Layouts of trees whose nodes have any size: [`TidyTree`] and [`Radial`]. Of any other graph they arrange a spanning
//! tree, and leave the further edges open.
//!
//! ```
//! use tierline_graph::{Algorithm, LayoutOptions, Size};
//! use tierline_stages::{Child, Children, Connection, LayoutAlgorithm, Unobserved};
//!
//! let mut options = LayoutOptions::default();
//! options.set_algorithm(Algorithm::Tree); // For its defaults, such as pointing down.
//! let mut children = Children::new(&options);
//! children.boxes = vec![Child::new(Size::new(30.0, 30.0)); 3];
//! children.edges = vec![Connection::new(0, 1), Connection::new(0, 2)];
//!
//! let arrangement = tierline_trees::TidyTree.arrange(&children, &Unobserved)?;
//! let &[parent, left, right] = arrangement.positions() else { unreachable!() };
//! assert_eq!((parent.x, right.x - left.x), (left.x.midpoint(right.x), 50.0));
//! # Ok::<(), tierline_stages::Error>(())
//! ```

mod contours;
mod fans;
mod forest;
mod radial;
mod tidy;

pub use radial::Radial;
pub use tidy::TidyTree;
