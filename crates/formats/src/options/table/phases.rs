//! Options that choose and steer the phases of the layered algorithm.

use tierline_graph::{
    Align, Compaction, CrossingStrategy, CycleStrategy, EdgeRouting, FixedAlignment, LayerConstraint, LayeringStrategy,
    LayoutOptions, MAX_LENGTH, MAX_MIN_LAYERS, ModelOrder, PlacementStrategy, Refinement, SelfLoopDistribution,
    SelfLoopOrdering,
};

use super::{INTEGER, Rule, Setter, Spec, Type, honoured, mapped, needs, only};
use crate::options::spec::Relation;

#[rustfmt::skip]
pub(super) const LAYERS: &[Spec] = &[
    honoured("layered.cycleBreaking.strategy", "GREEDY", "How the edges are chosen that point backward.",
        choice!(Layout.set_cycle_strategy, {
            GREEDY => CycleStrategy::Greedy,
            DEPTH_FIRST => CycleStrategy::DepthFirst,
            INTERACTIVE => CycleStrategy::Interactive,
            MODEL_ORDER => CycleStrategy::ModelOrder,
            GREEDY_MODEL_ORDER => CycleStrategy::GreedyModelOrder,
            SCC_CONNECTIVITY ~ GREEDY_MODEL_ORDER,
            SCC_NODE_TYPE ~ GREEDY_MODEL_ORDER,
            DFS_NODE_ORDER ~ DEPTH_FIRST,
            BFS_NODE_ORDER ~ DEPTH_FIRST,
        })).warn_if(&[needs::EDGES]),
    honoured("layered.priority.direction", "0", "In a cycle, an edge with a lower number is reversed first.",
        count!(Edge.set_direction_priority, 0)),
    mapped("priority", "0", "On an edge, it stands for `elk.layered.priority.direction`. Under `box`, nodes with a higher number come first.",
        only(INTEGER, &[
            Setter::Edge(|options, value| _ = options.set_direction_priority(value.number().max(0.0) as u32)),
            Setter::Node(|options, value| _ = options.set_priority(value.number() as i32)),
        ])),
    honoured("layered.layering.strategy", "NETWORK_SIMPLEX", "How nodes are put into layers.",
        choice!(Layout.set_layering_strategy, {
            NETWORK_SIMPLEX => LayeringStrategy::NetworkSimplex,
            LONGEST_PATH => LayeringStrategy::LongestPath,
            LONGEST_PATH_SOURCE => LayeringStrategy::LongestPathSource,
            COFFMAN_GRAHAM => LayeringStrategy::CoffmanGraham,
            INTERACTIVE => LayeringStrategy::Interactive,
            STRETCH_WIDTH ~ NETWORK_SIMPLEX,
            MIN_WIDTH ~ NETWORK_SIMPLEX,
            BF_MODEL_ORDER ~ LONGEST_PATH_SOURCE,
            DF_MODEL_ORDER ~ LONGEST_PATH_SOURCE,
        })),
    honoured("layered.layering.coffmanGraham.layerBound", "no bound", "The most nodes per layer under COFFMAN_GRAHAM.",
        count!(Layout.set_layer_bound, 1)),
    honoured("layered.priority.shortness", "1", "The edge's weight when edge lengths are minimised; 0 counts as 1.",
        rule!(Type::Integer(0, i32::MAX), Edge, |options, value| options.set_weight(value.number().max(1.0) as u32))),
    honoured("tierline.minLayers", "1", "The least difference between the layers of the edge's ends.",
        rule!(Type::Integer(0, MAX_MIN_LAYERS as i32), Edge,
            |options, value| options.set_min_layers(value.number() as u32))),
    honoured("layered.layering.layerConstraint", "NONE",
        "Puts the node in the first or last layer, or in a separate one beyond it.",
        choice!(Node.set_layer_constraint, {
            NONE => LayerConstraint::None,
            FIRST => LayerConstraint::First,
            FIRST_SEPARATE => LayerConstraint::FirstSeparate,
            LAST => LayerConstraint::Last,
            LAST_SEPARATE => LayerConstraint::LastSeparate,
        })),
    honoured("tierline.sameLayer", "none", "The children in each list share a layer. Edges may join them.",
        only(Type::Lists, &[Setter::Relation(Relation::SameLayer)])),
    honoured("tierline.layerSet", "none",
        "Nodes with the same number share a layer, whichever groups they are in, or else there is a warning.",
        count!(Node.set_layer_set, 0)),
    honoured("tierline.levelFacingPorts", "true",
        "Nodes that [face each other](structure.md#facing-ports) by ports on the sides across the flow share a layer. \
         DOT has false.",
        flag!(Layout.set_level_facing_ports)),
    honoured("partitioning.activate", "false", "Keeps the partitions of the children apart.",
        flag!(Layout.set_partitioning)),
    honoured("partitioning.partition", "none", "Nodes with a lower number lie in earlier layers.",
        rule!(INTEGER, Node, |options, value| options.set_partition(value.number() as i32))),
];

#[rustfmt::skip]
pub(super) const ORDER: &[Spec] = &[
    honoured("layered.crossingMinimization.strategy", "LAYER_SWEEP",
        "How each layer is ordered: by barycenters, by medians, by given positions, or as in the file.",
        choice!(Layout.set_crossing_strategy, {
            LAYER_SWEEP => CrossingStrategy::Barycenter,
            MEDIAN_LAYER_SWEEP => CrossingStrategy::Median,
            INTERACTIVE => CrossingStrategy::Interactive,
            NONE => CrossingStrategy::None,
        })),
    honoured("tierline.refinement", "SIFTING", "What improves the order after the sweeps.",
        choice!(Layout.set_refinement, {
            SIFTING => Refinement::Sifting, GREEDY_SWITCH => Refinement::GreedySwitch, OFF => Refinement::Off,
        })),
    mapped("layered.crossingMinimization.greedySwitch.type", "none",
        "Sets `tierline.refinement` to OFF, or to GREEDY_SWITCH for the other two values.",
        choice!(Layout.set_refinement, {
            ONE_SIDED => Refinement::GreedySwitch, TWO_SIDED => Refinement::GreedySwitch, OFF => Refinement::Off,
        })),
    mapped("layered.considerModelOrder.strategy", "NONE",
        "Keeps the file's order of nodes or of edges where that costs no crossings. NODES_AND_EDGES is PREFER_NODES.",
        choice!(Layout.set_model_order, {
            NONE => ModelOrder::None,
            NODES_AND_EDGES => ModelOrder::Nodes,
            PREFER_EDGES => ModelOrder::Edges,
            PREFER_NODES => ModelOrder::Nodes,
        })),
    honoured("layered.crossingMinimization.forceNodeModelOrder", "false",
        "Keeps the file's order of nodes whatever it costs.",
        flag!(Layout.set_force_node_model_order)),
    honoured("layered.crossingMinimization.semiInteractive", "false", "Orders the nodes that have `elk.position` by it.",
        flag!(Layout.set_semi_interactive)),
    honoured("position", "none", "The node's place for `semiInteractive` ordering, and under `fixed`.",
        rule!(Type::Vector(-MAX_LENGTH), Node, |options, value| options.set_order_position(value.vector()))),
    honoured("tierline.order", "none", "Those children in each list that share a layer stand in the list's order.",
        only(Type::Lists, &[Setter::Relation(Relation::Order)])),
    mapped("layered.crossingMinimization.inLayerPredOf", "none",
        "The node shares a layer with the sibling of this id and stands before it, not always directly.",
        only(Type::Text, &[Setter::Relation(Relation::Before)])),
    mapped("layered.crossingMinimization.inLayerSuccOf", "none",
        "The node shares a layer with the sibling of this id and stands after it, not always directly.",
        only(Type::Text, &[Setter::Relation(Relation::After)])),
];

#[rustfmt::skip]
pub(super) const PLACEMENT: &[Spec] = &[
    honoured("layered.nodePlacement.strategy", "STRAIGHTENING",
        "How nodes are positioned within their layer. STRAIGHTENING is Tierline's own.",
        choice!(Layout.set_placement_strategy, {
            SIMPLE => PlacementStrategy::Simple,
            INTERACTIVE ~ STRAIGHTENING,
            LINEAR_SEGMENTS => PlacementStrategy::LinearSegments,
            BRANDES_KOEPF => PlacementStrategy::BrandesKoepf,
            NETWORK_SIMPLEX => PlacementStrategy::NetworkSimplex,
            STRAIGHTENING => PlacementStrategy::Straightening,
        })),
    honoured("layered.nodePlacement.bk.fixedAlignment", "NONE",
        "Which result of BRANDES_KOEPF is taken; NONE takes the smallest. Any other value selects BRANDES_KOEPF for \
         a parent that states no strategy.",
        choice!(Layout.choose_alignment, {
            NONE => FixedAlignment::Smallest,
            LEFTUP => FixedAlignment::LeftUp,
            RIGHTUP => FixedAlignment::RightUp,
            LEFTDOWN => FixedAlignment::LeftDown,
            RIGHTDOWN => FixedAlignment::RightDown,
            BALANCED => FixedAlignment::Balanced,
        })),
    honoured("layered.nodePlacement.favorStraightEdges", "none",
        "At a fork or join of edges without ports, true lets one branch go straight and false centres the fork. By \
         default a fork is centred unless one branch is the main path. NETWORK_SIMPLEX cannot centre, and warns; \
         as in ELK, SIMPLE, LINEAR_SEGMENTS and a fixed alignment ignore it.",
        flag!(Layout.set_favor_straight_edges)),
    honoured("layered.priority.straightness", "0", "An edge with a higher number is straightened first.",
        count!(Edge.set_straightness_priority, 0)),
    mapped("layered.nodePlacement.networkSimplex.nodeFlexibility", "none",
        "Whether ports slide along their side to straighten edges, under any strategy. Without it they slide under \
         FREE, FIXED_SIDE and FIXED_ORDER unless a port alignment is stated. Nodes never grow for it.",
        choice!(Node.set_sliding_ports, {
            NONE => false,
            PORT_POSITION => true,
            NODE_SIZE_WHERE_SPACE_PERMITS ~ PORT_POSITION,
            NODE_SIZE ~ PORT_POSITION,
        })).warn_if(&[needs::NETWORK_SIMPLEX]),
    mapped("layered.nodePlacement.networkSimplex.nodeFlexibility.default", "none",
        "Stored on each child that has no `nodeFlexibility` of its own.",
        choice!(Children.set_sliding_ports, {
            NONE => false,
            PORT_POSITION => true,
            NODE_SIZE_WHERE_SPACE_PERMITS ~ PORT_POSITION,
            NODE_SIZE ~ PORT_POSITION,
        })).warn_if(&[needs::NETWORK_SIMPLEX]),
    honoured("layered.compaction.postCompaction.strategy", "EDGE_LENGTH",
        "How nodes close up along the direction. NONE keeps each layer in one column.",
        choice!(Layout.set_compaction, {
            NONE => Compaction::Columns,
            LEFT => Compaction::Left,
            RIGHT => Compaction::Right,
            LEFT_RIGHT_CONSTRAINT_LOCKING ~ EDGE_LENGTH,
            LEFT_RIGHT_CONNECTION_LOCKING ~ EDGE_LENGTH,
            EDGE_LENGTH => Compaction::EdgeLength,
        })),
    honoured("alignment", "AUTOMATIC", "Where the node sits in its layer when layers are kept as columns.",
        choice!(Node.set_alignment, {
            AUTOMATIC,
            LEFT => Align::Start,
            RIGHT => Align::End,
            TOP => Align::Start,
            BOTTOM => Align::End,
            CENTER => Align::Center,
        })),
];

#[rustfmt::skip]
pub(super) const EDGES: &[Spec] = &[
    honoured("edge.thickness", "1",
        "The width of the line in pictures. The spacings of edges grow by what exceeds 1, in the groups that it runs in.",
        rule!(Type::Number(0.0, MAX_LENGTH), Line, |edge, value| {
            edge.options_mut().set_thickness(value.number());
            edge.style_mut().set_stroke_width(value.number())
        })),
    honoured("edgeRouting", "ORTHOGONAL", "The shape of edges. Algorithms that only arrange have POLYLINE.",
        choice!(Layout.set_edge_routing, {
            UNDEFINED, POLYLINE => EdgeRouting::Polyline, ORTHOGONAL => EdgeRouting::Orthogonal, SPLINES => EdgeRouting::Splines,
        })),
    honoured("tierline.cornerExits", "true",
        "An edge without a port may use the two sides of a node that run along the direction: if it is orthogonal and \
         that saves a bend, and at the tips of a diamond.",
        flag!(Layout.set_corner_exits)),
    honoured("layered.mergeEdges", "false", "Edges without ports share one point on each side of a node.",
        flag!(Layout.set_merge_edges)),
    honoured("layered.feedbackEdges", "false", "A backward edge leaves its source forward and runs around its ends.",
        flag!(Layout.set_feedback_edges)),
    honoured("layered.unnecessaryBendpoints", "false", "A straight edge keeps a point in each layer that it passes.",
        flag!(Layout.set_unnecessary_bendpoints)),
    honoured("layered.edgeRouting.selfLoopDistribution", "NORTH", "Which sides the node's self-loops use.",
        choice!(Node.set_self_loop_distribution, {
            EQUALLY => SelfLoopDistribution::Equally,
            NORTH => SelfLoopDistribution::North,
            NORTH_SOUTH => SelfLoopDistribution::NorthSouth,
        })),
    honoured("layered.edgeRouting.selfLoopOrdering", "STACKED", "Whether the self-loops of a side nest or stand in a row.",
        choice!(Node.set_self_loop_ordering, {
            STACKED => SelfLoopOrdering::Stacked,
            REVERSE_STACKED => SelfLoopOrdering::ReverseStacked,
            SEQUENCED => SelfLoopOrdering::Sequenced,
        })),
    honoured("insideSelfLoops.activate", "false", "Lets self-loops that ask for it run through the node.",
        flag!(Node.set_inside_self_loops)),
    honoured("insideSelfLoops.yo", "false", "Asks that this self-loop run through its node.",
        flag!(Edge.set_inside_self_loop)),
];

trait ChooseAlignment {
    fn choose_alignment(&mut self, alignment: FixedAlignment);
}

impl ChooseAlignment for LayoutOptions {
    /// Brandes-Köpf is ELK's default, so files choose among its results without naming it.
    fn choose_alignment(&mut self, alignment: FixedAlignment) {
        self.set_fixed_alignment(alignment);
        if alignment != FixedAlignment::Smallest {
            self.fill_from(Self::default().set_placement_strategy(PlacementStrategy::BrandesKoepf));
        }
    }
}
