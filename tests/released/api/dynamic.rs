//! `tierline_dynamic` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use tierline_dynamic::{Changes, Difference, Document, Drafter, Edit, EditError, Flaw, Guidance, Rule};
use tierline_graph::{Drawing, EdgeId, Graph, LayoutOptions, Point, Side, Size};
use tierline_pipeline::{Error, Guide};
use super::{Minimal, Plain};

functions! { mod tierline_dynamic:
    fn draw(graph: &Graph, previous: Option<(&Graph, &Drawing)>, drafter: &dyn Drafter) -> Result<Drawing, Error>;
}

implements! { Changes: Clone + Debug + Default + PartialEq + Eq + Plain }
functions! { Changes:
    fn nodes(this: &Changes) -> &Difference;
    fn edges(this: &Changes) -> &Difference;
}

implements! { Difference: Clone + Debug + Default + PartialEq + Eq + Plain }
functions! { Difference:
    fn added(this: &Difference) -> &[String];
    fn removed(this: &Difference) -> &[String];
    fn redrawn(this: &Difference) -> &[String];
}

implements! { Document: Clone + Debug + Plain }
functions! { Document:
    fn new(graph: Graph, drafter: &dyn Drafter) -> Result<Document, EditError>;
    fn restore[E](
        model: Graph, collapsed: impl IntoIterator<Item = String>, drawing: impl FnOnce(&Graph) -> Result<Drawing, E>
    ) -> Result<Document, E>;
    fn model(this: &Document) -> &Graph;
    fn collapsed(this: &Document) -> impl Iterator<Item = &str>;
    fn graph(this: &Document) -> &Graph;
    fn drawing(this: &Document) -> &Drawing;
    fn apply(this: &mut Document, edits: &[Edit], drafter: &dyn Drafter) -> Result<Changes, EditError>;
    fn edited(this: &Document, edits: &[Edit], drafter: &dyn Drafter) -> Result<(Document, Changes), EditError>;
}

impl Drafter for Minimal {
    fn run_phases(&self, _: &Graph, _: Option<(&Guide, Guidance)>) -> Result<Drawing, Error> { unimplemented!() }
    fn route(&self, _: &Graph, _: &mut Drawing, _: &[EdgeId]) -> Result<Vec<EdgeId>, Error> { unimplemented!() }
    fn flaws(&self, _: &Graph, _: &Drawing) -> Vec<Flaw> { unimplemented!() }
    fn clutter(&self, _: &Graph, _: &Drawing) -> f64 { unimplemented!() }
}
implements! { dyn Drafter: Drafter }

implements! { Edit: Clone + Debug + PartialEq + Plain }
functions! { Edit:
    fn add_node(id: impl Into<String>, parent: Option<&str>, size: impl Into<Size>) -> Edit;
    fn remove_node(id: impl Into<String>) -> Edit;
    fn add_port(id: impl Into<String>, node: impl Into<String>, size: impl Into<Size>, side: Option<Side>) -> Edit;
    fn add_edge(id: impl Into<String>, source: impl Into<String>, target: impl Into<String>) -> Edit;
    fn remove_edge(id: impl Into<String>) -> Edit;
    fn label_node(id: impl Into<String>, text: impl Into<String>, size: impl Into<Size>) -> Edit;
    fn label_edge(id: impl Into<String>, text: impl Into<String>, size: impl Into<Size>) -> Edit;
    fn resize(id: impl Into<String>, size: impl Into<Size>) -> Edit;
    fn regroup(id: impl Into<String>, parent: Option<&str>) -> Edit;
    fn collapse(id: impl Into<String>) -> Edit;
    fn expand(id: impl Into<String>) -> Edit;
    fn add_constraint[S: Into<String>](rule: Rule, nodes: impl IntoIterator<Item = S>) -> Edit;
    fn remove_constraint[S: Into<String>](rule: Rule, nodes: impl IntoIterator<Item = S>) -> Edit;
    fn pin(id: impl Into<String>, position: Option<Point>) -> Edit;
    fn unpin(id: impl Into<String>) -> Edit;
    fn set_movement_constraint(id: impl Into<String>, constraint: f64) -> Edit;
    fn set_options(group: Option<&str>, options: LayoutOptions) -> Edit;
}

implements! { EditError: Clone + Debug + PartialEq + std::error::Error + Display + From<Error> + Plain }
functions! { EditError:
    fn index(this: &EditError) -> Option<usize>;
    fn layout(this: &EditError) -> Option<&Error>;
}

implements! { Flaw: Clone + Debug + PartialEq + Eq + Plain }
functions! { Flaw:
    fn new(message: String, elements: Vec<String>, is_tolerable: bool) -> Flaw;
}

variants! { Guidance: Previous, Pins }
implements! { Guidance: Clone + Copy + Debug + PartialEq + Eq + Plain }

variants! { Rule: SameLayer, Order }
implements! { Rule: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }
