//! What a DOT file says, once its statements have been carried out.

use std::sync::Arc;

use crate::{IndexMap, IndexSet};

/// The value of an attribute.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Value {
    /// Without its quotes or outer `<>`. `\"` and line continuations are resolved, other escapes are kept.
    pub(crate) text: String,
    /// Whether it was written between `<` and `>`.
    pub(crate) html: bool,
}

#[derive(Debug, PartialEq, Eq)]
struct Entry {
    /// In lower case.
    name: String,
    spelling: String,
    value: Value,
}

/// Attributes in the order of their first mention. Names that differ in case mean the same, but each is kept. Clones
/// share their storage.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Attributes(Arc<Vec<Arc<Entry>>>);

impl Attributes {
    /// The value for `name`, which must be in lower case.
    pub(crate) fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().rfind(|entry| entry.name == name).map(|entry| &entry.value)
    }

    /// With names in lower case.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|entry| (entry.name.as_str(), &entry.value))
    }

    /// With names as they were written.
    pub(crate) fn as_written(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|entry| (entry.spelling.as_str(), &entry.value))
    }

    pub(crate) fn set(&mut self, name: &str, value: Value) {
        self.put(Arc::new(Entry { name: name.to_ascii_lowercase(), spelling: name.into(), value }));
    }

    /// Sets everything that `newer` has.
    pub(crate) fn update(&mut self, newer: &Self) {
        if self.0.is_empty() {
            self.clone_from(newer);
        } else {
            for entry in newer.0.iter() {
                self.put(Arc::clone(entry));
            }
        }
    }

    fn put(&mut self, entry: Arc<Entry>) {
        let entries = Arc::make_mut(&mut self.0);
        let Some(index) = entries.iter().position(|old| old.spelling == entry.spelling) else {
            return entries.push(entry);
        };
        // Of several spellings, the last one holds.
        if entries[index + 1..].iter().any(|later| later.name == entry.name) {
            entries.remove(index);
            entries.push(entry);
        } else {
            entries[index] = entry;
        }
    }
}

/// Defaults that hold before the first statement.
#[derive(Clone, Debug, Default)]
pub(crate) struct Presets {
    pub(crate) graph: Attributes,
    pub(crate) node: Attributes,
    pub(crate) edge: Attributes,
}

/// One graph, with its elements in the order of their first mention.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Model {
    pub(crate) name: String,
    pub(crate) directed: bool,
    pub(crate) strict: bool,
    /// The first is the graph itself, and parents come before their children.
    pub(crate) subgraphs: Vec<Subgraph>,
    /// By name: each node's own attributes, over the defaults at its first mention. An index here is a node's number.
    pub(crate) nodes: IndexMap<String, Attributes>,
    pub(crate) edges: Vec<Edge>,
}

impl Model {
    /// The name and the attributes of the node with the number `index`.
    pub(crate) fn node(&self, index: usize) -> (&str, &Attributes) {
        let (name, attributes) = self.nodes.get_index(index).expect("node numbers come from this model");
        (name, attributes)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Subgraph {
    /// Empty if it has none.
    pub(crate) name: String,
    pub(crate) parent: Option<usize>,
    /// Its own, over those that its parent had when it was first opened.
    pub(crate) attributes: Attributes,
    /// The nodes mentioned directly in it.
    pub(crate) nodes: IndexSet<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) tail: usize,
    pub(crate) head: usize,
    /// Its own, over the defaults. The end `a:p:n` is stored as the `tailport` or `headport` `p:n`.
    pub(crate) attributes: Attributes,
}
