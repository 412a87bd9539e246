//! What the attributes of a DOT file become in the graph.

use tierline_formats::{Defaults, Document, Format};
use tierline_graph::{
    Align, Arrow, Color, Constraint, Dashes, Direction, EdgeId, EdgeLabelPlacement, EdgeRouting, End, Gradient, Graph,
    LayerConstraint, Node, NodeId, Point, Rect, Shape, Side, Size, Style,
};

/// Each letter is 10 wide and each line 20 high.
fn measure(text: &str, _: &Style) -> Size {
    let widest = text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    Size::new(10.0 * widest as f64, 20.0 * text.lines().count() as f64)
}

fn read_with(text: &str, defaults: &Defaults) -> (Graph, Vec<String>) {
    let document = Document::read(text.as_bytes(), Some(Format::Dot), defaults, &measure).expect("valid DOT");
    (document.graph().clone(), document.warnings().to_vec())
}

fn read(text: &str) -> Graph {
    let (graph, warnings) = read_with(text, &Defaults::new());
    assert_eq!(warnings, [""; 0]);
    graph
}

fn id(graph: &Graph, name: &str) -> NodeId {
    graph.nodes().find(|&node| graph[node].name() == name).expect("a node of that name")
}

fn node<'a>(graph: &'a Graph, name: &str) -> &'a Node {
    &graph[id(graph, name)]
}

fn texts(graph: &Graph) -> Vec<&str> {
    graph.labels().map(|label| graph[label].text()).collect()
}

#[test]
fn the_file_outranks_the_defaults_and_these_what_is_usual() {
    let options = |text: &str, defaults: &Defaults| {
        let options = read_with(text, defaults).0.options().clone();
        (options.direction(), options.edge_routing(), options.spacing().node_node())
    };
    let mut defaults = Defaults::new();
    assert_eq!(options("digraph { a }", &defaults), (Direction::Down, EdgeRouting::Splines, 18.0));
    for (key, value) in [("direction", "LEFT"), ("edgeRouting", "POLYLINE"), ("spacing.baseValue", "50")] {
        defaults.set(key, value).expect("an option");
    }
    assert_eq!(options("digraph { a }", &defaults), (Direction::Left, EdgeRouting::Polyline, 50.0));
    let stated = "digraph { rankdir=bt; splines=ortho; nodesep=1; a }";
    assert_eq!(options(stated, &defaults), (Direction::Up, EdgeRouting::Orthogonal, 72.0));
}

#[test]
fn clusters_nest_and_take_the_ends_of_compound_edges() {
    let graph = read(
        "digraph { compound=true; a; subgraph cluster_x { label=X; subgraph s { subgraph cluster_y { a } } b }
         subgraph cluster_empty {} c -> a [lhead=cluster_x] }",
    );
    let parent = |name| graph[node(&graph, name).parent().expect("a parent")].name();
    assert_eq!(["a", "cluster_y", "b", "c"].map(parent), ["cluster_y", "cluster_x", "cluster_x", "root"]);
    assert_eq!(graph.nodes().len(), 6);
    assert_eq!(graph[EdgeId::from_index(0)].targets(), [End::Node(id(&graph, "cluster_x"))]);
}

#[test]
fn nodes_keep_their_names_and_all_ids_differ() {
    let graph = read("digraph a { subgraph cluster { a -> cluster; a -> cluster } }");
    assert_eq!(graph.nodes().map(|node| graph[node].name()).collect::<Vec<_>>(), ["a#2", "cluster#2", "a", "cluster"]);
    assert_eq!(graph.edges().map(|edge| graph[edge].name()).collect::<Vec<_>>(), ["a->cluster", "a->cluster#2"]);
}

#[test]
fn sizes_follow_the_attributes() {
    let graph = read(
        "digraph { node [shape=box]; a; b [width=2, height=1]; a_long_name [fixedsize=true];
         another_one [margin=\"0.5,0.25\"]; c [shape=doublecircle, width=1]; d [shape=plain] }",
    );
    let sizes = ["a", "b", "a_long_name", "another_one", "c", "d"].map(|name| node(&graph, name).size());
    let expected = [(54.0, 36.0), (144.0, 72.0), (54.0, 36.0), (182.0, 56.0), (80.0, 80.0), (10.0, 20.0)];
    assert_eq!(sizes, expected.map(|(width, height)| Size::new(width, height)));
}

#[test]
fn text_fits_in_each_outline() {
    for shape in ["ellipse", "circle", "diamond", "triangle", "invhouse", "hexagon", "parallelogram", "star"] {
        let graph = read(&format!("graph {{ a [shape={shape}, label=\"some words\\nand more\"] }}"));
        let (rect, outline) = (Rect::at(Point::default(), node(&graph, "a").size()), node(&graph, "a").style().shape());
        assert_ne!(*outline, Shape::Rectangle);
        for (x, y) in [(-50.0, -20.0), (50.0, -20.0), (50.0, 20.0), (-50.0, 20.0)] {
            let far = rect.center() + Point::new(20.0 * x, 20.0 * y);
            let hit = outline.entry(rect, far, rect.center()).expect("a way in");
            assert!((hit.x - rect.center().x).abs() >= 50.0, "{shape}");
        }
    }
}

#[test]
fn escapes_and_entities_are_resolved() {
    let graph = read(
        r#"digraph G { a [label="\N of \G\l&lt;\\N&#65;\l"]; b [label=""]; a -> b [label="\E", headlabel="\T\H"] }"#,
    );
    assert_eq!(texts(&graph), ["a of G\n<\\NA", "a->b", "ab"]);
    let labels: Vec<_> = graph.labels().map(|label| &graph[label]).collect();
    assert_eq!(*labels[0].style().text_align(), Align::Start);
    assert_eq!(labels[2].options().edge_placement(), EdgeLabelPlacement::Head);
}

#[test]
fn fields_and_compass_points_become_ports() {
    let graph = read(r#"digraph { "x|y" [shape=record, label="<l> abc|<r> \N"]; b [label=""]; "x|y":r -> b:w }"#);
    assert_eq!(texts(&graph), ["abc", "x|y"]);
    let ports: Vec<_> = graph.ports().map(|port| (graph[port].options().side(), graph[port].position())).collect();
    assert_eq!(ports[0], (Some(Side::South), Some(Point::new(69.0, 36.0))));
    assert_eq!(ports[1], (Some(Side::West), Some(Point::new(0.0, 18.0))));
}

#[test]
fn ranks_become_constraints_without_contradictions() {
    let text = "digraph { {rank=same; a -> b -> a} {rank=min; c} {rank=sink; d} {rank=same; c; d} }";
    let (graph, warnings) = read_with(text, &Defaults::new());
    let pair = vec![id(&graph, "a"), id(&graph, "b")];
    assert_eq!(graph.constraints(), [Constraint::SameLayer(pair.clone()), Constraint::Order(pair)]);
    let bands = ["c", "d"].map(|name| node(&graph, name).options().layer_constraint());
    assert_eq!(bands, [LayerConstraint::First, LayerConstraint::LastSeparate]);
    assert_eq!(warnings, ["rank=\"same\" of the subgraph contradicts an earlier rank, and is ignored"]);
}

#[test]
fn edges_take_weights_lines_and_arrowheads() {
    let graph = read("graph { a -- b [weight=3, minlen=2]; a -- b [constraint=false, dir=both, arrowtail=odot] }");
    let edges: Vec<_> = graph.edges().map(|edge| &graph[edge]).collect();
    let numbers: Vec<_> = edges.iter().map(|edge| (edge.options().weight(), edge.options().min_layers())).collect();
    assert_eq!(numbers, [(3, 2), (0, 0)]);
    assert_eq!(*edges[0].style().arrows(), [Arrow::None; 2]);
    assert_eq!(*edges[1].style().arrows(), [Arrow::OpenDot, Arrow::Triangle]);
}

#[test]
fn a_fill_needs_the_filled_style() {
    let graph = read("graph { a [color=red, style=\"filled, dashed\"]; b [fillcolor=red] }");
    let [a, b] = ["a", "b"].map(|name| node(&graph, name).style());
    assert_eq!((*a.fill(), *a.dashes(), *b.fill()), (Some(Color::new(255, 0, 0, 255)), Dashes::Dashed, None));
}

#[test]
fn each_unsupported_attribute_or_value_gets_one_warning() {
    let (_, warnings) = read_with("digraph { node [shapefile=x, shape=blob, width=wide]; a -> b }", &Defaults::new());
    let expected = [
        "attribute shapefile of node \"a\" is not supported, and is ignored",
        "shape=\"blob\" of node \"a\" is not supported, and is drawn as a box",
        "width=\"wide\" of node \"a\" is not supported, and is ignored",
    ];
    assert_eq!(warnings, expected);
}

#[test]
fn records_and_tables_take_margins_and_fixed_sizes() {
    let graph = read(
        r#"digraph { node [shape=record, label="abcdef|gh"]; a [margin="0.25,0.5"]; b [fixedsize=true, width=0.5]
           node [shape=none, label=<<table><tr><td>x</td></tr></table>>]; c; d [margin=0.5]; e [fixedsize=true] }"#,
    );
    let sizes = ["a", "b", "c", "d", "e"].map(|name| node(&graph, name).size());
    assert_eq!(sizes, [(152.0, 92.0), (36.0, 36.0), (22.0, 32.0), (94.0, 104.0), (54.0, 36.0)].map(Size::from));
    let widths = node(&graph, "b").labels().iter().map(|&label| graph[label].size().width);
    assert!(widths.sum::<f64>() < 36.01, "the texts stay in their fields");
}

#[test]
fn each_line_has_its_own_alignment_within_the_node() {
    let graph = read(r#"digraph { node [width=2, label="a\lb\rc"]; a [shape=box]; b [shape=record] }"#);
    assert_eq!(texts(&graph), ["a\nb\nc"; 2]);
    for label in graph.labels().map(|label| &graph[label]) {
        assert_eq!([0, 1, 2].map(|line| label.style().line_align(line)), [Align::Start, Align::End, Align::Center]);
        assert_eq!(label.size().width, 128.0);
    }
}

#[test]
fn diagonals_cut_off_corners() {
    let graph =
        read("graph { a [shape=Msquare]; b [shape=Mcircle]; c [shape=Mdiamond]; d [shape=house style=diagonals] }");
    assert_eq!(["a", "b", "c", "d"].map(|name| node(&graph, name).style().rules().len()), [4, 2, 4, 5]);
    assert!(node(&graph, "a").style().rules().contains(&[Point::new(0.0, 10.0), Point::new(10.0, 0.0)]));
}

#[test]
fn two_colours_make_a_gradient() {
    let graph = read(
        r#"graph { bgcolor="red:blue"; a [style=filled, color="red:blue;0.25", gradientangle=90]
           b [style=radial, fillcolor="red:blue"] }"#,
    );
    let blue = Color::new(0, 0, 255, 255);
    let expected = [Gradient::linear(blue, 0.0), Gradient::linear(blue, 90.0).split_at(0.75), Gradient::radial(blue)];
    assert_eq!(["root", "a", "b"].map(|name| *node(&graph, name).style().gradient()), expected.map(Some));
}

#[test]
fn size_and_arrowsize_scale() {
    let graph = read(r#"digraph { size="2,1!"; a -> b [arrowsize=0.5, fontname="Helvetica-Bold"] }"#);
    let style = graph[graph.root()].style();
    assert_eq!((*style.picture_size(), *style.picture_grows()), (Some(Size::new(144.0, 72.0)), true));
    assert_eq!(*graph[EdgeId::from_index(0)].style().arrow_scale(), 0.5);
}

#[test]
fn straight_lines_are_not_promised() {
    for value in ["line", "False"] {
        let (_, warnings) = read_with(&format!("graph {{ splines={value}; a }}"), &Defaults::new());
        assert_eq!(
            warnings,
            [format!("splines=\"{value}\" of the graph is drawn as polyline: edges bend to avoid nodes")]
        );
    }
}

#[test]
fn images_are_read_only_on_request() {
    let text = "digraph { a [image=\"Cargo.toml\"] }";
    assert!(read_with(text, &Defaults::new()).1[0].ends_with("images are not read here"));
    assert!(read_with(text, Defaults::new().allow_images(env!("CARGO_MANIFEST_DIR"))).1[0].contains("it is no PNG"));
}

#[test]
fn what_is_unfilled_on_a_dark_ground_or_without_a_line_stays_clear() {
    let graph = read("digraph { subgraph cluster1 { bgcolor=black; a } subgraph cluster2 { penwidth=0; b } }");
    let fills = ["a", "cluster2", "b"].map(|name| *node(&graph, name).style().fill());
    assert_eq!(fills, [Some(Color::new(0, 0, 0, 0)), Some(Color::new(0, 0, 0, 0)), None]);
}

#[test]
fn concentrate_and_samehead_merge_edges_and_ends() {
    let graph = read("digraph { concentrate=true; a -> b; b -> a; a -> b }");
    assert_eq!(Vec::from_iter(graph.edges().map(|edge| *graph[edge].style().arrows())), [[Arrow::Triangle; 2]]);
    let graph = read("digraph { a, b -> z [samehead=x]; c -> z }");
    let heads = Vec::from_iter(graph.edges().map(|edge| graph[edge].targets()[0]));
    assert!(heads[0] == heads[1] && heads[1] != heads[2]);
}

#[test]
fn ports_differ_by_case_and_escapes_reach_markup() {
    let graph = read(
        r#"digraph { a [shape=record, label="<p>|<P>"]; b [label=<\N>]; a:p -> b; a:P -> b [label=e, headlabel="\L"] }"#,
    );
    assert_eq!((graph.ports().len(), texts(&graph)), (2, vec!["b", "e", "e"]));
}
