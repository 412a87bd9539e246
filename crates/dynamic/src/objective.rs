//! Weighs drawings that follow the same earlier one: how far their nodes have moved against how well they read.

use tierline_graph::{Drawing, NodeId, Point};

use crate::Drafter;
use crate::matching::{Matching, is_same_size};
use crate::mend::{self, Mended};

pub(crate) fn env(name: &str, default: f64) -> f64 {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}

/// Mai's objective: of the drawings with the fewest flaws, that with the least weighted sum of movement and clutter,
/// each as a share of what the last one has.
pub(crate) fn best(matching: &Matching<'_>, drafter: &dyn Drafter, mut candidates: Vec<Mended>) -> Drawing {
    let fewest = candidates.iter().map(|candidate| candidate.flaws).min().unwrap_or(0);
    candidates.retain(|candidate| candidate.flaws == fewest);
    let measure = |drawing: &Drawing| [movement(matching, drawing), drafter.clutter(matching.graph, drawing)];
    let mut index = 0;
    if candidates.len() > 1 {
        let figures: Vec<[f64; 2]> = candidates.iter().map(|candidate| measure(&candidate.drawing)).collect();
        let (weight, [movement, clutter]) = (matching.graph.options().stability(), figures[figures.len() - 1]);
        let cost =
            |at: usize| weight * figures[at][0] / (movement + 1.0) + (1.0 - weight) * figures[at][1] / (clutter + 1.0);
        index = (0..figures.len()).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
    }
    candidates.swap_remove(index).drawing
}

/// The movement, which is seen once, and the clutter and blemishes, which stay through later edits, in one figure.
pub(crate) fn lasting_cost(matching: &Matching<'_>, drafter: &dyn Drafter, drawing: &Drawing) -> f64 {
    let graph = matching.graph;
    let faults = drafter.clutter(graph, drawing)
        + env("B", 100.0) * drafter.blemishes(graph, drawing) as f64
        + env("X", 0.0) * drafter.crossings(graph, drawing) as f64;
    mend::movement_price(graph) * movement(matching, drawing) + env("G", 3.0) * faults
}

/// The summed distances of the nodes from their former places, apart from a shift of them all.
pub(crate) fn movement(matching: &Matching<'_>, drawing: &Drawing) -> f64 {
    let shift = median(steps(matching, drawing).map(|(_, step)| step));
    steps(matching, drawing).map(|(node, step)| step.distance(shift) * mend::inertia(matching.graph, node)).sum()
}

/// The shift of `drawing` that brings the leaves with a new size back to their places, or without any, most nodes.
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
