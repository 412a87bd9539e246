//! Gives heights to the nodes of a graph whose layers and order are known.

use tierline_graph::Spacing;
use tierline_placement::BrandesKoepf;
use tierline_stages::{LayeredBuilder, Ordered, PIXEL, Placer};

fn main() -> Result<(), String> {
    let mut builder = LayeredBuilder::default();
    let [small, large, other] = [0, 1, 1].map(|layer| builder.add_node(layer));
    builder.add_edge(small, large);
    let graph = builder.build();
    let order = graph.initial_order();
    let height = |node| if node == large { 50 * PIXEL } else { 30 * PIXEL };
    let ordered = Ordered::new(graph, order, height, &Spacing::default())?;

    let lines = BrandesKoepf::default().place(&ordered).lines;
    let tops = [small, large, other].map(|node| (lines[node] - lines[large]) / PIXEL);
    println!("tops: {tops:?}");
    // The edge is straight, and the nodes of one layer are 20 apart.
    assert_eq!(tops, [10, 0, 70]);
    Ok(())
}
