//! The graph in layers: blocks, the pins on their sides, and the links between pins.
//!
//! There are no dummy nodes. A long edge is one *wire*, a block that spans several layers and is drawn straight
//! (the segments of Eiglsperger, Siebenhaller and Kaufmann). Channel `c` is the gap before layer `c`.

mod builder;
mod elements;

pub use builder::LayeredBuilder;
pub use elements::{Block, BlockKind, Cluster, Face, Link, Pin, Tier};

use crate::{Anchor, BlockId, Buckets, ClusterId, NetId, PinId};

/// A graph in layers, ready to be ordered.
///
/// A *net* is a largest set of pins joined by links. It is drawn as one branching line, so its links never cross.
#[derive(Clone, Debug)]
pub struct Layered {
    pub(crate) parts: LayeredBuilder,
    layer_count: usize,
    net_of: Vec<u32>,
    nets: Buckets<PinId>,
    channels: Buckets<NetId>,
}

impl Layered {
    /// The number of layers. There is one channel more.
    pub fn layer_count(&self) -> usize {
        self.layer_count
    }

    /// All blocks.
    #[inline]
    pub fn blocks(&self) -> &[Block] {
        &self.parts.blocks
    }

    /// All pins.
    #[inline]
    pub fn pins(&self) -> &[Pin] {
        &self.parts.pins
    }

    /// All links.
    #[inline]
    pub fn links(&self) -> &[Link] {
        &self.parts.links
    }

    /// All clusters. The entry for cluster 0 has no meaning.
    pub fn clusters(&self) -> &[Cluster] {
        &self.parts.clusters
    }

    /// Pairs of siblings that span the same layers, of which the first must precede the second. A cluster is
    /// named by its top.
    pub fn constraints(&self) -> &[(BlockId, BlockId)] {
        &self.parts.constraints
    }

    /// Where the reference line of `block` was in an earlier drawing, if anywhere.
    pub fn anchor(&self, block: BlockId) -> Option<Anchor> {
        self.parts.anchors.get(block.index()).copied().flatten()
    }

    /// The key that sorts `block` among its siblings in the initial order. After an earlier drawing, it is the block's
    /// y coordinate in that drawing.
    pub fn initial_height(&self, block: BlockId) -> f64 {
        self.parts.keys[block]
    }

    /// The channel that `pin` faces.
    #[inline]
    pub fn channel(&self, pin: PinId) -> usize {
        self.parts.channel(pin) as usize
    }

    /// The number of nets.
    pub fn net_count(&self) -> usize {
        self.nets.keys()
    }

    /// The net that holds `pin`.
    #[inline]
    pub fn net_of(&self, pin: PinId) -> NetId {
        NetId::new(self.net_of[pin] as usize)
    }

    /// The pins of `net`.
    #[inline]
    pub fn net(&self, net: NetId) -> &[PinId] {
        &self.nets[net.index()]
    }

    /// The nets of two or more pins in `channel`.
    #[inline]
    pub fn nets_in(&self, channel: usize) -> &[NetId] {
        &self.channels[channel]
    }

    /// The cluster among whose members `block` is ordered: for a top or a bottom, the one around its own.
    pub fn surrounding(&self, block: BlockId) -> ClusterId {
        let Block { cluster, kind, .. } = self.blocks()[block];
        if matches!(kind, BlockKind::Top | BlockKind::Bottom) { self.clusters()[cluster].parent } else { cluster }
    }

    /// Whether `block` is the top or the bottom of a lane.
    pub fn is_lane_border(&self, block: BlockId) -> bool {
        let Block { cluster, kind, .. } = self.blocks()[block];
        matches!(kind, BlockKind::Top | BlockKind::Bottom) && self.clusters()[cluster].is_lane
    }

    /// The cluster that the links at `pin` start out in. From a cluster's border they lead into the one around it.
    pub fn cluster_at(&self, pin: PinId) -> ClusterId {
        let (mut id, channel) = (self.blocks()[self.pins()[pin].block].cluster, self.parts.channel(pin));
        let spans = |top: Block| top.first < channel && channel <= top.last;
        while id.index() > 0 && !spans(self.blocks()[self.clusters()[id].top]) {
            id = self.clusters()[id].parent;
        }
        id
    }

    /// The parts of this graph.
    #[doc(hidden)]
    pub fn builder(&self) -> &LayeredBuilder {
        &self.parts
    }

    /// The parts, for changes that leave every pin in its channel and its net.
    #[doc(hidden)]
    pub fn builder_mut(&mut self) -> &mut LayeredBuilder {
        &mut self.parts
    }

    /// The parts, for any change.
    #[doc(hidden)]
    pub fn into_builder(self) -> LayeredBuilder {
        self.parts
    }

    /// The blocks that pass through each channel.
    #[doc(hidden)]
    pub fn passing(&self) -> Buckets<BlockId> {
        let channels = |(id, block): (BlockId, &Block)| (id, block.first as usize + 1..block.last as usize + 1);
        Buckets::from_ranges(self.layer_count + 1, BlockId::range(self.blocks().len()).zip(self.blocks()).map(channels))
    }

    /// The blocks of each layer, in the order of `sequence`.
    pub fn rows(&self, sequence: &[BlockId]) -> Buckets<BlockId> {
        let layers = |&id: &BlockId| (id, self.blocks()[id].first as usize..self.blocks()[id].last as usize + 1);
        Buckets::from_ranges(self.layer_count, sequence.iter().map(layers))
    }
}
