//! The arcs that each strategy reverses in a few small graphs.

use std::fmt::Write;

use tierline_cycles::*;

/// A name, and arcs between nodes that are letters. `ab!` has a higher priority, and `ab=` was in an earlier drawing.
const GRAPHS: [(&str, &str); 5] = [
    ("while loop", "ab bc cd db be"),
    ("nested loops", "ab bc cd dc de eb ef"),
    ("two cycles that share an arc", "ab bc ad dc ca"),
    ("ring with a preferred arc", "ab bc cd da!"),
    ("ring that an edit has closed", "ab bc= cd= da="),
];

fn ends(arc: &str) -> [u32; 2] {
    [0, 1].map(|end| u32::from(arc.as_bytes()[end] - b'a'))
}

/// The nodes have positions, with `b` first and `a` last.
fn digraph(arcs: &str) -> Digraph {
    let count = arcs.split(' ').flat_map(ends).max().unwrap() + 1;
    let mut graph = Digraph::new(count as usize);
    for arc in arcs.split(' ') {
        let [source, target] = ends(arc);
        match &arc[2..] {
            "=" => graph.add_kept_arc(source, target),
            mark => graph.add_arc(source, target, u32::from(mark == "!")),
        }
    }
    for node in 0..count {
        graph.set_position(node, f64::from((node + count - 1) % count));
    }
    graph
}

#[test]
fn reversed_arcs() {
    let strategies: [(&str, &dyn CycleBreaker); 6] = [
        ("Greedy", &Greedy),
        ("GreedyModelOrder", &GreedyModelOrder),
        ("DepthFirst", &DepthFirst),
        ("ModelOrder", &ModelOrder),
        ("Interactive", &Interactive),
        ("KeepingDirections", &KeepingDirections),
    ];
    let mut text = String::new();
    for (title, arcs) in GRAPHS {
        let graph = digraph(arcs);
        writeln!(text, "{title}: {arcs}").unwrap();
        for (name, strategy) in strategies {
            let sequence = strategy.sequence(&graph);
            graph.check(&sequence).unwrap();
            let places = |arc: &str| ends(arc).map(|node| sequence.iter().position(|&other| other == node));
            let reversed: Vec<_> = arcs.split(' ').filter(|arc| !places(arc).is_sorted()).collect();
            writeln!(text, "  {name:<18} {}", reversed.join(" ")).unwrap();
        }
    }
    insta::assert_snapshot!(text);
}
