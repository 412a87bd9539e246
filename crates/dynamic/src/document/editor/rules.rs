//! The edits that set constraints, and that pin and unpin nodes.

use std::collections::BTreeSet;

use tierline_graph::{Constraint, MAX_LENGTH, NodeId, Point};

use super::Editor;
use crate::Rule;

impl Editor<'_> {
    pub(super) fn constraint(&self, rule: Rule, ids: &[String]) -> Result<Constraint, String> {
        let nodes = ids.iter().map(|id| self.node(id)).collect::<Result<Vec<_>, _>>()?;
        if nodes.len() < 2 || nodes.iter().collect::<BTreeSet<_>>().len() < nodes.len() {
            return Err("a constraint needs two or more nodes, each named once".into());
        }
        Ok(if rule == Rule::Order { Constraint::Order(nodes) } else { Constraint::SameLayer(nodes) })
    }

    pub(super) fn add_constraint(&mut self, constraint: Constraint) -> Result<(), String> {
        self.model.to_mut().add_constraint(constraint);
        tierline_pipeline::vet(&self.model).map(drop).map_err(|error| error.to_string())
    }

    pub(super) fn remove_constraint(&mut self, constraint: &Constraint) -> Result<(), String> {
        let is_same = |other: &Constraint| match (constraint, other) {
            (Constraint::SameLayer(a), Constraint::SameLayer(b)) => BTreeSet::from_iter(a) == BTreeSet::from_iter(b),
            _ => constraint == other,
        };
        if !self.model.constraints().iter().any(is_same) {
            return Err("there is no such constraint on just these nodes".into());
        }
        self.model.to_mut().retain_constraints(|other| !is_same(other));
        Ok(())
    }

    pub(super) fn pin_node(&mut self, node: NodeId, position: Option<Point>) -> Result<(), String> {
        let (graph, drawing, name) = (self.before.graph(), self.before.drawing(), self.model.describe(node));
        let drawn = || {
            let old = graph.nodes().skip(1).find(|&old| graph[old].name() == self.model[node].name())?;
            Some(drawing.node(old).origin() - drawing.node(graph[old].parent()?).origin())
        };
        let at =
            position.or_else(drawn).ok_or_else(|| format!("{name} is not drawn yet, so its pin needs a position"))?;
        if ![at.x, at.y].iter().all(|value| (0.0..=MAX_LENGTH).contains(value)) {
            return Err(format!("{name} cannot be pinned at {}, {}: both must be from 0 to {MAX_LENGTH}", at.x, at.y));
        }
        self.model.to_mut()[node].set_position(at).options_mut().set_pinned(true);
        Ok(())
    }

    pub(super) fn unpin_node(&mut self, node: NodeId) -> Result<(), String> {
        if !self.model[node].options().pinned() {
            return Err(format!("{} is not pinned", self.model.describe(node)));
        }
        self.model.to_mut()[node].options_mut().set_pinned(false);
        Ok(())
    }
}
