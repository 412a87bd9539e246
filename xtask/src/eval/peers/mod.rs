//! Runs other engines as child processes, and judges their drawings like Tierline's own.

mod dot;
mod plain;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use plain::Plain;
use serde_json::{Value, json};
use tierline::Drawing;
use tierline::formats::{Defaults, Format, elk};

use super::samples::Sample;
use super::trial::Trial;
use crate::Result;

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/run.mjs");

type Outcome<T> = std::result::Result<T, String>;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Peer {
    Elkjs,
    Dagre,
    Dot,
}

impl Peer {
    pub(super) fn name(self) -> &'static str {
        ["elkjs", "dagre", "dot"][self as usize]
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Elkjs => "With its defaults, warm in one process",
            Self::Dagre => {
                "Warm in one process, without ports and labels; its edges are slanted, so bends do not compare"
            }
            Self::Dot => "Whole process, without ports and labels; its edges are curved, so bends do not compare",
        }
    }

    /// Fails if the engine is not installed.
    pub(super) fn check(self, modules: &Path) -> Result {
        let (program, package) = [("node", "elkjs"), ("node", "@dagrejs/dagre"), ("dot", "")][self as usize];
        Command::new(program)
            .arg(if self == Self::Dot { "-V" } else { "-v" })
            .output()
            .map_err(|error| format!("{} needs the program `{program}`, which cannot be run: {error}", self.name()))?;
        if self != Self::Dot && !modules.join("node_modules").join(package).is_dir() {
            return Err(
                format!("{package} is missing; run `npm install --prefix {} {package}`", modules.display()).into()
            );
        }
        Ok(())
    }

    pub(super) fn run(
        self,
        samples: &[Sample],
        modules: &Path,
        is_shown: impl Fn(usize) -> bool,
    ) -> Result<Vec<Outcome<Trial>>> {
        if self == Self::Elkjs {
            let answers = self.ask_node(samples.iter().map(as_elk).collect(), modules)?;
            let judge = |(index, answer): (usize, Outcome<(Value, f64)>)| {
                let (result, milliseconds) = answer?;
                let (graph, drawing) = elk::read_drawing(result.to_string().as_bytes(), &Defaults::new())
                    .map_err(|error| error.to_string())?;
                Ok(Trial::judge(&graph, &drawing, milliseconds, is_shown(index)))
            };
            return Ok(answers.into_iter().enumerate().map(judge).collect());
        }
        let plains: Vec<Outcome<Plain>> =
            samples.iter().map(|sample| Plain::new(&sample.graph(&Defaults::new())?)).collect();
        let plain = |index: usize| plains[index].as_ref().map_err(String::clone);
        let answers = match self {
            Self::Dot => (0..plains.len()).map(|index| dot::lay_out(plain(index)?)).collect(),
            _ => self.ask_node((0..plains.len()).map(|index| plain(index).map(Plain::to_json)).collect(), modules)?,
        };
        let judge = |(index, answer): (usize, Outcome<(Value, f64)>)| {
            let (plain, (result, milliseconds)) = (plain(index)?, answer?);
            Ok(Trial::judge(&plain.graph, &plain.drawing(result, self == Self::Dot)?, milliseconds, is_shown(index)))
        };
        Ok(answers.into_iter().enumerate().map(judge).collect())
    }

    /// The result for each of `graphs`, with the milliseconds that it took.
    fn ask_node(self, graphs: Vec<Outcome<Value>>, modules: &Path) -> Result<Vec<Outcome<(Value, f64)>>> {
        let input = json!(graphs.iter().flatten().collect::<Vec<_>>()).to_string();
        let output = pipe(Command::new("node").arg(SCRIPT).arg(self.name()).arg(modules), &input)?;
        let mut answers = serde_json::from_slice::<Vec<Value>>(&output)?.into_iter();
        let answer = |graph: Outcome<Value>| {
            let mut answer = graph.map(|_| answers.next().unwrap_or_default())?;
            let milliseconds = answer["milliseconds"]
                .as_f64()
                .ok_or_else(|| answer["error"].as_str().unwrap_or("no answer").to_owned())?;
            Ok((answer["result"].take(), milliseconds))
        };
        Ok(graphs.into_iter().map(answer).collect())
    }
}

fn as_elk(sample: &Sample) -> Outcome<Value> {
    let given = serde_json::from_slice(&sample.bytes).ok().filter(|_| sample.format == Format::Elk);
    given.map_or_else(
        || {
            let graph = sample.graph(&Defaults::new())?;
            serde_json::from_str(&elk::write(&graph, &Drawing::new(&graph))).map_err(|error| error.to_string())
        },
        Ok,
    )
}

/// What `command` prints for `input`, all of which it must read before it answers.
fn pipe(command: &mut Command, input: &str) -> Outcome<Vec<u8>> {
    let program = command.get_program().display().to_string();
    let mut run = || {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        // If it has stopped reading, its own message says more than a broken pipe does.
        let _ = child.stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes()));
        child.wait_with_output()
    };
    match run() {
        Ok(output) if output.status.success() => Ok(output.stdout),
        Ok(output) => Err(format!("{program} failed: {}", String::from_utf8_lossy(&output.stderr).trim())),
        Err(error) => Err(format!("cannot run {program}: {error}")),
    }
}
