//! Decides where edges without ports meet their nodes, which placement took to be in the middle of the left and right
//! side: some move to the [top or bottom](side_exits), and the others are [spread](spreading) about that middle.
//!
//! The two depend on each other, since a line from a node's top turns at the height of the pin at its other end. So
//! all promising exits are taken, and those that then lack room are given up until the rest fit.

mod side_exits;
mod spreading;

use tierline_nesting::Run;
use tierline_stages::{BlockId, Face, Link, Ordered, PinId, Placement, Unit};

use self::side_exits::Exits;
use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::placement::bare_ends::{BareFace, aims_at_middle, has_tips};
use crate::placement::separation::Clearances;

/// Giving up an exit may leave no room for another, but seldom this often in a row. After that all are given up.
const MOST_ROUNDS: usize = 12;

/// The left or right side of a leaf, with only bare ends.
struct Row {
    member: usize,
    block: BlockId,
    face: Face,
    kind: BareFace,
    length: Unit,
    has_tip: bool,
    /// Whether its edges are curves that aim at the middle of a round node, in place of meeting the side.
    is_aimed: bool,
    /// How many of its pins have moved to the top, and to the bottom.
    exits: [usize; 2],
}

struct Rows<'a> {
    run: &'a Run<'a>,
    ordered: &'a Ordered,
    all: Vec<Row>,
    /// By pin: the row that it is in.
    of_pin: Vec<Option<u32>>,
    /// By pin: whether it has moved to the top or bottom.
    has_left: Vec<bool>,
    /// By pin.
    far_pins: Vec<Option<PinId>>,
    /// By pin: its offset in the placement.
    placed_offsets: Vec<Unit>,
}

pub(crate) fn place(
    run: &Run<'_>,
    mapping: &mut Mapping,
    boxes: &mut NodeBoxes,
    ordered: &mut Ordered,
    placement: &mut Placement,
    clearances: &Clearances,
) {
    let mut rows = Rows::new(run, mapping, boxes, ordered, placement);
    if rows.all.is_empty() {
        return;
    }
    let mut exits = Exits::new(&rows, mapping, boxes, clearances);
    exits.take_promising(&mut rows, placement);
    for round in 1.. {
        spreading::spread(&rows, placement);
        if !exits.give_up_cramped(&mut rows, placement, round == MOST_ROUNDS) {
            break;
        }
    }
    let seats = spreading::seats(&rows, placement);
    let turns = exits.into_turns(&rows, placement);
    let aimed = rows.all.iter().filter(|row| row.is_aimed);
    boxes.aimed = aimed.flat_map(|row| rows.staying(row).iter().map(|&pin| (pin, row.member))).collect();
    for (pin, seat) in seats {
        ordered.set_seat(pin, seat);
    }
    side_exits::apply(run, &turns, mapping, ordered, placement);
}

impl<'a> Rows<'a> {
    fn new(
        run: &'a Run<'a>,
        mapping: &Mapping,
        boxes: &NodeBoxes,
        ordered: &'a Ordered,
        placement: &Placement,
    ) -> Self {
        let count = ordered.seats().len();
        let (graph, mut far_pins) = (ordered.graph(), vec![None; count]);
        for &Link { pins: [a, b], .. } in graph.links() {
            if graph.net(graph.net_of(a)).len() == 2 && graph.pins()[a].face != graph.pins()[b].face {
                (far_pins[a], far_pins[b]) = (Some(b), Some(a));
            }
        }
        let mut rows = Self {
            far_pins,
            run,
            ordered,
            all: Vec::new(),
            of_pin: vec![None; count],
            has_left: vec![false; count],
            placed_offsets: placement.offsets.clone(),
        };
        for member in run.leaves() {
            for (face, kind) in Face::BOTH.into_iter().zip(boxes.all[member].bare_faces) {
                let Some(kind) = kind else { continue };
                let (block, length) = (mapping.blocks[member], boxes.all[member].size.y);
                for &pin in &ordered.order().sides[face.of(block)] {
                    rows.of_pin[pin] = Some(rows.all.len() as u32);
                }
                let is_aimed = aims_at_middle(run, member)
                    && ordered.order().sides[face.of(block)].iter().all(|&pin| rows.far_pin(pin).is_some());
                rows.all.push(Row {
                    member,
                    block,
                    face,
                    kind,
                    length,
                    has_tip: has_tips(run, member),
                    is_aimed,
                    exits: [0; 2],
                });
            }
        }
        rows
    }

    /// All pins of `row`, from top to bottom.
    fn pins(&self, row: &Row) -> &'a [PinId] {
        &self.ordered.order().sides[row.face.of(row.block)]
    }

    /// Those that have not moved to the top or bottom.
    fn staying(&self, row: &Row) -> &'a [PinId] {
        let pins = self.pins(row);
        &pins[row.exits[0]..pins.len() - row.exits[1]]
    }

    /// The pin across the channel from `pin`, if one link joins just the two.
    fn far_pin(&self, pin: PinId) -> Option<PinId> {
        self.far_pins[pin]
    }

    fn height(&self, placement: &Placement, pin: PinId) -> Unit {
        placement.lines[self.ordered.graph().pins()[pin].block] + placement.offsets[pin]
    }

    /// The height that placement saw `pin` at.
    fn placed_height(&self, placement: &Placement, pin: PinId) -> Unit {
        placement.lines[self.ordered.graph().pins()[pin].block] + self.placed_offsets[pin]
    }
}
