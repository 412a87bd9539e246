//! The options of the algorithms that only arrange: trees, stress, packings and overlap removal.

use tierline_graph::{Dimension, MAX_LENGTH};

use super::{LENGTH, Rule, Setter, Spec, Type, algorithm, honoured, mapped, needs};

const UNDERLYING: Rule =
    rule!(Type::Algorithm, Layout, |options, value| options.set_underlying_algorithm(algorithm(value.text())));

const SIBLING_INDEX: Rule = rule!(Type::Integer(-1, i32::MAX), Node, |options, value| {
    options.set_sibling_index(u32::try_from(value.number() as i32).ok())
});

#[rustfmt::skip]
pub(super) const ALGORITHMS: &[Spec] = &[
    honoured("interactive", "false",
        "Follows the given positions: `stress` and `force` start from them, and `mrtree`, `box` and `rectpacking` keep \
         their order. Under `layered`, if all children have one, it makes each strategy INTERACTIVE that is not stated.",
        flag!(Layout.set_interactive)),
    honoured("tierline.root", "false", "Makes the node the root under `mrtree` and `radial`.", flag!(Node.set_tree_root)),
    honoured("mrtree.compaction", "true", "Starts each subtree right after its parent. If false, each depth has a row.",
        flag!(Layout.set_tree_compaction)),
    honoured("mrtree.searchOrder", "BFS", "How `mrtree` and `radial` find a tree in a graph that is none.",
        choice!(Layout.set_depth_first, { DFS => true, BFS => false })),
    honoured("mrtree.positionConstraint", "-1", "The node's place among its siblings, from 0.", SIBLING_INDEX),
    honoured("radial.orderId", "-1", "The node's place among its siblings under `radial`, from 0.", SIBLING_INDEX),
    honoured("radial.radius", "0", "The least distance from one circle to the next.",
        rule!(LENGTH, Layout, |options, value| options.set_radius(value.number()))),
    honoured("radial.centerOnRoot", "false", "Puts the root in the middle of its group.", flag!(Layout.set_center_on_root)),
    honoured("radial.rotation.targetAngle", "none", "The angle of the root's first child, in radians clockwise from the right.",
        rule!(Type::Number(-MAX_LENGTH, MAX_LENGTH), Layout, |options, value| options.set_start_angle(value.number()))),
    honoured("stress.desiredEdgeLength", "100, or what nodes and labels need",
        "The distance between the middles of neighbours under `stress` and `force`.",
        Rule { value: LENGTH, setters: &[
            Setter::Layout(|options, value| _ = options.set_edge_length(value.number())),
            Setter::Edge(|options, value| _ = options.set_length(value.number())),
        ] }),
    honoured("stress.fixed", "false",
        "Under `stress` and `force`, such nodes keep their places relative to each other, and their `x` and `y` if the \
         rest of the drawing leaves room.",
        flag!(Node.set_held)),
    honoured("stress.dimension", "XY", "The axes along which `stress` moves nodes from their given positions.",
        choice!(Layout.set_dimension, { XY => Dimension::Both, X => Dimension::X, Y => Dimension::Y })),
    honoured("stress.iterationLimit", "none", "The most rounds. More than 30 are never needed.",
        count!(Layout.set_iteration_limit, 1)),
    mapped("force.iterations", "none", "Stands for `elk.stress.iterationLimit`.", count!(Layout.set_iteration_limit, 1)),
    honoured("expandNodes", "false", "Under `box` and `rectpacking`, enlarges the children until they fill their parent.",
        flag!(Layout.set_expand_nodes)),
    mapped("rectpacking.whiteSpaceElimination.strategy", "NONE", "Stands for `elk.expandNodes`.",
        choice!(Layout.set_expand_nodes, {
            EQUAL_BETWEEN_STRUCTURES => true, TO_ASPECT_RATIO ~ EQUAL_BETWEEN_STRUCTURES, NONE,
        })).warn_if(&[needs::RECTPACKING]),
    honoured("rectpacking.orderBySize", "false", "Packs the highest nodes first, as `box` does.",
        flag!(Layout.set_order_by_size)),
    honoured("rectpacking.widthApproximation.targetWidth", "-1", "If positive, the width of the rows, without the padding.",
        rule!(Type::Number(-1.0, MAX_LENGTH), Layout, |options, value| {
            options.set_target_width(Some(value.number()).filter(|&width| width > 0.0))
        })),
    honoured("rectpacking.inNewRow", "false", "Starts a row with the node.", flag!(Node.set_starts_row)),
    honoured("rectpacking.desiredPosition", "-1", "The node's place in the packing's order, from 0.", SIBLING_INDEX),
    honoured("underlyingLayoutAlgorithm", "none", "The algorithm that runs before `sporeOverlap` or `sporeCompaction`.",
        UNDERLYING),
    honoured("disco.componentCompaction.componentLayoutAlgorithm", "none",
        "The algorithm for each part under `disco`. With none, a part keeps its given positions, with overlaps removed.", UNDERLYING),
    honoured("bendPoints", "none", "Under `fixed`, the edge's route with both ends. It outranks given `sections`.",
        rule!(Type::Points, Line, |edge, value| edge.set_route(value.points()))),
];
