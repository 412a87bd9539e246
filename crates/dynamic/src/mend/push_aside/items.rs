//! What a push can move: boxes, the sides of groups, and the segments of edges that lie across its axis. Items that can
//! only move together form a *class*. Linear in the window.

use std::rc::Rc;

use tierline_graph::{Constraint, EdgeId, End, NodeId, Point};
use tierline_pipeline::{Buckets, UnionFind};

use super::Window;
use crate::excerpt::end_nodes;
use crate::frame::{EPSILON, Frame, Pair, pair};
use crate::levels::{Level, has_border, is_pinned};
use crate::mend::inertia;
use crate::mend::mender::Mender;

/// What it costs to move a segment of an edge, as a share of what a node costs. Readers remember where nodes were.
const LINE_SHARE: f64 = 0.05;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Node,
    /// A side of a group, with the sign of the way out of it.
    Side {
        outward: f64,
        padding: f64,
    },
    /// A stretch of an edge, a port or a label.
    Line,
}

#[derive(Clone, Copy)]
pub(super) struct Item {
    pub frame: Frame,
    pub class: u32,
    pub kind: Kind,
    /// The distances that it keeps from nodes and from lines.
    gaps: [[f32; 2]; 2],
}

impl Item {
    pub(super) fn gaps_to(&self, other: &Self) -> Pair {
        let index = usize::from(self.kind == Kind::Line || other.kind == Kind::Line);
        [0, 1].map(|axis| f64::from(self.gaps[index][axis].max(other.gaps[index][axis])))
    }
}

/// The items in a window. Before classes are joined, the first ones are the sides of nodes, as the window numbers them.
pub(super) struct Items {
    pub axis: usize,
    pub all: Vec<Item>,
    /// By class: what moving it by one unit costs.
    pub prices: Vec<f64>,
    /// What moving everything costs.
    pub shift_price: f64,
    /// The least coordinate that a node may have without the drawing growing past its origin.
    pub margin: f64,
    /// The greatest distance that anything keeps along the axis, and across it.
    pub widest_gap: f64,
    pub widest_across: f64,
    /// By class as it was first made: what it has been joined into.
    classes: Vec<u32>,
    pub window: Rc<Window>,
    /// The groups that take part, sorted.
    groups: Vec<NodeId>,
    /// The edges that cannot stretch.
    pub slanted: Vec<EdgeId>,
    members: Buckets<u32>,
    /// The edges that take part, each with where in `of_points` the classes of its points start, then of its labels.
    pub edges: Vec<(EdgeId, usize)>,
    of_points: Vec<u32>,
}

struct Builder<'a> {
    mender: &'a Mender<'a>,
    window: &'a Window,
    axis: usize,
    all: Vec<Item>,
    count: u32,
    joins: Vec<[u32; 2]>,
    of_points: Vec<u32>,
}

impl Items {
    /// Takes what meets `window`. Only what lies well within it can be moved.
    pub(super) fn new(mender: &Mender<'_>, axis: usize, window: Rc<Window>) -> Self {
        let (graph, nodes, count) = (mender.graph, &window.nodes, window.outer_sides()[1] + 1);
        let (all, joins, of_points) = Default::default();
        let mut builder = Builder { mender, window: &window, axis, all, count, joins, of_points };
        for &node in nodes {
            builder.add_node(node);
        }
        let (mut edges, mut slanted) = (Vec::new(), Vec::new());
        for edge in window.edges.iter().copied().filter(|&edge| mender.is_routed(edge)) {
            match builder.add_edge(edge) {
                Some(start) => edges.push((edge, start)),
                None => slanted.push(edge),
            }
        }
        builder.join_layers();
        let Builder { mut all, count, joins, of_points, .. } = builder;
        let mut sets = UnionFind::new(count as usize);
        for [a, b] in joins {
            sets.join(a as usize, b as usize);
        }
        let (classes, class_count) = sets.number();
        let (price, mut prices) = (crate::mend::movement_price(mender.graph), vec![0.0; class_count]);
        for item in &mut all {
            item.class = classes[item.class as usize];
            prices[item.class as usize] += LINE_SHARE * price;
        }
        let root = mender.levels.of(graph.root());
        let class = |side: u32| classes[side as usize] as usize;
        for &node in nodes {
            prices[class(window.side(node, false))] += price * inertia(graph, node);
        }
        for side in window.outer_sides() {
            prices[class(side)] = f64::INFINITY;
        }
        prices[class(window.side(graph.root(), false))] += if root.has_pinned_nodes { f64::INFINITY } else { 0.0 };
        let widest_gap = mender.widest_gap();
        let paddings = mender.levels.all().iter().flat_map(|level| level.padding.map(|padding| padding[axis]));
        Self {
            axis,
            members: Buckets::new(class_count, all.iter().zip(0..).map(|(item, index)| (item.class as usize, index))),
            widest_gap: paddings.fold(widest_gap, f64::max),
            widest_across: widest_gap + EPSILON,
            all,
            prices,
            shift_price: if root.has_pinned_nodes { f64::INFINITY } else { price * graph.nodes().len() as f64 },
            margin: if has_border(graph, graph.root()) { 0.0 } else { root.padding[0][axis] },
            classes,
            groups: nodes
                .iter()
                .copied()
                .filter(|&node| !graph[node].children().is_empty() || node == graph.root())
                .collect(),
            slanted,
            window,
            edges,
            of_points,
        }
    }

    pub(super) fn class_of(&self, node: NodeId, is_max: bool) -> u32 {
        self.classes[self.window.side(node, is_max && self.groups.binary_search(&node).is_ok()) as usize]
    }

    /// Whether `class` is tied to a node outside the window.
    pub(super) fn is_outside(&self, class: u32) -> bool {
        self.window.outer_sides().iter().any(|&side| self.classes[side as usize] == class)
    }

    pub(super) fn class_of_point(&self, index: usize) -> u32 {
        self.classes[self.of_points[index] as usize]
    }

    pub(super) fn of_class(&self, class: u32) -> impl Iterator<Item = &Item> {
        self.members[class as usize].iter().map(|&item| &self.all[item as usize])
    }

    pub(super) fn nodes_in(&self, class: u32) -> usize {
        self.of_class(class).filter(|item| item.kind != Kind::Line).count()
    }
}

/// Whether the port, label or point at `frame` moves with the group's side of greater coordinates, because it is at or
/// near that. If not, it moves with the opposite side.
pub(super) fn is_at_max(mender: &Mender<'_>, axis: usize, node: NodeId, frame: Frame) -> bool {
    let (own, is_group) = (mender.frame(node), !mender.graph[node].children().is_empty());
    let [before, after] = [frame.min[axis] - own.min[axis], own.max[axis] - frame.max[axis]];
    is_group && after < before - 1.0 && after <= frame.size()[axis].max(EPSILON)
}

impl Builder<'_> {
    fn add(&mut self, frame: Frame, class: u32, kind: Kind, level: &Level) {
        let gaps = [level.node_gap, level.line_gap].map(|gaps| gaps.map(|gap| gap as f32));
        self.all.push(Item { frame, class, kind, gaps });
    }

    fn fresh_class(&mut self) -> u32 {
        self.count += 1;
        self.count - 1
    }

    fn add_node(&mut self, node: NodeId) {
        let (mender, axis, class) = (self.mender, self.axis, self.window.side(node, false));
        let (graph, frame, around) = (mender.graph, mender.frame(node), mender.levels.around(mender.graph, node));
        let is_leaf = graph[node].children().is_empty() && node != graph.root();
        if is_leaf {
            self.add(frame, class, Kind::Node, around);
        } else if has_border(graph, node) {
            for (end, at) in [frame.min[axis], frame.max[axis]].into_iter().enumerate() {
                let (mut side, padding) = (frame, mender.levels.of(node).padding[end][axis]);
                (side.min[axis], side.max[axis]) = (at, at);
                self.add(side, class + end as u32, Kind::Side { outward: [-1.0, 1.0][end], padding }, around);
            }
        }
        if !is_leaf && graph[node].options().fit_minimum() {
            // An invisible line along the border, as long as the group's minimum size, keeps its two sides that far
            // apart.
            let (least, mut bar) = (graph[node].options().minimum_size(), Frame::at(frame.min, [0.0; 2]));
            bar.max[axis] += ([least.width, least.height][axis] - mender.levels.of(node).padding[1][axis]).max(0.0);
            self.add(bar, class, Kind::Line, around);
        }
        for attached in mender.port_and_label_boxes(node).filter(|&attached| !is_leaf || frame.union(attached) != frame)
        {
            self.add(attached, self.side_at(node, attached), Kind::Line, around);
        }
        if let Some(parent) = graph[node].parent().filter(|_| is_pinned(graph, node)) {
            self.joins.push([class, self.window.side(parent, false)]);
        }
    }

    /// Returns where the classes of its points start, unless `edge` is slanted or curved.
    fn add_edge(&mut self, edge: EdgeId) -> Option<usize> {
        let (mender, graph, axis, start) = (self.mender, self.mender.graph, self.axis, self.of_points.len());
        let first = graph.node_of(graph[edge].sources()[0]);
        let is_loop = graph[first].children().is_empty() && end_nodes(graph, edge).all(|node| node == first);
        let is_slanted = |[a, b]: [Point; 2]| (a.x - b.x).abs().min((a.y - b.y).abs()) > EPSILON;
        if !is_loop && (mender.drawing.is_curved(edge) || mender.segments(edge).any(is_slanted)) {
            return None;
        }
        let level = mender.levels.around(graph, first);
        for (points, ends) in mender.drawing.routes(edge).zip(graph[edge].routes()) {
            let mut done = 0;
            for run in points.chunk_by(|&a, &b| (pair(a)[axis] - pair(b)[axis]).abs() <= EPSILON) {
                let from = (done == 0 || is_loop).then(|| self.class_of_end(ends.0, run[0]));
                done += run.len();
                let to = (done == points.len()).then(|| self.class_of_end(ends.1, run[run.len() - 1]));
                let class = from.or(to).unwrap_or_else(|| self.fresh_class());
                self.joins.extend(from.zip(to).map(<[u32; 2]>::from));
                self.of_points.extend(std::iter::repeat_n(class, run.len()));
                if run.len() > 1 || is_loop {
                    let frames = run.iter().map(|&point| Frame::spanning(point, point));
                    self.add(frames.fold(Frame::EMPTY, Frame::union), class, Kind::Line, level);
                }
            }
        }
        for &label in graph[edge].labels() {
            let own = is_loop.then_some(self.window.side(first, false));
            self.add_label(mender.drawing.label(label).into(), (edge, start), own, level);
        }
        Some(start)
    }

    fn class_of_end(&self, end: End, point: Point) -> u32 {
        let frame = match end {
            End::Port(port) => self.mender.drawing.port(port).into(),
            End::Node(_) => Frame::spanning(point, point),
        };
        self.side_at(self.mender.graph.node_of(end), frame)
    }

    fn side_at(&self, node: NodeId, frame: Frame) -> u32 {
        self.window.side(node, is_at_max(self.mender, self.axis, node, frame))
    }

    /// A label moves with the nearest segment if that lies across the axis, and else slides along it.
    fn add_label(&mut self, mut frame: Frame, (edge, start): (EdgeId, usize), mut class: Option<u32>, level: &Level) {
        let points: Vec<(Point, bool)> = self
            .mender
            .drawing
            .routes(edge)
            .flat_map(|route| route.iter().zip(0..).map(|(&point, at)| (point, at > 0)))
            .collect();
        let segment = |end: usize| Frame::spanning(points[end - 1].0, points[end].0);
        let distance = |end: usize| tierline_graph::Rect::from(frame).gap(&segment(end).into());
        let nearest =
            (1..points.len()).filter(|&end| points[end].1).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        if let Some(end) = nearest.filter(|_| class.is_none()) {
            let (line, across) = (segment(end), 1 - self.axis);
            if line.size()[self.axis] <= EPSILON {
                class = Some(self.of_points[start + end]);
            } else {
                (frame.min[across], frame.max[across]) =
                    (frame.min[across].min(line.min[across]), frame.max[across].max(line.max[across]));
            }
        }
        let class = class.unwrap_or_else(|| self.fresh_class());
        self.of_points.push(class);
        self.add(frame, class, Kind::Line, level);
    }

    /// Nodes that must share a layer move along the direction together.
    fn join_layers(&mut self) {
        let mender = self.mender;
        for constraint in mender.graph.constraints().iter().filter(|rule| matches!(rule, Constraint::SameLayer(_))) {
            let is_along = |node: &&NodeId| {
                mender.levels.around(mender.graph, **node).flow.is_some_and(|flow| flow.0 == self.axis)
            };
            let nodes = constraint.nodes().iter().filter(|node| mender.placed[node.index()]).filter(is_along);
            let classes: Vec<u32> = nodes.map(|&node| self.window.side(node, false)).collect();
            self.joins.extend(classes.windows(2).map(|pair| [pair[0], pair[1]]));
        }
    }
}
