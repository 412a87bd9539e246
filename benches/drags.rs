//! Times drags in a document that is only routed against routing all of it, on one thread, for each family of samples.
//!
//! `cargo bench -p tierline-benches --bench drags` prints a table. The nodes stand as in a layered drawing that is
//! stretched to leave room for dragging. Each drag starts from that drawing.

use std::time::{Duration, Instant};

use tierline::dynamic::{Document, Edit};
use tierline::pipeline::Random;
use tierline::{Algorithm, Engine, Graph, Point, layout};
use tierline_samples::Family;

const NODES: usize = 500;
const DRAGS: usize = 100;

/// Nodes stand this many times as far apart as in the layered drawing.
const STRETCH: f64 = 1.5;

/// A drag goes up to this far to the right and down, about the size of a node.
const REACH: usize = 40;

fn placed(family: Family) -> Result<Graph, tierline::Error> {
    let mut graph = family.generate(NODES, 1);
    let drawing = layout(&graph)?;
    for node in graph.nodes() {
        let Some(parent) = graph[node].parent() else { continue };
        let at = drawing.node(node).origin() - drawing.node(parent).origin();
        graph[node].set_position((STRETCH * at.x, STRETCH * at.y));
    }
    graph.options_mut().set_algorithm(Algorithm::Route);
    Ok(graph)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    println!(
        "| Family | All edges | Median drag | Mean drag | Slowest | All / mean | Edges redrawn per drag |\n{}|",
        "| --- ".repeat(7)
    );
    for family in Family::ALL.into_iter().filter(|family| family.name().contains(&filter)) {
        let (graph, start) = (placed(family)?, Instant::now());
        let (document, all) = (Document::new(graph, &Engine::new())?, start.elapsed());
        let (graph, mut random, mut times, mut redrawn) = (document.model(), Random::new(1), Vec::new(), 0);
        let leaves: Vec<_> = graph.nodes().filter(|&node| graph[node].children().is_empty()).collect();
        for _ in 0..DRAGS {
            let node = &graph[leaves[random.below(leaves.len())]];
            let way = Point::new(random.below(REACH) as f64, random.below(REACH) as f64);
            let (drag, start) = (Edit::pin(node.name(), node.position().map(|at| at + way)), Instant::now());
            redrawn += document.edited(&[drag], &Engine::new())?.1.edges().redrawn().len();
            times.push(start.elapsed());
        }
        times.sort_unstable();
        let (mean, name) = (times.iter().sum::<Duration>() / DRAGS as u32, family.name());
        let (median, slowest, ratio) = (times[DRAGS / 2], times[DRAGS - 1], all.div_duration_f64(mean));
        println!(
            "| {name} | {all:.0?} | {median:.1?} | {mean:.1?} | {slowest:.0?} | {ratio:.0} | {:.1} |",
            redrawn as f64 / DRAGS as f64
        );
    }
    Ok(())
}
