//! Tierline's contracts: a trait for each phase and one for a whole algorithm, the typed stages between the phases,
//! and the checks of their results. A strategy needs only this crate and `tierline-graph`.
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
//! A [`LayoutAlgorithm`] replaces all of them for the children of one group.
//!
//! # What later versions may change
//!
//! A trait gains only methods with a default. A stage may gain fields and variants, so a strategy starts its result
//! from [`Layered::initial_order`], a `new` function or [`Default`], and then sets the fields. Items that are hidden
//! from this documentation are public only for Tierline's other crates, and may change in any version.

mod algorithm;
mod anchor;
mod arrangement;
mod box_grid;
mod buckets;
mod error;
pub mod fixed;
mod index;
mod lean_sort;
#[doc(hidden)]
pub mod literal;
mod parallel;
mod phases;
mod polyline;
mod progress;
mod random;
mod strategies;
pub mod tsm;
mod union_find;
mod units;

pub use algorithm::{Child, Children, Connection, Hold, LayoutAlgorithm};
pub use anchor::Anchor;
pub use arrangement::Arrangement;
pub use buckets::Buckets;
pub use error::{Error, MAX_LAYER_STEPS};
pub use index::{BlockId, BodyId, ClusterId, LinkId, NetId, PinId};
pub use phases::{
    Aim, Arc, Attachment, Block, BlockKind, Body, BodyKind, Clearance, Cluster, CycleBreaker, Dag, Digraph,
    EdgeLabelSite, Extent, Face, Gap, GroupRoom, LabelPlacer, Layered, LayeredBuilder, Layerer, Link, NodeScene, Order,
    Ordered, Orderer, Pin, Placed, Placement, Placer, Precedence, Router, Routing, Seat, Span, Tier,
};
pub use progress::{Observer, Phase, Unobserved};
pub use random::Random;
pub use strategies::Strategies;
pub use units::{Area, PIXEL, Spot, Unit};
#[doc(hidden)]
pub use {
    box_grid::BoxGrid, error::check_phase, lean_sort::LeanSort, parallel::map_in_order, phases::BareEdge,
    polyline::extend_line, progress::GoesOn, progress::polled, progress::report, union_find::UnionFind, units::length,
    units::unit,
};
