//! Seeded sample graphs for tests, benchmarks and evaluation runs.
//!
//! This crate serves Tierline's own tools, and may change in any version.

mod awkward;
mod edits;
mod families;
mod flowcharts;

pub use awkward::{Features, awkward};
pub use edits::{any_edit, everyday_edit};
pub use families::Family;
pub use flowcharts::flowchart;
