//! Options that say how a node's children are laid out.

use super::{Algorithm, NumberVisitor, values::*, visit_insets, visit_lengths};
use crate::validate::Bounded;
use crate::{GraphError, Insets, MAX_LENGTH};

option_set! {
    /// How the children of the root or of a group are laid out.
    ///
    /// A group takes its parent's value for every option that it does not state; [`inherit`](Self::inherit) lists the
    /// exceptions. An algorithm that [only arranges](Algorithm::only_arranges) has ELK's defaults for it: edges are
    /// polylines, a tree points down, and padding, aspect ratio and the spacing of nodes may differ.
    LayoutOptions {
        /// The kind of drawing.
        algorithm, set_algorithm: Algorithm = Algorithm::Layered;
        /// Where an orthogonal layout takes its crossings from.
        topology, set_topology: Topology = Topology::Planarization;
        /// Where edges point.
        direction, set_direction: Direction = Direction::Right, by or_usual(Algorithm::usual_direction);
        /// How much work is spent on a better drawing.
        effort, set_effort: Effort = Effort::Default;
        /// Scales the work spent on crossings; 7 leaves it as [`effort`](Self::effort) has it.
        thoroughness, set_thoroughness: u32 = 7;
        /// Seeds the random choices. Equal seeds give equal drawings.
        random_seed, set_random_seed: u32 = 1;

        /// How much keeping nodes where a previous drawing had them counts against readability: from 0, a fresh layout,
        /// to 1, at which nothing moves unless it must. Only the root's value counts.
        stability, set_stability: f64 = 0.9;
        /// How a previous drawing is followed. Only the root's value counts.
        incremental_strategy, set_incremental_strategy: IncrementalStrategy = IncrementalStrategy::Auto;

        /// How cycles are broken.
        cycle_strategy, set_cycle_strategy: CycleStrategy = CycleStrategy::Greedy;
        /// How nodes are put into layers.
        layering_strategy, set_layering_strategy: LayeringStrategy = LayeringStrategy::NetworkSimplex;
        /// The most nodes that [`LayeringStrategy::CoffmanGraham`] puts into one layer.
        layer_bound, set_layer_bound: u32 = u32::MAX;
        /// Whether two nodes share a layer if they face each other by ports on the sides across the flow (top and
        /// bottom, in a layout to the right). They do so if an edge joins those ports, or if edges from them meet at a
        /// third node.
        level_facing_ports, set_level_facing_ports: bool = true;
        /// Whether the [partitions](crate::NodeOptions::partition) of the children are kept apart.
        partitioning, set_partitioning: bool = false;

        /// How the nodes of each layer are ordered.
        crossing_strategy, set_crossing_strategy: CrossingStrategy = CrossingStrategy::Barycenter;
        /// What improves the order after the sweeps.
        refinement, set_refinement: Refinement = Refinement::Sifting;
        /// Whether nodes with an [order position](crate::NodeOptions::order_position) keep the order it implies.
        semi_interactive, set_semi_interactive: bool = false;
        /// Which model order is kept where that costs no crossings.
        model_order, set_model_order: ModelOrder = ModelOrder::None;
        /// Whether the nodes of a layer keep their model order whatever it costs.
        force_node_model_order, set_force_node_model_order: bool = false;

        /// How nodes are positioned within their layer.
        placement_strategy, set_placement_strategy: PlacementStrategy = PlacementStrategy::Straightening;
        /// Which result of [`PlacementStrategy::BrandesKoepf`] is taken.
        fixed_alignment, set_fixed_alignment: FixedAlignment = FixedAlignment::Smallest;
        /// At a fork or join of edges without ports, true lets one branch go straight and false centres the fork. By
        /// default a fork is centred unless one branch is the main path.
        favor_straight_edges, set_favor_straight_edges: Option<bool> = None;

        /// The shape of edges.
        edge_routing, set_edge_routing: EdgeRouting = EdgeRouting::Orthogonal, by or_usual(Algorithm::usual_edge_routing);
        /// How nodes close up along the direction of the layout.
        compaction, set_compaction: Compaction = Compaction::EdgeLength;
        /// Whether an orthogonal edge without a port may use the two other sides of a node, where that saves a bend.
        corner_exits, set_corner_exits: bool = true;
        /// Whether edges without ports share one point on each side of a node.
        merge_edges, set_merge_edges: bool = false;
        /// Whether edges that share a port also share the point where they cross a group's border.
        merge_hierarchy_edges, set_merge_hierarchy_edges: bool = true;
        /// Whether an edge against the direction still leaves its source forward and enters its target from behind.
        feedback_edges, set_feedback_edges: bool = false;
        /// Whether a straight edge keeps a point in each layer that it passes.
        unnecessary_bendpoints, set_unnecessary_bendpoints: bool = false;
        /// Whether a long drawing is folded into rows, and the leaves of a wide fan into columns, to approach the
        /// aspect ratio.
        wrapping, set_wrapping: bool = false;

        /// Whether this is a *pool*, whose child groups are lanes: touching bands along the direction that share one
        /// set of layers. A child without children and edges is an empty lane. Only the layered algorithm draws lanes.
        lanes, set_lanes: bool = false;
        /// In which order lanes lie.
        lane_order, set_lane_order: LaneOrder = LaneOrder::Model;

        /// How groups whose borders are crossed by edges are layered.
        nesting, set_nesting: Nesting = Nesting::Auto;
        /// Under [`Nesting::Local`], how readily a sweep enters a group: from -1 (never: bottom-up) to 1 (always).
        sweepiness, set_sweepiness: f64 = 0.1;
        /// Under [`Nesting::Global`], whether edges may pass through the sides of a group that run along the direction,
        /// if it has no label there. A group can then stand beside a node that it is joined to (Fuhrmann's stair
        /// effect).
        stairs, set_stairs: bool = false;

        /// Which side of its edge a label is put on.
        label_side, set_label_side: LabelSideSelection = LabelSideSelection::SmartDown;
        /// Where along a long edge its centre labels go.
        center_label_layer, set_center_label_layer: CenterLabelLayer = CenterLabelLayer::Median;

        /// Whether unconnected parts are laid out one by one and packed.
        separate_components, set_separate_components: bool = true;
        /// Whether packed parts stand in model order rather than by size.
        components_in_model_order, set_components_in_model_order: bool = false;
        /// The width over height that packing and wrapping aim at.
        aspect_ratio, set_aspect_ratio: f64 = 1.6, by or_usual(Algorithm::usual_aspect_ratio);
        /// On the root, whether the spacings along one axis grow until the drawing has the aspect ratio.
        stretch, set_stretch: bool = false;

        /// The room between the border and the children.
        padding, set_padding: Insets = Insets::uniform(12.0), by or_usual(|kind| Insets::uniform(kind.usual_padding()));
        /// Where the children sit horizontally in a group that is wider than they need.
        content_horizontal, set_content_horizontal: Align = Align::Start;
        /// Where the children sit vertically in a group that is higher than they need.
        content_vertical, set_content_vertical: Align = Align::Start;
        /// The distances kept among the children, their ports, labels and edges.
        spacing, set_spacing: Spacing = Spacing::UNSET, by Spacing::under;

        /// Whether the given positions are the start of a stress layout, and give the order in a tree or a packing. In
        /// a layered layout they choose the interactive strategy of each phase that states none.
        interactive, set_interactive: bool = false;
        /// In a stress layout, the wanted distance between the middles of neighbours. With `None` it follows from
        /// their sizes and the spacing.
        edge_length, set_edge_length: Option<f64> = None;
        /// The axes along which a stress layout may move nodes.
        dimension, set_dimension: Dimension = Dimension::Both;
        /// The most rounds that a stress layout takes.
        iteration_limit, set_iteration_limit: u32 = u32::MAX;
        /// Whether each subtree starts right after its parent. If not, the nodes of one depth share a row.
        tree_compaction, set_tree_compaction: bool = true;
        /// Whether the tree within a graph is found depth first, rather than breadth first.
        depth_first, set_depth_first: bool = false;
        /// In a radial layout, the least distance from one circle to the next.
        radius, set_radius: f64 = 0.0;
        /// In a radial layout, the angle of the root's first child: in radians, clockwise from the right. With `None`
        /// it is at the top of a small drawing, and a large one is turned to take the least area.
        start_angle, set_start_angle: Option<f64> = None;
        /// Whether the root of a radial layout is in the middle of its group.
        center_on_root, set_center_on_root: bool = false;
        /// Whether a packing enlarges the children until they fill the group.
        expand_nodes, set_expand_nodes: bool = false;
        /// Whether [`Algorithm::RectPacking`] takes the highest nodes first.
        order_by_size, set_order_by_size: bool = false;
        /// The width of a packing's rows. With `None` it follows from the aspect ratio.
        target_width, set_target_width: Option<f64> = None;
        /// What arranges the children before [`Algorithm::Disco`], [`Algorithm::OverlapRemoval`] or
        /// [`Algorithm::Compaction`] does its work. With `None`, their given positions count.
        underlying_algorithm, set_underlying_algorithm: Option<Algorithm> = None;
    }
}

/// The stated value, or else the one that is `usual` for the algorithm.
fn or_usual<T>(usual: fn(Algorithm) -> T) -> impl Fn(Algorithm, Option<T>) -> T {
    move |algorithm, stated| stated.unwrap_or_else(|| usual(algorithm))
}

impl LayoutOptions {
    /// These options as they hold inside a parent that has `parent`.
    ///
    /// Spacing, padding, content alignment, partitioning and wrapping hold for one level, as in ELK. So do lanes, an
    /// algorithm that [only arranges](Algorithm::only_arranges) and the options that only such algorithms read. All
    /// else is handed down. A lane is part of its pool's drawing, and has only its padding and its lanes of its own.
    pub fn inherit(&self, parent: &Self) -> Self {
        if parent.lanes() && parent.algorithm() == Algorithm::Layered {
            let lane_order = self.lane_order.or(parent.lane_order);
            return Self { padding: self.padding, lanes: self.lanes, lane_order, ..parent.clone() };
        }
        let mut merged = self.clone();
        merged.fill_from(parent);
        macro_rules! keep_own {
            ($($option:ident),*) => { $(merged.$option = self.$option;)* };
        }
        keep_own!(spacing, padding, content_horizontal, content_vertical, partitioning, wrapping, lanes);
        keep_own!(edge_length, dimension, iteration_limit, tree_compaction, depth_first, radius, start_angle);
        keep_own!(center_on_root, expand_nodes, order_by_size, target_width, underlying_algorithm);
        merged.algorithm = self.algorithm.or(parent.algorithm.map(|algorithm| match algorithm.only_arranges() {
            true => Algorithm::Layered,
            false => algorithm,
        }));
        merged
    }

    /// The spacings as they were set, without those that the algorithm implies.
    pub fn stated_spacing(&self) -> Spacing {
        self.spacing.unwrap_or_default()
    }

    /// The [`algorithm`](Self::algorithm), if these options state one.
    pub fn stated_algorithm(&self) -> Option<Algorithm> {
        self.algorithm
    }

    /// Whether both ask for the same direction and the same strategies, so that two groups with them can be laid out
    /// together.
    pub fn runs_like(&self, other: &Self) -> bool {
        macro_rules! same {
            ($($get:ident),*) => { $(self.$get() == other.$get())&&* };
        }
        same!(direction, effort, thoroughness, random_seed, layering_strategy, layer_bound, crossing_strategy)
            && same!(refinement, model_order, placement_strategy, fixed_alignment, edge_routing, compaction)
            && same!(favor_straight_edges, unnecessary_bendpoints, nesting, stairs)
    }

    /// The spacings, for setting.
    pub fn spacing_mut(&mut self) -> &mut Spacing {
        self.spacing.get_or_insert_default()
    }

    pub(crate) fn visit_numbers(&self, visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
        visit(Bounded::new("aspect_ratio", self.aspect_ratio(), 1e-3..=1e3))?;
        visit(Bounded::new("sweepiness", self.sweepiness(), -1.0..=1.0))?;
        visit(Bounded::new("stability", self.stability(), 0.0..=1.0))?;
        visit(Bounded::new("start_angle", self.start_angle().unwrap_or(0.0), -MAX_LENGTH..=MAX_LENGTH))?;
        visit_lengths("edge_length", self.edge_length().as_slice(), visit)?;
        visit_lengths("radius", &[self.radius()], visit)?;
        visit_lengths("target_width", self.target_width().as_slice(), visit)?;
        visit_insets("padding", self.padding(), visit)?;
        self.spacing.map_or(Ok(()), |spacing| spacing.visit_numbers(visit))
    }
}

/// Declares the spacings. Those with a factor follow the base value when one is set.
macro_rules! spacings {
    ($($(#[$doc:meta])* $get:ident, $set:ident = $default:literal $(, $factor:literal)?;)*) => {
        /// The least distances that a drawing keeps. The defaults are ELK's.
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        pub struct Spacing {
            base: Option<f64>,
            ports_surrounding: Option<Insets>,
            $($get: Option<f64>,)*
        }

        impl Spacing {
            pub(crate) const UNSET: Self = Self { base: None, ports_surrounding: None, $($get: None,)* };

            $(
                $(#[$doc])*
                #[doc = concat!("\n\nDefault: ", $default, $(", or ", $factor, " times the base value",)? ".")]
                pub fn $get(&self) -> f64 {
                    self.$get$(.or(self.base.map(|base| base * $factor)))?.unwrap_or($default)
                }

                #[doc = concat!("Sets [`", stringify!($get), "`](Self::", stringify!($get), ").")]
                pub fn $set(&mut self, distance: f64) -> &mut Self {
                    self.$get = Some(distance);
                    self
                }
            )*

            /// Takes from `fallback` each value that it states and this set does not.
            pub fn fill_from(&mut self, fallback: &Self) {
                self.base = self.base.or(fallback.base);
                self.ports_surrounding = self.ports_surrounding.or(fallback.ports_surrounding);
                $(self.$get = self.$get.or(fallback.$get);)*
            }

            pub(crate) fn visit_numbers(&self, visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
                $(visit_lengths(concat!("spacing ", stringify!($get)), &[self.$get()], visit)?;)*
                visit_insets("spacing ports_surrounding", self.ports_surrounding(), visit)
            }
        }
    };
}

spacings! {
    /// Between two nodes of one layer.
    node_node, set_node_node = 20.0, 1.0;
    /// Between two nodes of different layers.
    node_node_between_layers, set_node_node_between_layers = 20.0, 1.0;
    /// Between a node and an edge that passes it within its layer.
    edge_node, set_edge_node = 10.0, 0.5;
    /// Between a node and an edge that passes it between two layers.
    edge_node_between_layers, set_edge_node_between_layers = 10.0, 0.5;
    /// Between two edges that pass through a layer.
    edge_edge, set_edge_edge = 10.0, 0.5;
    /// Between two edges that run side by side between two layers.
    edge_edge_between_layers, set_edge_edge_between_layers = 10.0, 0.5;
    /// Between unconnected parts.
    component_component, set_component_component = 20.0, 1.0;
    /// Between a node and its self-loops.
    node_self_loop, set_node_self_loop = 10.0, 0.5;
    /// Between two ports of one node.
    port_port, set_port_port = 10.0, 0.5;
    /// Between an edge and its labels.
    edge_label, set_edge_label = 2.0, 0.1;
    /// Between two labels of one element.
    label_label, set_label_label = 0.0;
    /// Between a node and a label outside it.
    label_node, set_label_node = 5.0, 0.25;
    /// Between a port and its label, horizontally.
    label_port_horizontal, set_label_port_horizontal = 1.0, 0.05;
    /// Between a port and its label, vertically.
    label_port_vertical, set_label_port_vertical = 1.0, 0.05;
    /// Between two comments of one node.
    comment_comment, set_comment_comment = 10.0, 0.5;
    /// Between a node and its comments.
    comment_node, set_comment_node = 10.0, 0.5;
}

impl Spacing {
    /// The spacings that hold under `algorithm`. An algorithm without layers uses one distance for both axes; only a
    /// tree may state another along its direction.
    fn under(algorithm: Algorithm, stated: Option<Self>) -> Self {
        let mut own = stated.unwrap_or(Self::UNSET);
        if algorithm.only_arranges() {
            let node_node = own.node_node.or(own.base).unwrap_or(algorithm.usual_node_spacing());
            let between_rows = own.node_node_between_layers.filter(|_| algorithm == Algorithm::Tree);
            own.set_node_node(node_node).set_node_node_between_layers(between_rows.unwrap_or(node_node));
            (own.edge_node_between_layers, own.edge_edge_between_layers) = (own.edge_node, own.edge_edge);
            own.component_component = own.component_component.or(Some(node_node));
        }
        own
    }

    /// The base value, if one is set.
    pub fn base(&self) -> Option<f64> {
        self.base
    }

    /// Scales every spacing that is not stated itself; 20 gives the defaults.
    pub fn set_base(&mut self, base: f64) -> &mut Self {
        self.base = Some(base);
        self
    }

    /// The room kept free of ports at the ends of a node's sides. Default: none.
    pub fn ports_surrounding(&self) -> Insets {
        self.ports_surrounding.unwrap_or_default()
    }

    /// Sets [`ports_surrounding`](Self::ports_surrounding).
    pub fn set_ports_surrounding(&mut self, insets: Insets) -> &mut Self {
        self.ports_surrounding = Some(insets);
        self
    }
}
