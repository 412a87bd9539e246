//! Measures an attachment (a port, or an edge end without one) with its labels. Its *line* is the one along which its
//! edges leave, and its *foot* is where that meets the border. Boxes here are relative to the foot.

use tierline_graph::{Insets, LabelId, Point, PortLabelPlacement, Rect, Side, Size};
use tierline_stages::{Attachment, NodeScene};

use crate::bounds::{Bounds, ends};
use crate::{CLEARANCE, stack};

/// Extra room on the far side of a label that stands beside its edge, so that it is plainly nearer to that edge
/// than to the next.
pub(crate) const FAR_SIDE_GAP: f64 = 4.0;

/// Whether something is laid out inside the node.
pub(crate) fn is_group(scene: &NodeScene<'_>, attachments: &[Attachment]) -> bool {
    !scene.graph[scene.node].children().is_empty() || attachments.iter().any(|attachment| attachment.inner_edge)
}

/// The attachments of each side that has any.
pub(crate) fn by_side(attachments: &[Attachment]) -> impl Iterator<Item = (Side, &[Attachment])> {
    attachments.chunk_by(|a, b| a.side == b.side).map(|row| (row[0].side, row))
}

/// The foot of `attachment` on a node of `size`.
pub(crate) fn foot(attachment: &Attachment, size: Size) -> Point {
    let along = attachment.along.unwrap_or(0.0);
    match attachment.side {
        Side::North => Point::new(along, 0.0),
        Side::East => Point::new(size.width, along),
        Side::South => Point::new(along, size.height),
        Side::West => Point::new(0.0, along),
    }
}

pub(crate) fn port_box(scene: &NodeScene<'_>, attachment: &Attachment) -> Bounds {
    Attachment::new(attachment.side, attachment.port).rect(scene.graph, Size::default()).into()
}

pub(crate) fn labels<'a>(scene: &NodeScene<'a>, attachment: &Attachment) -> &'a [LabelId] {
    attachment.port.map_or(&[], |port| scene.graph[port].labels())
}

pub(crate) fn has_inside_labels(scene: &NodeScene<'_>) -> bool {
    scene.graph[scene.node].options().port_label_placement() == PortLabelPlacement::Inside
}

fn fixed_position(scene: &NodeScene<'_>, label: LabelId) -> Option<Point> {
    let is_fixed = scene.graph[scene.node].options().port_label_placement() == PortLabelPlacement::Fixed;
    scene.graph[label].position().filter(|_| is_fixed)
}

/// The labels that stay where the user put them.
pub(crate) fn fixed_labels(scene: &NodeScene<'_>, attachment: &Attachment) -> impl Iterator<Item = (LabelId, Rect)> {
    labels(scene, attachment).iter().filter_map(move |&label| {
        let position = fixed_position(scene, label)? + port_box(scene, attachment).origin();
        Some((label, Rect::at(position, scene.graph[label].size())))
    })
}

/// The labels that form the port's block.
pub(crate) fn movable_labels(scene: &NodeScene<'_>, attachment: &Attachment) -> impl Iterator<Item = LabelId> {
    labels(scene, attachment).iter().copied().filter(|&label| fixed_position(scene, label).is_none())
}

/// Where the block of labels wants to be, inside or outside the node; `None` if there is no such block.
pub(crate) fn wanted_block(scene: &NodeScene<'_>, attachment: &Attachment, inside: bool) -> Option<Bounds> {
    let size = stack::measure(scene, movable_labels(scene, attachment))?;
    let (side, port) = (attachment.side, port_box(scene, attachment));
    let (horizontal, vertical) = (scene.spacing.label_port_horizontal(), scene.spacing.label_port_vertical());
    let (gap_along, gap_across) = if side.is_horizontal() { (horizontal, vertical) } else { (vertical, horizontal) };
    let away = if inside { side.opposite() } else { side };
    let block = Bounds::of(size).beyond(away, port[away].max(0.0) + gap_across.max(CLEARANCE));

    let (start, end) = ends(side);
    if stands_beside_line(scene, attachment, inside) {
        return Some(block.beyond(end, CLEARANCE + gap_along));
    }
    let as_group = side.is_horizontal() || scene.graph[scene.node].options().port_labels_as_group();
    let centered = match movable_labels(scene, attachment).next() {
        Some(first) if !as_group => scene.graph[first].size().height,
        _ => block.span(end),
    };
    Some(block.reaching(start, port[start] + (centered - port.span(end)) / 2.0))
}

/// Whether the block leaves the line of the port's edges free, rather than being centred on the port.
fn stands_beside_line(scene: &NodeScene<'_>, attachment: &Attachment, inside: bool) -> bool {
    let node = &scene.graph[scene.node];
    let next_to_port = node.options().port_labels_next_to_port();
    if inside {
        attachment.inner_edge || !(next_to_port || node.children().is_empty())
    } else {
        attachment.outer_edge || !next_to_port
    }
}

/// The box around the port and its labels, with the room that those need.
fn extent(scene: &NodeScene<'_>, attachment: &Attachment) -> Bounds {
    let inside = has_inside_labels(scene);
    let block = wanted_block(scene, attachment, inside).map(|mut block| {
        if stands_beside_line(scene, attachment, inside) {
            block[ends(attachment.side).1] += FAR_SIDE_GAP;
        }
        block
    });
    let labels = fixed_labels(scene, attachment).map(|(_, rect)| rect.into()).chain(block);
    labels.fold(port_box(scene, attachment), |extent, label| extent.union(label.grown(CLEARANCE)))
}

/// How much of its side an attachment takes, labels included, before and after its line.
pub(crate) fn footprint(scene: &NodeScene<'_>, attachment: &Attachment) -> (f64, f64) {
    let (before, after) = if labels(scene, attachment).is_empty() {
        attachment.reach(scene.graph)
    } else {
        let (extent, (start, end)) = (extent(scene, attachment), ends(attachment.side));
        (extent[start], extent[end])
    };
    (before.max(0.0), after.max(0.0))
}

/// How far ports and their labels reach from each side, indexed by [`Side`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Depths {
    /// Into the node, with the clearance that a label further in needs.
    pub(crate) inside: [f64; 4],
    pub(crate) outside: [f64; 4],
}

impl Depths {
    pub(crate) fn new(scene: &NodeScene<'_>, attachments: &[Attachment]) -> Self {
        let mut depths = Self::default();
        for attachment in attachments.iter().filter(|attachment| attachment.port.is_some()) {
            let (side, extent) = (attachment.side, extent(scene, attachment));
            let (inside, outside) = (&mut depths.inside[side as usize], &mut depths.outside[side as usize]);
            *outside = outside.max(extent[side]);
            *inside = inside.max(extent[side.opposite()]);
            let inward = port_box(scene, attachment)[side.opposite()];
            if inward > 0.0 {
                *inside = inside.max(inward + CLEARANCE);
            }
        }
        depths
    }
}

/// Distances indexed by [`Side`] as insets.
pub(crate) fn insets([top, right, bottom, left]: [f64; 4]) -> Insets {
    Insets { top, right, bottom, left }
}
