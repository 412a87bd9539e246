//! Mai's modified Coffman-Graham layering (2009, table 16), which keeps nodes in the layers of an earlier drawing.
//! Takes as long as [`CoffmanGraham`](crate::CoffmanGraham).
//!
//! Unlike the table, this never holds a node against the direction of an arc. Layers are first numbered with wide
//! gaps, so that a new layer can open between two old ones, and are closed up at the end.

use std::collections::HashMap;

use tierline_stages::{Dag, Layerer, Precedence};

use crate::coffman_graham::{ranks, transitive_reduction};
use crate::topology::Topology;

/// The distance between two old layers, which is more than any minimum length.
const OLD_LAYER_DISTANCE: i64 = 1 << 12;

/// Takes the nodes in Coffman and Graham's order. One with a [span](Dag::span) stays in its layer unless an arc or
/// the bound on the width pushes it, or its arcs pull harder than it [holds](Dag::hold). Others go as near to their
/// neighbours as they can.
#[derive(Clone, Copy, Debug)]
pub struct ModifiedCoffmanGraham {
    bound: u32,
}

/// A layering in progress, in the widely spaced numbering.
struct Assignment<'a> {
    dag: &'a Dag,
    topology: Topology,
    bound: u64,
    layers: Vec<Option<i64>>,
    /// By layer: the summed width of its nodes.
    loads: HashMap<i64, u64>,
}

impl ModifiedCoffmanGraham {
    /// The layerer whose layers are at most `bound` wide.
    pub fn new(bound: u32) -> Self {
        Self { bound }
    }
}

impl Layerer for ModifiedCoffmanGraham {
    fn layers(&self, dag: &Dag) -> Vec<u32> {
        let topology = Topology::new(dag);
        let ranks = ranks(dag.node_count(), &transitive_reduction(dag, &topology));
        let mut order: Vec<usize> = (0..dag.node_count()).collect();
        order.sort_unstable_by_key(|&node| ranks[node]);
        let mut assignment =
            Assignment { dag, topology, bound: self.bound.into(), layers: old_layers(dag), loads: HashMap::new() };
        for &node in &order {
            assignment.follow_predecessors(node, None);
        }
        for &node in order.iter().rev() {
            assignment.approach_successors(node);
        }
        for &node in &order {
            if assignment.layers[node].is_none() {
                assignment.follow_predecessors(node, Some(0));
            }
        }
        renumber_densely(
            &assignment.topology,
            &assignment.layers.iter().map(|layer| layer.unwrap_or(0)).collect::<Vec<_>>(),
        )
    }
}

/// Recovers the layers of the earlier drawing, [`OLD_LAYER_DISTANCE`] apart: nodes shared a layer if their spans have a
/// point in common.
fn old_layers(dag: &Dag) -> Vec<Option<i64>> {
    let mut spans: Vec<_> = (0..dag.node_count() as u32).filter_map(|node| Some((dag.span(node)?, node))).collect();
    spans.sort_by(|((a, _), _), ((b, _), _)| a.total_cmp(b));
    let (mut layers, mut layer, mut first_end, mut last_start) =
        (vec![None; dag.node_count()], -OLD_LAYER_DISTANCE, f64::MIN, f64::MIN);
    for ((start, end), node) in spans {
        if start >= first_end && start > last_start {
            (layer, first_end) = (layer + OLD_LAYER_DISTANCE, end);
        }
        (first_end, last_start, layers[node as usize]) = (first_end.min(end), start, Some(layer));
    }
    layers
}

impl Assignment<'_> {
    fn earliest(&self, node: usize) -> Option<i64> {
        let after = |arc: &Precedence| Some(self.layers[arc.source as usize]? + i64::from(arc.min_length));
        self.topology.incoming[node].iter().filter_map(after).max()
    }

    fn latest(&self, node: usize) -> Option<i64> {
        let before = |arc: &Precedence| Some(self.layers[arc.target as usize]? - i64::from(arc.min_length));
        self.topology.outgoing[node].iter().filter_map(before).min()
    }

    /// Whether the net weight of the arcs of `node`, `toward` its successors (1) or its predecessors (-1), outweighs
    /// its hold on its old layer.
    fn is_pulled(&self, node: usize, toward: i64) -> bool {
        let weight = |arcs: &[Precedence]| arcs.iter().map(|arc| i64::from(arc.weight)).sum::<i64>();
        let pull = toward * (weight(&self.topology.outgoing[node]) - weight(&self.topology.incoming[node]));
        let hold = if self.dag.span(node as u32).is_some() { self.dag.hold(node as u32) } else { 0.0 };
        pull as f64 * (1.0 - hold) > hold
    }

    /// Keeps `node` in its old layer if it can and wants to stay. Else puts it right after its placed predecessors, or
    /// if it has none in the layer `otherwise`.
    fn follow_predecessors(&mut self, node: usize, otherwise: Option<i64>) {
        let earliest = self.earliest(node);
        let kept =
            self.layers[node].filter(|&old| earliest.is_none_or(|least| least <= old && !self.is_pulled(node, -1)));
        let nearest = earliest.map(|least| self.join_old_layer(node, least, 1, self.latest(node)));
        if let Some(layer) = kept.or(nearest).or(otherwise) {
            let layer = self.first_with_room(node, layer, 1);
            self.enter(node, layer);
        }
    }

    /// Moves `node` right before its placed successors, if it has no layer yet or its arcs pull it there.
    fn approach_successors(&mut self, node: usize) {
        let Some(latest) = self.latest(node) else { return };
        let current = self.layers[node];
        if current.is_none() || self.is_pulled(node, 1) {
            let layer = self.first_with_room(node, self.join_old_layer(node, latest, -1, current), -1);
            if current.is_none_or(|current| current < layer) {
                if let Some(load) = current.and_then(|current| self.loads.get_mut(&current)) {
                    *load -= u64::from(self.dag.width(node as u32));
                }
                self.enter(node, layer);
            }
        }
    }

    /// Rounds `layer` to an old layer in the direction `sign`, so that no new layer opens. Leaves it as it is if the
    /// old layer is beyond `limit` or `node` takes no room.
    fn join_old_layer(&self, node: usize, layer: i64, sign: i64, limit: Option<i64>) -> i64 {
        let old = sign * (sign * layer + OLD_LAYER_DISTANCE - 1).div_euclid(OLD_LAYER_DISTANCE) * OLD_LAYER_DISTANCE;
        let is_within = limit.is_none_or(|limit| sign * old <= sign * limit || sign * layer > sign * limit);
        if is_within && self.dag.width(node as u32) > 0 { old } else { layer }
    }

    fn first_with_room(&self, node: usize, mut layer: i64, sign: i64) -> i64 {
        let width = u64::from(self.dag.width(node as u32));
        while width > 0 && self.loads.get(&layer).is_some_and(|&load| load > 0 && load + width > self.bound) {
            layer += sign * OLD_LAYER_DISTANCE;
        }
        layer
    }

    fn enter(&mut self, node: usize, layer: i64) {
        self.layers[node] = Some(layer);
        *self.loads.entry(layer).or_default() += u64::from(self.dag.width(node as u32));
    }
}

/// Renumbers the widely spaced layers from 0, skipping only the numbers that minimum lengths demand.
fn renumber_densely(topology: &Topology, wide: &[i64]) -> Vec<u32> {
    let mut nodes: Vec<usize> = (0..wide.len()).collect();
    nodes.sort_by_key(|&node| wide[node]);
    let (mut layers, mut next) = (vec![0; wide.len()], 0);
    for layer in nodes.chunk_by(|&a, &b| wide[a] == wide[b]) {
        let arcs = layer.iter().flat_map(|&node| &topology.incoming[node]);
        let number = arcs.map(|arc| layers[arc.source as usize] + arc.min_length).fold(next, u32::max);
        for &node in layer {
            layers[node] = number;
        }
        next = number + 1;
    }
    layers
}
