//! Chooses how to get from an earlier drawing to the next: by tidying or mending it, by a guided layout, or afresh.

use tierline_graph::{Algorithm, Drawing, EdgeId, Graph, IncrementalStrategy, NodeId};
use tierline_pipeline::Error;

use crate::job::Job;
use crate::matching::Matching;
use crate::mend::{GiveUp, Mended, Origin};
use crate::objective::{Defects, best, defects};
use crate::{Drafter, tidy};

/// From this weight of stability on, a whole new layout never makes up for its movement, and is not tried.
const MEND_ONLY_STABILITY: f64 = 0.75;

/// Lays out `graph` with its pinned nodes in their places, and close to the `previous` drawing of an earlier graph.
///
/// Nodes, ports and edges are matched by name. An unchanged graph gives an unchanged drawing, unless its
/// [stability](tierline_graph::LayoutOptions::stability) is 0.
///
/// # Errors
/// Those of the `drafter`.
///
/// # Panics
/// If the previous drawing is not one of the graph beside it.
pub fn draw(graph: &Graph, previous: Option<(&Graph, &Drawing)>, drafter: &dyn Drafter) -> Result<Drawing, Error> {
    match previous {
        Some((old, drawing)) => redraw(&Matching::new(graph, old, drawing), Origin::Unknown, drafter),
        None if graph.options().algorithm() == Algorithm::Route => crate::rerouting::fresh(graph, drafter),
        None if graph.nodes().all(|node| !graph[node].options().pinned()) => drafter.run_phases(graph, None),
        None => Ok(Job::new(graph, drafter, Origin::Unknown)?.fresh()?.drawing),
    }
}

/// Whether a node or an edge has changed within a group whose algorithm only arranges. Mending would not keep a tree
/// tidy or a packing tight, and those algorithms follow former positions themselves.
fn changes_arrangement(job: &Job<'_>, matching: &Matching<'_>) -> bool {
    let (graph, old) = (matching.graph, matching.old.graph);
    let mut is_within = vec![false; graph.nodes().len()];
    for node in graph.nodes() {
        is_within[node.index()] = job.levels.of(node).options.algorithm().only_arranges()
            || graph[node].parent().is_some_and(|parent| is_within[parent.index()]);
    }
    let was_within = |node: NodeId| matching.new_nodes[node.index()].is_some_and(|new| is_within[new.index()]);
    let is_changed = |node: NodeId| {
        let former = matching.nodes[node.index()].map(|former| old[former].children().len());
        !matching.is_unchanged(node) || former != Some(graph[node].children().len())
    };
    let is_inner = |&edge: &EdgeId| is_within[graph.container(edge).index()];
    is_within.contains(&true)
        && (graph.nodes().any(|node| is_within[node.index()] && is_changed(node))
            || graph.edges().filter(is_inner).any(|edge| matching.edges[edge.index()].is_none())
            || graph.edges().filter(is_inner).count()
                != old.edges().filter(|&edge| was_within(old.container(edge))).count())
}

pub(crate) fn redraw(matching: &Matching<'_>, origin: Origin, drafter: &dyn Drafter) -> Result<Drawing, Error> {
    if crate::rerouting::applies(matching.graph.options()) {
        return crate::rerouting::follow(matching, origin, drafter);
    }
    let (job, options) = (Job::new(matching.graph, drafter, origin)?, matching.graph.options());
    // The given positions outrank any former ones.
    if job.is_fixed() {
        return Ok(job.fresh()?.drawing);
    }
    let is_usable = matching.is_usable() && (origin != Origin::Unknown || !matching.runs_another_way(&job.levels));
    if options.stability() == 0.0 || job.levels.is_only_routed() || !is_usable {
        let mut drawing = job.fresh()?.drawing;
        if options.stability() > 0.0 && !job.levels.is_only_routed() && origin == Origin::Unknown {
            drawing
                .warn("the previous drawing is not followed: it shares no node, direction or algorithm with this one");
        }
        return Ok(drawing);
    }
    let may_mend = match options.incremental_strategy() {
        IncrementalStrategy::Relayout | IncrementalStrategy::Mai => false,
        IncrementalStrategy::Mend => true,
        _ => !changes_arrangement(&job, matching),
    };
    let mut candidates = if tidy::is_allowed(&job) && job.mended(matching, origin, GiveUp::OnAnyChange)?.is_none() {
        vec![tidy::draw(&job, matching, origin)?]
    } else {
        let mended =
            job.mended(matching, origin, if may_mend { GiveUp::WhenUnpromising } else { GiveUp::OnAnyChange })?;
        // Pinned nodes may force flaws. Those are no reason to redraw a graph that has not changed.
        let is_forced = job.levels.has_pinned_nodes()
            && matching.graph.constraints().len() <= matching.old.graph.constraints().len()
            && origin != Origin::OtherOptions;
        let is_final = |mended: &Mended| match mended.is_untouched {
            true => mended.flaws == 0 || is_forced,
            false => {
                defects(&job, matching, mended) == Defects::default() && options.stability() >= MEND_ONLY_STABILITY
            }
        };
        match mended {
            Some(mended) if is_final(&mended) => return Ok(mended.drawing),
            mended => mended.into_iter().chain([job.guided(matching)?]).collect(),
        }
    };
    if options.stability() < MEND_ONLY_STABILITY && may_mend {
        candidates.push(job.fresh()?);
    }
    Ok(best(&job, matching, candidates))
}
