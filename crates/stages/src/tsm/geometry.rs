//! The metrics phase: how long each segment is.

use tierline_graph::Align;

use super::{Embedding, Network, Shape};
use crate::{Buckets, Error, Observer, Seat, Spot, Unit};

/// The distances to keep within a cluster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Distances {
    /// Between nodes and clusters.
    pub node_node: Unit,
    /// Between those and a line or tag that does not end there. Also the least length of an edge's end segments.
    pub edge_node: Unit,
    /// Between lines, tags and junctions; except where lines leave one side of a node, as close as their seats allow.
    pub edge_edge: Unit,
}

impl Default for Distances {
    fn default() -> Self {
        Self { node_node: 2000, edge_node: 1000, edge_edge: 1000 }
    }
}

/// The room that a cluster needs. Arrays are indexed by [`Side`](tierline_graph::Side).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enclosure {
    /// The distances inside it.
    pub distances: Distances,
    /// Between each side and the content. Only lines that cross or end on that side enter this band.
    pub inner: [Unit; 4],
    /// The like band beyond each side. Distances outside count from its far edge.
    pub outer: [Unit; 4],
    /// How much of each side, from its top or left end, stays free of gates and passages.
    pub clear: [Unit; 4],
    /// The least size.
    pub minimum: Spot,
}

/// A block of labels that stands by a segment of an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tag {
    /// The edge.
    pub edge: u32,
    /// Whether it belongs near the source, in the middle, or near the target. `None` is the middle.
    pub place: Option<Align>,
    /// Its size.
    pub size: Spot,
    /// Its distance from the line, or `None` if it is centred on it.
    pub gap: Option<Unit>,
    /// Whether it is above or right of the line, rather than below or left.
    pub is_above: bool,
}

/// All sizes, which are known once the shape is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dimensions {
    /// By vertex: the box of a node, and zero for a junction. For a gate, the stretch of border that it takes, in
    /// both coordinates.
    pub sizes: Vec<Spot>,
    /// By edge and end, at a node: where along its side it may attach, from the top or left. The pitch is to the
    /// tip before it in that direction. Offsets rise in that direction, but may be very close on a crowded side.
    pub seats: Vec<[Seat; 2]>,
    /// By cluster. Of cluster 0 only the distances count.
    pub enclosures: Vec<Enclosure>,
    /// Sorted by edge and place.
    pub tags: Vec<Tag>,
}

/// The place of everything. The origin is arbitrary.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// By vertex: the top left corner of a node, or the point of a junction or gate.
    pub vertices: Vec<Spot>,
    /// By cluster: its top left and its bottom right corner. The entry for cluster 0 has no meaning.
    pub clusters: Vec<[Spot; 2]>,
    /// By edge: its corners from source to target, with both ends. An end at a node lies on the box, in its seat, and
    /// leaves it on the side that the shape gave it.
    pub lines: Buckets<Spot>,
    /// By tag: its top left corner.
    pub tags: Vec<Spot>,
}

impl Geometry {
    /// Checks that nothing is missing.
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, network: &Network, dimensions: &Dimensions) -> Result<(), String> {
        use crate::phases::check_count;
        check_count("vertex positions", self.vertices.len(), network.vertices().len())?;
        check_count("cluster boxes", self.clusters.len(), network.parents().len())?;
        check_count("tag positions", self.tags.len(), dimensions.tags.len())?;
        check_count("lines", self.lines.keys(), network.edges().len())?;
        self.lines.iter().position(|line| line.len() < 2).map_or(Ok(()), |edge| Err(format!("edge {edge} has no line")))
    }
}

/// Gives a shape its lengths.
pub trait Compactor: Send + Sync {
    /// A geometry that keeps all `dimensions`. It may add a jog to a line where seats call for one, and remove bends.
    fn compact(&self, network: &Network, embedding: &Embedding, shape: &Shape, dimensions: &Dimensions) -> Geometry;

    /// What the engine calls in place of [`compact`](Self::compact). A strategy with long loops overrides it, to ask
    /// `observer` whether to go on.
    ///
    /// # Errors
    /// If `observer` cancels.
    fn try_compact(
        &self,
        network: &Network,
        embedding: &Embedding,
        shape: &Shape,
        dimensions: &Dimensions,
        _observer: &dyn Observer,
    ) -> Result<Geometry, Error> {
        Ok(self.compact(network, embedding, shape, dimensions))
    }
}
