//! The rows of nodes, edges and constraints. Ports and labels are among the `attributes` of their owners.
//!
//! Rows refer to nodes by their serial numbers, which `serials` has in model order.

use serde_json::{Map, Value};
use tierline::{Constraint, EdgeId, End, Graph, LabelId, NodeId, Owner, Point, PortId, Size};

use super::{Stored, escape, unescape};
use crate::store::database::Cell::{self, Integer, Null, Real, Text};
use crate::store::database::Row;

/// A JSON object that leaves out each member that has its default.
#[derive(Default)]
struct Attributes(Map<String, Value>);

impl Attributes {
    fn with<T: Stored + Default + PartialEq>(mut self, name: &str, value: &T) -> Option<Self> {
        if *value != T::default() {
            self.0.insert(name.into(), value.write()?);
        }
        Some(self)
    }

    fn with_list(mut self, name: &str, items: impl Iterator<Item = Option<Self>>) -> Option<Self> {
        let items: Vec<Value> = items.map(|item| Some(item?.0.into())).collect::<Option<_>>()?;
        if !items.is_empty() {
            self.0.insert(name.into(), items.into());
        }
        Some(self)
    }

    fn with_labels(self, graph: &Graph, labels: &[LabelId]) -> Option<Self> {
        let label = |&id: &LabelId| {
            let label = &graph[id];
            let own = Self::default().with("text", &label.text().to_owned())?.with("size", &label.size())?;
            own.with("position", &label.position())?.with("options", label.options())?.with("style", label.style())
        };
        self.with_list("labels", labels.iter().map(label))
    }

    fn into_cell(self) -> Cell {
        Text(Value::from(self.0).to_string())
    }
}

/// Passes the member `name` to `set`, if there is one.
fn take<T: Stored>(object: &Value, name: &str, set: impl FnOnce(T)) -> Option<()> {
    object.get(name).map_or(Some(()), |value| T::read(value).map(set))
}

fn member<T: Stored + Default>(object: &Value, name: &str) -> Option<T> {
    object.get(name).map_or(Some(T::default()), T::read)
}

fn list<'a>(object: &'a Value, name: &str) -> Option<&'a [Value]> {
    object.get(name).map_or(Some(&[]), |items| items.as_array().map(Vec::as_slice))
}

pub(in crate::store) fn node_row(graph: &Graph, serials: &[i64], id: NodeId, is_collapsed: bool) -> Option<Row> {
    let node = &graph[id];
    let port = |&id: &PortId| {
        let port = &graph[id];
        let own = Attributes::default().with("name", &port.name().to_owned())?.with("size", &port.size())?;
        own.with("position", &port.position())?.with("options", port.options())?.with_labels(graph, port.labels())
    };
    let attributes = Attributes::default()
        .with("position", &node.position())?
        .with("options", node.options())?
        .with("layout", node.layout())?
        .with("style", node.style())?
        .with_labels(graph, node.labels())?
        .with_list("ports", node.ports().iter().map(port))?;
    Some(vec![
        Integer(serials[id.index()]),
        Text(escape(node.name())),
        node.parent().map_or(Null, |parent| Integer(serials[parent.index()])),
        Real(node.size().width),
        Real(node.size().height),
        Integer(is_collapsed.into()),
        attributes.into_cell(),
    ])
}

/// Adds the node of `row`, or sets the attributes of the root. Returns it, and whether it is collapsed.
pub(in crate::store) fn add_node(graph: &mut Graph, serials: &[i64], row: &[Cell]) -> Option<(NodeId, bool)> {
    let [Integer(serial), Text(name), parent, Real(width), Real(height), Integer(collapsed), Text(attributes)] = row
    else {
        return None;
    };
    let id = match parent {
        Null => graph.root(),
        _ => graph.add_node(find(serials.get(..graph.nodes().len())?, parent.integer()?)?, "", Size::default()),
    };
    (serials.get(id.index()) == Some(serial)).then_some(())?;
    let attributes: Value = serde_json::from_str(attributes).ok()?;
    let node = graph[id].set_name(unescape(name)).set_size((*width, *height));
    take(&attributes, "position", |position: Point| _ = node.set_position(position))?;
    take(&attributes, "options", |options| *node.options_mut() = options)?;
    take(&attributes, "layout", |layout| *node.layout_mut() = layout)?;
    take(&attributes, "style", |style| *node.style_mut() = style)?;
    add_labels(graph, id.into(), &attributes)?;
    for attributes in list(&attributes, "ports")? {
        let port = graph.add_port(id, member::<String>(attributes, "name")?, member::<Size>(attributes, "size")?);
        take(attributes, "position", |position: Point| _ = graph[port].set_position(position))?;
        take(attributes, "options", |options| *graph[port].options_mut() = options)?;
        add_labels(graph, port.into(), attributes)?;
    }
    Some((id, *collapsed != 0))
}

fn add_labels(graph: &mut Graph, owner: Owner, attributes: &Value) -> Option<()> {
    list(attributes, "labels")?.iter().try_for_each(|attributes| {
        let id = graph.add_label(owner, member::<String>(attributes, "text")?, member::<Size>(attributes, "size")?);
        take(attributes, "position", |position: Point| _ = graph[id].set_position(position))?;
        take(attributes, "options", |options| *graph[id].options_mut() = options)?;
        take(attributes, "style", |style| *graph[id].style_mut() = style)
    })
}

fn find(serials: &[i64], serial: i64) -> Option<NodeId> {
    serials.binary_search(&serial).ok().map(NodeId::from_index)
}

/// The serial number of an end's node, and for a port its index among the node's.
pub(in crate::store) fn address(graph: &Graph, serials: &[i64], end: End) -> (i64, Option<usize>) {
    let node = graph.node_of(end);
    let port = if let End::Port(port) = end { graph[node].ports().binary_search(&port).ok() } else { None };
    (serials[node.index()], port)
}

fn end_at(graph: &Graph, serials: &[i64], node: i64, port: Option<usize>) -> Option<End> {
    let node = find(serials, node)?;
    port.map_or(Some(node.into()), |index| graph[node].ports().get(index).copied().map(End::Port))
}

pub(in crate::store) fn edge_row(graph: &Graph, serials: &[i64], id: EdgeId, serial: i64) -> Option<Row> {
    let edge = &graph[id];
    let [source, target] = [edge.sources(), edge.targets()].map(|ends| address(graph, serials, ends[0]));
    let further = |&end: &End| {
        let (node, port) = address(graph, serials, end);
        Attributes::default().with("node", &node)?.with("port", &port)
    };
    let attributes = Attributes::default()
        .with("source-port", &source.1)?
        .with("target-port", &target.1)?
        .with_list("further-sources", edge.sources()[1..].iter().map(further))?
        .with_list("further-targets", edge.targets()[1..].iter().map(further))?
        .with("route", &edge.route().to_vec())?
        .with("options", edge.options())?
        .with("style", edge.style())?
        .with_labels(graph, edge.labels())?;
    Some(vec![Integer(serial), Text(escape(edge.name())), Integer(source.0), Integer(target.0), attributes.into_cell()])
}

pub(in crate::store) fn add_edge(graph: &mut Graph, serials: &[i64], row: &[Cell]) -> Option<()> {
    let [_, Text(name), Integer(source), Integer(target), Text(attributes)] = row else { return None };
    let attributes: Value = serde_json::from_str(attributes).ok()?;
    let source = end_at(graph, serials, *source, member(&attributes, "source-port")?)?;
    let target = end_at(graph, serials, *target, member(&attributes, "target-port")?)?;
    let further = |name| -> Option<Vec<End>> {
        let end = |end| end_at(graph, serials, member(end, "node")?, member(end, "port")?);
        list(&attributes, name)?.iter().map(end).collect()
    };
    let (sources, targets) = (further("further-sources")?, further("further-targets")?);
    let id = graph.add_edge(unescape(name), source, target);
    for end in sources {
        graph[id].add_source(end);
    }
    for end in targets {
        graph[id].add_target(end);
    }
    take(&attributes, "route", |route: Vec<Point>| _ = graph[id].set_route(&route))?;
    take(&attributes, "options", |options| *graph[id].options_mut() = options)?;
    take(&attributes, "style", |style| *graph[id].style_mut() = style)?;
    add_labels(graph, id.into(), &attributes)
}

pub(in crate::store) fn constraint_row(constraint: &Constraint, serials: &[i64], serial: i64) -> Option<Row> {
    let rule = match constraint {
        Constraint::SameLayer(_) => "same-layer",
        Constraint::Order(_) => "order",
        _ => return None,
    };
    let nodes: Value = constraint.nodes().iter().map(|node| serials[node.index()]).collect();
    Some(vec![Integer(serial), Text(rule.into()), Text(nodes.to_string())])
}

pub(in crate::store) fn add_constraint(graph: &mut Graph, serials: &[i64], row: &[Cell]) -> Option<()> {
    let [_, Text(rule), Text(nodes)] = row else { return None };
    let nodes: Vec<i64> = serde_json::from_str(nodes).ok()?;
    let nodes = nodes.into_iter().map(|serial| find(serials, serial)).collect::<Option<_>>()?;
    graph.add_constraint(match rule.as_str() {
        "same-layer" => Constraint::SameLayer(nodes),
        "order" => Constraint::Order(nodes),
        _ => return None,
    });
    Some(())
}
