//! The program of docs/tutorial.md.

#[test]
#[rustfmt::skip]
fn the_program_runs() -> Result<(), tierline::Error> {
    use tierline::render::{self, Font};
    use tierline::{Align, Direction, EdgeLabelPlacement, Graph, NodeLabelPlacement, PortConstraints, Side};
    use tierline::{Style, TextMeasure, metrics};

    let mut graph = Graph::new();
    let root = graph.root();
    let microphone = graph.add_node(root, "microphone", (60.0, 40.0));
    let effects = graph.add_node(root, "effects", (0.0, 0.0));
    let delay = graph.add_node(effects, "delay", (60.0, 40.0));
    let mixer = graph.add_node(effects, "mixer", (60.0, 60.0));
    let speaker = graph.add_node(root, "speaker", (60.0, 40.0));

    graph[mixer].options_mut().set_port_constraints(PortConstraints::FixedSide);
    let [dry, wet, out] = [("dry", Side::West), ("wet", Side::West), ("out", Side::East)].map(|(name, side)| {
        let port = graph.add_port(mixer, name, (6.0, 6.0));
        graph[port].options_mut().set_side(side);
        port
    });

    graph.add_edge("direct", microphone, dry);
    graph.add_edge("send", microphone, delay);
    graph.add_edge("return", delay, wet);
    let master = graph.add_edge("master", out, speaker);

    let size_of = |text: &str| Font.measure(text, &Style::default());
    for (node, text) in [(microphone, "Microphone"), (delay, "Delay"), (mixer, "Mixer"), (speaker, "Speaker")] {
        graph.add_label(node, text, size_of(text));
        let centered = NodeLabelPlacement::inside(Align::Center, Align::Center);
        graph[node].options_mut().set_label_placement(centered).set_fit_labels(true);
    }

    let title = graph.add_label(effects, "Effects", size_of("Effects"));
    graph[title].options_mut().set_node_placement(NodeLabelPlacement::inside(Align::Start, Align::Start));

    graph.add_label(wet, "wet", size_of("wet"));

    let level = graph.add_label(master, "-6 dB", size_of("-6 dB"));
    graph[level].options_mut().set_edge_placement(EdgeLabelPlacement::Center);

    graph.options_mut().set_direction(Direction::Right);
    graph.options_mut().spacing_mut().set_node_node_between_layers(30.0);
    graph[effects].layout_mut().spacing_mut().set_node_node(30.0);

    let drawing = tierline::layout(&graph)?;

    assert!(drawing.node(microphone).right() < drawing.node(effects).x);
    assert!(drawing.node(effects).x < drawing.node(delay).x);
    assert!(drawing.label(title).bottom() <= drawing.node(mixer).y);

    let route = drawing.routes(master).next().unwrap();
    assert!((route[0].x - drawing.port(out).right()).abs() < 0.01);

    assert!(metrics::check(&graph, &drawing).is_empty());
    let picture = render::svg(&graph, &drawing);
    assert!(picture.contains("-6 dB"));
    Ok(())
}

#[test]
fn the_page_shows_this_program() {
    let blocks = include_str!("../../docs/tutorial.md").split("```").filter_map(|block| block.strip_prefix("rust"));
    let shown: Vec<&str> = blocks.flat_map(str::lines).map(str::trim).filter(|line| !line.is_empty()).collect();
    let lines = include_str!("tutorial.rs").lines().map(str::trim).filter(|line| !line.is_empty());
    let body = lines.skip_while(|line| !line.starts_with("fn ")).skip(1).take_while(|&line| line != "Ok(())");
    assert_eq!(shown, body.collect::<Vec<_>>());
}
