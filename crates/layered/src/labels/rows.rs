//! Orders the endpoints along each side of a leaf, from the order of its pins.

use std::collections::VecDeque;

use tierline_graph::{PortConstraints, Side};
use tierline_nesting::{EndpointId, NodeBoxBuilder, Row, Run, given_along, merge_rows};
use tierline_stages::{Face, LeanSort, Order, PIXEL, Unit, unit};

use crate::normalization::Mapping;
use crate::normalization::terminals::port_wire_class;

/// Endpoints that are squeezed in between gates can still be told apart at this distance.
const LEAST_GAP: Unit = 5 * PIXEL;

/// At a leaf they keep their order, which saves crossings, until they would run on top of each other.
const LEAST_GAP_AT_LEAF: Unit = PIXEL;

pub(crate) fn sort(builder: &mut NodeBoxBuilder<'_>, mapping: &Mapping, order: &Order) {
    let run = builder.run;
    let terminal = |id: EndpointId| &mapping.terminals[run.terminal_of(id)];
    let mut all: [Row; 4] = Default::default();
    for &id in run.plan.endpoints.of(run.members[builder.member]) {
        all[terminal(id).side as usize].push(id);
    }
    for side in Side::ALL {
        let all = &mut all[side as usize];
        if all.len() < 2 {
            builder.rows[side as usize].clone_from(all);
            continue;
        }
        let pinned = |face: Face| {
            let endpoints =
                order.sides[face.of(mapping.blocks[builder.member])].iter().map(|&pin| mapping.endpoints[pin]);
            endpoints.filter(move |&id| terminal(id).side == side)
        };
        let mut row = run.fixed_row(builder.member, side);
        let is_two_way = |&id: &EndpointId| side.is_horizontal() && !terminal(id).uses.contains(&0);
        if row.len() == all.len() || (side.is_horizontal() && !row.is_empty()) || all.iter().any(is_two_way) {
            all.lean_sort_by_key(|&id| port_wire_class(terminal(id).uses));
            run.complete_row(&mut row, all);
            builder.rows[side as usize] = row;
            continue;
        }
        let mut idle = row.clone();
        run.complete_row(&mut idle, all);
        let mut idle: Row = idle[row.len()..].iter().copied().filter(|&id| !terminal(id).is_used()).collect();
        idle.lean_sort_by_key(|&id| run.plan.endpoints.all[id].loop_order);
        // Port wires that lead left start at the left end, nearest first; those that lead right mirror them.
        builder.rows[side as usize] = match side {
            Side::North => pinned(Face::West).rev().chain(idle).chain(pinned(Face::East)).collect(),
            Side::South => pinned(Face::West).chain(idle).chain(pinned(Face::East).rev()).collect(),
            Side::West | Side::East => {
                let face = if side == Side::West { Face::West } else { Face::East };
                let (front, back) = idle.split_at(idle.partition_point(|&id| !run.plan.endpoints.all[id].loop_order.0));
                let (upper, rest) = row.split_at(idle_in_upper_half(builder, &row, |id| terminal(id).is_used()));
                let used = merge_rows(rest, pinned(face), |id| terminal(id).is_used());
                front.iter().chain(upper).copied().chain(used).chain(back.iter().copied()).collect()
            }
        };
    }
}

/// If no edge meets the ports in `row`, which have given positions: how many of them lie in the upper half of their
/// side. Bare ends are ordered after those, and so stay near the middle.
fn idle_in_upper_half(builder: &NodeBoxBuilder<'_>, row: &[EndpointId], is_used: impl Fn(EndpointId) -> bool) -> usize {
    let (run, size) = (builder.run, builder.run.graph[builder.run.members[builder.member]].size());
    let is_upper = |id: &&EndpointId| {
        let endpoint = &run.plan.endpoints.all[**id];
        let along = endpoint.port.and_then(|port| given_along(run.graph, port, endpoint.side, size));
        along.is_some_and(|along| 2.0 * along < if endpoint.side.is_horizontal() { size.width } else { size.height })
    };
    let is_leaf = !run.plan.levels.is_group(run.members[builder.member]);
    if is_leaf && !row.iter().any(|&id| is_used(id)) { row.iter().take_while(is_upper).count() } else { 0 }
}

/// Whether a leaf has ports at given positions, and so many bare ends that those may not all fit on one side of a port.
pub(crate) fn is_hub_with_placed_ports(run: &Run<'_>, member: usize) -> bool {
    const MANY_ENDS: usize = 12;
    let node = &run.graph[run.members[member]];
    node.options().port_constraints() >= PortConstraints::FixedRatio
        && !node.ports().is_empty()
        && run.plan.endpoints.of(run.members[member]).len() >= node.ports().len() + MANY_ENDS
}

/// Moves the free endpoints of a closed group along its side where the gates around them are too close: further down,
/// and back up if the end of the side has no room either. Likewise those of a leaf whose ports have given positions.
pub(crate) fn make_room_between_gates(builder: &mut NodeBoxBuilder<'_>, mapping: &Mapping, order: &mut Order) {
    let (run, member) = (builder.run, builder.member);
    let terminal = |id: EndpointId| &mapping.terminals[run.terminal_of(id)];
    let (node, is_group) = (run.members[member], run.plan.levels.is_group(run.members[member]));
    let (size, gap) = if is_group {
        (run.interiors.sizes[run.plan.levels.index(node)], LEAST_GAP)
    } else {
        (run.graph[node].size(), LEAST_GAP_AT_LEAF)
    };
    let given = |id: EndpointId| {
        let endpoint = &run.plan.endpoints.all[id];
        if is_group { run.interiors.gates[id] } else { given_along(run.graph, endpoint.port?, endpoint.side, size) }
    };
    let length = unit(if run.level.flow.is_vertical() { size.width } else { size.height });
    let downward = |id: EndpointId| (given(id).map(unit), run.footprint(member, id));
    let upward = |id: EndpointId| {
        let (along, (before, after)) = downward(id);
        (along.map(|along| length - along), (after, before))
    };
    for (side, face) in [(Side::West, Face::West), (Side::East, Face::East)] {
        let (mut row, fits) = pass_narrow_gaps(builder.rows[side as usize].iter().copied(), length, gap, downward);
        if !fits && let (reversed, true) = pass_narrow_gaps(row.iter().rev().copied(), length, gap, upward) {
            row = reversed.into_iter().rev().collect();
        }
        let pins = &mut order.sides[face.of(mapping.blocks[builder.member])];
        let slots = pins.iter_mut().filter(|pin| terminal(mapping.endpoints[**pin]).side == side);
        for (slot, pin) in slots.zip(row.iter().filter_map(|&id| terminal(id).pins[face as usize])) {
            *slot = pin;
        }
        builder.rows[side as usize] = row;
    }
}

/// Reorders `row` so that a free endpoint that has no room before a gate comes after it. Also returns whether those
/// after the last gate have room before `length`. `seat` gives an endpoint's position if it is a gate, and the room
/// that it takes before and after its line.
fn pass_narrow_gaps(
    row: impl Iterator<Item = EndpointId>,
    length: Unit,
    gap: Unit,
    seat: impl Fn(EndpointId) -> (Option<Unit>, (Unit, Unit)),
) -> (Row, bool) {
    let (mut result, mut waiting, mut reached) = (Row::new(), VecDeque::new(), 0);
    let need = |free: EndpointId| {
        let (_, (before, after)) = seat(free);
        gap + before + after
    };
    for id in row {
        let (Some(along), (before, after)) = seat(id) else {
            waiting.push_back(id);
            continue;
        };
        while let Some(&free) = waiting.front() {
            reached += need(free);
            if reached + gap > along - before {
                break;
            }
            result.extend(waiting.pop_front());
        }
        result.push(id);
        reached = along + after;
    }
    let fits = waiting.is_empty() || reached + waiting.iter().map(|&free| need(free)).sum::<Unit>() <= length;
    result.extend(waiting);
    (result, fits)
}
