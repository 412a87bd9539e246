//! Times single edits to a large document against a fresh layout of it, on one thread, for each family of samples.
//!
//! `cargo bench -p tierline-benches --bench edits` prints a table. Each edit starts from the result of the one before.

use std::time::{Duration, Instant};

use tierline::dynamic::Document;
use tierline::pipeline::Random;
use tierline::{Derivation, Engine, layout};
use tierline_samples::{Family, everyday_edit};

const NODES: usize = 5000;
const EDITS: usize = 100;

/// A fresh layout counts with the best of this many runs.
const FRESH_RUNS: usize = 3;

fn timed<R>(work: impl FnOnce() -> R) -> Duration {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    println!(
        "| Family | Fresh | Median edit | Mean edit | Slowest | Fresh / mean | Nodes redrawn per edit | Laid out again |\n{}|",
        "| --- ".repeat(8)
    );
    for family in Family::ALL.into_iter().filter(|family| family.name().contains(&filter)) {
        let graph = family.generate(NODES, 1);
        let fresh = (0..FRESH_RUNS).map(|_| timed(|| layout(&graph))).min().unwrap_or_default();
        let (mut document, mut random) = (Document::new(graph, &Engine::new())?, Random::new(1));
        let (mut times, mut redrawn) = (Vec::new(), 0);
        let mut laid_out_again = 0;
        for step in 0..EDITS {
            let (edits, start) = (everyday_edit(document.model(), step, &mut random), Instant::now());
            redrawn += document.apply(&edits, &Engine::new())?.nodes().redrawn().len();
            times.push(start.elapsed());
            laid_out_again += usize::from(document.drawing().derivation() == Derivation::Guided);
        }
        times.sort_unstable();
        let (mean, name) = (times.iter().sum::<Duration>() / EDITS as u32, family.name());
        let (median, slowest, ratio) = (times[EDITS / 2], times[EDITS - 1], fresh.div_duration_f64(mean));
        println!(
            "| {name} | {fresh:.0?} | {median:.1?} | {mean:.1?} | {slowest:.0?} | {ratio:.1} | {:.1} | {laid_out_again} |",
            redrawn as f64 / EDITS as f64
        );
    }
    Ok(())
}
