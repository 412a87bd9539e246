//! The options that hold inside each group.

use std::borrow::Cow;

use tierline_graph::{
    Algorithm, Compaction, CrossingStrategy, CycleStrategy, Direction, EdgeRouting, Graph, LayerConstraint,
    LayeringStrategy, LayoutOptions, NodeId, Spacing,
};
use tierline_stages::Clearance;

use super::routes::climb;
use crate::direction::Flow;
use crate::method::{Algorithms, Choice, Method};
use crate::pools::Pools;

/// The inside of one group, or of the root.
pub struct Level {
    pub group: NodeId,
    pub method: &'static Method,
    /// With all that is inherited.
    pub options: LayoutOptions,
    pub spacing: Spacing,
    pub clearance: Clearance,
    pub flow: Flow,
    /// The way that edges point, which chooses the sides of free ports and of gates. A tree has one too, although it is
    /// not laid out in the flow.
    pub heading: Option<Flow>,
    /// Whether the user can tell from the options which layer a node is in, so that layers must stay visible.
    pub columns: bool,
    /// Whether rules on layers or order hold among the children, which then need layers of their own.
    pub has_rules: bool,
    /// Whether its children lie in lanes.
    pub has_lanes: bool,
}

pub struct Levels {
    /// Parents before children.
    levels: Vec<Level>,
    index: Vec<Option<u32>>,
}

impl Levels {
    /// Also returns the algorithm of each level. That of the `cramped` groups is the layered one, whatever they state.
    pub fn new<'a>(
        graph: &Graph,
        pools: &Pools<'_>,
        algorithms: Algorithms<'a>,
        keeps_gates: bool,
        cramped: &[NodeId],
        warnings: &mut Vec<String>,
    ) -> (Self, Vec<Choice<'a>>) {
        let mut is_group: Vec<bool> = graph.nodes().map(|node| !graph[node].children().is_empty()).collect();
        is_group[graph.root().index()] = true;
        for edge in graph.edges().filter(|&edge| graph[edge].options().inside_self_loop() && graph.is_inside_loop(edge))
        {
            is_group[graph.container(edge).index()] = true;
        }
        let mut all = Self { levels: Vec::new(), index: vec![None; is_group.len()] };
        let (mut choices, mut is_met, mut has_inner_edges) = (Vec::<Choice<'a>>::new(), None, None);
        let (mut has_rules, mut is_own, thicknesses) = (None, Vec::new(), thickest_edges(graph));
        for group in graph.nodes().filter(|node| is_group[node.index()]) {
            let (own, parent) = (graph[group].layout(), graph[group].parent());
            let mut options = parent.map_or_else(|| own.clone(), |parent| own.inherit(&all.of(parent).options));
            let (own_choice, outer) = ((algorithms.own)(group), parent.map(|parent| all.index(parent)));
            let is_handed_down =
                |&outer: &usize| is_own[outer] || !all.levels[outer].options.algorithm().only_arranges();
            let around =
                outer.filter(is_handed_down).map_or_else(|| (algorithms.stock)(Algorithm::Layered), |at| choices[at]);
            is_own
                .push(own_choice.is_some() || (own.stated_algorithm().is_none() && outer.is_some_and(|at| is_own[at])));
            let mut overrule = |reason: &str| {
                let (group, name) = (graph.describe(group), around.algorithm.name());
                warnings.push(format!("{group} is drawn by the {name} algorithm, because {reason}"));
                around
            };
            let mut choice = own_choice.unwrap_or_else(|| match own.stated_algorithm() {
                Some(Algorithm::Route) => overrule("only the root can be routed alone"),
                Some(stated) => (algorithms.stock)(stated),
                None => around,
            });
            if !keeps_gates
                && choice.method.yields_to(around.method)
                && is_met.get_or_insert_with(|| met_from_inside(graph))[group.index()]
            {
                choice = overrule("edges meet its border from inside, and the strategies may move its ports");
            }
            if cramped.contains(&group) {
                warnings.push(format!(
                    "{} is drawn by the layered algorithm, because {} leaves no room for all its edges",
                    graph.describe(group),
                    choice.algorithm.name()
                ));
                choice = (algorithms.stock)(Algorithm::Layered);
            }
            if let Some(outer) = parent.map(|parent| all.of(parent).options.direction())
                && parent.is_some_and(|parent| all.of(parent).method.has_layers == choice.method.has_layers)
                && Flow(outer).is_vertical() != Flow(options.direction()).is_vertical()
                && !has_inner_edges.get_or_insert_with(|| joins_children(graph))[group.index()]
                && is_met.get_or_insert_with(|| met_from_inside(graph))[group.index()]
                && !options.partitioning()
                && pools.is_empty()
                && !has_rules.get_or_insert_with(|| binds_children(graph))[group.index()]
            {
                // Without edges among them, the children line up along the stated direction by sharing a layer outside.
                options.set_direction(outer);
                if !options.separate_components() {
                    // They are not packed, so the spacings apply to them. Those refer to the stated direction, so the
                    // two are swapped.
                    let spacing = options.spacing();
                    options
                        .spacing_mut()
                        .set_node_node(spacing.node_node_between_layers())
                        .set_node_node_between_layers(spacing.node_node());
                }
            }
            if choice.method.has_layers && options.interactive() && has_telling_positions(graph, group) {
                follow_positions(&mut options);
            }
            if let Some(&thickness) = thicknesses.get(group.index()).filter(|&&thickness| thickness > 1.0) {
                make_room_for(thickness, &mut options);
            }
            all.index[group.index()] = Some(all.levels.len() as u32);
            all.levels.push(Level::new(group, choice.method, options, pools.is_host(group)));
            choices.push(choice);
        }
        (all, choices)
    }

    pub fn all(&self) -> &[Level] {
        &self.levels
    }

    pub fn is_group(&self, node: NodeId) -> bool {
        self.index[node.index()].is_some()
    }

    /// The position of a group in [`all`](Self::all).
    pub fn index(&self, group: NodeId) -> usize {
        self.index[group.index()].unwrap_or(0) as usize
    }

    pub fn of(&self, group: NodeId) -> &Level {
        &self.levels[self.index(group)]
    }

    pub fn mark_as_having_rules(&mut self, group: NodeId) {
        let index = self.index(group);
        (self.levels[index].has_rules, self.levels[index].columns) = (true, true);
    }

    /// Has the nodes of each layer in `group` line up, so that edges can join them directly.
    pub(crate) fn keep_columns(&mut self, group: NodeId) {
        let index = self.index(group);
        self.levels[index].columns = true;
    }

    /// The level that `node` stands in. The root stands in its own.
    pub fn around(&self, graph: &Graph, node: NodeId) -> &Level {
        self.of(graph[node].parent().unwrap_or(node))
    }

    /// The spacings that hold for `node` itself.
    pub fn spacing_for(&self, graph: &Graph, node: NodeId) -> Cow<'_, Spacing> {
        let shared = &self.around(graph, node).spacing;
        graph[node].options().individual_spacing().map_or(Cow::Borrowed(shared), |mut own| {
            own.fill_from(shared);
            Cow::Owned(own)
        })
    }
}

/// Whether all children of `group` have positions, and those are not all equal.
fn has_telling_positions(graph: &Graph, group: NodeId) -> bool {
    let mut positions = graph[group].children().iter().map(|&child| graph[child].position());
    let first = positions.clone().next().flatten();
    positions.clone().all(|position| position.is_some()) && positions.any(|position| position != first)
}

fn follow_positions(options: &mut LayoutOptions) {
    let mut interactive = LayoutOptions::default();
    interactive
        .set_cycle_strategy(CycleStrategy::Interactive)
        .set_layering_strategy(LayeringStrategy::Interactive)
        .set_crossing_strategy(CrossingStrategy::Interactive);
    options.fill_from(&interactive);
}

/// By node: the thickness of the thickest edge that runs in it. Empty if no edge is thick.
fn thickest_edges(graph: &Graph) -> Vec<f64> {
    let mut thickest = Vec::new();
    for edge in graph.edges().filter(|&edge| graph[edge].options().thickness() > 1.0) {
        thickest.resize(graph.nodes().len(), 1.0);
        let container = graph.container(edge);
        let ends = graph[edge].sources().iter().chain(graph[edge].targets());
        for group in ends.flat_map(|&end| climb(graph, graph.node_of(end), container).skip(1)).chain([container]) {
            thickest[group.index()] = graph[edge].options().thickness().max(thickest[group.index()]);
        }
    }
    thickest
}

/// Widens the spacings of edges, so that they hold beside lines of that `thickness`.
fn make_room_for(thickness: f64, options: &mut LayoutOptions) {
    let (old, half) = (options.spacing(), (thickness - 1.0) / 2.0);
    options
        .spacing_mut()
        .set_edge_edge(old.edge_edge() + 2.0 * half)
        .set_edge_edge_between_layers(old.edge_edge_between_layers() + 2.0 * half)
        .set_edge_node(old.edge_node() + half)
        .set_edge_node_between_layers(old.edge_node_between_layers() + half)
        .set_edge_label(old.edge_label() + half);
}

/// By node: whether an edge runs inside it, or a port is on it.
fn joins_children(graph: &Graph) -> Vec<bool> {
    let mut has_edges: Vec<bool> = graph.nodes().map(|node| !graph[node].ports().is_empty()).collect();
    for (source, target) in graph.edges().flat_map(|edge| graph[edge].routes()) {
        let inside = graph.common_ancestor(graph.node_of(source), graph.node_of(target));
        for group in climb(graph, inside, graph.root()) {
            if std::mem::replace(&mut has_edges[group.index()], true) && graph[group].ports().is_empty() {
                break;
            }
        }
    }
    has_edges
}

/// By node: whether an edge passes its border or ends on it from inside.
fn met_from_inside(graph: &Graph) -> Vec<bool> {
    let mut is_met = vec![false; graph.nodes().len()];
    for edge in graph.edges() {
        for nodes in graph[edge].routes().map(|(source, target)| [source, target].map(|end| graph.node_of(end))) {
            let group = graph.common_ancestor(nodes[0], nodes[1]);
            is_met[group.index()] |= nodes.contains(&group) && (nodes[0] != nodes[1] || graph.container(edge) == group);
            for passed in nodes.into_iter().flat_map(|node| climb(graph, node, group).skip(1)) {
                is_met[passed.index()] = true;
            }
        }
    }
    is_met
}

impl Level {
    /// Whether an edge may join two nodes of one layer that lie in different groups. It may not if orthogonal edges are
    /// merged: the shared line could lead the other edges into those groups.
    pub fn may_cross_borders_in_row(&self) -> bool {
        !(self.options.merge_edges() && self.options.edge_routing() == EdgeRouting::Orthogonal)
    }

    /// The heading, or else the flow.
    pub fn course(&self) -> Flow {
        self.heading.unwrap_or(self.flow)
    }

    fn new(group: NodeId, method: &'static Method, options: LayoutOptions, has_lanes: bool) -> Self {
        let has_rules = options.layering_strategy() == LayeringStrategy::Interactive
            || matches!(options.crossing_strategy(), CrossingStrategy::Interactive | CrossingStrategy::None)
            || options.force_node_model_order()
            || options.semi_interactive();
        let shows_layers = has_rules || options.layering_strategy() != LayeringStrategy::NetworkSimplex;
        let columns = has_lanes
            || options.wrapping()
            || options.compaction() == Compaction::Columns
            || (options.compaction() == Compaction::EdgeLength && shows_layers);
        let spacing = options.spacing();
        let flow = Flow(if method.has_layers { options.direction() } else { Direction::Right });
        let heading = (method.has_layers || options.algorithm() == Algorithm::Tree).then(|| Flow(options.direction()));
        Self {
            group,
            method,
            clearance: Clearance::of(&spacing),
            spacing,
            flow,
            heading,
            columns,
            has_rules,
            has_lanes,
            options,
        }
    }
}

/// By node: whether a constraint speaks of the layers or the order of its children.
fn binds_children(graph: &Graph) -> Vec<bool> {
    let named = graph.constraints().iter().flat_map(|constraint| constraint.nodes()).copied();
    let banded = graph.nodes().filter(|&node| graph[node].options().layer_constraint() != LayerConstraint::None);
    let mut binds = vec![false; graph.nodes().len()];
    for parent in named.chain(banded).filter_map(|node| graph[node].parent()) {
        binds[parent.index()] = true;
    }
    binds
}
