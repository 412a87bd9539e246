//! Graphs of extreme shape: each is drawn or refused, and a layout can be cancelled anywhere.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use tierline::*;
use tierline_samples::{Extreme, Family, is_warned_of};

const EDGE_STYLES: [EdgeRouting; 3] = [EdgeRouting::Orthogonal, EdgeRouting::Polyline, EdgeRouting::Splines];

fn under(mut graph: Graph, algorithm: Algorithm) -> Graph {
    graph.options_mut().set_algorithm(algorithm);
    graph
}

#[test]
fn every_shape_is_drawn_under_every_algorithm_and_edge_style() {
    Extreme::ALL.into_par_iter().for_each(|shape| {
        for algorithm in [Algorithm::Layered, Algorithm::Orthogonal, Algorithm::Route] {
            for style in EDGE_STYLES {
                let divisor = if algorithm == Algorithm::Route { 100 } else { 10 };
                let mut graph = under(shape.generate((shape.large_size() / divisor).max(4)), algorithm);
                graph.options_mut().set_edge_routing(style);
                let drawing = layout(&graph).unwrap();
                let mut faults = metrics::check(&graph, &drawing);
                faults.retain(|fault| algorithm != Algorithm::Route || !is_warned_of(&drawing, fault));
                assert_eq!(faults, [], "{shape}, {algorithm:?}, {style:?}");
            }
        }
    });
}

#[test]
fn dense_graphs_are_valid_under_the_algorithms_that_only_arrange() {
    let shapes = [(Extreme::Complete, 20), (Extreme::Bipartite, 30), (Extreme::Dag, 100), (Extreme::Ports, 200)];
    shapes.into_par_iter().chain([(Extreme::Labels, 60), (Extreme::Groups, 60)]).for_each(|(shape, size)| {
        for algorithm in [Algorithm::Tree, Algorithm::Radial, Algorithm::Stress, Algorithm::RectPacking] {
            for style in [EdgeRouting::Polyline, EdgeRouting::Splines] {
                let mut graph = under(shape.generate(size), algorithm);
                graph.options_mut().set_edge_routing(style);
                assert_eq!(metrics::check(&graph, &layout(&graph).unwrap()), [], "{shape}, {algorithm:?}, {style:?}");
            }
        }
    });
}

#[test]
fn a_tangle_is_spread_until_its_edges_can_go_round_the_nodes() {
    let graph = under(Extreme::Dag.generate(700), Algorithm::Stress);
    let drawing = layout(&graph).unwrap();
    assert_eq!((metrics::check(&graph, &drawing), drawing.warnings()), (vec![], &[][..]));
}

#[test]
fn a_channel_with_too_many_constraints_keeps_its_lines_apart() {
    let graph = Extreme::Bipartite.generate(90);
    assert_eq!(metrics::check(&graph, &layout(&graph).unwrap()), []);
}

#[test]
fn lines_that_end_a_hair_apart_are_compacted_without_a_fault() {
    let graph = under(Extreme::Parallel.generate(600), Algorithm::Orthogonal);
    assert_eq!(metrics::check(&graph, &layout(&graph).unwrap()), []);
}

#[test]
fn a_star_has_no_crossings_however_many_leaves_share_a_point() {
    for (algorithm, leaves) in [(Algorithm::Layered, 2000), (Algorithm::Layered, 4000), (Algorithm::Orthogonal, 12_000)]
    {
        let graph = under(Extreme::Star.generate(leaves), algorithm);
        assert_eq!(metrics::measure(&graph, &layout(&graph).unwrap()).crossings(), 0, "{algorithm:?} {leaves}");
    }
}

#[test]
fn what_is_too_dense_is_refused_with_the_limit() {
    let refusal = |shape: Extreme, size, algorithm| match layout(&under(shape.generate(size), algorithm)) {
        Err(Error::TooDense(reason)) => reason,
        other => panic!("{shape} {size} gives {:?}", other.map(|_| "a drawing")),
    };
    assert!(
        refusal(Extreme::Complete, 120, Algorithm::Orthogonal)
            .contains("7140 edges would cross more than 314280 times")
    );
    assert!(refusal(Extreme::Dag, 150, Algorithm::Route).contains("would cross more than 45000 times"));
    assert!(refusal(Extreme::Loops, 4000, Algorithm::Route).contains("more than 270 million steps"));
}

#[test]
fn a_network_with_few_edges_for_each_node_is_refused_from_its_first_insertions() {
    let mut graph = under(Extreme::Dag.generate(1200), Algorithm::Orthogonal);
    graph.options_mut().set_effort(Effort::Fast);
    assert!(matches!(layout(&graph), Err(Error::TooDense(_))));
}

/// The phase of each time that a layout of `graph` asks its observer.
fn polls(graph: &Graph) -> Vec<Phase> {
    let phases = Mutex::new(Vec::new());
    let note = |phase, _| {
        phases.lock().unwrap().push(phase);
        ControlFlow::Continue(())
    };
    Engine::new().observer(&note).layout(graph).unwrap();
    phases.into_inner().unwrap()
}

#[test]
fn long_phases_ask_the_observer_and_one_refusal_cancels() {
    let cases = [
        (Family::LocalDag.generate(4000, 1), &[Phase::Placement, Phase::Routing][..]),
        (Extreme::Bipartite.generate(40), &[Phase::Routing]),
        (Extreme::Loops.generate(200), &[Phase::Placement]),
        (under(Extreme::Dag.generate(40), Algorithm::Orthogonal), &[Phase::Topology, Phase::Shape, Phase::Metrics]),
    ];
    cases.into_par_iter().for_each(|(graph, long_phases)| {
        let phases = polls(&graph);
        for &phase in long_phases {
            let count = phases.iter().filter(|&&other| other == phase).count();
            assert!(count > 2, "{phase} asks {count} times");
            let seen = AtomicUsize::new(0);
            let refuse_once = |now, _| match now == phase && seen.fetch_add(1, Relaxed) == count / 2 {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            };
            assert_eq!(Engine::new().observer(&refuse_once).layout(&graph).err(), Some(Error::Cancelled), "{phase}");
        }
    });
}
