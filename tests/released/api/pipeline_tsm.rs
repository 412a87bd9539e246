//! `tierline_pipeline::tsm` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use std::hash::Hash;
use tierline_graph::{Align, Side};
use tierline_pipeline::{Buckets, ClusterId, Observer, Seat, Spot, Unit};
use tierline_pipeline::tsm::{
    Compactor, Dart, Dimensions, Distances, Embedding, Enclosure, Geometry, Network, Orthogonalizer, Planarizer, Role,
    Shape, Tag, Tip, Vertex, VertexKind,
};
use super::{Minimal, Plain};

impl Compactor for Minimal {
    fn compact(&self, _: &Network, _: &Embedding, _: &Shape, _: &Dimensions) -> Geometry { unimplemented!() }
}
implements! { dyn Compactor: Compactor + Send + Sync }
implements! { for[T: Compactor + ?Sized] &T: Compactor }

implements! { Dart: Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Plain }
functions! { const Dart:
    fn new(arc: usize, end: usize) -> Dart;
    fn index(this: Dart) -> usize;
    fn arc(this: Dart) -> usize;
    fn end(this: Dart) -> usize;
    fn twin(this: Dart) -> Dart;
}

fields! { Dimensions: sizes: Vec<Spot>, seats: Vec<[Seat; 2]>, enclosures: Vec<Enclosure>, tags: Vec<Tag> }
implements! { Dimensions: Clone + Debug + Default + PartialEq + Eq + Plain }

fields! { Distances: node_node: Unit, edge_node: Unit, edge_edge: Unit }
implements! { Distances: Clone + Copy + Debug + PartialEq + Eq + Default + Plain }

fields! { Embedding: arcs: Vec<([u32; 2], Role)>, rotations: Buckets<Dart>, paths: Buckets<u32>, outer: Vec<Dart> }
implements! { Embedding: Clone + Debug + Default + PartialEq + Eq + Plain }
functions! { Embedding:
    fn origin(this: &Embedding, dart: Dart) -> usize;
    fn successors(this: &Embedding) -> Vec<Dart>;
    fn faces(this: &Embedding) -> Buckets<Dart>;
    fn check(this: &Embedding, network: &Network) -> Result<(), String>;
}

fields! { Enclosure: distances: Distances, inner: [Unit; 4], outer: [Unit; 4], clear: [Unit; 4], minimum: Spot }
implements! { Enclosure: Clone + Copy + Debug + Default + PartialEq + Eq + Plain }

fields! { Geometry: vertices: Vec<Spot>, clusters: Vec<[Spot; 2]>, lines: Buckets<Spot>, tags: Vec<Spot> }
implements! { Geometry: Clone + Debug + Default + PartialEq + Eq + Plain }
functions! { Geometry:
    fn check(this: &Geometry, network: &Network, dimensions: &Dimensions) -> Result<(), String>;
}

implements! { Network: Clone + Debug + Default + Plain }
functions! { Network:
    fn add_cluster(this: &mut Network, parent: ClusterId) -> ClusterId;
    fn add_vertex(this: &mut Network, kind: VertexKind, cluster: ClusterId, size: Spot, position: Option<Spot>) -> u32;
    fn add_edge(this: &mut Network, source: Tip, target: Tip) -> u32;
    fn vertices(this: &Network) -> &[Vertex];
    fn edges(this: &Network) -> &[[Tip; 2]];
    fn parents(this: &Network) -> &[ClusterId];
    fn cluster_at(this: &Network, tip: Tip) -> ClusterId;
}

impl Orthogonalizer for Minimal {
    fn shape(&self, _: &Network, _: &Embedding) -> Shape { unimplemented!() }
}
implements! { dyn Orthogonalizer: Orthogonalizer + Send + Sync }
implements! { for[T: Orthogonalizer + ?Sized] &T: Orthogonalizer }

impl Planarizer for Minimal {
    fn planarize(&self, _: &Network, _: &dyn Observer) -> Embedding { unimplemented!() }
}
implements! { dyn Planarizer: Planarizer + Send + Sync }
implements! { for[T: Planarizer + ?Sized] &T: Planarizer }

variants! { Role: Edge(u32), Border(ClusterId), Tie }
implements! { Role: Clone + Copy + Debug + PartialEq + Eq + Plain }

fields! { Shape: courses: Buckets<Side>, angles: Vec<u8>, spines: Vec<bool>, outer: Dart }
implements! { Shape: Clone + Debug + Default + PartialEq + Eq + Plain }
functions! { Shape:
    fn heading(this: &Shape, dart: Dart) -> Side;
    fn check(this: &Shape, embedding: &Embedding) -> Result<(), String>;
}

fields! { Tag: edge: u32, place: Option<Align>, size: Spot, gap: Option<Unit>, is_above: bool }
implements! { Tag: Clone + Copy + Debug + Default + PartialEq + Eq + Plain }

fields! { Tip: vertex: u32, inside: bool, seat: Option<(Side, u32)> }
implements! { Tip: Clone + Copy + Debug + PartialEq + Eq + Plain }
functions! { const Tip:
    fn at(vertex: u32) -> Tip;
}

fields! { Vertex: kind: VertexKind, cluster: ClusterId, size: Spot, position: Option<Spot> }
implements! { Vertex: Clone + Copy + Debug + PartialEq + Eq + Plain }

variants! { VertexKind: Node, Junction, Gate(Option<Side>) }
implements! { VertexKind: Clone + Copy + Debug + PartialEq + Eq + Plain }
