//! Options for the drawing as a whole, and for groups.

use tierline_graph::{Align, Direction, Effort, IncrementalStrategy, LaneOrder, LayoutOptions, Nesting, Topology};

use super::{INTEGER, Rule, Setter, Spec, Type, honoured, mapped, needs, only};
use crate::options::spec::{HIERARCHY_HANDLING, Mark, Target};
use crate::options::value::Value;

#[rustfmt::skip]
pub(super) const GENERAL: &[Spec] = &[
    honoured("algorithm", "layered", 
        "One of `layered`, `orthogonal`, `route`, `mrtree`, `radial`, `stress`, `force`, `rectpacking`, `box`, `disco`, \
         `fixed`, `random`, `sporeOverlap` and `sporeCompaction`. Any other is an error.",
        only(Type::Text, &[Setter::Algorithm])),
    honoured("tierline.topology", "PLANARIZATION",
        "Where `orthogonal` takes the order of edges from. DRAWING follows the given positions, or else a sketch.",
        choice!(Layout.set_topology, { PLANARIZATION => Topology::Planarization, DRAWING => Topology::Drawing })),
    honoured("direction", "RIGHT", "Where edges point.",
        choice!(Layout.set_direction, {
            UNDEFINED, RIGHT => Direction::Right, LEFT => Direction::Left, DOWN => Direction::Down, UP => Direction::Up,
        })),
    honoured("tierline.effort", "DEFAULT", "How much work goes into a better drawing.",
        choice!(Layout.set_effort, { FAST => Effort::Fast, DEFAULT => Effort::Default, BEST => Effort::Best })),
    honoured("layered.thoroughness", "7", "Scales the work on crossings that the effort sets.",
        count!(Layout.set_thoroughness, 1)),
    honoured("randomSeed", "1", "Seeds the random choices. Every seed, 0 included, gives a repeatable drawing.",
        rule!(INTEGER, Layout, |options, value| options.set_random_seed(value.number() as i32 as u32))),
    honoured("separateConnectedComponents", "true", "Lays unconnected parts out one by one and packs them.",
        flag!(Layout.set_separate_components)),
    honoured("layered.considerModelOrder.components", "NONE", "Packs unconnected parts in the order of the file.",
        choice!(Layout.set_components_in_model_order, {
            NONE => false, INSIDE_PORT_SIDE_GROUPS ~ MODEL_ORDER, GROUP_MODEL_ORDER ~ MODEL_ORDER, MODEL_ORDER => true,
        })).warn_if(&[needs::PARTS]),
    honoured("aspectRatio", "1.6", "The ratio of width to height that packing and wrapping aim at.",
        rule!(Type::Number(1e-3, 1e3), Layout, |options, value| options.set_aspect_ratio(value.number()))),
    honoured("tierline.stretch", "false",
        "On the root of a layered drawing, the spacings along one axis grow until it has `elk.aspectRatio`.",
        flag!(Layout.set_stretch)),
    mapped("layered.wrapping.strategy", "OFF",
        "SINGLE_EDGE and MULTI_EDGE alike fold a long drawing into rows, and the leaves of a wide fan into columns.",
        choice!(Layout.set_wrapping, { OFF => false, SINGLE_EDGE => true, MULTI_EDGE => true })),
    honoured("tierline.lanes", "false",
        "Makes the child groups [lanes](structure.md#lanes). Given as a default for all elements, as with `--set`, it holds for the root alone.",
        flag!(Layout.set_lanes)),
    honoured("tierline.laneOrder", "MODEL", "The order of lanes: as written, or for the fewest crossings.",
        choice!(Layout.set_lane_order, { MODEL => LaneOrder::Model, FEWEST_CROSSINGS => LaneOrder::FewestCrossings })),
];

#[rustfmt::skip]
pub(super) const STABILITY: &[Spec] = &[
    honoured("tierline.stability", "0.9",
        "With a previous drawing, how much staying still counts: 0 is a fresh layout, and at 1 nothing moves unless it must.",
        rule!(Type::Number(0.0, 1.0), Layout, |options, value| options.set_stability(value.number()))),
    honoured("tierline.incremental", "AUTO",
        "How a previous drawing is followed. TIDY keeps its order and computes the coordinates anew, MEND changes only \
         what it must, and AUTO chooses between them. RELAYOUT runs all phases held to the old coordinates, and MAI does \
         so with Mai's constrained barycenter.",
        choice!(Layout.set_incremental_strategy, {
            AUTO => IncrementalStrategy::Auto, TIDY => IncrementalStrategy::Tidy,
            MEND => IncrementalStrategy::Mend, RELAYOUT => IncrementalStrategy::Relayout, MAI => IncrementalStrategy::Mai,
        })),
    honoured("tierline.movementConstraint", "0", "How firmly the node holds its place in a previous drawing, from 0 to 1.",
        rule!(Type::Number(0.0, 1.0), Node, |options, value| options.set_movement_constraint(value.number()))),
    honoured("tierline.pinned", "false", "Keeps the node at its `x` and `y`, and places the others around it.",
        flag!(Node.set_pinned)),
];

#[rustfmt::skip]
pub(super) const GROUPS: &[Spec] = &[
    honoured("padding", "12 on each side", "The room between a parent's border and its children.",
        rule!(Type::Insets, Layout, |options, value| options.set_padding(value.insets()))),
    honoured("contentAlignment", "V_TOP H_LEFT", "Where the children sit in a parent that is larger than they need.",
        rule!(Type::Set(&["V_TOP", "V_CENTER", "V_BOTTOM", "H_LEFT", "H_CENTER", "H_RIGHT"], &[]), Layout,
            |options, value| set_content_alignment(options, value))),
    mapped(HIERARCHY_HANDLING, "none",
        "Edges across group borders are always routed. INCLUDE_CHILDREN hands `mrtree`, `radial`, `stress` or `force` \
         down to the groups inside that state no algorithm.",
        only(Type::Text, &[Setter::Layout(|_, _| ()), Setter::Node(|_, _| ())])),
    honoured("tierline.nesting", "AUTO",
        "Whether groups that edges enter share one set of layers (GLOBAL) or each have their own (LOCAL). AUTO is \
         GLOBAL, with `tierline.stairs` for a graph of up to 150 edges without ports; where a small graph keeps \
         crossings, it also tries LOCAL and takes the better drawing.",
        choice!(Layout.set_nesting, { AUTO => Nesting::Auto, GLOBAL => Nesting::Global, LOCAL => Nesting::Local })),
    honoured("tierline.stairs", "false", "Unless nesting is LOCAL, lets edges enter groups on any side, so that a group may stand beside what it is \
         joined to.",
        flag!(Layout.set_stairs)),
    honoured("layered.crossingMinimization.hierarchicalSweepiness", "0.1",
        "Under LOCAL, how readily a sweep enters a group: -1 is never, 1 is always. Selects LOCAL for a parent that \
         states no `tierline.nesting`.",
        rule!(Type::Number(-1.0, 1.0), Layout, |options, value| choose_sweepiness(options, value.number()))),
    honoured("layered.mergeHierarchyEdges", "true", "Edges that share a port cross a group's border at one point.",
        flag!(Layout.set_merge_hierarchy_edges)),
];

#[rustfmt::skip]
pub(super) const FILES: &[Spec] = &[
    honoured("json.shapeCoords", "PARENT", "What the positions of the nodes, ports and labels inside are relative to.",
        only(choice!(@type { INHERIT, PARENT, ROOT }), &[Setter::Mark(Target::Parent, Mark::ShapeCoordinates)])),
    honoured("json.edgeCoords", "CONTAINER",
        "What the coordinates of the edges listed inside are relative to. PARENT is the node that lists an edge.",
        only(choice!(@type { INHERIT, CONTAINER, PARENT, ROOT }), &[Setter::Mark(Target::Parent, Mark::EdgeCoordinates)])),
    honoured("noLayout", "false", "Leaves the element out of the layout and of pictures. It comes back as it was.",
        only(Type::Flag, &[
            Setter::Mark(Target::Node, Mark::LeftOut), Setter::Mark(Target::Port, Mark::LeftOut),
            Setter::Mark(Target::Edge, Mark::LeftOut), Setter::Mark(Target::Label, Mark::LeftOut),
        ])),
];

/// Local nesting is ELK's only method, so files tune its sweep without naming it.
fn choose_sweepiness(options: &mut LayoutOptions, sweepiness: f64) {
    options.set_sweepiness(sweepiness).fill_from(LayoutOptions::default().set_nesting(Nesting::Local));
}

fn set_content_alignment(options: &mut LayoutOptions, value: &Value) {
    let [_, middle, bottom, _, center, right] = value.members();
    let align = |center, end| match (center, end) {
        (true, _) => Align::Center,
        (_, true) => Align::End,
        _ => Align::Start,
    };
    options.set_content_vertical(align(middle, bottom)).set_content_horizontal(align(center, right));
}
