//! Puts the border of a closed group around its finished content, in the drawing's orientation.
//!
//! From the content outward come the padding, the lanes that lead gates to ports at fixed positions, and the bands
//! for labels. What the group's minimum size adds is shared out by its content alignment.

use std::ops::Range;

use smallvec::SmallVec;
use tierline_graph::{Align, NodeId, PortConstraints, Side, Size};

use crate::index::SocketId;
use crate::plan::{Plan, given_along};
use crate::river::river_lanes;
use crate::units::{Spot, Unit, length, unit};
use crate::{GroupRoom, LabelPlacer, LeanSort, NodeScene};

/// Keeps a group finite whose last port at a fixed ratio is at the very end of a side that other edges need too.
const LEAST_FREE_SHARE: f64 = 0.1;

/// A frame that lacks room for its gates grows this often at most, each time by twice the multiple of what it lacks.
const MOST_GROWTHS: u32 = 8;

/// The way from a gate's socket to the content.
pub(crate) type Lead = SmallVec<[Spot; 4]>;

#[derive(Default)]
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
    let rows = rows(plan, group, gates);
    let lanes = rows.each_ref().map(|row| {
        if row.is_bound { row.gates.iter().filter(|gate| plan.sockets.all[gate.0].inner).count() as Unit } else { 0 }
    });
    let depths = lanes.map(|count| (count + count.min(1)) * lane);
    let [north, east, south, west] = Side::ALL.map(|side| unit(room.inside.at(side)) + depths[side as usize]);
    let needed = content + Spot::new(west + east, north + south);
    let least = least_size(plan, placer, &scene, &room, lane);
    // Labels must fit between the lanes of the two neighbouring sides.
    let [top, right, bottom, left] = room.clear.map(unit);
    let beside_lanes = |clear: Unit, lanes: Unit, bands: Unit| if lanes > 0 { clear + bands } else { 0 };
    let least = Spot::new(
        least.x.max(beside_lanes(top.max(bottom), lanes[1] + lanes[3], west + east)),
        least.y.max(beside_lanes(left.max(right), lanes[0] + lanes[2], north + south)),
    );
    let mut size = Spot::new(needed.x.max(least.x), needed.y.max(least.y));
    let share = |align: Align, spare: Unit| spare * align as Unit / 2;
    let (horizontal, vertical) = (level.options.content_horizontal(), level.options.content_vertical());
    let mut frame = Frame::default();
    for growth in 0..MOST_GROWTHS {
        let origin = Spot::new(west + share(horizontal, size.x - needed.x), north + share(vertical, size.y - needed.y));
        frame = Frame { size: size.to_size(), origin, gates: Vec::with_capacity(gates.len()) };
        let (end, depth) = (origin + content, Spot::new(depths[Side::East as usize], depths[Side::South as usize]));
        let [top, right, bottom, left] = Side::ALL.map(|side| {
            let corner = end.along(side)..(end + depth).along(side);
            frame.add_leads(plan, side, &rows[side as usize], lane, corner)
        });
        let lack = Spot::new(top.max(bottom) << growth, left.max(right) << growth);
        if lack == Spot::default() {
            break;
        }
        size = size + lack;
    }
    frame
}

fn rows(plan: &Plan<'_>, group: NodeId, gates: &[(SocketId, Spot)]) -> [Row; 4] {
    let is_bound = plan.graph[group].options().port_constraints() >= PortConstraints::FixedRatio;
    let mut rows: [Row; 4] = Default::default();
    for &(id, at) in gates {
        let row = &mut rows[plan.sockets.all[id].side as usize];
        row.gates.push((id, at));
        row.is_bound |= is_bound && plan.sockets.all[id].port.is_some();
    }

    rows.iter_mut().for_each(|row| row.gates.lean_sort_by_key(|gate| gate.1));
    rows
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
        let (sum, end, given) = (sums[side as usize], ends[side as usize], given.along(side));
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
    /// Where along `side` the gates of `row`, which reach the content at `inner`, pass the border; and how much longer
    /// the side must be for that. Bare ones keep out of the `corner`, where they would run beside the next side's lanes.
    fn spread(
        &self,
        plan: &Plan<'_>,
        side: Side,
        row: &Row,
        inner: &[Unit],
        lane: Unit,
        corner: Range<Unit>,
    ) -> (Vec<Unit>, Unit) {
        let (mut outer, mut lack) = (inner.to_vec(), 0);
        let reach =
            |id: SocketId| unit(plan.sockets.all[id].attachment().reach(plan.graph).1).max(plan.lasso_width(id));
        for (index, &(id, _)) in row.gates.iter().enumerate().filter(|_| row.is_bound) {
            let earliest = index.checked_sub(1).map_or(0, |before| outer[before] + reach(row.gates[before].0) + lane);
            let latest = Spot::of_size(self.size).along(side) - lane * (row.gates.len() - index) as Unit;
            let given = self.given(plan, id);
            outer[index] = given.map_or(inner[index].min(latest).max(earliest), unit);
            if given.is_none() && corner.start < outer[index] && outer[index] < corner.end {
                (outer[index], lack) = (corner.end, lack.max(corner.end - latest));
            }
        }
        (outer, lack)
    }

    /// Where along its side the user put a gate.
    fn given(&self, plan: &Plan<'_>, id: SocketId) -> Option<f64> {
        let socket = &plan.sockets.all[id];
        given_along(plan.graph, socket.port?, socket.side, self.size)
    }

    /// Adds the gates of one side with their leads. Returns how much longer the side must be for them.
    fn add_leads(&mut self, plan: &Plan<'_>, side: Side, row: &Row, lane: Unit, corner: Range<Unit>) -> Unit {
        let inner: Vec<Unit> = row.gates.iter().map(|gate| (gate.1 + self.origin).along(side)).collect();
        let (outer, lack) = self.spread(plan, side, row, &inner, lane, corner);
        let is_wired = |index: usize| plan.sockets.all[row.gates[index].0].inner;
        let jogs: Vec<_> = (0..inner.len())
            .map(|index| (if is_wired(index) { inner[index] } else { outer[index] }, outer[index]))
            .collect();
        let (lanes, _) = river_lanes(&jogs);
        for (index, &(id, at)) in row.gates.iter().enumerate() {
            let mut attachment = plan.sockets.all[id].attachment();
            attachment.along = Some(self.given(plan, id).unwrap_or(length(outer[index])));
            let (start, end) = (Spot::of_point(attachment.inner_anchor(plan.graph, self.size)), at + self.origin);
            let depth = lanes[index] * lane * if matches!(side, Side::North | Side::West) { -1 } else { 1 };
            let turn = |along: Unit| {
                if side.is_horizontal() { Spot::new(along, end.y + depth) } else { Spot::new(end.x + depth, along) }
            };
            let lead = Lead::from_buf([start, turn(start.along(side)), turn(inner[index]), end]);
            self.gates.push((id, attachment.along.unwrap_or(0.0), lead));
        }
        lack
    }
}
