//! Works out how far each pin of a leaf may slide along its side.

use tierline_graph::{PortConstraints, PortId, Side};

use super::Fitting;
use crate::index::SocketId;
use crate::run::wiring::Wiring;
use crate::units::{Area, PIXEL, Unit, unit};
use crate::{Face, Seat};

/// An edge that ends nearer than this to a corner looks as if it missed the node.
pub(in crate::run) const CORNER_MARGIN: Unit = 4 * PIXEL;

/// Arrowheads that stand closer than this overlap.
const ARROW_PITCH: Unit = 6 * PIXEL;

impl Fitting<'_> {
    pub(super) fn seat_pins(&self, wiring: &Wiring, seats: &mut [Seat]) {
        let run = self.run;
        for (side, face) in [(Side::West, Face::West), (Side::East, Face::East)] {
            let row = &self.rows[side as usize];
            let terminal = |index: usize| &wiring.terminals[run.terminal_of(row[index])];
            let offset = |index: usize| terminal(index).anchor.y;
            let pin = |index: usize| terminal(index).pins[face as usize];
            let is_open = !row.is_empty() && self.is_open_side(side);
            let slides = |index: usize| is_open && pin(index).is_some() && self.may_slide(row[index]);
            let reach = |index: usize| {
                let (before, after) = terminal(index).attachment.reach(run.graph);
                (unit(before), unit(after))
            };
            // The least distance to the socket before, or to the corner. No socket is asked to move to keep it.
            let pitch = |index: usize| match index {
                0 => offset(0).min(reach(0).0 + CORNER_MARGIN),
                _ if index == row.len() => (self.size.y - offset(index - 1)).min(reach(index - 1).1 + CORNER_MARGIN),
                _ => (offset(index) - offset(index - 1)).min(reach(index - 1).1 + reach(index).0 + ARROW_PITCH),
            };
            let (mut least, mut previous_slides) = (0, false);
            for index in 0..row.len() {
                let mut seat = Seat::fixed(offset(index));
                if slides(index) {
                    let pitch = pitch(index);
                    // The next loop finds the upper bound.
                    (seat.min, seat.max, seat.pitch) = (least + pitch, Unit::MAX, previous_slides.then_some(pitch));
                }
                (least, previous_slides) = (seat.min, seat.max == Unit::MAX);
                pin(index).into_iter().for_each(|pin| seats[pin] = seat);
            }
            let mut most = self.size.y;
            for index in (0..row.len()).rev() {
                most = match pin(index).map(|pin| &mut seats[pin]).filter(|seat| seat.max == Unit::MAX) {
                    Some(seat) => {
                        seat.max = most - pitch(index + 1);
                        if terminal(index).attachment.port.is_none() {
                            seat.home = (self.size.y / 2).max(seat.min).min(seat.max);
                        }
                        seat.max
                    }
                    None => offset(index),
                };
            }
        }
    }

    /// Whether no label or self-loop stands beside `side`, which a sliding edge could run into.
    fn is_open_side(&self, side: Side) -> bool {
        let options = self.run.graph[self.run.members[self.member]].options();
        let is_beside = |area: &Area| {
            area.max.y > 0
                && area.min.y < self.size.y
                && if side == Side::West { area.min.x < 0 } else { area.max.x > self.size.x }
        };
        let is_aligned = options.port_alignment_at(self.run.flow.side_to_drawing(side)).is_some();
        options.sliding_ports().unwrap_or(!is_aligned) && !self.obstacles.iter().any(is_beside)
    }

    fn may_slide(&self, id: SocketId) -> bool {
        let (run, socket) = (self.run, &self.run.plan.sockets.all[id]);
        let options = run.graph[socket.node].options();
        let port_may_slide = |port: PortId| {
            let limit = PortConstraints::FixedOrder;
            options.port_constraints() <= limit && run.graph[port].labels().is_empty()
        };
        !socket.trimmed && run.interiors.gates[id].is_none() && socket.port.is_none_or(port_may_slide)
    }
}
