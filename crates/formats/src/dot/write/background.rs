//! Paints ports, rules and free labels in xdot operations: <https://graphviz.org/docs/outputs/canon/#xdot>.
//!
//! Graphviz draws the `_background` attribute first, so the fills that would hide a part of it are painted here too.

use tierline_graph::{Align, Color, LabelId, NodeId, Owner, Point, Rect, Shape};

use super::figures::{BLACK, TextLine, corners, text_lines};
use super::list::{hex, number, spellable};
use super::{Writer, look};

impl Writer<'_> {
    /// Empty if attributes say everything.
    pub(super) fn paint_background(&self) -> String {
        let (graph, drawing) = (self.graph, self.drawing);
        let shown = || graph.nodes().filter(|&node| !graph[node].style().hidden());
        let mut details = String::new();
        for label in self.free_labels() {
            details += &self.fill(&Shape::Rectangle, drawing.label(label), *graph[label].style().fill());
            details += &self.frame(label);
        }
        for node in shown() {
            let (style, origin) = (graph[node].style(), drawing.node(node).origin());
            let pen = style.stroke().unwrap_or(BLACK);
            for rule in style.rules() {
                details += &format!("c {}L {}", string(&hex(pen)), self.points(&rule.map(|end| origin + end)));
            }
            for port in graph[node].ports().iter().map(|&port| drawing.port(port)) {
                details += &self.fill(&Shape::Rectangle, port, (port.width * port.height > 0.0).then_some(pen));
            }
        }
        details.extend(self.free_labels().map(|label| self.text(label)));
        if details.is_empty() {
            return details;
        }
        let painted = shown().filter(|&node| !graph[node].children().is_empty() || self.is_painted(node));
        let fill =
            |node: NodeId| self.fill(graph[node].style().shape(), drawing.node(node), *graph[node].style().fill());
        painted.map(fill).chain([details]).collect()
    }

    /// Whether the background has something within this node.
    pub(super) fn is_painted(&self, node: NodeId) -> bool {
        let inside = |&label: &LabelId| {
            !self.graph[label].style().hidden() && self.drawing.label(label).gap(&self.drawing.node(node)) <= 0.0
        };
        let has_free_label = self.own_label(node).is_none() && self.graph[node].labels().iter().any(inside);
        has_free_label || !self.graph[node].style().rules().is_empty()
    }

    /// The visible labels that no attribute holds.
    fn free_labels(&self) -> impl Iterator<Item = LabelId> {
        let graph = self.graph;
        let edge_labels: Vec<_> = graph.edges().map(|edge| self.own_edge_labels(edge)).collect();
        graph.labels().filter(|&label| !graph[label].style().hidden()).filter(move |&label| {
            match graph[label].owner() {
                Owner::Node(node) => !graph[node].style().hidden() && self.own_label(node).is_none(),
                Owner::Port(port) => !graph[graph[port].node()].style().hidden(),
                Owner::Edge(edge) => !graph[edge].style().hidden() && !edge_labels[edge.index()].contains(&Some(label)),
            }
        })
    }

    fn fill(&self, shape: &Shape, rect: Rect, color: Option<Color>) -> String {
        let Some(color) = color.map(|color| string(&hex(color))) else { return String::new() };
        let outline = if *shape == Shape::Ellipse {
            format!("E {}{} {} ", self.pair(rect.center()), number(rect.width / 2.0), number(rect.height / 2.0))
        } else {
            format!("P {}", self.points(&corners(shape, rect)))
        };
        format!("c {color}C {color}{outline}")
    }

    fn frame(&self, label: LabelId) -> String {
        let (rect, style) = (self.drawing.label(label), self.graph[label].style());
        let Some(width) = style.stroke_width() else { return String::new() };
        let [wide, usual] = [*width, 1.0].map(|width| string(&format!("setlinewidth({})", number(width))));
        let pen = string(&hex(style.stroke().unwrap_or(BLACK)));
        format!("S {wide}c {pen}p {}S {usual}", self.points(&corners(&Shape::Rectangle, rect)))
    }

    fn text(&self, label: LabelId) -> String {
        let (rect, label) = (self.drawing.label(label), &self.graph[label]);
        let (style, size) = (label.style(), look::font_size(label));
        let (font, pen) = (string(look::font_name(style)), string(&hex(style.text_color().unwrap_or(BLACK))));
        let lines =
            text_lines(label, rect).filter(|line| !line.text.is_empty()).map(|TextLine { text, anchor, align }| {
                let side = match align {
                    Align::Start => -1,
                    Align::Center => 0,
                    Align::End => 1,
                };
                let at = self.pair(anchor);
                format!("F {} {font}c {pen}T {at}{side} {} {}", number(size), number(rect.width), string(text))
            });
        lines.collect()
    }

    fn points(&self, points: &[Point]) -> String {
        points.iter().fold(format!("{} ", points.len()), |text, &point| text + &self.pair(point))
    }

    fn pair(&self, point: Point) -> String {
        self.point(point).replace(',', " ") + " "
    }
}

/// A string with its length in bytes before it.
fn string(text: &str) -> String {
    let text = spellable(text);
    format!("{} -{text} ", text.len())
}
