//! Breaks cycles, among the children of each group in turn.
//!
//! Every edge is first propagated up to the two siblings that hold its ends (Fuhrmann 5.3), so cyclic dependencies
//! between groups are broken like any other cycle.

use tierline_graph::{End, Graph, NodeId, Side};
use tierline_stages::{Area, Buckets, Digraph, Error, LeanSort, Phase, Spot, Strategies, check_phase, length};

use crate::guide::Guide;
use crate::plan::{Band, Level, Levels, Route, RouteKind, Routes, Rules, climb, stated_side};

/// Marks the reversed routes, and returns each node's rank among its siblings. Nodes of a class share one.
pub(crate) fn orient(
    graph: &Graph,
    guide: Option<&Guide>,
    levels: &Levels,
    rules: &Rules,
    routes: &mut Routes,
    strategies: &dyn Strategies,
) -> Result<Vec<u32>, Error> {
    let mut ranks = vec![0; graph.nodes().len()];
    for (index, level) in levels.all().iter().enumerate() {
        let children = graph[level.group].children();
        let classes: Vec<NodeId> =
            children.iter().copied().filter(|&child| rules.class[child.index()] == child).collect();
        number(&mut ranks, classes.iter().copied());
        let mut digraph = Digraph::new(classes.len());
        for route in routes.by_level[index].iter().map(|&route| &routes.all[route as usize]) {
            let [Some(source), Some(target)] = route.tops else { continue };
            let [source, target] = [source, target].map(|top| rules.class[top.index()].index());
            if !rules.decides_between(source, target) {
                let stated = graph[route.edge].options().direction_priority();
                let priority =
                    stated.saturating_mul(2).saturating_add(u32::from(!is_meant_to_return(graph, level, route)));
                let is_known = |class: usize| level.former_span(graph, guide, NodeId::from_index(class)).is_some();
                if guide.is_some_and(|guide| guide.knows(route.edge)) && is_known(source) && is_known(target) {
                    digraph.add_kept_arc(ranks[source], ranks[target]);
                } else {
                    digraph.add_arc(ranks[source], ranks[target], priority);
                }
            }
        }
        for (vertex, &class) in classes.iter().enumerate() {
            if let Some((start, end)) = level.former_span(graph, guide, class) {
                digraph.set_position(vertex as u32, f64::midpoint(start, end));
            }
        }
        let mut sequence = break_cycles(&digraph, level, strategies)?;
        if level.has_rules {
            sort_by_rules(&mut sequence, &digraph, &classes, rules);
        }
        number(&mut ranks, sequence.iter().map(|&vertex| classes[vertex as usize]));
        for child in children {
            ranks[child.index()] = ranks[rules.class[child.index()].index()];
        }
    }
    for route in &mut routes.all {
        route.reversed =
            matches!(route.tops, [Some(source), Some(target)] if ranks[source.index()] > ranks[target.index()]);
    }
    Ok(ranks)
}

/// Marks the reversed routes anew, among all leaves at once. Where groups may stand side by side, two with edges both ways
/// then need no edge to point backward.
pub(crate) fn orient_leaves(
    graph: &Graph,
    guide: Option<&Guide>,
    levels: &Levels,
    routes: &mut Routes,
    strategies: &dyn Strategies,
) -> Result<(), Error> {
    let (root, mut digraph) = (levels.of(graph.root()), Digraph::new(graph.nodes().len()));
    for route in routes.ordinary() {
        let [source, target] = route.nodes.map(|node| node.index() as u32);
        if guide.is_some_and(|guide| guide.knows(route.edge)) {
            digraph.add_kept_arc(source, target);
        } else {
            digraph.add_arc(source, target, graph[route.edge].options().direction_priority());
        }
    }
    for node in graph.nodes() {
        let span = |node: NodeId| root.former_span(graph, guide, node);
        if let Some((start, end)) = span(node) {
            // Given positions are relative to their parents.
            let around = climb(graph, node, graph.root()).skip(1).filter(|_| guide.is_none());
            let offset: f64 = around.filter_map(span).map(|span| span.0).sum();
            digraph.set_position(node.index() as u32, offset + f64::midpoint(start, end));
        }
    }
    let (sequence, mut ranks) = (break_cycles(&digraph, root, strategies)?, vec![0; graph.nodes().len()]);
    number(&mut ranks, sequence.into_iter().map(|node| NodeId::from_index(node as usize)));
    for route in routes.all.iter_mut().filter(|route| route.kind == RouteKind::Ordinary) {
        route.reversed = ranks[route.nodes[0].index()] > ranks[route.nodes[1].index()];
    }
    Ok(())
}

fn break_cycles(digraph: &Digraph, level: &Level, strategies: &dyn Strategies) -> Result<Vec<u32>, Error> {
    let sequence = strategies.cycle_breaker(&level.options).sequence(digraph);
    check_phase(Phase::Cycles, digraph.check(&sequence)).map(|()| sequence)
}

/// Whether the sides of its ports make an edge look best pointing backward: it leaves on the left or arrives on the
/// right, or runs from top to top or from bottom to bottom.
fn is_meant_to_return(graph: &Graph, level: &Level, route: &Route) -> bool {
    let side = |end: End| match end {
        End::Port(port) => stated_side(graph, port).map(|side| level.flow.side_to_flow(side)),
        End::Node(_) => None,
    };
    let [source, target] = route.ends.map(side);
    source == Some(Side::West) || target == Some(Side::East) || (source == target && source.is_some())
}

fn number(ranks: &mut [u32], nodes: impl Iterator<Item = NodeId>) {
    for (rank, node) in nodes.enumerate() {
        ranks[node.index()] = rank as u32;
    }
}

/// Sorts by band and partition. A node without a partition joins the latest one among its predecessors.
fn sort_by_rules(sequence: &mut [u32], digraph: &Digraph, classes: &[NodeId], rules: &Rules) {
    let sources = Buckets::new(classes.len(), digraph.arcs().iter().map(|arc| (arc.target as usize, arc.source)));
    let mut partitions = vec![None; classes.len()];
    for vertex in sequence.iter().map(|&vertex| vertex as usize) {
        let inherited = || sources[vertex].iter().filter_map(|&source| partitions[source as usize]).max();
        partitions[vertex] = rules.partition[classes[vertex].index()].or_else(inherited);
    }
    sequence.lean_sort_by_key(|&vertex| (rules.band[classes[vertex as usize].index()], partitions[vertex as usize]));
}

impl Rules {
    /// Whether the rules alone say which of two classes comes first.
    fn decides_between(&self, a: usize, b: usize) -> bool {
        let partitions_differ = matches!((self.partition[a], self.partition[b]), (Some(a), Some(b)) if a != b);
        self.band[a] != Band::Any || self.band[b] != Band::Any || partitions_differ
    }
}

impl Level {
    /// Where the user put a child, in the flow.
    pub fn given_area(&self, graph: &Graph, node: NodeId) -> Option<Area> {
        let area = Area::at(Spot::of_point(graph[node].position()?), Spot::of_size(graph[node].size()));
        Some(self.flow.area_to_flow(area, 0))
    }

    /// From where to where along the direction the guide, or without one the user, put a child.
    pub fn former_span(&self, graph: &Graph, guide: Option<&Guide>, node: NodeId) -> Option<(f64, f64)> {
        guide
            .map_or_else(|| self.given_area(graph, node), |guide| guide.area(node, self.flow))
            .map(|area| (length(area.min.x), length(area.max.x)))
    }
}
