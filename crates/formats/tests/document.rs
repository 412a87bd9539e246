//! What holds for files of every format: detection, the ways they are saved, errors, and ELK JSON as output.

use tierline_formats::elk::read_drawing;
use tierline_formats::{Defaults, Document, Format, ReadError};
use tierline_graph::{Direction, Drawing, EdgeId, NodeId, Point, Shape, Size, Style};

const ELK: &str = r#"{"id":"g","layoutOptions":{"elk.direction":"DOWN"},
"children":[{"id":"café","width":30,"height":20},{"id":"b","labels":[{"text":"http://a/*b*/,]"}]}],
"edges":[{"id":"e","sources":["café"],"targets":["b"]}]}"#;

const DOT: &str = r#"digraph a { rankdir=BT; nodesep=1; subgraph cluster_x { label="X"; a [shape=diamond] }
b [shape=record, label="<p> one|{two|<q> three}"]; c [label=<<table><tr><td port="p">d</td></tr></table>>];
a -> b:p [label="go"]; a -> b:p; {a b} -> c:p:n }"#;

const GRAPHML: &str = r#"<?xml version="1.0"?><graphml><graph edgedefault="directed">
<node id="a"><port name="p"/></node><node id="g"><graph><node id="b"/></graph></node>
<edge source="a" sourceport="p" target="b"/></graph></graphml>"#;

const CYTOSCAPE: &str = r#"{"data":{},"elements":{"nodes":[{"data":{"id":"g"}},{"data":{"id":"a","parent":"g"}},
{"data":{"id":"b"}}],"edges":[{"data":{"source":"a","target":"b"}}]}}"#;

fn measure(text: &str, _: &Style) -> Size {
    Size::new(10.0 * text.chars().count() as f64, 14.0)
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Document, ReadError> {
    Document::read(bytes.as_ref(), None, &Defaults::new(), &measure)
}

fn echo(document: &Document) -> String {
    document.write_json(&Drawing::new(document.graph()))
}

#[test]
fn the_content_tells_the_format() {
    let cases = [
        (ELK, Format::Elk),
        (DOT, Format::Dot),
        (GRAPHML, Format::GraphMl),
        (CYTOSCAPE, Format::Cytoscape),
        ("\u{FEFF}/* { */ // <\n# 1\n STRICT Graph {}", Format::Dot),
        (r#"[{"data":{"id":"a"}}]"#, Format::Cytoscape),
        ("{ // saved by hand\n\"elements\": [] }", Format::Cytoscape),
        (r#"{"mine":{"elements":1},"children":[]}"#, Format::Elk),
        (r#"{"elements":"mine","children":[]}"#, Format::Elk),
        ("", Format::Elk),
    ];
    for (text, format) in cases {
        assert_eq!(Format::detect(text.as_bytes()), format, "{text}");
    }
}

#[test]
fn an_extension_tells_the_format_unless_several_share_it() {
    let formats = ["a.GV", "a.xml", "a.cyjs", "a.elkj", "a.json", "dot"].map(Format::from_path);
    assert_eq!(formats[..4], [Format::Dot, Format::GraphMl, Format::Cytoscape, Format::Elk].map(Some));
    assert_eq!(formats[4..], [None, None]);
}

#[test]
fn comments_trailing_commas_and_line_ends_change_nothing() {
    let saved = format!("// é \"\n{}/* end */", ELK.replace("}]}", "},/* , */],}").replace('\n', " // ]\r\n"));
    assert_eq!(echo(&read(saved).unwrap()), echo(&read(ELK).unwrap()));
    for malformed in [r#"{"children":[,]}"#, r#"{"id":"g",,}"#, r#"{"id":"g" /* }"#] {
        assert!(matches!(read(malformed), Err(ReadError::Syntax { .. })), "{malformed}");
    }
}

#[test]
fn numbers_may_be_strings_and_values_have_any_case() {
    let document = read(ELK.replace("30", "\"30\"").replace("DOWN", "down")).unwrap();
    assert_eq!(document.graph()[NodeId::from_index(1)].size(), Size::new(30.0, 20.0));
    assert_eq!(document.graph().options().direction(), Direction::Down);
}

#[test]
fn a_legacy_code_page_is_read_with_a_warning() {
    let document = read(ELK.chars().map(|character| character as u8).collect::<Vec<_>>()).unwrap();
    assert_eq!(echo(&document), echo(&read(ELK).unwrap()));
    assert_eq!(document.warnings(), ["line 2 is not UTF-8, so the file is read as Windows-1252"]);
}

#[test]
fn a_syntax_error_points_into_its_line() {
    let error = read("{ // note\r\n\t\"id\": \"日本\" ?\u{1b}}").unwrap_err();
    assert!(error.to_string().starts_with("line 2, column 13: "), "{error}");
    assert_eq!(error.excerpt(), Some("2 |  \"id\": \"日本\" ?\u{FFFD}}\n  |               ^"));

    let error = read(format!("{{\"id\":\"{0}\" ? {0}", "x".repeat(5000))).unwrap_err();
    let (line, pointer) = error.excerpt().unwrap().split_once('\n').unwrap();
    assert!(line.len() < 120 && line.find('?') == pointer.find('^'), "{line}");

    assert!(read("digraph {\n a -> ;\n}").unwrap_err().excerpt().unwrap().starts_with("2 |  a -> ;\n"));
}

#[test]
fn only_missing_sizes_are_measured() {
    let document = read(
        r#"{"children":[{"id":"grown","labels":[{"text":"abc"}]},
        {"id":"half","width":0,"labels":[{"text":"abc","width":0}]},
        {"id":"kept","width":9,"height":9,"labels":[{"text":"abc","width":4,"height":0}]},{"id":"bare"}]}"#,
    )
    .unwrap();
    let graph = document.graph();
    let nodes: Vec<_> = graph.nodes().skip(1).map(|node| graph[node].size()).collect();
    assert_eq!(nodes, [(40.0, 24.0), (0.0, 24.0), (9.0, 9.0), (0.0, 0.0)].map(Size::from));
    let labels: Vec<_> = graph.labels().map(|label| graph[label].size()).collect();
    assert_eq!(labels, [(30.0, 14.0), (0.0, 14.0), (4.0, 0.0)].map(Size::from));
}

#[test]
fn bend_points_are_control_points_under_splines_only() {
    let edge = EdgeId::from_index(0);
    for (routing, is_curved) in [("SPLINES", true), ("POLYLINE", false)] {
        let document = read(ELK.replace("\"DOWN\"", &format!("\"DOWN\",\"edgeRouting\":\"{routing}\""))).unwrap();
        let mut drawing = Drawing::new(document.graph());
        let points = [(0.0, 0.0), (0.0, 0.0), (9.0, 5.0), (9.0, 9.0)].map(Point::from);
        drawing.set_curves(edge, [points]);
        let (_, again) = read_drawing(document.write_json(&drawing).as_bytes(), &Defaults::new()).unwrap();
        assert_eq!((again.is_curved(edge), again.routes(edge).next()), (is_curved, Some(&points[..])));
    }
}

#[test]
fn a_written_port_names_its_node_once() {
    for (text, id) in [(DOT, r#""id":"b:p""#), (GRAPHML, r#""id":"a:p""#)] {
        let json = echo(&read(text).unwrap());
        assert!(json.contains(id), "{json}");
    }
}

#[test]
fn a_syntax_error_after_foreign_bytes_points_at_the_encoding() {
    let shift_jis = read(b"{\"id\":\"\x95\x5C\x83\x4E\"}").unwrap_err().to_string();
    assert!(shift_jis.ends_with("the file is not UTF-8, which may be the cause"), "{shift_jis}");
    assert!(!read("{\"id\":\"é\\q\"}").unwrap_err().to_string().contains("UTF-8"));
}

#[test]
fn another_format_becomes_elk_json_with_unique_ids() {
    let document = read(DOT).unwrap();
    let again = read(echo(&document)).unwrap();
    assert_eq!(again.warnings(), [""; 0]);
    let (graph, again) = (document.graph(), again.graph());
    assert_eq!((graph.nodes().len(), graph.ports().len()), (again.nodes().len(), again.ports().len()));
    assert_eq!((again.edges().len(), again.options().direction()), (4, Direction::Up));
    assert_eq!(graph.options().spacing().node_node(), again.options().spacing().node_node());
    let [before, after] = [graph, again]
        .map(|graph| graph[graph.nodes().skip(1).find(|&node| graph[node].name() == "a").unwrap()].style().shape());
    assert!(matches!((before, after), (Shape::Polygon(a), Shape::Polygon(b)) if a.len() == b.len()));
}

/// `FUZZ_ROUNDS` asks for a longer run.
#[test]
fn a_damaged_file_is_refused_or_gives_valid_output() {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(4000, |rounds| rounds.parse().unwrap());
    let mut state = 7_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    let mut accepted = 0;
    for seed in [ELK, DOT, GRAPHML, CYTOSCAPE].into_iter().cycle().take(rounds) {
        let mut bytes = seed.as_bytes().to_vec();
        for _ in 0..=below(3) {
            let (at, from) = (below(bytes.len()), below(seed.len() - 12));
            match below(4) {
                0 => bytes[at] = below(256) as u8,
                1 => bytes.insert(at, b"{}[]<>\"\\/*,:;&-9\n"[below(17)]),
                2 => _ = bytes.drain(at..bytes.len().min(at + below(12))),
                _ => _ = bytes.splice(at..at, seed.bytes().skip(from).take(below(40))),
            }
        }
        let shown = String::from_utf8_lossy(&bytes);
        match read(&bytes) {
            Ok(document) => {
                accepted += 1;
                assert_eq!(document.graph().validate(), Ok(()), "{shown}");
                assert_eq!(read(echo(&document)).err(), None, "{shown}");
                assert!(document.write_dot(&Drawing::new(document.graph())).contains("graph"), "{shown}");
            }
            Err(error) => assert!(error.excerpt().is_none_or(|excerpt| excerpt.lines().count() == 2), "{shown}"),
        }
    }
    assert!(accepted > rounds / 50);
}
