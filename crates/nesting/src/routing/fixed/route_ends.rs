//! Where the ends of a route may be: at a port's anchor, or along the sides of a node.

use smallvec::{SmallVec, smallvec};
use tierline_graph::{Algorithm, Drawing, End, Graph, NodeId, PortId, SelfLoopDistribution, Shape, Side};
use tierline_stages::fixed::{Door, Favor};
use tierline_stages::literal;
use tierline_stages::{Area, PIXEL, Spot, Unit, unit};

use crate::direction::Flow;
use crate::plan::stated_side;
use crate::routing::fixed::settings::{Route, Settings};

/// How far from a corner an edge ends at least, where the side is long enough.
const CORNER: Unit = 3 * PIXEL;

/// How far `spot` lies toward `side`.
fn toward(side: Side, spot: Spot) -> Unit {
    [-spot.y, spot.x, spot.y, -spot.x][side as usize]
}

/// How far `area` reaches toward `side`.
fn extent(side: Side, area: Area) -> Unit {
    toward(side, area.min).max(toward(side, area.max))
}

/// The range of `area` along `side`.
pub(crate) fn range(side: Side, area: Area) -> [Unit; 2] {
    if side.is_horizontal() { [area.min.x, area.max.x] } else { [area.min.y, area.max.y] }
}

/// The point at `along` on `side` of `area`.
fn on_side(area: Area, side: Side, along: Unit) -> Spot {
    let line = [area.min.y, area.max.x, area.max.y, area.min.x][side as usize];
    if side.is_horizontal() { Spot::new(along, line) } else { Spot::new(line, along) }
}

/// The side of `frame` that `spot` is furthest beyond, or least deep behind.
pub(crate) fn nearest_side(frame: Area, spot: Spot) -> Side {
    let sides = [Side::West, Side::East, Side::North, Side::South];
    sides.into_iter().min_by_key(|&side| extent(side, frame) - toward(side, spot)).unwrap_or(Side::West)
}

pub(crate) fn doors(settings: &mut Settings<'_>, drawing: &Drawing, route: &Route, end: usize) -> SmallVec<[Door; 4]> {
    let (graph, node) = (settings.graph, route.nodes[end]);
    let is_inward = node == route.container;
    if let End::Port(port) = route.ends[end] {
        return smallvec![port_door(graph, drawing, port, is_inward)];
    }
    let (frame, favors) = (Area::of_rect(drawing.node(node)), favors(settings, drawing, route, end));
    let is_round = matches!(graph[node].style().shape(), Shape::Ellipse | Shape::Polygon(_));
    let door = |side: Side| {
        let [start, stop] = range(side, frame);
        let margin = if is_round { (stop - start) / 6 } else { CORNER.min((stop - start) / 4) };
        let (mut first, mut last) = (start + margin, stop - margin);
        // Each end of a loop has its own half of a side, or the shortest loop would be none.
        if route.is_loop() && route.ends[0] == route.ends[1] {
            let (middle, half) = ((first + last) / 2, ((last - first) / 4).min(5 * PIXEL));
            (first, last) = if end == 0 { (first, middle - half) } else { (middle + half, last) };
        }
        let tips = Area::spanning(on_side(frame, side, first), on_side(frame, side, last));
        literal::fixed::Door {
            tips,
            heading: if is_inward { side.opposite() } else { side },
            stub: PIXEL,
            favor: favors[side as usize],
        }
        .into()
    };
    Side::ALL.into_iter().map(door).collect()
}

/// Narrows the best of `doors` to the one point that merged edges share. That is the point that `taken` gives for its
/// side, or else one near the middle that is clear of ports.
pub(crate) fn merged_door(
    graph: &Graph,
    drawing: &Drawing,
    node: NodeId,
    doors: &[Door],
    taken: impl Fn(Side) -> Option<Unit>,
) -> (Door, Side) {
    let index = doors.iter().position(|door| door.favor == Favor::Preferred).unwrap_or(0);
    let (mut door, side, frame) = (doors[index], Side::ALL[index], Area::of_rect(drawing.node(node)));
    let [first, last] = range(side, door.tips);
    let is_free = |&along: &Unit| {
        let tip = on_side(frame, side, along);
        let is_near = |&port: &PortId| {
            let reach = 2 * PIXEL + unit(graph[port].options().border_offset().abs());
            Area::of_rect(drawing.port(port)).is_near(Area::spanning(tip, tip), reach)
        };
        !graph[node].ports().iter().any(is_near)
    };
    let mut places = [4, 3, 5, 2, 6, 1, 7, 0, 8].into_iter().map(|eighths| first + (last - first) * eighths / 8);
    let along = taken(side).or_else(|| places.find(is_free)).unwrap_or((first + last) / 2);
    let tip = on_side(frame, side, along);
    door.tips = Area::spanning(tip, tip);
    (door, side)
}

fn port_door(graph: &Graph, drawing: &Drawing, port: PortId, is_inward: bool) -> Door {
    let (frame, area) = (Area::of_rect(drawing.node(graph[port].node())), Area::of_rect(drawing.port(port)));
    let (center, size) = (area.center(), area.size());
    let slack = size.x.max(size.y) + unit(graph[port].options().border_offset().abs()) + PIXEL;
    let is_at = |&side: &Side| extent(side, frame) - toward(side, center) <= slack;
    // A port well inside its node is left by its stated side, for which the node's labels have made room.
    let side = stated_side(graph, port).filter(|side| is_at(side) || !Side::ALL.iter().any(is_at));
    let side = side.unwrap_or_else(|| nearest_side(frame, center));
    let heading = if is_inward { side.opposite() } else { side };
    let tip = match graph[port].options().anchor() {
        Some(anchor) => Spot::of_point(drawing.port(port).origin() + anchor),
        None => on_side(area, heading, center.along(side)),
    };
    let border = if is_inward { -extent(side, frame) } else { extent(side, frame) };
    let stub = (border.max(extent(heading, area)) - toward(heading, tip)).max(0) + PIXEL;
    literal::fixed::Door { tips: Area::spanning(tip, tip), heading, stub, favor: Favor::Preferred }.into()
}

/// How well each side of a portless end suits it.
fn favors(settings: &mut Settings<'_>, drawing: &Drawing, route: &Route, end: usize) -> [Favor; 4] {
    let (node, is_inward) = (route.nodes[end], route.nodes[end] == route.container);
    let options = if is_inward { settings.inside(node) } else { settings.around(node) };
    let flow = Flow(options.direction());
    if route.is_loop() && !is_inward {
        let distribution = settings.graph[node].options().self_loop_distribution();
        return Side::ALL.map(|side| match (distribution, flow.side_to_flow(side)) {
            (SelfLoopDistribution::Equally, _) | (_, Side::North) => Favor::Preferred,
            (SelfLoopDistribution::NorthSouth, Side::South) => Favor::Preferred,
            _ => Favor::Allowed,
        });
    }
    let is_merged = settings.merges_at(node);
    if options.algorithm() != Algorithm::Layered && !is_merged {
        return [Favor::Preferred; 4];
    }
    let ahead = flow.side_to_drawing(Side::East);
    let [source, target] = route.nodes.map(|node| Area::of_rect(drawing.node(node)));
    let is_backward = extent(ahead, target) <= -extent(ahead.opposite(), source) && !options.feedback_edges();
    let is_alongside = !is_backward && extent(ahead, source) > -extent(ahead.opposite(), target);
    let is_free = options.corner_exits() || (is_alongside && !route.nodes.contains(&route.container));
    let best = if (end == 0) != (is_backward || is_inward) { ahead } else { ahead.opposite() };
    Side::ALL.map(|side| match side {
        _ if side == best => Favor::Preferred,
        _ if is_free && side != best.opposite() => Favor::Allowed,
        _ => Favor::LastResort,
    })
}
