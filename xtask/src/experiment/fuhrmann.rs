//! Fuhrmann 2012: what one set of layers for all levels costs, against laying out each group first and on its own.
//!
//! Both sides draw every edge. Her baseline ignores the edges across groups, so her factor of 20 is not comparable.

use tierline::{Graph, Nesting};

use super::graphs::Builder;
use super::{Inputs, paired, ratio, table, trials};
use crate::Result;
use crate::eval::Table;
use crate::eval::statistics::{AREA, CROSSINGS, TIME};

const EDGES: usize = 40;
const SIZES: [usize; 3] = [28, 100, 246];
const DEPTHS: [usize; 3] = [1, 5, 20];

/// One node in this many is a group.
const GROUP_RARITY: usize = 4;

pub(super) fn nesting(inputs: &Inputs) -> Result<Table> {
    let by_size =
        SIZES.map(|count| (format!("{count} nodes, {EDGES} edges"), inputs.generate(|seed| random(seed, count))));
    let by_depth = DEPTHS.map(|depth| (format!("5 nodes at depth {depth}"), inputs.generate(|seed| deep(seed, depth))));
    let mut table = table("Graphs|Time|Crossings|Area");
    for (name, graphs) in by_size.into_iter().chain(by_depth) {
        let global = trials(&graphs, |options| _ = options.set_nesting(Nesting::Global))?;
        let local = trials(&graphs, |options| _ = options.set_nesting(Nesting::Local).set_sweepiness(-1.0))?;
        let ratios = [TIME, CROSSINGS, AREA].map(|measure| ratio(measure.ratio(&paired(&global, &local))));
        table.push([name].into_iter().chain(ratios).collect());
    }
    Ok(table)
}

fn random(seed: u64, count: usize) -> Graph {
    let mut builder = Builder::new(seed, false);
    let leaves = builder.nested_nodes(count, GROUP_RARITY);
    builder.random_edges(&leaves, EDGES);
    builder.graph
}

/// A cyclic graph of five nodes and eight edges. One more edge comes from outside, or no group would be layered globally.
fn deep(seed: u64, depth: usize) -> Graph {
    let mut builder = Builder::new(seed, false);
    let outside = builder.node(builder.graph.root());
    let innermost = (0..depth).fold(builder.graph.root(), |parent, _| builder.node(parent));
    let nodes = builder.nodes(innermost, 5);
    for index in 0..5 {
        builder.edge(nodes[index], nodes[(index + 1) % 5]);
    }
    builder.random_edges(&nodes, 3);
    builder.edge(outside, nodes[0]);
    builder.graph
}
