//! Finds the connected parts inside each group, and decides which groups are open.

use tierline_graph::{Align, Graph, Nesting, NodeId, PortConstraints};
use tierline_stages::{Buckets, UnionFind};

use super::routes::climb;
use super::sides::stated_side;
use super::{Endpoints, Level, Levels, RouteKind, Routes, Rules};
use crate::arranged::is_held;
use crate::crossings::is_worth_sweeping;
use crate::guide::Guide;
use crate::method::{Choice, OpenGroups};

/// The connected parts among the children of each group. A part is *tied* if an edge joins it to the group's
/// border; the others are laid out on their own and packed.
pub struct Components {
    /// By node: the first node of its part.
    pub leader: Vec<NodeId>,
    /// By leader.
    tied: Vec<bool>,
    /// By group: whether any edge meets its border from inside.
    pub framed: Vec<bool>,
    /// By level: the children at which edges meet the border, and whether they come from the west.
    contacts: Buckets<(NodeId, bool)>,
}

impl Components {
    pub fn new(
        graph: &Graph,
        guide: Option<&Guide>,
        levels: &Levels,
        choices: &[Choice<'_>],
        rules: &Rules,
        routes: &Routes,
    ) -> Self {
        let count = graph.nodes().len();
        let (mut sets, mut framed, mut contacts) = (UnionFind::new(count), vec![false; count], Vec::new());
        for route in routes.ordinary() {
            if let [Some(source), Some(target)] = route.tops {
                sets.join(source.index(), target.index());
            } else {
                framed[route.group.index()] = true;
            }
            for end in 0..2 {
                let meets_border = |&node: &NodeId| Some(node) != route.tops[end] || route.tops[1 - end].is_none();
                let from_west = (end == 1) != route.reversed;
                contacts
                    .extend(climb(graph, route.nodes[end], route.group).filter(meets_border).map(|n| (n, from_west)));
            }
        }
        for &nodes in &rules.layer_sets.across {
            let group = graph.common_ancestor(nodes[0], nodes[1]);
            let tops = nodes.map(|node| climb(graph, node, group).last().unwrap_or(node));
            sets.join(tops[0].index(), tops[1].index());
            let inner =
                nodes.into_iter().flat_map(|node| climb(graph, node, group)).filter(|node| !tops.contains(node));
            contacts.extend(inner.map(|node| (node, true)));
        }
        for (node, class) in rules.class.iter().enumerate() {
            sets.join(node, class.index());
        }
        let mut join_all = |nodes: &mut dyn Iterator<Item = &NodeId>| {
            nodes.reduce(|first, node| {
                sets.join(first.index(), node.index());
                first
            });
        };
        for constraint in graph.constraints() {
            join_all(&mut constraint.nodes().iter());
        }
        let is_whole = |level: &&Level| {
            let (algorithm, children) = (level.options.algorithm(), graph[level.group].children());
            let guide = guide.filter(|guide| guide.keeps_coordinates && !algorithm.only_arranges());
            let is_known = |&child: &NodeId| guide.is_some_and(|guide| guide.area(child, level.flow).is_some());
            !level.options.separate_components()
                || choices[levels.index(level.group)].algorithm.takes_unconnected_parts()
                || level.options.partitioning()
                || level.has_lanes
                || (algorithm.is_force_directed() && children.iter().any(|&child| is_held(graph, child)))
                || children.iter().filter(|child| is_known(child)).nth(1).is_some()
        };
        for level in levels.all().iter().filter(is_whole) {
            join_all(&mut graph[level.group].children().iter().filter(|child| !routes.attached[child.index()]));
        }
        let parent = |node: NodeId| graph[node].parent().unwrap_or(node);
        let leader: Vec<NodeId> = (0..count).map(|node| NodeId::from_index(sets.find(node))).collect();
        let mut tied = vec![false; count];
        for &(node, _) in &contacts {
            (tied[leader[node.index()].index()], framed[parent(node).index()]) = (true, true);
        }
        let by_level = contacts.iter().map(|&contact| (levels.index(parent(contact.0)), contact));
        Self { leader, tied, framed, contacts: Buckets::new(levels.all().len(), by_level) }
    }

    pub fn is_tied(&self, node: NodeId) -> bool {
        self.tied[self.leader[node.index()].index()]
    }

    /// Has `children`, which are all those of one group, laid out together with its border.
    pub(crate) fn tie_all(&mut self, children: &[NodeId]) {
        for child in children {
            self.tied[child.index()] = true;
        }
    }

    /// Packed parts go along a group's bottom side. So where edges pass through that side, all children are tied to the
    /// border and none is packed.
    pub fn tie_beside_stems(&mut self, graph: &Graph, levels: &Levels, endpoints: &Endpoints) {
        for level in levels.all().iter().filter(|level| self.framed[level.group.index()] && level.method.has_layers) {
            let bottom = level.flow.side_to_drawing(tierline_graph::Side::South);
            if endpoints.of(level.group).iter().any(|&id| endpoints.all[id].inner && endpoints.all[id].side == bottom) {
                for child in graph[level.group].children() {
                    self.tied[child.index()] = true;
                }
            }
        }
    }
}

pub(crate) fn choose_open_groups(
    graph: &Graph,
    levels: &Levels,
    rules: &Rules,
    routes: &Routes,
    components: &Components,
    ranks: &[u32],
    keeps_gates: bool,
) -> Vec<bool> {
    let mut open = vec![false; graph.nodes().len()];
    for (index, level) in levels.all().iter().enumerate().skip(1) {
        let group = level.group;
        let around = levels.around(graph, group);
        let inner_routes = routes.by_level[index].iter().map(|&route| &routes.all[route as usize]);
        let is_swept = || {
            let arcs = inner_routes.filter_map(|route| route.tops[0].zip(route.tops[1]));
            is_worth_sweeping(
                graph[group].children(),
                ranks,
                arcs,
                &components.contacts[index],
                level.options.sweepiness(),
            )
        };
        open[group.index()] = components.framed[group.index()]
            && !rules.named[group.index()]
            && fits_a_shared_run(graph, level, around)
            && (level.options.nesting() != Nesting::Local || is_swept());
    }
    for route in routes.all.iter().filter(|route| route.kind == RouteKind::Loop) {
        open[route.group.index()] = false;
    }
    for level in levels.all().iter().skip(1).filter(|level| level.method.open_groups == OpenGroups::Alike) {
        let is_alike = levels.around(graph, level.group).method.open_groups == OpenGroups::Alike;
        let needs_frame = !is_alike || has_placed_ports(graph, level.group);
        open[level.group.index()] = components.framed[level.group.index()] && !(needs_frame && keeps_gates);
    }
    open
}

/// Whether `group` has ports at given positions, to which only the frame of a closed group can lead edges.
fn has_placed_ports(graph: &Graph, group: NodeId) -> bool {
    !graph[group].ports().is_empty() && graph[group].options().port_constraints() >= PortConstraints::FixedRatio
}

/// Whether a group can be open. It must follow its parent's direction and strategies, be no larger than its content
/// needs, and have ports only on the sides at which edges arrive and leave anyway.
fn fits_a_shared_run(graph: &Graph, level: &Level, around: &Level) -> bool {
    let (node, options) = (&graph[level.group], &level.options);
    let is_on_long_side =
        |&port: &_| stated_side(graph, port).is_some_and(|side| level.flow.side_to_flow(side).is_horizontal());
    [level, around].iter().all(|level| level.method.open_groups == OpenGroups::Compatible)
        && options.runs_like(&around.options)
        && !level.has_lanes
        && !options.wrapping()
        && !around.options.wrapping()
        && (options.content_horizontal(), options.content_vertical()) == (Align::Start, Align::Start)
        && !node.children().is_empty()
        && !has_spare_room(graph, level)
        && !has_placed_ports(graph, level.group)
        && !node.ports().iter().any(is_on_long_side)
}

/// Whether the group's minimum size exceeds what one of its labels or plain children takes with the padding.
fn has_spare_room(graph: &Graph, level: &Level) -> bool {
    let (node, padding) = (&graph[level.group], level.options.padding());
    let children = node.children().iter().map(|&child| &graph[child]);
    let plain = children.filter(|child| child.children().is_empty() && !child.options().is_resizable());
    let sizes = plain.map(|child| child.size()).chain(node.labels().iter().map(|&label| graph[label].size()));
    let minimum = node.options().minimum_size();
    node.options().fit_minimum()
        && (sizes.clone().all(|size| size.width + padding.left + padding.right < minimum.width)
            || sizes.clone().all(|size| size.height + padding.top + padding.bottom < minimum.height))
}
