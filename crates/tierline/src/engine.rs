//! The stock pipeline, with room for the caller's own strategies and observer.

use tierline_dynamic::{Drafter, Flaw, Guidance};
use tierline_graph::{Algorithm, Drawing, EdgeId, Graph, IncrementalStrategy, LayoutOptions, NodeId};
use tierline_metrics::{Blemish, FaultKind};
use tierline_pipeline::{
    CycleBreaker, Error, Guide, LabelPlacer, Layerer, LayoutAlgorithm, Observer, Orderer, OrthogonalAlgorithm, Phase,
    Placer, Router, Strategies, Unobserved,
};

use tierline_pipeline::fixed::FixedRouter;
use tierline_pipeline::tsm::{Compactor, Orthogonalizer, Planarizer};

use crate::{guided, stock, stretch};

/// A layout with some phases replaced, or with an observer.
///
/// A phase that is not replaced uses the stock strategy that the graph's options choose.
///
/// ```
/// use std::ops::ControlFlow;
/// use tierline::{Engine, Error, Graph, Phase};
///
/// let mut graph = Graph::new();
/// graph.add_node(graph.root(), "a", (30.0, 30.0));
/// let stop_at_routing = |phase, _| if phase == Phase::Routing { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
/// assert_eq!(Engine::new().observer(&stop_at_routing).layout(&graph), Err(Error::Cancelled));
/// ```
#[derive(Clone, Copy, Default)]
pub struct Engine<'a> {
    cycle_breaker: Option<&'a dyn CycleBreaker>,
    layerer: Option<&'a dyn Layerer>,
    orderer: Option<&'a dyn Orderer>,
    label_placer: Option<&'a dyn LabelPlacer>,
    placer: Option<&'a dyn Placer>,
    router: Option<&'a dyn Router>,
    fixed_router: Option<&'a dyn FixedRouter>,
    planarizer: Option<&'a dyn Planarizer>,
    orthogonalizer: Option<&'a dyn Orthogonalizer>,
    compactor: Option<&'a dyn Compactor>,
    observer: Option<&'a dyn Observer>,
    algorithm: Option<&'a dyn LayoutAlgorithm>,
    group_algorithms: &'a [(&'a str, &'a dyn LayoutAlgorithm)],
}

macro_rules! setters {
    ($($field:ident: $kind:ident, $doc:literal;)*) => {$(
        #[doc = $doc]
        #[must_use]
        pub fn $field(self, $field: &'a dyn $kind) -> Self {
            Self { $field: Some($field), ..self }
        }
    )*};
}

impl<'a> Engine<'a> {
    /// The stock pipeline.
    pub fn new() -> Self {
        Self::default()
    }

    setters! {
        cycle_breaker: CycleBreaker, "Replaces cycle breaking.";
        layerer: Layerer, "Replaces layering.";
        orderer: Orderer, "Replaces crossing reduction.";
        label_placer: LabelPlacer, "Replaces node sizing and label placement.";
        placer: Placer, "Replaces node placement.";
        router: Router, "Replaces edge routing.";
        fixed_router: FixedRouter, "Replaces the routing among nodes that have their places.";
        planarizer: Planarizer, "Replaces the topology phase of orthogonal layouts.";
        orthogonalizer: Orthogonalizer, "Replaces their shape phase.";
        compactor: Compactor, "Replaces their metrics phase.";
        observer: Observer, "Reports progress to `observer`, which may cancel.";
        algorithm: LayoutAlgorithm, "Lays out the root with `algorithm`, and every group that states none of its own.";
    }

    /// Lays out each group whose name is in `groups` with the algorithm beside it, and so the groups inside that state
    /// none of their own. A name that no group has gives a warning.
    #[must_use]
    pub fn group_algorithms(self, groups: &'a [(&'a str, &'a dyn LayoutAlgorithm)]) -> Self {
        Self { group_algorithms: groups, ..self }
    }

    /// Lays out `graph`.
    ///
    /// # Errors
    /// Those of [`layout`](crate::layout); also if a strategy breaks its postcondition or the observer cancels.
    pub fn layout(&self, graph: &Graph) -> Result<Drawing, Error> {
        self.draw(graph, None)
    }

    /// Lays out `graph` close to the `drawing` of a `previous` graph, like [`layout_after`](crate::layout_after).
    ///
    /// # Errors
    /// Those of [`layout`](Self::layout).
    ///
    /// # Panics
    /// If `drawing` is not one of `previous`.
    pub fn layout_after(&self, graph: &Graph, previous: &Graph, drawing: &Drawing) -> Result<Drawing, Error> {
        self.draw(graph, Some((previous, drawing)))
    }

    fn draw(&self, graph: &Graph, previous: Option<(&Graph, &Drawing)>) -> Result<Drawing, Error> {
        let has_own_algorithm = self.algorithm.is_some() || !self.group_algorithms.is_empty();
        let mut drawing = if has_own_algorithm
            && previous.is_some()
            && graph.options().incremental_strategy() != IncrementalStrategy::Mai
        {
            // Mending works only with the stock algorithms. The caller's own is given the former positions, and decides
            // itself how to follow them.
            let mut graph = graph.clone();
            graph.options_mut().set_incremental_strategy(IncrementalStrategy::Relayout);
            tierline_dynamic::draw(&graph, previous, self)?
        } else {
            tierline_dynamic::draw(graph, previous, self)?
        };
        for &(name, algorithm) in self.group_algorithms {
            if !graph.nodes().any(|node| graph[node].name() == name && !graph[node].children().is_empty()) {
                drawing.warn(format!("there is no group {name:?} for the {} algorithm", algorithm.name()));
            }
        }
        Ok(drawing)
    }

    /// Draws `edges` again, with their labels, and leaves all else in `drawing` as it is. Returns those for which
    /// there was no room; they get the best route there is.
    ///
    /// # Errors
    /// If the graph is invalid, the router breaks its postcondition, or the observer cancels.
    ///
    /// # Panics
    /// If the drawing or an edge is not one of `graph`.
    pub fn route_edges(&self, graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId]) -> Result<Vec<EdgeId>, Error> {
        graph.validate()?;
        self.route(graph, drawing, edges)
    }
}

/// What a crossing and a bend add to the clutter of a drawing, in units of an edge's length.
const CROSSING_CLUTTER: f64 = 300.0;
const BEND_CLUTTER: f64 = 30.0;

impl Drafter for Engine<'_> {
    fn run_phases(&self, graph: &Graph, guide: Option<(&Guide, Guidance)>) -> Result<Drawing, Error> {
        let observer = self.observer.unwrap_or(&Unobserved);
        match guide {
            Some((guide, guidance)) => {
                let mut drawing =
                    tierline_pipeline::layout_guided(graph, guide, &Chosen(self, Some(guidance)), observer)?;
                guided::warn_of_overridden_options(graph, guidance, &mut drawing);
                Ok(drawing)
            }
            None => stretch::layout(graph, &|graph| tierline_pipeline::layout(graph, &Chosen(self, None), observer)),
        }
    }

    fn route(&self, graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId]) -> Result<Vec<EdgeId>, Error> {
        tierline_pipeline::route_edges(graph, drawing, edges, &Chosen(self, None), self.observer.unwrap_or(&Unobserved))
    }

    fn flaws(&self, graph: &Graph, drawing: &Drawing) -> Vec<Flaw> {
        // The caller's own strategies for an orthogonal layout need not keep the ports of groups in place. Such a fault
        // is tolerated, since a fresh layout would have it too.
        let is_tolerable = |kind: FaultKind| {
            matches!(kind, FaultKind::PortSide | FaultKind::PortOrder | FaultKind::PortMoved)
                && !Chosen(self, None).keeps_gates()
                && graph.nodes().any(|node| graph[node].layout().algorithm() != Algorithm::Layered)
        };
        let faults = tierline_metrics::check(graph, drawing).into_iter();
        faults
            .map(|fault| Flaw::new(fault.to_string(), fault.elements().to_vec(), is_tolerable(fault.kind())))
            .collect()
    }

    fn clutter(&self, graph: &Graph, drawing: &Drawing) -> f64 {
        let figures = tierline_metrics::measure(graph, drawing);
        CROSSING_CLUTTER * figures.crossings() as f64 + BEND_CLUTTER * figures.bends() as f64 + figures.length()
    }

    fn crossings(&self, graph: &Graph, drawing: &Drawing) -> u64 {
        tierline_metrics::measure(graph, drawing).crossings() as u64
    }

    fn blemishes(&self, graph: &Graph, drawing: &Drawing) -> Vec<String> {
        let describe = |blemish: &Blemish| format!("{:?} {:?}", blemish.kind(), blemish.elements());
        tierline_metrics::blemishes(graph, drawing).iter().map(describe).collect()
    }
}

struct Chosen<'a>(&'a Engine<'a>, Option<Guidance>);

macro_rules! own_or_stock {
    (optional $($field:ident: $kind:ident $(or $guided:path)?),*) => {$(
        fn $field(&self, options: &LayoutOptions) -> Option<Box<dyn $kind + '_>> {
            Some(own_or_stock!(@choose self, options, $field $(, $guided)?))
        }
    )*};
    ($($field:ident: $kind:ident $(or $guided:path)?),*) => {$(
        fn $field(&self, options: &LayoutOptions) -> Box<dyn $kind + '_> {
            own_or_stock!(@choose self, options, $field $(, $guided)?)
        }
    )*};
    (@choose $chosen:ident, $options:ident, $field:ident $(, $guided:path)?) => {
        match $chosen.0.$field {
            Some(own) => Box::new(own),
            None => None$(.or_else(|| $guided($options, $chosen.1?)))?.unwrap_or_else(|| stock::$field($options)),
        }
    };
}

impl Strategies for Chosen<'_> {
    own_or_stock!(cycle_breaker: CycleBreaker or guided::cycle_breaker, layerer: Layerer or guided::layerer);
    own_or_stock!(orderer: Orderer or guided::orderer, placer: Placer or guided::placer, router: Router);
    own_or_stock!(optional planarizer: Planarizer or guided::planarizer, orthogonalizer: Orthogonalizer);
    own_or_stock!(optional compactor: Compactor, fixed_router: FixedRouter);

    fn algorithm(&self, graph: &Graph, group: NodeId) -> Option<&dyn LayoutAlgorithm> {
        let named = self.0.group_algorithms.iter().find(|entry| entry.0 == graph[group].name());
        named.map(|entry| entry.1).or(self.0.algorithm.filter(|_| group == graph.root()))
    }

    fn stock_algorithm(&self, algorithm: Algorithm) -> Option<&dyn LayoutAlgorithm> {
        stock::algorithm(algorithm).or((algorithm == Algorithm::Orthogonal).then_some(&OrthogonalAlgorithm))
    }

    fn is_left_to_engine(&self, phase: Phase) -> bool {
        match phase {
            Phase::Cycles => self.0.cycle_breaker.is_none(),
            Phase::Layering => self.0.layerer.is_none(),
            Phase::Crossings => self.0.orderer.is_none(),
            _ => false,
        }
    }

    fn keeps_gates(&self) -> bool {
        self.0.planarizer.is_none() && self.0.orthogonalizer.is_none()
    }

    fn label_placer(&self) -> &dyn LabelPlacer {
        self.0.label_placer.unwrap_or(&tierline_labels::Reserving)
    }
}
