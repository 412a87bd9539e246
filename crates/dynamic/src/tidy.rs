//! Decides whether a drawing is laid out again in its own arrangement, as a person would redraw it, and does so.

use tierline_graph::{Drawing, IncrementalStrategy};
use tierline_pipeline::Error;

use crate::job::{Job, in_arrangement};
use crate::matching::Matching;
use crate::mend::Mended;
use crate::objective::{env, lasting_cost, median, movement, steps};

/// With more nodes or edges than this, nobody sees a drawing as a whole, and mending is much quicker.
const MOST_ELEMENTS: usize = 300;

/// Whether the options allow it. Pins and the orthogonal algorithm need mending.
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

/// The layout in the earlier order, or in a changed one if that saves enough crossings.
pub(crate) fn draw(job: &Job<'_>, matching: &Matching<'_>) -> Result<Mended, Error> {
    let ordered = job.tidied(matching, true)?;
    let crossings = |result: &Mended| job.drafter.crossings(job.graph, &result.drawing);
    let before = crossings(&ordered);
    if before == 0 {
        return Ok(ordered);
    }
    let free = job.tidied(matching, false)?;
    let cost = |result: &Mended| lasting_cost(matching, job.drafter, &result.drawing);
    Ok(if crossings(&free) < before && cost(&free) < cost(&ordered) { free } else { ordered })
}

/// Whether `tidied` differs from the earlier drawing only by what the edit has caused. It does if the earlier graph,
/// laid out in the same way, gives the earlier drawing; so not if that was moved by hand or came from elsewhere.
pub(crate) fn follows_from_edit(job: &Job<'_>, matching: &Matching<'_>, tidied: &Drawing) -> Result<bool, Error> {
    let (graph, old) = (job.graph, matching.old);
    let shift = median(steps(matching, tidied).map(|(_, step)| step));
    let is_held = |(node, step): (_, tierline_graph::Point)| {
        let node: tierline_graph::NodeId = node;
        graph[node].options().movement_constraint() > 0.0 && step.distance(shift) > 1.0
    };
    if steps(matching, tidied).any(is_held) {
        return Ok(false);
    }
    let itself = Matching::new(old.graph, old.graph, old.drawing);
    let again = match in_arrangement(&itself, job.drafter, true) {
        Ok(again) => again,
        Err(Error::Cancelled) => return Err(Error::Cancelled),
        // A graph that was read back from a result need not be fit for a layout.
        Err(_) => return Ok(false),
    };
    let mean = movement(&itself, &again) / old.graph.nodes().len() as f64;
    let c = job.drafter.crossings(old.graph, old.drawing);
    if env("D", 0.0) > 0.0 {
        eprintln!(
            "replay {mean:.1} crossings {c} moved {:.0}",
            movement(matching, tidied) / graph.nodes().len() as f64
        );
    }
    Ok(mean <= env("R", 1.0) && (c as f64) <= env("T", 6.0))
}
