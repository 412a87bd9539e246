//! Seeded sample graphs for tests, benchmarks and evaluation runs.

mod awkward;

pub use awkward::{Features, awkward};
