//! `tierline_graph` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, Index, IndexMut, Sub};
use petgraph::visit::{IntoEdgeReferences, IntoNodeReferences, NodeIndexable};
use tierline_graph::{
    Algorithm, Align, Arrow, CenterLabelLayer, Color, Compaction, Constraint, CrossingStrategy, CycleStrategy, Dashes,
    Direction, Drawing, Edge, EdgeId, EdgeLabelPlacement, EdgeOptions, EdgeRouting, Effort, End, FixedAlignment,
    Gradient, Graph, GraphError, IncrementalStrategy, Insets, Label, LabelId, LabelOptions, LabelSideSelection,
    LayerConstraint, LayeringStrategy, LayoutOptions, MAX_DEPTH, MAX_LENGTH, MAX_MIN_LAYERS, ModelOrder, Nesting, Node,
    NodeId, NodeLabelPlacement, NodeOptions, Owner, PlacementStrategy, Point, Port, PortAlignment, PortConstraints,
    PortId, PortLabelPlacement, PortOptions, Rect, Refinement, SelfLoopDistribution, SelfLoopOrdering, Shape, Side,
    Size, Spacing, Style, TextMeasure, Topology,
};
use super::{Minimal, Plain};

variants! { Algorithm: Layered, Orthogonal, Route }
implements! { Algorithm: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

all_variants! { Align: Start, Center, End }
implements! { Align: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }

variants! { Arrow:
    None, Triangle, OpenTriangle, Inverted, OpenInverted, Vee, Dot, OpenDot, Diamond, OpenDiamond, Box, OpenBox, Tee,
    Crow
}
implements! { Arrow: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { CenterLabelLayer: Median, Tail, Head, Widest }
implements! { CenterLabelLayer: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

implements! { Color: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }
functions! { const Color:
    fn new(red: u8, green: u8, blue: u8, alpha: u8) -> Color;
    fn channels(this: Color) -> [u8; 4];
}

variants! { Compaction: EdgeLength, Left, Right, Columns }
implements! { Compaction: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { Constraint: SameLayer(Vec<NodeId>), Order(Vec<NodeId>) }
implements! { Constraint: Clone + Debug + PartialEq + Eq + Plain }
functions! { Constraint:
    fn nodes(this: &Constraint) -> &[NodeId];
}

variants! { CrossingStrategy: Barycenter, Median, Interactive, None }
implements! { CrossingStrategy: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { CycleStrategy: Greedy, GreedyModelOrder, DepthFirst, ModelOrder, Interactive }
implements! { CycleStrategy: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { Dashes: Solid, Dashed, Dotted }
implements! { Dashes: Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Plain }

all_variants! { Direction: Right, Down, Left, Up }
implements! { Direction: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

implements! { Drawing: Clone + Debug + PartialEq + Plain }
functions! { Drawing:
    fn new(graph: &Graph) -> Drawing;
    fn size(this: &Drawing) -> Size;
    fn node(this: &Drawing, node: NodeId) -> Rect;
    fn port(this: &Drawing, port: PortId) -> Rect;
    fn label(this: &Drawing, label: LabelId) -> Rect;
    fn routes(this: &Drawing, edge: EdgeId) -> impl ExactSizeIterator<Item = &[Point]>;
    fn is_curved(this: &Drawing, edge: EdgeId) -> bool;
    fn junctions(this: &Drawing, edge: EdgeId) -> &[Point];
    fn warnings(this: &Drawing) -> &[String];
    fn set_node(this: &mut Drawing, node: NodeId, rect: Rect);
    fn set_port(this: &mut Drawing, port: PortId, rect: Rect);
    fn set_label(this: &mut Drawing, label: LabelId, rect: Rect);
    fn set_routes[R: IntoIterator<Item = Point>](this: &mut Drawing, edge: EdgeId, routes: impl IntoIterator<Item = R>);
    fn set_curves[R: IntoIterator<Item = Point>](this: &mut Drawing, edge: EdgeId, curves: impl IntoIterator<Item = R>);
    fn flattened(this: &Drawing) -> Cow<'_, Drawing>;
    fn set_junctions(this: &mut Drawing, edge: EdgeId, junctions: impl IntoIterator<Item = Point>);
    fn warn(this: &mut Drawing, warning: impl Into<String>);
}

implements! { Edge: Clone + Debug + Plain }
functions! { Edge:
    fn name(this: &Edge) -> &str;
    fn labels(this: &Edge) -> &[LabelId];
    fn options(this: &Edge) -> &EdgeOptions;
    fn options_mut(this: &mut Edge) -> &mut EdgeOptions;
    fn style(this: &Edge) -> &Style;
    fn style_mut(this: &mut Edge) -> &mut Style;
    fn set_name(this: &mut Edge, name: impl Into<String>) -> &mut Edge;
    fn sources(this: &Edge) -> &[End];
    fn targets(this: &Edge) -> &[End];
    fn add_source(this: &mut Edge, source: impl Into<End>) -> &mut Edge;
    fn add_target(this: &mut Edge, target: impl Into<End>) -> &mut Edge;
    fn routes(this: &Edge) -> impl Iterator<Item = (End, End)> + '_;
}

implements! { EdgeId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { Owner: From<EdgeId> }
implements! { Graph: Index<EdgeId, Output = Edge> }
implements! { Graph: IndexMut<EdgeId> }
functions! { const EdgeId:
    fn index(this: EdgeId) -> usize;
    fn from_index(index: usize) -> EdgeId;
}

variants! { EdgeLabelPlacement: Tail, Center, Head }
implements! { EdgeLabelPlacement: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }

implements! { EdgeOptions: Clone + Debug + Default + PartialEq + Plain }
functions! { EdgeOptions:
    fn direction_priority(this: &EdgeOptions) -> u32;
    fn set_direction_priority(this: &mut EdgeOptions, value: impl Into<u32>) -> &mut EdgeOptions;
    fn weight(this: &EdgeOptions) -> u32;
    fn set_weight(this: &mut EdgeOptions, value: impl Into<u32>) -> &mut EdgeOptions;
    fn straightness_priority(this: &EdgeOptions) -> u32;
    fn set_straightness_priority(this: &mut EdgeOptions, value: impl Into<u32>) -> &mut EdgeOptions;
    fn min_layers(this: &EdgeOptions) -> u32;
    fn set_min_layers(this: &mut EdgeOptions, value: impl Into<u32>) -> &mut EdgeOptions;
    fn inside_self_loop(this: &EdgeOptions) -> bool;
    fn set_inside_self_loop(this: &mut EdgeOptions, value: impl Into<bool>) -> &mut EdgeOptions;
    fn agrees_with(this: &EdgeOptions, other: &EdgeOptions) -> bool;
    fn fill_from(this: &mut EdgeOptions, fallback: &EdgeOptions);
}

variants! { EdgeRouting: Orthogonal, Polyline, Splines }
implements! { EdgeRouting: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { Effort: Fast, Default, Best }
implements! { Effort: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }

all_variants! { End: Node(NodeId), Port(PortId) }
implements! { End:
    Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + From<NodeId> + From<PortId> + Plain
}

variants! { FixedAlignment: Smallest, LeftUp, LeftDown, RightUp, RightDown, Balanced }
implements! { FixedAlignment: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

implements! { Gradient: Clone + Copy + Debug + PartialEq + Plain }
functions! { const Gradient:
    fn linear(end: Color, angle: f64) -> Gradient;
    fn radial(end: Color) -> Gradient;
    fn split_at(this: Gradient, share: f64) -> Gradient;
    fn end(this: Gradient) -> Color;
    fn angle(this: Gradient) -> Option<f64>;
    fn split(this: Gradient) -> Option<f64>;
}

implements! { Graph: Clone + Debug + Default + Plain }
implements! { Graph: Index<NodeId, Output = Node> }
implements! { Graph: IndexMut<NodeId> }
implements! { Graph: Index<PortId, Output = Port> }
implements! { Graph: IndexMut<PortId> }
implements! { Graph: Index<LabelId, Output = Label> }
implements! { Graph: IndexMut<LabelId> }
functions! { Graph:
    fn from_petgraph[G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable, S: Into<Size>](
        source: G, size: impl FnMut(&G::NodeWeight) -> S
    ) -> (Graph, Vec<NodeId>);
}
functions! { Graph:
    fn new() -> Graph;
    fn options(this: &Graph) -> &LayoutOptions;
    fn options_mut(this: &mut Graph) -> &mut LayoutOptions;
    fn add_node(this: &mut Graph, parent: NodeId, name: impl Into<String>, size: impl Into<Size>) -> NodeId;
    fn add_port(this: &mut Graph, node: NodeId, name: impl Into<String>, size: impl Into<Size>) -> PortId;
    fn add_edge(this: &mut Graph, name: impl Into<String>, source: impl Into<End>, target: impl Into<End>) -> EdgeId;
    fn add_label(this: &mut Graph, owner: impl Into<Owner>, text: impl Into<String>, size: impl Into<Size>) -> LabelId;
    fn copy_node(this: &mut Graph, other: &Graph, node: NodeId, parent: Option<NodeId>) -> NodeId;
    fn copy_edge(this: &mut Graph, other: &Graph, edge: EdgeId, end: impl Fn(End) -> End) -> EdgeId;
    fn retain_constraints(this: &mut Graph, keep: impl FnMut(&Constraint) -> bool);
    fn add_constraint(this: &mut Graph, constraint: Constraint);
    fn constraints(this: &Graph) -> &[Constraint];
    fn node_of(this: &Graph, end: End) -> NodeId;
    fn is_within(this: &Graph, node: NodeId, ancestor: NodeId) -> bool;
    fn common_ancestor(this: &Graph, a: NodeId, b: NodeId) -> NodeId;
    fn is_inside_loop(this: &Graph, edge: EdgeId) -> bool;
    fn container(this: &Graph, edge: EdgeId) -> NodeId;
}
functions! { const Graph:
    fn root(this: &Graph) -> NodeId;
}
functions! { Graph:
    fn nodes(this: &Graph) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + Clone + use<>;
}
functions! { Graph:
    fn ports(this: &Graph) -> impl DoubleEndedIterator<Item = PortId> + ExactSizeIterator + Clone + use<>;
}
functions! { Graph:
    fn edges(this: &Graph) -> impl DoubleEndedIterator<Item = EdgeId> + ExactSizeIterator + Clone + use<>;
}
functions! { Graph:
    fn labels(this: &Graph) -> impl DoubleEndedIterator<Item = LabelId> + ExactSizeIterator + Clone + use<>;
}
functions! { Graph:
    fn validate(this: &Graph) -> Result<(), GraphError>;
    fn describe(this: &Graph, element: impl Into<Owner>) -> String;
}

variant_fields! { GraphError::OutOfRange: element: String, quantity: &'static str, value: f64, low: f64, high: f64 }
variant_fields! { GraphError::TooDeep: node: String }
variant_fields! { GraphError::Dangling: element: String }
variant_fields! { GraphError::RootLoop: edge: String }
variant_fields! { GraphError::NotSiblings: first: String, second: String }
implements! { GraphError: Clone + Debug + PartialEq + std::error::Error + Display + Plain }

variants! { IncrementalStrategy: Mend, Relayout, Mai }
implements! { IncrementalStrategy: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

all_fields! { Insets: top: f64, right: f64, bottom: f64, left: f64 }
implements! { Insets: Clone + Copy + Debug + Default + PartialEq + Plain }
functions! { const Insets:
    fn uniform(distance: f64) -> Insets;
    fn at(this: &Insets, side: Side) -> f64;
}

implements! { Label: Clone + Debug + Plain }
functions! { Label:
    fn size(this: &Label) -> Size;
    fn set_size(this: &mut Label, size: impl Into<Size>) -> &mut Label;
    fn position(this: &Label) -> Option<Point>;
    fn set_position(this: &mut Label, position: impl Into<Point>) -> &mut Label;
    fn style(this: &Label) -> &Style;
    fn style_mut(this: &mut Label) -> &mut Style;
    fn text(this: &Label) -> &str;
    fn set_text(this: &mut Label, text: impl Into<String>) -> &mut Label;
    fn owner(this: &Label) -> Owner;
    fn options(this: &Label) -> &LabelOptions;
    fn options_mut(this: &mut Label) -> &mut LabelOptions;
}

implements! { LabelId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
functions! { const LabelId:
    fn index(this: LabelId) -> usize;
    fn from_index(index: usize) -> LabelId;
}

implements! { LabelOptions: Clone + Debug + Default + PartialEq + Plain }
functions! { LabelOptions:
    fn node_placement(this: &LabelOptions) -> Option<NodeLabelPlacement>;
    fn set_node_placement(this: &mut LabelOptions, value: impl Into<Option<NodeLabelPlacement>>) -> &mut LabelOptions;
    fn edge_placement(this: &LabelOptions) -> EdgeLabelPlacement;
    fn set_edge_placement(this: &mut LabelOptions, value: impl Into<EdgeLabelPlacement>) -> &mut LabelOptions;
    fn inline(this: &LabelOptions) -> bool;
    fn set_inline(this: &mut LabelOptions, value: impl Into<bool>) -> &mut LabelOptions;
    fn center_layer(this: &LabelOptions) -> Option<CenterLabelLayer>;
    fn set_center_layer(this: &mut LabelOptions, value: impl Into<Option<CenterLabelLayer>>) -> &mut LabelOptions;
    fn agrees_with(this: &LabelOptions, other: &LabelOptions) -> bool;
    fn fill_from(this: &mut LabelOptions, fallback: &LabelOptions);
}

variants! { LabelSideSelection: AlwaysUp, AlwaysDown, DirectionUp, DirectionDown, SmartUp, SmartDown }
implements! { LabelSideSelection: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { LayerConstraint: None, First, FirstSeparate, Last, LastSeparate }
implements! { LayerConstraint: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { LayeringStrategy: NetworkSimplex, LongestPath, LongestPathSource, CoffmanGraham, Interactive }
implements! { LayeringStrategy: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

implements! { LayoutOptions: Clone + Debug + Default + PartialEq + Plain }
functions! { LayoutOptions:
    fn algorithm(this: &LayoutOptions) -> Algorithm;
    fn set_algorithm(this: &mut LayoutOptions, value: impl Into<Algorithm>) -> &mut LayoutOptions;
    fn topology(this: &LayoutOptions) -> Topology;
    fn set_topology(this: &mut LayoutOptions, value: impl Into<Topology>) -> &mut LayoutOptions;
    fn direction(this: &LayoutOptions) -> Direction;
    fn set_direction(this: &mut LayoutOptions, value: impl Into<Direction>) -> &mut LayoutOptions;
    fn effort(this: &LayoutOptions) -> Effort;
    fn set_effort(this: &mut LayoutOptions, value: impl Into<Effort>) -> &mut LayoutOptions;
    fn thoroughness(this: &LayoutOptions) -> u32;
    fn set_thoroughness(this: &mut LayoutOptions, value: impl Into<u32>) -> &mut LayoutOptions;
    fn random_seed(this: &LayoutOptions) -> u32;
    fn set_random_seed(this: &mut LayoutOptions, value: impl Into<u32>) -> &mut LayoutOptions;
    fn stability(this: &LayoutOptions) -> f64;
    fn set_stability(this: &mut LayoutOptions, value: impl Into<f64>) -> &mut LayoutOptions;
    fn incremental_strategy(this: &LayoutOptions) -> IncrementalStrategy;
    fn set_incremental_strategy(this: &mut LayoutOptions, value: impl Into<IncrementalStrategy>) -> &mut LayoutOptions;
    fn cycle_strategy(this: &LayoutOptions) -> CycleStrategy;
    fn set_cycle_strategy(this: &mut LayoutOptions, value: impl Into<CycleStrategy>) -> &mut LayoutOptions;
    fn layering_strategy(this: &LayoutOptions) -> LayeringStrategy;
    fn set_layering_strategy(this: &mut LayoutOptions, value: impl Into<LayeringStrategy>) -> &mut LayoutOptions;
    fn layer_bound(this: &LayoutOptions) -> u32;
    fn set_layer_bound(this: &mut LayoutOptions, value: impl Into<u32>) -> &mut LayoutOptions;
    fn partitioning(this: &LayoutOptions) -> bool;
    fn set_partitioning(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn crossing_strategy(this: &LayoutOptions) -> CrossingStrategy;
    fn set_crossing_strategy(this: &mut LayoutOptions, value: impl Into<CrossingStrategy>) -> &mut LayoutOptions;
    fn refinement(this: &LayoutOptions) -> Refinement;
    fn set_refinement(this: &mut LayoutOptions, value: impl Into<Refinement>) -> &mut LayoutOptions;
    fn semi_interactive(this: &LayoutOptions) -> bool;
    fn set_semi_interactive(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn model_order(this: &LayoutOptions) -> ModelOrder;
    fn set_model_order(this: &mut LayoutOptions, value: impl Into<ModelOrder>) -> &mut LayoutOptions;
    fn force_node_model_order(this: &LayoutOptions) -> bool;
    fn set_force_node_model_order(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn placement_strategy(this: &LayoutOptions) -> PlacementStrategy;
    fn set_placement_strategy(this: &mut LayoutOptions, value: impl Into<PlacementStrategy>) -> &mut LayoutOptions;
    fn fixed_alignment(this: &LayoutOptions) -> FixedAlignment;
    fn set_fixed_alignment(this: &mut LayoutOptions, value: impl Into<FixedAlignment>) -> &mut LayoutOptions;
    fn edge_routing(this: &LayoutOptions) -> EdgeRouting;
    fn set_edge_routing(this: &mut LayoutOptions, value: impl Into<EdgeRouting>) -> &mut LayoutOptions;
    fn compaction(this: &LayoutOptions) -> Compaction;
    fn set_compaction(this: &mut LayoutOptions, value: impl Into<Compaction>) -> &mut LayoutOptions;
    fn corner_exits(this: &LayoutOptions) -> bool;
    fn set_corner_exits(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn merge_edges(this: &LayoutOptions) -> bool;
    fn set_merge_edges(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn merge_hierarchy_edges(this: &LayoutOptions) -> bool;
    fn set_merge_hierarchy_edges(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn feedback_edges(this: &LayoutOptions) -> bool;
    fn set_feedback_edges(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn unnecessary_bendpoints(this: &LayoutOptions) -> bool;
    fn set_unnecessary_bendpoints(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn wrapping(this: &LayoutOptions) -> bool;
    fn set_wrapping(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn nesting(this: &LayoutOptions) -> Nesting;
    fn set_nesting(this: &mut LayoutOptions, value: impl Into<Nesting>) -> &mut LayoutOptions;
    fn sweepiness(this: &LayoutOptions) -> f64;
    fn set_sweepiness(this: &mut LayoutOptions, value: impl Into<f64>) -> &mut LayoutOptions;
    fn stairs(this: &LayoutOptions) -> bool;
    fn set_stairs(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn label_side(this: &LayoutOptions) -> LabelSideSelection;
    fn set_label_side(this: &mut LayoutOptions, value: impl Into<LabelSideSelection>) -> &mut LayoutOptions;
    fn center_label_layer(this: &LayoutOptions) -> CenterLabelLayer;
    fn set_center_label_layer(this: &mut LayoutOptions, value: impl Into<CenterLabelLayer>) -> &mut LayoutOptions;
    fn separate_components(this: &LayoutOptions) -> bool;
    fn set_separate_components(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn components_in_model_order(this: &LayoutOptions) -> bool;
    fn set_components_in_model_order(this: &mut LayoutOptions, value: impl Into<bool>) -> &mut LayoutOptions;
    fn aspect_ratio(this: &LayoutOptions) -> f64;
    fn set_aspect_ratio(this: &mut LayoutOptions, value: impl Into<f64>) -> &mut LayoutOptions;
    fn padding(this: &LayoutOptions) -> Insets;
    fn set_padding(this: &mut LayoutOptions, value: impl Into<Insets>) -> &mut LayoutOptions;
    fn content_horizontal(this: &LayoutOptions) -> Align;
    fn set_content_horizontal(this: &mut LayoutOptions, value: impl Into<Align>) -> &mut LayoutOptions;
    fn content_vertical(this: &LayoutOptions) -> Align;
    fn set_content_vertical(this: &mut LayoutOptions, value: impl Into<Align>) -> &mut LayoutOptions;
    fn spacing(this: &LayoutOptions) -> Spacing;
    fn set_spacing(this: &mut LayoutOptions, value: impl Into<Spacing>) -> &mut LayoutOptions;
    fn agrees_with(this: &LayoutOptions, other: &LayoutOptions) -> bool;
    fn fill_from(this: &mut LayoutOptions, fallback: &LayoutOptions);
}
functions! { LayoutOptions:
    fn inherit(this: &LayoutOptions, parent: &LayoutOptions) -> LayoutOptions;
    fn runs_like(this: &LayoutOptions, other: &LayoutOptions) -> bool;
    fn spacing_mut(this: &mut LayoutOptions) -> &mut Spacing;
}

const _: usize = MAX_DEPTH;

const _: f64 = MAX_LENGTH;

const _: u32 = MAX_MIN_LAYERS;

variants! { ModelOrder: None, Nodes, Edges }
implements! { ModelOrder: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { Nesting: Auto, Global, Local }
implements! { Nesting: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

implements! { Node: Clone + Debug + Default + Plain }
functions! { Node:
    fn name(this: &Node) -> &str;
    fn labels(this: &Node) -> &[LabelId];
    fn size(this: &Node) -> Size;
    fn set_size(this: &mut Node, size: impl Into<Size>) -> &mut Node;
    fn position(this: &Node) -> Option<Point>;
    fn set_position(this: &mut Node, position: impl Into<Point>) -> &mut Node;
    fn options(this: &Node) -> &NodeOptions;
    fn options_mut(this: &mut Node) -> &mut NodeOptions;
    fn style(this: &Node) -> &Style;
    fn style_mut(this: &mut Node) -> &mut Style;
    fn set_name(this: &mut Node, name: impl Into<String>) -> &mut Node;
    fn parent(this: &Node) -> Option<NodeId>;
    fn depth(this: &Node) -> usize;
    fn children(this: &Node) -> &[NodeId];
    fn ports(this: &Node) -> &[PortId];
    fn layout(this: &Node) -> &LayoutOptions;
    fn layout_mut(this: &mut Node) -> &mut LayoutOptions;
}

implements! { NodeId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { Owner: From<NodeId> }
functions! { const NodeId:
    fn index(this: NodeId) -> usize;
    fn from_index(index: usize) -> NodeId;
}

implements! { NodeLabelPlacement: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }
functions! { const NodeLabelPlacement:
    fn inside(horizontal: Align, vertical: Align) -> NodeLabelPlacement;
    fn outside(horizontal: Align, vertical: Align) -> NodeLabelPlacement;
    fn beside(horizontal: Align, vertical: Align) -> NodeLabelPlacement;
    fn horizontal(this: NodeLabelPlacement) -> Align;
    fn vertical(this: NodeLabelPlacement) -> Align;
    fn outer_side(this: NodeLabelPlacement) -> Option<Side>;
}

implements! { NodeOptions: Clone + Debug + Default + PartialEq + Plain }
functions! { NodeOptions:
    fn layer_constraint(this: &NodeOptions) -> LayerConstraint;
    fn set_layer_constraint(this: &mut NodeOptions, value: impl Into<LayerConstraint>) -> &mut NodeOptions;
    fn partition(this: &NodeOptions) -> Option<i32>;
    fn set_partition(this: &mut NodeOptions, value: impl Into<Option<i32>>) -> &mut NodeOptions;
    fn alignment(this: &NodeOptions) -> Option<Align>;
    fn set_alignment(this: &mut NodeOptions, value: impl Into<Option<Align>>) -> &mut NodeOptions;
    fn order_position(this: &NodeOptions) -> Option<Point>;
    fn set_order_position(this: &mut NodeOptions, value: impl Into<Option<Point>>) -> &mut NodeOptions;
    fn comment(this: &NodeOptions) -> bool;
    fn set_comment(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn individual_spacing(this: &NodeOptions) -> Option<Spacing>;
    fn set_individual_spacing(this: &mut NodeOptions, value: impl Into<Option<Spacing>>) -> &mut NodeOptions;
    fn pinned(this: &NodeOptions) -> bool;
    fn set_pinned(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn movement_constraint(this: &NodeOptions) -> f64;
    fn set_movement_constraint(this: &mut NodeOptions, value: impl Into<f64>) -> &mut NodeOptions;
    fn fit_ports(this: &NodeOptions) -> bool;
    fn set_fit_ports(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn fit_port_labels(this: &NodeOptions) -> bool;
    fn set_fit_port_labels(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn fit_labels(this: &NodeOptions) -> bool;
    fn set_fit_labels(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn fit_minimum(this: &NodeOptions) -> bool;
    fn set_fit_minimum(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn minimum_size(this: &NodeOptions) -> Size;
    fn set_minimum_size(this: &mut NodeOptions, value: impl Into<Size>) -> &mut NodeOptions;
    fn label_placement(this: &NodeOptions) -> Option<NodeLabelPlacement>;
    fn set_label_placement(this: &mut NodeOptions, value: impl Into<Option<NodeLabelPlacement>>) -> &mut NodeOptions;
    fn label_padding(this: &NodeOptions) -> Insets;
    fn set_label_padding(this: &mut NodeOptions, value: impl Into<Insets>) -> &mut NodeOptions;
    fn port_constraints(this: &NodeOptions) -> PortConstraints;
    fn set_port_constraints(this: &mut NodeOptions, value: impl Into<PortConstraints>) -> &mut NodeOptions;
    fn port_alignment(this: &NodeOptions) -> Option<PortAlignment>;
    fn set_port_alignment(this: &mut NodeOptions, value: impl Into<Option<PortAlignment>>) -> &mut NodeOptions;
    fn side_port_alignment(this: &NodeOptions) -> [Option<PortAlignment>; 4];
    fn set_side_port_alignment(
        this: &mut NodeOptions, value: impl Into<[Option<PortAlignment>; 4]>
    ) -> &mut NodeOptions;
    fn sliding_ports(this: &NodeOptions) -> Option<bool>;
    fn set_sliding_ports(this: &mut NodeOptions, value: impl Into<Option<bool>>) -> &mut NodeOptions;
    fn port_label_placement(this: &NodeOptions) -> PortLabelPlacement;
    fn set_port_label_placement(this: &mut NodeOptions, value: impl Into<PortLabelPlacement>) -> &mut NodeOptions;
    fn port_labels_next_to_port(this: &NodeOptions) -> bool;
    fn set_port_labels_next_to_port(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn port_labels_as_group(this: &NodeOptions) -> bool;
    fn set_port_labels_as_group(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn self_loop_distribution(this: &NodeOptions) -> SelfLoopDistribution;
    fn set_self_loop_distribution(this: &mut NodeOptions, value: impl Into<SelfLoopDistribution>) -> &mut NodeOptions;
    fn self_loop_ordering(this: &NodeOptions) -> SelfLoopOrdering;
    fn set_self_loop_ordering(this: &mut NodeOptions, value: impl Into<SelfLoopOrdering>) -> &mut NodeOptions;
    fn inside_self_loops(this: &NodeOptions) -> bool;
    fn set_inside_self_loops(this: &mut NodeOptions, value: impl Into<bool>) -> &mut NodeOptions;
    fn agrees_with(this: &NodeOptions, other: &NodeOptions) -> bool;
    fn fill_from(this: &mut NodeOptions, fallback: &NodeOptions);
}
functions! { NodeOptions:
    fn is_resizable(this: &NodeOptions) -> bool;
    fn port_alignment_at(this: &NodeOptions, side: Side) -> Option<PortAlignment>;
}

all_variants! { Owner: Node(NodeId), Port(PortId), Edge(EdgeId) }
implements! { Owner: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + From<PortId> + Plain }

variants! { PlacementStrategy: Straightening, BrandesKoepf, LinearSegments, NetworkSimplex, Simple }
implements! { PlacementStrategy: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

all_fields! { Point: x: f64, y: f64 }
implements! { Point: Clone + Copy + Debug + Default + PartialEq + From<(f64, f64)> + Plain }
implements! { Point: Add<Output = Point> }
implements! { Point: Sub<Output = Point> }
functions! { Point:
    fn distance(this: Point, other: Point) -> f64;
    fn toward(this: Point, other: Point, share: f64) -> Point;
}
functions! { const Point:
    fn new(x: f64, y: f64) -> Point;
}

implements! { Port: Clone + Debug + Plain }
functions! { Port:
    fn name(this: &Port) -> &str;
    fn labels(this: &Port) -> &[LabelId];
    fn size(this: &Port) -> Size;
    fn set_size(this: &mut Port, size: impl Into<Size>) -> &mut Port;
    fn position(this: &Port) -> Option<Point>;
    fn set_position(this: &mut Port, position: impl Into<Point>) -> &mut Port;
    fn node(this: &Port) -> NodeId;
    fn options(this: &Port) -> &PortOptions;
    fn options_mut(this: &mut Port) -> &mut PortOptions;
}

variants! { PortAlignment: Distributed, Justified, Begin, Center, End }
implements! { PortAlignment: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { PortConstraints: Free, FixedSide, FixedOrder, FixedRatio, FixedPosition }
implements! { PortConstraints: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }

implements! { PortId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
functions! { const PortId:
    fn index(this: PortId) -> usize;
    fn from_index(index: usize) -> PortId;
}

variants! { PortLabelPlacement: Outside, Inside, Fixed }
implements! { PortLabelPlacement: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

implements! { PortOptions: Clone + Debug + Default + PartialEq + Plain }
functions! { PortOptions:
    fn side(this: &PortOptions) -> Option<Side>;
    fn set_side(this: &mut PortOptions, value: impl Into<Option<Side>>) -> &mut PortOptions;
    fn index(this: &PortOptions) -> Option<i32>;
    fn set_index(this: &mut PortOptions, value: impl Into<Option<i32>>) -> &mut PortOptions;
    fn border_offset(this: &PortOptions) -> f64;
    fn set_border_offset(this: &mut PortOptions, value: impl Into<f64>) -> &mut PortOptions;
    fn anchor(this: &PortOptions) -> Option<Point>;
    fn set_anchor(this: &mut PortOptions, value: impl Into<Option<Point>>) -> &mut PortOptions;
    fn agrees_with(this: &PortOptions, other: &PortOptions) -> bool;
    fn fill_from(this: &mut PortOptions, fallback: &PortOptions);
}

all_fields! { Rect: x: f64, y: f64, width: f64, height: f64 }
implements! { Rect: Clone + Copy + Debug + Default + PartialEq + Plain }
functions! { Rect:
    fn right(this: &Rect) -> f64;
    fn bottom(this: &Rect) -> f64;
    fn center(this: &Rect) -> Point;
    fn translated(this: &Rect, offset: Point) -> Rect;
    fn grown(this: &Rect, distance: f64) -> Rect;
    fn union(this: &Rect, other: &Rect) -> Rect;
    fn gap(this: &Rect, other: &Rect) -> f64;
}
functions! { const Rect:
    fn new(x: f64, y: f64, width: f64, height: f64) -> Rect;
    fn at(origin: Point, size: Size) -> Rect;
    fn origin(this: &Rect) -> Point;
    fn size(this: &Rect) -> Size;
}

variants! { Refinement: Sifting, GreedySwitch, Off }
implements! { Refinement: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { SelfLoopDistribution: North, NorthSouth, Equally }
implements! { SelfLoopDistribution: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { SelfLoopOrdering: Stacked, ReverseStacked, Sequenced }
implements! { SelfLoopOrdering: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }

variants! { Shape: Rectangle, Ellipse, Polygon(Vec<Point>), Cylinder, Note, Folder, Cube, Component }
implements! { Shape: Clone + Debug + Default + PartialEq + Plain }
functions! { Shape:
    fn entry(this: &Shape, rect: Rect, from: Point, toward: Point) -> Option<Point>;
}

all_variants! { Side: North, East, South, West }
implements! { Side: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
functions! { const Side:
    fn opposite(this: Side) -> Side;
    fn is_horizontal(this: Side) -> bool;
}
const _: [Side; 4] = Side::ALL;

all_fields! { Size: width: f64, height: f64 }
implements! { Size: Clone + Copy + Debug + Default + PartialEq + From<(f64, f64)> + Plain }
functions! { const Size:
    fn new(width: f64, height: f64) -> Size;
}

implements! { Spacing: Clone + Copy + Debug + Default + PartialEq + Plain }
functions! { Spacing:
    fn node_node(this: &Spacing) -> f64;
    fn set_node_node(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn node_node_between_layers(this: &Spacing) -> f64;
    fn set_node_node_between_layers(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn edge_node(this: &Spacing) -> f64;
    fn set_edge_node(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn edge_node_between_layers(this: &Spacing) -> f64;
    fn set_edge_node_between_layers(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn edge_edge(this: &Spacing) -> f64;
    fn set_edge_edge(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn edge_edge_between_layers(this: &Spacing) -> f64;
    fn set_edge_edge_between_layers(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn component_component(this: &Spacing) -> f64;
    fn set_component_component(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn node_self_loop(this: &Spacing) -> f64;
    fn set_node_self_loop(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn port_port(this: &Spacing) -> f64;
    fn set_port_port(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn edge_label(this: &Spacing) -> f64;
    fn set_edge_label(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn label_label(this: &Spacing) -> f64;
    fn set_label_label(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn label_node(this: &Spacing) -> f64;
    fn set_label_node(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn label_port_horizontal(this: &Spacing) -> f64;
    fn set_label_port_horizontal(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn label_port_vertical(this: &Spacing) -> f64;
    fn set_label_port_vertical(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn comment_comment(this: &Spacing) -> f64;
    fn set_comment_comment(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn comment_node(this: &Spacing) -> f64;
    fn set_comment_node(this: &mut Spacing, distance: f64) -> &mut Spacing;
    fn fill_from(this: &mut Spacing, fallback: &Spacing);
}
functions! { Spacing:
    fn base(this: &Spacing) -> Option<f64>;
    fn set_base(this: &mut Spacing, base: f64) -> &mut Spacing;
    fn ports_surrounding(this: &Spacing) -> Insets;
    fn set_ports_surrounding(this: &mut Spacing, insets: Insets) -> &mut Spacing;
}

implements! { Style: Clone + Debug + PartialEq + Default + Plain }
functions! { Style:
    fn shape(this: &Style) -> &Shape;
    fn set_shape(this: &mut Style, value: impl Into<Shape>) -> &mut Style;
    fn outlines(this: &Style) -> &u8;
    fn set_outlines(this: &mut Style, value: impl Into<u8>) -> &mut Style;
    fn rounded(this: &Style) -> &bool;
    fn set_rounded(this: &mut Style, value: impl Into<bool>) -> &mut Style;
    fn rules(this: &Style) -> &Vec<[Point; 2]>;
    fn set_rules(this: &mut Style, value: impl Into<Vec<[Point; 2]>>) -> &mut Style;
    fn fill(this: &Style) -> &Option<Color>;
    fn set_fill(this: &mut Style, value: impl Into<Option<Color>>) -> &mut Style;
    fn gradient(this: &Style) -> &Option<Gradient>;
    fn set_gradient(this: &mut Style, value: impl Into<Option<Gradient>>) -> &mut Style;
    fn stroke(this: &Style) -> &Option<Color>;
    fn set_stroke(this: &mut Style, value: impl Into<Option<Color>>) -> &mut Style;
    fn stroke_width(this: &Style) -> &Option<f64>;
    fn set_stroke_width(this: &mut Style, value: impl Into<Option<f64>>) -> &mut Style;
    fn dashes(this: &Style) -> &Dashes;
    fn set_dashes(this: &mut Style, value: impl Into<Dashes>) -> &mut Style;
    fn arrows(this: &Style) -> &[Arrow; 2];
    fn set_arrows(this: &mut Style, value: impl Into<[Arrow; 2]>) -> &mut Style;
    fn arrow_scale(this: &Style) -> &f64;
    fn set_arrow_scale(this: &mut Style, value: impl Into<f64>) -> &mut Style;
    fn hidden(this: &Style) -> &bool;
    fn set_hidden(this: &mut Style, value: impl Into<bool>) -> &mut Style;
    fn text_color(this: &Style) -> &Option<Color>;
    fn set_text_color(this: &mut Style, value: impl Into<Option<Color>>) -> &mut Style;
    fn font_size(this: &Style) -> &Option<f64>;
    fn set_font_size(this: &mut Style, value: impl Into<Option<f64>>) -> &mut Style;
    fn bold(this: &Style) -> &bool;
    fn set_bold(this: &mut Style, value: impl Into<bool>) -> &mut Style;
    fn italic(this: &Style) -> &bool;
    fn set_italic(this: &mut Style, value: impl Into<bool>) -> &mut Style;
    fn text_align(this: &Style) -> &Align;
    fn set_text_align(this: &mut Style, value: impl Into<Align>) -> &mut Style;
    fn line_aligns(this: &Style) -> &Vec<Align>;
    fn set_line_aligns(this: &mut Style, value: impl Into<Vec<Align>>) -> &mut Style;
    fn picture_size(this: &Style) -> &Option<Size>;
    fn set_picture_size(this: &mut Style, value: impl Into<Option<Size>>) -> &mut Style;
    fn picture_grows(this: &Style) -> &bool;
    fn set_picture_grows(this: &mut Style, value: impl Into<bool>) -> &mut Style;
    fn link(this: &Style) -> &Option<String>;
    fn set_link(this: &mut Style, value: impl Into<Option<String>>) -> &mut Style;
    fn tooltip(this: &Style) -> &Option<String>;
    fn set_tooltip(this: &mut Style, value: impl Into<Option<String>>) -> &mut Style;
    fn class(this: &Style) -> &Option<String>;
    fn set_class(this: &mut Style, value: impl Into<Option<String>>) -> &mut Style;
}
functions! { Style:
    fn line_align(this: &Style, index: usize) -> Align;
}

impl TextMeasure for Minimal {
    fn measure(&self, _: &str, _: &Style) -> Size { unimplemented!() }
}
implements! { dyn TextMeasure: TextMeasure }
implements! { for[F: Fn(&str, &Style) -> Size] F: TextMeasure }

variants! { Topology: Planarization, Drawing }
implements! { Topology: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }
