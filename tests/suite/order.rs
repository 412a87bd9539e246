//! The order within layers: its options, and what else is varied to save crossings.

use crate::sketch::{Sketch, sketch};

#[test]
fn model_order_follows_the_nodes_or_the_edges() {
    for (strategy, order) in [("NODES_AND_EDGES", "b c d"), ("PREFER_NODES", "b c d"), ("PREFER_EDGES", "d b c")] {
        let drawn = sketch("a b c d", "a>d a>b a>c").with("considerModelOrder.strategy", strategy).draw();
        assert!(drawn.runs("DOWN", order), "{strategy}");
    }
}

#[test]
fn parallel_labelled_edges_keep_their_model_order() {
    let sketch = sketch("", "a>b#1 a>b#2 a>b#3").label("a>b#1", "1").label("a>b#2", "2").label("a>b#3", "3");
    assert!(sketch.with("considerModelOrder.strategy", "NODES_AND_EDGES").draw().runs("DOWN", "1 2 3"));
}

#[test]
fn model_order_yields_to_crossings_unless_forced() {
    let sketch = sketch("a b c d", "a>d b>c a>c").with("considerModelOrder.strategy", "NODES_AND_EDGES");
    assert_eq!(sketch.draw().figures().crossings(), 0);
    let forced = sketch.with("forceNodeModelOrder", true).draw();
    assert!(forced.runs("DOWN", "a b") && forced.runs("DOWN", "c d"));
}

#[test]
fn a_fixed_order_holds_among_the_chosen_nodes() {
    for order in ["b c e", "e b c", "c e b"] {
        assert!(sketch("", "a>b a>c a>d a>e b>x e>x").with("tierline.order", order).draw().runs("DOWN", order));
    }
}

#[test]
fn given_positions_order_a_layer() {
    let sketch = sketch("", "a>b a>c a>d");
    let semi = sketch.clone().set("b", "elk.position", "(0, 9)").set("d", "elk.position", "(0, 1)");
    assert!(semi.with("semiInteractive", true).draw().runs("DOWN", "d b"));
    let placed = sketch.at("a", 0.0, 0.0).at("c", 90.0, 0.0).at("d", 90.0, 50.0).at("b", 90.0, 100.0);
    assert!(placed.with("crossingMinimization.strategy", "INTERACTIVE").draw().runs("DOWN", "c d b"));
}

#[test]
fn ports_keep_a_fixed_order_and_their_neighbours_follow() {
    let sketch = sketch("", "a.p>b a.q>c").set("a", "portConstraints", "FIXED_ORDER").set("a.p a.q", "side", "EAST");
    let drawn = sketch.set("a.p", "port.index", 1).set("a.q", "port.index", 0).draw();
    assert!(drawn.runs("DOWN", "a.q a.p") && drawn.runs("DOWN", "c b"));
}

/// `edges` like `a>b`, each from a port on the right to a port on the left.
fn dataflow(edges: &str) -> Sketch {
    let ends: Vec<(&str, &str)> = edges.split(' ').map(|edge| edge.split_once('>').unwrap()).collect();
    let with_ports: Vec<String> = ends.iter().map(|(source, target)| format!("{source}.out>{target}.in")).collect();
    ends.iter().fold(sketch("", &with_ports.join(" ")), |all, (source, target)| {
        all.set(&format!("{source} {target}"), "portConstraints", "FIXED_SIDE")
            .set(&format!("{source}.out"), "port.side", "EAST")
            .set(&format!("{target}.in"), "port.side", "WEST")
    })
}

#[test]
fn a_loop_is_cut_where_that_saves_a_crossing() {
    let sketch = dataflow("a>b a>d a>f b>c b>g c>e c>g d>c d>h e>a h>a");
    assert_eq!(sketch.draw().figures().crossings(), 0);
    assert!(sketch.with("cycleBreaking.strategy", "GREEDY_MODEL_ORDER").draw().figures().crossings() > 0);
}

#[test]
fn nodes_leave_their_nearest_layer_to_save_a_crossing_unless_layers_are_columns() {
    let sketch = dataflow("a>b a>c a>e b>d b>f d>g e>h e>i f>g f>h i>d");
    assert_eq!(sketch.draw().figures().crossings(), 0);
    assert!(sketch.with("postCompaction.strategy", "NONE").draw().figures().crossings() > 0);
}

#[test]
fn no_other_cut_closes_a_cycle_through_a_port_on_top_of_the_group() {
    let edges = "a.0>c.0 b.0>a.1 c.1>b.1 b.2>a.2 c.2>a.3 c.3>a.4 g.s>b.3 c.4>g.s";
    let drawn = sketch("g( a b c )", &format!("x>g.t {edges}"))
        .set("g a b c", "portConstraints", "FIXED_ORDER")
        .set("g.t g.s", "port.side", "NORTH")
        .set("a.0 b.0 b.2 c.1 c.2 c.3 c.4", "port.side", "EAST")
        .set("a.1 a.2 a.3 a.4 b.1 b.3 c.0", "port.side", "WEST")
        .draw();
    assert!(drawn.stays_in("c.4>g.s", "g"));
}
