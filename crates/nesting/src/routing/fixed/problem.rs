//! Builds the [`Field`] for some edges, from the part of a drawing that is near them.

use std::collections::BTreeMap;

use tierline_graph::{Drawing, EdgeId, EdgeRouting, End, NodeId, Owner, Point, Rect, Side};
use tierline_stages::fixed::Tag;
use tierline_stages::fixed::simplify;
use tierline_stages::fixed::{Field, Obstacle, ObstacleKind, Strand, Wire};
use tierline_stages::literal;
use tierline_stages::{Area, LabelPlacer, PIXEL, Spot, UnionFind, Unit};

use crate::routing::fixed::crowded_nodes::CrowdedNodes;
use crate::routing::fixed::obstacles::{hides, is_placed, node_obstacle};
use crate::routing::fixed::route_ends::{doors, merged_door, nearest_side};
use crate::routing::fixed::settings::{Route, Settings};
use crate::routing::fixed::tags;

/// The first window reaches this many edge spacings beyond the ends of an edge, and a quarter of its length.
const MARGIN: f64 = 12.0;

/// With more routes than this, testing everything against each window costs more than taking the whole drawing.
const MOST_WINDOWS: usize = 24;

/// A graph with no more nodes and edges than this is cheap enough to be taken whole, which may save crossings.
const SMALL: usize = 400;

pub(crate) struct Problem {
    pub field: Field,
    /// What each wire draws.
    pub routes: Vec<Route>,
    /// The edge of each line.
    pub line_edges: Vec<EdgeId>,
    /// Whether every wire may use all of its container.
    pub is_whole: bool,
}

/// What strands branch off each other at.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Joint {
    /// A port, seen from the inside of its node or not.
    Port(usize, bool),
    /// A point on a side of a node whose edges are merged.
    Merged { node: NodeId, side: Side, along: Unit, is_inward: bool },
    /// The source or the target of one edge at a node.
    Own { edge: EdgeId, node: NodeId, end: usize, is_inward: bool },
}

struct ProblemBuilder<'a, 'b> {
    settings: &'a mut Settings<'b>,
    drawing: &'a Drawing,
    crowded: CrowdedNodes<'a>,
    /// Each holds the bounds of a wire with all that bears on them. None stands for the whole drawing.
    windows: Vec<Rect>,
    joints: BTreeMap<Joint, u32>,
    problem: Problem,
}

impl Problem {
    /// `edges` are sorted.
    pub(crate) fn new(
        settings: &mut Settings<'_>,
        drawing: &Drawing,
        edges: &[EdgeId],
        placer: &dyn LabelPlacer,
        widening: f64,
    ) -> Self {
        let graph = settings.graph;
        let routes: Vec<Route> = edges.iter().flat_map(|&edge| Route::all(graph, edge)).collect();
        let mut builder = ProblemBuilder::new(settings, drawing, routes.clone());
        let widening =
            (routes.len() <= MOST_WINDOWS && graph.nodes().len() + graph.edges().len() > SMALL).then_some(widening);
        let bounds: Vec<Area> = routes.iter().map(|route| builder.open_window(route, widening)).collect();
        builder.add_lines(edges);
        for (index, (route, bounds)) in routes.iter().zip(bounds).enumerate() {
            let is_first = index == 0 || routes[index - 1].edge != route.edge;
            let tags = if is_first { tags::measure(builder.settings, drawing, route, placer) } else { Vec::new() };
            let wire = builder.wire(route, bounds, tags);
            builder.problem.field.wires.push(wire);
        }
        builder.join_nets();
        builder.add_obstacles(edges);
        builder.problem
    }

    /// Only the lines of all edges but the `stale` ones, which are sorted, with their nets.
    pub(crate) fn of_lines(settings: &mut Settings<'_>, drawing: &Drawing, stale: &[EdgeId]) -> Self {
        let mut builder = ProblemBuilder::new(settings, drawing, Vec::new());
        builder.add_lines(stale);
        builder.join_nets();
        builder.problem
    }
}

impl<'a, 'b> ProblemBuilder<'a, 'b> {
    fn new(settings: &'a mut Settings<'b>, drawing: &'a Drawing, routes: Vec<Route>) -> Self {
        let problem = Problem { field: Field::default(), routes, line_edges: Vec::new(), is_whole: true };
        let crowded = CrowdedNodes::new(settings.graph, drawing);
        Self { settings, drawing, crowded, windows: Vec::new(), joints: BTreeMap::new(), problem }
    }

    /// The bounds of the wire for `route`.
    fn open_window(&mut self, route: &Route, widening: Option<f64>) -> Area {
        let (graph, drawing) = (self.settings.graph, self.drawing);
        let container = room(drawing, route);
        let Some(widening) = widening else { return container };
        let ends = drawing.node(route.nodes[0]).union(&drawing.node(route.nodes[1]));
        let sizes = graph[route.edge].labels().iter().map(|&label| graph[label].size());
        let labels: f64 = sizes.map(|size| size.width.max(size.height)).sum();
        let spacing = self.settings.spacing_for(route.nodes[0]);
        let step = spacing.edge_node().max(spacing.edge_edge()).max(10.0);
        let window = ends.grown(widening * (MARGIN * step + (ends.width + ends.height) / 4.0) + labels);
        self.windows.push(window.grown(MARGIN * step / 2.0));
        let bounds = Area::of_rect(window).within(container);
        self.problem.is_whole &= bounds == container;
        bounds
    }

    fn sees(&self, rect: Rect) -> bool {
        let meets = |window: &Rect| {
            rect.x <= window.right()
                && rect.y <= window.bottom()
                && window.x <= rect.right()
                && window.y <= rect.bottom()
        };
        self.windows.is_empty() || self.windows.iter().any(meets)
    }

    fn sees_route(&self, points: &[Point], is_curved: bool) -> bool {
        // One bit for each side of the window that a point lies beyond.
        let beyond = |window: &Rect, at: &Point| {
            u8::from(at.x < window.x)
                | u8::from(at.x > window.x + window.width) << 1
                | u8::from(at.y < window.y) << 2
                | u8::from(at.y > window.y + window.height) << 3
        };
        let meets = |window: &Rect, points: &[Point]| points.iter().fold(!0, |all, at| all & beyond(window, at)) == 0;
        let sees =
            |window: &Rect| meets(window, points) && (is_curved || points.windows(2).any(|two| meets(window, two)));
        self.windows.is_empty() || self.windows.iter().any(sees)
    }

    fn number(&mut self, joint: Joint) -> u32 {
        let next = self.joints.len() as u32;
        *self.joints.entry(joint).or_insert(next)
    }

    /// The joint of an end, unless it is merged with others.
    fn plain_joint(&mut self, route: &Route, end: usize) -> Option<Joint> {
        let is_inward = route.nodes[end] == route.container;
        match route.ends[end] {
            End::Port(port) => Some(Joint::Port(port.index(), is_inward)),
            End::Node(node) if !route.is_loop() && self.settings.merges_at(node) => None,
            End::Node(node) => Some(Joint::Own { edge: route.edge, node, end, is_inward }),
        }
    }

    fn strand(&mut self, route: &Route, joints: [Joint; 2]) -> Strand {
        let is_slanted = self.settings.edge_routing(route.container) != EdgeRouting::Orthogonal;
        let joints = joints.map(|joint| self.number(joint));
        let spacing = self.settings.edge_spacing(route);
        let hubs = route.nodes.map(|node| self.crowded.is_hub(node).then_some(node));
        literal::fixed::Strand { net: 0, joints, hubs, spacing, is_slanted }.into()
    }

    fn add_lines(&mut self, stale: &[EdgeId]) {
        let (graph, drawing) = (self.settings.graph, self.drawing);
        for edge in graph.edges() {
            let is_curved = drawing.is_curved(edge);
            if !drawing.routes(edge).any(|route| self.sees_route(route, is_curved))
                || stale.binary_search(&edge).is_ok()
            {
                continue;
            }
            for (route, drawn) in Route::all(graph, edge).zip(drawing.routes(edge)).filter(|(_, drawn)| drawn.len() > 1)
            {
                let mut points =
                    if is_curved { flatten(drawn) } else { drawn.iter().map(|&at| Spot::of_point(at)).collect() };
                simplify(&mut points);
                let joints = [0, 1].map(|end| {
                    self.plain_joint(&route, end).unwrap_or_else(|| {
                        let (node, tip) = (route.nodes[end], points[end * (points.len() - 1)]);
                        let side = nearest_side(Area::of_rect(drawing.node(node)), tip);
                        Joint::Merged { node, side, along: tip.along(side), is_inward: node == route.container }
                    })
                });
                let strand = self.strand(&route, joints);
                self.problem.field.lines.push(literal::fixed::Line { strand, points }.into());
                self.problem.line_edges.push(edge);
            }
        }
    }

    fn wire(&mut self, route: &Route, bounds: Area, tags: Vec<Tag>) -> Wire {
        let graph = self.settings.graph;
        let [(source, first), (target, second)] = [0, 1].map(|end| {
            let (node, mut doors) = (route.nodes[end], doors(self.settings, self.drawing, route, end));
            let joint = self.plain_joint(route, end).unwrap_or_else(|| {
                let is_inward = node == route.container;
                let taken = |side: Side| {
                    let all = Joint::Merged { node, side, along: Unit::MIN, is_inward: false }..Joint::Merged {
                        node,
                        side,
                        along: Unit::MAX,
                        is_inward: true,
                    };
                    self.joints.range(all).find_map(|(joint, _)| match *joint {
                        Joint::Merged { along, is_inward: inward, .. } if inward == is_inward => Some(along),
                        _ => None,
                    })
                };
                let (door, side) = merged_door(graph, self.drawing, node, &doors, taken);
                doors = [door].into_iter().collect();
                Joint::Merged { node, side, along: door.tips.min.along(side), is_inward }
            });
            (literal::fixed::Terminal { node, groups: route.groups(graph, end).collect(), doors }.into(), joint)
        });
        let containers = std::iter::successors(Some(route.container), |&group| graph[group].parent()).collect();
        let strand = self.strand(route, [first, second]);
        let pitch = self.crowded.pitch(route, strand.spacing);
        literal::fixed::Wire { strand, ends: [source, target], containers, bounds, tags, pitch }.into()
    }

    /// A net is what hangs together by joints, by the two sides of a port, or as one edge.
    fn join_nets(&mut self) {
        let Problem { field, routes, line_edges, .. } = &mut self.problem;
        let mut nets = UnionFind::new(self.joints.len());
        for (joint, &number) in &self.joints {
            let outer = match *joint {
                Joint::Port(port, true) => Joint::Port(port, false),
                Joint::Merged { node, side, along, is_inward: true } => {
                    Joint::Merged { node, side, along, is_inward: false }
                }
                _ => continue,
            };
            nets.join(number as usize, *self.joints.get(&outer).unwrap_or(&number) as usize);
        }
        let lines = field.lines.iter_mut().map(|line| &mut line.strand).zip(line_edges.iter().copied());
        let wires = field.wires.iter_mut().map(|wire| &mut wire.strand).zip(routes.iter().map(|route| route.edge));
        let mut strands: Vec<(&mut Strand, EdgeId)> = lines.chain(wires).collect();
        for of_edge in strands.chunk_by(|a, b| a.1 == b.1) {
            for joint in of_edge.iter().flat_map(|(strand, _)| strand.joints) {
                nets.join(joint as usize, of_edge[0].0.joints[0] as usize);
            }
        }
        for (strand, _) in &mut strands {
            strand.net = nets.find(strand.joints[0] as usize) as u32;
        }
    }

    fn add_obstacles(&mut self, stale: &[EdgeId]) {
        let (graph, drawing) = (self.settings.graph, self.drawing);
        let mut obstacles: Vec<Obstacle> = Vec::new();
        for node in graph.nodes() {
            if self.sees(drawing.node(node)) {
                obstacles.push(node_obstacle(self.settings, drawing, node));
            }
        }
        for port in graph.ports().filter(|&port| self.sees(drawing.port(port))) {
            let (area, kind) = (Area::of_rect(drawing.port(port)), ObstacleKind::Port(graph[port].node()));
            obstacles.push(literal::fixed::Obstacle { area, kind }.into());
        }
        for label in graph.labels().filter(|&label| self.sees(drawing.label(label))) {
            let (area, Problem { field, line_edges, .. }) = (Area::of_rect(drawing.label(label)), &self.problem);
            let net = match graph[label].owner() {
                _ if graph[label].text().is_empty() || area.size().x.min(area.size().y) == 0 => continue,
                Owner::Edge(edge) if stale.binary_search(&edge).is_ok() => continue,
                Owner::Edge(edge) => line_edges.binary_search(&edge).ok().map(|line| field.lines[line].strand.net),
                Owner::Node(node) if hides(graph, drawing, node, area) => continue,
                _ => None,
            };
            obstacles.push(
                literal::fixed::Obstacle { area, kind: literal::fixed::label_obstacle(net, is_placed(graph, label)) }
                    .into(),
            );
        }
        // The point where merged edges meet becomes an obstacle to other nets, like a port, so that it is still free
        // when they are routed.
        for (wire, route) in self.problem.field.wires.iter().zip(&self.problem.routes) {
            for (terminal, end) in wire.ends.iter().zip(route.ends) {
                if let (End::Node(_), [door]) = (end, &terminal.doors[..]) {
                    let kind = literal::fixed::label_obstacle(Some(wire.strand.net), true);
                    obstacles.push(literal::fixed::Obstacle { area: door.tips.grown(PIXEL), kind }.into());
                }
            }
        }
        self.problem.field.obstacles = obstacles;
    }
}

/// The container of `route`, with some room around each end that sticks out of it.
fn room(drawing: &Drawing, route: &Route) -> Area {
    let container = Area::of_rect(drawing.node(route.container));
    let ends = (0..2).filter(|&end| route.nodes[end] != route.container).map(|end| match route.ends[end] {
        End::Node(node) => Area::of_rect(drawing.node(node)),
        End::Port(port) => Area::of_rect(drawing.port(port)).grown(PIXEL),
    });
    let outside = ends.filter(|end| end.within(container) != *end);
    outside.fold(container, |room, end| room.union(end.grown(2 * MARGIN as Unit * PIXEL)))
}

/// Points on a cubic spline, four for each piece.
fn flatten(curve: &[Point]) -> Vec<Spot> {
    let on_piece = |piece: &[Point], t: f64| {
        let [a, b, c] = [0, 1, 2].map(|index| piece[index].toward(piece[index + 1], t));
        a.toward(b, t).toward(b.toward(c, t), t)
    };
    let rest = curve.windows(4).step_by(3).flat_map(|piece| [0.25, 0.5, 0.75, 1.0].map(|t| on_piece(piece, t)));
    std::iter::once(curve[0]).chain(rest).map(Spot::of_point).collect()
}
