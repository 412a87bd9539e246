//! Lays a small drawing out again in its own arrangement, as a person would redraw it, and decides when that is better
//! than mending. It takes up to five layouts, and usually two.

use tierline_graph::{Drawing, Graph, IncrementalStrategy, NodeId, Point};
use tierline_pipeline::Error;

use crate::backward_edges;
use crate::job::{Job, Reordering, in_arrangement};
use crate::matching::Matching;
use crate::mend::{GiveUp, Mended, Origin, movement_price};
use crate::objective::{median, movement, steps};

/// With more nodes or edges than this, nobody sees a drawing as a whole, and mending is much quicker.
const MOST_ELEMENTS: usize = 300;

/// With more crossings than this, a drawing has little symmetry to keep, and a new layout moves much for no gain.
const MOST_CROSSINGS: u64 = 6;

/// A node that is no further than this from its former place has not moved.
const STILL: f64 = 1.0;

/// What a blemish, a crossing and a unit of the drafter's clutter cost, in units of one node's movement. The first two
/// are high because they stay through later edits, while a movement is seen only once.
const BLEMISH_COST: f64 = 1000.0;
const CROSSING_COST: f64 = 1000.0;
const CLUTTER_COST: f64 = 0.5;

/// The figures by which the readability of a drawing is judged.
struct Readability {
    blemishes: Vec<String>,
    crossings: u64,
    clutter: f64,
}

struct Candidate {
    result: Mended,
    readability: Readability,
    /// The movement of the nodes, multiplied by its price.
    movement: f64,
}

/// Whether the options allow tidying. Pins and the orthogonal algorithm need mending.
pub(crate) fn is_allowed(job: &Job<'_>) -> bool {
    let (graph, options) = (job.graph, job.graph.options());
    let is_wanted = match options.incremental_strategy() {
        IncrementalStrategy::Auto => graph.nodes().len().max(graph.edges().len()) <= MOST_ELEMENTS,
        strategy => strategy == IncrementalStrategy::Tidy,
    };
    is_wanted
        && options.stability() < 1.0
        && job.levels.all().iter().all(|level| level.flow.is_some() && !level.has_pinned_nodes)
}

/// The tidied drawing, or under `Auto` a mended one if that is better. If the earlier drawing [was tidy](was_tidy), the
/// new one is tidied too, unless the edit only adds edges. Any other drawing is mended as long as that adds no crossing
/// and no blemish.
pub(crate) fn draw(job: &Job<'_>, matching: &Matching<'_>, origin: Origin) -> Result<Mended, Error> {
    if job.graph.options().incremental_strategy() == IncrementalStrategy::Tidy {
        return Ok(tidy(job, matching)?.result);
    }
    let (before, mut tidied) = (Readability::of(job, matching.old.graph, matching.old.drawing), None);
    if !matching.has_only_new_edges() && before.crossings <= MOST_CROSSINGS && was_tidy(job, matching)? {
        let candidate = tidy(job, matching)?;
        if !moves_constrained_node(matching, &candidate.result.drawing) {
            return Ok(candidate.result);
        }
        tidied = Some(candidate);
    }
    let untidied = match job.mended(matching, origin, GiveUp::WhenUnpromising)?.filter(|mended| mended.flaws == 0) {
        Some(mended) => Candidate::new(job, matching, mended),
        None => Candidate::new(job, matching, job.guided(matching)?),
    };
    let backward = |candidate: &Candidate| backward_edges::count(matching, &job.levels, &candidate.result.drawing);
    if untidied.readability.is_no_worse_than(&before) && backward(&untidied) == 0 {
        return Ok(untidied.result);
    }
    let tidied = tidied.map_or_else(|| tidy(job, matching), Ok)?;

    // Among many crossings, one more hardly shows.
    let weight = MOST_CROSSINGS as f64 / before.crossings.max(MOST_CROSSINGS) as f64;
    let rank = |candidate: &Candidate| (backward(candidate), candidate.cost(weight));
    Ok(if rank(&untidied) <= rank(&tidied) { untidied.result } else { tidied.result })
}

/// The best of up to three layouts in the earlier arrangement. As long as crossings remain, each allows more reordering
/// than the one before.
fn tidy(job: &Job<'_>, matching: &Matching<'_>) -> Result<Candidate, Error> {
    let lay_out = |reordering| Ok::<_, Error>(Candidate::new(job, matching, job.tidied(matching, reordering)?));
    let mut best = lay_out(Reordering::None)?;
    for reordering in [Reordering::Newcomers, Reordering::All] {
        if best.readability.crossings == 0 {
            break;
        }
        let other = lay_out(reordering)?;
        if other.readability.crossings < best.readability.crossings && other.cost(1.0) < best.cost(1.0) {
            best = other;
        }
    }
    Ok(best)
}

/// Whether the earlier graph, laid out in its own arrangement, gives the earlier drawing. Then tidying changes only
/// what the edit causes. It does not if the drawing was moved by hand or came from elsewhere.
fn was_tidy(job: &Job<'_>, matching: &Matching<'_>) -> Result<bool, Error> {
    let old = matching.old;
    let itself = Matching::new(old.graph, old.graph, old.drawing);
    match in_arrangement(&itself, job.drafter, Reordering::None) {
        Ok(again) => Ok(movement(&itself, &again) <= STILL * old.graph.nodes().len() as f64),
        Err(Error::Cancelled) => Err(Error::Cancelled),
        // A graph that was read back from a result need not be fit for a layout.
        Err(_) => Ok(false),
    }
}

fn moves_constrained_node(matching: &Matching<'_>, drawing: &Drawing) -> bool {
    let shift = median(steps(matching, drawing).map(|(_, step)| step));
    steps(matching, drawing).any(|(node, step): (NodeId, Point)| {
        matching.graph[node].options().movement_constraint() > 0.0 && step.distance(shift) > STILL
    })
}

impl Readability {
    fn is_no_worse_than(&self, earlier: &Self) -> bool {
        self.crossings <= earlier.crossings && self.blemishes.iter().all(|blemish| earlier.blemishes.contains(blemish))
    }

    fn of(job: &Job<'_>, graph: &Graph, drawing: &Drawing) -> Self {
        Self {
            blemishes: job.drafter.blemishes(graph, drawing),
            crossings: job.drafter.crossings(graph, drawing),
            clutter: job.drafter.clutter(graph, drawing),
        }
    }
}

impl Candidate {
    fn new(job: &Job<'_>, matching: &Matching<'_>, result: Mended) -> Self {
        let movement = movement_price(job.graph) * movement(matching, &result.drawing);
        Self { readability: Readability::of(job, job.graph, &result.drawing), movement, result }
    }

    /// The movement, plus the readability's cost times `weight`.
    fn cost(&self, weight: f64) -> f64 {
        let Readability { blemishes, crossings, clutter } = &self.readability;
        self.movement
            + weight
                * (BLEMISH_COST * blemishes.len() as f64 + CROSSING_COST * *crossings as f64 + CLUTTER_COST * clutter)
    }
}
