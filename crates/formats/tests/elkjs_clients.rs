//! What clients of elkjs send: doubtful ids and values, coordinate systems, and elements that are to be left alone.

use serde_json::{Value, json};
use tierline_formats::{Defaults, Document, ReadError, elk};
use tierline_graph::{Algorithm, Drawing, End, Graph, NodeId, Point, Rect, Size, Style};

fn read(text: impl ToString) -> Result<Document, ReadError> {
    let measure = |text: &str, style: &Style| Size::new(text.len() as f64 * style.font_size().unwrap_or(10.0), 14.0);
    Document::read(text.to_string().as_bytes(), None, &Defaults::new(), &measure)
}

fn node(graph: &Graph, name: &str) -> NodeId {
    graph.nodes().find(|&node| graph[node].name() == name).unwrap()
}

/// Each node lies 10, 20 from its parent, each port and label 1, 2 from the root, and each edge runs from 5, 5.
fn drawn(graph: &Graph) -> Drawing {
    let mut drawing = Drawing::new(graph);
    for node in graph.nodes().skip(1) {
        let depth = graph[node].depth() as f64;
        drawing.set_node(node, Rect::at(Point::new(10.0 * depth, 20.0 * depth), graph[node].size()));
    }
    for port in graph.ports() {
        drawing.set_port(port, Rect::at(Point::new(1.0, 2.0), graph[port].size()));
    }
    for label in graph.labels() {
        drawing.set_label(label, Rect::at(Point::new(1.0, 2.0), graph[label].size()));
    }
    for edge in graph.edges() {
        drawing.set_routes(edge, [[Point::new(5.0, 5.0), Point::new(9.0, 5.0)]]);
    }
    drawing
}

fn written(document: &Document) -> Value {
    serde_json::from_str(&document.write_json(&drawn(document.graph()))).unwrap()
}

#[test]
fn shared_ids_are_resolved_where_the_edge_tells_which_is_meant() {
    let stage = |id: &str| json!({ "id": id, "ports": [{ "id": "in" }, { "id": "out" }] });
    let edge = json!({ "id": "e", "source": "a", "sourcePort": "out", "target": "b", "targetPort": "in" });
    let document =
        read(json!({ "id": "g", "children": [stage("a"), stage("b"), stage("c")], "edges": [edge, edge] })).unwrap();
    let graph = document.graph();
    let ports = [("a", 1), ("b", 0)].map(|(name, at)| End::Port(graph[node(graph, name)].ports()[at]));
    assert!(graph.edges().all(|edge| graph[edge].routes().eq([ports.into()])));
    assert_eq!(
        document.warnings(),
        ["port \"in\" has the id of another node or port", "edge \"e\" has the id of another edge"]
    );

    let inner = |id: &str| json!({ "id": id, "children": [{ "id": "x" }, { "id": "y" }], "edges": [{ "source": "x", "target": "y" }] });
    let document = read(json!({ "id": "g", "children": [inner("a"), inner("b")] })).unwrap();
    let graph = document.graph();
    assert!(graph.edges().map(|edge| graph[graph.container(edge)].name()).eq(["a", "b"]));

    let edges = json!([{ "id": "e", "sources": ["out"], "targets": ["b"] }]);
    let error = read(json!({ "id": "g", "children": [stage("a"), stage("b")], "edges": edges })).unwrap_err();
    assert_eq!(error.to_string(), "edge \"e\": its source \"out\" is ambiguous: 2 nodes or ports have that id");
}

#[test]
fn doubtful_values_get_a_warning_and_come_back() {
    let text = r#"{"id":"g","children":[{"id":"a","x":NaN,"y":3,"width":30,"height":"NaN","labels":["hi",{"text":"ho"}]},
        {"id":"b"}],"edges":[{"id":"e","source":"a","sourcePort":"gone","target":"b"}]}"#;
    let document = read(text).unwrap();
    assert_eq!(
        document.warnings(),
        [
            "node \"a\": its x of \"NaN\" is ignored",
            "node \"a\": its height of \"NaN\" is ignored",
            "edge \"e\": its source port \"gone\" does not exist, so the edge ends at node \"a\"",
            "a label of node \"a\" is ignored: it must be an object with a text",
        ]
    );
    let first = &written(&document)["children"][0];
    assert_eq!((&first["x"], &first["labels"][0], &first["labels"][1]["x"]), (&json!(10), &json!("hi"), &json!(-9)));
}

#[test]
fn coordinates_count_from_what_the_options_say_and_are_read_back() {
    for (shapes, edges, [x, port_x, start_x]) in
        [("ROOT", "ROOT", [20, 1, 5]), ("PARENT", "PARENT", [10, -19, 5]), ("INHERIT", "CONTAINER", [10, -19, -5])]
    {
        let inner = json!([{ "id": "a", "ports": [{ "id": "p", "labels": [{ "text": "p" }] }] }, { "id": "b" }]);
        let document = read(json!({
            "id": "g", "layoutOptions": { "json.shapeCoords": shapes, "json.edgeCoords": edges },
            "children": [{ "id": "group", "children": inner }], "edges": [{ "id": "e", "source": "a", "target": "b" }],
        }))
        .unwrap();
        let out = written(&document);
        let (a, edge) = (&out["children"][0]["children"][0], &out["edges"][0]);
        assert_eq!([&a["x"], &a["ports"][0]["x"], &edge["sections"][0]["startPoint"]["x"]], [x, port_x, start_x]);
        assert_eq!(edge.get("container").is_some(), edges == "CONTAINER");
        assert_eq!(elk::read_drawing(out.to_string().as_bytes(), &Defaults::new()).unwrap().1, drawn(document.graph()));
    }
}

#[test]
fn elements_without_layout_come_back_untouched() {
    let off = json!({ "elk.noLayout": true });
    let note = json!({ "id": "note", "x": 500, "layoutOptions": off, "children": [{ "id": "inner" }] });
    let kept = json!({ "id": "kept", "source": "a", "target": "b", "layoutOptions": off, "sections": [{ "id": "s" }] });
    let lost = json!({ "id": "lost", "source": "a", "target": "inner" });
    let a = json!({ "id": "a", "ports": [{ "id": "p", "x": 7, "layoutOptions": off }], "labels": [{ "text": "t", "layoutOptions": off }] });
    let edges = json!([kept, lost, { "id": "e", "sources": ["p"], "targets": ["b"] }]);
    let document = read(json!({ "id": "g", "children": [note, a, { "id": "b" }], "edges": edges })).unwrap();
    assert_eq!(document.warnings(), ["edge \"lost\" is not laid out, because noLayout leaves out node \"inner\""]);
    let out = written(&document);
    assert_eq!([&out["children"][0], &out["edges"][0], &out["edges"][1]], [&note, &kept, &lost]);
    assert_eq!([&out["children"][1]["ports"], &out["children"][1]["labels"]], [&a["ports"], &a["labels"]]);
    assert_eq!(out["edges"][2]["sections"][0]["incomingShape"], "a");

    let whole = json!({ "id": "g", "layoutOptions": off, "children": [{ "id": "a" }], "edges": [{ "source": "a", "target": "a" }] });
    assert_eq!(written(&read(&whole).unwrap()), whole);
}

#[test]
fn labels_that_the_client_draws_take_no_room() {
    let labels =
        json!([{ "text": "far too long for this node" }, { "text": "ok", "layoutOptions": { "font.size": 20 } }]);
    let document =
        read(json!({ "id": "g", "children": [{ "id": "a", "width": 80, "height": 30, "labels": labels }] })).unwrap();
    let graph = document.graph();
    assert!(graph.labels().map(|label| graph[label].size()).eq([Size::new(80.0, 30.0), Size::new(40.0, 14.0)]));
}

#[test]
fn options_reach_the_algorithms() {
    let spacings = json!({ "elk.spacing.individual": "spacing.nodeNode: 70 :: spacing.portPort: 5" });
    let route = json!({ "id": "e", "source": "x", "target": "y", "sections": [{ "startPoint": { "x": 1, "y": 2 }, "endPoint": { "x": 3, "y": 4 } }] });
    let document = read(json!({
        "id": "g", "layoutOptions": { "algorithm": "org.eclipse.elk.stress", "hierarchyHandling": "INCLUDE_CHILDREN" },
        "children": [
            { "id": "a", "layoutOptions": spacings, "children": [{ "id": "b" }] },
            { "id": "c", "layoutOptions": { "algorithm": "fixed" }, "children": [{ "id": "x" }, { "id": "y" }], "edges": [route] },
        ],
    }))
    .unwrap();
    let (graph, a) = (document.graph(), &document.graph()[node(document.graph(), "a")]);
    let spacing = a.options().individual_spacing().unwrap();
    assert_eq!((a.layout().algorithm(), spacing.node_node(), spacing.port_port()), (Algorithm::Stress, 70.0, 5.0));
    assert_eq!(graph[graph.edges().next().unwrap()].route(), [Point::new(1.0, 2.0), Point::new(3.0, 4.0)]);
    assert_eq!(document.warnings(), [""; 0]);
}

#[test]
fn dot_chooses_an_algorithm_and_pins_nodes() {
    for (engine, algorithm) in [
        ("neato", Algorithm::Stress),
        ("fdp", Algorithm::Force),
        ("sfdp", Algorithm::Force),
        ("twopi", Algorithm::Radial),
    ] {
        let text = format!(
            "graph {{ layout={engine} root=b a [pos=\"1,2!\"] b [pos=\"0,0\"] a -- b [len=2] subgraph cluster_c {{ c }} }}"
        );
        let document = read(text).unwrap();
        let (graph, is_stress) = (document.graph(), algorithm.is_force_directed());
        let [a, b, cluster] = ["a", "b", "cluster_c"].map(|name| &graph[node(graph, name)]);
        assert_eq!([graph.options().algorithm(), cluster.layout().algorithm()], [algorithm; 2]);
        assert_eq!((a.options().held(), b.options().held(), b.options().tree_root()), (is_stress, false, true));
        assert_eq!(a.position().zip(b.position()).map(|(a, b)| a - b), is_stress.then_some(Point::new(72.0, -144.0)));
        assert_eq!(graph[graph.edges().next().unwrap()].options().length(), is_stress.then_some(144.0));
        assert_eq!(document.warnings(), [""; 0]);
    }
}
