//! Finds the nodes and ports that an edge connects, in either of ELK's two spellings.

use smallvec::{SmallVec, smallvec};
use tierline_graph::End;

use super::build::{Built, Named};
use super::outline::{Element, Field, Kind};
use crate::{ReadError, json};

/// The fields and the words for one end of an edge.
pub(super) struct Role {
    list: Field,
    node: Field,
    port: Field,
    name: &'static str,
    port_name: &'static str,
}

pub(super) const SOURCE: Role = Role {
    list: Field::Sources,
    node: Field::Source,
    port: Field::SourcePort,
    name: "source",
    port_name: "source port",
};

pub(super) const TARGET: Role = Role {
    list: Field::Targets,
    node: Field::Target,
    port: Field::TargetPort,
    name: "target",
    port_name: "target port",
};

impl Built<'_> {
    /// All ends of `edge` in one role; at least one.
    pub(super) fn ends(&self, edge: &Element, role: &Role) -> Result<SmallVec<[End; 2]>, ReadError> {
        let Some(list) = self.outline.get(edge, role.list).filter(|&list| list != "[]") else {
            return Ok(smallvec![self.single_end(edge, role)?]);
        };
        let ids = json::items(list).filter(|ids| ids.iter().all(|id| json::is_name(id)));
        let ids = ids.ok_or_else(|| self.wrong_type(Kind::Edge, edge, role.list, "an array of ids"))?;
        ids.iter().map(|id| self.node_or_port(edge, role, &json::text(id))).collect()
    }

    fn single_end(&self, edge: &Element, role: &Role) -> Result<End, ReadError> {
        let end = self.name(Kind::Edge, edge, role.node)?.map(|id| self.node_or_port(edge, role, &id)).transpose()?;
        let Some(id) = self.name(Kind::Edge, edge, role.port)?.filter(|id| !id.is_empty()) else {
            return end.ok_or_else(|| self.fault(Kind::Edge, edge, format!("it has no {}", role.name)));
        };
        let port = self.named(&id).port.ok_or_else(|| self.dangling(edge, role.port_name, &id))?;
        match end.map(|end| self.graph.node_of(end)) {
            Some(node) if node != self.graph[port].node() => {
                let problem = format!("its {} \"{id}\" is not on {}", role.port_name, self.graph.describe(node));
                Err(self.fault(Kind::Edge, edge, problem))
            }
            _ => Ok(port.into()),
        }
    }

    /// Where a port shares its node's id, the node is meant, as in elkjs.
    fn node_or_port(&self, edge: &Element, role: &Role, id: &str) -> Result<End, ReadError> {
        match self.named(id) {
            Named { node: Some(node), port: Some(port) } if node != self.graph[port].node() => Ok(port.into()),
            Named { node: Some(node), .. } => Ok(node.into()),
            Named { port: Some(port), .. } => Ok(port.into()),
            _ => Err(self.dangling(edge, role.name, id)),
        }
    }

    pub(super) fn named(&self, id: &str) -> Named {
        self.names.get(id).copied().unwrap_or_default()
    }

    pub(super) fn dangling(&self, edge: &Element, role: &'static str, id: &str) -> ReadError {
        ReadError::Dangling { element: self.describe(Kind::Edge, edge), role, id: id.into() }
    }
}
