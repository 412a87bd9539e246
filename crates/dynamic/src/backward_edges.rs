//! Counts the new edges that break the first rule of incremental layout: they point backward, yet close no cycle. Each
//! new edge that points backward takes a search through the graph.

use tierline_graph::{Drawing, EdgeId, Graph, NodeId};
use tierline_pipeline::Buckets;

use crate::frame::{EPSILON, Frame};
use crate::levels::Levels;
use crate::matching::Matching;

pub(crate) fn count(matching: &Matching<'_>, levels: &Levels, drawing: &Drawing) -> usize {
    let graph = matching.graph;
    let is_backward = |&[from, to]: &[NodeId; 2]| {
        let group = graph.common_ancestor(from, to);
        let is_exempt = [from, to].iter().any(|&end| end == group || graph[end].options().comment());
        levels.of(group).flow.filter(|_| !is_exempt).is_some_and(|(axis, sign)| {
            let [from, to] = [from, to].map(|end| Frame::from(drawing.node(end)).range(axis, sign));
            to[0] < from[1] - EPSILON
        })
    };
    let is_new = |edge: &EdgeId| matching.edges[edge.index()].is_none() && graph[*edge].options().min_layers() > 0;
    let backward: Vec<[NodeId; 2]> =
        graph.edges().filter(is_new).flat_map(|edge| arcs(graph, edge)).filter(is_backward).collect();
    if backward.is_empty() {
        return 0;
    }
    let successors = Successors::of(graph);
    backward.into_iter().filter(|&ends| !successors.closes_cycle(ends)).count()
}

/// The source and the target node of each route of `edge`.
fn arcs(graph: &Graph, edge: EdgeId) -> impl Iterator<Item = [NodeId; 2]> {
    graph[edge].routes().map(|(from, to)| [from, to].map(|end| graph.node_of(end)))
}

/// By node: those that its edges lead to.
pub(crate) struct Successors(Buckets<NodeId>);

impl Successors {
    pub(crate) fn of(graph: &Graph) -> Self {
        let arcs = graph.edges().flat_map(|edge| arcs(graph, edge));
        let all: Vec<(usize, NodeId)> = arcs.map(|[from, to]| (from.index(), to)).collect();
        Self(Buckets::new(graph.nodes().len(), all.iter().copied()))
    }

    /// Whether a path leads from the `target` of an edge back to its `source`.
    pub(crate) fn closes_cycle(&self, [source, target]: [NodeId; 2]) -> bool {
        let (mut is_seen, mut pending) = (vec![false; self.0.keys()], vec![target]);
        while let Some(node) = pending.pop() {
            if node == source {
                return true;
            }
            if !std::mem::replace(&mut is_seen[node.index()], true) {
                pending.extend(&self.0[node.index()]);
            }
        }
        false
    }
}
