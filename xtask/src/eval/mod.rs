//! The `eval` task: lays out a set of graphs under several configurations, and writes a CSV file and an HTML report.

mod charts;
mod headline;
pub(crate) mod peers;
mod report;
pub(crate) mod samples;
pub(crate) mod statistics;
mod table;
pub(crate) mod trial;

use std::fs;
use std::path::PathBuf;
use std::str::FromStr;

use indicatif::{ProgressBar, ProgressIterator};
use peers::Peer;
use samples::Sample;
pub(crate) use table::{Table, markdown, ratio};
use tierline::formats::Defaults;
use trial::Trial;

use crate::Result;

/// What runs when no configuration is named.
const USUAL: [&str; 3] = ["default", "fast:tierline.effort=fast", "best:tierline.effort=best"];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Graph files of any format, or folders of them [default: generated graphs]
    #[arg(value_name = "PATH")]
    graphs: Vec<PathBuf>,

    /// Print the headline tables of docs/evaluation.md, with rows for the generated graphs and for each PATH. Installs
    /// elkjs and dagre if they are missing
    #[arg(long, conflicts_with_all = ["configurations", "out", "pictures"])]
    headline: bool,

    /// A configuration, as NAME or NAME:KEY=VALUE;KEY=VALUE. The first is the baseline [default: the three efforts]
    #[arg(long = "config", value_name = "CONFIG")]
    configurations: Vec<Configuration>,

    /// Other engines to run too, separated by commas [default with --headline: all]
    #[arg(long = "peer", value_name = "PEER", value_delimiter = ',')]
    peers: Vec<Peer>,

    /// The folder whose node_modules holds elkjs and @dagrejs/dagre
    #[arg(long, value_name = "DIR", default_value = "target/peers")]
    modules: PathBuf,

    /// Where results.csv and report.html go
    #[arg(long, value_name = "DIR", default_value = "target/eval")]
    out: PathBuf,

    /// How many graphs to generate
    #[arg(long, default_value_t = 40, conflicts_with = "graphs", value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,

    /// Seeds the generated graphs
    #[arg(long, default_value_t = 1, conflicts_with = "graphs")]
    seed: u64,

    /// How many graphs the report shows as drawings, spread over the set
    #[arg(long, default_value_t = 12)]
    pictures: usize,
}

/// A name with options, which hold for each element that does not set them itself.
#[derive(Clone)]
struct Configuration {
    name: String,
    settings: String,
    defaults: Defaults,
}

impl FromStr for Configuration {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let (name, settings) = text.split_once(':').unwrap_or((text, ""));
        if name.is_empty() || name.contains('=') {
            return Err("expected NAME:KEY=VALUE, such as down:elk.direction=DOWN".into());
        }
        let mut defaults = Defaults::new();
        for setting in settings.split(';').filter(|setting| !setting.trim().is_empty()) {
            let (key, value) = setting.split_once('=').ok_or_else(|| format!("{setting:?} is not KEY=VALUE"))?;
            defaults.set(key, value).map_err(|error| error.to_string())?;
        }
        // An option without effect would make a comparison look like a result.
        match defaults.warnings().first() {
            Some(warning) => Err(warning.clone()),
            None => Ok(Self { name: name.into(), settings: settings.into(), defaults }),
        }
    }
}

/// One configuration or peer, with its trial or its error on each sample.
struct Column {
    name: String,
    description: String,
    trials: Vec<std::result::Result<Trial, String>>,
}

pub(crate) fn run(arguments: &Arguments) -> Result {
    if arguments.headline {
        return headline::run(arguments);
    }
    let samples = match &arguments.graphs[..] {
        [] => samples::generated(arguments.count, arguments.seed),
        paths => samples::read(paths)?,
    };
    let configurations = match &arguments.configurations[..] {
        [] => USUAL.into_iter().map(str::parse).collect::<std::result::Result<_, _>>()?,
        named => named.to_vec(),
    };
    let mut names: Vec<&str> = configurations.iter().map(|configuration| configuration.name.as_str()).collect();
    names.extend(arguments.peers.iter().map(|peer| peer.name()));
    if let Some(twice) = names.iter().enumerate().find(|(index, name)| names[..*index].contains(name)) {
        return Err(format!("two configurations have the name {:?}", twice.1).into());
    }
    arguments.peers.iter().try_for_each(|peer| peer.check(&arguments.modules))?;
    fs::create_dir_all(&arguments.out)
        .map_err(|error| format!("cannot create {}: {error}", arguments.out.display()))?;

    let stride = samples.len().div_ceil(arguments.pictures.max(1));
    let is_shown = |index: usize| arguments.pictures > 0 && index.is_multiple_of(stride);
    let mut columns: Vec<Column> =
        configurations.iter().map(|configuration| own(configuration, &samples, is_shown)).collect();
    for peer in &arguments.peers {
        let trials = peer.run(&samples, &arguments.modules, is_shown)?;
        columns.push(Column { name: peer.name().into(), description: peer.description().into(), trials });
    }
    for (name, content) in
        [("results.csv", table::csv(&samples, &columns)?), ("report.html", report::html(&samples, &columns)?)]
    {
        let path = arguments.out.join(name);
        fs::write(&path, content).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        eprintln!("wrote {}", path.display());
    }
    print!("{}", table::markdown(&table::summary(&columns)));
    Ok(())
}

fn own(configuration: &Configuration, samples: &[Sample], is_shown: impl Fn(usize) -> bool) -> Column {
    let trial = |(index, sample): (usize, &Sample)| {
        let graph = sample.graph(&configuration.defaults)?;
        Trial::of(&graph, is_shown(index)).map_err(|error| error.to_string())
    };
    let trials = samples.iter().enumerate().progress_with(ProgressBar::new(samples.len() as u64)).map(trial).collect();
    let description = if configuration.settings.is_empty() { "Tierline's defaults" } else { &configuration.settings };
    Column { name: configuration.name.clone(), description: description.into(), trials }
}
