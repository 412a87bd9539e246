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

use tierline_nesting::{Choice, Method, OpenGroups, arrange_as_graph};
use tierline_nesting::{Outcome, Run, begin};
use tierline_stages::{Arrangement, Children, LayoutAlgorithm};
use tierline_stages::{Error, Observer, Phase, check_phase};

fn draw(run: &Run<'_>, observer: &dyn Observer) -> Result<Outcome, Error> {
    let (options, missing) = (&run.level.options, Error::no_strategy);
    let planarizer = run.strategies.planarizer(options).ok_or(missing(Phase::Topology))?;
    let orthogonalizer = run.strategies.orthogonalizer(options).ok_or(missing(Phase::Shape))?;
    let compactor = run.strategies.compactor(options).ok_or(missing(Phase::Metrics))?;

    begin(observer, Phase::Topology)?;
    let map = network::NetworkMap::new(run);
    let forest = trees::Forest::new(&map.network, &map.tree_edges(run), dimensions::distances(run.level).node_node);
    let network = &forest.core;
    let embedding = planarizer.planarize(network, observer);
    check_phase(Phase::Topology, embedding.check(network))?;

    begin(observer, Phase::Shape)?;
    let shape = orthogonalizer.shape(network, &embedding);
    check_phase(Phase::Shape, shape.check(&embedding))?;

    begin(observer, Phase::Metrics)?;
    let mut sides = sides::Sides::of_core(&forest, &embedding, &shape);
    let trees = forest.grow(&embedding, &shape, &mut sides, options.aspect_ratio());
    let measures = dimensions::Measures::new(run, &map, &sides);
    let boxes = trees::TreeBoxes::new(&forest, &trees, &sides, &measures.dimensions);
    let dimensions = boxes.core_dimensions();
    let geometry = compactor.compact(network, &embedding, &shape, &dimensions);
    check_phase(Phase::Metrics, geometry.check(network, &dimensions))?;
    let geometry = boxes.expand(geometry);
    Ok(Outcome { fragment: tracing::trace(run, &map, measures, &geometry), gates: Vec::new() })
}

/// The orthogonal algorithm, with the strategies of its phases chosen by the options.
#[derive(Clone, Copy, Debug, Default)]
pub struct OrthogonalAlgorithm;

impl OrthogonalAlgorithm {
    /// The algorithm with its method. Unlike [`Choice::of`], this links no other method.
    #[doc(hidden)]
    pub const CHOICE: Choice<'static> = Choice { algorithm: &Self, method: &METHOD };
}

static METHOD: Method = Method { draw, open_groups: OpenGroups::All, has_layers: false, is_rectilinear: true };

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
