//! Finds what edits have changed in a drawing, by comparing it with the earlier one. Linear.

use indexmap::IndexSet;
use tierline_graph::{Derivation, Drawing, EdgeId, Graph, LabelId, NodeId, Point};

use crate::excerpt::labels_at;
use crate::frame::EPSILON;
use crate::matching::Matching;

/// What differs between two drawings of a [`Document`](crate::Document). What is not listed is drawn as it was.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Changes {
    nodes: Difference,
    edges: Difference,
}

/// The ids of the elements of one kind that differ, each list in model order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Difference {
    added: Vec<String>,
    removed: Vec<String>,
    redrawn: Vec<String>,
}

impl Difference {
    /// Those that are drawn now, and were not.
    pub fn added(&self) -> &[String] {
        &self.added
    }

    /// Those that are drawn no more.
    pub fn removed(&self) -> &[String] {
        &self.removed
    }

    /// Those that have another place, size, route, port or label.
    pub fn redrawn(&self) -> &[String] {
        &self.redrawn
    }
}

impl Changes {
    /// The nodes, without the root.
    pub fn nodes(&self) -> &Difference {
        &self.nodes
    }

    /// The edges.
    pub fn edges(&self) -> &Difference {
        &self.edges
    }

    pub(super) fn new(matching: &Matching<'_>, drawing: &Drawing) -> Self {
        let (graph, old) = (matching.graph, matching.old);
        let mut changes = Self::default();
        for node in graph.nodes().skip(1) {
            match matching.nodes[node.index()] {
                None => changes.nodes.added.push(graph[node].name().into()),
                Some(old) if !is_same_node(matching, drawing, node, old) => {
                    changes.nodes.redrawn.push(graph[node].name().into())
                }
                Some(_) => {}
            }
        }
        let gone = old.graph.nodes().filter(|node| matching.new_nodes[node.index()].is_none());
        changes.nodes.removed = gone.map(|node| old.graph[node].name().into()).collect();
        // The layout may pair edges by their ends, but here only their ids count.
        let namesake = |edge: EdgeId| {
            matching.edges[edge.index()].filter(|&earlier| old.graph[earlier].name() == graph[edge].name())
        };
        let is_gone = |edge: &EdgeId| matching.new_edges[edge.index()].and_then(namesake).is_none();
        let mut lost: IndexSet<&str> = old.graph.edges().filter(is_gone).map(|edge| old.graph[edge].name()).collect();
        for edge in graph.edges() {
            match namesake(edge) {
                None if !lost.shift_remove(graph[edge].name()) => changes.edges.added.push(graph[edge].name().into()),
                Some(old) if is_same_edge(matching, drawing, edge, old) => {}
                _ => changes.edges.redrawn.push(graph[edge].name().into()),
            }
        }
        changes.edges.removed = lost.into_iter().map(Into::into).collect();
        changes
    }
}

fn text_and_box<'a>(graph: &'a Graph, drawing: &'a Drawing) -> impl Fn(LabelId) -> (&'a str, tierline_graph::Rect) {
    move |label| (graph[label].text(), drawing.label(label))
}

fn is_same_node(matching: &Matching<'_>, drawing: &Drawing, node: NodeId, earlier: NodeId) -> bool {
    let (graph, old) = (matching.graph, matching.old);
    drawing.node(node) == old.drawing.node(earlier)
        && graph[node].parent().map(|parent| matching.nodes[parent.index()]) == old.graph[earlier].parent().map(Some)
        && graph[node]
            .ports()
            .iter()
            .map(|&port| drawing.port(port))
            .eq(old.graph[earlier].ports().iter().map(|&port| old.drawing.port(port)))
        && labels_at(graph, node)
            .map(text_and_box(graph, drawing))
            .eq(labels_at(old.graph, earlier).map(text_and_box(old.graph, old.drawing)))
}

fn is_same_edge(matching: &Matching<'_>, drawing: &Drawing, edge: EdgeId, earlier: EdgeId) -> bool {
    let (graph, old) = (matching.graph, matching.old);
    let labels = graph[edge].labels().iter().copied().map(text_and_box(graph, drawing));
    drawing.routes(edge).eq(old.drawing.routes(earlier))
        && drawing.junctions(edge) == old.drawing.junctions(earlier)
        && labels.eq(old.graph[earlier].labels().iter().copied().map(text_and_box(old.graph, old.drawing)))
}

/// The nodes that the layout has moved, not counting a shift of the whole drawing. It is empty after tidying or a
/// removal: those move many nodes, whose movement constraints would otherwise soon grow too high.
pub(super) fn moved(matching: &Matching<'_>, drawing: &Drawing) -> Vec<NodeId> {
    let graph = matching.graph;
    let step = |node: NodeId| {
        Some(drawing.node(node).center() - matching.old.drawing.node(matching.nodes[node.index()]?).center())
    };
    let is_still = |node: NodeId| step(node).is_none_or(|step| step == Point::default());
    if drawing.derivation() == Derivation::Tidied || matching.has_lost_nodes() || graph.nodes().skip(1).all(is_still) {
        return Vec::new();
    }
    let shift = crate::objective::median(graph.nodes().skip(1).filter_map(step));
    let has_moved = |&node: &NodeId| {
        let is_resized = matching.former[node.index()].is_some_and(|former| former.size() != drawing.node(node).size());
        !is_resized && !graph[node].options().pinned() && step(node).is_some_and(|step| step.distance(shift) > EPSILON)
    };
    graph.nodes().skip(1).filter(has_moved).collect()
}
