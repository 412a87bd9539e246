//! Layouts after a previous drawing, and pins.

use tierline::*;

use crate::sketch::{DIRECTIONS, Drawn, Sketch, chain, sketch};

const STRATEGIES: [&str; 5] = ["AUTO", "TIDY", "MEND", "RELAYOUT", "MAI"];
const DIAMONDS: &str = "a>b a>c b>d c>d d>e d>f e>g f>g";

#[track_caller]
fn after(old: &Drawn, sketch: &Sketch) -> Drawn {
    let graph = sketch.graph();
    let drawing = layout_after(&graph, &old.graph, &old.drawing).unwrap();
    Drawn::checked(graph, drawing)
}

/// Like [`after`], and asserts how the result was made.
#[track_caller]
pub(crate) fn derived(how: Derivation, old: &Drawn, sketch: &Sketch) -> Drawn {
    let new = after(old, sketch);
    assert_eq!(new.drawing.derivation(), how, "{}", new.listing());
    new
}

#[track_caller]
fn mended(old: &Drawn, sketch: Sketch) -> Drawn {
    derived(Derivation::Mended, old, &sketch.with("tierline.incremental", "MEND"))
}

/// The nodes of `old` that are elsewhere in `new`.
pub(crate) fn moved(old: &Drawn, new: &Drawn) -> Vec<String> {
    let names = old.graph.nodes().skip(1).map(|node| old.graph[node].name());
    let survivors = names.filter(|name| new.graph.nodes().any(|node| new.graph[node].name() == *name));
    survivors.filter(|name| old.rect(name) != new.rect(name)).map(Into::into).collect()
}

#[test]
fn an_unchanged_graph_gives_an_unchanged_drawing() {
    for strategy in STRATEGIES {
        let graph =
            sketch("g( b c )", "a.p>b a.p>c c>a b>b").label("c>a", "back").with("tierline.incremental", strategy);
        let old = graph.draw();
        let again = derived(Derivation::Unchanged, &old, &graph.with("randomSeed", 7).with("tierline.stability", 0.1));
        assert_eq!(again.drawing, old.drawing);
    }
}

#[test]
fn a_new_leaf_moves_no_node_and_no_route() {
    for direction in DIRECTIONS {
        let old = sketch("", DIAMONDS).with("direction", direction).draw();
        let new = mended(&old, sketch("new", &format!("c>new {DIAMONDS}")).with("direction", direction));
        assert_eq!(moved(&old, &new), [""; 0]);
        assert!(DIAMONDS.split(' ').all(|edge| old.route(edge) == new.route(edge)));
        assert!(new.runs(direction, "c new"));
        assert_eq!(new.figures().crossings(), 0);
    }
}

#[test]
fn a_new_node_that_shares_a_port_goes_beside_the_other_one() {
    for (direction, routing) in DIRECTIONS.into_iter().flat_map(|way| [(way, "ORTHOGONAL"), (way, "SPLINES")]) {
        let with = |edges: &str| {
            let plain = sketch("", edges).size("c.in", 0.0, 0.0).size("b", 80.0, 80.0);
            plain.with("direction", direction).with("edgeRouting", routing)
        };
        let old = with("a>b b>c.in").draw();
        let new = mended(&old, with("a>b b>c.in new>c.in").size("new", 80.0, 80.0));
        assert_eq!(moved(&old, &new), [""; 0], "{direction} {routing}");
        assert!(!new.runs(direction, "new b") && !new.runs(direction, "b new"), "{direction} {routing}");
    }
}

#[test]
fn edges_are_matched_by_their_ends_when_their_ids_change() {
    let old = sketch("", "a>b#1 a>c#2 b>d#3 c>d#4 a>d#5").draw();
    let new = mended(&old, sketch("", "a>c#1 b>d#2 c>d#3 a>d#4"));
    assert_eq!(old.route("a>d#5"), new.route("a>d#4"));
}

#[test]
fn direction_outranks_stability() {
    for strategy in STRATEGIES {
        let with = |edges: &str| sketch("", edges).with("tierline.incremental", strategy).with("tierline.stability", 1);
        let new = after(
            &with(DIAMONDS).draw(),
            &with(&format!("{DIAMONDS} b>c")).set("b c", "tierline.movementConstraint", 1),
        );
        assert!(new.runs("RIGHT", "a b c d e g"), "{strategy}");
    }
}

#[test]
fn a_reversed_edge_stays_reversed_when_its_cycle_is_gone_unless_the_drawing_is_tidied() {
    for strategy in STRATEGIES {
        let old = sketch("", "a>b b>c c>a").draw();
        assert!(old.runs("RIGHT", "a b c"));
        let new = after(&old, &sketch("a b c", "a>b c>a").with("tierline.incremental", strategy));
        let is_tidied = new.drawing.derivation() == Derivation::Tidied;
        assert_eq!(is_tidied, matches!(strategy, "AUTO" | "TIDY"));
        assert!(new.runs("RIGHT", if is_tidied { "c a" } else { "a c" }), "{strategy}");
    }
}

#[test]
fn an_edge_that_closes_a_cycle_is_the_one_to_point_backward() {
    for strategy in STRATEGIES {
        let new = after(
            &sketch("", "a>b b>c").draw(),
            &sketch("c b a", "c>a a>b b>c").with("tierline.incremental", strategy),
        );
        assert!(new.runs("RIGHT", "a b c"), "{strategy}");
    }
}

#[test]
fn the_movement_constraint_decides_which_end_gives_way() {
    let old = sketch("", "r>x x>y y>z r>a a>b b>c r>z").draw();
    for (firm, other) in [("b", "y"), ("y", "b")] {
        let edited = sketch("", "r>x y>z r>a b>c r>z b>y").set(firm, "tierline.movementConstraint", 1);
        let new = mended(&old, edited);
        assert!(new.runs("RIGHT", "b y"));
        let keeps_its_layer = |name: &str| old.rect(name).x == new.rect(name).x;
        assert!(keeps_its_layer(firm) && !keeps_its_layer(other), "{firm}\n{}", new.listing());
    }
}

#[test]
fn the_weight_leads_from_moving_nothing_to_a_fresh_layout() {
    let old = sketch("a b c x y z", "a>x b>y c>z").with("separateConnectedComponents", false).draw();
    let crossed = |weight: f64| sketch("a b c x y z", "a>z b>y c>x").with("tierline.stability", weight);
    assert_eq!(moved(&old, &after(&old, &crossed(1.0))), [""; 0]);
    assert_eq!(after(&old, &crossed(0.1)).figures().crossings(), 0);
    assert_eq!(after(&old, &crossed(0.0)).drawing, crossed(0.0).draw().drawing);
}

#[test]
fn a_group_grows_for_a_new_child_and_shrinks_without_it() {
    let (small, large) = (sketch("g( b c )", "a>b b>c c>d"), sketch("g( b c n )", "a>b b>c c>d b>n"));
    let old = small.draw();
    let grown = mended(&old, large);
    assert!(grown.rect("g").height > old.rect("g").height);
    assert_eq!(mended(&grown, small).rect("g").size(), old.rect("g").size());
}

#[test]
fn a_drawing_in_another_direction_is_not_followed() {
    let old = sketch("", &chain(5)).draw();
    let turned = sketch("", &chain(5)).with("direction", "DOWN");
    let new = derived(Derivation::Fresh, &old, &turned);
    assert!(new.runs("DOWN", "n0 n1 n2 n3 n4"));
    assert!(new.drawing.warnings()[0].contains("not followed"));
}

#[test]
fn edges_follow_a_node_that_was_dragged_in_the_previous_drawing() {
    let graph = sketch("", DIAMONDS);
    let mut old = graph.draw();
    let g = old.graph.nodes().next_back().unwrap();
    old.drawing.set_node(g, old.drawing.node(g).translated(Point::new(80.0, 90.0)));
    let followed = derived(Derivation::Mended, &old, &graph);
    assert_eq!(moved(&old, &followed), [""; 0]);
    let edited = derived(Derivation::Mended, &followed, &sketch("", &format!("{DIAMONDS} g>new")));
    assert_eq!(moved(&old, &edited), [""; 0]);
}

#[test]
fn the_orthogonal_algorithm_keeps_its_topology() {
    let wheel = "h>a h>b h>c h>d a>b b>c c>d d>a";
    let with = |edges: &str| sketch("", edges).with("algorithm", "orthogonal").with("tierline.incremental", "RELAYOUT");
    // The neighbours of the hub, clockwise from `a`.
    let around_hub = |drawn: &Drawn| {
        let mut spokes = ["a", "b", "c", "d"];
        let bearing = |spoke: &str| {
            let step = drawn.route(&format!("h>{spoke}"))[0] - drawn.rect("h").center();
            step.y.atan2(step.x)
        };
        spokes.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
        let first = spokes.iter().position(|&spoke| spoke == "a").unwrap();
        spokes.rotate_left(first);
        spokes
    };
    for seed in 1..6 {
        let old = with(wheel).with("randomSeed", seed).draw();
        assert_eq!(around_hub(&derived(Derivation::Guided, &old, &with(&format!("c>new {wheel}")))), around_hub(&old));
    }
}

#[test]
fn a_guided_layout_warns_of_the_strategies_that_it_replaces() {
    let with = |edges: &str, strategy: &str| {
        let chosen = sketch("", edges).with("layering.strategy", "LONGEST_PATH");
        chosen.with("nodePlacement.strategy", "SIMPLE").with("tierline.incremental", strategy)
    };
    let old = with("a>b b>c c>d", "TIDY").draw();
    let warnings =
        derived(Derivation::Guided, &old, &with("a>b b>c c>d a>e", "RELAYOUT")).drawing.warnings().join("\n");
    assert!(warnings.contains("layering.strategy") && warnings.contains("nodePlacement.strategy"), "{warnings}");
    let tidied = derived(Derivation::Tidied, &old, &with("a>b b>c c>d a>e", "TIDY"));
    assert!(tidied.drawing.warnings().is_empty() && tidied.runs("RIGHT", "c e"));
}

#[test]
fn a_new_edge_points_forward_across_groups() {
    for (strategy, direction) in STRATEGIES.into_iter().flat_map(|strategy| DIRECTIONS.map(|way| (strategy, way))) {
        let with =
            |nodes, edges| sketch(nodes, edges).with("direction", direction).with("tierline.incremental", strategy);
        let old = with("g( a b ) h( c d )", "a>b b>c c>d").draw();
        let new = after(&old, &with("g( a b new ) h( c d )", "a>b b>c c>d d>new"));
        assert!(new.runs(direction, "a b c d new"), "{strategy} {direction}\n{}", new.listing());
    }
}

#[test]
fn a_group_grows_along_the_flow_for_a_node_after_its_last() {
    for direction in DIRECTIONS {
        let old = sketch("g( a b c )", "a>b a>c c>d").with("direction", direction).draw();
        let new = mended(&old, sketch("g( a b c new )", "a>b a>c c>d b>new").with("direction", direction));
        assert!(new.runs(direction, "a b new"), "{direction}\n{}", new.listing());
    }
}

#[test]
fn pins_keep_their_exact_coordinates() {
    for algorithm in ["layered", "orthogonal"] {
        let pinned = sketch("g( e f )", DIAMONDS.replace('g', "z").as_str()).with("algorithm", algorithm).set(
            "a d e",
            "tierline.pinned",
            true,
        );
        let drawn = pinned.at("a", 0.0, 200.125).at("d", 333.333, 20.0).at("e", 70.0, 90.0).draw();
        assert_eq!(
            (drawn.rect("a").origin(), drawn.rect("d").origin()),
            (Point::new(0.0, 200.125), Point::new(333.333, 20.0))
        );
        assert!((drawn.rect("e").origin() - drawn.rect("g").origin()).distance(Point::new(70.0, 90.0)) < 1e-9);
        assert!(algorithm == "orthogonal" || drawn.runs("RIGHT", "a b d e z"));
        assert_eq!(drawn.drawing.warnings(), [""; 0]);
    }
}

#[test]
fn pins_that_overlap_or_have_no_position_get_a_warning() {
    let graph =
        sketch("a b c", "").set("a b c", "tierline.pinned", true).at("a", 20.0, 20.0).at("b", 30.0, 30.0).graph();
    let drawing = layout(&graph).unwrap();
    let warnings = drawing.warnings().join("\n");
    assert!(warnings.contains(r#"node "a" and node "b" are pinned where they overlap"#), "{warnings}");
    assert!(warnings.contains(r#"node "c" is pinned, but has no position"#), "{warnings}");
}

#[test]
fn a_pinned_node_does_not_hide_the_warnings_of_the_layout() {
    let free = sketch("g( a b ) c far", "a>b").set("g", "direction", "DOWN").set("a c", "tierline.layerSet", 1);
    let pinned = free.clone().set("far", "tierline.pinned", true).at("far", 400.0, 400.0);
    let [free, pinned] = [free, pinned].map(|sketch| tierline::layout(&sketch.graph()).unwrap());
    assert!(!free.warnings().is_empty());
    assert_eq!(pinned.warnings(), free.warnings());
}
