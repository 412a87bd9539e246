//! The examples in the documentation of release 0.1.0. Frozen: this file must compile and pass unchanged for ever.

#![allow(unused_variables)]

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn crossings_one_sided() -> Outcome {
    let order = tierline_crossings::order_free_layer(2, 3, &[(0, 2), (0, 1), (1, 1), (1, 0)])?;
    assert_eq!(order, [2, 1, 0]);
    Ok(())
}

#[test]
fn flow() -> Outcome {
    use tierline_flow::Problem;

    // Boxes 1 and 2 stand at least 30 apart. Both want to be level with box 0, and box 2 wants it more.
    let mut problem = Problem::new(3);
    problem.require(1, 2, 30);
    problem.attract(0, 1, 0, 1);
    problem.attract(0, 2, 0, 2);
    let mut values = [0, 100, 200];
    assert!(problem.minimize(&mut values, 10_000));
    assert_eq!([values[1] - values[0], values[2] - values[0]], [-30, 0]);
    Ok(())
}

#[test]
fn flow_transport() -> Outcome {
    use tierline_flow::Transport;

    let mut transport = Transport::new(2);
    let (cheap, dear) = (transport.add_arc(0, 1, 2, 1), transport.add_arc(0, 1, 9, 5));
    transport.add_supply(0, 3);
    transport.add_supply(1, -3);
    assert_eq!(transport.solve(), Some(7));
    assert_eq!([transport.flow(cheap), transport.flow(dear)], [2, 1]);
    Ok(())
}

#[test]
fn formats() -> Outcome {
    use tierline_formats::{Defaults, Document};
    use tierline_graph::{Direction, Drawing, Size, Style};

    let mut defaults = Defaults::new();
    defaults.set("elk.direction", "DOWN")?;
    let measure = |text: &str, _: &Style| Size::new(7.0 * text.chars().count() as f64, 14.0);
    let file = br#"{"id":"g","children":[{"id":"a","color":"red"}]}"#;
    let document = Document::read(file, None, &defaults, &measure)?;
    assert_eq!(document.graph().options().direction(), Direction::Down);

    let drawing = Drawing::new(document.graph()); // In earnest, the result of a layout.
    assert!(document.write_json(&drawing).contains(r#"{"id":"a","color":"red","x":0,"y":0,"width":0,"height":0}"#));
    Ok(())
}

#[test]
fn graph() -> Outcome {
    use tierline_graph::{Direction, Graph, Side};

    let mut graph = Graph::new();
    let source = graph.add_node(graph.root(), "source", (60.0, 40.0));
    let sink = graph.add_node(graph.root(), "sink", (60.0, 40.0));
    let output = graph.add_port(source, "output", (8.0, 8.0));
    graph[output].options_mut().set_side(Side::East);
    graph.add_edge("signal", output, sink);
    graph.options_mut().set_direction(Direction::Down);
    assert!(graph.validate().is_ok());
    Ok(())
}

#[test]
fn metrics() -> Outcome {
    use tierline_graph::{Drawing, Graph, Point, Rect};
    use tierline_metrics::{check, measure};

    let mut graph = Graph::new();
    let [a, b] = ["a", "b"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
    let edge = graph.add_edge("e", a, b);

    let mut drawing = Drawing::new(&graph);
    drawing.set_node(graph.root(), Rect::new(0.0, 0.0, 94.0, 54.0));
    drawing.set_node(a, Rect::new(12.0, 12.0, 30.0, 30.0));
    drawing.set_node(b, Rect::new(52.0, 12.0, 30.0, 30.0));
    drawing.set_routes(edge, [[Point::new(42.0, 27.0), Point::new(52.0, 27.0)]]);

    assert!(!check(&graph, &drawing)[0].to_string().is_empty());
    assert_eq!(measure(&graph, &drawing).length(), 10.0);
    Ok(())
}

#[test]
fn render_font() -> Outcome {
    use tierline_graph::{Style, TextMeasure};

    let size = tierline_render::Font.measure("pump", &Style::default());
    assert_eq!((size.width.round(), size.height.round()), (30.0, 14.0));
    Ok(())
}

#[test]
fn render() -> Outcome {
    use tierline_graph::{Drawing, Graph};

    let mut graph = Graph::new();
    graph.add_node(graph.root(), "pump", (60.0, 40.0));
    let drawing = Drawing::new(&graph); // In earnest, the result of a layout.
    assert!(tierline_render::svg(&graph, &drawing).contains(r#"id="node-pump""#));
    Ok(())
}

#[test]
fn render_renderer() -> Outcome {
    use tierline_graph::{Drawing, Graph};
    use tierline_render::{Renderer, Theme};

    let graph = Graph::new();
    assert!(Renderer::new().theme(Theme::Dark).svg(&graph, &Drawing::new(&graph)).contains("tierline-dark"));
    Ok(())
}

#[test]
fn server() -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graphs.db");
    let mut editor = tierline_server::Editor::open(path.to_str().unwrap())?;
    for line in ["create plant", "node pump", "node tank"] {
        editor.send(line)?;
    }
    assert_eq!(editor.send("edge pump -> tank")?.version(), Some(4));
    Ok(())
}

#[test]
fn tierline_engine() -> Outcome {
    use std::ops::ControlFlow;
    use tierline::{Engine, Error, Graph, Phase};

    let mut graph = Graph::new();
    graph.add_node(graph.root(), "a", (30.0, 30.0));
    let stop_at_routing = |phase, _| if phase == Phase::Routing { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    assert_eq!(Engine::new().observer(&stop_at_routing).layout(&graph), Err(Error::Cancelled));
    Ok(())
}

#[test]
fn tierline_layered() -> Outcome {
    let mut graph = tierline::Graph::new();
    let [a, b] = ["a", "b"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
    graph.add_edge("ab", a, b);
    assert_eq!(tierline::layout_layered(&graph)?, tierline::layout(&graph)?);

    graph.options_mut().set_algorithm(tierline::Algorithm::Orthogonal);
    assert!(matches!(tierline::layout_layered(&graph), Err(tierline::Error::NotLayered(_))));
    Ok(())
}

#[test]
fn tierline_1() -> Outcome {
    let mut graph = tierline::Graph::new();
    let [read, parse] = ["read", "parse"].map(|name| graph.add_node(graph.root(), name, (60.0, 30.0)));
    let edge = graph.add_edge("text", read, parse);
    graph.options_mut().set_direction(tierline::Direction::Down);

    let drawing = tierline::layout(&graph)?;
    assert!(drawing.node(read).bottom() < drawing.node(parse).y);
    assert_eq!(drawing.routes(edge).next().map(<[_]>::len), Some(2));
    Ok(())
}

// Only compiled: it asserts coordinates, which are not promised. By default the new fork is now centred.
fn tierline_2() -> Outcome {
    let mut graph = tierline::Graph::new();
    let [a, b] = ["a", "b"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
    graph.add_edge("ab", a, b);
    let (previous, before) = (graph.clone(), tierline::layout(&graph)?);

    let c = graph.add_node(graph.root(), "c", (30.0, 30.0));
    graph.add_edge("ac", a, c);
    let after = tierline::layout_after(&graph, &previous, &before)?;
    assert_eq!((after.node(a), after.node(b)), (before.node(a), before.node(b)));
    Ok(())
}

#[test]
fn tierline_3() -> Outcome {
    let mut tasks = petgraph::Graph::<&str, ()>::new();
    let [fetch, build, test] = ["fetch", "build", "test"].map(|name| tasks.add_node(name));
    tasks.extend_with_edges([(fetch, build), (build, test)]);

    let size = |name: &&str| (8.0 * name.len() as f64, 24.0);
    let (_graph, ids, drawing) = tierline::layout_petgraph(&tasks, size)?;
    assert!(drawing.node(ids[fetch.index()]).right() < drawing.node(ids[test.index()]).x);
    Ok(())
}

#[test]
fn wasm() -> Outcome {
    let reply = tierline_wasm::layered("layout\0{\"id\":\"g\"}\0\0elk.direction\0DOWN");
    assert!(reply.starts_with(b"{\"data\":null,\"warnings\":[]}\0"));
    Ok(())
}

#[test]
fn readme() -> Outcome {
    let mut graph = tierline::Graph::new();
    let [read, parse] = ["read", "parse"].map(|name| graph.add_node(graph.root(), name, (60.0, 30.0)));
    graph.add_edge("text", read, parse);
    let drawing = tierline::layout(&graph)?;
    println!("{:?}", drawing.node(parse));
    Ok(())
}

#[test]
fn docs_incremental() -> Outcome {
    use tierline::dynamic::{Document, Edit};

    let engine = tierline::Engine::new();
    let mut document = Document::new(tierline::Graph::new(), &engine)?;
    let batch = [Edit::add_node("a", None, (30.0, 30.0)), Edit::add_node("b", None, (30.0, 30.0)), Edit::add_edge("e", "a", "b")];
    let changes = document.apply(&batch, &engine)?;
    assert_eq!(changes.nodes().added(), ["a", "b"]);
    Ok(())
}

#[test]
fn docs_routing() -> Outcome {
    let mut graph = tierline::Graph::new();
    let [a, b] = ["a", "b"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
    let edge = graph.add_edge("e", a, b);
    let mut drawing = tierline::layout(&graph)?;
    let cramped = tierline::Engine::new().route_edges(&graph, &mut drawing, &[edge])?;
    Ok(())
}

#[test]
fn docs_pictures() -> Outcome {
    use tierline::render::{Renderer, Theme};
    let mut graph = tierline::Graph::new();
    let [a, b] = ["a", "b"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
    let edge = graph.add_edge("e", a, b);
    let drawing = tierline::layout(&graph)?;
    let svg = Renderer::new().theme(Theme::Dark).svg(&graph, &drawing);
    Ok(())
}
