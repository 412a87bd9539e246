//! The cells of a layered run, whose pins are on their left and right.

mod lanes;
mod rows;

use std::ops::Range;

pub(super) use lanes::lay_lanes;
use tierline_graph::{LabelId, Point, Side, Size};

use super::Run;
use super::terminals::lanes_near_to_far;
use super::wiring::Wiring;
use crate::run::cell::Fitting;
use crate::sheet::Sheet;
use crate::units::{Area, Spot};
use crate::{BlockId, Face, Layered, Order, PinId, Seat};

/// Coordinates are in the flow, from the node's top left corner.
#[derive(Default)]
pub(super) struct Cell {
    pub size: Spot,
    /// The size in the drawing's orientation, as exact as it was given.
    pub exact: Size,
    /// Around the node and all that belongs to it.
    pub bounds: Area,
    /// The same without the captions.
    pub core: Area,
    /// The labels that lie wholly above the core, and wholly below it. Edges may pass under and over them.
    pub captions: [Option<Area>; 2],
    /// Its entries of [`Cells::lanes`].
    pub lanes: Range<usize>,
    /// Self-loops and comments.
    pub trimmings: Option<Box<Sheet>>,
}

pub(super) struct Cells {
    /// By member.
    pub all: Vec<Cell>,
    /// By pin.
    pub seats: Vec<Seat>,
    /// The pins whose lines aim at the middle of their node, with its member.
    pub aimed: Vec<(PinId, usize)>,
    /// For each port on the top or bottom that has edges: its node's block and its terminal, top to bottom.
    pub lanes: Vec<(BlockId, usize)>,
    /// Labels of nodes and ports, relative to their node in the drawing's orientation.
    pub labels: Vec<(LabelId, Point)>,
}

pub(super) fn dress(run: &Run<'_>, wiring: &mut Wiring, graph: &Layered, order: &mut Order) -> Cells {
    let mut all = Vec::new();
    all.resize_with(run.members.len(), Cell::default);
    let (mut seats, mut lanes) = (vec![Seat::fixed(0); graph.pins().len()], Vec::new());
    let mut fitting = Fitting::new(run);
    for member in run.leaves() {
        fitting.member = member;
        fitting.sort_rows(wiring, order);
        if run.plan.levels.is_group(run.members[member]) {
            fitting.make_room_between_gates(wiring, order);
        }
        let (exact, trimmings) = fitting.dress(&mut wiring.terminals);
        let terminal = |id| &wiring.terminals[run.terminal_of(id)];
        for (side, face) in [(Side::West, Face::West), (Side::East, Face::East)] {
            for (id, seat) in fitting.seats(&wiring.terminals, side, |id| terminal(id).is_used()) {
                terminal(id).pins[face as usize].into_iter().for_each(|pin| seats[pin] = seat);
            }
        }
        let first_lane = lanes.len();
        let is_free = [Side::North, Side::South].map(|side| {
            let mut row = lanes_near_to_far(&fitting.rows[side as usize], |id| terminal(id).uses);
            if side == Side::North {
                row.reverse();
            }
            lanes.extend(row.iter().map(|&id| (wiring.blocks[member], run.terminal_of(id))));
            row.is_empty() && trimmings.is_none()
        });
        let ((core, captions), lanes) = (fitting.split_off_captions(is_free), first_lane..lanes.len());
        all[member] = Cell { size: fitting.size, exact, bounds: fitting.bounds, core, captions, lanes, trimmings };
    }
    Cells { all, seats, aimed: Vec::new(), lanes, labels: fitting.labels }
}

impl Fitting<'_> {
    /// The core and the captions. Only a side that `is_free` of lines has a caption.
    fn split_off_captions(&self, is_free: [bool; 2]) -> (Area, [Option<Area>; 2]) {
        let end_of = |area: &Area| {
            [area.max.y < self.body.min.y, area.min.y > self.body.max.y]
                .into_iter()
                .zip(is_free)
                .position(|both| both == (true, true))
        };
        let (mut core, mut captions) = (self.body, [None::<Area>; 2]);
        for area in &self.obstacles {
            match end_of(area) {
                Some(end) => captions[end] = Some(captions[end].map_or(*area, |caption| caption.union(*area))),
                None => core = core.union(*area),
            }
        }
        let is_apart = |caption: &Area| caption.max.y < core.min.y || caption.min.y > core.max.y;
        if captions.iter().flatten().all(is_apart) { (core, captions) } else { (self.bounds, [None; 2]) }
    }
}
