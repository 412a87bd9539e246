//! Finds the areas of a picture that have a link or a tooltip, and writes them as an HTML image map.

use std::fmt::Write;

use tierline_graph::{Drawing, Graph, LabelId, NodeId, Point, Rect, Shape, Style};

use crate::canvas::View;
use crate::route::{beside, flattened};
use crate::svg::{caption, numbers, title};
use crate::xml::Text;

/// How far to either side of a line it can be pointed at.
const LINE_REACH: f64 = 2.0;
const ELLIPSE_CORNERS: u8 = 20;

pub(crate) struct Area<'a> {
    pub(crate) style: &'a Style,
    /// Two opposite corners of a box, or those of a polygon.
    pub(crate) corners: Vec<Point>,
    #[cfg_attr(not(feature = "pdf"), expect(dead_code))]
    pub(crate) is_line: bool,
    id: String,
    caption: &'a str,
}

/// A label, or one of its pieces.
struct LabelPart<'a> {
    style: &'a Style,
    rect: Rect,
    text: &'a str,
}

struct Finder<'a> {
    graph: &'a Graph,
    drawing: &'a Drawing,
    areas: Vec<Area<'a>>,
}

/// From front to back.
pub(crate) fn areas<'a>(graph: &'a Graph, drawing: &'a Drawing, view: View) -> Vec<Area<'a>> {
    let (mut finder, numbers) = (Finder { graph, drawing, areas: Vec::new() }, numbers(graph));
    let shown = || graph.nodes().skip(1).filter(|&node| !graph[node].style().hidden());
    for node in shown().filter(|&node| graph[node].children().is_empty()) {
        finder.node(node, format!("node{}", numbers[node.index()]));
    }
    for edge in graph.edges().filter(|&edge| !graph[edge].style().hidden()) {
        let (style, labels) = (graph[edge].style(), graph[edge].labels());
        let id = style.id().clone().unwrap_or_else(|| format!("edge{}", edge.index() + 1));
        finder.labels(labels, &id, Some(style));
        for route in drawing.routes(edge).filter(|_| is_active(style)) {
            let line = flattened(route, drawing.is_curved(edge));
            let corners = beside(&line, LINE_REACH).into_iter().chain(beside(&line, -LINE_REACH).into_iter().rev());
            let (corners, caption) = (corners.collect(), caption(graph, labels));
            finder.areas.push(Area { style, corners, is_line: true, id: id.clone(), caption });
        }
    }
    let groups: Vec<NodeId> = shown().filter(|&node| !graph[node].children().is_empty()).collect();
    for &group in groups.iter().rev() {
        finder.node(group, format!("clust{}", numbers[group.index()]));
    }
    let root = &graph[graph.root()];
    finder.labels(root.labels(), "graph0", None);
    finder.add(root.style(), view.canvas, "graph0".into(), caption(graph, root.labels()));
    for corner in finder.areas.iter_mut().flat_map(|area| &mut area.corners) {
        *corner = view.place(*corner);
    }
    finder.areas.retain(|area| area.corners.len() > 1);
    finder.areas
}

fn is_active(style: &Style) -> bool {
    style.safe_link().is_some() || style.tooltip().is_some()
}

impl<'a> Finder<'a> {
    fn add(&mut self, style: &'a Style, rect: Rect, id: String, caption: &'a str) {
        if !is_active(style) {
            return;
        }
        let at = |x: f64, y: f64| Point::new(rect.x + x * rect.width, rect.y + y * rect.height);
        let around = |step: u8| (std::f64::consts::TAU * f64::from(step) / f64::from(ELLIPSE_CORNERS)).sin_cos();
        let corners = match style.shape() {
            Shape::Ellipse => (0..ELLIPSE_CORNERS).map(around).map(|(y, x)| at(0.5 + x / 2.0, 0.5 + y / 2.0)).collect(),
            Shape::Polygon(corners) => corners.iter().map(|corner| at(corner.x, corner.y)).collect(),
            _ => vec![at(0.0, 0.0), at(1.0, 1.0)],
        };
        self.areas.push(Area { style, corners, is_line: false, id, caption });
    }

    fn node(&mut self, node: NodeId, usual_id: String) {
        let (style, labels) = (self.graph[node].style(), self.graph[node].labels());
        let id = style.id().clone().unwrap_or(usual_id);
        self.labels(labels, &id, None);
        self.add(style, self.drawing.node(node), id, caption(self.graph, labels));
    }

    /// Labels without a link of their own take that of their `edge`.
    fn labels(&mut self, labels: &[LabelId], id: &str, edge: Option<&'a Style>) {
        let mut parts = Vec::new();
        for &label in labels.iter().filter(|&&label| !self.graph[label].style().hidden()) {
            let (style, rect) = (self.graph[label].style(), self.drawing.label(label));
            let linked = edge.filter(|_| !is_active(style)).unwrap_or(style);
            parts.push(LabelPart { style: linked, rect, text: self.graph[label].text() });
            parts.extend(style.pieces().iter().map(|piece| LabelPart {
                style: piece.style(),
                rect: piece.rect().translated(rect.origin()),
                text: piece.text(),
            }));
        }
        parts.retain(|part| is_active(part.style));
        // The text in a cell has the link of the cell.
        let has_cells = parts.iter().any(|part| part.text.is_empty());
        for (index, LabelPart { style, rect, text }) in parts.into_iter().enumerate().rev() {
            if text.is_empty() || !has_cells {
                self.add(style, rect, format!("{id}_{index}"), text);
            }
        }
    }
}

/// A `map` element for a picture with this `view`, one `area` a line.
pub(crate) fn map(graph: &Graph, drawing: &Drawing, view: View) -> String {
    let root = &graph[graph.root()];
    let name = Text(title(root.name(), root.style()));
    let mut out = format!("<map id=\"{name}\" name=\"{name}\">\n");
    for Area { style, corners, id, caption, .. } in areas(graph, drawing, view) {
        let (shape, corners) = match corners[..] {
            [a, b] => ("rect", vec![Point::new(a.x.min(b.x), a.y.min(b.y)), Point::new(a.x.max(b.x), a.y.max(b.y))]),
            _ => ("poly", corners),
        };
        let coords: Vec<String> =
            corners.iter().flat_map(|at| [at.x, at.y]).map(|at| (at.round() as i64).to_string()).collect();
        let attributes = [
            ("shape", Some(shape)),
            ("id", Some(&id)),
            ("href", style.safe_link()),
            ("target", style.link_target().as_deref()),
            ("title", style.tooltip().as_deref().or(Some(caption).filter(|text| !text.is_empty()))),
            ("alt", Some("")),
            ("coords", Some(&coords.join(","))),
        ];
        out.push_str("<area");
        for (name, value) in attributes.into_iter().filter_map(|(name, value)| Some((name, value?))) {
            // Writing to a string cannot fail.
            let _ = write!(out, r#" {name}="{}""#, Text(value));
        }
        out.push_str("/>\n");
    }
    out + "</map>\n"
}
