//! Has the phases lay out a whole graph, afresh or after an earlier drawing, and puts its pinned nodes in their places.

use tierline_graph::{Algorithm, Derivation, Drawing, EdgeId, Graph, IncrementalStrategy, NodeId, Point, Rect};
use tierline_pipeline::{Error, Guide};

use crate::excerpt::translate;
use crate::frame::{Frame, rounded};
use crate::levels::{Levels, has_border, is_pinned};
use crate::matching::Matching;
use crate::mend::{self, GiveUp, Mended, Origin};
use crate::objective::{median, shift_back};
use crate::{Drafter, Guidance};

/// To keep its nodes still, a tidied drawing may leave an empty margin of up to this share of its size at the origin.
const WIDEST_MARGIN: f64 = 0.15;

/// What may change its place in the order to save crossings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reordering {
    None,
    /// Only edges, and nodes that are new in their layer.
    Newcomers,
    All,
}

pub(crate) struct Job<'a> {
    pub graph: &'a Graph,
    pub drafter: &'a dyn Drafter,
    pub levels: Levels,
    /// What the phases would warn of, had they run.
    warnings: Vec<String>,
}

impl<'a> Job<'a> {
    pub(crate) fn new(graph: &'a Graph, drafter: &'a dyn Drafter, origin: Origin) -> Result<Self, Error> {
        let levels = Levels::new(graph);
        // A document checks each edit as it is made. So its graph needs a full check only for rules that concern the
        // graph as a whole.
        let has_rules = !graph.constraints().is_empty()
            || levels.has_lanes
            || levels.all().iter().any(|level| level.has_layer_rules || level.flow.is_none());
        let mut warnings =
            if has_rules || origin != Origin::SameOptions { tierline_pipeline::vet(graph)? } else { Vec::new() };
        if levels.all().iter().any(|level| level.options.stability() != graph.options().stability()) {
            warnings.push("the stability of a group has no effect; only that of the root counts".into());
        }
        Ok(Self { graph, drafter, warnings, levels })
    }

    /// Whether the root's children stay at their given positions.
    pub(crate) fn is_fixed(&self) -> bool {
        self.graph.options().algorithm() == Algorithm::Fixed
    }

    /// The mended drawing, or `None` if that was given up.
    pub(crate) fn mended(
        &self,
        matching: &Matching<'_>,
        origin: Origin,
        give_up: GiveUp,
    ) -> Result<Option<Mended>, Error> {
        let give_up = if self.levels.has_lanes { GiveUp::OnAnyChange } else { give_up };
        let mended = mend::mend(matching, &self.levels, self.drafter, origin, give_up)?;
        Ok(mended.map(|mended| self.warned(mended)))
    }

    fn warned(&self, mut mended: Mended) -> Mended {
        for warning in &self.warnings {
            mended.drawing.warn(warning);
        }
        mended
    }

    /// The root's pinned children, each with the box that it must have.
    fn pinned_children(&self) -> Vec<(NodeId, Rect)> {
        let graph = self.graph;
        let pinned =
            graph[graph.root()].children().iter().filter(|&&child| is_pinned(graph, child) && !self.levels.has_lanes);
        pinned.filter_map(|&node| Some((node, Rect::at(graph[node].position()?, graph[node].size())))).collect()
    }

    /// A layout without an earlier drawing. If an ordinary layout has the pinned nodes in the right places relative to
    /// each other, it is only shifted. Otherwise a layout guided by the pins is tried too, and the better is taken.
    pub(crate) fn fresh(&self) -> Result<Mended, Error> {
        let (pinned, mut guide) = (self.pinned_children(), Guide::new(self.graph));
        let lay_out = |guide: Option<(&Guide, Guidance)>| {
            let drawing = self.drafter.run_phases(self.graph, guide)?;
            let offset = median(pinned.iter().map(|&(node, rect)| rect.origin() - drawing.node(node).origin()));
            self.finish(drawing, offset, Derivation::Fresh)
        };
        let plain = lay_out(None)?;
        if pinned.len() < 2 || self.levels.is_only_routed() || plain.is_untouched {
            return Ok(plain);
        }
        for &(node, rect) in &pinned {
            guide.set_node(node, rect, 1.0);
        }
        guide.keep_order();
        let guided = lay_out(Some((&guide, Guidance::Pins)))?;
        let cost = |mended: &Mended| (mended.flaws, self.drafter.clutter(self.graph, &mended.drawing));
        Ok(if cost(&guided) < cost(&plain) { guided } else { plain })
    }

    /// A layout in which every phase is held to the earlier drawing.
    pub(crate) fn guided(&self, matching: &Matching<'_>) -> Result<Mended, Error> {
        let (graph, mut guide) = (self.graph, whole_guide(matching));
        for node in matching.nodes_that_lost_edges() {
            guide.set_changed(node);
        }
        for (node, rect) in self.pinned_children() {
            guide.set_node(node, rect, 1.0);
        }
        if graph.options().incremental_strategy() != IncrementalStrategy::Mai {
            guide.keep_order();
        }
        let drawing = self.drafter.run_phases(graph, Some((&guide, Guidance::Previous)))?;
        let offset = shift_back(matching, &drawing);
        self.finish(drawing, offset, Derivation::Guided)
    }

    /// A layout in the earlier arrangement.
    pub(crate) fn tidied(&self, matching: &Matching<'_>, reordering: Reordering) -> Result<Mended, Error> {
        let drawing = in_arrangement(matching, self.drafter, reordering)?;
        let (shift, size) = (shift_back(matching, &drawing), drawing.node(self.graph.root()).size());
        let closes_up = matching.has_freed_room();
        let bounded = |shift: f64, size: f64| if closes_up || shift > WIDEST_MARGIN * size { 0.0 } else { shift };
        self.finish(
            drawing,
            Point::new(bounded(shift.x, size.width), bounded(shift.y, size.height)),
            Derivation::Tidied,
        )
    }

    fn finish(&self, drawing: Drawing, offset: Point, derivation: Derivation) -> Result<Mended, Error> {
        let mut result = self.with_pinned_nodes_placed(drawing, offset)?;
        result.drawing.set_derivation(derivation);
        Ok(result)
    }

    /// Moves the content of `drawing` by as much of `offset` as keeps it at positive coordinates, and then each pinned
    /// node to its place.
    fn with_pinned_nodes_placed(&self, mut drawing: Drawing, offset: Point) -> Result<Mended, Error> {
        let (graph, offset) = (self.graph, Point::new(rounded(offset.x.max(0.0)), rounded(offset.y.max(0.0))));
        if offset != Point::default() && !has_border(graph, graph.root()) && !self.levels.is_only_routed() {
            let root = Frame::from(drawing.node(graph.root()));
            translate(graph, &mut drawing, graph.nodes(), graph.edges(), offset);
            drawing.set_node(graph.root(), root.union(drawing.node(graph.root()).into()).into());
        }
        if self.levels.is_only_routed()
            || self.levels.has_lanes
            || graph.nodes().all(|node| !graph[node].options().pinned())
        {
            return Ok(Mended { drawing, flaws: 0, is_untouched: false });
        }
        let matching = Matching::new(graph, graph, &drawing);
        let mended = mend::mend(&matching, &self.levels, self.drafter, Origin::Unknown, GiveUp::Never)?;
        Ok(match mended {
            Some(mended) => {
                let mut mended = self.warned(mended);
                for warning in drawing.warnings() {
                    if !mended.drawing.warnings().contains(warning) {
                        mended.drawing.warn(warning);
                    }
                }
                mended
            }
            None => Mended { drawing, flaws: 0, is_untouched: false },
        })
    }
}

fn whole_guide(matching: &Matching<'_>) -> Guide {
    let graph = matching.graph;
    matching.guide(graph, &graph.nodes().collect::<Vec<_>>(), &graph.edges().collect::<Vec<EdgeId>>())
}

/// Lays out the graph of `matching` in the arrangement of its earlier drawing.
pub(crate) fn in_arrangement(
    matching: &Matching<'_>,
    drafter: &dyn Drafter,
    reordering: Reordering,
) -> Result<Drawing, Error> {
    let mut guide = whole_guide(matching);
    guide.release_coordinates();
    if reordering != Reordering::All {
        guide.keep_order();
    }
    let guidance = if reordering == Reordering::None { Guidance::Order } else { Guidance::Arrangement };
    drafter.run_phases(matching.graph, Some((&guide, guidance)))
}
