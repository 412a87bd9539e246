//! Places the ports of a node: where they are given, or else on the side and in the order that suit their edges.

use tierline_graph::{Drawing, End, Graph, NodeId, Point, PortConstraints, PortId, Rect, Side, Size};
use tierline_stages::Attachment;

use crate::plan::{facing, given_along, stated_side};
use crate::routing::fixed::settings::Route;

/// How far from its place at the border a port may be given and still count as being there.
const SLACK: f64 = 1.0;

/// Where the edges of a port lead.
#[derive(Clone, Copy, Default)]
struct PortTarget {
    /// The sum and the number of the far ends, of the edges that run outside its node and of those inside.
    ends: [(Point, f64); 2],
    has_edge: [bool; 2],
}

/// By port.
pub(crate) struct PortTargets(Vec<PortTarget>);

impl PortTargets {
    pub(crate) fn new(graph: &Graph, drawing: &Drawing) -> Self {
        let mut targets = vec![PortTarget::default(); graph.ports().len()];
        for route in graph.edges().flat_map(|edge| Route::all(graph, edge)) {
            for end in 0..2 {
                let End::Port(port) = route.ends[end] else { continue };
                let (toward, inner) = (&mut targets[port.index()], usize::from(route.nodes[end] == route.container));
                toward.has_edge[inner] = true;
                if !route.is_loop() {
                    let far = drawing.node(route.nodes[1 - end]);
                    let at = match route.ends[1 - end] {
                        End::Port(other) => graph[other].position().filter(|&at| at != Point::default()),
                        End::Node(_) => None,
                    };
                    let (sum, count) = toward.ends[inner];
                    toward.ends[inner] = (sum + at.map_or(far.center(), |at| far.origin() + at), count + 1.0);
                }
            }
        }
        Self(targets)
    }

    /// The middle of the far ends, of the outer edges if there are any.
    fn of(&self, port: PortId) -> Option<Point> {
        let (sum, count) = self.0[port.index()].ends.into_iter().find(|ends| ends.1 > 0.0)?;
        Some(Point::new(sum.x / count, sum.y / count))
    }
}

pub(crate) struct PlacedPorts {
    /// Sorted by side, and from the top or left.
    pub attachments: Vec<Attachment>,
    /// The size at which the given positions were read.
    size: Size,
}

impl PlacedPorts {
    pub(crate) fn new(graph: &Graph, node: NodeId, frame: Rect, targets: &PortTargets) -> Self {
        let (size, constraints) = (frame.size(), graph[node].options().port_constraints());
        let seat = |&port: &PortId| {
            let (stated, toward) = (stated_side(graph, port), targets.of(port).map(|toward| toward - frame.origin()));
            let given = given_side(graph, port, stated, size);
            let side = stated.or(given).or(toward.map(|toward| facing(size, toward))).or(graph[port].options().side());
            let mut attachment = Attachment::new(side.unwrap_or(Side::West), Some(port));
            [attachment.outer_edge, attachment.inner_edge] = targets.0[port.index()].has_edge;
            let along = |at: Point| if attachment.side.is_horizontal() { at.x } else { at.y };
            let own = given.and(graph[port].position()).map(|at| along(at) + attachment.reach(graph).0);
            let middle = Point::new(size.width / 2.0, size.height / 2.0);
            let wish = along(toward.unwrap_or(middle));
            attachment.along = given_along(graph, port, attachment.side, size).or(own);
            (attachment.along.unwrap_or(wish), attachment)
        };
        let mut seats: Vec<(f64, Attachment)> = graph[node].ports().iter().map(seat).collect();
        seats.sort_by(|a, b| a.1.side.cmp(&b.1.side).then(a.0.total_cmp(&b.0)));
        let mut attachments: Vec<Attachment> = seats.into_iter().map(|seat| seat.1).collect();
        if constraints == PortConstraints::FixedOrder {
            for row in attachments.chunk_by_mut(|a, b| a.side == b.side) {
                keep_order(graph, row);
            }
        }
        Self { attachments, size }
    }

    /// Moves ports at fixed ratios to where they are at the node's final `size`.
    pub(crate) fn settle(&mut self, graph: &Graph, size: Size) {
        for attachment in &mut self.attachments {
            let given = attachment.port.and_then(|port| given_along(graph, port, attachment.side, size));
            attachment.along = given.or(attachment.along);
        }
    }

    /// The box of each port, relative to the node. One that is given astride the border stays so.
    pub(crate) fn rects(&self, graph: &Graph, size: Size) -> impl Iterator<Item = (PortId, Rect)> {
        self.attachments.iter().filter_map(move |attachment| {
            let (port, side) = (attachment.port?, attachment.side);
            let mut rect = attachment.rect(graph, size);
            if let Some(at) =
                graph[port].position().filter(|_| given_side(graph, port, Some(side), self.size).is_some())
            {
                match side {
                    Side::North => rect.y = at.y,
                    Side::East => rect.x = at.x + size.width - self.size.width,
                    Side::South => rect.y = at.y + size.height - self.size.height,
                    Side::West => rect.x = at.x,
                }
            }
            Some((port, rect))
        })
    }
}

/// The side on whose border the given position of `port` lies, which must be `stated` if that is set. Files hold 0, 0
/// where nobody chose a position.
fn given_side(graph: &Graph, port: PortId, stated: Option<Side>, size: Size) -> Option<Side> {
    let rect = Rect::at(graph[port].position().filter(|&at| at != Point::default())?, graph[port].size());
    let offset = graph[port].options().border_offset();
    let misfit = |side: Side| {
        let reach = [-rect.y, rect.right() - size.width, rect.bottom() - size.height, -rect.x][side as usize];
        let (depth, is_alongside) = if side.is_horizontal() {
            (rect.height, rect.right() >= 0.0 && rect.x <= size.width)
        } else {
            (rect.width, rect.bottom() >= 0.0 && rect.y <= size.height)
        };
        let least = if offset == 0.0 { 0.0 } else { depth + offset };
        let fits = is_alongside && (least - SLACK..=depth + offset + SLACK).contains(&reach);
        (fits && stated.is_none_or(|stated| stated == side)).then(|| ((depth + offset - reach).abs(), side))
    };
    let sides = [Side::West, Side::East, Side::North, Side::South].into_iter().filter_map(misfit);
    sides.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, side)| side)
}

/// Puts the ports of one side into the order of their indices, which outranks their positions.
fn keep_order(graph: &Graph, row: &mut [Attachment]) {
    let is_against_clock = matches!(row[0].side, Side::South | Side::West);
    let index = |attachment: &Attachment| attachment.port.and_then(|port| graph[port].options().index());
    let key = |attachment: &Attachment| {
        let clockwise =
            (i64::from(index(attachment).unwrap_or(i32::MAX)), attachment.port.map_or(0, PortId::index) as i64);
        if is_against_clock { (-clockwise.0, -clockwise.1) } else { clockwise }
    };
    let is_given = row.iter().all(|attachment| attachment.along.is_some());
    if is_given && row.iter().filter(|attachment| index(attachment).is_some()).is_sorted_by_key(|one| key(one).0) {
        return;
    }
    row.sort_by_key(key);
    if !row.iter().filter_map(|attachment| attachment.along).is_sorted() {
        for attachment in row.iter_mut() {
            attachment.along = None;
        }
    }
}
