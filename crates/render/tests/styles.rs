//! What gradients, scales, frames and the alignment of single lines become in the SVG.

use tierline_graph::{Align, Color, Drawing, Gradient, Graph, Point, Rect, Size, Style};

const RED: Color = Color::new(255, 0, 0, 255);
const BLUE: Color = Color::new(0, 0, 255, 255);

/// A canvas of 200 by 100 with a node, its label and an edge, all of which have `style`.
fn picture(style: &Style) -> String {
    let mut graph = Graph::new();
    let (root, node) = (graph.root(), graph.add_node(graph.root(), "a", (40.0, 30.0)));
    let (label, edge) = (graph.add_label(node, "one\ntwo", (40.0, 30.0)), graph.add_edge("e", node, node));
    *graph[root].style_mut() = style.clone();
    *graph[node].style_mut() = style.clone();
    *graph[label].style_mut() = style.clone();
    *graph[edge].style_mut() = style.clone();
    let mut drawing = Drawing::new(&graph);
    drawing.set_node(root, Rect::new(0.0, 0.0, 198.0, 98.0));
    drawing.set_node(node, Rect::new(20.0, 20.0, 40.0, 30.0));
    drawing.set_label(label, Rect::new(20.0, 20.0, 40.0, 30.0));
    drawing.set_routes(edge, [[Point::new(60.0, 35.0), Point::new(160.0, 35.0)]]);
    tierline_render::svg(&graph, &drawing)
}

#[test]
fn a_gradient_is_defined_once_for_all_that_use_it() {
    let svg = picture(Style::default().set_fill(RED).set_gradient(Gradient::linear(BLUE, -270.0)));
    let id = "gradient-ff0000ff-0000ffff-90";
    assert_eq!(svg.matches(&format!(r#"id="{id}" x1="0.5" y1="1" x2="0.5" y2="0""#)).count(), 1);
    assert_eq!(svg.matches(&format!("fill:url(#{id})")).count(), 3);
}

#[test]
fn a_picture_shrinks_to_its_size_and_grows_only_if_asked() {
    for (side, grows, expected) in [(50.0, false, 50), (400.0, false, 200), (400.0, true, 400), (0.0, true, 200)] {
        let svg = picture(Style::default().set_picture_size(Size::new(side, side)).set_picture_grows(grows));
        assert!(svg.contains(&format!(r#"width="{expected}" height="{}" viewBox="-1 -1 200 100""#, expected / 2)));
    }
}

#[test]
fn arrowheads_scale() {
    assert!(picture(Style::default().set_arrow_scale(2.0)).contains("L160 35L144 "));
    assert!(!picture(Style::default().set_arrow_scale(0.0)).contains(r#"class="arrow""#));
}

#[test]
fn lines_are_aligned_one_by_one() {
    let svg = picture(Style::default().set_line_aligns(vec![Align::End]));
    assert!(svg.contains(r#"text-anchor="end">one<"#) && svg.contains(r#"text-anchor="middle">two<"#));
}

#[test]
fn a_label_has_an_outline_only_with_a_width() {
    let has_frame = |style: &Style| picture(style).contains(r#"<rect class="detail""#);
    assert!(has_frame(Style::default().set_stroke_width(2.0)) && !has_frame(Style::default().set_stroke(RED)));
}
