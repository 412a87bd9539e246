//! The user's rules on layers and order, checked against each other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_graph::{Constraint, Graph, LayerConstraint, NodeId};
use tierline_stages::{Buckets, Error, LeanSort, UnionFind};

use super::layer_sets::LayerSets;
use super::{Levels, Routes};

/// The stretch of layers that a node is confined to, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Band {
    FirstSeparate,
    First,
    Any,
    Last,
    LastSeparate,
}

/// All by node. Nodes that must share a layer form a *class*, whose first member holds its band and partition.
pub struct Rules {
    pub class: Vec<NodeId>,
    pub band: Vec<Band>,
    pub partition: Vec<Option<i32>>,
    /// Whether a constraint of the graph or a band names the node.
    pub named: Vec<bool>,
    /// A numbering that keeps every order constraint, and model order where it can. Empty if there are none.
    pub precedence: Vec<u32>,
    /// The indices of the order constraints that start with the node.
    pub orders: Buckets<usize>,
    pub layer_sets: LayerSets,
}

impl Rules {
    pub fn new(graph: &Graph, levels: &mut Levels, routes: &Routes) -> Result<Self, Error> {
        let band: Vec<Band> = graph.nodes().map(|node| band_of(graph, node, routes)).collect();
        let partitioned = |node: NodeId| node != graph.root() && levels.around(graph, node).options.partitioning();
        let partition = graph.nodes().map(|node| graph[node].options().partition().filter(|_| partitioned(node)));
        let mut named: Vec<bool> = band.iter().map(|&band| band != Band::Any).collect();
        let layer_sets = LayerSets::new(graph, levels, routes);
        for node in graph.constraints().iter().flat_map(Constraint::nodes).chain(layer_sets.siblings.as_flattened()) {
            named[node.index()] = true;
        }
        let (class, precedence) = (graph.nodes().collect(), precedence(graph)?);
        let starts = graph.constraints().iter().enumerate().filter_map(|(index, constraint)| match constraint {
            Constraint::Order(nodes) => Some((nodes.first()?.index(), index)),
            _ => None,
        });
        let orders = Buckets::new(band.len(), starts);
        let mut rules = Self { class, band, partition: partition.collect(), named, precedence, orders, layer_sets };
        let mut any = false;
        for node in graph.nodes().filter(|node| rules.named[node.index()] || rules.partition[node.index()].is_some()) {
            levels.mark_as_having_rules(graph[node].parent().unwrap_or(node));
            any = true;
        }
        for route in routes.ordinary().filter(|route| graph[route.edge].options().min_layers() > 1) {
            levels.mark_as_having_rules(route.group);
        }
        for route in routes.ordinary().filter(|route| graph[route.edge].options().min_layers() == 0) {
            levels.keep_columns(route.group);
        }
        for &[a, b] in &rules.layer_sets.across {
            levels.keep_columns(graph.common_ancestor(a, b));
        }
        if any {
            rules.form_classes(graph, levels)?;
            levels.all().iter().try_for_each(|level| rules.check_partitions(graph, level.group))?;
        }
        Ok(rules)
    }

    pub fn has_rules(&self, node: NodeId) -> bool {
        self.named[node.index()] || self.partition[node.index()].is_some()
    }

    fn form_classes(&mut self, graph: &Graph, levels: &Levels) -> Result<(), Error> {
        let mut sets = UnionFind::new(self.class.len());
        for constraint in graph.constraints().iter().filter(|rule| matches!(rule, Constraint::SameLayer(_))) {
            for pair in constraint.nodes().windows(2) {
                sets.join(pair[0].index(), pair[1].index());
            }
        }
        for [a, b] in &self.layer_sets.siblings {
            sets.join(a.index(), b.index());
        }
        for level in levels.all() {
            let mut first_of_band = [None; 5];
            for child in graph[level.group].children().iter().filter(|child| self.band[child.index()] != Band::Any) {
                sets.join(
                    child.index(),
                    *first_of_band[self.band[child.index()] as usize].get_or_insert(child.index()),
                );
            }
        }
        // For each class, the members that gave it its band and its partition.
        let mut witnesses: Vec<[NodeId; 2]> = graph.nodes().map(|node| [node; 2]).collect();
        for node in graph.nodes() {
            let (index, class) = (node.index(), sets.find(node.index()));
            self.class[index] = NodeId::from_index(class);
            let clash = |witness: NodeId, what: &str| {
                let (first, second) = (graph.describe(witness), graph.describe(node));
                Err(Error::Contradiction(format!("{first} and {second} must share a layer, but have different {what}")))
            };
            match (self.band[class], self.band[index]) {
                (Band::Any, own) => (self.band[class], witnesses[class][0]) = (own, node),
                (shared, own) if own != Band::Any && own != shared => {
                    return clash(witnesses[class][0], "layer constraints");
                }
                _ => {}
            }
            match (self.partition[class], self.partition[index]) {
                (None, own) => (self.partition[class], witnesses[class][1]) = (own, node),
                (shared, own @ Some(_)) if own != shared => return clash(witnesses[class][1], "partitions"),
                _ => {}
            }
        }
        Ok(())
    }

    /// A lower partition cannot lie in a later band.
    fn check_partitions(&self, graph: &Graph, group: NodeId) -> Result<(), Error> {
        let classes = graph[group].children().iter().filter(|&&child| self.class[child.index()] == child);
        let mut sorted: Vec<NodeId> =
            classes.copied().filter(|class| self.partition[class.index()].is_some()).collect();
        sorted.lean_sort_by_key(|class| (self.partition[class.index()], self.band[class.index()]));
        sorted.windows(2).find(|pair| self.band[pair[0].index()] > self.band[pair[1].index()]).map_or(Ok(()), |pair| {
            let (early, late) = (graph.describe(pair[0]), graph.describe(pair[1]));
            Err(Error::Contradiction(format!(
                "partitions put {early} before {late}, but their layer constraints put it after"
            )))
        })
    }
}

fn band_of(graph: &Graph, node: NodeId, routes: &Routes) -> Band {
    match graph[node].options().layer_constraint() {
        _ if routes.attached[node.index()] || node == graph.root() => Band::Any,
        LayerConstraint::FirstSeparate => Band::FirstSeparate,
        LayerConstraint::First => Band::First,
        LayerConstraint::Last => Band::Last,
        LayerConstraint::LastSeparate => Band::LastSeparate,
        _ => Band::Any,
    }
}

/// Sorts the nodes topologically by the order constraints.
fn precedence(graph: &Graph) -> Result<Vec<u32>, Error> {
    let orders = graph.constraints().iter().filter(|rule| matches!(rule, Constraint::Order(_)));
    let pairs: Vec<[usize; 2]> =
        orders.flat_map(|rule| rule.nodes().windows(2)).map(|pair| [pair[0].index(), pair[1].index()]).collect();
    if pairs.is_empty() {
        return Ok(Vec::new());
    }
    let count = graph.nodes().len();
    let later = Buckets::new(count, pairs.iter().map(|&[first, second]| (first, second)));
    let mut waiting = vec![0_u32; count];
    for pair in &pairs {
        waiting[pair[1]] += 1;
    }
    let mut ready: BinaryHeap<_> = (0..count).filter(|&node| waiting[node] == 0).map(Reverse).collect();
    let (mut numbers, mut next) = (vec![0; count], 0);
    while let Some(Reverse(node)) = ready.pop() {
        (numbers[node], next) = (next, next + 1);
        for &follower in &later[node] {
            waiting[follower] -= 1;
            if waiting[follower] == 0 {
                ready.push(Reverse(follower));
            }
        }
    }
    match waiting.iter().position(|&count| count > 0) {
        Some(stuck) => Err(circle_error(graph, &pairs, &waiting, stuck)),
        None => Ok(numbers),
    }
}

/// Names a circle of order constraints, found by walking back from a node that the sort could not reach.
fn circle_error(graph: &Graph, pairs: &[[usize; 2]], waiting: &[u32], stuck: usize) -> Error {
    let mut earlier = vec![stuck; waiting.len()];
    for pair in pairs.iter().filter(|pair| waiting[pair[0]] > 0) {
        earlier[pair[1]] = pair[0];
    }
    let start = (0..waiting.len()).fold(stuck, |node, _| earlier[node]);
    let mut circle = vec![start, earlier[start]];
    while circle[circle.len() - 1] != start {
        circle.push(earlier[circle[circle.len() - 1]]);
    }
    let names: Vec<String> = circle.iter().rev().map(|&node| graph.describe(NodeId::from_index(node))).collect();
    Error::Contradiction(format!("the order constraints put {}", names.join(" before ")))
}
