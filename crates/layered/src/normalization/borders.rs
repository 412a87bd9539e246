//! The room that the border of a bordered member or of a lane needs, in the flow.

use tierline_graph::{Insets, Side};
use tierline_nesting::{Lane, Run};
use tierline_stages::LabelPlacer;
use tierline_stages::{BlockId, NodeScene, Spot, Unit, unit};

/// Arrays are indexed by [`Side`].
pub(crate) struct Border {
    /// For a lane, the group that hosts it.
    pub member: usize,
    pub is_lane: bool,
    /// Between each side and the content: labels and padding.
    pub inner: [Unit; 4],
    /// Beyond each side: labels and ports.
    pub outer: [Unit; 4],
    /// The stretch of each side that edges must leave free for labels.
    pub clear: [Unit; 4],
    pub minimum: Spot,
    /// The size of the packed parts, which lie along the bottom side.
    pub pack: Option<Spot>,
    /// The blocks that keep the clear stretches of the left and right side free, with their heights.
    pub titles: Vec<(BlockId, Unit)>,
}

impl Border {
    pub(crate) fn new(run: &Run<'_>, member: usize) -> Self {
        let (node, level) = (run.members[member], run.level_of(member));
        let spacing = run.plan.levels.spacing_for(run.graph, node);
        let scene = NodeScene::new(run.graph, node, &spacing);
        let room = run.plan.labels.group_room(&scene, &run.plan.endpoints.attachments(node));
        let drawn = Side::ALL.map(|side| run.flow.side_to_drawing(side));
        let in_flow = |insets: Insets| drawn.map(|side| unit(insets.at(side)));
        // Without some padding, edges would run along the border.
        let mut inner = in_flow(level.options.padding()).map(|padding| padding.max(level.clearance.edge_node / 2));
        let (mut outer, mut minimum) = ([0; 4], Spot::default());
        // The run's own group gets no label bands here; its frame adds them around the finished run.
        if member > 0 {
            for (inner, band) in inner.iter_mut().zip(in_flow(room.inside)) {
                *inner += band;
            }
            (outer, minimum) = (in_flow(room.outside), run.flow.size(Spot::of_size(room.minimum)));
        }
        let pack = run.interiors.packs[run.plan.levels.index(node)].map(|size| run.flow.size(size));
        if let Some(pack) = pack {
            minimum.x = minimum.x.max(pack.x + inner[Side::West as usize] + inner[Side::East as usize]);
        }
        let is_crossed = |side: Side| member > 0 || run.gates_of(member).any(|id| run.side_of(id) == side);
        let clear =
            Side::ALL.map(|side| if is_crossed(side) { unit(room.clear[drawn[side as usize] as usize]) } else { 0 });
        Self { member, is_lane: false, inner, outer, clear, minimum, pack, titles: Vec::new() }
    }

    /// A lane has only a top and a bottom. Its ends are in the padding of its host.
    pub(crate) fn of_lane(lane: &Lane) -> Self {
        let (inner, minimum) = ([lane.padding[0], 0, lane.padding[1], 0], Spot::new(0, lane.least_thickness));
        Self { member: 0, is_lane: true, inner, outer: [0; 4], clear: [0; 4], minimum, pack: None, titles: Vec::new() }
    }
}
