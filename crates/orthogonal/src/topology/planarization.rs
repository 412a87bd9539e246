//! The planarisation method (Batini, Talamo and Tamassia): the best of several tries, within a budget of work.

use std::convert::Infallible;

use tierline_stages::tsm::{Embedding, Network, Planarizer};
use tierline_stages::{Error, Observer, Phase};

use super::finish::{face_lengths, finish, restore};
use super::insertion::{Check, Inserter};
use super::limit::Limit;
use super::links::Links;
use super::plane::Plane;
use super::proposal::Proposal;
use super::reinsertion::improve;
use super::segments::Segments;
use super::subgraph::Gadgets;

/// The default budget for each segment of the core, in darts looked at. More buys few crossings.
const WORK_PER_SEGMENT: f64 = 3700.0;

/// Larger cores get no more work than one of this many segments, which keeps the search to about a second.
const MAX_SEGMENTS: usize = 12_000;

/// The first planar subgraph may take this many extra budgets, since one that is not maximal costs many crossings.
const FIRST_SUBGRAPH_BUDGETS: usize = 4;

/// The work of restoring and measuring a try, for each tip.
const RESTORE_WORK: usize = 10;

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
        let Ok(embedding) = self.search::<Infallible>(network, observer, &|_, _, _| Ok(()));
        embedding
    }

    fn try_planarize(&self, network: &Network, observer: &dyn Observer) -> Result<Embedding, Error> {
        let limit = Limit::new(network, observer)?;
        self.search(network, observer, &|crossings, done, all| limit.after_insertion(crossings, done, all))
    }
}

impl Planarization {
    fn search<E>(&self, network: &Network, observer: &dyn Observer, check: Check<'_, E>) -> Result<Embedding, E> {
        let links = Links::reduced(network);
        let segments = Segments::new(&links);
        let goes_on = |done: f64| observer.progress(Phase::Topology, done).is_continue();
        let size = segments.all.len().min(MAX_SEGMENTS);
        let budget = if goes_on(0.0) { (self.effort * WORK_PER_SEGMENT * size as f64) as usize } else { 0 };
        let (mut gadgets, mut inserter) = (Gadgets::new(&links, &segments), Inserter::new(self.seed));
        let complete = |proposal: Proposal, inserter: &mut Inserter| {
            let (mut plane, mut missing) = proposal.embed_what_fits(&links, &segments);
            inserter.random.shuffle(&mut missing);
            inserter.insert_all(&mut plane, &links, &missing, check)?;
            improve(&mut plane, &links, inserter, budget, &goes_on);
            Ok(plane)
        };
        let first =
            gadgets.propose(&mut inserter.random, &mut 0, budget.saturating_mul(FIRST_SUBGRAPH_BUDGETS), &goes_on);
        let mut best = Candidate::new(complete(first, &mut inserter)?, &links);
        while best.plane.crossings > 0 && inserter.work < budget && goes_on(inserter.work as f64 / budget as f64) {
            let plane =
                complete(gadgets.propose(&mut inserter.random, &mut inserter.work, budget, &goes_on), &mut inserter)?;
            if plane.crossings <= best.plane.crossings {
                inserter.work += RESTORE_WORK * links.ends.len();
                best = std::cmp::min_by_key(best, Candidate::new(plane, &links), Candidate::cost);
            }
        }
        Ok(finish(best.plane, &links, &|plane| face_lengths(plane, &links), OUTER_FACES))
    }
}

/// The result of a try, with the whole network in it.
struct Candidate {
    plane: Plane,
    /// The length of the longest face that can be the outer one.
    outline: i64,
}

impl Candidate {
    fn new(mut plane: Plane, links: &Links) -> Self {
        restore(&mut plane, links);
        let lengths = face_lengths(&plane, links);
        let outline = plane.darts().filter(|&dart| plane.level(dart) == 0).map(|dart| lengths[dart]).max();
        Self { plane, outline: outline.unwrap_or(0) }
    }

    fn cost(&self) -> (usize, i64) {
        (self.plane.crossings, -self.outline)
    }
}
