//! Reads the drawing off the geometry.

use tierline_graph::{PortConstraints, Side};

use super::dimensions::Outfit;
use super::network::Model;
use crate::Attachment;
use crate::plan::{climb, stated_side};
use crate::run::Run;
use crate::sheet::Sheet;
use crate::tsm::Geometry;
use crate::units::{Area, Spot, length};

struct Tracer<'a> {
    run: &'a Run<'a>,
    model: &'a Model,
    outfit: Outfit,
    geometry: &'a Geometry,
    /// By member.
    areas: Vec<Area>,
    /// By member: where edges pass the border of a group.
    passages: Vec<Vec<Attachment>>,
    sheet: Sheet,
}

pub(super) fn trace(run: &Run<'_>, model: &Model, outfit: Outfit, geometry: &Geometry) -> Sheet {
    let (areas, passages) = (vec![Area::default(); run.members.len()], vec![Vec::new(); run.members.len()]);
    let mut tracer = Tracer { run, model, outfit, geometry, areas, passages, sheet: Sheet::default() };
    tracer.follow_slides();
    (1..run.members.len()).for_each(|member| tracer.place(member));
    let mut is_marked = vec![false; model.sockets.len()];
    (0..run.parts.len()).for_each(|part| tracer.trace_part(part, &mut is_marked));
    (1..run.members.len()).filter(|&member| run.is_bordered(member)).for_each(|member| tracer.label_group(member));
    tracer.finish()
}

impl Tracer<'_> {
    /// Moves the sockets of leaves to where their lines end.
    fn follow_slides(&mut self) {
        for (edge, end) in (0..self.model.sockets.len()).flat_map(|edge| [(edge, 0), (edge, 1)]) {
            let Some(id) = self.model.sockets[edge][end] else { continue };
            let (line, vertex) = (&self.geometry.lines[edge], self.model.network.edges()[edge][end].vertex);
            let terminal = &mut self.outfit.terminals[self.run.terminal_of(id)];
            let reached = (line[end * (line.len() - 1)] - self.geometry.vertices[vertex as usize]).along(terminal.side);
            let slid = reached - self.outfit.dimensions.seats[edge][end].offset;
            terminal.anchor =
                terminal.anchor + if terminal.side.is_horizontal() { Spot::new(slid, 0) } else { Spot::new(0, slid) };
            terminal.attachment.along = terminal.attachment.along.map(|along| along + length(slid));
        }
    }

    fn place(&mut self, member: usize) {
        let (run, node, own) = (self.run, self.run.members[member], self.run.terminals_of(member));
        let corner = self.model.vertices[member]
            .map(|vertex| (self.geometry.vertices[vertex as usize], self.outfit.dimensions.sizes[vertex as usize]));
        let exact = if run.is_bordered(member) {
            let [min, max] = self.geometry.clusters[self.model.clusters[member]];
            self.areas[member] = Area { min, max };
            self.sheet.packs.extend(corner.map(|(corner, size)| (node, Area::at(corner, size))));
            for (terminal, gate) in
                self.outfit.terminals[own.clone()].iter_mut().zip(self.model.gates[own.clone()].iter().flatten())
            {
                terminal.attachment.along =
                    Some(length((self.geometry.vertices[*gate as usize] - min).along(terminal.side)));
            }
            (max - min).to_size()
        } else {
            let cell = &mut self.outfit.cells[member];
            self.areas[member] = Area::at(corner.unwrap_or_default().0 - cell.bounds.min, Spot::of_size(cell.exact));
            cell.trimmings
                .take()
                .into_iter()
                .for_each(|trimmings| self.sheet.absorb(*trimmings, self.areas[member].min));
            cell.exact
        };
        self.sheet.nodes.push((node, self.areas[member], exact));
        let attachments = self.outfit.terminals[own].iter().map(|terminal| terminal.attachment);
        self.sheet
            .ports
            .extend(attachments.filter_map(|attachment| Some((attachment.port?, attachment.rect(run.graph, exact)))));
    }

    /// Where an end of a part attaches, given where its line in the network ends.
    fn anchor(&self, index: usize, end: usize, reached: Spot) -> Spot {
        let (run, part) = (self.run, self.run.part(index));
        let (member, terminal) =
            (run.member_at(part.sockets[end]), &self.outfit.terminals[run.terminal_of(part.sockets[end])]);
        let (area, attachment) = (self.areas[member], terminal.attachment);
        let anchor = area.min
            + match (run.is_bordered(member), run.plan.sockets.is_inner(part, end)) {
                (false, _) => terminal.anchor,
                (true, false) => Spot::of_point(attachment.anchor(run.graph, area.size().to_size())),
                (true, true) => Spot::of_point(attachment.inner_anchor(run.graph, area.size().to_size())),
            };
        if terminal.side.is_horizontal() { Spot::new(reached.x, anchor.y) } else { Spot::new(anchor.x, reached.y) }
    }

    fn trace_part(&mut self, index: usize, is_marked: &mut [bool]) {
        let (run, course, lines) = (self.run, &self.model.courses[index], &self.geometry.lines);
        let forward = course.stems[0].clone().chain(course.edges.clone()).flat_map(|edge| &lines[edge as usize]);
        let mut points: Vec<Spot> = forward
            .chain(course.stems[1].clone().rev().flat_map(|edge| lines[edge as usize].iter().rev()))
            .copied()
            .collect();
        for (end, at) in [(0, 0), (1, points.len() - 1)] {
            points[at] = self.anchor(index, end, points[at]);
        }
        for stem in course
            .stems
            .iter()
            .flat_map(Clone::clone)
            .filter(|&stem| !std::mem::replace(&mut is_marked[stem as usize], true))
        {
            self.sheet.junctions.extend(lines[stem as usize].last().map(|&at| (run.parts[index], at)));
        }
        let ends = run.part(index).sockets.map(|id| run.plan.sockets.all[id].node);
        for group in ends.into_iter().flat_map(|node| climb(run.graph, node, run.part(index).group).skip(1)) {
            let member = run.member_of(group);
            self.passages[member].extend(passage(&points, self.areas[member]));
        }
        self.sheet.add_path(run.parts[index], points);
    }

    /// Places the labels of a group and of its ports, and names the ports that are not where the user wanted them.
    fn label_group(&mut self, member: usize) {
        let (run, node) = (self.run, self.run.members[member]);
        let own = self.outfit.terminals[run.terminals_of(member)].iter().map(|terminal| terminal.attachment);
        let mut attachments: Vec<Attachment> = own.chain(self.passages[member].drain(..)).collect();
        run.label_group(node, self.areas[member].size().to_size(), &mut attachments, &mut self.sheet);
        let is_placed = run.graph[node].options().port_constraints() > PortConstraints::FixedOrder;
        for row in attachments.chunk_by(|a, b| a.side == b.side) {
            let (ports, fixed) = (
                row.iter().filter_map(|attachment| attachment.port),
                run.plan.sockets.fixed_order(run.graph, node, row[0].side),
            );
            let is_in_order =
                fixed.is_empty() || ports.clone().map(|port| port.index()).eq(fixed.iter().map(|id| id.index()));
            for port in ports {
                let broken = match stated_side(run.graph, port) {
                    Some(side) if side != row[0].side => "side",
                    _ if is_placed => "position",
                    _ if !is_in_order => "order",
                    _ => continue,
                };
                let (port, group) = (run.graph.describe(port), run.graph.describe(node));
                self.sheet
                    .warnings
                    .push(format!("the {broken} of {port} is not kept: {group} is a group in an orthogonal layout"));
            }
        }
    }

    fn finish(mut self) -> Sheet {
        let (run, geometry, dimensions) = (self.run, self.geometry, &self.outfit.dimensions);
        let tags =
            self.outfit.blocks.iter().zip(&geometry.tags).map(|(block, &corner)| (block, Area::at(corner, block.size)));
        tags.clone().for_each(|(block, area)| block.write(run, area, &mut self.sheet));
        let members = (1..run.members.len()).map(|member| {
            let ([north, east, south, west], area) =
                (dimensions.enclosures[self.model.clusters[member]].outer, self.areas[member]);
            let banded = Area { min: area.min - Spot::new(west, north), max: area.max + Spot::new(east, south) };
            if run.is_bordered(member) { banded } else { self.outfit.cells[member].bounds.shifted(area.min) }
        });
        let lines = self.sheet.points.iter().map(|&point| Area::at(point, Spot::default()));
        let bounds = members.chain(tags.map(|tag| tag.1)).chain(lines).reduce(Area::union).unwrap_or_default();
        self.sheet.bounds = bounds;
        self.sheet.node_labels.append(&mut self.outfit.node_labels);
        self.sheet.transform(|spot| spot - bounds.min);
        self.sheet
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
