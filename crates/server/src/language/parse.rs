//! The grammar of one line.

use tierline::dynamic::{Edit, Rule};
use tierline::formats::Defaults;
use tierline::{Point, Side, Size};

use super::words::{Parsed, Words};
use crate::error::{Code, Result};
use crate::limits;

const PORT_SIZE: Size = Size::new(8.0, 8.0);

#[derive(Debug, PartialEq)]
pub(crate) enum Statement {
    /// Nothing, or a comment.
    Blank,
    Change(Change),
    Command(Command),
}

/// An edit as it was written. What depends on the graph, such as a free id, is left open.
#[derive(Debug, PartialEq)]
pub(crate) enum Change {
    Plain(Edit),
    /// With the warnings about the option.
    Set(Edit, Vec<String>),
    Node {
        id: String,
        parent: Option<String>,
        size: Option<Size>,
        label: Option<String>,
    },
    Edge {
        ends: [String; 2],
        id: Option<String>,
        label: Option<String>,
    },
    RemoveEdge(EdgeName),
    LabelNode(String, String),
    LabelEdge(EdgeName, String),
    Relayout,
}

#[derive(Debug, PartialEq)]
pub(crate) enum EdgeName {
    Id(String),
    Ends([String; 2]),
}

#[derive(Debug, PartialEq)]
pub(crate) enum Command {
    Token(String),
    Create(String),
    Open(String),
    Delete(String),
    List,
    Begin(Option<i64>),
    Commit,
    Abort,
    Revert(i64),
    Show { as_svg: bool, version: Option<i64> },
    Help,
    Quit,
}

type Reader<T> = fn(&mut Words) -> Parsed<T>;

const CHANGES: [(&str, Reader<Change>); 16] = [
    ("node", node),
    ("port", port),
    ("edge", edge),
    ("remove", remove),
    ("label", label),
    ("resize", |words| plain(Edit::resize(node_id(words)?, size(words)?))),
    ("move", regroup),
    ("collapse", |words| plain(Edit::collapse(group_id(words)?))),
    ("expand", |words| plain(Edit::expand(group_id(words)?))),
    ("constrain", |words| plain(Edit::add_constraint(rule(words)?, node_ids(words)?))),
    ("unconstrain", |words| plain(Edit::remove_constraint(rule(words)?, node_ids(words)?))),
    ("pin", pin),
    ("unpin", |words| plain(Edit::unpin(node_id(words)?))),
    ("hold", |words| plain(Edit::set_movement_constraint(node_id(words)?, words.number("a number from 0 to 1")?))),
    ("set", set),
    ("relayout", |_| Ok(Change::Relayout)),
];

const COMMANDS: [(&str, Reader<Command>); 12] = [
    ("token", |words| words.text("the token").map(Command::Token)),
    ("create", |words| words.text("a graph's name").map(Command::Create)),
    ("open", |words| words.text("a graph's name").map(Command::Open)),
    ("delete", |words| words.text("a graph's name").map(Command::Delete)),
    ("list", |_| Ok(Command::List)),
    ("begin", |words| any_version(words).map(Command::Begin)),
    ("commit", |_| Ok(Command::Commit)),
    ("abort", |_| Ok(Command::Abort)),
    ("revert", |words| words.number("a version").map(Command::Revert)),
    ("show", |words| {
        Ok(Command::Show { as_svg: words.choice(&[("json", false), ("svg", true)])?, version: any_version(words)? })
    }),
    ("help", |_| Ok(Command::Help)),
    ("quit", |_| Ok(Command::Quit)),
];

pub(crate) fn parse(line: &str) -> Result<Statement> {
    if line.len() > limits::LINE_BYTES {
        return Err(Code::TooLarge.because(format!("the line is longer than {} bytes", limits::LINE_BYTES)));
    }
    statement(line).map_err(|reason| Code::Invalid.because(reason))
}

fn statement(line: &str) -> Parsed<Statement> {
    let words = &mut Words::new(line)?;
    let statement = if words.is_empty() {
        Statement::Blank
    } else if let Ok(read) = words.choice(&CHANGES) {
        Statement::Change(read(words)?)
    } else if let Ok(read) = words.choice(&COMMANDS) {
        Statement::Command(read(words)?)
    } else {
        let edits = CHANGES.map(|(keyword, _)| keyword).join(", ");
        return Err(format!("{}; an edit starts with one of {edits}", words.expected("an edit")));
    };
    if words.is_empty() {
        Ok(statement)
    } else {
        Err(words.expected("the end of the line") + "; text with spaces needs quotes")
    }
}

fn plain(edit: Edit) -> Parsed<Change> {
    Ok(Change::Plain(edit))
}

fn node_id(words: &mut Words) -> Parsed<String> {
    words.text("a node's id")
}

fn node_ids(words: &mut Words) -> Parsed<Vec<String>> {
    std::iter::from_fn(|| (!words.is_empty()).then(|| node_id(words))).collect()
}

fn group_id(words: &mut Words) -> Parsed<String> {
    words.text("a group's id")
}

fn label_text(words: &mut Words) -> Parsed<String> {
    words.text("the label's text")
}

fn size(words: &mut Words) -> Parsed<Size> {
    Ok(Size::new(words.number("a width")?, words.number("a height")?))
}

fn rule(words: &mut Words) -> Parsed<Rule> {
    words.choice(&[("same-layer", Rule::SameLayer), ("order", Rule::Order)])
}

fn any_version(words: &mut Words) -> Parsed<Option<i64>> {
    (!words.is_empty()).then(|| words.number("a version")).transpose()
}

fn node(words: &mut Words) -> Parsed<Change> {
    let (id, mut parent, mut own_size, mut label) = (node_id(words)?, None, None, None);
    while words.clause("in", &mut parent, group_id)?
        || words.clause("size", &mut own_size, size)?
        || words.clause("label", &mut label, label_text)?
    {}
    Ok(Change::Node { id, parent, size: own_size, label })
}

fn port(words: &mut Words) -> Parsed<Change> {
    let id = words.text("the port's id")?;
    words.expect("on")?;
    let (node, mut side, mut own_size) = (node_id(words)?, None, None);
    let sides = [("north", Side::North), ("east", Side::East), ("south", Side::South), ("west", Side::West)];
    while words.clause("side", &mut side, |words| words.choice(&sides))? || words.clause("size", &mut own_size, size)? {
    }
    plain(Edit::add_port(id, node, own_size.unwrap_or(PORT_SIZE), side))
}

fn edge(words: &mut Words) -> Parsed<Change> {
    let source = words.text("the edge's source")?;
    words.expect("->")?;
    let (ends, mut id, mut label) = ([source, words.text("the edge's target")?], None, None);
    while words.clause("id", &mut id, |words| words.text("the edge's id"))?
        || words.clause("label", &mut label, label_text)?
    {}
    Ok(Change::Edge { ends, id, label })
}

fn edge_name(words: &mut Words) -> Parsed<EdgeName> {
    let first = words.text("an edge's id or source")?;
    Ok(if words.accept("->") { EdgeName::Ends([first, words.text("the edge's target")?]) } else { EdgeName::Id(first) })
}

fn remove(words: &mut Words) -> Parsed<Change> {
    match words.choice(&[("node", true), ("edge", false)])? {
        true => plain(Edit::remove_node(node_id(words)?)),
        false => edge_name(words).map(Change::RemoveEdge),
    }
}

fn label(words: &mut Words) -> Parsed<Change> {
    Ok(match words.choice(&[("node", true), ("edge", false)])? {
        true => Change::LabelNode(node_id(words)?, label_text(words)?),
        false => Change::LabelEdge(edge_name(words)?, label_text(words)?),
    })
}

fn regroup(words: &mut Words) -> Parsed<Change> {
    let id = node_id(words)?;
    let parent = words.choice(&[("into", true), ("out", false)])?.then(|| group_id(words)).transpose()?;
    plain(Edit::regroup(id, parent.as_deref()))
}

fn pin(words: &mut Words) -> Parsed<Change> {
    let (id, mut position) = (node_id(words)?, None);
    words.clause("at", &mut position, |words| Ok(Point::new(words.number("x")?, words.number("y")?)))?;
    plain(Edit::pin(id, position))
}

fn set(words: &mut Words) -> Parsed<Change> {
    let (key, value, mut group) = (words.text("an option")?, words.text("the option's value, after a space")?, None);
    words.clause("in", &mut group, group_id)?;
    let mut defaults = Defaults::new();
    defaults.set(&key, &value).map_err(|error| error.to_string())?;
    let options = defaults.layout_options().ok_or_else(|| format!("{key} is no option of a whole graph or group"))?;
    if options == Default::default() {
        let warning = defaults.warnings().first().map(|warning| warning.replacen(" is ignored", " cannot be set", 1));
        return Err(warning.unwrap_or_else(|| format!("setting {key} to {value:?} has no effect")));
    }
    Ok(Change::Set(Edit::set_options(group.as_deref(), options), defaults.warnings().to_vec()))
}
