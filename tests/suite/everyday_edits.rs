//! With default options, an edit does what a person would.

use tierline::*;

use crate::sketch::{DIRECTIONS, Drawn, Sketch, chain, sketch};
use crate::stability::{derived, moved};

/// The middle of a node along the direction and across it.
fn middle(drawn: &Drawn, direction: &str, node: &str) -> [f64; 2] {
    let Point { x, y } = drawn.rect(node).center();
    if matches!(direction, "RIGHT" | "LEFT") { [x, y] } else { [y, x] }
}

/// Runs `test` in each direction and edge style, with a way to state a graph in those.
fn in_every_look(test: impl Fn(&str, &dyn Fn(&str) -> Sketch)) {
    for direction in DIRECTIONS {
        for routing in ["ORTHOGONAL", "POLYLINE", "SPLINES"] {
            test(direction, &|edges| sketch("", edges).with("direction", direction).with("edgeRouting", routing));
        }
    }
}

#[test]
fn a_step_opens_a_row_and_its_removal_closes_that() {
    in_every_look(|direction, with| {
        let (short, long) = ("a>b b>c c>d c>e", "a>b b>new new>c c>d c>e");
        let old = with(short).draw();
        let new = derived(Derivation::Tidied, &old, &with(long));
        assert!(new.runs(direction, "b new c"));
        let step = |node: &str| new.rect(node).center() - old.rect(node).center();
        assert_eq!((step("a"), step("c"), step("c")), (step("b"), step("d"), step("e")));
        assert_eq!(middle(&new, direction, "new")[1], middle(&new, direction, "b")[1]);
        assert_eq!(moved(&old, &derived(Derivation::Tidied, &new, &with(short))), [""; 0]);
    });
}

#[test]
fn a_new_branch_goes_beside_its_siblings_and_the_fork_is_centered_again() {
    in_every_look(|direction, with| {
        let labelled = |edges: &str| with(edges).label("a>b", "yes").label("a>c", "no");
        let new = derived(Derivation::Tidied, &labelled("s>a a>b a>c").draw(), &labelled("s>a a>b a>c a>d"));
        let [a, b, c, d] = ["a", "b", "c", "d"].map(|node| middle(&new, direction, node));
        assert!(b[0] == c[0] && c[0] == d[0] && b[1] < c[1] && c[1] < d[1], "{}", new.listing());
        assert!((b[1] + d[1] - 2.0 * a[1]).abs() < 1.0, "{}", new.listing());
    });
}

#[test]
fn nodes_keep_their_order_when_the_file_changes_it() {
    in_every_look(|direction, with| {
        let new = derived(Derivation::Tidied, &with("a>b a>c").draw(), &with("a>c a>b c>d b>e"));
        assert!(middle(&new, direction, "b")[1] < middle(&new, direction, "c")[1]);
    });
}

#[test]
fn a_node_that_grows_stays_while_its_neighbors_give_way() {
    let with = |size: f64| sketch("", "s>t t>a s>u u>b u>c u>d").size("a", 200.0, 200.0).size("c", 30.0, size);
    let old = with(30.0).draw();
    let new = derived(Derivation::Tidied, &old, &with(70.0));
    assert!(new.rect("c").center().distance(old.rect("c").center()) <= 20.0, "{}", new.listing());
    assert!(new.rect("b").bottom() < new.rect("c").y && new.rect("c").bottom() < new.rect("d").y);
}

#[test]
fn the_greatest_stability_moves_nothing_for_a_new_branch_or_a_removal() {
    let old = sketch("", "a>b a>c c>d d>e").draw();
    for edges in ["a>b a>c c>d d>e a>new", "a>b a>c c>e"] {
        let new = derived(Derivation::Mended, &old, &sketch("", edges).with("tierline.stability", 1));
        assert_eq!(moved(&old, &new), [""; 0]);
    }
}

#[test]
fn a_drawing_too_large_to_tidy_closes_a_gap_too() {
    for direction in DIRECTIONS {
        let old = sketch("", &chain(400)).with("direction", direction).draw();
        let shorter = chain(400).replace("n199>n200", "n199>n201").replace("n200>n201", "");
        let new = derived(Derivation::Mended, &old, &sketch("", &shorter).with("direction", direction));
        let pitch = |drawn: &Drawn, a: &str, b: &str| drawn.rect(a).center().distance(drawn.rect(b).center());
        assert_eq!(pitch(&new, "n199", "n201"), pitch(&old, "n199", "n200"), "{direction}");
        assert_eq!(pitch(&new, "n201", "n399"), pitch(&old, "n201", "n399"), "{direction}");
    }
}

#[test]
fn a_flowchart_that_is_written_edge_by_edge_stays_tidy() {
    let edges: Vec<&str> =
        "s>a a>b a>c b>d c>d d>e e>f e>g e>h f>i g>i h>i i>d i>j j>k j>l k>m l>m".split(' ').collect();
    in_every_look(|_, with| {
        let mut drawn = with(edges[0]).draw();
        for count in 2..=edges.len() {
            let graph = with(&edges[..count].join(" ")).graph();
            let drawing = layout_after(&graph, &drawn.graph, &drawn.drawing).unwrap();
            assert!(matches!(drawing.derivation(), Derivation::Tidied | Derivation::Mended));
            drawn = Drawn::checked(graph, drawing);
        }
        let fresh = with(&edges.join(" ")).draw();
        let blemishes = |drawn: &Drawn| metrics::blemishes(&drawn.graph, &drawn.drawing);
        assert!(blemishes(&drawn).len() <= blemishes(&fresh).len(), "{:?}", blemishes(&drawn));
        assert!(drawn.figures().crossings() <= fresh.figures().crossings());
    });
}
