//! The shape phase: a minimum-cost flow gives angles and bends for each candidate outer face, and a local search
//! improves those results whose lower bound could still beat the best.

mod angles;
mod chains;
mod crowding;
mod orient;
mod refine;
mod representation;
mod rules;
mod trunks;

use tierline_stages::tsm::{Embedding, Network, Orthogonalizer, Shape};
use tierline_stages::{Error, GoesOn, Observer, Phase, polled};

use angles::AngleFlow;
use representation::Representation;
use rules::Rules;

/// The outer faces to try at effort 1. Later ones are smaller, and seldom win.
const OUTER_FACES: f64 = 5.0;
/// The rounds of refinement at effort 1 that may fail in a row, each with other random choices.
const IDLE_ROUNDS: f64 = 3.0;
/// The same for outer faces after the one with the best bound, which seldom win.
const LATER_IDLE_ROUNDS: f64 = 1.0;
/// Greater efforts count as this one, so that the counts derived from them stay bounded.
const MAX_EFFORT: f64 = 100.0;
/// Above this many arcs the effort shrinks in proportion, down to a single attempt.
const FULL_EFFORT_ARCS: f64 = 4000.0;

/// Shapes with few bends, after Tamassia ("On embedding a graph in the grid with the minimum number of bends") and,
/// for nodes of any degree, Fößmeier and Kaufmann's Kandinsky model.
///
/// The exact problem is NP-hard where edges share a side or have seats. So a minimum-cost flow solves a relaxation,
/// which is mostly valid as it is, and a local search repairs the rest. It spends a bend to give an edge a side to
/// itself, to relieve a crowded side, or to keep a bend out of a cluster that the edge leaves. Among shapes that are
/// otherwise equal it prefers straight chains and trunks, bends and cluster corners that are spread out, and edges
/// that point right or down.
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
        self.search(network, embedding, &|| true)
    }

    fn try_shape(&self, network: &Network, embedding: &Embedding, observer: &dyn Observer) -> Result<Shape, Error> {
        polled(observer, Phase::Shape, |goes_on| self.search(network, embedding, goes_on))
    }
}

impl MinimumBends {
    fn search(&self, network: &Network, embedding: &Embedding, goes_on: GoesOn<'_>) -> Shape {
        if embedding.arcs.is_empty() {
            return Shape::default();
        }
        let effort = self.effort.clamp(0.0, MAX_EFFORT) * (FULL_EFFORT_ARCS / embedding.arcs.len() as f64).min(1.0);
        let scaled = |count: f64| ((count * effort).round() as usize).max(1);
        let rules = Rules::new(network, embedding, goes_on);
        let mut flow = AngleFlow::new(&rules);
        let outer_faces = embedding.outer.iter().take(scaled(OUTER_FACES));
        let mut proposals: Vec<(Representation, i64)> = outer_faces.filter_map(|&outer| flow.propose(outer)).collect();
        proposals.sort_by_key(|&(_, bound)| bound);
        let mut best: Option<(Representation, i64)> = None;
        for (current, bound) in proposals {
            if best.as_ref().is_some_and(|&(_, cost)| cost <= bound) {
                break;
            }
            let current = if rules.has_fixed_sides() { orient::orient(current) } else { current };
            let idle_rounds = if best.is_none() { IDLE_ROUNDS } else { LATER_IDLE_ROUNDS };
            let improved = refine::improve(current, bound, scaled(idle_rounds));
            best = best.into_iter().chain([improved]).min_by_key(|&(_, cost)| cost);
        }
        let Some((best, _)) = best else { return Shape::default() };
        if rules.has_fixed_sides() { best } else { orient::follow_reading_order(best) }.to_shape()
    }
}
