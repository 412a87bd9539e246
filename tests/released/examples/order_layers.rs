//! Orders the nodes of two layers so that their edges do not cross.

use tierline_crossings::{LayerSweep, LayeredBuilder, Orderer, Unobserved, count_crossings};

fn main() {
    let mut builder = LayeredBuilder::default();
    let [a, b, c, d] = [0, 0, 1, 1].map(|layer| builder.add_node(layer));
    builder.add_edge(a, d);
    builder.add_edge(b, c);
    let graph = builder.build();
    assert_eq!(count_crossings(&graph, &graph.initial_order()), 1);

    let order = LayerSweep::new().order(&graph, &Unobserved);
    graph.rows(&order.sequence).iter().for_each(|layer| println!("{layer:?}"));
    assert_eq!(count_crossings(&graph, &order), 0);
}

#[test]
fn runs() {
    main();
}
