//! What each phase is given and what it must return.

mod cycles;
mod labels;
mod layering;

pub use cycles::*;
pub use labels::*;
pub use layering::*;
