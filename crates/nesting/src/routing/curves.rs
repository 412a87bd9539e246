//! The last touches to a route: ending it on its nodes' outlines, and rounding it into a curve.

use tierline_graph::{Drawing, EdgeRouting, End, Graph, Point, Rect, Shape, Size};
use tierline_stages::{Spot, length};

use crate::plan::{Level, Plan, Route, RouteKind, climb};
use crate::routing::obstacles::{Obstacles, meets};

/// A rounded corner is tested against obstacles at this many steps.
const SAMPLES: usize = 12;

/// Curves grow no rounder with spacings beyond this one, since labels keep less distance from edges than nodes do.
const WIDEST_SPACING: f64 = 10.0;

/// The longest straight lead from a port, which holds an arrowhead and a gentle turn.
const LONGEST_LEAD: f64 = 20.0;

/// How far the straight lead from a port may move a line sideways, as a multiple of the room for rounding corners. That
/// room is half the spacing, so the line stays within the spacing.
const LEAD_ROOM: f64 = 1.8;

/// The level whose options decide the look of `route`.
fn level<'a>(plan: &'a Plan<'_>, route: &Route) -> &'a Level {
    if route.kind == RouteKind::Loop {
        plan.levels.around(plan.graph, route.group)
    } else {
        plan.levels.of(route.group)
    }
}

fn is_curved(level: &Level) -> bool {
    level.options.edge_routing() == EdgeRouting::Splines && !level.method.is_rectilinear
}

/// Whether [`finish`] could change `route`.
pub(crate) fn is_needed(plan: &Plan<'_>, route: &Route) -> bool {
    let may_be_aimed = |end: usize| is_curved(plan.levels.around(plan.graph, route.nodes[end]));
    is_curved(level(plan, route))
        || (0..2).any(|end| may_be_aimed(end) || *plan.graph[route.nodes[end]].style().shape() != Shape::Rectangle)
}

/// Sets the `lines` of the `routes` of one edge.
pub(crate) fn finish(
    plan: &Plan<'_>,
    routes: &[Route],
    mut lines: Vec<Vec<Point>>,
    obstacles: &Obstacles,
    drawing: &mut Drawing,
) {
    for (route, line) in routes.iter().zip(&mut lines) {
        let options = &level(plan, route).options;
        let turning = match options.edge_routing() {
            EdgeRouting::Orthogonal => Turning::Never,
            _ if options.algorithm().only_arranges() && !plan.graph[route.edge].labels().is_empty() => Turning::AtBox,
            _ => Turning::Freely,
        };
        for end in (0..2).filter(|&end| !plan.levels.is_group(route.nodes[end])) {
            clip_clear_of(obstacles, plan.graph, drawing, (route.ends[end], end), turning, line);
        }
    }
    if routes.iter().any(|route| is_curved(level(plan, route))) {
        let curve = |(route, line): (&Route, Vec<Point>)| {
            if is_curved(level(plan, route)) {
                // Where lines aim at the middles of nodes from all around, a straight one stays straight.
                let is_square =
                    route.nodes.map(|node| !plan.levels.around(plan.graph, node).options.algorithm().only_arranges());
                let ends =
                    [0, 1].map(|end| Some(route.ends[end]).filter(|&at| is_square[end] || matches!(at, End::Port(_))));
                smooth(plan.graph, drawing, ends, line, room(plan, route), obstacles)
            } else {
                unrounded(&line)
            }
        };
        let curves: Vec<_> = routes.iter().zip(lines).map(curve).collect();
        drawing.set_curves(routes[0].edge, curves);
    } else {
        drawing.set_routes(routes[0].edge, lines);
    }
}

/// How far the corners of `route` may be cut: a share of the least spacing that it keeps from nodes on its way.
fn room(plan: &Plan<'_>, route: &Route) -> f64 {
    let passed = route.nodes.into_iter().flat_map(|node| climb(plan.graph, node, route.group));
    let levels = passed.map(|node| plan.levels.around(plan.graph, node)).chain([level(plan, route)]);
    let spacings = levels.map(|level| level.clearance.edge_node.min(level.clearance.edge_node_between_layers));
    room_for(length(spacings.min().unwrap_or(0)), route.kind == RouteKind::Loop)
}

/// How far the corners of a route may be cut that keeps `spacing` from what it passes.
pub(crate) fn room_for(spacing: f64, is_loop: bool) -> f64 {
    // A self-loop may be rounded more, since its corners point away from everything that it encloses.
    spacing.min(WIDEST_SPACING) * if is_loop { 0.7 } else { 0.5 }
}

/// How the last segment of a line may change to reach an outline.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turning {
    /// It only gets longer.
    Never,
    /// It may also bend at the node's box. So it stays by the labels that were placed along it.
    AtBox,
    /// It may turn as a whole.
    Freely,
}

/// Like [`clip`], but where turning the whole last segment would make it hit an obstacle, it turns only at the box.
pub(crate) fn clip_clear_of(
    obstacles: &Obstacles,
    graph: &Graph,
    drawing: &Drawing,
    (end, which): (End, usize),
    turning: Turning,
    line: &mut Vec<Point>,
) {
    let is_square = turning == Turning::Never;
    let (at, own) = (which * (line.len() - 1), drawing.node(graph.node_of(end)));
    let before = [line[at], line[if which == 0 { 1 } else { at - 1 }]];
    clip(graph, drawing, end, which, is_square, line);
    let after = [line[at], before[1]];
    let is_foreign = |rect: Rect| own.gap(&Rect::at(rect.center(), Size::default())) > 0.0;
    let is_hit = |&(rect, ()): &(Rect, ())| is_foreign(rect) && meets(&after, rect) && !meets(&before, rect);
    let has_turned = || !meets(&after, Rect::at(before[0], Size::default()).grown(1.0));
    if !is_square
        && after != before
        && ((turning == Turning::AtBox && has_turned()) || obstacles.along(&after).any(is_hit))
    {
        let (aim, turned) = (inward_aim(own, before[0]), std::mem::replace(&mut line[at], before[0]));
        line.insert(at + which, aim);
        clip(graph, drawing, end, which, is_square, line);
        // A line that already ended within the outline meets none from there.
        if line[at + which] == aim {
            line.remove(at + which);
            line[at] = turned;
        }
    }
}

/// Moves the source (0) or the target (1) of `line`, which is at `end`, from the box of a leaf onto its outline.
fn clip(graph: &Graph, drawing: &Drawing, end: End, which: usize, is_square: bool, line: &mut [Point]) {
    let node = graph.node_of(end);
    let has_size = matches!(end, End::Port(port) if graph[port].size().width > 0.0 || graph[port].size().height > 0.0);
    if has_size || !graph[node].children().is_empty() {
        return;
    }
    let (shape, rect) = (graph[node].style().shape(), drawing.node(node));
    let (at, from) = if which == 0 { (0, line[1]) } else { (line.len() - 1, line[line.len() - 2]) };
    if matches!(end, End::Port(_)) && !matches!(shape, Shape::Ellipse | Shape::Polygon(_)) {
        return;
    }
    // A line that only grazes the box is turned inward, unless it has to stay square.
    let aims = [inward_aim(rect, line[at]), rect.center()];
    let turned = || aims.into_iter().find_map(|aim| shape.entry(rect, from, aim)).filter(|_| !is_square);
    line[at] = shape.entry(rect, from, line[at]).or_else(turned).map_or(line[at], hundredths);
}

/// The point halfway through `node` from `tip` on its side. Lines that aim there stay as far apart as their tips.
fn inward_aim(node: Rect, tip: Point) -> Point {
    let middle = node.center();
    match normal_axis(node, tip) {
        Some(axis) if axis.x > 0.0 => Point::new(middle.x, tip.y),
        Some(_) => Point::new(tip.x, middle.y),
        None => middle,
    }
}

/// The control points of a smooth cubic spline that follows `line`, and meets the ports and boxes at `ends` squarely
/// where it can: the first point, then three for each piece.
pub(crate) fn smooth(
    graph: &Graph,
    drawing: &Drawing,
    ends: [Option<End>; 2],
    mut line: Vec<Point>,
    room: f64,
    obstacles: &Obstacles,
) -> Vec<Point> {
    for end in ends {
        let at = match end {
            None => None,
            Some(End::Port(port)) => Some(drawing.port(port).center()),
            Some(End::Node(node)) => {
                (!matches!(graph[node].style().shape(), Shape::Ellipse | Shape::Polygon(_))).then_some(line[0])
            }
        };
        if let Some(normal) = at.zip(end).and_then(|(at, end)| normal_axis(drawing.node(graph.node_of(end)), at))
            && let Some(corner) = lead([line[0], line[1]], normal, room)
            && obstacles.admit([line[0], line[1]], corner)
        {
            line.insert(1, corner);
        }
        line.reverse();
    }
    round(&line, room, obstacles)
}

/// The unit vector across the side of `node` that `port`, or a bare end, is on; none at a corner.
fn normal_axis(node: Rect, port: Point) -> Option<Point> {
    let to_side = (port.x - node.x).min(node.right() - port.x);
    let to_top = (port.y - node.y).min(node.bottom() - port.y);
    ((to_side - to_top).abs() > 1.0).then(|| if to_side < to_top { Point::new(1.0, 0.0) } else { Point::new(0.0, 1.0) })
}

/// A corner that makes a slanted segment start along `axis`.
fn lead([from, to]: [Point; 2], axis: Point, room: f64) -> Option<Point> {
    let step = to - from;
    let (advance, aside) = (step.x * axis.x + step.y * axis.y, (step.x * axis.y + step.y * axis.x).abs());
    let length = (advance.abs() / 3.0).min(LONGEST_LEAD).min(LEAD_ROOM * room * from.distance(to) / aside);
    (aside > 1.0 && length > 1.0).then(|| from.toward(from + axis, length.copysign(advance)))
}

/// Rounds the corners of `line`. None is cut by more than `room`, or so as to touch an obstacle.
fn round(line: &[Point], room: f64, obstacles: &Obstacles) -> Vec<Point> {
    let mut curve = vec![line[0]];
    for (index, corner) in line.windows(3).enumerate() {
        let [before, at, after] = [corner[0], corner[1], corner[2]];
        let (arriving, leaving) = (before.distance(at).max(1e-9), at.distance(after).max(1e-9));
        // How far the corner's tip stands out from its chord, for legs of length 1; the curve cuts half of that.
        let sharpness = at.toward(before, 1.0 / arriving).distance(at.toward(after, 1.0 / leaving));
        let depth = (1.0 - sharpness * sharpness / 4.0).max(1e-6).sqrt();
        let reach = 2.0 * room / depth;
        // Two corners share the segment between them; the ends keep a little straight for their arrowheads.
        let share = |is_end: bool, length: f64| (if is_end { 0.8_f64 } else { 0.5 }).min(reach / length);
        let shares = [share(index == 0, arriving), share(index + 3 == line.len(), leaving)];
        let legs = |scale: f64| [at.toward(before, scale * shares[0]), at.toward(after, scale * shares[1])];
        let is_clear = |&[start, end]: &[Point; 2]| {
            let point = |t: f64| start.toward(at, t).toward(at.toward(end, t), t);
            let points: [Point; SAMPLES + 1] = std::array::from_fn(|step| point(step as f64 / SAMPLES as f64));
            !obstacles.block([start, at, end], &points)
        };
        let [start, end] = [1.0, 0.5, 0.25, 0.1].map(legs).into_iter().find(is_clear).unwrap_or_else(|| legs(0.02));
        straight_to(&mut curve, start);
        curve.extend([start.toward(at, 2.0 / 3.0), end.toward(at, 2.0 / 3.0), end]);
    }
    straight_to(&mut curve, line[line.len() - 1]);
    if curve.len() == 1 {
        curve.extend([line[0]; 3]);
    }
    curve.into_iter().map(hundredths).collect()
}

/// The control points of a spline that is `line` itself, for a route whose edge has others that are curved.
pub(crate) fn unrounded(line: &[Point]) -> Vec<Point> {
    let pieces = line.windows(2).flat_map(|pair| [pair[0], pair[1], pair[1]]);
    line[..1].iter().copied().chain(pieces).collect()
}

fn straight_to(curve: &mut Vec<Point>, to: Point) {
    let from = curve[curve.len() - 1];
    if from.distance(to) > 0.01 {
        curve.extend([from.toward(to, 1.0 / 3.0), from.toward(to, 2.0 / 3.0), to]);
    }
}

fn hundredths(point: Point) -> Point {
    Spot::of_point(point).to_point()
}
