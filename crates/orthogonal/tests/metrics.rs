//! The metrics phase on generated networks against a pairwise checker, and on small ones against known optima.

mod metrics_contract;

use metrics_contract::Case;
use tierline_graph::{Align, Side};
use tierline_orthogonal::{FlowCompaction, MinimumBends, Planarization};
use tierline_stages::tsm::{
    Compactor, Dart, Dimensions, Distances, Enclosure, Geometry, Network, Orthogonalizer, Planarizer, Role, Tag, Tip,
    VertexKind,
};
use tierline_stages::{ClusterId, PIXEL, Random, Seat, Spot, Unit, Unobserved};

const ROOT: ClusterId = ClusterId::new(0);
const SQUARE: Spot = Spot::new(30 * PIXEL, 30 * PIXEL);

fn pixels(random: &mut Random, least: usize, most: usize) -> Unit {
    (least + random.below(most - least + 1)) as Unit * PIXEL
}

fn size(random: &mut Random) -> Spot {
    Spot::new(pixels(random, 8, 90), pixels(random, 8, 60))
}

/// Shapes `network`, and spreads the tips of each side evenly. Those of a node for which `slides` holds may move.
fn case(network: Network, slides: impl Fn(usize) -> bool) -> Case {
    let embedding = Planarization::new().with_effort(0.2).planarize(&network, &Unobserved);
    let shape = MinimumBends::new().shape(&network, &embedding);
    let mut dimensions = Dimensions::default();
    dimensions.sizes = network.vertices().iter().map(|vertex| vertex.size).collect();
    dimensions.seats = vec![[Seat::fixed(0); 2]; network.edges().len()];
    dimensions.enclosures = vec![Enclosure::default(); network.parents().len()];
    for (vertex, darts) in embedding.rotations.iter().enumerate().take(network.vertices().len()) {
        let first = darts.iter().position(|dart| shape.angles[dart.index()] > 0).map_or(0, |last| last + 1);
        for side in Side::ALL {
            let tip = |dart: &Dart| match embedding.arcs[dart.arc()].1 {
                Role::Edge(edge) if shape.heading(*dart) == side => Some((edge as usize, dart.end())),
                _ => None,
            };
            let mut row: Vec<_> = darts[first..].iter().chain(&darts[..first]).filter_map(tip).collect();
            if matches!(side, Side::South | Side::West) {
                row.reverse();
            }
            let length = if side.is_horizontal() { dimensions.sizes[vertex].x } else { dimensions.sizes[vertex].y };
            let step = length / (row.len() as Unit + 1);
            for (rank, (edge, end)) in (1..).zip(row) {
                let seat = &mut dimensions.seats[edge][end];
                *seat = Seat::fixed(rank * step);
                if slides(vertex) {
                    (seat.min, seat.max, seat.pitch) = (step / 2, length - step / 2, Some(step / 2));
                }
            }
        }
    }
    Case { network, embedding, shape, dimensions }
}

/// A nested multigraph with gates and junctions.
fn network(random: &mut Random, most_nodes: usize, most_clusters: usize) -> Network {
    let mut network = Network::default();
    for count in 1..=random.below(most_clusters + 1) {
        network.add_cluster(ClusterId::new(random.below(count)));
    }
    let clusters = network.parents().len();
    let nodes = clusters + random.below(most_nodes);
    for node in 0..nodes {
        let cluster = if node < clusters { node } else { random.below(clusters) };
        network.add_vertex(VertexKind::Node, ClusterId::new(cluster), size(random), None);
    }
    let node = |random: &mut Random| Tip::at(random.below(nodes) as u32);
    for _ in 0..random.below(2 * nodes + 1) {
        let (source, target) = (node(random), node(random));
        if source != target {
            network.add_edge(source, target);
        }
    }
    for cluster in ClusterId::range(clusters) {
        if cluster != ROOT && random.below(2) == 0 {
            let stretch = pixels(random, 0, 30);
            let gate = network.add_vertex(VertexKind::Gate(None), cluster, Spot::new(stretch, stretch), None);
            let mut tip = Tip::at(gate);
            tip.inside = random.below(2) == 0;
            network.add_edge(tip, Tip::at(if tip.inside { cluster.index() as u32 } else { 0 }));
        }
        if random.below(3) == 0 {
            let junction = network.add_vertex(VertexKind::Junction, cluster, Spot::default(), None);
            for _ in 0..2 + random.below(3) {
                network.add_edge(Tip::at(junction), node(random));
            }
        }
    }
    network
}

fn add_tags(random: &mut Random, case: &mut Case) {
    for edge in 0..case.network.edges().len() as u32 {
        for place in [Some(Align::Start), None, Some(Align::End)] {
            let mut tag = Tag::default();
            (tag.edge, tag.place, tag.size, tag.is_above) = (edge, place, size(random), random.below(2) == 0);
            tag.gap = (random.below(4) > 0).then(|| pixels(random, 0, 5));
            case.dimensions.tags.extend((random.below(4) == 0).then_some(tag));
        }
    }
}

fn vary_enclosures(random: &mut Random, case: &mut Case) {
    for room in &mut case.dimensions.enclosures {
        [room.inner, room.outer, room.clear] = [(); 3].map(|()| [(); 4].map(|()| pixels(random, 0, 25)));
        room.minimum = size(random);
        let Distances { node_node, edge_node, edge_edge, .. } = &mut room.distances;
        (*edge_edge, *edge_node, *node_node) = (pixels(random, 2, 10), pixels(random, 10, 15), pixels(random, 15, 50));
    }
}

fn compact(case: &Case, effort: f64) -> Geometry {
    let compactor = FlowCompaction::new().with_effort(effort);
    let geometry = compactor.compact(&case.network, &case.embedding, &case.shape, &case.dimensions);
    geometry.check(&case.network, &case.dimensions).unwrap();
    geometry
}

fn assert_all_valid(count: u64, make: impl Fn(&mut Random) -> Case) {
    let factor = std::env::var("TIERLINE_SEEDS").map_or(1, |text| text.parse().unwrap());
    for seed in 0..count * factor {
        let case = make(&mut Random::new(seed));
        let geometry = compact(&case, [0.0, 0.2, 1.0, 4.0][seed as usize % 4]);
        assert_eq!(case.check(&geometry), Ok(()), "seed {seed}");
    }
}

fn squares(nodes: usize, edges: &[(u32, u32)]) -> Network {
    let mut network = Network::default();
    for _ in 0..nodes {
        network.add_vertex(VertexKind::Node, ROOT, SQUARE, None);
    }
    for &(source, target) in edges {
        network.add_edge(Tip::at(source), Tip::at(target));
    }
    network
}

fn total_length(geometry: &Geometry) -> Unit {
    let steps = geometry.lines.iter().flat_map(|line| line.windows(2)).map(|ends| ends[1] - ends[0]);
    steps.map(|step| step.x.abs() + step.y.abs()).sum()
}

#[test]
fn flat_networks_keep_the_contract() {
    assert_all_valid(200, |random| case(network(random, 20, 0), |vertex| vertex % 3 > 0));
}

#[test]
fn nested_networks_keep_the_contract() {
    assert_all_valid(200, |random| case(network(random, 14, 5), |vertex| vertex % 3 > 0));
}

#[test]
fn tags_bands_and_distances_are_kept() {
    assert_all_valid(300, |random| {
        let mut case = case(network(random, 10, 3), |vertex| vertex % 2 > 0);
        add_tags(random, &mut case);
        vary_enclosures(random, &mut case);
        case
    });
}

#[test]
fn networks_without_edges_are_placed() {
    for nodes in 0..6 {
        let case = case(squares(nodes, &[]), |_| true);
        assert_eq!(case.check(&compact(&case, 1.0)), Ok(()));
    }
}

#[test]
fn every_edge_of_a_mesh_is_as_short_as_it_may_be() {
    let across = (0..16).filter(|node| node % 4 < 3).map(|node| (node, node + 1));
    let edges: Vec<_> = across.chain((0..12).map(|node| (node, node + 4))).collect();
    let geometry = compact(&case(squares(16, &edges), |_| true), 1.0);
    assert_eq!(total_length(&geometry), 24 * Distances::default().node_node);
}

#[test]
fn a_cluster_is_cropped_to_its_content() {
    let mut network = squares(1, &[]);
    let cluster = network.add_cluster(ROOT);
    let inner = network.add_vertex(VertexKind::Node, cluster, SQUARE, None);
    network.add_edge(Tip::at(0), Tip::at(inner));
    let mut case = case(network, |_| true);
    case.dimensions.enclosures[cluster].inner = [12 * PIXEL; 4];
    let [min, max] = compact(&case, 1.0).clusters[cluster];
    assert_eq!(max - min, SQUARE + Spot::new(24 * PIXEL, 24 * PIXEL));
}

#[test]
fn the_result_is_repeatable() {
    let case = case(network(&mut Random::new(7), 40, 4), |_| true);
    assert_eq!(compact(&case, 2.0), compact(&case, 2.0));
}
