//! Where something was in an earlier drawing.

use crate::Unit;

/// The weight of an anchor that holds for certain. No sum of the weights of a node's links comes near it.
const FIRMEST: f64 = 1000.0;

/// Where something was along one axis of the flow.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Anchor {
    /// The position. All anchors of a stage share an arbitrary origin.
    pub position: Unit,
    /// How firmly it holds: from 0, not at all, to 1, unless it must give way.
    pub hold: f64,
    /// Whether it has gained or lost an edge since.
    pub is_changed: bool,
}

impl Anchor {
    /// What each unit of distance from the anchor costs, where a unit of an edge's length costs `edge_weight`.
    pub fn weight(&self, edge_weight: Unit) -> Unit {
        (edge_weight as f64 * (self.hold / (1.0 - self.hold)).min(FIRMEST)).ceil() as Unit
    }
}
