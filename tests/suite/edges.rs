//! Options for the shape of edges.

use crate::sketch::{Drawn, sketch};

fn junction_count(drawn: &Drawn) -> usize {
    drawn.graph.edges().map(|edge| drawn.drawing.junctions(edge).len()).sum()
}

#[test]
fn merged_edges_share_their_ends() {
    for merge in [false, true] {
        let drawn = sketch("", "a>b a>c b>d c>d").with("mergeEdges", merge).draw();
        assert_eq!(drawn.route("a>b")[0] == drawn.route("a>c")[0], merge);
        assert_eq!(drawn.end("b>d") == drawn.end("c>d"), merge);
    }
}

#[test]
fn edges_of_one_port_part_at_a_junction() {
    assert_eq!(junction_count(&sketch("", "a.p>b a.p>c").draw()), 1);
    assert_eq!(junction_count(&sketch("", "a.p>b a.q>c").draw()), 0);
}

#[test]
fn an_edge_reaches_all_its_sources_and_targets() {
    let drawn = sketch("", "a,b>c,d").draw();
    assert_eq!(drawn.drawing.routes(drawn.edge("a,b>c,d")).len(), 3);
    assert!(["a c", "a d", "b c"].iter().all(|pair| drawn.runs("RIGHT", pair)));
}

#[test]
fn an_inside_self_loop_needs_the_consent_of_its_node() {
    let sketch = sketch("", "a.p>a.q").set("a.p>a.q", "insideSelfLoops.yo", true);
    assert!(!sketch.draw().stays_in("a.p>a.q", "a"));
    let drawn = sketch.set("a", "insideSelfLoops.activate", true).draw();
    let (route, node) = (drawn.route("a.p>a.q"), drawn.rect("a"));
    assert!(route.len() == 2 && (node.y..node.bottom()).contains(&route[0].y), "{route:?}");
}

#[test]
fn an_edge_that_a_group_lists_between_its_ports_runs_through_it() {
    let json = br#"{"id":"root","children":[{"id":"g","ports":[{"id":"p"},{"id":"q"}],
        "children":[{"id":"a","width":30,"height":30}],"edges":[{"id":"through","source":"p","target":"q"}]}]}"#;
    let document = tierline::formats::Document::read(json, None, &Default::default(), &tierline::render::Font).unwrap();
    assert!(Drawn::new(document.graph().clone()).stays_in("through", "g"));
}

#[test]
fn self_loops_are_distributed_and_ordered() {
    let sketch = sketch("", "a>a#1 a>a#2").size("a", 80.0, 30.0);
    let levels = |key, value| {
        let drawn = sketch.clone().set("a", key, value).draw();
        ["a>a#1", "a>a#2"].map(|edge| drawn.route(edge)[1].y - drawn.rect("a").y)
    };
    assert_eq!(levels("selfLoopOrdering", "STACKED"), [-10.0, -20.0]);
    assert_eq!(levels("selfLoopOrdering", "REVERSE_STACKED"), [-20.0, -10.0]);
    assert_eq!(levels("selfLoopOrdering", "SEQUENCED"), [-10.0, -10.0]);
    assert_eq!(levels("selfLoopDistribution", "NORTH_SOUTH"), [-10.0, 40.0]);
}

#[test]
fn a_feedback_edge_leaves_forward_and_enters_from_behind() {
    for feedback in [false, true] {
        let drawn = sketch("", "a>b b>a").set("a>b", "priority.direction", 1).with("feedbackEdges", feedback).draw();
        assert_eq!(drawn.route("b>a")[0].x == drawn.rect("b").right(), feedback);
        assert_eq!(drawn.end("b>a").x == drawn.rect("a").x, feedback);
    }
}

#[test]
fn unnecessary_bendpoints_mark_the_layers_passed() {
    let points = |keep| sketch("", "a>b b>c c>d a>d").with("unnecessaryBendpoints", keep).draw().route("a>d").len();
    assert!(points(true) >= points(false) + 2);
}

#[test]
fn corner_exits_save_bends_and_can_be_switched_off() {
    let [with, without] = [true, false].map(|on| sketch("", "a>b a>c a>d").with("tierline.cornerExits", on).draw());
    assert!(with.figures().bends() < without.figures().bends());
    assert!(["a>b", "a>c", "a>d"].iter().all(|edge| without.route(edge)[0].x == without.rect("a").right()));
}

#[test]
fn polylines_slant() {
    let drawn = sketch("", "a>b a>c a>d").with("edgeRouting", "POLYLINE").draw();
    let slants = |edge| drawn.route(edge).windows(2).any(|ends| ends[0].x != ends[1].x && ends[0].y != ends[1].y);
    assert!(["a>b", "a>c", "a>d"].into_iter().any(slants));
}

#[test]
fn a_curve_meets_a_port_squarely() {
    let fan = sketch("", "a.out>b.in a.out>c.in a.out>d.in").with("edgeRouting", "SPLINES");
    let placed = fan.clone().at("a", 0.0, 60.0).at("b", 120.0, 0.0).at("c", 120.0, 60.0).at("d", 120.0, 120.0);
    for graph in [fan, placed.with("algorithm", "route")] {
        let drawn = graph.draw();
        for edge in drawn.graph.edges() {
            let curve = drawn.drawing.routes(edge).next().unwrap();
            for [from, to] in [[0, 1], [curve.len() - 1, curve.len() - 2]].map(|pair| pair.map(|index| curve[index])) {
                assert!(from != to && (from.x == to.x || from.y == to.y), "{curve:?}");
            }
        }
    }
}
