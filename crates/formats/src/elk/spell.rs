//! Spells, as ELK's options, the typed options that a finished drawing is read and judged by.

use std::fmt::Debug;

use tierline_graph::{
    Align, EdgeOptions, Graph, Insets, LabelOptions, LaneOrder, LayoutOptions, NodeId, NodeLabelPlacement, NodeOptions,
    Point, PortConstraints, PortOptions, Spacing,
};

/// Keys with their values.
pub(super) type Options = Vec<(&'static str, String)>;

/// A key, and the spelling of its value in a set of options. `None` states nothing.
type Entry<T> = (&'static str, fn(&T) -> Option<String>);

/// What groups inherit.
const INHERITED: &[Entry<LayoutOptions>] = &[
    ("elk.algorithm", |set| text(set.algorithm().name())),
    ("elk.direction", |set| word(set.direction())),
    ("elk.edgeRouting", |set| word(set.edge_routing())),
    ("elk.layered.mergeEdges", |set| text(set.merge_edges())),
    ("elk.layered.nodePlacement.favorStraightEdges", |set| text(set.favor_straight_edges()?)),
    ("tierline.laneOrder", |set| text(if set.lane_order() == LaneOrder::Model { "MODEL" } else { "FEWEST_CROSSINGS" })),
];

const SPACINGS: &[Entry<Spacing>] = &[
    ("elk.spacing.nodeNode", |set| text(set.node_node())),
    ("elk.layered.spacing.nodeNodeBetweenLayers", |set| text(set.node_node_between_layers())),
    ("elk.spacing.edgeNode", |set| text(set.edge_node())),
    ("elk.layered.spacing.edgeNodeBetweenLayers", |set| text(set.edge_node_between_layers())),
    ("elk.spacing.edgeEdge", |set| text(set.edge_edge())),
    ("elk.layered.spacing.edgeEdgeBetweenLayers", |set| text(set.edge_edge_between_layers())),
    ("elk.spacing.componentComponent", |set| text(set.component_component())),
    ("elk.spacing.nodeSelfLoop", |set| text(set.node_self_loop())),
    ("elk.spacing.portPort", |set| text(set.port_port())),
    ("elk.spacing.edgeLabel", |set| text(set.edge_label())),
    ("elk.spacing.labelLabel", |set| text(set.label_label())),
    ("elk.spacing.labelNode", |set| text(set.label_node())),
    ("elk.spacing.labelPortHorizontal", |set| text(set.label_port_horizontal())),
    ("elk.spacing.labelPortVertical", |set| text(set.label_port_vertical())),
    ("elk.spacing.commentComment", |set| text(set.comment_comment())),
    ("elk.spacing.commentNode", |set| text(set.comment_node())),
];

const OWN: &[Entry<LayoutOptions>] = &[
    ("elk.padding", |set| insets(set.padding())),
    ("elk.expandNodes", |set| text(set.expand_nodes())),
    ("tierline.lanes", |set| text(set.lanes())),
    ("elk.partitioning.activate", |set| text(set.partitioning())),
    ("elk.layered.wrapping.strategy", |set| text(if set.wrapping() { "MULTI_EDGE" } else { "OFF" })),
];

const NODE: &[Entry<NodeOptions>] = &[
    ("tierline.pinned", |set| text(set.pinned())),
    ("tierline.movementConstraint", |set| text(set.movement_constraint())),
    ("elk.stress.fixed", |set| text(set.held())),
    ("elk.partitioning.partition", |set| text(set.partition()?)),
    ("elk.commentBox", |set| text(set.comment())),
    ("elk.insideSelfLoops.activate", |set| text(set.inside_self_loops())),
    ("elk.nodeLabels.placement", |set| set.label_placement().map(placement)),
    ("elk.portLabels.placement", |set| word(set.port_label_placement())),
    ("elk.portConstraints", |set| match set.port_constraints() {
        PortConstraints::FixedSide => text("FIXED_SIDE"),
        PortConstraints::FixedOrder => text("FIXED_ORDER"),
        // The positions that are written are those of the finished node.
        PortConstraints::FixedRatio | PortConstraints::FixedPosition => text("FIXED_POS"),
        _ => None,
    }),
    ("elk.spacing.individual", |set| {
        let entries = changed(SPACINGS, &set.individual_spacing()?, &Spacing::default());
        text(entries.iter().map(|(key, value)| format!("{key}:{value}")).collect::<Vec<_>>().join(";"))
    }),
];

const PORT: &[Entry<PortOptions>] = &[
    ("elk.port.side", |set| word(set.side()?)),
    ("elk.port.index", |set| text(set.index()?)),
    ("elk.port.borderOffset", |set| text(set.border_offset())),
    ("elk.port.anchor", |set| set.anchor().map(|Point { x, y }| format!("({x},{y})"))),
];

const EDGE: &[Entry<EdgeOptions>] = &[
    ("elk.insideSelfLoops.yo", |set| text(set.inside_self_loop())),
    ("elk.edge.thickness", |set| text(set.thickness())),
];

const LABEL: &[Entry<LabelOptions>] = &[
    ("elk.nodeLabels.placement", |set| set.node_placement().map(placement)),
    ("elk.edgeLabels.placement", |set| word(set.edge_placement())),
    ("elk.edgeLabels.inline", |set| text(set.inline())),
];

pub(super) fn node(graph: &Graph, node: NodeId) -> Options {
    let mut options = Options::new();
    if node == graph.root() || !graph[node].children().is_empty() {
        let (own, mut plain) = (effective(graph, node), LayoutOptions::default());
        plain.set_algorithm(own.algorithm());
        let around = graph[node].parent().map(|parent| effective(graph, parent)).unwrap_or_default();
        if own.algorithm().only_arranges() || around.algorithm().only_arranges() {
            // The defaults of such a group depend on its algorithm, so every option is written out.
            options.extend(INHERITED.iter().filter_map(|&(key, spell)| Some((key, spell(&own)?))));
        } else {
            options.extend(changed(INHERITED, &own, &around));
        }
        options.extend(changed(OWN, &own, &plain));
        options.extend(changed(SPACINGS, &own.spacing(), &plain.spacing()));
    }
    options.extend(changed(NODE, graph[node].options(), &NodeOptions::default()));
    options
}

pub(super) fn port(options: &PortOptions) -> Options {
    changed(PORT, options, &PortOptions::default())
}

pub(super) fn edge(options: &EdgeOptions) -> Options {
    changed(EDGE, options, &EdgeOptions::default())
}

pub(super) fn label(options: &LabelOptions) -> Options {
    changed(LABEL, options, &LabelOptions::default())
}

/// The options that hold for the content of `node`, with those that it inherits.
pub(super) fn effective(graph: &Graph, node: NodeId) -> LayoutOptions {
    let path: Vec<NodeId> = std::iter::successors(Some(node), |&node| graph[node].parent()).collect();
    path.iter().rev().skip(1).fold(graph.options().clone(), |around, &inner| graph[inner].layout().inherit(&around))
}

/// The entries whose value in `set` is not that in `implied`.
fn changed<T>(entries: &[Entry<T>], set: &T, implied: &T) -> Options {
    let stated = entries.iter().filter(|(_, spell)| spell(set) != spell(implied));
    stated.filter_map(|&(key, spell)| Some((key, spell(set)?))).collect()
}

fn text(value: impl ToString) -> Option<String> {
    Some(value.to_string())
}

/// A variant whose name is one word, and the same as ELK's.
fn word(variant: impl Debug) -> Option<String> {
    Some(format!("{variant:?}").to_uppercase())
}

fn insets(Insets { top, right, bottom, left }: Insets) -> Option<String> {
    Some(format!("[top={top},left={left},bottom={bottom},right={right}]"))
}

fn placement(placement: NodeLabelPlacement) -> String {
    let (horizontal, vertical) = (placement.horizontal(), placement.vertical());
    let place = match placement.outer_side() {
        None => "INSIDE",
        side if side == NodeLabelPlacement::outside(horizontal, vertical).outer_side() => "OUTSIDE",
        _ => "OUTSIDE, H_PRIORITY",
    };
    let pick = |align: Align, names: [&'static str; 3]| names[align as usize];
    let horizontal = pick(horizontal, ["H_LEFT", "H_CENTER", "H_RIGHT"]);
    format!("[{horizontal}, {}, {place}]", pick(vertical, ["V_TOP", "V_CENTER", "V_BOTTOM"]))
}
