//! Edge routing: gives each body of a [`Placed`](tierline_pipeline::Placed) graph its horizontal position, and each
//! link its course. [`BeamSearch`] draws edges among nodes that have their places.

mod channel;
mod columns;
mod compaction;
mod conflicts;
mod fixed;
mod orthogonal;
mod polyline;
mod skyline;
mod splines;
mod tracks;

pub use fixed::BeamSearch;
pub use orthogonal::Orthogonal;
pub use polyline::Polyline;
pub use splines::Splines;
