//! Checks every answer of the label phase.
//!
//! The phase is asked many small questions, from all over a layout. So a wrong answer is replaced by a harmless one and
//! remembered, and the driver fails with it at the end of the step.

use std::sync::OnceLock;

use tierline_graph::{Insets, LabelId, Point, Size};
use tierline_stages::{
    Attachment, EdgeLabelSite, Error, GroupRoom, LabelPlacer, LeanSort, NodeScene, Phase, Strategies, check_phase,
};

/// Far more than any sum of the lengths that a graph may state, and little enough for exact arithmetic.
const LARGEST_LENGTH: f64 = 1e13;

/// A label placer whose answers are checked.
pub struct CheckedLabels<'a> {
    strategies: &'a dyn Strategies,
    first_fault: OnceLock<String>,
}

impl<'a> CheckedLabels<'a> {
    pub(crate) fn new(strategies: &'a dyn Strategies) -> Self {
        Self { strategies, first_fault: OnceLock::new() }
    }

    /// Fails if any answer so far broke its postcondition.
    pub(crate) fn verdict(&self) -> Result<(), Error> {
        check_phase(Phase::Labels, self.first_fault.get().map_or(Ok(()), |fault| Err(fault.clone())))
    }

    /// Returns `holds`. If that is false, remembers the `fault`, which the node's name completes.
    fn require(&self, holds: bool, scene: &NodeScene<'_>, fault: &str) -> bool {
        if !holds {
            self.first_fault.get_or_init(|| format!("{fault} {}", scene.graph.describe(scene.node)));
        }
        holds
    }
}

fn is_finite(value: f64) -> bool {
    value.abs() <= LARGEST_LENGTH
}

fn is_length(value: f64) -> bool {
    (0.0..=LARGEST_LENGTH).contains(&value)
}

impl LabelPlacer for CheckedLabels<'_> {
    fn node_size(&self, scene: &NodeScene<'_>, attachments: &[Attachment]) -> Size {
        let size = self.strategies.label_placer().node_size(scene, attachments);
        let holds = is_length(size.width) && is_length(size.height);
        if self.require(holds, scene, "it gave a negative or infinite size to") { size } else { Size::default() }
    }

    fn group_room(&self, scene: &NodeScene<'_>, attachments: &[Attachment]) -> GroupRoom {
        let room = self.strategies.label_placer().group_room(scene, attachments);
        let sides = |insets: Insets| [insets.top, insets.right, insets.bottom, insets.left];
        let mut lengths = [sides(room.inside), sides(room.outside), room.clear].into_iter().flatten();
        let holds = lengths.all(is_length) && is_length(room.minimum.width) && is_length(room.minimum.height);
        if self.require(holds, scene, "it asked for negative or infinite room in") {
            room
        } else {
            GroupRoom::default()
        }
    }

    fn footprint(&self, scene: &NodeScene<'_>, attachment: &Attachment) -> (f64, f64) {
        let (before, after) = self.strategies.label_placer().footprint(scene, attachment);
        let holds = is_finite(before) && is_finite(after);
        if self.require(holds, scene, "it gave an infinite footprint to a port of") {
            (before, after)
        } else {
            (0.0, 0.0)
        }
    }

    fn spread(&self, scene: &NodeScene<'_>, size: Size, attachments: &mut [Attachment]) {
        let given = smallvec::SmallVec::<[Attachment; 8]>::from_slice(attachments);
        self.strategies.label_placer().spread(scene, size, attachments);
        for (attachment, mut before) in attachments.iter_mut().zip(given) {
            let is_placed = attachment.along.is_some_and(is_finite);
            before.along = before.along.or(attachment.along.filter(|_| is_placed));
            self.require(is_placed, scene, "it gave no finite position to a port or an edge of");
            self.require(*attachment == before, scene, "it moved a given port or edge of");
            *attachment = before;
        }
    }

    fn place(&self, scene: &NodeScene<'_>, size: Size, attachments: &[Attachment], out: &mut Vec<(LabelId, Point)>) {
        let (graph, start) = (scene.graph, out.len());
        self.strategies.label_placer().place(scene, size, attachments, out);
        let is_own = |&(label, at): &(LabelId, Point)| {
            label.index() < graph.labels().len()
                && super::node_of(graph, label) == Some(scene.node)
                && is_finite(at.x)
                && is_finite(at.y)
        };
        let added = out.get(start..).unwrap_or_default();
        let mut labels: smallvec::SmallVec<[LabelId; 8]> = added.iter().map(|entry| entry.0).collect();
        labels.lean_sort_unstable();
        labels.dedup();
        let of_ports =
            attachments.iter().filter_map(|attachment| attachment.port).map(|port| graph[port].labels().len());
        let is_complete = labels.len() == graph[scene.node].labels().len() + of_ports.sum::<usize>();
        if !self.require(added.iter().all(is_own), scene, "it placed a foreign label, or one at no finite position, on")
            || !self.require(is_complete && labels.len() == added.len(), scene, "it did not place once each label of")
        {
            out.truncate(start);
        }
    }

    fn is_above(&self, site: &EdgeLabelSite) -> bool {
        self.strategies.label_placer().is_above(site)
    }
}
