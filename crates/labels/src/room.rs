//! The *bands*, or strips of room, that a group reserves for labels inside and outside each of its sides. Linear.
//!
//! A band holds the ports and their labels next to the border, and the group's own labels beyond them. So only edges
//! can be in the way of the group's own labels, and one stretch of the side without edges is all that those need.

use tierline_graph::Side;
use tierline_stages::{Attachment, GroupRoom, NodeScene};

use crate::bounds::{Bounds, ends, lengthen};
use crate::cells::{Cells, Row};
use crate::gaps::Corners;
use crate::ports::{self, Depths};
use crate::{CLEARANCE, sizing};

/// How much further than the clearance a group's own labels keep from edges, so as not to be taken for theirs.
pub(crate) const TITLE_MARGIN: f64 = 3.0;

pub(crate) fn group_room(scene: &NodeScene<'_>, attachments: &[Attachment]) -> GroupRoom {
    let (cells, depths) = (Cells::new(scene, true), Depths::new(scene, attachments));
    let bands = Bands::new(scene, attachments, &cells, depths);
    let mut room = GroupRoom::default();
    (room.inside, room.outside) = (ports::insets(bands.inside), ports::insets(bands.outside));
    room.minimum = sizing::stated_minimum(scene.graph[scene.node].options());
    for side in Side::ALL {
        let (start, end) = ends(side);
        lengthen(&mut room.minimum, side, room.inside.at(start) + CLEARANCE + room.inside.at(end));
        for row in [Row::inside(side), Row::outside(side)] {
            let Some((length, _)) = cells.packed(row) else { continue };
            let (before, after) = bands.row_ends(row);
            lengthen(&mut room.minimum, side, before + length + after);
            room.clear[side as usize] = room.clear[side as usize].max(bands.clear_stretch(&cells, row));
        }
    }
    for (side, row) in ports::by_side(attachments) {
        let is_crossed = |inside| row.iter().any(|edge| if inside { edge.inner_edge } else { edge.outer_edge });
        let crossed_rows = [true, false].into_iter().filter(|&inside| is_crossed(inside));
        let clear = crossed_rows.map(|inside| bands.clear_stretch(&cells, Row { side, inside })).fold(0.0, f64::max);
        let corners = Corners::new(scene, side, true, &depths, bands.inside);
        lengthen(&mut room.minimum, side, sizing::side_length(scene, row, corners, true) + clear);
    }
    for (_, rect) in cells.given() {
        lengthen(&mut room.minimum, Side::North, rect.right());
        lengthen(&mut room.minimum, Side::West, rect.bottom());
    }
    room
}

/// The depths of a group's bands, indexed by [`Side`].
pub(crate) struct Bands {
    pub(crate) inside: [f64; 4],
    pub(crate) outside: [f64; 4],
    /// How far inside each side the group's own labels begin.
    pub(crate) row_depth: [f64; 4],
    /// How far from each side the inside rows that end there are sure to be undisturbed.
    corner: [f64; 4],
}

impl Bands {
    pub(crate) fn new(scene: &NodeScene<'_>, attachments: &[Attachment], cells: &Cells<'_>, ports: Depths) -> Self {
        let padding = scene.graph[scene.node].options().label_padding();
        let mut bands = Self { inside: ports.inside, outside: ports.outside, row_depth: [0.0; 4], corner: [0.0; 4] };
        for side in Side::ALL {
            let index = side as usize;
            bands.row_depth[index] = ports.inside[index] + padding.at(side);
            if let Some((_, depth)) = cells.packed(Row::inside(side)) {
                bands.inside[index] = bands.row_depth[index] + depth;
            }
            if let Some((_, depth)) = cells.packed(Row::outside(side)) {
                bands.outside[index] = scene.spacing.label_node().max(ports.outside[index] + CLEARANCE) + depth;
            }
        }
        for (_, rect) in cells.given() {
            bands.cover(rect.into());
        }
        for side in Side::ALL {
            let index = side as usize;
            // The top and bottom rows extend into the corners, over the left and right rows, unless an edge may cross
            // there.
            let is_crossed = attachments.iter().any(|attachment| attachment.side == side && attachment.inner_edge);
            let taken = if side.is_horizontal() || is_crossed { bands.inside[index] } else { ports.inside[index] };
            let gap = if taken > 0.0 { padding.at(side).max(TITLE_MARGIN) } else { padding.at(side) };
            bands.corner[index] = taken + gap;
        }
        bands
    }

    /// Makes room for a label at a given position, in the top or left band, whichever that deepens less.
    fn cover(&mut self, label: Bounds) {
        let side = if label[Side::South] <= label[Side::East] { Side::North } else { Side::West };
        self.inside[side as usize] = self.inside[side as usize].max(label[side.opposite()]);
        for side in [Side::North, Side::West] {
            self.outside[side as usize] = self.outside[side as usize].max(label[side]);
        }
    }

    /// How much of the start and the end of its side `row` may be unable to use.
    pub(crate) fn row_ends(&self, row: Row) -> (f64, f64) {
        let (start, end) = ends(row.side);
        if row.inside { (self.corner[start as usize], self.corner[end as usize]) } else { (0.0, 0.0) }
    }

    /// The length of a stretch without edges that holds `row` wherever on the side it lies, even in a corner.
    pub(crate) fn clear_stretch(&self, cells: &Cells<'_>, row: Row) -> f64 {
        let ((before, after), margin) = (self.row_ends(row), CLEARANCE + TITLE_MARGIN);
        cells.packed(row).map_or(0.0, |(length, _)| margin + length + margin.max(before).max(after))
    }
}
