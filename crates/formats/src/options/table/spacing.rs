//! Options for the distances that a drawing keeps.

use super::{LENGTH, Rule, Setter, Spec, Type, honoured};

macro_rules! spacing {
    ($id:literal, $default:literal, $set:ident, $about:literal) => {
        honoured(
            $id,
            $default,
            $about,
            rule!(LENGTH, Layout, |options, value| options.spacing_mut().$set(value.number())),
        )
    };
}

#[rustfmt::skip]
pub(super) const SPACING: &[Spec] = &[
    spacing!("layered.spacing.baseValue", "20", set_base, "Scales the defaults of the spacings below."),
    spacing!("spacing.nodeNode", "20", set_node_node, "Between nodes of one layer."),
    spacing!("layered.spacing.nodeNodeBetweenLayers", "20", set_node_node_between_layers,
        "Between nodes of different layers."),
    spacing!("spacing.edgeNode", "10", set_edge_node, "Between a node and an edge that passes through its layer."),
    spacing!("layered.spacing.edgeNodeBetweenLayers", "10", set_edge_node_between_layers,
        "Between a node and an edge that runs along its layer."),
    spacing!("spacing.edgeEdge", "10", set_edge_edge, "Between edges that pass through a layer."),
    spacing!("layered.spacing.edgeEdgeBetweenLayers", "10", set_edge_edge_between_layers,
        "Between edges that run side by side between two layers."),
    spacing!("spacing.componentComponent", "20", set_component_component, "Between unconnected parts."),
    spacing!("spacing.nodeSelfLoop", "10", set_node_self_loop, "Between a node and its self-loops."),
    spacing!("spacing.portPort", "10", set_port_port, "Between the ports of a child."),
    spacing!("spacing.edgeLabel", "2", set_edge_label, "Between an edge and its labels."),
    spacing!("spacing.labelLabel", "0", set_label_label, "Between the labels of one element."),
    spacing!("spacing.labelNode", "5", set_label_node, "Between a node and a label outside it."),
    spacing!("spacing.labelPortHorizontal", "1", set_label_port_horizontal, "Between a port and its label, along x."),
    spacing!("spacing.labelPortVertical", "1", set_label_port_vertical, "Between a port and its label, along y."),
    spacing!("spacing.commentComment", "10", set_comment_comment, "Between the comments of one node."),
    spacing!("spacing.commentNode", "10", set_comment_node, "Between a node and its comments."),
    honoured("spacing.portsSurrounding", "0 on each side", "The room kept free of ports at the ends of a child's sides.",
        rule!(Type::Insets, Layout, |options, value| options.spacing_mut().set_ports_surrounding(value.insets()))),
    honoured("spacing.individual", "none", "Spacings that hold for this node in place of its parent's.",
        rule!(Type::Spacings, Node, |options, value| options.set_individual_spacing(value.spacing()))),
];
