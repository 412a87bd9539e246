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
mod structure;

use tierline_graph::{EdgeRouting, Nesting};
use tierline_nesting::{Choice, Method, OpenGroups, Outcome, Run, arrange_as_graph, begin};
use tierline_stages::{Arrangement, Children, Error, LayoutAlgorithm, Observer, Phase, check_phase, polled};

use crate::crossings::candidates::{self, Candidate};
use crate::crossings::{lane_order, reversal};
use crate::labels::{edge_labels, node_boxes, port_wires};
use crate::normalization::Mapping;
use crate::normalization::bundles::Bundling;
use crate::placement::bare_ends;
use crate::placement::separation::Clearances;
use crate::routing::{Routed, bodies, centering, detours, ends, same_layer_edges, stems, tracing};
use crate::structure::stacks;

fn draw(run: &Run<'_>, observer: &dyn Observer) -> Result<Outcome, Error> {
    let options = &run.level.options;

    // 1. Cycle breaking is part of the plan, since all runs must agree on which way an edge points.

    // 2. Layering.
    begin(observer, Phase::Layering)?;
    let layers = layering::assign(run, options.nesting() != Nesting::Local, observer)?;

    // 3. Normalization, which gives long edges their wires, and crossing reduction.
    let first = Candidate::new(run, layers, Bundling::Together, options, observer)?;
    let first = lane_order::improve(run, first, observer)?;
    let (first, parts) = reversal::improve(run, first, observer)?;
    let run = &run.with_parts(&parts);
    let Candidate { layers, mut mapping, graph, order } = candidates::improve(run, first, observer)?;
    let (graph, order) = detours::insert(graph, order, &mut mapping, layers.is_global);
    let (graph, mut order) = same_layer_edges::extract(run, &mut mapping, graph, order);

    // 4. Node sizes, ports and labels.
    begin(observer, Phase::Placement)?;
    let mut boxes = polled(observer, Phase::Placement, |goes_on| {
        node_boxes::build(run, &mut mapping, &graph, &mut order, goes_on)
    })?;
    stacks::align(&mut mapping, &mut boxes);
    bare_ends::center(run, &mapping, &order, &mut boxes);
    let (graph, order) = port_wires::insert(graph, order, &mut mapping, &mut boxes);
    let dummies = edge_labels::reserve(run, &mapping, &graph, &order, &boxes);

    // 5. Node placement.
    let (mut ordered, mut placement) = placement::place(run, &mapping, (graph, order), &boxes, &dummies, observer)?;
    let clearances = Clearances::new(run, &mapping, ordered.graph());

    // 6. Edge routing.
    if options.edge_routing() == EdgeRouting::Orthogonal {
        stems::join_trunks(run, &mut mapping, &mut ordered, &mut placement);
    }
    ends::place(run, &mut mapping, &mut boxes, &mut ordered, &mut placement, &clearances);
    begin(observer, Phase::Routing)?;
    let route = |mapping: &Mapping| {
        let (placed, ends) =
            bodies::build(run, mapping, &boxes, &dummies, (&ordered, &placement), &clearances, &layers);
        let routing = run.strategies.router(options).try_route(&placed, observer)?;
        check_phase(Phase::Routing, placed.check(&routing)).map(|()| Routed { placed, ends, routing })
    };
    let mut routed = route(&mapping)?;
    if centering::pad_short_content(run, &mut mapping, &routed) {
        routed = route(&mapping)?;
    }
    Ok(tracing::trace(run, mapping, boxes, &dummies, &routed))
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
