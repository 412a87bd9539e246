//! A finished layout, as rows of plain values and as files.

use std::sync::Arc;

use pyo3::prelude::*;
use tierline::formats::Document;
use tierline::render::{Renderer, Theme};
use tierline::{Drawing, End, LabelId, NodeId, Point, PortId, Rect};

use crate::error;

type Bounds = (f64, f64, f64, f64);
type Labels<'a> = Vec<(&'a str, Bounds)>;
type Line = Vec<(f64, f64)>;

/// The index of a node, counted with the root, whose ports may have edges, and the name of the node or of its port.
type EndRow<'a> = (usize, &'a str);

/// Lists of nodes leave out the root.
#[pyclass(frozen, module = "tierline._native")]
pub(crate) struct Drawn {
    pub(crate) document: Arc<Document>,
    pub(crate) drawing: Drawing,
}

#[pymethods]
impl Drawn {
    #[getter]
    fn size(&self) -> (f64, f64) {
        (self.drawing.size().width, self.drawing.size().height)
    }

    #[getter]
    fn warnings(&self) -> &[String] {
        self.drawing.warnings()
    }

    /// The centre of each node, with y upward.
    fn positions(&self) -> Line {
        let centers = self.node_ids().map(|node| self.drawing.node(node).center());
        centers.map(|center| (center.x, self.drawing.size().height - center.y)).collect()
    }

    /// The name of each node, and whether it has children.
    fn node_names(&self) -> Vec<(&str, bool)> {
        let nodes = self.node_ids().map(|node| &self.document.graph()[node]);
        nodes.map(|node| (node.name(), !node.children().is_empty())).collect()
    }

    fn nodes(&self) -> Vec<(Bounds, Labels<'_>)> {
        let graph = self.document.graph();
        self.node_ids().map(|node| (bounds(self.drawing.node(node)), self.labels(graph[node].labels()))).collect()
    }

    fn ports(&self) -> Vec<(&str, Bounds, Labels<'_>)> {
        let graph = self.document.graph();
        let row =
            |port: PortId| (graph[port].name(), bounds(self.drawing.port(port)), self.labels(graph[port].labels()));
        graph.ports().map(row).collect()
    }

    /// The name, the first source and target, the routes as polylines, and the labels of each edge.
    fn edges(&self) -> Vec<(&str, [EndRow<'_>; 2], Vec<Line>, Labels<'_>)> {
        let (graph, drawing) = (self.document.graph(), self.drawing.flattened());
        let line = |route: &[Point]| route.iter().map(|point| (point.x, point.y)).collect();
        let rows = graph.edges().map(|id| {
            let edge = &graph[id];
            let ends = [edge.sources()[0], edge.targets()[0]].map(|end| self.end(end));
            (edge.name(), ends, drawing.routes(id).map(line).collect(), self.labels(edge.labels()))
        });
        rows.collect()
    }

    fn encode(&self, py: Python<'_>, format: &str, theme: &str) -> PyResult<Vec<u8>> {
        let renderer = Renderer::new().theme(match theme {
            "light" => Theme::Light,
            "dark" => Theme::Dark,
            _ => return Err(error(format!("there is no theme {theme:?}; Tierline has: light, dark"))),
        });
        let (document, drawing) = (&self.document, &self.drawing);
        py.detach(|| match format {
            "dot" | "gv" => Ok(document.write_dot(drawing).into()),
            "json" | "elkj" => Ok((document.write_json(drawing) + "\n").into()),
            "pdf" => renderer.pdf(document.graph(), drawing).map_err(error),
            "png" => renderer.png(document.graph(), drawing).map_err(error),
            "svg" => Ok(renderer.svg(document.graph(), drawing).into()),
            _ => Err(error(format!("there is no format {format:?}; Tierline writes: svg, png, pdf, json, dot"))),
        })
    }
}

impl Drawn {
    fn node_ids(&self) -> impl Iterator<Item = NodeId> {
        self.document.graph().nodes().skip(1)
    }

    fn labels(&self, labels: &[LabelId]) -> Labels<'_> {
        labels.iter().map(|&label| (self.document.graph()[label].text(), bounds(self.drawing.label(label)))).collect()
    }

    fn end(&self, end: End) -> EndRow<'_> {
        let graph = self.document.graph();
        let node = graph.node_of(end);
        (node.index(), if let End::Port(port) = end { graph[port].name() } else { graph[node].name() })
    }
}

fn bounds(rect: Rect) -> Bounds {
    (rect.x, rect.y, rect.width, rect.height)
}
