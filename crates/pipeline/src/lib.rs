//! One trait per phase of a layered layout, the typed stages between them, and the driver that composes them.
//!
//! | Phase | Trait | Given | Returns |
//! | --- | --- | --- | --- |
//! | Cycles | [`CycleBreaker`] | [`Digraph`] | a sequence of nodes |
//! | Layering | [`Layerer`] | [`Dag`] | a layer per node |
//! | Crossings | [`Orderer`] | [`Layered`] | [`Order`] |
//! | Labels | [`LabelPlacer`] | [`NodeScene`] | sizes and positions around one node |
//! | Placement | [`Placer`] | [`Ordered`] | [`Placement`] |
//! | Routing | [`Router`] | [`Placed`] | [`Routing`] |
//!
//! Routing among nodes that have their places has a trait of its own, in [`fixed`].
//!
//! This crate has no strategies of its own: [`layout`] asks a [`Strategies`] for them. It checks each result, and
//! names the phase and the postcondition when one is broken.

mod assemble;
mod curves;
mod direction;
mod driver;
mod error;
pub mod fixed;
mod frame;
mod guide;
mod index;
mod lean_sort;
mod obstacles;
mod pack;
mod phases;
mod plan;
mod progress;
mod run;
mod sheet;
mod support;
pub mod tsm;
mod units;
mod wrap;

pub use driver::{layout, layout_guided, layout_layered};
pub use error::Error;
pub use fixed::route_edges;
pub use guide::{Anchor, Guide};
pub use index::{BlockId, BodyId, ClusterId, LinkId, NetId, PinId};
pub use lean_sort::LeanSort;
pub use phases::*;
pub use plan::vet;
pub use progress::{Observer, Phase, Unobserved, map_in_order};
pub use run::MAX_LAYER_STEPS;
pub use support::{Buckets, Random, UnionFind};
pub use units::{Area, PIXEL, Spot, Unit};
