//! Embeds the complete graph on five vertices with the one crossing that it needs, and gives it a shape.

use tierline_orthogonal::{MinimumBends, Planarization};
use tierline_stages::tsm::{Network, Orthogonalizer, Planarizer, Tip, VertexKind};
use tierline_stages::{ClusterId, PIXEL, Spot, Unobserved};

fn main() {
    let mut network = Network::default();
    for vertex in 0..5 {
        network.add_vertex(VertexKind::Node, ClusterId::new(0), Spot::new(30 * PIXEL, 30 * PIXEL), None);
        (0..vertex).for_each(|other| _ = network.add_edge(Tip::at(other), Tip::at(vertex)));
    }

    let embedding = Planarization::new().planarize(&network, &Unobserved);
    let shape = MinimumBends::new().shape(&network, &embedding);
    // Each crossing is a point of the embedding, after those of the vertices.
    let crossings = embedding.rotations.keys() - network.vertices().len();
    println!("{crossings} crossing\n{shape:?}");
    assert_eq!(crossings, 1);
}
