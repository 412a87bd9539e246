//! Checks each strategy's promises on generated graphs, and the greedy one against the optimum.

use tierline_cycles::{
    CycleBreaker, DepthFirst, Digraph, Greedy, GreedyModelOrder, Interactive, KeepingDirections, ModelOrder,
};
use tierline_stages::{Arc, Random};

fn graph_of(count: usize, arcs: &[(u32, u32)]) -> Digraph {
    let mut graph = Digraph::new(count);
    arcs.iter().for_each(|&(source, target)| graph.add_arc(source, target, 0));
    graph
}

fn random_graph(random: &mut Random, count: usize, priorities: usize) -> Digraph {
    let mut graph = Digraph::new(count);
    for _ in 0..random.below(4 * count) {
        graph.add_arc(random.below(count) as u32, random.below(count) as u32, random.below(priorities) as u32);
    }
    graph
}

/// The arcs that `breaker` reverses. Asserts that its sequence lists every node once.
fn reversed(breaker: &dyn CycleBreaker, graph: &Digraph) -> Vec<Arc> {
    let sequence = breaker.sequence(graph);
    let mut places = vec![None; graph.node_count()];
    sequence.iter().enumerate().for_each(|(place, &node)| places[node as usize] = Some(place));
    assert!(sequence.len() == places.len() && places.iter().all(Option::is_some));
    graph.arcs().iter().copied().filter(|arc| places[arc.source as usize] > places[arc.target as usize]).collect()
}

fn reversed_ends(breaker: &dyn CycleBreaker, graph: &Digraph) -> Vec<(u32, u32)> {
    reversed(breaker, graph).iter().map(|arc| (arc.source, arc.target)).collect()
}

/// Whether `arc` lies on a cycle of arcs that have at least `priority`.
fn is_on_cycle(graph: &Digraph, arc: Arc, priority: u32) -> bool {
    let mut reached = 1_u64 << arc.target;
    for _ in 0..graph.node_count() {
        for step in graph.arcs().iter().filter(|step| step.priority >= priority) {
            reached |= (reached >> step.source & 1) << step.target;
        }
    }
    reached >> arc.source & 1 == 1
}

/// The fewest arcs that any sequence reverses, by dynamic programming over its prefixes.
fn optimum(graph: &Digraph) -> usize {
    let mut fewest = vec![0; 1 << graph.node_count()];
    for set in 1..fewest.len() {
        let ending_in = |last: u32| {
            let backward = graph.arcs().iter().filter(|arc| arc.source == last && set >> arc.target & 1 == 1);
            fewest[set ^ 1 << last] + backward.count()
        };
        fewest[set] = (0..graph.node_count() as u32).filter(|node| set >> node & 1 == 1).map(ending_in).min().unwrap();
    }
    fewest[fewest.len() - 1]
}

#[test]
fn only_arcs_on_cycles_are_reversed() {
    let mut random = Random::new(1);
    for round in 0..600 {
        let graph = random_graph(&mut random, 1 + round % 30, 1 + round % 4);
        for breaker in [&Greedy as &dyn CycleBreaker, &GreedyModelOrder, &DepthFirst, &Interactive] {
            assert!(reversed(breaker, &graph).iter().all(|&arc| is_on_cycle(&graph, arc, 0)), "{graph:?}");
        }
    }
}

#[test]
fn an_arc_is_never_reversed_for_arcs_of_lower_priority() {
    let mut random = Random::new(2);
    for round in 0..600 {
        let graph = random_graph(&mut random, 2 + round % 25, [2, 3, 1000][round % 3]);
        for breaker in [&Greedy as &dyn CycleBreaker, &GreedyModelOrder] {
            assert!(reversed(breaker, &graph).iter().all(|&arc| is_on_cycle(&graph, arc, arc.priority)), "{graph:?}");
        }
    }
}

#[test]
fn greedy_is_within_two_percent_of_the_optimum() {
    let mut random = Random::new(3);
    let (mut found, mut best) = (0, 0);
    for round in 0..400 {
        let graph = random_graph(&mut random, 4 + round % 9, 1);
        found += reversed(&Greedy, &graph).len();
        best += optimum(&graph);
    }
    assert!(best <= found && found * 100 <= best * 102, "{found} against {best}");
}

#[test]
fn ties_go_to_the_entry_of_a_cycle_or_to_model_order() {
    let graph = graph_of(4, &[(0, 1), (1, 2), (2, 0), (3, 1)]);
    assert_eq!(reversed_ends(&Greedy, &graph), [(0, 1)]);
    assert_eq!(reversed_ends(&DepthFirst, &graph), [(0, 1)]);
    assert_eq!(reversed_ends(&GreedyModelOrder, &graph), [(2, 0)]);
    assert_eq!(reversed_ends(&ModelOrder, &graph), [(2, 0), (3, 1)]);
}

#[test]
fn depth_first_follows_the_higher_priority() {
    let mut graph = graph_of(3, &[(0, 1), (1, 2), (2, 1)]);
    assert_eq!(reversed_ends(&DepthFirst, &graph), [(2, 1)]);
    graph.add_arc(0, 2, 1);
    assert_eq!(reversed_ends(&DepthFirst, &graph), [(1, 2)]);
}

#[test]
fn interactive_fits_new_nodes_between_their_neighbours() {
    let mut graph = graph_of(6, &[(3, 2), (2, 1), (1, 0), (0, 3), (4, 3), (0, 5)]);
    graph.set_position(3, -5.0);
    graph.set_position(0, 100.0);
    assert_eq!(reversed_ends(&Interactive, &graph), [(0, 3)]);
    graph.set_position(5, 50.0);
    assert_eq!(reversed_ends(&Interactive, &graph), [(0, 3), (0, 5)]);
}

#[test]
fn an_empty_graph_and_a_long_ring_work() {
    let ring: Vec<_> = (0..100_000).map(|node| (node, (node + 1) % 100_000)).collect();
    for breaker in [&Greedy as &dyn CycleBreaker, &GreedyModelOrder, &DepthFirst, &Interactive, &ModelOrder] {
        assert!(breaker.sequence(&Digraph::new(0)).is_empty());
        assert_eq!(reversed(breaker, &graph_of(ring.len(), &ring)).len(), 1);
    }
}

#[test]
fn kept_arcs_follow_their_positions_and_others_are_reversed_only_on_cycles() {
    let mut random = Random::new(9);
    for round in 0..300 {
        let (count, mut graph) = (2 + round % 12, Digraph::new(2 + round % 12));
        (0..count as u32).for_each(|node| graph.set_position(node, node.into()));
        // The graph with its kept arcs as they were drawn.
        let mut drawn = Digraph::new(count);
        for _ in 0..2 * count {
            let [source, target] = [(); 2].map(|()| random.below(count) as u32);
            if random.below(2) == 0 {
                graph.add_kept_arc(source, target);
                drawn.add_arc(source.min(target), source.max(target), 0);
            } else {
                graph.add_arc(source, target, 0);
                drawn.add_arc(source, target, 0);
            }
        }
        let (kept, new): (Vec<Arc>, Vec<Arc>) =
            reversed(&KeepingDirections, &graph).into_iter().partition(|arc| arc.is_kept);
        assert!(kept.iter().eq(graph.arcs().iter().filter(|arc| arc.is_kept && arc.source > arc.target)));
        assert!(new.iter().all(|&arc| is_on_cycle(&drawn, arc, 0)));
    }
}
