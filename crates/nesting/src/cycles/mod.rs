//! Breaks cycles, among the children of each group in turn.
//!
//! Every edge is first propagated up to the two siblings that hold its ends (Fuhrmann 5.3), so cyclic dependencies
//! between groups are broken like any other cycle.

use tierline_graph::{End, Graph, NodeId, Side};
use tierline_stages::{Area, Buckets, Digraph, Error, LeanSort, Phase, Spot, Strategies, check_phase, length};

use crate::guide::Guide;
use crate::plan::stairs::{Stairs, is_portless};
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
    let (is_entered, mut ranks) = (entered_nodes(graph, routes, &[]), vec![0; graph.nodes().len()]);
    for (index, level) in levels.all().iter().enumerate() {
        let children = graph[level.group].children();
        let classes: Vec<NodeId> =
            children.iter().copied().filter(|&child| rules.class[child.index()] == child).collect();
        number(&mut ranks, classes.iter().copied());
        let (mut digraph, mut has_free) = (Digraph::new(classes.len()), false);
        for route in routes.by_level[index].iter().map(|&route| &routes.all[route as usize]) {
            let [Some(source), Some(target)] = route.tops else { continue };
            if guide.is_none() && route.is_free(graph) {
                has_free = true;
                continue;
            }
            let [source, target] = [source, target].map(|top| rules.class[top.index()].index());
            if !rules.decides_between(source, target) {
                let is_known = |class: usize| level.former_span(graph, guide, NodeId::from_index(class)).is_some();
                if is_kept(guide, route) && is_known(source) && is_known(target) {
                    digraph.add_kept_arc(ranks[source], ranks[target]);
                } else {
                    digraph.add_arc(ranks[source], ranks[target], priority(graph, guide, level, route));
                }
            }
        }
        if is_portless(routes.by_level[index].iter().map(|&route| &routes.all[route as usize])) {
            digraph.set_entries(entries(&classes, &is_entered));
        }
        for (vertex, &class) in classes.iter().enumerate() {
            if let Some((start, end)) = level.former_span(graph, guide, class) {
                digraph.set_position(vertex as u32, f64::midpoint(start, end));
            }
        }
        let mut sequence = break_cycles(&digraph, level, strategies)?;
        if has_free {
            sort_by_depth(&mut sequence, &digraph);
        }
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

/// Marks the reversed routes anew, as if the groups that edges may enter on any side were not there. A path that leaves
/// such a group and returns is then no cycle.
pub(crate) fn orient_across_groups(
    graph: &Graph,
    guide: Option<&Guide>,
    levels: &Levels,
    rules: &Rules,
    stairs: &Stairs,
    routes: &mut Routes,
    strategies: &dyn Strategies,
) -> Result<(), Error> {
    // By level: the nearest level, itself or around it, whose group is not passable.
    let mut owners: Vec<usize> = Vec::with_capacity(levels.all().len());
    for (index, level) in levels.all().iter().enumerate() {
        let around = levels.index(levels.around(graph, level.group).group);
        owners.push(if stairs.is_passable[level.group.index()] { owners[around] } else { index });
    }
    let owner = |group: NodeId| owners[levels.index(group)];
    let units = graph.nodes().filter(|&node| !stairs.is_passable[node.index()] && rules.class[node.index()] == node);
    let units = Buckets::new(owners.len(), units.filter_map(|node| Some((owner(graph[node].parent()?), node))));
    let between = routes
        .all
        .iter()
        .enumerate()
        .filter(|(_, route)| route.kind == RouteKind::Ordinary && !route.tops.contains(&None));
    let between = Buckets::new(owners.len(), between.map(|(index, route)| (owner(route.group), index)));
    let (is_entered, mut ranks) = (entered_nodes(graph, routes, &stairs.is_passable), vec![0; graph.nodes().len()]);
    for (index, level) in
        levels.all().iter().enumerate().filter(|&(index, _)| stairs.has_rows(index) && owners[index] == index)
    {
        let units_of =
            |route: &Route| route.nodes.map(|node| rules.class[stairs.unit(graph, node, route.group).index()].index());
        let own = || between[index].iter().map(|&route| &routes.all[route]);
        number(&mut ranks, units[index].iter().copied());
        let mut digraph = Digraph::new(units[index].len());
        let is_free = |route: &Route| guide.is_none() && route.is_free(graph);
        for route in own().filter(|route| !is_free(route)) {
            let [source, target] = units_of(route).map(|unit| ranks[unit]);
            if is_kept(guide, route) {
                digraph.add_kept_arc(source, target);
            } else {
                digraph.add_arc(source, target, priority(graph, guide, level, route));
            }
        }
        if is_portless(own()) {
            digraph.set_entries(entries(&units[index], &is_entered));
        }
        for (&node, vertex) in units[index].iter().zip(0..) {
            let span = |node: NodeId| level.former_span(graph, guide, node);
            if let Some((start, end)) = span(node) {
                // Given positions are relative to their parents.
                let around = climb(graph, node, level.group).skip(1).filter(|_| guide.is_none());
                let offset: f64 = around.filter_map(span).map(|span| span.0).sum();
                digraph.set_position(vertex, offset + f64::midpoint(start, end));
            }
        }
        let mut sequence = break_cycles(&digraph, level, strategies)?;
        if own().any(is_free) {
            sort_by_depth(&mut sequence, &digraph);
        }
        number(&mut ranks, sequence.into_iter().map(|vertex| units[index][vertex as usize]));
        for &route in &between[index] {
            let [source, target] = units_of(&routes.all[route]);
            routes.all[route].reversed = ranks[source] > ranks[target];
        }
    }
    Ok(())
}

/// By node: whether an edge reaches it, or something inside it, from beyond a group around it that is not passable.
fn entered_nodes(graph: &Graph, routes: &Routes, is_passable: &[bool]) -> Vec<bool> {
    let mut is_entered = vec![false; graph.nodes().len()];
    for route in routes.ordinary().filter(|route| route.tops != route.nodes.map(Some)) {
        let units =
            climb(graph, route.nodes[1], route.group).filter(|node| is_passable.get(node.index()) != Some(&true));
        for (inner, _) in units.clone().zip(units.skip(1)) {
            is_entered[inner.index()] = true;
        }
    }
    is_entered
}

/// The vertices whose `nodes` are entered from outside.
fn entries(nodes: &[NodeId], is_entered: &[bool]) -> Vec<u32> {
    (0..nodes.len() as u32).filter(|&vertex| is_entered[nodes[vertex as usize].index()]).collect()
}

/// Whether `route` must point as it did, whatever that costs.
fn is_kept(guide: Option<&Guide>, route: &Route) -> bool {
    guide.is_some_and(|guide| guide.keeps_coordinates && guide.knows(route.edge))
}

/// The stated priority counts most. Then, in an earlier arrangement, a cycle is cut at an edge that pointed backward
/// rather than at a new one, and at a new one rather than at one that pointed forward.
fn priority(graph: &Graph, guide: Option<&Guide>, level: &Level, route: &Route) -> u32 {
    let mut priority = graph[route.edge].options().direction_priority();
    if let Some(guide) = guide.filter(|guide| !guide.keeps_coordinates) {
        let claim = match guide.pointed_forward(route.edge, route.nodes, level.flow) {
            Some(false) => 0,
            None => 1,
            Some(true) => 2,
        };
        priority = priority.saturating_mul(3).saturating_add(claim);
    }
    priority.saturating_mul(2).saturating_add(u32::from(!is_meant_to_return(graph, level, route)))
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

/// Sorts by the layer that each vertex is likely to get, so that the edges which were left out point the way they will
/// lie.
fn sort_by_depth(sequence: &mut [u32], digraph: &Digraph) {
    let mut places = vec![0; sequence.len()];
    for (place, &vertex) in sequence.iter().enumerate() {
        places[vertex as usize] = place;
    }
    let arcs = digraph.arcs().iter().map(|arc| (places[arc.source as usize], places[arc.target as usize]));
    let later = Buckets::new(places.len(), arcs.filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b))));
    let mut depths = vec![0_u32; places.len()];
    for place in 0..places.len() {
        for &next in &later[place] {
            depths[next] = depths[next].max(depths[place] + 1);
        }
    }
    // A source moves up to its first successor.
    for place in (0..places.len()).rev() {
        if depths[place] == 0 {
            depths[place] = later[place].iter().map(|&next| depths[next] - 1).min().unwrap_or(0);
        }
    }
    sequence.lean_sort_by_key(|&vertex| depths[places[vertex as usize]]);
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
