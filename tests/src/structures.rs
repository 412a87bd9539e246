//! Small random graphs with lanes, with ports that face each other, and with wide fans.

use tierline::pipeline::Random;
use tierline::{Algorithm, Direction, End, Graph, Insets, LaneOrder, NodeId, PortConstraints, PortId, Side};

use crate::{mixed, unusual};

/// A layered [`mixed`] or [`unusual`] graph with lanes, stacks or folded fans added.
pub fn structured(seed: u64) -> Graph {
    let mut graph = if seed.is_multiple_of(4) { unusual(seed) } else { mixed(seed) };
    graph.options_mut().set_algorithm(Algorithm::Layered);
    let mut random = Random::new(seed.rotate_left(24));
    let kind = random.below(6);
    if kind >= 2 && (kind == 5 || random.below(4) == 0) {
        add_fans(&mut graph, &mut random);
    }
    if kind == 3 || kind == 4 {
        add_stacks(&mut graph, &mut random);
    }
    if kind < 4 { in_lanes(&graph, &mut random) } else { graph }
}

/// The direction that holds in `group`.
fn direction_in(graph: &Graph, group: NodeId) -> Direction {
    let path: Vec<NodeId> = std::iter::successors(Some(group), |&node| graph[node].parent()).collect();
    path.iter().rev().fold(graph.options().clone(), |around, &inner| graph[inner].layout().inherit(&around)).direction()
}

fn some_group(graph: &Graph, random: &mut Random) -> NodeId {
    let groups: Vec<NodeId> = graph.nodes().filter(|&node| !graph[node].children().is_empty()).collect();
    if groups.is_empty() || random.below(3) > 0 { graph.root() } else { groups[random.below(groups.len())] }
}

fn add_box(graph: &mut Graph, group: NodeId, random: &mut Random) -> NodeId {
    let size = (30.0 + 10.0 * random.below(6) as f64, 30.0 + 10.0 * random.below(3) as f64);
    graph.add_node(group, format!("added {}", graph.nodes().len()), size)
}

fn connect(graph: &mut Graph, source: impl Into<End>, target: impl Into<End>, is_labelled: bool) {
    let edge = graph.add_edge(format!("added edge {}", graph.edges().len()), source, target);
    if is_labelled {
        graph.add_label(edge, "text", (30.0, 12.0));
    }
}

fn add_fans(graph: &mut Graph, random: &mut Random) {
    let group = some_group(graph, random);
    graph[group].layout_mut().set_wrapping(true);
    let hubs = [graph[group].children().to_vec(), vec![add_box(graph, group, random)]].concat();
    for _ in 0..=random.below(3) {
        let (hub, is_inward) = (hubs[random.below(hubs.len())], random.below(4) == 0);
        let port = graph[hub].ports().first().copied().filter(|_| random.below(2) == 0);
        let hub = port.map_or(End::Node(hub), End::Port);
        for _ in 0..4 + random.below(16) {
            let leaf = End::Node(add_box(graph, group, random));
            let [source, target] = if is_inward { [leaf, hub] } else { [hub, leaf] };
            connect(graph, source, target, random.below(20) == 0);
        }
    }
}

fn add_stacks(graph: &mut Graph, random: &mut Random) {
    let group = some_group(graph, random);
    let is_vertical = matches!(direction_in(graph, group), Direction::Down | Direction::Up);
    let sides = if is_vertical { [Side::West, Side::East] } else { [Side::North, Side::South] };
    let (mut others, mut ports) = (graph[group].children().to_vec(), Vec::<[PortId; 2]>::new());
    for _ in 0..2 + random.below(5) {
        let node = add_box(graph, group, random);
        graph[node].options_mut().set_port_constraints(PortConstraints::FixedSide);
        for side in sides.into_iter().filter(|_| random.below(5) == 0) {
            add_port(graph, node, side);
        }
        let own = sides.map(|side| add_port(graph, node, side));
        if let Some(&[_, above]) = ports.last() {
            let is_labelled = random.below(4) == 0;
            match random.below(6) {
                0 => connect(graph, own[0], above, is_labelled),
                1 | 2 => {
                    let third = add_box(graph, group, random);
                    if random.below(2) == 0 {
                        graph[third].set_size((4.0, 4.0));
                    }
                    connect(graph, above, third, is_labelled);
                    connect(graph, own[0], third, false);
                    others.push(third);
                }
                _ => connect(graph, above, own[0], is_labelled),
            }
        }
        ports.push(own);
        others.push(node);
    }
    for _ in 0..random.below(5) {
        let mut end = || match random.below(2) {
            0 => End::Node(others[random.below(others.len())]),
            _ => End::Port(ports[random.below(ports.len())][random.below(2)]),
        };
        let [source, target] = [end(), end()];
        if graph.node_of(source) != graph.node_of(target) {
            connect(graph, source, target, random.below(5) == 0);
        }
    }
}

fn add_port(graph: &mut Graph, node: NodeId, side: Side) -> PortId {
    let port = graph.add_port(node, format!("added port {}", graph.ports().len()), (6.0, 6.0));
    graph[port].options_mut().set_side(side);
    port
}

/// A copy of `graph` in which the children of some group lie in lanes.
fn in_lanes(graph: &Graph, random: &mut Random) -> Graph {
    let pool = some_group(graph, random);
    let ends = graph.edges().flat_map(|edge| graph[edge].sources().iter().chain(graph[edge].targets()));
    if !graph[pool].ports().is_empty() || ends.into_iter().any(|&end| graph.node_of(end) == pool) {
        return graph.clone();
    }
    let (mut copy, mut ids, mut lanes) = (Graph::new(), Vec::<NodeId>::new(), Vec::new());
    for node in graph.nodes() {
        let parent = graph[node].parent().map(|parent| match parent == pool {
            // Only a node with an edge may lie outside the lanes.
            true if is_plain_with_edge(graph, node) && random.below(12) == 0 => ids[pool.index()],
            true => lanes[random.below(lanes.len())],
            false => ids[parent.index()],
        });
        ids.push(copy.copy_node(graph, node, parent));
        if node == pool {
            lanes = add_lanes(&mut copy, ids[node.index()], random);
        }
    }
    let end = |end: End| {
        let node = ids[graph.node_of(end).index()];
        let End::Port(port) = end else { return End::Node(node) };
        let place = graph[graph.node_of(end)].ports().iter().position(|&other| other == port);
        End::Port(copy[node].ports()[place.unwrap_or(0)])
    };
    let ends: std::collections::HashMap<End, End> = graph
        .edges()
        .flat_map(|edge| graph[edge].sources().iter().chain(graph[edge].targets()))
        .map(|&given| (given, end(given)))
        .collect();
    for edge in graph.edges() {
        copy.copy_edge(graph, edge, |end| ends[&end]);
    }
    for constraint in graph.constraints() {
        let nodes: Vec<NodeId> = constraint.nodes().iter().map(|node| ids[node.index()]).collect();
        match constraint {
            tierline::Constraint::SameLayer(_) => copy.add_constraint(tierline::Constraint::SameLayer(nodes)),
            _ if nodes.iter().all(|&node| copy[node].parent() == copy[nodes[0]].parent()) => {
                copy.add_constraint(tierline::Constraint::Order(nodes));
            }
            _ => {}
        }
    }
    let (lane, node) = (lanes[random.below(lanes.len())], ids[random.below(ids.len())]);
    let is_apart = !copy.is_within(node, lane) && !copy.is_within(lane, node) && !copy[lane].children().is_empty();
    if is_apart && random.below(4) == 0 {
        let [source, target] = if random.below(2) == 0 { [lane, node] } else { [node, lane] };
        connect(&mut copy, source, target, random.below(3) == 0);
    }
    copy
}

fn is_plain_with_edge(graph: &Graph, node: NodeId) -> bool {
    let is_at = |edge: tierline::EdgeId| graph[edge].sources().iter().any(|&end| graph.node_of(end) == node);
    graph[node].children().is_empty() && graph.edges().any(is_at)
}

/// Makes `pool` one, and returns its innermost lanes.
fn add_lanes(graph: &mut Graph, pool: NodeId, random: &mut Random) -> Vec<NodeId> {
    let order = [LaneOrder::Model, LaneOrder::Model, LaneOrder::FewestCrossings][random.below(3)];
    graph[pool].layout_mut().set_algorithm(Algorithm::Layered).set_lane_order(order);
    let (mut pools, mut innermost) = (vec![pool], Vec::new());
    while let Some(pool) = pools.pop() {
        graph[pool].layout_mut().set_lanes(true);
        for _ in 0..=random.below(4) {
            let lane = graph.add_node(pool, format!("lane {}", graph.nodes().len()), (0.0, 0.0));
            for _ in 0..[0, 1, 1, 1, 2][random.below(5)] {
                graph.add_label(lane, "title", (20.0 + 30.0 * random.below(4) as f64, 14.0));
            }
            if random.below(6) == 0 {
                graph[lane].layout_mut().set_padding(Insets::uniform(10.0 * random.below(4) as f64));
            }
            if random.below(10) == 0 {
                graph[lane].options_mut().set_fit_minimum(true).set_minimum_size((400.0, 150.0));
            }
            if random.below(8) == 0 { &mut pools } else { &mut innermost }.push(lane);
        }
    }
    innermost
}
