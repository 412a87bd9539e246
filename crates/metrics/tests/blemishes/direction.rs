//! The blemishes that need a direction: backward edges, chains, forks and joins.

use tierline_graph::{Algorithm, EdgeId, ModelOrder, NodeId, Point};
use tierline_metrics::BlemishKind::*;
use tierline_metrics::blemishes;

use crate::sketch::{ROOT, Sketch};

/// Nodes of 20 by 20 at `places`, named from n1 on, and straight edges between the nodes of those numbers.
fn diagram(places: &[(i32, i32)], edges: &[(usize, usize)]) -> Sketch {
    let mut sketch = Sketch::new();
    for &(x, y) in places {
        sketch.node(ROOT, [x, y, 20, 20]);
    }
    for &(source, target) in edges {
        join(&mut sketch, NodeId::from_index(source), NodeId::from_index(target));
    }
    sketch
}

fn join(sketch: &mut Sketch, source: NodeId, target: NodeId) {
    let [from, to] = [source, target].map(|node| sketch.nodes[node.index()]);
    let points = [Point::new(from.right(), from.center().y), Point::new(to.x, to.center().y)];
    sketch.edge(source, target, &points.map(|point| (point.x as i32, point.y as i32)));
}

#[test]
fn an_edge_on_no_loop_may_point_forward_or_sideways() {
    diagram(&[(100, 0), (50, 0)], &[(1, 2)]).has(NeedlessBackward, &["e1"]);
    diagram(&[(100, 0), (150, 0), (100, 50)], &[(1, 2), (1, 3)]).has(NeedlessBackward, &[]);
}

#[test]
fn a_loop_is_cut_where_it_closes() {
    let edges = [(1, 2), (2, 3), (3, 4), (4, 2)];
    diagram(&[(0, 0), (50, 0), (100, 0), (150, 0)], &edges).has(NeedlessBackward, &[]);
    diagram(&[(0, 0), (150, 0), (50, 0), (100, 0)], &edges).has(NeedlessBackward, &["e2"]);
}

#[test]
fn a_loop_with_no_way_in_or_several_or_with_ports_may_be_cut_anywhere() {
    let places = [(0, 0), (100, 0), (50, 0)];
    diagram(&places, &[(2, 3), (3, 2)]).has(NeedlessBackward, &[]);
    diagram(&places, &[(1, 2), (1, 3), (2, 3), (3, 2)]).has(NeedlessBackward, &[]);
    let mut sketch = diagram(&places, &[(1, 2), (3, 2)]);
    let port = sketch.port(NodeId::from_index(2), [120, 10, 0, 0]);
    sketch.edge(port, NodeId::from_index(3), &[(120, 10), (50, 10)]);
    sketch.has(NeedlessBackward, &[]);
}

#[test]
fn a_loop_may_close_at_a_group_but_a_path_that_returns_to_one_is_no_loop() {
    for (returns_to_group, expected) in [(true, &[][..]), (false, &["e2"])] {
        let mut sketch = Sketch::new();
        let group = sketch.node(ROOT, [0, 0, 100, 100]);
        let [first, last] = [10, 50].map(|y| sketch.node(group, [10, y, 20, 20]));
        let outside = sketch.node(ROOT, [200, 10, 20, 20]);
        join(&mut sketch, first, outside);
        join(&mut sketch, outside, if returns_to_group { group } else { last });
        sketch.has(NeedlessBackward, expected);
    }
}

#[test]
fn a_chain_keeps_its_centre_line() {
    diagram(&[(0, 0), (50, 0), (100, 6)], &[(1, 2), (2, 3)]).has(ChainStep, &["n3 n2"]);
    diagram(&[(0, 0), (50, 1), (100, 1)], &[(1, 2), (2, 3), (3, 1)]).has(ChainStep, &[]);
    diagram(&[(0, 20), (50, 0), (50, 40)], &[(1, 2), (1, 3)]).has(ChainStep, &[]);
}

#[test]
fn a_chain_with_ports_keeps_the_line_of_its_ports() {
    let chain = |end: (i32, i32)| {
        let mut sketch = diagram(&[(0, 0), (50, 10)], &[]);
        let source = sketch.port(NodeId::from_index(1), [20, 15, 0, 0]);
        let target = sketch.port(NodeId::from_index(2), [end.0, end.1, 0, 0]);
        sketch.edge(source, target, &[(20, 15), end]);
        sketch
    };
    chain((50, 15)).has(ChainStep, &[]);
    chain((50, 20)).has(ChainStep, &["n2 n1"]);
    chain((60, 30)).has(ChainStep, &[]);
}

#[test]
fn forks_and_joins_of_like_branches_are_centred() {
    let diamond = |fork, join| diagram(&[(0, fork), (50, 0), (50, 40), (100, join)], &[(1, 2), (1, 3), (2, 4), (3, 4)]);
    diamond(0, 20).has(LopsidedFork, &["n1"]);
    diamond(0, 20).has(LopsidedJoin, &[]);
    diamond(20, 30).has(LopsidedFork, &[]);
    diamond(20, 30).has(LopsidedJoin, &["n4"]);
}

#[test]
fn the_main_path_may_go_straight_unless_the_options_say_otherwise() {
    let fork = |y| diagram(&[(0, y), (50, 0), (50, 40), (100, 0)], &[(1, 2), (1, 3), (2, 4)]);
    let (mut along_longer, mut along_shorter) = (fork(0), fork(40));
    along_longer.has(LopsidedFork, &[]);
    along_shorter.has(LopsidedFork, &["n1"]);
    along_longer.graph.options_mut().set_favor_straight_edges(false);
    along_shorter.graph.options_mut().set_favor_straight_edges(true);
    along_longer.has(LopsidedFork, &["n1"]);
    along_shorter.has(LopsidedFork, &[]);

    let mut by_priority = fork(40);
    by_priority.graph[EdgeId::from_index(1)].options_mut().set_straightness_priority(1_u32);
    by_priority.has(LopsidedFork, &[]);
}

#[test]
fn branches_start_in_one_row_unless_something_else_places_them() {
    let (places, edges) = ([(0, 20), (50, 0), (100, 40)], [(1, 2), (1, 3)]);
    diagram(&[(0, 20), (50, 0), (50, 40)], &edges).has(UnevenRow, &[]);
    diagram(&places, &[(1, 2), (1, 3), (2, 3)]).has(UnevenRow, &[]);
    let mut sketch = diagram(&places, &edges);
    sketch.has(UnevenRow, &["n1 n2 n3"]);
    sketch.graph[EdgeId::from_index(1)].options_mut().set_min_layers(2_u32);
    sketch.has(UnevenRow, &[]);
}

#[test]
fn branches_stand_in_the_written_order() {
    let places = [(0, 20), (50, 0), (50, 40)];
    diagram(&places, &[(1, 2), (1, 3)]).has(BranchOrder, &[]);
    let mut sketch = diagram(&places, &[(1, 3), (1, 2)]);
    sketch.has(BranchOrder, &["n1 n3 n2"]);
    let message = r#"node "n1" has branches against the written order: node "n3" and node "n2""#;
    assert_eq!(blemishes(&sketch.graph, &sketch.drawing())[0].to_string(), message);
    sketch.graph.options_mut().set_model_order(ModelOrder::Nodes);
    sketch.has(BranchOrder, &[]);
}

#[test]
fn algorithms_without_a_direction_have_none_of_these() {
    let places = [(100, 0), (150, 40), (200, 80), (250, 90), (0, 0)];
    let mut sketch = diagram(&places, &[(1, 3), (1, 2), (3, 4), (1, 5)]);
    for algorithm in [Algorithm::Layered, Algorithm::Orthogonal, Algorithm::Route] {
        sketch.graph.options_mut().set_algorithm(algorithm);
        for kind in [NeedlessBackward, ChainStep, LopsidedFork, UnevenRow, BranchOrder] {
            assert_eq!(sketch.found(kind).len(), usize::from(algorithm == Algorithm::Layered), "{kind}");
        }
    }
}

#[test]
fn a_long_loop_and_a_wide_fork_need_no_deep_stack() {
    const NODES: usize = 50_000;
    let row: Vec<_> = (0..NODES as i32).map(|index| (50 * index, 0)).collect();
    let ring: Vec<_> = (1..NODES).map(|node| (node, node + 1)).chain([(NODES, 2)]).collect();
    assert_eq!(diagram(&row, &ring).found(NeedlessBackward).len(), 0);
    let fan: Vec<_> = (2..=NODES).map(|node| (1, node)).collect();
    assert_eq!(diagram(&row, &fan).found(UnevenRow).len(), 1);
}
