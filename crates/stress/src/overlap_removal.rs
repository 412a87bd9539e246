//! Overlap removal and compaction as algorithms of their own.

use tierline_stages::{Arrangement, Children, Error, Hold, LayoutAlgorithm, Observer, Phase, polled};

use crate::boxes::{Boxes, half};
use crate::stress;

/// Moves the children from their given positions until they keep their spacing, and keeps their arrangement.
///
/// If the options name an underlying algorithm, that gives the positions. Children that have edges and no position are
/// placed by [`Stress`](crate::Stress) first. The time is near-linear.
#[derive(Clone, Copy, Debug, Default)]
pub struct OverlapRemoval {
    compacts: bool,
}

impl OverlapRemoval {
    /// Children that have room stay where they are.
    pub const fn new() -> Self {
        Self { compacts: false }
    }

    /// Afterwards the children close up, in the same order on both axes. They do not if one of them is fixed.
    #[must_use]
    pub const fn compacting(self) -> Self {
        Self { compacts: true }
    }
}

impl LayoutAlgorithm for OverlapRemoval {
    fn name(&self) -> &str {
        if self.compacts { "sporeCompaction" } else { "sporeOverlap" }
    }

    fn takes_unconnected_parts(&self) -> bool {
        true
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        let underlying = children.options.underlying_algorithm();
        let first = underlying.map(|algorithm| children.arrange_by(algorithm, observer)).transpose()?;
        polled(observer, Phase::Arrangement, |goes_on| {
            let mut boxes = Boxes::new(children);
            if let Some(first) = &first {
                let placed = first.positions().iter().zip(&children.boxes);
                boxes.middles = placed.map(|(&corner, child)| corner + half(child.size)).collect();
            } else if let Some(unplaced) = with_positions_held(children) {
                boxes.middles = stress::place(&unplaced, goes_on).middles;
            }
            boxes.separate(goes_on);
            if self.compacts && !boxes.mobilities.contains(&0.0) {
                boxes.compact(goes_on);
            }
            boxes.arrangement(children)
        })
    }
}

/// The children with all positions held, if some have none and edges can place those. Positions that all coincide
/// count as none.
fn with_positions_held<'a>(children: &Children<'a>) -> Option<Children<'a>> {
    let is_pile = children.boxes.windows(2).all(|pair| pair[0].position == pair[1].position);
    if children.edges.is_empty() || !(is_pile || children.boxes.iter().any(|child| child.position.is_none())) {
        return None;
    }
    let mut held = children.clone();
    for child in held.boxes.iter_mut().filter(|child| child.position.is_some() && !is_pile) {
        child.hold = child.hold.max(Hold::Firm);
    }
    Some(held)
}
