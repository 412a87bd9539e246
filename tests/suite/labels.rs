//! Where the labels of edges go.

use crate::sketch::{DIRECTIONS, chain, sketch};

#[test]
fn labels_take_the_selected_side() {
    for (selection, expected) in [
        ("ALWAYS_UP", [true, true]),
        ("ALWAYS_DOWN", [false, false]),
        ("DIRECTION_UP", [true, false]),
        ("DIRECTION_DOWN", [false, true]),
    ] {
        let sketch = sketch("a b c", "a>b c>b").label("a>b", "forth").label("c>b", "back");
        let drawn = sketch.with("cycleBreaking.strategy", "MODEL_ORDER").with("sideSelection", selection).draw();
        let above = [("a>b", "forth"), ("c>b", "back")].map(|(edge, text)| drawn.rect(text).y < drawn.route(edge)[0].y);
        assert_eq!(above, expected, "{selection}");
    }
}

#[test]
fn up_means_right_in_a_vertical_layout_as_in_elk() {
    for direction in ["DOWN", "UP"] {
        let sketch = sketch("", "a>b").label("a>b", "text").with("sideSelection", "ALWAYS_UP");
        let drawn = sketch.with("direction", direction).draw();
        assert!(drawn.rect("text").x > drawn.end("a>b").x, "{direction}");
    }
}

#[test]
fn an_inline_label_leaves_room_for_the_arrowhead() {
    let drawn = sketch("", "a>b").label("a>b", "text").set("text", "edgeLabels.inline", true).draw();
    assert!(drawn.rect("text").gap(&drawn.rect("b")) >= 10.0);
}

#[test]
fn an_inline_label_leaves_more_of_its_line_where_layers_are_far_apart() {
    let sketch = sketch("", "a>b").label("a>b", "text").set("text", "edgeLabels.inline", true);
    let [usual, wide] = [20, 40].map(|spacing| {
        let drawn = sketch.clone().with("spacing.baseValue", spacing).draw();
        drawn.rect("text").gap(&drawn.rect("b"))
    });
    assert!(wide >= 2.0 * usual, "{usual} {wide}");
}

#[test]
fn smart_labels_turn_away_from_each_other() {
    let drawn = sketch("", "a>b#1 a>b#2").label("a>b#1", "1").label("a>b#2", "2").draw();
    let ((one, two), (first, second)) =
        ((drawn.end("a>b#1").y, drawn.end("a>b#2").y), (drawn.rect("1"), drawn.rect("2")));
    assert_eq!([first.y < one, second.y < two], [one < two, two < one]);
}

#[test]
fn tail_center_and_head_labels_follow_the_edge() {
    for direction in DIRECTIONS {
        let sketch = sketch("", "a>b").label("a>b", "head").label("a>b", "center").label("a>b", "tail");
        let sketch = sketch.set("head", "edgeLabels.placement", "HEAD").set("tail", "edgeLabels.placement", "TAIL");
        assert!(sketch.with("direction", direction).draw().runs(direction, "a tail center head b"), "{direction}");
    }
}

#[test]
fn an_inline_label_sits_on_its_edge() {
    let drawn = sketch("", "a>b").label("a>b", "text").set("text", "edgeLabels.inline", true).draw();
    assert_eq!(drawn.rect("text").center().y, drawn.end("a>b").y);
}

#[test]
fn a_center_label_goes_to_the_chosen_layer() {
    let sketch = sketch("", &(chain(7) + "n0>n6")).label("n0>n6", "text").size("n4", 90.0, 30.0);
    for (strategy, order) in [
        ("TAIL_LAYER", "text n2"),
        ("MEDIAN_LAYER", "n2 text n5"),
        ("WIDEST_LAYER", "n3 text n5"),
        ("HEAD_LAYER", "n4 text"),
    ] {
        let drawn = sketch.clone().with("centerLabelPlacementStrategy", strategy).draw();
        assert!(drawn.runs("RIGHT", order), "{strategy}: {:?}\n{}", drawn.rect("text"), drawn.listing());
    }
}

#[test]
fn labelled_self_loops_fit_on_a_state_in_every_direction() {
    for direction in DIRECTIONS {
        let sketch = sketch("", "a>b b>b#1 b>b#2 b>c").label("b>b#1", "tick").label("b>b#2", "poll");
        assert_eq!(sketch.with("direction", direction).draw().figures().crossings(), 0);
    }
}

#[test]
fn a_label_between_two_layers_of_a_slanted_drawing_is_in_the_middle() {
    let drawn = sketch("", "a>b").with("edgeRouting", "SPLINES").label("a>b", "text").draw();
    assert_eq!(drawn.rect("text").x - drawn.rect("a").right(), drawn.rect("b").x - drawn.rect("text").right());
}
