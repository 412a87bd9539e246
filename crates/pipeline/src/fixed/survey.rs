//! Builds the [`Field`] for some edges, from the part of a drawing that is near them.

use std::collections::BTreeMap;

use tierline_graph::{Drawing, EdgeId, EdgeRouting, End, NodeId, Owner, Point, Rect, Side};

use super::doors::{doors, merged_door, nearest_side};
use super::settings::{Leg, Settings};
use super::solids::{hides, is_placed, node_obstacle};
use super::{Field, Line, Obstacle, ObstacleKind, Strand, Terminal, Wire, simplify, tags};
use crate::{Area, LabelPlacer, PIXEL, Spot, UnionFind, Unit};

/// The first window reaches this many edge spacings beyond the ends of an edge, and a quarter of its length.
const MARGIN: f64 = 12.0;

/// With more routes than this, testing everything against each window costs more than taking the whole drawing.
const MOST_WINDOWS: usize = 24;

/// A graph with no more nodes and edges than this is cheap enough to be taken whole, which may save crossings.
const SMALL: usize = 400;

pub(super) struct Survey {
    pub field: Field,
    /// What each wire draws.
    pub legs: Vec<Leg>,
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
    Merged(NodeId, Side, Unit, bool),
    /// The source or the target of one edge at a node.
    Own(EdgeId, NodeId, usize, bool),
}

struct Surveyor<'a, 'b> {
    settings: &'a mut Settings<'b>,
    drawing: &'a Drawing,
    /// Each holds the bounds of a wire with all that bears on them. None stands for the whole drawing.
    windows: Vec<Rect>,
    joints: BTreeMap<Joint, u32>,
    survey: Survey,
}

impl Survey {
    /// `edges` are sorted.
    pub(super) fn new(
        settings: &mut Settings<'_>,
        drawing: &Drawing,
        edges: &[EdgeId],
        placer: &dyn LabelPlacer,
        widening: f64,
    ) -> Self {
        let graph = settings.graph;
        let legs: Vec<Leg> = edges.iter().flat_map(|&edge| Leg::all(graph, edge)).collect();
        let survey = Self { field: Field::default(), legs: legs.clone(), line_edges: Vec::new(), is_whole: true };
        let mut surveyor = Surveyor { settings, drawing, windows: Vec::new(), joints: BTreeMap::new(), survey };
        let widening =
            (legs.len() <= MOST_WINDOWS && graph.nodes().len() + graph.edges().len() > SMALL).then_some(widening);
        let bounds: Vec<Area> = legs.iter().map(|leg| surveyor.open_window(leg, widening)).collect();
        surveyor.add_lines(edges);
        for (index, (leg, bounds)) in legs.iter().zip(bounds).enumerate() {
            let is_first = index == 0 || legs[index - 1].edge != leg.edge;
            let tags = if is_first { tags::measure(surveyor.settings, drawing, leg, placer) } else { Vec::new() };
            let wire = Wire { tags, ..surveyor.wire(leg, bounds) };
            surveyor.survey.field.wires.push(wire);
        }
        surveyor.join_nets();
        surveyor.add_obstacles(edges);
        surveyor.survey
    }
}

impl Surveyor<'_, '_> {
    /// The bounds of the wire for `leg`.
    fn open_window(&mut self, leg: &Leg, widening: Option<f64>) -> Area {
        let (graph, drawing) = (self.settings.graph, self.drawing);
        let container = room(drawing, leg);
        let Some(widening) = widening else { return container };
        let ends = drawing.node(leg.nodes[0]).union(&drawing.node(leg.nodes[1]));
        let sizes = graph[leg.edge].labels().iter().map(|&label| graph[label].size());
        let labels: f64 = sizes.map(|size| size.width.max(size.height)).sum();
        let spacing = self.settings.spacing_for(leg.nodes[0]);
        let step = spacing.edge_node().max(spacing.edge_edge()).max(10.0);
        let window = ends.grown(widening * (MARGIN * step + (ends.width + ends.height) / 4.0) + labels);
        self.windows.push(window.grown(MARGIN * step / 2.0));
        let bounds = Area::of_rect(window).within(container);
        self.survey.is_whole &= bounds == container;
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
    fn plain_joint(&mut self, leg: &Leg, end: usize) -> Option<Joint> {
        let is_inward = leg.nodes[end] == leg.container;
        match leg.ends[end] {
            End::Port(port) => Some(Joint::Port(port.index(), is_inward)),
            End::Node(node) if !leg.is_loop() && self.settings.merges_at(node) => None,
            End::Node(node) => Some(Joint::Own(leg.edge, node, end, is_inward)),
        }
    }

    fn strand(&mut self, leg: &Leg, joints: [Joint; 2]) -> Strand {
        let is_slanted = self.settings.edge_routing(leg.container) != EdgeRouting::Orthogonal;
        let joints = joints.map(|joint| self.number(joint));
        Strand { net: 0, joints, spacing: self.settings.edge_spacing(leg), is_slanted }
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
            for (leg, route) in Leg::all(graph, edge).zip(drawing.routes(edge)).filter(|(_, route)| route.len() > 1) {
                let mut points =
                    if is_curved { flatten(route) } else { route.iter().map(|&at| Spot::of_point(at)).collect() };
                simplify(&mut points);
                let joints = [0, 1].map(|end| {
                    self.plain_joint(&leg, end).unwrap_or_else(|| {
                        let (node, tip) = (leg.nodes[end], points[end * (points.len() - 1)]);
                        let side = nearest_side(Area::of_rect(drawing.node(node)), tip);
                        Joint::Merged(node, side, tip.along(side), node == leg.container)
                    })
                });
                let strand = self.strand(&leg, joints);
                self.survey.field.lines.push(Line { strand, points });
                self.survey.line_edges.push(edge);
            }
        }
    }

    fn wire(&mut self, leg: &Leg, bounds: Area) -> Wire {
        let graph = self.settings.graph;
        let [(source, first), (target, second)] = [0, 1].map(|end| {
            let (node, mut doors) = (leg.nodes[end], doors(self.settings, self.drawing, leg, end));
            let joint = self.plain_joint(leg, end).unwrap_or_else(|| {
                let is_inward = node == leg.container;
                let taken = |side: Side| {
                    let all = Joint::Merged(node, side, Unit::MIN, false)..Joint::Merged(node, side, Unit::MAX, true);
                    self.joints.range(all).find_map(|(joint, _)| match *joint {
                        Joint::Merged(_, _, along, inward) if inward == is_inward => Some(along),
                        _ => None,
                    })
                };
                let (door, side, along) = merged_door(graph, self.drawing, node, &doors, taken);
                doors = [door].into_iter().collect();
                Joint::Merged(node, side, along, is_inward)
            });
            (Terminal { node, groups: leg.groups(graph, end).collect(), doors }, joint)
        });
        let containers = std::iter::successors(Some(leg.container), |&group| graph[group].parent()).collect();
        Wire { strand: self.strand(leg, [first, second]), ends: [source, target], containers, bounds, tags: Vec::new() }
    }

    /// A net is what hangs together by joints, by the two sides of a port, or as one edge.
    fn join_nets(&mut self) {
        let Survey { field, legs, line_edges, .. } = &mut self.survey;
        let mut nets = UnionFind::new(self.joints.len());
        for (joint, &number) in &self.joints {
            let outer = match *joint {
                Joint::Port(port, true) => Joint::Port(port, false),
                Joint::Merged(node, side, along, true) => Joint::Merged(node, side, along, false),
                _ => continue,
            };
            nets.join(number as usize, *self.joints.get(&outer).unwrap_or(&number) as usize);
        }
        let lines = field.lines.iter_mut().map(|line| &mut line.strand).zip(line_edges.iter().copied());
        let wires = field.wires.iter_mut().map(|wire| &mut wire.strand).zip(legs.iter().map(|leg| leg.edge));
        let mut strands: Vec<(&mut Strand, EdgeId)> = lines.chain(wires).collect();
        for of_edge in strands.chunk_by(|a, b| a.1 == b.1) {
            for joint in of_edge.iter().flat_map(|(strand, _)| strand.joints) {
                nets.join(joint as usize, of_edge[0].0.joints[0] as usize);
            }
        }
        strands.iter_mut().for_each(|(strand, _)| strand.net = nets.find(strand.joints[0] as usize) as u32);
    }

    fn add_obstacles(&mut self, stale: &[EdgeId]) {
        let (graph, drawing) = (self.settings.graph, self.drawing);
        let mut obstacles = Vec::new();
        for node in graph.nodes() {
            if self.sees(drawing.node(node)) {
                obstacles.push(node_obstacle(self.settings, drawing, node));
            }
        }
        obstacles.extend(graph.ports().filter(|&port| self.sees(drawing.port(port))).map(|port| Obstacle {
            area: Area::of_rect(drawing.port(port)),
            kind: ObstacleKind::Port(graph[port].node()),
        }));
        for label in graph.labels().filter(|&label| self.sees(drawing.label(label))) {
            let (area, Survey { field, line_edges, .. }) = (Area::of_rect(drawing.label(label)), &self.survey);
            let net = match graph[label].owner() {
                _ if graph[label].text().is_empty() || area.size().x.min(area.size().y) == 0 => continue,
                Owner::Edge(edge) if stale.binary_search(&edge).is_ok() => continue,
                Owner::Edge(edge) => line_edges.binary_search(&edge).ok().map(|line| field.lines[line].strand.net),
                Owner::Node(node) if hides(graph, drawing, node, area) => continue,
                _ => None,
            };
            obstacles.push(Obstacle { area, kind: ObstacleKind::Label { net, is_binding: is_placed(graph, label) } });
        }
        self.survey.field.obstacles = obstacles;
    }
}

/// The container of `leg`, with some room around each end that sticks out of it.
fn room(drawing: &Drawing, leg: &Leg) -> Area {
    let container = Area::of_rect(drawing.node(leg.container));
    let ends = (0..2).filter(|&end| leg.nodes[end] != leg.container).map(|end| match leg.ends[end] {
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
