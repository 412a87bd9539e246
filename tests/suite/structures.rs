//! Lanes, nodes that face each other by ports, and folded fans. `properties` checks that such drawings are valid.

use tierline::pipeline::Random;
use tierline::*;

use crate::properties::seeds;

const DIRECTIONS: [Direction; 4] = [Direction::Right, Direction::Down, Direction::Left, Direction::Up];
const EDGE_STYLES: [EdgeRouting; 3] = [EdgeRouting::Orthogonal, EdgeRouting::Polyline, EdgeRouting::Splines];

fn valid(graph: &Graph) -> Drawing {
    let drawing = layout(graph).unwrap();
    assert_eq!((metrics::check(graph, &drawing), drawing.warnings()), (vec![], &[][..]));
    drawing
}

fn is_vertical(graph: &Graph) -> bool {
    matches!(graph.options().direction(), Direction::Down | Direction::Up)
}

/// `rect` as it would lie if the direction were to the right.
fn in_flow(graph: &Graph, rect: Rect) -> Rect {
    let rect = if is_vertical(graph) { Rect::new(rect.y, rect.x, rect.height, rect.width) } else { rect };
    let is_mirrored = matches!(graph.options().direction(), Direction::Left | Direction::Up);
    if is_mirrored { Rect { x: -rect.right(), ..rect } } else { rect }
}

/// An empty graph whose direction and edge style follow from `seed`.
fn varied(seed: u64) -> Graph {
    let mut graph = Graph::new();
    graph.options_mut().set_direction(DIRECTIONS[seed as usize % 4]).set_edge_routing(EDGE_STYLES[seed as usize % 3]);
    graph
}

fn add_lane(graph: &mut Graph, pool: NodeId) -> NodeId {
    let lane = graph.add_node(pool, format!("lane {}", graph.nodes().len()), (0.0, 0.0));
    graph.add_label(lane, "title", (50.0, 14.0));
    graph[pool].layout_mut().set_lanes(true);
    lane
}

fn add_step(graph: &mut Graph, parent: NodeId) -> NodeId {
    graph.add_node(parent, format!("step {}", graph.nodes().len()), (60.0, 30.0))
}

fn connect(graph: &mut Graph, source: impl Into<End>, target: impl Into<End>) -> EdgeId {
    graph.add_edge(format!("edge {}", graph.edges().len()), source, target)
}

/// A process without loops, with its lanes and its steps.
fn process(seed: u64) -> (Graph, Vec<NodeId>, Vec<NodeId>) {
    let (mut graph, mut random, mut steps) = (varied(seed), Random::new(seed), Vec::new());
    let root = graph.root();
    let lanes: Vec<NodeId> = (0..2 + random.below(3)).map(|_| add_lane(&mut graph, root)).collect();
    for index in 0..4 + random.below(12) {
        steps.push(add_step(&mut graph, lanes[random.below(lanes.len())]));
        for _ in 0..if index == 0 { 0 } else { 1 + random.below(4) / 3 } {
            connect(&mut graph, steps[index - 1 - random.below(index.min(3))], steps[index]);
        }
    }
    (graph, lanes, steps)
}

#[test]
fn lanes_touch_in_their_order_and_every_edge_advances() {
    for (graph, lanes, _) in seeds(100).map(process) {
        let drawing = valid(&graph);
        let rect = |node: NodeId| in_flow(&graph, drawing.node(node));
        for (upper, lower) in lanes.windows(2).map(|pair| (rect(pair[0]), rect(pair[1]))) {
            assert!((upper.bottom() - lower.y).abs() < 0.01 && (upper.x, upper.width) == (lower.x, lower.width));
        }
        for (source, target) in graph.edges().flat_map(|edge| graph[edge].routes()) {
            assert!(rect(graph.node_of(source)).right() < rect(graph.node_of(target)).x);
        }
    }
}

#[test]
fn partitions_make_a_table_with_a_line_between_its_phases() {
    for (mut graph, _, steps) in seeds(40).map(process) {
        graph.options_mut().set_partitioning(true);
        let phase = |index: usize| 3 * index / steps.len();
        for (index, &step) in steps.iter().enumerate() {
            graph[step].options_mut().set_partition(phase(index) as i32);
        }
        let drawing = valid(&graph);
        let rect = |index: usize| in_flow(&graph, drawing.node(steps[index]));
        for (early, late) in (0..steps.len()).flat_map(|late| (0..late).map(move |early| (early, late))) {
            assert!(phase(early) == phase(late) || rect(early).right() < rect(late).x);
        }
        assert_eq!(render::svg(&graph, &drawing).matches(r#"<path class="divider""#).count(), 2);
    }
}

#[test]
fn a_lane_is_as_thick_as_its_content_with_its_steps_in_line() {
    let mut graph = Graph::new();
    let [thin, empty, thick] = [(); 3].map(|()| add_lane(&mut graph, NodeId::from_index(0)));
    let [start, left, right, end] = [thin, thick, thick, thin].map(|lane| add_step(&mut graph, lane));
    for (source, target) in [(start, left), (start, right), (left, end), (right, end)] {
        connect(&mut graph, source, target);
    }
    let drawing = valid(&graph);
    assert_eq!([thin, empty, thick].map(|lane| drawing.node(lane).height), [54.0, 40.0, 104.0]);
    assert_eq!(drawing.node(start).y, drawing.node(end).y);
    let svg = render::svg(&graph, &drawing);
    assert_eq!([r#"<g class="lane""#, r#"<rect class="header""#].map(|part| svg.matches(part).count()), [3, 3]);
}

#[test]
fn free_lanes_have_no_more_crossings_and_bring_joined_ones_together() {
    for (mut graph, ..) in seeds(40).map(|seed| process(3 * seed)) {
        graph.options_mut().set_effort(Effort::Fast);
        let written = metrics::measure(&graph, &valid(&graph)).crossings();
        graph.options_mut().set_lane_order(LaneOrder::FewestCrossings);
        assert!(metrics::measure(&graph, &valid(&graph)).crossings() <= written);
    }
    let mut graph = Graph::new();
    let lanes = [(); 3].map(|()| add_lane(&mut graph, NodeId::from_index(0)));
    let [[a, b], [c, d], [e, f]] = lanes.map(|lane| [(); 2].map(|()| add_step(&mut graph, lane)));
    for (source, target) in [(a, f), (e, b), (a, b), (c, d)] {
        connect(&mut graph, source, target);
    }
    graph.options_mut().set_lane_order(LaneOrder::FewestCrossings);
    let drawing = valid(&graph);
    assert!(drawing.node(lanes[0]).gap(&drawing.node(lanes[2])).abs() < 0.01);
}

#[test]
fn a_previous_drawing_with_lanes_is_kept_and_followed() {
    for (mut graph, lanes, steps) in seeds(24).map(process) {
        let (old, before) = (graph.clone(), valid(&graph));
        assert_eq!(layout_after(&graph, &old, &before).unwrap().derivation(), Derivation::Unchanged);
        let added = add_step(&mut graph, lanes[0]);
        connect(&mut graph, steps[steps.len() - 1], added);
        let after = layout_after(&graph, &old, &before).unwrap();
        assert_eq!(metrics::check(&graph, &after), []);
        assert_ne!(after.derivation(), Derivation::Fresh);
    }
}

#[test]
fn an_edge_to_a_lane_ends_on_its_border() {
    let mut graph = Graph::new();
    let [upper, lower] = [(); 2].map(|()| add_lane(&mut graph, NodeId::from_index(0)));
    let [step, _] = [upper, lower].map(|lane| add_step(&mut graph, lane));
    let edge = connect(&mut graph, step, lower);
    let drawing = valid(&graph);
    assert_eq!(drawing.routes(edge).flatten().last().unwrap().y, drawing.node(lower).y);
}

#[test]
fn what_lanes_cannot_have_is_refused_or_warned_of() {
    let (graph, lanes, steps) = process(0);
    let changed = |change: &dyn Fn(&mut Graph)| {
        let mut graph = graph.clone();
        change(&mut graph);
        layout(&graph).map_or_else(|error| error.to_string(), |drawing| drawing.warnings().join("\n"))
    };
    let lane = graph[steps[0]].parent().unwrap();
    let other = steps.iter().filter_map(|&step| graph[step].parent()).find(|&other| other != lane).unwrap();
    assert!(changed(&|graph| _ = graph.add_port(lane, "p", (4.0, 4.0))).ends_with("which can have no ports"));
    assert!(changed(&|graph| _ = connect(graph, lane, steps[0])).ends_with("and inside it"));
    assert!(changed(&|graph| _ = connect(graph, lane, other)).ends_with("at another lane or the same one"));
    assert!(changed(&|graph| _ = graph[lane].layout_mut().set_direction(Direction::Up)).contains("from its pool"));
    assert!(changed(&|graph| _ = graph.options_mut().set_wrapping(true)).ends_with("which are not wrapped"));
    assert!(changed(&|graph| _ = graph[lanes[0]].options_mut().set_partition(1)).ends_with("spans all layers"));
    assert!(changed(&|graph| _ = graph[steps[0]].options_mut().set_pinned(true)).contains("is not pinned"));
    for algorithm in [Algorithm::Stress, Algorithm::Route] {
        let with_positions = |graph: &mut Graph| {
            graph.nodes().for_each(|node| _ = graph[node].set_position((100.0 * node.index() as f64, 0.0)));
            graph.options_mut().set_algorithm(algorithm);
        };
        assert!(changed(&with_positions).contains("only the layered algorithm draws them"), "{algorithm:?}");
    }
}

#[test]
fn the_checker_finds_lanes_that_part_and_nodes_in_headers() {
    let (graph, lanes, steps) = process(0);
    let kinds = |node: NodeId, offset: (f64, f64)| {
        let mut drawing = valid(&graph);
        drawing.set_node(node, drawing.node(node).translated(offset.into()));
        metrics::check(&graph, &drawing).iter().map(metrics::Fault::kind).collect::<Vec<_>>()
    };
    assert!(kinds(lanes[0], (0.0, -2.0)).contains(&metrics::FaultKind::LaneAstray));
    assert!(kinds(steps[0], (-30.0, 0.0)).contains(&metrics::FaultKind::InHeader));
}

/// A node of random size with a port on the top and on the bottom, in the flow.
fn add_part(graph: &mut Graph, random: &mut Random) -> (NodeId, [PortId; 2]) {
    let size = [(); 2].map(|()| 30.0 + 10.0 * random.below(4) as f64);
    let node = graph.add_node(graph.root(), format!("part {}", graph.nodes().len()), (size[0], size[1]));
    graph[node].options_mut().set_port_constraints(PortConstraints::FixedSide);
    let sides = if is_vertical(graph) { [Side::West, Side::East] } else { [Side::North, Side::South] };
    let mut add_port = |side: Side| {
        let port = graph.add_port(node, format!("port {}", graph.ports().len()), (6.0, 6.0));
        graph[port].options_mut().set_side(side);
        port
    };
    // A further port moves the first off the middle.
    let ports = sides.map(&mut add_port);
    if random.below(3) == 0 {
        add_port(sides[random.below(2)]);
    }
    (node, ports)
}

/// Whether all of `edge` lies on one line across the flow.
fn runs_across(graph: &Graph, drawing: &Drawing, edge: EdgeId) -> bool {
    let points = drawing.routes(edge).flatten().map(|&point| in_flow(graph, Rect::spanning(point, point)));
    points.reduce(|all, point| all.union(&point)).unwrap().width < 0.01
}

#[test]
fn a_chain_through_facing_ports_is_straight_whatever_else_joins_it() {
    for seed in seeds(100) {
        let (mut graph, mut random) = (varied(seed), Random::new(seed));
        let parts: Vec<_> = (0..2 + random.below(5)).map(|_| add_part(&mut graph, &mut random)).collect();
        let chain: Vec<EdgeId> = parts.windows(2).map(|pair| connect(&mut graph, pair[0].1[1], pair[1].1[0])).collect();
        for _ in 0..random.below(4) {
            let (other, (node, ports)) =
                (add_step(&mut graph, NodeId::from_index(0)), parts[random.below(parts.len())]);
            match random.below(3) {
                0 => connect(&mut graph, other, node),
                1 => connect(&mut graph, node, other),
                _ => connect(&mut graph, ports[1], other),
            };
        }
        if seed % 2 == 0 {
            graph.add_label(chain[0], "5 V", (20.0, 12.0));
        }
        let drawing = valid(&graph);
        assert!(chain.iter().all(|&edge| runs_across(&graph, &drawing, edge)), "seed {seed}");
        graph.options_mut().set_level_facing_ports(false);
        assert!(!runs_across(&graph, &valid(&graph), chain[0]), "seed {seed}");
    }
}

#[test]
fn parents_stand_level_with_a_junction_between_them_or_their_child_after_them() {
    for (seed, is_junction) in seeds(48).flat_map(|seed| [(seed, true), (seed, false)]) {
        let (mut graph, mut random) = (varied(seed), Random::new(seed));
        graph.options_mut().set_merge_edges(seed % 5 < 3);
        let [(upper, [_, bottom]), (lower, [top, _])] = [(); 2].map(|()| add_part(&mut graph, &mut random));
        let third = graph.add_node(graph.root(), "third", if is_junction { (4.0, 4.0) } else { (60.0, 30.0) });
        let edges = [bottom, top].map(|port| connect(&mut graph, port, third));
        for parent in [upper, third, third].into_iter().take(random.below(4)) {
            let other = add_step(&mut graph, NodeId::from_index(0));
            if parent == upper {
                connect(&mut graph, other, parent)
            } else {
                connect(&mut graph, parent, other)
            };
        }
        let drawing = valid(&graph);
        let [from, to] = [bottom, top].map(|port| in_flow(&graph, drawing.port(port)));
        assert!((from.x - to.x).abs() < 0.01 && from.y < to.y, "seed {seed}");
        if is_junction {
            assert!(edges.iter().all(|&edge| runs_across(&graph, &drawing, edge)), "seed {seed}");
        } else {
            assert!(in_flow(&graph, drawing.node(third)).x > in_flow(&graph, drawing.node(lower)).right());
        }
        if !is_junction && graph.options().merge_edges() && graph.options().edge_routing() == EdgeRouting::Orthogonal {
            let [first, second] = edges.map(|edge| drawing.routes(edge).next().unwrap());
            assert_eq!(first[1], second[1], "seed {seed}");
        }
    }
}

/// A hub with so many leaves, which lead to it if `is_inward`.
fn fan(seed: u64, leaves: usize, is_inward: bool) -> Graph {
    let mut graph = varied(seed);
    let hub = add_step(&mut graph, NodeId::from_index(0));
    for _ in 0..leaves {
        let leaf = add_step(&mut graph, NodeId::from_index(0));
        if is_inward {
            connect(&mut graph, leaf, hub)
        } else {
            connect(&mut graph, hub, leaf)
        };
    }
    graph.options_mut().set_wrapping(true);
    graph
}

#[test]
fn a_wide_fan_folds_toward_the_aspect_ratio_without_a_crossing() {
    for seed in seeds(48) {
        let mut graph = fan(seed, 16 + 7 * (seed as usize % 48), seed % 5 == 0);
        let ratio = [0.7, 1.6, 2.5][seed as usize / 4 % 3];
        graph.options_mut().set_aspect_ratio(ratio);
        let figures = metrics::measure(&graph, &valid(&graph));
        assert_eq!(figures.crossings(), 0, "seed {seed}");
        assert!((0.5..2.0).contains(&(figures.aspect_ratio() / ratio)), "seed {seed}: {}", figures.aspect_ratio());
    }
}

#[test]
fn a_fan_that_fits_stays_in_one_layer() {
    let graph = fan(0, 4, false);
    let drawing = valid(&graph);
    assert!(graph.nodes().skip(2).all(|leaf| drawing.node(leaf).x == drawing.node(NodeId::from_index(2)).x));
}
