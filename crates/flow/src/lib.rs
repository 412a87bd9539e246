//! One network simplex for layering, coordinate placement and compaction, and one minimum-cost flow, [`Transport`].
//!
//! A [`Problem`] has integer variables, lower bounds on their differences, and an objective that sums weighted
//! differences and weighted distances. It is the dual of a minimum-cost flow. The solver improves a feasible
//! assignment step by step, so it can stop at any time with a usable result.
//!
//! ```
//! use tierline_flow::Problem;
//!
//! // Boxes 1 and 2 stand at least 30 apart. Both want to be level with box 0, and box 2 wants it more.
//! let mut problem = Problem::new(3);
//! problem.require(1, 2, 30);
//! problem.attract(0, 1, 0, 1);
//! problem.attract(0, 2, 0, 2);
//! let mut values = [0, 100, 200];
//! assert!(problem.minimize(&mut values, 10_000));
//! assert_eq!([values[1] - values[0], values[2] - values[0]], [-30, 0]);
//! ```

mod network;
mod pricing;
mod probe;
mod problem;
mod simplex;
mod start;
mod transport;
mod tree;

pub use problem::Problem;
pub use transport::Transport;
