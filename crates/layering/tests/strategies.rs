//! Checks each strategy's promises on generated graphs, and the exact ones against brute force.

use tierline_layering::{
    CoffmanGraham, Dag, Interactive, Layerer, LongestPath, LongestPathSource, ModifiedCoffmanGraham, NetworkSimplex,
};
use tierline_stages::Random;

const ALL: [&dyn Layerer; 4] = [&NetworkSimplex, &LongestPath, &LongestPathSource, &Interactive];

fn dag_of(count: usize, arcs: &[(u32, u32)]) -> Dag {
    let mut dag = Dag::new(count);
    arcs.iter().for_each(|&(source, target)| dag.add_arc(source, target, 1, 1));
    dag
}

fn random_arcs(random: &mut Random, count: usize) -> Vec<(u32, u32)> {
    let mut names: Vec<u32> = (0..count as u32).collect();
    random.shuffle(&mut names);
    let pairs = (0..random.below(3 * count)).map(|_| (random.below(count), random.below(count)));
    pairs.filter(|(a, b)| a != b).map(|(a, b)| (names[a.min(b)], names[a.max(b)])).collect()
}

fn random_dag(random: &mut Random, count: usize) -> Dag {
    let mut dag = Dag::new(0);
    for _ in 0..count {
        let (node, start) = (dag.add_node(random.below(4) as u32), random.below(200) as f64);
        if random.below(3) == 0 {
            dag.set_span(node, start, start + 10.0);
        }
    }
    for (source, target) in random_arcs(random, count) {
        dag.add_arc(source, target, random.below(3) as u32, random.below(4) as u32);
    }
    dag
}

/// The weighted length, if every arc is long enough.
fn length(dag: &Dag, layers: &[u32]) -> Option<u32> {
    let lengths = dag.arcs().iter().map(|arc| {
        let length = layers[arc.target as usize].checked_sub(layers[arc.source as usize])?;
        (length >= arc.min_length).then_some(length * arc.weight)
    });
    lengths.sum()
}

/// Every way to put `count` nodes into `layers` layers.
fn all_layerings(count: u32, layers: u32) -> impl Iterator<Item = Vec<u32>> {
    (0..layers.pow(count)).map(move |code| (0..count).map(|node| code / layers.pow(node) % layers).collect())
}

#[test]
fn every_layering_is_valid_and_starts_at_zero() {
    let mut random = Random::new(1);
    for round in 0..500 {
        let dag = random_dag(&mut random, 1 + round % 60);
        let bounded: [&dyn Layerer; 2] =
            [&CoffmanGraham::new(round as u32 % 5), &ModifiedCoffmanGraham::new(round as u32 % 5)];
        for layerer in ALL.into_iter().chain(bounded) {
            let layers = layerer.layers(&dag);
            assert_eq!(layers.len(), dag.node_count());
            assert!(length(&dag, &layers).is_some() && layers.contains(&0), "{dag:?}");
        }
    }
}

#[test]
fn network_simplex_matches_brute_force() {
    let mut random = Random::new(2);
    for _ in 0..60 {
        let dag = random_dag(&mut random, 5);
        let best = all_layerings(5, 9).filter_map(|layers| length(&dag, &layers)).min();
        assert_eq!(length(&dag, &NetworkSimplex.layers(&dag)), best, "{dag:?}");
    }
}

#[test]
fn network_simplex_starts_each_part_at_zero() {
    assert_eq!(NetworkSimplex.layers(&dag_of(6, &[(0, 1), (1, 2), (4, 3)])), [0, 1, 2, 1, 0, 0]);
}

#[test]
fn a_free_node_goes_to_the_least_crowded_layer() {
    for (widths, expected) in [([3, 1], 2), ([1, 3], 1)] {
        let mut dag = Dag::new(3);
        let [first, second] = widths.map(|width| dag.add_node(width));
        for (source, target) in [(0, first), (first, second), (second, 1), (0, 2), (2, 1)] {
            dag.add_arc(source, target, 1, 1);
        }
        assert_eq!(NetworkSimplex.layers(&dag)[2], expected);
    }
}

#[test]
fn longest_paths_align_sinks_or_sources() {
    let dag = dag_of(5, &[(0, 1), (1, 2), (0, 3), (4, 2)]);
    assert_eq!(LongestPath.layers(&dag), [0, 1, 2, 2, 1]);
    assert_eq!(LongestPathSource.layers(&dag), [0, 1, 2, 1, 0]);
}

#[test]
fn coffman_graham_keeps_its_bound() {
    let mut random = Random::new(3);
    for round in 0..300 {
        let (dag, bound) = (random_dag(&mut random, 40), 1 + round % 6);
        let layers = CoffmanGraham::new(bound).layers(&dag);
        for &layer in &layers {
            let members = (0..40).filter(|&node| layers[node as usize] == layer);
            let widths: Vec<_> = members.map(|node| dag.width(node)).filter(|&width| width > 0).collect();
            assert!(widths.len() == 1 || widths.iter().sum::<u32>() <= bound);
        }
    }
}

#[test]
fn coffman_graham_needs_the_fewest_layers_of_width_two() {
    let mut random = Random::new(4);
    for _ in 0..60 {
        let dag = dag_of(7, &random_arcs(&mut random, 7));
        let last = CoffmanGraham::new(2).layers(&dag).into_iter().max().unwrap();
        let is_narrow = |layers: &[u32]| layers.iter().all(|a| layers.iter().filter(|&b| a == b).count() <= 2);
        assert!(!all_layerings(7, last).any(|layers| length(&dag, &layers).is_some() && is_narrow(&layers)), "{dag:?}");
    }
}

#[test]
fn interactive_follows_spans_and_fits_in_the_rest() {
    let mut dag = dag_of(7, &[(2, 3), (4, 0), (1, 5), (6, 2)]);
    for (node, start) in [(0, 0.0), (1, 20.0), (2, 50.0), (3, 55.0)] {
        dag.set_span(node, start, start + 30.0);
    }
    assert_eq!(Interactive.layers(&dag), [1, 1, 2, 3, 0, 2, 1]);
}

#[test]
fn an_empty_graph_and_a_long_chain_work() {
    let chain = dag_of(100_000, &(1..100_000).map(|node| (node - 1, node)).collect::<Vec<_>>());
    for layerer in ALL.into_iter().chain([&CoffmanGraham::new(3) as &dyn Layerer]) {
        assert!(layerer.layers(&Dag::new(0)).is_empty());
        assert!(layerer.layers(&chain).into_iter().eq(0..100_000));
    }
}

#[test]
fn modified_coffman_graham_holds_a_node_as_firmly_as_asked_but_never_against_an_arc() {
    let layers = |arcs: &[(u32, u32)], hold: f64| {
        let mut dag = dag_of(5, arcs);
        for (node, layer) in [(0, 0.0), (1, 1.0), (2, 2.0), (3, 2.0)] {
            dag.set_span(node, 50.0 * layer, 50.0 * layer + 30.0);
            dag.set_hold(node, hold);
        }
        ModifiedCoffmanGraham::new(u32::MAX).layers(&dag)
    };
    let slack = [(0, 1), (1, 2), (0, 3), (0, 4)];
    assert_eq!(layers(&slack, 1.0), [0, 1, 2, 2, 1]);
    assert_eq!(layers(&slack, 0.2), [0, 1, 2, 1, 1]);
    assert_eq!(layers(&[(0, 1), (1, 2), (2, 3), (0, 4)], 1.0), [0, 1, 2, 3, 1]);
}
