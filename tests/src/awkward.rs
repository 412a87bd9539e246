//! Small random graphs that combine features in every way, for property tests.

use tierline::pipeline::Random;
use tierline::{
    Align, Constraint, Direction, EdgeLabelPlacement, End, Graph, Insets, LabelSideSelection, LayerConstraint, NodeId,
    NodeLabelPlacement, PortConstraints, PortLabelPlacement, SelfLoopDistribution, SelfLoopOrdering, Side,
};

use crate::building::connect;

/// What an [`awkward`] graph may contain, beyond cycles, self-loops, parallel edges and unconnected parts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    /// Ports on all sides and under all constraints.
    pub ports: bool,
    /// Groups, with edges between any two nodes.
    pub nesting: bool,
    /// Labels on nodes, ports and edges.
    pub labels: bool,
    /// Layer and order constraints, which may contradict each other.
    pub rules: bool,
    /// Spacings, merged and branching edges, comments, wrapping, and groups with their own direction.
    pub options: bool,
}

const DIRECTIONS: [Direction; 4] = [Direction::Right, Direction::Down, Direction::Left, Direction::Up];
const ALIGNS: [Align; 3] = [Align::Start, Align::Center, Align::End];

struct Generator {
    graph: Graph,
    random: Random,
    features: Features,
}

/// A graph of 2 to about `most_nodes` nodes.
pub fn awkward(seed: u64, most_nodes: usize, features: Features) -> Graph {
    let mut generator = Generator { graph: Graph::new(), random: Random::new(seed), features };
    let count = 2 + generator.random.below(most_nodes - 1);
    let direction = generator.pick(&DIRECTIONS);
    generator.graph.options_mut().set_direction(direction);
    generator.add_nodes(count);
    for node in generator.graph.nodes() {
        generator.dress(node);
    }
    for _ in 0..generator.random.below(2 * count) {
        generator.add_edge();
    }
    if features.rules {
        generator.add_rules();
    }
    if features.options {
        generator.add_comment();
    }
    generator.graph
}

impl Generator {
    fn one_in(&mut self, count: usize) -> bool {
        self.random.below(count) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.below(choices.len())]
    }

    fn any_node(&mut self) -> NodeId {
        NodeId::from_index(1 + self.random.below(self.graph.nodes().len() - 1))
    }

    fn add_nodes(&mut self, count: usize) {
        let mut groups = vec![self.graph.root()];
        for index in 0..count {
            let (parent, size) = (self.pick(&groups), (self.pick(&[50.0, 60.0, 95.5]), self.pick(&[50.0, 50.0, 73.0])));
            let node = self.graph.add_node(parent, format!("n{index}"), size);
            if self.features.nesting && self.one_in(3) {
                groups.push(node);
            }
        }
    }

    fn dress(&mut self, node: NodeId) {
        let is_group = !self.graph[node].children().is_empty();
        if self.features.options && is_group {
            self.set_group_options(node);
        }
        if node == self.graph.root() {
            return;
        }
        if self.features.ports && !self.one_in(3) {
            self.add_ports(node);
        }
        if self.features.labels && self.one_in(2) {
            let (horizontal, vertical) = (self.pick(&ALIGNS), self.pick(&ALIGNS));
            let places = [NodeLabelPlacement::inside, NodeLabelPlacement::outside, NodeLabelPlacement::beside];
            let place = self.pick(&places);
            let label = self.add_label(node);
            self.graph[label].options_mut().set_node_placement(place(horizontal, vertical));
        }
        if self.one_in(4) {
            let distribution = self.pick(&[SelfLoopDistribution::Equally, SelfLoopDistribution::NorthSouth]);
            let ordering = self.pick(&[SelfLoopOrdering::Sequenced, SelfLoopOrdering::ReverseStacked]);
            self.graph[node].options_mut().set_self_loop_distribution(distribution).set_self_loop_ordering(ordering);
        }
    }

    fn set_group_options(&mut self, group: NodeId) {
        let mut layout = self.graph[group].layout().clone();
        match self.random.below(10) {
            0 | 1 => layout.set_direction(self.pick(&DIRECTIONS)),
            2 => layout.set_padding(Insets { top: 30.0, right: 6.0, bottom: 8.0, left: 20.0 }),
            3 => layout.set_merge_edges(true),
            4 => layout.set_feedback_edges(true),
            5 => layout.set_wrapping(true),
            6 => layout.set_separate_components(false).set_unnecessary_bendpoints(true),
            7 => layout.set_label_side(self.pick(&[LabelSideSelection::AlwaysUp, LabelSideSelection::DirectionDown])),
            _ => &mut layout,
        };
        match self.random.below(6) {
            0 => layout.spacing_mut().set_base(self.pick(&[12.0, 44.0])),
            1 => layout.spacing_mut().set_node_node(60.0).set_node_node_between_layers(45.0),
            _ => layout.spacing_mut(),
        };
        *self.graph[group].layout_mut() = layout;
        if self.one_in(8) && group != self.graph.root() {
            self.graph[group].options_mut().set_fit_minimum(true).set_minimum_size((300.0, 200.0));
            self.graph[group].layout_mut().set_content_horizontal(Align::Center).set_content_vertical(Align::End);
        }
    }

    /// At most two ports a side, so that they fit the smallest node.
    fn add_ports(&mut self, node: NodeId) {
        use PortConstraints::{FixedOrder, FixedPosition, FixedRatio, FixedSide, Free};
        let constraints = self.pick(&[Free, FixedSide, FixedOrder, FixedRatio, FixedPosition]);
        let has_labels = self.features.labels && self.one_in(4);
        let inside = self.pick(&[PortLabelPlacement::Inside, PortLabelPlacement::Outside]);
        let fits = has_labels && constraints <= FixedOrder;
        self.graph[node]
            .options_mut()
            .set_port_constraints(constraints)
            .set_port_label_placement(inside)
            .set_fit_port_labels(fits)
            .set_fit_labels(fits);
        let size = self.graph[node].size();
        let mut seats: Vec<(Side, f64)> = Side::ALL.into_iter().flat_map(|side| [(side, 10.0), (side, 32.0)]).collect();
        self.random.shuffle(&mut seats);
        for (index, &(side, along)) in seats.iter().take(1 + self.random.below(4)).enumerate() {
            let port = self.graph.add_port(node, format!("{}.p{index}", self.graph[node].name()), (6.0, 6.0));
            self.graph[port].options_mut().set_side(side).set_index(index as i32);
            if constraints > FixedOrder {
                let positions = [(along, -6.0), (size.width, along), (along, size.height), (-6.0, along)];
                self.graph[port].set_position(positions[side as usize]);
            }
            if fits {
                self.add_label(port);
            }
        }
    }

    fn add_label(&mut self, owner: impl Into<tierline::Owner>) -> tierline::LabelId {
        let text = self.pick(&["a", "text", "a long text"]);
        self.graph.add_label(owner, text, (6.0 * text.len() as f64 + 2.0, 12.0))
    }

    fn any_end(&mut self) -> End {
        let node = self.any_node();
        let ports = self.graph[node].ports().to_vec();
        if ports.is_empty() || self.one_in(5) { node.into() } else { self.pick(&ports).into() }
    }

    fn add_edge(&mut self) {
        let (source, target) = (self.any_end(), self.any_end());
        let edge = connect(&mut self.graph, source, target);
        if self.features.options && self.one_in(10) {
            let further = self.any_end();
            self.graph[edge].add_target(further);
        }
        if self.features.options && self.one_in(10) {
            let layers = self.pick(&[0, 3]);
            self.graph[edge]
                .options_mut()
                .set_min_layers(layers as u32)
                .set_straightness_priority(1_u32)
                .set_direction_priority(1_u32);
        }
        while self.features.labels && self.one_in(3) {
            let placement =
                self.pick(&[EdgeLabelPlacement::Tail, EdgeLabelPlacement::Center, EdgeLabelPlacement::Head]);
            let (label, inline) = (self.add_label(edge), self.one_in(5));
            self.graph[label].options_mut().set_edge_placement(placement).set_inline(inline);
        }
    }

    fn add_rules(&mut self) {
        use LayerConstraint::{First, FirstSeparate, Last, LastSeparate};
        for _ in 0..1 + self.random.below(3) {
            let node = self.any_node();
            let parent = self.graph[node].parent().unwrap_or(node);
            let mut siblings = self.graph[parent].children().to_vec();
            self.random.shuffle(&mut siblings);
            siblings.truncate(3);
            match self.random.below(5) {
                0 => self.graph.add_constraint(Constraint::SameLayer(siblings)),
                1 => self.graph.add_constraint(Constraint::Order(siblings)),
                2 => {
                    let constraint = self.pick(&[First, FirstSeparate, Last, LastSeparate]);
                    self.graph[node].options_mut().set_layer_constraint(constraint);
                }
                3 => _ = self.graph[parent].layout_mut().set_force_node_model_order(true),
                _ => {
                    self.graph[parent].layout_mut().set_partitioning(true);
                    for sibling in siblings {
                        let partition = self.pick(&[0, 1, 5]);
                        self.graph[sibling].options_mut().set_partition(partition);
                    }
                }
            }
        }
    }

    fn add_comment(&mut self) {
        let host = self.any_node();
        for index in 0..self.random.below(4) {
            let comment =
                self.graph.add_node(self.graph[host].parent().unwrap_or(host), format!("comment{index}"), (40.0, 20.0));
            self.graph[comment].options_mut().set_comment(true);
            self.graph.add_edge(format!("note{index}"), comment, host);
        }
    }
}
