//! Decides which groups edges may enter on any side. Such a group need not lie wholly before or after what it is joined
//! to, but may stand beside it: Fuhrmann's *stair effect*. A path can then leave it and return without running
//! backward.

use tierline_graph::{End, Graph, Nesting, NodeId};
use tierline_stages::Buckets;

use super::open_groups::Components;
use super::routes::climb;
use super::stacks::Stacks;
use super::{Level, Levels, Route, Routes, Rules};

/// A group keeps this many unconnected children in its layers, or as many as it has connected ones. More are packed.
const FEW_LOOSE_CHILDREN: usize = 4;

/// Unless it is asked for, a graph with more edges than this has no stairs. They make a drawing short, and in a large
/// one that crowds so many edges between two rows that it gets half as many crossings again.
const MOST_EDGES: usize = 150;

pub struct Stairs {
    /// By level: whether its run is layered in *rows*. Only leaves then take layers at first, and layers for the
    /// borders of groups are inserted between those.
    has_rows: Vec<bool>,
    /// By node: whether it is a group that edges may enter on any side.
    pub(crate) is_passable: Vec<bool>,
    /// By route: whether it joins two groups and makes one lie wholly before the other, although both may be entered on
    /// any side.
    orders_groups: Vec<bool>,
    /// Whether some path leaves a group and returns, so that groups cannot do without stairs.
    is_needed: bool,
}

/// Whether no edge has a port. Such a graph is read like a flowchart rather than a circuit.
pub(crate) fn is_portless<'a>(mut routes: impl Iterator<Item = &'a Route>) -> bool {
    routes.all(|route| route.ends.iter().all(|end| matches!(end, End::Node(_))))
}

impl Stairs {
    /// Also ties the unconnected children of passable groups to their borders.
    pub(crate) fn new(
        graph: &Graph,
        levels: &Levels,
        (rules, stacks): (&Rules, &Stacks),
        routes: &Routes,
        open: &[bool],
        components: &mut Components,
    ) -> Self {
        let is_flowchart = levels.all().len() > 1 && routes.all.len() <= MOST_EDGES && is_portless(routes.ordinary());
        let wants_rows = |level: &Level| {
            let serves_layer_sets = stacks.is_empty() && rules.allow_rows(graph, levels, level);
            let is_wanted = match level.options.nesting() {
                Nesting::Global | Nesting::Auto if serves_layer_sets => true,
                Nesting::Global => level.options.stairs(),
                Nesting::Auto => level.options.stairs() || is_flowchart,
                _ => false,
            };
            is_wanted && level.method.has_layers && (!level.has_rules || serves_layer_sets)
        };
        let mut has_rows: Vec<bool> = levels.all().iter().map(wants_rows).collect();
        // An open group shares the run of its parent, so they have rows together or not at all.
        let shared = || levels.all().iter().enumerate().filter(|(_, level)| open[level.group.index()]);
        let around = |level: &Level| levels.index(levels.around(graph, level.group).group);
        for (index, level) in shared().rev() {
            has_rows[around(level)] &= has_rows[index];
        }
        for (index, level) in shared() {
            has_rows[index] = has_rows[around(level)];
        }
        let mut is_passable = vec![false; open.len()];
        for (_, level) in shared().filter(|&(index, _)| has_rows[index]) {
            let children = graph[level.group].children();
            let loose =
                children.iter().filter(|&&child| !components.is_tied(child) && !routes.attached[child.index()]).count();
            // Unconnected children that are packed lie along one side, which no edge can then pass. So a group is
            // passable only if they are put into its layers instead.
            if !rules.layer_sets.across.is_empty() || loose <= FEW_LOOSE_CHILDREN.max(children.len() - loose) {
                components.tie_all(children);
                is_passable[level.group.index()] =
                    level.options.cycle_strategy() == levels.around(graph, level.group).options.cycle_strategy();
            }
        }
        for node in routes.ordinary().flat_map(|route| route.nodes) {
            is_passable[node.index()] = false;
        }
        Self { has_rows, is_passable, orders_groups: Vec::new(), is_needed: true }
    }

    /// Whether the run of `level` puts the leaves into rows, and the borders of groups between those.
    pub fn has_rows(&self, level: usize) -> bool {
        self.has_rows[level]
    }

    /// Whether the run of `level` has rows, and could not be layered without them.
    pub fn needs_rows(&self, level: usize) -> bool {
        self.has_rows[level] && self.is_needed
    }

    /// Whether edges may enter `group` on any side.
    pub fn is_passable(&self, group: NodeId) -> bool {
        self.is_passable[group.index()]
    }

    /// The outermost of `node` and the groups around it within `group` that edges cannot enter on any side.
    pub fn unit(&self, graph: &Graph, node: NodeId, group: NodeId) -> NodeId {
        climb(graph, node, group).filter(|around| !self.is_passable[around.index()]).last().unwrap_or(node)
    }

    /// Whether the two groups that hold the ends of a route lie one wholly before the other.
    pub fn orders_groups(&self, route: usize) -> bool {
        self.orders_groups.get(route) == Some(&true)
    }

    /// Once the routes have their directions, lets those between two groups order them, unless a path leaves either
    /// of them, or a group around them, and returns.
    pub(crate) fn order_groups(&mut self, graph: &Graph, levels: &Levels, routes: &Routes) {
        let mut is_revisited = on_cycles(graph.nodes().len(), routes);
        self.is_needed = is_revisited.contains(&true);
        for level in levels.all().iter().filter(|level| self.is_passable[level.group.index()]) {
            for &child in graph[level.group].children() {
                is_revisited[child.index()] |= is_revisited[level.group.index()];
            }
        }

        let is_ordered =
            |top: Option<NodeId>| top.is_some_and(|top| levels.is_group(top) && !is_revisited[top.index()]);
        self.orders_groups = routes.all.iter().map(|route| route.tops.into_iter().all(is_ordered)).collect();
    }
}

/// By node: whether it lies on or between cycles of the edges among its siblings and their content. Those are the nodes
/// that remain when sources and sinks are taken away again and again.
fn on_cycles(count: usize, routes: &Routes) -> Vec<bool> {
    let mut remains = vec![true; count];
    for is_backward in [false, true] {
        let arc = |route: &Route| {
            let [a, b] = [route.tops[0]?.index(), route.tops[1]?.index()];
            Some(if route.reversed == is_backward { (a, b) } else { (b, a) })
        };
        let arcs: Vec<(usize, usize)> = routes.ordinary().filter_map(arc).collect();
        let (next, mut waiting) = (Buckets::new(count, arcs.iter().copied()), vec![0_u32; count]);
        for &(_, target) in &arcs {
            waiting[target] += 1;
        }
        let mut ready: Vec<usize> = (0..count).filter(|&node| waiting[node] == 0).collect();
        while let Some(node) = ready.pop() {
            remains[node] = false;
            for &target in &next[node] {
                waiting[target] -= 1;
                ready.extend((waiting[target] == 0).then_some(target));
            }
        }
    }
    remains
}
