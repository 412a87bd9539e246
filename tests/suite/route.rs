//! Routing among nodes that stay where they are: of some edges in a drawing, and of all with `Algorithm::Route`.

use rayon::prelude::*;
use tierline::pipeline::Random;
use tierline::*;
use tierline_samples::{Features, awkward};

const NONE: Features = Features { ports: false, nesting: false, labels: false, rules: false, options: false };
const ALL: Features = Features { ports: true, nesting: true, labels: true, rules: false, options: true };

/// The first fault in which none of the `excused` edges has a part.
fn unreported_fault(graph: &Graph, drawing: &Drawing, excused: &[EdgeId]) -> Option<String> {
    let names: Vec<String> = excused.iter().map(|&edge| format!("edge {:?}", graph[edge].name())).collect();
    let mut faults = metrics::check(graph, drawing).into_iter().map(|fault| fault.to_string());
    faults.find(|fault| !names.iter().any(|name| fault.contains(name)))
}

/// Lays out each graph, and routes all or a few of its edges again. At most one in `rarity` may lack room.
fn assert_reroutes(name: &str, count: u64, rarity: usize, make: impl Fn(u64) -> Graph + Sync) {
    let factor = std::env::var("TIERLINE_SEEDS").map_or(1, |text| text.parse().unwrap());
    let outcome = |seed: u64| {
        let (graph, mut random) = (make(seed), Random::new(seed));
        let before = layout(&graph).ok().filter(|drawing| metrics::check(&graph, drawing).is_empty())?;
        let edges: Vec<EdgeId> = graph.edges().filter(|_| seed.is_multiple_of(3) || random.below(4) == 0).collect();
        let mut after = before.clone();
        edges.iter().for_each(|&edge| after.set_routes(edge, [[Point::default(); 2]]));
        let cramped = Engine::new().route_edges(&graph, &mut after, &edges).unwrap();
        assert!(graph.nodes().all(|node| before.node(node) == after.node(node)));
        for edge in graph.edges().filter(|edge| !edges.contains(edge)) {
            assert!(before.routes(edge).eq(after.routes(edge)) && before.junctions(edge) == after.junctions(edge));
            assert!(graph[edge].labels().iter().all(|&label| before.label(label) == after.label(label)));
        }
        let fault = unreported_fault(&graph, &after, &cramped);
        if fault.is_some() || !cramped.is_empty() {
            let path = format!("{}/reroute-{name}-{seed}.svg", env!("CARGO_TARGET_TMPDIR"));
            std::fs::write(path, render::svg(&graph, &after)).unwrap();
        }
        Some((fault.map(|fault| format!("{name}-{seed}: {fault}")), !cramped.is_empty()))
    };
    let outcomes: Vec<_> = (0..count * factor).into_par_iter().filter_map(outcome).collect();
    let faults: Vec<&str> = outcomes.iter().filter_map(|outcome| outcome.0.as_deref()).collect();
    assert!(faults.is_empty(), "{} invalid drawings:\n{}", faults.len(), faults[..faults.len().min(12)].join("\n"));
    let cramped = outcomes.iter().filter(|outcome| outcome.1).count();
    assert!(cramped * rarity <= outcomes.len(), "no room in {cramped} of {} drawings", outcomes.len());
}

#[test]
fn plain_edges_are_routed_again() {
    assert_reroutes("plain", 150, 50, |seed| awkward(seed, 20, NONE));
}

#[test]
fn edges_at_ports_are_routed_again() {
    assert_reroutes("ports", 150, 20, |seed| awkward(seed, 12, Features { ports: true, ..NONE }));
}

#[test]
fn nested_edges_are_routed_again() {
    assert_reroutes("nested", 150, 20, |seed| {
        awkward(seed, 14, Features { ports: seed % 2 == 0, nesting: true, ..NONE })
    });
}

#[test]
fn labelled_edges_are_routed_again() {
    assert_reroutes("labels", 150, 10, |seed| {
        awkward(seed, 10, Features { ports: seed % 2 == 0, labels: true, ..NONE })
    });
}

#[test]
fn edges_with_everything_are_routed_again() {
    assert_reroutes("everything", 200, 10, |seed| awkward(seed, 12, ALL));
}

#[test]
fn slanted_and_curved_edges_are_routed_again() {
    assert_reroutes("slanted", 200, 10, |seed| {
        let mut graph = awkward(seed, 12, if seed % 4 < 2 { NONE } else { ALL });
        graph.options_mut().set_edge_routing([EdgeRouting::Polyline, EdgeRouting::Splines][seed as usize % 2]);
        for node in graph.nodes().filter(|node| seed % 4 < 2 && node.index() % 3 == 1) {
            graph[node].style_mut().set_shape(Shape::Ellipse);
        }
        graph
    });
}
