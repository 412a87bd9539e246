//! Lets edges without ports use the top and bottom of a node, where that saves a bend. Linear.
//!
//! An edge that leaves the right side, turns up and turns right again can leave the top and turn once, if the layer
//! is free above the node up to that height.

use tierline_graph::{PortConstraints, Side};
use tierline_nesting::{Run, Turn};
use tierline_stages::{Area, BlockId, Buckets, Face, Gap, Ordered, PIXEL, PinId, Placement, Spot, Tier, Unit};

use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::placement::separation::Clearances;

/// Lines that leave one side keep this far from each other and from its ends.
const PITCH: Unit = 6 * PIXEL;

/// More lines than this from one face through one side are no easier to follow than they were.
const MOST_PER_CORNER: usize = 4;

/// The top or the bottom of a leaf.
#[derive(Clone, Copy, Default)]
struct Exit {
    /// How many more lines it has room for.
    room: u8,
    /// How many lines of each face use it.
    taken: [u8; 2],
}

struct ExitChooser<'a> {
    run: &'a Run<'a>,
    mapping: &'a mut Mapping,
    boxes: &'a NodeBoxes,
    ordered: &'a mut Ordered,
    placement: &'a mut Placement,
    clearances: &'a Clearances,
    /// By member: its top, then its bottom.
    exits: Vec<[Exit; 2]>,
    /// By block: the blocks next above it and next below it, each with the distance that a line keeps from its line.
    neighbors: [Buckets<(BlockId, Unit)>; 2],
    /// By block: the outermost of its lines above and below it.
    outermost: Vec<[Option<Unit>; 2]>,
}

pub(crate) fn choose(
    run: &Run<'_>,
    mapping: &mut Mapping,
    boxes: &NodeBoxes,
    ordered: &mut Ordered,
    placement: &mut Placement,
    clearances: &Clearances,
) {
    let mut exits = vec![[Exit::default(); 2]; run.members.len()];
    let leaves: Vec<usize> =
        run.leaves().filter(|&member| open_exits(run, mapping, boxes, member, &mut exits[member])).collect();
    if leaves.is_empty() {
        return;
    }
    let (count, neighbors) = (ordered.extents().len(), neighbors(ordered, clearances));
    let mut chooser = ExitChooser {
        run,
        mapping,
        boxes,
        ordered,
        placement,
        clearances,
        exits,
        neighbors,
        outermost: vec![[None; 2]; count],
    };
    // The busier end of an edge gets the first chance, so that a fan stays symmetric.
    for is_last_chance in [false, true] {
        for &member in &leaves {
            for face in (0..MOST_PER_CORNER).flat_map(|_| Face::BOTH) {
                for end in 0..2 {
                    chooser.try_next(member, face, end, is_last_chance);
                }
            }
        }
    }
    for member in leaves {
        chooser.spread(member);
    }
}

/// Finds how many lines fit the top and the bottom of `member`, and returns whether any could go there.
fn open_exits(run: &Run<'_>, mapping: &Mapping, boxes: &NodeBoxes, member: usize, exits: &mut [Exit; 2]) -> bool {
    let (node, node_box) = (run.members[member], &boxes.all[member]);
    let terminals = &mapping.terminals[run.terminals_of(member)];
    if terminals.iter().all(|terminal| terminal.attachment.port.is_some())
        || run.graph[node].options().port_constraints() != PortConstraints::Free
        || !run.plan.levels.around(run.graph, node).options.corner_exits()
    {
        return false;
    }
    let is_bare = [node_box.bounds.min.y == 0, node_box.bounds.max.y == node_box.size.y];
    for ((exit, side), is_bare) in exits.iter_mut().zip([Side::North, Side::South]).zip(is_bare) {
        if is_bare && terminals.iter().all(|terminal| terminal.side != side) {
            exit.room = (node_box.size.x / PITCH - 1).clamp(0, 2 * MOST_PER_CORNER as Unit) as u8;
        }
    }
    true
}

fn neighbors(ordered: &Ordered, clearances: &Clearances) -> [Buckets<(BlockId, Unit)>; 2] {
    let (blocks, extents) = (ordered.graph().blocks(), ordered.extents());
    // From the reference line of a node's neighbour, which reaches `reach` toward it and keeps `gap` from the node.
    let distance = |node: BlockId, other: BlockId, reach: Unit, gap: Unit| {
        let [a, b] = [node, other].map(|id| clearances.all[clearances.of_block[id] as usize]);
        if blocks[other].kind.is_solid() && ordered.graph().surrounding(other) == blocks[node].cluster {
            reach + a.edge_node.max(b.edge_node)
        } else {
            gap + (b.edge_edge - a.edge_node).max(0)
        }
    };
    let above = ordered.gaps().iter().map(|&Gap { upper, lower, distance: gap, .. }| {
        (lower.index(), (upper, distance(lower, upper, extents[upper].below, gap)))
    });
    let below = ordered.gaps().iter().map(|&Gap { upper, lower, distance: gap, .. }| {
        (upper.index(), (lower, distance(upper, lower, extents[lower].above, gap - extents[upper].below)))
    });
    [Buckets::new(blocks.len(), above), Buckets::new(blocks.len(), below)]
}

impl ExitChooser<'_> {
    fn height(&self, pin: PinId) -> Unit {
        self.placement.lines[self.ordered.graph().pins()[pin].block] + self.placement.offsets[pin]
    }

    /// The pin of `face` that is `depth` from the top (`end` 0) or from the bottom (1).
    fn pin_at(&self, block: BlockId, face: Face, end: usize, depth: usize) -> Option<PinId> {
        let side = &self.ordered.order().sides[face.of(block)];
        side.get(if end == 0 { depth } else { side.len().checked_sub(depth + 1)? }).copied()
    }

    /// Whether `pin` is the bare end of a single edge, still on the left or right side.
    fn is_movable(&self, pin: PinId) -> bool {
        let Some(&id) = self.mapping.endpoints.get(pin.index()) else { return false };
        let (endpoint, terminal) =
            (&self.run.plan.endpoints.all[id], &self.mapping.terminals[self.run.terminal_of(id)]);
        endpoint.port.is_none()
            && endpoint.outer == 1
            && !endpoint.inner
            && !endpoint.has_loop_or_comment
            && !terminal.side.is_horizontal()
            && terminal.block.is_none()
    }

    /// Moves the outermost pin that is left at one corner of `member` around it, if that straightens its link.
    fn try_next(&mut self, member: usize, face: Face, end: usize, is_last_chance: bool) {
        let (block, exit) = (self.mapping.blocks[member], self.exits[member][end]);
        let depth = usize::from(exit.taken[face as usize]);
        let Some(pin) = self.pin_at(block, face, end, depth).filter(|&pin| exit.room > 0 && self.is_movable(pin))
        else {
            return;
        };
        let graph = self.ordered.graph();
        let &[a, b] = graph.net(graph.net_of(pin)) else { return };
        let other = if a == pin { b } else { a };
        let (far, y) = (graph.pins()[other], self.height(other));
        if graph.blocks()[far.block].tier != Tier::Middle {
            return self.lead_to_border(member, end, [pin, other]);
        }
        if far.face == face {
            return;
        }
        let degree = |side: usize| self.ordered.order().sides[side].len();
        if !is_last_chance && degree(far.face.of(far.block)) > degree(face.of(block)) {
            return;
        }
        if depth > 0 && self.slide_into_corner(member, face, end, y) {
            self.ordered.fix_seat(other, self.placement.offsets[other]);
            return;
        }
        // All heights are measured outward from here on.
        let (sign, clearance) =
            (if end == 0 { -1 } else { 1 }, self.clearances.all[self.clearances.of_block[block] as usize]);
        let border = self.placement.lines[block] + if end == 0 { 0 } else { self.boxes.all[member].size.y };
        let previous = depth.checked_sub(1).and_then(|depth| self.pin_at(block, face, end, depth));
        let is_clear_of = |&(neighbor, distance): &(BlockId, Unit)| {
            sign * (self.placement.lines[neighbor] - y) >= distance
                && self.outermost[neighbor][1 - end].is_none_or(|line| sign * (line - y) >= clearance.edge_edge)
        };
        if sign * (y - border) >= clearance.edge_node
            && previous.is_none_or(|previous| sign * (self.height(previous) - y) >= clearance.edge_edge)
            && self.neighbors[end][block.index()].iter().all(is_clear_of)
        {
            let outermost = &mut self.outermost[block][end];
            *outermost = Some(sign * outermost.map_or(sign * y, |line| (sign * line).max(sign * y)));
            self.take(member, pin, end, y);
            // The far pin may no longer be nudged.
            self.ordered.fix_seat(other, self.placement.offsets[other]);
        }
    }

    /// Slides the outermost pin that is left at a corner to `y`, if that is within the room that others have left.
    fn slide_into_corner(&mut self, member: usize, face: Face, end: usize, y: Unit) -> bool {
        let (block, depth) = (self.mapping.blocks[member], self.exits[member][end].taken[face as usize]);
        let Some(pin) = self.pin_at(block, face, end, depth.into()) else { return false };
        let (offset, height) = (y - self.placement.lines[block], self.boxes.all[member].size.y);
        let margin = self.run.corner_margins(member, Side::West)[end];
        let room =
            if end == 0 { margin..=self.placement.offsets[pin] } else { self.placement.offsets[pin]..=height - margin };
        let fits = room.contains(&offset)
            && self.boxes.all[member].bounds == Area::at(Spot::default(), self.boxes.all[member].size);
        if fits {
            self.placement.offsets[pin] = offset;
            self.ordered.fix_seat(pin, offset);
        }
        fits
    }

    /// Leads an edge straight from the top or bottom of `member` to its gate on that side of the scope.
    fn lead_to_border(&mut self, member: usize, end: usize, [pin, gate]: [PinId; 2]) {
        let [own, gate_terminal] = [pin, gate].map(|pin| self.run.terminal_of(self.mapping.endpoints[pin]));
        let (cluster, border) = (self.ordered.graph().clusters()[self.mapping.clusters[0]], self.height(gate));
        let neighbors = &self.neighbors[end][self.mapping.blocks[member].index()];
        if matches!(self.mapping.terminals[gate_terminal].turn, Turn::Trunk(_))
            && self.mapping.terminals[gate_terminal].side == [Side::North, Side::South][end]
            && self.exits[member][end].taken == [0, 0]
            && neighbors.iter().all(|next| next.0 == [cluster.top, cluster.bottom][end])
        {
            self.take(member, pin, end, border);
            self.exits[member][end].room = 0;
            self.mapping.terminals[gate_terminal].turn = Turn::Opposite(member, own);
        }
    }

    /// Moves `pin` to the top or bottom. Its line turns at the height `turn`.
    fn take(&mut self, member: usize, pin: PinId, end: usize, turn: Unit) {
        let (info, exit) = (self.ordered.graph().pins()[pin], &mut self.exits[member][end]);
        (exit.room, exit.taken[info.face as usize]) = (exit.room - 1, exit.taken[info.face as usize] + 1);
        self.placement.offsets[pin] = turn - self.placement.lines[info.block];
        self.ordered.fix_seat(pin, self.placement.offsets[pin]);
        let terminal = &mut self.mapping.terminals[self.run.terminal_of(self.mapping.endpoints[pin])];
        (terminal.side, terminal.turn) = ([Side::North, Side::South][end], Turn::At(turn));
    }

    /// Spreads the lines of the top and the bottom evenly, with those that turn farthest away in the middle.
    fn spread(&mut self, member: usize) {
        let (block, size) = (self.mapping.blocks[member], self.boxes.all[member].size);
        for (end, exit) in self.exits[member].into_iter().enumerate() {
            let [west, east] = exit.taken.map(usize::from);
            let lines =
                (0..west).rev().map(|depth| (Face::West, depth)).chain((0..east).map(|depth| (Face::East, depth)));
            for (slot, (face, depth)) in (1..).zip(lines) {
                let Some(pin) = self.pin_at(block, face, end, depth) else { continue };
                let anchor = Spot::new(size.x * slot / (west + east + 1) as Unit, size.y * end as Unit);
                self.mapping.terminals[self.run.terminal_of(self.mapping.endpoints[pin])].anchor = anchor;
            }
        }
    }
}
