//! Small random graphs that mix all features with all algorithms, edge styles and strategies.

use tierline::pipeline::Random;
use tierline::{
    Algorithm, Align, CenterLabelLayer, Compaction, CrossingStrategy, CycleStrategy, EdgeRouting, Effort,
    FixedAlignment, Graph, Insets, LayeringStrategy, ModelOrder, Nesting, NodeId, NodeLabelPlacement,
    PlacementStrategy, Point, PortAlignment, PortConstraints, Refinement, Shape, Spacing, Topology,
};

use crate::rarities::add_rarities;
use crate::{Features, awkward};

const EDGE_STYLES: [EdgeRouting; 3] = [EdgeRouting::Orthogonal, EdgeRouting::Polyline, EdgeRouting::Splines];

/// An [`awkward`] graph with a random choice of features, and with random shapes, sizes and options.
///
/// Three in five are layered, three in ten orthogonal, and the others only routed. Those have the positions of a
/// drawing with much room added, so that a valid one exists.
pub fn mixed(seed: u64) -> Graph {
    mix(seed, |_| {})
}

/// A [`mixed`] graph with some rarer things added: many ports of odd sizes, ports on the root, loops through nodes,
/// tiny nodes, tall labels, spacings of single nodes, and more edges.
pub fn unusual(seed: u64) -> Graph {
    mix(seed, |graph| add_rarities(graph, &mut Random::new(seed.rotate_left(32))))
}

/// A [`mixed`] or an [`unusual`] graph in which the root or some groups have an algorithm that only arranges.
pub fn arranged(seed: u64) -> Graph {
    let graph = if seed.is_multiple_of(4) { unusual(seed) } else { mixed(seed) };
    let mut mixer = Mixer { graph, random: Random::new(seed.rotate_left(16)) };
    if mixer.graph.options().algorithm() == Algorithm::Route {
        return with_fixed_groups(mixer.graph);
    }
    if mixer.one_in(2) {
        mixer.scatter_nodes();
    }
    for node in mixer.graph.nodes() {
        let is_root = node == mixer.graph.root();
        if (is_root && !mixer.one_in(6)) || (!mixer.graph[node].children().is_empty() && mixer.one_in(2)) {
            mixer.choose_arranging(node);
        }
    }
    mixer.graph
}

fn with_fixed_groups(mut graph: Graph) -> Graph {
    for node in graph.nodes() {
        graph[node].layout_mut().set_algorithm(Algorithm::Fixed);
    }
    graph
}

fn mix(seed: u64, add: impl FnOnce(&mut Graph)) -> Graph {
    let mut random = Random::new(!seed);
    let [ports, nesting, labels, options] = std::array::from_fn(|_| random.below(2) == 0);
    let features = Features { ports, nesting, labels, options, rules: random.below(6) == 0 };
    let most_nodes = [4, 8, 8, 14][random.below(4)];
    let mut mixer = Mixer { graph: awkward(seed, most_nodes, features), random };
    for node in mixer.graph.nodes().skip(1) {
        if mixer.graph[node].children().is_empty() {
            mixer.vary_leaf(node, features);
        } else if options {
            mixer.vary_group(node);
        }
    }
    add(&mut mixer.graph);
    let style = mixer.pick(&EDGE_STYLES);
    mixer.graph.options_mut().set_edge_routing(style);
    match mixer.random.below(10) {
        0..4 => {}
        4..6 => mixer.choose_layered_strategies(),
        6..9 => mixer.choose_orthogonal(),
        _ => return with_room(mixer.graph.clone()).unwrap_or(mixer.graph),
    }
    mixer.graph
}

/// Lays out `graph`, and makes it one that is only routed, with the positions of that drawing stretched by `scale`. At
/// 1 it has the sizes and the ports' positions too. `None` if there is no valid drawing to take them from.
pub fn with_positions(mut graph: Graph, scale: f64) -> Option<Graph> {
    let drawing =
        tierline::layout(&graph).ok().filter(|drawing| tierline::metrics::check(&graph, drawing).is_empty())?;
    for node in graph.nodes().skip(1) {
        let at = drawing.node(node).origin() - drawing.node(graph[node].parent()?).origin();
        graph[node].set_position((scale * at.x, scale * at.y));
        if scale == 1.0 {
            graph[node].set_size(drawing.node(node).size());
            for port in graph[node].ports().to_vec() {
                graph[port].set_position(drawing.port(port).origin() - drawing.node(node).origin());
            }
        }
    }
    graph.options_mut().set_algorithm(Algorithm::Route);
    Some(graph)
}

/// Makes `graph` one that is only routed. Its nodes stand twice as far apart as in a drawing of it.
fn with_room(mut graph: Graph) -> Option<Graph> {
    /// Twice this holds the label of a port on whichever side the port goes to.
    const ROOM: f64 = 80.0;
    /// Leaves room for the lines that pass above and left of everything.
    const MARGIN: Point = Point::new(200.0, 200.0);
    let mut padded = graph.clone();
    for node in graph.nodes() {
        let mut spacing = Spacing::default();
        spacing
            .set_node_node(ROOM)
            .set_node_node_between_layers(ROOM)
            .set_component_component(ROOM)
            .set_comment_node(ROOM);
        padded[node].layout_mut().set_padding(Insets::uniform(ROOM)).set_spacing(spacing);
    }
    let drawing = tierline::layout(&padded).ok()?;
    let doubled = |point: Point| Point::new(2.0 * point.x, 2.0 * point.y) + MARGIN;
    let mut corners = vec![Point::default(); graph.nodes().len()];
    for node in graph.nodes().skip(1) {
        let (rect, is_leaf) = (drawing.node(node), graph[node].children().is_empty());
        let shift = if is_leaf { rect.center() - rect.origin() } else { Point::default() };
        corners[node.index()] = doubled(rect.origin()) + shift;
        let at = corners[node.index()] - corners[graph[node].parent()?.index()];
        graph[node].set_position(at);
        let scale = if is_leaf { 1.0 } else { 2.0 };
        graph[node].set_size((scale * rect.width, scale * rect.height));
    }
    graph.options_mut().set_algorithm(Algorithm::Route);
    Some(graph)
}

struct Mixer {
    graph: Graph,
    random: Random,
}

impl Mixer {
    fn one_in(&mut self, count: usize) -> bool {
        self.random.below(count) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.below(choices.len())].clone()
    }

    fn vary_leaf(&mut self, node: NodeId, features: Features) {
        let has_ports = !self.graph[node].ports().is_empty();
        let has_free_size = !has_ports || self.graph[node].options().port_constraints() <= PortConstraints::FixedOrder;
        if has_free_size && self.one_in(2) {
            let size = (self.pick(&[30.0, 40.0, 100.0, 160.0]), self.pick(&[30.0, 30.0, 40.0, 90.0]));
            self.graph[node].set_size(size);
        }
        if has_free_size && self.one_in(4) {
            self.graph[node].options_mut().set_fit_labels(true).set_fit_ports(true).set_fit_minimum(true);
        }
        if features.labels && self.graph[node].labels().is_empty() && self.one_in(4) {
            let placement = self.pick(&[
                NodeLabelPlacement::inside(Align::Center, Align::Center),
                NodeLabelPlacement::outside(Align::Center, Align::End),
            ]);
            let label = self.graph.add_label(node, "a much longer text", (110.0, 14.0));
            self.graph[label].options_mut().set_node_placement(placement);
        }
        if has_ports && self.one_in(6) {
            use PortAlignment::{Begin, Center, End, Justified};
            let alignment = self.pick(&[Begin, Center, End, Justified]);
            self.graph[node].options_mut().set_port_alignment(alignment);
        }
        if !has_ports && self.one_in(3) {
            let polygon = |corners: [(f64, f64); 4]| Shape::Polygon(corners.map(|(x, y)| Point::new(x, y)).into());
            let diamond = polygon([(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)]);
            let parallelogram = polygon([(0.2, 0.0), (1.0, 0.0), (0.8, 1.0), (0.0, 1.0)]);
            let shape = self.pick(&[Shape::Ellipse, Shape::Ellipse, diamond, parallelogram, Shape::Cylinder]);
            self.graph[node].style_mut().set_shape(shape);
        }
    }

    fn vary_group(&mut self, group: NodeId) {
        if self.one_in(6) {
            let algorithm = self.pick(&[Algorithm::Layered, Algorithm::Orthogonal]);
            self.graph[group].layout_mut().set_algorithm(algorithm);
        }
        if self.one_in(6) {
            let style = self.pick(&EDGE_STYLES);
            self.graph[group].layout_mut().set_edge_routing(style);
        }
    }

    fn scatter_nodes(&mut self) {
        for node in self.graph.nodes().skip(1) {
            self.graph[node].set_position((self.random.below(400) as f64, self.random.below(400) as f64));
        }
    }

    fn choose_arranging(&mut self, group: NodeId) {
        use Algorithm::{Box, Compaction, Disco, Force, OverlapRemoval, Radial, Random, RectPacking, Stress, Tree};
        let mut options = self.graph[group].layout().clone();
        let all =
            [Tree, Tree, Radial, Stress, Stress, Force, RectPacking, Box, Disco, Random, OverlapRemoval, Compaction];
        options
            .set_algorithm(self.pick(&all))
            .set_interactive(self.one_in(4))
            .set_tree_compaction(!self.one_in(4))
            .set_depth_first(self.one_in(4))
            .set_center_on_root(self.one_in(4))
            .set_expand_nodes(self.one_in(3))
            .set_underlying_algorithm(self.pick(&[None, None, Some(Tree), Some(Algorithm::Layered)]));
        *self.graph[group].layout_mut() = options;
    }

    fn choose_orthogonal(&mut self) {
        let effort = self.pick(&[Effort::Fast, Effort::Default]);
        self.graph.options_mut().set_algorithm(Algorithm::Orthogonal).set_effort(effort);
        if self.one_in(4) {
            self.graph.options_mut().set_topology(Topology::Drawing);
            if self.one_in(2) {
                self.scatter_nodes();
            }
        }
    }

    fn choose_layered_strategies(&mut self) {
        use FixedAlignment::{Balanced, LeftDown, LeftUp, RightDown, RightUp, Smallest};
        use {CenterLabelLayer as M, CrossingStrategy as X, CycleStrategy as C};
        use {LayeringStrategy as L, PlacementStrategy as P};
        self.scatter_nodes();
        let mut options = self.graph.options().clone();
        options
            .set_cycle_strategy(self.pick(&[
                C::Greedy,
                C::GreedyModelOrder,
                C::DepthFirst,
                C::ModelOrder,
                C::Interactive,
            ]))
            .set_layering_strategy(self.pick(&[
                L::NetworkSimplex,
                L::LongestPath,
                L::LongestPathSource,
                L::CoffmanGraham,
                L::Interactive,
            ]))
            .set_layer_bound(2_u32)
            .set_crossing_strategy(self.pick(&[X::Barycenter, X::Median, X::Interactive, X::None]))
            .set_refinement(self.pick(&[Refinement::Sifting, Refinement::GreedySwitch, Refinement::Off]))
            .set_model_order(self.pick(&[ModelOrder::None, ModelOrder::Nodes, ModelOrder::Edges]))
            .set_placement_strategy(self.pick(&[
                P::Straightening,
                P::BrandesKoepf,
                P::LinearSegments,
                P::NetworkSimplex,
                P::Simple,
            ]))
            .set_fixed_alignment(self.pick(&[Smallest, LeftUp, LeftDown, RightUp, RightDown, Balanced]))
            .set_compaction(self.pick(&[
                Compaction::EdgeLength,
                Compaction::Left,
                Compaction::Right,
                Compaction::Columns,
            ]))
            .set_center_label_layer(self.pick(&[M::Median, M::Tail, M::Head, M::Widest]))
            .set_nesting(self.pick(&[Nesting::Auto, Nesting::Global, Nesting::Local]))
            .set_sweepiness(self.pick(&[-1.0, 0.1, 1.0]))
            .set_stairs(self.one_in(3))
            .set_corner_exits(!self.one_in(4))
            .set_merge_hierarchy_edges(!self.one_in(4))
            .set_effort(self.pick(&[Effort::Fast, Effort::Default]));
        *self.graph.options_mut() = options;
    }
}
