//! Puts the gates of a framed run on its border, each as near to the child that it leads to as their order allows.

use tierline_graph::{EdgeRouting, Point, Side};
use tierline_stages::{Area, LabelPlacer, LeanSort, NodeScene, PIXEL, Spot, Unit, unit};

use super::boxes::{Boxes, is_anchored, outward};
use crate::ids::EndpointId;
use crate::plan::given_along;
use crate::run::Run;
use crate::run::terminal::Row;

/// Where each gate lies on `border`, which grows to the right and downward if they need more room. If the run
/// `keeps_origin`, the border is the group's own, and ports at given positions are there.
pub(super) fn place(run: &Run<'_>, boxes: &Boxes, border: &mut Area, keeps_origin: bool) -> Vec<(EndpointId, Spot)> {
    let group = run.scope.group;
    let spacing = run.plan.levels.spacing_for(run.graph, group);
    let room =
        run.plan.labels.group_room(&NodeScene::new(run.graph, group, &spacing), &run.plan.endpoints.attachments(group));
    let pitch =
        run.level.clearance.edge_edge.max(run.level.clearance.edge_edge_between_layers).max(unit(spacing.port_port()));
    let targets = targets(run, boxes, *border);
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
            let port = run.plan.endpoints.all[id].port.filter(|_| keeps_origin);
            let given = port.and_then(|port| given_along(run.graph, port, side, run.graph[group].size()));
            let along = given.map_or(target(id).unwrap_or(Unit::MIN).max(reached + pitch + before), unit);
            gates.push((id, along));
            reached = along + after;
        }
        let end = if side.is_horizontal() { &mut border.max.x } else { &mut border.max.y };
        if !row.is_empty() {
            *end = (reached + if keeps_origin { 0 } else { pitch }).max(*end);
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

/// By terminal of the group: where the first of its parts that leads to a child ends, or where a line from there toward
/// its far end in the sketch meets the `border`.
fn targets(run: &Run<'_>, boxes: &Boxes, border: Area) -> Vec<Option<Spot>> {
    let mut targets = vec![None; run.terminals_of(0).end];
    for part in (0..run.parts.len()).map(|index| run.part(index)) {
        for (end, [gate, other]) in [part.endpoints, [part.endpoints[1], part.endpoints[0]]].into_iter().enumerate() {
            if run.member_at(gate) == 0 && run.member_at(other) > 0 {
                let middle = boxes.areas[run.member_at(other)].center();
                let target = if is_anchored(run, other) { boxes.anchor(run, other) } else { middle };
                let (child, far) = (run.members[run.member_at(other)], run.plan.route_of(part).nodes[end]);
                let way = run
                    .plan
                    .sketch
                    .way(run.graph, child, far)
                    .filter(|_| run.level.options.edge_routing() != EdgeRouting::Orthogonal);
                targets[run.terminal_of(gate)]
                    .get_or_insert(way.map_or(target, |way| toward(border, run.side_of(gate), target, way)));
            }
        }
    }
    targets
}

/// Where a line from `start` in that `way` meets a `side` of `border`. It stays away from the corners.
fn toward(border: Area, side: Side, start: Spot, way: Point) -> Spot {
    /// A line runs at most this many times as far along the side as toward it.
    const FLATTEST: f64 = 1.5;
    const CORNER: Unit = 20 * PIXEL;
    let (normal, corner) =
        (outward(side), if matches!(side, Side::North | Side::West) { border.min } else { border.max });
    let dot = |point: Point| point.x * normal.x + point.y * normal.y;
    let slope = (if side.is_horizontal() { way.x } else { way.y }) / dot(way).max(1e-9);
    let offset = unit(dot((corner - start).to_point()) * slope.clamp(-FLATTEST, FLATTEST));
    border.grown(-CORNER).union(Area::spanning(start, start)).nearest(start + Spot::new(offset, offset))
}
