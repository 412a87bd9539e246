//! Seeded edits that suit a document, for property tests and benchmarks.

use tierline::dynamic::{Document, Edit, Rule};
use tierline::pipeline::Random;
use tierline::{EdgeId, Graph, NodeId, Point};

fn any_node(graph: &Graph, random: &mut Random) -> Option<NodeId> {
    (graph.nodes().len() > 1).then(|| NodeId::from_index(1 + random.below(graph.nodes().len() - 1)))
}

fn any_edge(graph: &Graph, random: &mut Random) -> Option<EdgeId> {
    (graph.edges().len() > 0).then(|| EdgeId::from_index(random.below(graph.edges().len())))
}

fn parent_of(graph: &Graph, node: NodeId) -> Option<&str> {
    graph[node].parent().filter(|&parent| parent != graph.root()).map(|parent| graph[parent].name())
}

/// One of the four edits that drawing a diagram mostly consists of, by `step` in turn: a new node after an old one, an
/// edge that skips a node, the removal of an edge, and that of a leaf.
pub fn everyday_edit(graph: &Graph, step: usize, random: &mut Random) -> Vec<Edit> {
    let (Some(node), Some(edge)) = (any_node(graph, random), any_edge(graph, random)) else { return Vec::new() };
    let (name, new_node, new_edge) = (graph[node].name(), format!("added{step}"), format!("joined{step}"));
    let ends = |edge: EdgeId| [graph[edge].sources()[0], graph[edge].targets()[0]].map(|end| graph.node_of(end));
    let [from, to] = ends(edge);
    let onward = graph.edges().map(ends).find(|next| next[0] == to).map_or(to, |next| next[1]);
    match step % 4 {
        0 => vec![
            Edit::add_node(&new_node, parent_of(graph, node), (30.0, 30.0)),
            Edit::add_edge(new_edge, name, new_node),
        ],
        1 => vec![Edit::add_edge(new_edge, graph[from].name(), graph[onward].name())],
        2 => vec![Edit::remove_edge(graph[edge].name())],
        _ if graph[node].children().is_empty() => vec![Edit::remove_node(name)],
        _ => Vec::new(),
    }
}

/// An edit of any kind, which the document may well reject. `step` makes its ids unique.
pub fn any_edit(document: &Document, step: usize, with_pins: bool, random: &mut Random) -> Edit {
    let (graph, id) = (document.model(), format!("new{step}"));
    let size = ([30.0, 50.0, 95.5][random.below(3)], [30.0, 50.0, 73.0][random.below(3)]);
    let (Some(node), Some(other)) = (any_node(graph, random), any_node(graph, random)) else {
        return Edit::add_node(id, None, size);
    };
    let (name, others) = (graph[node].name(), graph[other].name());
    let siblings = graph[graph[node].parent().unwrap_or(node)].children();
    let pair = [name, graph[siblings[random.below(siblings.len())]].name()];
    let port = graph[node].ports().first().map(|&port| graph[port].name());
    let edge = any_edge(graph, random).map_or("", |edge| graph[edge].name());
    let rule = [Rule::SameLayer, Rule::Order][random.below(2)];
    match random.below(if with_pins { 20 } else { 16 }) {
        0 | 1 => Edit::add_node(id, parent_of(graph, node), size),
        2 => Edit::add_node(id, Some(name), size),
        3..=5 => Edit::add_edge(id, name, others),
        6 => Edit::add_edge(id, port.unwrap_or(name), others),
        7 => Edit::remove_node(name),
        8 => Edit::remove_edge(edge),
        9 => Edit::resize(name, (2.0 * size.0, 2.0 * size.1)),
        10 => Edit::regroup(name, parent_of(graph, other)),
        11 => document
            .collapsed()
            .next()
            .map_or_else(|| Edit::collapse(parent_of(graph, node).unwrap_or(name)), Edit::expand),
        12 => Edit::add_constraint(rule, pair),
        13 => Edit::label_edge(edge, "text", (32.0, 12.0)),
        14 => Edit::label_node(name, "name", (28.0, 12.0)),
        15 => Edit::set_movement_constraint(name, random.below(3) as f64 / 2.0),
        16 => Edit::pin(name, None),
        17 => Edit::unpin(name),
        _ => Edit::pin(name, Some(Point::new(40.0 + random.below(500) as f64, 40.0 + random.below(400) as f64))),
    }
}
