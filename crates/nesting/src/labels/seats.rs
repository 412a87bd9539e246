//! Works out how far each pin of a leaf may slide along its side.

use smallvec::SmallVec;
use tierline_graph::{PortConstraints, PortId, Side};
use tierline_stages::{Area, PIXEL, Seat, Spot, Unit, unit};

use crate::ids::EndpointId;
use crate::labels::node_box::NodeBoxBuilder;
use crate::routing::self_loops::decompose;
use crate::run::Run;
use crate::run::terminal::Terminal;

/// An edge that ends nearer than this to a corner looks as if it missed the node.
const CORNER_MARGIN: Unit = 4 * PIXEL;

/// Arrowheads that stand closer than this overlap.
const ARROW_PITCH: Unit = 6 * PIXEL;

impl Run<'_> {
    /// How far a sliding endpoint stays from the start and from the end of a `side` of `member`, in the flow.
    pub fn corner_margins(&self, member: usize, side: Side) -> [Unit; 2] {
        let surrounding = self.plan.levels.spacing_for(self.graph, self.members[member]).ports_surrounding();
        let ends = if side.is_horizontal() { [Side::West, Side::East] } else { [Side::North, Side::South] };
        ends.map(|end| unit(surrounding.at(self.flow.side_to_drawing(end))).max(CORNER_MARGIN))
    }
}

impl NodeBoxBuilder<'_> {
    /// The seat of each endpoint on `side`. Only one that `has_edges` may slide.
    pub fn seats(
        &self,
        terminals: &[Terminal],
        side: Side,
        has_edges: impl Fn(EndpointId) -> bool,
    ) -> SmallVec<[(EndpointId, Seat); 4]> {
        let (run, row) = (self.run, &self.rows[side as usize]);
        let along = |spot: Spot| spot.along(side);
        let terminal = |index: usize| &terminals[run.terminal_of(row[index])];
        let (offset, length) = (|index: usize| along(terminal(index).anchor), along(self.size));
        let is_open = !row.is_empty() && self.is_open_side(side);
        let slides = |index: usize| is_open && has_edges(row[index]) && self.may_slide(row[index]);
        let reach = |index: usize| {
            let (before, after) = terminal(index).attachment.reach(run.graph);
            (unit(before), unit(after))
        };
        let margins = if is_open { run.corner_margins(self.member, side) } else { [0; 2] };
        // The least distance to the endpoint before, or to the corner. It is never more than the present distance, so
        // no endpoint has to move.
        let pitch = |index: usize| match index {
            0 => offset(0).min(reach(0).0 + margins[0]),
            _ if index == row.len() => (length - offset(index - 1)).min(reach(index - 1).1 + margins[1]),
            _ => (offset(index) - offset(index - 1)).min(reach(index - 1).1 + reach(index).0 + ARROW_PITCH),
        };
        let mut seats: SmallVec<[(EndpointId, Seat); 4]> =
            (0..row.len()).map(|index| (row[index], Seat::fixed(offset(index)))).collect();
        for index in (0..row.len()).filter(|&index| slides(index)) {
            let (before, pitch) = (index.checked_sub(1), pitch(index));
            seats[index].1.min = before.map_or(0, |before| seats[before].1.min) + pitch;
            seats[index].1.pitch = before.is_some_and(slides).then_some(pitch);
        }
        for index in (0..row.len()).rev().filter(|&index| slides(index)) {
            let max = seats.get(index + 1).map_or(length, |next| next.1.max) - pitch(index + 1);
            let seat = &mut seats[index].1;
            seat.max = max;
            if terminal(index).attachment.port.is_none() {
                seat.home = (length / 2).max(seat.min).min(max);
            }
        }
        seats
    }

    /// Whether no label or self-loop stands beside `side`, which a sliding edge could run into.
    fn is_open_side(&self, side: Side) -> bool {
        let options = self.run.graph[self.run.members[self.member]].options();
        let node = decompose(side, Area::at(Spot::default(), self.size));
        let is_beside = |area: Area| area.max.x > node.min.x && area.min.x < node.max.x && area.max.y > node.max.y;
        let is_aligned = options.port_alignment_at(self.run.flow.side_to_drawing(side)).is_some();
        options.sliding_ports().unwrap_or(!is_aligned)
            && !self.obstacles.iter().any(|&area| is_beside(decompose(side, area)))
    }

    fn may_slide(&self, id: EndpointId) -> bool {
        let (run, endpoint) = (self.run, &self.run.plan.endpoints.all[id]);
        let options = run.graph[endpoint.node].options();
        let port_may_slide = |port: PortId| {
            options.port_constraints() <= PortConstraints::FixedOrder && run.graph[port].labels().is_empty()
        };
        !endpoint.has_loop_or_comment && run.interiors.gates[id].is_none() && endpoint.port.is_none_or(port_may_slide)
    }
}
