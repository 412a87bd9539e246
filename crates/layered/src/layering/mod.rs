//! States the layering problem, and turns its solution into one range of layers per member.
//!
//! *Global* layering (Fuhrmann, ch. 5) solves one problem in which each open group is a left and a right border
//! with its children between them. *Local* layering solves one per group, in which a group inside is a single node;
//! a layer that holds groups is then split into as many as the widest of them needs, and all that it holds spans
//! them all. So the later phases need not know which method was used.

pub(crate) mod expansion;
pub(crate) mod forks;
mod gaps;
pub(crate) mod problem;
pub(crate) mod splitting;
mod stretching;

use std::collections::HashMap;

use tierline_graph::{LayeringStrategy, LayoutOptions};
use tierline_nesting::{EndpointId, Run};
use tierline_stages::MAX_LAYER_STEPS;
use tierline_stages::{Dag, Error, Observer, Phase, check_phase};

use crate::layering::problem::Problem;

#[derive(Clone)]
pub(crate) struct Layers {
    pub is_global: bool,
    /// By member: its first and its last layer.
    pub of_member: Vec<(u32, u32)>,
    /// The same for the gates on the top and bottom of a framed scope.
    pub of_stem: HashMap<EndpointId, (u32, u32)>,
    /// By part: if it may pass through the top or bottom of groups, the member that it enters from the left.
    pub stairs: Vec<Option<usize>>,
    /// By lane: its rank in the order. The ranks of siblings are a permutation of their indices.
    pub lane_ranks: Vec<u32>,
    /// Whether the long edges at a node avoid each other's lanes. That saves bends, but may cost crossings.
    pub spreads_wires: bool,
}

pub(crate) fn assign(run: &Run<'_>, wants_global: bool, observer: &dyn Observer) -> Result<Layers, Error> {
    let layerer = run.strategies.layerer(&run.level.options);
    assign_by(run, wants_global, &|dag| layerer.try_layers(dag, observer))
}

/// A [stretched](stretching) layering, by a longest-path `strategy`.
pub(crate) fn stretch(run: &Run<'_>, wants_global: bool, strategy: LayeringStrategy) -> Result<Layers, Error> {
    let layerer = run.strategies.layerer(LayoutOptions::default().set_layering_strategy(strategy));
    assign_by(run, wants_global, &|dag| {
        let mut layers = layerer.layers(dag);
        stretching::tighten_trees(dag, &mut layers);
        let first = layers.iter().copied().min().unwrap_or(0);
        Ok(layers.into_iter().map(|layer| layer - first).collect())
    })
}

type Solver<'a> = &'a dyn Fn(&Dag) -> Result<Vec<u32>, Error>;

fn assign_by(run: &Run<'_>, wants_global: bool, solver: Solver<'_>) -> Result<Layers, Error> {
    let (problem, stairs) = Problem::new(run, wants_global);
    let solve = |dag: &Dag| {
        let layers = solver(dag)?;
        check_phase(Phase::Layering, dag.check(&layers)).map(|()| layers)
    };
    let solutions = problem.dags.iter().map(solve).collect::<Result<Vec<_>, _>>()?;
    let layer_count = |layers: &Vec<u32>| layers.iter().max().map_or(0, |&last| u64::from(last) + 1);
    check_steps(run, solutions.iter().map(layer_count).sum())?;
    let mut layers = problem.expand(&solutions, stairs);
    layers.close_up_fans(run);
    if problem.has_rows {
        layers.insert_borders(run);
    }
    layers.insert_label_layers(run);
    layers.check_size(run)?;

    Ok(layers)
}

impl Layers {
    fn check_size(&self, run: &Run<'_>) -> Result<(), Error> {
        let span = |id: EndpointId| self.of_member[run.member_at(id)];
        let parts = (0..run.parts.len()).map(|part| run.part(part).endpoints.map(span));
        let spans = parts.map(|[a, b]| (a.0.min(b.0), a.1.max(b.1))).chain(self.of_member.iter().copied());
        check_steps(run, spans.map(|(first, last)| u64::from(last - first) + 1).sum())
    }
}

fn check_steps(run: &Run<'_>, steps: u64) -> Result<(), Error> {
    if steps > MAX_LAYER_STEPS { Err(Error::too_large(run.graph.describe(run.scope.group), steps)) } else { Ok(()) }
}
