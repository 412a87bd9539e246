//! Makes a graph from an outline, checking ids and the types of fields.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};
use tierline_graph::{EdgeId, EdgeOptions, End, Graph, LabelId, NodeId, NodeOptions, Point, PortId, Size, TextMeasure};

use super::frames::Frames;
use super::outline::{Element, Field, Kind, Outline};
use super::{drawing, ends};
use crate::options::{Configurator, Marked, OptionObjects, Subject};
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
    /// Whether further elements have it, which [`Built::namesakes`] lists.
    pub(super) is_shared: bool,
}

pub(super) struct Built<'a> {
    pub(super) outline: &'a Outline,
    pub(super) graph: Graph,
    pub(super) warnings: Warnings,
    pub(super) names: HashMap<Cow<'a, str>, Named>,
    /// All that have an id which nodes or ports share.
    pub(super) namesakes: HashMap<String, Vec<End>>,
    pub(super) marks: Vec<Marked>,
    pub(super) frames: Frames,
}

/// `diverted` pairs an id with an end. Edges that name the id end there instead.
pub(super) fn build<'a>(
    outline: &'a Outline,
    defaults: &Defaults,
    purpose: Purpose,
    diverted: Vec<(String, End)>,
) -> Result<Built<'a>, ReadError> {
    let names = HashMap::with_capacity(outline.elements(Kind::Node).len() + outline.elements(Kind::Port).len());
    let (graph, warnings, namesakes, marks, frames) = Default::default();
    let mut built = Built { outline, graph, warnings, names, namesakes, marks, frames };
    built.add_root()?;
    built.add_nodes()?;
    built.add_ports()?;
    for (name, end) in diverted {
        built.names.entry(name.into()).or_default().node.get_or_insert(built.graph.node_of(end));
    }
    built.add_edges()?;
    built.add_labels()?;
    built.configure(defaults, purpose)?;
    if let Purpose::Layout(measure) = purpose {
        built.measure_text(measure);
        built.read_given_routes();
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
        self.names.insert(name, Named { node: Some(root), ..Named::default() });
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
            let named = self.names.entry(name).or_default();
            match named.node.replace(node) {
                None => {}
                // Many clients give the root the id "root", and their users may name a node the same.
                Some(other) if other == self.graph.root() => self.warnings.once("root", || {
                    format!("{} has the id of the graph itself; edges take it for the node", self.graph.describe(node))
                }),
                Some(other) => self.share_id(other.into(), node.into()),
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
            let foreign = named.node.filter(|&node| node != element.parent() && node != self.graph.root());
            if let Some(other) = named.port.replace(port).map(End::Port).or(foreign.map(End::Node)) {
                self.share_id(other, port.into());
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
                self.warnings.once("edge id", || format!("{} has the id of another edge", self.graph.describe(edge)));
            }
        }
        Ok(())
    }

    fn add_labels(&mut self) -> Result<(), ReadError> {
        if let Some(holder) = self.outline.odd_label.filter(|_| self.outline.left_out.iter().all(Vec::is_empty)) {
            let holder = self.graph.describe(holder);
            self.warnings
                .once("odd label", || format!("a label of {holder} is ignored: it must be an object with a text"));
        }
        for element in self.outline.elements(Kind::Label) {
            let text = self.name(Kind::Label, element, Field::Text)?.unwrap_or_default();
            let (position, given) = self.geometry(Kind::Label, element)?;
            let size = Size::new(given.width.max(0.0), given.height.max(0.0));
            if size != given {
                let owner = || self.graph.describe(element.holder);
                self.warnings.once("label", || format!("a label of {} has a negative size, taken as 0", owner()));
            }
            let label = self.graph.add_label(element.holder, text, size);
            self.frames.negative_sizes.extend((size != given).then_some((label, given)));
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
        self.marks = configurator.take_marks();
        configurator.finish(&mut self.graph, |name| self.names.get(name)?.node);
        self.frames.follow(&self.graph, outline, &self.marks);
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

    pub(super) fn end_name(&self, end: End) -> &str {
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

    /// The position, if any of it is given, and the size. A value that is no finite number counts as not given.
    fn geometry(&mut self, kind: Kind, element: &Element) -> Result<(Option<Point>, Size), ReadError> {
        let mut numbers = [None; 4];
        for field in Field::BOX {
            let Some(raw) = self.outline.get(element, field) else { continue };
            if raw.starts_with(['[', '{']) {
                return Err(self.wrong_type(kind, element, field, "a number"));
            }
            let least = if kind == Kind::Label || matches!(field, Field::X | Field::Y) { f64::MIN } else { 0.0 };
            numbers[field as usize] = json::number(raw).filter(|number| (least..=f64::MAX).contains(number));
            if numbers[field as usize].is_none() && !self.warnings.has(field.key()) {
                let message =
                    format!("{}: its {} of {} is ignored", self.describe(kind, element), field.key(), shorten(raw));
                self.warnings.once(field.key(), || message);
            }
        }
        let [x, y, width, height] = numbers.map(|number| number.unwrap_or(0.0));
        Ok((numbers[0].or(numbers[1]).map(|_| Point::new(x, y)), Size::new(width, height)))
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
