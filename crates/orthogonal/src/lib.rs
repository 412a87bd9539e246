#![doc = include_str!("../README.md")]
#![doc = concat!("```\n", include_str!("../examples/planarize.rs"), "```")]

mod depth;
mod metrics;
mod shape;
mod topology;

pub use metrics::FlowCompaction;
pub use shape::MinimumBends;
pub use topology::{FromDrawing, Planarization};
