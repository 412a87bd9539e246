//! Takes over from an earlier drawing the edges that no change affects. Linear in the edges and the boxes near them.

use tierline_graph::{Drawing, EdgeId, EdgeRouting, End, Graph, NodeId, Point, Rect, Shape};
use tierline_stages::BoxGrid;
use tierline_stages::fixed::ObstacleKind;

use crate::labels;
use crate::routing::fixed::alone::warnings::was_cramped;
use crate::routing::fixed::obstacles::{is_placed, node_obstacle};
use crate::routing::fixed::settings::{Route, Settings};
use crate::routing::obstacles::{Obstacles, meets};

/// Coordinates that differ by less than this differ by the rounding in a file.
const SAME: f64 = 0.02;

/// A tip that is further than this from its node or port has come off it, and a line that is nearer to a box touches
/// it.
const TOUCH: f64 = 1.0;

/// An earlier drawing, in terms of the graph that is now to be routed.
#[derive(Clone, Debug)]
pub struct Earlier {
    /// The boxes that the nodes had, the ports and labels of the `unchanged` ones, the routes, junctions and labels of
    /// the edges that may stay, and the warnings.
    pub drawing: Drawing,
    /// By node: whether it has the same parent, ports, labels and options as before.
    pub unchanged: Vec<bool>,
    /// The boxes of the nodes that are gone.
    pub removed: Vec<Rect>,
}

/// The edges that are still to be routed, and those that stay although they had no room. Both are sorted.
#[derive(Default)]
pub(crate) struct Remainder {
    pub stale: Vec<EdgeId>,
    pub cramped: Vec<EdgeId>,
}

/// What has become of a box.
#[derive(Clone, Copy, Default)]
struct Motion {
    step: Point,
    /// Whether it is new, or differs in more than its place.
    is_altered: bool,
}

impl Motion {
    fn between(before: Rect, after: Rect) -> Self {
        let step = after.origin() - before.origin();
        let growth = Point::new(after.width - before.width, after.height - before.height);
        Self { step: if is_nil(step) { Point::default() } else { step }, is_altered: !is_nil(growth) }
    }

    /// Whether the box has stayed as it was, as seen from something that has moved by `step`.
    fn goes_with(self, step: Point) -> bool {
        !self.is_altered && is_nil(self.step - step)
    }
}

fn is_nil(step: Point) -> bool {
    step.x.abs().max(step.y.abs()) <= SAME
}

/// A node, or else a port or a label.
#[derive(Clone, Copy, Default)]
struct Obstacle {
    motion: Motion,
    node: Option<NodeId>,
}

struct Comparison<'a, 'b> {
    settings: &'a mut Settings<'b>,
    earlier: &'a Earlier,
    /// By node.
    motions: Vec<Motion>,
}

/// Completes `drawing`, which has the boxes of all nodes, with the ports and edges of `earlier` that can stay. What
/// lies in a group that has moved goes with it. Unless the root `is_bound`, it will grow to hold the edges.
pub(crate) fn take_over(
    settings: &mut Settings<'_>,
    earlier: &Earlier,
    is_bound: bool,
    drawing: &mut Drawing,
) -> Remainder {
    let graph = settings.graph;
    let motion = |node: NodeId| {
        let motion = Motion::between(earlier.drawing.node(node), drawing.node(node));
        let is_altered = motion.is_altered || !earlier.unchanged[node.index()];
        Motion { is_altered: is_altered && (is_bound || node != graph.root()), ..motion }
    };
    let mut comparison = Comparison { motions: graph.nodes().map(motion).collect(), settings, earlier };
    comparison.find_detached_nodes();
    comparison.keep_ports(drawing);
    let (obstacles, vacated) = (comparison.obstacles(drawing), comparison.vacated());
    let (mut remainder, was_cramped) = (Remainder::default(), was_cramped(graph, &earlier.drawing));
    let steps: Vec<Option<Point>> = graph.edges().map(|edge| comparison.edge_step(edge, drawing)).collect();
    for (edge, step) in graph.edges().zip(&steps).filter_map(|(edge, step)| Some((edge, (*step)?))) {
        copy_edge(graph, &earlier.drawing, edge, step, drawing);
    }
    let flat = drawing.flattened();
    for (edge, step) in graph.edges().zip(steps) {
        // An edge that had no room may have it now that a node has left.
        let is_freed = || flat.routes(edge).any(|line| vacated.along(line).any(|(rect, ())| meets(line, *rect)));
        match step.filter(|&step| !is_hit(graph, &flat, edge, step, &obstacles)) {
            Some(_) if !was_cramped(edge) => {}
            Some(_) if !is_freed() => remainder.cramped.push(edge),
            _ => remainder.stale.push(edge),
        }
    }
    for &edge in &remainder.stale {
        drawing.set_routes(edge, std::iter::empty::<[Point; 0]>());
        drawing.set_junctions(edge, []);
    }
    remainder
}

impl Comparison<'_, '_> {
    /// Marks a node as altered if one of its edges did not reach it in the earlier drawing. That happens when an editor
    /// has moved the node in that drawing too.
    fn find_detached_nodes(&mut self) {
        let (graph, old) = (self.settings.graph, &self.earlier.drawing);
        for (route, line) in graph.edges().flat_map(|edge| Route::all(graph, edge).zip(old.routes(edge))) {
            for (end, tip) in [line[0], line[line.len() - 1]].into_iter().enumerate() {
                let (node, tip) = (route.nodes[end], Rect::new(tip.x, tip.y, 0.0, 0.0));
                let gap = old.node(node).gap(&tip);
                let is_attached = match route.ends[end] {
                    End::Port(port) if graph[port].options().anchor().is_some() => true,
                    End::Port(port) if old.port(port).gap(&tip) <= TOUCH => true,
                    _ => gap <= TOUCH && (gap >= -TOUCH || *graph[node].style().shape() != Shape::Rectangle),
                };
                self.motions[node.index()].is_altered |= !is_attached;
            }
        }
    }

    /// Puts ports and labels back where they were on their nodes. Only on a node whose edges are all routed anew may
    /// ports move to face them.
    fn keep_ports(&self, drawing: &mut Drawing) {
        let (graph, old) = (self.settings.graph, &self.earlier.drawing);
        let (mut has_edges, mut has_lasting_edges) = (vec![false; self.motions.len()], vec![false; self.motions.len()]);
        for route in graph.edges().flat_map(|edge| Route::all(graph, edge)) {
            let is_lasting = old.routes(route.edge).len() > 0 && self.route_step(&route).is_some();
            for node in route.nodes {
                has_edges[node.index()] = true;
                has_lasting_edges[node.index()] |= is_lasting;
            }
        }
        for (node, motion) in graph.nodes().zip(&self.motions) {
            let is_free = has_edges[node.index()] && !has_lasting_edges[node.index()];
            if is_free || motion.is_altered || !self.earlier.unchanged[node.index()] {
                continue;
            }
            for &port in graph[node].ports() {
                drawing.set_port(port, old.port(port).translated(motion.step));
            }
            let of_ports = graph[node].ports().iter().flat_map(|&port| graph[port].labels());
            // Only labels that the layout places, on nodes with ports, need restoring. Without ports they come out as
            // before, and a label with a given position may have been moved.
            let own = graph[node].labels().iter().filter(|&&label| is_placed(graph, label));
            for &label in of_ports.chain(own).filter(|_| !graph[node].ports().is_empty()) {
                drawing.set_label(label, old.label(label).translated(motion.step));
            }
        }
    }

    /// How far the ends of `route` have moved, if they did so together with the group that it runs in.
    fn route_step(&self, route: &Route) -> Option<Point> {
        let step = self.motions[route.container.index()].step;
        route.nodes.iter().all(|node| self.motions[node.index()].goes_with(step)).then_some(step)
    }

    /// How far the earlier routes of `edge` have to move to fit its ends, if they can and have the right shape.
    fn edge_step(&mut self, edge: EdgeId, drawing: &Drawing) -> Option<Point> {
        let (graph, old, mut common) = (self.settings.graph, &self.earlier.drawing, None);
        let mut is_curved = true;
        for (route, line) in Route::all(graph, edge).zip(old.routes(edge)) {
            let (step, routing) = (self.route_step(&route)?, self.settings.edge_routing(route.container));
            let has_stayed = |&end: &End| match end {
                End::Port(port) => Motion::between(old.port(port), drawing.port(port)).goes_with(step),
                End::Node(_) => true,
            };
            let is_square = |pair: &[Point]| (pair[0].x - pair[1].x).abs().min((pair[0].y - pair[1].y).abs()) <= SAME;
            let fits = is_nil(*common.get_or_insert(step) - step)
                && route.ends.iter().all(has_stayed)
                && (routing != EdgeRouting::Orthogonal || line.windows(2).all(is_square));
            if !fits {
                return None;
            }
            is_curved &= routing == EdgeRouting::Splines;
        }
        common.filter(|_| is_curved == old.is_curved(edge))
    }

    /// The nodes with the zones that edges should keep out of, the ports, and their labels.
    fn obstacles(&mut self, drawing: &Drawing) -> BoxGrid<Obstacle> {
        let (graph, earlier, mut all) = (self.settings.graph, self.earlier, Vec::new());
        let mut groups = graph.nodes().filter(|&node| !graph[node].children().is_empty());
        let is_still = groups.all(|group| is_nil(self.motions[group.index()].step));
        // If no group has moved, no kept edge has either. Then only boxes that have moved or changed can be in an
        // edge's way.
        let matters = |motion: Motion| !(is_still && motion.goes_with(Point::default()));
        for (node, &motion) in graph.nodes().zip(&self.motions).filter(|(_, motion)| matters(**motion)) {
            if let ObstacleKind::Node { wish, .. } = node_obstacle(self.settings, drawing, node).kind {
                all.push((
                    wish.to_rect().union(&drawing.node(node).grown(TOUCH)),
                    Obstacle { motion, node: Some(node) },
                ));
            }
        }
        let mut add = |node: NodeId, before: Rect, after: Rect| {
            let mut motion = Motion::between(before, after);
            motion.is_altered |= !earlier.unchanged[node.index()];
            all.extend(matters(motion).then_some((after.grown(TOUCH), Obstacle { motion, node: None })));
        };
        for port in graph.ports() {
            add(graph[port].node(), earlier.drawing.port(port), drawing.port(port));
        }
        for label in graph.labels().filter(|&label| !graph[label].text().is_empty()) {
            if let Some(node) = labels::node_of(graph, label) {
                add(node, earlier.drawing.label(label), drawing.label(label));
            }
        }
        BoxGrid::new(all)
    }

    /// The zones around the places that nodes have left.
    fn vacated(&mut self) -> Obstacles {
        let (graph, old) = (self.settings.graph, &self.earlier.drawing);
        let moved = graph.nodes().skip(1).filter(|node| !self.motions[node.index()].goes_with(Point::default()));
        let spacing = self.settings.inside(graph.root()).spacing();
        let reach = spacing.edge_node().max(spacing.edge_node_between_layers()) + spacing.edge_edge();
        Obstacles::among(
            moved.map(|node| old.node(node)).chain(self.earlier.removed.clone()).map(|rect| rect.grown(reach)),
        )
    }
}

fn copy_edge(graph: &Graph, old: &Drawing, edge: EdgeId, step: Point, drawing: &mut Drawing) {
    let moved = |&point: &Point| point + step;
    let routes = old.routes(edge).map(|route| route.iter().map(moved));
    if old.is_curved(edge) {
        drawing.set_curves(edge, routes);
    } else {
        drawing.set_routes(edge, routes);
    }
    drawing.set_junctions(edge, old.junctions(edge).iter().map(moved));
    for &label in graph[edge].labels() {
        drawing.set_label(label, old.label(label).translated(step));
    }
}

/// Whether an obstacle that has not gone with `edge` by `step` is in the way of its routes or labels. `flat` has no
/// curves.
fn is_hit(graph: &Graph, flat: &Drawing, edge: EdgeId, step: Point, obstacles: &BoxGrid<Obstacle>) -> bool {
    let is_new = |entry: &&(Rect, Obstacle)| !entry.1.motion.goes_with(step);
    Route::all(graph, edge).zip(flat.routes(edge)).any(|(route, line)| {
        let ends_inside = |node: NodeId| route.nodes.iter().filter(|&&end| graph.is_within(end, node)).count();
        let is_line_hit = |&(zone, Obstacle { node, .. }): &(Rect, Obstacle)| match node
            .map(|node| (flat.node(node), ends_inside(node)))
        {
            Some((group, ends @ 1..)) => !passes_well(line, group, ends),
            _ => meets(line, zone.grown(-SAME)),
        };
        let is_label_hit = |label: Rect| {
            obstacles.near(label).filter(is_new).any(|&(zone, Obstacle { node, .. })| {
                let rect = node.map_or(zone, |node| flat.node(node));
                let is_held = rect.grown(SAME).union(&label) == rect.grown(SAME);
                rect.gap(&label) < 0.0 && !(is_held && node.is_some_and(|node| ends_inside(node) > 0))
            })
        };
        obstacles.along(line).filter(is_new).any(is_line_hit)
            || graph[edge].labels().iter().any(|&label| is_label_hit(flat.label(label)))
    })
}

/// Whether a line of which so many `ends` lie in `group` crosses its border once or, with both, not at all, and has no
/// bend on it.
fn passes_well(line: &[Point], group: Rect, ends: usize) -> bool {
    let gap = |at: &Point| group.gap(&Rect::new(at.x, at.y, 0.0, 0.0));
    let passes = |pair: &[Point]| match [gap(&pair[0]) < 0.0, gap(&pair[1]) < 0.0] {
        [false, false] => 2 * usize::from(meets(pair, group.grown(TOUCH))),
        [from, to] => usize::from(from != to),
    };
    line[1..line.len() - 1].iter().all(|at| gap(at).abs() > TOUCH)
        && line.windows(2).map(passes).sum::<usize>() == 2 - ends
}
