//! Runs other engines as child processes, and judges their drawings like Tierline's own.

mod dot;
mod plain;

use std::fs;
use std::path::Path;
use std::process::Command;

pub(super) use plain::Plain;
use serde_json::{Value, json};
use tierline::Drawing;
use tierline::formats::{Defaults, Format, elk};

use super::samples::Sample;
use super::trial::Trial;
use crate::Result;
use crate::workspace::{self, NPM, execute, pipe};

const SCRIPT: &str = "xtask/peers/run.mjs";

type Outcome<T> = std::result::Result<T, String>;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Peer {
    Elkjs,
    Dagre,
    Dot,
}

impl Peer {
    pub(crate) fn name(self) -> &'static str {
        ["elkjs", "dagre", "dot"][self as usize]
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Elkjs => "With its defaults, warm in one process",
            Self::Dagre => {
                "Warm in one process, without ports and labels; its edges are slanted, so bends do not compare"
            }
            Self::Dot => "Whole process, without ports and labels; its edges are polylines, so bends do not compare",
        }
    }

    /// Its package on npm, and the version that the documented figures are from.
    fn package(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Elkjs => Some(("elkjs", "0.13.0")),
            Self::Dagre => Some(("@dagrejs/dagre", "3.1.4")),
            Self::Dot => None,
        }
    }

    /// The package and version for `npm install`, if `modules` lacks the engine.
    fn missing_package(self, modules: &Path) -> Option<String> {
        let (package, version) = self.package()?;
        (!modules.join("node_modules").join(package).is_dir()).then(|| format!("{package}@{version}"))
    }

    /// Fails if the engine is not installed.
    pub(super) fn check(self, modules: &Path) -> Result {
        self.version(modules).map(drop)
    }

    /// The version that is installed. The error says how to install one.
    pub(crate) fn version(self, modules: &Path) -> Result<String> {
        let Some((package, _)) = self.package() else {
            let output = Command::new("dot").arg("-V").output();
            let output = output.map_err(|error| format!("cannot run `dot`: {error}; install Graphviz"))?;
            // It prints "dot - graphviz version 2.43.0 (0)".
            let text = String::from_utf8_lossy(&output.stderr);
            return Ok(text.split_whitespace().skip_while(|&word| word != "version").nth(1).unwrap_or("").into());
        };
        let node = Command::new("node").arg("-v").output();
        node.map_err(|error| format!("{} needs the program `node`, which cannot be run: {error}", self.name()))?;
        if let Some(missing) = self.missing_package(modules) {
            let folder = modules.display();
            return Err(format!("{package} is missing; run `npm install --prefix {folder} {missing}`").into());
        }
        let manifest = modules.join("node_modules").join(package).join("package.json");
        let text = fs::read(&manifest).map_err(|error| format!("cannot read {}: {error}", manifest.display()))?;
        Ok(serde_json::from_slice::<Value>(&text)?["version"].as_str().unwrap_or("").into())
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
        let script = workspace::root().join(SCRIPT);
        let output = pipe(Command::new("node").arg(script).arg(self.name()).arg(modules), &input)?;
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

/// Has npm install those of `peers` that `modules` lacks.
pub(crate) fn install(peers: &[Peer], modules: &Path) -> Result {
    let missing: Vec<String> = peers.iter().filter_map(|peer| peer.missing_package(modules)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let packages = missing.join(" ");
    eprintln!("installing {packages} in {}", modules.display());
    let mut npm = Command::new(NPM);
    npm.args(["install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix"]).arg(modules).args(missing);
    // Standard output is for the tables.
    execute(npm.stdout(std::io::stderr()))
        .map_err(|error| format!("{error}; Node and npm are needed to install {packages}").into())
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
