//! The shape phase: a flow proposes angles and bends for each outer face, and those that may win are improved.

mod angles;
mod draft;
mod orient;
mod plane;
mod refine;
mod trunks;

use tierline_pipeline::tsm::{Embedding, Network, Orthogonalizer, Shape};

use angles::AngleFlow;
use draft::Draft;
use plane::Plane;

/// The outer faces to try at effort 1. Later ones are smaller, and seldom win.
const OUTER_FACES: f64 = 5.0;
/// The rounds of refinement at effort 1 that may fail in a row, each with other random choices.
const PATIENCE: f64 = 3.0;
/// Above this many arcs the effort shrinks in proportion, down to a single attempt.
const FULL_EFFORT_ARCS: f64 = 4000.0;

/// Shapes with few bends, after Tamassia ("On embedding a graph in the grid with the minimum number of bends") and,
/// for nodes of any degree, Fößmeier and Kaufmann's Kandinsky model.
///
/// The exact problem is NP-hard where edges share a side or have seats. So a minimum-cost flow solves a relaxation,
/// which is mostly valid as it is, and a local search repairs the rest. Among shapes with equally few bends it prefers
/// straight chains and trunks, edges with a side to themselves, and bends and cluster corners that are spread out.
#[derive(Clone, Copy, Debug)]
pub struct MinimumBends {
    effort: f64,
}

impl Default for MinimumBends {
    fn default() -> Self {
        Self::new()
    }
}

impl MinimumBends {
    /// The strategy at effort 1.
    pub const fn new() -> Self {
        Self { effort: 1.0 }
    }

    /// Scales how many outer faces and repairs are tried: 0.2 is fast, 1 the default, and 10 the best.
    #[must_use]
    pub const fn with_effort(self, effort: f64) -> Self {
        Self { effort }
    }
}

impl Orthogonalizer for MinimumBends {
    fn shape(&self, network: &Network, embedding: &Embedding) -> Shape {
        if embedding.arcs.is_empty() {
            return Shape::default();
        }
        let effort = self.effort.clamp(0.0, 100.0) * (FULL_EFFORT_ARCS / embedding.arcs.len() as f64).min(1.0);
        let scaled = |count: f64| ((count * effort).round() as usize).max(1);
        let plane = Plane::new(network, embedding);
        let mut flow = AngleFlow::new(&plane);
        let outer_faces = embedding.outer.iter().take(scaled(OUTER_FACES));
        let mut proposals: Vec<(Draft, i64)> = outer_faces.filter_map(|&outer| flow.propose(outer)).collect();
        proposals.sort_by_key(|&(_, bound)| bound);
        let mut best: Option<(Draft, i64)> = None;
        for (draft, bound) in proposals {
            if best.as_ref().is_some_and(|&(_, cost)| cost <= bound) {
                break;
            }
            let draft = if plane.has_compass() { orient::orient(draft) } else { draft };
            let improved = refine::improve(draft, bound, scaled(PATIENCE));
            best = best.into_iter().chain([improved]).min_by_key(|&(_, cost)| cost);
        }
        best.map(|(draft, _)| draft.to_shape()).unwrap_or_default()
    }
}
