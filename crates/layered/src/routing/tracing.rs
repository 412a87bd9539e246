//! Reads the drawing off the last stage: boxes from their bodies, and each part from its chain of links.

use tierline_graph::Side;
use tierline_nesting::PlacedNode;
use tierline_nesting::climb;
use tierline_nesting::{EndpointId, Fragment, Outcome, Run, Turn};
use tierline_stages::{
    Area, Attachment, BlockId, BlockKind, BodyKind, ClusterId, Face, LeanSort, Placed, Routing, Spot, Unit, length,
};

use crate::labels::edge_labels::LabelDummies;
use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;
use crate::placement::groups::passing_wires;
use crate::routing::Routed;
use crate::routing::bodies::Ends;
use crate::routing::wrapping;

/// A slanted edge is sampled at this many depths of a group's label band, so that no label fits between two samples.
const BAND_STEPS: Unit = 6;

struct Tracer<'a> {
    run: &'a Run<'a>,
    mapping: Mapping,
    placed: &'a Placed<'a>,
    routing: &'a Routing,
    /// By member, in the flow.
    areas: Vec<Area>,
    /// By terminal: where edges attach from inside, from the top left corner of the group.
    inner_anchors: Vec<Spot>,
    fragment: Fragment,
}

pub(crate) fn trace(
    run: &Run<'_>,
    mapping: Mapping,
    boxes: NodeBoxes,
    dummies: &LabelDummies,
    Routed { placed, ends, routing }: &Routed<'_>,
) -> Outcome {
    let inner_anchors = vec![Spot::default(); if mapping.borders.is_empty() { 0 } else { mapping.terminals.len() }];
    let areas = vec![Area::default(); run.members.len()];
    let mut tracer = Tracer { run, mapping, placed, routing, areas, inner_anchors, fragment: Fragment::default() };
    tracer.place_leaves(boxes, ends);
    for cluster in tracer.mapping.groups().map(|(cluster, _)| cluster).collect::<Vec<_>>() {
        tracer.place_group(cluster, ends);
    }
    tracer.place_dummies(dummies);
    tracer.trace_parts();
    tracer.mark_turns();
    tracer.label_groups();
    tracer.finish()
}

impl Tracer<'_> {
    fn place_leaves(&mut self, mut boxes: NodeBoxes, ends: &Ends) {
        let (run, placement) = (self.run, self.placed.placement());
        let mut offsets = placement.offsets[..self.mapping.endpoints.len()].to_vec();
        for &(pin, offset) in &self.routing.nudges {
            if let Some(slot) = offsets.get_mut(pin.index()) {
                *slot = offset;
            }
        }
        self.fragment.node_labels = boxes.labels;
        self.fragment.nodes.reserve(run.members.len());
        for member in run.leaves() {
            let (node_box, ([body, _], reference)) = (&mut boxes.all[member], ends[member]);
            let origin =
                Spot::new(self.routing.positions[body] - reference, placement.lines[self.mapping.blocks[member]]);
            self.areas[member] = Area::at(origin, node_box.size);
            self.fragment.nodes.push(PlacedNode {
                node: run.members[member],
                area: self.areas[member],
                exact: node_box.exact,
            });
            if let Some(loops_and_comments) = node_box.loops_and_comments.take() {
                self.fragment.absorb(*loops_and_comments, origin);
            }
            for terminal in &mut self.mapping.terminals[run.terminals_of(member)] {
                if let Some(pin) = terminal.pins[0].or(terminal.pins[1]).filter(|_| !terminal.side.is_horizontal()) {
                    let slid = offsets[pin] - std::mem::replace(&mut terminal.anchor.y, offsets[pin]);
                    terminal.attachment.along = terminal.attachment.along.map(|along| along + length(slid));
                }
                self.fragment.ports.extend(
                    terminal.attachment.port.map(|port| (port, terminal.attachment.rect(run.graph, node_box.exact))),
                );
            }
        }
    }

    fn place_group(&mut self, id: ClusterId, ends: &Ends) {
        let (run, lines, border) = (self.run, &self.placed.placement().lines, self.mapping.border(id));
        let (member, cluster) = (border.member, self.placed.ordered().graph().clusters()[id]);
        let [left, right] = ends[member].0.map(|body| self.routing.positions[body]);
        let area = Area::spanning(Spot::new(left, lines[cluster.top]), Spot::new(right, lines[cluster.bottom]));
        let exact = run.flow.size(area.size()).to_size();
        self.areas[member] = area;
        if let Some(pack) = border.pack {
            let corner = Spot::new(
                left + border.inner[Side::West as usize],
                area.max.y - border.inner[Side::South as usize] - pack.y,
            );
            self.fragment.packs.push((run.members[member], Area::at(corner, pack)));
        }
        for index in run.gates_of(member).map(|id| run.terminal_of(id)) {
            let Some(gate) = self.mapping.terminals[index].block else { continue };
            let x = self.gate_x(self.mapping.terminals[index].turn, gate, area);
            let terminal = &mut self.mapping.terminals[index];
            let y = match terminal.side {
                Side::North => area.min.y,
                Side::South => area.max.y,
                Side::West | Side::East => lines[gate],
            };
            self.inner_anchors[index] = Spot::new(x.unwrap_or(left), y) - area.min;
            if member > 0 {
                terminal.attachment.along = Some(length(y - area.min.y));
                let in_flow =
                    |point| Spot::new(run.flow.to_flow(Spot::of_point(point), area.size().x).x, y - area.min.y);
                terminal.anchor = in_flow(terminal.attachment.anchor(run.graph, exact));
                self.inner_anchors[index] = in_flow(terminal.attachment.inner_anchor(run.graph, exact));
                self.fragment
                    .ports
                    .extend(terminal.attachment.port.map(|port| (port, terminal.attachment.rect(run.graph, exact))));
            }
        }
        if member > 0 {
            self.fragment.nodes.push(PlacedNode { node: run.members[member], area, exact });
        }
    }

    /// Where along the flow a `gate` of the group at `area` lies.
    fn gate_x(&self, turn: Turn, gate: BlockId, area: Area) -> Option<Unit> {
        match turn {
            Turn::Opposite { member, terminal } => {
                Some(self.areas[member].min.x + self.mapping.terminals[terminal].anchor.x)
            }
            Turn::Trunk(link) => {
                let bends = self.routing.bends[link.index()].iter();
                bends.filter(|bend| bend.y == area.min.y || bend.y == area.max.y).map(|bend| bend.x).next()
            }
            _ => self.placed.bodies_of(gate).next().map(|body| self.routing.positions[body]),
        }
    }

    /// Places the labels of the open groups.
    fn label_groups(&mut self) {
        let run = self.run;
        if self.mapping.borders.is_empty() {
            return;
        }
        let mut passages: Vec<Vec<Attachment>> = vec![Vec::new(); run.members.len()];
        for (id, range) in &self.fragment.paths {
            let part = &run.plan.endpoints.parts[*id];
            let ends = part.endpoints.into_iter().map(|id| run.plan.endpoints.all[id].node);
            for group in ends
                .filter(|_| run.plan.route_of(part).is_ordinary())
                .flat_map(|node| climb(run.graph, node, part.group).skip(1))
            {
                let (member, line) = (run.member_of(group), &self.fragment.points[range.clone()]);
                passages[member]
                    .extend(line.windows(2).flat_map(|pair| self.long_side_passages(member, pair[0], pair[1])));
            }
        }
        for (member, passages) in
            passages.into_iter().enumerate().skip(1).filter(|&(member, _)| run.is_bordered(member))
        {
            self.label_group(member, passages);
        }
    }

    /// Where the segment from `a` to `b` crosses the top or bottom of a group. A slanted one counts at several depths
    /// of the bands that hold the labels inside and outside.
    fn long_side_passages(&self, member: usize, a: Spot, b: Spot) -> impl Iterator<Item = Attachment> + use<> {
        let (flow, area, border) =
            (self.run.flow, self.areas[member], self.mapping.border(self.mapping.clusters[member]));
        let (inner, outer, steps) = (border.inner, border.outer, if a.x == b.x { 0 } else { BAND_STEPS });
        let lines = (-steps..=steps).flat_map(move |step| {
            let depth = |side: Side| if step < 0 { outer } else { inner }[side as usize] * step / BAND_STEPS;
            [(Side::North, area.min.y + depth(Side::North), step), (Side::South, area.max.y - depth(Side::South), step)]
        });
        lines.filter_map(move |(side, y, step)| {
            let share = ((a.y < y) != (b.y < y)).then(|| (y - a.y) as f64 / (b.y - a.y) as f64)?;
            let x = a.x + (share * (b.x - a.x) as f64) as Unit;
            let along = if flow.is_mirrored() { area.max.x - x } else { x - area.min.x };
            let mut passage = Attachment::passage(flow.side_to_drawing(side), length(along));
            (passage.outer_edge, passage.inner_edge) = (step <= 0, step >= 0);
            (area.min.x..=area.max.x).contains(&x).then_some(passage)
        })
    }

    /// Places the labels of an open group and its ports, clear of its gates, of the wires that pass its left and right
    /// side, and of the other `attachments`.
    fn label_group(&mut self, member: usize, mut attachments: Vec<Attachment>) {
        let (run, node, ordered) = (self.run, self.run.members[member], self.placed.ordered());
        let exact = run.flow.size(self.areas[member].size()).to_size();
        if run.graph[node].labels().is_empty()
            && run.graph[node].ports().iter().all(|&port| run.graph[port].labels().is_empty())
        {
            return;
        }
        let own = &self.mapping.terminals[run.terminals_of(member)];
        attachments.extend(own.iter().map(|terminal| terminal.attachment));
        let top = ordered.graph().blocks()[self.mapping.blocks[member]];
        for (side, layer) in [(Side::West, top.first), (Side::East, top.last)] {
            let inside = passing_wires(ordered, &ordered.graph().clusters()[self.mapping.clusters[member]], layer);
            for wire in inside.filter(|&id| ordered.graph().blocks()[id].kind == BlockKind::Wire) {
                let along = length(self.placed.placement().lines[wire] - self.areas[member].min.y);
                attachments.push(Attachment::passage(run.flow.side_to_drawing(side), along));
            }
        }
        run.label_group(node, exact, &mut attachments, &mut self.fragment);
    }

    fn place_dummies(&mut self, dummies: &LabelDummies) {
        let bodies = (0..self.placed.bodies().len())
            .filter(|&body| matches!(self.placed.bodies()[body].kind, BodyKind::Label(_)));
        for (dummy, body) in dummies.all.iter().zip(bodies) {
            let corner = Spot::new(
                self.routing.positions[body] + dummy.left,
                self.placed.placement().lines[dummy.wire] + dummy.top,
            );
            dummy.labels.write(self.run, Area::at(corner, dummy.labels.size), &mut self.fragment);
        }
    }

    /// Where an end of a part lies, and where it turns into its port wire or from its stem; the same if it does not.
    fn end_points(&self, part: usize, position: usize) -> [Spot; 2] {
        let (run, (index, _)) = (self.run, self.mapping.ends[part][position]);
        let (part, terminal) = (run.part(part), &self.mapping.terminals[index]);
        let node = run.plan.endpoints.all[part.endpoints[position ^ usize::from(part.reversed)]].node;
        let end = self.areas[run.member_of(node)].min
            + if node == part.group { self.inner_anchors[index] } else { terminal.anchor };
        let turn = match terminal.turn {
            Turn::At(y) => y,
            Turn::Trunk(_) | Turn::Opposite { .. } => end.y,
            _ => terminal.block.map_or(end.y, |block| self.placed.placement().lines[block]),
        };
        [end, Spot::new(end.x, turn)]
    }

    fn trace_parts(&mut self) {
        let mut first_parts = vec![None; if self.routing.junctions.is_empty() { 0 } else { self.routing.bends.keys() }];
        let (mut points, mut aimed) = (Vec::new(), self.routing.aimed.clone());
        aimed.lean_sort_unstable();
        self.fragment.points.reserve(self.routing.bends.values().len() + 2 * self.run.parts.len());
        for (index, &id) in self.run.parts.iter().enumerate() {
            let [start, end] = [0, 1].map(|position| self.end_points(index, position));
            let is_aimed = |position: usize| {
                let (terminal, face) = self.mapping.ends[index][position];
                self.mapping.terminals[terminal].pins[face as usize]
                    .is_some_and(|pin| aimed.binary_search(&pin).is_ok())
            };
            points.extend(start.into_iter().filter(|_| !is_aimed(0)));
            for &link in &self.mapping.chains[index] {
                points.extend(&self.routing.bends[link.index()]);
                if let Some(first) = first_parts.get_mut(link.index()) {
                    first.get_or_insert(id);
                }
            }
            points.extend([end[1], end[0]].into_iter().filter(|_| !is_aimed(1)));
            if self.run.part(index).reversed {
                points.reverse();
            }
            self.fragment.add_path(id, points.drain(..));
            // A port wire that leads both ways branches where it meets the line from its port. One part marks that.
            for ((terminal, face), turn) in self.mapping.ends[index].into_iter().zip([start[1], end[1]]) {
                let terminal = &mut self.mapping.terminals[terminal];
                if terminal.side.is_horizontal() && face == Face::East && !terminal.uses.contains(&0) {
                    terminal.uses[Face::West as usize] = 0;
                    self.fragment.junctions.push((id, turn));
                }
            }
        }
        self.fragment
            .junctions
            .extend(self.routing.junctions.iter().filter_map(|&(link, at)| Some((first_parts[link]?, at))));
    }

    /// Adds the junctions at which edges turn off the lines of stacks and folded fans.
    fn mark_turns(&mut self) {
        let (run, mapping, lines) = (self.run, &self.mapping, &self.placed.placement().lines);
        let turn = |member: usize, terminal: usize| {
            let terminal = &mapping.terminals[terminal];
            Some(Spot::new(self.areas[member].min.x + terminal.anchor.x, lines[terminal.block?]))
        };
        for joint in &mapping.joints {
            let turns = [0, 1].map(|at| turn(joint.members[at], joint.terminals[at]));
            let count = if joint.is_straight { 2 } else { usize::from(turns[0] == turns[1]) };
            self.fragment
                .junctions
                .extend(turns.into_iter().take(count).flatten().map(|at| (run.parts[joint.part], at)));
        }
        for leaf in mapping.folded.iter().filter(|leaf| leaf.marks_junction) {
            let at = turn(leaf.member, run.terminals_of(leaf.member).start);
            self.fragment.junctions.extend(at.map(|at| (run.parts[leaf.part], at)));
        }
    }

    /// The horizontal extent of every body that takes room.
    fn body_areas(&self) -> impl Iterator<Item = Area> {
        let bodies =
            self.placed.bodies().iter().zip(&self.routing.positions).filter(|(body, _)| body.kind != BodyKind::Divider);
        bodies.map(|(body, &x)| {
            Area::spanning(Spot::new(x - body.before, body.top), Spot::new(x + body.after, body.bottom))
        })
    }

    fn finish(mut self) -> Outcome {
        let (run, options) = (self.run, &self.run.level.options);
        let lines = self.fragment.points.iter().map(|&point| Area::at(point, Spot::default()));
        self.fragment.bounds = if run.scope.framed {
            self.areas[0]
        } else {
            self.body_areas().chain(lines).reduce(Area::union).unwrap_or_default()
        };
        self.place_lanes();
        if options.unnecessary_bendpoints() {
            self.mark_layers();
        }
        if options.wrapping() && !run.scope.framed {
            let ratio = if run.flow.is_vertical() { 1.0 / options.aspect_ratio() } else { options.aspect_ratio() };
            let gaps = wrapping::cuts::gaps_between(
                self.body_areas().collect(),
                run.level.clearance.edge_node_between_layers / 2,
            );
            let mut clearance = run.level.clearance;
            clearance.node_node = clearance.node_node.max(clearance.node_node_between_layers)
                + (1..run.members.len()).map(|member| run.individual_margin(member)).max().unwrap_or(0);
            wrapping::wrap(&mut self.fragment, &gaps, ratio, &clearance);
        }
        let bounds = self.fragment.bounds;
        let to_drawing = |spot: Spot| run.flow.to_drawing(spot - bounds.min, bounds.size().x);
        self.fragment.transform(to_drawing);
        let gate = |id: EndpointId| (id, to_drawing(bounds.min + self.inner_anchors[run.terminal_of(id)]));
        let gates = if run.scope.framed {
            run.gates_of(0).filter(|&id| !run.is_placeholder(id)).map(gate).collect()
        } else {
            Vec::new()
        };
        Outcome { fragment: self.fragment, gates }
    }

    /// Lets each lane span the bounds along the direction, which then hold it across.
    fn place_lanes(&mut self) {
        let (lines, bounds) = (&self.placed.placement().lines, self.fragment.bounds);
        for (lane, &id) in self.run.lanes().iter().zip(&self.mapping.lanes) {
            let cluster = self.placed.ordered().graph().clusters()[id];
            let area = Area::spanning(
                Spot::new(bounds.min.x, lines[cluster.top]),
                Spot::new(bounds.max.x, lines[cluster.bottom]),
            );
            self.fragment.bounds = self.fragment.bounds.union(area);
            let exact = self.run.flow.size(area.size()).to_size();
            self.fragment.nodes.extend(lane.node.map(|node| PlacedNode { node, area, exact }));
        }
    }

    /// Adds a point to each edge wherever it passes straight through a layer.
    fn mark_layers(&mut self) {
        let mut middles: Vec<Option<Unit>> = vec![None; self.placed.ordered().graph().layer_count()];
        for (body, &x) in
            self.placed.bodies().iter().zip(&self.routing.positions).filter(|(body, _)| body.kind == BodyKind::Node)
        {
            middles[body.layer as usize].get_or_insert(x);
        }
        let mut middles: Vec<Unit> = middles.into_iter().flatten().collect();
        middles.lean_sort_unstable();
        middles.dedup();
        let old = std::mem::take(&mut self.fragment.points);
        for (_, range) in &mut self.fragment.paths {
            let (line, points) = (&old[range.clone()], &mut self.fragment.points);
            range.start = points.len();
            for (&from, &to) in line.iter().zip(&line[1..]) {
                points.push(from);
                let first = middles.partition_point(|&x| x <= from.x.min(to.x));
                let passed = middles[first..].iter().take_while(|&&x| from.y == to.y && x < from.x.max(to.x));
                let start = points.len();
                points.extend(passed.map(|&x| Spot::new(x, from.y)));
                if from.x > to.x {
                    points[start..].reverse();
                }
            }
            points.extend(line.last());
            range.end = points.len();
        }
    }
}
