//! Mends an earlier drawing: keeps all that has not changed, finds room for the rest, and routes only what needs it.
//!
//! The work is that of the change, plus a few linear passes that only copy or compare coordinates.

mod closing;
mod direction;
mod fitting;
mod junctions;
mod mender;
mod pieces;
mod pinned_nodes;
mod placing;
mod push_aside;
mod routing;

use mender::Mender;
use tierline_graph::{Derivation, Drawing, EdgeId, Graph, NodeId};
use tierline_pipeline::Error;

use crate::excerpt::Excerpt;
use crate::levels::Levels;
use crate::matching::Matching;
use crate::{Drafter, Flaw};

/// A change is too large to mend if it concerns more than this share of the nodes or edges. So little would be kept
/// that a layout does better.
const LARGEST_SHARE: f64 = 0.3;

/// A change to at most this many is never too large, or small graphs could not be mended at all.
const FEW_CHANGES: usize = 12;

/// Keeps a node's inertia finite at a movement constraint of 1.
const LEAST_MOBILITY: f64 = 1e-3;

/// Each piece takes a pass over the drawing, so for more of them a layout is quicker.
const MAX_PIECES: usize = 100;

/// Up to this many nodes, checking the whole drawing costs hardly more than finding the part that has changed.
const SMALL_GRAPH_NODES: usize = 200;

/// Where the earlier drawing came from, which decides how much of it must be checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It may come from anywhere, such as a file.
    Unknown,
    /// A document made it, but under other options.
    OtherOptions,
    /// A document made it, under the same options.
    SameOptions,
}

/// When mending gives up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum GiveUp {
    /// As soon as anything would have to change.
    OnAnyChange,
    /// When a new layout is likely to come out better.
    WhenUnpromising,
    /// Never.
    Never,
}

pub(crate) struct Mended {
    /// Its warnings name its flaws.
    pub drawing: Drawing,
    /// How many of those are not tolerable.
    pub flaws: usize,
    pub is_untouched: bool,
}

/// Why mending stops early.
enum Stop {
    /// The phases would do better.
    GivenUp,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// What it costs to move `node`, relative to one without a movement constraint.
pub(crate) fn inertia(graph: &Graph, node: NodeId) -> f64 {
    1.0 / (1.0 - graph[node].options().movement_constraint()).max(LEAST_MOBILITY)
}

/// What moving a node by one unit costs, in units of an edge's length.
pub(crate) fn movement_price(graph: &Graph) -> f64 {
    /// The odds of stability, `s / (1 - s)`, at which the two cost the same. These are the odds of a stability of 0.9.
    const EVEN: f64 = 9.0;
    /// Keeps the price finite at a stability of 1.
    const LEAST_DIVISOR: f64 = 1e-4;
    let weight = graph.options().stability();
    weight / (1.0 - weight).max(LEAST_DIVISOR) / EVEN
}

/// The mended drawing, or `None` if that was given up.
pub(crate) fn mend(
    matching: &Matching<'_>,
    levels: &Levels,
    drafter: &dyn Drafter,
    origin: Origin,
    give_up: GiveUp,
) -> Result<Option<Mended>, Error> {
    match Mender::new(matching, levels, drafter, give_up).mend(origin) {
        Ok(mended) => Ok(Some(mended)),
        Err(Stop::GivenUp) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

impl Mender<'_> {
    fn mend(mut self, origin: Origin) -> Result<Mended, Stop> {
        let graph = self.graph;
        self.give_up_if(self.is_too_much() || !self.placed[graph.root().index()])?;
        let is_untouched = self.is_complete() && self.shrinking.is_empty() && !self.has_misplaced_pinned_nodes();
        if !is_untouched {
            self.give_up_if(self.give_up == GiveUp::OnAnyChange)?;
            self.lay_out_pieces()?;
            self.give_up_if(self.pieces.len() > MAX_PIECES)?;
            self.place_pieces()?;
            self.restore_direction()?;
            self.give_up_if(self.is_too_much())?;
            self.route_open_edges()?;
            self.close_gaps();
            self.route_open_edges()?;
            self.shrink_groups();
            self.fit_root();
        }
        let mut flaws = self.flaws(origin);
        let flawed = self.edges_named_by(&flaws);
        if !flawed.is_empty()
            && self.give_up != GiveUp::OnAnyChange
            && origin != Origin::SameOptions
            && !self.is_cramped
        {
            let before = self.drawing.clone();
            self.unroute(&flawed);
            self.give_up_if(self.is_too_much())?;
            self.route_open_edges()?;
            self.fit_root();
            match self.flaws(origin) {
                left if left.is_empty() || (left.len() < flaws.len() && !is_untouched) => flaws = left,
                _ => self.drawing = before,
            }
        }
        self.warn_of_pinned_nodes();
        for flaw in &flaws {
            self.drawing.warn(&flaw.message);
        }
        self.drawing.set_derivation(if is_untouched && flawed.is_empty() {
            Derivation::Unchanged
        } else {
            Derivation::Mended
        });
        Ok(Mended {
            drawing: self.drawing,
            flaws: flaws.iter().filter(|flaw| !flaw.is_tolerable).count(),
            is_untouched,
        })
    }

    fn give_up_if(&self, condition: bool) -> Result<(), Stop> {
        if condition && self.give_up != GiveUp::Never { Err(Stop::GivenUp) } else { Ok(()) }
    }

    /// Whether too many nodes or edges have changed. The inside of a group that is new as a whole does not count, since
    /// the phases lay that out anyway.
    fn is_too_much(&self) -> bool {
        let graph = self.graph;
        let is_outer = |edge: &EdgeId| !self.is_routed(*edge) && self.placed[graph.container(*edge).index()];
        let exceeds = |count: usize, all: usize| count > FEW_CHANGES && count as f64 > LARGEST_SHARE * all as f64;
        exceeds(graph.nodes().filter(|&node| self.is_unplaced_top(node)).count(), graph.nodes().len())
            || exceeds(graph.edges().filter(is_outer).count(), graph.edges().len())
    }

    /// The rules that the drawing breaks. A large drawing that was valid is checked only where it has changed.
    fn flaws(&self, origin: Origin) -> Vec<Flaw> {
        let graph = self.graph;
        if origin != Origin::SameOptions || graph.nodes().len() <= SMALL_GRAPH_NODES {
            return self.drafter.flaws(graph, &self.drawing);
        }
        let area = self.changed.map(|changed| changed.grown([self.widest_gap(); 2]));
        let nodes = area.into_iter().flat_map(|area| self.nodes_meeting(area));
        let bound = graph.constraints().iter().flat_map(|constraint| constraint.nodes()).copied();
        let edges: Vec<EdgeId> = area.map_or(Vec::new(), |area| self.edges_meeting(area).collect());
        // A group must keep a child, or it would be checked as a leaf.
        let ends = edges.iter().flat_map(|&edge| crate::excerpt::end_nodes(graph, edge));
        let first_leaf =
            |node: NodeId| std::iter::successors(Some(node), |&node| graph[node].children().first().copied());
        let excerpt = Excerpt::of(graph, nodes.chain(bound).chain(ends).flat_map(first_leaf), &edges);
        self.drafter.flaws(&excerpt.graph, &excerpt.drawing(graph, &self.drawing))
    }

    fn edges_named_by(&self, flaws: &[Flaw]) -> Vec<EdgeId> {
        let mut names: Vec<&str> = flaws
            .iter()
            .filter(|flaw| !flaw.is_tolerable)
            .flat_map(|flaw| &flaw.elements)
            .map(String::as_str)
            .collect();
        names.sort_unstable();
        let is_named = |edge: &EdgeId| names.binary_search(&self.graph[*edge].name()).is_ok();
        if names.is_empty() { Vec::new() } else { self.graph.edges().filter(is_named).collect() }
    }
}
