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

use crate::trees::{Forest, Roots, TreeBoxes};

fn draw(run: &Run<'_>, observer: &dyn Observer) -> Result<Outcome, Error> {
    let (options, missing) = (&run.level.options, Error::no_strategy);
    let planarizer = run.strategies.planarizer(options).ok_or(missing(Phase::Topology))?;
    let orthogonalizer = run.strategies.orthogonalizer(options).ok_or(missing(Phase::Shape))?;
    let compactor = run.strategies.compactor(options).ok_or(missing(Phase::Metrics))?;

    let map = network::NetworkMap::new(run);
    let (tree_edges, spacing) = (map.tree_edges(run), dimensions::distances(run.level).node_node);
    let mut roots = Roots::Any;
    let (forest, (embedding, shape)) = loop {
        begin(observer, Phase::Topology)?;
        let forest = Forest::new(&map.network, &tree_edges, roots, spacing);
        let embedding = planarizer.planarize(&forest.core, observer);
        check_phase(Phase::Topology, embedding.check(&forest.core))?;

        begin(observer, Phase::Shape)?;
        let shape = orthogonalizer.shape(&forest.core, &embedding);
        check_phase(Phase::Shape, shape.check(&embedding))?;
        // A caller's own strategy need not grant the wish for a free side.
        if roots == Roots::WithFewEdges || forest.has_free_sides(&embedding, &shape) {
            break (forest, (embedding, shape));
        }
        roots = Roots::WithFewEdges;
    };

    begin(observer, Phase::Metrics)?;
    let mut sides = sides::Sides::of_core(&forest, &embedding, &shape);
    let trees = forest.grow(&embedding, &shape, &mut sides, options.aspect_ratio());
    let measures = dimensions::Measures::new(run, &map, &sides);
    let boxes = TreeBoxes::new(&forest, &trees, &sides, &measures.dimensions);
    let dimensions = boxes.core_dimensions();
    let geometry = compactor.compact(&forest.core, &embedding, &shape, &dimensions);
    check_phase(Phase::Metrics, geometry.check(&forest.core, &dimensions))?;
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
