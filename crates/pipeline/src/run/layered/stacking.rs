//! Turns sizes and spacings into the vertical gaps that placement must keep.

use tierline_graph::Side;

use super::Run;
use super::cells::Cells;
use super::tags::Tags;
use super::wiring::Wiring;
use crate::index::SocketId;
use crate::units::{Unit, unit};
use crate::{
    BlockId, BlockKind, Buckets, Clearance, ClusterId, Extent, Gap, Layered, NodeScene, Order, Ordered, Placement, Seat,
};

/// The distances to keep, and which of them hold for each block.
pub(super) struct Clearances {
    /// First those within each cluster, then those of single nodes.
    pub all: Vec<Clearance>,
    pub of_block: Vec<u32>,
}

struct Stacker<'a> {
    run: &'a Run<'a>,
    wiring: &'a Wiring,
    graph: &'a Layered,
    tags: &'a Tags,
    /// Without tags.
    extents: &'a [Extent],
    /// Also without captions.
    cores: &'a [Extent],
    clearances: &'a Clearances,
}

pub(super) fn stack(
    run: &Run<'_>,
    wiring: &Wiring,
    graph: Layered,
    order: Order,
    cells: &mut Cells,
    tags: &Tags,
) -> (Ordered, Clearances) {
    let (ranks, rows) = (order.ranks(), graph.rows(&order.sequence));
    let clearances = Clearances::new(run, wiring, &graph);
    let mut extents = extents(run, wiring, &graph, cells);
    let mut cores = extents.clone();
    for (member, core) in run.leaves().map(|member| (member, cells.all[member].core)) {
        cores[wiring.blocks[member]] = Extent { above: -core.min.y, below: core.max.y };
    }
    let mut gaps =
        Stacker { run, wiring, graph: &graph, tags, extents: &extents, cores: &cores, clearances: &clearances }
            .gaps(&rows);
    let mut tethers = Vec::new();
    for (cluster, border) in graph.clusters()[1..].iter().zip(&wiring.borders) {
        gaps.push(Gap { upper: cluster.top, lower: cluster.bottom, distance: border.minimum.y });
        tethers.push((cluster.top, cluster.bottom));
    }
    for (node, terminal) in cells.lanes.iter().map(|&(node, terminal)| (node, &wiring.terminals[terminal])) {
        tethers
            .extend(terminal.block.map(|lane| if terminal.side == Side::North { (lane, node) } else { (node, lane) }));
    }
    for tag in &tags.all {
        extents[tag.wire] = extents[tag.wire].max(tag.extent());
    }
    let gaps = Buckets::new(ranks.len(), gaps.iter().map(|gap| (ranks[gap.lower] as usize, *gap))).into_values();
    let mut seats = std::mem::take(&mut cells.seats);
    seats.resize(graph.pins().len(), Seat::fixed(0));
    (Ordered { graph, order, ranks, rows, extents, seats, gaps, tethers }, clearances)
}

impl Clearances {
    fn new(run: &Run<'_>, wiring: &Wiring, graph: &Layered) -> Self {
        let of_borders = wiring.borders.iter().map(|border| run.level_of(border.member).clearance);
        let mut all: Vec<Clearance> = std::iter::once(run.level.clearance).chain(of_borders).collect();
        let mut of_block: Vec<u32> =
            BlockId::range(graph.blocks().len()).map(|id| graph.surrounding(id).index() as u32).collect();
        for (member, &node) in run.members.iter().enumerate().skip(1) {
            if run.graph[node].options().individual_spacing().is_some() {
                of_block[wiring.blocks[member]] = all.len() as u32;
                if run.is_bordered(member) {
                    of_block[graph.clusters()[wiring.clusters[member]].bottom] = all.len() as u32;
                }
                all.push(Clearance::of(&run.plan.levels.spacing_for(run.graph, node)));
            }
        }
        Self { all, of_block }
    }
}

impl Extent {
    fn max(self, other: Self) -> Self {
        Self { above: self.above.max(other.above), below: self.below.max(other.below) }
    }
}

fn extents(run: &Run<'_>, wiring: &Wiring, graph: &Layered, cells: &Cells) -> Vec<Extent> {
    let mut extents = vec![Extent::default(); graph.blocks().len()];
    for member in run.leaves() {
        let bounds = cells.all[member].bounds;
        extents[wiring.blocks[member]] = Extent { above: -bounds.min.y, below: bounds.max.y };
    }
    for (cluster, border) in graph.clusters()[1..].iter().zip(&wiring.borders) {
        extents[cluster.top].above = border.outer[Side::North as usize];
        extents[cluster.bottom].below = border.outer[Side::South as usize];
        border.titles.iter().for_each(|&(block, height)| extents[block].below = height);
        for (id, terminal) in run.gates_of(border.member).map(|id| (id, &wiring.terminals[run.terminal_of(id)])) {
            if let Some(block) = terminal.block.filter(|_| !terminal.side.is_horizontal()) {
                let (above, below) = run.footprint(border.member, id);
                extents[block] = Extent { above, below };
            }
        }
    }
    extents
}

impl Run<'_> {
    /// How much of its side a socket of a group takes before and after its line, in the drawing's orientation.
    pub(super) fn footprint(&self, member: usize, id: SocketId) -> (Unit, Unit) {
        let (node, socket) = (self.members[member], &self.plan.sockets.all[id]);
        let spacing = self.plan.levels.spacing_for(self.graph, node);
        let scene = NodeScene::new(self.graph, node, &spacing);
        let (before, after) = self.strategies.label_placer().footprint(&scene, &socket.attachment());
        (unit(before), unit(after).max(self.plan.lasso_width(id)))
    }
}

impl Stacker<'_> {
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
                    if !self.tags.all.is_empty() {
                        let gap = &mut gaps[index as usize];
                        gap.distance = gap.distance.max(self.distance(upper, lower, layer as u32));
                    }
                }
                _ => {
                    latest[lower][slot] = Some(gaps.len() as u32);
                    gaps.push(Gap { upper, lower, distance: self.distance(upper, lower, layer as u32) });
                }
            };
            row.windows(2).for_each(|pair| keep(pair[0], pair[1], 0));
            if wires_are_thin {
                let solids = row.iter().copied().filter(|&id| blocks[id].kind.is_solid());
                solids.reduce(|upper, lower| (keep(upper, lower, 1), lower).1);
            }
        }
        gaps
    }

    fn distance(&self, upper: BlockId, lower: BlockId, layer: u32) -> Unit {
        let extent = |id: BlockId| {
            self.tags
                .on(id)
                .filter(|tag| tag.layer == layer)
                .fold(self.extents[id], |extent, tag| extent.max(tag.extent()))
        };
        let [a, b] = [upper, lower].map(|id| self.graph.blocks()[id]);
        let between = |pick: fn(&Clearance) -> Unit| {
            let [a, b] = [upper, lower].map(|id| pick(&self.clearances.all[self.clearances.of_block[id] as usize]));
            a.max(b)
        };
        let is_title = |id: BlockId| self.wiring.border(a.cluster).titles.iter().any(|title| title.0 == id);
        let spacing = match (a.kind, b.kind) {
            (BlockKind::Top, BlockKind::Bottom) => {
                self.padding(a.cluster, Side::North) + self.padding(a.cluster, Side::South)
            }
            // The clear stretch for a title has its own margins.
            (BlockKind::Top, BlockKind::Gate) if is_title(lower) => 0,
            (BlockKind::Gate, BlockKind::Wire) if is_title(upper) => 0,
            (BlockKind::Top, _) => self.padding(a.cluster, Side::North),
            (_, BlockKind::Bottom) => self.padding(b.cluster, Side::South),
            (BlockKind::Gate, BlockKind::Gate) if self.extents[upper].below > 0 || self.extents[lower].above > 0 => {
                let group = self.run.members[self.wiring.border(a.cluster).member];
                let apart = unit(self.run.plan.levels.spacing_for(self.run.graph, group).port_port());
                apart.max(
                    between(|clearance| clearance.edge_edge) - self.extents[upper].below - self.extents[lower].above,
                )
            }
            (a, b) if a.is_solid() && b.is_solid() => {
                // A caption is plainly its own node's at the distance that an edge keeps.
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
        let border = self.wiring.border(cluster);
        let gap = || unit(self.run.level_of(border.member).spacing.component_component());
        border.inner[side as usize] + border.pack.filter(|_| side == Side::South).map_or(0, |pack| pack.y + gap())
    }
}

/// Moves the top and bottom of every cluster up to its content, whatever the strategy made of them.
pub(super) fn tighten_borders(graph: &Ordered, placement: &mut Placement) {
    let (clusters, blocks) = (graph.graph.clusters(), graph.graph.blocks());
    if clusters.len() == 1 {
        return;
    }
    let inner = graph.gaps.iter().filter_map(|gap| match (blocks[gap.upper], blocks[gap.lower]) {
        (top, _) if top.kind == BlockKind::Top => Some((top.cluster.index(), *gap)),
        (_, bottom) if bottom.kind == BlockKind::Bottom => Some((bottom.cluster.index(), *gap)),
        _ => None,
    });
    let (inner, lines) = (Buckets::new(clusters.len(), inner), &mut placement.lines);
    for (cluster, gaps) in clusters.iter().zip(inner.iter()).skip(1).rev() {
        let (loose_top, loose_bottom) = (lines[cluster.top], lines[cluster.bottom]);
        let (mut top, mut bottom, mut height) = (loose_bottom, loose_top, 0);
        for gap in gaps {
            match (gap.upper == cluster.top, gap.lower == cluster.bottom) {
                (true, true) => height = gap.distance.max(height),
                (true, false) => top = top.min(lines[gap.lower] - gap.distance),
                _ => bottom = bottom.max(lines[gap.upper] + gap.distance),
            }
        }
        let height = height.max(bottom - top);
        lines[cluster.top] = ((top + bottom - height).div_euclid(2)).min(loose_bottom - height).max(loose_top);
        lines[cluster.bottom] = lines[cluster.top] + height;
    }
}
