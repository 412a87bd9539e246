//! Sizes one node to fit its label and its port, and places both.

use tierline_graph::{Align, Graph, NodeLabelPlacement, Point, Side, Size, Spacing};
use tierline_labels::Reserving;
use tierline_stages::{Attachment, LabelPlacer, NodeScene};

fn main() {
    let mut graph = Graph::new();
    let node = graph.add_node(graph.root(), "adder", (0.0, 0.0));
    let name = graph.add_label(node, "Adder", (40.0, 14.0));
    let port = graph.add_port(node, "sum", (8.0, 8.0));
    let centered = NodeLabelPlacement::inside(Align::Center, Align::Center);
    graph[node].options_mut().set_label_placement(centered).set_fit_labels(true).set_fit_ports(true);

    let spacing = Spacing::default();
    let scene = NodeScene::new(&graph, node, &spacing);
    let (mut attachments, mut labels) = ([Attachment::new(Side::East, Some(port))], Vec::new());
    let size = Reserving.node_size(&scene, &attachments);
    Reserving.spread(&scene, size, &mut attachments);
    Reserving.place(&scene, size, &attachments, &mut labels);

    println!("node: {size:?}\nport: {:?}\nlabel: {:?}", attachments[0].rect(&graph, size), labels[0].1);
    assert_eq!((size, attachments[0].along), (Size::new(50.0, 28.0), Some(14.0)));
    assert_eq!(labels, [(name, Point::new(5.0, 7.0))]);
}
