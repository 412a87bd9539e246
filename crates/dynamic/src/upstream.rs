//! Counts the new edges that break the first rule of incremental layout: they point backward, yet close no cycle. Each
//! new edge that points backward takes a search through the graph.

use tierline_graph::{Drawing, EdgeId, NodeId};
use tierline_pipeline::Buckets;

use crate::frame::{EPSILON, Frame};
use crate::levels::Levels;
use crate::matching::Matching;

pub(crate) fn count(matching: &Matching<'_>, levels: &Levels, drawing: &Drawing) -> usize {
    let graph = matching.graph;
    let arcs = |edge: EdgeId| graph[edge].routes().map(|(from, to)| [from, to].map(|end| graph.node_of(end)));
    let is_backward = |&[from, to]: &[NodeId; 2]| {
        let group = graph.common_ancestor(from, to);
        let is_exempt = [from, to].iter().any(|&end| end == group || graph[end].options().comment());
        levels.of(group).flow.filter(|_| !is_exempt).is_some_and(|(axis, sign)| {
            let [from, to] = [from, to].map(|end| Frame::from(drawing.node(end)).range(axis, sign));
            to[0] < from[1] - EPSILON
        })
    };
    let is_new = |edge: &EdgeId| matching.edges[edge.index()].is_none() && graph[*edge].options().min_layers() > 0;
    let backward: Vec<[NodeId; 2]> = graph.edges().filter(is_new).flat_map(arcs).filter(is_backward).collect();
    if backward.is_empty() {
        return 0;
    }
    let all: Vec<(usize, NodeId)> = graph.edges().flat_map(arcs).map(|[from, to]| (from.index(), to)).collect();
    let successors = Buckets::new(graph.nodes().len(), all.iter().copied());
    backward.into_iter().filter(|&[from, to]| !reaches(&successors, to, from)).count()
}

fn reaches(successors: &Buckets<NodeId>, start: NodeId, goal: NodeId) -> bool {
    let (mut is_seen, mut pending) = (vec![false; successors.keys()], vec![start]);
    while let Some(node) = pending.pop() {
        if node == goal {
            return true;
        }
        if !std::mem::replace(&mut is_seen[node.index()], true) {
            pending.extend(&successors[node.index()]);
        }
    }
    false
}
