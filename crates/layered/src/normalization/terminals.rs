//! The faces on which parts meet the endpoints of a layered run.

use tierline_graph::Side;
use tierline_nesting::{EndpointId, Part, Run};
use tierline_nesting::{Row, Terminal};
use tierline_stages::Face;

use crate::layering::Layers;

/// The terminals of `run`, and for each part the terminal and face of its earlier and its later end.
pub(crate) fn collect(run: &Run<'_>, layers: &Layers) -> (Vec<Terminal>, Vec<[(usize, Face); 2]>) {
    let mut terminals = run.terminals();
    let ends = (0..run.parts.len()).map(|index| {
        let part = run.part(index);
        if !run.is_straight(index) {
            turn_back_within_layer(run, layers, part, &mut terminals);
        }
        [0, 1].map(|position| {
            let end = position ^ usize::from(part.reversed);
            let terminal = run.terminal_of(part.endpoints[end]);
            let face = match (terminals[terminal].side, run.plan.endpoints.is_inner(part, end)) {
                (Side::West, false) | (Side::East, true) => Face::West,
                (Side::East, false) | (Side::West, true) => Face::East,
                // Between two nodes of a stack, the edge leaves toward the face that its other end is on.
                _ if is_in_stack(run, part) => match terminals[run.terminal_of(part.endpoints[1 - end])].side {
                    Side::West => Face::West,
                    _ => Face::East,
                },
                (Side::North | Side::South, _) => Face::BOTH[1 - position],
            };
            let has_link = !run.is_straight(index) && run.fold(index).is_none_or(|fold| fold.end != end);
            terminals[terminal].uses[face as usize] += u32::from(has_link);
            (terminal, face)
        })
    });
    let ends = ends.collect();
    (terminals, ends)
}

/// Whether `part` joins two nodes of one layer that are in stacks.
fn is_in_stack(run: &Run<'_>, part: &Part) -> bool {
    let [a, b] = part.endpoints.map(|id| run.plan.endpoints.all[id].node);
    run.plan.rules.class[a.index()] == run.plan.rules.class[b.index()]
        && [a, b].iter().all(|&node| run.plan.stacks.joints(node).iter().any(Option::is_some))
}

/// Between two nodes of one layer, a bare end moves to the side of the other end, so that no wire is needed.
fn turn_back_within_layer(run: &Run<'_>, layers: &Layers, part: &Part, terminals: &mut [Terminal]) {
    let endpoints = part.endpoints.map(|id| &run.plan.endpoints.all[id]);
    let members = endpoints.map(|endpoint| run.member_of(endpoint.node));
    if layers.of_member[members[0]] != layers.of_member[members[1]]
        || members.iter().any(|&member| run.is_bordered(member))
        || run.labels_of(part).contains(&true)
    {
        return;
    }
    let is_free = |&end: &usize| endpoints[end].port.is_none() && endpoints[end].outer == 1 && !endpoints[end].inner;
    let Some(free) = [1, 0].into_iter().find(is_free) else { return };
    let other = terminals[run.terminal_of(part.endpoints[1 - free])];
    if !other.side.is_horizontal() {
        let terminal = &mut terminals[run.terminal_of(part.endpoints[free])];
        (terminal.side, terminal.attachment.side) = (other.side, other.attachment.side);
    }
}

/// Sorts the free endpoints of a node's top or bottom by the faces they use: west, both or neither, east.
pub(crate) fn port_wire_class([west, east]: [u32; 2]) -> i8 {
    i8::from(east > 0) - i8::from(west > 0)
}

/// Sorts the used endpoints of a node's top or bottom, given left to right with the faces they use, into the order of
/// their port wires from near to far. Port wires that lead the same way then do not cross.
pub(crate) fn port_wires_near_to_far(row: &[EndpointId], uses: impl Fn(EndpointId) -> [u32; 2]) -> Row {
    let leads_west = |id: &EndpointId| uses(*id)[0] > 0;
    let only_east = |id: &EndpointId| uses(*id)[0] == 0 && uses(*id)[1] > 0;
    let (left, right) = row.split_at(row.iter().rposition(leads_west).map_or(0, |last| last + 1));
    let clear = right.iter().rev().copied().filter(only_east);
    clear.chain(left.iter().copied().filter(leads_west)).chain(left.iter().rev().copied().filter(only_east)).collect()
}
