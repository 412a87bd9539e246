//! Orthogonal layout, end to end.

use tierline::*;

use crate::sketch::{Drawn, Sketch, chain, sketch};

fn orthogonal(nodes: &str, edges: &str) -> Sketch {
    sketch(nodes, edges).with("algorithm", "orthogonal")
}

fn figures(drawn: &Drawn) -> (u64, u64) {
    let figures = metrics::measure(&drawn.graph, &drawn.drawing);
    (figures.crossings() as u64, figures.bends() as u64)
}

#[test]
fn a_path_and_a_grid_have_no_bends() {
    assert_eq!(figures(&orthogonal("", &chain(6)).draw()), (0, 0));
    assert_eq!(figures(&orthogonal("", "a>b b>c d>e e>f a>d b>e c>f").draw()), (0, 0));
}

#[test]
fn only_a_graph_that_is_not_planar_has_a_crossing() {
    let complete = "a>b a>c a>d a>e b>c b>d b>e c>d c>e";
    assert_eq!(figures(&orthogonal("", complete).draw()).0, 0);
    assert_eq!(figures(&orthogonal("", &format!("{complete} d>e")).draw()).0, 1);
}

#[test]
fn a_busy_node_keeps_its_size() {
    let star: String = (0..12).map(|leaf| format!("hub>n{leaf} ")).collect();
    let drawn = orthogonal("", &star).size("hub", 50.0, 40.0).draw();
    assert_eq!((drawn.rect("hub").size(), figures(&drawn).0), (Size::new(50.0, 40.0), 0));
}

#[test]
fn ports_keep_their_sides_and_branch_at_junctions() {
    let sketch = orthogonal("", "a.out>b.in a.out>c.in c.out>a.top").set("a b c", "portConstraints", "FIXED_SIDE");
    let sides = sketch.set("a.out c.out", "port.side", "EAST").set("b.in c.in", "port.side", "WEST");
    let drawn = sides.set("a.top", "port.side", "NORTH").draw();
    assert_eq!(drawn.rect("a.top").bottom(), drawn.rect("a").y);
    assert_eq!(drawn.graph.edges().map(|edge| drawn.drawing.junctions(edge).len()).sum::<usize>(), 1);
}

#[test]
fn groups_hold_their_loose_parts_loops_and_titles() {
    let drawn = orthogonal("g( a b loose h( c ) ) d", "a>b b>d c>d d>g g>g g>a").label("g", "title").draw();
    assert!(
        ["a", "loose", "h", "title"].iter().all(|&inner| drawn.rect("g").union(&drawn.rect(inner)) == drawn.rect("g"))
    );
}

#[test]
fn given_positions_decide_the_topology() {
    // Whichever node is given within the triangle of the others stays enclosed by them.
    for [inner, first, second, third] in [["a", "b", "c", "d"], ["c", "a", "b", "d"], ["d", "c", "b", "a"]] {
        let given = orthogonal("", "a>b b>c c>d d>a a>c b>d").with("tierline.topology", "DRAWING");
        let drawn =
            given.at(first, 0.0, 0.0).at(second, 400.0, 0.0).at(third, 200.0, 400.0).at(inner, 200.0, 150.0).draw();
        let others = drawn.rect(first).union(&drawn.rect(second)).union(&drawn.rect(third));
        assert_eq!(figures(&drawn).0, 0);
        assert!(others.gap(&drawn.rect(inner)) <= 0.0, "{inner}");
    }
}

#[test]
fn a_group_may_differ_from_its_parent() {
    for (outer, inner) in [("layered", "orthogonal"), ("orthogonal", "layered")] {
        let mixed = sketch("g( a b c d )", "a>b b>c c>d d>a x>a c>y").with("algorithm", outer);
        let drawn = mixed.set("g", "algorithm", inner).draw();
        assert_eq!(drawn.drawing.warnings(), [""; 0]);
        // Only a layered drawing stretches a cycle of four over as many columns.
        let is_stretched = drawn.rect("g").width > 4.0 * drawn.rect("a").width + 3.0 * 20.0;
        assert_eq!(is_stretched, inner == "layered");
    }
}

/// A group whose ports would lie best in the opposite order, and on other sides.
fn group_with_twisted_ports(constraints: &str) -> Sketch {
    let edges = "a>b b>c x>y y>z x>g.one g.one>c y>g.two g.two>b z>g.three g.three>a g.idle>g.idle";
    let ports = orthogonal("g( a b c )", edges).set("g", "portConstraints", constraints);
    let sides = ports.set("g.one g.two g.three", "port.side", "NORTH").set("g.idle", "port.side", "WEST");
    sides.set("g.one", "port.index", 1).set("g.two", "port.index", 2).set("g.three", "port.index", 0)
}

#[test]
fn the_ports_of_a_group_keep_side_and_order() {
    let drawn = group_with_twisted_ports("FIXED_ORDER").draw();
    let row = ["g.three", "g.one", "g.two"].map(|port| drawn.rect(port));
    assert!(row.iter().all(|port| port.bottom() == drawn.rect("g").y) && row.is_sorted_by_key(|port| port.x));
    assert_eq!((drawn.rect("g.idle").right(), drawn.drawing.warnings().len()), (drawn.rect("g").x, 0));
}

#[test]
fn the_ports_of_a_group_keep_their_positions_unless_the_caller_brings_a_strategy() {
    let placed = group_with_twisted_ports("FIXED_POS").at("g.one", 7.0, -4.0).at("g.two", 21.0, -4.0);
    let drawn = placed.at("g.three", 90.0, -4.0).at("g.idle", -4.0, 40.0).draw();
    assert_eq!(drawn.rect("g.three").origin() - drawn.rect("g").origin(), Point::new(90.0, -4.0));
    assert_eq!(drawn.drawing.warnings(), [""; 0]);

    let own = tierline_orthogonal::MinimumBends::new();
    let drawing = Engine::new().orthogonalizer(&own).layout(&drawn.graph).unwrap();
    assert!(drawing.warnings()[0].starts_with("the position of port"), "{:?}", drawing.warnings());
}

#[test]
fn constraints_that_need_layers_are_named() {
    let drawing =
        layout(&orthogonal("", "a>b").set("b", "layerConstraint", "FIRST").with("direction", "UP").graph()).unwrap();
    assert!(drawing.warnings()[0].contains("direction"));
    assert!(drawing.warnings()[1].contains(r#"constraint on node "b" is not kept"#));
}

/// Whether two boxes have one horizontal or one vertical centre line.
fn are_in_line(drawn: &Drawn, one: &str, other: &str) -> bool {
    let step = drawn.rect(one).center() - drawn.rect(other).center();
    step.x.abs().min(step.y.abs()) < 0.02
}

/// How far each end of an edge at `node` is from the middle of its side.
fn end_offsets(drawn: &Drawn, node: &str) -> Vec<f64> {
    let rect = drawn.rect(node);
    let offset = |&end: &Point| {
        if end.x == rect.x || end.x == rect.right() { end.y - rect.center().y } else { end.x - rect.center().x }
    };
    ends_at(drawn, node).iter().map(offset).collect()
}

fn ends_at(drawn: &Drawn, node: &str) -> Vec<Point> {
    let routes = drawn.graph.edges().flat_map(|edge| drawn.drawing.routes(edge));
    let ends = routes.flat_map(|route| [route[0], route[route.len() - 1]]);
    ends.filter(|&end| drawn.rect(node).gap(&Rect::at(end, Size::default())) <= 0.0).collect()
}

fn least_distance(points: &[Point]) -> f64 {
    let to_earlier = |index: usize| points[..index].iter().map(move |other| other.distance(points[index]));
    (0..points.len()).flat_map(to_earlier).fold(f64::INFINITY, f64::min)
}

/// Checks that `children` stand in one row in this order, with `parent` across from their middle.
#[track_caller]
fn assert_tidy_fork(drawn: &Drawn, parent: &str, children: &str) {
    let centers: Vec<Point> = children.split(' ').map(|child| drawn.rect(child).center()).collect();
    let (first, last) = (centers[0], centers[centers.len() - 1]);
    let off_middle = first.toward(last, 0.5) - drawn.rect(parent).center();
    if first.y == last.y {
        assert!(centers.iter().all(|center| center.y == first.y) && drawn.runs("RIGHT", children));
        assert!(off_middle.x.abs() < 0.02, "{off_middle:?}");
    } else {
        assert!(centers.iter().all(|center| center.x == first.x) && drawn.runs("DOWN", children));
        assert!(off_middle.y.abs() < 0.02, "{off_middle:?}");
    }
}

/// `sketch`, drawn with `node` as a diamond.
fn with_diamond(sketch: &Sketch, node: &str) -> Drawn {
    let mut graph = sketch.clone().size(node, 80.0, 50.0).graph();
    let node = graph.nodes().find(|&id| graph[id].name() == node).unwrap();
    let tips = [(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)].map(|(x, y)| Point::new(x, y));
    graph[node].style_mut().set_shape(Shape::Polygon(tips.into()));
    Drawn::new(graph)
}

#[test]
fn a_lone_end_meets_the_middle_of_its_side() {
    let drawn = orthogonal("", "a>b b>c c>a c>d d>e e>a").size("a", 120.0, 40.0).size("d", 70.0, 90.0).draw();
    for node in ["a", "b", "c", "d", "e"] {
        assert!(end_offsets(&drawn, node).iter().all(|&offset| offset == 0.0), "{node}");
    }
}

#[test]
fn a_straight_edge_joins_centres_where_it_shares_a_side() {
    let edges = "hub>a hub>b hub>c hub>d hub>e hub>f a>b b>c c>d d>e e>f";
    let drawn = orthogonal("", edges).draw();
    for edge in edges.split(' ').filter(|edge| drawn.route(edge).len() == 2) {
        let (source, target) = edge.split_once('>').unwrap();
        assert!(are_in_line(&drawn, source, target), "{edge}");
    }
    assert!(end_offsets(&drawn, "hub").iter().all(|offset| offset.abs() <= 7.5));
}

#[test]
fn arrowheads_at_a_busy_node_stay_apart() {
    let leaves: String = (0..11).map(|leaf| format!("n{leaf}>hub ")).collect();
    for edges in [leaves.clone(), leaves + &chain(11)] {
        let ends = ends_at(&orthogonal("", &edges).draw(), "hub");
        assert_eq!(ends.len(), 11);
        assert!(least_distance(&ends) >= 5.99, "{edges}");
    }
}

#[test]
fn a_diamond_is_met_at_its_tips() {
    for edges in
        ["a>if if>b if>c", "a>if if>b if>c if>d", "x>a y>a a>if if>b if>c b>d", "if>a if>b if>c if>d a>b b>c c>d"]
    {
        let drawn = with_diamond(&orthogonal("", edges), "if");
        let center = drawn.rect("if").center();
        assert!(ends_at(&drawn, "if").iter().all(|end| end.x == center.x || end.y == center.y), "{edges}");
    }
}

#[test]
fn a_tree_has_centred_parents_rows_in_written_order_and_like_subtrees() {
    let drawn = orthogonal("", "r>c r>a r>b c>c1 c>c2 b>b1 b>b2 b1>x c1>y").draw();
    assert_tidy_fork(&drawn, "r", "c a b");
    assert_tidy_fork(&drawn, "c", "c1 c2");
    let from = |parent: &str, child: &str| drawn.rect(child).center() - drawn.rect(parent).center();
    assert_eq!([from("c", "c2"), from("c", "y")], [from("b", "b2"), from("b", "x")]);
    assert!(are_in_line(&drawn, "r", "a"));
}

#[test]
fn arrows_in_a_tree_point_down_or_right() {
    let drawn = orthogonal("", "a>hub b>hub hub>c hub>d").draw();
    assert!(drawn.runs("DOWN", "a hub c") || drawn.runs("RIGHT", "a hub c"));
    assert_tidy_fork(&drawn, "hub", "a b");
    assert_tidy_fork(&drawn, "hub", "c d");
}

#[test]
fn a_tree_grows_away_from_the_core() {
    let ring = "a>b b>c c>d d>a";
    let drawn = orthogonal("", &format!("{ring} a>t t>u t>v u>w c>x c>y c>z")).draw();
    assert_tidy_fork(&drawn, "t", "u v");
    assert_tidy_fork(&drawn, "c", "x y z");
    assert!(["UP", "DOWN", "LEFT", "RIGHT"].iter().any(|toward| drawn.runs(toward, "a t u w")));
    let core = ["b", "c", "d"].iter().fold(drawn.rect("a"), |core, node| core.union(&drawn.rect(node)));
    assert!(["t", "u", "v", "w", "x", "y", "z"].iter().all(|node| core.gap(&drawn.rect(node)) > 0.0));
}

#[test]
fn a_fork_has_no_short_step_at_any_width() {
    for width in (30..260).step_by(7) {
        let drawn = orthogonal("", "r>a r>b r>c r>d").size("r", f64::from(width), 30.0).draw();
        assert_tidy_fork(&drawn, "r", "a b c d");
        for edge in ["r>a", "r>b", "r>c", "r>d"] {
            assert!(least_distance(drawn.route(edge)) >= 9.99, "{edge} at {width}");
        }
    }
}

#[test]
fn labels_of_sibling_edges_line_up() {
    let drawn = orthogonal("", "r>a r>b r>c").label("r>a", "one").label("r>b", "two").draw();
    assert_tidy_fork(&drawn, "r", "a b c");
    assert!(are_in_line(&drawn, "one", "two"));
}

#[test]
fn a_lopsided_tree_is_not_much_wider_than_its_leaves() {
    // Each node has two subtrees and then a leaf, which makes 400 leaves.
    let fork = |node: usize| format!("n{node}>n{} n{node}>n{} n{node}>leaf{node} ", 2 * node, 2 * node + 1);
    let drawn = orthogonal("", &(1..200).map(fork).collect::<String>()).draw();
    let bounds = drawn.graph.nodes().map(|node| drawn.drawing.node(node)).reduce(|all, rect| all.union(&rect)).unwrap();
    assert!(bounds.width.max(bounds.height) < 2.0 * 400.0 * 50.0, "{bounds:?}");
}

#[test]
fn a_group_holds_no_bend_or_label_of_an_edge_that_leaves_it() {
    let drawn = orthogonal("g( a b )", "a>b a>x b>x").label("a>x", "label").draw();
    let (group, content) = (drawn.rect("g"), drawn.rect("a").union(&drawn.rect("b")));
    assert_eq!([group.width - content.width, group.height - content.height], [24.0; 2]);
    assert!(group.gap(&drawn.rect("label")) > 0.0);
}

#[test]
fn content_is_centred_under_a_long_title() {
    let sketch = orthogonal("g( a b )", "x>a a>b b>y").label("g", "title").size("title", 220.0, 10.0);
    let drawn = sketch.set("g", "nodeLabels.placement", "INSIDE V_TOP H_CENTER").draw();
    assert_eq!(drawn.rect("a").union(&drawn.rect("b")).center().x, drawn.rect("g").center().x);
}

#[test]
fn a_hub_of_the_core_keeps_a_side_for_its_tree() {
    let drawn = orthogonal("", "hub>a hub>b hub>c hub>d hub>e a>b b>c c>d d>e hub>w hub>x hub>y hub>z").draw();
    assert_tidy_fork(&drawn, "hub", "w x y z");
}

#[test]
fn a_shape_strategy_need_not_keep_a_side_free() {
    use tierline::pipeline::tsm::{self, Embedding, Network, Orthogonalizer};

    /// The stock strategy, on a copy of the network that has no wishes.
    struct WithoutWishes;
    impl Orthogonalizer for WithoutWishes {
        fn shape(&self, network: &Network, embedding: &Embedding) -> tsm::Shape {
            let mut plain = Network::default();
            for vertex in network.vertices() {
                plain.add_vertex(vertex.kind, vertex.cluster, vertex.size, vertex.position);
            }
            for &[source, target] in network.edges() {
                plain.add_edge(source, target);
            }
            tierline_orthogonal::MinimumBends::new().shape(&plain, embedding)
        }
    }
    let graph = orthogonal("", "hub>a hub>b hub>c hub>d hub>e a>b b>c c>d d>e hub>x hub>y hub>z").graph();
    let drawing = Engine::new().orthogonalizer(&WithoutWishes).layout(&graph).unwrap();
    assert_eq!(figures(&Drawn::checked(graph, drawing)).0, 0);
}
