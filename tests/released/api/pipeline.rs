//! `tierline_pipeline` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, ControlFlow, Index, IndexMut, Sub};
use tierline_graph::{
    Align, Drawing, EdgeId, Graph, GraphError, Insets, LabelId, LabelSideSelection, LayoutOptions, NodeId, Point,
    PortId, Rect, Side, Size, Spacing,
};
use tierline_pipeline::{
    Aim, Anchor, Arc, Area, Attachment, Block, BlockId, BlockKind, Body, BodyId, BodyKind, Buckets, Clearance, Cluster,
    ClusterId, CycleBreaker, Dag, Digraph, EdgeLabelSite, Error, Extent, Face, Gap, GroupRoom, Guide, LabelPlacer,
    Layered, LayeredBuilder, Layerer, Link, LinkId, MAX_LAYER_STEPS, NetId, NodeScene, Observer, Order, Ordered,
    Orderer, PIXEL, Phase, Pin, PinId, Placed, Placement, Placer, Precedence, Random, Router, Routing, Seat, Span,
    Spot, Strategies, Tier, Unit, Unobserved,
};
use tierline_pipeline::fixed::FixedRouter;
use tierline_pipeline::tsm::{Compactor, Orthogonalizer, Planarizer};
use super::{Complete, Minimal, Plain};

functions! { mod tierline_pipeline:
    fn layout(graph: &Graph, strategies: &dyn Strategies, observer: &dyn Observer) -> Result<Drawing, Error>;
    fn layout_guided(
        graph: &Graph, guide: &Guide, strategies: &dyn Strategies, observer: &dyn Observer
    ) -> Result<Drawing, Error>;
    fn layout_layered(graph: &Graph, strategies: &dyn Strategies, observer: &dyn Observer) -> Result<Drawing, Error>;
    fn route_edges(
        graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId], strategies: &dyn Strategies, observer: &dyn Observer
    ) -> Result<Vec<EdgeId>, Error>;
}

fields! { Aim: body: BodyId, offset: Unit, heights: [Unit; 2] }
implements! { Aim: Clone + Copy + Debug + PartialEq + Eq + Plain }

fields! { Anchor: position: Unit, hold: f64, is_changed: bool }
implements! { Anchor: Clone + Copy + Debug + PartialEq + Plain }
functions! { Anchor:
    fn weight(this: &Anchor, edge_weight: Unit) -> Unit;
}

fields! { Arc: source: u32, target: u32, priority: u32, is_kept: bool }
implements! { Arc: Clone + Copy + Debug + PartialEq + Eq + Plain }

all_fields! { Area: min: Spot, max: Spot }
implements! { Area: Clone + Copy + Debug + Default + PartialEq + Eq + Plain }
functions! { Area:
    fn at(origin: Spot, size: Spot) -> Area;
    fn spanning(a: Spot, b: Spot) -> Area;
    fn size(this: Area) -> Spot;
    fn center(this: Area) -> Spot;
    fn grown(this: Area, distance: Unit) -> Area;
    fn nearest(this: Area, spot: Spot) -> Spot;
    fn within(this: Area, other: Area) -> Area;
    fn union(this: Area, other: Area) -> Area;
    fn is_near(this: Area, other: Area, clearance: Unit) -> bool;
}

fields! { Attachment: side: Side, port: Option<PortId>, along: Option<f64>, outer_edge: bool, inner_edge: bool }
implements! { Attachment: Clone + Copy + Debug + PartialEq + Plain }
functions! { Attachment:
    fn new(side: Side, port: Option<PortId>) -> Attachment;
    fn reach(this: &Attachment, graph: &Graph) -> (f64, f64);
    fn rect(this: &Attachment, graph: &Graph, size: Size) -> Rect;
    fn anchor(this: &Attachment, graph: &Graph, size: Size) -> Point;
}

fields! { Block: first: u32, last: u32, cluster: ClusterId, kind: BlockKind, tier: Tier }
implements! { Block: Clone + Copy + Debug + PartialEq + Eq + Plain }

implements! { BlockId: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { for[T] Vec<T>: Index<BlockId, Output = T> }
implements! { for[T] Vec<T>: IndexMut<BlockId> }
implements! { for[T] [T]: Index<BlockId, Output = T> }
implements! { for[T] [T]: IndexMut<BlockId> }
functions! { BlockId:
    fn range(count: usize) -> impl DoubleEndedIterator<Item = BlockId> + ExactSizeIterator + Clone;
}
functions! { const BlockId:
    fn new(index: usize) -> BlockId;
    fn index(this: BlockId) -> usize;
}

variants! { BlockKind: Node, Wire, Gate, Top, Bottom }
implements! { BlockKind: Clone + Copy + Debug + PartialEq + Eq + Plain }
functions! { const BlockKind:
    fn is_solid(this: BlockKind) -> bool;
}

fields! { Body:
    kind: BodyKind, layer: u32, step: u32, top: Unit, bottom: Unit, before: Unit, after: Unit, column: BodyId,
    clearance: u32
}
implements! { Body: Clone + Copy + Debug + PartialEq + Eq + Plain }

implements! { BodyId: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { for[T] Vec<T>: Index<BodyId, Output = T> }
implements! { for[T] Vec<T>: IndexMut<BodyId> }
implements! { for[T] [T]: Index<BodyId, Output = T> }
implements! { for[T] [T]: IndexMut<BodyId> }
functions! { BodyId:
    fn range(count: usize) -> impl DoubleEndedIterator<Item = BodyId> + ExactSizeIterator + Clone;
}
functions! { const BodyId:
    fn new(index: usize) -> BodyId;
    fn index(this: BodyId) -> usize;
}

variants! { BodyKind: Node, Caption, Label(Align), Stem, Opening, Closing, Divider }
implements! { BodyKind: Clone + Copy + Debug + PartialEq + Eq + Plain }

implements! { for[T: Send] Buckets<T>: Send }
implements! { for[T: Sync] Buckets<T>: Sync }
implements! { for[T: Clone] Buckets<T>: Clone }
implements! { for[T: Debug] Buckets<T>: Debug }
implements! { for[T: PartialEq] Buckets<T>: PartialEq }
implements! { for[T: Eq] Buckets<T>: Eq }
implements! { for[T] Buckets<T>: Default }
implements! { for[T] Buckets<T>: Index<usize, Output = [T]> }
implements! { for[T] Buckets<T>: IndexMut<usize> }
functions! { Buckets<T>:
    fn new[T: Copy](keys: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Buckets<T>;
    fn with_capacity[T: Copy](keys: usize) -> Buckets<T>;
    fn push[T: Copy](this: &mut Buckets<T>, values: impl IntoIterator<Item = T>);
    fn keys[T: Copy](this: &Buckets<T>) -> usize;
    fn values[T: Copy](this: &Buckets<T>) -> &[T];
    fn values_mut[T: Copy](this: &mut Buckets<T>) -> &mut [T];
    fn iter[T: Copy](this: &Buckets<T>) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone;
}

fields! { Clearance:
    node_node: Unit, edge_node: Unit, edge_edge: Unit, node_node_between_layers: Unit, edge_node_between_layers: Unit,
    edge_edge_between_layers: Unit
}
implements! { Clearance: Clone + Copy + Debug + PartialEq + Eq + Plain }

fields! { Cluster: parent: ClusterId, top: BlockId, bottom: BlockId }
implements! { Cluster: Clone + Copy + Debug + PartialEq + Eq + Plain }

implements! { ClusterId: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { for[T] Vec<T>: Index<ClusterId, Output = T> }
implements! { for[T] Vec<T>: IndexMut<ClusterId> }
implements! { for[T] [T]: Index<ClusterId, Output = T> }
implements! { for[T] [T]: IndexMut<ClusterId> }
functions! { ClusterId:
    fn range(count: usize) -> impl DoubleEndedIterator<Item = ClusterId> + ExactSizeIterator + Clone;
}
functions! { const ClusterId:
    fn new(index: usize) -> ClusterId;
    fn index(this: ClusterId) -> usize;
}

impl CycleBreaker for Minimal {
    fn sequence(&self, _: &Digraph) -> Vec<u32> { unimplemented!() }
}
implements! { dyn CycleBreaker: CycleBreaker + Send + Sync }
implements! { for[T: CycleBreaker + ?Sized] &T: CycleBreaker }

implements! { Dag: Clone + Debug + Default + Plain }
functions! { Dag:
    fn new(node_count: usize) -> Dag;
    fn add_node(this: &mut Dag, width: u32) -> u32;
    fn add_arc(this: &mut Dag, source: u32, target: u32, min_length: u32, weight: u32);
    fn set_span(this: &mut Dag, node: u32, start: f64, end: f64);
    fn set_hold(this: &mut Dag, node: u32, hold: f64);
    fn hold(this: &Dag, node: u32) -> f64;
    fn node_count(this: &Dag) -> usize;
    fn arcs(this: &Dag) -> &[Precedence];
    fn width(this: &Dag, node: u32) -> u32;
    fn span(this: &Dag, node: u32) -> Option<(f64, f64)>;
}
functions! { Dag:
    fn check(this: &Dag, layers: &[u32]) -> Result<(), String>;
}

implements! { Digraph: Clone + Debug + Default + Plain }
functions! { Digraph:
    fn new(node_count: usize) -> Digraph;
    fn add_arc(this: &mut Digraph, source: u32, target: u32, priority: u32);
    fn add_kept_arc(this: &mut Digraph, source: u32, target: u32);
    fn set_position(this: &mut Digraph, node: u32, position: f64);
    fn node_count(this: &Digraph) -> usize;
    fn arcs(this: &Digraph) -> &[Arc];
    fn position(this: &Digraph, node: u32) -> Option<f64>;
}
functions! { Digraph:
    fn check(this: &Digraph, sequence: &[u32]) -> Result<(), String>;
}

fields! { EdgeLabelSite: selection: LabelSideSelection, reversed: bool, neighbor_above: bool, neighbor_below: bool }
implements! { EdgeLabelSite: Clone + Copy + Debug + PartialEq + Eq + Plain }
functions! { EdgeLabelSite:
    fn new(selection: LabelSideSelection) -> EdgeLabelSite;
}

variants! { Error: Graph(GraphError), Contradiction(String), NotLayered(String), Cancelled }
variant_fields! { Error::TooLarge: group: String, steps: u64 }
variant_fields! { Error::Unplaced: node: String }
variant_fields! { Error::NoStrategy: phase: Phase }
variant_fields! { Error::Postcondition: phase: Phase, detail: String }
implements! { Error: Clone + Debug + PartialEq + std::error::Error + Display + From<GraphError> + Plain }

fields! { Extent: above: Unit, below: Unit }
implements! { Extent: Clone + Copy + Debug + Default + PartialEq + Eq + Plain }

all_variants! { Face: West, East }
implements! { Face: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Plain }
functions! { const Face:
    fn opposite(this: Face) -> Face;
    fn of(this: Face, block: BlockId) -> usize;
}
const _: [Face; 2] = Face::BOTH;

fields! { Gap: upper: BlockId, lower: BlockId, distance: Unit }
implements! { Gap: Clone + Copy + Debug + PartialEq + Eq + Plain }

fields! { GroupRoom: inside: Insets, outside: Insets, clear: [f64; 4], minimum: Size }
implements! { GroupRoom: Clone + Debug + Default + PartialEq + Plain }

implements! { Guide: Clone + Debug + Plain }
functions! { Guide:
    fn new(graph: &Graph) -> Guide;
    fn set_node(this: &mut Guide, node: NodeId, rect: Rect, hold: f64);
    fn set_changed(this: &mut Guide, node: NodeId);
    fn set_route(this: &mut Guide, edge: EdgeId, route: &[Point]);
    fn keep_order(this: &mut Guide);
}

impl LabelPlacer for Minimal {
    fn node_size(&self, _: &NodeScene<'_>, _: &[Attachment]) -> Size { unimplemented!() }
    fn group_room(&self, _: &NodeScene<'_>, _: &[Attachment]) -> GroupRoom { unimplemented!() }
    fn footprint(&self, _: &NodeScene<'_>, _: &Attachment) -> (f64, f64) { unimplemented!() }
    fn spread(&self, _: &NodeScene<'_>, _: Size, _: &mut [Attachment]) { unimplemented!() }
    fn place(&self, _: &NodeScene<'_>, _: Size, _: &[Attachment], _: &mut Vec<(LabelId, Point)>) { unimplemented!() }
    fn is_above(&self, _: &EdgeLabelSite) -> bool { unimplemented!() }
}
implements! { dyn LabelPlacer: LabelPlacer + Send + Sync }

implements! { Layered: Clone + Debug + Plain }
functions! { Layered:
    fn layer_count(this: &Layered) -> usize;
    fn blocks(this: &Layered) -> &[Block];
    fn pins(this: &Layered) -> &[Pin];
    fn links(this: &Layered) -> &[Link];
    fn clusters(this: &Layered) -> &[Cluster];
    fn constraints(this: &Layered) -> &[(BlockId, BlockId)];
    fn anchor(this: &Layered, block: BlockId) -> Option<Anchor>;
    fn initial_height(this: &Layered, block: BlockId) -> f64;
    fn channel(this: &Layered, pin: PinId) -> usize;
    fn net_count(this: &Layered) -> usize;
    fn net_of(this: &Layered, pin: PinId) -> NetId;
    fn net(this: &Layered, net: NetId) -> &[PinId];
    fn nets_in(this: &Layered, channel: usize) -> &[NetId];
    fn surrounding(this: &Layered, block: BlockId) -> ClusterId;
    fn cluster_at(this: &Layered, pin: PinId) -> ClusterId;
    fn rows(this: &Layered, sequence: &[BlockId]) -> Buckets<BlockId>;
}
functions! { Layered:
    fn initial_order(this: &Layered) -> Order;
    fn is_restricted(this: &Layered) -> bool;
    fn arrange(this: &Layered, sequence: &mut Vec<BlockId>);
    fn check(this: &Layered, order: &Order) -> Result<(), String>;
}

implements! { LayeredBuilder: Clone + Debug + Default + Plain }
functions! { LayeredBuilder:
    fn add_node(this: &mut LayeredBuilder, layer: u32) -> BlockId;
    fn add_pin(this: &mut LayeredBuilder, block: BlockId, face: Face, fixed: bool) -> PinId;
    fn connect(this: &mut LayeredBuilder, a: PinId, b: PinId);
    fn add_edge(this: &mut LayeredBuilder, source: BlockId, target: BlockId);
    fn add_constraint(this: &mut LayeredBuilder, upper: BlockId, lower: BlockId);
    fn set_anchor(this: &mut LayeredBuilder, block: BlockId, height: Unit, hold: f64, is_changed: bool);
    fn build(this: LayeredBuilder) -> Layered;
}

impl Layerer for Minimal {
    fn layers(&self, _: &Dag) -> Vec<u32> { unimplemented!() }
}
implements! { dyn Layerer: Layerer + Send + Sync }
implements! { for[T: Layerer + ?Sized] &T: Layerer }

fields! { Link: pins: [PinId; 2], priority: u32 }
implements! { Link: Clone + Copy + Debug + PartialEq + Eq + Plain }

implements! { LinkId: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { for[T] Vec<T>: Index<LinkId, Output = T> }
implements! { for[T] Vec<T>: IndexMut<LinkId> }
implements! { for[T] [T]: Index<LinkId, Output = T> }
implements! { for[T] [T]: IndexMut<LinkId> }
functions! { LinkId:
    fn range(count: usize) -> impl DoubleEndedIterator<Item = LinkId> + ExactSizeIterator + Clone;
}
functions! { const LinkId:
    fn new(index: usize) -> LinkId;
    fn index(this: LinkId) -> usize;
}

const _: u64 = MAX_LAYER_STEPS;

implements! { NetId: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { for[T] Vec<T>: Index<NetId, Output = T> }
implements! { for[T] Vec<T>: IndexMut<NetId> }
implements! { for[T] [T]: Index<NetId, Output = T> }
implements! { for[T] [T]: IndexMut<NetId> }
functions! { NetId:
    fn range(count: usize) -> impl DoubleEndedIterator<Item = NetId> + ExactSizeIterator + Clone;
}
functions! { const NetId:
    fn new(index: usize) -> NetId;
    fn index(this: NetId) -> usize;
}

fields! { NodeScene<'_>: graph: &'_ Graph, node: NodeId, spacing: &'_ Spacing, content: Option<Rect> }
implements! { for['a] NodeScene<'a>: Clone + Copy + Debug + Plain }
functions! { NodeScene<'a>:
    fn new['a](graph: &'a Graph, node: NodeId, spacing: &'a Spacing) -> NodeScene<'a>;
}

impl Observer for Minimal {
    fn progress(&self, _: Phase, _: f64) -> ControlFlow<()> { unimplemented!() }
}
implements! { dyn Observer: Observer + Sync }
implements! { for[F: Fn(Phase, f64) -> ControlFlow<()> + Sync] F: Observer }

fields! { Order: sequence: Vec<BlockId>, sides: Buckets<PinId>, crossings: Option<u64> }
implements! { Order: Clone + Debug + PartialEq + Eq + Plain }
functions! { Order:
    fn ranks(this: &Order) -> Vec<u32>;
}

implements! { Ordered: Clone + Debug + Plain }
functions! { Ordered:
    fn graph(this: &Ordered) -> &Layered;
    fn order(this: &Ordered) -> &Order;
    fn ranks(this: &Ordered) -> &[u32];
    fn rows(this: &Ordered) -> &Buckets<BlockId>;
    fn extents(this: &Ordered) -> &[Extent];
    fn seats(this: &Ordered) -> &[Seat];
    fn gaps(this: &Ordered) -> &[Gap];
    fn tethers(this: &Ordered) -> &[(BlockId, BlockId)];
    fn alignable_links(this: &Ordered) -> Vec<(LinkId, [PinId; 2])>;
    fn check(this: &Ordered, placement: &Placement) -> Result<(), String>;
}
functions! { Ordered:
    fn new(
        graph: Layered, order: Order, height: impl Fn(BlockId) -> Unit, spacing: &Spacing
    ) -> Result<Ordered, String>;
}

impl Orderer for Minimal {
    fn order(&self, _: &Layered, _: &dyn Observer) -> Order { unimplemented!() }
}
implements! { dyn Orderer: Orderer + Send + Sync }
implements! { for[T: Orderer + ?Sized] &T: Orderer }

const _: Unit = PIXEL;

variants! { Phase: Cycles, Layering, Crossings, Placement, Routing, Topology, Shape, Metrics }
implements! { Phase: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Display + Plain }

fields! { Pin: block: BlockId, face: Face, tier: Tier, fixed: bool }
implements! { Pin: Clone + Copy + Debug + PartialEq + Eq + Plain }

implements! { PinId: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { for[T] Vec<T>: Index<PinId, Output = T> }
implements! { for[T] Vec<T>: IndexMut<PinId> }
implements! { for[T] [T]: Index<PinId, Output = T> }
implements! { for[T] [T]: IndexMut<PinId> }
functions! { PinId:
    fn range(count: usize) -> impl DoubleEndedIterator<Item = PinId> + ExactSizeIterator + Clone;
}
functions! { const PinId:
    fn new(index: usize) -> PinId;
    fn index(this: PinId) -> usize;
}

implements! { for['a] Placed<'a>: Clone + Debug + Plain }
functions! { Placed<'a>:
    fn new['a](
        ordered: &'a Ordered, placement: &'a Placement, width: impl Fn(BlockId) -> Unit, spacing: &Spacing
    ) -> Result<Placed<'a>, String>;
}
functions! { Placed<'_>:
    fn ordered['s](this: &'s Placed<'_>) -> &'s Ordered;
    fn placement['s](this: &'s Placed<'_>) -> &'s Placement;
    fn pin_y(this: &Placed<'_>, pin: PinId) -> Unit;
    fn passes_on(this: &Placed<'_>, pin: PinId) -> bool;
    fn aim(this: &Placed<'_>, pin: PinId) -> Option<Aim>;
    fn anchors['s](this: &'s Placed<'_>) -> &'s [(BodyId, Anchor)];
    fn bodies['s](this: &'s Placed<'_>) -> &'s [Body];
    fn bodies_of(this: &Placed<'_>, block: BlockId) -> impl DoubleEndedIterator<Item = BodyId> + use<>;
    fn spans['s](this: &'s Placed<'_>) -> &'s [Span];
    fn clearances['s](this: &'s Placed<'_>) -> &'s [Clearance];
    fn check(this: &Placed<'_>, routing: &Routing) -> Result<(), String>;
}

fields! { Placement: lines: Vec<Unit>, offsets: Vec<Unit> }
implements! { Placement: Clone + Debug + PartialEq + Eq + Plain }
functions! { Placement:
    fn new(graph: &Ordered, lines: Vec<Unit>) -> Placement;
}

impl Placer for Minimal {
    fn place(&self, _: &Ordered) -> Placement { unimplemented!() }
}
implements! { dyn Placer: Placer + Send + Sync }
implements! { for[T: Placer + ?Sized] &T: Placer }

fields! { Precedence: source: u32, target: u32, min_length: u32, weight: u32 }
implements! { Precedence: Clone + Copy + Debug + PartialEq + Eq + Plain }

implements! { Random: Clone + Debug + Plain }
functions! { Random:
    fn new(seed: u64) -> Random;
    fn bits(this: &mut Random) -> u64;
    fn below(this: &mut Random, bound: usize) -> usize;
    fn shuffle[T](this: &mut Random, items: &mut [T]);
}

impl Router for Minimal {
    fn route(&self, _: &Placed<'_>) -> Routing { unimplemented!() }
}
implements! { dyn Router: Router + Send + Sync }
implements! { for[T: Router + ?Sized] &T: Router }

fields! { Routing:
    positions: Vec<Unit>, bends: Buckets<Spot>, junctions: Vec<(LinkId, Spot)>, nudges: Vec<(PinId, Unit)>,
    aimed: Vec<PinId>
}
implements! { Routing: Clone + Debug + Default + PartialEq + Eq + Plain }

fields! { Seat: offset: Unit, home: Unit, min: Unit, max: Unit, pitch: Option<Unit> }
implements! { Seat: Clone + Copy + Debug + Default + PartialEq + Eq + Plain }
functions! { Seat:
    fn fixed(offset: Unit) -> Seat;
    fn slides(this: &Seat) -> bool;
}

fields! { Span: left: BodyId, right: BodyId, distance: Unit, tight: bool }
implements! { Span: Clone + Copy + Debug + PartialEq + Eq + Plain }

all_fields! { Spot: x: Unit, y: Unit }
implements! { Spot: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
implements! { Spot: Add<Output = Spot> }
implements! { Spot: Sub<Output = Spot> }
functions! { const Spot:
    fn new(x: Unit, y: Unit) -> Spot;
}

impl Strategies for Minimal {
    fn cycle_breaker(&self, _: &LayoutOptions) -> Box<dyn CycleBreaker + '_> { unimplemented!() }
    fn layerer(&self, _: &LayoutOptions) -> Box<dyn Layerer + '_> { unimplemented!() }
    fn orderer(&self, _: &LayoutOptions) -> Box<dyn Orderer + '_> { unimplemented!() }
    fn label_placer(&self) -> &dyn LabelPlacer { unimplemented!() }
    fn placer(&self, _: &LayoutOptions) -> Box<dyn Placer + '_> { unimplemented!() }
    fn router(&self, _: &LayoutOptions) -> Box<dyn Router + '_> { unimplemented!() }
}
impl Strategies for Complete {
    fn cycle_breaker(&self, _: &LayoutOptions) -> Box<dyn CycleBreaker + '_> { unimplemented!() }
    fn layerer(&self, _: &LayoutOptions) -> Box<dyn Layerer + '_> { unimplemented!() }
    fn orderer(&self, _: &LayoutOptions) -> Box<dyn Orderer + '_> { unimplemented!() }
    fn label_placer(&self) -> &dyn LabelPlacer { unimplemented!() }
    fn placer(&self, _: &LayoutOptions) -> Box<dyn Placer + '_> { unimplemented!() }
    fn router(&self, _: &LayoutOptions) -> Box<dyn Router + '_> { unimplemented!() }
    fn fixed_router(&self, _: &LayoutOptions) -> Option<Box<dyn FixedRouter + '_>> { unimplemented!() }
    fn planarizer(&self, _: &LayoutOptions) -> Option<Box<dyn Planarizer + '_>> { unimplemented!() }
    fn orthogonalizer(&self, _: &LayoutOptions) -> Option<Box<dyn Orthogonalizer + '_>> { unimplemented!() }
    fn compactor(&self, _: &LayoutOptions) -> Option<Box<dyn Compactor + '_>> { unimplemented!() }
}
implements! { dyn Strategies: Strategies + Sync }

all_variants! { Tier: Upper, Middle, Lower }
implements! { Tier: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Plain }

const _: fn(Unit) -> i64 = |value| value;

const _: Unobserved = Unobserved;
implements! { Unobserved: Clone + Copy + Debug + Default + Observer + Plain }
