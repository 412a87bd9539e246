//! What is stored comes back to the last bit.

use tierline::dynamic::Document;
use tierline::formats::{self, Defaults};
use tierline::pipeline::Random;
use tierline::render::Font;
use tierline::{Drawing, End, Engine, Graph, Shape};
use tierline_samples::{Features, any_edit, awkward};

use super::Database;
use crate::store::{Draft, Head, Snapshot, Store};

/// Every field of a document, by way of `Debug` and not of the code under test. Ports and labels are renumbered by
/// their owners, and options that state nothing are made alike.
pub(super) fn dump(document: &Document) -> String {
    let (model, mut copy) = (document.model(), Graph::new());
    for node in model.nodes() {
        copy.copy_node(model, node, model[node].parent());
    }
    let ports: Vec<_> = model.nodes().flat_map(|node| model[node].ports()).collect();
    let end = |end| match end {
        End::Port(port) => End::Port(tierline::PortId::from_index(ports.iter().position(|&&own| own == port).unwrap())),
        node => node,
    };
    for edge in model.edges() {
        copy.copy_edge(model, edge, end);
    }
    for node in copy.nodes() {
        copy[node].options_mut();
        copy[node].layout_mut();
        copy[node].style_mut();
    }
    for edge in copy.edges() {
        copy[edge].options_mut();
        copy[edge].style_mut();
    }
    for label in copy.labels() {
        copy[label].style_mut();
    }

    let (graph, drawing) = (document.graph(), document.drawing());
    let labels = |labels: &[_]| labels.iter().map(|&label| drawing.label(label)).collect::<Vec<_>>();
    let nodes = graph.nodes().map(|node| {
        let ports = graph[node].ports().iter().map(|&port| (drawing.port(port), labels(graph[port].labels())));
        format!("{:?}", (drawing.node(node), labels(graph[node].labels()), ports.collect::<Vec<_>>()))
    });
    let edges = graph.edges().map(|edge| {
        let routes: Vec<_> = drawing.routes(edge).collect();
        format!("{:?}", (routes, drawing.is_curved(edge), drawing.junctions(edge), labels(graph[edge].labels())))
    });
    let (places, collapsed): (Vec<_>, Vec<_>) = (nodes.chain(edges).collect(), document.collapsed().collect());
    let text = format!("{:?}", (copy, model.constraints(), collapsed, places, drawing.warnings()));
    text.replace("-0.0,", "0.0,").replace("-0.0 ", "0.0 ")
}

/// Stores `versions` as the history of one graph, and then reads each back.
fn check(store: &Store, name: &str, versions: Vec<Document>) {
    let stored = store.write(|tables| {
        let (graph, mut before) = (tables.create(name)?.graph, None::<Snapshot>);
        for (version, document) in (0..).zip(versions.iter().cloned()) {
            let after = match &before {
                Some(before) => before.followed_by(document),
                None => Snapshot::first(document),
            };
            tables.append(Head { graph, version }, Draft::new(before.as_ref(), &after, "")?)?.unwrap();
            before = Some(after);
        }
        Ok(graph)
    });
    let graph = stored.unwrap_or_else(|error| panic!("{name}: {error}"));
    for (version, document) in (1..).zip(&versions) {
        let loaded = store.read(|tables| tables.load(Head { graph, version })).unwrap();
        assert_eq!(dump(loaded.document()), dump(document), "{name}, version {version}");
    }
}

fn undrawn(graph: Graph) -> Document {
    Document::restore(graph, [], |graph| Ok::<_, ()>(Drawing::new(graph))).unwrap()
}

pub(super) fn generated_graphs_come_back_after_every_edit(database: &Database) {
    let (store, mut total) = (Store::open(&database.0).unwrap(), 0);
    for seed in 0..20 {
        let features = Features { ports: true, nesting: true, labels: true, rules: true, options: true };
        let Ok(first) = Document::new(awkward(seed, 14, features), &Engine::new()) else { continue };
        let (mut versions, mut random) = (vec![first], Random::new(seed));
        for step in 0..16 {
            let last = versions.last().unwrap();
            let edits: Vec<_> =
                (0..1 + step % 2).map(|part| any_edit(last, 2 * step + part, true, &mut random)).collect();
            versions.extend(last.edited(&edits, &Engine::new()).ok().map(|(next, _)| next));
        }
        total += versions.len();
        check(&store, &format!("seed-{seed}"), versions);
    }
    assert!(total > 100, "only {total} versions");
    assert!(database.count("nodes WHERE collapsed = 1") > 0 && database.count("constraints") > 0);
}

pub(super) fn files_come_back(database: &Database) {
    let store = Store::open(&database.0).unwrap();
    let examples = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/examples")).unwrap();
    let mut files: Vec<_> = examples.map(|entry| std::fs::read(entry.unwrap().path()).unwrap()).collect();
    files.push(include_bytes!("styles.dot").into());
    for (index, file) in files.iter().enumerate() {
        let graph = formats::Document::read(file, None, &Defaults::new(), &Font).unwrap().graph().clone();
        check(&store, &format!("file-{index}"), vec![Document::new(graph, &Engine::new()).unwrap()]);
    }
}

/// Sets each option of the reference to each of its values, on a graph that has every kind of element.
pub(super) fn every_option_comes_back(database: &Database) {
    let file =
        br#"{"id":"g","children":[{"id":"a","labels":[{"text":"a"}],"ports":[{"id":"p"}],"children":[{"id":"b"}]}],
        "edges":[{"id":"e","sources":["p","b"],"targets":["b","a"],"labels":[{"text":"e"}]}]}"#;
    let (reference, mut versions) = (formats::options_markdown(), Vec::new());
    for row in reference.lines().filter_map(|line| line.strip_prefix("| `")) {
        let cells: Vec<_> = row.split(" | ").collect();
        let listed = cells.get(2).and_then(|values| values.strip_prefix("one of ").or(values.strip_prefix("any of ")));
        let others = "true, false, 1, 0.30000000000000004, (1,2), [top=1,left=2], orthogonal, route";
        for value in listed.unwrap_or(others).split(", ") {
            let mut defaults = Defaults::new();
            if defaults.set(cells[0].trim_end_matches('`'), value).is_ok_and(|set| set.warnings().is_empty()) {
                let read = formats::Document::read(file, None, &defaults, &Font);
                versions.extend(read.ok().map(|read| undrawn(read.graph().clone())));
            }
        }
    }
    assert!(versions.len() > 200, "only {} settings", versions.len());
    check(&Store::open(&database.0).unwrap(), "options", versions);
}

pub(super) fn any_text_comes_back(database: &Database) {
    let mut graph = Graph::new();
    let long: String = (0..5000).map(|number| format!("{number}")).collect();
    for text in ["", "root", "\0", r"\0", "\\\0\\\\0", "'); DROP TABLE nodes; --", "$1 ?", "é\n😀\"", &long] {
        let node = graph.add_node(graph.root(), text, (0.1 + 0.2, 1e-300));
        graph[node].style_mut().set_tooltip(text.to_owned()).set_shape(Shape::Polygon(Vec::new()));
        let port = graph.add_port(node, text, (1.0 / 3.0, 0.0));
        let edge = graph.add_edge(text, port, graph.root());
        graph.add_label(edge, text, (0.0, 0.0));
    }
    check(&Store::open(&database.0).unwrap(), "texts", vec![undrawn(graph)]);
}
