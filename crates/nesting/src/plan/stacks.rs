//! Finds the nodes that face each other by ports on the sides across the flow. They form *stacks*: rows of neighbours
//! within one layer. Linear but for a sort.
//!
//! Two nodes are neighbours if an edge joins the bottom of one to the top of the other, or if edges from those sides
//! meet at a third node. If that is only a small junction, it stands on the line between the two.

use tierline_graph::{Constraint, End, Graph, LayeringStrategy, NodeId, Side};
use tierline_stages::{LeanSort, UnionFind};

use super::{Levels, Route, Routes, Rules, stated_side};
use crate::pools::Pools;

/// A node without ports that is no larger than this is a junction.
const LARGEST_JUNCTION: f64 = 20.0;

/// Two neighbours of a stack. Arrays hold the upper, then the lower.
#[derive(Clone, Copy, Debug)]
pub struct Joint {
    pub nodes: [NodeId; 2],
    /// The ends that are to be in line, each as a route and one of its ends. If the route is the same, it is straight.
    pub ends: [(usize, usize); 2],
}

impl Joint {
    pub fn is_straight(&self) -> bool {
        self.ends[0].0 == self.ends[1].0
    }
}

/// The vectors are empty if there are no stacks.
#[derive(Default)]
pub struct Stacks {
    /// By node: its joints with the node above and below.
    joints: Vec<[Option<Joint>; 2]>,
    /// By route that is a straight line in a stack: the side at which it meets its source.
    straight: Vec<Option<Side>>,
}

/// A route from a port on the top or bottom of a node to a `third` node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Meeting {
    third: NodeId,
    is_on_top: bool,
    route: usize,
    /// The end of the route at the port.
    end: usize,
}

struct Finder<'a> {
    graph: &'a Graph,
    pools: &'a Pools<'a>,
    levels: &'a Levels,
    rules: &'a Rules,
    routes: &'a Routes,
    /// By node: whether an order constraint names it.
    is_ordered: Vec<bool>,
    sets: UnionFind,
    stacks: Stacks,
}

impl Stacks {
    /// Also makes the nodes of each stack one class of `rules`.
    pub(crate) fn new(
        graph: &Graph,
        pools: &Pools<'_>,
        levels: &mut Levels,
        rules: &mut Rules,
        routes: &Routes,
    ) -> Self {
        let is_across = |route: &Route| (0..2).any(|end| side_across(graph, levels, route, end).is_some());
        let is_between_leaves = |route: &Route| {
            route.is_ordinary()
                && route.tops == route.nodes.map(Some)
                && route.nodes.iter().all(|&node| !levels.is_group(node) && !pools.is_lane(node))
                && graph[route.edge].routes().count() == 1
                && graph[route.edge].options().min_layers() <= 1
        };
        let candidates = (0..routes.all.len()).filter(|_| graph.ports().len() > 0);
        let candidates: Vec<usize> =
            candidates.filter(|&at| is_across(&routes.all[at]) && is_between_leaves(&routes.all[at])).collect();
        if candidates.is_empty() {
            return Self::default();
        }
        let count = graph.nodes().len();
        let mut is_ordered = vec![false; count];
        let orders = graph.constraints().iter().filter(|rule| matches!(rule, Constraint::Order(_)));
        for node in orders.flat_map(Constraint::nodes) {
            is_ordered[node.index()] = true;
        }
        let stacks = Self { joints: vec![[None; 2]; count], straight: vec![None; routes.all.len()] };
        let mut finder =
            Finder { graph, pools, levels, rules, routes, is_ordered, sets: UnionFind::new(count), stacks };
        finder.join_chains(&candidates);
        finder.join_couples(&candidates);
        let Finder { mut sets, stacks, .. } = finder;
        for node in graph.nodes().filter(|node| stacks.joints[node.index()].iter().any(Option::is_some)) {
            if !std::mem::replace(&mut rules.named[node.index()], true) {
                rules.class[node.index()] = NodeId::from_index(sets.find(node.index()));
            }
            levels.mark_as_having_rules(graph[node].parent().unwrap_or(node));
        }
        stacks
    }

    /// The joints of `node` with its neighbours above and below.
    pub fn joints(&self, node: NodeId) -> [Option<Joint>; 2] {
        self.joints.get(node.index()).copied().unwrap_or_default()
    }

    pub fn is_empty(&self) -> bool {
        self.joints.is_empty()
    }

    /// If `route` is a straight line in a stack, the side in the flow at which it meets its node at `end`.
    pub fn side_of_straight(&self, route: usize, end: usize) -> Option<Side> {
        let side = (*self.straight.get(route)?)?;
        Some(if end == 0 { side } else { side.opposite() })
    }
}

/// The side of the port at one `end` of `route`, in the flow, if it is held on the top or bottom.
fn side_across(graph: &Graph, levels: &Levels, route: &Route, end: usize) -> Option<Side> {
    let (End::Port(port), level) = (route.ends[end], levels.of(route.group)) else { return None };
    let side = level.flow.side_to_flow(stated_side(graph, port)?);
    (side.is_horizontal() && level.method.has_layers).then_some(side)
}

impl Finder<'_> {
    fn side(&self, route: usize, end: usize) -> Option<Side> {
        side_across(self.graph, self.levels, &self.routes.all[route], end)
    }

    fn join_chains(&mut self, candidates: &[usize]) {
        for &route in candidates {
            let upper = match [0, 1].map(|end| self.side(route, end)) {
                [Some(Side::South), Some(Side::North)] => 0,
                [Some(Side::North), Some(Side::South)] => 1,
                _ => continue,
            };
            let joint = self.joint([(route, upper), (route, 1 - upper)]);
            if self.may_join(&joint) {
                self.join(joint);
            }
        }
    }

    fn join_couples(&mut self, candidates: &[usize]) {
        let mut meetings: Vec<Meeting> = Vec::new();
        for (&route, end) in candidates.iter().flat_map(|route| [(route, 0), (route, 1)]) {
            if let (Some(side), None) = (self.side(route, end), self.side(route, 1 - end)) {
                let third = self.routes.all[route].nodes[1 - end];
                meetings.push(Meeting { third, is_on_top: side == Side::North, route, end });
            }
        }
        meetings.lean_sort_unstable();
        let mut has_others = vec![false; self.is_ordered.len()];
        for node in self.routes.all.iter().filter(|route| !route.is_ordinary()).flat_map(|route| route.nodes) {
            has_others[node.index()] = true;
        }
        for meeting in meetings.chunk_by(|a, b| a.third == b.third) {
            let third = &self.graph[meeting[0].third];
            let is_junction = third.size().width.max(third.size().height) <= LARGEST_JUNCTION
                && third.ports().is_empty()
                && !third.options().is_resizable()
                && !has_others[meeting[0].third.index()];
            // Two nodes are stacked if their edges lead to the third. Edges that lead from the third to them count only
            // if it is a junction.
            let ends = meeting.iter().filter(|one| is_junction || one.end == 0);
            let first = |is_on_top: bool| ends.clone().find(|one| one.is_on_top == is_on_top);
            let (Some(upper), Some(lower)) = (first(false), first(true)) else { continue };
            let [upper, lower] = [upper, lower].map(|one| (one.route, one.end));
            let couple = self.joint([upper, lower]);
            let halves =
                [[upper, (upper.0, 1 - upper.1)], [(lower.0, 1 - lower.1), lower]].map(|ends| self.joint(ends));
            let is_apart = self.sets.find(couple.nodes[0].index()) != self.sets.find(couple.nodes[1].index());
            if is_junction && is_apart && halves.iter().all(|half| self.may_join(half)) {
                for half in halves {
                    self.join(half);
                }
            } else if (upper.1, lower.1) == (0, 0) && self.may_join(&couple) {
                self.join(couple);
            }
        }
    }

    fn joint(&self, ends: [(usize, usize); 2]) -> Joint {
        Joint { nodes: ends.map(|(route, end)| self.routes.all[route].nodes[end]), ends }
    }

    /// The user's own rules on layers and order come first.
    fn may_join(&mut self, joint: &Joint) -> bool {
        let ([upper, lower], rules) = (joint.nodes.map(NodeId::index), self.rules);
        let options = &self.levels.around(self.graph, joint.nodes[0]).options;
        let may_level = options.level_facing_ports()
            && options.layering_strategy() != LayeringStrategy::Interactive
            && !(rules.named[upper] || rules.named[lower])
            && rules.partition[upper] == rules.partition[lower];
        (may_level || rules.class[upper] == rules.class[lower])
            && !(options.force_node_model_order() || self.is_ordered[upper] || self.is_ordered[lower])
            && self.pools.lane_of(joint.nodes[0]) == self.pools.lane_of(joint.nodes[1])
            && self.stacks.joints[upper][1].is_none()
            && self.stacks.joints[lower][0].is_none()
            && self.sets.find(upper) != self.sets.find(lower)
    }

    fn join(&mut self, joint: Joint) {
        let [upper, lower] = joint.nodes.map(NodeId::index);
        self.sets.join(upper, lower);
        (self.stacks.joints[upper][1], self.stacks.joints[lower][0]) = (Some(joint), Some(joint));
        if joint.is_straight() {
            let (route, upper_end) = joint.ends[0];
            self.stacks.straight[route] = Some(if upper_end == 0 { Side::South } else { Side::North });
        }
    }
}
