//! Layer sets: nodes that are to share a layer although they lie in different groups. That can hold only where those
//! groups share their layers with their surroundings and may be entered on any side.

use tierline_graph::{Graph, NodeId};
use tierline_stages::{LeanSort, UnionFind};

use super::stairs::Stairs;
use super::{Band, Level, Levels, Routes, Rules, climb};

/// Pairs of nodes that join all of each set.
#[derive(Default)]
pub struct LayerSets {
    /// These are ordinary constraints.
    pub(crate) siblings: Vec<[NodeId; 2]>,
    pub across: Vec<[NodeId; 2]>,
}

impl LayerSets {
    pub(crate) fn new(graph: &Graph, levels: &Levels, routes: &Routes) -> Self {
        let set = |node: NodeId| graph[node].options().layer_set();
        let is_member =
            |&node: &NodeId| set(node).is_some() && !levels.is_group(node) && !routes.attached[node.index()];
        let mut members: Vec<NodeId> = graph.nodes().filter(is_member).collect();
        members.lean_sort_by_key(|&node| (set(node), graph[node].parent()));
        let pairs = members.windows(2).map(|pair| [pair[0], pair[1]]).filter(|&[a, b]| set(a) == set(b));
        let (siblings, across) = pairs.partition(|&[a, b]| graph[a].parent() == graph[b].parent());
        Self { siblings, across }
    }
}

impl Rules {
    /// Whether `level` may be layered in rows of leaves (see `Stairs`) although it has rules. It may if a layer set
    /// spans groups, and its rules only put leaves into one layer or into an order.
    pub(crate) fn allow_rows(&self, graph: &Graph, levels: &Levels, level: &Level) -> bool {
        let is_simple = |&child: &NodeId| {
            (self.band[child.index()], self.partition[child.index()]) == (Band::Any, None)
                && !(self.named[child.index()] && levels.is_group(child))
        };
        !self.layer_sets.across.is_empty()
            && !level.has_lanes
            && level.may_cross_borders_in_row()
            && graph[level.group].children().iter().all(is_simple)
    }

    /// Joins the classes of layer sets where that can hold, and warns of the others. Returns whether it joined any.
    pub(crate) fn join_across_groups(
        &mut self,
        graph: &Graph,
        levels: &Levels,
        stairs: &Stairs,
        warnings: &mut Vec<String>,
    ) -> bool {
        let (mut sets, mut any) =
            (UnionFind::new(if self.layer_sets.across.is_empty() { 0 } else { self.class.len() }), false);
        for &[a, b] in &self.layer_sets.across {
            let group = graph.common_ancestor(a, b);
            let mut between = [a, b].into_iter().flat_map(|node| climb(graph, node, group).skip(1));
            if stairs.has_rows(levels.index(group)) && between.all(|group| stairs.is_passable(group)) {
                sets.join(self.class[a.index()].index(), self.class[b.index()].index());
                any = true;
            } else {
                let [a, b] = [a, b].map(|node| graph.describe(node));
                warnings.push(format!("{a} and {b} need not share a layer, because their groups are laid out apart"));
            }
        }
        for class in self.class.iter_mut().filter(|_| any) {
            *class = NodeId::from_index(sets.find(class.index()));
        }
        any
    }
}
