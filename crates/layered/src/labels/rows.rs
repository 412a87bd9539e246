//! Orders the endpoints along each side of a leaf, from the order of its pins.

use std::collections::VecDeque;

use tierline_graph::Side;
use tierline_nesting::{EndpointId, NodeBoxBuilder, Row, given_along, merge_rows};
use tierline_stages::{Face, LeanSort, Order, PIXEL, Unit, unit};

use crate::normalization::Mapping;
use crate::normalization::terminals::port_wire_class;

/// Endpoints that are squeezed in between gates can still be told apart at this distance.
const LEAST_GAP: Unit = 5 * PIXEL;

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

/// How many of a `row` of ports at given positions lie in the upper half of their side, if no link meets any.
/// Bare ends go after those, and so stay near the middle.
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

/// Moves the free endpoints of a closed group further down its side where the gates around them are too close.
pub(crate) fn make_room_between_gates(builder: &mut NodeBoxBuilder<'_>, mapping: &Mapping, order: &mut Order) {
    let run = builder.run;
    let terminal = |id: EndpointId| &mapping.terminals[run.terminal_of(id)];
    for (side, face) in [(Side::West, Face::West), (Side::East, Face::East)] {
        let (mut row, mut waiting, mut reached) = (Row::new(), VecDeque::new(), 0);
        for &id in &builder.rows[side as usize] {
            let Some(along) = run.interiors.gates[id].map(unit) else {
                waiting.push_back(id);
                continue;
            };
            let (before, after) = run.footprint(builder.member, id);
            while let Some(&free) = waiting.front() {
                let (above, below) = run.footprint(builder.member, free);
                reached += LEAST_GAP + above + below;
                if reached + LEAST_GAP > along - before {
                    break;
                }
                row.extend(waiting.pop_front());
            }
            row.push(id);
            reached = along + after;
        }
        row.extend(waiting);
        let pins = &mut order.sides[face.of(mapping.blocks[builder.member])];
        let slots = pins.iter_mut().filter(|pin| terminal(mapping.endpoints[**pin]).side == side);
        for (slot, pin) in slots.zip(row.iter().filter_map(|&id| terminal(id).pins[face as usize])) {
            *slot = pin;
        }
        builder.rows[side as usize] = row;
    }
}
