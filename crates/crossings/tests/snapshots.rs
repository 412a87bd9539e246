//! The order that each strategy gives a few small graphs. A `.` is a long edge that passes the layer.

use std::collections::HashMap;
use std::fmt::Write;

use tierline_crossings::*;

struct Sample {
    title: &'static str,
    layers: &'static str,
    edges: &'static str,
}

const SAMPLES: [Sample; 4] = [
    Sample { title: "shuffled tree", layers: "a | bc | defg", edges: "ab ac be bg cd cf" },
    Sample { title: "long edges", layers: "ab | cd | ef", edges: "ad bc af be ce df" },
    Sample { title: "complete bipartite", layers: "abc | def", edges: "ad ae af bd be bf cd ce cf" },
    Sample {
        title: "tangle",
        layers: "abcde | fghij | klmn",
        edges: "ag aj bf bi ch cj df dg ei eh fn fl gk hm hk il jn jm",
    },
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
fn orders() {
    let sweep = LayerSweep::new();
    let strategies: [(&str, &dyn Orderer); 7] = [
        ("InitialOrder", &InitialOrder),
        ("LayerSweep", &sweep),
        ("  by_median", &sweep.by_median()),
        ("  with_greedy_switch", &sweep.with_greedy_switch()),
        ("  unrefined", &sweep.unrefined()),
        ("  keeping_initial_order", &sweep.keeping_initial_order()),
        ("ConstrainedBarycenter", &ConstrainedBarycenter),
    ];
    let mut text = String::new();
    for Sample { title, layers, edges } in SAMPLES {
        let (graph, letters) = (layered(layers, edges), letters(layers));
        writeln!(text, "{title}: {edges}").unwrap();
        for (name, strategy) in strategies {
            let order = strategy.order(&graph, &Unobserved);
            graph.check(&order).unwrap();
            let rows: Vec<String> = graph
                .rows(&order.sequence)
                .iter()
                .map(|row| row.iter().map(|block| letters.get(block.index()).unwrap_or(&'.')).collect())
                .collect();
            writeln!(text, "  {name:<24} {}   {} crossings", rows.join(" | "), count_crossings(&graph, &order))
                .unwrap();
        }
    }
    insta::assert_snapshot!(text);
}
