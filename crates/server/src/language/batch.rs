//! The edits that make one version, and their translation into those of a document.

use std::collections::HashSet;

use tierline::dynamic::{Document, Edit};
use tierline::render::Font;
use tierline::{EdgeId, End, Engine, Graph, LabelId, Size, Style, TextMeasure};

use super::parse::{Change, EdgeName, Statement, parse};
use super::script_lines;
use crate::error::{Code, Error, Result};
use crate::limits;

/// The least size of a node that states none. It grows to hold its label.
const NODE_SIZE: Size = Size::new(60.0, 36.0);

#[derive(Debug, Default)]
pub(crate) struct Batch {
    /// With the line of each.
    changes: Vec<(usize, Change)>,
    text: String,
    warnings: Vec<String>,
}

impl Batch {
    /// Reads a script that holds one edit or more, and no commands.
    pub(crate) fn read(script: &[u8]) -> Result<Self> {
        if matches!(script.trim_ascii_start(), [b'{' | b'[', ..]) {
            return Err(Code::Invalid.because("edits are sent as lines of text, such as node a, and not as JSON"));
        }
        let mut batch = Self::default();
        for (line, text) in (1..).zip(script_lines(script)?) {
            match parse(&text).map_err(|error| error.at(line))? {
                Statement::Blank => {}
                Statement::Change(change) => batch.push(line, &text, change)?,
                Statement::Command(_) => {
                    return Err(Code::Invalid.because("only edits can stand here, and this is a command").at(line));
                }
            }
        }
        if batch.changes.is_empty() { Err(Code::Invalid.because("there are no edits")) } else { Ok(batch) }
    }

    pub(crate) fn push(&mut self, line: usize, text: &str, change: Change) -> Result<()> {
        if self.changes.len() == limits::BATCH_EDITS || self.text.len() + text.len() > limits::BODY_BYTES {
            let (edits, mebibytes) = (limits::BATCH_EDITS, limits::BODY_BYTES >> 20);
            return Err(Code::TooLarge
                .because(format!("a batch holds at most {edits} edits and {mebibytes} MiB"))
                .at(line));
        }
        if let Change::Set(_, warnings) = &change {
            self.warnings.extend_from_slice(warnings);
        }
        self.text.extend([if self.changes.is_empty() { "" } else { "\n" }, text.trim()]);
        self.changes.push((line, change));
        Ok(())
    }

    pub(crate) fn len(&self) -> usize {
        self.changes.len()
    }

    /// The lines as they were written.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(crate) fn apply(&self, document: &Document, engine: &Engine) -> Result<Document> {
        let mut translator =
            Translator { graph: document.model(), edits: Vec::new(), added: Vec::new(), removed: HashSet::new() };
        let mut lines = Vec::new();
        for (line, change) in &self.changes {
            translator.translate(change).map_err(|reason| Code::Invalid.because(reason).at(*line))?;
            lines.resize(translator.edits.len(), *line);
        }
        let (edited, _) = document.edited(&translator.edits, engine).map_err(|error| match error.index() {
            Some(index) => Error::from(error).at(lines[index]),
            None => error.into(),
        })?;
        if self.changes.iter().all(|(_, change)| *change != Change::Relayout) {
            return Ok(edited);
        }
        Ok(Document::restore(edited.model().clone(), edited.collapsed().map(Into::into), |graph| engine.layout(graph))?)
    }
}

struct Translator<'a> {
    /// As it is before the batch.
    graph: &'a Graph,
    edits: Vec<Edit>,
    /// The edges that the batch has added so far with their ends, and those of the graph that it has removed.
    added: Vec<(String, &'a [String; 2])>,
    removed: HashSet<String>,
}

impl<'a> Translator<'a> {
    fn translate(&mut self, change: &'a Change) -> Result<(), String> {
        let graph = self.graph;
        match change {
            Change::Plain(edit) | Change::Set(edit, _) => self.edits.push(edit.clone()),
            Change::Node { id, parent, size, label } => {
                self.edits.push(Edit::add_node(id, parent.as_deref(), size.unwrap_or(NODE_SIZE)));
                let label = label.as_ref().or(size.is_none().then_some(id));
                self.edits.extend(label.map(|text| Edit::label_node(id, text, self.measure(text, None))));
            }
            Change::Edge { ends, id, label } => {
                let id = id.clone().unwrap_or_else(|| self.free_id(ends));
                self.edits.push(Edit::add_edge(&id, &ends[0], &ends[1]));
                self.edits.extend(label.as_ref().map(|text| Edit::label_edge(&id, text, self.measure(text, None))));
                self.added.push((id, ends));
            }
            Change::RemoveEdge(name) => self.remove_edge(self.edge_id(name)?),
            Change::LabelNode(id, text) => {
                let labels =
                    graph.nodes().skip(1).find(|&node| graph[node].name() == id).map(|node| graph[node].labels());
                self.edits.push(Edit::label_node(id, text, self.measure(text, labels)));
            }
            Change::LabelEdge(name, text) => {
                let id = &self.edge_id(name)?;
                let labels = graph.edges().find(|&edge| graph[edge].name() == id).map(|edge| graph[edge].labels());
                self.edits.push(Edit::label_edge(id, text, self.measure(text, labels)));
            }
            Change::Relayout => {}
        }
        Ok(())
    }

    /// The size of `text` in the style of the label that it replaces.
    fn measure(&self, text: &str, labels: Option<&[LabelId]>) -> Size {
        let style = labels.and_then(<[_]>::first).map(|&label| self.graph[label].style());
        let size = Font.measure(text, style.unwrap_or(&Style::default()));
        Size::new(size.width.ceil(), size.height.ceil())
    }

    fn remove_edge(&mut self, id: String) {
        self.added.retain(|(other, _)| *other != id);
        self.edits.push(Edit::remove_edge(&id));
        self.removed.insert(id);
    }

    /// `source-target`, with a number from 2 after it if that is taken.
    fn free_id(&self, [source, target]: &[String; 2]) -> String {
        let (graph, stem) = (self.graph, format!("{source}-{target}"));
        let names = (graph.nodes().map(|node| graph[node].name()))
            .chain(graph.ports().map(|port| graph[port].name()))
            .chain(graph.edges().map(|edge| graph[edge].name()))
            .chain(self.added.iter().map(|(id, _)| id.as_str()));
        let taken: HashSet<&str> = names.filter_map(|name| name.strip_prefix(&stem)).collect();
        let mut endings = std::iter::once(String::new()).chain((2_u64..).map(|number| format!("-{number}")));
        let ending = endings.find(|ending| !taken.contains(ending.as_str())).unwrap_or_default();
        stem + &ending
    }

    fn edge_id(&self, name: &EdgeName) -> Result<String, String> {
        let ends = match name {
            EdgeName::Id(id) => return Ok(id.clone()),
            EdgeName::Ends(ends) => ends,
        };
        let (graph, [source, target]) = (self.graph, ends);
        let has = |ends: &[End], id: &str| ends.iter().any(|&end| is_named(graph, end, id));
        let joins = |&edge: &EdgeId| has(graph[edge].sources(), source) && has(graph[edge].targets(), target);
        let old = graph.edges().filter(joins).map(|edge| graph[edge].name()).filter(|&id| !self.removed.contains(id));
        let new = self.added.iter().filter(|(_, own)| *own == ends).map(|(id, _)| id.as_str());
        match old.chain(new).take(2).collect::<Vec<_>>()[..] {
            [] => {
                let suggestion = ends.iter().find_map(|end| suggestion(graph, end)).unwrap_or_default();
                Err(format!("there is no edge from {source:?} to {target:?}{suggestion}"))
            }
            [id] => Ok(id.into()),
            ref ids => Err(format!(
                "several edges lead from {source:?} to {target:?}; name one, such as {:?} or {:?}",
                ids[0], ids[1]
            )),
        }
    }
}

/// Names the node that has `text` as its label, unless that is an id too.
fn suggestion(graph: &Graph, text: &str) -> Option<String> {
    let mut nodes = graph.nodes().skip(1).map(|node| &graph[node]);
    if nodes.clone().any(|node| node.name() == text) {
        return None;
    }
    let node = nodes.find(|node| node.labels().iter().any(|&label| graph[label].text() == text))?;
    Some(format!("; did you mean {:?}, which has the label {text:?}?", node.name()))
}

/// Whether `id` names the end's node or its port.
fn is_named(graph: &Graph, end: End, id: &str) -> bool {
    let node = graph[graph.node_of(end)].name();
    let own = id.strip_prefix(node).and_then(|rest| rest.strip_prefix(':'));
    node == id || matches!(end, End::Port(port) if [Some(id), own].contains(&Some(graph[port].name())))
}
