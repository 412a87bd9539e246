//! The rows that say where a node or an edge is drawn. All coordinates are absolute.

use tierline::{Drawing, EdgeId, Graph, LabelId, NodeId, Point, PortId, Rect};

use super::values::{join, split};
use crate::store::database::Cell::{self, Integer, Real, Text};
use crate::store::database::Row;

#[derive(Clone, Copy)]
enum Part {
    Label(LabelId),
    Port(PortId),
}

/// A node's labels, and then each of its ports followed by that port's labels.
fn parts(graph: &Graph, node: NodeId) -> impl Iterator<Item = Part> {
    let with_labels = |&port: &PortId| std::iter::once(Part::Port(port)).chain(labels(graph[port].labels()));
    labels(graph[node].labels()).chain(graph[node].ports().iter().flat_map(with_labels))
}

fn labels(labels: &[LabelId]) -> impl Iterator<Item = Part> {
    labels.iter().copied().map(Part::Label)
}

pub(in crate::store) fn part_boxes(graph: &Graph, drawing: &Drawing, node: NodeId) -> impl Iterator<Item = Rect> {
    parts(graph, node).map(|part| match part {
        Part::Label(label) => drawing.label(label),
        Part::Port(port) => drawing.port(port),
    })
}

fn boxes_cell(boxes: impl Iterator<Item = Rect>) -> Cell {
    Text(join(boxes.flat_map(|rect| [rect.x, rect.y, rect.width, rect.height])))
}

fn place_parts(drawing: &mut Drawing, parts: impl Iterator<Item = Part>, text: &str) -> Option<()> {
    let mut boxes = split(text)?.into_iter().map(|[x, y, width, height]| Rect::new(x, y, width, height));
    for part in parts {
        match part {
            Part::Label(label) => drawing.set_label(label, boxes.next()?),
            Part::Port(port) => drawing.set_port(port, boxes.next()?),
        }
    }
    boxes.next().is_none().then_some(())
}

fn points_text(points: &[Point]) -> String {
    join(points.iter().flat_map(|point| [point.x, point.y]))
}

fn points(text: &str) -> Option<Vec<Point>> {
    Some(split(text)?.into_iter().map(|[x, y]| Point::new(x, y)).collect())
}

pub(in crate::store) fn node_row(graph: &Graph, drawing: &Drawing, node: NodeId, serial: i64) -> Row {
    let Rect { x, y, width, height } = drawing.node(node);
    vec![Integer(serial), Real(x), Real(y), Real(width), Real(height), boxes_cell(part_boxes(graph, drawing, node))]
}

pub(in crate::store) fn place_node(graph: &Graph, drawing: &mut Drawing, node: NodeId, row: &[Cell]) -> Option<()> {
    let [_, Real(x), Real(y), Real(width), Real(height), Text(boxes)] = row else { return None };
    drawing.set_node(node, Rect::new(*x, *y, *width, *height));
    place_parts(drawing, parts(graph, node), boxes)
}

pub(in crate::store) fn edge_row(graph: &Graph, drawing: &Drawing, edge: EdgeId, serial: i64) -> Row {
    vec![
        Integer(serial),
        Integer(drawing.is_curved(edge).into()),
        Text(drawing.routes(edge).map(|route| points_text(route) + ";").collect()),
        Text(points_text(drawing.junctions(edge))),
        boxes_cell(graph[edge].labels().iter().map(|&label| drawing.label(label))),
    ]
}

pub(in crate::store) fn place_edge(graph: &Graph, drawing: &mut Drawing, edge: EdgeId, row: &[Cell]) -> Option<()> {
    let [_, Integer(curved), Text(routes), Text(junctions), Text(boxes)] = row else { return None };
    let routes: Vec<_> = routes.split_terminator(';').map(points).collect::<Option<_>>()?;
    match curved {
        0 => drawing.set_routes(edge, routes),
        _ => drawing.set_curves(edge, routes),
    }
    drawing.set_junctions(edge, points(junctions)?);
    place_parts(drawing, labels(graph[edge].labels()), boxes)
}
