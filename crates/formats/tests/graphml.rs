//! GraphML and Cytoscape JSON, which share the assembly of their graphs.

use tierline_formats::{Defaults, Document, Format, ReadError};
use tierline_graph::{Arrow, Color, End, Graph, NodeId, Shape, Size, Style};

const NESTED: &str = r##"<?xml version="1.0" encoding="ISO-8859-1"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="d0" for="all" attr.name="Label"/> <key id="d1" for="node" attr.name="width"><default>90</default></key>
  <graph edgedefault="undirected">
    <edge source="a" sourceport="out" target="b" directed="TRUE"><data key="d0">x &lt; y</data></edge>
    <node id="g"><graph><node id="a"><data key="d0">Café</data><port name="out"/></node></graph></node>
    <node id="b"><data key="d9"><y:ShapeNode><y:Geometry x="0" y="0" width="70" height="50"/>
      <y:Fill color="#FFCC00"/><y:NodeLabel>Pump<y:LabelModel/></y:NodeLabel><y:Shape type="ellipse"/>
    </y:ShapeNode></data></node>
    <hyperedge><endpoint node="a"/><endpoint node="b"/><endpoint node="g"/></hyperedge>
  </graph>
</graphml>"##;

const PARENTS: &str = r#"{"elements": {
    "nodes": [{"data": {"id": 1, "parent": "g", "width": "55"}}, {"data": {"id": "g", "name": "Group"}},],
    "edges": [{"data": {"source": 1, "target": "g", "label": "up"}}]}}"#;

fn read(bytes: impl AsRef<[u8]>) -> Result<Graph, ReadError> {
    let measure = |text: &str, _: &Style| Size::new(6.0 * text.chars().count() as f64, 14.0);
    Document::read(bytes.as_ref(), None::<Format>, &Defaults::new(), &measure).map(|read| read.graph().clone())
}

fn node(graph: &Graph, name: &str) -> NodeId {
    graph.nodes().find(|&node| graph[node].name() == name).unwrap()
}

fn texts(graph: &Graph) -> Vec<&str> {
    graph.labels().map(|label| graph[label].text()).collect()
}

#[test]
fn graphml_keeps_nesting_ports_labels_and_looks() {
    let graph = read(NESTED).unwrap();
    let [g, a, b] = ["g", "a", "b"].map(|name| node(&graph, name));
    assert_eq!((graph[a].parent(), graph[a].size().width), (Some(g), 90.0));
    assert_eq!((graph[b].size(), graph[b].style().shape()), (Size::new(70.0, 50.0), &Shape::Ellipse));
    assert_eq!(*graph[b].style().fill(), Some(Color::new(255, 204, 0, 255)));
    assert_eq!(texts(&graph), ["g", "Café", "Pump", "x < y"]);
    let edges: Vec<_> = graph.edges().map(|edge| &graph[edge]).collect();
    assert_eq!(edges[0].sources(), [End::Port(graph[a].ports()[0])]);
    assert_eq!([edges[0].style().arrows()[1], edges[1].style().arrows()[1]], [Arrow::Triangle, Arrow::None]);
    assert_eq!(edges[1].targets().len(), 2);
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let latin: Vec<u8> = NESTED.replace('\n', "\r\n").chars().map(|character| character as u8).collect();
    let wide: Vec<u8> = format!("\u{FEFF}{NESTED}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [latin, wide] {
        assert_eq!(texts(&read(bytes).unwrap()), texts(&read(NESTED).unwrap()));
    }
}

#[test]
fn cytoscape_parents_may_follow_their_children() {
    let graph = read(PARENTS).unwrap();
    let child = &graph[node(&graph, "1")];
    assert_eq!((child.parent(), child.size().width), (Some(node(&graph, "g")), 55.0));
    assert_eq!(texts(&graph), ["Group", "1", "up"]);
    let flat = read(r#"[{"data": {"id": "a"}}, {"data": {"source": "a", "target": "a"}}]"#).unwrap();
    assert_eq!((flat.nodes().len(), flat.edges().len()), (2, 1));
}

#[test]
fn faults_and_limits_are_named() {
    let deep = format!("<graphml>{}", "<graph><node id='a/>'>".repeat(100_000));
    for (input, expected) in [
        (&*deep, "deeper than the limit of 256"),
        ("<!DOCTYPE graphml [<!ENTITY a 'b'>]><graphml/>", "entity declarations are refused"),
        ("<graphml><graph>\n<node/></graph></graphml>", "line 2, column 1: this <node> has no id"),
        (&NESTED.replace("sourceport=\"out", "sourceport=\"in"), "source port \"in\" does not exist"),
        (&PARENTS.replace("\"name\"", "\"parent\": 1, \"name\""), "its parents form a cycle"),
        (&PARENTS.replace("\"55\"", "[]"), "node \"1\": width is [], but must be a number"),
    ] {
        let message = read(input).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn damaged_files_give_a_valid_graph_or_an_error() {
    for sample in [NESTED.as_bytes(), PARENTS.as_bytes()] {
        for at in 0..sample.len() {
            for splice in [&b""[..], b"<", b"\"", b"\xE9", b"]", b"-"] {
                if let Ok(graph) = read([&sample[..at], splice, &sample[at + 1..]].concat()) {
                    assert_eq!(graph.validate(), Ok(()));
                }
            }
            assert!(read(&sample[..at]).is_err());
        }
    }
}
