//! What surrounds crossing reduction: the order that it starts from, and the choice among several layered graphs.

pub(crate) mod candidates;
pub(crate) mod initial_order;
pub(crate) mod per_link;
