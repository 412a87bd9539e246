//! Reads the drawing off the geometry.

use tierline_graph::{PortConstraints, PortId, Side};
use tierline_nesting::{Fragment, Outcome, PlacedNode, Run, climb, stated_side};
use tierline_stages::tsm::Geometry;
use tierline_stages::{Area, Attachment, Spot, length};

use crate::dimensions::Measures;
use crate::network::NetworkMap;

struct Tracer<'a> {
    run: &'a Run<'a>,
    map: &'a NetworkMap,
    measures: Measures,
    geometry: &'a Geometry,
    /// By member.
    areas: Vec<Area>,
    /// By member: where edges pass the border of a group.
    passages: Vec<Vec<Attachment>>,
    fragment: Fragment,
}

pub(crate) fn trace(run: &Run<'_>, map: &NetworkMap, measures: Measures, geometry: &Geometry) -> Outcome {
    let (areas, passages) = (vec![Area::default(); run.members.len()], vec![Vec::new(); run.members.len()]);
    let mut tracer = Tracer { run, map, measures, geometry, areas, passages, fragment: Fragment::default() };
    tracer.follow_slides();
    for member in 1..run.members.len() {
        tracer.place(member);
    }
    let mut is_marked = vec![false; map.endpoints.len()];
    for part in 0..run.parts.len() {
        tracer.trace_part(part, &mut is_marked);
    }
    for member in (1..run.members.len()).filter(|&member| run.is_bordered(member)) {
        tracer.label_group(member);
    }
    tracer.finish()
}

impl Tracer<'_> {
    /// Moves the endpoints of leaves to where their lines end.
    fn follow_slides(&mut self) {
        for (edge, end) in (0..self.map.endpoints.len()).flat_map(|edge| [(edge, 0), (edge, 1)]) {
            let Some(id) = self.map.endpoints[edge][end] else { continue };
            let (line, vertex) = (&self.geometry.lines[edge], self.map.network.edges()[edge][end].vertex);
            let terminal = &mut self.measures.terminals[self.run.terminal_of(id)];
            let reached = (line[end * (line.len() - 1)] - self.geometry.vertices[vertex as usize]).along(terminal.side);
            let bounds = self.measures.boxes[self.run.member_at(id)].bounds;
            let slid = reached - (terminal.anchor - bounds.min).along(terminal.side);
            terminal.anchor =
                terminal.anchor + if terminal.side.is_horizontal() { Spot::new(slid, 0) } else { Spot::new(0, slid) };
            terminal.attachment.along = terminal.attachment.along.map(|along| along + length(slid));
        }
    }

    fn place(&mut self, member: usize) {
        let (run, node, own) = (self.run, self.run.members[member], self.run.terminals_of(member));
        let corner = self.map.vertices[member]
            .map(|vertex| (self.geometry.vertices[vertex as usize], self.measures.dimensions.sizes[vertex as usize]));
        let exact = if run.is_bordered(member) {
            let [min, max] = self.geometry.clusters[self.map.clusters[member]];
            self.areas[member] = Area { min, max };
            self.fragment.packs.extend(corner.map(|(corner, size)| (node, Area::at(corner, size))));
            for (terminal, gate) in
                self.measures.terminals[own.clone()].iter_mut().zip(self.map.gates[own.clone()].iter().flatten())
            {
                terminal.attachment.along =
                    Some(length((self.geometry.vertices[*gate as usize] - min).along(terminal.side)));
            }
            (max - min).to_size()
        } else {
            let node_box = &mut self.measures.boxes[member];
            self.areas[member] =
                Area::at(corner.unwrap_or_default().0 - node_box.bounds.min, Spot::of_size(node_box.exact));
            if let Some(loops_and_comments) = node_box.loops_and_comments.take() {
                self.fragment.absorb(*loops_and_comments, self.areas[member].min);
            }
            node_box.exact
        };
        self.fragment.nodes.push(PlacedNode { node, area: self.areas[member], exact });
        let attachments = self.measures.terminals[own].iter().map(|terminal| terminal.attachment);
        self.fragment
            .ports
            .extend(attachments.filter_map(|attachment| Some((attachment.port?, attachment.rect(run.graph, exact)))));
    }

    /// Where an end of a part attaches, given where its line in the network ends.
    fn anchor(&self, index: usize, end: usize, reached: Spot) -> Spot {
        let (run, part) = (self.run, self.run.part(index));
        let (member, terminal) =
            (run.member_at(part.endpoints[end]), &self.measures.terminals[run.terminal_of(part.endpoints[end])]);
        let (area, attachment) = (self.areas[member], terminal.attachment);
        if member == 0 {
            return reached;
        }
        let anchor = area.min
            + match (run.is_bordered(member), run.plan.endpoints.is_inner(part, end)) {
                (false, _) => terminal.anchor,
                (true, false) => Spot::of_point(attachment.anchor(run.graph, area.size().to_size())),
                (true, true) => Spot::of_point(attachment.inner_anchor(run.graph, area.size().to_size())),
            };
        if terminal.side.is_horizontal() { Spot::new(reached.x, anchor.y) } else { Spot::new(anchor.x, reached.y) }
    }

    fn trace_part(&mut self, index: usize, is_marked: &mut [bool]) {
        let (run, path, lines) = (self.run, &self.map.paths[index], &self.geometry.lines);
        let forward = path.stems[0].clone().chain(path.edges.clone()).flat_map(|edge| &lines[edge as usize]);
        let mut points: Vec<Spot> = forward
            .chain(path.stems[1].clone().rev().flat_map(|edge| lines[edge as usize].iter().rev()))
            .copied()
            .collect();
        for (end, at) in [(0, 0), (1, points.len() - 1)] {
            points[at] = self.anchor(index, end, points[at]);
        }
        for stem in path
            .stems
            .iter()
            .flat_map(Clone::clone)
            .filter(|&stem| !std::mem::replace(&mut is_marked[stem as usize], true))
        {
            self.fragment.junctions.extend(lines[stem as usize].last().map(|&at| (run.parts[index], at)));
        }
        let ends = run.part(index).endpoints.map(|id| run.plan.endpoints.all[id].node);
        for group in ends.into_iter().flat_map(|node| climb(run.graph, node, run.part(index).group).skip(1)) {
            let member = run.member_of(group);
            self.passages[member].extend(passage(&points, self.areas[member]));
        }
        self.fragment.add_path(run.parts[index], points);
    }

    /// Places the labels of a group and of its ports, and warns of each port whose side, position or order is not kept.
    fn label_group(&mut self, member: usize) {
        let (run, node) = (self.run, self.run.members[member]);
        let own = self.measures.terminals[run.terminals_of(member)].iter().map(|terminal| terminal.attachment);
        let mut attachments: Vec<Attachment> = own.chain(self.passages[member].drain(..)).collect();
        run.label_group(node, self.areas[member].size().to_size(), &mut attachments, &mut self.fragment);
        let is_placed = run.graph[node].options().port_constraints() > PortConstraints::FixedOrder;
        for row in attachments.chunk_by(|a, b| a.side == b.side) {
            let is_bound = |&port: &PortId| stated_side(run.graph, port).is_some();
            let ports = row.iter().filter_map(|attachment| attachment.port).filter(is_bound);
            let fixed = run.plan.endpoints.fixed_order(run.graph, node, row[0].side);
            let is_in_order = fixed.is_empty()
                || ports.clone().eq(fixed.iter().map(|id| PortId::from_index(id.index())).filter(is_bound));
            for port in ports {
                let broken = match stated_side(run.graph, port) {
                    Some(side) if side != row[0].side => "side",
                    _ if is_placed => "position",
                    _ if !is_in_order => "order",
                    _ => continue,
                };
                let (port, group) = (run.graph.describe(port), run.graph.describe(node));
                self.fragment
                    .warnings
                    .push(format!("the {broken} of {port} is not kept: {group} is a group in an orthogonal layout"));
            }
        }
    }

    fn finish(mut self) -> Outcome {
        let (run, geometry, dimensions) = (self.run, self.geometry, &self.measures.dimensions);
        let tags = self
            .measures
            .blocks
            .iter()
            .zip(&geometry.tags)
            .map(|(block, &corner)| (block, Area::at(corner, block.size)));
        for (block, area) in tags.clone() {
            block.write(run, area, &mut self.fragment);
        }
        let members = (1..run.members.len()).map(|member| {
            let ([north, east, south, west], area) =
                (dimensions.enclosures[self.map.clusters[member]].outer, self.areas[member]);
            let banded = Area { min: area.min - Spot::new(west, north), max: area.max + Spot::new(east, south) };
            if run.is_bordered(member) { banded } else { self.measures.boxes[member].bounds.shifted(area.min) }
        });
        let lines = self.fragment.points.iter().map(|&point| Area::at(point, Spot::default()));
        let bounds = members.chain(tags.map(|tag| tag.1)).chain(lines).reduce(Area::union).unwrap_or_default();
        let bounds = if run.scope.framed { self.frame() } else { bounds };
        self.fragment.bounds = bounds;
        self.fragment.node_labels.append(&mut self.measures.node_labels);
        self.fragment.transform(|spot| spot - bounds.min);
        let gate = |id| Some((id, geometry.vertices[self.map.gates[run.terminal_of(id)]? as usize] - bounds.min));
        let gates = if run.scope.framed { run.gates_of(0).filter_map(gate).collect() } else { Vec::new() };
        Outcome { fragment: self.fragment, gates }
    }

    /// Places the packed parts of a closed group, and returns the box around its content and padding.
    fn frame(&mut self) -> Area {
        if let Some(pack) = self.map.vertices[0].map(|vertex| vertex as usize) {
            let area = Area::at(self.geometry.vertices[pack], self.measures.dimensions.sizes[pack]);
            self.fragment.packs.push((self.run.scope.group, area));
        }
        let [min, max] = self.geometry.clusters[self.map.clusters[0]];
        Area { min, max }
    }
}

/// Where a line that has one end inside `area` passes its border.
fn passage(points: &[Spot], area: Area) -> Option<Attachment> {
    let is_inside = |spot: Spot| area.is_near(Area::at(spot, Spot::default()), 0);
    let pair = points.windows(2).find(|pair| is_inside(pair[0]) != is_inside(pair[1]))?;
    let outside = pair[usize::from(is_inside(pair[0]))];
    let sides = [outside.y <= area.min.y, outside.x >= area.max.x, outside.y >= area.max.y, true];
    let side = Side::ALL[sides.iter().position(|&is_beyond| is_beyond)?];
    Some(Attachment::passage(side, length((outside - area.min).along(side))))
}
