//! Seeded round trips and mutations.

use fastrand::Rng;
use tierline_graph::{Drawing, Graph};

use super::{model, monospace};
use crate::dot::model::{Attributes, Edge, Model, Subgraph, Value};
use crate::dot::{read, write::write};
use crate::{Defaults, ReadError};

const PIECES: [&str; 14] = ["a", "7", " ", "\"", "\\\\", "\\l", "\n", "->", "/*", "#", "é", "{", "]", "node"];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn random_text(random: &mut Rng, pieces: &[&str]) -> String {
    (0..random.usize(..5)).map(|_| pick(random, pieces)).collect()
}

fn random_attributes(random: &mut Rng) -> Attributes {
    let mut attributes = Attributes::default();
    for _ in 0..random.usize(..4) {
        let (text, html) = (random_text(random, &PIECES), random.bool());
        let text = if html { format!("<b>{}</b>", text.replace('>', "")) } else { text };
        attributes.set(pick(random, &["label", "color", "x y"]), Value { text, html });
    }
    attributes
}

fn random_model(random: &mut Rng) -> Model {
    let (name, count) = (random_text(random, &PIECES), random.usize(1..8));
    let root = Subgraph { name: name.clone(), nodes: (0..count).collect(), ..Subgraph::default() };
    let mut model = Model { name, directed: random.bool(), subgraphs: vec![root], ..Model::default() };
    for index in 0..count {
        let name = format!("{}_{index}", random_text(random, &PIECES));
        model.nodes.insert(name, random_attributes(random));
        let [tail, head] = [(); 2].map(|()| random.usize(..count));
        model.edges.push(Edge { tail, head, attributes: random_attributes(random) });
    }
    for parent in 0..random.usize(..4) {
        let (name, nodes) = (random_text(random, &PIECES), (0..count).filter(|_| random.bool()).collect());
        model.subgraphs.push(Subgraph { name, parent: Some(parent), attributes: random_attributes(random), nodes });
    }
    model
}

/// Spells a model with random separators, comments, quoting and case.
fn print(model: &Model, random: &mut Rng) -> String {
    let id = |text: &str, random: &mut Rng| match random.u8(..3) {
        0 if text.starts_with(['a', 'é', '_']) && text.chars().all(|it| it.is_alphanumeric() || it == '_') => {
            text.into()
        }
        1 => format!("\"\" + \"\\\n{}\"", text.replace('"', "\\\"")),
        _ => format!("\"{}\"", text.replace('"', "\\\"")),
    };
    let list = |attributes: &Attributes, random: &mut Rng| {
        attributes.iter().fold(String::from("["), |list, (name, Value { text, html })| {
            let value = if *html { format!("<{text}>") } else { id(text, random) };
            format!("{list}{}={value}{}", id(name, random), pick(random, &[" ", ",", ";", "]["]))
        }) + "]"
            + pick(random, &["", ";", "\n", " // }\n", "/* \" */", "\n# {\n"])
    };
    let (kinds, operator) = if model.directed { (["digraph", "DiGraph"], "->") } else { (["graph", "GRAPH"], "--") };
    let mut text = format!("{} {} {{", pick(random, &kinds), id(&model.name, random));
    for (name, attributes) in &model.nodes {
        text += &(id(name, random) + &list(attributes, random));
    }
    for edge in &model.edges {
        let [tail, head] = [edge.tail, edge.head].map(|node| id(model.node(node).0, random));
        text += &format!("{tail}{operator}{head}{}", list(&edge.attributes, random));
    }
    for subgraph in &model.subgraphs[1..] {
        text += &format!("subgraph {} {{", id(&subgraph.name, random));
        text.extend(subgraph.nodes.iter().map(|&node| id(model.node(node).0, random) + " "));
    }
    for subgraph in model.subgraphs.iter().rev() {
        text += &format!("graph {} }}", list(&subgraph.attributes, random));
    }
    if random.bool() { text.replace('\n', "\r\n") } else { text }
}

#[test]
fn a_printed_model_parses_to_itself() {
    for seed in 0..1000 {
        let random = &mut Rng::with_seed(seed);
        let expected = random_model(random);
        let text = print(&expected, random);
        assert_eq!(model(&text), expected, "seed {seed}:\n{text}");
    }
}

#[test]
fn no_name_or_label_breaks_the_written_file() {
    let long = "\\é\"".repeat(1500);
    for seed in 0..200 {
        let (random, mut graph) = (&mut Rng::with_seed(seed), Graph::new());
        let mut text = || random_text(random, &["\\", "\"", "\n", "\r", "\0", "a", "}", &long]);
        let nodes = [(); 4].map(|()| graph.add_node(graph.root(), text(), (30.0, 30.0)));
        let edge = graph.add_edge("", nodes[0], nodes[3]);
        graph.add_label(edge, text(), (9.0, 9.0));
        graph.add_label(nodes[1], text(), (9.0, 9.0));
        let model = model(&write(&graph, &Drawing::new(&graph)));
        let ends: Vec<_> = model.edges.iter().map(|edge| (edge.tail, edge.head)).collect();
        assert_eq!((model.nodes.len(), ends), (4, vec![(0, 3)]), "seed {seed}");
    }
}

const SAMPLE: &str = r##"strict digraph "g" { charset=latin1; rankdir=LR; node [shape=record, color="#ff000080"]
  subgraph cluster_a { label="é" + "\l"; a [label="<p> x|{y\n|<q>}"]; { rank=same; b, c } }
  h [shape=plain label=<<table border="1"><tr><td rowspan="2" port="p" bgcolor="/blues3/2">a<br/><b>&amp;</b></td>
    <td colspan="2">b</td></tr><hr/><tr><td>c</td></tr></table>>] /* c */
  a:p:n -> h:p -> { b c } [weight=2.5, color=".1 .2 .3", lhead=cluster_a] }"##;

#[test]
fn a_damaged_file_is_read_or_refused_with_its_place() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..5000 {
        let (mut random, mut bytes) = (Rng::with_seed(seed), SAMPLE.as_bytes().to_vec());
        for _ in 0..random.usize(1..4) {
            let [at, from] = [(); 2].map(|()| random.usize(..bytes.len()));
            match random.u8(..4) {
                0 => bytes[at] = random.u8(..),
                1 => bytes[at] = bytes[from],
                2 => drop(bytes.drain(at..bytes.len().min(at + random.usize(..8)))),
                _ => drop(bytes.splice(at..at, bytes[from..bytes.len().min(from + random.usize(..20))].to_vec())),
            }
        }
        match read(&bytes, &Defaults::new(), &monospace) {
            Ok((graph, _)) => {
                assert_eq!(
                    model(&write(&graph, &Drawing::new(&graph))).edges.len(),
                    graph.edges().len(),
                    "seed {seed}"
                );
                accepted += 1;
            }
            Err(ReadError::Syntax { line, .. }) => {
                assert!(line <= bytes.split(|&byte| byte == b'\n').count(), "seed {seed}");
                refused += 1;
            }
            Err(error) => assert!(matches!(error, ReadError::Graph(_)), "seed {seed}: {error}"),
        }
    }
    assert!(accepted > 500 && refused > 500, "{accepted} read, {refused} refused");
}
