//! Adds to a generated graph the features that few diagrams have.

use tierline::pipeline::Random;
use tierline::{End, Graph, NodeId, PortConstraints, Shape, Side, Spacing};

/// Adds each kind of rarity to one graph in three.
pub(crate) fn add_rarities(graph: &mut Graph, random: &mut Random) {
    let kinds: [fn(&mut Graph, &mut Random, NodeId); 7] =
        [add_many_ports, add_root_port, add_inside_loop, shrink, set_own_spacing, add_edges, add_tall_label];
    for add in kinds {
        let node = any_node(graph, random);
        if random.below(3) == 0 {
            add(graph, random, node);
        }
    }
}

fn any_node(graph: &Graph, random: &mut Random) -> NodeId {
    NodeId::from_index(1 + random.below(graph.nodes().len() - 1))
}

fn connect(graph: &mut Graph, random: &mut Random, end: impl Into<End>) {
    let mut ends = [end.into(), any_node(graph, random).into()];
    random.shuffle(&mut ends);
    graph.add_edge(format!("more{}", graph.edges().len()), ends[0], ends[1]);
}

fn add_many_ports(graph: &mut Graph, random: &mut Random, node: NodeId) {
    if !graph[node].ports().is_empty() || *graph[node].style().shape() != Shape::Rectangle {
        return;
    }
    let constraints = [PortConstraints::Free, PortConstraints::FixedSide, PortConstraints::FixedOrder][random.below(3)];
    graph[node].options_mut().set_port_constraints(constraints).set_fit_ports(true).set_fit_port_labels(true);
    graph[node].options_mut().set_fit_labels(true).set_fit_minimum(true);
    for index in 0..3 + random.below(6) {
        let size = [(8.0, 8.0), (0.0, 0.0), (12.0, 4.0)][random.below(3)];
        let port = graph.add_port(node, format!("many{index}"), size);
        let (side, offset) = (Side::ALL[random.below(4)], [0.0, 0.0, 3.0, -2.0][random.below(4)]);
        graph[port].options_mut().set_side(side).set_index(index as i32).set_border_offset(offset);
        if random.below(3) == 0 {
            graph.add_label(port, "out", (20.0, 14.0));
        }
        for _ in 0..random.below(3) {
            connect(graph, random, port);
        }
    }
}

fn add_root_port(graph: &mut Graph, random: &mut Random, _: NodeId) {
    let root = graph.root();
    graph[root]
        .options_mut()
        .set_port_constraints([PortConstraints::Free, PortConstraints::FixedSide][random.below(2)]);
    let port = graph.add_port(root, "outermost", (6.0, 6.0));
    graph[port].options_mut().set_side(Side::ALL[random.below(4)]);
    connect(graph, random, port);
}

fn add_inside_loop(graph: &mut Graph, _: &mut Random, node: NodeId) {
    if let &[first, second, ..] = graph[node].ports() {
        graph[node].options_mut().set_inside_self_loops(true);
        let edge = graph.add_edge("inside", first, second);
        graph[edge].options_mut().set_inside_self_loop(true);
    }
}

fn shrink(graph: &mut Graph, _: &mut Random, node: NodeId) {
    if graph[node].ports().is_empty() {
        graph[node].set_size((12.0, 12.0));
    }
}

fn set_own_spacing(graph: &mut Graph, random: &mut Random, node: NodeId) {
    let mut spacing = Spacing::default();
    spacing.set_node_node([8.0, 70.0][random.below(2)]).set_node_self_loop(24.0).set_label_node(12.0);
    graph[node].options_mut().set_individual_spacing(spacing);
}

fn add_edges(graph: &mut Graph, random: &mut Random, node: NodeId) {
    for _ in 0..2 + random.below(5) {
        connect(graph, random, node);
    }
}

fn add_tall_label(graph: &mut Graph, random: &mut Random, _: NodeId) {
    if let Some(edge) = graph.edges().nth(random.below(graph.edges().len() + 1)) {
        graph.add_label(edge, "three\nshort\nlines", (34.0, 44.0));
    }
}
