//! How each group's algorithm takes part in a layout.
//!
//! Every algorithm is a [`LayoutAlgorithm`]. Most only arrange boxes, and [`Method::ARRANGED`] does the rest for them.
//! The layered and the orthogonal one also lay out groups together with their surroundings, so they bring a method
//! that is given the whole [`Run`].

use tierline_graph::{Algorithm, NodeId};
use tierline_stages::{Error, LayoutAlgorithm, Observer};

use crate::run::{Outcome, Run};

/// What the shared code must know of an algorithm.
pub struct Method {
    /// Carries out one run.
    pub draw: fn(&Run<'_>, &dyn Observer) -> Result<Outcome, Error>,
    pub open_groups: OpenGroups,
    /// Whether it has a direction and layers, which constraints and comments refer to.
    pub has_layers: bool,
    /// Whether its edges are orthogonal whatever the options say.
    pub is_rectilinear: bool,
}

/// Which of the groups whose border edges meet from inside an algorithm lays out together with their surroundings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpenGroups {
    None,
    /// Those that ask for the same strategies and have no needs of their own.
    Compatible,
    /// Those of the same algorithm that have no ports at fixed positions. It can close the others only with strategies
    /// that [keep gates](tierline_stages::Strategies::keeps_gates), and otherwise opens all.
    Alike,
}

impl Method {
    /// The method of an algorithm that only arranges boxes.
    pub const ARRANGED: Self =
        Self { draw: crate::arranged::draw, open_groups: OpenGroups::None, has_layers: false, is_rectilinear: false };

    /// Whether a group with this method must take that of the group `around` it, if edges meet its border from inside
    /// and the strategies do not keep gates.
    pub(crate) fn yields_to(&self, around: &Self) -> bool {
        match (self.open_groups, around.open_groups) {
            (OpenGroups::Alike, other) => other != OpenGroups::Alike,
            (OpenGroups::Compatible, OpenGroups::Alike) => true,
            _ => false,
        }
    }
}

/// An algorithm with its method.
#[derive(Clone, Copy)]
pub struct Choice<'a> {
    pub algorithm: &'a dyn LayoutAlgorithm,
    pub method: &'static Method,
}

impl<'a> Choice<'a> {
    /// `algorithm` with its own method, or else with the one for arranging boxes.
    pub fn of(algorithm: &'a dyn LayoutAlgorithm) -> Self {
        Self { algorithm, method: algorithm.method().and_then(|any| any.downcast_ref()).unwrap_or(&Method::ARRANGED) }
    }
}

/// Where the algorithms of a layout come from.
#[derive(Clone, Copy)]
pub struct Algorithms<'a> {
    /// The caller's algorithm for a group, if any.
    pub own: &'a dyn Fn(NodeId) -> Option<Choice<'a>>,
    /// The algorithm that an option names.
    pub stock: &'a dyn Fn(Algorithm) -> Choice<'a>,
}
