//! What each router makes of a few small placed graphs: the left side of each node, and the bends of each link.
//!
//! Routing among fixed nodes gets its input only from a whole drawing, so the snapshots of whole diagrams cover it.

use std::collections::HashMap;
use std::fmt::Write;

use tierline_graph::{Compaction, Spacing};
use tierline_routing::*;
use tierline_stages::{BlockId, Layered, LayeredBuilder, Ordered, PIXEL, Placed, Placement, Router, Routing, Unit};

struct Sample {
    title: &'static str,
    layers: &'static str,
    edges: &'static str,
    /// The top of each node, and then the height of each long edge.
    tops: &'static [Unit],
}

const SAMPLES: [Sample; 4] = [
    Sample { title: "fork", layers: "a | bcd", edges: "ab ac ad", tops: &[50, 0, 50, 100] },
    Sample { title: "parallel steps", layers: "ab | cd", edges: "ac bd", tops: &[0, 50, 70, 120] },
    Sample { title: "crossing", layers: "ab | cd", edges: "ad bc", tops: &[0, 50, 0, 50] },
    Sample { title: "wide node and shortcut", layers: "a | Bc | d", edges: "aB ac cd ad", tops: &[50, 0, 50, 50, 100] },
];

/// Builds a graph from its layers, such as `a | bc`, and its edges. Nodes are the first blocks, in the written order.
fn layered(layers: &str, edges: &str) -> Layered {
    let (mut builder, mut nodes) = (LayeredBuilder::default(), HashMap::new());
    for (letters, layer) in layers.split(" | ").zip(0..) {
        nodes.extend(letters.bytes().map(|letter| (letter, builder.add_node(layer))));
    }
    for edge in edges.split(' ').map(str::as_bytes) {
        builder.add_edge(nodes[&edge[0]], nodes[&edge[1]]);
    }
    builder.build()
}

fn letters(layers: &str) -> Vec<char> {
    layers.chars().filter(char::is_ascii_alphabetic).collect()
}

fn describe(graph: &Layered, letters: &[char], placed: &Placed<'_>, routing: &Routing) -> String {
    let left = routing.positions.iter().min().unwrap();
    let mut text = String::new();
    for (letter, node) in letters.iter().zip(BlockId::range(letters.len())) {
        let body = placed.bodies_of(node).next().unwrap();
        write!(text, " {letter}={}", (routing.positions[body] - left) / PIXEL).unwrap();
    }
    for (link, bends) in graph.links().iter().zip(routing.bends.iter()).filter(|(_, bends)| !bends.is_empty()) {
        let ends = link.pins.map(|pin| letters.get(graph.pins()[pin].block.index()).unwrap_or(&'.'));
        write!(text, "\n    {}:", String::from_iter(ends)).unwrap();
        for bend in bends {
            write!(text, " {},{}", (bend.x - left) / PIXEL, bend.y / PIXEL).unwrap();
        }
    }
    text
}

#[test]
fn routes() {
    let strategies: [(&str, &dyn Router); 6] = [
        ("Orthogonal(EdgeLength)", &Orthogonal::new(Compaction::EdgeLength)),
        ("Orthogonal(Left)", &Orthogonal::new(Compaction::Left)),
        ("Orthogonal(Right)", &Orthogonal::new(Compaction::Right)),
        ("Orthogonal(Columns)", &Orthogonal::new(Compaction::Columns)),
        ("Polyline", &Polyline),
        ("Splines", &Splines),
    ];
    let mut text = String::from("Nodes are 40 by 30, and those in capitals 100 by 30. A `.` is a long edge.\n");
    for Sample { title, layers, edges, tops } in SAMPLES {
        let (graph, letters, spacing) = (layered(layers, edges), letters(layers), Spacing::default());
        let ordered = Ordered::new(graph.clone(), graph.initial_order(), |_| 30 * PIXEL, &spacing).unwrap();
        let placement = Placement::new(&ordered, tops.iter().map(|top| top * PIXEL).collect());
        let widths: Vec<_> = letters.iter().map(|letter| if letter.is_uppercase() { 100 } else { 40 }).collect();
        let placed = Placed::new(&ordered, &placement, |node| widths[node.index()] * PIXEL, &spacing).unwrap();
        writeln!(text, "\n{title}: {edges}, with tops at {tops:?}").unwrap();
        for (name, strategy) in strategies {
            let routing = strategy.route(&placed);
            placed.check(&routing).unwrap();
            writeln!(text, "  {name}:{}", describe(&graph, &letters, &placed, &routing)).unwrap();
        }
    }
    insta::assert_snapshot!(text);
}
