//! Breaks cycles by where the user put the nodes. Takes O(m log m).

use tierline_stages::{Buckets, CycleBreaker, Digraph, LeanSort};

use crate::GreedyModelOrder;

/// Reverses every arc that points backward by the given positions.
///
/// A node without a position goes where the fewest of its arcs point backward. Nodes at one position are ordered
/// as by [`GreedyModelOrder`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Interactive;

impl CycleBreaker for Interactive {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        let positions = complete_positions(graph);
        let position = |node: u32| positions[node as usize];
        let mut sequence = sequence_among(graph, |source, target| position(source) == position(target));
        sequence.lean_sort_by(|&a, &b| position(a).total_cmp(&position(b)));
        sequence
    }
}

/// A sequence that heeds only the arcs that `is_kept` accepts.
fn sequence_among(graph: &Digraph, is_kept: impl Fn(u32, u32) -> bool) -> Vec<u32> {
    let mut part = Digraph::new(graph.node_count());
    for arc in graph.arcs().iter().filter(|arc| is_kept(arc.source, arc.target)) {
        part.add_arc(arc.source, arc.target, arc.priority);
    }
    GreedyModelOrder.sequence(&part)
}

/// The position of every node. One that has none gets the earliest at which the fewest of its arcs point backward,
/// which leaves most room for its successors.
fn complete_positions(graph: &Digraph) -> Vec<f64> {
    // Adding zero turns -0 into 0, so that equal positions also sort as equal.
    let given = |node: u32| graph.position(node).filter(|position| !position.is_nan()).map(|position| position + 0.0);
    let mut positions: Vec<_> = (0..graph.node_count() as u32).map(given).collect();
    let both_ends = graph
        .arcs()
        .iter()
        .flat_map(|arc| [(arc.source as usize, (arc.target, true)), (arc.target as usize, (arc.source, false))]);
    let adjacency = Buckets::new(graph.node_count(), both_ends);
    let mut neighbors = Vec::new();
    for node in sequence_among(graph, |source, target| given(source).is_none() && given(target).is_none()) {
        if given(node).is_none() {
            neighbors.clear();
            let known = |&(other, is_successor): &(u32, bool)| Some((positions[other as usize]?, is_successor));
            neighbors.extend(adjacency[node as usize].iter().filter_map(known));
            positions[node as usize] = Some(earliest_best(&mut neighbors));
        }
    }
    positions.into_iter().flatten().collect()
}

/// The earliest position with the fewest backward arcs. `neighbors` holds the position of each neighbour, and whether
/// it is a successor.
fn earliest_best(neighbors: &mut [(f64, bool)]) -> f64 {
    neighbors.lean_sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let (mut cost, mut least, mut best) = (0, 0, f64::NEG_INFINITY);
    for &(position, is_successor) in &*neighbors {
        cost += if is_successor { 1 } else { -1 };
        if cost < least {
            (least, best) = (cost, position);
        }
    }
    best
}
