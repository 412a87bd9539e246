//! The drawings of the everyday diagrams in `diagrams/`, each valid and kept as text beside its file.
//!
//! A snapshot opens with the drawing's figures. Then each node has a line with its centre and size, so that nodes in
//! line show the same number, and each edge a line with its points. `cargo insta review` accepts changes, and
//! `tierline layout FILE -o out.svg` shows them.

use std::fmt::Write;

use tierline::formats::{Defaults, Document};
use tierline::*;

use crate::sketch::Drawn;

macro_rules! diagrams {
    ($($name:ident.$extension:ident)*) => {$(
        #[test]
        fn $name() {
            let file = include_bytes!(concat!("diagrams/", stringify!($name), ".", stringify!($extension)));
            assert_drawing(stringify!($name), file);
        }
    )*};
}

diagrams! {
    architecture_cloud.dot
    architecture_shop.dot
    build_dependencies.dot
    circuit_full_adder.json
    class_hierarchy.dot
    dataflow_control_loop.json
    dataflow_labels.json
    dataflow_nested.json
    flowchart_binary_search.dot
    flowchart_login.dot
    flowchart_order.dot
    flowchart_release.dot
    org_chart.dot
    orthogonal_entities.json
    orthogonal_from_positions.json
    orthogonal_network.json
    ranks_timeline.dot
    records_schema.dot
    route_groups.json
    route_plant.json
    stack_upward.json
    states_nested.dot
    states_player.dot
    states_tcp.dot
}

fn assert_drawing(name: &str, file: &[u8]) {
    let document = Document::read(file, None, &Defaults::new(), &render::Font).unwrap();
    assert_eq!(document.warnings(), [""; 0]);
    // This fails unless the drawing is valid.
    let drawn = Drawn::new(document.graph().clone());
    assert_eq!(drawn.drawing.warnings(), [""; 0]);
    insta::with_settings!({ snapshot_path => "diagrams", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, listing(&drawn));
    });
}

fn listing(drawn: &Drawn) -> String {
    let (Drawn { graph, drawing }, figures) = (drawn, drawn.figures());
    let (size, crossings, backward) = (drawing.size(), figures.crossings(), figures.backward());
    let mut text = format!("{:.0}x{:.0}, {crossings} crossings, {backward} backward", size.width, size.height);
    if !graph.edges().any(|edge| drawing.is_curved(edge)) {
        write!(text, ", {} bends", figures.bends()).unwrap();
    }
    text += "\n\n";
    for node in graph.nodes().skip(1) {
        let (name, rect) = (graph[node].name(), drawing.node(node));
        let indent = "  ".repeat(std::iter::successors(graph[node].parent(), |&up| graph[up].parent()).count() - 1);
        // Most nodes have their text in the middle, which needs no mention.
        let is_aside = |label: &&LabelId| drawing.label(**label).center().distance(rect.center()) > 1.0;
        let labels = labels(drawn, graph[node].labels().iter().filter(is_aside));
        writeln!(text, "{indent}{name}: {} {:.0}x{:.0}{labels}", point(rect.center()), rect.width, rect.height)
            .unwrap();
        for &port in graph[node].ports() {
            let (center, labels) = (point(drawing.port(port).center()), self::labels(drawn, graph[port].labels()));
            writeln!(text, "{indent}  port {}: {center}{labels}", graph[port].name()).unwrap();
        }
    }
    text += "\n";
    for edge in graph.edges() {
        let routes: Vec<_> = drawing.routes(edge).map(|points| route(points, drawing.is_curved(edge))).collect();
        writeln!(text, "{}: {}{}", graph[edge].name(), routes.join(" | "), labels(drawn, graph[edge].labels()))
            .unwrap();
    }
    text
}

/// A polyline's points; or with `~` between them, the points that a spline passes through.
fn route(points: &[Point], is_curved: bool) -> String {
    let (step, separator) = if is_curved { (3, " ~ ") } else { (1, " ") };
    points.iter().step_by(step).copied().map(point).collect::<Vec<_>>().join(separator)
}

fn labels<'a>(Drawn { graph, drawing }: &Drawn, labels: impl IntoIterator<Item = &'a LabelId>) -> String {
    let entry = |&label: &LabelId| format!(", {:?} at {}", graph[label].text(), point(drawing.label(label).center()));
    labels.into_iter().map(entry).collect()
}

fn point(Point { x, y }: Point) -> String {
    format!("{x:.0},{y:.0}")
}
