//! What a document makes of each kind of edit.

use tierline::dynamic::{Changes, Document, Edit, Rule};
use tierline::*;

use crate::sketch::{Drawn, Sketch, sketch};

const SIZE: (f64, f64) = (30.0, 30.0);

fn open(sketch: Sketch) -> Document {
    Document::new(sketch.graph(), &Engine::new()).unwrap()
}

#[track_caller]
fn apply(document: &mut Document, edits: &[Edit]) -> (Changes, Drawn) {
    let changes = document.apply(edits, &Engine::new()).unwrap();
    (changes, Drawn::checked(document.graph().clone(), document.drawing().clone()))
}

fn constraint_of(document: &Document, id: &str) -> f64 {
    let graph = document.model();
    graph[graph.nodes().find(|&node| graph[node].name() == id).unwrap()].options().movement_constraint()
}

#[test]
fn changes_name_what_was_added_removed_and_redrawn() {
    let mut document = open(sketch("", "a>b b>c a>d").with("tierline.incremental", "MEND"));
    let edits = [
        Edit::add_node("n", None, SIZE),
        Edit::add_edge("e", "c", "n"),
        Edit::remove_node("d"),
        Edit::label_node("b", "B", (8.0, 8.0)),
    ];
    let (changes, _) = apply(&mut document, &edits);
    let (nodes, edges) = (changes.nodes(), changes.edges());
    assert_eq!(
        [nodes.added(), nodes.removed(), nodes.redrawn(), edges.added(), edges.removed()],
        [["n"], ["d"], ["b"], ["e"], ["a>d"]]
    );
    assert_eq!(apply(&mut document, &[]).0, Changes::default());
}

#[test]
fn a_rejected_batch_changes_nothing_and_names_its_edit() {
    let mut document = open(sketch("g( a )", "a>b b>c").with("tierline.order", "b c"));
    let before = document.clone();
    for (edit, reason) in [
        (Edit::add_node("a", None, SIZE), r#"the id "a" is taken"#),
        (Edit::add_node("n", None, (-1.0, f64::NAN)), "the size -1 by NaN"),
        (Edit::add_edge("e", "a", "nowhere"), r#"there is no node or port "nowhere""#),
        (Edit::remove_edge("a"), r#"there is no edge "a""#),
        (Edit::regroup("g", Some("a")), "cannot be moved into itself"),
        (Edit::regroup("b", Some("g")), "is in a constraint"),
        (Edit::collapse("b"), "is not a group"),
        (Edit::expand("g"), "is not collapsed"),
        (Edit::add_constraint(Rule::Order, ["c", "b"]), "contradictory"),
        (Edit::add_constraint(Rule::SameLayer, ["a", "b"]), "not children of one parent"),
        (Edit::remove_constraint(Rule::SameLayer, ["b", "c"]), "no such constraint"),
        (Edit::pin("first", None), "needs a position"),
        (Edit::unpin("a"), "is not pinned"),
        (Edit::set_movement_constraint("a", 1.5), "not from 0 to 1"),
    ] {
        let error = document.apply(&[Edit::add_node("first", None, SIZE), edit], &Engine::new()).unwrap_err();
        assert!(error.index() == Some(1) && error.to_string().contains(reason), "{error}");
        assert_eq!(
            (document.model().nodes().len(), document.drawing()),
            (before.model().nodes().len(), before.drawing())
        );
    }
}

#[test]
fn a_cancelled_layout_changes_nothing() {
    let (mut document, cancel) = (open(sketch("", "a>b")), |_, _| std::ops::ControlFlow::Break(()));
    let error = document.apply(&[Edit::add_node("c", None, SIZE)], &Engine::new().observer(&cancel)).unwrap_err();
    assert_eq!((error.layout(), document.model().nodes().len()), (Some(&Error::Cancelled), 3));
}

#[test]
fn constraints_hold_until_they_are_removed() {
    let mut document = open(sketch("", "a>b a>c c>d"));
    let (_, drawn) = apply(
        &mut document,
        &[Edit::add_constraint(Rule::SameLayer, ["b", "d"]), Edit::add_constraint(Rule::Order, ["d", "b"])],
    );
    assert!(drawn.rect("b").x == drawn.rect("d").x && drawn.runs("DOWN", "d b"));
    apply(&mut document, &[Edit::remove_constraint(Rule::SameLayer, ["d", "b"]), Edit::remove_node("d")]);
    assert_eq!(document.model().constraints(), []);
}

#[test]
fn a_node_that_is_moved_holds_more_firmly() {
    let mut document = open(sketch("", "a>b a>c").with("tierline.incremental", "MEND"));
    let (changes, _) = apply(&mut document, &[Edit::add_edge("e", "b", "c")]);
    assert_eq!(changes.nodes().redrawn(), ["c"]);
    assert_eq!(["a", "b", "c"].map(|id| constraint_of(&document, id)), [0.0, 0.0, 0.1]);
}

#[test]
fn a_resized_node_pushes_its_neighbours_aside() {
    let mut document = open(sketch("", "a>b a>c a>d b>e c>e d>e"));
    let (_, drawn) = apply(&mut document, &[Edit::resize("c", (120.0, 90.0))]);
    assert!(drawn.runs("DOWN", "b c d") && drawn.runs("RIGHT", "a c e"));
    assert_eq!((drawn.rect("c").size(), drawn.figures().crossings()), (Size::new(120.0, 90.0), 0));
}

#[test]
fn a_collapsed_group_takes_the_edges_of_its_inside_and_gives_them_back() {
    let mut document = open(sketch("g( b c d )", "a>b b>c b>d d>e"));
    let (_, before) = apply(&mut document, &[]);
    let (changes, drawn) = apply(&mut document, &[Edit::collapse("g")]);
    assert_eq!(
        (changes.nodes().removed(), changes.edges().removed()),
        (&["b", "c", "d"].map(String::from)[..], &["b>c", "b>d"].map(String::from)[..])
    );
    assert_eq!(changes.edges().redrawn(), ["a>b", "d>e"]);
    assert!(drawn.runs("RIGHT", "a g e") && document.model().nodes().len() == 7);

    let copy = Document::restore(document.model().clone(), ["g".to_owned()], |_| Ok::<_, ()>(drawn.drawing.clone()));
    let (_, expanded) = apply(&mut copy.unwrap(), &[Edit::expand("g")]);
    for id in ["c", "d"] {
        assert_eq!(
            expanded.rect(id).origin() - expanded.rect("b").origin(),
            before.rect(id).origin() - before.rect("b").origin()
        );
    }
}

#[test]
fn regrouping_keeps_the_edges() {
    let mut document = open(sketch("g( b )", "a>b b>c c>d"));
    let (_, drawn) = apply(
        &mut document,
        &[Edit::regroup("c", Some("g")), Edit::add_node("h", None, SIZE), Edit::regroup("d", Some("h"))],
    );
    assert!(drawn.stays_in("b>c", "g") && drawn.runs("RIGHT", "a g h"));
}

#[test]
fn a_pin_holds_through_later_edits() {
    let mut document = open(sketch("", "a>b b>c"));
    apply(&mut document, &[Edit::pin("b", Some(Point::new(200.0, 150.0)))]);
    let edits =
        [Edit::add_node("n", None, (200.0, 30.0)), Edit::add_edge("in", "a", "n"), Edit::add_edge("out", "n", "b")];
    assert_eq!(apply(&mut document, &edits).1.rect("b").origin(), Point::new(200.0, 150.0));
}

#[test]
fn switching_to_routing_alone_moves_nothing() {
    let (mut document, mut options) = (open(sketch("g( b c )", "a>b b>c c>d")), LayoutOptions::default());
    options.set_algorithm(Algorithm::Route);
    assert_eq!(apply(&mut document, &[Edit::set_options(None, options)]).0.nodes().redrawn(), [""; 0]);
}

#[test]
fn another_algorithm_keeps_the_stated_spacing() {
    let mut document = open(sketch("", "a>b").with("spacing.nodeNode", 55));
    let mut options = LayoutOptions::default();
    options.set_algorithm(Algorithm::Tree);
    apply(&mut document, &[Edit::set_options(None, options)]);
    assert_eq!(document.graph().options().spacing().node_node(), 55.0);
}
