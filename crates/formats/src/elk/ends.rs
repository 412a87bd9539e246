//! Finds the nodes and ports that an edge connects, in either of ELK's two spellings.

use smallvec::{SmallVec, smallvec};
use tierline_graph::End;

use super::build::{Built, Named};
use super::outline::{Element, Field, Kind};
use crate::warnings::shorten;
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
    pub(super) fn ends(&mut self, edge: &Element, role: &Role) -> Result<SmallVec<[End; 2]>, ReadError> {
        let Some(list) = self.outline.get(edge, role.list).filter(|&list| list != "[]") else {
            return Ok(smallvec![self.single_end(edge, role)?]);
        };
        let ids = json::items(list).filter(|ids| ids.iter().all(|id| json::is_name(id)));
        let ids = ids.ok_or_else(|| self.wrong_type(Kind::Edge, edge, role.list, "an array of ids"))?;
        ids.iter().map(|id| self.node_or_port(edge, role, &json::text(id))).collect()
    }

    fn single_end(&mut self, edge: &Element, role: &Role) -> Result<End, ReadError> {
        let end = self.name(Kind::Edge, edge, role.node)?.map(|id| self.node_or_port(edge, role, &id)).transpose()?;
        let Some(id) = self.name(Kind::Edge, edge, role.port)?.filter(|id| !id.is_empty()) else {
            return end.ok_or_else(|| self.fault(Kind::Edge, edge, format!("it has no {}", role.name)));
        };
        let Some(node) = end.map(|end| self.graph.node_of(end)) else {
            let port = self.named(&id).port.ok_or_else(|| self.dangling(edge, role.port_name, &id))?;
            return if self.named(&id).is_shared { self.nearest(edge, role, &id) } else { Ok(port.into()) };
        };
        let Named { port, is_shared, node: diverted } = self.named(&id);
        let own = || self.graph[node].ports().iter().copied().find(|&port| self.graph[port].name() == id);
        if let Some(port) = if is_shared { own() } else { port.filter(|&port| self.graph[port].node() == node) } {
            return Ok(port.into());
        }
        if port.is_some() {
            let problem = format!("its {} \"{id}\" is not on {}", role.port_name, self.graph.describe(node));
            return Err(self.fault(Kind::Edge, edge, problem));
        }
        if diverted != Some(node) && !self.warnings.has(role.port_name) {
            let message = format!(
                "{}, so the edge ends at {}",
                self.dangling(edge, role.port_name, &id),
                self.graph.describe(node)
            );
            self.warnings.once(role.port_name, || message);
        }
        Ok(node.into())
    }

    /// Notes that `later` has the id of `earlier`.
    pub(super) fn share_id(&mut self, earlier: End, later: End) {
        let (name, kind) =
            (self.end_name(later).to_owned(), if matches!(later, End::Port(_)) { "port" } else { "node" });
        if let Some(named) = self.names.get_mut(name.as_str()) {
            named.is_shared = true;
        }
        self.warnings.once(kind, || format!("{kind} \"{}\" has the id of another node or port", shorten(&name)));
        self.namesakes.entry(name).or_insert_with(|| vec![earlier]).push(later);
    }

    /// Resolves an `id` that several elements have: to the only one on the node that lists `edge` or on its children,
    /// or else to the only one anywhere inside that node.
    fn nearest(&self, edge: &Element, role: &Role, id: &str) -> Result<End, ReadError> {
        let (all, lister) = (self.namesakes.get(id).map_or(&[][..], Vec::as_slice), edge.parent());
        let inside = all.iter().copied().filter(|&end| self.graph.is_within(self.graph.node_of(end), lister));
        let near =
            inside.clone().filter(|&end| self.graph[self.graph.node_of(end)].depth() <= self.graph[lister].depth() + 1);
        match (&near.take(2).collect::<Vec<_>>()[..], &inside.take(2).collect::<Vec<_>>()[..]) {
            (&[only], _) | ([], &[only]) => Ok(only),
            _ => {
                let problem = format!(
                    "its {} \"{}\" is ambiguous: {} nodes or ports have that id",
                    role.name,
                    shorten(id),
                    all.len()
                );
                Err(self.fault(Kind::Edge, edge, problem))
            }
        }
    }

    /// Where a port shares its node's id, the node is meant, as in elkjs.
    fn node_or_port(&self, edge: &Element, role: &Role, id: &str) -> Result<End, ReadError> {
        match self.named(id) {
            Named { is_shared: true, .. } => self.nearest(edge, role, id),
            Named { node: Some(node), port: Some(port), .. } if node != self.graph[port].node() => Ok(port.into()),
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
