//! The options of ELK Layered and of ELK's core that have no effect in Tierline.

use super::{Rule, Spec, Support, Type};

const fn ignored(id: &'static str, harmless: &'static [&'static str], about: &'static str) -> Spec {
    Spec { id, support: Support::Ignored(harmless), default: "", rule: Rule { value: Type::Text, setters: &[] }, about }
}

const OFF: &[&str] = &["false"];
const ON: &[&str] = &["true"];

const EDITOR: &str = "It concerns a diagram editor, not the layout.";
const ELSEWHERE: &str = "It serves ELK's other algorithms.";
const FONTS: &str = "Labels have the size given.";
const GROUP_ORDER: &str = "Model order knows no groups of elements.";
const HIGH_DEGREE: &str = "Nodes with many edges get no layers of their own.";
const INDICES: &str = "Layer and position numbers are not written.";
const INTERACTIVE: &str = "The INTERACTIVE strategies read given positions.";
const MIN_WIDTH: &str = "Use COFFMAN_GRAHAM to bound the size of layers.";
const MODEL_ORDER: &str = "Model order only decides between equally good orders.";
const PROMOTION: &str = "Nodes are not promoted after layering.";
const ROUTES: &str = "Every edge is routed anew.";
const SPLINES: &str = "There is one kind of spline, which always stays clear of nodes.";
const TOP_DOWN: &str = "Groups grow to hold their content, which is never scaled.";
const UNZIPPING: &str = "Layers are not split.";
const WRAPPING: &str = "Wrapping chooses its cuts from the aspect ratio alone.";

#[rustfmt::skip]
pub(super) const IGNORED: &[Spec] = &[
    ignored("animate", OFF, EDITOR),
    ignored("animTimeFactor", &[], EDITOR),
    ignored("bendPoints", &[], ROUTES),
    ignored("childAreaHeight", &[], TOP_DOWN),
    ignored("childAreaWidth", &[], TOP_DOWN),
    ignored("debugMode", OFF, "There is no debug output."),
    ignored("edge.thickness", &["0", "1"], "Edges take no room beyond their spacing."),
    ignored("edge.type", &["NONE", "DIRECTED"], "Every edge is directed."),
    ignored("expandNodes", OFF, ELSEWHERE),
    ignored("font.name", &[], FONTS),
    ignored("font.size", &[], FONTS),
    ignored("hypernode", OFF, "The node is drawn like any other."),
    ignored("interactive", OFF, INTERACTIVE),
    ignored("interactiveLayout", OFF, INTERACTIVE),
    ignored("json.edgeCoords", &["CONTAINER", "INHERIT"], "Edge coordinates are relative to the edge's container."),
    ignored("json.shapeCoords", &["PARENT", "INHERIT"], "Coordinates are relative to the parent."),
    ignored("junctionPoints", &[], ROUTES),
    ignored("labelManager", &[], FONTS),
    ignored("layoutAncestors", OFF, EDITOR),
    ignored("margins", &[], "The room around a node follows from its ports and labels."),
    ignored("maxAnimTime", &[], EDITOR),
    ignored("minAnimTime", &[], EDITOR),
    ignored("nodeSize.fixedGraphSize", OFF, "A parent grows to hold its children."),
    ignored("nodeSize.options", &["DEFAULT_MINIMUM_SIZE"], "Sizes follow from the constraints and the minimum alone."),
    ignored("noLayout", OFF, "Every element is laid out."),
    ignored("omitNodeMicroLayout", OFF, "Ports and labels are always placed."),
    ignored("progressBar", OFF, EDITOR),
    ignored("resolvedAlgorithm", &[], "Use `elk.algorithm`."),
    ignored("scaleFactor", &["1"], TOP_DOWN),
    ignored("softwrappingFuzziness", &[], FONTS),
    ignored("topdown.hierarchicalNodeAspectRatio", &[], TOP_DOWN),
    ignored("topdown.hierarchicalNodeWidth", &[], TOP_DOWN),
    ignored("topdown.nodeType", &[], TOP_DOWN),
    ignored("topdown.scaleCap", &[], TOP_DOWN),
    ignored("topdown.scaleFactor", &["1"], TOP_DOWN),
    ignored("topdown.sizeApproximator", &[], TOP_DOWN),
    ignored("topdown.sizeCategories", &[], TOP_DOWN),
    ignored("topdown.sizeCategoriesHierarchicalNodeWeight", &[], TOP_DOWN),
    ignored("topdownLayout", OFF, TOP_DOWN),
    ignored("underlyingLayoutAlgorithm", &[], ELSEWHERE),
    ignored("validateGraph", ON, "The graph is always checked."),
    ignored("validateOptions", ON, "Options are always checked."),
    ignored("zoomToFit", OFF, EDITOR),
    ignored("layered.allowNonFlowPortsToSwitchSides", OFF, "A port with a fixed side stays on it."),
    ignored("layered.compaction.connectedComponents", OFF, "Unconnected parts are packed as rectangles."),
    ignored("layered.compaction.postCompaction.constraints", &["SCANLINE"], "Compaction has one way to find neighbours."),
    ignored("layered.considerModelOrder.crossingCounterNodeInfluence", &["0"], MODEL_ORDER),
    ignored("layered.considerModelOrder.crossingCounterPortInfluence", &["0"], MODEL_ORDER),
    ignored("layered.considerModelOrder.groupModelOrder.cbGroupOrderStrategy", &[], GROUP_ORDER),
    ignored("layered.considerModelOrder.groupModelOrder.cbPreferredSourceId", &[], GROUP_ORDER),
    ignored("layered.considerModelOrder.groupModelOrder.cbPreferredTargetId", &[], GROUP_ORDER),
    ignored("layered.considerModelOrder.groupModelOrder.cmEnforcedGroupOrders", &[], GROUP_ORDER),
    ignored("layered.considerModelOrder.groupModelOrder.cmGroupOrderStrategy", &[], GROUP_ORDER),
    ignored("layered.considerModelOrder.groupModelOrder.componentGroupId", &["0"], GROUP_ORDER),
    ignored("layered.considerModelOrder.groupModelOrder.crossingMinimizationId", &["0"], GROUP_ORDER),
    ignored("layered.considerModelOrder.groupModelOrder.cycleBreakingId", &["0"], GROUP_ORDER),
    ignored("layered.considerModelOrder.longEdgeStrategy", &[], "Long edges go where they cross least."),
    ignored("layered.considerModelOrder.noModelOrder", OFF, "Every node takes part in the model order."),
    ignored("layered.considerModelOrder.portModelOrder", OFF, "Use FIXED_ORDER to keep ports in order."),
    ignored("layered.crossingMinimization.greedySwitch.activationThreshold", &["0"], "Refinement runs at any size."),
    ignored("layered.crossingMinimization.greedySwitchHierarchical.type", &[], "Use `tierline.refinement`."),
    ignored("layered.crossingMinimization.positionChoiceConstraint", &["-1"], "Use `tierline.order`."),
    ignored("layered.crossingMinimization.positionId", &["-1"], INDICES),
    ignored("layered.directionCongruency", &["READING_DIRECTION"], "Drawings read from the top left in any direction."),
    ignored("layered.edgeRouting.polyline.slopedEdgeZoneWidth", &[], "Polylines slant only between layers."),
    ignored("layered.edgeRouting.splines.mode", &[], SPLINES),
    ignored("layered.edgeRouting.splines.sloppy.layerSpacingFactor", &[], SPLINES),
    ignored("layered.generatePositionAndLayerIds", OFF, INDICES),
    ignored("layered.highDegreeNodes.threshold", &[], HIGH_DEGREE),
    ignored("layered.highDegreeNodes.treatment", OFF, HIGH_DEGREE),
    ignored("layered.highDegreeNodes.treeHeight", &[], HIGH_DEGREE),
    ignored("layered.interactiveReferencePoint", &["CENTER"], "The point by which positions compare is not a choice."),
    ignored("layered.layering.layerChoiceConstraint", &["-1"], "Use `tierline.sameLayer` or `tierline.minLayers`."),
    ignored("layered.layering.layerId", &["-1"], INDICES),
    ignored("layered.layering.minWidth.upperBoundOnWidth", &[], MIN_WIDTH),
    ignored("layered.layering.minWidth.upperLayerEstimationScalingFactor", &[], MIN_WIDTH),
    ignored("layered.layering.nodePromotion.maxIterations", &[], PROMOTION),
    ignored("layered.layering.nodePromotion.strategy", &["NONE"], PROMOTION),
    ignored("layered.layerUnzipping.layerSplit", &[], UNZIPPING),
    ignored("layered.layerUnzipping.minimizeEdgeLength", OFF, UNZIPPING),
    ignored("layered.layerUnzipping.resetOnLongEdges", &[], UNZIPPING),
    ignored("layered.layerUnzipping.strategy", &["NONE"], UNZIPPING),
    ignored("layered.nodePlacement.bk.edgeStraightening", &["IMPROVE_STRAIGHTNESS"], "Straightening is always on."),
    ignored("layered.nodePlacement.linearSegments.deflectionDampening", &[], "The damping is fixed."),
    ignored("layered.nodePlacement.networkSimplex.nodeFlexibility.recomputeNodePlacement", &[], "Nodes are placed once."),
    ignored("layered.portSortingStrategy", &["INPUT_ORDER"], "Ports without a fixed order go where edges cross least."),
    ignored("layered.wrapping.additionalEdgeSpacing", &[], "Wrapped edges keep the usual spacing."),
    ignored("layered.wrapping.correctionFactor", &["1"], WRAPPING),
    ignored("layered.wrapping.cutting.cuts", &[], WRAPPING),
    ignored("layered.wrapping.cutting.msd.freedom", &[], WRAPPING),
    ignored("layered.wrapping.cutting.strategy", &[], WRAPPING),
    ignored("layered.wrapping.multiEdge.distancePenalty", &[], WRAPPING),
    ignored("layered.wrapping.multiEdge.improveCuts", &[], WRAPPING),
    ignored("layered.wrapping.multiEdge.improveWrappedEdges", &[], WRAPPING),
    ignored("layered.wrapping.validify.forbiddenIndices", &[], WRAPPING),
    ignored("layered.wrapping.validify.strategy", &[], WRAPPING),
];
