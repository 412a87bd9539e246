//! Works out the sizes of leaves and groups with their ports and labels, once the shape has given every edge its side.

use tierline_graph::{Align, Insets, LabelId, Point, Side, Size};
use tierline_nesting::{
    EndpointId, Fragment, LabelBlock, LabelPlace, Level, NodeBoxBuilder, Row, Run, Terminal, merge_rows,
};
use tierline_stages::tsm::{Dimensions, Distances, Enclosure};
use tierline_stages::{Area, EdgeLabelSite, GoesOn, LabelPlacer, NodeScene, Seat, Spot, literal, unit};

use crate::ends;
use crate::network::NetworkMap;
use crate::sides::{Course, End, Sides};

/// A leaf with its ports, labels and self-loops. The phases see only its bounds.
#[derive(Default)]
pub(crate) struct NodeBox {
    pub exact: Size,
    /// From the node's top left corner.
    pub bounds: Area,
    pub loops_and_comments: Option<Box<Fragment>>,
}

pub(crate) struct Measures {
    pub dimensions: Dimensions,
    pub terminals: Vec<Terminal>,
    /// By member.
    pub boxes: Vec<NodeBox>,
    pub node_labels: Vec<(LabelId, Point)>,
    /// By tag.
    pub blocks: Vec<LabelBlock>,
}

/// What the earlier phases made of the map.
#[derive(Clone, Copy)]
struct Shaped<'a> {
    map: &'a NetworkMap,
    sides: &'a Sides,
}

/// An end of an edge of the network, at an endpoint of a leaf.
#[derive(Clone, Copy)]
struct LeafTip {
    id: EndpointId,
    vertex: usize,
    edge: usize,
    end: usize,
}

impl Measures {
    pub(crate) fn new(run: &Run<'_>, map: &NetworkMap, sides: &Sides, goes_on: GoesOn<'_>) -> Self {
        let (network, shaped) = (&map.network, Shaped { map, sides });
        let mut outermost = Enclosure::default();
        outermost.distances = distances(run.level);
        let dimensions = literal::tsm::Dimensions {
            sizes: network.vertices().iter().map(|vertex| vertex.size).collect(),
            seats: vec![[Seat::fixed(0); 2]; network.edges().len()],
            enclosures: vec![outermost; network.parents().len()],
            tags: Vec::new(),
        }
        .into();
        let boxes = run.members.iter().map(|_| NodeBox::default()).collect();
        let mut measures =
            Self { dimensions, terminals: run.terminals(), boxes, node_labels: Vec::new(), blocks: Vec::new() };
        let mut builder = NodeBoxBuilder::new(run, goes_on);
        for member in usize::from(!run.scope.framed)..run.members.len() {
            builder.member = member;
            if run.is_bordered(member) {
                measures.enclose(run, shaped, member)
            } else {
                measures.build(&mut builder, shaped)
            }
        }
        measures.node_labels = builder.labels;
        for part in 0..run.parts.len() {
            measures.add_tags(run, map, part);
        }
        measures
    }

    fn set_side(&mut self, run: &Run<'_>, id: EndpointId, side: Side) {
        let terminal = &mut self.terminals[run.terminal_of(id)];
        (terminal.side, terminal.attachment.side) = (side, side);
    }

    fn build(&mut self, builder: &mut NodeBoxBuilder<'_>, shaped: Shaped<'_>) {
        let (run, member) = (builder.run, builder.member);
        let (node, vertex) = (run.members[member], shaped.map.vertices[member].unwrap_or(0) as usize);
        let tips = shaped.tips_by_side(vertex);
        for (side, tips) in Side::ALL.into_iter().zip(&tips) {
            for &LeafTip { id, .. } in tips {
                self.set_side(run, id, side);
            }
        }
        let has_edges = |id: EndpointId| run.plan.endpoints.all[id].outer > 0;
        let mut idle: Row = run.plan.endpoints.of(node).iter().copied().filter(|&id| !has_edges(id)).collect();
        idle.sort_by_key(|&id| run.plan.endpoints.all[id].loop_order);
        // Bare self-loops move from the top and the bottom to the sides with the fewest edges.
        let mut least_used = [Side::North, Side::South, Side::East, Side::West];
        least_used.sort_by_key(|&side| tips[side as usize].len());
        let endpoints = &run.plan.endpoints;
        let is_bare =
            |&end: &EndpointId| endpoints.all[end].port.is_none() && !endpoints.all[end].inner && !has_edges(end);
        let loops = endpoints.loops_and_comments(node).iter().map(|&part| endpoints.parts[part].endpoints);
        for id in loops.filter(|ends| ends.iter().all(is_bare)).flatten() {
            let side = endpoints.all[id].side;
            if side.is_horizontal() {
                self.set_side(run, id, least_used[usize::from(side == Side::South)]);
            }
        }
        for side in Side::ALL {
            let fixed = run.fixed_row(member, side);
            let mut sorted = fixed.clone();
            sorted.sort_unstable();
            let is_loose = |id: &EndpointId| {
                self.terminals[run.terminal_of(*id)].side == side && sorted.binary_search(id).is_err()
            };
            let (front, back): (Row, Row) =
                idle.iter().copied().filter(is_loose).partition(|&id| !run.plan.endpoints.all[id].loop_order.0);
            let used = merge_rows(&fixed, tips[side as usize].iter().map(|tip| tip.id), has_edges);
            builder.rows[side as usize] = front.into_iter().chain(used).chain(back).collect();
        }
        let (exact, loops_and_comments) = builder.build(&mut self.terminals);
        builder.keep_individual_margin();
        for side in Side::ALL.into_iter().filter(|&side| !tips[side as usize].is_empty()) {
            self.seat(builder, shaped, side, &tips[side as usize]);
        }
        self.dimensions.sizes[vertex] = builder.bounds.size();
        self.boxes[member] = NodeBox { exact, bounds: builder.bounds, loops_and_comments };
    }

    /// Sets the seats of the `tips` on a side of the node that was just built. All are fixed, except the branches of a
    /// tree and ports that share their side.
    fn seat(&mut self, builder: &NodeBoxBuilder<'_>, shaped: Shaped<'_>, side: Side, tips: &[LeafTip]) {
        let endpoints = &builder.run.plan.endpoints.all;
        let has_edges = |id: EndpointId| endpoints[id].outer > 0;
        let all = builder.seats(&self.terminals, side, has_edges);
        let mut seats: Vec<Seat> = all.into_iter().filter(|&(id, _)| has_edges(id)).map(|(_, seat)| seat).collect();
        let course = |tip: &LeafTip| shaped.sides.courses[tip.edge];
        if tips.len() == 1 || tips.iter().all(|tip| course(tip) != Course::InTree && endpoints[tip.id].port.is_none()) {
            let is_pointed = shaped.map.network.vertices()[tips[0].vertex].is_pointed;
            let straight = tips.iter().position(|tip| course(tip) == Course::Straight);
            let main = straight.or((is_pointed || tips.len() == 1).then_some(tips.len() / 2));
            let is_bare = endpoints[tips[0].id].port.is_none();
            ends::fix(&mut seats, builder.size.along(side), main.filter(|_| is_bare));
        }
        let shift = -builder.bounds.min.along(side);
        for (seat, tip) in seats.iter().zip(tips) {
            let [offset, home, min, max] = [seat.offset, seat.home, seat.min, seat.max].map(|value| value + shift);
            self.dimensions.seats[tip.edge][tip.end] =
                literal::Seat { offset, home, min, max, pitch: seat.pitch }.into();
        }
    }

    fn enclose(&mut self, run: &Run<'_>, shaped: Shaped<'_>, member: usize) {
        let (node, level, placer) = (run.members[member], run.level_of(member), &run.plan.labels);
        let spacing = run.plan.levels.spacing_for(run.graph, node);
        let scene = NodeScene::new(run.graph, node, &spacing);
        let mut attachments = Vec::new();
        for id in run.gates_of(member) {
            let gate = shaped.map.gates[run.terminal_of(id)].unwrap_or(0) as usize;
            self.set_side(run, id, shaped.sides.gates[gate]);
            let attachment = self.terminals[run.terminal_of(id)].attachment;
            let (before, after) = placer.footprint(&scene, &attachment);
            let reach = unit(before.max(after)).max(run.plan.port_loop_width(id));
            self.dimensions.sizes[gate] = Spot::new(2 * reach, 2 * reach);
            attachments.push(attachment);
        }
        attachments.sort_by_key(|attachment| attachment.side);
        let (mut room, distances) = (placer.group_room(&scene, &attachments), distances(level));
        if member == 0 {
            // The frame of a closed group adds these around what the run draws.
            (room.inside, room.outside, room.minimum) = Default::default();
        }
        let sides = |insets: Insets| Side::ALL.map(|side| unit(insets.at(side)));
        let (padding, bands) = (sides(level.options.padding()), sides(room.inside));
        let inner = [0, 1, 2, 3].map(|side| padding[side].max(distances.edge_node / 2) + bands[side]);
        let kept = if run.graph[node].children().is_empty() && member > 0 {
            Spot::of_size(run.graph[node].size())
        } else {
            Spot::default()
        };
        let minimum = Spot::new(unit(room.minimum.width).max(kept.x), unit(room.minimum.height).max(kept.y));
        let enclosure = literal::tsm::Enclosure {
            distances,
            inner,
            outer: sides(room.outside).map(|outer| outer.max(run.individual_margin(member))),
            clear: room.clear.map(unit),
            minimum,
        }
        .into();
        self.dimensions.enclosures[shaped.map.clusters[member]] = enclosure;
    }

    fn add_tags(&mut self, run: &Run<'_>, map: &NetworkMap, index: usize) {
        let (part, edges) = (run.part(index), &map.paths[index].edges);
        if !run.labels_of(part).contains(&true) {
            return;
        }
        let is_above =
            run.plan.labels.is_above(&EdgeLabelSite::new(run.plan.levels.of(part.group).options.label_side()));
        for label_place in LabelPlace::ALL {
            let Some(block) = LabelBlock::at(run, part, label_place) else { continue };
            let (place, edge) = match label_place {
                LabelPlace::Tail => (Some(Align::Start), edges.start),
                LabelPlace::Center => (None, edges.start),
                LabelPlace::Head => (Some(Align::End), edges.end - 1),
            };
            let gap = (!block.is_inline(run)).then_some(block.gap);
            self.dimensions.tags.push(literal::tsm::Tag { edge, place, size: block.size, gap, is_above }.into());
            self.blocks.push(block);
        }
    }
}

/// There are no layers, so of each two spacings the greater holds in both directions.
pub(crate) fn distances(level: &Level) -> Distances {
    let clearance = level.clearance;
    literal::tsm::Distances {
        node_node: clearance.node_node.max(clearance.node_node_between_layers),
        edge_node: clearance.edge_node.max(clearance.edge_node_between_layers),
        edge_edge: clearance.edge_edge.max(clearance.edge_edge_between_layers),
    }
    .into()
}

impl Shaped<'_> {
    /// By side, from its top or left: the tips at `vertex`.
    fn tips_by_side(&self, vertex: usize) -> [Vec<LeafTip>; 4] {
        let tip = |&End { edge, end }: &End| Some(LeafTip { id: self.map.endpoints[edge][end]?, vertex, edge, end });
        self.sides.rows[vertex].each_ref().map(|row| row.iter().filter_map(tip).collect())
    }
}
