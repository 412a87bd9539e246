//! Dresses each leaf once the order of its pins is known: its size, its ports and labels, its self-loops and
//! comments. The result is a *cell*, which the later phases treat as one box with pins on its left and right.

mod comments;
mod lanes;
mod loops;
mod rows;
mod seats;

use std::ops::Range;

pub(super) use lanes::lay_lanes;
pub(super) use seats::CORNER_MARGIN;
use tierline_graph::{LabelId, Owner, Point, Side, Size};

use super::Run;
use super::terminals::{Row, lanes_near_to_far};
use super::wiring::Wiring;
use crate::plan::given_along;
use crate::sheet::Sheet;
use crate::units::{Area, Spot};
use crate::{Attachment, BlockId, Layered, NodeScene, Order, Seat};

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
    /// For each port on the top or bottom that has edges: its node's block and its terminal, top to bottom.
    pub lanes: Vec<(BlockId, usize)>,
    /// Labels of nodes and ports, relative to their node in the drawing's orientation.
    pub labels: Vec<(LabelId, Point)>,
}

/// One node while it is dressed.
struct Fitting<'a> {
    run: &'a Run<'a>,
    member: usize,
    size: Spot,
    /// By side of the flow, from its top or left.
    rows: [Row; 4],
    /// What stands out from the node, apart from its ports.
    obstacles: Vec<Area>,
    /// Around the node and its ports.
    body: Area,
    bounds: Area,
}

pub(super) fn dress(run: &Run<'_>, wiring: &mut Wiring, graph: &Layered, order: &mut Order) -> Cells {
    let mut all = Vec::new();
    all.resize_with(run.members.len(), Cell::default);
    let mut cells =
        Cells { all, seats: vec![Seat::fixed(0); graph.pins().len()], lanes: Vec::new(), labels: Vec::new() };
    let (size, rows, obstacles, body, bounds) = Default::default();
    let mut fitting = Fitting { run, member: 0, size, rows, obstacles, body, bounds };
    let mut attachments = Vec::new();
    for member in run.leaves() {
        fitting.member = member;
        fitting.sort_rows(wiring, order);
        if run.plan.levels.is_group(run.members[member]) {
            fitting.make_room_between_gates(wiring, order);
        }
        let exact = fitting.fit(wiring, &mut attachments, &mut cells.labels);
        let trimmings = (!run.plan.sockets.trimmings(run.members[member]).is_empty()).then(|| {
            let mut sheet = Box::default();
            fitting.draw_loops(wiring, &mut sheet);
            fitting.place_comments(wiring, &mut sheet, &mut cells.labels);
            sheet
        });
        fitting.seat_pins(wiring, &mut cells.seats);
        let first_lane = cells.lanes.len();
        for side in [Side::North, Side::South].into_iter().filter(|&side| !fitting.rows[side as usize].is_empty()) {
            let mut lanes =
                lanes_near_to_far(&fitting.rows[side as usize], |id| wiring.terminals[run.terminal_of(id)].uses);
            if side == Side::North {
                lanes.reverse();
            }
            cells.lanes.extend(lanes.into_iter().map(|id| (wiring.blocks[member], run.terminal_of(id))));
        }
        let has_lanes = |side: Side| cells.lanes[first_lane..].iter().any(|lane| wiring.terminals[lane.1].side == side);
        let (core, captions) =
            fitting.split_off_captions([Side::North, Side::South].map(|side| trimmings.is_none() && !has_lanes(side)));
        cells.all[member] = Cell {
            size: fitting.size,
            exact,
            bounds: fitting.bounds,
            core,
            captions,
            lanes: first_lane..cells.lanes.len(),
            trimmings,
        };
    }
    cells
}

impl Fitting<'_> {
    /// Has the label phase size the node, spread its sockets and place its labels. Returns the size.
    fn fit(
        &mut self,
        wiring: &mut Wiring,
        attachments: &mut Vec<Attachment>,
        labels: &mut Vec<(LabelId, Point)>,
    ) -> Size {
        let (run, node) = (self.run, self.run.members[self.member]);
        let spacing = run.plan.levels.spacing_for(run.graph, node);
        let (mut scene, placer) = (NodeScene::new(run.graph, node, &spacing), run.strategies.label_placer());
        let mut sockets = Row::new();
        for side in Side::ALL.map(|side| run.flow.side_to_flow(side)) {
            let start = sockets.len();
            sockets.extend_from_slice(&self.rows[side as usize]);
            if side.is_horizontal() && run.flow.is_mirrored() {
                sockets[start..].reverse();
            }
        }
        attachments.clear();
        attachments.extend(sockets.iter().map(|&id| wiring.terminals[run.terminal_of(id)].attachment));
        let exact = if run.plan.levels.is_group(node) {
            scene.content = Some(run.interiors.contents[run.plan.levels.index(node)]);
            run.interiors.sizes[run.plan.levels.index(node)]
        } else {
            placer.node_size(&scene, attachments)
        };
        for (attachment, &id) in attachments.iter_mut().zip(&sockets) {
            attachment.along =
                run.interiors.gates[id].or_else(|| given_along(run.graph, attachment.port?, attachment.side, exact));
        }
        placer.spread(&scene, exact, attachments);

        self.size = run.flow.size(Spot::of_size(exact));
        self.bounds = Area::at(Spot::default(), self.size);
        for (attachment, &id) in attachments.iter().zip(&sockets) {
            let terminal = &mut wiring.terminals[run.terminal_of(id)];
            terminal.attachment = *attachment;
            terminal.anchor = run.flow.to_flow(Spot::of_point(attachment.anchor(run.graph, exact)), self.size.x);
            if attachment.port.is_some() {
                let rect = attachment.rect(run.graph, exact);
                self.bounds = self
                    .bounds
                    .union(self.area_of(rect.origin(), rect.size()))
                    .union(Area::at(terminal.anchor, Spot::default()));
            }
        }
        self.obstacles.clear();
        self.body = self.bounds;
        let first_label = labels.len();
        placer.place(&scene, exact, attachments, labels);
        for &(label, at) in &labels[first_label..] {
            let (area, own) = (self.area_of(at, run.graph[label].size()), Area::at(Spot::default(), self.size));
            let is_port_label = matches!(run.graph[label].owner(), Owner::Port(_));
            if own.union(area) != own || is_port_label {
                self.occupy(area);
            }
        }
        exact
    }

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

    fn area_of(&self, origin: Point, size: Size) -> Area {
        self.run.flow.area_to_flow(Area::at(Spot::of_point(origin), Spot::of_size(size)), self.size.x)
    }

    fn occupy(&mut self, area: Area) {
        self.obstacles.push(area);
        self.bounds = self.bounds.union(area);
    }
}
