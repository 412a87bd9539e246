//! A graph that takes edits and keeps its drawing up to date.

mod changes;
mod edit;
mod editor;
mod view;

use std::collections::{BTreeSet, HashSet};

pub use changes::{Changes, Difference};
pub use edit::{Edit, EditError, Rule};
use tierline_graph::{Drawing, Graph, NodeId};

use crate::matching::Matching;
use crate::mend::Origin;
use crate::{Drafter, redraw};

/// What a node's movement constraint grows by each time that the layout moves it (Mai's delta).
const CONSTRAINT_STEP: f64 = 0.1;

/// A graph with its drawing, which stays as still as it can while the graph is edited.
///
/// Edits name nodes and edges by their ids, which are their names. Groups can be collapsed, so there are two graphs:
/// the whole [`model`](Self::model), and the [`graph`](Self::graph) that is drawn.
#[derive(Clone, Debug)]
pub struct Document {
    content: Content,
    drawing: Drawing,
}

#[derive(Clone, Debug)]
struct Content {
    model: Graph,
    collapsed: BTreeSet<String>,
    /// The graph that is drawn, if a group is collapsed. Otherwise the model itself is drawn.
    view: Option<Graph>,
}

impl Content {
    fn new(model: Graph, collapsed: BTreeSet<String>) -> Self {
        Self { view: (!collapsed.is_empty()).then(|| view::collapse(&model, &collapsed)), model, collapsed }
    }

    fn graph(&self) -> &Graph {
        self.view.as_ref().unwrap_or(&self.model)
    }
}

impl Document {
    /// Lays out `graph`. An edge whose name is empty or taken gets one that ends in a number.
    ///
    /// # Errors
    /// If two nodes have the same name, or the layout fails.
    pub fn new(mut graph: Graph, drafter: &dyn Drafter) -> Result<Self, EditError> {
        let mut names = HashSet::new();
        if let Some(node) = graph.nodes().skip(1).find(|&node| !names.insert(graph[node].name())) {
            return Err(EditError::new(None, format!("two nodes have the id {:?}", graph[node].name())));
        }
        name_edges(&mut graph);
        let drawing = redraw::draw(&graph, None, drafter)?;
        Ok(Self { content: Content::new(graph, BTreeSet::new()), drawing })
    }

    /// The document that had this `model` and these `collapsed` groups. `drawing` is asked for the drawing that it had,
    /// given its [`graph`](Self::graph). Nothing is laid out.
    ///
    /// # Errors
    /// Those of `drawing`.
    pub fn restore<E>(
        model: Graph,
        collapsed: impl IntoIterator<Item = String>,
        drawing: impl FnOnce(&Graph) -> Result<Drawing, E>,
    ) -> Result<Self, E> {
        let content = Content::new(model, collapsed.into_iter().collect());
        Ok(Self { drawing: drawing(content.graph())?, content })
    }

    /// All nodes and edges, also those in collapsed groups.
    pub fn model(&self) -> &Graph {
        &self.content.model
    }

    /// The ids of the collapsed groups, sorted.
    pub fn collapsed(&self) -> impl Iterator<Item = &str> {
        self.content.collapsed.iter().map(String::as_str)
    }

    /// What is drawn. A collapsed group is a leaf here, at which the edges of its inside end.
    pub fn graph(&self) -> &Graph {
        self.content.graph()
    }

    /// The drawing of [`graph`](Self::graph).
    pub fn drawing(&self) -> &Drawing {
        &self.drawing
    }

    /// Makes all `edits` in turn, updates the drawing once, and returns what has changed in it.
    ///
    /// # Errors
    /// If an edit cannot be made or the result cannot be drawn. The document is then as it was.
    pub fn apply(&mut self, edits: &[Edit], drafter: &dyn Drafter) -> Result<Changes, EditError> {
        let (next, changes) = self.edited(edits, drafter)?;
        *self = next;
        Ok(changes)
    }

    /// Like [`apply`](Self::apply), but returns the result as a new document.
    ///
    /// # Errors
    /// If an edit cannot be made or the result cannot be drawn.
    pub fn edited(&self, edits: &[Edit], drafter: &dyn Drafter) -> Result<(Self, Changes), EditError> {
        let mut editor = editor::Editor::new(self);
        for (index, edit) in edits.iter().enumerate() {
            editor.make(edit).map_err(|reason| EditError::new(Some(index), reason))?;
        }
        let origin = if editor.has_new_options { Origin::OtherOptions } else { Origin::SameOptions };
        let mut content = editor.finish();
        let mut matching = Matching::new(content.graph(), self.graph(), &self.drawing);
        if content.collapsed != self.content.collapsed {
            view::recall_hidden(&mut matching, self.model());
        }
        let drawing = redraw::redraw(&matching, origin, drafter)?;
        let (changes, moved) = (Changes::new(&matching, &drawing), changes::moved(&matching, &drawing));
        content.raise_constraint(&moved);
        Ok((Self { content, drawing }, changes))
    }
}

impl Content {
    /// Raises the movement constraints of `nodes` of the graph that is drawn.
    fn raise_constraint(&mut self, nodes: &[NodeId]) {
        let raise_constraint = |graph: &mut Graph, node: NodeId| {
            let constraint =
                crate::frame::rounded(graph[node].options().movement_constraint() + CONSTRAINT_STEP).min(1.0);
            graph[node].options_mut().set_movement_constraint(constraint);
        };
        let Some(view) = &mut self.view else {
            for &node in nodes {
                raise_constraint(&mut self.model, node);
            }
            return;
        };
        for &node in nodes {
            raise_constraint(view, node);
        }
        let names: HashSet<&str> = nodes.iter().map(|&node| view[node].name()).collect();
        for node in self.model.nodes().skip(1) {
            if names.contains(self.model[node].name()) {
                raise_constraint(&mut self.model, node);
            }
        }
    }
}

fn name_edges(graph: &mut Graph) {
    let mut taken: HashSet<String> = HashSet::from([String::new()]);
    let nameless: Vec<_> = graph.edges().filter(|&edge| !taken.insert(graph[edge].name().into())).collect();
    let mut numbers = 1_u64..;
    for edge in nameless {
        let prefix = if graph[edge].name().is_empty() { "edge" } else { graph[edge].name() };
        let name = numbers.by_ref().map(|number| format!("{prefix}_{number}")).find(|name| taken.insert(name.clone()));
        graph[edge].set_name(name.unwrap_or_default());
    }
}
