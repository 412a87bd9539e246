//! Builds a graph from nodes and edges that refer to each other by id, as GraphML and Cytoscape JSON list them.

use foldhash::{HashMap, HashMapExt};
use tierline_graph::{Align, EdgeId, End, Graph, NodeId, NodeLabelPlacement, Point, Size, Style, TextMeasure};

use crate::options::{Configurator, OptionObjects, Subject};
use crate::warnings::{Warnings, shorten};
use crate::{Defaults, ReadError};

/// The least width and height of a node that states none.
const LEAST_SIZE: Size = Size::new(40.0, 30.0);

/// What a node that states no size adds to its text.
const MARGIN: Size = Size::new(24.0, 14.0);

const FONT_SIZE: f64 = 12.0;

const PORT_SIZE: Size = Size::new(8.0, 8.0);

#[derive(Default)]
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) style: Style,
}

impl Text {
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), style: Style::default() }
    }
}

#[derive(Default)]
pub(crate) struct NodeEntry {
    pub(crate) id: String,
    pub(crate) is_group: bool,
    pub(crate) width: Option<f64>,
    pub(crate) height: Option<f64>,
    /// The middle of the node, from the origin of the whole drawing.
    pub(crate) center: Option<Point>,
    pub(crate) texts: Vec<Text>,
    pub(crate) ports: Vec<String>,
    pub(crate) style: Style,
}

#[derive(Default)]
pub(crate) struct EdgeEntry {
    pub(crate) id: Option<String>,
    /// Each end is the id of a node, and perhaps the name of one of its ports.
    pub(crate) sources: Vec<(String, Option<String>)>,
    pub(crate) targets: Vec<(String, Option<String>)>,
    pub(crate) texts: Vec<Text>,
    pub(crate) style: Style,
}

/// A graph under construction. All nodes come before the first edge.
pub(crate) struct Assembly<'a> {
    pub(crate) warnings: Warnings,
    graph: Graph,
    measure: &'a dyn TextMeasure,
    nodes: HashMap<String, NodeId>,
    ports: HashMap<(NodeId, String), End>,
    /// By node, its top left corner from the origin of the whole drawing.
    corners: Vec<Point>,
}

impl<'a> Assembly<'a> {
    pub(crate) fn new(name: &str, measure: &'a dyn TextMeasure) -> Self {
        let mut graph = Graph::new();
        let root = graph.root();
        graph[root].set_name(name);
        let (nodes, ports) = (HashMap::new(), HashMap::new());
        Self { warnings: Warnings::default(), graph, measure, nodes, ports, corners: vec![Point::default()] }
    }

    pub(crate) fn root(&self) -> NodeId {
        self.graph.root()
    }

    pub(crate) fn add_node(&mut self, parent: NodeId, entry: NodeEntry) -> Result<NodeId, ReadError> {
        let texts = self.measured(entry.texts);
        let text = texts
            .iter()
            .fold(Size::new(0.0, 0.0), |all, (_, size)| Size::new(all.width.max(size.width), all.height + size.height));
        let size = Size::new(
            entry.width.unwrap_or((text.width + MARGIN.width).max(LEAST_SIZE.width).ceil()),
            entry.height.unwrap_or((text.height + MARGIN.height).max(LEAST_SIZE.height).ceil()),
        );
        let node = self.graph.add_node(parent, &entry.id, if entry.is_group { Size::new(0.0, 0.0) } else { size });
        let outer = self.corners[parent.index()];
        let corner = entry.center.map(|center| center - Point::new(size.width / 2.0, size.height / 2.0));
        if let Some(corner) = corner {
            self.graph[node].set_position(corner - outer);
        }
        self.corners.push(corner.unwrap_or(outer));
        let placement = if entry.is_group {
            NodeLabelPlacement::inside(Align::Center, Align::Start)
        } else if text.width <= size.width && text.height <= size.height {
            NodeLabelPlacement::inside(Align::Center, Align::Center)
        } else {
            NodeLabelPlacement::outside(Align::Center, Align::End)
        };
        self.graph[node].options_mut().set_label_placement(Some(placement));
        *self.graph[node].style_mut() = entry.style;
        for (text, size) in texts {
            let label = self.graph.add_label(node, text.text, size);
            *self.graph[label].style_mut() = text.style;
        }
        for name in entry.ports {
            let port = self.graph.add_port(node, format!("{}:{name}", entry.id), PORT_SIZE);
            if self.ports.insert((node, name), port.into()).is_some() {
                return Err(ReadError::DuplicateId { element: self.graph.describe(port), other: "port" });
            }
        }
        match self.nodes.insert(entry.id, node) {
            None => Ok(node),
            Some(_) => Err(ReadError::DuplicateId { element: self.graph.describe(node), other: "node" }),
        }
    }

    /// `entry` has at least one source and one target.
    pub(crate) fn add_edge(&mut self, entry: EdgeEntry) -> Result<EdgeId, ReadError> {
        let name = entry.id.unwrap_or_else(|| format!("{} -> {}", entry.sources[0].0, entry.targets[0].0));
        let ends = |ends: Vec<(String, Option<String>)>, roles: [&'static str; 2]| {
            let dangling = |role, id| ReadError::Dangling { element: format!("edge \"{}\"", shorten(&name)), role, id };
            let find = |(id, port): (String, Option<String>)| match (self.nodes.get(&id), port) {
                (None, _) => Err(dangling(roles[0], id)),
                (Some(&node), None) => Ok(node.into()),
                (Some(&node), Some(port)) => {
                    self.ports.get(&(node, port.clone())).copied().ok_or_else(|| dangling(roles[1], port))
                }
            };
            ends.into_iter().map(find).collect::<Result<Vec<End>, _>>()
        };
        let sources = ends(entry.sources, ["source", "source port"])?;
        let targets = ends(entry.targets, ["target", "target port"])?;
        let edge = self.graph.add_edge(name, sources[0], targets[0]);
        sources[1..].iter().fold(&mut self.graph[edge], |edge, &source| edge.add_source(source));
        targets[1..].iter().fold(&mut self.graph[edge], |edge, &target| edge.add_target(target));
        *self.graph[edge].style_mut() = entry.style;
        for (text, size) in self.measured(entry.texts) {
            let label = self.graph.add_label(edge, text.text, size);
            *self.graph[label].style_mut() = text.style;
        }
        Ok(edge)
    }

    pub(crate) fn finish(mut self, defaults: &Defaults) -> Result<(Graph, Vec<String>), ReadError> {
        let graph = &mut self.graph;
        let is_group = |node: NodeId| node == graph.root() || !graph[node].children().is_empty();
        let nodes = graph.nodes().map(|node| if is_group(node) { Subject::Group(node) } else { Subject::Leaf(node) });
        let others = graph.ports().map(Subject::Port).chain(graph.edges().map(Subject::Edge));
        let subjects: Vec<Subject> = nodes.chain(others).chain(graph.labels().map(Subject::Label)).collect();
        let mut configurator = Configurator::new(defaults, &mut self.warnings);
        for subject in subjects {
            configurator.configure(graph, subject, OptionObjects::default())?;
        }
        configurator.finish(graph, |id| self.nodes.get(id).copied());
        graph.validate()?;
        Ok((self.graph, self.warnings.messages().to_vec()))
    }

    fn measured(&self, texts: Vec<Text>) -> Vec<(Text, Size)> {
        let measured = |mut text: Text| {
            text.style.set_font_size(text.style.font_size().unwrap_or(FONT_SIZE));
            let size = self.measure.measure(&text.text, &text.style);
            (text, size)
        };
        texts.into_iter().filter(|text| !text.text.trim().is_empty()).map(measured).collect()
    }
}
