//! Random graphs like those that people write by hand: no ports, but decisions, loops, titled groups and labels.

use tierline::pipeline::Random;
use tierline::{Align, Direction, EdgeRouting, Graph, NodeId, NodeLabelPlacement, Point, Shape};

/// A flowchart of up to `most_nodes` steps, in any direction and with any style of edges.
pub fn flowchart(seed: u64, most_nodes: usize) -> Graph {
    let (mut graph, mut random) = (Graph::new(), Random::new(seed));
    let direction = [Direction::Right, Direction::Down, Direction::Left, Direction::Up][random.below(4)];
    let routing = [EdgeRouting::Orthogonal, EdgeRouting::Orthogonal, EdgeRouting::Polyline, EdgeRouting::Splines];
    graph.options_mut().set_direction(direction).set_edge_routing(routing[random.below(4)]);
    let (group_share, label_share) = (random.below(3), random.below(4));
    let (mut parents, mut steps) = (vec![graph.root()], Vec::new());
    for index in 0..2 + random.below(most_nodes - 1) {
        let mut parent = parents[parents.len() - 1 - random.below(parents.len()) * random.below(2)];
        if random.below(8) < group_share {
            parent = graph.add_node(parent, format!("g{index}"), (0.0, 0.0));
            graph.add_label(parent, "title", (20.0 + random.below(140) as f64, 14.0));
            let horizontal = [Align::Start, Align::Center][random.below(2)];
            graph[parent].options_mut().set_label_placement(NodeLabelPlacement::inside(horizontal, Align::Start));
            parents.push(parent);
        }
        steps.push(add_step(&mut graph, &mut random, parent, index));
    }
    for number in 0..steps.len() - 1 + random.below(1 + steps.len() / 2) {
        let [source, target] = match steps.get(number + 1) {
            Some(&next) => [steps[number - random.below(3).min(number) * random.below(2)], next],
            None if random.below(12) == 0 => [steps[random.below(steps.len())], parents[random.below(parents.len())]],
            None => [(); 2].map(|()| steps[random.below(steps.len())]),
        };
        let edge = graph.add_edge(format!("e{number}"), source, target);
        if random.below(4) < label_share {
            let label = graph.add_label(edge, "text", (10.0 + random.below(80) as f64, 14.0));
            graph[label].options_mut().set_inline(seed.is_multiple_of(3));
        }
    }
    graph
}

fn add_step(graph: &mut Graph, random: &mut Random, parent: NodeId, index: usize) -> NodeId {
    let size = (30.0 + random.below(130) as f64, 24.0 + 12.0 * random.below(4) as f64);
    let node = graph.add_node(parent, format!("n{index}"), size);
    let diamond = [(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)].map(|(x, y)| Point::new(x, y));
    match random.below(8) {
        0 | 1 => _ = graph[node].style_mut().set_shape(Shape::Polygon(diamond.to_vec())),
        2 => _ = graph[node].style_mut().set_shape(Shape::Ellipse),
        _ => {}
    }
    node
}
