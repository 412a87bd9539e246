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
fn a_group_may_differ_from_its_parent_unless_edges_meet_its_border() {
    let inner = |edges| sketch("g( a b c d )", edges).set("g", "algorithm", "orthogonal").draw();
    let apart = inner("a>b b>c c>d d>a x>g");
    assert_eq!((figures(&apart), apart.drawing.warnings().len()), ((0, 0), 0));
    assert!(inner("a>b x>a").drawing.warnings()[0].starts_with(r#"node "g" is drawn by the layered algorithm"#));
}

#[test]
fn constraints_that_need_layers_are_named() {
    let drawing =
        layout(&orthogonal("", "a>b").set("b", "layerConstraint", "FIRST").with("direction", "UP").graph()).unwrap();
    assert!(drawing.warnings()[0].contains("direction"));
    assert!(drawing.warnings()[1].contains(r#"constraint on node "b" is not kept"#));
}
