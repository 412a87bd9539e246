//! The layering of least weighted edge length, after Gansner, Koutsofios, North and Vo, "A technique for drawing
//! directed graphs" (1993), section 2. Its work is bounded in proportion to the size of the graph.

use tierline_flow::Problem;
use tierline_stages::{Dag, Error, GoesOn, Layerer, Observer, Phase, UnionFind, polled};

use crate::balance::balance;
use crate::longest_path::{earliest_layers, latest_layers};
use crate::topology::{Topology, from_zero};

/// The solver's steps per node and arc. Circuits of tens of thousands of gates reach their optimum in this, and
/// each layer saved here is saved again in every later phase.
const WORK_PER_ELEMENT: u64 = 1000;

/// Steps granted on top, a few hundredths of a second's worth, so that ordinary graphs always reach their optimum.
const BASE_WORK: u64 = 5_000_000;

/// Minimises the sum of the arcs' lengths times their weights, then evens out the layers where that costs nothing.
///
/// Each connected part starts at layer 0. On very large graphs the search may stop short of the optimum.
#[derive(Clone, Copy, Debug, Default)]
pub struct NetworkSimplex;

impl Layerer for NetworkSimplex {
    fn layers(&self, dag: &Dag) -> Vec<u32> {
        shortest_arcs(dag, &|| true)
    }

    fn try_layers(&self, dag: &Dag, observer: &dyn Observer) -> Result<Vec<u32>, Error> {
        polled(observer, Phase::Layering, |goes_on| shortest_arcs(dag, goes_on))
    }
}

fn shortest_arcs(dag: &Dag, goes_on: GoesOn<'_>) -> Vec<u32> {
    let topology = Topology::new(dag);
    let (mut problem, mut parts) = (Problem::new(dag.node_count()), UnionFind::new(dag.node_count()));
    for arc in dag.arcs() {
        problem.require_weighted(arc.source, arc.target, arc.min_length.into(), arc.weight.into());
        parts.join(arc.source as usize, arc.target as usize);
    }
    let (part, part_count) = parts.number();

    let (early, late) = (earliest_layers(&topology), latest_layers(&topology));
    let mut layers = if excess_length(dag, &late) < excess_length(dag, &early) { late } else { early };
    if excess_length(dag, &layers) > 0 {
        let work = BASE_WORK + WORK_PER_ELEMENT * (dag.node_count() + dag.arcs().len()) as u64;
        problem.minimize_while(&mut layers, work, goes_on);
    }
    let last = align_parts(&mut layers, &part, part_count);
    if balance(dag, &topology, &mut layers, |node| last[part[node] as usize]) {
        align_parts(&mut layers, &part, part_count);
    }
    from_zero(&layers)
}

/// The weighted sum of how much longer the arcs are than they must be.
fn excess_length(dag: &Dag, layers: &[i64]) -> i64 {
    dag.arcs().iter().fold(0, |sum, arc| {
        let slack = layers[arc.target as usize] - layers[arc.source as usize] - i64::from(arc.min_length);
        slack.saturating_mul(arc.weight.into()).saturating_add(sum)
    })
}

/// Shifts each connected part to start at layer 0, and returns the last layer of each.
fn align_parts(layers: &mut [i64], part: &[u32], part_count: usize) -> Vec<i64> {
    let (mut first, mut last) = (vec![i64::MAX; part_count], vec![0; part_count]);
    for (&layer, &part) in layers.iter().zip(part) {
        first[part as usize] = first[part as usize].min(layer);
    }
    for (layer, &part) in layers.iter_mut().zip(part) {
        *layer -= first[part as usize];
        last[part as usize] = last[part as usize].max(*layer);
    }
    last
}
