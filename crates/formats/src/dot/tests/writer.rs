use tierline_graph::{Color, Drawing, Graph, Point, Rect};

use super::{model, value};
use crate::dot::write::write;

#[test]
fn positions_count_from_the_bottom_and_leave_room_for_the_arrowhead() {
    let mut graph = Graph::new();
    let group = graph.add_node(graph.root(), "g", (0.0, 0.0));
    let [a, b] = [graph.root(), group].map(|parent| graph.add_node(parent, "n", (72.0, 36.0)));
    let edge = graph.add_edge("e", a, b);
    let label = graph.add_label(edge, "x\\n&\ny", (10.0, 10.0));
    let mut drawing = Drawing::new(&graph);
    drawing.set_node(graph.root(), Rect::new(0.0, 0.0, 100.0, 200.0));
    drawing.set_node(group, Rect::new(0.0, 90.0, 80.0, 50.0));
    drawing.set_node(b, Rect::new(0.0, 100.0, 72.0, 36.0));
    drawing.set_label(label, Rect::new(40.0, 50.0, 10.0, 10.0));
    drawing.set_routes(edge, [[Point::new(36.0, 36.0), Point::new(36.0, 100.0)]]);

    let model = model(&write(&graph, &drawing));
    let (cluster, edge) = (&model.subgraphs[1], &model.edges[0].attributes);
    assert_eq!((cluster.name.as_str(), value(&cluster.attributes, "bb")), ("cluster_g", "0,60,80,110"));
    let nodes = model.nodes.values().map(|attributes| ["pos", "width", "height"].map(|name| value(attributes, name)));
    assert_eq!(nodes.collect::<Vec<_>>(), [["36,82", "1.0000", "0.5000"], ["36,182", "1.0000", "0.5000"]]);
    assert_eq!(value(edge, "pos"), "e,36,100 36,164 36,146 36,128 36,110");
    assert_eq!([value(edge, "label"), value(edge, "lp")], [r"x\\n&amp;\ny", "45,145"]);
}

#[test]
fn what_attributes_cannot_say_is_painted_over_the_fill() {
    let mut graph = Graph::new();
    let node = graph.add_node(graph.root(), "n", (20.0, 10.0));
    let rule = [Point::new(5.0, 0.0), Point::new(5.0, 10.0)];
    graph[node].style_mut().set_fill(Color::new(255, 0, 0, 255)).set_rules(vec![rule]);
    let mut drawing = Drawing::new(&graph);
    drawing.set_node(graph.root(), Rect::new(0.0, 0.0, 20.0, 10.0));

    let model = model(&write(&graph, &drawing));
    let painted = "c 7 -#ff0000 C 7 -#ff0000 P 4 0 10 20 10 20 0 0 0 c 7 -#000000 L 2 5 10 5 0 ";
    assert_eq!(value(&model.subgraphs[0].attributes, "_background"), painted);
    assert_eq!(value(&model.nodes[0], "style"), "");
}

#[test]
fn only_safe_links_are_written() {
    for (link, written) in [("https://example.org", true), ("javascript:alert(1)", false), ("file:///a", false)] {
        let mut graph = Graph::new();
        let node = graph.add_node(graph.root(), "n", (1.0, 1.0));
        graph[node].style_mut().set_link(link.to_owned());
        assert_eq!(write(&graph, &Drawing::new(&graph)).contains(link), written);
    }
}
