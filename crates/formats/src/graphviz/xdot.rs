//! The drawing operations in Graphviz's JSON. They simplify: an arrowhead is a triangle, and a fill has one colour.

use serde_json::{Value, json};
use tierline_graph::{Align, Color, Dashes, EdgeId, LabelId, NodeId, Point, Rect, Shape, Style};

use super::placed::Placed;
use crate::dot::write::figures::{BLACK, TextLine, corners, text_lines};
use crate::dot::write::list::hex;
use crate::dot::write::look::{font_name, font_size};

/// Half the width of an arrowhead, as a share of its length.
const ARROW_SPREAD: f64 = 0.35;

/// Lists of operations by their names, such as `_draw_`.
type Lists = Vec<(String, Value)>;

impl Placed<'_> {
    pub(super) fn node_operations(&self, node: NodeId) -> Lists {
        let (style, rect) = (self.graph[node].style(), self.drawing.node(node));
        let mut body = pen(style);
        if node != self.graph.root() && (*style.outlines() > 0 || style.fill().is_some()) {
            body.extend(self.outline(style, rect));
        }
        let rules = style.rules().iter().map(|rule| self.points("L", rule.map(|end| end + rect.origin())));
        body.extend(rules);
        lists(style, [("_draw_", body), ("_ldraw_", self.labels(self.graph[node].labels()))])
    }

    pub(super) fn edge_operations(&self, edge: EdgeId) -> Lists {
        let (style, Some(spline)) = (self.graph[edge].style(), self.spline(edge)) else { return Vec::new() };
        let bases = [spline.controls[0], spline.controls[spline.controls.len() - 1]];
        let [tail, head] = [0, 1].map(|end| {
            let (base, Some(tip)) = (bases[end], spline.tips[end]) else { return Vec::new() };
            let aside = Point::new((tip.y - base.y) * ARROW_SPREAD, (base.x - tip.x) * ARROW_SPREAD);
            let ink = style.stroke().unwrap_or(BLACK);
            vec![color("c", ink), color("C", ink), self.points("P", [base + aside, tip, base - aside])]
        });
        let line = pen(style).into_iter().chain([self.points("b", spline.controls)]).collect();
        lists(
            style,
            [
                ("_draw_", line),
                ("_tdraw_", tail),
                ("_hdraw_", head),
                ("_ldraw_", self.labels(self.graph[edge].labels())),
            ],
        )
    }

    fn outline(&self, style: &Style, rect: Rect) -> Vec<Value> {
        let (fill, middle) = (style.fill().filter(|fill| fill.channels()[3] > 0), self.upward(rect.center()));
        let [ellipse, polygon] = if fill.is_some() { ["E", "P"] } else { ["e", "p"] };
        let figure = match style.shape() {
            Shape::Ellipse => {
                let numbers = [middle.x, middle.y, rect.width / 2.0, rect.height / 2.0].map(rounded);
                json!({ "op": ellipse, "rect": numbers })
            }
            shape => self.points(polygon, corners(shape, rect)),
        };
        fill.map(|fill| color("C", fill)).into_iter().chain([figure]).collect()
    }

    fn labels(&self, labels: &[LabelId]) -> Vec<Value> {
        let mut operations = Vec::new();
        for &id in labels {
            let (label, style, rect) = (&self.graph[id], self.graph[id].style(), self.drawing.label(id));
            if label.text().is_empty() {
                operations.extend(style.fill().iter().flat_map(|_| self.outline(style, rect)));
                continue;
            }
            operations.push(json!({ "op": "F", "size": font_size(label), "face": font_name(style) }));
            operations.push(color("c", style.text_color().unwrap_or(BLACK)));
            for TextLine { text, anchor, align } in text_lines(label, rect) {
                let align = match align {
                    Align::Start => "l",
                    Align::Center => "c",
                    Align::End => "r",
                };
                let at = self.pair(anchor);
                operations
                    .push(json!({ "op": "T", "pt": at, "align": align, "width": rounded(rect.width), "text": text }));
            }
        }
        operations
    }

    fn points(&self, operation: &str, points: impl IntoIterator<Item = Point>) -> Value {
        json!({ "op": operation, "points": points.into_iter().map(|point| self.pair(point)).collect::<Vec<_>>() })
    }

    fn pair(&self, point: Point) -> [f64; 2] {
        [point.x, self.upward(point).y].map(rounded)
    }
}

fn lists<const N: usize>(style: &Style, lists: [(&str, Vec<Value>); N]) -> Lists {
    let shown = lists.into_iter().filter(|list| !style.hidden() && !list.1.is_empty());
    shown.map(|(name, list)| (name.into(), list.into())).collect()
}

fn pen(style: &Style) -> Vec<Value> {
    let dashes =
        [(Dashes::Dashed, "dashed"), (Dashes::Dotted, "dotted")].into_iter().find(|it| it.0 == *style.dashes());
    let words = dashes
        .map(|it| it.1.into())
        .into_iter()
        .chain(style.stroke_width().map(|width| format!("setlinewidth({width})")));
    words
        .map(|word: String| json!({ "op": "S", "style": word }))
        .chain([color("c", style.stroke().unwrap_or(BLACK))])
        .collect()
}

fn color(operation: &str, color: Color) -> Value {
    json!({ "op": operation, "grad": "none", "color": hex(color) })
}

fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}
