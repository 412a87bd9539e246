//! DOT's say over layers: ranks across clusters, edges within a rank, edges that are no constraint, and `ratio`.

use tierline::formats::{Defaults, Document};
use tierline::pipeline::Random;
use tierline::render::Font;
use tierline::*;

use crate::properties::assert_all_valid;

fn read(text: &str) -> Graph {
    Document::read(text.as_bytes(), None, &Defaults::new(), &Font).unwrap().graph().clone()
}

/// The middles of the nodes with these one-letter `names` in a valid drawing of `text`.
fn middles(text: &str, names: &str) -> Vec<Point> {
    let graph = read(text);
    let drawing = layout(&graph).unwrap();
    assert_eq!((metrics::check(&graph, &drawing), drawing.warnings()), (vec![], &[][..]));
    let node = |name: char| graph.nodes().find(|&node| graph[node].name() == name.to_string()).unwrap();
    names.chars().map(|name| drawing.node(node(name)).center()).collect()
}

fn is_level(text: &str, names: &str) -> bool {
    middles(text, names).windows(2).all(|pair| (pair[0].y - pair[1].y).abs() < 0.02)
}

#[test]
fn a_rank_holds_across_clusters_with_or_without_an_edge() {
    let clusters = "subgraph cluster1 { p -> q -> r } subgraph cluster2 { label=Two; u -> v }";
    for edge in ["", "r -> v", "r -> u", "u -> r [label=text]"] {
        assert!(is_level(&format!("digraph {{ {clusters} {edge} {{ rank=same; r; u }} }}"), "ru"), "{edge}");
    }
}

#[test]
fn a_rank_across_clusters_that_cannot_hold_is_named() {
    let graph = read("digraph { compound=true; subgraph cluster1 { p } q -> p [lhead=cluster1]; { rank=same; p; r } }");
    assert!(layout(&graph).unwrap().warnings()[0].contains("need not share a layer"));
}

#[test]
fn a_labelled_edge_without_a_length_stays_in_its_rank() {
    for attribute in ["constraint=false", "minlen=0"] {
        assert!(is_level(&format!("digraph {{ p -> q; p -> r; q -> r [{attribute}, label=text] }}"), "qr"));
    }
}

#[test]
fn what_hangs_on_an_edge_that_is_no_constraint_starts_at_the_top() {
    assert!(is_level("digraph { p -> q -> r; u -> v; r -> u [constraint=false] }", "pu"));
}

#[test]
fn the_nodes_of_a_group_stand_in_line() {
    let line = middles("digraph { p, q, r [group=main]; p -> u; p -> v; p -> q -> r; q -> w; q -> x }", "pqr");
    assert!(line.iter().all(|middle| (middle.x - line[0].x).abs() < 0.02), "{line:?}");
}

#[test]
fn a_ratio_stretches_either_axis() {
    for ratio in [0.2, 4.0] {
        let size = layout(&read(&format!("digraph {{ ratio={ratio}; p -> {{ q r }} -> s }}"))).unwrap().size();
        assert!((size.height / size.width / ratio - 1.0).abs() < 0.05, "{ratio}: {size:?}");
    }
}

fn ranked(seed: u64) -> Graph {
    let mut random = Random::new(seed);
    let count = 3 + random.below(10);
    let mut pick = |words: &[&'static str]| words[random.below(words.len())];
    let mut text =
        ["digraph {", pick(&["", "rankdir=LR;"]), pick(&["", "splines=ortho;", "splines=polyline;"])].concat();
    text += pick(&["", "", "newrank=true;", "ratio=1;", "concentrate=true;"]);
    for node in 0..count {
        let path = pick(&["", "", "a", "b", "c", "ad", "ade"]);
        text.extend(path.chars().map(|name| format!("subgraph cluster_{name} {{ label=Title;")));
        text += &format!("{node};{}", "}".repeat(path.len()));
    }
    let kinds = ["label=yes", "constraint=false", "constraint=false,label=x", "minlen=0", "minlen=0,label=xx"];
    let kinds = [&kinds[..], &["minlen=0,headlabel=h", "minlen=2", "samehead=a", "tailport=e"], &[""; 4]].concat();
    for _ in 0..=random.below(count + 4) {
        text += &format!("{} -> {} [{}];", random.below(count), random.below(count), kinds[random.below(kinds.len())]);
    }
    for _ in 0..random.below(3) {
        let [a, b, c] = [(); 3].map(|()| random.below(count));
        text += &format!("{{ rank={}; {a}; {b}; {c} }}", if random.below(10) == 0 { "min" } else { "same" });
    }
    read(&(text + "}"))
}

#[test]
fn clusters_with_ranks_and_free_edges_are_valid() {
    assert_all_valid("ranked", 1000, ranked);
}
