//! The inputs of placement and routing for a plain graph of boxes, for those who call these phases on their own.

use tierline_graph::Spacing;

use crate::{
    BlockId, BlockKind, Body, BodyId, BodyKind, Clearance, Extent, Face, Gap, Layered, Order, Ordered, Placed,
    Placement, Seat, Unit,
};

impl Ordered {
    /// `graph` in `order`, with each node as high as `height` says and the pins spread evenly along its sides.
    ///
    /// # Errors
    /// If `order` is not [valid](Layered::check) for `graph`.
    pub fn new(
        graph: Layered,
        order: Order,
        height: impl Fn(BlockId) -> Unit,
        spacing: &Spacing,
    ) -> Result<Self, String> {
        graph.check(&order)?;
        let (blocks, clearance) = (graph.blocks(), Clearance::of(spacing));
        let is_node = |block: BlockId| blocks[block].kind == BlockKind::Node;
        let extent = |block: BlockId| Extent { above: 0, below: if is_node(block) { height(block).max(0) } else { 0 } };
        let extents: Vec<Extent> = BlockId::range(blocks.len()).map(extent).collect();
        let mut seats = vec![Seat::fixed(0); graph.pins().len()];
        for (block, face) in BlockId::range(blocks.len()).flat_map(|block| Face::BOTH.map(|face| (block, face))) {
            let side = &order.sides[face.of(block)];
            for (&pin, slot) in side.iter().zip(1..) {
                seats[pin] = Seat::fixed(extents[block].below * slot / (side.len() as Unit + 1));
            }
        }
        let (ranks, rows) = (order.ranks(), graph.rows(&order.sequence));
        let gap = |upper: BlockId, lower: BlockId| {
            let distances = [clearance.edge_edge, clearance.edge_node, clearance.node_node];
            let nodes = usize::from(is_node(upper)) + usize::from(is_node(lower));
            Gap { upper, lower, distance: extents[upper].below + distances[nodes] }
        };
        let mut gaps = Vec::new();
        for row in rows.iter() {
            let nodes: Vec<BlockId> = row.iter().copied().filter(|&block| is_node(block)).collect();
            gaps.extend(row.windows(2).chain(nodes.windows(2)).map(|pair| gap(pair[0], pair[1])));
        }
        gaps.sort_unstable_by_key(|gap| (ranks[gap.lower], gap.upper));
        gaps.dedup();
        Ok(Self {
            graph,
            order,
            ranks,
            rows,
            extents,
            seats,
            gaps,
            tethers: Vec::new(),
            bare_edges: Vec::new(),
            is_loose: Vec::new(),
            level_pairs: Vec::new(),
        })
    }
}

impl<'a> Placed<'a> {
    /// `ordered` at its `placement`, with each node as wide as `width` says. The position of a node's
    /// [body](Self::bodies_of) is its left side.
    ///
    /// # Errors
    /// If `placement` is not [valid](Ordered::check) for `ordered`.
    pub fn new(
        ordered: &'a Ordered,
        placement: &'a Placement,
        width: impl Fn(BlockId) -> Unit,
        spacing: &Spacing,
    ) -> Result<Self, String> {
        ordered.check(placement)?;
        let (graph, mut bodies, mut bodies_of) = (&ordered.graph, Vec::new(), Vec::new());
        for (id, block) in BlockId::range(graph.blocks().len()).zip(graph.blocks()) {
            let (first, top) = (bodies.len() as u32, placement.lines[id]);
            bodies.extend((block.kind == BlockKind::Node).then(|| Body {
                kind: BodyKind::Node,
                layer: block.first,
                step: 0,
                top,
                bottom: top + ordered.extents[id].below,
                before: 0,
                after: width(id).max(0),
                column: BodyId::new(first as usize),
                clearance: 0,
            }));
            bodies_of.push(first..bodies.len() as u32);
        }
        let passes_on = graph.pins().iter().map(|pin| graph.blocks()[pin.block].kind == BlockKind::Wire).collect();
        let (clearances, (spans, aims, former)) =
            (vec![Clearance::of(spacing); graph.clusters().len()], Default::default());
        Ok(Self { ordered, placement, bodies, bodies_of, spans, clearances, passes_on, aims, former })
    }
}
