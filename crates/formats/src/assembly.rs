//! Builds a graph from nodes and edges that refer to each other by id, as GraphML, Cytoscape JSON and lists do.

use foldhash::{HashMap, HashMapExt};
use tierline_graph::{
    Align, EdgeId, End, Graph, MAX_DEPTH, NodeId, NodeLabelPlacement, Point, Shape, Size, Style, TextMeasure,
};

use crate::options::{Configurator, OptionObjects, Subject};
use crate::shapes::Outline;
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
    /// If given, it replaces the shape of the style, and a node without a size grows until its text is inside.
    pub(crate) outline: Option<Outline>,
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

    /// Adds each node after its parent, which is an index into `nodes`, and returns their ids in the given order.
    pub(crate) fn add_nodes(&mut self, mut nodes: Vec<(Option<usize>, NodeEntry)>) -> Result<Vec<NodeId>, ReadError> {
        for index in 0..nodes.len() {
            if let Some(parent) = nodes[index].0 {
                nodes[parent].1.is_group = true;
            }
        }
        let (mut added, mut missing) = (vec![None; nodes.len()], Vec::new());
        for first in 0..nodes.len() {
            let line = std::iter::successors(Some(first), |&index| nodes[index].0);
            missing.extend(line.take_while(|&index| added[index].is_none()).take(MAX_DEPTH + 1));
            if missing.len() > MAX_DEPTH {
                let problem = format!("its parents form a cycle, or nest deeper than the limit of {MAX_DEPTH}");
                return Err(ReadError::Field { element: format!("node \"{}\"", shorten(&nodes[first].1.id)), problem });
            }
            while let Some(index) = missing.pop() {
                let parent = nodes[index].0.and_then(|parent| added[parent]).unwrap_or(self.root());
                added[index] = Some(self.add_node(parent, std::mem::take(&mut nodes[index].1))?);
            }
        }
        Ok(added.into_iter().flatten().collect())
    }

    pub(crate) fn add_node(&mut self, parent: NodeId, mut entry: NodeEntry) -> Result<NodeId, ReadError> {
        let texts = self.measured(entry.texts);
        let text = texts
            .iter()
            .fold(Size::new(0.0, 0.0), |all, (_, size)| Size::new(all.width.max(size.width), all.height + size.height));
        let outline = entry.outline.filter(|_| !entry.is_group);
        let needed = size_around(text, outline.as_ref().unwrap_or(&Outline::BOX));
        let size = Size::new(entry.width.unwrap_or(needed.width), entry.height.unwrap_or(needed.height));
        if let Some(outline) = outline {
            entry.style.set_shape(outline.shape).set_outlines(outline.count);
        }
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
        let edge = self.connect(name, [sources[0], targets[0]], entry.texts);
        sources[1..].iter().fold(&mut self.graph[edge], |edge, &source| edge.add_source(source));
        targets[1..].iter().fold(&mut self.graph[edge], |edge, &target| edge.add_target(target));
        *self.edge_style(edge) = entry.style;
        Ok(edge)
    }

    pub(crate) fn connect(&mut self, name: String, [source, target]: [End; 2], texts: Vec<Text>) -> EdgeId {
        let edge = self.graph.add_edge(name, source, target);
        for (text, size) in self.measured(texts) {
            let label = self.graph.add_label(edge, text.text, size);
            *self.graph[label].style_mut() = text.style;
        }
        edge
    }

    pub(crate) fn edge_style(&mut self, edge: EdgeId) -> &mut Style {
        self.graph[edge].style_mut()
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

/// The size of a node that states none.
fn size_around(text: Size, outline: &Outline) -> Size {
    // A round or slanted outline leaves room around the text anyway, so it needs half the margin.
    let share = if matches!(outline.shape, Shape::Ellipse | Shape::Polygon(_)) { 0.5 } else { 1.0 };
    let content = Size::new(text.width + share * MARGIN.width, text.height + share * MARGIN.height);
    let size = outline.fit(content, LEAST_SIZE);
    let side = size.width.max(size.height);
    if outline.is_regular { Size::new(side, side) } else { size }
}
