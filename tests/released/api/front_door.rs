//! `tierline` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use petgraph::visit::{IntoEdgeReferences, IntoNodeReferences, NodeIndexable};
use tierline::Engine;
use tierline_dynamic::Drafter;
use tierline_graph::{Drawing, EdgeId, Graph, NodeId, Size};
use tierline_pipeline::{CycleBreaker, Error, LabelPlacer, Layerer, Observer, Orderer, Placer, Router};
use tierline_pipeline::fixed::FixedRouter;
use tierline_pipeline::tsm::{Compactor, Orthogonalizer, Planarizer};

functions! { mod tierline:
    fn layout(graph: &Graph) -> Result<Drawing, Error>;
    fn layout_after(graph: &Graph, previous: &Graph, drawing: &Drawing) -> Result<Drawing, Error>;
    fn layout_layered(graph: &Graph) -> Result<Drawing, Error>;
    fn layout_petgraph[G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable, S: Into<Size>](
        source: G, size: impl FnMut(&G::NodeWeight) -> S
    ) -> Result<(Graph, Vec<NodeId>, Drawing), Error>;
}

implements! { for['a] Engine<'a>: Clone + Copy + Default + Send + Sync }
implements! { Engine<'_>: Drafter }
functions! { Engine<'a>:
    fn new['a]() -> Engine<'a>;
    fn cycle_breaker['a](this: Engine<'a>, cycle_breaker: &'a dyn CycleBreaker) -> Engine<'a>;
    fn layerer['a](this: Engine<'a>, layerer: &'a dyn Layerer) -> Engine<'a>;
    fn orderer['a](this: Engine<'a>, orderer: &'a dyn Orderer) -> Engine<'a>;
    fn label_placer['a](this: Engine<'a>, label_placer: &'a dyn LabelPlacer) -> Engine<'a>;
    fn placer['a](this: Engine<'a>, placer: &'a dyn Placer) -> Engine<'a>;
    fn router['a](this: Engine<'a>, router: &'a dyn Router) -> Engine<'a>;
    fn fixed_router['a](this: Engine<'a>, fixed_router: &'a dyn FixedRouter) -> Engine<'a>;
    fn planarizer['a](this: Engine<'a>, planarizer: &'a dyn Planarizer) -> Engine<'a>;
    fn orthogonalizer['a](this: Engine<'a>, orthogonalizer: &'a dyn Orthogonalizer) -> Engine<'a>;
    fn compactor['a](this: Engine<'a>, compactor: &'a dyn Compactor) -> Engine<'a>;
    fn observer['a](this: Engine<'a>, observer: &'a dyn Observer) -> Engine<'a>;
    fn layout['a](this: &Engine<'a>, graph: &Graph) -> Result<Drawing, Error>;
    fn layout_after['a](
        this: &Engine<'a>, graph: &Graph, previous: &Graph, drawing: &Drawing
    ) -> Result<Drawing, Error>;
    fn route_edges['a](
        this: &Engine<'a>, graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId]
    ) -> Result<Vec<EdgeId>, Error>;
}

same_items! { tierline::dynamic = tierline_dynamic:
    Changes, Difference, Document, Drafter, Edit, EditError, Flaw, Guidance, Rule, draw
}

same_items! { tierline::formats = tierline_formats:
    Defaults, Document, Format, MAX_INPUT_BYTES, ReadError, decode_text, options_json, options_markdown, options_text
}

same_items! { tierline::formats::elk = tierline_formats::elk: drawing_from_json, read_drawing, write }

same_items! { tierline::metrics = tierline_metrics: Fault, FaultKind, Figures, MAX_FAULTS_PER_KIND, check, measure }

same_items! { tierline::pipeline = tierline_pipeline:
    Aim, Anchor, Arc, Area, Attachment, Block, BlockId, BlockKind, Body, BodyId, BodyKind, Buckets, Clearance, Cluster,
    ClusterId, CycleBreaker, Dag, Digraph, EdgeLabelSite, Error, Extent, Face, Gap, GroupRoom, Guide, LabelPlacer,
    Layered, LayeredBuilder, Layerer, Link, LinkId, MAX_LAYER_STEPS, NetId, NodeScene, Observer, Order, Ordered,
    Orderer, PIXEL, Phase, Pin, PinId, Placed, Placement, Placer, Precedence, Random, Router, Routing, Seat, Span,
    Spot, Strategies, Tier, Unit, Unobserved, layout, layout_guided, layout_layered, route_edges
}

same_items! { tierline::pipeline::fixed = tierline_pipeline::fixed:
    Course, Door, Favor, Field, FixedRouter, Line, Obstacle, ObstacleKind, Strand, Tag, Terminal, Wire, route_edges
}

same_items! { tierline::pipeline::tsm = tierline_pipeline::tsm:
    Compactor, Dart, Dimensions, Distances, Embedding, Enclosure, Geometry, Network, Orthogonalizer, Planarizer, Role,
    Shape, Tag, Tip, Vertex, VertexKind
}

same_items! { tierline::render = tierline_render: Font, Renderer, Theme, svg }

same_items! { tierline = tierline_pipeline: Error, Observer, Phase }

same_items! { tierline = tierline_graph:
    Algorithm, Align, Arrow, CenterLabelLayer, Color, Compaction, Constraint, CrossingStrategy, CycleStrategy, Dashes,
    Direction, Drawing, Edge, EdgeId, EdgeLabelPlacement, EdgeOptions, EdgeRouting, Effort, End, FixedAlignment,
    Gradient, Graph, GraphError, IncrementalStrategy, Insets, Label, LabelId, LabelOptions, LabelSideSelection,
    LayerConstraint, LayeringStrategy, LayoutOptions, MAX_DEPTH, MAX_LENGTH, MAX_MIN_LAYERS, ModelOrder, Nesting, Node,
    NodeId, NodeLabelPlacement, NodeOptions, Owner, PlacementStrategy, Point, Port, PortAlignment, PortConstraints,
    PortId, PortLabelPlacement, PortOptions, Rect, Refinement, SelfLoopDistribution, SelfLoopOrdering, Shape, Side,
    Size, Spacing, Style, TextMeasure, Topology
}
