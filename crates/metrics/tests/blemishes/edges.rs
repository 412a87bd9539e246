//! The blemishes of single edges: their ends, arrowheads and jogs.

use tierline_graph::{Arrow, EdgeId, NodeId, Point, Shape};
use tierline_metrics::BlemishKind::*;
use tierline_metrics::blemishes;

use crate::sketch::{ROOT, Sketch, line};

/// The node that all edges lead to. It reaches from 200, 100 to 260, 160.
const TARGET: NodeId = NodeId::from_index(1);

/// Each of `routes` starts at a node without a size.
fn arriving(routes: &[&[(i32, i32)]]) -> Sketch {
    let mut sketch = Sketch::new();
    sketch.node(ROOT, [200, 100, 60, 60]);
    for route in routes {
        let source = sketch.node(ROOT, [route[0].0, route[0].1, 0, 0]);
        sketch.edge(source, TARGET, route);
    }
    sketch
}

/// A route that turns once, and meets the left side at the height `y`.
fn bent_to(y: i32) -> [(i32, i32); 3] {
    [(y, 0), (y, y), (200, y)]
}

#[test]
fn an_end_keeps_off_the_corners_where_there_is_room() {
    arriving(&[&bent_to(104)]).has(EndByCorner, &["e1 n1"]);
    arriving(&[&bent_to(104)]).has(EndOffMiddle, &[]);
    arriving(&[&bent_to(110)]).has(EndByCorner, &[]);
    let crowd = [105, 115, 125, 135, 145, 155].map(bent_to);
    arriving(&crowd.each_ref().map(|route| &route[..])).has(EndByCorner, &[]);
}

#[test]
fn a_lone_end_is_in_the_middle() {
    arriving(&[&bent_to(130)]).has(EndOffMiddle, &[]);
    arriving(&[&bent_to(125)]).has(EndOffMiddle, &["e1 n1"]);
    arriving(&[&bent_to(120), &bent_to(140)]).has(EndOffMiddle, &[]);
}

#[test]
fn a_lone_end_may_slide_a_little_to_be_straight_or_point_at_the_centre() {
    arriving(&[&[(0, 125), (200, 125)]]).has(EndOffMiddle, &[]);
    arriving(&[&[(0, 115), (200, 115)]]).has(EndOffMiddle, &["e1 n1"]);
    arriving(&[&[(100, 65), (200, 115)]]).has(EndOffMiddle, &[]);
    arriving(&[&[(100, 165), (200, 115)]]).has(EndOffMiddle, &["e1 n1"]);
}

#[test]
fn edges_at_a_port_end_where_it_is_and_share_their_arrowhead() {
    let mut sketch = arriving(&[]);
    let port = sketch.port(TARGET, [200, 102, 0, 0]);
    for x in [0, 50] {
        let source = sketch.node(ROOT, [x, 0, 0, 0]);
        sketch.edge(source, port, &[(x, 0), (x, 102), (200, 102)]);
    }
    for kind in [EndByCorner, EndOffMiddle, MergedArrowheads] {
        sketch.has(kind, &[]);
    }
}

#[test]
fn ends_meet_the_tips_of_a_diamond_while_one_is_free() {
    let diamond = |routes: &[&[(i32, i32)]]| {
        let mut sketch = arriving(routes);
        let corners = [(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)].map(Point::from);
        sketch.graph[TARGET].style_mut().set_shape(Shape::Polygon(corners.into()));
        sketch
    };
    let [west, north] = [&[(0, 130), (200, 130)], &[(230, 0), (230, 100)]];
    let [east, south] = [&[(400, 130), (260, 130)], &[(230, 300), (230, 160)]];
    let slope = &[(0, 120), (210, 120)];
    diamond(&[west, north]).has(EndOffTip, &[]);
    diamond(&[slope, north]).has(EndOffTip, &["e1 n1"]);
    diamond(&[slope, north]).has(EndOffMiddle, &[]);
    diamond(&[slope, west, north, east, south]).has(EndOffTip, &[]);
}

#[test]
fn arrowheads_keep_their_width_apart() {
    arriving(&[&bent_to(126), &bent_to(134)]).has(MergedArrowheads, &[]);
    arriving(&[&bent_to(130), &bent_to(130)]).has(MergedArrowheads, &["e1 e2"]);
    let mut sketch = arriving(&[&bent_to(128), &bent_to(132)]);
    sketch.has(MergedArrowheads, &["e1 e2"]);
    sketch.graph[EdgeId::from_index(0)].style_mut().set_arrows([Arrow::None; 2]);
    sketch.has(MergedArrowheads, &[]);
}

#[test]
fn a_jog_is_a_short_step_between_lines_that_go_one_way() {
    let step = |from: i32, x: i32| arriving(&[&[(0, from), (100, from), (x, 130), (200, 130)]]);
    step(126, 100).has(ShortJog, &["e1"]);
    step(126, 110).has(ShortJog, &["e1"]);
    step(126, 160).has(ShortJog, &[]);
    step(120, 100).has(ShortJog, &[]);
    step(130, 110).has(ShortJog, &[]);
    arriving(&[&[(150, 126), (100, 126), (100, 130), (200, 130)]]).has(ShortJog, &[]);
}

#[test]
fn a_spline_is_judged_by_its_curve() {
    let sketch = arriving(&[&bent_to(130)]);
    let kinds = |x: i32| {
        let before = [(0, 126), (10, 126), (20, 126), (100, 126)];
        let after = [((100 + x) / 2, 126), ((100 + x) / 2, 130), (x, 130), (180, 130), (190, 130), (200, 130)];
        let mut drawing = sketch.drawing();
        drawing.set_curves(EdgeId::from_index(0), [line(&[&before[..], &after[..]].concat())]);
        blemishes(&sketch.graph, &drawing).iter().map(|blemish| blemish.kind()).collect::<Vec<_>>()
    };
    assert!(kinds(108).contains(&ShortJog) && !kinds(170).contains(&ShortJog));
}

#[test]
fn what_is_hidden_or_has_no_place_is_left_out() {
    let mut hidden = arriving(&[&bent_to(104)]);
    hidden.graph[EdgeId::from_index(0)].style_mut().set_hidden(true);
    let mut unplaced = arriving(&[&bent_to(104)]);
    unplaced.nodes[TARGET.index()].x = f64::NAN;
    for sketch in [hidden, unplaced, Sketch::new()] {
        assert_eq!(blemishes(&sketch.graph, &sketch.drawing()), []);
    }
}
