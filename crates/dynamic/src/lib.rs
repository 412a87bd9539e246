//! Drawings that stay still when their graph changes, after Mai (2009), and nodes that are pinned in place.
//!
//! [`draw`] lays out a graph close to an earlier drawing, and a [`Document`] does so after each [`Edit`]. This crate
//! has no strategies of its own: it asks a [`Drafter`], such as `tierline::Engine`, to lay out and to route.

mod backward_edges;
mod document;
mod drafter;
mod excerpt;
mod frame;
mod job;
mod levels;
mod matching;
mod mend;
mod objective;
mod redraw;
mod rerouting;
mod tidy;

pub use document::{Changes, Difference, Document, Edit, EditError, Rule};
pub use drafter::{Drafter, Flaw, Guidance};
pub use redraw::draw;
