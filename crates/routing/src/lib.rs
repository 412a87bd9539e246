#![doc = include_str!("../README.md")]
#![doc = concat!("```\n", include_str!("../examples/route_links.rs"), "```")]

mod channel;
mod columns;
mod compaction;
mod conflicts;
mod fixed;
mod funnel;
mod orthogonal;
mod polyline;
mod segment;
mod skyline;
mod splines;
mod tracks;

pub use fixed::BeamSearch;
pub use orthogonal::Orthogonal;
pub use polyline::Polyline;
pub use splines::Splines;
