//! Turns sizes and spacings into the vertical gaps that placement must keep.

use tierline_graph::Side;
use tierline_nesting::{Run, STUB};
use tierline_stages::literal;
use tierline_stages::{
    BlockId, BlockKind, Buckets, Clearance, ClusterId, Extent, Gap, Layered, Order, Ordered, Seat, Unit, unit,
};

use crate::crossings::is_tangled;
use crate::labels::edge_labels::LabelDummies;
use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::placement::{bare_ends, lanes};
use crate::structure::stacks::Joint;

/// The distances to keep, and which of them hold for each block.
pub(crate) struct Clearances {
    /// First those within each cluster, then those of single nodes.
    pub all: Vec<Clearance>,
    pub of_block: Vec<u32>,
}

struct GapBuilder<'a> {
    run: &'a Run<'a>,
    mapping: &'a Mapping,
    graph: &'a Layered,
    dummies: &'a LabelDummies,
    /// Without dummies.
    extents: &'a [Extent],
    /// Also without captions.
    cores: &'a [Extent],
    clearances: &'a Clearances,
}

pub(crate) fn build(
    run: &Run<'_>,
    mapping: &Mapping,
    graph: Layered,
    order: Order,
    boxes: &NodeBoxes,
    dummies: &LabelDummies,
) -> Ordered {
    let (ranks, rows) = (order.ranks(), graph.rows(&order.sequence));
    let clearances = Clearances::new(run, mapping, &graph);
    let mut extents = extents(run, mapping, &graph, boxes);
    let mut cores = extents.clone();
    for (member, core) in run.leaves().map(|member| (member, boxes.all[member].core)) {
        cores[mapping.blocks[member]] = literal::Extent { above: -core.min.y, below: core.max.y }.into();
    }
    let mut gaps =
        GapBuilder { run, mapping, graph: &graph, dummies, extents: &extents, cores: &cores, clearances: &clearances }
            .gaps(&rows);
    let mut tethers = Vec::new();
    for (cluster, border) in graph.clusters()[1..].iter().zip(&mapping.borders) {
        gaps.push(literal::Gap { upper: cluster.top, lower: cluster.bottom, distance: border.minimum.y }.into());
        tethers.push((cluster.top, cluster.bottom));
    }
    let lanes = graph.constraints().iter().filter(|&&(upper, _)| graph.is_lane_border(upper));
    tethers.extend(lanes.map(|&(upper, lower)| (graph.clusters()[graph.blocks()[upper].cluster].bottom, lower)));
    tethers.extend(mapping.joints.iter().map(|&Joint { members: [a, b], .. }| (mapping.blocks[a], mapping.blocks[b])));
    for (leaf, block) in mapping.folded.iter().map(|leaf| (leaf, mapping.blocks[leaf.member])) {
        tethers.push(if leaf.is_above { (block, leaf.line) } else { (leaf.line, block) });
    }
    for (node, terminal) in boxes.port_wires.iter().map(|&(node, terminal)| (node, &mapping.terminals[terminal])) {
        tethers.extend(
            terminal
                .block
                .map(|port_wire| if terminal.side == Side::North { (port_wire, node) } else { (node, port_wire) }),
        );
    }
    for dummy in &dummies.all {
        extents[dummy.wire] = union(extents[dummy.wire], dummy.extent());
    }
    let gaps = Buckets::new(ranks.len(), gaps.iter().map(|gap| (ranks[gap.lower] as usize, *gap))).into_values();
    let bare_edges = if is_tangled(run, &order) { Vec::new() } else { bare_ends::edges(run, mapping, &graph, boxes) };
    let mut seats = boxes.seats.clone();
    seats.resize(graph.pins().len(), Seat::fixed(0));
    let is_loose = if run.level.has_lanes { lanes::links_between(&graph) } else { Vec::new() };
    let level_pairs = lanes::level_pairs(run, mapping, &graph, boxes);
    literal::Ordered { graph, order, ranks, rows, extents, seats, gaps, tethers, bare_edges, is_loose, level_pairs }
        .into()
}

impl Clearances {
    pub(crate) fn of(&self, block: BlockId) -> Clearance {
        self.all[self.of_block[block] as usize]
    }

    pub(crate) fn new(run: &Run<'_>, mapping: &Mapping, graph: &Layered) -> Self {
        let of_borders = mapping.borders.iter().map(|border| run.level_of(border.member).clearance);
        let mut all: Vec<Clearance> = std::iter::once(run.level.clearance).chain(of_borders).collect();
        let mut of_block: Vec<u32> =
            BlockId::range(graph.blocks().len()).map(|id| graph.surrounding(id).index() as u32).collect();
        for (member, &node) in run.members.iter().enumerate().skip(1) {
            if run.graph[node].options().individual_spacing().is_some() {
                of_block[mapping.blocks[member]] = all.len() as u32;
                if run.is_bordered(member) {
                    of_block[graph.clusters()[mapping.clusters[member]].bottom] = all.len() as u32;
                }
                all.push(Clearance::of(&run.plan.levels.spacing_for(run.graph, node)));
            }
        }
        Self { all, of_block }
    }
}

/// The extent that covers both.
fn union(a: Extent, b: Extent) -> Extent {
    literal::Extent { above: a.above.max(b.above), below: a.below.max(b.below) }.into()
}

fn extents(run: &Run<'_>, mapping: &Mapping, graph: &Layered, boxes: &NodeBoxes) -> Vec<Extent> {
    let mut extents = vec![Extent::default(); graph.blocks().len()];
    for member in run.leaves() {
        let bounds = boxes.all[member].bounds;
        extents[mapping.blocks[member]] = literal::Extent { above: -bounds.min.y, below: bounds.max.y }.into();
    }
    for leaf in &mapping.folded {
        let Extent { above, below, .. } = &mut extents[leaf.line];
        *if leaf.is_above { above } else { below } = (STUB - run.level.clearance.edge_node).max(0);
    }
    for (cluster, border) in graph.clusters()[1..].iter().zip(&mapping.borders) {
        extents[cluster.top].above = border.outer[Side::North as usize];
        extents[cluster.bottom].below = border.outer[Side::South as usize];
        for &(block, height) in &border.titles {
            extents[block].below = height;
        }
        let gates = run.gates_of(border.member).filter(|_| !border.is_lane);
        for (id, terminal) in gates.map(|id| (id, &mapping.terminals[run.terminal_of(id)])) {
            if let Some(block) = terminal.block.filter(|_| !terminal.side.is_horizontal()) {
                let (above, below) = run.footprint(border.member, id);
                extents[block] = literal::Extent { above, below }.into();
            }
        }
    }
    extents
}

impl GapBuilder<'_> {
    fn gaps(&self, rows: &Buckets<BlockId>) -> Vec<Gap> {
        let blocks = self.graph.blocks();
        let mut gaps: Vec<Gap> = Vec::with_capacity(3 * blocks.len());
        // By block: its latest gap to the block above, and to the node or cluster above.
        let mut latest = vec![[None::<u32>; 2]; blocks.len()];
        // With the usual spacings a wire between two nodes already keeps them far enough apart.
        let wires_are_thin = self.clearances.all.iter().any(|clearance| clearance.node_node > 2 * clearance.edge_node);
        for (layer, row) in rows.iter().enumerate() {
            let mut keep = |upper: BlockId, lower: BlockId, slot: usize| match latest[lower][slot] {
                Some(index) if gaps[index as usize].upper == upper => {
                    if !self.dummies.all.is_empty() {
                        let gap = &mut gaps[index as usize];
                        gap.distance = gap.distance.max(self.distance(upper, lower, layer as u32));
                    }
                }
                _ => {
                    latest[lower][slot] = Some(gaps.len() as u32);
                    gaps.push(
                        literal::Gap { upper, lower, distance: self.distance(upper, lower, layer as u32) }.into(),
                    );
                }
            };
            for pair in row.windows(2) {
                keep(pair[0], pair[1], 0);
            }
            if wires_are_thin {
                let solids = row.iter().copied().filter(|&id| blocks[id].kind.is_solid());
                for (upper, lower) in solids.clone().zip(solids.skip(1)) {
                    keep(upper, lower, 1);
                }
            }
        }
        gaps
    }

    fn distance(&self, upper: BlockId, lower: BlockId, layer: u32) -> Unit {
        let extent = |id: BlockId| {
            self.dummies
                .on(id)
                .filter(|dummy| dummy.layer == layer)
                .fold(self.extents[id], |extent, dummy| union(extent, dummy.extent()))
        };
        let [a, b] = [upper, lower].map(|id| self.graph.blocks()[id]);
        let between = |pick: fn(&Clearance) -> Unit| {
            let [a, b] = [upper, lower].map(|id| pick(&self.clearances.of(id)));
            a.max(b)
        };
        let is_title = |id: BlockId| self.mapping.border(a.cluster).titles.iter().any(|title| title.0 == id);
        let spacing = match (a.kind, b.kind) {
            (BlockKind::Bottom, BlockKind::Top) if self.graph.is_lane_border(upper) => 0,
            (BlockKind::Top, BlockKind::Bottom) => {
                self.padding(a.cluster, Side::North) + self.padding(a.cluster, Side::South)
            }
            // The clear stretch for a title has its own margins.
            (BlockKind::Top, BlockKind::Gate) if is_title(lower) => 0,
            (BlockKind::Gate, BlockKind::Wire) if is_title(upper) => 0,
            (BlockKind::Top, _) => self.padding(a.cluster, Side::North),
            (_, BlockKind::Bottom) => self.padding(b.cluster, Side::South),
            (BlockKind::Gate, BlockKind::Gate) if self.extents[upper].below > 0 || self.extents[lower].above > 0 => {
                let group = self.run.members[self.mapping.border(a.cluster).member];
                let apart = unit(self.run.plan.levels.spacing_for(self.run.graph, group).port_port());
                apart.max(
                    between(|clearance| clearance.edge_edge) - self.extents[upper].below - self.extents[lower].above,
                )
            }
            (a, b) if a.is_solid() && b.is_solid() => {
                // A label above or below a node need keep only the edge spacing from other nodes. That suffices to show
                // whose it is.
                let captions = self.extents[upper].below - self.cores[upper].below + self.extents[lower].above
                    - self.cores[lower].above;
                let apart = between(|clearance| clearance.node_node);
                (apart - captions).max(apart.min(between(|clearance| clearance.edge_node)))
            }
            (a, b) if a.is_solid() || b.is_solid() => between(|clearance| clearance.edge_node),
            _ => between(|clearance| clearance.edge_edge),
        };
        extent(upper).below + spacing + extent(lower).above
    }

    fn padding(&self, cluster: ClusterId, side: Side) -> Unit {
        let border = self.mapping.border(cluster);
        let gap = || unit(self.run.level_of(border.member).spacing.component_component());
        border.inner[side as usize] + border.pack.filter(|_| side == Side::South).map_or(0, |pack| pack.y + gap())
    }
}
