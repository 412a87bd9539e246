//! The links, cut into segments wherever they pass a cluster's border. Linear in the result.
//!
//! A *stop* is an end point of segments: a vertex, or a passage through a border. A *border stop* is a passage, or a
//! gate with a link.

use tierline_stages::Buckets;

use super::NONE;
use super::links::Links;

/// The piece of a link on one level. Its *half* `2 * segment + end` is that end of it.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    /// Its two stops. Passages are numbered after the vertices.
    pub(super) stops: [usize; 2],
    /// The tip at each end, or `NONE` at a passage.
    pub(super) tips: [usize; 2],
    pub(super) level: usize,
    /// The first tip of its link.
    pub(super) link: usize,
}

pub(super) struct Segments {
    /// Those of a link follow each other.
    pub(super) all: Vec<Segment>,
    /// By stop: the cluster on whose border it is, or 0.
    pub(super) borders: Vec<usize>,
    /// By cluster: the stops on its border that have a segment.
    pub(super) border_stops: Buckets<usize>,
}

impl Segments {
    pub(super) fn new(links: &Links) -> Self {
        let is_border_stop = |vertex: usize| links.is_gate(vertex) && !links.incident[vertex].is_empty();
        let mut borders: Vec<usize> = (0..links.incident.keys())
            .map(|vertex| if is_border_stop(vertex) { links.cluster(vertex) } else { 0 })
            .collect();
        let mut all = Vec::new();
        for link in links.tips() {
            let (levels, mate) = (links.levels(link), links.ends[link].mate);
            let (mut stop, mut tip) = (links.ends[link].vertex, link);
            for pair in levels.windows(2) {
                all.push(Segment { stops: [stop, borders.len()], tips: [tip, NONE], level: pair[0], link });
                (stop, tip) = (borders.len(), NONE);
                borders.push(pair[0].max(pair[1]));
            }
            let end = links.ends[mate];
            all.push(Segment { stops: [stop, end.vertex], tips: [tip, mate], level: end.level, link });
        }
        let border_stops =
            Buckets::new(links.clusters(), borders.iter().copied().zip(0..).filter(|entry| entry.0 != 0));
        Self { all, borders, border_stops }
    }

    pub(super) fn stop(&self, half: usize) -> usize {
        self.all[half / 2].stops[half % 2]
    }

    pub(super) fn tip(&self, half: usize) -> usize {
        self.all[half / 2].tips[half % 2]
    }

    /// Whether `half` meets a border from outside.
    pub(super) fn is_outside(&self, half: usize) -> bool {
        let border = self.borders[self.stop(half)];
        border != 0 && border != self.all[half / 2].level
    }

    /// What `half` is attached to on its level, below [`Self::hub_bound`]: its vertex, or one side of a whole border.
    pub(super) fn hub(&self, half: usize) -> usize {
        match self.borders[self.stop(half)] {
            0 => self.stop(half),
            border => self.border_hub(border, self.is_outside(half)),
        }
    }

    pub(super) fn border_hub(&self, cluster: usize, is_outside: bool) -> usize {
        self.borders.len() + 2 * cluster + usize::from(is_outside)
    }

    pub(super) fn hub_bound(&self) -> usize {
        self.border_hub(self.border_stops.keys(), false)
    }
}
