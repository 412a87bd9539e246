//! Strategies that put the nodes of an acyclic graph into layers.
//!
//! Each is a [`Layerer`], and works on any plain graph:
//!
//! ```
//! use tierline_layering::{Dag, Layerer, LongestPathSource, NetworkSimplex};
//!
//! let mut dag = Dag::new(4);
//! for (source, target) in [(0, 1), (1, 2), (3, 2)] {
//!     dag.add_arc(source, target, 1, 1);
//! }
//! assert_eq!(LongestPathSource.layers(&dag), [0, 1, 2, 0]);
//! assert_eq!(NetworkSimplex.layers(&dag), [0, 1, 2, 1]);
//! ```

mod balance;
mod coffman_graham;
mod interactive;
mod longest_path;
mod modified;
mod network_simplex;
mod topology;

pub use coffman_graham::CoffmanGraham;
pub use interactive::Interactive;
pub use longest_path::{LongestPath, LongestPathSource};
pub use modified::ModifiedCoffmanGraham;
pub use network_simplex::NetworkSimplex;
pub use tierline_pipeline::{Dag, Layerer};
