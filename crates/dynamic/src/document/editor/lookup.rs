//! Finds the elements of the edited model by their ids, each in one pass over its kind.

use tierline_graph::{EdgeId, End, NodeId};

use super::Editor;

impl Editor<'_> {
    pub(super) fn node(&self, id: &str) -> Result<NodeId, String> {
        self.find_node(id).ok_or_else(|| format!("there is no node {id:?}{}", self.suggestion(id)))
    }

    fn find_node(&self, id: &str) -> Option<NodeId> {
        self.model.nodes().skip(1).find(|&node| self.model[node].name() == id)
    }

    /// A drawing shows labels and no ids, so an unknown id is often a label.
    fn suggestion(&self, text: &str) -> String {
        let graph = &*self.model;
        let has_label = |&node: &NodeId| graph[node].labels().iter().any(|&label| graph[label].text() == text);
        match graph.nodes().skip(1).filter(has_label).map(|node| graph[node].name()).take(2).collect::<Vec<_>>()[..] {
            [id] => format!("; did you mean {id:?}, which has that label?"),
            [first, second] => format!("; several nodes have that label, such as {first:?} and {second:?}"),
            _ => String::new(),
        }
    }

    pub(super) fn group(&self, id: Option<&str>) -> Result<NodeId, String> {
        id.map_or(Ok(self.model.root()), |id| self.node(id))
    }

    pub(super) fn edge(&self, id: &str) -> Result<EdgeId, String> {
        self.model.edges().find(|&edge| self.model[edge].name() == id).ok_or_else(|| format!("there is no edge {id:?}"))
    }

    pub(super) fn end(&self, id: &str) -> Result<End, String> {
        let graph = &*self.model;
        let is_named = |port: &tierline_graph::PortId| {
            let (name, node) = (graph[*port].name(), graph[graph[*port].node()].name());
            name == id || id.strip_prefix(node).and_then(|rest| rest.strip_prefix(':')) == Some(name)
        };
        if let Some(node) = self.find_node(id) {
            return Ok(End::Node(node));
        }
        match graph.ports().filter(is_named).take(2).collect::<Vec<_>>()[..] {
            [] => Err(format!("there is no node or port {id:?}{}", self.suggestion(id))),
            [port] => Ok(End::Port(port)),
            _ => Err(format!("several nodes have a port {id:?}; write it as node:port")),
        }
    }

    /// Nodes and ports share their ids, as either may be an edge's end.
    pub(super) fn check_free_for_end(&self, id: &str) -> Result<(), String> {
        let graph = &*self.model;
        let nodes = graph.nodes().map(|node| graph[node].name());
        check_free(id, nodes.chain(graph.ports().map(|port| graph[port].name())))
    }

    /// Edges have ids of their own, as in files.
    pub(super) fn check_free_for_edge(&self, id: &str) -> Result<(), String> {
        check_free(id, self.model.edges().map(|edge| self.model[edge].name()))
    }
}

fn check_free<'a>(id: &str, mut taken: impl Iterator<Item = &'a str>) -> Result<(), String> {
    match id {
        "" => Err("an id cannot be empty".into()),
        _ if taken.any(|other| other == id) => Err(format!("the id {id:?} is taken")),
        _ => Ok(()),
    }
}
