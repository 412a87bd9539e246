//! The boxes of the leaves of a layered run, whose pins are on their left and right.

use std::ops::Range;

use tierline_graph::{Align, LabelId, Point, Side, Size};
use tierline_nesting::{Fragment, NodeBoxBuilder, Run};
use tierline_stages::{Area, BlockId, Face, GoesOn, Layered, Order, PinId, Seat, Spot, Unit};

use super::rows;
use crate::normalization::Mapping;
use crate::normalization::terminals::port_wires_near_to_far;
use crate::placement::bare_ends::BareFace;

/// Coordinates are in the flow, from the node's top left corner.
#[derive(Default)]
pub(crate) struct NodeBox {
    pub size: Spot,
    /// How far right of its left side the position lies that the nodes of a layer share.
    pub reference: Unit,
    /// The size in the drawing's orientation, as exact as it was given.
    pub exact: Size,
    /// Around the node and all that belongs to it.
    pub bounds: Area,
    /// The same without the captions.
    pub core: Area,
    /// The labels that lie wholly above the core, and wholly below it. Edges may pass under and over them.
    pub captions: [Option<Area>; 2],
    /// Its entries of [`NodeBoxes::port_wires`].
    pub port_wires: Range<usize>,
    /// By face: how its pins are seated, if all are bare ends.
    pub bare_faces: [Option<BareFace>; 2],
    /// Self-loops and comments.
    pub loops_and_comments: Option<Box<Fragment>>,
}

pub(crate) struct NodeBoxes {
    /// By member.
    pub all: Vec<NodeBox>,
    /// By pin.
    pub seats: Vec<Seat>,
    /// The pins whose lines aim at the middle of their node, with its member.
    pub aimed: Vec<(PinId, usize)>,
    /// For each port on the top or bottom that has edges: its node's block and its terminal, top to bottom.
    pub port_wires: Vec<(BlockId, usize)>,
    /// Labels of nodes and ports, relative to their node in the drawing's orientation.
    pub labels: Vec<(LabelId, Point)>,
}

pub(crate) fn build(
    run: &Run<'_>,
    mapping: &mut Mapping,
    graph: &Layered,
    order: &mut Order,
    goes_on: GoesOn<'_>,
) -> NodeBoxes {
    let mut all = Vec::new();
    all.resize_with(run.members.len(), NodeBox::default);
    let (mut seats, mut port_wires) = (vec![Seat::fixed(0); graph.pins().len()], Vec::new());
    let mut builder = NodeBoxBuilder::new(run, goes_on);
    for member in run.leaves() {
        builder.member = member;
        rows::sort(&mut builder, mapping, order);
        if run.plan.levels.is_group(run.members[member]) || rows::is_hub_with_placed_ports(run, member) {
            rows::make_room_between_gates(&mut builder, mapping, order);
        }
        let (exact, loops_and_comments) = builder.build(&mut mapping.terminals);
        let terminal = |id| &mapping.terminals[run.terminal_of(id)];
        for (side, face) in [(Side::West, Face::West), (Side::East, Face::East)] {
            for (id, seat) in builder.seats(&mapping.terminals, side, |id| terminal(id).is_used()) {
                if let Some(pin) = terminal(id).pins[face as usize] {
                    seats[pin] = seat;
                }
            }
        }
        let first_port_wire = port_wires.len();
        let is_free = [Side::North, Side::South].map(|side| {
            let mut row = port_wires_near_to_far(&builder.rows[side as usize], |id| terminal(id).uses);
            if side == Side::North {
                row.reverse();
            }
            port_wires.extend(row.iter().map(|&id| (mapping.blocks[member], run.terminal_of(id))));
            row.is_empty() && loops_and_comments.is_none()
        });
        let ((core, captions), port_wires) = (split_off_captions(&builder, is_free), first_port_wire..port_wires.len());
        let reference = match (run.graph[run.members[member]].options().alignment(), run.flow.is_mirrored()) {
            (Some(Align::Start), false) | (Some(Align::End), true) => 0,
            (Some(Align::Start), true) | (Some(Align::End), false) => builder.size.x,
            _ => builder.size.x / 2,
        };
        all[member] = NodeBox {
            reference,
            size: builder.size,
            exact,
            bounds: builder.bounds,
            core,
            captions,
            port_wires,
            bare_faces: [None; 2],
            loops_and_comments,
        };
    }
    NodeBoxes { all, seats, aimed: Vec::new(), port_wires, labels: builder.labels }
}

/// Splits a node's box into its core and the labels above and below it. Labels are split off only at a side that
/// `is_free` of lines.
fn split_off_captions(builder: &NodeBoxBuilder<'_>, is_free: [bool; 2]) -> (Area, [Option<Area>; 2]) {
    let end_of = |area: &Area| {
        [area.max.y < builder.body.min.y, area.min.y > builder.body.max.y]
            .into_iter()
            .zip(is_free)
            .position(|both| both == (true, true))
    };
    let (mut core, mut captions) = (builder.body, [None::<Area>; 2]);
    for area in &builder.obstacles {
        match end_of(area) {
            Some(end) => captions[end] = Some(captions[end].map_or(*area, |caption| caption.union(*area))),
            None => core = core.union(*area),
        }
    }
    let is_apart = |caption: &Area| caption.max.y < core.min.y || caption.min.y > core.max.y;
    if captions.iter().flatten().all(is_apart) { (core, captions) } else { (builder.bounds, [None; 2]) }
}
