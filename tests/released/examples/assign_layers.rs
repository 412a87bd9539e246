//! Puts the nodes of an acyclic graph into layers, in two ways.

use tierline_layering::{Dag, Layerer, LongestPathSource, NetworkSimplex};

fn main() {
    let mut dag = Dag::new(4);
    for (source, target) in [(0, 1), (1, 2), (3, 2)] {
        dag.add_arc(source, target, 1, 1);
    }

    let (early, short) = (LongestPathSource.layers(&dag), NetworkSimplex.layers(&dag));
    println!("as early as possible: {early:?}\nwith the shortest arcs: {short:?}");
    assert_eq!((early, short), (vec![0, 1, 2, 0], vec![0, 1, 2, 1]));
}

#[test]
fn runs() {
    main();
}
