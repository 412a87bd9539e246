#![doc = include_str!("../README.md")]
#![doc = concat!("```\n", include_str!("../examples/assign_layers.rs"), "```")]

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
pub use tierline_stages::{Dag, Layerer};
