//! Seeded sample graphs for tests, benchmarks and evaluation runs.

mod awkward;
mod families;

pub use awkward::{Features, awkward};
pub use families::Family;
