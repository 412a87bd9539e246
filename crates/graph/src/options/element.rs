//! Options of single nodes, ports, edges and labels.

use super::{NumberVisitor, Spacing, values::*, visit_insets, visit_lengths, visit_offset, visit_size};
use crate::validate::Bounded;
use crate::{GraphError, Insets, MAX_MIN_LAYERS, Point, Side, Size};

option_set! {
    /// The size, ports and labels of one node, and its place among its siblings.
    NodeOptions {
        /// Which layer the node must be in.
        layer_constraint, set_layer_constraint: LayerConstraint = LayerConstraint::None;
        /// When the parent has partitioning on, nodes of a lower partition lie in earlier layers.
        partition, set_partition: Option<i32> = None;
        /// Nodes without children that have the same number share a layer, whichever groups they are in. Where that
        /// cannot hold, the drawing has a warning.
        layer_set, set_layer_set: Option<u32> = None;
        /// Where the node sits in a layer that is wider than it, when layers are kept as columns.
        alignment, set_alignment: Option<Align> = None;
        /// When the parent is semi-interactive, the nodes of a layer that have this are ordered by it. Under
        /// [`Algorithm::Fixed`](super::Algorithm::Fixed) it takes the place of the given position.
        order_position, set_order_position: Option<Point> = None;
        /// Whether the node is a comment. One with a single edge is drawn beside the node at its other end.
        comment, set_comment: bool = false;
        /// Spacings that hold for this node in place of its parent's.
        individual_spacing, set_individual_spacing: Option<Spacing> = None;

        /// Whether the node keeps its [given position](crate::Node::position) exactly.
        pinned, set_pinned: bool = false;
        /// How firmly the node holds its place in a previous drawing: from 0 to 1, at which only the direction of an
        /// edge or the lack of room moves it.
        movement_constraint, set_movement_constraint: f64 = 0.0;

        /// Whether a stress layout keeps the node where it is relative to the other such nodes. They also keep their
        /// coordinates if the drawing has room for that.
        held, set_held: bool = false;
        /// Under [`Algorithm::Box`](super::Algorithm::Box), nodes of higher priority come first.
        priority, set_priority: i32 = 0;
        /// The node's place, from 0, among the children of its parent in a tree, or in a packing.
        sibling_index, set_sibling_index: Option<u32> = None;
        /// Whether the node starts a row of a packing.
        starts_row, set_starts_row: bool = false;
        /// Whether the node is the root of a tree or the middle of a radial layout, whichever way its edges point.
        tree_root, set_tree_root: bool = false;

        /// Whether the node is sized to fit its ports.
        fit_ports, set_fit_ports: bool = false;
        /// Whether the node is sized to fit its ports' labels.
        fit_port_labels, set_fit_port_labels: bool = false;
        /// Whether the node is sized to fit its labels.
        fit_labels, set_fit_labels: bool = false;
        /// Whether the node is sized to at least [`minimum_size`](Self::minimum_size).
        fit_minimum, set_fit_minimum: bool = false;
        /// The least size under [`fit_minimum`](Self::fit_minimum). A zero stands for 20.
        minimum_size, set_minimum_size: Size = Size::new(0.0, 0.0);

        /// Where labels go that have no placement of their own. With `None` they stay at their given position.
        label_placement, set_label_placement: Option<NodeLabelPlacement> = None;
        /// The room between the border and the labels inside.
        label_padding, set_label_padding: Insets = Insets::uniform(5.0);

        /// How much of the ports' placement is given.
        port_constraints, set_port_constraints: PortConstraints = PortConstraints::Free;
        /// How ports are spread along the sides that have no alignment of their own.
        port_alignment, set_port_alignment: Option<PortAlignment> = None;
        /// How ports are spread along each side, indexed by [`Side`].
        side_port_alignment, set_side_port_alignment: [Option<PortAlignment>; 4] = [None; 4];
        /// Whether ports may slide along their side to straighten edges. With `None`, free ports without an
        /// alignment do.
        sliding_ports, set_sliding_ports: Option<bool> = None;
        /// Where the labels of ports go.
        port_label_placement, set_port_label_placement: PortLabelPlacement = PortLabelPlacement::Outside;
        /// Whether a port's label is centred on the port when no edge is in the way.
        port_labels_next_to_port, set_port_labels_next_to_port: bool = false;
        /// Whether several labels are centred on their port as one block, rather than by the first of them.
        port_labels_as_group, set_port_labels_as_group: bool = true;

        /// Which sides self-loops without fixed ports use.
        self_loop_distribution, set_self_loop_distribution: SelfLoopDistribution = SelfLoopDistribution::North;
        /// How the self-loops of one side are arranged.
        self_loop_ordering, set_self_loop_ordering: SelfLoopOrdering = SelfLoopOrdering::Stacked;
        /// Whether self-loops [that ask for it](EdgeOptions::inside_self_loop) run through the node.
        inside_self_loops, set_inside_self_loops: bool = false;
    }
}

impl NodeOptions {
    /// Whether the layout chooses the size of this node even if it has no children.
    pub fn is_resizable(&self) -> bool {
        self.fit_ports() || self.fit_port_labels() || self.fit_labels() || self.fit_minimum()
    }

    /// The port alignment stated for `side`, or for the node as a whole.
    pub fn port_alignment_at(&self, side: Side) -> Option<PortAlignment> {
        self.side_port_alignment()[side as usize].or(self.port_alignment())
    }

    pub(crate) fn visit_numbers(&self, visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
        visit(Bounded::new("movement_constraint", self.movement_constraint(), 0.0..=1.0))?;
        visit_size("minimum_size", self.minimum_size(), visit)?;
        visit_insets("label_padding", self.label_padding(), visit)?;
        visit_offset("order_position", self.order_position().unwrap_or_default(), visit)?;
        self.individual_spacing().map_or(Ok(()), |spacing| spacing.visit_numbers(visit))
    }
}

option_set! {
    /// Where one port sits on its node.
    PortOptions {
        /// The side, which holds unless the node's ports are [free](PortConstraints::Free).
        side, set_side: Option<Side> = None;
        /// Under [`PortConstraints::FixedOrder`], indices rise clockwise.
        index, set_index: Option<i32> = None;
        /// How far the port stands out from the border; negative values move it inward.
        border_offset, set_border_offset: f64 = 0.0;
        /// Where edges attach, relative to the port's top left corner. With `None`, at the middle of its outer side.
        anchor, set_anchor: Option<Point> = None;
    }
}

impl PortOptions {
    pub(crate) fn visit_numbers(&self, visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
        visit_offset("border_offset", Point::new(self.border_offset(), 0.0), visit)?;
        visit_offset("anchor", self.anchor().unwrap_or_default(), visit)
    }
}

option_set! {
    /// The priorities, length and thickness of one edge.
    EdgeOptions {
        /// In a cycle, an edge of lower priority is reversed first.
        direction_priority, set_direction_priority: u32 = 0;
        /// How much the layering cares to keep the edge short.
        weight, set_weight: u32 = 1;
        /// An edge of higher priority is straightened first.
        straightness_priority, set_straightness_priority: u32 = 0;
        /// The least difference between the layers of the two ends.
        min_layers, set_min_layers: u32 = 1;
        /// Whether this self-loop runs through its node, if [that allows it](NodeOptions::inside_self_loops).
        inside_self_loop, set_inside_self_loop: bool = false;
        /// In a stress layout, the wanted distance between the middles of its ends. With `None`, the group's.
        length, set_length: Option<f64> = None;
        /// The width of the line. What exceeds 1 is added to the spacings of edges in the groups that it runs in.
        thickness, set_thickness: f64 = 1.0;
    }
}

impl EdgeOptions {
    pub(crate) fn visit_numbers(&self, visit: &mut NumberVisitor<'_>) -> Result<(), GraphError> {
        visit(Bounded::new("min_layers", self.min_layers().into(), 0.0..=MAX_MIN_LAYERS.into()))?;
        visit_lengths("length", self.length().as_slice(), visit)?;
        visit_lengths("thickness", &[self.thickness()], visit)
    }
}

option_set! {
    /// Where one label goes.
    LabelOptions {
        /// For a node's label: where it goes. With `None`, the node's own option decides.
        node_placement, set_node_placement: Option<NodeLabelPlacement> = None;
        /// For an edge's label: which part of the edge it stands by.
        edge_placement, set_edge_placement: EdgeLabelPlacement = EdgeLabelPlacement::Center;
        /// For an edge's label: whether it sits on the line rather than beside it.
        inline, set_inline: bool = false;
        /// For a centre label: where along a long edge it goes. With `None`, the group's option decides.
        center_layer, set_center_layer: Option<CenterLabelLayer> = None;
    }
}
