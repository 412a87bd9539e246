//! What node placement is given: the distances to keep, and where edges may meet their nodes.

pub(crate) mod aims;
pub(crate) mod separation;
