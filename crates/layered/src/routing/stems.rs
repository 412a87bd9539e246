//! Joins the vertical segment of a net, its *trunk*, directly to a gate on the top or bottom of a closed group.

use std::collections::BTreeSet;

use tierline_graph::{PortConstraints, Side};
use tierline_nesting::{Run, Turn};
use tierline_stages::{Ordered, Placement};

use crate::normalization::Mapping;

/// Lets the trunk of a link run right up to a free gate on the top or bottom of the scope, which saves two bends.
pub(crate) fn join_trunks(run: &Run<'_>, mapping: &mut Mapping, ordered: &mut Ordered, placement: &mut Placement) {
    if !run.scope.framed || run.graph[run.scope.group].options().port_constraints() >= PortConstraints::FixedOrder {
        return;
    }
    let cluster = ordered.graph().clusters()[mapping.clusters[0]];
    // A trunk can run on to only one gate at its top and one at its bottom. Further gates of its net keep their own
    // vertical lines.
    let mut taken = BTreeSet::new();
    for (index, position) in (0..run.parts.len()).flat_map(|index| [(index, 0), (index, 1)]) {
        let (part, (terminal, face)) = (run.part(index), mapping.ends[index][position]);
        let (end, terminal) = (position ^ usize::from(part.reversed), &mut mapping.terminals[terminal]);
        let (Some(gate), Some(pin)) = (terminal.block, terminal.pins[face as usize]) else { continue };
        let is_stem = terminal.side.is_horizontal()
            && run.plan.endpoints.is_inner(part, end)
            && !run.plan.endpoints.is_inner(part, 1 - end);
        let is_slim = || {
            let (before, after) = run.footprint(0, part.endpoints[end]);
            before + after < run.level.clearance.edge_edge_between_layers
        };
        let is_alone = terminal.uses.iter().sum::<u32>() == 1;
        if is_stem && is_alone && is_slim() && taken.insert((ordered.graph().net_of(pin), terminal.side)) {
            let (chain, border) =
                (&mapping.chains[index], if terminal.side == Side::North { cluster.top } else { cluster.bottom });
            placement.offsets[pin] = placement.lines[border] - placement.lines[gate];
            ordered.fix_seat(pin, placement.offsets[pin]);
            terminal.turn = Turn::Trunk(chain[position * (chain.len() - 1)]);
        }
    }
}
