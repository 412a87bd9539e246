//! Checks the whole shape contract on planarized random networks with clusters, gates, junctions and seats.

mod shape_contract;

use tierline_graph::Side;
use tierline_orthogonal::{MinimumBends, Planarization};
use tierline_stages::tsm::{Network, Orthogonalizer, Planarizer, Tip, VertexKind};
use tierline_stages::{ClusterId, Random, Spot, Unobserved};

/// A network in which this many tips in ten have a seat. It may be unconnected, and have parallel edges.
fn network(random: &mut Random, nodes: usize, clusters: usize, seated: usize) -> Network {
    let mut network = Network::default();
    for cluster in 1..clusters {
        network.add_cluster(ClusterId::new(random.below(cluster)));
    }
    let nodes = nodes.max(clusters);
    for node in 0..nodes {
        network.add_vertex(VertexKind::Node, ClusterId::new(node % clusters), Spot::default(), None);
    }
    let tip = |random: &mut Random| {
        let mut tip = Tip::at(random.below(nodes) as u32);
        tip.seat = (random.below(10) < seated).then(|| (Side::ALL[random.below(4)], random.below(3) as u32));
        tip
    };
    for _ in 0..random.below(2 * nodes) {
        let (source, target) = (tip(random), tip(random));
        if source.vertex != target.vertex {
            network.add_edge(source, target);
        }
    }
    for _ in 0..random.below(3) {
        let junction = network.add_vertex(VertexKind::Junction, ClusterId::new(0), Spot::default(), None);
        for _ in 0..2 + random.below(3) {
            network.add_edge(Tip::at(junction), tip(random));
        }
    }
    for _ in 0..random.below(2 * clusters - 1) {
        let (wish, cluster) = (Side::ALL.get(random.below(6)).copied(), 1 + random.below(clusters - 1));
        let mut gate =
            Tip::at(network.add_vertex(VertexKind::Gate(wish), ClusterId::new(cluster), Spot::default(), None));
        // Node 0 is in no cluster, and each cluster holds the node of its own number.
        if random.below(4) > 0 {
            network.add_edge(Tip::at(0), gate);
        }
        gate.inside = true;
        if random.below(4) > 0 {
            network.add_edge(gate, Tip::at(cluster as u32));
        }
    }
    network
}

#[test]
fn shapes_keep_the_contract_at_any_effort() {
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let (nodes, clusters, seated) = (1 + random.below(14), 1 + random.below(4), [0, 0, 4, 10][random.below(4)]);
        let network = network(&mut random, nodes, clusters, seated);
        let embedding = Planarization::new().planarize(&network, &Unobserved);
        let effort = [0.0, 1.0, 10.0][seed as usize % 3];
        shape_contract::check(
            &network,
            &embedding,
            &MinimumBends::new().with_effort(effort).shape(&network, &embedding),
        );
    }
}
