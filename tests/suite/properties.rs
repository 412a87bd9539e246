//! Every generated graph gets a valid drawing, under every combination of strategies.
//!
//! `TIERLINE_SEEDS=n` multiplies the number of graphs. The drawing of the smallest failure is left in `target/tmp`.

use rayon::prelude::*;
use tierline::pipeline::Random;
use tierline::*;
use tierline_samples::{Failure, Features, arranged, awkward, flowchart, mixed, structured, unusual};

pub(crate) const NONE: Features =
    Features { ports: false, nesting: false, labels: false, rules: false, options: false };
pub(crate) const ALL: Features = Features { ports: true, nesting: true, labels: true, rules: true, options: true };

pub(crate) fn first_fault(graph: &Graph, drawing: &Drawing) -> Option<String> {
    metrics::check(graph, drawing).first().map(ToString::to_string)
}

pub(crate) fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("TIERLINE_SEEDS").map_or(1, |text| text.parse().unwrap())
}

pub(crate) fn assert_all_valid(name: &str, count: u64, make: impl Fn(u64) -> Graph + Sync) {
    let failure = |seed: u64| {
        let graph = make(seed);
        let Failure { message, drawing, .. } = tierline_samples::failure(&graph)?;
        let picture = drawing.map_or(String::new(), |drawing| render::svg(&graph, &drawing));
        Some((if picture.is_empty() { 0 } else { graph.nodes().len() + graph.edges().len() }, seed, message, picture))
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
fn mixed_graphs() {
    assert_all_valid("mixed", 3000, mixed);
    assert_all_valid("unusual", 1500, unusual);
}

#[test]
fn mixed_graphs_with_lanes_stacks_and_fans() {
    assert_all_valid("structured", 1500, structured);
    let rare = [4163, 6238, 26_446, 37_825, 55_054, 78_069, 92_640, 122_601, 206_029, 456_217, 840_483];
    assert_all_valid("rarely-structured", 11, |index| structured(rare[index as usize % 11]));
}

#[test]
fn mixed_graphs_under_the_algorithms_that_only_arrange() {
    assert_all_valid("arranged", 800, arranged);
    assert_all_valid("label-by-a-slanted-side", 2, |index| arranged([87_124, 134_889][index as usize % 2]));
    assert_all_valid("rarely-arranged", 2, |index| arranged([180_727, 707_536][index as usize % 2]));
}

#[test]
fn a_group_in_which_no_spacing_makes_room_is_layered_with_a_warning() {
    for graph in [794, 15_210, 30_052].map(arranged) {
        let drawing = layout(&graph).unwrap();
        assert_eq!(first_fault(&graph, &drawing), None);
        assert!(drawing.warnings().iter().any(|warning| warning.contains("is drawn by the layered algorithm")));
    }
}

#[test]
fn mixed_graphs_with_rare_constellations() {
    let seeds =
        [418, 3882, 5989, 24_543, 35_035, 152_696, 199_605, 240_063, 245_854, 316_866, 409_394, 464_482, 505_082];
    for seed in seeds.into_iter().chain([364_111, 677_247, 777_800]) {
        assert_eq!(tierline_samples::failure(&mixed(seed)).map(|failure| failure.message), None, "{seed}");
    }
}

#[test]
fn ports_that_lie_inside_their_nodes() {
    for graph in [452_529, 518_003, 633_029, 834_169].map(unusual) {
        assert_eq!(first_fault(&graph, &layout(&graph).unwrap()), None);
    }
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
        assert_eq!(first_fault(&graph, &layout(&graph).unwrap()), None);
    }
}

#[test]
fn steep_edges_to_round_nodes_miss_their_neighbors() {
    let seeds = [4388, 5207, 8903, 11874, 14423];
    for graph in seeds.map(|seed| flowchart(seed, 6 + seed as usize % 24)) {
        assert_eq!(first_fault(&graph, &layout(&graph).unwrap()), None);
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
    assert_all_valid("nested", 2400, nested);
}

fn nested(seed: u64) -> Graph {
    let mut graph = awkward(seed, 20, Features { ports: (seed / 6).is_multiple_of(2), nesting: true, ..NONE });
    choose_nesting(&mut graph, seed);
    graph
}

#[test]
fn graphs_with_everything() {
    assert_all_valid("everything", 2400, everything);
}

fn everything(seed: u64) -> Graph {
    let mut graph = awkward(seed, 16, Features { rules: (seed / 6).is_multiple_of(3), ..ALL });
    choose_nesting(&mut graph, seed);
    graph
}

#[test]
fn seeds_beyond_the_usual_range() {
    let rare =
        [5389, 7177, 10_197, 23_923, 25_287, 27_049, 87_121, 119_523, 183_373, 204_873, 206_579, 270_789].map(unusual);
    let others = [everything(8957), everything(11_674), everything(12_102), nested(10_936)];
    for (index, graph) in others.into_iter().chain(rare).enumerate() {
        assert_eq!(first_fault(&graph, &layout(&graph).unwrap()), None, "graph number {index}");
    }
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
