//! Stacks and folded fans: nodes whose places the plan has tied to each other. Each module has what all phases need for
//! one of them.

pub(crate) mod fans;
pub(crate) mod stacks;
