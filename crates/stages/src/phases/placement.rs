//! Phase four: giving each block its vertical position.

use smallvec::SmallVec;

use crate::{BlockId, Buckets, Error, Layered, LeanSort, LinkId, Observer, Order, PinId, Unit};

/// The least distance between the reference lines of two blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    /// The block that is earlier in the sequence.
    pub upper: BlockId,
    /// The later one.
    pub lower: BlockId,
    /// How far below the one the other must lie.
    pub distance: Unit,
}

/// How far a block reaches from its reference line, which is the top of a node and the line of anything else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// Upward.
    pub above: Unit,
    /// Downward.
    pub below: Unit,
}

/// Where a pin may lie below its block's reference line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Seat {
    /// Where it lies unless there is a reason to slide it.
    pub offset: Unit,
    /// The offset that it prefers if it has the only straight link of its side.
    pub home: Unit,
    /// The least offset.
    pub min: Unit,
    /// The greatest offset.
    pub max: Unit,
    /// The least distance from the pin before it on its side, where their ranges do not ensure it.
    pub pitch: Option<Unit>,
}

impl Seat {
    /// The seat of a pin that cannot slide.
    pub fn fixed(offset: Unit) -> Self {
        Self { offset, home: offset, min: offset, max: offset, pitch: None }
    }

    /// Whether the pin can slide.
    pub fn slides(&self) -> bool {
        self.min < self.max
    }
}

/// An edge without ports. Its pins are seated in the middle of their sides, and are spread out only after placement,
/// so where its links are straight, the middles of its nodes are in line.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BareEdge {
    /// Its links, each leading away from the earlier node.
    pub links: SmallVec<[LinkId; 4]>,
    /// Whether it points against the direction, or changes lanes. Either way it is no part of a chain or a fork.
    pub is_reversed: bool,
    /// For the earlier and the later node: how far from its middle the edge must run to meet it from above or below.
    /// It is 0 if it may not.
    pub side_distances: [Unit; 2],
    /// For both nodes: how far from its middle the edge may meet the left or right side, beside other edges.
    pub reaches: [Unit; 2],
    /// For both nodes: whether the edge should meet the top or bottom unless it is straight, as at the tips of a
    /// diamond.
    pub meets_tips: [bool; 2],
}

/// An ordered graph with all vertical sizes, ready to be placed. Edges at ports on the top and bottom of a node
/// have become wires beside it, so all pins are in the middle tier.
#[derive(Clone, Debug)]
pub struct Ordered {
    pub(crate) graph: Layered,
    pub(crate) order: Order,
    pub(crate) ranks: Vec<u32>,
    pub(crate) rows: Buckets<BlockId>,
    pub(crate) extents: Vec<Extent>,
    pub(crate) seats: Vec<Seat>,
    pub(crate) gaps: Vec<Gap>,
    pub(crate) tethers: Vec<(BlockId, BlockId)>,
    pub(crate) bare_edges: Vec<BareEdge>,
    /// By link: see [`is_loose`](Self::is_loose). Empty if no link is loose.
    pub(crate) is_loose: Vec<bool>,
    pub(crate) level_pairs: Vec<[(BlockId, Unit); 2]>,
}

impl Ordered {
    /// The blocks, pins and links.
    pub fn graph(&self) -> &Layered {
        &self.graph
    }

    /// Their order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The position of each block in the sequence.
    pub fn ranks(&self) -> &[u32] {
        &self.ranks
    }

    /// The blocks of each layer, top to bottom.
    pub fn rows(&self) -> &Buckets<BlockId> {
        &self.rows
    }

    /// The greatest reach of each block.
    pub fn extents(&self) -> &[Extent] {
        &self.extents
    }

    /// Where each pin may lie.
    pub fn seats(&self) -> &[Seat] {
        &self.seats
    }

    /// Pairs of points that should have the same y coordinate if that makes the drawing no higher. A point is a block
    /// and an offset below its line.
    pub fn level_pairs(&self) -> &[[(BlockId, Unit); 2]] {
        &self.level_pairs
    }

    /// Keeps `pin` at `offset` from here on.
    #[doc(hidden)]
    pub fn fix_seat(&mut self, pin: PinId, offset: Unit) {
        self.seats[pin] = Seat::fixed(offset);
    }

    /// Lets `pin` slide within `seat` from here on.
    #[doc(hidden)]
    pub fn set_seat(&mut self, pin: PinId, seat: Seat) {
        self.seats[pin] = seat;
    }

    /// Records that something of `block` lies `offset` below its line, in room that the placement left free.
    #[doc(hidden)]
    pub fn extend_reach(&mut self, block: BlockId, offset: Unit) {
        let extent = &mut self.extents[block];
        (extent.above, extent.below) = (extent.above.max(-offset), extent.below.max(offset));
    }

    /// Adds distances to keep.
    #[doc(hidden)]
    pub fn add_gaps(&mut self, gaps: Vec<Gap>) {
        self.gaps.extend(gaps);
        let ranks = &self.ranks;
        self.gaps.lean_sort_by_key(|gap| ranks[gap.lower]);
    }

    /// Says that `links` should bend rather than make a cluster higher.
    #[doc(hidden)]
    pub fn loosen(&mut self, links: &[LinkId]) {
        self.is_loose.resize(self.graph.links().len(), false);
        for &link in links {
            self.is_loose[link] = true;
        }
    }

    /// Whether `link` should bend rather than make a cluster higher.
    #[doc(hidden)]
    pub fn is_loose(&self, link: LinkId) -> bool {
        self.is_loose.get(link.index()) == Some(&true)
    }

    /// The edges without ports, in model order.
    #[doc(hidden)]
    pub fn bare_edges(&self) -> &[BareEdge] {
        &self.bare_edges
    }

    /// All distances to keep, sorted by the rank of the lower block.
    pub fn gaps(&self) -> &[Gap] {
        &self.gaps
    }

    /// Pairs of an upper and a lower block that should stay close: the sides of a cluster, and a node and the wires
    /// that leave its top or bottom.
    pub fn tethers(&self) -> &[(BlockId, BlockId)] {
        &self.tethers
    }

    /// The links that can be drawn straight, because they join two layers and cross no wire. Each comes with its
    /// left and its right pin.
    pub fn alignable_links(&self) -> Vec<(LinkId, [PinId; 2])> {
        let (blocks, pins) = (self.graph.blocks(), self.graph.pins());
        // How many blocks pass above each side of each block.
        let mut passing = vec![[0_u32; 2]; blocks.len()];
        for (layer, row) in self.rows.iter().enumerate() {
            let mut above = [0; 2];
            for &id in row {
                for (face, ends) in [blocks[id].first, blocks[id].last].into_iter().enumerate() {
                    if ends as usize == layer { passing[id][face] = above[face] } else { above[face] += 1 }
                }
            }
        }
        let alignable = |id: LinkId| {
            let [a, b] = self.graph.links()[id].pins;
            let [left, right] = if pins[a].face > pins[b].face { [a, b] } else { [b, a] };
            let is_clear = passing[pins[left].block][1] == passing[pins[right].block][0];
            (pins[a].face != pins[b].face && is_clear).then_some((id, [left, right]))
        };
        LinkId::range(self.graph.links().len()).filter_map(alignable).collect()
    }

    /// Checks the postcondition of [`Placer::place`].
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, placement: &Placement) -> Result<(), String> {
        let Placement { lines, offsets } = placement;
        super::check_count("block positions", lines.len(), self.extents.len())?;
        super::check_count("pin offsets", offsets.len(), self.seats.len())?;
        if let Some(gap) = self.gaps.iter().find(|gap| lines[gap.lower] - lines[gap.upper] < gap.distance) {
            let (upper, lower) = (gap.upper.index(), gap.lower.index());
            return Err(format!("block {lower} is less than {} below block {upper}", gap.distance));
        }
        for side in self.order.sides.iter() {
            for (slot, &pin) in side.iter().enumerate() {
                let seat = self.seats[pin];
                let is_crowded =
                    slot > 0 && seat.pitch.is_some_and(|pitch| offsets[pin] - offsets[side[slot - 1]] < pitch);
                if is_crowded || offsets[pin] < seat.min || offsets[pin] > seat.max {
                    return Err(format!("pin {} has left its seat", pin.index()));
                }
            }
        }
        Ok(())
    }
}

/// The vertical position of everything.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// The reference line of each block. The origin is arbitrary.
    pub lines: Vec<Unit>,
    /// How far below its block's line each pin lies.
    pub offsets: Vec<Unit>,
}

impl Placement {
    /// The blocks of `graph` at `lines`, with no pin slid.
    pub fn new(graph: &Ordered, lines: Vec<Unit>) -> Self {
        Self { lines, offsets: graph.seats.iter().map(|seat| seat.offset).collect() }
    }
}

/// Positions blocks within their layers.
///
/// With open groups, a run may be placed up to three times, each with other gaps, if a result shows that a title lacks
/// room or that an edge stretches a group.
pub trait Placer: Send + Sync {
    /// Positions that keep every [`Gap`] and every [`Seat`].
    ///
    /// Nodes and wires are drawn where this puts them. The top and bottom of a cluster are drawn as near to its
    /// content as the gaps allow, and the end of an edge without a port may move to another side of its node, as
    /// [`corner_exits`](tierline_graph::LayoutOptions::corner_exits) says.
    fn place(&self, graph: &Ordered) -> Placement;

    /// What the engine calls in place of [`place`](Self::place). A strategy with long loops overrides it, to ask
    /// `observer` whether to go on.
    ///
    /// # Errors
    /// If `observer` cancels.
    fn try_place(&self, graph: &Ordered, _observer: &dyn Observer) -> Result<Placement, Error> {
        Ok(self.place(graph))
    }
}
