//! The options that hold inside each group.

use std::borrow::Cow;

use tierline_graph::{
    Algorithm, Compaction, CrossingStrategy, Direction, Graph, LayeringStrategy, LayoutOptions, NodeId, Spacing,
};

use super::climb;
use crate::Clearance;
use crate::direction::Flow;

/// The inside of one group, or of the root.
pub(crate) struct Level {
    pub group: NodeId,
    /// With all that is inherited.
    pub options: LayoutOptions,
    pub spacing: Spacing,
    pub clearance: Clearance,
    pub flow: Flow,
    /// Whether the user can tell from the options which layer a node is in, so that layers must stay visible.
    pub columns: bool,
    /// Whether rules on layers or order hold among the children, which then need layers of their own.
    pub ruled: bool,
}

pub(crate) struct Levels {
    /// Parents before children.
    levels: Vec<Level>,
    index: Vec<Option<u32>>,
}

impl Levels {
    pub(super) fn new(graph: &Graph, warnings: &mut Vec<String>) -> Self {
        let mut is_group: Vec<bool> = graph.nodes().map(|node| !graph[node].children().is_empty()).collect();
        is_group[graph.root().index()] = true;
        for edge in graph.edges().filter(|&edge| graph[edge].options().inside_self_loop() && graph.is_inside_loop(edge))
        {
            is_group[graph.container(edge).index()] = true;
        }
        let mut all = Self { levels: Vec::new(), index: vec![None; is_group.len()] };
        let mut is_met = None;
        for group in graph.nodes().filter(|node| is_group[node.index()]) {
            let own = graph[group].layout();
            let mut options =
                graph[group].parent().map_or_else(|| own.clone(), |parent| own.inherit(&all.of(parent).options));
            let around = graph[group].parent().map_or(Algorithm::Layered, |parent| all.of(parent).options.algorithm());
            let name = if around == Algorithm::Layered { "layered" } else { "orthogonal" };
            if options.algorithm() == Algorithm::Route {
                warnings.push(format!(
                    "{} is drawn by the {name} algorithm, because only the root can be routed alone",
                    graph.describe(group)
                ));
                options.set_algorithm(around);
            }
            if options.algorithm() != around && is_met.get_or_insert_with(|| met_from_inside(graph))[group.index()] {
                warnings.push(format!(
                    "{} is drawn by the {name} algorithm, because edges meet its border from inside",
                    graph.describe(group)
                ));
                options.set_algorithm(around);
            }
            all.index[group.index()] = Some(all.levels.len() as u32);
            all.levels.push(Level::new(group, options));
        }
        all
    }

    pub(crate) fn all(&self) -> &[Level] {
        &self.levels
    }

    pub(crate) fn is_group(&self, node: NodeId) -> bool {
        self.index[node.index()].is_some()
    }

    /// The position of a group in [`all`](Self::all).
    pub(crate) fn index(&self, group: NodeId) -> usize {
        self.index[group.index()].unwrap_or(0) as usize
    }

    pub(crate) fn of(&self, group: NodeId) -> &Level {
        &self.levels[self.index(group)]
    }

    pub(super) fn mark_ruled(&mut self, group: NodeId) {
        let index = self.index(group);
        (self.levels[index].ruled, self.levels[index].columns) = (true, true);
    }

    /// The level that `node` stands in. The root stands in its own.
    pub(crate) fn around(&self, graph: &Graph, node: NodeId) -> &Level {
        self.of(graph[node].parent().unwrap_or(node))
    }

    /// The spacings that hold for `node` itself.
    pub(crate) fn spacing_for(&self, graph: &Graph, node: NodeId) -> Cow<'_, Spacing> {
        let shared = &self.around(graph, node).spacing;
        graph[node].options().individual_spacing().map_or(Cow::Borrowed(shared), |mut own| {
            own.fill_from(shared);
            Cow::Owned(own)
        })
    }
}

/// By node: whether an edge passes its border or ends on it from inside.
fn met_from_inside(graph: &Graph) -> Vec<bool> {
    let mut is_met = vec![false; graph.nodes().len()];
    for edge in graph.edges() {
        for nodes in graph[edge].routes().map(|(source, target)| [source, target].map(|end| graph.node_of(end))) {
            let group = graph.common_ancestor(nodes[0], nodes[1]);
            is_met[group.index()] |= nodes.contains(&group) && (nodes[0] != nodes[1] || graph.container(edge) == group);
            nodes
                .into_iter()
                .flat_map(|node| climb(graph, node, group).skip(1))
                .for_each(|passed| is_met[passed.index()] = true);
        }
    }
    is_met
}

impl Level {
    pub(crate) fn is_orthogonal(&self) -> bool {
        self.options.algorithm() == Algorithm::Orthogonal
    }

    fn new(group: NodeId, options: LayoutOptions) -> Self {
        let ruled = options.layering_strategy() == LayeringStrategy::Interactive
            || matches!(options.crossing_strategy(), CrossingStrategy::Interactive | CrossingStrategy::None)
            || options.force_node_model_order()
            || options.semi_interactive();
        let shows_layers = ruled || options.layering_strategy() != LayeringStrategy::NetworkSimplex;
        let columns = options.wrapping()
            || options.compaction() == Compaction::Columns
            || (options.compaction() == Compaction::EdgeLength && shows_layers);
        let spacing = options.spacing();
        let flow = Flow(if options.algorithm() == Algorithm::Layered { options.direction() } else { Direction::Right });
        Self { group, clearance: Clearance::of(&spacing), spacing, flow, columns, ruled, options }
    }
}
