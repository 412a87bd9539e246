//! Groups: their ports, titles, options and depth.

use tierline::*;

use crate::sketch::{DIRECTIONS, Drawn, NESTINGS, Sketch, sketch};

fn under_both(sketch: Sketch) -> [Drawn; 2] {
    NESTINGS.map(|nesting| sketch.clone().with("tierline.nesting", nesting).draw())
}

#[test]
fn stairs_let_a_successor_start_before_the_group_ends() {
    let sketch = sketch("g( a b c d )", "a>b b>c c>d a>x x>y").with("tierline.nesting", "GLOBAL");
    assert!(sketch.draw().runs("RIGHT", "g x"));
    assert!(!sketch.with("tierline.stairs", true).draw().runs("RIGHT", "g x"));
}

#[test]
fn titled_groups_with_edges_both_ways_stand_abreast() {
    let titled = sketch("g( a b ) h( c d )", "a>b c>d a>d c>b").label("g", "one").label("h", "two");
    let titled =
        ["g", "h"].into_iter().fold(titled, |all, id| all.set(id, "nodeLabels.placement", "INSIDE V_TOP H_LEFT"));
    let drawn =
        titled.with("direction", "DOWN").with("tierline.nesting", "GLOBAL").with("tierline.stairs", true).draw();
    assert!(drawn.runs("DOWN", "a d") && drawn.runs("DOWN", "c b"));
}

#[test]
fn ports_sit_on_all_four_sides_under_every_constraint() {
    let ports = [
        ("g.n", "NORTH", 48.0, -4.0),
        ("g.e", "EAST", 100.0, 48.0),
        ("g.s", "SOUTH", 48.0, 100.0),
        ("g.w", "WEST", -4.0, 48.0),
    ];
    for constraint in ["FREE", "FIXED_SIDE", "FIXED_ORDER", "FIXED_RATIO", "FIXED_POS"] {
        for direction in DIRECTIONS {
            let mut sketch = sketch("g( a b )", "u>g.n v>g.w g.n>a g.w>a a>b b>g.e b>g.s g.e>x g.s>y");
            for (port, side, x, y) in ports {
                sketch = sketch.set(port, "port.side", side).at(port, x, y);
            }
            let sketch = sketch.size("g", 100.0, 100.0).set("g", "portConstraints", constraint);
            for drawn in under_both(sketch.with("direction", direction)) {
                let on_sides = drawn.runs("DOWN", "g.n a g.s") && drawn.runs("RIGHT", "g.w a g.e");
                let with_flow = drawn.runs(direction, "g.n a b g.s");
                assert!(if constraint == "FREE" { with_flow } else { on_sides }, "{constraint} {direction}");
            }
        }
    }
}

#[test]
fn a_self_loop_runs_around_its_group() {
    for drawn in under_both(sketch("g( a b )", "x>a a>b g>g g.p>g.q").label("g>g", "again")) {
        assert!(!drawn.stays_in("g>g", "g") && !drawn.stays_in("g.p>g.q", "g"));
    }
}

#[test]
fn a_wide_title_stands_above_the_content_in_every_direction() {
    for direction in DIRECTIONS {
        let sketch = sketch("g( a b )", "x>a a>b b>y").label("g", "title").size("title", 150.0, 16.0);
        let sketch = sketch.set("g", "nodeLabels.placement", "INSIDE V_TOP H_CENTER");
        for drawn in under_both(sketch.with("direction", direction)) {
            assert!(drawn.runs("DOWN", "title a") && drawn.runs("DOWN", "title b"), "{direction}");
            assert_eq!(drawn.rect("g").union(&drawn.rect("title")), drawn.rect("g"));
        }
    }
}

#[test]
fn groups_inherit_the_direction() {
    for direction in DIRECTIONS {
        for drawn in under_both(sketch("g( a h( b c ) )", "x>a a>b b>c c>y").with("direction", direction)) {
            assert!(drawn.runs(direction, "x a b c y"), "{direction}");
        }
    }
}

#[test]
fn components_are_packed_inside_a_group() {
    for drawn in under_both(sketch("g( a b c d e f h i j k l m )", "x>g")) {
        let group = drawn.rect("g");
        assert!((1.0..2.5).contains(&(group.width / group.height)), "{group:?}");
    }
}

#[test]
fn loose_components_are_packed_in_a_group_that_an_edge_enters() {
    for drawn in under_both(sketch("g( a b c d e f h i j k l m )", "x>a")) {
        let group = drawn.rect("g");
        assert!((0.7..3.0).contains(&(group.width / group.height)), "{group:?}");
    }
}

#[test]
fn descendant_edges_stay_inside_their_group() {
    for drawn in under_both(sketch("g( h( a ) )", "g>a a>g x>g")) {
        assert!(drawn.stays_in("g>a", "g") && drawn.stays_in("a>g", "g"));
    }
}

#[test]
fn an_empty_group_keeps_its_size() {
    let json = br#"{"id":"root","children":[{"id":"g","width":50,"height":40,"children":[]},{"id":"h","children":[]}],
        "edges":[{"source":"g","target":"h"}]}"#;
    let drawn = Drawn::new(
        formats::Document::read(json, None, &formats::Defaults::new(), &tierline::render::Font)
            .unwrap()
            .graph()
            .clone(),
    );
    assert_eq!(drawn.rect("g").size(), Size::new(50.0, 40.0));
    assert!(drawn.runs("RIGHT", "g h"));
}

#[test]
fn each_group_has_its_own_spacing_and_padding() {
    let sketch = sketch("g( a b ) h( c d )", "a>b b>c c>d").set("g", "nodeNodeBetweenLayers", 70);
    for drawn in under_both(sketch.set("g", "elk.padding", "[top=31,left=32,bottom=33,right=34]")) {
        let [a, b, c, d, g, h] = ["a", "b", "c", "d", "g", "h"].map(|id| drawn.rect(id));
        assert_eq!([b.x - a.right(), d.x - c.right(), c.x - h.x], [70.0, 20.0, 12.0]);
        assert_eq!([a.y - g.y, a.x - g.x, g.bottom() - b.bottom(), g.right() - b.right()], [31.0, 32.0, 33.0, 34.0]);
    }
}

#[test]
fn content_is_aligned_in_a_larger_group() {
    let sketch = sketch("g( a )", "x>a").set("g", "nodeSize.constraints", "MINIMUM_SIZE");
    let sketch = sketch.set("g", "nodeSize.minimum", "(200, 100)").set("g", "contentAlignment", "H_CENTER V_CENTER");
    for drawn in under_both(sketch) {
        assert_eq!(drawn.rect("g").size(), Size::new(200.0, 100.0));
        assert_eq!(drawn.rect("a").center(), drawn.rect("g").center());
    }
}

#[test]
fn a_minimum_size_that_a_group_has_anyway_changes_nothing() {
    let plain = sketch("g( a b ) h( c d )", "x>a x>b a>c b>c a>d").label("g", "title");
    let least =
        plain.clone().set("g h", "nodeSize.constraints", "MINIMUM_SIZE").set("g h", "nodeSize.minimum", "(38, 0)");
    assert_eq!(least.draw().figures().crossings(), 0);
    assert_eq!(least.draw().drawing, plain.draw().drawing);
}

#[test]
fn a_group_keeps_its_own_direction_while_an_edge_leaves_it() {
    for drawn in under_both(sketch("g( C D E )", "C>D D>E E>F").set("g", "direction", "DOWN")) {
        assert!(drawn.runs("DOWN", "C D E") && drawn.runs("RIGHT", "g F"));
    }
}

#[test]
fn an_edge_leaves_a_turned_group_without_a_bend() {
    for drawn in under_both(sketch("g( C D E )", "C>D D>E E>F").set("g", "direction", "DOWN")) {
        assert_eq!(drawn.route("E>F").len(), 2);
    }
}

#[test]
fn hierarchy_edges_of_one_port_cross_the_border_together_unless_told_otherwise() {
    let sketch = sketch("g( a )", "a.p>x a.p>y");
    for merge in [true, false] {
        for drawn in under_both(sketch.clone().with("mergeHierarchyEdges", merge)) {
            let border = drawn.rect("g").right();
            let height = |edge| drawn.route(edge).iter().find(|point| point.x >= border).unwrap().y;
            assert_eq!(height("a.p>x") == height("a.p>y"), merge);
        }
    }
}

#[test]
fn a_graph_in_one_group_has_the_figures_of_the_bare_graph() {
    let (nodes, edges) = ("a b c d e f h", "a>d a>e a>f b>d b>e b>f c>d c>f d>h f>h a>h h>b");
    let bare = sketch(nodes, edges).draw();
    let figures = |drawn: &Drawn| (drawn.figures().crossings(), drawn.figures().bends(), drawn.figures().length());
    for drawn in under_both(sketch(&format!("g( {nodes} )"), edges)) {
        assert_eq!(figures(&drawn), figures(&bare));
        assert_eq!(drawn.rect("g").size(), bare.drawing.size());
    }
}

/// One group in another, with an edge from outside to the innermost node and one from there to another node outside.
fn nested(depth: usize) -> Graph {
    let mut graph = Graph::new();
    let [source, sink] = ["source", "sink"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
    let core =
        (1..=depth).fold(graph.root(), |parent, level| graph.add_node(parent, format!("g{level}"), (30.0, 30.0)));
    graph.add_edge("in", source, core);
    graph.add_edge("out", core, sink);
    graph
}

#[test]
fn edges_pass_straight_through_deep_nesting() {
    for depth in [200, MAX_DEPTH] {
        for nesting in [Nesting::Global, Nesting::Local] {
            let mut graph = nested(depth);
            graph.options_mut().set_nesting(nesting);
            assert_eq!(Drawn::new(graph).figures().bends(), 0);
        }
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let message = layout(&nested(MAX_DEPTH + 1)).unwrap_err().to_string();
    assert!(message.contains(&format!("\"g{}\" is nested more than {MAX_DEPTH}", MAX_DEPTH + 1)), "{message}");
}

#[test]
fn a_group_in_a_slanted_drawing_does_not_stretch_over_the_nodes_beside_it() {
    let beside = sketch("g( a b ) h( c d e f )", "a>b c>d d>e e>f c>a b>f").size("c", 200.0, 30.0);
    let drawn =
        beside.with("edgeRouting", "SPLINES").with("tierline.nesting", "GLOBAL").with("tierline.stairs", true).draw();
    assert!(drawn.rect("g").width < 200.0, "{}", drawn.listing());
}

#[test]
fn edges_on_the_stairs_do_not_pull_a_group_apart() {
    let pulled = sketch("g( a b )", "c>s c>t c>u s>a t>a u>a c>d d>e e>f f>h h>i i>b");
    let pulled = pulled.set("g", "separateConnectedComponents", false).with("tierline.nesting", "GLOBAL");
    let drawn = pulled.with("tierline.stairs", true).draw();
    assert_eq!(drawn.rect("a").x, drawn.rect("b").x, "{}", drawn.listing());
}

#[test]
fn edges_from_one_port_pass_a_long_side_at_different_points() {
    for (edges, ports) in [("a.o>g.p a.o>x", "g.p"), ("a.o>g.p a.o>g.q", "g.p g.q")] {
        let sketch = sketch("g( a )", edges).set("g", "portConstraints", "FIXED_SIDE").set(ports, "port.side", "EAST");
        let drawn = sketch.with("direction", "RIGHT").set("g", "direction", "DOWN").draw();
        assert!(drawn.runs("RIGHT", "a g.p"));
    }
}

#[test]
fn an_edge_that_passes_beside_a_fixed_port_keeps_clear_of_the_next_side() {
    let sketch = sketch("g( a )", "a>g.p a>x.n a>g.s").set("x", "portConstraints", "FIXED_SIDE");
    let sketch =
        sketch.set("g.p", "port.side", "EAST").set("g.s", "port.side", "SOUTH").set("x.n", "port.side", "NORTH");
    let sketch = sketch.size("g", 150.0, 120.0).at("g.s", 140.0, 120.0).set("g", "portConstraints", "FIXED_POS");
    for (y, alignment) in (39..63).step_by(3).flat_map(|y| ["V_TOP", "V_CENTER", "V_BOTTOM"].map(|at| (y, at))) {
        let drawn = sketch.clone().at("g.p", 150.0, y.into()).set("g", "contentAlignment", alignment).draw();
        assert!((drawn.rect("g.p").y - drawn.rect("g").y - f64::from(y)).abs() < 0.01);
    }
}

#[test]
fn a_fork_goes_straight_to_its_one_branch_in_the_group() {
    let drawn = sketch("g( fork inner ) outer", "fork>inner fork>outer").size("outer", 30.0, 200.0).draw();
    assert_eq!(drawn.rect("fork").center().y, drawn.rect("inner").center().y);
}
