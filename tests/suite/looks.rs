//! Everyday diagrams look as a careful person would draw them, in every direction and with every style of edges.

use tierline::{Point, Rect, Shape, metrics};

use crate::sketch::{DIRECTIONS, Drawn, Sketch, sketch};

/// A drawing seen as if it ran downward.
struct View {
    drawn: Drawn,
    direction: &'static str,
}

impl View {
    fn turned(&self, Point { x, y }: Point) -> Point {
        match self.direction {
            "DOWN" => Point::new(x, y),
            "UP" => Point::new(x, -y),
            "RIGHT" => Point::new(y, x),
            _ => Point::new(y, -x),
        }
    }

    fn rect(&self, id: &str) -> Rect {
        let rect = self.drawn.rect(id);
        let [a, b] = [rect.origin(), Point::new(rect.right(), rect.bottom())].map(|corner| self.turned(corner));
        Rect::new(a.x, a.y.min(b.y), b.x - a.x, (b.y - a.y).abs())
    }

    fn across(&self, id: &str) -> f64 {
        self.rect(id).center().x
    }

    fn share(&self, ids: &str, coordinate: fn(Point) -> f64) -> bool {
        let values: Vec<f64> = ids.split(' ').map(|id| coordinate(self.rect(id).center())).collect();
        values.iter().all(|value| (value - values[0]).abs() < 0.05)
    }

    fn in_line(&self, ids: &str) -> bool {
        self.share(ids, |middle| middle.x)
    }

    fn in_row(&self, ids: &str) -> bool {
        self.share(ids, |middle| middle.y)
    }

    fn is_between(&self, node: &str, first: &str, last: &str) -> bool {
        self.across(first) < self.across(last)
            && (self.across(first) + self.across(last) - 2.0 * self.across(node)).abs() < 0.05
    }

    fn flows(&self, ids: &str) -> bool {
        self.drawn.runs(self.direction, ids)
    }
}

/// Asserts that `holds` for `sketch` in each direction and style. The nodes in `diamonds` get that shape.
#[track_caller]
fn assert_everywhere(sketch: &Sketch, diamonds: &[&str], holds: impl Fn(&View) -> bool) {
    let corners = [(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)].map(|(x, y)| Point::new(x, y));
    for direction in DIRECTIONS {
        for style in ["ORTHOGONAL", "POLYLINE", "SPLINES"] {
            let mut graph = sketch.clone().with("direction", direction).with("edgeRouting", style).graph();
            for node in graph.nodes() {
                if diamonds.contains(&graph[node].name()) {
                    graph[node].style_mut().set_shape(Shape::Polygon(corners.to_vec()));
                }
            }
            let view = View { drawn: Drawn::new(graph), direction };
            assert!(holds(&view), "{direction} {style}\n{}", view.drawn.listing());
        }
    }
}

fn is_spotless(view: &View) -> bool {
    let blemishes = metrics::blemishes(&view.drawn.graph, &view.drawn.drawing);
    blemishes.iter().inspect(|blemish| println!("{blemish}")).count() == 0
}

#[test]
fn a_loop_is_cut_where_it_closes_even_if_another_cut_is_smaller() {
    let sketch = sketch("", "open>test test>work work>one work>two one>test two>test");
    assert_everywhere(&sketch, &[], |view| view.flows("open test work one") && view.flows("work two"));
}

#[test]
fn a_path_that_leaves_a_group_and_returns_runs_forward() {
    let sketch = sketch("client( ask show ) server( answer )", "ask>answer answer>show");
    assert_everywhere(&sketch.label("client", "title"), &[], |view| view.flows("ask answer show"));
}

#[test]
fn a_loop_across_groups_starts_at_its_entry() {
    let sketch = sketch("c( z ) b( y ) a( w x )", "w>x x>y y>z z>x z>y");
    assert_everywhere(&sketch, &[], |view| view.flows("w x y z"));
}

#[test]
fn a_node_stands_beside_a_group_that_it_is_joined_to() {
    let sketch = sketch("g( a b c d )", "a>b b>c c>d a>log");
    assert_everywhere(&sketch, &[], |view| view.in_row("b log") && view.in_line("a b c d"));
}

#[test]
fn a_chain_of_unlike_nodes_shares_its_centre_line() {
    let sketch = sketch("", "a>b b>c c>d d>b").size("a", 140.0, 24.0).size("c", 50.0, 90.0).size("d", 90.0, 40.0);
    assert_everywhere(&sketch, &[], |view| view.in_line("a b c d") && is_spotless(view));
}

#[test]
fn forks_and_joins_are_centred_on_their_branches_in_written_order() {
    let sketch =
        sketch("z y x", "top>x top>y top>z x>x1 x>x2 x1>end x2>end y>y1 y>y2 y>y3 z>z1 z>z2").size("x1", 80.0, 60.0);
    assert_everywhere(&sketch, &[], |view| {
        let centred = [["top", "x", "z"], ["x", "x1", "x2"], ["end", "x1", "x2"], ["y", "y1", "y3"], ["z", "z1", "z2"]];
        centred.iter().all(|&[node, first, last]| view.is_between(node, first, last)) && view.in_row("x1 x2")
    });
}

#[test]
fn short_and_long_branches_start_in_one_row() {
    let sketch = sketch("", "s>a a>a2 a2>a3 a3>t s>b b>t b>a3 s>c c>t");
    assert_everywhere(&sketch, &[], |view| view.in_row("a b c"));
}

#[test]
fn the_main_path_goes_straight_unless_options_say_otherwise() {
    let sketch = sketch("", "a>fail a>b b>c c>d d>e");
    assert_everywhere(&sketch, &[], |view| view.in_line("a b c d e"));
    assert_everywhere(&sketch.clone().set("a>fail", "priority.straightness", 1), &[], |view| view.in_line("a fail"));
    assert_everywhere(&sketch.with("favorStraightEdges", false), &[], |view| view.is_between("a", "fail", "b"));
    let even = self::sketch("", "a>b a>c").with("favorStraightEdges", true);
    assert_everywhere(&even, &[], |view| view.in_line("a b"));
}

#[test]
fn labels_cost_no_row_and_line_up() {
    let sketch = sketch("", "a>b a>c a>d").label("a>b", "yes").label("a>d", "no").label("a>c", "one");
    assert_everywhere(&sketch.clone().size("no", 50.0, 24.0), &[], |view| {
        view.in_row("b c d") && view.in_row("yes no one")
    });
    let sketch = self::sketch("", "a>b a>c").label("a>b", "end").set("end", "edgeLabels.placement", "HEAD");
    assert_everywhere(&sketch, &[], |view| view.in_row("b c"));
}

#[test]
fn a_decision_is_met_at_its_tips() {
    let sketch = sketch("", "start>ask ask>left ask>right").size("ask", 120.0, 70.0);
    assert_everywhere(&sketch, &["ask"], |view| {
        let (rect, start) = (view.rect("ask"), |edge: &str| view.turned(view.drawn.route(edge)[0]));
        let tips = [rect.x, rect.right()].map(|x| Point::new(x, rect.center().y));
        [start("ask>left"), start("ask>right")] == tips && view.is_between("ask", "left", "right") && is_spotless(view)
    });
}

#[test]
fn a_loop_takes_the_tip_that_the_way_out_leaves_free() {
    let sketch = sketch("", "start>ask ask>a ask>done a>b b>c c>ask").size("ask", 90.0, 50.0);
    assert_everywhere(&sketch, &["ask"], |view| view.in_line("start ask a b c") && is_spotless(view));
}

#[test]
fn content_is_centred_under_a_title_that_no_edge_crosses() {
    let sketch = sketch("g( b )", "a>b b>c").label("g", "title").size("title", 120.0, 12.0);
    assert_everywhere(&sketch.set("g", "nodeLabels.placement", "INSIDE V_TOP H_CENTER"), &[], |view| {
        view.in_line("a b c") && (view.drawn.rect("g").center().x - view.drawn.rect("b").center().x).abs() < 2.5
    });
}

#[test]
fn a_long_edge_does_not_stretch_the_group_that_it_enters() {
    let sketch = sketch("g( sink )", "a>sink b>sink").size("a", 200.0, 200.0).size("b", 200.0, 200.0);
    assert_everywhere(&sketch, &[], |view| view.rect("g").width == view.rect("sink").width + 24.0);
}

#[test]
fn rows_keep_the_spacing_between_layers_from_their_widest_node() {
    let sketch = sketch("", "a>b a>wide b>c b>d d>e").size("wide", 90.0, 90.0).with("nodeNodeBetweenLayers", 70);
    assert_everywhere(&sketch, &[], |view| view.in_row("c d") && view.rect("c").y - view.rect("wide").bottom() >= 70.0);
}

#[test]
fn unconnected_parts_of_like_size_keep_their_written_order() {
    let drawn = sketch("a b c d", "").size("b", 40.0, 50.0).size("d", 50.0, 60.0).draw();
    let corners = ["a", "b", "c", "d"].map(|id| (drawn.rect(id).y, drawn.rect(id).x));
    assert!(corners.is_sorted(), "{corners:?}");
}

#[test]
fn a_group_without_inner_edges_lines_up_its_children_in_its_own_direction() {
    let drawn = sketch("g( a b c )", "s>a s>b s>c").set("g", "direction", "DOWN").draw();
    assert!(drawn.runs("DOWN", "a b c"));
}

#[test]
fn a_placement_strategy_that_cannot_centre_forks_says_so() {
    let centred = sketch("", "a>b a>c").with("favorStraightEdges", false);
    let drawn = centred.clone().with("nodePlacement.strategy", "BRANDES_KOEPF").with("direction", "DOWN").draw();
    assert!(drawn.drawing.warnings().is_empty());
    assert!(View { drawn, direction: "DOWN" }.is_between("a", "b", "c"));
    let drawn = centred.with("nodePlacement.strategy", "NETWORK_SIMPLEX").draw();
    assert!(drawn.drawing.warnings()[0].contains("favorStraightEdges has no effect"));
}

#[test]
fn an_edge_that_bypasses_a_step_leaves_a_decision_by_a_tip() {
    let sketch = sketch("", "start>ask ask>step step>end ask>end").size("ask", 110.0, 70.0).size("step", 60.0, 30.0);
    assert_everywhere(&sketch, &["ask"], |view| {
        let (rect, start) = (view.rect("ask"), view.turned(view.drawn.route("ask>end")[0]));
        view.in_line("start ask step end") && start.y == rect.center().y && [rect.x, rect.right()].contains(&start.x)
    });
}
