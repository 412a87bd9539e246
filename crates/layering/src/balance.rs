//! Evens out the layers without changing the weighted edge length, after Gansner, Koutsofios, North and Vo (1993),
//! section 2.3. Takes linear time.

use tierline_stages::{Dag, Precedence};

use crate::topology::Topology;

/// How many layers a node looks each way. In deep graphs nodes may have thousands to choose from, and looking at
/// them all would take quadratic time.
const REACH: i64 = 64;

/// Moves each node whose arcs weigh the same on both sides to the least crowded layer that they allow, from 0 up to
/// `last_layer` of that node. Returns whether any moved.
pub(crate) fn balance(dag: &Dag, topology: &Topology, layers: &mut [i64], last_layer: impl Fn(usize) -> i64) -> bool {
    let width = |node: usize| u64::from(dag.width(node as u32));
    let weight = |arcs: &[Precedence]| arcs.iter().map(|arc| u64::from(arc.weight)).sum::<u64>();
    let mut layer_widths = vec![0; layers.iter().max().map_or(0, |&last| last as usize + 1)];
    for (node, &layer) in layers.iter().enumerate() {
        layer_widths[layer as usize] += width(node);
    }

    let mut has_moved = false;
    for node in 0..layers.len() {
        if width(node) == 0 || weight(&topology.incoming[node]) != weight(&topology.outgoing[node]) {
            continue;
        }
        let current = layers[node];
        let first = topology.earliest(node, layers).unwrap_or(0).max(current - REACH);
        let last = topology.latest(node, layers).unwrap_or_else(|| last_layer(node)).min(current + REACH);
        layer_widths[current as usize] -= width(node);
        let best = (first..=last).min_by_key(|&layer| (layer_widths[layer as usize], layer.abs_diff(current)));
        layers[node] = best.unwrap_or(current);
        layer_widths[layers[node] as usize] += width(node);
        has_moved |= layers[node] != current;
    }
    has_moved
}
