//! Carstens 2012: node placement, and the room that labels take.

use tierline::{Compaction, EdgeLabelPlacement, Graph, LayoutOptions, PlacementStrategy};

use super::graphs::Builder;
use super::{Inputs, paired, ratio, table, trials};
use crate::Result;
use crate::eval::Table;
use crate::eval::statistics::{AREA, BENDS, LENGTH, mean};

/// The improvements in bends, edge length and area of tables 3.5 to 3.7.
const PUBLISHED: [[&str; 3]; 3] = [["+11%", "-6%", "-20%"], ["+28%", "+8%", "+16%"], ["+36%", "-7%", "-17%"]];

/// Leaves out what Tierline adds around placement, which the thesis did not have.
fn classic(strategy: PlacementStrategy) -> impl Fn(&mut LayoutOptions) {
    move |options| {
        _ = options.set_placement_strategy(strategy).set_corner_exits(false).set_compaction(Compaction::Columns)
    }
}

fn with_still_ports(mut graph: Graph) -> Graph {
    for node in graph.nodes() {
        graph[node].options_mut().set_sliding_ports(false);
    }
    graph
}

/// As in the thesis, an improvement is the mean under linear segments over that under Brandes-Köpf, less one.
pub(super) fn placement(inputs: &Inputs) -> Result<Table> {
    let random = |has_ports: bool| {
        inputs.generate(|seed| {
            let mut builder = Builder::new(seed, has_ports);
            let count = 10 + builder.random.below(41);
            let nodes = builder.nodes(builder.graph.root(), count);
            builder.random_edges(&nodes, 3 * count);
            builder.graph
        })
    };
    let sets = [
        ("Random, portless", random(false)),
        ("Random, with ports", random(true)),
        ("Given diagrams", inputs.given.clone()),
    ];
    let mut table = table("Graphs|Bends|Published|Edge length|Published|Area|Published");
    for ((name, graphs), published) in sets.into_iter().zip(PUBLISHED).filter(|((_, graphs), _)| !graphs.is_empty()) {
        let graphs: Vec<Graph> = graphs.into_iter().map(with_still_ports).collect();
        let linear = trials(&graphs, classic(PlacementStrategy::LinearSegments))?;
        let aligned = trials(&graphs, classic(PlacementStrategy::BrandesKoepf))?;
        let cells = [BENDS, LENGTH, AREA].into_iter().zip(published).flat_map(|(measure, published)| {
            let improvement = mean(linear.iter().map(measure.of)) / mean(aligned.iter().map(measure.of)) - 1.0;
            [format!("{:+.0}%", 100.0 * improvement), published.into()]
        });
        table.push([name.into()].into_iter().chain(cells).collect());
    }
    Ok(table)
}

/// Each node has one or two outgoing edges, and each edge a tail, a centre and a head label.
pub(super) fn labels(inputs: &Inputs) -> Result<Table> {
    let mut table = table("Nodes|Portless|With ports|Published|Portless, default options");
    for (count, published) in [(20, "about 2"), (50, "-"), (100, "about 3")] {
        let growth = |has_ports: bool, configure: &dyn Fn(&mut LayoutOptions)| -> Result<String> {
            let bare = inputs.generate(|seed| {
                let mut builder = Builder::new(seed, has_ports);
                let nodes = builder.nodes(builder.graph.root(), count);
                for &source in &nodes {
                    for _ in 0..=builder.random.below(2) {
                        builder.edge_from(source, &nodes);
                    }
                }
                builder.graph
            });
            let labelled: Vec<Graph> = bare.iter().cloned().map(with_labels).collect();
            Ok(ratio(AREA.ratio(&paired(&trials(&labelled, configure)?, &trials(&bare, configure)?))))
        };
        let classic = classic(PlacementStrategy::BrandesKoepf);
        table.push(vec![
            count.to_string(),
            growth(false, &classic)?,
            growth(true, &classic)?,
            published.into(),
            growth(false, &|_| ())?,
        ]);
    }
    Ok(table)
}

fn with_labels(mut graph: Graph) -> Graph {
    use EdgeLabelPlacement::{Center, Head, Tail};
    for (edge, (text, placement)) in
        graph.edges().flat_map(|edge| [("Tail", Tail), ("Center", Center), ("Head", Head)].map(|label| (edge, label)))
    {
        let label = graph.add_label(edge, text, (6.5 * text.len() as f64, 12.0));
        graph[label].options_mut().set_edge_placement(placement);
    }
    graph
}
