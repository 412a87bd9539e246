//! Seeded sample graphs for tests, benchmarks and evaluation runs.
//!
//! This crate serves Tierline's own tools, and may change in any version.

mod awkward;
mod building;
mod edits;
mod extremes;
mod families;
mod flowcharts;
mod mixed;
mod rarities;
mod structures;
mod verdict;

pub use awkward::{Features, awkward};
pub use edits::{any_edit, everyday_edit};
pub use extremes::Extreme;
pub use families::Family;
pub use flowcharts::flowchart;
pub use mixed::{arranged, mixed, unusual, with_positions};
pub use structures::structured;
pub use verdict::{Failure, failure, has_rules, is_warned_of, may_contradict};
