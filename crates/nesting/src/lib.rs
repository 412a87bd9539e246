//! What every algorithm of Tierline shares: the plan of groups, cutting edges at borders, the boxes of nodes, frames,
//! packing and assembly.
//!
//! [`lay_out_groups`] is the entry point. It cuts the graph into [`Run`]s, and hands each to the [`Method`] of its
//! group's algorithm.
//!
//! This crate serves Tierline's own crates, and may change in any version. What is meant for other programs is
//! re-exported by `tierline-pipeline`.

#![expect(missing_docs, reason = "the items are public only for Tierline's own crates")]

mod arranged;
mod assemble;
mod crossings;
mod cycles;
mod direction;
mod driver;
mod fragment;
mod frame;
mod guide;
mod ids;
mod labels;
mod method;
mod packing;
mod plan;
mod pools;
mod routing;
mod run;

pub use arranged::arrange_as_graph;
pub use driver::lay_out_groups;
pub use fragment::{Fragment, PlacedNode};
pub use guide::Guide;
pub use ids::{EndpointId, PartId};
pub use labels::label_block::{LabelBlock, LabelPlace};
pub use labels::node_box::{NodeBoxBuilder, merge_rows};
pub use method::{Algorithms, Choice, Method, OpenGroups};
pub use plan::constraints::Band;
pub use plan::fans::{Fold, STUB};
pub use plan::levels::Level;
pub use plan::parts::Part;
pub use plan::routes::climb;
pub use plan::sides::{given_along, stated_side};

pub use plan::vet;
pub use pools::Lane;
pub use routing::fixed::alone::kept::Earlier;
pub use routing::fixed::alone::route_alone;
pub use routing::fixed::route_edges;
pub use run::terminal::{Row, Terminal, Turn};
pub use run::{Outcome, Run, begin};
