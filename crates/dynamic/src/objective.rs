//! Weighs drawings that follow the same earlier one: how far their nodes have moved against how well they read.

use tierline_graph::{Drawing, NodeId, Point};

use crate::backward_edges;
use crate::job::Job;
use crate::matching::{Matching, is_same_size};
use crate::mend::{self, Mended};

/// What rules a drawing out, however little it moves. The first field counts most.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Defects {
    flaws: usize,
    /// The new edges that point backward although they close no cycle.
    backward_edges: usize,
}

/// The two terms of the objective.
#[derive(Clone, Copy)]
struct Figures {
    movement: f64,
    clutter: f64,
}

/// The defects of `result`. In a graph with pinned nodes, backward edges do not count, since pins may force them.
pub(crate) fn defects(job: &Job<'_>, matching: &Matching<'_>, result: &Mended) -> Defects {
    let has_pins = job.levels.has_pinned_nodes();
    let backward_edges = if has_pins { 0 } else { backward_edges::count(matching, &job.levels, &result.drawing) };
    Defects { flaws: result.flaws, backward_edges }
}

/// Mai's objective. Among the drawings with the fewest defects, it takes the one with the least weighted sum of
/// movement and clutter. Both are measured relative to the last of those candidates.
pub(crate) fn best(job: &Job<'_>, matching: &Matching<'_>, mut candidates: Vec<Mended>) -> Drawing {
    if candidates.len() > 1 {
        let counts: Vec<Defects> = candidates.iter().map(|candidate| defects(job, matching, candidate)).collect();
        let mut is_fewest = counts.iter().map(|count| Some(count) == counts.iter().min());
        candidates.retain(|_| is_fewest.next() == Some(true));
    }
    let measure = |drawing: &Drawing| Figures {
        movement: movement(matching, drawing),
        clutter: job.drafter.clutter(matching.graph, drawing),
    };
    let mut index = 0;
    if candidates.len() > 1 {
        let figures: Vec<Figures> = candidates.iter().map(|candidate| measure(&candidate.drawing)).collect();
        let (weight, last) = (matching.graph.options().stability(), figures[figures.len() - 1]);
        let cost = |at: usize| {
            weight * figures[at].movement / (last.movement + 1.0)
                + (1.0 - weight) * figures[at].clutter / (last.clutter + 1.0)
        };
        index = (0..figures.len()).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
    }
    candidates.swap_remove(index).drawing
}

/// The summed distances of the nodes from their former places, apart from a shift of them all.
pub(crate) fn movement(matching: &Matching<'_>, drawing: &Drawing) -> f64 {
    let shift = median(steps(matching, drawing).map(|(_, step)| step));
    steps(matching, drawing).map(|(node, step)| step.distance(shift) * mend::inertia(matching.graph, node)).sum()
}

/// The shift of `drawing` that brings the resized leaves back to their former places. If no leaf was resized, it does
/// so for the median of all nodes.
pub(crate) fn shift_back(matching: &Matching<'_>, drawing: &Drawing) -> Point {
    let is_resized = |node: NodeId| {
        let has_new_size =
            matching.former[node.index()].is_some_and(|old| !is_same_size(old.size(), drawing.node(node).size()));
        has_new_size && matching.graph[node].children().is_empty()
    };
    let has_resized = matching.graph.nodes().any(is_resized);
    median(steps(matching, drawing).filter(|&(node, _)| !has_resized || is_resized(node)).map(|(_, step)| step))
}

/// How far the centre of each node that has a former place would have to move to get back there.
pub(crate) fn steps(matching: &Matching<'_>, drawing: &Drawing) -> impl Iterator<Item = (NodeId, Point)> {
    let step = |node: NodeId| Some((node, matching.former[node.index()]?.center() - drawing.node(node).center()));
    matching.graph.nodes().skip(1).filter_map(step)
}

/// The median of each coordinate.
pub(crate) fn median(steps: impl Iterator<Item = Point>) -> Point {
    let (mut xs, mut ys): (Vec<f64>, Vec<f64>) = steps.map(|step| (step.x, step.y)).unzip();
    let [x, y] = [&mut xs, &mut ys].map(|values| match values.len() {
        0 => 0.0,
        count => *values.select_nth_unstable_by(count / 2, f64::total_cmp).1,
    });
    Point::new(x, y)
}
