//! Shows each kind of fault on a small drawing, beside the nearest valid one.

mod sketch;

use sketch::{ROOT, Sketch, line, rect};
use tierline_graph::{
    Algorithm, Align, Constraint, Direction, EdgeRouting, NodeId, NodeLabelPlacement, Point, PortConstraints, Side,
    Size, Spacing,
};
use tierline_metrics::{FaultKind::*, MAX_FAULTS_PER_KIND, check};

const STRAIGHT: &[(i32, i32)] = &[(140, 120), (400, 120)];
const TITLE: NodeLabelPlacement = NodeLabelPlacement::inside(Align::Start, Align::Start);

/// Two level nodes of 40 by 40, from x = 100 and x = 400.
fn pair() -> (Sketch, NodeId, NodeId) {
    let mut sketch = Sketch::new();
    let [a, b] = [100, 400].map(|x| sketch.node(ROOT, [x, 100, 40, 40]));
    (sketch, a, b)
}

/// Like `pair`, with the first node in a group that spans 50 to 250 on both axes.
fn nested() -> (Sketch, NodeId, NodeId, NodeId) {
    let mut sketch = Sketch::new();
    let group = sketch.node(ROOT, [50, 50, 200, 200]);
    let (a, b) = (sketch.node(group, [100, 100, 40, 40]), sketch.node(ROOT, [400, 100, 40, 40]));
    (sketch, group, a, b)
}

#[test]
fn every_element_and_route_must_be_drawn() {
    let (mut sketch, a, b) = pair();
    let edge = sketch.edge(a, b, STRAIGHT);
    sketch.expect(&[]);
    sketch.nodes[1].x = f64::NAN;
    sketch.expect(&[Missing]);
    sketch.nodes[1].x = 100.0;
    sketch.graph[edge].add_target(a);
    sketch.expect(&[Missing]);
}

#[test]
fn only_resizable_nodes_change_size() {
    let (mut sketch, a, _) = pair();
    sketch.nodes[1].width = 50.0;
    sketch.expect(&[Resized]);
    sketch.graph[a].options_mut().set_fit_minimum(true);
    sketch.expect(&[]);
    sketch.graph[a].options_mut().set_minimum_size(Size::new(60.0, 0.0));
    sketch.expect(&[Resized]);
}

#[test]
fn fixed_nodes_may_stand_as_they_are_given() {
    let (mut sketch, a, b) = pair();
    (sketch.nodes[1].x, sketch.nodes[2].x) = (0.0, 20.0);
    sketch.graph[a].set_position((0.0, 100.0)).options_mut().set_pinned(true);
    sketch.expect(&[NodeOverlap]);
    sketch.graph[b].set_position((20.0, 100.0)).options_mut().set_pinned(true);
    sketch.expect(&[]);
    sketch.nodes[2].x = 960.0;
    sketch.expect(&[OutsideParent]);
    sketch.graph.options_mut().set_algorithm(Algorithm::Route);
    sketch.expect(&[]);
    sketch.nodes[2].x = 965.0;
    sketch.expect(&[OutsideParent]);
}

#[test]
fn children_stay_inside_the_padding() {
    let (mut sketch, ..) = nested();
    sketch.nodes[2].x = 62.0;
    sketch.expect(&[]);
    sketch.nodes[2].x = 60.0;
    sketch.expect(&[OutsideParent]);
}

#[test]
fn siblings_keep_the_spacing_of_their_axis() {
    let (mut sketch, a, b) = pair();
    sketch.edge(a, b, STRAIGHT);
    sketch.graph.options_mut().spacing_mut().set_node_node_between_layers(300.0);
    sketch.expect(&[NodeSpacing]);
    sketch.graph.options_mut().set_direction(Direction::Down);
    sketch.expect(&[]);
    sketch.graph[a].options_mut().set_individual_spacing(*Spacing::default().set_node_node(280.0));
    sketch.expect(&[NodeSpacing]);
}

#[test]
fn components_and_comments_have_their_own_spacing() {
    let (mut sketch, _, b) = pair();
    sketch.nodes[2].x = 130.0;
    sketch.expect(&[NodeOverlap]);
    sketch.nodes[2].x = 150.0;
    sketch.expect(&[NodeSpacing]);
    sketch.graph[b].options_mut().set_comment(true);
    sketch.expect(&[]);
    sketch.nodes[2].x = 145.0;
    sketch.graph.options_mut().spacing_mut().set_component_component(5.0);
    sketch.expect(&[]);
}

#[test]
fn a_port_keeps_its_offset_side_and_position() {
    let (mut sketch, a, _) = pair();
    let port = sketch.port(a, [145, 110, 8, 8]);
    sketch.expect(&[PortOffBorder]);
    sketch.graph[port].set_position((40.0, 20.0)).options_mut().set_border_offset(5.0).set_side(Side::West);
    sketch.expect(&[]);
    sketch.graph[a].options_mut().set_port_constraints(PortConstraints::FixedSide);
    sketch.expect(&[PortSide]);
    sketch.graph[port].options_mut().set_side(Side::East);
    for constraints in [PortConstraints::FixedRatio, PortConstraints::FixedPosition] {
        sketch.graph[a].options_mut().set_port_constraints(constraints);
        sketch.ports[0].y = 110.0;
        sketch.expect(&[PortMoved]);
        sketch.ports[0].y = 120.0;
        sketch.expect(&[]);
    }
}

#[test]
fn ports_follow_their_indices_clockwise_and_stay_apart() {
    let (mut sketch, a, _) = pair();
    sketch.graph[a].options_mut().set_port_constraints(PortConstraints::FixedOrder);
    for (index, y) in [(0, 125), (1, 110)] {
        let port = sketch.port(a, [92, y, 8, 8]);
        sketch.graph[port].options_mut().set_side(Side::West).set_index(index);
    }
    sketch.expect(&[]);
    sketch.ports[0].y = 114.0;
    sketch.expect(&[PortOverlap]);
    sketch.ports[0].y = 101.0;
    sketch.expect(&[PortOrder]);
}

#[test]
fn ports_may_overlap_at_the_corner_of_a_side_that_is_too_short() {
    let (mut sketch, a, _) = pair();
    let _ = [98, 100, 108, 116].map(|y| sketch.port(a, [140, y, 8, 8]));
    sketch.expect(&[PortOverlap]);
    let _ = [124, 132].map(|y| sketch.port(a, [140, y, 8, 8]));
    sketch.expect(&[]);
}

#[test]
fn routes_end_on_borders_and_anchors() {
    let (mut sketch, a, b) = pair();
    let port = sketch.port(a, [140, 116, 8, 8]);
    sketch.edge(port, b, &[(148, 120), (390, 120)]);
    sketch.expect(&[Detached]);
    sketch.routes[0][0][1].x = 400.0;
    sketch.expect(&[]);
    sketch.graph[port].options_mut().set_anchor(Point::new(-10.0, 4.0));
    sketch.expect(&[Detached]);
    sketch.routes[0][0][0].x = 130.0;
    sketch.expect(&[]);
}

#[test]
fn ports_of_the_root_stand_outside_the_canvas() {
    let (mut sketch, a, _) = pair();
    let port = sketch.port(ROOT, [-8, 116, 8, 8]);
    sketch.edge(port, a, &[(-8, 120), (100, 120)]);
    sketch.expect(&[]);
    sketch.edge(a, a, &[(110, 100), (110, -10), (130, -10), (130, 100)]);
    sketch.expect(&[OutsideParent]);
}

#[test]
fn one_polyline_group_allows_a_slant() {
    let (mut sketch, group, a, b) = nested();
    sketch.edge(a, b, &[(140, 110), (400, 130)]);
    sketch.expect(&[Slanted]);
    sketch.graph[group].layout_mut().set_edge_routing(EdgeRouting::Polyline);
    sketch.expect(&[]);
    sketch.edge(b, a, &[(400, 130), (140, 110)]);
    sketch.expect(&[EdgeOverlap]);
}

#[test]
fn junctions_lie_on_their_edge() {
    let (mut sketch, a, b) = pair();
    let edge = sketch.edge(a, b, STRAIGHT);
    let mut drawing = sketch.drawing();
    drawing.set_junctions(edge, [Point::new(200.0, 120.0)]);
    assert_eq!(check(&sketch.graph, &drawing), []);
    drawing.set_junctions(edge, [Point::new(200.0, 125.0)]);
    assert_eq!(check(&sketch.graph, &drawing)[0].kind(), JunctionAstray);
}

#[test]
fn edges_keep_clear_of_foreign_nodes_and_ports() {
    let (mut sketch, a, b) = pair();
    sketch.edge(a, b, STRAIGHT);
    let other = sketch.node(ROOT, [250, 110, 40, 40]);
    sketch.expect(&[EdgeThroughNode]);
    sketch.nodes[3].y = 125.0;
    sketch.expect(&[EdgeNodeSpacing]);
    sketch.nodes[3].y = 130.0;
    sketch.expect(&[]);
    sketch.port(other, [260, 115, 8, 15]);
    sketch.expect(&[EdgeThroughPort]);
}

#[test]
fn only_inside_loops_run_through_their_node() {
    let (mut sketch, a, _) = pair();
    let edge = sketch.edge(a, a, &[(100, 120), (140, 120)]);
    sketch.expect(&[EdgeThroughNode]);
    sketch.graph[a].options_mut().set_inside_self_loops(true);
    sketch.graph[edge].options_mut().set_inside_self_loop(true);
    sketch.expect(&[]);
}

#[test]
fn a_group_is_left_once_and_not_along_its_border() {
    let (mut sketch, group, a, b) = nested();
    sketch.edge(a, b, &[(140, 120), (270, 120), (270, 200), (200, 200), (200, 300), (420, 300), (420, 140)]);
    sketch.expect(&[GroupReentered]);
    sketch.routes[0] = vec![line(&[(140, 110), (250, 110), (250, 130), (400, 130)])];
    sketch.expect(&[EdgeOnBorder]);
    sketch.routes[0] = vec![line(STRAIGHT)];
    sketch.edge(group, a, &[(50, 120), (100, 120)]);
    sketch.expect(&[]);
    sketch.routes[1] = vec![line(&[(50, 120), (30, 120), (30, 30), (120, 30), (120, 100)])];
    sketch.expect(&[GroupReentered]);
}

#[test]
fn an_edge_from_a_group_stays_outside_it() {
    let (mut sketch, group, _, b) = nested();
    sketch.edge(group, b, &[(50, 200), (420, 200), (420, 140)]);
    sketch.expect(&[EdgeThroughNode]);
}

#[test]
fn only_one_net_may_share_a_line() {
    let (mut sketch, a, b) = pair();
    sketch.edge(a, b, STRAIGHT);
    sketch.edge(a, b, &[(140, 120), (200, 120), (200, 135), (400, 135)]);
    sketch.expect(&[EdgeOverlap]);
    sketch.graph.options_mut().set_merge_edges(true);
    sketch.expect(&[]);
}

#[test]
fn edges_at_a_crowded_node_may_run_together() {
    let (mut sketch, a, b) = pair();
    for _ in 0..41 {
        sketch.edge(a, b, STRAIGHT);
    }
    sketch.expect(&[]);
}

#[test]
fn parallel_segments_keep_the_spacing_of_their_axis() {
    let (mut sketch, a, b) = pair();
    sketch.edge(a, b, &[(140, 105), (205, 105), (205, 130), (400, 130)]);
    sketch.edge(a, b, &[(140, 110), (200, 110), (200, 135), (400, 135)]);
    sketch.expect(&[EdgeSpacing]);
    sketch.graph.options_mut().spacing_mut().set_edge_edge_between_layers(5.0);
    sketch.expect(&[]);
}

#[test]
fn unrelated_edges_stay_apart_unless_ports_hold_both() {
    let (mut sketch, a, b) = pair();
    let [c, d] = [[200, 200, 40, 40], [300, 81, 40, 20]].map(|place| sketch.node(ROOT, place));
    sketch.edge(a, b, STRAIGHT);
    sketch.edge(c, d, &[(220, 200), (220, 121), (320, 121), (320, 101)]);
    sketch.expect(&[EdgeClearance]);
    sketch.routes[1][0] = line(&[(220, 200), (220, 124), (320, 124), (320, 101)]);
    sketch.expect(&[]);

    let mut sketch = Sketch::new();
    let [a, b, c, d] = [(100, 100), (400, 100), (100, 200), (400, 20)].map(|(x, y)| sketch.node(ROOT, [x, y, 40, 40]));
    let [out, into] = [(a, [140, 120, 0, 0]), (b, [400, 121, 0, 0])].map(|(node, place)| sketch.port(node, place));
    sketch.edge(out, d, &[(140, 120), (300, 120), (300, 40), (400, 40)]);
    sketch.edge(c, into, &[(140, 220), (250, 220), (250, 121), (400, 121)]);
    sketch.expect(&[]);
}

#[test]
fn routed_edges_may_close_up_where_a_node_has_too_many() {
    let (mut sketch, a, b) = pair();
    for step in 0..17 {
        let (x, y) = (300 - 2 * step, 102 + step);
        sketch.edge(a, b, &[(140, y), (x, y), (x, y + 20), (400, y + 20)]);
    }
    sketch.expect(&[EdgeSpacing]);
    sketch.graph.options_mut().set_algorithm(tierline_graph::Algorithm::Route);
    sketch.expect(&[]);
    sketch.graph.options_mut().spacing_mut().set_edge_edge_between_layers(5.0);
    sketch.expect(&[EdgeSpacing]);
}

#[test]
fn edge_labels_stay_by_their_edge_and_clear_of_the_rest() {
    let (mut sketch, a, b) = pair();
    let edge = sketch.edge(a, b, STRAIGHT);
    sketch.label(edge, [200, 122, 30, 10]);
    sketch.expect(&[]);
    sketch.labels[0].y = 200.0;
    sketch.expect(&[LabelAstray]);
    sketch.labels[0] = rect([130, 122, 30, 10]);
    sketch.expect(&[LabelOnNode]);
    sketch.labels[0].x = 200.0;
    sketch.label(edge, [220, 122, 30, 10]);
    sketch.expect(&[LabelOverlap]);
    sketch.labels[1].x = 240.0;
    sketch.edge(a, b, &[(140, 130), (400, 130)]);
    sketch.expect(&[EdgeThroughLabel]);
}

#[test]
fn nothing_crosses_a_title_and_no_label_a_border() {
    let (mut sketch, group, a, b) = nested();
    sketch.graph[group].options_mut().set_label_placement(TITLE);
    sketch.label(group, [55, 55, 100, 20]);
    let edge = sketch.edge(a, b, STRAIGHT);
    sketch.expect(&[]);
    sketch.label(edge, [240, 122, 30, 10]);
    sketch.expect(&[LabelOnNode]);
    sketch.labels[1].x = 300.0;
    sketch.edge(a, b, &[(120, 100), (120, 30), (420, 30), (420, 100)]);
    sketch.expect(&[EdgeThroughLabel]);
}

#[test]
fn labels_that_the_graph_misplaces_are_no_fault() {
    let (mut sketch, a, b) = pair();
    sketch.edge(a, b, STRAIGHT);
    let label = sketch.label(a, [100, 110, 320, 20]);
    sketch.graph[label].set_position((0.0, 10.0));
    sketch.expect(&[]);
    sketch.graph[a].options_mut().set_label_placement(TITLE);
    sketch.expect(&[]);
    sketch.graph[a].options_mut().set_fit_labels(true);
    sketch.expect(&[EdgeThroughLabel, LabelOnNode, LabelAstray]);
}

#[test]
fn constraints_hold_along_the_direction() {
    let (mut sketch, a, b) = pair();
    sketch.graph.add_constraint(Constraint::Order(vec![b, a]));
    sketch.expect(&[]);
    sketch.graph.add_constraint(Constraint::SameLayer(vec![a, b]));
    sketch.expect(&[LayerSplit]);
    sketch.graph.options_mut().set_direction(Direction::Up);
    sketch.expect(&[NodeOrder]);
    sketch.nodes.swap(1, 2);
    sketch.expect(&[]);
}

#[test]
fn a_heap_of_nodes_gives_a_short_list_with_names() {
    let mut sketch = Sketch::new();
    for _ in 0..20_000 {
        sketch.node(ROOT, [100, 100, 40, 40]);
    }
    let faults = check(&sketch.graph, &sketch.drawing());
    assert_eq!(faults.len(), MAX_FAULTS_PER_KIND);
    let [first, second] = faults[0].elements() else { panic!("an overlap has two elements") };
    assert_eq!(faults[0].to_string(), format!("node {first:?} overlaps node {second:?}"));
}
