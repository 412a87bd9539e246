//! Reads the coordinates of a finished layout and makes them absolute.

use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use tierline_graph::{Algorithm, Drawing, EdgeId, EdgeRouting, Graph, NodeId, Owner, Point, Rect, Shape};

use super::build::Built;
use super::outline::{Element, Field, Kind};
use super::spell;
use crate::{ReadError, json};

#[derive(Deserialize)]
struct Coordinates {
    #[serde(deserialize_with = "coordinate")]
    x: f64,
    #[serde(deserialize_with = "coordinate")]
    y: f64,
}

/// A finite number, or a string that holds one.
fn coordinate<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    let number = json::number(<&RawValue>::deserialize(deserializer)?.get());
    number.filter(|number| number.is_finite()).ok_or_else(|| D::Error::custom("not a coordinate"))
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Section {
    start_point: Coordinates,
    bend_points: Option<Vec<Coordinates>>,
    end_point: Coordinates,
}

impl Section {
    /// Whether the points could be those of a Bézier spline.
    fn is_cubic(&self) -> bool {
        self.bend_points.as_ref().is_some_and(|points| points.len() % 3 == 2)
    }
}

/// Makes the positions that count from the root count from their holders, as a graph has them.
pub(super) fn make_positions_relative(built: &mut Built) {
    let (graph, frames) = (&mut built.graph, &built.frames);
    if !graph.nodes().any(|node| frames.is_absolute(node)) {
        return;
    }
    // Returns the position from the holder at `origin`, and that from the root.
    let both = |given: Option<Point>, holder: NodeId, origin: Point| {
        let relative = given.map(|at| if frames.is_absolute(holder) { at - origin } else { at });
        (relative, origin + relative.unwrap_or_default())
    };
    let (mut nodes, mut ports) = (vec![Point::default()], Vec::new());
    for node in graph.nodes().skip(1) {
        let parent = graph[node].parent().unwrap_or(node);
        let (relative, absolute) = both(graph[node].position(), parent, nodes[parent.index()]);
        if let Some(at) = relative {
            graph[node].set_position(at);
        }
        nodes.push(absolute);
    }
    for port in graph.ports() {
        let (relative, absolute) = both(graph[port].position(), graph[port].node(), nodes[graph[port].node().index()]);
        if let Some(at) = relative {
            graph[port].set_position(at);
        }
        ports.push(absolute);
    }
    for label in graph.labels() {
        let (relative, _) = match graph[label].owner() {
            Owner::Node(node) => both(graph[label].position(), node, nodes[node.index()]),
            Owner::Port(port) => both(graph[label].position(), graph[port].node(), ports[port.index()]),
            Owner::Edge(_) => continue,
        };
        if let Some(at) = relative {
            graph[label].set_position(at);
        }
    }
}

pub(super) fn read(built: &Built) -> Result<Drawing, ReadError> {
    let graph = &built.graph;
    let mut drawing = Drawing::new(graph);
    for warning in built.warnings.messages() {
        drawing.warn(warning);
    }
    if let Some(node) = graph.first_unplaced() {
        drawing.warn(format!("{} has no position; has this graph been laid out?", graph.describe(node)));
    }
    let placed =
        |position: Option<Point>, size, within: Rect| Rect::at(within.origin() + position.unwrap_or_default(), size);
    for node in graph.nodes() {
        let Some(parent) = graph[node].parent() else { continue };
        drawing.set_node(node, placed(graph[node].position(), graph[node].size(), drawing.node(parent)));
    }
    for port in graph.ports() {
        drawing.set_port(port, placed(graph[port].position(), graph[port].size(), drawing.node(graph[port].node())));
    }
    let mut containers = Vec::with_capacity(graph.edges().len());
    for (edge, element) in graph.edges().zip(built.outline.elements(Kind::Edge)) {
        let container = drawing.node(container(built, edge, element)?);
        read_routes(built, edge, element, container.origin(), &mut drawing)?;
        containers.push(container);
    }
    for label in graph.labels() {
        let within = match graph[label].owner() {
            Owner::Node(node) => drawing.node(node),
            Owner::Port(port) => drawing.port(port),
            Owner::Edge(edge) => containers[edge.index()],
        };
        drawing.set_label(label, placed(graph[label].position(), graph[label].size(), within));
    }
    Ok(drawing)
}

/// The node that an edge's coordinates are relative to: the one that an option states, or that it names, or else the
/// one that lists it.
fn container(built: &Built, edge: EdgeId, element: &Element) -> Result<NodeId, ReadError> {
    if let Some(stated) = built.frames.stated(edge) {
        return Ok(stated);
    }
    let Some(id) = built.name(Kind::Edge, element, Field::Container)? else { return Ok(element.parent()) };
    // The root and one node may have the same id, so the likely container is tried first.
    let likely = built.graph.container(edge);
    if built.graph[likely].name() == id {
        return Ok(likely);
    }
    built.named(&id).node.ok_or_else(|| built.dangling(element, "container", &id))
}

fn read_routes(
    built: &Built,
    edge: EdgeId,
    element: &Element,
    origin: Point,
    drawing: &mut Drawing,
) -> Result<(), ReadError> {
    let absolute = |point: Coordinates| origin + Point::new(point.x, point.y);
    let polyline = |Section { start_point, bend_points, end_point }| {
        [start_point].into_iter().chain(bend_points.unwrap_or_default()).chain([end_point]).map(absolute)
    };
    let sections = list(built, element, Field::Sections, "an array of sections with a startPoint and an endPoint")?;
    if sections.len() > 1 && built.graph[edge].routes().count() == 1 {
        let mut joined: Vec<Point> = sections.into_iter().flat_map(polyline).collect();
        joined.dedup();
        drawing.set_routes(edge, [joined]);
    } else if sections.iter().all(Section::is_cubic) && !sections.is_empty() && has_splines(&built.graph, edge) {
        drawing.set_curves(edge, sections.into_iter().map(polyline));
    } else {
        drawing.set_routes(edge, sections.into_iter().map(polyline));
    }
    let junctions = list(built, element, Field::JunctionPoints, "an array of points")?;
    drawing.set_junctions(edge, junctions.into_iter().map(absolute));
    Ok(())
}

/// As in ELK, only the option tells that bend points are control points.
fn has_splines(graph: &Graph, edge: EdgeId) -> bool {
    let options = spell::effective(graph, graph.container(edge));
    options.edge_routing() == EdgeRouting::Splines && options.algorithm() != Algorithm::Orthogonal
}

/// The value of [`Field::Outline`].
pub(super) fn shape(raw: &str) -> Option<Shape> {
    if json::text(raw).eq_ignore_ascii_case("ellipse") {
        return Some(Shape::Ellipse);
    }
    let corners: Vec<Coordinates> = serde_json::from_str(raw).ok()?;
    let is_in_box = |corner: &Coordinates| [corner.x, corner.y].iter().all(|value| (0.0..=1.0).contains(value));
    let is_polygon = corners.len() > 2 && corners.iter().all(is_in_box);
    is_polygon.then(|| Shape::Polygon(corners.iter().map(|corner| Point::new(corner.x, corner.y)).collect()))
}

fn list<T: DeserializeOwned>(built: &Built, edge: &Element, field: Field, shape: &str) -> Result<Vec<T>, ReadError> {
    let raw = built.outline.get(edge, field).unwrap_or("[]");
    serde_json::from_str(raw).map_err(|_| built.wrong_type(Kind::Edge, edge, field, shape))
}
