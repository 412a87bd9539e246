//! The heights that each strategy gives a few small graphs: of each node's centre, and with `.`, of each long edge.

use std::collections::HashMap;
use std::fmt::Write;

use tierline_graph::{FixedAlignment, Spacing};
use tierline_placement::*;
use tierline_stages::{BlockId, Layered, LayeredBuilder, Ordered, PIXEL, Placer};

struct Sample {
    title: &'static str,
    layers: &'static str,
    edges: &'static str,
}

const SAMPLES: [Sample; 4] = [
    Sample { title: "chain of unlike nodes", layers: "a | B | c", edges: "aB Bc" },
    Sample { title: "diamond", layers: "a | bc | d", edges: "ab ac bd cd" },
    Sample { title: "uneven tree", layers: "a | bCd | efg", edges: "ab aC ad be bf dg" },
    Sample { title: "chain with a shortcut", layers: "a | b | C | d", edges: "ab bC Cd ad" },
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

#[test]
fn centres() {
    let strategies: [(&str, &dyn Placer); 11] = [
        ("Straightening", &Straightening::new()),
        ("  centering", &Straightening::new().centering()),
        ("BrandesKoepf", &BrandesKoepf::new(FixedAlignment::Smallest)),
        ("  LeftUp", &BrandesKoepf::new(FixedAlignment::LeftUp)),
        ("  LeftDown", &BrandesKoepf::new(FixedAlignment::LeftDown)),
        ("  RightUp", &BrandesKoepf::new(FixedAlignment::RightUp)),
        ("  RightDown", &BrandesKoepf::new(FixedAlignment::RightDown)),
        ("  Balanced", &BrandesKoepf::new(FixedAlignment::Balanced)),
        ("LinearSegments", &LinearSegments),
        ("NetworkSimplex", &NetworkSimplex),
        ("Simple", &Simple),
    ];
    let mut text = String::from("Nodes are 30 high, and those in capitals 60.\n");
    for Sample { title, layers, edges } in SAMPLES {
        let (graph, letters) = (layered(layers, edges), letters(layers));
        let letter = |block: BlockId| letters.get(block.index()).copied().unwrap_or('.');
        let height = |block: BlockId| match letter(block) {
            '.' => 0,
            'A'..='Z' => 60 * PIXEL,
            _ => 30 * PIXEL,
        };
        let (order, blocks) = (graph.initial_order(), Vec::from_iter(BlockId::range(graph.blocks().len())));
        let ordered = Ordered::new(graph, order, height, &Spacing::default()).unwrap();
        let heads: String = blocks.iter().map(|&block| format!("{:>5}", letter(block))).collect();
        writeln!(text, "\n{title}: {edges}\n{:17}{heads}", "").unwrap();
        for (name, strategy) in strategies {
            let placement = strategy.place(&ordered);
            ordered.check(&placement).unwrap();
            let top = placement.lines.iter().min().unwrap();
            let centre =
                |&block: &BlockId| format!("{:>5}", (placement.lines[block] + height(block) / 2 - top) / PIXEL);
            writeln!(text, "  {name:<15}{}", blocks.iter().map(centre).collect::<String>()).unwrap();
        }
    }
    insta::assert_snapshot!(text);
}
