//! The layered algorithm (Sugiyama, Tagawa and Toda 1981): the steps of a run, and all that lies between its phases, in
//! a folder for each. The strategies of the phases are in crates of their own.
//!
//! This crate serves Tierline's own crates, and may change in any version. `tierline-pipeline` re-exports
//! [`LayeredAlgorithm`].

mod crossings;
mod labels;
mod layering;
mod normalization;
mod placement;
mod routing;

use tierline_graph::{EdgeRouting, Nesting};
use tierline_nesting::{Choice, Method, OpenGroups, Outcome, Run, arrange_as_graph, begin};
use tierline_stages::{Arrangement, Children, Error, LayoutAlgorithm, Observer, Phase, check_phase};

use crate::crossings::candidates::{self, Candidate};
use crate::labels::{edge_labels, node_boxes, port_wires};
use crate::normalization::bundles::Bundling;
use crate::placement::{aims, separation};
use crate::routing::{bodies, detours, same_layer_edges, side_exits, stems, tracing};

fn draw(run: &Run<'_>, observer: &dyn Observer) -> Result<Outcome, Error> {
    let options = &run.level.options;

    // 1. Cycle breaking is part of the plan, since all runs must agree on which way an edge points.

    // 2. Layering.
    begin(observer, Phase::Layering)?;
    let layers = layering::assign(run, options.nesting() != Nesting::Local)?;

    // 3. Normalization, which gives long edges their wires, and crossing reduction.
    let first = Candidate::new(run, layers, Bundling::Together, options, observer)?;
    let Candidate { layers, mut mapping, graph, order } = candidates::improve(run, first, observer)?;
    let (graph, order) = detours::insert(graph, order, &mut mapping, layers.is_global);
    let (graph, mut order) = same_layer_edges::extract(run, &mut mapping, graph, order);

    // 4. Node sizes, ports and labels.
    begin(observer, Phase::Placement)?;
    let mut boxes = node_boxes::build(run, &mut mapping, &graph, &mut order);
    same_layer_edges::align(run, &mut mapping, &boxes);
    aims::center_pins(run, &mapping, &graph, &order, &mut boxes);
    let (graph, order) = port_wires::insert(graph, order, &mut mapping, &mut boxes);
    let dummies = edge_labels::reserve(run, &mapping, &graph, &order, &boxes);

    // 5. Node placement.
    let (mut ordered, clearances) = separation::build(run, &mapping, graph, order, &mut boxes, &dummies);
    let mut placement = run.strategies.placer(options).place(&ordered);
    check_phase(Phase::Placement, ordered.check(&placement))?;
    separation::tighten_borders(&ordered, &mut placement);

    // 6. Edge routing.
    if options.edge_routing() == EdgeRouting::Orthogonal {
        stems::join_trunks(run, &mut mapping, &mut ordered, &mut placement);
        side_exits::choose(run, &mut mapping, &boxes, &mut ordered, &mut placement, &clearances);
    }
    begin(observer, Phase::Routing)?;
    let (placed, ends) = bodies::build(run, &mapping, &boxes, &dummies, (&ordered, &placement), &clearances, &layers);
    let routing = run.strategies.router(options).route(&placed);
    check_phase(Phase::Routing, placed.check(&routing))?;
    Ok(tracing::trace(run, mapping, boxes, &dummies, &placed, &ends, &routing))
}

/// The layered algorithm, with the strategies of its phases chosen by the options.
#[derive(Clone, Copy, Debug, Default)]
pub struct LayeredAlgorithm;

impl LayeredAlgorithm {
    /// The algorithm with its method. Unlike [`Choice::of`], this links no other method.
    #[doc(hidden)]
    pub const CHOICE: Choice<'static> = Choice { algorithm: &Self, method: &METHOD };
}

static METHOD: Method = Method { draw, open_groups: OpenGroups::Compatible, has_layers: true, is_rectilinear: false };

impl LayoutAlgorithm for LayeredAlgorithm {
    fn name(&self) -> &str {
        "layered"
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        arrange_as_graph(Self::CHOICE, Phase::Layering, children, observer)
    }

    fn method(&self) -> Option<&'static dyn std::any::Any> {
        Some(&METHOD)
    }
}
