//! What surrounds edge routing: edges that take a special way, the bodies to position, and reading off the result.

pub(crate) mod bodies;
pub(crate) mod detours;
pub(crate) mod same_layer_edges;
pub(crate) mod side_exits;
pub(crate) mod stems;
pub(crate) mod tracing;
pub(crate) mod wrapping;
