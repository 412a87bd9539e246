//! The algorithms that only arrange: trees, stress, packings and overlap removal.

use tierline::metrics::{check, measure};
use tierline::pipeline::Random;
use tierline::{
    Algorithm, Derivation, Dimension, Direction, Drawing, EdgeRouting, Graph, NodeId, Point, PortConstraints, Rect,
    Side, layout, layout_after,
};

fn graph_of(algorithm: Algorithm, sizes: &[(f64, f64)], edges: &[(usize, usize)]) -> (Graph, Vec<NodeId>) {
    let mut graph = Graph::new();
    graph.options_mut().set_algorithm(algorithm);
    let nodes: Vec<NodeId> =
        sizes.iter().enumerate().map(|(at, &size)| graph.add_node(graph.root(), format!("n{at}"), size)).collect();
    for &(source, target) in edges {
        graph.add_edge(format!("e{source}-{target}"), nodes[source], nodes[target]);
    }
    (graph, nodes)
}

fn random_tree(algorithm: Algorithm, seed: u64, count: usize) -> (Graph, Vec<NodeId>, Vec<(usize, usize)>) {
    let mut random = Random::new(seed);
    let sizes: Vec<_> = (0..count).map(|_| ((20 + random.below(120)) as f64, (20 + random.below(60)) as f64)).collect();
    let edges: Vec<_> = (1..count).map(|child| (random.below(child), child)).collect();
    let (graph, nodes) = graph_of(algorithm, &sizes, &edges);
    (graph, nodes, edges)
}

fn valid(graph: &Graph) -> Drawing {
    let drawing = layout(graph).unwrap();
    assert_eq!((check(graph, &drawing), drawing.warnings()), (Vec::new(), &[][..]));
    drawing
}

fn apart(drawing: &Drawing, a: NodeId, b: NodeId) -> f64 {
    drawing.node(a).center().distance(drawing.node(b).center())
}

#[test]
fn a_tree_is_tidy_in_every_direction_and_edge_style() {
    for seed in 0..120 {
        let (mut graph, nodes, edges) = random_tree(Algorithm::Tree, seed, 2 + seed as usize / 2);
        let direction = [Direction::Down, Direction::Right, Direction::Up, Direction::Left][seed as usize % 4];
        let style = [EdgeRouting::Polyline, EdgeRouting::Orthogonal, EdgeRouting::Splines][seed as usize % 3];
        graph.options_mut().set_direction(direction).set_edge_routing(style).set_tree_compaction(seed % 5 > 0);
        let drawing = valid(&graph);
        assert_eq!(measure(&graph, &drawing).crossings(), 0, "seed {seed}");
        let place = |node: usize| match (direction, drawing.node(nodes[node]).center()) {
            (Direction::Down, at) => at,
            (Direction::Up, at) => Point::new(at.x, -at.y),
            (Direction::Right, at) => Point::new(at.y, at.x),
            (Direction::Left, at) => Point::new(at.y, -at.x),
        };
        for parent in 0..nodes.len() {
            let children: Vec<Point> = edges.iter().filter(|edge| edge.0 == parent).map(|edge| place(edge.1)).collect();
            let (Some(first), Some(last)) = (children.first(), children.last()) else { continue };
            assert!(children.is_sorted_by(|a, b| a.x < b.x) && children.iter().all(|child| child.y > place(parent).y));
            assert!((first.x.midpoint(last.x) - place(parent).x).abs() < 0.02, "seed {seed}");
        }
    }
}

#[test]
fn leaves_between_large_subtrees_are_spread_evenly() {
    let edges = [(0, 1), (0, 2), (0, 3), (0, 4), (1, 5), (4, 6)];
    let (graph, nodes) =
        graph_of(Algorithm::Tree, &[[(20.0, 20.0); 5].as_slice(), &[(400.0, 20.0); 2]].concat(), &edges);
    let drawing = valid(&graph);
    assert_eq!([1, 2, 3].map(|at| apart(&drawing, nodes[at], nodes[at + 1])), [140.0; 3]);
}

#[test]
fn further_edges_of_a_tree_go_round_its_nodes() {
    let (graph, nodes) = graph_of(Algorithm::Tree, &[(60.0, 30.0); 4], &[(0, 1), (1, 2), (2, 3), (3, 0), (1, 1)]);
    let drawing = valid(&graph);
    assert!(nodes.is_sorted_by_key(|&node| drawing.node(node).y));
}

#[test]
fn a_tree_starts_in_the_cycle_that_leads_to_the_rest() {
    let (graph, nodes) = graph_of(Algorithm::Tree, &[(30.0, 30.0); 3], &[(1, 2), (2, 1), (2, 0)]);
    let drawing = valid(&graph);
    assert!([1, 2, 0].is_sorted_by(|&a, &b| drawing.node(nodes[a]).y < drawing.node(nodes[b]).y));
}

#[test]
fn edges_toward_one_root_still_point_down() {
    let (graph, nodes) = graph_of(Algorithm::Tree, &[(30.0, 30.0); 3], &[(1, 0), (2, 0)]);
    let [root, left, right] = [0, 1, 2].map(|at| valid(&graph).node(nodes[at]));
    assert!(left.y == right.y && left.y < root.y && root.x == left.x.midpoint(right.x));
}

#[test]
fn a_radial_tree_has_circles_and_no_crossing() {
    for seed in 0..60 {
        let (graph, nodes, edges) = random_tree(Algorithm::Radial, seed, 2 + 3 * seed as usize);
        let (drawing, mut depths, mut radii) = (valid(&graph), vec![0; nodes.len()], vec![0.0]);
        assert_eq!(measure(&graph, &drawing).crossings(), 0, "seed {seed}");
        for (parent, child) in edges {
            let radius = apart(&drawing, nodes[0], nodes[child]);
            depths[child] = depths[parent] + 1;
            radii.extend((depths[child] == radii.len()).then_some(radius));
            assert!((radii[depths[child]] - radius).abs() < 0.05, "seed {seed}");
        }
    }
}

#[test]
fn radial_options_have_their_effect() {
    let (mut graph, nodes) = graph_of(Algorithm::Radial, &[(30.0, 30.0); 4], &[(0, 1), (1, 2), (2, 3)]);
    graph.options_mut().set_radius(200.0).set_center_on_root(true).set_start_angle(0.0);
    graph[nodes[1]].options_mut().set_tree_root(true);
    let drawing = valid(&graph);
    assert_eq!(drawing.node(nodes[1]).center(), drawing.node(graph.root()).center());
    assert_eq!(drawing.node(nodes[0]).origin() - drawing.node(nodes[1]).origin(), Point::new(200.0, 0.0));
}

fn grid(algorithm: Algorithm, side: usize) -> (Graph, Vec<NodeId>) {
    let right = (0..side * side).filter(|at| at % side > 0).map(|at| (at - 1, at));
    let edges: Vec<_> = right.chain((side..side * side).map(|at| (at - side, at))).collect();
    graph_of(algorithm, &vec![(30.0, 30.0); side * side], &edges)
}

#[test]
fn stress_unfolds_a_grid_with_the_dense_and_the_sparse_model() {
    for (algorithm, side) in [(Algorithm::Stress, 6), (Algorithm::Force, 6), (Algorithm::Stress, 30)] {
        let graph = grid(algorithm, side).0;
        let figures = measure(&graph, &valid(&graph));
        assert_eq!((figures.crossings(), figures.bends()), (0, 0), "{algorithm:?} {side}");
    }
}

#[test]
fn stress_follows_the_lengths_of_the_group_and_of_edges() {
    let (mut graph, nodes) = graph_of(Algorithm::Stress, &[(30.0, 30.0); 3], &[(0, 1), (1, 2)]);
    graph.options_mut().set_edge_length(150.0);
    let second = graph.edges().nth(1).unwrap();
    graph[second].options_mut().set_length(400.0);
    let drawing = valid(&graph);
    assert!(
        (apart(&drawing, nodes[0], nodes[1]) - 150.0).abs() < 3.0
            && (apart(&drawing, nodes[1], nodes[2]) - 400.0).abs() < 8.0
    );
}

#[test]
fn held_nodes_keep_their_distance_and_pinned_ones_their_place() {
    for is_pinned in [false, true] {
        let (mut graph, nodes) = grid(Algorithm::Stress, 3);
        for (node, at) in [(nodes[4], (10.0, 20.0)), (nodes[8], (310.0, 420.0))] {
            graph[node].set_position(at).options_mut().set_held(!is_pinned).set_pinned(is_pinned);
        }
        let drawing = valid(&graph);
        assert!((apart(&drawing, nodes[4], nodes[8]) - 500.0).abs() < 0.02);
        assert_eq!(drawing.node(nodes[4]).origin() == Point::new(10.0, 20.0), is_pinned);
    }
}

#[test]
fn stress_moves_nodes_only_along_the_stated_dimension() {
    let (mut graph, nodes) = graph_of(Algorithm::Stress, &[(30.0, 30.0); 4], &[(0, 1), (0, 2), (0, 3)]);
    graph.options_mut().set_dimension(Dimension::X);
    for (&node, y) in nodes.iter().zip([0.0, 80.0, 80.0, 80.0]) {
        graph[node].set_position((0.0, y));
    }
    let drawing = valid(&graph);
    assert!(nodes[1..].iter().all(|&node| (drawing.node(node).y - drawing.node(nodes[0]).y - 80.0).abs() < 0.02));
}

#[test]
fn edges_between_nested_stress_groups_leave_by_the_facing_sides() {
    let mut graph = Graph::new();
    graph.options_mut().set_algorithm(Algorithm::Stress);
    let rings = ["a", "b", "c"].map(|name| {
        let group = graph.add_node(graph.root(), name, (0.0, 0.0));
        graph[group].layout_mut().set_algorithm(Algorithm::Stress);
        let nodes = [0, 1, 2].map(|at| graph.add_node(group, format!("{name}{at}"), (30.0, 30.0)));
        for at in 0..3 {
            graph.add_edge(format!("{name}-{at}"), nodes[at], nodes[(at + 1) % 3]);
        }
        nodes
    });
    let links = [0, 1, 2].map(|at| graph.add_edge(format!("link{at}"), rings[at][0], rings[(at + 1) % 3][1]));
    let drawing = valid(&graph);
    assert_eq!(measure(&graph, &drawing).crossings(), 0);
    for route in links.into_iter().flat_map(|edge| drawing.routes(edge)) {
        let length: f64 = route.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        assert!(length < 1.4 * route[0].distance(route[route.len() - 1]), "{route:?}");
    }
}

#[test]
fn free_ports_face_their_neighbours() {
    let (mut graph, nodes) = graph_of(Algorithm::Radial, &[(60.0, 60.0); 5], &[]);
    let ports = [1, 2, 3, 4].map(|at| graph.add_port(nodes[0], format!("p{at}"), (6.0, 6.0)));
    for (port, &node) in ports.into_iter().zip(&nodes[1..]) {
        graph.add_edge(format!("to {node:?}"), port, node);
    }
    assert_eq!(measure(&graph, &valid(&graph)).bends(), 0);
}

#[test]
fn a_packing_reads_in_order_and_meets_the_aspect_ratio() {
    for (seed, ratio) in (0..40).zip([0.5, 1.3, 4.0].into_iter().cycle()) {
        let (mut graph, nodes, _) = random_tree(Algorithm::RectPacking, seed, 40 + seed as usize);
        let sizes: Vec<_> = nodes.iter().map(|&node| (graph[node].size().width, graph[node].size().height)).collect();
        graph = graph_of(Algorithm::RectPacking, &sizes, &[]).0;
        graph.options_mut().set_aspect_ratio(ratio);
        let (drawing, root) = (valid(&graph), graph.root());
        let follows = |a: Rect, b: Rect| b.x >= a.right() || b.y >= a.bottom();
        assert!(
            (1..nodes.len()).all(|at| nodes[..at].iter().all(|&a| follows(drawing.node(a), drawing.node(nodes[at]))))
        );
        assert!((drawing.node(root).width / drawing.node(root).height / ratio).ln().abs() < 0.35, "seed {seed}");
    }
}

#[test]
fn box_takes_priority_first_and_expanded_nodes_fill_the_group() {
    let (mut graph, nodes) = graph_of(Algorithm::Box, &[(30.0, 30.0), (40.0, 80.0), (25.0, 20.0), (70.0, 45.0)], &[]);
    graph[nodes[2]].options_mut().set_priority(1);
    graph.options_mut().set_expand_nodes(true);
    let root = graph.root();
    graph[root].options_mut().set_fit_minimum(true).set_minimum_size((330.0, 230.0));
    let drawing = valid(&graph);
    assert_eq!(drawing.node(nodes[2]).origin(), Point::new(15.0, 15.0));
    let covered: f64 =
        nodes.iter().map(|&node| drawing.node(node).grown(7.5)).map(|rect| rect.width * rect.height).sum();
    assert!((covered - 315.0 * 215.0).abs() < 20.0, "{covered}");
}

#[test]
fn groups_inside_a_packing_are_layered_unless_they_say_otherwise() {
    let (mut graph, nodes) = graph_of(Algorithm::Box, &[(0.0, 0.0), (30.0, 30.0)], &[]);
    let [a, b, c] = ["a", "b", "c"].map(|name| graph.add_node(nodes[0], name, (30.0, 30.0)));
    graph.add_edge("cb", c, b);
    graph.add_edge("ba", b, a);
    let drawing = valid(&graph);
    assert!([c, b, a].is_sorted_by(|&one, &next| drawing.node(one).right() < drawing.node(next).x));
}

#[test]
fn overlap_removal_moves_only_what_overlaps() {
    let (mut graph, nodes) = graph_of(Algorithm::OverlapRemoval, &[(40.0, 40.0); 4], &[]);
    for (&node, at) in nodes.iter().zip([(0.0, 0.0), (200.0, 100.0), (220.0, 105.0), (500.0, 300.0)]) {
        graph[node].set_position(at);
    }
    let rects: Vec<Rect> = nodes.iter().map(|&node| valid(&graph).node(node)).collect();
    assert_eq!(rects[3].origin() - rects[0].origin(), Point::new(500.0, 300.0));
    assert!(rects[1].right() < rects[2].x && rects[1].y < rects[2].y && rects[2].x - rects[1].x < 60.0);
}

#[test]
fn a_pile_comes_apart_compactly() {
    let (mut graph, nodes) = graph_of(Algorithm::OverlapRemoval, &[(32.0, 32.0); 900], &[]);
    for node in nodes {
        graph[node].set_position((5.0, 5.0));
    }
    let whole = valid(&graph).node(graph.root());
    assert!(whole.width * whole.height < 2.5 * 900.0 * 40.0 * 40.0, "{whole:?}");
}

#[test]
fn compaction_keeps_the_order_on_both_axes() {
    for seed in 0..20 {
        let (mut graph, nodes) = graph_of(Algorithm::Compaction, &[(30.0, 20.0); 25], &[]);
        let (mut random, mut given) = (Random::new(seed), Vec::new());
        for (at, &node) in nodes.iter().enumerate() {
            given
                .push(Point::new((at % 5 * 300 + random.below(200)) as f64, (at / 5 * 300 + random.below(200)) as f64));
            graph[node].set_position(given[at]);
        }
        let drawing = valid(&graph);
        for (a, b) in (0..25).flat_map(|a| (0..25).map(move |b| (a, b))) {
            let [one, other] = [a, b].map(|at| drawing.node(nodes[at]));
            assert!((given[a].x >= given[b].x || one.x <= other.x) && (given[a].y >= given[b].y || one.y <= other.y));
        }
        assert!(drawing.node(graph.root()).width < 400.0 && drawing.node(graph.root()).height < 300.0, "seed {seed}");
    }
}

#[test]
fn disco_packs_parts_that_keep_their_shape() {
    let (mut graph, nodes) = graph_of(Algorithm::Disco, &[(30.0, 30.0); 4], &[(0, 1), (2, 3)]);
    for (&node, at) in nodes.iter().zip([(0.0, 0.0), (80.0, 60.0), (2000.0, 2000.0), (2000.0, 2100.0)]) {
        graph[node].set_position(at);
    }
    let drawing = valid(&graph);
    assert_eq!([0, 2].map(|at| apart(&drawing, nodes[at], nodes[at + 1]).round()), [100.0; 2]);
    assert!(drawing.node(graph.root()).width < 250.0);
}

#[test]
fn fixed_keeps_positions_and_given_routes_and_draws_the_others() {
    let (mut graph, nodes) = graph_of(Algorithm::Fixed, &[(30.0, 30.0); 3], &[(0, 1), (0, 2)]);
    for (&node, x) in nodes.iter().zip([3.0, 100.0, 200.0]) {
        graph[node].set_position((x, 40.0));
    }
    let (first, route) = (graph.edges().next().unwrap(), [(18.0, 70.0), (60.0, 120.0), (115.0, 70.0)].map(Point::from));
    graph[first].set_route(&route);
    let drawing = valid(&graph);
    assert!(nodes.iter().all(|&node| Some(drawing.node(node).origin()) == graph[node].position()));
    assert_eq!(drawing.routes(first).next(), Some(&route[..]));
}

#[test]
fn a_previous_drawing_is_followed() {
    for algorithm in [Algorithm::Stress, Algorithm::Tree, Algorithm::Radial, Algorithm::RectPacking, Algorithm::Box] {
        let (old, nodes, _) = random_tree(algorithm, 5, 25);
        let (before, mut graph) = (valid(&old), old.clone());
        assert_eq!(layout_after(&old, &old, &before).unwrap().derivation(), Derivation::Unchanged);
        let leaf = graph.add_node(graph.root(), "new", (20.0, 20.0));
        graph.add_edge("to new", nodes[24], leaf);
        let after = layout_after(&graph, &old, &before).unwrap();
        assert_eq!(check(&graph, &after), []);
        let mut moves: Vec<f64> =
            nodes.iter().map(|&node| after.node(node).origin().distance(before.node(node).origin())).collect();
        moves.sort_by(f64::total_cmp);
        assert!(moves[12] < 40.0, "{algorithm:?} {moves:?}");
    }
}

#[test]
fn a_port_at_a_fixed_position_stays_inside_its_node() {
    for algorithm in [Algorithm::Layered, Algorithm::Orthogonal, Algorithm::Tree, Algorithm::Stress] {
        let (mut graph, nodes) = graph_of(algorithm, &[(30.0, 20.0), (24.0, 48.0)], &[]);
        graph[nodes[1]].options_mut().set_port_constraints(PortConstraints::FixedPosition);
        let port = graph.add_port(nodes[1], "select", (0.0, 0.0));
        graph[port].set_position((12.0, 42.0)).options_mut().set_side(Side::South);
        let edge = graph.add_edge("e", nodes[0], port);
        let drawing = valid(&graph);
        let tip = *drawing.routes(edge).flatten().last().unwrap();
        assert!(tip.distance(drawing.node(nodes[1]).origin() + Point::new(12.0, 42.0)) < 0.02, "{algorithm:?}");
    }
}

#[test]
fn thick_edges_get_room_and_interactive_layers_follow_positions() {
    let (mut graph, nodes) = graph_of(Algorithm::Layered, &[(30.0, 30.0); 3], &[(0, 1), (1, 2), (0, 2)]);
    let (thin, long) = (valid(&graph).node(graph.root()), graph.edges().nth(2).unwrap());
    graph[long].options_mut().set_thickness(41.0);
    assert!(valid(&graph).node(graph.root()).height >= thin.height + 19.0);

    graph = graph_of(Algorithm::Layered, &[(30.0, 30.0); 3], &[(0, 1), (0, 2)]).0;
    graph.options_mut().set_interactive(true);
    for (&node, at) in nodes.iter().zip([(0.0, 0.0), (100.0, 200.0), (100.0, 0.0)]) {
        graph[node].set_position(at);
    }
    assert!(valid(&graph).node(nodes[2]).y < valid(&graph).node(nodes[1]).y);
}

#[test]
fn a_radial_tree_has_one_centre_however_it_is_searched() {
    let tree = crate::sketch::sketch("", "c>b a>b c>d e>d e>f g>f b>x").with("algorithm", "radial");
    let [broad, deep] = ["BFS", "DFS"].map(|order| tree.clone().with("elk.mrtree.searchOrder", order).draw());
    assert_eq!(broad.drawing.size(), deep.drawing.size());
}
