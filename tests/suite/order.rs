//! Options for the order within layers.

use crate::sketch::sketch;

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
