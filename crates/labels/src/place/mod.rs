//! Places the labels of one node greedily, each clear of the edges, the ports and the labels placed before it.
//!
//! Those that have the least choice go first: given positions, then the labels of ports, then the node's own.

mod node_labels;
mod port_labels;

use tierline_graph::{Align, LabelId, Point, Rect, Size};
use tierline_stages::{Attachment, NodeScene};

use crate::bounds::Bounds;
use crate::cells::{Cell, Cells};
use crate::obstacles::{Obstacles, Search};
use crate::ports::{self, Depths};
use crate::room::Bands;
use crate::{CLEARANCE, stack};

pub(crate) fn place(scene: &NodeScene<'_>, size: Size, attachments: &[Attachment], out: &mut Vec<(LabelId, Point)>) {
    let has_port_labels = attachments.iter().any(|attachment| !ports::labels(scene, attachment).is_empty());
    if !has_port_labels && scene.graph[scene.node].labels().is_empty() {
        return;
    }
    let is_group = ports::is_group(scene, attachments);
    if !is_group
        && !has_port_labels
        && let Some(placed) = lone_label(scene, size, attachments)
    {
        return out.push(placed);
    }
    let cells = Cells::new(scene, is_group);
    let bands = is_group.then(|| Bands::new(scene, attachments, &cells, Depths::new(scene, attachments)));
    let obstacles = &mut Obstacles::new(size);
    for attachment in attachments {
        add_attachment(obstacles, scene, size, attachment, bands.as_ref());
    }
    let mut placer = Placer { scene, size, attachments, cells: &cells, bands: bands.as_ref(), obstacles, out };
    for (label, rect) in cells.given() {
        placer.put_at(label, rect);
    }
    if has_port_labels {
        placer.put_fixed_port_labels();
    }
    placer.place_corner_stack();
    if has_port_labels {
        placer.place_port_labels();
    }
    placer.place_cells();
}

/// A shortcut for most leaves, whose only label is outside. Only the attachments that reach as far out as the label can
/// be in its way.
fn lone_label(scene: &NodeScene<'_>, size: Size, attachments: &[Attachment]) -> Option<(LabelId, Point)> {
    let (graph, node) = (scene.graph, Bounds::of(size));
    let &[label] = graph[scene.node].labels() else { return None };
    let cell = Cell::stated(scene, label)?;
    let side = cell.outer?;
    let label_start = node[side] + scene.spacing.label_node();
    let wanted = Bounds::of(graph[label].size()).aligned(side, cell.along(side), node).beyond(side, label_start);
    let is_near = |attachment: &&Attachment| {
        attachment.side == side || Bounds::from(attachment.rect(graph, size))[side] + CLEARANCE > label_start
    };
    let mut near = attachments.iter().filter(is_near).peekable();
    if near.peek().is_none() {
        return Some((label, wanted.origin()));
    }
    let mut obstacles = Obstacles::new(size);
    for attachment in near {
        add_attachment(&mut obstacles, scene, size, attachment, None);
    }
    Some((label, obstacles.nearest_free(wanted, Search::new(side, Bounds::EVERYWHERE))?.spot.origin()))
}

/// Makes obstacles of the port and the edges of `attachment`.
fn add_attachment(
    obstacles: &mut Obstacles,
    scene: &NodeScene<'_>,
    size: Size,
    attachment: &Attachment,
    bands: Option<&Bands>,
) {
    let (side, inward) = (attachment.side, attachment.side.opposite());
    let foot = Bounds::ORIGIN.translated(ports::foot(attachment, size));
    let port = Bounds::from(attachment.rect(scene.graph, size));
    if attachment.port.is_some() {
        obstacles.add_solid(port);
    }
    if attachment.outer_edge {
        obstacles.add_ray(foot.reaching(side, foot[side].min(port[side])), side, f64::INFINITY);
    }
    if let Some(bands) = bands.filter(|_| attachment.inner_edge) {
        let reach = foot[inward] + bands.inside[side as usize];
        let start = foot.reaching(inward, foot[inward].min(port[inward]));
        if reach > start[inward] {
            obstacles.add_ray(start, inward, reach);
        }
        // An inner edge that starts beyond the end of the content turns toward it, within the band of the neighbouring
        // side. Labels must keep clear of that stretch.
        if let Some(content) = scene.content.map(Bounds::from).filter(|&content| !foot.is_between_ends(side, content)) {
            obstacles.add_solid(start.union(foot.clamped(content)));
        }
    }
}

/// One node while its labels are placed.
struct Placer<'a> {
    scene: &'a NodeScene<'a>,
    size: Size,
    attachments: &'a [Attachment],
    cells: &'a Cells<'a>,
    /// `None` for a leaf.
    bands: Option<&'a Bands>,
    obstacles: &'a mut Obstacles,
    out: &'a mut Vec<(LabelId, Point)>,
}

impl Placer<'_> {
    fn node(&self) -> Bounds {
        Bounds::of(self.size)
    }

    /// Puts one label at `rect`, whatever is there.
    fn put_at(&mut self, label: LabelId, rect: Rect) {
        self.obstacles.add_solid(rect.into());
        self.out.push((label, rect.origin()));
    }

    /// Puts a block of labels at `spot`.
    fn put_block(&mut self, labels: impl Iterator<Item = LabelId>, spot: Bounds, align: Align) {
        self.obstacles.add_solid(spot);
        self.out.extend(stack::arrange(self.scene, labels, spot, align));
    }
}
