//! The orthogonal algorithm, by topology, shape and metrics (Tamassia 1987): the steps of a run, and all that lies
//! between its phases. Their strategies are in `tierline-orthogonal`. The flow is the drawing's own orientation.
//!
//! This crate serves Tierline's own crates, and may change in any version. `tierline-pipeline` re-exports
//! [`OrthogonalAlgorithm`].

mod dimensions;
mod ends;
mod network;
mod sides;
mod tracing;
mod trees;

use tierline_nesting::{Choice, Method, OpenGroups, Outcome, Run, arrange_as_graph, begin};
use tierline_stages::{Arrangement, Children, Error, LayoutAlgorithm, Observer, Phase, check_phase, polled};

use crate::trees::{Forest, Roots, TreeBoxes};

fn draw(run: &Run<'_>, observer: &dyn Observer) -> Result<Outcome, Error> {
    let (options, missing) = (&run.level.options, Error::no_strategy);
    let planarizer = run.strategies.planarizer(options).ok_or(missing(Phase::Topology))?;
    let orthogonalizer = run.strategies.orthogonalizer(options).ok_or(missing(Phase::Shape))?;
    let compactor = run.strategies.compactor(options).ok_or(missing(Phase::Metrics))?;

    let map = network::NetworkMap::new(run);
    let (tree_edges, spacing) = (map.tree_edges(run), dimensions::distances(run.level).node_node);
    let mut roots = Roots::Any;
    let (forest, embedding, shape) = loop {
        begin(observer, Phase::Topology)?;
        let forest = Forest::new(&map.network, &tree_edges, roots, spacing);
        let embedding = planarizer.try_planarize(&forest.core, observer).map_err(|error| in_group(run, error))?;
        check_phase(Phase::Topology, embedding.check(&forest.core))?;

        begin(observer, Phase::Shape)?;
        let shape = orthogonalizer.try_shape(&forest.core, &embedding, observer)?;
        check_phase(Phase::Shape, shape.check(&embedding))?;
        // The caller's own strategy may have left a root without the free side that was asked for.
        if roots == Roots::WithFewEdges || forest.has_free_sides(&embedding, &shape) {
            break (forest, embedding, shape);
        }
        roots = Roots::WithFewEdges;
    };

    begin(observer, Phase::Metrics)?;
    let mut sides = sides::Sides::of_core(&forest, &embedding, &shape);
    let trees = forest.grow(&embedding, &shape, &mut sides, options.aspect_ratio());
    let measures = polled(observer, Phase::Metrics, |goes_on| dimensions::Measures::new(run, &map, &sides, goes_on))?;
    let boxes = TreeBoxes::new(&forest, &trees, &sides, &measures.dimensions);
    let dimensions = boxes.core_dimensions();
    let geometry = compactor.try_compact(&forest.core, &embedding, &shape, &dimensions, observer)?;
    check_phase(Phase::Metrics, geometry.check(&forest.core, &dimensions))?;
    let geometry = boxes.expand(geometry);
    Ok(tracing::trace(run, &map, measures, &geometry))
}

/// Adds to a refusal the place that it is about, and the way out.
fn in_group(run: &Run<'_>, error: Error) -> Error {
    let Error::TooDense(reason) = error else { return error };
    let group = run.graph.describe(run.scope.group);
    Error::TooDense(format!("{group} is too dense for the orthogonal algorithm: {reason}. The layered one can draw it"))
}

/// The orthogonal algorithm, with the strategies of its phases chosen by the options.
#[derive(Clone, Copy, Debug, Default)]
pub struct OrthogonalAlgorithm;

impl OrthogonalAlgorithm {
    /// The algorithm with its method. Unlike [`Choice::of`], this links no other method.
    #[doc(hidden)]
    pub const CHOICE: Choice<'static> = Choice { algorithm: &Self, method: &METHOD };
}

static METHOD: Method = Method { draw, open_groups: OpenGroups::Alike, has_layers: false, is_rectilinear: true };

impl LayoutAlgorithm for OrthogonalAlgorithm {
    fn name(&self) -> &str {
        "orthogonal"
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        arrange_as_graph(Self::CHOICE, Phase::Topology, children, observer)
    }

    fn method(&self) -> Option<&'static dyn std::any::Any> {
        Some(&METHOD)
    }
}
