//! Lets edges without ports use the top and bottom of a node. Linear.
//!
//! An edge that leaves the right side, turns up and turns right again can leave the top and turn once, if the layer
//! is free above the node up to that height. Orthogonal edges do so at any node, and slanted ones at a diamond's tips.

use smallvec::SmallVec;
use tierline_graph::{EdgeRouting, PortConstraints, Shape, Side};
use tierline_nesting::{Run, Turn};
use tierline_stages::{BlockId, Buckets, Face, Gap, Ordered, PIXEL, PinId, Placement, Spot, Tier, Unit, literal};

use super::spreading::ARROW_PITCH;
use super::{Row, Rows};
use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::placement::bare_ends::{BareFace, side_lead};
use crate::placement::separation::Clearances;

/// Ends that are this far apart are easy to tell apart.
const EASY_PITCH: Unit = 14 * PIXEL;

/// More lines than this from one face through one side are no easier to follow than they were.
const MOST_PER_CORNER: usize = 4;

/// A pin that has moved to the top or bottom of its node.
pub(super) struct SideEnd {
    pin: PinId,
    far: PinId,
    member: usize,
    side: Side,
    /// From the node's top left corner.
    anchor: Spot,
    /// The height at which its line turns.
    height: Unit,
    /// Whether `far` is a gate right above or below it.
    meets_gate: bool,
}

/// In arrays of two, index 0 is the top and 1 the bottom.
pub(super) struct Exits<'a> {
    mapping: &'a Mapping,
    boxes: &'a NodeBoxes,
    clearances: &'a Clearances,
    /// By member: how many lines use each side, or `None` if none may.
    taken: Vec<[Option<usize>; 2]>,
    /// By block: the blocks next to it, each with the distance that a line keeps from its line.
    neighbors: [Buckets<(BlockId, Unit)>; 2],
}

/// The direction away from a node's top (0) or bottom (1).
fn outward(end: usize) -> Unit {
    if end == 0 { -1 } else { 1 }
}

impl<'a> Exits<'a> {
    pub(super) fn new(rows: &Rows<'_>, mapping: &'a Mapping, boxes: &'a NodeBoxes, clearances: &'a Clearances) -> Self {
        let run = rows.run;
        let is_orthogonal = run.level.options.edge_routing() == EdgeRouting::Orthogonal;
        let mut taken = vec![[None; 2]; run.members.len()];
        for row in &rows.all {
            let (node, node_box) = (run.members[row.member], &boxes.all[row.member]);
            let terminals = &mapping.terminals[run.terminals_of(row.member)];
            let is_allowed = (is_orthogonal || row.has_tip)
                && run.graph[node].options().port_constraints() == PortConstraints::Free
                && run.plan.levels.around(run.graph, node).options.corner_exits();
            let is_bare = [node_box.bounds.min.y == 0, node_box.bounds.max.y == node_box.size.y];
            taken[row.member] = [0, 1].map(|end| {
                let is_unused = terminals.iter().all(|terminal| terminal.side != [Side::North, Side::South][end]);
                (is_allowed && is_bare[end] && is_unused).then_some(0)
            });
        }
        let has_exits = taken.iter().flatten().any(Option::is_some);
        let neighbors = if has_exits { neighbors(rows.ordered, clearances) } else { Default::default() };
        Self { mapping, boxes, clearances, taken, neighbors }
    }

    /// Takes every exit that has room while all pins are where placement saw them.
    pub(super) fn take_promising(&mut self, rows: &mut Rows<'_>, placement: &Placement) {
        let degree =
            |rows: &Rows<'_>, pin: PinId| rows.of_pin[pin].map_or(0, |row| rows.pins(&rows.all[row as usize]).len());
        // Diamonds choose their exits first, for outgoing edges before incoming ones. Then the end of each edge that
        // has more neighbours on its side chooses.
        let tips = [Face::East, Face::West].map(|face| (Some(face), true));
        for (tip_face, is_last_chance) in tips.into_iter().chain([(None, false), (None, true)]) {
            for index in 0..rows.all.len() {
                if tip_face.is_some_and(|face| !rows.all[index].has_tip || rows.all[index].face != face) {
                    continue;
                }
                let before = rows.all[index].exits;
                for (round, end) in (0..MOST_PER_CORNER).flat_map(|round| [(round, 0), (round, 1)]) {
                    // After a round without a new exit, nothing has changed.
                    if rows.all[index].exits[end] < before[end] + round
                        && rows.all[index].exits[1 - end] < before[1 - end] + round
                    {
                        break;
                    }
                    let row = &rows.all[index];
                    let Some([pin, far]) = self.next_at(rows, row, end) else { continue };
                    let has_turn = is_last_chance || degree(rows, far) <= degree(rows, pin);
                    let height = rows.placed_height(placement, far);
                    if has_turn
                        && (self.meets_gate(rows, row, end, far)
                            || self.has_room(placement, row, end, height, &self.obstacles(rows, row, end, far)))
                    {
                        self.taken[row.member][end] = self.taken[row.member][end].map(|count| count + 1);
                        rows.all[index].exits[end] += 1;
                        rows.has_left[pin] = true;
                    }
                }
            }
        }
    }

    /// The outermost pin that is left at one `end` of `row`, with its far pin, if the side there can take one more.
    fn next_at(&self, rows: &Rows<'_>, row: &Row, end: usize) -> Option<[PinId; 2]> {
        let (taken, pins) = (self.taken[row.member][end]?, rows.staying(row));
        let pin = *if end == 0 { pins.first() } else { pins.last() }?;
        // Ends on the top or bottom may lie as close as they would on the side that they leave.
        let pitch = if row.kind == BareFace::Sliding {
            ARROW_PITCH
        } else {
            (row.length / (pins.len() as Unit + 1)).clamp(ARROW_PITCH, EASY_PITCH)
        };
        let capacity = match rows.run.graph[rows.run.members[row.member]].style().shape() {
            _ if row.has_tip => 1,
            Shape::Ellipse | Shape::Polygon(_) if pitch > ARROW_PITCH => 1,
            _ => (self.boxes.all[row.member].size.x / pitch - 1).max(1),
        };
        let is_wide_enough = self.boxes.all[row.member].size.x >= 2 * ARROW_PITCH;
        let far = rows.far_pin(pin).filter(|&far| !rows.has_left[far])?;
        (is_wide_enough && (taken as Unit) < capacity).then_some([pin, far])
    }

    /// Whether `far` is a gate on the top or bottom of the scope that a straight line from `row`'s node can reach.
    fn meets_gate(&self, rows: &Rows<'_>, row: &Row, end: usize, far: PinId) -> bool {
        let graph = rows.ordered.graph();
        if graph.blocks()[graph.pins()[far].block].tier == Tier::Middle || self.taken[row.member][end] > Some(1) {
            return false;
        }
        let gate = &self.mapping.terminals[rows.run.terminal_of(self.mapping.endpoints[far])];
        let scope = graph.clusters()[self.mapping.clusters[0]];
        matches!(gate.turn, Turn::Trunk(_))
            && gate.side == [Side::North, Side::South][end]
            && self.neighbors[end][row.block.index()].iter().all(|next| next.0 == [scope.top, scope.bottom][end])
    }

    /// The blocks that a line from one `end` of `row`'s node must keep clear of on its way to `far`. It may pass
    /// through the borders of the groups around the node that do not hold `far`.
    fn obstacles(&self, rows: &Rows<'_>, row: &Row, end: usize, far: PinId) -> SmallVec<[(BlockId, Unit); 4]> {
        self.beside(rows, row, end, self.last_passed(rows, row, end, far)).collect()
    }

    /// The outermost border that a line from one `end` of `row`'s node passes on its way to `far`, or else that node.
    fn last_passed(&self, rows: &Rows<'_>, row: &Row, end: usize, far: PinId) -> BlockId {
        let (graph, ranks) = (rows.ordered.graph(), rows.ordered.ranks());
        let (node, mut last) = (graph.blocks()[row.block], row.block);
        let mut id = node.cluster;
        while id.index() > 0
            && !graph.clusters()[id].is_lane
            && graph.blocks()[graph.pins()[far].block].tier == Tier::Middle
        {
            let border = [graph.clusters()[id].top, graph.clusters()[id].bottom][end];
            let is_beyond = (ranks[graph.pins()[far].block] > ranks[border]) == (end == 1);
            if !is_beyond || self.beside(rows, row, end, last).any(|next| next.0 != border) {
                break;
            }
            (last, id) = (border, graph.clusters()[id].parent);
        }
        last
    }

    /// The blocks next to `block` at one `end`, in the layers of `row`'s node.
    fn beside(&self, rows: &Rows<'_>, row: &Row, end: usize, block: BlockId) -> impl Iterator<Item = (BlockId, Unit)> {
        let blocks = rows.ordered.graph().blocks();
        let node = blocks[row.block];
        self.neighbors[end][block.index()]
            .iter()
            .copied()
            .filter(move |next| blocks[next.0].first <= node.last && node.first <= blocks[next.0].last)
    }

    /// Whether a line from one `end` of `row`'s node can turn at `height`, clear of `obstacles`.
    fn has_room(
        &self,
        placement: &Placement,
        row: &Row,
        end: usize,
        height: Unit,
        obstacles: &[(BlockId, Unit)],
    ) -> bool {
        let border = placement.lines[row.block] + row.length * end as Unit;
        let is_clear =
            |&(next, distance): &(BlockId, Unit)| outward(end) * (placement.lines[next] - height) >= distance;
        outward(end) * (height - border) >= side_lead(self.boxes.all[row.member].size, self.clearances.of(row.block))
            && obstacles.iter().all(is_clear)
    }

    /// Gives up the exits that have no room now that the pins are spread, or all of them, and those whose mirror image
    /// has none. Returns whether there were any.
    pub(super) fn give_up_cramped(&mut self, rows: &mut Rows<'_>, placement: &Placement, gives_up_all: bool) -> bool {
        // By block: the outermost line that turns above it and below it.
        let mut outermost = vec![[None::<Unit>; 2]; placement.lines.len()];
        let mut has_changed = false;
        for index in (0..rows.all.len()).filter(|&index| rows.all[index].exits != [0; 2]).collect::<Vec<_>>() {
            let row = &rows.all[index];
            let mut kept = [0, 1].map(|end| self.count_fitting(rows, placement, row, end, &outermost));
            if gives_up_all {
                kept = [0; 2];
            } else if !row.has_tip && row.kind == BareFace::Centered && is_symmetric(rows, placement, row) {
                kept = [kept[0].min(kept[1]); 2];
            }
            for end in 0..2 {
                if let Some(far) = rows.far_pin(from_end(rows.pins(row), end, 0)).filter(|_| kept[end] > 0) {
                    let height = outward(end) * rows.height(placement, far);
                    for block in [row.block, self.last_passed(rows, row, end, far)] {
                        let line = &mut outermost[block][end];
                        *line = Some(outward(end) * line.map_or(height, |line| height.max(outward(end) * line)));
                    }
                }
                self.taken[row.member][end] =
                    self.taken[row.member][end].map(|count| count + kept[end] - row.exits[end]);
            }
            let pins = rows.pins(row);
            for &pin in &pins[kept[0]..pins.len() - kept[1]] {
                rows.has_left[pin] = false;
            }
            has_changed |= std::mem::replace(&mut rows.all[index].exits, kept) != kept;
        }
        has_changed
    }

    /// How many of the exits at one `end` of `row` have room, from the outermost on.
    fn count_fitting(
        &self,
        rows: &Rows<'_>,
        placement: &Placement,
        row: &Row,
        end: usize,
        outermost: &[[Option<Unit>; 2]],
    ) -> usize {
        let (apart, mut previous) = (self.clearances.of(row.block).edge_edge, None);
        let fits = |depth: &usize| {
            let Some(far) = rows.far_pin(from_end(rows.pins(row), end, *depth)) else { return false };
            if rows.ordered.graph().blocks()[rows.ordered.graph().pins()[far].block].tier != Tier::Middle {
                return self.taken[row.member][end] == Some(1) && self.meets_gate(rows, row, end, far);
            }
            let height = rows.height(placement, far);
            let is_apart = |line: Option<Unit>| line.is_none_or(|line| outward(end) * (line - height) >= apart);
            let obstacles = self.obstacles(rows, row, end, far);
            is_apart(previous.replace(height))
                && self.has_room(placement, row, end, height, &obstacles)
                && obstacles.iter().all(|next| is_apart(outermost[next.0][1 - end]))
        };
        (0..row.exits[end]).take_while(fits).count()
    }

    /// Spreads the lines of each top and bottom evenly, with those that turn farthest away in the middle.
    pub(super) fn into_turns(self, rows: &Rows<'_>, placement: &Placement) -> Vec<SideEnd> {
        let mut turns = Vec::new();
        for (row, end) in rows.all.iter().flat_map(|row| [(row, 0), (row, 1)]) {
            let (size, count) = (self.boxes.all[row.member].size, self.taken[row.member][end].unwrap_or(0));
            for depth in 0..row.exits[end] {
                let pin = from_end(rows.pins(row), end, depth);
                let Some(far) = rows.far_pin(pin) else { continue };
                let from_corner = row.exits[end] - depth;
                let slot = if row.face == Face::West { from_corner } else { count + 1 - from_corner };
                turns.push(SideEnd {
                    pin,
                    far,
                    member: row.member,
                    side: [Side::North, Side::South][end],
                    anchor: Spot::new(size.x * slot as Unit / (count as Unit + 1), size.y * end as Unit),
                    height: rows.height(placement, far),
                    meets_gate: self.meets_gate(rows, row, end, far),
                });
            }
        }
        turns
    }
}

/// The pin that is `depth` from the top (`end` 0) or from the bottom (1).
fn from_end(pins: &[PinId], end: usize, depth: usize) -> PinId {
    pins[if end == 0 { depth } else { pins.len() - 1 - depth }]
}

/// Whether the outermost edges of `row` lead equally far up and down, and the side can hold all its edges.
fn is_symmetric(rows: &Rows<'_>, placement: &Placement, row: &Row) -> bool {
    let pins = rows.pins(row);
    let heights = [0, 1].map(|end| rows.far_pin(from_end(pins, end, 0)).map(|far| rows.placed_height(placement, far)));
    let [Some(top), Some(bottom)] = heights else { return false };
    (top + bottom - 2 * rows.placed_height(placement, pins[0])).abs() < PIXEL
        && row.length >= ARROW_PITCH * (pins.len() as Unit + 1)
}

/// Moves the pins of `turns` to the top or bottom of their nodes.
pub(super) fn apply(
    run: &Run<'_>,
    turns: &[SideEnd],
    mapping: &mut Mapping,
    ordered: &mut Ordered,
    placement: &mut Placement,
) {
    for &SideEnd { pin, far, member, side, anchor, height, meets_gate } in turns {
        let (block, own) = (mapping.blocks[member], run.terminal_of(mapping.endpoints[pin]));
        placement.offsets[pin] = height - placement.lines[block];
        // Neither end of the link may be nudged any more.
        for pin in [pin, far] {
            ordered.fix_seat(pin, placement.offsets[pin]);
        }
        ordered.extend_reach(block, placement.offsets[pin]);
        let terminal = &mut mapping.terminals[own];
        (terminal.side, terminal.turn, terminal.anchor) = (side, Turn::At(height), anchor);
        if meets_gate {
            mapping.terminals[run.terminal_of(mapping.endpoints[far])].turn = Turn::Opposite { member, terminal: own };
        }
    }
}

fn neighbors(ordered: &Ordered, clearances: &Clearances) -> [Buckets<(BlockId, Unit)>; 2] {
    let (blocks, extents) = (ordered.graph().blocks(), ordered.extents());
    // The distance that a line from `node` keeps from the reference line of its neighbour `other`, which reaches
    // `reach` toward the node and keeps `gap` from it.
    let distance = |node: BlockId, other: BlockId, reach: Unit, gap: Unit| {
        let [a, b] = [node, other].map(|id| clearances.of(id));
        if blocks[other].kind.is_solid() && ordered.graph().surrounding(other) == blocks[node].cluster {
            reach + a.edge_node.max(b.edge_node)
        } else {
            gap + (b.edge_edge - a.edge_node).max(0)
        }
    };
    let graph = ordered.graph();
    let is_seen = |gap: &&Gap| !graph.is_lane_border(gap.upper) && !graph.is_lane_border(gap.lower);
    let across = gaps_across_lanes(ordered, clearances);
    let gaps = ordered.gaps().iter().filter(is_seen).chain(&across);
    let above = gaps.clone().map(|&Gap { upper, lower, distance: gap, .. }| {
        (lower.index(), (upper, distance(lower, upper, extents[upper].below, gap)))
    });
    let below = gaps.map(|&Gap { upper, lower, distance: gap, .. }| {
        (upper.index(), (lower, distance(upper, lower, extents[lower].above, gap - extents[upper].below)))
    });
    [Buckets::new(blocks.len(), above), Buckets::new(blocks.len(), below)]
}

/// Gaps between blocks that have only lane borders between them. Lines cross those borders freely, so such blocks count
/// as neighbours. Each gap is the one that would hold if one of the two were a line.
fn gaps_across_lanes(ordered: &Ordered, clearances: &Clearances) -> Vec<Gap> {
    let (graph, extents, mut gaps) = (ordered.graph(), ordered.extents(), Vec::new());
    if !graph.clusters().iter().any(|cluster| cluster.is_lane) {
        return gaps;
    }
    for row in ordered.rows().iter() {
        let seen = row.iter().copied().enumerate().filter(|&(_, block)| !graph.is_lane_border(block));
        for ((above, upper), (below, lower)) in seen.clone().zip(seen.skip(1)) {
            let spacing = clearances.of(upper).edge_node.max(clearances.of(lower).edge_node);
            let distance = extents[upper].below + spacing + extents[lower].above;
            gaps.extend((below > above + 1).then(|| Gap::from(literal::Gap { upper, lower, distance })));
        }
    }
    gaps
}
