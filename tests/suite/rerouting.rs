//! Routing alone after a previous drawing: only the edges that a change affects are drawn again.

use rayon::prelude::*;
use tierline::dynamic::{Document, Edit};
use tierline::pipeline::Random;
use tierline::*;
use tierline_samples::{awkward, with_positions};

use crate::route::{ALL, clean, placed};

/// Three rows of two nodes. An edge joins those of the first row, and one those of the second.
fn rows() -> (Graph, [NodeId; 6], [EdgeId; 2]) {
    let (mut graph, nodes) = placed([40.0, 240.0, 440.0].map(|y| [(40.0, y), (340.0, y)]).concat().try_into().unwrap());
    let edges = [0, 2].map(|first| graph.add_edge(format!("e{first}"), nodes[first], nodes[first + 1]));
    (graph, nodes, edges)
}

/// A drawing of `rows` in which the edges take detours that the router would not choose.
fn with_detours(graph: &Graph, edges: [EdgeId; 2]) -> Drawing {
    let mut drawing = clean(graph);
    for (edge, y) in edges.into_iter().zip([80.0, 280.0]) {
        let corners = [(60.0, y), (60.0, y + 50.0), (360.0, y + 50.0), (360.0, y)];
        drawing.set_routes(edge, [corners.map(Point::from)]);
    }
    drawing
}

fn changed(graph: &Graph, before: &Drawing, after: &Drawing) -> Vec<EdgeId> {
    graph.edges().filter(|&edge| !before.routes(edge).eq(after.routes(edge))).collect()
}

#[test]
fn a_drag_changes_the_edges_at_the_node_and_those_that_it_lands_on() {
    let (graph, nodes, edges) = rows();
    let before = with_detours(&graph, edges);
    for (node, position, expected, derivation) in [
        (nodes[4], (40.0, 440.0), &[][..], Derivation::Unchanged),
        (nodes[4], (140.0, 440.0), &[], Derivation::Mended),
        (nodes[0], (40.0, 20.0), &edges[..1], Derivation::Mended),
        (nodes[4], (180.0, 310.0), &edges[1..], Derivation::Mended),
    ] {
        let mut dragged = graph.clone();
        dragged[node].set_position(position);
        let after = layout_after(&dragged, &graph, &before).unwrap();
        assert_eq!((&changed(&graph, &before, &after)[..], after.derivation()), (expected, derivation));
        assert!(metrics::check(&dragged, &after).is_empty());
    }
}

#[test]
fn all_edges_are_routed_afresh_on_request() {
    let (graph, nodes, edges) = rows();
    let (before, mut dragged) = (with_detours(&graph, edges), graph.clone());
    dragged[nodes[4]].set_position((140.0, 440.0));
    let (mut unstable, mut relaid) = (dragged.clone(), dragged);
    unstable.options_mut().set_stability(0.0);
    relaid.options_mut().set_incremental_strategy(IncrementalStrategy::Relayout);
    for next in [unstable, relaid] {
        let after = layout_after(&next, &graph, &before).unwrap();
        assert_eq!((changed(&graph, &before, &after), after.derivation()), (edges.to_vec(), Derivation::Fresh));
    }
}

#[test]
fn edges_go_with_the_group_that_they_run_in() {
    let (mut graph, [group]) = placed([(20.0, 20.0)]);
    let [a, b] = [(20.0, 20.0), (120.0, 90.0)].map(|position| {
        let child = graph.add_node(group, format!("{position:?}"), (30.0, 30.0));
        graph[child].set_position(position);
        child
    });
    let edge = graph.add_edge("e", a, b);
    let (mut before, mut dragged) = (clean(&graph), graph.clone());
    let detour = [(70.0, 50.0), (90.0, 50.0), (90.0, 120.0), (140.0, 120.0)].map(Point::from);
    before.set_routes(edge, [detour]);
    dragged[group].set_position((70.0, 30.0));
    let after = layout_after(&dragged, &graph, &before).unwrap();
    assert_eq!(after.routes(edge).next().unwrap(), detour.map(|point| point + Point::new(50.0, 10.0)));
}

#[test]
fn a_document_reports_only_the_edges_of_a_dragged_node() {
    let mut document = Document::new(rows().0, &Engine::new()).unwrap();
    let changes = document.apply(&[Edit::pin("n2", Some(Point::new(60.0, 300.0)))], &Engine::new()).unwrap();
    assert_eq!(changes.nodes().redrawn(), ["n2"]);
    assert_eq!(changes.edges().redrawn(), ["e2"]);
    assert_eq!(document.drawing().derivation(), Derivation::Mended);
}

#[test]
fn drags_leave_no_fault_without_a_warning() {
    let factor = std::env::var("TIERLINE_SEEDS").map_or(1, |text| text.parse().unwrap());
    let fault = |seed: u64| {
        let (mut graph, mut random) = (with_positions(awkward(seed, 10, ALL), 2.0)?, Random::new(seed));
        let mut drawing = layout(&graph).unwrap();
        let again = layout_after(&graph, &graph, &drawing).unwrap();
        if drawing.warnings().is_empty() && again.derivation() != Derivation::Unchanged {
            return Some(format!("drag-{seed}: changes without an edit"));
        }
        for step in 0..3 {
            let (mut next, node) = (graph.clone(), graph.nodes().skip(1).nth(random.below(graph.nodes().len()))?);
            let way = Point::new(random.below(80) as f64, random.below(80) as f64);
            next[node].set_position(graph[node].position()? + way);
            (drawing, graph) = (layout_after(&next, &graph, &drawing).unwrap(), next);
            let is_warned = |name: &String| drawing.warnings().iter().any(|text| text.contains(&format!("{name:?}")));
            let mut faults = metrics::check(&graph, &drawing).into_iter();
            if let Some(fault) = faults.find(|fault| !fault.elements().iter().any(is_warned)) {
                return Some(format!("drag-{seed}, step {step}: {fault}"));
            }
        }
        None
    };
    let faults: Vec<String> = (0..100 * factor).into_par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_previous_drawing_adds_no_warning_about_layered_strategies() {
    let (mut graph, ..) = rows();
    graph.options_mut().set_placement_strategy(PlacementStrategy::Simple);
    let before = layout(&graph).unwrap();
    assert_eq!(layout_after(&graph, &graph, &before).unwrap().warnings(), before.warnings());
}
