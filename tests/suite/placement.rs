//! Options for placement, spacing, compaction, packing and wrapping.

use crate::sketch::{DIRECTIONS, chain, sketch};

#[test]
fn the_edge_of_highest_priority_is_straight() {
    for strategy in ["STRAIGHTENING", "BRANDES_KOEPF", "NETWORK_SIMPLEX"] {
        for edge in ["a.p>b", "a.p>c", "a.p>d"] {
            let sketch = sketch("", "a.p>b a.p>c a.p>d").with("nodePlacement.strategy", strategy);
            assert_eq!(sketch.set(edge, "priority.straightness", 9).draw().route(edge).len(), 2, "{strategy} {edge}");
        }
    }
}

#[test]
fn sliding_edges_keep_out_of_the_ports_surrounding() {
    let sketch = sketch("", "a>b a>c").size("a", 80.0, 80.0).with("tierline.cornerExits", false);
    for direction in DIRECTIONS {
        let sketch = sketch.clone().with("direction", direction).with("spacing.nodeNode", 60);
        let drawn = sketch.with("spacing.portsSurrounding", 12).draw();
        for (edge, node) in [("a>b", "a"), ("a>c", "a"), ("a>b", "b"), ("a>c", "c")] {
            let (route, rect) = (drawn.route(edge), drawn.rect(node));
            let end = if node == "a" { route[0] } else { route[route.len() - 1] };
            let [x, y] = [(end.x - rect.x).min(rect.right() - end.x), (end.y - rect.y).min(rect.bottom() - end.y)];
            assert!(x.max(y) >= 12.0, "{direction}: {edge} at {node}");
        }
    }
}

#[test]
fn a_fixed_alignment_chooses_the_neighbour_to_line_up_with() {
    let offset = |alignment| {
        let drawn = sketch("", "a.p>b a.p>c").with("fixedAlignment", alignment).draw();
        drawn.rect("a").y - (drawn.rect("b").y + drawn.rect("c").y) / 2.0
    };
    assert_eq!(["RIGHTDOWN", "BALANCED", "RIGHTUP"].map(offset), [-25.0, 0.0, 25.0]);
}

#[test]
fn compaction_lets_nodes_with_ports_pass_a_wide_one() {
    let sketch = sketch("", "a.p>wide a.q>b b.p>c c>d").size("wide", 300.0, 30.0);
    assert!(!sketch.draw().runs("RIGHT", "wide c"));
    assert!(sketch.with("postCompaction.strategy", "NONE").draw().runs("RIGHT", "wide c"));
}

#[test]
fn compaction_pushes_a_slack_node_to_either_end() {
    let x = |strategy| {
        let sketch = sketch("", "a>wide wide>c a>b b>c").size("wide", 300.0, 30.0);
        sketch.with("postCompaction.strategy", strategy).draw().rect("b").x
    };
    assert!(x("LEFT") + 200.0 < x("RIGHT"));
}

#[test]
fn spacings_hold_within_and_between_layers() {
    let sketch = sketch("", "a>b a>c").size("a", 30.0, 200.0).with("nodeNodeBetweenLayers", 55);
    let drawn = sketch.with("spacing.nodeNode", 44).draw();
    assert_eq!(drawn.rect("a").gap(&drawn.rect("b")), 55.0);
    assert!(drawn.rect("b").gap(&drawn.rect("c")) >= 44.0);
}

#[test]
fn individual_spacing_holds_for_one_node() {
    let sketch = sketch("", "a.p>b a.p>c a.p>d").with("tierline.order", "b c d");
    let drawn = sketch.set("b", "spacing.individual", "spacing.nodeNode:60").draw();
    assert_eq!([drawn.rect("b").gap(&drawn.rect("c")), drawn.rect("c").gap(&drawn.rect("d"))], [60.0, 20.0]);
}

#[test]
fn ports_slide_unless_told_to_stay() {
    let sketch = sketch("", "a.p>b.p a.q>c.p").size("a", 30.0, 90.0);
    assert_eq!(sketch.draw().figures().bends(), 0);
    assert!(sketch.clone().set("a", "portAlignment.default", "CENTER").draw().figures().bends() > 0);
    assert!(sketch.with("nodeFlexibility.default", "NONE").draw().figures().bends() > 0);
}

#[test]
fn a_comment_stands_beside_its_node() {
    let drawn = sketch("", "a>b b>c note>b").set("note", "commentBox", true).with("commentNode", 17).draw();
    assert!(drawn.runs("DOWN", "note b") || drawn.runs("UP", "note b"));
    assert_eq!(drawn.rect("note").gap(&drawn.rect("b")), 17.0);
}

#[test]
fn packing_approaches_the_aspect_ratio() {
    let nodes: String = (0..48).map(|number| format!("n{number} ")).collect();
    for direction in DIRECTIONS {
        for ratio in [0.3, 1.0, 4.0] {
            let drawn = sketch(&nodes, "").with("aspectRatio", ratio).with("direction", direction).draw();
            let canvas = drawn.drawing.size();
            assert!((0.7..1.4).contains(&(canvas.width / canvas.height / ratio)), "{direction} {ratio}");
        }
    }
}

#[test]
fn wrapping_folds_a_chain_to_the_aspect_ratio() {
    for direction in DIRECTIONS {
        for ratio in [0.5, 1.6, 4.0] {
            let sketch = sketch("", &chain(60)).with("wrapping.strategy", "SINGLE_EDGE").with("aspectRatio", ratio);
            let figures = sketch.with("direction", direction).draw().figures();
            assert!((0.6..1.6).contains(&(figures.aspect_ratio() / ratio)), "{direction} {ratio}");
            assert_eq!(figures.crossings(), 0);
        }
    }
}

#[test]
fn a_parent_of_slanted_edges_is_centred_on_its_children() {
    let drawn = sketch("", "a>b a>c b>d b>e c>f c>g").with("edgeRouting", "SPLINES").draw();
    for [parent, first, second] in [["a", "b", "c"], ["b", "d", "e"], ["c", "f", "g"]] {
        assert_eq!(2.0 * drawn.rect(parent).y, drawn.rect(first).y + drawn.rect(second).y, "{parent}");
    }
}

#[test]
fn an_edge_meets_a_side_between_the_ports_of_a_self_loop() {
    let looped = sketch("", "a>b b.p>b.q").size("b", 30.0, 60.0).set("b", "portConstraints", "FIXED_POS");
    let drawn = looped.at("b.p", -4.0, 4.0).at("b.q", -4.0, 52.0).draw();
    assert!((drawn.end("a>b").y - drawn.rect("b").center().y).abs() < 15.0);
}
