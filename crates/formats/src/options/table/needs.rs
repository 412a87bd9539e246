//! What an option needs in order to change ELK's drawing, after ELK's reference and trials with elkjs 0.13.

use tierline_graph::{
    Algorithm, CrossingStrategy, CycleStrategy, Direction, EdgeRouting, Graph, LayeringStrategy, LayoutOptions,
    ModelOrder, NodeId, Owner, PlacementStrategy, PortConstraints,
};

use crate::options::spec::{Need, Target};

pub(super) const ON_PARENT: Need = Need::On(Target::Parent);
pub(super) const ON_NODE: Need = Need::On(Target::Node);
pub(super) const ON_PORT: Need = Need::On(Target::Port);

pub(super) const EDGES: Need = Need::Graph("there are edges", |graph| graph.edges().len() > 0);
pub(super) const GROUPS: Need =
    Need::Graph("there are groups", |graph| graph.nodes().any(|node| graph[node].depth() > 1));
pub(super) const PARTS: Need = Need::Graph("there are unconnected parts", has_unconnected_parts);
pub(super) const EDGE_LABELS: Need = Need::Graph("an edge has a label", |graph| {
    graph.labels().any(|label| matches!(graph[label].owner(), Owner::Edge(_)))
});
pub(super) const PORT_LABELS: Need = Need::Graph("a port has a label", |graph| {
    graph.labels().any(|label| matches!(graph[label].owner(), Owner::Port(_)))
});
pub(super) const FIXED_SIDES: Need = Need::Graph("a port has a fixed side", |graph| {
    graph.ports().any(|port| graph[graph[port].node()].options().port_constraints() != PortConstraints::Free)
});
pub(super) const FITTED_NODES: Need = Need::Graph("a node has size constraints", |graph| {
    let mut nodes = graph.nodes().map(|node| graph[node].options());
    nodes.any(|node| node.fit_ports() || node.fit_port_labels() || node.fit_labels() || node.fit_minimum())
});

pub(super) const TREE: Need = Need::Algorithm(Algorithm::Tree);
pub(super) const RADIAL: Need = Need::Algorithm(Algorithm::Radial);
pub(super) const FORCE: Need = Need::Algorithm(Algorithm::Force);
pub(super) const RECTPACKING: Need = Need::Algorithm(Algorithm::RectPacking);
pub(super) const COMPACTION: Need = Need::Algorithm(Algorithm::Compaction);

pub(super) const LAYERED: Need = Need::Group("the algorithm is layered", |_| true);
pub(super) const WRAPPED: Need = Need::Group("wrapping is on", LayoutOptions::wrapping);
pub(super) const TURNED: Need =
    Need::Group("the direction is not RIGHT", |group| group.direction() != Direction::Right);
pub(super) const SPLINES: Need = Need::Group("edges are splines", |group| group.edge_routing() == EdgeRouting::Splines);
pub(super) const POLYLINES: Need =
    Need::Group("edges are polylines", |group| group.edge_routing() == EdgeRouting::Polyline);
pub(super) const MODEL_ORDER: Need = Need::Group("model order is considered", |group| {
    group.model_order() != ModelOrder::None || group.force_node_model_order() || group.components_in_model_order()
        // ELK's further strategies by model order are taken as these.
        || !matches!(group.cycle_strategy(), CycleStrategy::Greedy | CycleStrategy::Interactive)
        || group.layering_strategy() == LayeringStrategy::LongestPathSource
        || group.crossing_strategy() == CrossingStrategy::None
});
pub(super) const INTERACTIVE: Need = Need::Group("a strategy is INTERACTIVE", |group| {
    group.cycle_strategy() == CycleStrategy::Interactive
        || group.layering_strategy() == LayeringStrategy::Interactive
        || group.crossing_strategy() == CrossingStrategy::Interactive
});
/// Where a file names no strategy, ELK takes this one.
pub(super) const BRANDES_KOEPF: Need = Need::Group("placement is BRANDES_KOEPF or not stated", |group| {
    matches!(group.placement_strategy(), PlacementStrategy::BrandesKoepf | PlacementStrategy::Straightening)
});
pub(super) const LINEAR_SEGMENTS: Need = Need::Group("placement is LINEAR_SEGMENTS", |group| {
    group.placement_strategy() == PlacementStrategy::LinearSegments
});
pub(super) const NETWORK_SIMPLEX: Need = Need::Group("placement is NETWORK_SIMPLEX", |group| {
    group.placement_strategy() == PlacementStrategy::NetworkSimplex
});

/// Whether the children of some group are not all joined by the edges among themselves.
fn has_unconnected_parts(graph: &Graph) -> bool {
    let mut neighbors = vec![Vec::new(); graph.nodes().len()];
    for (source, target) in graph.edges().flat_map(|edge| graph[edge].routes()) {
        let (source, target) = (graph.node_of(source), graph.node_of(target));
        if graph[source].parent() == graph[target].parent() {
            neighbors[source.index()].push(target);
            neighbors[target.index()].push(source);
        }
    }
    let mut waiting: Vec<NodeId> = graph.nodes().filter_map(|node| graph[node].children().first().copied()).collect();
    let mut is_reached = vec![false; neighbors.len()];
    while let Some(node) = waiting.pop() {
        is_reached[node.index()] = true;
        waiting.append(&mut neighbors[node.index()]);
    }
    graph.nodes().any(|node| node != graph.root() && !is_reached[node.index()])
}
