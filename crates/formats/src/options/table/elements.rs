//! Options for the sizes of nodes, and for ports and labels.

use tierline_graph::{
    Align, CenterLabelLayer, EdgeLabelPlacement, LabelSideSelection, MAX_LENGTH, NodeLabelPlacement, NodeOptions,
    PortAlignment, PortConstraints, PortLabelPlacement, Side,
};

use super::{INTEGER, Rule, Setter, Spec, Type, honoured, needs, only};
use crate::options::value::Value;

const PORT_ALIGNMENT: Type = choice!(@type { DISTRIBUTED, JUSTIFIED, BEGIN, CENTER, END });

macro_rules! side_alignment {
    ($id:literal, $side:ident, $about:literal) => {
        honoured(
            $id,
            "none",
            $about,
            rule!(PORT_ALIGNMENT, Node, |options, value| set_side_alignment(options, Side::$side, value)),
        )
    };
}

#[rustfmt::skip]
pub(super) const NODES_AND_PORTS: &[Spec] = &[
    honoured("nodeSize.constraints", "none", "What the node is sized to fit. With none, it keeps its given size.",
        rule!(Type::Set(&["PORTS", "PORT_LABELS", "NODE_LABELS", "MINIMUM_SIZE"], &[]), Node,
            |options, value| set_size_constraints(options, value))),
    honoured("nodeSize.minimum", "(0, 0)", "The least width and height under MINIMUM_SIZE. A zero stands for 20.",
        rule!(Type::Vector(0.0), Node, |options, value| options.set_minimum_size((value.vector().x, value.vector().y)))),
    honoured("commentBox", "false", "Marks a comment. One with a single edge is drawn beside the node it is about.",
        flag!(Node.set_comment)),
    honoured("portConstraints", "FREE", "How much of the placement of the node's ports is given.",
        choice!(Node.set_port_constraints, {
            UNDEFINED,
            FREE => PortConstraints::Free,
            FIXED_SIDE => PortConstraints::FixedSide,
            FIXED_ORDER => PortConstraints::FixedOrder,
            FIXED_RATIO => PortConstraints::FixedRatio,
            FIXED_POS => PortConstraints::FixedPosition,
        })),
    honoured("portAlignment.default", "none", "How ports are spread along a side. With none, they slide to straighten edges.",
        rule!(PORT_ALIGNMENT, Node, |options, value| options.set_port_alignment(port_alignment(value)))),
    side_alignment!("portAlignment.north", North, "The same for the top side alone."),
    side_alignment!("portAlignment.east", East, "The same for the right side alone."),
    side_alignment!("portAlignment.south", South, "The same for the bottom side alone."),
    side_alignment!("portAlignment.west", West, "The same for the left side alone."),
    honoured("port.side", "UNDEFINED", "The port's side, unless the node's ports are FREE.",
        choice!(Port.set_side, {
            UNDEFINED, NORTH => Side::North, EAST => Side::East, SOUTH => Side::South, WEST => Side::West,
        })),
    honoured("port.index", "none", "The port's rank under FIXED_ORDER, rising clockwise.",
        rule!(INTEGER, Port, |options, value| options.set_index(value.number() as i32))),
    honoured("port.borderOffset", "0", "How far the port stands out from the border. A negative value sinks it in.",
        rule!(Type::Number(-MAX_LENGTH, MAX_LENGTH), Port, |options, value| options.set_border_offset(value.number()))),
    honoured("port.anchor", "middle of the outer side", "Where edges attach, from the port's top left corner.",
        rule!(Type::Vector(-MAX_LENGTH), Port, |options, value| options.set_anchor(value.vector()))),
];

const NODE_LABEL_PLACEMENT: Type = Type::Set(
    &["H_LEFT", "H_CENTER", "H_RIGHT", "V_TOP", "V_CENTER", "V_BOTTOM", "INSIDE", "OUTSIDE", "H_PRIORITY"],
    &[],
);

const PORT_LABEL_PLACEMENT: Type = Type::Set(
    &["OUTSIDE", "INSIDE", "NEXT_TO_PORT_IF_POSSIBLE", "FIXED"],
    &["ALWAYS_SAME_SIDE", "ALWAYS_OTHER_SAME_SIDE", "SPACE_EFFICIENT"],
);

#[rustfmt::skip]
pub(super) const LABELS: &[Spec] = &[
    honoured("nodeLabels.placement", "none",
        "Where a node's labels go. What a value leaves open is centred and inside. With none, labels stay as given.",
        only(NODE_LABEL_PLACEMENT, &[
            Setter::Node(|options, value| _ = options.set_label_placement(node_label_placement(value))),
            Setter::Label(|options, value| _ = options.set_node_placement(node_label_placement(value))),
        ])),
    honoured("nodeLabels.padding", "5 on each side",
        "The room between a node's border and the labels inside. Holds for the node and is stored on its children.",
        only(Type::Insets, &[Setter::Children(set_label_padding), Setter::Node(set_label_padding)])),
    honoured("portLabels.placement", "OUTSIDE", "Where the labels of the node's ports go. FIXED or none: as given.",
        rule!(PORT_LABEL_PLACEMENT, Node, |options, value| set_port_label_placement(options, value))).warn_if(&[needs::PORT_LABELS]),
    honoured("portLabels.nextToPortIfPossible", "false", "Centres a label on its port when no edge is in the way.",
        flag!(Node.set_port_labels_next_to_port)),
    honoured("portLabels.treatAsGroup", "true", "Centres a port's labels as one block, rather than by the first.",
        flag!(Node.set_port_labels_as_group)),
    honoured("edgeLabels.placement", "CENTER", "Which part of its edge the label stands by.",
        choice!(Label.set_edge_placement, {
            CENTER => EdgeLabelPlacement::Center,
            HEAD => EdgeLabelPlacement::Head,
            TAIL => EdgeLabelPlacement::Tail,
            UNDEFINED,
        })),
    honoured("font.size", "12", "The size at which the label is drawn, and measured if it has no size.",
        rule!(Type::Number(1.0, 1e4), Text, |label, value| label.style_mut().set_font_size(value.number()))),
    honoured("edgeLabels.inline", "false", "Puts the label on its edge rather than beside it.",
        flag!(Label.set_inline)),
    honoured("layered.edgeLabels.sideSelection", "SMART_DOWN", "Which side of their edges labels go on.",
        choice!(Layout.set_label_side, {
            ALWAYS_UP => LabelSideSelection::AlwaysUp,
            ALWAYS_DOWN => LabelSideSelection::AlwaysDown,
            DIRECTION_UP => LabelSideSelection::DirectionUp,
            DIRECTION_DOWN => LabelSideSelection::DirectionDown,
            SMART_UP => LabelSideSelection::SmartUp,
            SMART_DOWN => LabelSideSelection::SmartDown,
        })),
    honoured("layered.edgeLabels.centerLabelPlacementStrategy", "MEDIAN_LAYER",
        "Where along a long edge its centre labels go.",
        choice!(Layout.set_center_label_layer | Label.set_center_layer, {
            MEDIAN_LAYER => CenterLabelLayer::Median,
            TAIL_LAYER => CenterLabelLayer::Tail,
            HEAD_LAYER => CenterLabelLayer::Head,
            SPACE_EFFICIENT_LAYER ~ WIDEST_LAYER,
            WIDEST_LAYER => CenterLabelLayer::Widest,
            CENTER_LAYER ~ MEDIAN_LAYER,
        })).warn_if(&[needs::EDGE_LABELS]),
];

fn set_size_constraints(options: &mut NodeOptions, value: &Value) {
    let [ports, port_labels, labels, minimum] = value.members();
    options.set_fit_ports(ports).set_fit_port_labels(port_labels).set_fit_labels(labels).set_fit_minimum(minimum);
}

fn port_alignment(value: &Value) -> Option<PortAlignment> {
    use PortAlignment::{Begin, Center, Distributed, End, Justified};
    let all =
        [("DISTRIBUTED", Distributed), ("JUSTIFIED", Justified), ("BEGIN", Begin), ("CENTER", Center), ("END", End)];
    all.into_iter().find_map(|(name, alignment)| value.is(name).then_some(alignment))
}

fn set_side_alignment(options: &mut NodeOptions, side: Side, value: &Value) {
    let mut sides = options.side_port_alignment();
    sides[side as usize] = port_alignment(value);
    options.set_side_port_alignment(sides);
}

fn node_label_placement(value: &Value) -> Option<NodeLabelPlacement> {
    let members @ [left, _, right, top, _, bottom, _, outside, horizontal_first] = value.members();
    let align = |start, end| match (start, end) {
        (true, false) => Align::Start,
        (false, true) => Align::End,
        _ => Align::Center,
    };
    let place = match (outside, horizontal_first) {
        (false, _) => NodeLabelPlacement::inside,
        (true, false) => NodeLabelPlacement::outside,
        (true, true) => NodeLabelPlacement::beside,
    };
    members.contains(&true).then(|| place(align(left, right), align(top, bottom)))
}

fn set_label_padding(options: &mut NodeOptions, value: &Value) {
    options.set_label_padding(value.insets());
}

fn set_port_label_placement(options: &mut NodeOptions, value: &Value) {
    let [outside, inside, next_to_port] = value.members();
    options.set_port_label_placement(match (inside, outside) {
        (true, _) => PortLabelPlacement::Inside,
        (_, true) => PortLabelPlacement::Outside,
        _ => PortLabelPlacement::Fixed,
    });
    if next_to_port {
        options.set_port_labels_next_to_port(true);
    }
}
