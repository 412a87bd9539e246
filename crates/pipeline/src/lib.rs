//! Composes a layout: chooses the algorithm of each group, and runs it with the phases that a [`Strategies`] gives.
//!
//! This crate has no strategies of its own. It re-exports the contracts of [`tierline_stages`], which lists the phases;
//! a crate that only implements a strategy can depend on that one alone. Every result of a strategy is checked, and the
//! error names the phase and the postcondition that was broken.

use tierline_graph::{Algorithm, Drawing, Graph, NodeId};
pub use tierline_layered::LayeredAlgorithm;
#[doc(hidden)]
pub use tierline_nesting::Earlier;
use tierline_nesting::{Algorithms, Choice, lay_out_groups, route_alone};
pub use tierline_nesting::{Guide, route_edges};
pub use tierline_stages::*;
pub use tierline_tsm::OrthogonalAlgorithm;

/// Routing among nodes that have their places: the [`FixedRouter`](fixed::FixedRouter) trait, what it is given, and
/// [`route_edges`], which calls it.
pub mod fixed {
    pub use tierline_nesting::route_edges;
    pub use tierline_stages::fixed::*;
}

/// Lays out `graph` with the algorithms and phases that `strategies` chooses.
///
/// # Errors
/// If the graph is invalid or too large, its constraints contradict each other, a strategy is missing or breaks its
/// postcondition, or `observer` cancels.
pub fn layout(graph: &Graph, strategies: &dyn Strategies, observer: &dyn Observer) -> Result<Drawing, Error> {
    compose(graph, None, strategies, observer)
}

/// Like [`layout`], with each phase told what `guide` knows. The parts of a group are not packed anew.
///
/// # Errors
/// Those of [`layout`].
///
/// # Panics
/// If `guide` was made for another graph.
pub fn layout_guided(
    graph: &Graph,
    guide: &Guide,
    strategies: &dyn Strategies,
    observer: &dyn Observer,
) -> Result<Drawing, Error> {
    assert!(guide.fits(graph), "the guide was made for another graph");
    compose(graph, Some(guide), strategies, observer)
}

/// Like [`layout`], but with the layered algorithm alone, so that a program need not link the others. `strategies` is
/// asked for none of their phases.
///
/// # Errors
/// Those of [`layout`], and [`Error::NotLayered`] if a parent asks for another algorithm.
pub fn layout_layered(graph: &Graph, strategies: &dyn Strategies, observer: &dyn Observer) -> Result<Drawing, Error> {
    start(graph, observer)?;
    refuse_others(graph, strategies, |algorithm| algorithm == Algorithm::Layered)?;
    let algorithms = Algorithms { own: &|_| None, stock: &|_| LayeredAlgorithm::CHOICE };
    lay_out_groups(graph, None, algorithms, strategies, observer)
}

/// Like [`layout_layered`], with the algorithms that [only arrange](Algorithm::only_arranges) too.
#[doc(hidden)]
pub fn layout_like_elk(graph: &Graph, strategies: &dyn Strategies, observer: &dyn Observer) -> Result<Drawing, Error> {
    start(graph, observer)?;
    refuse_others(graph, strategies, |algorithm| algorithm == Algorithm::Layered || algorithm.only_arranges())?;
    let stock = |algorithm| arranging(algorithm, Some(strategies)).unwrap_or(LayeredAlgorithm::CHOICE);
    lay_out_groups(graph, None, Algorithms { own: &|_| None, stock: &stock }, strategies, observer)
}

fn refuse_others(graph: &Graph, strategies: &dyn Strategies, is_there: fn(Algorithm) -> bool) -> Result<(), Error> {
    let is_other = |&node: &NodeId| {
        let options = graph[node].layout();
        let is_known = is_there(options.algorithm()) && options.underlying_algorithm().is_none_or(is_there);
        (node == graph.root() || !graph[node].children().is_empty())
            && (!is_known || strategies.algorithm(graph, node).is_some())
    };
    let other = graph.nodes().find(is_other);
    other.map_or(Ok(()), |node| Err(Error::NotLayered(format!("{} asks for another algorithm", graph.describe(node)))))
}

/// Checks `graph` without laying it out, and returns the warnings that a layout gives before its phases run.
#[doc(hidden)]
pub fn vet(graph: &Graph) -> Result<Vec<String>, Error> {
    tierline_nesting::vet(graph, Algorithms { own: &|_| None, stock: &|algorithm| stock(algorithm, None) })
}

fn compose(
    graph: &Graph,
    guide: Option<&Guide>,
    strategies: &dyn Strategies,
    observer: &dyn Observer,
) -> Result<Drawing, Error> {
    start(graph, observer)?;
    let own = |group: NodeId| strategies.algorithm(graph, group).map(Choice::of);
    // Routing alone moves no node at any depth, so it has no use for groups that are laid out one by one.
    if graph.options().algorithm() == Algorithm::Route && own(graph.root()).is_none() {
        return route_alone(graph, guide.and_then(|guide| guide.earlier.as_ref()), strategies, observer);
    }
    lay_out_groups(
        graph,
        guide,
        Algorithms { own: &own, stock: &|algorithm| stock(algorithm, Some(strategies)) },
        strategies,
        observer,
    )
}

fn start(graph: &Graph, observer: &dyn Observer) -> Result<(), Error> {
    graph.validate()?;
    report(observer, Phase::Cycles, 0.0)
}

/// The algorithm that an option names.
fn stock(algorithm: Algorithm, strategies: Option<&dyn Strategies>) -> Choice<'_> {
    match algorithm {
        Algorithm::Orthogonal => OrthogonalAlgorithm::CHOICE,
        _ => arranging(algorithm, strategies).unwrap_or(LayeredAlgorithm::CHOICE),
    }
}

/// The stock `algorithm`, if it is one that only arranges. If `strategies` lacks it, running it gives an error.
fn arranging(algorithm: Algorithm, strategies: Option<&dyn Strategies>) -> Option<Choice<'_>> {
    let missing = Algorithm::ALL.iter().find(|&&known| known == algorithm && known.only_arranges())?;
    Some(Choice::of(strategies.and_then(|strategies| strategies.stock_algorithm(algorithm)).unwrap_or(missing)))
}
