//! Reads Graphviz's command line, whose flags depend on their order and may be joined to their values.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use tierline::formats::graphviz::{Engine, Positions, Request};

pub(super) const USAGE: &str = "\
Usage: dot [-Tformat] [-o file | -O] [-Kengine] [-Gname=value] [-Nname=value] [-Ename=value] [-n[2]] [-q] [-V] [files]

Tierline, standing in for Graphviz. Without files it reads standard input.

  -Tformat      Write cmapx, dot (the default), json, pdf, plain, png or svg; may be repeated
  -o file       Write the format of the same place among the -T flags to this file
  -O            Write each format to the input's name with .FORMAT appended
  -Kengine      Lay out like dot, fdp, neato, osage, sfdp or twopi
  -Gname=value  Set an attribute of the graph; -N and -E set defaults for nodes and edges
  -n, -n2       Keep the nodes at their pos, in points; with 2, the edges too
  -q            Print no warnings
  -V            Print the version
";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Cmapx,
    Dot,
    Json,
    Pdf,
    Plain,
    Png,
    Svg,
}

const FORMATS: [(&str, Format); 8] = [
    ("cmapx", Format::Cmapx),
    ("dot", Format::Dot),
    ("gv", Format::Dot),
    ("json", Format::Json),
    ("pdf", Format::Pdf),
    ("plain", Format::Plain),
    ("png", Format::Png),
    ("svg", Format::Svg),
];

pub(super) struct Output {
    pub(super) format: Format,
    /// What `-O` appends.
    pub(super) extension: String,
    pub(super) file: Option<PathBuf>,
}

pub(super) enum Task {
    Draw(Arguments),
    Version,
    Help,
}

#[derive(Default)]
pub(super) struct Arguments {
    pub(super) request: Request,
    pub(super) files: Vec<PathBuf>,
    pub(super) outputs: Vec<Output>,
    pub(super) names_outputs: bool,
    pub(super) quiet: bool,
}

pub(super) fn parse(engine: Engine, words: impl IntoIterator<Item = OsString>) -> Result<Task, String> {
    let (mut words, mut arguments, mut targets) = (words.into_iter(), Arguments::default(), Vec::new());
    arguments.request.set_engine(engine);
    while let Some(word) = words.next() {
        let text = word.to_string_lossy();
        let Some((flag, joined)) = text.strip_prefix('-').and_then(|rest| rest.split_at_checked(1)) else {
            arguments.files.push(word.into());
            continue;
        };
        let mut value = || match joined {
            "" => words.next().ok_or(format!("-{flag} lacks its value")),
            _ if word.to_str().is_none() => Err(format!("the value of -{flag} is not UTF-8; put a space before it")),
            _ => Ok(joined.into()),
        };
        match (flag, joined) {
            ("T", _) => arguments.outputs.push(output(&value()?.to_string_lossy())?),
            ("o", _) => targets.push(PathBuf::from(value()?)),
            ("O", "") => arguments.names_outputs = true,
            ("K", _) => _ = arguments.request.set_engine(engine_named(&value()?)?),
            ("G" | "N" | "E", _) => set_attribute(&mut arguments.request, flag, &value()?.to_string_lossy())?,
            ("n", "" | "1") => _ = arguments.request.set_positions(Positions::Nodes),
            ("n", "2") => _ = arguments.request.set_positions(Positions::NodesAndEdges),
            ("q", _) if joined.bytes().all(|byte| byte.is_ascii_digit()) => arguments.quiet = joined != "0",
            ("V", "") | ("-", "version") => return Ok(Task::Version),
            ("?", "") | ("-", "help") => return Ok(Task::Help),
            _ => return Err(format!("Tierline has no option {text}; -? lists those that it has")),
        }
    }
    if arguments.outputs.is_empty() {
        arguments.outputs.push(output("dot")?);
    }
    if let Some(spare) = targets.get(arguments.outputs.len()) {
        return Err(format!("-o {} has no -T that says what to write there", spare.display()));
    }
    for (output, file) in arguments.outputs.iter_mut().zip(targets) {
        output.file = Some(file);
    }
    Ok(Task::Draw(arguments))
}

/// A format may name Graphviz's renderer after colons, as in `png:cairo`. That shows only in the names that `-O` makes.
fn output(name: &str) -> Result<Output, String> {
    let kind = name.split(':').next().unwrap_or(name);
    let Some(&(_, format)) = FORMATS.iter().find(|known| known.0.eq_ignore_ascii_case(kind)) else {
        return Err(format!("Format: {name:?} not recognized. Use one of: {}", FORMATS.map(|known| known.0).join(" ")));
    };
    Ok(Output { format, extension: name.rsplit(':').collect::<Vec<_>>().join("."), file: None })
}

fn engine_named(name: &OsStr) -> Result<Engine, String> {
    name.to_str().and_then(Engine::from_name).ok_or_else(|| {
        let names: Vec<&str> = Engine::ALL.iter().map(|known| known.0).collect();
        format!("Layout type: {name:?} not recognized. Use one of: {}", names.join(" "))
    })
}

fn set_attribute(request: &mut Request, flag: &str, setting: &str) -> Result<(), String> {
    let (name, value) = setting.split_once('=').unwrap_or((setting, "true"));
    match flag {
        _ if name.is_empty() => return Err(format!("-{flag}{setting} names no attribute")),
        "G" => request.set_graph_attribute(name, value),
        "N" => request.set_node_attribute(name, value),
        _ => request.set_edge_attribute(name, value),
    };
    Ok(())
}
