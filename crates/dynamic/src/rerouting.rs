//! Follows an earlier drawing under routing alone: tells the router which parts of that drawing still apply, so that it
//! draws only the edges that a change affects.

use std::collections::HashSet;

use tierline_graph::{
    Algorithm, Derivation, Drawing, EdgeId, Graph, IncrementalStrategy, LayoutOptions, NodeId, Point, PortId, Spacing,
};
use tierline_pipeline::{Earlier, Error, Guide};

use crate::excerpt::end_nodes;
use crate::frame::EPSILON;
use crate::levels::Levels;
use crate::matching::Matching;
use crate::mend::Origin;
use crate::{Drafter, Flaw, Guidance};

/// Each repair checks the whole drawing again.
const MOST_REPAIRS: usize = 8;

/// Whether a root with these `options` is only routed, and is to stay close to an earlier drawing.
pub(crate) fn applies(options: &LayoutOptions) -> bool {
    options.algorithm() == Algorithm::Route && options.stability() > 0.0
}

/// The first drawing of a graph whose root is only routed. Edges are rounded and cut off at outlines after their routes
/// were judged, so the drawing is checked. Those with a flaw are routed again, and what remains is warned of.
pub(crate) fn fresh(graph: &Graph, drafter: &dyn Drafter) -> Result<Drawing, Error> {
    let mut drawing = drafter.run_phases(graph, None)?;
    let unreported = |drawing: &Drawing| {
        let is_named = |name: &String| {
            let quoted = format!("\"{name}\"");
            drawing.warnings().iter().any(|warning| warning.contains(&quoted))
        };
        let mut flaws = drafter.flaws(graph, drawing);
        flaws.retain(|flaw| !flaw.elements.iter().any(is_named));
        flaws
    };
    let mut flaws = unreported(&drawing);
    let named: HashSet<&str> = flaws.iter().flat_map(|flaw| &flaw.elements).map(String::as_str).collect();
    let suspects: Vec<EdgeId> = graph.edges().filter(|&edge| named.contains(graph[edge].name())).collect();
    for edge in suspects.into_iter().take(MOST_REPAIRS) {
        let mut trial = drawing.clone();
        if flaws.is_empty() || !drafter.route(graph, &mut trial, &[edge])?.is_empty() {
            continue;
        }
        let left = unreported(&trial);
        if left.len() < flaws.len() {
            (drawing, flaws) = (trial, left);
        }
    }
    Ok(warned(drawing, &flaws))
}

/// The drawing of a graph whose root is only routed, after an earlier one.
pub(crate) fn follow(matching: &Matching<'_>, origin: Origin, drafter: &dyn Drafter) -> Result<Drawing, Error> {
    let graph = matching.graph;
    let route = |flawed: &HashSet<&str>| {
        let mut guide = Guide::new(graph);
        guide.earlier = Some(earlier(matching, flawed));
        drafter.run_phases(graph, Some((&guide, Guidance::Previous)))
    };
    let mut drawing = route(&HashSet::new())?;
    // A drawing from a file may hold invalid routes, and has no warnings that name them. So the result is checked.
    if origin == Origin::Unknown && matching.old.drawing.warnings().is_empty() && drawing.warnings().is_empty() {
        let flaws = drafter.flaws(graph, &drawing);
        if !flaws.is_empty() {
            let redrawn = route(&flaws.iter().flat_map(|flaw| &flaw.elements).map(String::as_str).collect())?;
            drawing = if drafter.flaws(graph, &redrawn).is_empty() { redrawn } else { warned(drawing, &flaws) };
        }
    }
    let has_stayed = |edge: EdgeId| {
        matching.edges[edge.index()].is_some_and(|old| drawing.routes(edge).eq(matching.old.drawing.routes(old)))
    };
    let is_in_place = |node: NodeId| {
        matching.nodes[node.index()].is_some_and(|old| drawing.node(node) == matching.old.drawing.node(old))
    };
    let derivation = if graph.edges().all(has_stayed) && graph.nodes().skip(1).all(is_in_place) {
        Derivation::Unchanged
    } else if matches!(graph.options().incremental_strategy(), IncrementalStrategy::Relayout | IncrementalStrategy::Mai)
    {
        return drafter.run_phases(graph, None);
    } else {
        Derivation::Mended
    };
    drawing.set_derivation(derivation);
    Ok(drawing)
}

fn warned(mut drawing: Drawing, flaws: &[Flaw]) -> Drawing {
    for flaw in flaws {
        drawing.warn(&flaw.message);
    }
    drawing
}

/// What the earlier drawing has of the new graph, without the edges that have the `flawed` names.
fn earlier(matching: &Matching<'_>, flawed: &HashSet<&str>) -> Earlier {
    let (graph, old) = (matching.graph, matching.old);
    let (levels, old_levels) = (Levels::new(graph), Levels::new(old.graph));
    let (mut drawing, mut unchanged) = (Drawing::new(graph), vec![false; graph.nodes().len()]);
    // By node: whether the edges in it, or around a leaf, are drawn by the same rules as before.
    let mut has_same_rules = unchanged.clone();
    for (node, before) in graph.nodes().filter_map(|node| Some((node, matching.nodes[node.index()]?))) {
        let around = graph[node].parent().is_none_or(|parent| has_same_rules[parent.index()]);
        let is_leaf = graph[node].children().is_empty();
        has_same_rules[node.index()] =
            around && (is_leaf || route_alike(&levels.of(node).options, &old_levels.of(before).options));
        unchanged[node.index()] = is_unchanged(matching, node, before);
        if unchanged[node.index()] {
            old.copy_node(before, graph, node, &mut drawing);
        } else {
            drawing.set_node(node, old.drawing.node(before));
        }
    }
    for edge in graph.edges().filter(|&edge| flawed.is_empty() || !flawed.contains(graph[edge].name())) {
        let may_stay = |_: &EdgeId| end_nodes(graph, edge).all(|node| has_same_rules[node.index()]);
        if let Some(before) = matching.unchanged_edge(edge).filter(may_stay) {
            old.copy_edge(before, graph, edge, &mut drawing);
        }
    }
    for warning in old.drawing.warnings() {
        drawing.warn(warning);
    }
    let removed = old.graph.nodes().filter(|node| matching.new_nodes[node.index()].is_none());
    Earlier { drawing, unchanged, removed: removed.map(|node| old.drawing.node(node)).collect() }
}

/// Whether `node` has the outline, spacings and ports that it had. Under routing alone, the given position of any port
/// counts too.
fn is_unchanged(matching: &Matching<'_>, node: NodeId, before: NodeId) -> bool {
    let (graph, old) = (matching.graph, matching.old);
    let has_stayed = |(&port, &earlier): (&PortId, &PortId)| {
        let (given, drawn) = (graph[port].position(), old.drawing.port(earlier).origin());
        let is_as_drawn = |at: Point| at.distance(drawn - old.drawing.node(before).origin()) <= 2.0 * EPSILON;
        given == old.graph[earlier].position() || given.is_none_or(|at| at == Point::default() || is_as_drawn(at))
    };
    let (own, earlier) = (&graph[node], &old.graph[before]);
    matching.is_unchanged(node)
        && own.style().shape() == earlier.style().shape()
        && own.options().individual_spacing().map(distances) == earlier.options().individual_spacing().map(distances)
        && own.ports().iter().zip(earlier.ports()).all(has_stayed)
}

/// Whether two sets of options ask the same of edges and their labels.
fn route_alike(a: &LayoutOptions, b: &LayoutOptions) -> bool {
    let rules = |options: &LayoutOptions| {
        (options.edge_routing(), options.direction(), options.merge_edges(), options.label_side())
    };
    rules(a) == rules(b)
        && a.center_label_layer() == b.center_label_layer()
        && distances(a.spacing()) == distances(b.spacing())
}

/// The spacings that edges and their labels keep.
fn distances(spacing: Spacing) -> [f64; 7] {
    [
        spacing.edge_edge(),
        spacing.edge_edge_between_layers(),
        spacing.edge_node(),
        spacing.edge_node_between_layers(),
        spacing.node_self_loop(),
        spacing.edge_label(),
        spacing.label_label(),
    ]
}
