//! Zaman 2021: how orthogonal drawings of compound graphs fare as they grow.

use tierline::{Algorithm, Graph, Topology};
use tierline_samples::Family;

use super::{Inputs, table, trials};
use crate::Result;
use crate::eval::Table;
use crate::eval::statistics::{AREA, CROSSINGS, TIME, mean};

/// The most nodes in each class of graphs.
const SIZES: [usize; 4] = [50, 200, 500, usize::MAX];
const GENERATED: [usize; 4] = [30, 150, 400, 1000];

/// The thesis has three graphs of each size; more would only take longer.
const MOST_PER_SIZE: usize = 5;

/// With the topology from a sketch, and from a planarisation, which is the default. The thesis does neither: it starts
/// from a CoSE layout and keeps that layout's crossings.
pub(super) fn by_size(inputs: &Inputs) -> Result<Table> {
    let generate =
        |nodes: usize| inputs.seeds.clone().take(MOST_PER_SIZE).map(move |seed| Family::Nested.generate(nodes, seed));
    let all: Vec<Graph> =
        if inputs.given.is_empty() { GENERATED.into_iter().flat_map(generate).collect() } else { inputs.given.clone() };
    let class_of = |graph: &Graph| SIZES.iter().position(|&most| graph.nodes().len() - 1 <= most);
    let mut table =
        table("Mean nodes|Topology|Time (ms)|Crossings|Overlaps and other faults|Mean edge length|Area per node");
    for class in 0..SIZES.len() {
        let graphs: Vec<Graph> = all.iter().filter(|graph| class_of(graph) == Some(class)).cloned().collect();
        for (name, topology) in [("sketch", Topology::Drawing), ("planarisation", Topology::Planarization)]
            .into_iter()
            .filter(|_| !graphs.is_empty())
        {
            let trials =
                trials(&graphs, |options| _ = options.set_algorithm(Algorithm::Orthogonal).set_topology(topology))?;
            let average =
                |of: &dyn Fn(&super::Trial) -> f64, digits: usize| format!("{:.digits$}", mean(trials.iter().map(of)));
            table.push(vec![
                average(&|trial| trial.nodes as f64, 0),
                name.into(),
                average(&TIME.of, 1),
                average(&CROSSINGS.of, 1),
                trials.iter().map(|trial| trial.faults).sum::<usize>().to_string(),
                average(&|trial| trial.figures.length() / trial.edges.max(1) as f64, 0),
                average(&|trial| (AREA.of)(trial) / trial.nodes.max(1) as f64, 0),
            ]);
        }
    }
    Ok(table)
}
