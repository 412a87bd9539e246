//! Makes a graph from lists of nodes and edges that a program holds. It serves the Python package alone, and may change
//! in any version.

use tierline_graph::{Arrow, Color, NodeId, TextMeasure};

use crate::assembly::{Assembly, NodeEntry, Text};
use crate::dot::colors;
use crate::shapes::Outline;
use crate::warnings::{Warnings, shorten};
use crate::{Defaults, Document, ReadError};

/// A node. Shapes and colours have the names that they have in DOT.
pub struct Node {
    /// No other node has it.
    pub name: String,
    /// The index of the node around this one.
    pub parent: Option<usize>,
    pub label: Option<String>,
    /// Where this or the height is missing, the node fits its label.
    pub width: Option<f64>,
    pub height: Option<f64>,
    pub shape: Option<String>,
    pub color: Option<String>,
    pub fill: Option<String>,
}

pub struct Edge {
    pub name: String,
    /// The indices of its source and its target.
    pub ends: [usize; 2],
    pub is_directed: bool,
    pub label: Option<String>,
    pub color: Option<String>,
}

/// The graph, and the id of each of the `nodes` in it. Its edges are in the given order.
///
/// # Errors
/// If a size is unusable, or parents form a cycle.
///
/// # Panics
/// If an index is not one of `nodes`.
pub fn read(
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<(Document, Vec<NodeId>), ReadError> {
    let mut assembly = Assembly::new("", measure);
    let entries = nodes.into_iter().map(|node| (node.parent, entry(node, &mut assembly.warnings))).collect();
    let ids = assembly.add_nodes(entries)?;
    for edge in edges {
        let stroke = color(edge.color, ["edge", &edge.name], &mut assembly.warnings);
        let texts = edge.label.map(Text::plain).into_iter().collect();
        let id = assembly.connect(edge.name, edge.ends.map(|end| ids[end].into()), texts);
        if stroke.is_some() {
            assembly.edge_style(id).set_stroke(stroke);
        }
        if !edge.is_directed {
            assembly.edge_style(id).set_arrows([Arrow::None; 2]);
        }
    }
    let (graph, warnings) = assembly.finish(defaults)?;
    Ok((Document { graph, warnings, template: None }, ids))
}

fn entry(node: Node, warnings: &mut Warnings) -> NodeEntry {
    let mut entry = NodeEntry { width: node.width, height: node.height, ..Default::default() };
    if let Some(label) = node.label {
        entry.style.set_shows_name(false);
        entry.texts.push(Text::plain(label));
    }
    if let Some(shape) = node.shape {
        entry.outline = Outline::named(&shape.trim().to_lowercase(), 0.0);
        if entry.outline.is_none() {
            let [name, shape] = [&node.name, &shape].map(|text| shorten(text));
            warnings
                .once(&shape, || format!("node \"{name}\": the shape \"{shape}\" is unknown, and is drawn as a box"));
        }
    }
    if let Some(stroke) = color(node.color, ["node", &node.name], warnings) {
        entry.style.set_stroke(stroke);
    }
    if let Some(fill) = color(node.fill, ["node", &node.name], warnings) {
        entry.style.set_fill(fill);
    }
    NodeEntry { id: node.name, ..entry }
}

fn color(text: Option<String>, [kind, name]: [&str; 2], warnings: &mut Warnings) -> Option<Color> {
    let text = text?;
    let color = colors::color(&text, None);
    if color.is_none() {
        warnings
            .once("color", || format!("{kind} \"{}\": the colour \"{}\" is unknown", shorten(name), shorten(&text)));
    }
    color
}
