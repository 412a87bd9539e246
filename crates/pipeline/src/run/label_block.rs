//! The labels of an edge, in blocks.

use smallvec::SmallVec;
use tierline_graph::{EdgeLabelPlacement, LabelId};

use super::Run;
use crate::plan::Part;
use crate::sheet::Sheet;
use crate::units::{Area, Spot, Unit, unit};

/// Labels of one edge that stand one below the other in the drawing.
#[derive(Clone)]
pub(super) struct LabelBlock {
    pub labels: SmallVec<[LabelId; 2]>,
    between: Unit,
    /// In the flow.
    pub size: Spot,
    /// The distance from the edge.
    pub gap: Unit,
}

impl LabelBlock {
    /// The labels that `part` bears and whose placement, as an index, is `wanted`.
    pub(super) fn new(run: &Run<'_>, part: &Part, wanted: impl Fn(usize) -> bool) -> Option<Self> {
        let all = run.graph[run.plan.route_of(part).edge].labels().iter().copied();
        let index = |label: LabelId| placement_index(run.graph[label].options().edge_placement());
        let labels: SmallVec<[LabelId; 2]> =
            all.filter(|&label| part.bears[index(label)] && wanted(index(label))).collect();
        let spacing = &run.plan.levels.of(part.group).spacing;
        let (between, sizes) =
            (unit(spacing.label_label()), labels.iter().map(|&label| Spot::of_size(run.graph[label].size())));
        let size = sizes.reduce(|total, size| total.stacked(between, size))?;
        Some(Self { labels, between, size: run.flow.size(size), gap: unit(spacing.edge_label()) })
    }

    /// Whether the labels sit on their line rather than beside it.
    pub(super) fn is_inline(&self, run: &Run<'_>) -> bool {
        self.labels.iter().all(|&label| run.graph[label].options().inline())
    }

    /// Writes the labels into `area`, each centred across the block.
    pub(super) fn write(&self, run: &Run<'_>, area: Area, sheet: &mut Sheet) {
        let (block, mut top) = (run.flow.size(self.size), 0);
        for &label in &self.labels {
            let size = Spot::of_size(run.graph[label].size());
            let drawn = Area::at(Spot::new((block.x - size.x) / 2, top), size);
            sheet.edge_labels.push((label, run.flow.area_to_flow(drawn, self.size.x).shifted(area.min)));
            top += size.y + self.between;
        }
    }
}

impl Run<'_> {
    /// Whether `part` has tail, centre and head labels to place.
    pub(super) fn labels_of(&self, part: &Part) -> [bool; 3] {
        let mut found = [false; 3];
        for &label in self.graph[self.plan.route_of(part).edge].labels() {
            let index = placement_index(self.graph[label].options().edge_placement());
            found[index] = part.bears[index];
        }
        found
    }
}

/// The index of a placement in [`Part::bears`].
fn placement_index(placement: EdgeLabelPlacement) -> usize {
    match placement {
        EdgeLabelPlacement::Tail => 0,
        EdgeLabelPlacement::Head => 2,
        _ => 1,
    }
}
