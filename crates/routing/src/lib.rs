//! Edge routing: gives each body of a [`Placed`](tierline_pipeline::Placed) graph its horizontal position, and each
//! link its course.

mod channel;
mod columns;
mod compaction;
mod conflicts;
mod orthogonal;
mod polyline;
mod skyline;
mod splines;
mod tracks;

pub use orthogonal::Orthogonal;
pub use polyline::Polyline;
pub use splines::Splines;
