//! Normalizes and orders a run. Where crossings remain, the run is small, and the caller has left layering and
//! ordering to the engine, other layerings and other ways to share wires are tried too, and the best is kept.

use tierline_graph::{CrossingStrategy, EdgeRouting, Effort, LayeringStrategy, LayoutOptions, ModelOrder, Nesting};
use tierline_nesting::{Run, begin};
use tierline_stages::{Error, Layered, LeanSort, LinkId, Observer, Order, Phase, check_phase};

use crate::crossings::per_link::link_crossings;
use crate::layering::Layers;
use crate::layering::splitting::split_layers;
use crate::normalization::Mapping;
use crate::normalization::bundles::Bundling;
use crate::structure::{fans, stacks};
use crate::{layering, normalization};

pub(crate) struct Candidate {
    pub layers: Layers,
    pub mapping: Mapping,
    pub graph: Layered,
    pub order: Order,
}

/// At the default effort, further candidates are tried only in runs of at most this many parts. Each costs about half
/// as much as the first.
const MOST_PARTS: usize = 250;

/// The same at the best effort.
const MOST_PARTS_AT_BEST: usize = 5000;

/// Candidates are compared by crossings times bends to this power. So 1% more bends must save about this many percent
/// of the crossings.
const BEND_EXPONENT: usize = 7;

/// Up to this many crossings, each one stands out. More is tried to remove it, and it may cost more bends.
const FEW_CROSSINGS: u64 = 4;
const BEND_EXPONENT_WITH_FEW: usize = 4;

/// How many splittings the best effort tries.
const SPLITTINGS_AT_BEST: u64 = 6;

/// Above this many crossings per part, the outcome of splitting varies so much that a second try pays at the default
/// effort.
const CROSSINGS_FOR_SECOND_SPLITTING: u64 = 3;

/// Fixed pins leave edges less freedom to go around nodes, so with them splitting pays only from this many crossings
/// per part.
const LEAST_CROSSINGS_WITH_FIXED_PINS: f64 = 0.4;

/// Up to this many crossings, a drawing with stairs, in which nodes stand beside groups, is kept. It reads better than
/// a local layering with fewer crossings.
const MOST_CROSSINGS_WITH_STAIRS: u64 = 20;

struct Search<'a> {
    run: &'a Run<'a>,
    observer: &'a dyn Observer,
    options: &'a LayoutOptions,
}

/// Whether further candidates may be made for `run`.
pub(crate) fn may_vary(run: &Run<'_>) -> bool {
    let options = &run.level.options;
    let is_searched = matches!(options.crossing_strategy(), CrossingStrategy::Barycenter | CrossingStrategy::Median);
    let is_small = run.parts.len() <= if options.effort() == Effort::Best { MOST_PARTS_AT_BEST } else { MOST_PARTS };
    let is_free = [Phase::Layering, Phase::Crossings].into_iter().all(|phase| run.strategies.is_left_to_engine(phase));
    let is_anchored = run.plan.guide.is_some_and(|guide| guide.keeps_coordinates);
    is_free && options.effort() != Effort::Fast && is_searched && is_small && !is_anchored
}

/// The options for a further candidate, which gets about half the work of the first.
pub(crate) fn lighter(options: &LayoutOptions) -> LayoutOptions {
    let mut lighter = options.clone();
    lighter.set_thoroughness(options.thoroughness().div_ceil(2));
    lighter
}

/// `first`, or a better candidate.
pub(crate) fn improve(run: &Run<'_>, first: Candidate, observer: &dyn Observer) -> Result<Candidate, Error> {
    if !may_vary(run) {
        return Ok(first);
    }
    let options = &run.level.options;
    let search = Search { run, observer, options };
    let best = search.try_wires_in_like_lanes(search.try_local_layering(first)?)?;
    if options.model_order() != ModelOrder::None {
        return Ok(best);
    }
    // Other layers would take nodes out of their rows.
    if run.plan.guide.is_some_and(|guide| guide.keeps_order) {
        return search.try_wires_apart(best);
    }
    search.try_splitting(search.try_wires_apart(search.try_stretching(best)?)?)
}

impl Search<'_> {
    /// `best`, or the candidate with these `layers` if that is better.
    fn challenge(
        &self,
        best: Candidate,
        layers: Layers,
        bundling: Bundling<'_>,
        options: &LayoutOptions,
    ) -> Result<Candidate, Error> {
        let other = Candidate::below(self.run, layers, bundling, options, best.crossings(), self.observer)?;
        Ok(other.filter(|other| other.is_better_than(&best)).unwrap_or(best))
    }

    /// Whether a reader can tell which layer a node is in. Splines stand their layers in plain columns.
    fn shows_layers(&self, candidate: &Candidate) -> bool {
        self.run.level.columns
            || self.options.edge_routing() == EdgeRouting::Splines
            || candidate.mapping.borders.iter().any(|border| self.run.level_of(border.member).columns)
    }

    /// Gives sources and sinks more room, by [stretched](layering::stretch) layerings. A graph without ports is left
    /// alone, as the rows of its nodes matter more than a few crossings.
    fn try_stretching(&self, mut best: Candidate) -> Result<Candidate, Error> {
        let (run, has_few) = (self.run, |candidate: &Candidate| (1..=FEW_CROSSINGS).contains(&candidate.crossings()));
        if self.options.layering_strategy() != LayeringStrategy::NetworkSimplex
            || self.shows_layers(&best)
            || run.is_portless()
            || !layering::problem::has_equal_weights(run)
        {
            return Ok(best);
        }
        for strategy in [LayeringStrategy::LongestPath, LayeringStrategy::LongestPathSource] {
            if !has_few(&best) {
                return Ok(best);
            }
            let layers = layering::stretch(run, best.layers.is_global, strategy)?;
            if layers.of_member != best.layers.of_member {
                best = self.challenge(best, layers, Bundling::Together, &lighter(self.options))?;
            }
        }
        Ok(best)
    }

    /// Whether all groups share one set of layers. Otherwise a node spans all the layers of the groups beside it.
    fn has_one_set_of_layers(&self, candidate: &Candidate) -> bool {
        candidate.layers.is_global || candidate.mapping.borders.len() <= usize::from(self.run.scope.framed)
    }

    fn try_local_layering(&self, best: Candidate) -> Result<Candidate, Error> {
        let (stairs, level) = (&self.run.plan.stairs, self.run.plan.levels.index(self.run.scope.group));
        let tolerated = if stairs.has_rows(level) { MOST_CROSSINGS_WITH_STAIRS } else { 0 };
        if best.crossings() <= tolerated
            || !best.layers.is_global
            || self.options.nesting() != Nesting::Auto
            || self.options.stairs()
            || stairs.needs_rows(level)
        {
            return Ok(best);
        }
        let lane_ranks = best.layers.lane_ranks.clone();
        let local = Layers { lane_ranks, ..layering::assign(self.run, false, self.observer)? };
        self.challenge(best, local, Bundling::Together, &lighter(self.options))
    }

    fn try_wires_in_like_lanes(&self, best: Candidate) -> Result<Candidate, Error> {
        if best.crossings() == 0 || !self.run.level.has_lanes {
            return Ok(best);
        }
        let layers = Layers { spreads_wires: false, ..best.layers.clone() };
        self.challenge(best, layers, Bundling::Together, self.options)
    }

    fn try_wires_apart(&self, best: Candidate) -> Result<Candidate, Error> {
        if best.crossings() == 0 || best.mapping.common_pins.iter().all(Option::is_none) {
            return Ok(best);
        }
        // Joining wires saves some crossings, but hardly half of them.
        let limit = 2 * best.crossings() + 1;
        let apart =
            Candidate::below(self.run, best.layers.clone(), Bundling::Apart, self.options, limit, self.observer)?;
        let Some(apart) = apart else { return Ok(best) };
        let mut keeping = self.options.clone();
        keeping.set_crossing_strategy(CrossingStrategy::None);
        let joined = Bundling::SideBySide(&apart.mapping, &apart.graph, &apart.order);
        self.challenge(best, apart.layers.clone(), joined, &keeping)
    }

    fn try_splitting(&self, best: Candidate) -> Result<Candidate, Error> {
        let run = self.run;
        let has_fixed_pins = best.graph.pins().iter().any(|pin| pin.fixed);
        let least = if has_fixed_pins { LEAST_CROSSINGS_WITH_FIXED_PINS * run.parts.len() as f64 } else { 0.0 };
        if best.crossings() as f64 <= least || !self.has_one_set_of_layers(&best) || self.shows_layers(&best) {
            return Ok(best);
        }
        let count = match self.options.effort() {
            Effort::Best => SPLITTINGS_AT_BEST,
            _ => 1 + u64::from(best.crossings() > CROSSINGS_FOR_SECOND_SPLITTING * run.parts.len() as u64),
        };
        let splittings: Vec<Layers> = (0..count).map(|seed| split_layers(run, &best, seed)).collect();
        splittings
            .into_iter()
            .try_fold(best, |best, layers| self.challenge(best, layers, Bundling::Together, &lighter(self.options)))
    }
}

impl Candidate {
    /// Normalizes the run in `layers`, and has the strategy that `options` choose order it.
    pub(crate) fn new(
        run: &Run<'_>,
        layers: Layers,
        bundling: Bundling<'_>,
        options: &LayoutOptions,
        observer: &dyn Observer,
    ) -> Result<Self, Error> {
        Ok(Self::below(run, layers, bundling, options, u64::MAX, observer)?.expect("every order is below no limit"))
    }

    /// The same, or `None` if the strategy does not get below `limit` crossings.
    pub(crate) fn below(
        run: &Run<'_>,
        layers: Layers,
        bundling: Bundling<'_>,
        options: &LayoutOptions,
        limit: u64,
        observer: &dyn Observer,
    ) -> Result<Option<Self>, Error> {
        let (mapping, graph) = normalization::normalize(run, &layers, bundling);
        begin(observer, Phase::Crossings)?;
        let altered = for_orderer(run, &mapping, &graph);
        let seen = altered.as_ref().unwrap_or(&graph);
        let orderer = run.strategies.orderer(options);
        let Some(order) = orderer.order_below(seen, limit, observer) else { return Ok(None) };
        check_phase(Phase::Crossings, seen.check(&order))?;
        let mut order = stacks::without_clusters(&graph, order);
        fans::gather_leaves(&mapping, &mut order);
        Ok(Some(Self { layers, mapping, graph, order }))
    }

    /// 0 if the strategy did not count them.
    pub(crate) fn crossings(&self) -> u64 {
        self.order.crossings.unwrap_or(0)
    }

    /// Whether this saves crossings, and enough of them to be worth the bends that it adds.
    pub(crate) fn is_better_than(&self, other: &Self) -> bool {
        let exponent = if other.crossings() <= FEW_CROSSINGS { BEND_EXPONENT_WITH_FEW } else { BEND_EXPONENT };
        let cost = |candidate: &Self| {
            // A link that is crossed always bends; the others bend about half the time.
            let bends: f64 = link_crossings(&candidate.graph, &candidate.order)
                .iter()
                .map(|&count| 1.0 + f64::from(count > 0))
                .sum();
            // Unlike `powi`, a product is the same on every platform.
            let bend_penalty: f64 = std::iter::repeat_n(bends, exponent).product();
            bend_penalty * candidate.crossings() as f64
        };
        self.crossings() < other.crossings() && cost(self) < cost(other)
    }
}

/// `graph` with its stacks as clusters and without the links of hidden edges within a layer, if it has either. Such
/// edges are there to fix an order, and crossing them costs nothing.
fn for_orderer(run: &Run<'_>, mapping: &Mapping, graph: &Layered) -> Option<Layered> {
    let is_hidden = |&part: &usize| {
        let [(_, first), (_, last)] = mapping.ends[part];
        first == last
            && mapping.chains[part].len() == 1
            && *run.graph[run.plan.route_of(run.part(part)).edge].style().hidden()
    };
    let mut hidden: Vec<LinkId> = (0..run.parts.len()).filter(is_hidden).map(|part| mapping.chains[part][0]).collect();
    hidden.lean_sort_unstable();
    if hidden.is_empty() && mapping.joints.is_empty() {
        return None;
    }
    let mut parts = graph.builder().clone();
    stacks::add_clusters(mapping, &mut parts);
    let shown = LinkId::range(parts.links.len()).filter(|link| hidden.binary_search(link).is_err());
    parts.links = shown.map(|link| graph.links()[link]).collect();
    Some(parts.build())
}
