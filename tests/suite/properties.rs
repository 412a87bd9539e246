//! Every generated graph gets a valid drawing, under every combination of strategies.
//!
//! `TIERLINE_SEEDS=n` multiplies the number of graphs. The drawing of the smallest failure is left in `target/tmp`.

use rayon::prelude::*;
use tierline::pipeline::Random;
use tierline::*;
use tierline_samples::{Features, awkward, flowchart};

pub(crate) const NONE: Features =
    Features { ports: false, nesting: false, labels: false, rules: false, options: false };
pub(crate) const ALL: Features = Features { ports: true, nesting: true, labels: true, rules: true, options: true };

/// The first fault, apart from port constraints that a warning says are not kept.
pub(crate) fn unreported_fault(graph: &Graph, drawing: &Drawing) -> Option<String> {
    use metrics::FaultKind::{PortMoved, PortOrder, PortSide};
    let is_named = |name: &String| drawing.warnings().iter().any(|warning| warning.contains(&format!("port {name:?}")));
    let is_reported = |fault: &metrics::Fault| {
        matches!(fault.kind(), PortSide | PortOrder | PortMoved) && fault.elements().iter().any(is_named)
    };
    metrics::check(graph, drawing).iter().find(|fault| !is_reported(fault)).map(ToString::to_string)
}

/// How many of the three kinds of rule on layers `graph` has: shared layers, first and last layers, and partitions.
fn kinds_of_layer_rules(graph: &Graph) -> usize {
    let any_node = |has: fn(&NodeOptions) -> bool| graph.nodes().any(|node| has(graph[node].options()));
    usize::from(graph.constraints().iter().any(|rule| matches!(rule, Constraint::SameLayer(_))))
        + usize::from(any_node(|options| options.layer_constraint() != LayerConstraint::None))
        + usize::from(any_node(|options| options.partition().is_some()))
}

fn has_circular_order(graph: &Graph) -> bool {
    let orders = graph.constraints().iter().filter(|rule| matches!(rule, Constraint::Order(_)));
    let mut pairs: Vec<&[NodeId]> = orders.flat_map(|rule| rule.nodes().windows(2)).collect();
    while let Some(first) = pairs.iter().position(|pair| pairs.iter().all(|other| other[1] != pair[0])) {
        pairs.swap_remove(first);
    }
    !pairs.is_empty()
}

pub(crate) fn has_rules(graph: &Graph) -> bool {
    !graph.constraints().is_empty() || kinds_of_layer_rules(graph) > 0
}

/// Whether a layout may refuse `graph` as contradictory. Rules on layers of a single kind can always be kept.
pub(crate) fn may_contradict(graph: &Graph) -> bool {
    kinds_of_layer_rules(graph) > 1 || has_circular_order(graph)
}

pub(crate) fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("TIERLINE_SEEDS").map_or(1, |text| text.parse().unwrap())
}

fn assert_all_valid(name: &str, count: u64, make: impl Fn(u64) -> Graph + Sync) {
    let failure = |seed: u64| {
        let graph = make(seed);
        let (faults, picture) = match std::panic::catch_unwind(|| layout(&graph)) {
            Ok(Ok(drawing)) => (unreported_fault(&graph, &drawing)?, render::svg(&graph, &drawing)),
            Ok(Err(Error::Contradiction(_))) if may_contradict(&graph) => return None,
            Ok(Err(error)) => (error.to_string(), String::new()),
            Err(_) => ("panic".to_owned(), String::new()),
        };
        Some((if picture.is_empty() { 0 } else { graph.nodes().len() + graph.edges().len() }, seed, faults, picture))
    };
    let mut failures: Vec<_> = seeds(count).into_par_iter().filter_map(failure).collect();
    failures.sort();
    for (_, seed, _, picture) in failures.iter().take(12) {
        std::fs::write(format!("{}/{name}-{seed}.svg", env!("CARGO_TARGET_TMPDIR")), picture).unwrap();
    }
    let lines: Vec<String> = failures
        .iter()
        .take(12)
        .map(|(size, seed, fault, _)| format!("{name}-{seed} (size {size}): {fault}"))
        .collect();
    assert!(failures.is_empty(), "{} invalid drawings; the smallest:\n{}", failures.len(), lines.join("\n"));
}

#[test]
fn plain_graphs() {
    assert_all_valid("plain", 1000, |seed| awkward(seed, 25, NONE));
}

#[test]
fn flowcharts() {
    assert_all_valid("flowchart", 3000, |seed| flowchart(seed, 6 + seed as usize % 24));
}

#[test]
fn a_constraint_keeps_the_direction_of_a_group_without_inner_edges() {
    for seed in [3856, 13158] {
        let mut graph = awkward(seed, 16, Features { rules: true, ..ALL });
        choose_nesting(&mut graph, seed);
        assert_eq!(unreported_fault(&graph, &layout(&graph).unwrap()), None);
    }
}

#[test]
fn steep_edges_to_round_nodes_miss_their_neighbors() {
    let seeds = [4388, 5207, 8903, 11874, 14423];
    for graph in seeds.map(|seed| flowchart(seed, 6 + seed as usize % 24)) {
        assert_eq!(unreported_fault(&graph, &layout(&graph).unwrap()), None);
    }
}

#[test]
fn graphs_with_ports() {
    assert_all_valid("ports", 1500, |seed| awkward(seed, 14, Features { ports: true, ..NONE }));
}

#[test]
fn graphs_with_labels() {
    assert_all_valid("labels", 1500, |seed| awkward(seed, 12, Features { ports: seed % 2 == 0, labels: true, ..NONE }));
}

#[test]
fn graphs_with_rules() {
    assert_all_valid("rules", 1000, |seed| awkward(seed, 12, Features { ports: seed % 2 == 0, rules: true, ..NONE }));
}

#[test]
fn graphs_with_options() {
    assert_all_valid("options", 1000, |seed| {
        awkward(seed, 12, Features { ports: seed % 2 == 0, options: true, ..NONE })
    });
}

fn choose_nesting(graph: &mut Graph, choice: u64) {
    let options = graph.options_mut();
    match choice % 6 {
        0 => options.set_nesting(Nesting::Global),
        1 => options.set_nesting(Nesting::Global).set_stairs(true),
        2 => options.set_nesting(Nesting::Local).set_sweepiness(-1.0),
        3 => options.set_nesting(Nesting::Local).set_sweepiness(1.0),
        4 => options.set_nesting(Nesting::Local),
        _ => options,
    };
}

#[test]
fn nested_graphs() {
    assert_all_valid("nested", 2400, |seed| {
        let mut graph = awkward(seed, 20, Features { ports: seed / 6 % 2 == 0, nesting: true, ..NONE });
        choose_nesting(&mut graph, seed);
        graph
    });
}

#[test]
fn graphs_with_everything() {
    assert_all_valid("everything", 2400, |seed| {
        let mut graph = awkward(seed, 16, Features { rules: seed / 6 % 3 == 0, ..ALL });
        choose_nesting(&mut graph, seed);
        graph
    });
}

#[test]
fn every_combination_of_strategies() {
    use {CrossingStrategy as X, CycleStrategy as C, LayeringStrategy as L, PlacementStrategy as P};
    let cycles = [C::Greedy, C::GreedyModelOrder, C::DepthFirst, C::ModelOrder, C::Interactive];
    let layerings = [L::NetworkSimplex, L::LongestPath, L::LongestPathSource, L::CoffmanGraham, L::Interactive];
    let crossings = [X::Barycenter, X::Median, X::Interactive, X::None];
    let placements = [P::Straightening, P::BrandesKoepf, P::LinearSegments, P::NetworkSimplex, P::Simple];
    let routings = [EdgeRouting::Orthogonal, EdgeRouting::Polyline, EdgeRouting::Splines];
    fn next<T: Copy>(number: &mut usize, choices: &[T]) -> T {
        (choices[*number % choices.len()], *number /= choices.len()).0
    }
    assert_all_valid("strategies", 4500, |seed| {
        let features =
            [Features { ports: true, ..NONE }, Features { nesting: true, ..NONE }, ALL][seed as usize / 1500 % 3];
        let (mut graph, mut random) = (awkward(seed, 14, features), Random::new(seed));
        for node in graph.nodes().filter(|node| node.index() % 5 > 0) {
            graph[node].set_position((random.below(400) as f64, random.below(400) as f64));
        }
        choose_nesting(&mut graph, random.bits());
        let (number, rest) = (&mut (seed as usize), &mut (random.bits() as usize));
        use FixedAlignment::*;
        graph
            .options_mut()
            .set_cycle_strategy(next(number, &cycles))
            .set_layering_strategy(next(number, &layerings))
            .set_crossing_strategy(next(number, &crossings))
            .set_placement_strategy(next(number, &placements))
            .set_edge_routing(next(number, &routings))
            .set_layer_bound(2_u32)
            .set_refinement(next(rest, &[Refinement::Sifting, Refinement::GreedySwitch, Refinement::Off]))
            .set_fixed_alignment(next(rest, &[Smallest, LeftUp, LeftDown, RightUp, RightDown, Balanced]))
            .set_compaction(next(
                rest,
                &[Compaction::EdgeLength, Compaction::Left, Compaction::Right, Compaction::Columns],
            ))
            .set_model_order(next(rest, &[ModelOrder::None, ModelOrder::Nodes, ModelOrder::Edges]))
            .set_effort(next(rest, &[Effort::Fast, Effort::Default]));
        graph
    });
}

/// Every fourth graph takes its topology from a drawing, and half of those have positions for it.
fn orthogonal(seed: u64, most_nodes: usize, features: Features) -> Graph {
    let (mut graph, mut random) = (awkward(seed, most_nodes, features), Random::new(seed));
    graph.options_mut().set_algorithm(Algorithm::Orthogonal);
    if seed % 4 == 3 {
        graph.options_mut().set_topology(Topology::Drawing);
    }
    for node in graph.nodes().filter(|_| seed % 8 == 7) {
        graph[node].set_position((random.below(400) as f64, random.below(400) as f64));
    }
    graph
}

#[test]
fn orthogonal_plain_graphs() {
    assert_all_valid("orthogonalplain", 600, |seed| orthogonal(seed, 25, NONE));
}

#[test]
fn orthogonal_nested_graphs() {
    assert_all_valid("orthogonalnested", 600, |seed| orthogonal(seed, 20, Features { nesting: true, ..NONE }));
}

#[test]
fn orthogonal_graphs_with_ports() {
    assert_all_valid("orthogonalports", 600, |seed| orthogonal(seed, 12, Features { ports: true, ..NONE }));
}

#[test]
fn orthogonal_graphs_with_labels() {
    assert_all_valid("orthogonallabels", 600, |seed| orthogonal(seed, 12, Features { labels: true, ..NONE }));
}

#[test]
fn orthogonal_graphs_with_everything() {
    assert_all_valid("orthogonalall", 600, |seed| orthogonal(seed, 14, Features { rules: false, ..ALL }));
}
