//! Measures one layout in a process of its own, because a process's peak memory never goes down.

use std::env;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use clap::ValueEnum;
use tierline_samples::Family;

use crate::Result;
use crate::memory::peak_mebibytes;

/// A quick layout is repeated for this long and its best time counts, since one short run is mostly noise.
const REPEAT_FOR: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Effort {
    Fast,
    Default,
    Best,
}

/// One graph to lay out.
#[derive(clap::Args)]
pub(crate) struct Case {
    #[arg(value_parser = super::family_parser())]
    pub(super) family: Family,
    pub(super) nodes: u32,
    #[arg(ignore_case = true)]
    pub(super) effort: Effort,
    pub(super) seed: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Measurement {
    pub(super) edges: usize,
    /// The time of the layout alone.
    pub(super) milliseconds: f64,
    /// What the graph, its layout and its drawing add to the peak resident memory, where the system tells.
    pub(super) mebibytes: Option<f64>,
}

impl Case {
    pub(super) fn measure_in_child(&self) -> Result<Measurement> {
        let Self { family, nodes, effort, seed } = self;
        let line = format!("scale-case {family} {nodes} {effort:?} {seed}");
        let output = Command::new(env::current_exe()?).args(line.split(' ')).stderr(Stdio::inherit()).output()?;
        if !output.status.success() {
            return Err(output.status.to_string().into());
        }
        let text = String::from_utf8(output.stdout)?;
        let mut fields = text.split_whitespace();
        let mut field = || fields.next().unwrap_or_default();
        Ok(Measurement { edges: field().parse()?, milliseconds: field().parse()?, mebibytes: field().parse().ok() })
    }

    /// Prints the fields of a [`Measurement`] for the parent process.
    pub(crate) fn measure_here(&self) -> Result {
        // The idle process is left out, as it would hide the growth from the smallest size.
        let idle = peak_mebibytes();
        let mut graph = self.family.generate(self.nodes as usize, self.seed);
        graph.options_mut().set_effort(match self.effort {
            Effort::Fast => tierline::Effort::Fast,
            Effort::Default => tierline::Effort::Default,
            Effort::Best => tierline::Effort::Best,
        });
        let time = || {
            let start = Instant::now();
            tierline::layout(&graph).map(|_drawing| start.elapsed())
        };
        let (start, mut best) = (Instant::now(), time()?);
        let memory = peak_mebibytes().zip(idle).map_or(String::new(), |(peak, idle)| (peak - idle).to_string());
        while start.elapsed() < REPEAT_FOR {
            best = best.min(time()?);
        }
        println!("{} {} {memory}", graph.edges().len(), best.as_secs_f64() * 1e3);
        Ok(())
    }
}
