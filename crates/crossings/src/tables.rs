//! Tables about the graph that do not depend on the order, shared by sweeping, sifting and counting.

use tierline_stages::{Block, BlockId, BlockKind, Buckets, Face, Layered, NetId, PinId, Tier};

/// What a link pays for each border of a cluster that it crosses. Crossing both means a detour around the cluster.
const BORDER_WEIGHT: i32 = 4;

/// The far end of a link.
#[derive(Clone, Copy)]
pub(crate) struct Neighbor {
    pub block: BlockId,
    pub pin: PinId,
}

pub(crate) struct Tables<'a> {
    pub graph: &'a Layered,
    /// Whether clusters, tiers or constraints rule out some sequences.
    pub is_restricted: bool,
    /// Whether there are tiers or constraints, which hold even between blocks that share no layer.
    pub has_precedences: bool,
    /// By layer: whether a cluster is in it.
    pub has_borders: Vec<bool>,
    /// By block: its first and last layer, indexed by [`Face`].
    pub spans: Vec<[u32; 2]>,
    /// By block: what it costs to cross it.
    pub weights: Vec<i32>,
    /// By side: whether sorting its pins is put off to the end. That is so if they are all free and have one link each:
    /// their links can then always be kept from crossing, and until then the pins count as one point.
    pub deferred: Vec<bool>,
    /// By side: whether it is not deferred and has pins that can move.
    pub sortable: Vec<bool>,
    /// By pin: the far ends of its links.
    pub partners: Buckets<Neighbor>,
    /// By side: the far ends of its links to the adjacent layer.
    pub adjacent: Buckets<Neighbor>,
    /// The most pins on a side that is not deferred, and at least 1.
    pub most_slots: usize,
}

impl<'a> Tables<'a> {
    pub(crate) fn new(graph: &'a Layered) -> Self {
        let (blocks, pins) = (graph.blocks(), graph.pins());
        let weight = |block: &Block| match block.kind {
            BlockKind::Top | BlockKind::Bottom if graph.clusters()[block.cluster].is_lane => 0,
            BlockKind::Top | BlockKind::Bottom => BORDER_WEIGHT,
            _ => 1,
        };
        let (mut deferred, mut free, mut sizes) =
            (vec![true; 2 * blocks.len()], vec![false; 2 * blocks.len()], vec![0; 2 * blocks.len()]);
        for (id, pin) in PinId::range(pins.len()).zip(pins) {
            let side = pin.face.of(pin.block);
            deferred[side] &= !pin.fixed && pin.tier == Tier::Middle && graph.net(graph.net_of(id)).len() <= 2;
            free[side] |= !pin.fixed;
            sizes[side] += 1;
        }
        let sortable = (0..deferred.len()).map(|side| !deferred[side] && free[side] && sizes[side] > 1).collect();
        let directed = graph.links().iter().flat_map(|link| [link.pins, [link.pins[1], link.pins[0]]]);
        let neighbor = |pin: PinId| Neighbor { block: pins[pin].block, pin };
        let across = directed.clone().filter(|&[near, far]| pins[near].face != pins[far].face);
        let mut has_borders = vec![false; graph.layer_count()];
        for top in graph.clusters()[1..]
            .iter()
            .filter(|cluster| cluster.parent.index() == 0)
            .map(|cluster| blocks[cluster.top])
        {
            has_borders[top.first as usize..=top.last as usize].fill(true);
        }
        Self {
            graph,
            has_borders,
            is_restricted: graph.is_restricted(),
            has_precedences: !graph.constraints().is_empty() || blocks.iter().any(|block| block.tier != Tier::Middle),
            spans: blocks.iter().map(|block| [block.first, block.last]).collect(),
            weights: blocks.iter().map(weight).collect(),
            partners: Buckets::new(pins.len(), directed.map(|[near, far]| (near.index(), neighbor(far)))),
            adjacent: Buckets::new(
                deferred.len(),
                across.map(|[near, far]| (pins[near].face.of(pins[near].block), neighbor(far))),
            ),
            most_slots: sizes
                .iter()
                .zip(&deferred)
                .map(|(&size, &is_deferred)| if is_deferred { 1 } else { size })
                .max()
                .unwrap_or(1),
            deferred,
            sortable,
        }
    }

    /// The left and the right pin of a net that is one link between two layers.
    pub(crate) fn simple_ends(&self, net: NetId) -> Option<[PinId; 2]> {
        let &[a, b] = self.graph.net(net) else { return None };
        match [a, b].map(|pin| self.graph.pins()[pin].face) {
            [Face::East, Face::West] => Some([a, b]),
            [Face::West, Face::East] => Some([b, a]),
            _ => None,
        }
    }
}
