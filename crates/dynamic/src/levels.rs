//! The options that hold inside each group, which is called a *level*, with their distances given by x and y axis.
//! Linear.

use tierline_graph::{
    Algorithm, Align, CrossingStrategy, Direction, EdgeRouting, Graph, Lanes, LayerConstraint, LayeringStrategy,
    LayoutOptions, NodeId, PortConstraints,
};

use crate::frame::Pair;

pub(crate) struct Level {
    /// With all that is inherited.
    pub options: LayoutOptions,
    /// The axis and the sign of the direction, if edges have one.
    pub flow: Option<(usize, f64)>,
    pub node_gap: Pair,
    /// Between a line and a node or another line.
    pub line_gap: Pair,
    /// Left and top, then right and bottom.
    pub padding: [Pair; 2],
    /// Whether rules hold among the children that only the phases know how to keep, such as partitions or wrapping.
    pub has_layer_rules: bool,
    pub has_pinned_nodes: bool,
}

pub(crate) struct Levels {
    all: Vec<Level>,
    /// By node: its own level, or for a leaf its parent's.
    index: Vec<u32>,
    /// Whether the graph has lanes. Only the phases keep those in shape, so nothing is mended and no node is pinned.
    pub has_lanes: bool,
}

impl Levels {
    pub(crate) fn new(graph: &Graph) -> Self {
        let has_lanes = !Lanes::new(graph).is_empty();
        let mut levels = Self { all: Vec::new(), index: Vec::with_capacity(graph.nodes().len()), has_lanes };
        for node in graph.nodes() {
            let around = graph[node].parent().map(|parent| levels.index[parent.index()]);
            if let Some(level) = around.map(|index| &mut levels.all[index as usize]) {
                level.has_pinned_nodes |= is_pinned(graph, node) && !has_lanes;
                level.has_layer_rules |= graph[node].options().layer_constraint() != LayerConstraint::None;
            }
            let own = around.filter(|_| graph[node].children().is_empty()).unwrap_or_else(|| {
                let options = graph[node].layout();
                let inherited = around.map(|index| options.inherit(&levels.all[index as usize].options));
                levels.all.push(Level::new(inherited.unwrap_or_else(|| options.clone())));
                levels.all.len() as u32 - 1
            });
            levels.index.push(own);
        }
        levels
    }

    pub(crate) fn all(&self) -> &[Level] {
        &self.all
    }

    pub(crate) fn has_pinned_nodes(&self) -> bool {
        self.all.iter().any(|level| level.has_pinned_nodes)
    }

    /// Whether the algorithm is routing alone, which leaves the nodes where the user placed them.
    pub(crate) fn is_only_routed(&self) -> bool {
        self.all.iter().any(|level| level.options.algorithm() == Algorithm::Route)
    }

    /// The inside of a group, or the surroundings of a leaf.
    pub(crate) fn of(&self, node: NodeId) -> &Level {
        &self.all[self.index[node.index()] as usize]
    }

    pub(crate) fn around(&self, graph: &Graph, node: NodeId) -> &Level {
        self.of(graph[node].parent().unwrap_or(node))
    }
}

pub(crate) fn is_pinned(graph: &Graph, node: NodeId) -> bool {
    graph[node].options().pinned() && graph[node].position().is_some() && node != graph.root()
}

/// Whether `group` has a border that is drawn or has a least size. Only the root may lack one; its box then just
/// encloses the content.
pub(crate) fn has_border(graph: &Graph, group: NodeId) -> bool {
    let node = &graph[group];
    group != graph.root() || !node.labels().is_empty() || !node.ports().is_empty() || node.options().fit_minimum()
}

pub(crate) fn has_scaled_ports(graph: &Graph, node: NodeId) -> bool {
    graph[node].options().port_constraints() == PortConstraints::FixedRatio && !graph[node].ports().is_empty()
}

fn flow_of(direction: Direction) -> (usize, f64) {
    match direction {
        Direction::Right => (0, 1.0),
        Direction::Left => (0, -1.0),
        Direction::Down => (1, 1.0),
        Direction::Up => (1, -1.0),
    }
}

impl Level {
    fn new(options: LayoutOptions) -> Self {
        let flow = (options.algorithm() == Algorithm::Layered).then(|| flow_of(options.direction()));
        let (spacing, padding) = (options.spacing(), options.padding());
        let by_axis = |along: f64, across: f64| match flow {
            Some((0, _)) => [along, across],
            Some(_) => [across, along],
            None => [along.max(across); 2],
        };
        let has_layer_rules = options.partitioning()
            || options.wrapping()
            || options.force_node_model_order()
            || options.semi_interactive()
            || options.layering_strategy() == LayeringStrategy::CoffmanGraham
            || matches!(options.crossing_strategy(), CrossingStrategy::None)
            || (options.content_horizontal(), options.content_vertical()) != (Align::Start, Align::Start);
        Self {
            flow,
            node_gap: by_axis(spacing.node_node_between_layers(), spacing.node_node()),
            line_gap: by_axis(
                spacing.edge_node_between_layers().max(spacing.edge_edge_between_layers()).max(1.0),
                spacing.edge_node().max(spacing.edge_edge()).max(1.0),
            ),
            padding: [[padding.left, padding.top], [padding.right, padding.bottom]],
            has_layer_rules: has_layer_rules && flow.is_some(),
            has_pinned_nodes: false,
            options,
        }
    }

    pub(crate) fn is_curved(&self) -> bool {
        (self.flow.is_some() || self.options.algorithm().only_arranges())
            && self.options.edge_routing() == EdgeRouting::Splines
    }
}
