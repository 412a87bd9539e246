//! Times a large process in lanes against the same nodes and edges without any, on one thread.
//!
//! `cargo bench -p tierline-benches --bench lanes` prints a table.

use std::time::{Duration, Instant};

use tierline::pipeline::Random;
use tierline::{Graph, NodeId, layout};

const NODES: usize = 5000;
const LANES: usize = 20;
const RUNS: usize = 5;

/// Each step follows one or two of the `reach` steps before it, and three in five stay in the lane of the first.
fn process(reach: usize, has_lanes: bool) -> Graph {
    let (mut graph, mut random) = (Graph::new(), Random::new(1));
    graph.options_mut().set_lanes(has_lanes);
    let root = graph.root();
    let add_lane = |lane| if has_lanes { graph.add_node(root, format!("lane {lane}"), (0.0, 0.0)) } else { root };
    let (lanes, mut steps): (Vec<NodeId>, Vec<(NodeId, usize)>) = ((0..LANES).map(add_lane).collect(), Vec::new());
    for index in 0..NODES {
        let count = if index == 0 { 0 } else { 1 + usize::from(random.below(10) < 3) };
        let earlier: Vec<_> = (0..count).map(|_| steps[index - 1 - random.below(index.min(reach))]).collect();
        let lane = earlier.first().filter(|_| random.below(5) < 3).map_or_else(|| random.below(LANES), |first| first.1);
        let step = graph.add_node(lanes[lane], format!("step {index}"), (80.0, 36.0));
        for (source, _) in earlier {
            graph.add_edge(format!("edge {}", graph.edges().len()), source, step);
        }
        steps.push((step, lane));
    }
    graph
}

fn best_time(graph: &Graph) -> Result<Duration, tierline::Error> {
    (0..RUNS).try_fold(Duration::MAX, |best, _| {
        let start = Instant::now();
        layout(graph).map(|_drawing| best.min(start.elapsed()))
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    println!("| Reach of edges | Without lanes | With lanes | Ratio |\n{}|", "| --- ".repeat(4));
    for reach in [5, 60, 600] {
        let (plain, laned) = (best_time(&process(reach, false))?, best_time(&process(reach, true))?);
        println!("| {reach} | {plain:.0?} | {laned:.0?} | {:.2} |", laned.div_duration_f64(plain));
    }
    Ok(())
}
