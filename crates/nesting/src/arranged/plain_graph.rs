//! Lets an algorithm that has a method of its own arrange plain boxes, as when another algorithm calls it.

use tierline_graph::{EdgeRouting, Graph, NodeId, Point, Rect};
use tierline_stages::{Arrangement, Children, Error, Observer, Phase};

use crate::driver::lay_out_groups;
use crate::method::{Algorithms, Choice};

/// Lays out `children` as a graph of their boxes. Routes are kept where both ends are bare and fill their boxes.
///
/// # Errors
/// Those of a layout, and [`Error::NoStrategy`] for the `first` phase if `children` has no strategies.
pub fn arrange_as_graph(
    choice: Choice<'_>,
    first: Phase,
    children: &Children<'_>,
    observer: &dyn Observer,
) -> Result<Arrangement, Error> {
    let strategies = children.strategies.ok_or(Error::no_strategy(first))?;
    let mut graph = Graph::new();
    *graph.options_mut() = children.options.clone();
    graph.options_mut().set_interactive(false);
    if graph.options().edge_routing() == EdgeRouting::Splines {
        graph.options_mut().set_edge_routing(EdgeRouting::Polyline);
    }
    let nodes: Vec<NodeId> = children.boxes.iter().map(|child| graph.add_node(graph.root(), "", child.size)).collect();
    for (&node, position) in nodes.iter().zip(children.boxes.iter().map(|child| child.position)) {
        if let Some(position) = position {
            graph[node].set_position(position);
        }
    }
    for connection in &children.edges {
        let edge = graph.add_edge("", nodes[connection.ends[0]], nodes[connection.ends[1]]);
        if connection.label.width > 0.0 {
            graph.add_label(edge, "label", connection.label);
        }
    }
    let algorithms = Algorithms { own: &|_| Some(choice), stock: &|_| choice };
    let drawing = lay_out_groups(&graph, None, algorithms, strategies, observer)?;
    let mut arrangement = Arrangement::new(nodes.iter().map(|&node| drawing.node(node).origin()).collect());
    let fills_box =
        |&child: &usize| children.boxes[child].body == Rect::at(Point::default(), children.boxes[child].size);
    for (edge, connection) in graph.edges().zip(&children.edges) {
        if connection.anchors == [None; 2] && connection.ends.iter().all(fills_box) {
            arrangement.set_route(edge.index(), drawing.routes(edge).flatten().copied().collect());
        }
    }
    Ok(arrangement)
}
