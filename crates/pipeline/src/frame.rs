//! Puts the border of a closed group around its finished content, in the drawing's orientation.
//!
//! From the content outward come the padding, the lanes that lead gates to ports at fixed positions, and the bands
//! for labels. What the group's minimum size adds is shared out by its content alignment.

use smallvec::SmallVec;
use tierline_graph::{Align, NodeId, PortConstraints, Side, Size};

use crate::index::SocketId;
use crate::plan::{Plan, given_along};
use crate::units::{Spot, Unit, length, unit};
use crate::{GroupRoom, LabelPlacer, LeanSort, NodeScene};

/// Keeps a group finite whose last port at a fixed ratio is at the very end of a side that other edges need too.
const LEAST_FREE_SHARE: f64 = 0.1;

/// The way from a gate's socket to the content.
pub(crate) type Lead = SmallVec<[Spot; 4]>;

pub(crate) struct Frame {
    pub size: Size,
    /// Where the top left corner of the content lies.
    pub origin: Spot,
    /// For each gate: its position along its side, and its lead.
    pub gates: Vec<(SocketId, f64, Lead)>,
}

/// The gates of one side, in their order along it.
#[derive(Default)]
struct Row {
    gates: Vec<(SocketId, Spot)>,
    /// Whether some are ports at given positions, so that leads may have to turn.
    is_bound: bool,
}

/// `content` is the size of a framed run with its `gates`, or without any, of the packed parts and their padding.
pub(crate) fn enclose(
    plan: &Plan<'_>,
    placer: &dyn LabelPlacer,
    group: NodeId,
    content: Spot,
    gates: &[(SocketId, Spot)],
) -> Frame {
    let (graph, level) = (plan.graph, plan.levels.of(group));
    let spacing = plan.levels.spacing_for(graph, group);
    let scene = NodeScene::new(graph, group, &spacing);
    let room = placer.group_room(&scene, &plan.sockets.attachments(group));
    let lane = level.clearance.edge_edge.max(level.clearance.edge_edge_between_layers);
    let is_bound = graph[group].options().port_constraints() >= PortConstraints::FixedRatio;
    let mut rows: [Row; 4] = Default::default();
    for &(id, at) in gates {
        let row = &mut rows[plan.sockets.all[id].side as usize];
        row.gates.push((id, at));
        row.is_bound |= is_bound && plan.sockets.all[id].port.is_some();
    }
    let lanes = rows.each_ref().map(|row| {
        if row.is_bound { row.gates.iter().filter(|gate| plan.sockets.all[gate.0].inner).count() as Unit } else { 0 }
    });
    let [north, east, south, west] =
        Side::ALL.map(|side| unit(room.inside.at(side)) + (lanes[side as usize] + lanes[side as usize].min(1)) * lane);
    let needed = content + Spot::new(west + east, north + south);
    let least = least_size(plan, placer, &scene, &room, lane);
    // Labels must fit between the lanes of the two neighbouring sides.
    let [top, right, bottom, left] = room.clear.map(unit);
    let beside_lanes = |clear: Unit, lanes: Unit, bands: Unit| if lanes > 0 { clear + bands } else { 0 };
    let least = Spot::new(
        least.x.max(beside_lanes(top.max(bottom), lanes[1] + lanes[3], west + east)),
        least.y.max(beside_lanes(left.max(right), lanes[0] + lanes[2], north + south)),
    );
    let size = Spot::new(needed.x.max(least.x), needed.y.max(least.y));
    let share = |align: Align, spare: Unit| spare * align as Unit / 2;
    let (horizontal, vertical) = (level.options.content_horizontal(), level.options.content_vertical());
    let origin = Spot::new(west + share(horizontal, size.x - needed.x), north + share(vertical, size.y - needed.y));
    let mut frame = Frame { size: size.to_size(), origin, gates: Vec::with_capacity(gates.len()) };
    for (side, mut row) in Side::ALL.into_iter().zip(rows) {
        row.gates.lean_sort_by_key(|gate| gate.1);
        frame.add_leads(plan, side, &row, lane);
    }
    frame
}

/// The size that labels, the user's minimum, and the sockets of each side need.
fn least_size(plan: &Plan<'_>, placer: &dyn LabelPlacer, scene: &NodeScene<'_>, room: &GroupRoom, lane: Unit) -> Spot {
    let (graph, node) = (plan.graph, &plan.graph[scene.node]);
    let scales = node.options().port_constraints() == PortConstraints::FixedRatio;
    // By side: the room that free sockets need, and where the last port at a given position ends.
    let (mut sums, mut ends) = ([0; 4], [0; 4]);
    for (id, socket) in plan.sockets.of(scene.node).iter().map(|&id| (id, &plan.sockets.all[id])) {
        let (before, after) = placer.footprint(scene, &socket.attachment());
        let (sum, end) = (&mut sums[socket.side as usize], &mut ends[socket.side as usize]);
        match socket.port.and_then(|port| given_along(graph, port, socket.side, node.size())) {
            Some(along) => *end = (unit(along) + unit(after).max(plan.lasso_width(id))).max(*end),
            None if socket.port.is_some() => *sum += unit(before + after + scene.spacing.port_port()),
            None => *sum += lane,
        }
    }
    let given = Spot::of_size(node.size());
    let length = |side: Side| {
        let (sum, end, given) =
            (sums[side as usize], ends[side as usize], if side.is_horizontal() { given.x } else { given.y });
        let rest = sum + unit(room.clear[side as usize]) + if sum > 0 { lane } else { 0 };
        match end {
            0 if sum == 0 => 0,
            // Ports at ratios would run together on a shorter side, and leave free only a share of a longer one.
            1.. if scales && given > 0 => {
                given.max((rest as f64 / (1.0 - end as f64 / given as f64).max(LEAST_FREE_SHARE)) as Unit)
            }
            _ => end + rest,
        }
    };
    let sockets = Spot::new(length(Side::North).max(length(Side::South)), length(Side::West).max(length(Side::East)));
    // A node whose only content is a loop through it keeps its given size.
    let kept = if node.children().is_empty() && scene.node != graph.root() { given } else { Spot::default() };
    [sockets, kept].into_iter().fold(Spot::of_size(room.minimum), |a, b| Spot::new(a.x.max(b.x), a.y.max(b.y)))
}

impl Frame {
    fn add_leads(&mut self, plan: &Plan<'_>, side: Side, row: &Row, lane: Unit) {
        let along = |spot: Spot| if side.is_horizontal() { spot.x } else { spot.y };
        let given = |id: SocketId| given_along(plan.graph, plan.sockets.all[id].port?, side, self.size);
        let inner: Vec<Unit> = row.gates.iter().map(|gate| along(gate.1 + self.origin)).collect();
        let mut outer = inner.clone();
        if row.is_bound {
            let length = along(Spot::of_size(self.size));
            for (index, &(id, _)) in row.gates.iter().enumerate() {
                let reach = |id: SocketId| {
                    unit(plan.sockets.all[id].attachment().reach(plan.graph).1).max(plan.lasso_width(id))
                };
                let earliest =
                    index.checked_sub(1).map_or(0, |before| outer[before] + reach(row.gates[before].0) + lane);
                let latest = length - lane * (row.gates.len() - index) as Unit;
                outer[index] = given(id).map_or(inner[index].min(latest).max(earliest), unit);
            }
        }
        let is_wired = |index: usize| plan.sockets.all[row.gates[index].0].inner;
        let jogs: Vec<_> = (0..inner.len())
            .map(|index| (if is_wired(index) { inner[index] } else { outer[index] }, outer[index]))
            .collect();
        let (lanes, _) = river_lanes(&jogs);
        for (index, &(id, at)) in row.gates.iter().enumerate() {
            let mut attachment = plan.sockets.all[id].attachment();
            attachment.along = Some(given(id).unwrap_or(length(outer[index])));
            let (start, end) = (Spot::of_point(attachment.inner_anchor(plan.graph, self.size)), at + self.origin);
            let depth = lanes[index] * lane * if matches!(side, Side::North | Side::West) { -1 } else { 1 };
            let turn = |along: Unit| {
                if side.is_horizontal() { Spot::new(along, end.y + depth) } else { Spot::new(end.x + depth, along) }
            };
            let lead = Lead::from_buf([start, turn(along(start)), turn(inner[index]), end]);
            self.gates.push((id, attachment.along.unwrap_or(0.0), lead));
        }
    }
}

/// River routing: lines lead from one bank to the other, each from its first to its second coordinate, and both rise.
/// Returns the lane in which each turns, counted from 1 at the first bank and 0 if straight, and the number of lanes.
pub(crate) fn river_lanes(jogs: &[(Unit, Unit)]) -> (Vec<Unit>, Unit) {
    let mut lanes = vec![0; jogs.len()];
    let (falling, rising): (Vec<usize>, Vec<usize>) =
        (0..jogs.len()).filter(|&i| jogs[i].0 != jogs[i].1).partition(|&i| jogs[i].0 > jogs[i].1);
    falling.iter().zip(1..).chain(rising.iter().rev().zip(1..)).for_each(|(&index, lane)| lanes[index] = lane);
    (lanes, falling.len().max(rising.len()) as Unit)
}
