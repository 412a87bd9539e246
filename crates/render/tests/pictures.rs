//! What the SVG and the PNG of small drawings hold.

use tierline_graph::{
    Align, Arrow, Color, Drawing, EdgeId, Graph, LabelId, NodeId, Point, PortId, Rect, Shape, Style, TextMeasure,
};
use tierline_render::{Font, Renderer, Theme, svg};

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
    assert!(
        svg(&graph, &Drawing::new(&graph)).contains(r#"x="30" y="18.85" font-size="11" text-anchor="middle">pump<"#)
    );
}

const INNER: NodeId = NodeId::from_index(2);
const WIRE: EdgeId = EdgeId::from_index(0);
const TITLE: LabelId = LabelId::from_index(0);
const BLACK: Color = Color::new(0, 0, 0, 255);

/// The values of `attribute` on the elements of `class` in the scene after `change`.
fn values(theme: Theme, class: &str, attribute: &str, change: impl Fn(&mut Graph, &mut Drawing)) -> Vec<String> {
    let (mut graph, mut drawing) = scene("sink");
    change(&mut graph, &mut drawing);
    let svg = Renderer::new().theme(theme).svg(&graph, &drawing);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let is_of_class = |element: &roxmltree::Node| {
        element.has_tag_name(class)
            || element.attribute("class").is_some_and(|all| all.split(' ').any(|one| one == class))
    };
    document
        .descendants()
        .filter(is_of_class)
        .filter_map(|element| element.attribute(attribute))
        .map(Into::into)
        .collect()
}

#[test]
fn only_safe_links_are_emitted() {
    let emitted = |link: &str| {
        values(Theme::Light, "a", "href", |graph, _| {
            graph[WIRE].style_mut().set_link(link.to_owned());
        })
    };
    for link in [
        "https://example.org/?a=1&b=\"2\"",
        "HTTP://example.org",
        "mailto:a@example.org",
        "#node-inner",
        "../a.svg?b=c:d",
    ] {
        assert_eq!(emitted(link), [link, link], "the line and the label");
    }
    for link in
        ["javascript:f()", " JavaScript:f()", "java\nscript:f()", "data:text/html,x", "file:///a", "\0javascript:f()"]
    {
        assert!(emitted(link).is_empty(), "{link}");
    }
}

#[test]
fn classes_and_tooltips_stay_in_their_place() {
    let (mut graph, drawing) = scene("sink");
    graph[INNER].style_mut().set_class("hot\" x=\"1".to_owned()).set_tooltip("</title><b>".to_owned());
    let svg = svg(&graph, &drawing);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let node = document.descendants().find(|element| element.attribute("id") == Some("node-inner")).unwrap();
    assert_eq!(node.attribute("class"), Some("node hot\" x=\"1"));
    assert_eq!(node.first_child().unwrap().text(), Some("</title><b>"));
}

#[test]
fn a_curve_stops_at_its_hollow_arrowheads() {
    let line = values(Theme::Light, "line", "d", |graph, drawing| {
        graph[WIRE].style_mut().set_arrows([Arrow::OpenTriangle; 2]);
        drawing.set_curves(WIRE, [[64.0, 86.0, 108.0, 130.0].map(|x| Point::new(x, 35.0))]);
    });
    assert!(line[0].starts_with("M72 35C") && line[0].ends_with(" 122 35"), "{line:?}");
}

#[test]
fn a_route_without_length_has_no_arrowhead() {
    let route = [[Point::new(64.0, 35.0); 4]];
    assert!(values(Theme::Light, "arrow", "d", |_, drawing| drawing.set_curves(WIRE, route)).is_empty());
    assert!(values(Theme::Light, "arrow", "d", |_, drawing| drawing.set_routes(WIRE, route)).is_empty());
}

#[test]
fn hidden_elements_and_ports_without_a_size_are_not_drawn() {
    let ids = values(Theme::Light, "g", "id", |graph, _| {
        graph[INNER].style_mut().set_hidden(true);
        graph[WIRE].style_mut().set_hidden(true);
    });
    assert_eq!(ids, ["node-group", "node-sink"]);
    let shrink =
        |_: &mut Graph, drawing: &mut Drawing| drawing.set_port(PortId::from_index(0), Rect::new(60.0, 35.0, 0.0, 0.0));
    assert!(values(Theme::Light, "port", "id", shrink).is_empty());
}

#[test]
fn text_is_readable_on_a_stated_fill() {
    let text_on = |theme, fill: Color| {
        values(theme, "node-label", "style", |graph, _| {
            graph[INNER].style_mut().set_fill(fill);
        })
    };
    let yellow = Color::new(255, 255, 128, 255);
    assert_eq!(text_on(Theme::Light, BLACK), ["fill:#f2f5fa;"; 2]);
    assert_eq!(text_on(Theme::Dark, yellow), ["fill:#141b27;"; 2]);
    assert!(text_on(Theme::Light, yellow).is_empty());
}

#[test]
fn text_is_readable_on_the_background_of_its_cell() {
    let text = values(Theme::Light, "node-label", "style", |graph, drawing| {
        let cell = graph.add_label(INNER, "", (40.0, 30.0));
        graph[cell].style_mut().set_fill(BLACK);
        *drawing = Drawing::new(graph);
    });
    assert_eq!(text, ["fill:#f2f5fa;"; 2]);
}

#[test]
fn the_dark_theme_overrules_black_lines() {
    let blacken = |graph: &mut Graph, _: &mut Drawing| {
        graph[WIRE].style_mut().set_stroke(BLACK);
    };
    assert_eq!(values(Theme::Light, "line", "style", blacken), ["stroke:#000000;"]);
    assert!(values(Theme::Dark, "line", "style", blacken).is_empty());
}

#[test]
fn a_styled_node_shows_its_style() {
    let (mut graph, drawing) = scene("sink");
    let rule = [Point::new(0.0, 15.0), Point::new(40.0, 15.0)];
    graph[INNER].style_mut().set_shape(Shape::Note).set_outlines(2).set_rules(vec![rule]).set_stroke_width(2.0);
    graph[TITLE]
        .style_mut()
        .set_fill(BLACK)
        .set_bold(true)
        .set_italic(true)
        .set_font_size(9.0)
        .set_text_align(Align::End);
    let svg = svg(&graph, &drawing);
    insta::assert_snapshot!(svg.lines().find(|line| line.contains("node-inner")).unwrap().replace("><", ">\n<"));
}

#[test]
fn the_font_measures_what_it_has_and_estimates_the_rest() {
    let mut style = Style::default();
    let width = |text, style: &Style| Font.measure(text, style).width.round();
    style.set_font_size(100.0);
    assert_eq!(["i", "W\ni", "Ж", "漢字", "ก\u{E31}"].map(|text| width(text, &style)), [22.0, 94.0, 92.0, 200.0, 65.0]);
    assert_eq!(width("i", style.set_bold(true)), 28.0);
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
    fn a_drawing_that_is_all_lines_is_refused() {
        let mut graph = Graph::new();
        let node = graph.add_node(graph.root(), "a", (10.0, 10.0));
        let edge = graph.add_edge("e", node, node);
        let mut drawing = Drawing::new(&graph);
        drawing.set_node(graph.root(), Rect::new(0.0, 0.0, 10_000.0, 100.0));
        drawing.set_routes(edge, [(0..30_000).map(|index| Point::new(f64::from(index % 2) * 10_000.0, 50.0))]);
        assert!(matches!(tierline_render::png(&graph, &drawing), Err(PngError::TooLarge(_))));
    }

    #[test]
    fn an_empty_graph_has_a_picture() {
        let graph = Graph::new();
        assert!(png(&graph, &Drawing::new(&graph)).is_ok());
    }
}
