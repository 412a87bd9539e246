//! Makes ports without a size for the compass points and fields that edges name, and for the ends that they share.

use foldhash::HashMap;
use tierline_graph::{Direction, End, NodeId, Point, PortConstraints, Rect, Shape, Side, Size};

use super::values::Element;
use super::{Builder, PortPlace};
use crate::options::Subject;
use crate::{IndexMap, ReadError};

/// A field this close to the border of its node counts as lying on it. The margin of a table fits in.
const NEAR_BORDER: f64 = 16.0;

impl Builder<'_> {
    /// Where an edge meets the node of the model with this `index`.
    pub(super) fn end_at(&mut self, edge: Element<'_>, index: usize, is_head: bool) -> Result<End, ReadError> {
        let (node, key) = (self.nodes[index], if is_head { "headport" } else { "tailport" });
        let Some(stated) = edge.text(key) else { return Ok(node.into()) };
        let field = |name: &str| {
            [name.into(), name.to_lowercase()].into_iter().find_map(|name| self.fields.get(&(index, name)).copied())
        };
        let (field, point, is_known) = match (field(stated), stated.rsplit_once(':')) {
            (Some(rect), _) => (Some(rect), None, true),
            (None, Some((name, point))) => {
                (field(name), compass(point), compass(point).is_some() && (name.is_empty() || field(name).is_some()))
            }
            (None, None) => (None, compass(stated), compass(stated).is_some()),
        };
        if !is_known {
            self.complain(edge, key, stated, "names no field or compass point of its node");
        }
        let whole = Rect::at(Point::default(), self.graph[node].size());
        let flow = self.flow_side(is_head);
        let (side, at) = match (field, point.filter(|&point| point != [0, 0])) {
            (None, None) => return Ok(node.into()),
            (Some(field), None) => (field_side(field, whole, flow, is_head), field.center()),
            (_, Some([x, y])) => {
                let is_across = y == 0 || (x != 0 && matches!(flow, Side::East | Side::West));
                let side = match (is_across, x < 0, y < 0) {
                    (true, true, _) => Side::West,
                    (true, false, _) => Side::East,
                    (false, _, true) => Side::North,
                    (false, _, false) => Side::South,
                };
                // The corners of a round outline lie well within its box.
                let is_round = matches!(self.graph[node].style().shape(), Shape::Ellipse | Shape::Polygon(_));
                let (rect, reach) = (field.unwrap_or(whole), if is_round && field.is_none() { 0.35 } else { 0.45 });
                let offset = Point::new(f64::from(x) * reach * rect.width, f64::from(y) * reach * rect.height);
                (side, rect.center() + offset)
            }
        };
        self.port(node, side, at, stated)
    }

    /// The ports for `sametail` and `samehead`, by edge of the model and tail (0) or head (1).
    pub(super) fn shared_ends(&mut self) -> Result<HashMap<(usize, usize), End>, ReadError> {
        let (model, mut ports) = (self.model, HashMap::default());
        for (which, key) in ["sametail", "samehead"].into_iter().enumerate() {
            let mut by_node: IndexMap<usize, IndexMap<&str, Vec<usize>>> = IndexMap::default();
            for (index, edge) in model.edges.iter().enumerate().filter(|(_, edge)| edge.tail != edge.head) {
                if let Some(name) = edge.attributes.get(key).filter(|name| !name.text.is_empty()) {
                    by_node
                        .entry([edge.tail, edge.head][which])
                        .or_default()
                        .entry(&name.text)
                        .or_default()
                        .push(index);
                }
            }
            for (node, mut sets) in by_node {
                sets.retain(|_, edges| edges.len() > 1);
                let (node, side) = (self.nodes[node], self.flow_side(which == 1));
                for (place, (name, edges)) in sets.iter().enumerate() {
                    let (share, size) = ((place + 1) as f64 / (sets.len() + 1) as f64, self.graph[node].size());
                    let port = self.port(node, side, Point::new(share * size.width, share * size.height), name)?;
                    ports.extend(edges.iter().map(|&edge| ((edge, which), port)));
                }
            }
        }
        Ok(ports)
    }

    /// The side at which an edge that follows the direction has this end.
    fn flow_side(&self, is_head: bool) -> Side {
        let ahead = match self.graph.options().direction() {
            Direction::Right => Side::East,
            Direction::Down => Side::South,
            Direction::Left => Side::West,
            Direction::Up => Side::North,
        };
        if is_head { ahead.opposite() } else { ahead }
    }

    /// The port on `side` that is level with `at`.
    fn port(&mut self, node: NodeId, side: Side, at: Point, name: &str) -> Result<End, ReadError> {
        let size = self.graph[node].size();
        let (position, along) = match side {
            Side::North => (Point::new(at.x, 0.0), at.x),
            Side::South => (Point::new(at.x, size.height), at.x),
            Side::West => (Point::new(0.0, at.y), at.y),
            Side::East => (Point::new(size.width, at.y), at.y),
        };
        let key = PortPlace { node, side, along: (along * 100.0).round() as i64 };
        if let Some(&port) = self.ports.get(&key) {
            return Ok(port.into());
        }
        let id = self.fresh_id(format!("{}:{name}", self.graph[node].name()));
        let port = self.graph.add_port(node, id, Size::default());
        self.apply_defaults(Subject::Port(port))?;
        self.graph[port].set_position(position).options_mut().set_side(side);
        self.graph[node].options_mut().set_port_constraints(PortConstraints::FixedPosition);
        self.ports.insert(key, port);
        Ok(port.into())
    }
}

/// The steps right and down from the middle.
fn compass(name: &str) -> Option<[i8; 2]> {
    Some(match name.to_ascii_lowercase().as_str() {
        "n" => [0, -1],
        "ne" => [1, -1],
        "e" => [1, 0],
        "se" => [1, 1],
        "s" => [0, 1],
        "sw" => [-1, 1],
        "w" => [-1, 0],
        "nw" => [-1, -1],
        "c" | "_" | "" => [0, 0],
        _ => return None,
    })
}

/// A side of the node that `field` lies on: that of the `flow` if possible, and the one against it last.
fn field_side(field: Rect, node: Rect, flow: Side, is_head: bool) -> Side {
    let lateral = if matches!(flow, Side::North | Side::South) { Side::East } else { Side::South };
    let lateral = if is_head { lateral.opposite() } else { lateral };
    let gap = |side: &Side| match side {
        Side::North => field.y,
        Side::East => node.width - field.right(),
        Side::South => node.height - field.bottom(),
        Side::West => field.x,
    };
    [flow, lateral, lateral.opposite(), flow.opposite()]
        .into_iter()
        .find(|side| gap(side) < NEAR_BORDER)
        .unwrap_or(flow)
}
