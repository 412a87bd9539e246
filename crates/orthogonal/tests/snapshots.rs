//! What the three phases make of a few small graphs, with each planarizer: the crossings, the directions that each
//! edge takes, and the top left corner of each node.

use std::fmt::Write;

use tierline_graph::Side;
use tierline_orthogonal::{FlowCompaction, FromDrawing, MinimumBends, Planarization};
use tierline_stages::tsm::*;
use tierline_stages::{ClusterId, PIXEL, Seat, Spot, Unit, Unobserved};

/// A name, and edges between nodes that are letters. Those in capitals are in a group.
const GRAPHS: [(&str, &str); 5] = [
    ("triangle", "ab bd da"),
    ("ladder", "ab bc de ef ad be cf"),
    ("star of five", "ea eb ec ed ef"),
    ("complete graph of four", "ab ad ae bd be de"),
    ("ring through a group", "aB BC Cf fd da"),
];

const NODE_SIZE: Unit = 30 * PIXEL;

fn letters(edges: &str) -> Vec<u8> {
    let mut letters: Vec<u8> = edges.bytes().filter(u8::is_ascii_alphabetic).collect();
    letters.sort_by_key(u8::to_ascii_lowercase);
    letters.dedup();
    letters
}

/// The nodes have positions, with `abc` in a row above `def`.
fn network(edges: &str) -> Network {
    let (mut network, letters, root) = (Network::default(), letters(edges), ClusterId::new(0));
    let group = if letters.iter().any(u8::is_ascii_uppercase) { network.add_cluster(root) } else { root };
    for letter in &letters {
        let number = Unit::from(letter.to_ascii_lowercase() - b'a');
        let position = Spot::new(number % 3 * 100 * PIXEL, number / 3 * 100 * PIXEL);
        let cluster = if letter.is_ascii_uppercase() { group } else { root };
        network.add_vertex(VertexKind::Node, cluster, Spot::new(NODE_SIZE, NODE_SIZE), Some(position));
    }
    for edge in edges.split(' ').map(str::as_bytes) {
        let tip = |end: usize| Tip::at(letters.iter().position(|&letter| letter == edge[end]).unwrap() as u32);
        network.add_edge(tip(0), tip(1));
    }
    network
}

/// Spreads the ends of the edges evenly along the sides that `shape` has given them.
fn dimensions(network: &Network, embedding: &Embedding, shape: &Shape) -> Dimensions {
    let mut dimensions = Dimensions::default();
    dimensions.sizes = network.vertices().iter().map(|vertex| vertex.size).collect();
    dimensions.seats = vec![[Seat::fixed(0); 2]; network.edges().len()];
    dimensions.enclosures = vec![Enclosure::default(); network.parents().len()];
    for darts in embedding.rotations.iter().take(network.vertices().len()) {
        let first = darts.iter().position(|dart| shape.angles[dart.index()] > 0).map_or(0, |last| last + 1);
        for side in Side::ALL {
            let end_on_side = |dart: &Dart| match embedding.arcs[dart.arc()].1 {
                Role::Edge(edge) if shape.heading(*dart) == side => Some((edge as usize, dart.end())),
                _ => None,
            };
            let mut ends: Vec<_> = darts[first..].iter().chain(&darts[..first]).filter_map(end_on_side).collect();
            if matches!(side, Side::South | Side::West) {
                ends.reverse();
            }
            let step = NODE_SIZE / (ends.len() as Unit + 1);
            for (rank, (edge, end)) in (1..).zip(ends) {
                dimensions.seats[edge][end] = Seat::fixed(rank * step);
            }
        }
    }
    dimensions
}

fn arrow(from: Spot, to: Spot) -> char {
    match ((to.x - from.x).signum(), (to.y - from.y).signum()) {
        (1, 0) => '→',
        (-1, 0) => '←',
        (0, 1) => '↓',
        (0, -1) => '↑',
        _ => panic!("the segment from {from:?} to {to:?} is not along an axis"),
    }
}

fn describe(edges: &str, planarizer: &dyn Planarizer) -> String {
    let network = network(edges);
    let embedding = planarizer.planarize(&network, &Unobserved);
    embedding.check(&network).unwrap();
    let shape = MinimumBends::new().shape(&network, &embedding);
    shape.check(&embedding).unwrap();
    let dimensions = dimensions(&network, &embedding, &shape);
    let geometry = FlowCompaction::new().compact(&network, &embedding, &shape, &dimensions);
    geometry.check(&network, &dimensions).unwrap();

    let is_crossing = |darts: &&[Dart]| darts.iter().all(|dart| matches!(embedding.arcs[dart.arc()].1, Role::Edge(_)));
    let crossings = embedding.rotations.iter().skip(network.vertices().len()).filter(is_crossing).count();
    let mut text = format!("{crossings} crossings\n   ");
    for (edge, line) in edges.split(' ').zip(geometry.lines.iter()) {
        let mut arrows: Vec<char> = line.windows(2).map(|pair| arrow(pair[0], pair[1])).collect();
        arrows.dedup();
        write!(text, " {edge} {}", String::from_iter(arrows)).unwrap();
    }
    text += "\n   ";
    for (letter, corner) in letters(edges).into_iter().zip(&geometry.vertices) {
        write!(text, " {} {},{}", char::from(letter), corner.x / PIXEL, corner.y / PIXEL).unwrap();
    }
    text
}

#[test]
fn drawings() {
    let mut text = String::new();
    for (title, edges) in GRAPHS {
        writeln!(text, "{title}").unwrap();
        writeln!(text, "  Planarization: {}", describe(edges, &Planarization::new())).unwrap();
        writeln!(text, "  FromDrawing: {}", describe(edges, &FromDrawing::new())).unwrap();
    }
    insta::assert_snapshot!(text);
}
