//! Layers by where the user put the nodes. Takes O(n log n + m).

use tierline_stages::{Dag, Layerer, LeanSort};

use crate::topology::{Topology, from_zero};

/// How often layers are propagated forward and backward from the nodes that have a span. Each round reaches nodes
/// without a span that lie one more change of arc direction away; a bound keeps the time linear.
const ROUNDS: usize = 4;

/// Gives nodes whose spans overlap one layer, and pushes a node later where its incoming arcs demand that.
///
/// A node without a span goes right after its predecessors, or else right before its successors.
#[derive(Clone, Copy, Debug, Default)]
pub struct Interactive;

impl Layerer for Interactive {
    fn layers(&self, dag: &Dag) -> Vec<u32> {
        let topology = Topology::new(dag);
        let mut layers = columns(dag);
        for _ in 0..ROUNDS {
            place_descendants(&topology, &mut layers);
            place_ancestors(&topology, &mut layers);
        }
        for (layer, _) in layers.iter_mut().zip(topology.incoming.iter()).filter(|(_, arcs)| arcs.is_empty()) {
            layer.get_or_insert(0);
        }
        place_descendants(&topology, &mut layers);
        from_zero(&layers.iter().map(|layer| layer.unwrap_or(0)).collect::<Vec<_>>())
    }
}

/// Numbers the runs of overlapping spans. Spans that only touch do not overlap, unless they start together.
fn columns(dag: &Dag) -> Vec<Option<i64>> {
    let mut spans: Vec<_> = (0..dag.node_count() as u32).filter_map(|node| Some((dag.span(node)?, node))).collect();
    spans.lean_sort_by(|((a, _), _), ((b, _), _)| a.total_cmp(b));
    let mut columns = vec![None; dag.node_count()];
    let (mut column, mut previous_start, mut reach) = (-1, f64::NEG_INFINITY, f64::NEG_INFINITY);
    for ((start, end), node) in spans {
        column += i64::from(start >= reach && start > previous_start);
        (previous_start, reach) = (start, reach.max(end));
        columns[node as usize] = Some(column);
    }
    columns
}

/// Puts every successor of a placed node after it.
fn place_descendants(topology: &Topology, layers: &mut [Option<i64>]) {
    for &node in &topology.order {
        let arcs = topology.incoming[node as usize].iter();
        let earliest = arcs.filter_map(|arc| Some(layers[arc.source as usize]? + i64::from(arc.min_length))).max();
        layers[node as usize] = layers[node as usize].max(earliest);
    }
}

/// Puts every unplaced predecessor of a placed node before it.
fn place_ancestors(topology: &Topology, layers: &mut [Option<i64>]) {
    for &node in topology.order.iter().rev() {
        let arcs = topology.outgoing[node as usize].iter();
        let latest = arcs.filter_map(|arc| Some(layers[arc.target as usize]? - i64::from(arc.min_length))).min();
        layers[node as usize] = layers[node as usize].or(latest);
    }
}
