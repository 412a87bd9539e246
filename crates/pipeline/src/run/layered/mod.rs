//! The steps of a layered run.

mod aims;
mod anchors;
mod attempts;
mod bodies;
mod borders;
mod bundles;
mod cells;
mod corners;
mod detours;
mod initial_order;
mod layers;
mod paths;
mod rungs;
mod stacking;
mod staggering;
mod stems;
mod tags;
mod terminals;
mod tracing;
mod wiring;

use attempts::Attempt;
pub use layers::MAX_LAYER_STEPS;
use tierline_graph::{EdgeRouting, PortConstraints, Side};

use super::{Outcome, Run, begin};
use crate::error::blame;
use crate::index::SocketId;
use crate::{Error, Observer, Phase};

impl Run<'_> {
    pub(crate) fn lay_out_in_layers(&self, observer: &dyn Observer) -> Result<Outcome, Error> {
        let options = &self.level.options;
        let Attempt { layers, mut wiring, graph: layered, order } = attempts::best(self, observer)?;
        let (layered, order) = detours::insert(layered, order, &mut wiring, layers.is_global);
        let (layered, mut order) = rungs::extract(self, &mut wiring, layered, order);

        begin(observer, Phase::Placement)?;
        let mut cells = cells::dress(self, &mut wiring, &layered, &mut order);
        rungs::align(self, &mut wiring, &cells);
        aims::center_pins(self, &wiring, &layered, &order, &mut cells);
        let (layered, order) = cells::lay_lanes(layered, order, &mut wiring, &mut cells);
        let tags = tags::attach(self, &wiring, &layered, &order, &cells);
        let (mut ordered, clearances) = stacking::stack(self, &wiring, layered, order, &mut cells, &tags);
        let mut placement = self.strategies.placer(options).place(&ordered);
        blame(Phase::Placement, ordered.check(&placement))?;
        stacking::tighten_borders(&ordered, &mut placement);
        if options.edge_routing() == EdgeRouting::Orthogonal {
            stems::merge(self, &mut wiring, &mut ordered, &mut placement);
            corners::cut(self, &mut wiring, &cells, &mut ordered, &mut placement, &clearances);
        }

        begin(observer, Phase::Routing)?;
        let (placed, ends) = bodies::raise(self, &wiring, &cells, &tags, (&ordered, &placement), &clearances, &layers);
        let routing = self.strategies.router(options).route(&placed);
        blame(Phase::Routing, placed.check(&routing))?;
        Ok(tracing::trace(self, wiring, cells, &tags, &placed, &ends, &routing))
    }

    fn side_of(&self, id: SocketId) -> Side {
        self.flow.side_to_flow(self.plan.sockets.all[id].side)
    }

    /// Pairs of gates on a side of a bordered member, of which the first must come earlier in the flow.
    fn gate_order(&self, member: usize, side: Side) -> Vec<[SocketId; 2]> {
        self.plan.sockets.gate_order(self.graph, self.flow, self.members[member], self.flow.side_to_drawing(side))
    }

    /// The sockets of a bordered member that the run positions. A closed group's bare ends are fitted in afterwards.
    fn gates_of(&self, member: usize) -> impl Iterator<Item = SocketId> + Clone {
        self.plan.sockets.of(self.members[member]).iter().copied().filter(move |&id| {
            let socket = &self.plan.sockets.all[id];
            member > 0 || socket.inner || socket.port.is_some()
        })
    }

    /// Whether a gate only keeps room at the end of its side, for a free port of a closed group that no inner edge
    /// meets. The run around the group merges such ports in among the others.
    fn is_placeholder(&self, id: SocketId) -> bool {
        let socket = &self.plan.sockets.all[id];
        socket.node == self.scope.group
            && !socket.inner
            && !socket.trimmed
            && !self.side_of(id).is_horizontal()
            && self.graph[socket.node].options().port_constraints() < PortConstraints::FixedOrder
    }
}
