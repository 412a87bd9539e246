//! Automatic layout for dataflow, circuit, state and architecture diagrams.
//!
//! Build a [`Graph`], call [`layout`], and read positions from the [`Drawing`]:
//!
//! ```
//! let mut graph = tierline::Graph::new();
//! let [read, parse] = ["read", "parse"].map(|name| graph.add_node(graph.root(), name, (60.0, 30.0)));
//! let edge = graph.add_edge("text", read, parse);
//! graph.options_mut().set_direction(tierline::Direction::Down);
//!
//! let drawing = tierline::layout(&graph)?;
//! assert!(drawing.node(read).bottom() < drawing.node(parse).y);
//! assert_eq!(drawing.routes(edge).next().map(<[_]>::len), Some(2));
//! # Ok::<(), tierline::Error>(())
//! ```
//!
//! | Cargo feature | Adds |
//! | --- | --- |
//! | `formats` | Reading and writing graph files |
//! | `render`, `png`, `pdf` | SVG, PNG and PDF |
//! | `metrics` | The module of validity checks and quality figures |
//! | `petgraph` | `layout_petgraph` |
//! | `parallel` | Work on the threads of the current rayon pool, with the same result |

mod engine;
mod guided;
mod layered;
mod stock;
mod stretch;

pub use engine::Engine;
pub use layered::{layout_layered, layout_like_elk};
pub use tierline_dynamic as dynamic;
#[cfg(feature = "formats")]
pub use tierline_formats as formats;
pub use tierline_graph::*;
#[cfg(feature = "metrics")]
pub use tierline_metrics as metrics;
pub use tierline_pipeline::{self as pipeline, Error, Observer, Phase};
#[cfg(feature = "render")]
pub use tierline_render as render;

/// Lays out `graph` with the strategies that its options choose.
///
/// # Errors
/// If the graph is invalid or too large, or its constraints contradict each other.
pub fn layout(graph: &Graph) -> Result<Drawing, Error> {
    Engine::new().layout(graph)
}

/// Lays out `graph` close to the `drawing` of a `previous` graph, whose elements are matched by name.
///
/// ```
/// let mut graph = tierline::Graph::new();
/// let [a, b] = ["a", "b"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
/// graph.add_edge("ab", a, b);
/// let (previous, before) = (graph.clone(), tierline::layout(&graph)?);
///
/// let c = graph.add_node(graph.root(), "c", (30.0, 30.0));
/// graph.add_edge("ac", a, c);
/// let after = tierline::layout_after(&graph, &previous, &before)?;
/// assert_eq!(after.derivation(), tierline::Derivation::Tidied);
/// assert_eq!(after.node(b), before.node(b)); // `c` goes beside it, and `a` to their middle.
/// # Ok::<(), tierline::Error>(())
/// ```
///
/// To edit a graph step by step, use a [`dynamic::Document`].
///
/// # Errors
/// Those of [`layout`].
///
/// # Panics
/// If `drawing` is not one of `previous`.
pub fn layout_after(graph: &Graph, previous: &Graph, drawing: &Drawing) -> Result<Drawing, Error> {
    Engine::new().layout_after(graph, previous, drawing)
}

/// Lays out a petgraph graph, asking `size` for the size of each node.
///
/// Returns the converted graph, the id in it of each node by petgraph's index, and its drawing.
///
/// ```
/// let mut tasks = petgraph::Graph::<&str, ()>::new();
/// let [fetch, build, test] = ["fetch", "build", "test"].map(|name| tasks.add_node(name));
/// tasks.extend_with_edges([(fetch, build), (build, test)]);
///
/// let size = |name: &&str| (8.0 * name.len() as f64, 24.0);
/// let (_graph, ids, drawing) = tierline::layout_petgraph(&tasks, size)?;
/// assert!(drawing.node(ids[fetch.index()]).right() < drawing.node(ids[test.index()]).x);
/// # Ok::<(), tierline::Error>(())
/// ```
///
/// To set options first, call [`Graph::from_petgraph`] and then [`layout`].
///
/// # Errors
/// If a size is negative, not finite or too large.
#[cfg(feature = "petgraph")]
pub fn layout_petgraph<G, S>(
    source: G,
    size: impl FnMut(&G::NodeWeight) -> S,
) -> Result<(Graph, Vec<NodeId>, Drawing), Error>
where
    G: petgraph::visit::IntoNodeReferences + petgraph::visit::IntoEdgeReferences + petgraph::visit::NodeIndexable,
    S: Into<Size>,
{
    let (graph, ids) = Graph::from_petgraph(source, size);
    let drawing = layout(&graph)?;
    Ok((graph, ids, drawing))
}
