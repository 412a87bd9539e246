//! Reading and writing the structure of ELK JSON.

use insta::assert_snapshot;
use tierline_formats::elk::read_drawing;
use tierline_formats::{Defaults, Document, Format};
use tierline_graph::{Drawing, EdgeId, End, LabelId, MAX_DEPTH, NodeId, Point, PortId, Rect, Size, Style};

fn no_size(_: &str, _: &Style) -> Size {
    Size::default()
}

fn read(json: &str) -> Document {
    Document::read(json.as_bytes(), Some(Format::Elk), &Defaults::new(), &no_size).unwrap()
}

fn error(json: impl AsRef<[u8]>) -> String {
    Document::read(json.as_ref(), Some(Format::Elk), &Defaults::new(), &no_size).unwrap_err().to_string()
}

fn echo(json: &str) -> String {
    let document = read(json);
    document.write_json(&Drawing::new(document.graph()))
}

const NESTED: &str = r#"{"id":"g","children":[{"id":"group","children":[
    {"id":"a","width":20,"height":20,"ports":[{"id":"p","width":4,"height":4,"labels":[{"text":"out"}]}]},
    {"id":7,"width":20,"height":20}]}],
  "edges":[{"id":"e","sources":["p"],"targets":[7],"labels":[{"text":"go","width":9,"height":5}]}]}"#;

fn nested_drawing(document: &Document) -> Drawing {
    let mut drawing = Drawing::new(document.graph());
    let nodes =
        [(0.0, 0.0, 140.0, 90.0), (10.25, 10.0, 120.0, 70.0), (20.5, 20.0, 20.0, 20.0), (90.0, 50.0, 20.0, 20.0)];
    for (index, (x, y, width, height)) in nodes.into_iter().enumerate() {
        drawing.set_node(NodeId::from_index(index), Rect::new(x, y, width, height));
    }
    drawing.set_port(PortId::from_index(0), Rect::new(40.5, 28.0, 4.0, 4.0));
    drawing.set_label(LabelId::from_index(0), Rect::new(45.5, 33.0, 0.0, 0.0));
    drawing.set_label(LabelId::from_index(1), Rect::new(70.0, 62.0, 9.0, 5.0));
    let route = [(44.5, 30.0), (60.0, 30.0), (60.0, 60.0), (90.0, 60.0)].map(Point::from);
    drawing.set_routes(EdgeId::from_index(0), [route]);
    drawing.set_junctions(EdgeId::from_index(0), [route[1]]);
    drawing
}

#[test]
fn coordinates_are_relative_to_parent_owner_and_container() {
    let document = read(NESTED);
    assert_snapshot!(
        document.write_json(&nested_drawing(&document)).replace("[{\"", "[\n{\"").replace("},{\"id", "},\n{\"id")
    );
}

#[test]
fn a_written_drawing_reads_back() {
    let document = read(NESTED);
    let drawing = nested_drawing(&document);
    for json in [document.write_json(&drawing), document.write_json_pretty(&drawing)] {
        assert_eq!(read_drawing(json.as_bytes(), &Defaults::new()).unwrap().1, drawing);
        assert_eq!(read(&json).write_json(&drawing), document.write_json(&drawing));
    }
}

#[test]
fn a_foreign_drawing_may_lack_containers_and_chain_its_sections() {
    let json = r#"{"id":"g","layoutOptions":{"algorithm":"mrtree"},"children":[{"id":"group","x":100,"y":0,
        "children":[{"id":"a","x":0,"y":0},{"id":"b","x":9,"y":0}],
        "edges":[{"id":"e","source":"a","target":"b","sections":[
            {"startPoint":{"x":0,"y":0},"endPoint":{"x":4,"y":0}},
            {"startPoint":{"x":4,"y":0},"endPoint":{"x":9,"y":0}}]}]}]}"#;
    let (_, drawing) = read_drawing(json.as_bytes(), &Defaults::new()).unwrap();
    let expected = [100.0, 104.0, 109.0].map(|x| Point::new(x, 0.0));
    assert_eq!(drawing.routes(EdgeId::from_index(0)).collect::<Vec<_>>(), [expected]);
}

#[test]
fn the_points_of_a_drawing_may_be_strings_of_finite_numbers() {
    let json = r#"{"id":"g","children":[{"id":"a","x":0,"y":0}],"edges":[{"id":"e","source":"a","target":"a",
        "sections":[{"startPoint":{"x":"1.5","y":" 2"},"endPoint":{"x":4,"y":"-3"}}]}]}"#;
    let (_, drawing) = read_drawing(json.as_bytes(), &Defaults::new()).unwrap();
    assert_eq!(drawing.routes(EdgeId::from_index(0)).collect::<Vec<_>>(), [[(1.5, 2.0), (4.0, -3.0)].map(Point::from)]);
    let error = read_drawing(json.replace("1.5", "inf").as_bytes(), &Defaults::new()).unwrap_err();
    assert!(error.to_string().starts_with("edge \"e\": sections is"), "{error}");
}

#[test]
fn unknown_fields_keep_their_spelling_and_order() {
    let json = r#"{ "z": [1.50, 1e400, 12345678901234567890123, "\u00e9\ud83d", {"children": 3}], "y": 4, "id": "",
        "\u0061": null, "width": 0.0, "children": null, "labels": [{"x": 3, "text": ""}, {}] }"#;
    let expected = r#"{"z":[1.50,1e400,12345678901234567890123,"\u00e9\ud83d",{"children":3}],"y":4,"id":"",
        "\u0061":null,"width":0.0,"children":null,"labels":[{"x":3,"text":""},{}],"x":0,"height":0}"#;
    assert_eq!(echo(json), expected.replace("\n        ", ""));
    assert_eq!(read(json).graph().labels().len(), 0);
    assert_eq!(echo("{}"), r#"{"x":0,"y":0,"width":0,"height":0}"#);
}

#[test]
fn an_earlier_route_is_replaced() {
    let output = echo(
        r#"{"id":"g","children":[{"id":"a"}],"edges":[
            {"sections":[{"id":"old"}],"id":"e","container":"a","source":"a","target":"a","junctionPoints":[{}]}]}"#,
    );
    assert!(output.contains(r#"[{"id":"e","source":"a","target":"a","sections":[],"container":"g"}]"#), "{output}");
}

#[test]
fn each_route_gets_a_section() {
    let document = read(r#"{"id":0,"children":[{"id":1},{"id":2}],"edges":[{"id":5,"sources":[1],"targets":[2,1]}]}"#);
    let mut drawing = Drawing::new(document.graph());
    drawing.set_routes(EdgeId::from_index(0), [[Point::default(); 2]; 2]);
    let output: serde_json::Value = serde_json::from_str(&document.write_json(&drawing)).unwrap();
    let sections = output["edges"][0]["sections"].as_array().unwrap();
    let summary = sections.iter().map(|section| format!("{} {}", section["id"], section["outgoingShape"]));
    assert_eq!(summary.collect::<Vec<_>>(), ["\"5_s0\" 2", "\"5_s1\" 1"]);
}

#[test]
fn edges_come_in_both_spellings() {
    let document = read(
        r#"{"edges":[{"source":"a","sourcePort":"a","target":"2"},{"id":"f","sources":["a","q"],"targets":[2]}],
            "children":[{"ports":[{"id":"a"},{"id":"q"}],"id":"a","width":"30"},{"id":2}]}"#,
    );
    let graph = document.graph();
    let (a, two) = (End::Node(NodeId::from_index(1)), End::Node(NodeId::from_index(2)));
    let port = |index| End::Port(PortId::from_index(index));
    let routes: Vec<_> = graph.edges().flat_map(|edge| graph[edge].routes()).collect();
    assert_eq!(routes, [(port(0), two), (a, two), (port(1), two)]);
    assert_eq!(graph[NodeId::from_index(1)].size().width, 30.0);
}

#[test]
fn oddities_that_clients_depend_on_are_warnings() {
    let document = read(r#"{"id":"root","children":[{"id":"root","labels":[{"text":"\ud83d","height":-1}]}]}"#);
    assert_snapshot!(document.warnings().join("\n"));
    assert_eq!(document.graph()[LabelId::from_index(0)].size().height, 0.0);
}

#[test]
fn errors_name_the_element_or_the_line() {
    let with_edge =
        |edge| format!(r#"{{"children":[{{"id":"a","ports":[{{"id":"p"}}]}},{{"id":"b"}}],"edges":[{edge}]}}"#);
    let edges = [
        r#"{"id":"e","sources":["a"],"targets":["nowhere"]}"#,
        r#"{"id":"e","sources":["a"],"targets":[]}"#,
        r#"{"id":"e","sources":"a","targets":["b"]}"#,
        r#"{"id":"e","source":"b","sourcePort":"p","target":"a"}"#,
        r#"{"source":"c","target":"a"}"#,
    ];
    let others = [
        " ",
        "[]",
        "{\n\"children\": [,]}",
        "{} {}",
        "{\"id\":",
        r#"{"children":{}}"#,
        r#"{"children":[],"children":[]}"#,
        r#"{"id":"g","children":[{"id":"a"},{}]}"#,
        r#"{"children":[{"id":1},{"id":"1"}],"edges":[{"id":"e","sources":[1],"targets":[1]}]}"#,
        r#"{"children":[{"id":"a","width":1e9}]}"#,
        r#"{"children":[{"id":"a","labels":[{"text":{}}]}]}"#,
        r#"{"id":"g","layoutOptions":"DOWN"}"#,
        r#"{"id":"g","layoutOptions":{"elk.algorithm":"circular"}}"#,
    ];
    let messages = edges.map(with_edge).map(error).into_iter().chain(others.map(error));
    assert_snapshot!(messages.chain([error(b"\xFF\xFE{\0\xD8")]).collect::<Vec<_>>().join("\n"));
}

#[test]
fn byte_order_marks_and_utf_16_are_read() {
    let json = "\u{FEFF}{\"id\":\"é😀\"}";
    let utf16 = |unit: fn(u16) -> [u8; 2]| json.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    for bytes in [json.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), utf16(u16::to_le_bytes).split_off(2)] {
        let document = Document::read(&bytes, Some(Format::Elk), &Defaults::new(), &no_size).unwrap();
        assert_eq!(document.graph()[document.graph().root()].name(), "é😀");
    }
}

#[test]
fn deep_nesting_fits_a_small_stack_or_is_refused() {
    fn nested(depth: usize) -> String {
        (0..=depth).map(|id| format!(r#"{{"id":{id},"children":["#)).collect::<String>() + &"]}".repeat(depth + 1)
    }
    let checks = || {
        assert_eq!(read(&nested(MAX_DEPTH)).graph().nodes().len(), MAX_DEPTH + 1);
        assert!(error(nested(MAX_DEPTH + 1)).contains("nested more than 500 levels"));
        assert!(error(nested(100_000)).contains("nested more than 500 levels"));
        let data = "[".repeat(100_000) + &"]".repeat(100_000);
        assert!(echo(&format!(r#"{{"data":{data},"layoutOptions":{{"tierline.order":{data}}}}}"#)).contains(&data));
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(checks).unwrap().join().unwrap();
}

#[test]
fn a_damaged_file_gives_an_error_or_well_formed_output() {
    for at in 0..NESTED.len() {
        for patch in ["", "\"", "0", "-", "{}", "[]", "null", ","] {
            let damaged = format!("{}{patch}{}", &NESTED[..at], &NESTED[at + 1..]);
            let Ok(document) = Document::read(damaged.as_bytes(), Some(Format::Elk), &Defaults::new(), &no_size) else {
                continue;
            };
            let output = document.write_json_pretty(&Drawing::new(document.graph()));
            assert!(serde_json::from_str::<serde_json::Value>(&output).is_ok(), "{damaged}");
        }
    }
}
