//! Adds a circular layout, and uses it for one group of a layered drawing.

use std::f64::consts::{PI, TAU};

use tierline::pipeline::{Arrangement, Children, LayoutAlgorithm};
use tierline::{Engine, Error, Graph, NodeId, Observer, Point};

/// Puts the children on a circle in model order, and joins those without ports by straight lines.
struct Circular;

impl LayoutAlgorithm for Circular {
    fn name(&self) -> &str {
        "circular"
    }

    fn arrange(&self, children: &Children<'_>, _: &dyn Observer) -> Result<Arrangement, Error> {
        let (boxes, count) = (&children.boxes, children.boxes.len() as f64);
        let widest = boxes.iter().map(|child| child.size.width.hypot(child.size.height)).fold(0.0, f64::max);
        let label = children.edges.iter().map(|edge| edge.label.width.hypot(edge.label.height)).fold(0.0, f64::max);
        let step = widest + label + 2.0 * children.options.spacing().node_node();
        let radius = step / (2.0 * (PI / count.max(2.0)).sin());
        let middle = |index: usize| {
            let angle = TAU * index as f64 / count;
            Point::new(radius * angle.sin(), -radius * angle.cos())
        };
        let corners = boxes.iter().enumerate().map(|(index, child)| middle(index) - child.body.center());
        let mut arrangement = Arrangement::new(corners.collect());
        for (index, edge) in children.edges.iter().enumerate() {
            // Any other edge is left to the engine, which finds a way around the nodes.
            let distance = edge.ends[0].abs_diff(edge.ends[1]);
            if edge.anchors == [None; 2] && (distance == 1 || distance == boxes.len() - 1) {
                arrangement.set_route(index, edge.ends.map(middle).to_vec());
            }
        }
        Ok(arrangement)
    }
}

/// A client that talks to a ring of six servers.
fn network() -> (Graph, Vec<NodeId>) {
    let mut graph = Graph::new();
    graph.options_mut().set_edge_routing(tierline::EdgeRouting::Polyline);
    let [client, ring] = ["client", "ring"].map(|name| graph.add_node(graph.root(), name, (60.0, 30.0)));
    let servers: Vec<NodeId> = (0..6).map(|index| graph.add_node(ring, format!("s{index}"), (40.0, 30.0))).collect();
    for (index, &server) in servers.iter().enumerate() {
        let edge = graph.add_edge(format!("token{index}"), server, servers[(index + 1) % servers.len()]);
        graph.add_label(edge, "token", (34.0, 12.0));
    }
    graph.add_edge("request", client, servers[2]);
    (graph, servers)
}

fn main() -> Result<(), Error> {
    let (graph, servers) = network();
    let drawing = Engine::new().group_algorithms(&[("ring", &Circular)]).layout(&graph)?;
    for server in servers {
        println!("{} at {:?}", graph[server].name(), drawing.node(server).center());
    }
    Ok(())
}

#[test]
fn the_servers_stand_on_a_circle_in_a_valid_drawing() {
    let (graph, servers) = network();
    let drawing = Engine::new().group_algorithms(&[("ring", &Circular)]).layout(&graph).unwrap();
    assert_eq!((tierline::metrics::check(&graph, &drawing), drawing.warnings()), (vec![], &[][..]));
    let at: Vec<Point> = servers.iter().map(|&server| drawing.node(server).center()).collect();
    let middle = at[0].toward(at[3], 0.5);
    assert!(at.iter().all(|point| (point.distance(middle) - at[0].distance(middle)).abs() < 0.1));
}
