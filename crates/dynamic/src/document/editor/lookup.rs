//! Finds the elements of the edited model by their ids, each in one pass over its kind.

use super::Editor;
use tierline_graph::{EdgeId, End, NodeId};

impl Editor<'_> {
    pub(super) fn node(&self, id: &str) -> Result<NodeId, String> {
        self.model
            .nodes()
            .skip(1)
            .find(|&node| self.model[node].name() == id)
            .ok_or_else(|| format!("there is no node {id:?}"))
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
        self.node(id).map(End::Node).or_else(|_| match graph.ports().filter(is_named).take(2).collect::<Vec<_>>()[..] {
            [] => Err(format!("there is no node or port {id:?}")),
            [port] => Ok(End::Port(port)),
            _ => Err(format!("several nodes have a port {id:?}; write it as node:port")),
        })
    }

    /// Nodes, ports and edges share their ids when they are written to a file.
    pub(super) fn check_free(&self, id: &str) -> Result<(), String> {
        let graph = &*self.model;
        let is_taken = graph.nodes().any(|node| graph[node].name() == id)
            || graph.ports().any(|port| graph[port].name() == id)
            || graph.edges().any(|edge| graph[edge].name() == id);
        match id {
            "" => Err("an id cannot be empty".into()),
            _ if is_taken => Err(format!("the id {id:?} is taken")),
            _ => Ok(()),
        }
    }
}
