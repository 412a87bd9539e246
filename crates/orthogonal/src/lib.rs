//! Orthogonal layout of compound graphs by topology, shape and metrics: a strategy for each phase of
//! [`tierline_pipeline::tsm`].

mod metrics;
mod shape;
mod topology;

pub use metrics::*;
pub use shape::*;
pub use topology::*;
