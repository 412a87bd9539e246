//! Routing among nodes that stay where they are: of some edges in a drawing, and of all with `Algorithm::Route`.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use tierline::pipeline::Random;
use tierline::*;
use tierline_samples::{Family, Features, awkward, is_warned_of, with_positions};

const NONE: Features = Features { ports: false, nesting: false, labels: false, rules: false, options: false };
pub(crate) const ALL: Features = Features { ports: true, nesting: true, labels: true, rules: false, options: true };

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
fn a_trunk_may_serve_groups_with_different_spacings() {
    let graph = awkward(615, 12, ALL);
    let (mut drawing, edges) = (layout(&graph).unwrap(), graph.edges().collect::<Vec<_>>());
    let cramped = Engine::new().route_edges(&graph, &mut drawing, &edges).unwrap();
    assert_eq!(unreported_fault(&graph, &drawing, &cramped), None);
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

#[test]
fn edges_are_routed_again_in_windows_of_a_large_drawing() {
    for family in Family::ALL {
        let graph = family.generate(600, 1);
        let mut drawing = layout(&graph).unwrap();
        for edge in graph.edges().step_by(29) {
            assert_eq!(Engine::new().route_edges(&graph, &mut drawing, &[edge]), Ok(Vec::new()), "{family}");
        }
        assert_eq!(unreported_fault(&graph, &drawing, &[]), None, "{family}");
    }
}

/// A graph that is only routed, with nodes of 40 by 40 at `positions`.
pub(crate) fn placed<const N: usize>(positions: [(f64, f64); N]) -> (Graph, [NodeId; N]) {
    let mut graph = Graph::new();
    graph.options_mut().set_algorithm(Algorithm::Route);
    let nodes = std::array::from_fn(|index| {
        let node = graph.add_node(graph.root(), format!("n{index}"), (40.0, 40.0));
        graph[node].set_position(positions[index]);
        node
    });
    (graph, nodes)
}

pub(crate) fn clean(graph: &Graph) -> Drawing {
    let drawing = layout(graph).unwrap();
    assert_eq!((unreported_fault(graph, &drawing, &[]), drawing.warnings()), (None, &[][..]));
    drawing
}

fn line(drawing: &Drawing, edge: EdgeId) -> Vec<(f64, f64)> {
    drawing.routes(edge).flatten().map(|point| (point.x, point.y)).collect()
}

#[test]
fn nodes_stay_and_every_fault_is_warned_of() {
    let factor = std::env::var("TIERLINE_SEEDS").map_or(1, |text| text.parse().unwrap());
    let fault = |seed: u64| {
        let graph = with_positions(awkward(seed, 10, ALL), [1.0, 2.0, 1.0, 0.7][seed as usize % 4])?;
        let drawing = layout(&graph).unwrap();
        for node in graph.nodes().skip(1) {
            let at = drawing.node(node).origin() - drawing.node(graph[node].parent()?).origin();
            assert!(at.distance(graph[node].position()?) < 1e-9);
        }
        let fault = metrics::check(&graph, &drawing).into_iter().find(|fault| !is_warned_of(&drawing, fault))?;
        std::fs::write(format!("{}/route-{seed}.svg", env!("CARGO_TARGET_TMPDIR")), render::svg(&graph, &drawing))
            .unwrap();
        Some(format!("route-{seed}: {fault}"))
    };
    let faults: Vec<String> = (0..200 * factor).into_par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_edge_goes_straight_where_it_can_and_around_a_node_where_it_must() {
    let (mut graph, [a, b, c]) = placed([(20.0, 60.0), (120.0, 60.0), (220.0, 60.0)]);
    let [near, far] = [b, c].map(|target| graph.add_edge("e", a, target));
    let drawing = clean(&graph);
    assert_eq!(line(&drawing, near), [(60.0, 80.0), (120.0, 80.0)]);
    assert_eq!(line(&drawing, far).len(), 4);
    assert_eq!(metrics::measure(&graph, &drawing).crossings(), 0);
}

#[test]
fn free_ports_face_their_edges_and_given_ones_stay() {
    let (mut graph, [a, b]) = placed([(20.0, 20.0), (20.0, 140.0)]);
    let [out, into, given] = [a, b, b].map(|node| graph.add_port(node, "p", (6.0, 6.0)));
    graph[given].set_position((37.0, 5.0));
    let edge = graph.add_edge("e", out, into);
    let drawing = clean(&graph);
    assert_eq!(line(&drawing, edge), [(40.0, 66.0), (40.0, 134.0)]);
    assert_eq!(drawing.port(given).origin(), Point::new(57.0, 145.0));
}

#[test]
fn edges_from_one_port_share_a_trunk_in_the_middle_of_its_channel() {
    let (mut graph, nodes) = placed([(20.0, 100.0), (160.0, 20.0), (160.0, 180.0)]);
    let [out, upper, lower] = nodes.map(|node| {
        graph[node].options_mut().set_port_constraints(PortConstraints::FixedSide);
        let port = graph.add_port(node, "p", (0.0, 0.0));
        graph[port].options_mut().set_side(if node == nodes[0] { Side::East } else { Side::West });
        port
    });
    let edges = [upper, lower].map(|target| graph.add_edge("e", out, target));
    let drawing = clean(&graph);
    let junctions: Vec<Point> = edges.iter().flat_map(|&edge| drawing.junctions(edge)).copied().collect();
    assert!(matches!(junctions[..], [only] if only.distance(Point::new(110.0, 120.0)) < 1.0), "{junctions:?}");
}

#[test]
fn a_group_keeps_its_size_unless_that_is_too_small() {
    let (mut graph, [roomy, tight]) = placed([(20.0, 20.0), (200.0, 20.0)]);
    graph[roomy].set_size((100.0, 62.0));
    for group in [roomy, tight] {
        let child = graph.add_node(group, "child", (30.0, 30.0));
        graph[child].set_position((30.0, 30.0));
    }
    let drawing = clean(&graph);
    assert_eq!([roomy, tight].map(|group| drawing.node(group).size()), [Size::new(100.0, 62.0), Size::new(72.0, 72.0)]);
}

#[test]
fn a_node_without_a_position_is_an_error() {
    let (mut graph, _) = placed([(0.0, 0.0)]);
    graph.add_node(graph.root(), "lost", (10.0, 10.0));
    let message = layout(&graph).unwrap_err().to_string();
    assert_eq!(message, "node \"lost\" has no position, which routing alone needs for every node");
}

#[test]
fn overlaps_and_walled_in_edges_are_warned_of() {
    let (mut graph, [a, wall, b]) = placed([(50.0, 50.0), (20.0, 20.0), (200.0, 50.0)]);
    graph[wall].set_size((100.0, 100.0));
    let edge = graph.add_edge("e", a, b);
    let drawing = layout(&graph).unwrap();
    let expected = ["node \"n1\" overlaps node \"n0\"", "there is no room for edge \"e\" to keep clear of all else"];
    assert_eq!(drawing.warnings(), expected);
    assert_eq!(line(&drawing, edge).len(), 2);
    assert_eq!(unreported_fault(&graph, &drawing, &[edge]), None);
}

#[test]
fn only_the_root_chooses_routing_alone() {
    let (mut graph, [group]) = placed([(20.0, 20.0)]);
    let child = graph.add_node(group, "child", (30.0, 30.0));
    graph[child].set_position((30.0, 30.0));
    for (outer, inner) in [(Algorithm::Route, Algorithm::Layered), (Algorithm::Layered, Algorithm::Route)] {
        graph.options_mut().set_algorithm(outer);
        graph[group].layout_mut().set_algorithm(inner);
        let drawing = layout(&graph).unwrap();
        assert!(matches!(drawing.warnings(), [only] if only.contains("node \"n0\"")), "{:?}", drawing.warnings());
        assert_eq!(drawing.node(child).x == 50.0, outer == Algorithm::Route);
    }
}

#[test]
fn routing_can_be_cancelled() {
    let (mut graph, [a, b]) = placed([(20.0, 20.0), (120.0, 20.0)]);
    graph.add_edge("e", a, b);
    let stop = |_, _| ControlFlow::Break(());
    let mut drawing = clean(&graph);
    let edges: Vec<EdgeId> = graph.edges().collect();
    assert_eq!(Engine::new().observer(&stop).route_edges(&graph, &mut drawing, &edges), Err(Error::Cancelled));
    assert_eq!(drawing, clean(&graph));
}

/// `count` nodes in rows of four, joined by `edges`.
fn in_rows(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    let (mut graph, []) = placed([]);
    let nodes: Vec<NodeId> =
        (0..count).map(|index| graph.add_node(graph.root(), format!("n{index}"), (24.0, 24.0))).collect();
    for (index, &node) in nodes.iter().enumerate() {
        graph[node].set_position((40.0 + 80.0 * (index % 4) as f64, 40.0 + 80.0 * (index / 4) as f64));
    }
    for (source, target) in edges {
        graph.add_edge(format!("{source}-{target}"), nodes[source], nodes[target]);
    }
    graph
}

#[test]
fn the_edges_of_crowded_nodes_close_up_with_one_warning() {
    let all_pairs = (0..14).flat_map(|source| (0..source).map(move |target| (source, target)));
    for graph in [in_rows(90, (1..90).map(|leaf| (0, leaf))), in_rows(14, all_pairs)] {
        let drawing = layout(&graph).unwrap();
        assert_eq!(unreported_fault(&graph, &drawing, &[]), None);
        assert!(matches!(drawing.warnings(), [only] if only.contains("closer together")), "{:?}", drawing.warnings());
    }
}

#[test]
fn edges_close_up_in_a_narrow_passage_rather_than_run_through_a_node() {
    let (mut graph, [upper, lower]) = placed([(200.0, 0.0), (200.0, 250.0)]);
    for wall in [upper, lower] {
        graph[wall].set_size((40.0, 200.0));
    }
    // A port on the root keeps it from growing.
    let root = graph.root();
    graph[root].set_size((440.0, 450.0));
    graph.add_port(root, "p", (0.0, 0.0));
    for row in 0..6 {
        let [source, target] = [20.0, 380.0].map(|x| {
            let node = graph.add_node(root, format!("{x} {row}"), (20.0, 20.0));
            graph[node].set_position((x, 10.0 + 30.0 * f64::from(row)));
            node
        });
        graph.add_edge(format!("e{row}"), source, target);
    }
    let drawing = layout(&graph).unwrap();
    let faults = metrics::check(&graph, &drawing);
    assert!(faults.iter().all(|fault| fault.kind() == metrics::FaultKind::EdgeSpacing), "{faults:?}");
    assert!(drawing.warnings().iter().any(|warning| warning.contains("no room")));
}

#[test]
fn the_tips_on_an_overfull_side_are_spread_evenly() {
    let graph = in_rows(2, [(0, 1); 24]);
    let drawing = layout(&graph).unwrap();
    let straight = graph.edges().map(|edge| line(&drawing, edge)).filter(|line| line.len() == 2);
    let mut lines: Vec<f64> = straight.map(|line| line[0].1).collect();
    lines.sort_by(f64::total_cmp);
    let gaps: Vec<f64> = lines.windows(2).map(|pair| pair[1] - pair[0]).collect();
    assert!(gaps.len() > 2 && gaps.iter().all(|gap| (gap - gaps[0]).abs() < 0.1), "{gaps:?}");
}

#[test]
fn an_edge_keeps_its_distance_from_a_line_that_is_almost_level_with_its_ports() {
    let (mut graph, [a, b, c, d]) = placed([(20.0, 100.0), (400.0, 100.0), (150.0, 200.0), (250.0, 200.0)]);
    let ports = [(a, 40.0), (b, 0.0)].map(|(node, x)| {
        let port = graph.add_port(node, "p", (0.0, 0.0));
        graph[port].set_position((x, 20.0));
        port
    });
    let [edge, other] = [graph.add_edge("e", ports[0], ports[1]), graph.add_edge("f", c, d)];
    let mut drawing = clean(&graph);
    drawing.set_routes(other, [[(170.0, 200.0), (170.0, 121.0), (270.0, 121.0), (270.0, 200.0)].map(Point::from)]);
    assert!(metrics::check(&graph, &drawing).iter().any(|fault| fault.kind() == metrics::FaultKind::EdgeClearance));
    assert_eq!(Engine::new().route_edges(&graph, &mut drawing, &[edge]), Ok(Vec::new()));
    assert_eq!(unreported_fault(&graph, &drawing, &[]), None);
}

#[test]
fn routing_stops_soon_wherever_it_is_cancelled() {
    let (graph, calls) = (in_rows(30, (1..30).map(|leaf| (0, leaf))), AtomicUsize::new(0));
    let run = |limit: usize| {
        calls.store(0, Relaxed);
        let observer =
            |_, _| if calls.fetch_add(1, Relaxed) < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        (Engine::new().observer(&observer).layout(&graph).err(), calls.load(Relaxed))
    };
    let all = run(usize::MAX).1;
    for limit in (1..10).map(|tenths| all * tenths / 10) {
        let (error, calls) = run(limit);
        assert!(error == Some(Error::Cancelled) && calls <= limit + 4, "{calls} calls for a limit of {limit}");
    }
}
