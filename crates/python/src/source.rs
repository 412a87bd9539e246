//! A graph that has been read and waits for its layout.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pyo3::prelude::*;
use tierline::formats::{Defaults, Document, Format, ReadError, elk, lists};
use tierline::render::Font;
use tierline::{Drawing, Engine, Graph, Observer};

use crate::attributes::{self, EdgeRow, Names, NodeRow};
use crate::drawn::Drawn;
use crate::{error, interruptible};

#[pyclass(frozen, module = "tierline._native")]
pub(crate) struct Source {
    document: Arc<Document>,
    defaults: Defaults,
    /// For lists, where each node is among those of the graph, not counting the root.
    #[pyo3(get)]
    node_indices: Vec<usize>,
    #[pyo3(get)]
    is_dot: bool,
}

/// An earlier result, or the ELK JSON of one.
#[derive(FromPyObject)]
enum Previous<'py> {
    Drawn(Bound<'py, Drawn>),
    Json(Bound<'py, pyo3::types::PyBytes>),
}

#[pymethods]
impl Source {
    #[staticmethod]
    fn from_bytes(py: Python<'_>, bytes: &[u8], path: Option<PathBuf>, options: Vec<[String; 2]>) -> PyResult<Self> {
        let mut defaults = defaults(&options)?;
        // Text may come from anyone, so only a file may name images.
        if let Some(folder) = path.as_deref().and_then(Path::parent) {
            defaults.allow_images(".").allow_images(folder);
        }
        let format = path.as_deref().and_then(Format::from_path).unwrap_or_else(|| Format::detect(bytes));
        let document = py.detach(|| Document::read(bytes, Some(format), &defaults, &Font)).map_err(unreadable)?;
        Ok(Self { document: Arc::new(document), defaults, node_indices: Vec::new(), is_dot: format == Format::Dot })
    }

    #[staticmethod]
    fn from_lists(
        py: Python<'_>,
        nodes: Vec<NodeRow<'_>>,
        edges: Vec<EdgeRow<'_>>,
        is_directed: bool,
        names: Names<'_>,
        options: Vec<[String; 2]>,
    ) -> PyResult<Self> {
        let defaults = defaults(&options)?;
        let mut is_group = vec![false; nodes.len()];
        for parent in nodes.iter().filter_map(|node| node.2) {
            is_group[parent] = true;
        }
        let nodes = nodes.into_iter().zip(is_group).map(|(row, is_group)| attributes::node(row, &names, is_group));
        let nodes = nodes.collect::<PyResult<Vec<_>>>()?;
        let edges = edges.into_iter().map(|row| attributes::edge(row, &names, &nodes, is_directed));
        let edges = edges.collect::<PyResult<_>>()?;
        let (document, ids) = py.detach(|| lists::read(nodes, edges, &defaults, &Font)).map_err(unreadable)?;
        let node_indices = ids.into_iter().map(|id| id.index() - 1).collect();
        Ok(Self { document: Arc::new(document), defaults, node_indices, is_dot: false })
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        [self.defaults.warnings(), self.document.warnings()].concat()
    }

    #[getter]
    fn direction(&self) -> String {
        format!("{:?}", self.document.graph().options().direction()).to_lowercase()
    }

    fn lay_out(&self, py: Python<'_>, previous: Option<Previous<'_>>) -> PyResult<Drawn> {
        let previous = previous.map(|previous| self.read_previous(previous)).transpose()?;
        let (document, graph) = (Arc::clone(&self.document), self.document.graph());
        let work = move |observer: &dyn Observer| {
            let engine = Engine::new().observer(observer);
            match &previous {
                Some((graph, drawing)) => engine.layout_after(document.graph(), graph, drawing),
                None => engine.layout(document.graph()),
            }
        };
        let drawing = interruptible::run(py, graph.nodes().len() + graph.edges().len(), work)?.map_err(error)?;
        Ok(Drawn { document: Arc::clone(&self.document), drawing })
    }
}

impl Source {
    fn read_previous(&self, previous: Previous<'_>) -> PyResult<(Graph, Drawing)> {
        let json = match previous {
            Previous::Drawn(drawn) => return Ok((drawn.get().document.graph().clone(), drawn.get().drawing.clone())),
            Previous::Json(json) => json,
        };
        let read = elk::read_drawing(json.as_bytes(), &self.defaults);
        let (graph, drawing) = read.map_err(|cause| error(format!("previous: {cause}")))?;
        if let Some(node) = graph.first_unplaced() {
            let node = graph.describe(node);
            return Err(error(format!("previous: {node} has no position; is this the result of a layout?")));
        }
        Ok((graph, drawing))
    }
}

fn defaults(options: &[[String; 2]]) -> PyResult<Defaults> {
    let mut defaults = Defaults::new();
    for [key, value] in options {
        defaults.set(key, value).map_err(error)?;
    }
    Ok(defaults)
}

fn unreadable(cause: ReadError) -> PyErr {
    match cause.excerpt() {
        Some(excerpt) => error(format!("{cause}\n{excerpt}")),
        None => error(cause),
    }
}
