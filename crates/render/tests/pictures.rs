//! What the SVG and the PNG of small drawings hold.

use tierline_graph::{Drawing, Graph, Point, Rect};
use tierline_render::svg;

/// A group with a node, whose port leads to a node outside. `text` is that node's name and the edge's label.
fn scene(text: &str) -> (Graph, Drawing) {
    let mut graph = Graph::new();
    let group = graph.add_node(graph.root(), "group", (0.0, 0.0));
    let inner = graph.add_node(group, "inner", (40.0, 30.0));
    let outer = graph.add_node(graph.root(), text, (40.0, 30.0));
    let port = graph.add_port(inner, "out", (4.0, 4.0));
    let edge = graph.add_edge("wire", port, outer);
    let (title, caption) =
        (graph.add_label(inner, "two\nlines", (30.0, 24.0)), graph.add_label(edge, text, (30.0, 12.0)));

    let mut drawing = Drawing::new(&graph);
    drawing.set_node(graph.root(), Rect::new(0.0, 0.0, 180.0, 70.0));
    drawing.set_node(group, Rect::new(10.0, 10.0, 70.0, 50.0));
    drawing.set_node(inner, Rect::new(20.0, 20.0, 40.0, 30.0));
    drawing.set_node(outer, Rect::new(130.0, 20.0, 40.0, 30.0));
    drawing.set_port(port, Rect::new(60.0, 33.0, 4.0, 4.0));
    drawing.set_label(title, Rect::new(25.0, 23.0, 30.0, 24.0));
    drawing.set_label(caption, Rect::new(90.0, 37.05, 30.0, 12.0));
    drawing.set_routes(edge, [[Point::new(64.0, 35.0), Point::new(130.0, 35.0)]]);
    drawing.set_junctions(edge, [Point::new(70.0, 35.0)]);
    (graph, drawing)
}

fn scene_svg(text: &str) -> String {
    let (graph, drawing) = scene(text);
    svg(&graph, &drawing)
}

#[test]
fn every_kind_of_element_is_drawn() {
    insta::assert_snapshot!(scene_svg("sink").split_once("</style>").unwrap().1);
}

#[test]
fn user_text_stays_text() {
    let svg = scene_svg("\"/><script>&amp;\0\u{1b}\u{FFFF}]]>");
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(!document.descendants().any(|element| element.has_tag_name("script")));
    assert!(document.descendants().any(|element| element.text() == Some("\"/><script>&amp;]]>")));
}

#[test]
fn long_text_is_held_to_its_box() {
    assert!(scene_svg("a caption that is far too long").contains(r#"textLength="30""#));
}

#[test]
fn a_repeated_name_gives_one_id() {
    assert_eq!(scene_svg("inner").matches(r#"id="node-inner""#).count(), 1);
}

#[test]
fn a_label_without_a_size_is_still_shown() {
    let mut graph = Graph::new();
    let node = graph.add_node(graph.root(), "a", (60.0, 30.0));
    graph.add_label(node, "pump", (0.0, 0.0));
    assert!(svg(&graph, &Drawing::new(&graph)).contains(r#"x="30" y="18.85" font-size="11">pump<"#));
}

#[cfg(feature = "png")]
mod png {
    use tierline_render::{PngError, png};

    use super::*;

    fn pixels_for(width: f64, height: f64) -> Result<[u32; 2], PngError> {
        let (graph, mut drawing) = scene("sink");
        drawing.set_node(graph.root(), Rect::new(0.0, 0.0, width - 2.0, height - 2.0));
        let file = png(&graph, &drawing)?;
        assert!(file.starts_with(b"\x89PNG"));
        Ok([16, 20].map(|at| u32::from_be_bytes(file[at..at + 4].try_into().unwrap())))
    }

    #[test]
    fn large_drawings_are_scaled_down_and_huge_ones_refused() {
        assert_eq!(pixels_for(200.0, 100.0), Ok([400, 200]));
        assert_eq!(pixels_for(128_000.0, 100.0), Ok([32_000, 25]));
        assert!(matches!(pixels_for(1e5, 1e5), Err(PngError::TooLarge(_))));
    }

    #[test]
    fn an_empty_graph_has_a_picture() {
        let graph = Graph::new();
        assert!(png(&graph, &Drawing::new(&graph)).is_ok());
    }
}
