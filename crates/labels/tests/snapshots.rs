//! The size that a node gets, and where its ports and labels go, under the usual options.

use std::fmt::Write;

use tierline_graph::{Align, Graph, NodeLabelPlacement, NodeOptions, PortAlignment, PortLabelPlacement};
use tierline_graph::{Rect, Side, Spacing};
use tierline_labels::Reserving;
use tierline_stages::{Attachment, LabelPlacer, NodeScene};

/// Describes a node with a title and four labelled ports, in coordinates from its top left corner.
fn describe(set_options: impl Fn(&mut NodeOptions) -> &mut NodeOptions) -> String {
    let mut graph = Graph::new();
    let node = graph.add_node(graph.root(), "counter", (120.0, 80.0));
    graph.add_label(node, "Counter", (48.0, 14.0));
    let (mut attachments, mut labels) = (Vec::new(), Vec::new());
    for (name, side) in [("out", Side::East), ("reset", Side::South), ("clock", Side::West), ("on", Side::West)] {
        let port = graph.add_port(node, name, (8.0, 8.0));
        graph.add_label(port, name, (6.0 * name.len() as f64, 10.0));
        let mut attachment = Attachment::new(side, Some(port));
        attachment.outer_edge = true;
        attachments.push(attachment);
    }
    let centered = NodeLabelPlacement::inside(Align::Center, Align::Center);
    set_options(graph[node].options_mut().set_label_placement(centered));

    let spacing = Spacing::default();
    let scene = NodeScene::new(&graph, node, &spacing);
    let size = Reserving.node_size(&scene, &attachments);
    Reserving.spread(&scene, size, &mut attachments);
    Reserving.place(&scene, size, &attachments, &mut labels);
    labels.sort_by_key(|&(label, _)| label);
    assert!(labels.iter().map(|&(label, _)| label).eq(graph.labels()), "each label is placed once");

    let ports: Vec<Rect> = attachments.iter().map(|attachment| attachment.rect(&graph, size)).collect();
    let mut boxes = ports.clone();
    boxes.extend(labels.iter().map(|&(label, corner)| Rect::at(corner, graph[label].size())));
    for (index, rect) in boxes.iter().enumerate() {
        assert!(boxes[..index].iter().all(|other| other.gap(rect) > 0.0), "{rect:?} touches another box");
    }

    let mut text = format!("{}x{}\n  ports: ", size.width, size.height);
    for (port, rect) in graph.ports().zip(ports) {
        write!(text, " {} {:.0},{:.0}", graph[port].name(), rect.x, rect.y).unwrap();
    }
    text += "\n  labels:";
    for (label, corner) in labels {
        write!(text, " {} {:.0},{:.0}", graph[label].text(), corner.x, corner.y).unwrap();
    }
    text
}

fn fitted(options: &mut NodeOptions) -> &mut NodeOptions {
    options.set_fit_labels(true).set_fit_ports(true).set_fit_port_labels(true)
}

#[test]
fn ports_and_labels() {
    let (above, inside) = (NodeLabelPlacement::outside(Align::Start, Align::Start), PortLabelPlacement::Inside);
    let cases = [
        ("given size", describe(|options| options)),
        ("title above", describe(|options| options.set_label_placement(above))),
        ("port labels inside", describe(|options| options.set_port_label_placement(inside))),
        ("ports at the start", describe(|options| options.set_port_alignment(PortAlignment::Begin))),
        ("fitted", describe(fitted)),
        ("fitted, port labels inside", describe(|options| fitted(options).set_port_label_placement(inside))),
    ];
    let text = cases.map(|(title, description)| format!("{title}: {description}")).join("\n");
    insta::assert_snapshot!(text);
}
