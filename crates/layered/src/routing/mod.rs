//! What surrounds edge routing: edges that take a special way, the bodies to position, and reading off the result.

mod aims;
pub(crate) mod bodies;
pub(crate) mod centering;
pub(crate) mod detours;
pub(crate) mod ends;
mod rows;
pub(crate) mod same_layer_edges;

pub(crate) mod stems;
pub(crate) mod tracing;
pub(crate) mod wrapping;

use tierline_stages::{Placed, Routing};

/// What the router was given and what it made of it.
pub(crate) struct Routed<'a> {
    pub placed: Placed<'a>,
    pub ends: bodies::Ends,
    pub routing: Routing,
}
