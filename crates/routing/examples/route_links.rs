//! Positions two layers, and draws an edge between nodes whose heights are known.

use tierline_graph::Spacing;
use tierline_routing::Orthogonal;
use tierline_stages::{LayeredBuilder, Ordered, PIXEL, Placed, Placement, Router};

fn main() -> Result<(), String> {
    let mut builder = LayeredBuilder::default();
    let [source, target] = [0, 1].map(|layer| builder.add_node(layer));
    builder.add_edge(source, target);
    let (graph, spacing) = (builder.build(), Spacing::default());
    let order = graph.initial_order();
    let ordered = Ordered::new(graph, order, |_| 30 * PIXEL, &spacing)?;
    let placement = Placement::new(&ordered, vec![0, 50 * PIXEL]);
    let placed = Placed::new(&ordered, &placement, |_| 40 * PIXEL, &spacing)?;

    let routing = Orthogonal::default().route(&placed);
    let left = routing.positions[0];
    let bends: Vec<_> = routing.bends[0].iter().map(|bend| ((bend.x - left) / PIXEL, bend.y / PIXEL)).collect();
    println!("bends: {bends:?}");
    assert_eq!(bends, [(50, 15), (50, 65)]);
    Ok(())
}
