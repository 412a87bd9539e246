//! Builds a layered graph.

use super::{Block, BlockKind, Cluster, Face, Layered, Link, Pin, Tier};
use crate::{Anchor, BlockId, Buckets, ClusterId, LinkId, NetId, PinId, UnionFind, Unit};

/// Collects the parts of a [`Layered`].
#[derive(Clone, Debug)]
pub struct LayeredBuilder {
    #[doc(hidden)]
    pub blocks: Vec<Block>,
    #[doc(hidden)]
    pub pins: Vec<Pin>,
    #[doc(hidden)]
    pub links: Vec<Link>,
    #[doc(hidden)]
    pub clusters: Vec<Cluster>,
    #[doc(hidden)]
    pub constraints: Vec<(BlockId, BlockId)>,
    #[doc(hidden)]
    pub keys: Vec<f64>,
    /// By block, as far as any has one.
    #[doc(hidden)]
    pub anchors: Vec<Option<Anchor>>,
}

impl Default for LayeredBuilder {
    fn default() -> Self {
        let everything =
            Cluster { parent: ClusterId::new(0), top: BlockId::new(0), bottom: BlockId::new(0), is_lane: false };
        let (blocks, pins, links, constraints, keys, anchors) = Default::default();
        Self { blocks, pins, links, clusters: vec![everything], constraints, keys, anchors }
    }
}

impl LayeredBuilder {
    #[doc(hidden)]
    pub fn with_capacity(blocks: usize, edges: usize) -> Self {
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

    /// Says that `block` was at `height` in an earlier drawing, and lets it start out there. `hold` and `is_changed`
    /// are those of its [`Anchor`].
    pub fn set_anchor(&mut self, block: BlockId, height: Unit, hold: f64, is_changed: bool) {
        self.anchors.resize(self.blocks.len(), None);
        (self.anchors[block], self.keys[block]) = (Some(Anchor { position: height, hold, is_changed }), height as f64);
    }

    /// Adds a block that starts out at `key` among its siblings.
    #[doc(hidden)]
    pub fn add_block(&mut self, kind: BlockKind, cluster: ClusterId, layers: (u32, u32), key: f64) -> BlockId {
        self.blocks.push(Block { first: layers.0, last: layers.1, cluster, kind, tier: Tier::Middle });
        self.keys.push(key);
        BlockId::new(self.blocks.len() - 1)
    }

    #[doc(hidden)]
    pub fn add_cluster(&mut self, parent: ClusterId, layers: (u32, u32), key: f64) -> ClusterId {
        let id = ClusterId::new(self.clusters.len());
        let [top, bottom] = [BlockKind::Top, BlockKind::Bottom].map(|kind| self.add_block(kind, id, layers, key));
        self.clusters.push(Cluster { parent, top, bottom, is_lane: false });
        id
    }

    #[doc(hidden)]
    pub fn add_link(&mut self, a: PinId, b: PinId, priority: u32) -> LinkId {
        self.links.push(Link { pins: [a, b], priority });
        LinkId::new(self.links.len() - 1)
    }

    #[inline]
    #[doc(hidden)]
    pub fn channel(&self, pin: PinId) -> u32 {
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
