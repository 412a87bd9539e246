//! The labels of an edge, in blocks.

use smallvec::SmallVec;
use tierline_graph::{EdgeLabelPlacement, LabelId};
use tierline_stages::{Area, Spot, Unit, unit};

use crate::fragment::Fragment;
use crate::plan::Part;
use crate::run::Run;

/// The part of its edge that a label stands by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelPlace {
    Tail,
    Center,
    Head,
}

impl LabelPlace {
    pub const ALL: [Self; 3] = [Self::Tail, Self::Center, Self::Head];

    fn of(placement: EdgeLabelPlacement) -> Self {
        match placement {
            EdgeLabelPlacement::Tail => Self::Tail,
            EdgeLabelPlacement::Head => Self::Head,
            _ => Self::Center,
        }
    }
}

/// Labels of one edge that stand one below the other in the drawing.
#[derive(Clone)]
pub struct LabelBlock {
    pub labels: SmallVec<[LabelId; 2]>,
    between: Unit,
    /// In the flow.
    pub size: Spot,
    /// The distance from the edge.
    pub gap: Unit,
}

impl LabelBlock {
    /// The labels that `part` bears at `place`.
    pub fn at(run: &Run<'_>, part: &Part, place: LabelPlace) -> Option<Self> {
        Self::new(run, part, |other| other == place)
    }

    /// All labels that `part` bears.
    pub fn all(run: &Run<'_>, part: &Part) -> Option<Self> {
        Self::new(run, part, |_| true)
    }

    fn new(run: &Run<'_>, part: &Part, is_wanted: impl Fn(LabelPlace) -> bool) -> Option<Self> {
        let all = run.graph[run.plan.route_of(part).edge].labels().iter().copied();
        let place = |label: LabelId| LabelPlace::of(run.graph[label].options().edge_placement());
        let labels: SmallVec<[LabelId; 2]> =
            all.filter(|&label| part.bears[place(label) as usize] && is_wanted(place(label))).collect();
        let spacing = &run.plan.levels.of(part.group).spacing;
        let (between, sizes) =
            (unit(spacing.label_label()), labels.iter().map(|&label| Spot::of_size(run.graph[label].size())));
        let size = sizes.reduce(|total, size| total.stacked(between, size))?;
        Some(Self { labels, between, size: run.flow.size(size), gap: unit(spacing.edge_label()) })
    }

    /// Whether the labels sit on their line rather than beside it.
    pub fn is_inline(&self, run: &Run<'_>) -> bool {
        self.labels.iter().all(|&label| run.graph[label].options().inline())
    }

    /// Writes the labels into `area`, each centred across the block.
    pub fn write(&self, run: &Run<'_>, area: Area, fragment: &mut Fragment) {
        let (block, mut top) = (run.flow.size(self.size), 0);
        for &label in &self.labels {
            let size = Spot::of_size(run.graph[label].size());
            let drawn = Area::at(Spot::new((block.x - size.x) / 2, top), size);
            fragment.edge_labels.push((label, run.flow.area_to_flow(drawn, self.size.x).shifted(area.min)));
            top += size.y + self.between;
        }
    }
}

impl Run<'_> {
    /// Whether `part` has tail, centre and head labels to place.
    pub fn labels_of(&self, part: &Part) -> [bool; 3] {
        let mut found = [false; 3];
        for &label in self.graph[self.plan.route_of(part).edge].labels() {
            let index = LabelPlace::of(self.graph[label].options().edge_placement()) as usize;
            found[index] = part.bears[index];
        }
        found
    }
}
