//! The `validity` task: lays out many mixed graphs, and keeps the smallest of each kind of failure.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use rayon::prelude::*;
use tierline::{Drawing, Graph, formats, render};
use tierline_samples::{Failure, arranged, failure, mixed, structured, unusual};

use crate::Result;

/// How many failures of a kind are listed and written.
const EXAMPLES: usize = 3;

/// One graph in so many is for the algorithms that only arrange. Each takes twenty times as long as another.
const ARRANGED_EVERY: u64 = 41;

/// Of the others, one in so many has lanes, stacks or folded fans.
const STRUCTURED_EVERY: u64 = 7;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// How many graphs to lay out
    #[arg(long, default_value_t = 1_000_000)]
    graphs: u64,

    /// The seed of the first graph; the others follow it
    #[arg(long, default_value_t = 0)]
    seed: u64,

    /// Where failures are written, as SEED.json, SEED.png, and with all options as SEED.txt
    #[arg(long, value_name = "DIR", default_value = "target/validity")]
    out: PathBuf,
}

pub(crate) fn run(arguments: &Arguments) -> Result {
    let seeds = arguments.seed..arguments.seed.saturating_add(arguments.graphs);
    let judged = seeds.into_par_iter().filter_map(|seed| {
        let graph = graph_of(seed);
        let (algorithm, failure) = (graph.options().algorithm(), failure(&graph)?);
        let kind = format!("{} under {algorithm:?}", failure.kind);
        Some((kind, graph.nodes().len() + graph.ports().len() + graph.edges().len(), seed))
    });
    let (failures, mut kinds) = (judged.collect::<Vec<_>>(), BTreeMap::<_, Vec<_>>::new());
    for (kind, size, seed) in &failures {
        kinds.entry(kind).or_default().push((size, *seed));
    }
    for (kind, mut examples) in kinds {
        println!("{} × {kind}", examples.len());
        examples.sort();
        for &(size, seed) in examples.iter().take(EXAMPLES) {
            let graph = graph_of(seed);
            let failure = failure(&graph).ok_or_else(|| format!("seed {seed} failed only once"))?;
            println!("    seed {seed} (size {size}): {}", failure.message);
            for warning in failure.drawing.iter().flat_map(Drawing::warnings) {
                println!("        warning: {warning}");
            }
            keep(arguments, seed, &graph, failure)?;
        }
    }
    let summary = format!("{} of {} graphs failed", failures.len(), arguments.graphs);
    if !failures.is_empty() {
        return Err(summary.into());
    }
    println!("{summary}");
    Ok(())
}

fn graph_of(seed: u64) -> Graph {
    if seed % ARRANGED_EVERY == ARRANGED_EVERY - 1 {
        arranged(seed)
    } else if seed.is_multiple_of(STRUCTURED_EVERY) {
        structured(seed)
    } else {
        [mixed, unusual][(seed % 2) as usize](seed)
    }
}

fn keep(arguments: &Arguments, seed: u64, graph: &Graph, failure: Failure) -> Result {
    fs::create_dir_all(&arguments.out)?;
    let path = |extension: &str| arguments.out.join(format!("{seed}.{extension}"));
    if let Some(drawing) = &failure.drawing {
        fs::write(path("png"), render::png(graph, drawing)?)?;
    }
    fs::write(path("txt"), format!("{graph:#?}"))?;
    let drawing = failure.drawing.unwrap_or_else(|| Drawing::new(graph));
    Ok(fs::write(path("json"), formats::elk::write(graph, &drawing))?)
}
