//! Options for cycle breaking and layering.

use tierline::{Error, layout};

use crate::sketch::{DIRECTIONS, Sketch, sketch};

/// The layer of each node in `ids`, for a graph whose nodes are equally wide.
fn layers(sketch: Sketch, ids: &str) -> Vec<usize> {
    let drawn = sketch.with("postCompaction.strategy", "NONE").with("separateConnectedComponents", false).draw();
    let columns: Vec<i64> = ids.split(' ').map(|id| drawn.rect(id).x as i64).collect();
    let distinct: std::collections::BTreeSet<_> = columns.iter().collect();
    columns.iter().map(|column| distinct.range::<&i64, _>(..column).count()).collect()
}

#[track_caller]
fn assert_contradiction(sketch: Sketch, names: &[&str]) {
    let Err(Error::Contradiction(text)) = layout(&sketch.graph()) else { panic!("no contradiction was found") };
    assert!(names.iter().all(|name| text.contains(name)), "{text}");
}

#[test]
fn the_edge_of_lowest_priority_is_reversed() {
    for (strong, order) in [("a>b b>c", "a b c"), ("b>c c>a", "b c a"), ("c>a a>b", "c a b")] {
        assert!(sketch("", "a>b b>c c>a").set(strong, "priority.direction", 5).draw().runs("RIGHT", order));
    }
}

#[test]
fn cycles_are_broken_by_model_order_or_depth_first() {
    let sketch = sketch("a b c", "a>c c>b b>a");
    assert_eq!(layers(sketch.clone().with("cycleBreaking.strategy", "MODEL_ORDER"), "a b c"), [0, 1, 2]);
    assert_eq!(layers(sketch.with("cycleBreaking.strategy", "DEPTH_FIRST"), "a b c"), [0, 2, 1]);
}

#[test]
fn interactive_strategies_follow_given_positions() {
    let sketch = sketch("", "a>b a>c").at("a", 100.0, 0.0).at("b", 0.0, 0.0).at("c", 200.0, 0.0);
    let sketch = sketch.with("cycleBreaking.strategy", "INTERACTIVE").with("layering.strategy", "INTERACTIVE");
    assert_eq!(layers(sketch, "b a c"), [0, 1, 2]);
}

#[test]
fn the_heavier_edge_is_kept_short() {
    for (heavy, layer) in [("a>x", 1), ("x>d", 2)] {
        let sketch = sketch("", "a>b b>c c>d a>x x>d").set(heavy, "priority.shortness", 9);
        assert_eq!(layers(sketch, "a b c d x"), [0, 1, 2, 3, layer]);
    }
}

#[test]
fn an_edge_spans_its_minimum_length() {
    assert_eq!(layers(sketch("", "a>b b>c c>d a>x").set("a>x", "tierline.minLayers", 3), "a b c d x"), [0, 1, 2, 3, 3]);
}

#[test]
fn longest_path_aligns_sinks_or_sources() {
    for (strategy, expected) in [("LONGEST_PATH", [0, 1, 2, 2, 1]), ("LONGEST_PATH_SOURCE", [0, 1, 2, 1, 0])] {
        assert_eq!(layers(sketch("", "a>b b>c a>x y>c").with("layering.strategy", strategy), "a b c x y"), expected);
    }
}

#[test]
fn coffman_graham_keeps_its_bound() {
    let sketch = sketch("", "a>b a>c a>d a>e a>f a>g").with("layering.strategy", "COFFMAN_GRAHAM");
    let mut layers = layers(sketch.with("layerBound", 2), "a b c d e f g");
    layers.sort();
    assert_eq!(layers, [0, 1, 1, 2, 2, 3, 3]);
}

#[test]
fn layer_constraints_move_nodes_to_the_ends() {
    let constrained = |first, last| {
        let sketch = sketch("", "a>b b>c x>c a>y").set("x", "layerConstraint", first);
        layers(sketch.set("y", "layerConstraint", last), "x a b c y")
    };
    assert_eq!(constrained("FIRST", "LAST"), [0, 0, 1, 2, 2]);
    assert_eq!(constrained("FIRST_SEPARATE", "LAST_SEPARATE"), [0, 1, 2, 3, 4]);
}

#[test]
fn partitions_follow_each_other() {
    let sketch = sketch("", "a>b b>c a>x").set("a b c", "partition", 1).set("x", "partition", 4);
    assert!(!sketch.draw().runs("RIGHT", "c x"));
    assert!(sketch.with("partitioning.activate", true).draw().runs("RIGHT", "a b c x"));
}

#[test]
fn nodes_share_a_layer_despite_edges_between_them() {
    for direction in DIRECTIONS {
        let drawn = sketch("", "a>b a>c b>c c>b").with("tierline.sameLayer", "b c").with("direction", direction).draw();
        let (b, c) = (drawn.rect("b"), drawn.rect("c"));
        assert!(if matches!(direction, "RIGHT" | "LEFT") { b.x == c.x } else { b.y == c.y }, "{direction}");
        assert_eq!(drawn.figures().crossings(), 0);
    }
}

#[test]
fn a_labelled_edge_within_a_layer_keeps_its_label_between_the_two() {
    let drawn = sketch("", "a>b a>c b>c").with("tierline.sameLayer", "b c").label("b>c", "sync").draw();
    let [b, sync, c] = ["b", "sync", "c"].map(|name| drawn.rect(name).center().y);
    assert!(b.min(c) < sync && sync < b.max(c));
}

#[test]
fn neighbours_in_a_layer_are_joined_straight_with_their_labels_between_them() {
    for routing in ["ORTHOGONAL", "POLYLINE", "SPLINES"] {
        let pair = sketch("", "a>b c>b b>c").with("tierline.sameLayer", "b c").with("edgeRouting", routing);
        let drawn = pair.with("direction", "DOWN").label("c>b", "there").label("b>c", "back").draw();
        for edge in ["c>b", "b>c"] {
            assert!(drawn.route(edge).iter().all(|point| point.y == drawn.end(edge).y), "{routing}");
        }
        for label in ["there", "back"] {
            assert!(drawn.runs("RIGHT", &format!("b {label} c")) || drawn.runs("LEFT", &format!("b {label} c")));
        }
    }
}

#[test]
fn nodes_of_a_layer_that_is_no_column_are_not_joined_straight() {
    let pair = sketch("", "a>b b>c c>d").with("tierline.sameLayer", "b c").size("b", 200.0, 30.0);
    assert_eq!(pair.set("c", "alignment", "LEFT").draw().route("b>c").len(), 4);
}

#[test]
fn contradictions_name_their_nodes() {
    let pair = sketch("", "start>alpha start>omega");
    assert_contradiction(pair.clone().with("tierline.order", "alpha omega; omega alpha"), &["alpha", "omega"]);
    let level = pair.with("tierline.sameLayer", "alpha omega");
    let ends = level.clone().set("alpha", "layerConstraint", "FIRST_SEPARATE").set("omega", "layerConstraint", "LAST");
    assert_contradiction(ends, &["alpha", "omega"]);
    let parted = level.with("partitioning.activate", true).set("alpha", "partition", 1).set("omega", "partition", 2);
    assert_contradiction(parted, &["alpha", "omega"]);
}

#[test]
fn a_heavier_edge_outweighs_the_row_of_a_fork() {
    let drawn = sketch("", "a>b b>c c>d a>x x>d").set("x>d", "priority.shortness", 2).draw();
    assert!(drawn.runs("RIGHT", "b x"));
}

#[test]
fn polylines_keep_the_distance_of_layers_where_edges_need_none() {
    let fan = sketch("", "a>b a>c a>d a>e a>f a>g a>h").with("edgeRouting", "POLYLINE");
    let gaps = [10, 0].map(|spacing| {
        let drawn = fan.clone().with("spacing.edgeEdgeBetweenLayers", spacing).draw();
        drawn.rect("b").x - drawn.rect("a").right()
    });
    assert!(gaps[0] > 20.0 && gaps[1] == 20.0, "{gaps:?}");
}
