//! The least size at which a node holds its ports and labels. Linear.

use tierline_graph::{Align, NodeOptions, PortConstraints, Side, Size};
use tierline_stages::{Attachment, NodeScene};

use crate::bounds::{ends, length, lengthen};
use crate::cells::{Cell, Cells, Location};
use crate::gaps::{self, Corners};
use crate::inscribed::inscribed_share;
use crate::ports::{self, Depths};
use crate::{CLEARANCE, stack};

/// The width or height of a node where nothing else decides it. It is ELK's default minimum.
const DEFAULT_LENGTH: f64 = 20.0;

/// Ports at fixed ratios that are closer than this share of their side are meant to coincide; parting them would
/// take a node a hundred times their size.
const LEAST_RATIO: f64 = 0.01;

pub(crate) fn node_size(scene: &NodeScene<'_>, attachments: &[Attachment]) -> Size {
    let node = &scene.graph[scene.node];
    let options = node.options();
    if !options.is_resizable() {
        return node.size();
    }
    let mut size = stated_minimum(options);
    let depths = Depths::new(scene, attachments);
    if options.fit_ports() || options.fit_port_labels() {
        for (side, row) in ports::by_side(attachments) {
            let corners = Corners::new(scene, side, false, &depths, depths.inside);
            lengthen(&mut size, side, side_length(scene, row, corners, options.fit_port_labels()));
        }
    }
    if options.fit_port_labels() {
        let inside = ports::insets(depths.inside);
        for (side, [a, b]) in [(Side::North, [inside.left, inside.right]), (Side::West, [inside.top, inside.bottom])] {
            // Labels that face each other must not read as one.
            lengthen(&mut size, side, a + b + if a > 0.0 && b > 0.0 { ports::FAR_SIDE_GAP } else { 0.0 });
        }
    }
    if options.fit_labels() {
        fit_labels(scene, &depths, &mut size);
    }
    or_default(size)
}

/// The size that [`NodeOptions::fit_minimum`] asks for.
pub(crate) fn stated_minimum(options: &NodeOptions) -> Size {
    if options.fit_minimum() { or_default(options.minimum_size()) } else { Size::default() }
}

fn or_default(size: Size) -> Size {
    let or_default = |length| if length > 0.0 { length } else { DEFAULT_LENGTH };
    Size::new(or_default(size.width), or_default(size.height))
}

/// The least length of the side that `row` is on, under the node's port constraints.
pub(crate) fn side_length(scene: &NodeScene<'_>, row: &[Attachment], corners: Corners, with_labels: bool) -> f64 {
    let node = &scene.graph[scene.node];
    let taken = |attachment: &Attachment| {
        if with_labels { ports::footprint(scene, attachment) } else { attachment.reach(scene.graph) }
    };
    let given = row.iter().filter_map(|attachment| Some((attachment, given_line(scene, attachment)?)));
    match node.options().port_constraints() {
        PortConstraints::FixedPosition => {
            let after = |port: &Attachment| if corners.is_open() { port.reach(scene.graph).1 } else { taken(port).1 };
            let bare_ends = row.iter().filter(|attachment| attachment.port.is_none()).count();
            let least = gaps::BARE_SPACING * (bare_ends + 1) as f64;
            given.map(|(port, line)| line + after(port)).fold(least, f64::max)
        }
        PortConstraints::FixedRatio => {
            let needs = given.clone().zip(given.skip(1)).filter_map(|((a, a_line), (b, b_line))| {
                let ratio = (b_line - a_line) / length(node.size(), a.side);
                let pitch = a.reach(scene.graph).1 + scene.spacing.port_port() + b.reach(scene.graph).0;
                (ratio >= LEAST_RATIO).then(|| pitch.max(taken(a).1 + taken(b).0) / ratio)
            });
            needs.fold(gaps::least_length(scene, row, corners, with_labels), f64::max)
        }
        _ => gaps::least_length(scene, row, corners, with_labels),
    }
}

/// Where the given position of a port puts its line.
fn given_line(scene: &NodeScene<'_>, attachment: &Attachment) -> Option<f64> {
    let position = scene.graph[attachment.port?].position().unwrap_or_default();
    Some(attachment.reach(scene.graph).0 + if attachment.side.is_horizontal() { position.x } else { position.y })
}

fn fit_labels(scene: &NodeScene<'_>, depths: &Depths, size: &mut Size) {
    let cells = Cells::new(scene, false);
    let padding = scene.graph[scene.node].options().label_padding();
    let share = inscribed_share(scene.graph[scene.node].style().shape());
    let around = |side, content: f64| {
        let (start, end) = ends(side);
        let frame: f64 = [start, end].map(|end| depths.inside[end as usize] + padding.at(end)).iter().sum();
        (content + frame).max(content / share)
    };
    // As in ELK, the rows of the grid share the height, but each divides the width by itself.
    for vertical in [Align::Start, Align::Center, Align::End] {
        if let Some(width) = cells.balanced(Side::North, |cell| cell.outer.is_none() && cell.vertical == vertical) {
            lengthen(size, Side::North, around(Side::North, width));
        }
    }
    if let Some(height) = cells.balanced(Side::West, |cell| cell.outer.is_none()) {
        lengthen(size, Side::West, around(Side::West, height));
    }
    for side in Side::ALL {
        lengthen(size, side, cells.balanced(side, |cell: Cell| cell.outer == Some(side)).unwrap_or(0.0));
    }
    if let Some(block) = stack::measure(scene, cells.labels_at(Location::Corner)) {
        let beyond = |side: Side| {
            if depths.inside[side as usize] > 0.0 { depths.inside[side as usize] + CLEARANCE } else { 0.0 }
        };
        lengthen(size, Side::North, block.width + beyond(Side::West) + beyond(Side::East));
        lengthen(size, Side::West, block.height + beyond(Side::North) + beyond(Side::South));
    }
}
