//! `eval --headline`: the tables at the top of docs/evaluation.md, which set Tierline against each peer on each set.

use std::path::Path;
use std::slice;

use clap::ValueEnum;
use tierline::formats::{Defaults, Document};
use tierline::metrics::BlemishKind;
use tierline::render::Font;
use tierline::{Graph, LayoutOptions};

use super::peers::{self, Peer, Plain};
use super::samples::{self, Sample};
use super::statistics::{AREA, BENDS, CROSSINGS, LENGTH, Measure};
use super::trial::{Trial, pairs, timed};
use super::{Arguments, Table, markdown, table};
use crate::Result;

/// The kinds of blemish that have a column of their own.
const BLEMISHES: [(&str, BlemishKind); 6] = [
    ("Needless backward edges", BlemishKind::NeedlessBackward),
    ("Steps in chains", BlemishKind::ChainStep),
    ("Lopsided forks", BlemishKind::LopsidedFork),
    ("Branches out of order", BlemishKind::BranchOrder),
    ("Short jogs", BlemishKind::ShortJog),
    ("Hollow groups", BlemishKind::HollowGroup),
];

/// A trial or an error for each graph of a set.
type Trials = Vec<std::result::Result<Trial, String>>;

/// Tierline's trial and the peer's, for each graph that both drew.
type Pairs<'a> = [[&'a Trial; 2]];

pub(super) fn run(arguments: &Arguments) -> Result {
    let mut sets = vec![("seeded".into(), samples::generated(arguments.count, arguments.seed))];
    for path in &arguments.graphs {
        sets.push((set_name(path), samples::read(slice::from_ref(path))?));
    }
    let peers = installed_peers(arguments)?;
    let mut fast = Defaults::new();
    fast.set("tierline.effort", "fast")?;

    let (mut quality, mut looks, mut speed) = (Vec::new(), Vec::new(), Vec::new());
    for (peer, version) in peers {
        for (name, samples) in &sets {
            eprintln!("{name} against {}", peer.name());
            let theirs = peer.run(samples, &arguments.modules, |_| false)?;
            let ours: Trials = match peer {
                Peer::Elkjs => samples.iter().map(|sample| whole_trial(sample, &Defaults::new())).collect(),
                Peer::Dagre | Peer::Dot => samples.iter().map(plain_trial).collect(),
            };
            let usual = pairs(&ours, &theirs);
            // The few graphs that are left would not stand for the set.
            if 2 * usual.len() < samples.len() {
                eprintln!("warning: no row, since both engines drew only {} of {} graphs", usual.len(), samples.len());
                continue;
            }
            let against = format!("{} {version}", peer.name());
            quality.push([vec![name.clone(), against], quality_cells(&usual, peer, samples.len())].concat());
            if peer == Peer::Elkjs {
                let hasty: Trials = samples.iter().map(|sample| whole_trial(sample, &fast)).collect();
                looks.push([vec![name.clone()], looks_cells(&usual)].concat());
                speed.push([vec![name.clone()], speed_cells(&usual, &pairs(&hasty, &theirs))].concat());
            }
        }
    }
    let tables = [(QUALITY.to_vec(), quality), (looks_heading(), looks), (SPEED.to_vec(), speed)];
    let tables = tables.into_iter().filter(|(_, rows)| !rows.is_empty()).map(|(heading, rows)| {
        let table: Table = [heading.into_iter().map(String::from).collect()].into_iter().chain(rows).collect();
        markdown(&table)
    });
    print!("{}", tables.collect::<Vec<_>>().join("\n"));
    Ok(())
}

fn set_name(path: &Path) -> String {
    path.file_name().map_or_else(|| path.display().to_string(), |name| name.display().to_string())
}

/// Each peer with its version. Graphviz is no package of npm, so it is left out if it is missing and was not named.
fn installed_peers(arguments: &Arguments) -> Result<Vec<(Peer, String)>> {
    let is_named = !arguments.peers.is_empty();
    let wanted = if is_named { &arguments.peers } else { Peer::value_variants() };
    peers::install(wanted, &arguments.modules)?;
    let mut installed = Vec::new();
    for &peer in wanted {
        match peer.version(&arguments.modules) {
            Ok(version) => installed.push((peer, version)),
            Err(error) if peer == Peer::Dot && !is_named => eprintln!("warning: no rows for dot: {error}"),
            Err(error) => return Err(error),
        }
    }
    Ok(installed)
}

/// Its time includes reading the file and writing ELK JSON, as that of elkjs includes its import and export.
fn whole_trial(sample: &Sample, defaults: &Defaults) -> std::result::Result<Trial, String> {
    let timing = timed(|engine| -> Result<_> {
        let document = Document::read(&sample.bytes, Some(sample.format), defaults, &Font)?;
        let drawing = engine.layout(document.graph())?;
        std::hint::black_box(document.write_json(&drawing));
        Ok((document, drawing))
    });
    let ((document, drawing), phases) = timing.map_err(|error| error.to_string())?;
    Ok(Trial::judge(document.graph(), &drawing, phases.iter().sum(), false))
}

/// Tierline on what dagre and dot get of the graph, with its own default style of edges.
fn plain_trial(sample: &Sample) -> std::result::Result<Trial, String> {
    let mut graph: Graph = Plain::new(&sample.graph(&Defaults::new())?)?.graph;
    graph.options_mut().set_edge_routing(LayoutOptions::default().edge_routing());
    Trial::of(&graph, false).map_err(|error| error.to_string())
}

fn ratio(measure: &Measure, pairs: &Pairs) -> String {
    table::ratio(measure.ratio(pairs))
}

const QUALITY: [&str; 9] =
    ["Set", "Against", "Graphs", "Crossings", "Bends", "Length", "Area", "With fewer crossings", "With more"];

fn quality_cells(pairs: &Pairs, peer: Peer, graphs: usize) -> Vec<String> {
    let crossings = pairs.iter().map(|pair| pair.map(|trial| trial.figures.crossings()));
    vec![
        if pairs.len() == graphs { graphs.to_string() } else { format!("{} of {graphs}", pairs.len()) },
        ratio(&CROSSINGS, pairs),
        // Slanted and curved edges have no bends to compare.
        if peer == Peer::Elkjs { ratio(&BENDS, pairs) } else { "-".into() },
        ratio(&LENGTH, pairs),
        ratio(&AREA, pairs),
        crossings.clone().filter(|[own, other]| own < other).count().to_string(),
        crossings.filter(|[own, other]| own > other).count().to_string(),
    ]
}

fn looks_heading() -> Vec<&'static str> {
    let kinds = BLEMISHES.map(|(name, _)| name);
    [&["Set", "Drawings without a blemish", "All blemishes"], &kinds[..], &["Tierline's drawings with a fault"]]
        .concat()
}

fn looks_cells(pairs: &Pairs) -> Vec<String> {
    let both = |count: &dyn Fn(&Trial) -> usize| {
        let [own, other] = [0, 1].map(|engine| pairs.iter().map(|pair| count(pair[engine])).sum::<usize>());
        format!("{own} / {other}")
    };
    let mut cells = vec![both(&|trial| trial.blemishes.is_empty().into()), both(&|trial| trial.blemishes.len())];
    cells.extend(BLEMISHES.map(|(_, kind)| both(&|trial| trial.blemishes_of(kind))));
    cells.push(pairs.iter().filter(|[own, _]| own.faults > 0).count().to_string());
    cells
}

const SPEED: [&str; 6] =
    ["Set", "Tierline", "elkjs", "Times as fast", "With `tierline.effort=fast`", "Crossings over elkjs's, when fast"];

fn speed_cells(usual: &Pairs, fast: &Pairs) -> Vec<String> {
    let times = |pairs: &Pairs| [0, 1].map(|engine| pairs.iter().map(|pair| pair[engine].milliseconds).sum::<f64>());
    let speedup = |[own, other]: [f64; 2]| if own > 0.0 { format!("{:.0}", other / own) } else { "-".into() };
    let [own, other] = times(usual).map(|time| format!("{:.0} ms", time.abs()));
    vec![own, other, speedup(times(usual)), speedup(times(fast)), ratio(&CROSSINGS, fast)]
}

#[cfg(test)]
mod tests {
    use tierline::formats::Format;

    use super::*;

    fn trial(dot: &str, milliseconds: f64) -> std::result::Result<Trial, String> {
        let sample = Sample { name: String::new(), bytes: dot.into(), format: Format::Dot };
        Ok(Trial { milliseconds, ..plain_trial(&sample)? })
    }

    #[test]
    fn rows_count_only_the_graphs_that_both_drew() {
        let (path, square) = ("digraph { a -> b }", "digraph { {a b c} -> {x y z} }");
        let ours = vec![trial(path, 1.0), trial(square, 2.0), trial(path, 1.0), trial(square, 50.0)];
        let theirs = vec![trial(square, 10.0), trial(square, 20.0), trial(square, 30.0), Err("failed".into())];
        let pairs = pairs(&ours, &theirs);
        let quality = quality_cells(&pairs, Peer::Dagre, 4);
        assert_eq!(quality[..3], ["3 of 4", "0.33", "-"]);
        assert_eq!(quality[5..], ["2", "0"]);
        assert_eq!(speed_cells(&pairs, &[]), ["4 ms", "60 ms", "15", "-", "-"]);
        assert_eq!(looks_cells(&pairs).len() + 1, looks_heading().len());
    }
}
