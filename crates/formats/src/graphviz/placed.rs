//! Adds a drawing's positions to the attributes of a file, in points and with y upward.

use tierline_graph::{
    Align, Drawing, EdgeId, EdgeLabelPlacement, Graph, LabelId, NodeId, NodeLabelPlacement, Point, Rect,
};

use super::{File, plain};
use crate::dot::build::Built;
use crate::dot::model::{Attributes, Model};
use crate::dot::write::edges::Spline;
use crate::dot::write::list::number;

/// What a layout writes. Values from an earlier one would be wrong.
const RESULTS: [&str; 14] = [
    "bb",
    "pos",
    "lp",
    "xlp",
    "head_lp",
    "tail_lp",
    "lwidth",
    "lheight",
    "rects",
    "_draw_",
    "_ldraw_",
    "_hdraw_",
    "_tdraw_",
    "xdotversion",
];

pub(super) struct Placed<'a> {
    pub(super) model: &'a Model,
    pub(super) built: &'a Built,
    pub(super) graph: &'a Graph,
    pub(super) drawing: &'a Drawing,
}

impl<'a> Placed<'a> {
    pub(super) fn new(file: &'a File, drawing: &'a Drawing) -> Self {
        Self { model: &file.model, built: &file.built, graph: file.graph(), drawing }
    }

    pub(super) fn subgraph(&self, index: usize) -> Attributes {
        let mut attributes = without_results(&self.model.subgraphs[index].attributes);
        if let Some(group) = self.built.groups[index] {
            let rect = self.drawing.node(group);
            let [low, high] = [(rect.x, rect.bottom()), (rect.right(), rect.y)].map(|at| self.point(at.into()));
            attributes.set("bb", plain(format!("{low},{high}")));
            if let Some(&label) = self.graph[group].labels().first() {
                self.locate(&mut attributes, "lp", label);
                set_size(&mut attributes, ["lwidth", "lheight"], self.drawing.label(label));
            }
        }
        attributes
    }

    pub(super) fn node(&self, index: usize) -> Attributes {
        let (mut attributes, node) = (without_results(self.model.node(index).1), self.built.nodes[index]);
        attributes.set("pos", plain(self.point(self.drawing.node(node).center())));
        set_size(&mut attributes, ["width", "height"], self.drawing.node(node));
        if let Some(label) = self.outer_label(node) {
            self.locate(&mut attributes, "xlp", label);
        }
        attributes
    }

    fn outer_label(&self, node: NodeId) -> Option<LabelId> {
        let is_outside = |&label: &LabelId| {
            self.graph[label].options().node_placement()
                == Some(NodeLabelPlacement::outside(Align::Start, Align::Start))
        };
        self.graph[node].labels().last().copied().filter(is_outside)
    }

    pub(super) fn edge(&self, index: usize) -> Attributes {
        let mut attributes = without_results(&self.model.edges[index].attributes);
        let Some(edge) = self.built.edges[index] else { return attributes };
        if let Some(spline) = self.spline(edge) {
            attributes.set("pos", plain(spline.spelled(|point| self.point(point))));
        }
        let mut has_label = attributes.get("label").is_some_and(|label| !label.text.trim().is_empty());
        for &label in self.graph[edge].labels() {
            let name = match self.graph[label].options().edge_placement() {
                EdgeLabelPlacement::Head => "head_lp",
                EdgeLabelPlacement::Tail => "tail_lp",
                _ if std::mem::take(&mut has_label) => "lp",
                _ => "xlp",
            };
            self.locate(&mut attributes, name, label);
        }
        attributes
    }

    pub(super) fn spline(&self, edge: EdgeId) -> Option<Spline> {
        let route = self.drawing.routes(edge).next().filter(|route| route.len() > 1)?;
        Some(Spline::new(route, self.drawing.is_curved(edge), self.graph[edge].style()))
    }

    fn locate(&self, attributes: &mut Attributes, name: &str, label: LabelId) {
        attributes.set(name, plain(self.point(self.drawing.label(label).center())));
    }

    pub(super) fn upward(&self, point: Point) -> Point {
        Point::new(point.x, self.drawing.size().height - point.y)
    }

    fn point(&self, point: Point) -> String {
        format!("{},{}", number(point.x), number(self.upward(point).y))
    }
}

fn without_results(attributes: &Attributes) -> Attributes {
    let mut kept = Attributes::default();
    for (name, value) in attributes.as_written().filter(|(name, _)| !RESULTS.contains(name)) {
        kept.set(name, value.clone());
    }
    kept
}

fn set_size(attributes: &mut Attributes, [width, height]: [&str; 2], rect: Rect) {
    attributes.set(width, plain(inches(rect.width)));
    attributes.set(height, plain(inches(rect.height)));
}

pub(super) fn inches(points: f64) -> String {
    ((points / 72.0 * 1e4).round() / 1e4 + 0.0).to_string()
}
