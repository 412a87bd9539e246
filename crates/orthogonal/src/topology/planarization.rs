//! The planarisation method (Batini, Talamo and Tamassia): the best of several tries, within a budget of work.

use tierline_pipeline::tsm::{Embedding, Network, Planarizer};
use tierline_pipeline::{Observer, Phase};

use super::finish::{face_lengths, finish};
use super::links::Links;
use super::plane::Plane;
use super::reinsertion::improve;
use super::router::Router;
use super::segments::Segments;
use super::subgraph::Gadgets;

/// The default budget for each segment of the core, in darts looked at. More buys few crossings.
const WORK_PER_SEGMENT: f64 = 4000.0;

/// Larger cores get no more work than one of this many segments, which keeps the search to about a second.
const MOST_SEGMENTS: usize = 12_000;

/// The shape phase solves a flow problem for each outer face that it is offered.
const OUTER_FACES: usize = 4;

/// Finds an embedding with few crossings.
///
/// Each try embeds a random maximal planar subgraph, inserts the other edges along shortest paths in the dual, and then
/// moves vertices with all their edges to better faces. A planar network without clusters or seats gets no crossings.
#[derive(Clone, Copy, Debug)]
pub struct Planarization {
    effort: f64,
    seed: u64,
}

impl Default for Planarization {
    fn default() -> Self {
        Self::new()
    }
}

impl Planarization {
    /// With effort 1 and seed 0.
    pub const fn new() -> Self {
        Self { effort: 1.0, seed: 0 }
    }

    /// Scales the budget of work: 0.2 is fast, and 10 about the most that pays. One try is always made.
    #[must_use]
    pub const fn with_effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// Sets the seed of the random choices.
    #[must_use]
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }
}

impl Planarizer for Planarization {
    fn planarize(&self, network: &Network, observer: &dyn Observer) -> Embedding {
        let links = Links::reduced(network);
        let segments = Segments::new(&links);
        let (mut gadgets, mut router) = (Gadgets::new(&links, &segments), Router::new(self.seed));
        let budget = (self.effort * WORK_PER_SEGMENT * segments.all.len().min(MOST_SEGMENTS) as f64) as usize;
        let mut attempt = |router: &mut Router, limit: usize| -> Plane {
            let subgraph_limit = router.work + limit.saturating_sub(router.work) / 2;
            let wish = gadgets.wish(&mut router.random, &mut router.work, subgraph_limit);
            let (mut plane, mut missing) = wish.grant(&links, &segments);
            router.random.shuffle(&mut missing);
            router.insert_all(&mut plane, &links, &missing);
            improve(&mut plane, &links, router, limit);
            plane
        };
        let goes_on = |done: f64| observer.progress(Phase::Topology, done).is_continue();
        let mut best = attempt(&mut router, if goes_on(0.0) { budget } else { 0 });
        while best.crossings > 0 && router.work < budget && goes_on(router.work as f64 / budget as f64) {
            let plane = attempt(&mut router, budget);
            if plane.crossings < best.crossings {
                best = plane;
            }
        }
        finish(best, &links, &face_lengths, OUTER_FACES)
    }
}
