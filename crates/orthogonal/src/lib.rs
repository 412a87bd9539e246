#![doc = include_str!("../README.md")]
#![doc = concat!("```\n", include_str!("../examples/planarize.rs"), "```")]

mod metrics;
mod shape;
mod topology;

pub use metrics::*;
pub use shape::*;
pub use topology::*;
