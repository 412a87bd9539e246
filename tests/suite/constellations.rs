//! The constellations of Fuhrmann 2012, section 6.2, under both nesting methods and in every direction.

use crate::sketch::{DIRECTIONS, NESTINGS, Sketch, sketch};

#[track_caller]
fn assert_drawn(sketch: &Sketch, most_crossings: u64) {
    for nesting in NESTINGS {
        for direction in DIRECTIONS {
            let drawn = sketch.clone().with("tierline.nesting", nesting).with("direction", direction).draw();
            assert!(drawn.figures().crossings() <= most_crossings, "{nesting} {direction}\n{}", drawn.listing());
        }
    }
}

macro_rules! constellations {
    ($($(#[$meta:meta])* $name:ident: $nodes:literal, $edges:literal, $most_crossings:literal;)*) => {$(
        #[test]
        $(#[$meta])*
        fn $name() {
            assert_drawn(&sketch($nodes, $edges), $most_crossings);
        }
    )*};
}

constellations! {
    nodes_at_different_depths: "a g( b h( i( c ) ) )", "", 0;
    group_with_several_children: "g( a b c d )", "a>b a>c", 0;
    port_at_one_end_only: "g( a ) h( b )", "g.p>h x>h.q", 0;
    incoming_edges_with_and_without_ports: "g( a )", "x>g.p y>g g.p>a", 0;
    outgoing_edges_of_three_kinds: "g( a )", "a>x g.p>y g>z", 0;
    descendant_edges: "g( a b )", "g>a b>g", 0;
    descendant_edges_with_ports: "g( a b )", "g.p>a.p b.q>g.q", 0;
    outgoing_descendant_edge_to_a_target_with_a_successor: "g( a )", "a>g g>x", 0;
    descendant_edges_over_several_levels: "g( h( i( a b ) ) )", "g>a b>g", 0;
    hierarchy_crossing_edges: "g( a b ) h( c d )", "a>b a>c b>d x>a", 0;
    edge_across_several_levels: "g( h( a ) ) i( j( k( b ) ) )", "a>b", 0;
    hierarchy_crossing_edges_with_ports: "g( a ) h( i( b ) )", "a.p>b.p h.p>b.q x>h.p", 0;
    port_with_several_edges_and_a_descendant_edge: "g( a b )", "x>g.p y>g.p g.p>a g.p>b", 0;
    cycle_on_one_level: "g( a b ) h( c d )", "a>c d>b", 0;
    cycle_between_different_depths: "g( a h( b ) ) i( c )", "b>i c>a", 0;
    cycle_of_a_port_edge_and_a_plain_edge: "g( a ) h( b )", "g.p>h.p b>a", 0;
    cycle_through_a_leaf: "g( a b ) h( c )", "a>c c>x x>b", 0;
    cycle_of_edges_on_different_levels: "g( h( a ) b ) i( j( c ) d )", "a>c d>b h>b c>d", 0;
    potential_stairs: "g( a b c ) h( d e f )", "a>b b>c a>d d>e e>f", 0;
    cycle_of_four_edges_with_a_deep_descendant_edge: "g( h( a ) b ) i( c ) j( d )", "a>c i>x x>d j>b a>g", 0;
    two_indirect_cycles_with_multiple_edges: "g( a h( b ) ) i( c ) j( d )", "a>c a>c#2 c>x x>b b>d d>y y>g", 1;
    no_nesting: "", "a>b a>c b>d c>d", 0;
}

#[test]
fn group_with_north_and_south_ports() {
    let sketch = sketch("g( a )", "x>g.n g.n>a a>g.s g.s>y").set("g", "portConstraints", "FIXED_SIDE");
    assert_drawn(&sketch.set("g.n", "port.side", "NORTH").set("g.s", "port.side", "SOUTH"), 0);
}
