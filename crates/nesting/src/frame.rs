//! Puts the border of a closed group around its finished content, in the drawing's orientation.
//!
//! From the content outward come the padding, the tracks that lead gates to ports at fixed positions, and the bands
//! for labels. What the group's minimum size adds is shared out by its content alignment.

use std::ops::Range;

use smallvec::SmallVec;
use tierline_graph::{Align, NodeId, PortConstraints, Side, Size};
use tierline_stages::{GroupRoom, LabelPlacer, LeanSort, NodeScene, Spot, Unit, length, unit};

use crate::ids::EndpointId;
use crate::plan::{Plan, given_along};
use crate::routing::river::river_tracks;

/// The least share of a side that counts as free beyond its last port at a fixed ratio. Without it, a port at the very
/// end of a side that other edges need too would make the group infinitely large.
const LEAST_FREE_SHARE: f64 = 0.1;

/// A frame that lacks room for its gates grows at most this often. The multiple of the lack that it adds doubles each
/// time.
const MOST_GROWTHS: u32 = 8;

/// The way from a gate on the border to the content.
pub(crate) type Lead = SmallVec<[Spot; 4]>;

/// Where edges pass the border.
pub(crate) struct FrameGate {
    pub id: EndpointId,
    /// The position along its side.
    pub along: f64,
    pub lead: Lead,
}

#[derive(Default)]
pub(crate) struct Frame {
    pub size: Size,
    /// Where the top left corner of the content lies.
    pub origin: Spot,
    pub gates: Vec<FrameGate>,
}

/// The gates of one side, in their order along it.
#[derive(Default)]
struct Row {
    gates: Vec<(EndpointId, Spot)>,
    /// Whether some are ports at given positions, so that leads may have to turn.
    is_bound: bool,
}

/// `content` is the size of a framed run with its `gates`, or without any, of the packed parts and their padding. If
/// it `keeps_origin`, it stays at the group's top left corner, and its gates are where their ports are.
pub(crate) fn enclose(
    plan: &Plan<'_>,
    group: NodeId,
    content: Spot,
    gates: &[(EndpointId, Spot)],
    keeps_origin: bool,
) -> Frame {
    let (graph, level) = (plan.graph, plan.levels.of(group));
    let spacing = plan.levels.spacing_for(graph, group);
    let scene = NodeScene::new(graph, group, &spacing);
    let mut room = plan.labels.group_room(&scene, &plan.endpoints.attachments(group));
    let track = level.clearance.edge_edge.max(level.clearance.edge_edge_between_layers);
    let mut rows = rows(plan, group, gates);
    if keeps_origin {
        (room.inside.top, room.inside.left) = (0.0, 0.0);
        rows = rows.map(|row| Row { is_bound: false, ..row });
    }
    let tracks = rows.each_ref().map(|row| {
        if row.is_bound { row.gates.iter().filter(|gate| plan.endpoints.all[gate.0].inner).count() as Unit } else { 0 }
    });
    let depths = tracks.map(|count| (count + count.min(1)) * track);
    let [north, east, south, west] = Side::ALL.map(|side| unit(room.inside.at(side)) + depths[side as usize]);
    let needed = content + Spot::new(west + east, north + south);
    let least = least_size(plan, &scene, &room, track);
    // Labels must fit between the tracks of the two neighbouring sides.
    let [top, right, bottom, left] = room.clear.map(unit);
    let beside_tracks = |clear: Unit, tracks: Unit, bands: Unit| if tracks > 0 { clear + bands } else { 0 };
    let least = Spot::new(
        least.x.max(beside_tracks(top.max(bottom), tracks[1] + tracks[3], west + east)),
        least.y.max(beside_tracks(left.max(right), tracks[0] + tracks[2], north + south)),
    );
    let mut size = Spot::new(needed.x.max(least.x), needed.y.max(least.y));
    let share = |align: Align, spare: Unit| if keeps_origin { 0 } else { spare * align as Unit / 2 };
    let (horizontal, vertical) = (level.options.content_horizontal(), level.options.content_vertical());
    let (mut frame, mut shift) = (Frame::default(), Spot::default());
    for growth in 0..MOST_GROWTHS {
        let spare = size - needed - shift;
        let origin = Spot::new(west + share(horizontal, spare.x), north + share(vertical, spare.y)) + shift;
        frame = Frame { size: size.to_size(), origin, gates: Vec::with_capacity(gates.len()) };
        let (end, depth) = (origin + content, Spot::new(depths[Side::East as usize], depths[Side::South as usize]));
        let [top, right, bottom, left] = Side::ALL.map(|side| {
            let corner = end.along(side)..(end + depth).along(side);
            frame.add_leads(plan, side, &rows[side as usize], track, corner)
        });
        let lack = Spot::new(top.max(bottom) << growth, left.max(right) << growth);
        // A port at a given position near a corner may lie in line with a track of the next side. Then the tracks move.
        let clashes =
            |side: Side| Unit::from(rows.iter().any(|row| row.is_bound) && frame.has_close_leads(plan, side, track));
        let step = Spot::new(clashes(Side::North) * (track << growth), clashes(Side::West) * (track << growth));
        if lack + step == Spot::default() {
            break;
        }
        (size, shift) = (size + lack + step, shift + step);
    }
    frame
}

fn rows(plan: &Plan<'_>, group: NodeId, gates: &[(EndpointId, Spot)]) -> [Row; 4] {
    let is_bound = plan.graph[group].options().port_constraints() >= PortConstraints::FixedRatio;
    let mut rows: [Row; 4] = Default::default();
    for &(id, at) in gates {
        let row = &mut rows[plan.endpoints.all[id].side as usize];
        row.gates.push((id, at));
        row.is_bound |= is_bound && plan.endpoints.all[id].port.is_some();
    }

    for row in &mut rows {
        row.gates.lean_sort_by_key(|gate| gate.1);
    }
    rows
}

/// The size that labels, the user's minimum, and the endpoints of each side need.
fn least_size(plan: &Plan<'_>, scene: &NodeScene<'_>, room: &GroupRoom, track: Unit) -> Spot {
    let (graph, node) = (plan.graph, &plan.graph[scene.node]);
    let scales = node.options().port_constraints() == PortConstraints::FixedRatio;
    // By side: the room that free endpoints need, and where the last port at a given position ends.
    let (mut sums, mut ends) = ([0; 4], [0; 4]);
    for (id, endpoint) in plan.endpoints.of(scene.node).iter().map(|&id| (id, &plan.endpoints.all[id])) {
        let (before, after) = plan.labels.footprint(scene, &endpoint.attachment());
        let (sum, end) = (&mut sums[endpoint.side as usize], &mut ends[endpoint.side as usize]);
        match endpoint.port.and_then(|port| given_along(graph, port, endpoint.side, node.size())) {
            Some(along) => *end = (unit(along) + unit(after).max(plan.port_loop_width(id))).max(*end),
            None if endpoint.port.is_some() => *sum += unit(before + after + scene.spacing.port_port()),
            None => *sum += track,
        }
    }
    let given = Spot::of_size(node.size());
    let length = |side: Side| {
        let (sum, end, given) = (sums[side as usize], ends[side as usize], given.along(side));
        let rest = sum + unit(room.clear[side as usize]) + if sum > 0 { track } else { 0 };
        match end {
            0 if sum == 0 => 0,
            // Ports at fixed ratios move with the side's length. So it may not shrink, and the other endpoints get only
            // the share beyond the last port.
            1.. if scales && given > 0 => {
                given.max((rest as f64 / (1.0 - end as f64 / given as f64).max(LEAST_FREE_SHARE)) as Unit)
            }
            _ => end + rest,
        }
    };
    let endpoints = Spot::new(length(Side::North).max(length(Side::South)), length(Side::West).max(length(Side::East)));
    // A node whose only content is a loop through it keeps its given size.
    let kept = if node.children().is_empty() && scene.node != graph.root() { given } else { Spot::default() };
    [endpoints, kept].into_iter().fold(Spot::of_size(room.minimum), |a, b| Spot::new(a.x.max(b.x), a.y.max(b.y)))
}

impl Frame {
    /// Where along `side` the gates of `row`, which reach the content at `inner`, pass the border; and how much longer
    /// the side must be for that. Bare ones keep out of the `corner`, where they would run beside the next side's
    /// tracks.
    fn spread(
        &self,
        plan: &Plan<'_>,
        side: Side,
        row: &Row,
        inner: &[Unit],
        track: Unit,
        corner: Range<Unit>,
    ) -> (Vec<Unit>, Unit) {
        let (mut outer, mut lack) = (inner.to_vec(), 0);
        let reach = |id: EndpointId| {
            unit(plan.endpoints.all[id].attachment().reach(plan.graph).1).max(plan.port_loop_width(id))
        };
        for (index, &(id, _)) in row.gates.iter().enumerate().filter(|_| row.is_bound) {
            let earliest = index.checked_sub(1).map_or(0, |before| outer[before] + reach(row.gates[before].0) + track);
            let latest = Spot::of_size(self.size).along(side) - track * (row.gates.len() - index) as Unit;
            let given = self.given(plan, id);
            outer[index] = given.map_or(inner[index].min(latest).max(earliest), unit);
            if given.is_none() && corner.start < outer[index] && outer[index] < corner.end {
                (outer[index], lack) = (corner.end, lack.max(corner.end - latest));
            }
        }
        (outer, lack)
    }

    /// Whether the leads of two sides run less than `track` apart, at right angles to `side`.
    fn has_close_leads(&self, plan: &Plan<'_>, side: Side, track: Unit) -> bool {
        let across = if side.is_horizontal() { Side::West } else { Side::North };
        // Where each segment lies along the side, the side of its gate, and from where to where it runs.
        let mut segments: Vec<(Unit, Side, [Unit; 2])> = Vec::new();
        for gate in self.gates.iter().filter(|gate| plan.endpoints.all[gate.id].inner) {
            for pair in
                gate.lead.windows(2).filter(|pair| pair[0].along(side) == pair[1].along(side) && pair[0] != pair[1])
            {
                let [from, to] = [pair[0], pair[1]].map(|spot| spot.along(across));
                segments.push((pair[0].along(side), plan.endpoints.all[gate.id].side, [from.min(to), from.max(to)]));
            }
        }
        segments.lean_sort_unstable();
        segments.iter().enumerate().any(|(index, &(line, own, [from, to]))| {
            let mut near = segments[index + 1..].iter().take_while(|other| other.0 < line + track);
            near.any(|&(_, other, ends)| other.is_horizontal() != own.is_horizontal() && ends[0] < to && from < ends[1])
        })
    }

    /// Where along its side the user put a gate.
    fn given(&self, plan: &Plan<'_>, id: EndpointId) -> Option<f64> {
        let endpoint = &plan.endpoints.all[id];
        given_along(plan.graph, endpoint.port?, endpoint.side, self.size)
    }

    /// Adds the gates of one side with their leads. Returns how much longer the side must be for them.
    fn add_leads(&mut self, plan: &Plan<'_>, side: Side, row: &Row, track: Unit, corner: Range<Unit>) -> Unit {
        let inner: Vec<Unit> = row.gates.iter().map(|gate| (gate.1 + self.origin).along(side)).collect();
        let (outer, lack) = self.spread(plan, side, row, &inner, track, corner);
        let is_wired = |index: usize| plan.endpoints.all[row.gates[index].0].inner;
        let jogs: Vec<_> = (0..inner.len())
            .map(|index| (if is_wired(index) { inner[index] } else { outer[index] }, outer[index]))
            .collect();
        let (tracks, _) = river_tracks(&jogs);
        for (index, &(id, at)) in row.gates.iter().enumerate() {
            let mut attachment = plan.endpoints.all[id].attachment();
            attachment.along = Some(self.given(plan, id).unwrap_or(length(outer[index])));
            let (start, end) = (Spot::of_point(attachment.inner_anchor(plan.graph, self.size)), at + self.origin);
            let depth = tracks[index] * track * if matches!(side, Side::North | Side::West) { -1 } else { 1 };
            let turn = |along: Unit| {
                if side.is_horizontal() { Spot::new(along, end.y + depth) } else { Spot::new(end.x + depth, along) }
            };
            let lead = Lead::from_buf([start, turn(start.along(side)), turn(inner[index]), end]);
            self.gates.push(FrameGate { id, along: attachment.along.unwrap_or(0.0), lead });
        }
        lack
    }
}
