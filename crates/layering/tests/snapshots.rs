//! The layers that each strategy gives a few small graphs.

use std::fmt::Write;

use tierline_layering::*;

/// A name, and arcs between nodes that are letters. A digit is an arc's weight.
const GRAPHS: [(&str, &str); 5] = [
    ("chain with a late source and an early sink", "ab bc cd ed af"),
    ("short and long branch", "ab bc cd de af fe"),
    ("the same with a heavy arc", "ab bc cd de af fe5"),
    ("wide fork", "ab ac ad ae af bg fg"),
    ("two parts", "ab bc ac de"),
];

fn ends(arc: &str) -> [u32; 2] {
    [0, 1].map(|end| u32::from(arc.as_bytes()[end] - b'a'))
}

/// The nodes have spans, two to a column in the order of the alphabet.
fn dag(arcs: &str) -> Dag {
    let count = arcs.split(' ').flat_map(ends).max().unwrap() + 1;
    let mut dag = Dag::new(count as usize);
    for arc in arcs.split(' ') {
        let [source, target] = ends(arc);
        dag.add_arc(source, target, 1, arc[2..].parse().unwrap_or(1));
    }
    for node in 0..count {
        let start = f64::from(node / 2 * 50);
        dag.set_span(node, start, start + 30.0);
    }
    dag
}

#[test]
fn layers() {
    let strategies: [(&str, &dyn Layerer); 6] = [
        ("NetworkSimplex", &NetworkSimplex),
        ("LongestPath", &LongestPath),
        ("LongestPathSource", &LongestPathSource),
        ("CoffmanGraham(2)", &CoffmanGraham::new(2)),
        ("ModifiedCoffmanGraham(2)", &ModifiedCoffmanGraham::new(2)),
        ("Interactive", &Interactive),
    ];
    let mut text = String::new();
    for (title, arcs) in GRAPHS {
        let dag = dag(arcs);
        writeln!(text, "{title}: {arcs}").unwrap();
        for (name, strategy) in strategies {
            let layers = strategy.layers(&dag);
            dag.check(&layers).unwrap();
            let mut rows = vec![String::new(); *layers.iter().max().unwrap() as usize + 1];
            for (&layer, letter) in layers.iter().zip('a'..) {
                rows[layer as usize].push(letter);
            }
            writeln!(text, "  {name:<25} {}", rows.join(" | ")).unwrap();
        }
    }
    insta::assert_snapshot!(text);
}
