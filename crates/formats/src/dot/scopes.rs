//! Carries out DOT's statements: keeps the defaults of each scope, and finds or creates what is named.

use std::borrow::Cow;

use foldhash::HashMap;

use super::model::{Attributes, Edge, Model, Subgraph, Value};
use crate::IndexSet;

/// The most edges that statements with several nodes at an end may stand for in one graph.
const MAX_EXPANDED_EDGES: usize = 1_000_000;
/// The most nodes and subgraphs that are visited to list the subgraphs at the ends of edges.
const MAX_VISITS: usize = 4 * MAX_EXPANDED_EDGES;

/// A node, and the port written after it.
pub(super) type Mention = (usize, Option<String>);

/// What stands on one side of an edge operator.
pub(super) enum Operand {
    Nodes(Vec<Mention>),
    Subgraph(usize),
}

/// What an attribute statement applies to.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Graph,
    Nodes,
    Edges,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

#[derive(Default)]
struct Scope {
    /// Set in this subgraph. They apply again when it is reopened.
    own: Defaults,
    /// `own` over the parent's. Valid while the subgraph is open.
    effective: Defaults,
    children: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
struct EdgeName {
    /// The tail and the head, or in an undirected graph, the lower node first.
    ends: [usize; 2],
    /// An index into [`Scopes::keys`].
    key: usize,
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    pub(super) model: Model,
    /// One for each subgraph.
    scopes: Vec<Scope>,
    current: usize,
    /// By parent and name: the same name under another parent is another subgraph.
    subgraphs: HashMap<(usize, Cow<'a, str>), usize>,
    /// The edges that a later statement can name again: those with a `key`, and all of a strict graph.
    edges: HashMap<EdgeName, usize>,
    keys: IndexSet<String>,
    expanded: usize,
    visits: usize,
}

impl<'a> Scopes<'a> {
    pub(super) fn new(name: String, directed: bool, strict: bool) -> Self {
        let subgraphs = vec![Subgraph { name: name.clone(), ..Subgraph::default() }];
        let model = Model { name, directed, strict, subgraphs, ..Model::default() };
        Self { model, scopes: vec![Scope::default()], ..Self::default() }
    }

    /// Enters a subgraph of the current one.
    pub(super) fn open(&mut self, name: Option<Cow<'a, str>>) -> usize {
        let (parent, fresh) = (self.current, self.scopes.len());
        self.current = name.clone().map_or(fresh, |name| *self.subgraphs.entry((parent, name)).or_insert(fresh));
        if self.current == fresh {
            let (name, attributes) = (name.unwrap_or_default().into(), self.model.subgraphs[parent].attributes.clone());
            self.model.subgraphs.push(Subgraph { name, parent: Some(parent), attributes, nodes: IndexSet::default() });
            self.scopes.push(Scope::default());
            self.scopes[parent].children.push(fresh);
        }
        let mut effective = self.scopes[parent].effective.clone();
        let scope = &mut self.scopes[self.current];
        effective.node.update(&scope.own.node);
        effective.edge.update(&scope.own.edge);
        scope.effective = effective;
        self.current
    }

    pub(super) fn close(&mut self) {
        self.current = self.model.subgraphs[self.current].parent.unwrap_or(0);
    }

    pub(super) fn assign(&mut self, target: Target, attributes: &Attributes) {
        let Scope { own, effective, .. } = &mut self.scopes[self.current];
        let (own, effective) = match target {
            Target::Graph => return self.model.subgraphs[self.current].attributes.update(attributes),
            Target::Nodes => (&mut own.node, &mut effective.node),
            Target::Edges => (&mut own.edge, &mut effective.edge),
        };
        own.update(attributes);
        effective.update(attributes);
    }

    /// Finds or creates a node, and makes it a member of the current subgraph.
    pub(super) fn node(&mut self, name: Cow<'a, str>) -> usize {
        let node = self.model.nodes.get_index_of(&*name).unwrap_or_else(|| {
            let attributes = self.scopes[self.current].effective.node.clone();
            self.model.nodes.insert_full(name.into_owned(), attributes).0
        });
        self.model.subgraphs[self.current].nodes.insert(node);
        node
    }

    /// Joins every node of each operand to every node of the next.
    pub(super) fn connect(&mut self, operands: Vec<Operand>, own: &Attributes) -> Result<(), String> {
        let ends = operands.into_iter().map(|operand| self.list(operand)).collect::<Result<Vec<_>, _>>()?;
        let counts = ends.windows(2).map(|pair| pair[0].len().saturating_mul(pair[1].len()));
        self.expanded = counts.filter(|&count| count > 1).fold(self.expanded, usize::saturating_add);
        if self.expanded > MAX_EXPANDED_EDGES {
            return Err(format!("groups of nodes expand to more than {MAX_EXPANDED_EDGES} edges, which is the limit"));
        }
        let key = match own.get("key") {
            _ if self.model.strict => Some(0),
            key => key.map(|key| self.keys.insert_full(key.text.clone()).0),
        };
        let mut all = self.scopes[self.current].effective.edge.clone();
        all.update(own);
        for pair in ends.windows(2) {
            for tail in &pair[0] {
                for head in &pair[1] {
                    self.edge([tail, head], key, own, &all);
                }
            }
        }
        Ok(())
    }

    /// A new edge gets `all` attributes, one that is named again only the statement's `own`.
    fn edge(&mut self, mut ends: [&Mention; 2], key: Option<usize>, own: &Attributes, all: &Attributes) {
        let (tail, head, fresh) = (ends[0].0, ends[1].0, self.model.edges.len());
        let nodes = if self.model.directed { [tail, head] } else { [tail.min(head), tail.max(head)] };
        let index = key.map_or(fresh, |key| *self.edges.entry(EdgeName { ends: nodes, key }).or_insert(fresh));
        if index == fresh {
            self.model.edges.push(Edge { tail, head, attributes: all.clone() });
        } else {
            self.model.edges[index].attributes.update(own);
        }
        let edge = &mut self.model.edges[index];
        if edge.tail != tail {
            ends.reverse();
        }
        for (name, (_, port)) in ["tailport", "headport"].into_iter().zip(ends) {
            if let (Some(port), None) = (port, own.get(name)) {
                edge.attributes.set(name, Value { text: port.clone(), html: false });
            }
        }
    }

    /// A subgraph stands for the nodes in it at any depth, oldest first.
    fn list(&mut self, operand: Operand) -> Result<Vec<Mention>, String> {
        let (mut pending, mut nodes) = match operand {
            Operand::Nodes(nodes) => return Ok(nodes),
            Operand::Subgraph(subgraph) => (vec![subgraph], Vec::<usize>::new()),
        };
        while let Some(subgraph) = pending.pop() {
            let members = &self.model.subgraphs[subgraph].nodes;
            self.visits += 1 + members.len();
            nodes.extend(members);
            pending.extend(&self.scopes[subgraph].children);
        }
        if self.visits > MAX_VISITS {
            return Err(format!(
                "the subgraphs at the ends of edges have over {MAX_VISITS} members, which is the limit"
            ));
        }
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes.into_iter().map(|node| (node, None)).collect())
    }
}
