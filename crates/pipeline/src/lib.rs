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
//! The phases of an orthogonal layout are in [`tsm`], and routing among nodes that have their places is in [`fixed`].
//!
//! This crate has no strategies of its own: [`layout`] asks a [`Strategies`] for them. It checks each result, and
//! names the phase and the postcondition when one is broken.
//!
//! # What later versions may change
//!
//! A trait gains only methods with a default. A stage may gain fields and variants, so a strategy starts its result
//! from [`Layered::initial_order`], a `new` function or [`Default`], and then sets the fields. Items that are hidden
//! from this documentation are public only for Tierline's other crates, and may change in any version.

mod assemble;
mod buckets;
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
mod parallel;
mod phases;
mod plan;
mod polyline;
mod progress;
mod random;
mod river;
mod run;
mod sheet;
mod strategies;
pub mod tsm;
mod union_find;
mod units;
mod wrap;

pub use buckets::Buckets;
pub use driver::{layout, layout_guided, layout_layered};
pub use error::Error;
pub use fixed::route_edges;
pub use guide::{Anchor, Guide};
pub use index::{BlockId, BodyId, ClusterId, LinkId, NetId, PinId};
#[doc(hidden)]
pub use lean_sort::LeanSort;
#[doc(hidden)]
pub use parallel::map_in_order;
pub use phases::{
    Aim, Arc, Attachment, Block, BlockKind, Body, BodyKind, Clearance, Cluster, CycleBreaker, Dag, Digraph,
    EdgeLabelSite, Extent, Face, Gap, GroupRoom, LabelPlacer, Layered, LayeredBuilder, Layerer, Link, NodeScene, Order,
    Ordered, Orderer, Pin, Placed, Placement, Placer, Precedence, Router, Routing, Seat, Span, Tier,
};
#[doc(hidden)]
pub use plan::vet;
pub use progress::{Observer, Phase, Unobserved};
pub use random::Random;
pub use run::MAX_LAYER_STEPS;
pub use strategies::Strategies;
#[doc(hidden)]
pub use union_find::UnionFind;
pub use units::{Area, PIXEL, Spot, Unit};
