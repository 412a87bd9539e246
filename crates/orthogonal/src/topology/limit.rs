//! Decides when a search for an embedding stops without one: if it is cancelled, or the crossings are too many.

use std::collections::BTreeSet;

use tierline_stages::tsm::Network;
use tierline_stages::{Error, Observer, Phase, report};

/// The crossings that any network may have, and how many more for each edge. A crossing takes about 1.5 kB and 20 µs
/// in the later phases, and a drawing with this many shows nothing.
const BASE_CROSSINGS: usize = 300_000;
const CROSSINGS_PER_EDGE: usize = 2;

/// Fewer insertions than this say little about the rest.
const LEAST_SAMPLE: usize = 100;

/// With at least [`DENSE`] edges for each vertex, a simple graph has m³ / (29 n²) crossings or more (Ackerman 2019).
const DENSE: f64 = 7.0;
const CROSSING_LEMMA_DIVISOR: f64 = 29.0;

#[derive(Clone, Copy)]
pub(super) struct Limit<'a> {
    observer: &'a dyn Observer,
    crossings: usize,
    edges: usize,
}

impl<'a> Limit<'a> {
    /// Fails if the counts of vertices and edges prove that `network` has too many crossings.
    pub(super) fn new(network: &Network, observer: &'a dyn Observer) -> Result<Self, Error> {
        let (vertices, edges) = (network.vertices().len() as f64, network.edges().len());
        let limit = Self { observer, crossings: BASE_CROSSINGS + CROSSINGS_PER_EDGE * edges, edges };
        if edges as f64 >= DENSE * vertices && edges > 0 {
            let pairs = network.edges().iter().map(|[a, b]| (a.vertex.min(b.vertex), a.vertex.max(b.vertex)));
            let simple = pairs.collect::<BTreeSet<_>>().len() as f64;
            if simple >= DENSE * vertices {
                limit.check((simple * simple * simple / (CROSSING_LEMMA_DIVISOR * vertices * vertices)) as usize)?;
            }
        }
        Ok(limit)
    }

    /// Fails if the observer cancels, or if `done` of `all` insertions have made so many `crossings` that the rest will
    /// pass the limit. Later edges cross no fewer than earlier ones.
    pub(super) fn after_insertion(&self, crossings: usize, done: usize, all: usize) -> Result<(), Error> {
        if done < LEAST_SAMPLE {
            return Ok(());
        }
        report(self.observer, Phase::Topology, 0.0)?;
        self.check((crossings as f64 * all as f64 / done as f64) as usize)
    }

    fn check(&self, crossings: usize) -> Result<(), Error> {
        let Self { crossings: most, edges, .. } = *self;
        if crossings <= most {
            return Ok(());
        }
        Err(Error::TooDense(format!("its {edges} edges would cross more than {most} times, which is the limit")))
    }
}
