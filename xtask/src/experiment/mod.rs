//! The `experiment` task: repeats an experiment of each thesis that Tierline implements, and prints Markdown tables.

mod carstens;
mod fuhrmann;
mod graphs;
mod mai;
mod schelten;
mod zaman;

use std::path::PathBuf;

use tierline::formats::Defaults;
use tierline::{Graph, LayoutOptions};

use crate::Result;
use crate::eval::trial::Trial;
use crate::eval::{Table, markdown, ratio, samples};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    /// Brandes-Köpf against linear segments (Carstens, tables 3.5 to 3.7)
    Placement,
    /// The area that edge labels cost (Carstens, 4.4.2)
    Labels,
    /// The hierarchy-aware sweep against bottom-up, over its threshold (Schelten, 6.2)
    Sweep,
    /// Global against local layering, by size and depth (Fuhrmann, 6.1)
    Nesting,
    /// Orthogonal drawings by size (Zaman, 4.2)
    Orthogonal,
    /// Incremental against fresh layout, and Mai's constrained barycenter against Forster's
    Incremental,
}

#[derive(clap::Args)]
pub(crate) struct Arguments {
    name: Name,

    /// Real diagrams to run on too, as files or folders; for placement, sweep, orthogonal and incremental
    #[arg(value_name = "PATH")]
    graphs: Vec<PathBuf>,

    /// How many graphs to generate for each row
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
}

/// What an experiment runs on.
struct Inputs {
    /// The seeds of generated graphs.
    seeds: std::ops::Range<u64>,
    given: Vec<Graph>,
}

pub(crate) fn run(arguments: &Arguments) -> Result {
    if matches!(arguments.name, Name::Labels | Name::Nesting) && !arguments.graphs.is_empty() {
        return Err("this experiment makes its own graphs, and takes no files".into());
    }
    let read =
        |sample: &samples::Sample| sample.graph(&Defaults::new()).map_err(|error| format!("{}: {error}", sample.name));
    let given = samples::read(&arguments.graphs)?.iter().map(read).collect::<std::result::Result<_, _>>()?;
    let inputs = Inputs { seeds: 0..arguments.count, given };
    let tables: Vec<Table> = match arguments.name {
        Name::Placement => vec![carstens::placement(&inputs)?],
        Name::Labels => vec![carstens::labels(&inputs)?],
        Name::Sweep => vec![schelten::sweep(&inputs)?],
        Name::Nesting => vec![fuhrmann::nesting(&inputs)?],
        Name::Orthogonal => vec![zaman::by_size(&inputs)?],
        Name::Incremental => mai::tables(&inputs)?,
    };
    print!("{}", tables.iter().map(markdown).collect::<Vec<_>>().join("\n"));
    Ok(())
}

impl Inputs {
    fn generate(&self, make: impl Fn(u64) -> Graph) -> Vec<Graph> {
        self.seeds.clone().map(make).collect()
    }
}

/// `graph` with the options that `configure` sets, at the root and in every group.
fn configured(graph: &Graph, configure: impl Fn(&mut LayoutOptions)) -> Graph {
    let mut graph = graph.clone();
    for node in graph.nodes() {
        if node == graph.root() || !graph[node].children().is_empty() {
            configure(graph[node].layout_mut());
        }
    }
    graph
}

fn trials(graphs: &[Graph], configure: impl Fn(&mut LayoutOptions)) -> Result<Vec<Trial>> {
    graphs.iter().map(|graph| Ok(Trial::of(&configured(graph, &configure), false)?)).collect()
}

/// Each of `trials` with its `baseline`.
fn paired<'a>(trials: &'a [Trial], baseline: &'a [Trial]) -> Vec<[&'a Trial; 2]> {
    trials.iter().zip(baseline).map(<[&Trial; 2]>::from).collect()
}

/// A table with only its heading, given with `|` between its cells.
fn table(heading: &str) -> Table {
    vec![heading.split('|').map(String::from).collect()]
}
