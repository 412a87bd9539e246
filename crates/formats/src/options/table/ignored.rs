//! The options of ELK that have no effect in Tierline.

use super::needs::*;
use super::{Rule, Spec, Support, Type};
use crate::options::spec::Need::{Never, With};

const fn ignored(id: &'static str, harmless: &'static [&'static str], about: &'static str) -> Spec {
    let rule = Rule { value: Type::Text, setters: &[] };
    Spec { id, support: Support::Ignored(harmless), default: "", rule, about, needs: &[] }
}

/// An option that changes no drawing of ELK Layered, or only how ELK searches for one.
const fn idle(id: &'static str, harmless: &'static [&'static str], about: &'static str) -> Spec {
    ignored(id, harmless, about).warn_if(&[Never])
}

const OFF: &[&str] = &["false"];
const ON: &[&str] = &["true"];

const EDITOR: &str = "It concerns a diagram editor, not the layout.";
const SEARCH: &str = "It tunes a step of ELK's method that Tierline's does not have.";
const FONTS: &str = "Labels have the size given.";
const GROUP_ORDER: &str = "Model order knows no groups of elements.";
const HIGH_DEGREE: &str = "Nodes with many edges get no layers of their own.";
const INDICES: &str = "Layer and position numbers are not written.";
const POSITIONS: &str = "Use `elk.interactive`.";
const MIN_WIDTH: &str = "Use COFFMAN_GRAHAM to bound the size of layers.";
const TIES_ONLY: &str = "Model order only decides between equally good orders.";
const PROMOTION: &str = "Nodes are not promoted after layering.";
const RADIAL_ROTATION: &str = "`elk.radial.rotation.targetAngle` alone turns the drawing.";
const ROUTES: &str = "Every edge is routed anew.";
const ONE_SPLINE: &str = "There is one kind of spline, which always stays clear of nodes.";
const TOP_DOWN: &str = "Groups grow to hold their content, which is never scaled.";
const UNZIPPING: &str = "Layers are not split.";
const WRAPPING: &str = "Wrapping chooses its cuts from the aspect ratio alone.";

#[rustfmt::skip]
pub(super) const IGNORED: &[Spec] = &[
    idle("animate", OFF, EDITOR),
    idle("animTimeFactor", &[], EDITOR),
    ignored("childAreaHeight", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("childAreaWidth", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    idle("debugMode", OFF, "There is no debug output."),
    idle("edge.type", &["NONE", "DIRECTED"], "Every edge is directed."),
    idle("font.name", &[], FONTS),
    ignored("hypernode", OFF, "The node is drawn like any other.").warn_if(&[ON_NODE, EDGES, LAYERED]),
    idle("interactiveLayout", OFF, POSITIONS),
    idle("junctionPoints", &[], ROUTES),
    idle("labelManager", &[], FONTS),
    idle("layoutAncestors", OFF, EDITOR),
    idle("margins", &[], "The room around a node follows from its ports and labels."),
    idle("maxAnimTime", &[], EDITOR),
    idle("minAnimTime", &[], EDITOR),
    ignored("nodeSize.fixedGraphSize", OFF, "A parent grows to hold its children.").warn_if(&[ON_PARENT]),
    ignored("nodeSize.options", &["DEFAULT_MINIMUM_SIZE"], "Sizes follow from the constraints and the minimum alone.")
        .warn_if(&[ON_NODE, FITTED_NODES]),
    idle("omitNodeMicroLayout", OFF, "Ports and labels are always placed."),
    idle("progressBar", OFF, EDITOR),
    idle("resolvedAlgorithm", &[], "Use `elk.algorithm`."),
    ignored("scaleFactor", &["1"], TOP_DOWN).warn_if(&[ON_NODE]),
    idle("softwrappingFuzziness", &[], FONTS),
    ignored("topdown.hierarchicalNodeAspectRatio", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("topdown.hierarchicalNodeWidth", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("topdown.nodeType", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("topdown.scaleCap", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("topdown.scaleFactor", &["1"], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("topdown.sizeApproximator", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("topdown.sizeCategories", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("topdown.sizeCategoriesHierarchicalNodeWeight", &[], TOP_DOWN).warn_if(&[With("topdownLayout")]),
    ignored("topdownLayout", OFF, TOP_DOWN).warn_if(&[ON_PARENT]),
    idle("validateGraph", ON, "The graph is always checked."),
    idle("validateOptions", ON, "Options are always checked."),
    idle("zoomToFit", OFF, EDITOR),
    ignored("layered.allowNonFlowPortsToSwitchSides", OFF, "A port with a fixed side stays on it.")
        .warn_if(&[ON_PORT, FIXED_SIDES]),
    ignored("layered.compaction.connectedComponents", OFF, "Unconnected parts are packed as rectangles.")
        .warn_if(&[ON_PARENT, PARTS]),
    ignored("layered.compaction.postCompaction.constraints", &["SCANLINE"], "Compaction has one way to find neighbours.")
        .warn_if(&[ON_PARENT]),
    ignored("layered.considerModelOrder.crossingCounterNodeInfluence", &["0"], TIES_ONLY)
        .warn_if(&[ON_PARENT, MODEL_ORDER]),
    ignored("layered.considerModelOrder.crossingCounterPortInfluence", &["0"], TIES_ONLY)
        .warn_if(&[ON_PARENT, MODEL_ORDER]),
    ignored("layered.considerModelOrder.groupModelOrder.cbGroupOrderStrategy", &["ONLY_WITHIN_GROUP"], GROUP_ORDER)
        .warn_if(&[MODEL_ORDER]),
    ignored("layered.considerModelOrder.groupModelOrder.cbPreferredSourceId", &[], GROUP_ORDER).warn_if(&[MODEL_ORDER]),
    ignored("layered.considerModelOrder.groupModelOrder.cbPreferredTargetId", &[], GROUP_ORDER).warn_if(&[MODEL_ORDER]),
    ignored("layered.considerModelOrder.groupModelOrder.cmEnforcedGroupOrders", &[], GROUP_ORDER)
        .warn_if(&[MODEL_ORDER]),
    ignored("layered.considerModelOrder.groupModelOrder.cmGroupOrderStrategy", &["ONLY_WITHIN_GROUP"], GROUP_ORDER)
        .warn_if(&[MODEL_ORDER]),
    ignored("layered.considerModelOrder.groupModelOrder.componentGroupId", &["0"], GROUP_ORDER).warn_if(&[MODEL_ORDER]),
    ignored("layered.considerModelOrder.groupModelOrder.crossingMinimizationId", &["0"], GROUP_ORDER)
        .warn_if(&[MODEL_ORDER]),
    ignored("layered.considerModelOrder.groupModelOrder.cycleBreakingId", &["0"], GROUP_ORDER).warn_if(&[MODEL_ORDER]),
    ignored("layered.considerModelOrder.longEdgeStrategy", &["DUMMY_NODE_OVER"], "Long edges go where they cross least.")
        .warn_if(&[ON_PARENT, MODEL_ORDER]),
    ignored("layered.considerModelOrder.noModelOrder", OFF, "Every node takes part in the model order.")
        .warn_if(&[ON_NODE, MODEL_ORDER]),
    ignored("layered.considerModelOrder.portModelOrder", OFF, "Use FIXED_ORDER to keep ports in order.")
        .warn_if(&[ON_PARENT, MODEL_ORDER]),
    ignored("layered.crossingMinimization.greedySwitch.activationThreshold", &["0", "40"], "Refinement runs at any size.")
        .warn_if(&[ON_PARENT, EDGES]),
    ignored("layered.crossingMinimization.greedySwitchHierarchical.type", &["OFF"], "Use `tierline.refinement`.")
        .warn_if(&[ON_PARENT, GROUPS]),
    ignored("layered.crossingMinimization.positionChoiceConstraint", &["-1"], "Use `tierline.order`.")
        .warn_if(&[ON_NODE, With("interactiveLayout")]),
    idle("layered.crossingMinimization.positionId", &["-1"], INDICES),
    ignored("layered.directionCongruency", &["READING_DIRECTION"], "Drawings read from the top left in any direction.")
        .warn_if(&[ON_PARENT, TURNED]),
    ignored("layered.edgeRouting.polyline.slopedEdgeZoneWidth", &["2"], "Polylines slant only between layers.")
        .warn_if(&[ON_PARENT, POLYLINES]),
    ignored("layered.edgeRouting.splines.mode", &["SLOPPY", "CONSERVATIVE"], ONE_SPLINE).warn_if(&[ON_PARENT, SPLINES]),
    ignored("layered.edgeRouting.splines.sloppy.layerSpacingFactor", &["0.2"], ONE_SPLINE)
        .warn_if(&[ON_PARENT, SPLINES]),
    ignored("layered.generatePositionAndLayerIds", OFF, INDICES).warn_if(&[ON_PARENT]),
    ignored("layered.highDegreeNodes.threshold", &["16"], HIGH_DEGREE)
        .warn_if(&[ON_PARENT, With("layered.highDegreeNodes.treatment")]),
    ignored("layered.highDegreeNodes.treatment", OFF, HIGH_DEGREE).warn_if(&[ON_PARENT, EDGES]),
    ignored("layered.highDegreeNodes.treeHeight", &["5"], HIGH_DEGREE)
        .warn_if(&[ON_PARENT, With("layered.highDegreeNodes.treatment")]),
    ignored("layered.interactiveReferencePoint", &["CENTER"], "The reference point cannot be chosen.")
        .warn_if(&[ON_PARENT, INTERACTIVE]),
    ignored("layered.layering.layerChoiceConstraint", &["-1"], "Use `tierline.sameLayer` or `tierline.minLayers`.")
        .warn_if(&[ON_NODE, With("interactiveLayout")]),
    idle("layered.layering.layerId", &["-1"], INDICES),
    ignored("layered.layering.minWidth.upperBoundOnWidth", &["4"], MIN_WIDTH)
        .warn_if(&[ON_PARENT, With("layered.layering.strategy")]),
    ignored("layered.layering.minWidth.upperLayerEstimationScalingFactor", &["2"], MIN_WIDTH)
        .warn_if(&[ON_PARENT, With("layered.layering.strategy")]),
    ignored("layered.layering.nodePromotion.maxIterations", &["0"], PROMOTION)
        .warn_if(&[ON_PARENT, With("layered.layering.nodePromotion.strategy")]),
    ignored("layered.layering.nodePromotion.strategy", &["NONE"], PROMOTION).warn_if(&[ON_PARENT, EDGES]),
    ignored("layered.layerUnzipping.layerSplit", &["2"], UNZIPPING)
        .warn_if(&[ON_NODE, With("layered.layerUnzipping.strategy")]),
    ignored("layered.layerUnzipping.minimizeEdgeLength", OFF, UNZIPPING)
        .warn_if(&[ON_NODE, With("layered.layerUnzipping.strategy")]),
    ignored("layered.layerUnzipping.resetOnLongEdges", ON, UNZIPPING)
        .warn_if(&[ON_NODE, With("layered.layerUnzipping.strategy")]),
    ignored("layered.layerUnzipping.strategy", &["NONE"], UNZIPPING).warn_if(&[ON_PARENT]),
    ignored("layered.nodePlacement.bk.edgeStraightening", &["IMPROVE_STRAIGHTNESS"], "Straightening is always on.")
        .warn_if(&[ON_PARENT, EDGES, BRANDES_KOEPF]),
    ignored("layered.nodePlacement.linearSegments.deflectionDampening", &["0.3"], "The damping is fixed.")
        .warn_if(&[ON_PARENT, LINEAR_SEGMENTS]),
    ignored("layered.nodePlacement.networkSimplex.nodeFlexibility.recomputeNodePlacement", &[], "Nodes are placed once.")
        .warn_if(&[ON_PARENT]),
    ignored("layered.portSortingStrategy", &["INPUT_ORDER"], "Ports without a fixed order go where edges cross least.")
        .warn_if(&[ON_PARENT, EDGES]),
    ignored("layered.wrapping.additionalEdgeSpacing", &["10"], "Wrapped edges keep the usual spacing.")
        .warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.correctionFactor", &["1"], WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.cutting.cuts", &[], WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.cutting.msd.freedom", &["1"], WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.cutting.strategy", &["MSD"], WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.multiEdge.distancePenalty", &["2"], WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.multiEdge.improveCuts", ON, WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.multiEdge.improveWrappedEdges", ON, WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.validify.forbiddenIndices", &[], WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
    ignored("layered.wrapping.validify.strategy", &["GREEDY"], WRAPPING).warn_if(&[ON_PARENT, WRAPPED]),
];

#[rustfmt::skip]
pub(super) const IGNORED_BY_OTHERS: &[Spec] = &[
    ignored("compaction.orthogonal", OFF, "Nodes close up along both axes.").warn_if(&[COMPACTION]),
    ignored("force.model", &["FRUCHTERMAN_REINGOLD"], "There is one model.").warn_if(&[FORCE]),
    ignored("force.repulsion", &["5"], "Use `elk.spacing.nodeNode`.").warn_if(&[FORCE]),
    ignored("force.repulsivePower", &["0"], "Edges bend only to pass nodes.").warn_if(&[FORCE]),
    ignored("mrtree.edgeRoutingMode", &["AVOID_OVERLAP"], "Use `elk.edgeRouting`.").warn_if(&[TREE]),
    ignored("mrtree.weighting", &["MODEL_ORDER", "CONSTRAINT"], "Children stand in the order of their edges.")
        .warn_if(&[TREE]),
    idle("radial.rotate", &[], RADIAL_ROTATION),
    ignored("radial.rotation.computeAdditionalWedgeSpace", OFF, RADIAL_ROTATION).warn_if(&[RADIAL]),
    ignored("radial.rotation.outgoingEdgeAngles", OFF, RADIAL_ROTATION).warn_if(&[RADIAL]),
    ignored("radial.sorter", &["NONE", "ID"], "Children stand in the order of `elk.radial.orderId`, or of their edges.")
        .warn_if(&[RADIAL]),
    ignored("rectpacking.packing.strategy", &["COMPACTION"], "Low nodes are always stacked beside high ones.")
        .warn_if(&[RECTPACKING]),
    ignored("rectpacking.widthApproximation.optimizationGoal", &["MAX_SCALE_DRIVEN"], "The packing minimises the smallest box of the aspect ratio around it.")
        .warn_if(&[RECTPACKING]),
    idle("rectpacking.widthApproximation.strategy", &[], "A target width holds whenever it is stated."),
    idle("box.packingMode", &[], SEARCH),
    idle("compaction.compactionStrategy", &[], SEARCH),
    idle("disco.componentCompaction.strategy", &[], SEARCH),
    idle("force.temperature", &[], SEARCH),
    idle("mrtree.edgeEndTextureLength", &[], SEARCH),
    idle("mrtree.treeLevel", &[], SEARCH),
    idle("overlapRemoval.maxIterations", &[], SEARCH),
    idle("overlapRemoval.runScanline", &[], SEARCH),
    idle("polyomino.fill", &[], SEARCH),
    idle("polyomino.highLevelSort", &[], SEARCH),
    idle("polyomino.lowLevelSort", &[], SEARCH),
    idle("polyomino.traversalStrategy", &[], SEARCH),
    idle("processingOrder.preferredRoot", &[], SEARCH),
    idle("processingOrder.rootSelection", &[], SEARCH),
    idle("processingOrder.spanningTreeCostFunction", &[], SEARCH),
    idle("processingOrder.treeConstruction", &[], SEARCH),
    idle("radial.compactionStepSize", &[], SEARCH),
    idle("radial.compactor", &[], SEARCH),
    idle("radial.optimizationCriteria", &[], SEARCH),
    idle("radial.wedgeCriteria", &[], SEARCH),
    idle("rectpacking.currentPosition", &[], SEARCH),
    idle("rectpacking.packing.compaction.iterations", &[], SEARCH),
    idle("rectpacking.packing.compaction.rowHeightReevaluation", &[], SEARCH),
    idle("rectpacking.trybox", &[], SEARCH),
    idle("rectpacking.widthApproximation.lastPlaceShift", &[], SEARCH),
    idle("stress.epsilon", &[], SEARCH),
    idle("structure.structureExtractionStrategy", &[], SEARCH),
];
