//! Writes ELK JSON for a graph that was not read from it.

use foldhash::HashMap;
use tierline_graph::{Drawing, EdgeId, End, Graph, LabelId, NodeId, Point, PortId, Rect, Shape};

use super::outline::Field;
use super::spell::{self, Options};
use crate::json::{push_number, push_string};

pub(crate) fn export(graph: &Graph, drawing: &Drawing) -> String {
    let mut contents = vec![Vec::new(); graph.nodes().len()];
    for edge in graph.edges() {
        contents[graph.container(edge).index()].push(edge);
    }
    let ids = Ids::new(graph);
    let mut writer = Writer { graph, drawing, ids: &ids, contents: &contents, out: String::new() };
    writer.node(graph.root(), Point::default());
    writer.out
}

/// An id for each element, unique in the file.
struct Ids {
    nodes: Vec<String>,
    ports: Vec<String>,
    edges: Vec<String>,
}

impl Ids {
    fn new(graph: &Graph) -> Self {
        let or = |name: &str, fallback: &str| if name.is_empty() { fallback } else { name }.to_owned();
        // Each id that is taken, with the last number tried after it.
        let mut taken = HashMap::<String, usize>::default();
        let mut unique = |name: String| {
            let mut id = name.clone();
            while taken.contains_key(&id) {
                id = format!("{name}_{}", taken.entry(name.clone()).and_modify(|last| *last += 1).or_default());
            }
            taken.insert(id.clone(), 1);
            id
        };
        // Leaves choose first: their names are the ones that users look for.
        let mut order: Vec<NodeId> = graph.nodes().collect();
        order.sort_by_key(|&node| (node == graph.root(), !graph[node].children().is_empty()));
        let mut nodes = vec![String::new(); order.len()];
        for node in order {
            nodes[node.index()] = unique(or(graph[node].name(), if node == graph.root() { "root" } else { "node" }));
        }
        let port_name = |port: PortId| {
            let (name, node) = (graph[port].name(), graph[port].node());
            // Readers of formats in which a port's name is unique only on its node have prefixed it with the node's
            // name.
            let bare = name.strip_prefix(graph[node].name()).and_then(|rest| rest.strip_prefix(':'));
            format!("{}:{}", nodes[node.index()], bare.unwrap_or(name))
        };
        let ports = graph.ports().map(port_name).map(&mut unique).collect();
        let edges = graph.edges().map(|edge| unique(or(graph[edge].name(), "edge"))).collect();
        Self { nodes, ports, edges }
    }

    fn of(&self, end: End) -> &str {
        match end {
            End::Node(node) => &self.nodes[node.index()],
            End::Port(port) => &self.ports[port.index()],
        }
    }
}

struct Writer<'a> {
    graph: &'a Graph,
    drawing: &'a Drawing,
    ids: &'a Ids,
    /// The edges that each node is the container of.
    contents: &'a [Vec<EdgeId>],
    out: String,
}

impl Writer<'_> {
    /// Recurses once per level of groups, which is limited.
    fn node(&mut self, node: NodeId, within: Point) {
        let (graph, rect) = (self.graph, self.drawing.node(node));
        self.open_box("id", self.ids.of(node.into()), rect, within);
        match graph[node].style().shape() {
            Shape::Ellipse => self.string(Field::Outline.key(), "ellipse"),
            Shape::Polygon(corners) => self.points(Field::Outline.key(), corners, Point::default()),
            _ => {}
        }
        self.options(spell::node(graph, node));
        self.labels(graph[node].labels(), rect.origin());
        self.list("ports", graph[node].ports(), |writer, &port| writer.port(port, rect.origin()));
        self.list("children", graph[node].children(), |writer, &child| writer.node(child, rect.origin()));
        self.list("edges", &self.contents[node.index()], |writer, &edge| writer.edge(edge, node));
        self.out.push('}');
    }

    fn port(&mut self, port: PortId, within: Point) {
        let rect = self.drawing.port(port);
        self.open_box("id", self.ids.of(port.into()), rect, within);
        self.options(spell::port(self.graph[port].options()));
        self.labels(self.graph[port].labels(), rect.origin());
        self.out.push('}');
    }

    fn labels(&mut self, labels: &[LabelId], within: Point) {
        self.list("labels", labels, |writer, &label| {
            writer.open_box("text", writer.graph[label].text(), writer.drawing.label(label), within);
            writer.options(spell::label(writer.graph[label].options()));
            writer.out.push('}');
        });
    }

    fn edge(&mut self, edge: EdgeId, container: NodeId) {
        let (graph, drawing, ids) = (self.graph, self.drawing, self.ids);
        let (id, origin) = (&ids.edges[edge.index()], drawing.node(container).origin());
        self.out.push('{');
        self.string("id", id);
        for (key, ends) in [("sources", graph[edge].sources()), ("targets", graph[edge].targets())] {
            self.list(key, ends, |writer, &end| push_string(&mut writer.out, ids.of(end)));
        }
        self.options(spell::edge(graph[edge].options()));
        self.labels(graph[edge].labels(), origin);
        let routes = drawing.routes(edge).zip(graph[edge].routes()).filter(|(points, _)| points.len() > 1);
        self.list("sections", routes.enumerate(), |writer, (number, (points, (source, target)))| {
            let last = points.len() - 1;
            writer.out.push('{');
            writer.string("id", &format!("{id}_s{number}"));
            for (key, point) in [("startPoint", points[0]), ("endPoint", points[last])] {
                writer.key(key);
                writer.point(point - origin);
            }
            writer.points("bendPoints", &points[1..last], origin);
            writer.string("incomingShape", ids.of(source));
            writer.string("outgoingShape", ids.of(target));
            writer.out.push('}');
        });
        self.points("junctionPoints", drawing.junctions(edge), origin);
        self.string("container", ids.of(container.into()));
        self.out.push('}');
    }

    fn open_box(&mut self, key: &str, name: &str, rect: Rect, within: Point) {
        self.out.push('{');
        self.string(key, name);
        let values = [rect.x - within.x, rect.y - within.y, rect.width, rect.height];
        for (field, value) in Field::BOX.into_iter().zip(values) {
            self.number(field.key(), value);
        }
    }

    fn options(&mut self, options: Options) {
        if !options.is_empty() {
            self.key("layoutOptions");
            self.out.push('{');
            for (key, value) in options.iter() {
                self.string(key, value);
            }
            self.out.push('}');
        }
    }

    fn points(&mut self, key: &str, points: &[Point], origin: Point) {
        self.list(key, points, |writer, &point| writer.point(point - origin));
    }

    fn point(&mut self, point: Point) {
        self.out.push('{');
        self.number("x", point.x);
        self.number("y", point.y);
        self.out.push('}');
    }

    /// Writes a member that is an array, unless it would be empty.
    fn list<T>(&mut self, key: &str, items: impl IntoIterator<Item = T>, write: impl Fn(&mut Self, T)) {
        let mut items = items.into_iter();
        let Some(first) = items.next() else { return };
        self.key(key);
        self.out.push('[');
        write(self, first);
        for item in items {
            self.out.push(',');
            write(self, item);
        }
        self.out.push(']');
    }

    fn string(&mut self, key: &str, value: &str) {
        self.key(key);
        push_string(&mut self.out, value);
    }

    fn number(&mut self, key: &str, value: f64) {
        self.key(key);
        push_number(&mut self.out, value);
    }

    fn key(&mut self, key: &str) {
        let opening = if self.out.ends_with('{') { "\"" } else { ",\"" };
        self.out.extend([opening, key, "\":"]);
    }
}
