//! The graph in layers: blocks, the pins on their sides, and the links between pins.
//!
//! There are no dummy nodes. A long edge is one *wire*, a block that spans several layers and is drawn straight
//! (the segments of Eiglsperger, Siebenhaller and Kaufmann). Channel `c` is the gap before layer `c`.

use crate::{Anchor, BlockId, Buckets, ClusterId, LinkId, NetId, PinId, UnionFind, Unit};

/// What a block stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockKind {
    /// A node, or a group whose inside is already laid out.
    Node,
    /// A horizontal stretch of an edge, or of several that share a port.
    Wire,
    /// A point on a group's border where edges end or pass.
    Gate,
    /// The top side of the block's cluster.
    Top,
    /// The bottom side of the block's cluster.
    Bottom,
}

impl BlockKind {
    /// Whether it is a box or the side of one, rather than a line.
    pub const fn is_solid(self) -> bool {
        matches!(self, Self::Node | Self::Top | Self::Bottom)
    }
}

/// Among siblings, or among the pins of a side, all of an upper tier precede all of a lower one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// Above the rest.
    Upper,
    /// The usual tier.
    Middle,
    /// Below the rest.
    Lower,
}

/// Something that has one vertical position in a range of layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// The first layer it is in.
    pub first: u32,
    /// The last layer it is in.
    pub last: u32,
    /// The cluster it lies in, or bounds.
    pub cluster: ClusterId,
    /// What it stands for.
    pub kind: BlockKind,
    /// Its tier among its siblings.
    pub tier: Tier,
}

impl Block {
    /// The layer in which the body of a node that spans several stands.
    pub(crate) fn middle(&self) -> u32 {
        u32::midpoint(self.first, self.last)
    }
}

/// The left or the right side of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    /// The left side, in the block's first layer.
    West,
    /// The right side, in its last layer.
    East,
}

impl Face {
    /// Left, then right.
    pub const BOTH: [Self; 2] = [Self::West, Self::East];

    /// The other one.
    pub const fn opposite(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    /// The key of this side of `block` in [`Order::sides`](crate::Order::sides).
    #[inline]
    pub const fn of(self, block: BlockId) -> usize {
        2 * block.index() + self as usize
    }
}

/// A point on a block's side where links attach. Ports on the top and bottom of a node appear as pins of the upper
/// and lower tier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pin {
    /// The block it is on.
    pub block: BlockId,
    /// The side it is on.
    pub face: Face,
    /// Its tier on that side.
    pub tier: Tier,
    /// Whether it keeps its order relative to the other fixed pins of the side.
    pub fixed: bool,
}

/// A connection within one channel. If both pins have the same face, it is an in-layer link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The two ends.
    pub pins: [PinId; 2],
    /// A link of higher priority is straightened first.
    pub priority: u32,
}

/// A group that is laid out together with what is around it. Cluster 0 is everything, and has no entry of its own
/// in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cluster {
    /// The cluster around it, which has a smaller id.
    pub parent: ClusterId,
    /// The block of its top side. All that the cluster holds stands between this and `bottom`.
    pub top: BlockId,
    /// The block of its bottom side.
    pub bottom: BlockId,
}

/// Collects the parts of a [`Layered`].
#[derive(Clone, Debug)]
pub struct LayeredBuilder {
    pub(crate) blocks: Vec<Block>,
    pub(crate) pins: Vec<Pin>,
    pub(crate) links: Vec<Link>,
    pub(crate) clusters: Vec<Cluster>,
    pub(crate) constraints: Vec<(BlockId, BlockId)>,
    pub(crate) keys: Vec<f64>,
    /// By block, as far as any has one.
    pub(crate) anchors: Vec<Option<Anchor>>,
}

impl Default for LayeredBuilder {
    fn default() -> Self {
        let everything = Cluster { parent: ClusterId::new(0), top: BlockId::new(0), bottom: BlockId::new(0) };
        let (blocks, pins, links, constraints, keys, anchors) = Default::default();
        Self { blocks, pins, links, clusters: vec![everything], constraints, keys, anchors }
    }
}

impl LayeredBuilder {
    pub(crate) fn with_capacity(blocks: usize, edges: usize) -> Self {
        let (pins, links) = (Vec::with_capacity(4 * edges), Vec::with_capacity(2 * edges));
        Self { blocks: Vec::with_capacity(blocks), keys: Vec::with_capacity(blocks), pins, links, ..Self::default() }
    }

    /// Adds a node in `layer`. Nodes start out in the order they are added.
    pub fn add_node(&mut self, layer: u32) -> BlockId {
        self.add_block(BlockKind::Node, ClusterId::new(0), (layer, layer), self.blocks.len() as f64)
    }

    /// Adds a pin. The fixed pins of a side keep the order in which they are added, top to bottom.
    pub fn add_pin(&mut self, block: BlockId, face: Face, fixed: bool) -> PinId {
        self.pins.push(Pin { block, face, tier: Tier::Middle, fixed });
        PinId::new(self.pins.len() - 1)
    }

    /// Connects two different pins, through a wire if they are not in one channel.
    pub fn connect(&mut self, a: PinId, b: PinId) {
        let [a, b] = if self.channel(a) <= self.channel(b) { [a, b] } else { [b, a] };
        let (from, to) = (self.channel(a), self.channel(b));
        if from == to {
            self.add_link(a, b, 0);
            return;
        }
        let wire = self.add_block(BlockKind::Wire, ClusterId::new(0), (from, to - 1), self.keys[self.pins[b].block]);
        let [west, east] = Face::BOTH.map(|face| self.add_pin(wire, face, false));
        self.add_link(a, west, 0);
        self.add_link(east, b, 0);
    }

    /// Adds an edge from `source` to a node in a later layer, on free pins of its own.
    pub fn add_edge(&mut self, source: BlockId, target: BlockId) {
        let (from, to) = (self.add_pin(source, Face::East, false), self.add_pin(target, Face::West, false));
        self.connect(from, to);
    }

    /// Demands that `upper` precede `lower`, a node of the same layer. The demands must be free of cycles.
    pub fn add_constraint(&mut self, upper: BlockId, lower: BlockId) {
        self.constraints.push((upper, lower));
    }

    /// Says that `block` was at `height` in an earlier drawing, and lets it start out there. `hold` and `is_changed` are
    /// those of its [`Anchor`].
    pub fn set_anchor(&mut self, block: BlockId, height: Unit, hold: f64, is_changed: bool) {
        self.anchors.resize(self.blocks.len(), None);
        (self.anchors[block], self.keys[block]) = (Some(Anchor { position: height, hold, is_changed }), height as f64);
    }

    /// Adds a block that starts out at `key` among its siblings.
    pub(crate) fn add_block(&mut self, kind: BlockKind, cluster: ClusterId, layers: (u32, u32), key: f64) -> BlockId {
        self.blocks.push(Block { first: layers.0, last: layers.1, cluster, kind, tier: Tier::Middle });
        self.keys.push(key);
        BlockId::new(self.blocks.len() - 1)
    }

    pub(crate) fn add_cluster(&mut self, parent: ClusterId, layers: (u32, u32), key: f64) -> ClusterId {
        let id = ClusterId::new(self.clusters.len());
        let [top, bottom] = [BlockKind::Top, BlockKind::Bottom].map(|kind| self.add_block(kind, id, layers, key));
        self.clusters.push(Cluster { parent, top, bottom });
        id
    }

    pub(crate) fn add_link(&mut self, a: PinId, b: PinId, priority: u32) -> LinkId {
        self.links.push(Link { pins: [a, b], priority });
        LinkId::new(self.links.len() - 1)
    }

    #[inline]
    pub(crate) fn channel(&self, pin: PinId) -> u32 {
        let Pin { block, face, .. } = self.pins[pin];
        if face == Face::West { self.blocks[block].first } else { self.blocks[block].last + 1 }
    }

    /// Finds the nets and finishes the graph.
    pub fn build(self) -> Layered {
        let layer_count = self.blocks.iter().map(|block| block.last as usize + 1).max().unwrap_or(0);
        let mut sets = UnionFind::new(self.pins.len());
        for link in &self.links {
            sets.join(link.pins[0].index(), link.pins[1].index());
        }
        let (net_of, net_count) = sets.number();
        let nets = Buckets::new(net_count, PinId::range(self.pins.len()).map(|pin| (net_of[pin] as usize, pin)));
        let linked = NetId::range(net_count).filter(|net| nets[net.index()].len() > 1);
        let channels =
            Buckets::new(layer_count + 1, linked.map(|net| (self.channel(nets[net.index()][0]) as usize, net)));
        Layered { parts: self, layer_count, net_of, nets, channels }
    }
}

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

    /// The number by which `block` starts out among its siblings. After an earlier drawing, it is a height in that.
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

    /// The cluster that the links at `pin` start out in. From a cluster's border they lead into the one around it.
    pub fn cluster_at(&self, pin: PinId) -> ClusterId {
        let id = self.blocks()[self.pins()[pin].block].cluster;
        let (cluster, channel) = (self.clusters()[id], self.parts.channel(pin));
        let top = self.blocks()[cluster.top];
        if channel <= top.first || channel > top.last { cluster.parent } else { id }
    }

    /// The blocks of each layer, in the order of `sequence`.
    pub fn rows(&self, sequence: &[BlockId]) -> Buckets<BlockId> {
        let layers = |&id: &BlockId| {
            let block = &self.blocks()[id];
            (block.first as usize..block.last as usize + 1).map(move |layer| (layer, id))
        };
        Buckets::new(self.layer_count, sequence.iter().flat_map(layers))
    }
}
