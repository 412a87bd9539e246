//! The graphs that the layering phase is given: vertices for members and borders, arcs for parts and rules.

use super::forks::{Forks, ends_in_flow};

use std::collections::HashMap;

use tierline_graph::{LayeringStrategy, NodeId, Side};
use tierline_nesting::{Band, EndpointId, Part, Run, climb};
use tierline_stages::{Dag, LeanSort};

/// What a layer more in a group costs. A longer group blocks more routes.
const GROUP_LENGTH_WEIGHT: u32 = 2 * LENGTH_WEIGHT;

/// What a layer of an edge's length costs for each unit of its weight. It leaves room for the tie-breaks below.
const LENGTH_WEIGHT: u32 = 4;

/// What is added for an edge without ports that is the only way into its node, so that slack goes to the end of a path.
const ONLY_INPUT_WEIGHT: u32 = 1;

/// What is added for such an edge from a fork, so that the branches start in one row even if several edges pull on
/// them.
const BRANCH_WEIGHT: u32 = 4 * LENGTH_WEIGHT;

/// With more edges than this beyond those of a tree, short edges matter more than level branches, as they cross less.
const MOST_EXTRA_EDGES: usize = 20;

/// The vertices at which something starts and ends.
#[derive(Clone, Copy, Default)]
pub(crate) struct Vertices {
    pub entry: u32,
    pub exit: u32,
}

pub(crate) struct Problem<'a> {
    pub run: &'a Run<'a>,
    pub is_global: bool,
    /// Whether only leaves take layers for now. The layers for the borders of groups are inserted afterwards.
    pub has_rows: bool,
    pub dags: Vec<Dag>,
    /// By member: the problem that layers its children.
    pub dag_of: Vec<usize>,
    /// By member: as its siblings see it, and as its children do.
    pub outside: Vec<Vertices>,
    pub inside: Vec<Vertices>,
    pub stems: HashMap<EndpointId, u32>,
}

impl<'a> Problem<'a> {
    /// Also returns the [stairs](super::Layers::stairs) of each part.
    pub(crate) fn new(run: &'a Run<'a>, wants_global: bool) -> (Self, Vec<Option<usize>>) {
        let count = run.members.len();
        let containers = || (0..count).filter(|&member| member == 0 || run.is_bordered(member));
        let wants_rows = run.plan.stairs.has_rows(run.plan.levels.index(run.scope.group));
        let has_rules = containers().any(|member| run.level_of(member).has_rules);
        let is_global = wants_global && containers().count() > 1 && (wants_rows || !has_rules);
        let (dag_of, outside, inside) =
            (vec![0; count], vec![Vertices::default(); count], vec![Vertices::default(); count]);
        let has_rows = is_global && wants_rows;
        let mut problem = Problem {
            run,
            is_global,
            has_rows,
            dags: vec![Dag::new(0)],
            dag_of,
            outside,
            inside,
            stems: HashMap::new(),
        };
        problem.add_members();
        problem.add_stems();
        if has_rules {
            problem.add_rules();
        }
        problem.pull_free_ends();
        let weights = weights(run).into_iter().enumerate();
        let stairs = weights.map(|(index, weight)| problem.add_part(run.part(index), weight)).collect();
        (problem, stairs)
    }

    fn arc(&mut self, container: usize, source: u32, target: u32, min_length: u32, weight: u32) {
        if source != target {
            self.dags[self.dag_of[container]].add_arc(source, target, min_length, weight);
        }
    }

    /// The least number of layers between a border and what lies inside.
    fn inset(&self) -> u32 {
        u32::from(!self.has_rows)
    }

    fn add_members(&mut self) {
        let run = self.run;
        let mut class_sizes: HashMap<NodeId, u32> = HashMap::new();
        for node in run.members[1..].iter().filter(|node| run.plan.rules.named[node.index()]) {
            *class_sizes.entry(run.plan.rules.class[node.index()]).or_default() += 1;
        }
        // A class that spans groups may be met first at another member than its representative, so its vertices are
        // looked up by class.
        let mut of_class: HashMap<NodeId, Vertices> = HashMap::new();
        let has_classes = !class_sizes.is_empty() || !run.plan.rules.layer_sets.across.is_empty();
        for (member, &node) in run.members.iter().enumerate() {
            let parent = run.parent_of(member);
            if run.is_bordered(member) {
                if member > 0 && !self.is_global {
                    self.dag_of[member] = self.dags.len();
                    self.dags.push(Dag::new(0));
                }
                let [entry, exit] = [(); 2].map(|()| self.dags[self.dag_of[member]].add_node(0));
                self.inside[member] = Vertices { entry, exit };
                self.arc(member, entry, exit, self.inset(), GROUP_LENGTH_WEIGHT);
            }
            if member == 0 {
                continue;
            }
            let class = run.plan.rules.class[node.index()];
            self.outside[member] = if let Some(&vertices) = has_classes.then(|| of_class.get(&class)).flatten() {
                vertices
            } else if self.is_global && run.is_bordered(member) {
                self.inside[member]
            } else {
                let dag = &mut self.dags[self.dag_of[parent]];
                let vertex =
                    dag.add_node(if class_sizes.is_empty() { 1 } else { *class_sizes.get(&class).unwrap_or(&1) });
                let guide = run.plan.guide;
                if (guide.is_some() || run.level.options.layering_strategy() == LayeringStrategy::Interactive)
                    && let Some((start, end)) = run.level.former_span(run.graph, guide, node)
                {
                    dag.set_span(vertex, start, end);
                }
                if let Some(anchor) = guide.and_then(|guide| guide.anchor(node, run.flow, |_| 0)) {
                    dag.set_hold(vertex, anchor.hold);
                }
                Vertices { entry: vertex, exit: vertex }
            };
            of_class.extend(has_classes.then_some((class, self.outside[member])));
            if run.is_bordered(parent) {
                self.enclose(parent, self.outside[member]);
            }
        }
    }

    fn enclose(&mut self, container: usize, child: Vertices) {
        self.arc(container, self.inside[container].entry, child.entry, self.inset(), 0);
        self.arc(container, child.exit, self.inside[container].exit, self.inset(), 0);
    }

    /// Pulls the ends of parts that do not constrain the layering weakly toward the first layer. Nodes that only such
    /// parts join then start there.
    fn pull_free_ends(&mut self) {
        let run = self.run;
        let parts = (0..run.parts.len()).map(|index| run.part(index));
        let free = parts.filter(|part| run.plan.route_of(part).is_free(run.graph));
        let mut ends: Vec<usize> =
            free.flat_map(|part| part.endpoints.map(|id| run.member_at(id))).filter(|&end| end > 0).collect();
        if ends.is_empty() {
            return;
        }
        ends.lean_sort_unstable();
        ends.dedup();
        let start = self.dags[0].add_node(0);
        for member in (1..run.members.len()).filter(|&member| run.parent_of(member) == 0) {
            self.arc(0, start, self.outside[member].entry, 0, 0);
        }
        if run.is_bordered(0) {
            self.arc(0, self.inside[0].entry, start, self.inset(), 0);
        }
        for end in ends {
            let parent = run.parent_of(end);
            let first = if self.dag_of[parent] == 0 { start } else { self.inside[parent].entry };
            self.arc(parent, first, self.outside[end].entry, 0, 1);
        }
    }

    /// A gate on the top or bottom is layered like a node; a fixed order of them becomes an order of layers.
    fn add_stems(&mut self) {
        let run = self.run;
        if !run.scope.framed {
            return;
        }
        for id in run.gates_of(0).filter(|&id| run.side_of(id).is_horizontal()) {
            let vertex = self.dags[0].add_node(0);
            self.stems.insert(id, vertex);
            self.enclose(0, Vertices { entry: vertex, exit: vertex });
        }
        for [earlier, later] in [Side::North, Side::South].into_iter().flat_map(|side| run.gate_order(0, side)) {
            self.arc(0, self.stems[&earlier], self.stems[&later], 1, 0);
        }
    }

    /// Adds the arcs for layer constraints and partitions.
    fn add_rules(&mut self) {
        let (run, rules) = (self.run, &self.run.plan.rules);
        let node = |member: usize| run.members[member].index();
        let mut classes: Vec<usize> =
            (1..run.members.len()).filter(|&m| rules.class[node(m)].index() == node(m)).collect();
        classes.lean_sort_by_key(|&member| (run.parent_of(member), rules.partition[node(member)]));
        for siblings in classes.chunk_by(|&a, &b| run.parent_of(a) == run.parent_of(b)) {
            let container = run.parent_of(siblings[0]);
            for &bound in siblings.iter().filter(|&&member| rules.band[node(member)] != Band::Any) {
                let (band, own) = (rules.band[node(bound)], self.outside[bound].entry);
                let distance = u32::from(matches!(band, Band::FirstSeparate | Band::LastSeparate));
                for &other in siblings {
                    let (others, vertex) = (rules.band[node(other)], self.outside[other].entry);
                    if band < Band::Any && band < others {
                        self.arc(container, own, vertex, distance, 0);
                    } else if band > Band::Any && band > others {
                        self.arc(container, vertex, own, distance, 0);
                    }
                }
            }
            let partitions = siblings.chunk_by(|&a, &b| rules.partition[node(a)] == rules.partition[node(b)]);
            let partitions: Vec<_> = partitions.filter(|members| rules.partition[node(members[0])].is_some()).collect();
            for pair in partitions.windows(2) {
                let barrier = self.dags[self.dag_of[container]].add_node(0);
                for &member in pair[0] {
                    self.arc(container, self.outside[member].exit, barrier, 0, 0);
                }
                for &member in pair[1] {
                    self.arc(container, barrier, self.outside[member].entry, 1, 0);
                }
            }
        }
    }

    /// Adds one arc for each group that the part runs in. Between two siblings that keeps the one wholly before the
    /// other, which removes the stair effect (Fuhrmann 5.4). Returns the part's entry of the stairs.
    fn add_part(&mut self, part: &Part, weight: u32) -> Option<usize> {
        let run = self.run;
        let route = run.plan.route_of(part);
        let options = run.graph[route.edge].options();
        let endpoints = if part.reversed { [part.endpoints[1], part.endpoints[0]] } else { part.endpoints };
        let nodes = endpoints.map(|id| run.plan.endpoints.all[id].node);
        let is_between_nodes = !nodes.contains(&part.group);
        let is_plain =
            |&node: &NodeId| run.graph[node].parent() == Some(part.group) && !run.is_bordered(run.member_of(node));
        // An edge with labels may stay within one layer only if its ends are leaves, and all groups that it passes may
        // be entered on any side.
        let is_in_rows = |&node: &NodeId| {
            !run.is_bordered(run.member_of(node)) && run.plan.stairs.unit(run.graph, node, part.group) == node
        };
        let may_stay_in_row = match self.has_rows {
            true => {
                nodes.iter().all(is_plain) || (run.level.may_cross_borders_in_row() && nodes.iter().all(is_in_rows))
            }
            false => nodes.iter().all(is_plain) || !run.labels_of(part).contains(&true),
        };
        let stated = if is_between_nodes && part.group == route.group { options.min_layers() } else { 1 };
        let folded = run.plan.fans.fold(part.route as usize).map_or(0, |fold| 1 + fold.row);
        let min_length = stated.max(u32::from(!may_stay_in_row)).max(folded);
        if self.has_rows && is_between_nodes && !nodes.iter().all(is_plain) {
            return Some(self.add_stairs(part, nodes, min_length, weight));
        }
        let container = run.member_of(part.group);
        let [source, target] = [0, 1].map(|end| {
            let mut top = None;
            for member in climb(run.graph, nodes[end], part.group).map(|node| run.member_of(node)) {
                if let Some(child) = top.replace(member) {
                    let (border, child) = (self.inside[member], self.outside[child]);
                    let (from, to) = if end == 0 { (child.exit, border.exit) } else { (border.entry, child.entry) };
                    self.arc(member, from, to, self.inset(), weight);
                }
            }

            match top {
                Some(top) if end == 0 => self.outside[top].exit,
                Some(top) => self.outside[top].entry,
                None => self.gate_vertex(container, endpoints[end]),
            }
        });
        let min_length = if is_between_nodes { min_length } else { self.inset() };
        let joins_stems = nodes == [part.group; 2] && endpoints.iter().all(|id| self.stems.contains_key(id));
        if !joins_stems {
            self.arc(container, source, target, min_length, weight);
        }
        None
    }

    /// Adds the arcs for a part that may pass through the top or bottom of groups. They order only its ends, and those
    /// groups around them that must lie wholly before or after. Returns the outermost of these around the later end.
    fn add_stairs(&mut self, part: &Part, ends: [NodeId; 2], min_length: u32, weight: u32) -> usize {
        let (run, stairs) = (self.run, &self.run.plan.stairs);
        let orders_groups = part.group == run.plan.route_of(part).group && stairs.orders_groups(part.route as usize);
        let [source, target] = ends.map(|end| {
            let top = climb(run.graph, end, part.group).last().filter(|_| orders_groups);
            run.member_of(top.unwrap_or_else(|| stairs.unit(run.graph, end, part.group)))
        });
        let members = ends.map(|end| run.member_of(end));
        self.arc(0, self.outside[members[0]].exit, self.outside[members[1]].entry, min_length, weight);
        if [source, target] != members {
            self.arc(0, self.outside[source].exit, self.outside[target].entry, 1, 0);
        }
        // Without this, a few edges would pull the children of a group far apart.
        for group in ends.into_iter().flat_map(|end| climb(run.graph, end, part.group).skip(1)) {
            let Vertices { entry, exit } = self.inside[run.member_of(group)];
            self.arc(0, entry, exit, 0, weight);
        }
        target
    }

    fn gate_vertex(&self, container: usize, gate: EndpointId) -> u32 {
        match self.run.side_of(gate) {
            Side::West => self.inside[container].entry,
            Side::East => self.inside[container].exit,
            Side::North | Side::South => self.stems[&gate],
        }
    }
}

/// The weight that the graph gives to the edge of part `index`.
fn stated_weight(run: &Run<'_>, index: usize) -> u32 {
    run.graph[run.plan.route_of(run.part(index)).edge].options().weight()
}

/// Whether the graph gives all parts the same weight.
pub(crate) fn has_equal_weights(run: &Run<'_>) -> bool {
    (1..run.parts.len()).all(|index| stated_weight(run, index) == stated_weight(run, 0))
}

/// By part: what each layer of its length costs.
fn weights(run: &Run<'_>) -> Vec<u32> {
    let (forks, is_sparse) = (Forks::new(run), run.parts.len() <= run.members.len() + MOST_EXTRA_EDGES);
    // Level branches must not outweigh what the graph asks for.
    let branch_weight = if has_equal_weights(run) { BRANCH_WEIGHT } else { ONLY_INPUT_WEIGHT };
    let weight = |index: usize| {
        let (part, stated) = (run.part(index), stated_weight(run, index));
        let [earlier, later] = ends_in_flow(run, part);
        let extra = match forks.only_predecessor[later].filter(|_| is_sparse) {
            Some(only) if only == earlier && forks.branch_counts[earlier] > 1 => branch_weight,
            Some(only) if only == earlier => ONLY_INPUT_WEIGHT,
            _ => 0,
        };
        stated.saturating_mul(LENGTH_WEIGHT + extra)
    };
    (0..run.parts.len()).map(weight).collect()
}
