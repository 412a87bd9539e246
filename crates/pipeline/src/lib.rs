//! One trait per phase of a layered layout, the typed stages between them, and the driver that composes them.

mod phases;
mod support;

pub use phases::*;
pub use support::{Buckets, Random, UnionFind};
