//! Measures the gaps that the attachments (ports, and edge ends without a port) of one side need between them, for
//! sizing the side and for spreading them on it. Linear.

use smallvec::SmallVec;
use tierline_graph::{PortAlignment, Side};
use tierline_stages::{Attachment, NodeScene};

use crate::bounds::ends;
use crate::ports::{self, Depths};

/// The distance that an edge without a port asks for: enough to tell two lines apart, without blowing up a node
/// that has many.
pub(crate) const BARE_SPACING: f64 = 4.0;

/// The stretch between two neighbouring attachments, or between one and the end of the side. It is measured from an
/// attachment's *line*, along which its edges leave.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Gap {
    /// What the ports themselves take of it.
    pub(crate) solid: f64,
    /// The least distance between the ports.
    pub(crate) spacing: f64,
    /// The distance between the ports at which their labels fit.
    pub(crate) labels: f64,
}

/// The gaps of a side, one more than it has attachments. Few sides have more ports than fit inline.
pub(crate) type Gaps = SmallVec<[Gap; 8]>;

/// What lies at the two ends of a side.
#[derive(Clone, Copy, Default)]
pub(crate) struct Corners {
    /// How much of each end belongs to the inside labels of the neighbouring side.
    taken: (f64, f64),
    /// Whether port labels must stay between the corners.
    confine_labels: bool,
}

impl Corners {
    /// `bands` holds, by side, how far ports and labels reach into the node. Where the labels of two sides compete for
    /// a corner, the top or bottom side gets it: text is much wider than high, so the left and right sides lose less.
    pub(crate) fn new(scene: &NodeScene<'_>, side: Side, is_group: bool, ports: &Depths, bands: [f64; 4]) -> Self {
        let (start, end) = ends(side);
        let gives_way = !side.is_horizontal() && ports.inside[side as usize] > 0.0;
        let taken = if gives_way { (bands[start as usize], bands[end as usize]) } else { (0.0, 0.0) };
        Self { taken, confine_labels: is_group || ports::has_inside_labels(scene) }
    }

    /// Whether port labels may reach past the corners.
    pub(crate) fn is_open(self) -> bool {
        !self.confine_labels
    }
}

/// The gaps before, between and after the attachments of one side.
pub(crate) fn measure(scene: &NodeScene<'_>, row: &[Attachment], corners: Corners) -> Gaps {
    let port_port = scene.spacing.port_port();
    let mut gaps = Gaps::new();
    let mut gap = Gap::default();
    let mut previous: Option<&Attachment> = None;
    for attachment in row {
        let (before, after) = attachment.reach(scene.graph);
        let has_labels = !ports::labels(scene, attachment).is_empty();
        let footprint = if has_labels { ports::footprint(scene, attachment) } else { (before, after) };
        let spacing = match previous {
            Some(previous) if previous.port.is_some() && attachment.port.is_some() => port_port,
            Some(_) => BARE_SPACING,
            None => 0.0,
        };
        gaps.push(Gap { solid: gap.solid + before, spacing, labels: gap.labels + footprint.0 - before });
        gap = Gap { solid: after, spacing: 0.0, labels: footprint.1 - after };
        previous = Some(attachment);
    }
    gaps.push(gap);
    for (index, taken) in [(0, corners.taken.0), (row.len(), corners.taken.1)] {
        let gap = &mut gaps[index];
        gap.labels = taken + if corners.confine_labels { gap.labels } else { 0.0 };
    }
    // Without a port between them, two lines, or a line and the corner, need some distance to be told apart.
    for gap in gaps.iter_mut().filter(|gap| gap.solid <= 0.0) {
        gap.spacing = gap.spacing.max(BARE_SPACING);
    }
    gaps
}

/// The least length of a side at which nothing on it is squeezed.
pub(crate) fn least_length(scene: &NodeScene<'_>, row: &[Attachment], corners: Corners, with_labels: bool) -> f64 {
    let (Some(first), Some(last)) = (row.first(), row.last()) else { return 0.0 };
    let mut gaps = measure(scene, row, corners);
    if alignment(scene, first.side) == PortAlignment::Distributed {
        for (index, attachment) in [(0, first), (row.len(), last)] {
            if attachment.port.is_some() {
                gaps[index].spacing = gaps[index].spacing.max(scene.spacing.port_port());
            }
        }
    }
    let (before, after) = surrounding(scene, first.side);
    let needed = |gap: &Gap| gap.solid + if with_labels { gap.spacing.max(gap.labels) } else { gap.spacing };
    before + gaps.iter().map(needed).sum::<f64>() + after
}

pub(crate) fn alignment(scene: &NodeScene<'_>, side: Side) -> PortAlignment {
    scene.graph[scene.node].options().port_alignment_at(side).unwrap_or(PortAlignment::Distributed)
}

/// The room to keep free of ports at the start and the end of `side`.
pub(crate) fn surrounding(scene: &NodeScene<'_>, side: Side) -> (f64, f64) {
    let (insets, (start, end)) = (scene.spacing.ports_surrounding(), ends(side));
    (insets.at(start), insets.at(end))
}
