//! Makes a graph from an outline, checking ids and the types of fields.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};
use tierline_graph::{
    EdgeId, EdgeOptions, End, Graph, LabelId, NodeId, NodeOptions, Owner, Point, PortId, Size, TextMeasure,
};

use super::outline::{Element, Field, Kind, Outline};
use super::{drawing, ends};
use crate::options::{Configurator, OptionObjects, Subject};
use crate::warnings::{Warnings, shorten};
use crate::{Defaults, ReadError, json};

#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    /// Tierline is to lay the graph out, and so must have its algorithm and the size of its text.
    Layout(&'a dyn TextMeasure),
    /// Some engine has laid the graph out.
    Inspection,
}

/// The node and the port that have one id.
#[derive(Clone, Copy, Default)]
pub(super) struct Named {
    pub(super) node: Option<NodeId>,
    pub(super) port: Option<PortId>,
}

pub(super) struct Built<'a> {
    pub(super) outline: &'a Outline,
    pub(super) graph: Graph,
    pub(super) warnings: Warnings,
    pub(super) names: HashMap<Cow<'a, str>, Named>,
}

pub(super) fn build<'a>(outline: &'a Outline, defaults: &Defaults, purpose: Purpose) -> Result<Built<'a>, ReadError> {
    let names = HashMap::with_capacity(outline.elements(Kind::Node).len() + outline.elements(Kind::Port).len());
    let mut built = Built { outline, graph: Graph::new(), warnings: Warnings::default(), names };
    built.add_root()?;
    built.add_nodes()?;
    built.add_ports()?;
    built.add_edges()?;
    built.add_labels()?;
    built.configure(defaults, purpose)?;
    if let Purpose::Layout(measure) = purpose {
        built.measure_text(measure);
    }
    built.mark_inside_self_loops();
    built.graph.validate()?;
    Ok(built)
}

impl<'a> Built<'a> {
    fn add_root(&mut self) -> Result<(), ReadError> {
        let (element, root) = (&self.outline.elements(Kind::Node)[0], self.graph.root());
        let name = self.name(Kind::Node, element, Field::Id)?;
        if name.is_none() && !element.is_group {
            self.warnings.once("root", || "the graph has neither an id nor children; is this ELK JSON?".into());
        }
        let name = name.unwrap_or_default();
        self.graph[root].set_name(&*name);
        self.names.insert(name, Named { node: Some(root), port: None });
        let (_, size) = self.geometry(Kind::Node, element)?;
        self.graph[root].set_size(size);
        Ok(())
    }

    fn add_nodes(&mut self) -> Result<(), ReadError> {
        for element in &self.outline.elements(Kind::Node)[1..] {
            let (name, (position, size)) = (self.id(Kind::Node, element)?, self.geometry(Kind::Node, element)?);
            let node = self.graph.add_node(element.parent(), &*name, size);
            if let Some(position) = position {
                self.graph[node].set_position(position);
            }
            if let Some(raw) = self.outline.get(element, Field::Outline) {
                let expected = "\"ellipse\" or an array of three or more points from 0, 0 to 1, 1";
                let shape = drawing::shape(raw)
                    .ok_or_else(|| self.wrong_type(Kind::Node, element, Field::Outline, expected))?;
                self.graph[node].style_mut().set_shape(shape);
            }
            match self.names.entry(name).or_default().node.replace(node) {
                None => {}
                // Clients call every graph "root", whatever their users call the nodes.
                Some(other) if other == self.graph.root() => self.warnings.once("root", || {
                    format!("{} has the id of the graph itself; edges take it for the node", self.graph.describe(node))
                }),
                Some(_) => return Err(self.duplicate(node, Kind::Node)),
            }
        }
        Ok(())
    }

    fn add_ports(&mut self) -> Result<(), ReadError> {
        for element in self.outline.elements(Kind::Port) {
            let (name, (position, size)) = (self.id(Kind::Port, element)?, self.geometry(Kind::Port, element)?);
            let port = self.graph.add_port(element.parent(), &*name, size);
            if let Some(position) = position {
                self.graph[port].set_position(position);
            }
            let named = self.names.entry(name).or_default();
            if named.port.replace(port).is_some() {
                return Err(self.duplicate(port, Kind::Port));
            }
            if named.node.is_some_and(|node| node != element.parent() && node != self.graph.root()) {
                return Err(self.duplicate(port, Kind::Node));
            }
        }
        Ok(())
    }

    fn add_edges(&mut self) -> Result<(), ReadError> {
        let elements = self.outline.elements(Kind::Edge);
        let mut ids = HashSet::with_capacity(elements.len());
        for element in elements {
            let id = self.name(Kind::Edge, element, Field::Id)?;
            let (sources, targets) = (self.ends(element, &ends::SOURCE)?, self.ends(element, &ends::TARGET)?);
            let name = match &id {
                Some(id) => String::from(&**id),
                None => format!("{} -> {}", self.end_name(sources[0]), self.end_name(targets[0])),
            };
            let edge = self.graph.add_edge(name, sources[0], targets[0]);
            for &source in &sources[1..] {
                self.graph[edge].add_source(source);
            }
            for &target in &targets[1..] {
                self.graph[edge].add_target(target);
            }
            if id.is_some_and(|id| !ids.insert(id)) {
                return Err(self.duplicate(edge, Kind::Edge));
            }
        }
        Ok(())
    }

    fn add_labels(&mut self) -> Result<(), ReadError> {
        for element in self.outline.elements(Kind::Label) {
            let text = self.name(Kind::Label, element, Field::Text)?.unwrap_or_default();
            let (position, given) = self.geometry(Kind::Label, element)?;
            let size = Size::new(given.width.max(0.0), given.height.max(0.0));
            if size != given {
                let owner = || self.graph.describe(element.holder);
                self.warnings.once("label", || format!("a label of {} has a negative size, taken as 0", owner()));
            }
            let label = self.graph.add_label(element.holder, text, size);
            if let Some(position) = position {
                self.graph[label].set_position(position);
            }
        }
        Ok(())
    }

    fn configure(&mut self, defaults: &Defaults, purpose: Purpose) -> Result<(), ReadError> {
        let outline = self.outline;
        let mut configurator = Configurator::new(defaults, &mut self.warnings);
        for kind in [Kind::Node, Kind::Port, Kind::Edge, Kind::Label] {
            for (index, element) in outline.elements(kind).iter().enumerate() {
                let subject = match kind {
                    Kind::Node if index == 0 || element.is_group => Subject::Group(NodeId::from_index(index)),
                    Kind::Node => Subject::Leaf(NodeId::from_index(index)),
                    Kind::Port => Subject::Port(PortId::from_index(index)),
                    Kind::Edge => Subject::Edge(EdgeId::from_index(index)),
                    Kind::Label => Subject::Label(LabelId::from_index(index)),
                };
                let objects = OptionObjects {
                    properties: outline.get(element, Field::Properties),
                    options: outline.get(element, Field::LayoutOptions),
                    spacings: outline.get(element, Field::IndividualSpacings),
                };
                configurator.configure(&mut self.graph, subject, objects)?;
            }
        }
        if matches!(purpose, Purpose::Layout(_)) {
            configurator.check_algorithms()?;
        }
        configurator.add_constraints(&mut self.graph, |name| self.names.get(name)?.node);
        Ok(())
    }

    /// An edge that a group lists between two of its own ports is part of its content, unless an option says otherwise.
    fn mark_inside_self_loops(&mut self) {
        for (edge, element) in self.graph.edges().zip(self.outline.elements(Kind::Edge)) {
            let (graph, group) = (&mut self.graph, element.parent());
            let is_own_port = |end| matches!(end, End::Port(port) if graph[port].node() == group);
            let passes = |(source, target)| source != target && is_own_port(source) && is_own_port(target);
            if !graph[group].children().is_empty() && graph[edge].routes().all(passes) {
                graph[edge].options_mut().fill_from(EdgeOptions::default().set_inside_self_loop(true));
                graph[group].options_mut().fill_from(NodeOptions::default().set_inside_self_loops(true));
            }
        }
    }

    fn end_name(&self, end: End) -> &str {
        match end {
            End::Node(node) => self.graph[node].name(),
            End::Port(port) => self.graph[port].name(),
        }
    }

    fn id(&self, kind: Kind, element: &Element) -> Result<Cow<'a, str>, ReadError> {
        self.name(kind, element, Field::Id)?.ok_or_else(|| self.fault(kind, element, "it has no id".into()))
    }

    /// A field that is a string or a number.
    pub(super) fn name(&self, kind: Kind, element: &Element, field: Field) -> Result<Option<Cow<'a, str>>, ReadError> {
        match self.outline.get(element, field) {
            Some(raw) if !json::is_name(raw) => Err(self.wrong_type(kind, element, field, "a string or a number")),
            raw => Ok(raw.map(json::text)),
        }
    }

    /// The position, if any of it is given, and the size.
    fn geometry(&self, kind: Kind, element: &Element) -> Result<(Option<Point>, Size), ReadError> {
        let number = |field| {
            let Some(raw) = self.outline.get(element, field) else { return Ok(None) };
            json::number(raw).map(Some).ok_or_else(|| self.wrong_type(kind, element, field, "a number"))
        };
        let (x, y) = (number(Field::X)?, number(Field::Y)?);
        let position = x.or(y).map(|_| Point::new(x.unwrap_or(0.0), y.unwrap_or(0.0)));
        Ok((position, Size::new(number(Field::Width)?.unwrap_or(0.0), number(Field::Height)?.unwrap_or(0.0))))
    }

    fn duplicate(&self, element: impl Into<Owner>, other: Kind) -> ReadError {
        ReadError::DuplicateId { element: self.graph.describe(element), other: other.name() }
    }

    #[cold]
    pub(super) fn wrong_type(&self, kind: Kind, element: &Element, field: Field, expected: &str) -> ReadError {
        let value = shorten(self.outline.get(element, field).unwrap_or_default());
        self.fault(kind, element, format!("{} is {value}, but must be {expected}", field.key()))
    }

    pub(super) fn fault(&self, kind: Kind, element: &Element, problem: String) -> ReadError {
        ReadError::Field { element: self.describe(kind, element), problem }
    }

    /// Names an element by its id, or failing that by its place. Its holder is in the graph already.
    pub(super) fn describe(&self, kind: Kind, element: &Element) -> String {
        let id = self.outline.get(element, Field::Id).filter(|&raw| kind != Kind::Label && json::is_name(raw));
        if let Some(id) = id {
            return format!("{} \"{}\"", kind.name(), json::text(id));
        }
        let before = self.outline.elements(kind).iter().take_while(|&other| !std::ptr::eq(other, element));
        let number = before.filter(|other| other.holder == element.holder).count() + 1;
        let is_root_counted = kind == Kind::Node && element.parent() == self.graph.root();
        match number - usize::from(is_root_counted) {
            0 => "the graph".into(),
            number => format!("{} number {number} of {}", kind.name(), self.graph.describe(element.holder)),
        }
    }
}
