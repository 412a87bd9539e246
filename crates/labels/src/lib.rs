#![doc = include_str!("../README.md")]
#![doc = concat!("```\n", include_str!("../examples/place_labels.rs"), "```")]

mod bounds;
mod box_tree;
mod cells;
mod gaps;
mod inscribed;
mod obstacles;
mod place;
mod ports;
mod room;
mod sizing;
mod spread;
mod stack;

use tierline_graph::{LabelId, LabelSideSelection, Point, Size};
use tierline_stages::{Attachment, EdgeLabelSite, GroupRoom, LabelPlacer, NodeScene};

/// The least distance between a label and an edge, a port or another element's label. With less, text and stroke
/// run together at normal zoom.
const CLEARANCE: f64 = 2.0;

/// Reserves room for labels before the layout and fills it afterwards, after Carstens, *Node and Label Placement
/// in a Layered Layout Algorithm* (2012), chapter 4. Options have the meaning that they have in ELK.
///
/// A label whose spot is taken by an edge, a port or another label moves to the nearest free one. Only a label
/// without a placement that has a position of its own never moves. A node's label at 0, 0 counts as having none,
/// since that is what files hold when nobody chose one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reserving;

impl LabelPlacer for Reserving {
    fn node_size(&self, scene: &NodeScene<'_>, attachments: &[Attachment]) -> Size {
        sizing::node_size(scene, attachments)
    }

    fn group_room(&self, scene: &NodeScene<'_>, attachments: &[Attachment]) -> GroupRoom {
        room::group_room(scene, attachments)
    }

    fn footprint(&self, scene: &NodeScene<'_>, attachment: &Attachment) -> (f64, f64) {
        ports::footprint(scene, attachment)
    }

    fn spread(&self, scene: &NodeScene<'_>, size: Size, attachments: &mut [Attachment]) {
        spread::spread(scene, size, attachments);
    }

    fn place(&self, scene: &NodeScene<'_>, size: Size, attachments: &[Attachment], out: &mut Vec<(LabelId, Point)>) {
        place::place(scene, size, attachments, out);
    }

    fn is_above(&self, site: &EdgeLabelSite) -> bool {
        match site.selection {
            LabelSideSelection::AlwaysUp => true,
            LabelSideSelection::AlwaysDown => false,
            LabelSideSelection::DirectionUp => !site.reversed,
            LabelSideSelection::DirectionDown => site.reversed,
            _ if site.neighbor_above != site.neighbor_below => site.neighbor_below,
            smart => smart == LabelSideSelection::SmartUp,
        }
    }
}
