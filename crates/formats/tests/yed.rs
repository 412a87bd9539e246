//! The GraphML of the desktop yEd, and that of yEd Live and yFiles 3.

use tierline_formats::{Defaults, Document, ReadError};
use tierline_graph::{Arrow, Color, Dashes, End, Graph, LabelId, Node, Point, Rect, Shape, Size, Style};

const DESKTOP: &str = include_str!("files/desktop.graphml");
const LIVE: &str = include_str!("files/live.graphml");

const BLUE: Color = Color::new(0x33, 0x66, 0x99, 255);

const FLOWCHART: &str = "start1 start2 terminator process predefinedProcess decision loopLimit loopLimitEnd document \
    data directData storedData sequentialData dataBase internalStorage manualInput card paperType delay display \
    manualOperation preparation onPageReference offPageReference userMessage networkMessage annotation";

fn read(text: &str) -> Result<Document, ReadError> {
    let measure = |text: &str, _: &Style| Size::new(6.0 * text.chars().count() as f64, 14.0);
    Document::read(text.as_bytes(), None, &Defaults::new(), &measure)
}

fn graph(text: &str) -> Graph {
    read(text).unwrap().graph().clone()
}

fn node<'a>(graph: &'a Graph, name: &str) -> &'a Node {
    graph.nodes().map(|node| &graph[node]).find(|node| node.name() == name).unwrap()
}

fn texts(graph: &Graph) -> Vec<&str> {
    graph.labels().map(|label| graph[label].text()).collect()
}

#[test]
fn a_folder_has_its_active_look_and_keeps_its_content() {
    let document = read(DESKTOP).unwrap();
    assert_eq!(texts(document.graph()), ["Order", "In\nstock?", "Shipping", "Pack", "Ledger", "count > 0"]);
    assert_eq!(*node(document.graph(), "folder").style().fill(), Some(Color::new(0xF2, 0xF0, 0xD8, 255)));
    assert_eq!(document.warnings(), ["the closed folder \"folder\" is drawn with its content"]);
    for active in ["0", "7", "x"] {
        let open = read(&DESKTOP.replace("active=\"1", &format!("active=\"{active}"))).unwrap();
        assert_eq!((texts(open.graph())[2], open.warnings().len()), ("Group 1", 0));
    }
}

#[test]
fn flowchart_symbols_have_their_shapes() {
    let graph = graph(DESKTOP);
    assert!(matches!(node(&graph, "stock").style().shape(), Shape::Polygon(corners) if corners.len() == 4));
    assert_eq!(node(&graph, "ledger").style().shape(), &Shape::Cylinder);
    assert_eq!(node(&graph, "pack").style().rules().len(), 2);
    let cloud = read(&DESKTOP.replace("dataBase", "cloud")).unwrap();
    assert_eq!(cloud.warnings()[1], "the shape \"cloud\" is drawn as an ellipse");
}

#[test]
fn each_flowchart_symbol_lies_in_its_box_and_around_the_middle() {
    let (unit, middle) = (Rect::new(0.0, 0.0, 1.0, 1.0), Point::new(0.5, 0.5));
    for name in FLOWCHART.split(' ') {
        let document = read(&DESKTOP.replace("terminator", name)).unwrap();
        assert_eq!(document.warnings().len(), 1, "{name}");
        let shape = node(document.graph(), "start").style().shape();
        for from in [(-1.0, 0.4), (2.0, 0.4), (0.4, -1.0), (0.4, 2.0)] {
            assert!(shape.entry(unit, Point::new(from.0, from.1), middle).is_some(), "{name}");
        }
        if let Shape::Polygon(corners) = shape {
            assert!(corners.iter().flat_map(|corner| [corner.x, corner.y]).all(|share| (0.0..=1.0).contains(&share)));
        }
    }
}

#[test]
fn html_becomes_plain_text() {
    for (html, text) in [
        ("<html>a\n  b<BR/><br>c &amp;lt; &#228;&nbsp;&euro;<br></html>", "a b\n\nc &lt; ä\u{A0}€"),
        ("<html><head><style>p { }</style></head><body><p>a</p>\n<p align=left>b<!-- <p> --></p>", "a\nb"),
        ("<html>To do:<ul><li>a < b<li>c</ul>", "To do:\n• a < b\n• c"),
        ("<html><table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table><b", "a b\nc"),
        ("List<b> &amp;", "List<b> &amp;"),
    ] {
        assert_eq!(texts(&graph(&DESKTOP.replace("Order", &format!("<![CDATA[{html}]]>"))))[0], text);
    }
}

#[test]
fn the_newer_markup_gives_labels_and_boxes() {
    let document = read(LIVE).unwrap();
    let (graph, pump) = (document.graph(), node(document.graph(), "pump"));
    assert_eq!((texts(graph), document.warnings().len()), (vec!["Main\npump", "{Report}", "flow"], 0));
    assert_eq!((pump.position(), pump.size()), (Some(Point::new(10.0, 20.0)), Size::new(90.0, 60.0)));
}

#[test]
fn styles_come_through_references_and_decorators() {
    let graph = graph(LIVE);
    let [pump, report] = ["pump", "report"].map(|name| node(&graph, name).style());
    assert_eq!((pump.shape(), *pump.fill()), (&Shape::Ellipse, Some(BLUE)));
    assert!(matches!(report.shape(), Shape::Polygon(_)) && *report.fill() == Some(Color::new(255, 255, 224, 255)));
    let font = graph[LabelId::from_index(0)].style();
    assert_eq!((*font.font_size(), *font.bold()), (Some(14.0), true));
    let edges: Vec<_> = graph.edges().map(|edge| graph[edge].style()).collect();
    assert_eq!((*edges[0].stroke(), *edges[0].dashes()), (Some(BLUE), Dashes::Dashed));
    assert_eq!([*edges[0].arrows(), *edges[1].arrows()], [[Arrow::None, Arrow::OpenDiamond], [Arrow::None; 2]]);
}

#[test]
fn only_a_port_with_a_style_is_kept() {
    let graph = graph(LIVE);
    let edge = &graph[graph.edges().next().unwrap()];
    assert!(matches!((graph.ports().len(), edge.sources(), edge.targets()), (1, [End::Node(_)], [End::Port(_)])));
}

#[test]
fn a_missing_resource_is_named_and_a_circular_one_does_no_harm() {
    let missing = read(&LIVE.replace("ResourceKey=\"5", "ResourceKey=\"9")).unwrap();
    assert_eq!(missing.warnings(), ["line 33, column 22: the shared resource \"9\" does not exist, and is left out"]);
    assert!(read(&LIVE.replace("shape=", "wrapped=\"{y:GraphMLReference 5}\" shape=")).is_ok());
    assert!(read(&LIVE.replace("color=\"#FF336699", "color=\"{y:GraphMLReference 1}")).is_ok());
}

#[test]
fn the_type_of_a_key_tells_a_size_from_own_data() {
    let heights = |kind: &str, second: &str| {
        let document = read(&format!(
            r#"<graphml><key id="h" for="node" attr.name="height" {kind}/><graph>
            <node id="a"><data key="h">180</data></node><node id="b"><data key="h">{second}</data></node>
            </graph></graphml>"#
        ));
        document.map(|read| ["a", "b"].map(|name| node(read.graph(), name).size().height))
    };
    let (text, number) = ("attr.type='string'", "attr.type='double'");
    assert_eq!([heights(text, "tall"), heights("", "6 ft")], [Ok([30.0, 30.0]), Ok([30.0, 30.0])]);
    assert_eq!([heights(text, "50"), heights(number, "NaN")], [Ok([180.0, 50.0]), Ok([180.0, 30.0])]);
    assert!(heights(number, "tall").unwrap_err().to_string().contains("height is \"tall\", but must be a number"));
}
