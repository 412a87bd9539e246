//! Layers by the longest path to a sink or from a source. Both give the fewest layers, in linear time.

use tierline_stages::{Dag, Layerer};

use crate::topology::{Topology, from_zero};

/// Puts each node as late as possible, so that all sinks share the last layer.
#[derive(Clone, Copy, Debug, Default)]
pub struct LongestPath;

/// Puts each node as early as possible, so that all sources share the first layer.
#[derive(Clone, Copy, Debug, Default)]
pub struct LongestPathSource;

impl Layerer for LongestPath {
    fn layers(&self, dag: &Dag) -> Vec<u32> {
        from_zero(&latest_layers(&Topology::new(dag)))
    }
}

impl Layerer for LongestPathSource {
    fn layers(&self, dag: &Dag) -> Vec<u32> {
        from_zero(&earliest_layers(&Topology::new(dag)))
    }
}

/// The layers with all sources at 0.
pub(crate) fn earliest_layers(topology: &Topology) -> Vec<i64> {
    let mut layers = vec![0; topology.incoming.keys()];
    for &node in &topology.order {
        layers[node as usize] = topology.earliest(node as usize, &layers).unwrap_or(0);
    }
    layers
}

/// The layers with all sinks at 0.
pub(crate) fn latest_layers(topology: &Topology) -> Vec<i64> {
    let mut layers = vec![0; topology.outgoing.keys()];
    for &node in topology.order.iter().rev() {
        layers[node as usize] = topology.latest(node as usize, &layers).unwrap_or(0);
    }
    layers
}
