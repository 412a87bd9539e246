//! Puts the gates of a framed run on its border, each as near to the child that it leads to as their order allows.

use tierline_graph::Side;
use tierline_stages::{Area, LabelPlacer, LeanSort, NodeScene, Spot, Unit, unit};

use super::children::{Boxes, is_anchored};
use crate::ids::EndpointId;
use crate::run::Run;
use crate::run::terminal::Row;

/// Where each gate lies on `border`, which grows to the right and downward if they need more room.
pub(super) fn place(run: &Run<'_>, boxes: &Boxes, border: &mut Area) -> Vec<(EndpointId, Spot)> {
    let group = run.scope.group;
    let spacing = run.plan.levels.spacing_for(run.graph, group);
    let room =
        run.plan.labels.group_room(&NodeScene::new(run.graph, group, &spacing), &run.plan.endpoints.attachments(group));
    let pitch =
        run.level.clearance.edge_edge.max(run.level.clearance.edge_edge_between_layers).max(unit(spacing.port_port()));
    let targets = targets(run, boxes);
    let mut gates: Vec<(EndpointId, Unit)> = Vec::new();
    for side in Side::ALL {
        let target = |id: EndpointId| targets[run.terminal_of(id)].map(|at| at.along(side));
        let mut on_side: Row = run.gates_of(0).filter(|&id| run.side_of(id) == side).collect();
        on_side.lean_sort_by_key(|&id| target(id).unwrap_or(Unit::MAX));
        let mut row = run.plan.endpoints.fixed_order(run.graph, group, side);
        run.complete_row(&mut row, &on_side);
        // The start of the side stays free for the group's labels.
        let mut reached = border.min.along(side) + unit(room.clear[side as usize]);
        for &id in &row {
            let (before, after) = run.footprint(0, id);
            let along = target(id).unwrap_or(Unit::MIN).max(reached + pitch + before);
            gates.push((id, along));
            reached = along + after;
        }
        let end = if side.is_horizontal() { &mut border.max.x } else { &mut border.max.y };
        if !row.is_empty() {
            *end = (reached + pitch).max(*end);
        }
    }
    let on_border = |(id, along): (EndpointId, Unit)| match run.side_of(id) {
        Side::North => (id, Spot::new(along, border.min.y)),
        Side::East => (id, Spot::new(border.max.x, along)),
        Side::South => (id, Spot::new(along, border.max.y)),
        Side::West => (id, Spot::new(border.min.x, along)),
    };
    gates.into_iter().map(on_border).collect()
}

/// By terminal of the group: where the first of its parts that leads to a child ends.
fn targets(run: &Run<'_>, boxes: &Boxes) -> Vec<Option<Spot>> {
    let mut targets = vec![None; run.terminals_of(0).end];
    for [a, b] in (0..run.parts.len()).map(|index| run.part(index).endpoints) {
        for [gate, other] in [[a, b], [b, a]] {
            if run.member_at(gate) == 0 && run.member_at(other) > 0 {
                let (area, anchor) =
                    (boxes.areas[run.member_at(other)], boxes.terminals[run.terminal_of(other)].anchor);
                let target = if is_anchored(run, other) { area.min + anchor } else { area.center() };
                targets[run.terminal_of(gate)].get_or_insert(target);
            }
        }
    }
    targets
}
