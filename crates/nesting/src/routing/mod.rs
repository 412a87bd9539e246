//! The routing that every algorithm shares: self-loops, curves, and edges among nodes that have their places.

pub(crate) mod curves;
pub(crate) mod fixed;
pub(crate) mod obstacles;
pub(crate) mod river;
pub(crate) mod self_loops;
