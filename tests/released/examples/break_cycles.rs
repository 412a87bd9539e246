//! Finds the arcs to reverse so that a graph has no cycle.

use tierline_cycles::{CycleBreaker, Digraph, Greedy};

fn main() {
    // Two cycles share the arc 2 -> 0, so reversing that one breaks both.
    let arcs = [(0, 1), (1, 2), (0, 3), (3, 2), (2, 0)];
    let mut graph = Digraph::new(4);
    arcs.iter().for_each(|&(source, target)| graph.add_arc(source, target, 0));

    let sequence = Greedy.sequence(&graph);
    let place = |node: u32| sequence.iter().position(|&other| other == node);
    let reversed: Vec<_> = arcs.into_iter().filter(|&(source, target)| place(source) > place(target)).collect();
    println!("reverse {reversed:?}");
    assert_eq!(reversed, [(2, 0)]);
}

#[test]
fn runs() {
    main();
}
