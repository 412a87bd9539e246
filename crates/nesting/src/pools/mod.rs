//! Pools and their lanes.
//!
//! Lanes say only where across the direction a node lies. So the plan is made for a graph in which they are
//! *dissolved*: their content is that of the outermost pool around them, their *host*, whose padding has room for all
//! headers. The host's run gets the [`Lane`]s as a constraint on its order, and `fitting` makes bands of the result.

pub(crate) mod fitting;
mod warnings;

use tierline_graph::{Align, Graph, Insets, LaneOrder, Lanes, LayoutOptions, NodeId, NodeOptions, Side, Size};
use tierline_stages::{Buckets, Unit, unit};

use crate::direction::Flow;
use crate::method::Algorithms;
use crate::plan::{Level, Levels};

/// A lane is at least this thick, and a pool without any node this long.
const LEAST_THICKNESS: f64 = 40.0;
const EMPTY_LENGTH: f64 = 120.0;

/// A band of a host's run.
#[derive(Clone, Copy, Debug)]
pub struct Lane {
    /// `None` for the unseen band that holds the nodes of a pool that are in no lane.
    pub node: Option<NodeId>,
    /// The lane around it, which comes earlier among those of the host.
    pub around: Option<usize>,
    /// Whether it may change places with its siblings.
    pub is_movable: bool,
    /// Inside its top and its bottom, in the flow.
    pub padding: [Unit; 2],
    pub least_thickness: Unit,
}

pub struct Pools<'a> {
    /// The graph as it was given.
    original: &'a Graph,
    roles: Lanes,
    /// By host.
    lanes: Buckets<Lane>,
    /// By child of a host in the dissolved graph: the innermost lane that it is in.
    lane_of: Vec<u32>,
    /// By node: whether it is a lane that is represented in the layers by a node without a size. That is so if edges
    /// end at the lane, or if the pool is otherwise empty.
    has_stand_in: Vec<bool>,
    /// By pool or lane: how much room it takes before and after the layers.
    reserves: Vec<[f64; 2]>,
    pub(crate) warnings: Vec<String>,
}

impl<'a> Pools<'a> {
    /// Also returns `graph` with its lanes dissolved, if it has any.
    pub(crate) fn new(graph: &'a Graph, algorithms: Algorithms<'_>) -> (Self, Option<Graph>) {
        let (lanes, lane_of, has_stand_in, reserves, warnings) = Default::default();
        let mut pools =
            Self { original: graph, roles: Lanes::new(graph), lanes, lane_of, has_stand_in, reserves, warnings };
        if graph.nodes().all(|node| !graph[node].layout().lanes()) {
            return (pools, None);
        }
        let levels = Levels::new(graph, &pools, algorithms, true, &[], &mut Vec::new()).0;
        // The caller's own algorithm is not named in the options.
        if levels.all().iter().any(|level| pools.is_host(level.group) && !level.method.has_layers) {
            pools.roles = Lanes::default();
        }
        pools.warnings = warnings::collect(graph, &pools.roles, &levels);
        if pools.roles.is_empty() {
            return (pools, None);
        }
        pools.reserve(&levels);
        pools.list_lanes(&levels);
        let dissolved = pools.dissolve(&levels);
        (pools, Some(dissolved))
    }

    /// Whether the graph has no lanes.
    pub(crate) fn is_empty(&self) -> bool {
        self.roles.is_empty()
    }

    /// Whether `node` is a pool and no lane.
    pub fn is_host(&self, node: NodeId) -> bool {
        self.roles.is_pool(node) && !self.roles.is_lane(node)
    }

    pub fn is_lane(&self, node: NodeId) -> bool {
        self.roles.is_lane(node)
    }

    /// Whether `node` is a lane that is no member of any run.
    pub(crate) fn is_absent(&self, node: NodeId) -> bool {
        self.is_lane(node) && !self.has_stand_in[node.index()]
    }

    /// The lanes of `group` in model order, each before those inside it. Only a host has any.
    pub fn lanes(&self, group: NodeId) -> &[Lane] {
        if self.is_host(group) { &self.lanes[group.index()] } else { &[] }
    }

    /// The innermost lane that `node` is in, if it is a child of a host.
    pub fn lane_of(&self, node: NodeId) -> Option<usize> {
        self.lane_of.get(node.index()).filter(|&&lane| lane != u32::MAX).map(|&lane| lane as usize)
    }

    /// What lies between the border of a pool or a lane and its content, apart from the header.
    fn padding(&self, node: NodeId) -> Insets {
        if self.roles.is_filled(node) { Insets::default() } else { self.original[node].layout().padding() }
    }

    fn reserve(&mut self, levels: &Levels) {
        let graph = self.original;
        self.reserves = vec![[0.0; 2]; graph.nodes().len()];
        let bands = graph.nodes().filter(|&node| self.roles.is_lane(node) || self.roles.is_pool(node));
        for node in bands.rev().collect::<Vec<_>>() {
            let (start, padding, [before, after]) =
                (self.roles.start(node), self.padding(node), self.reserves[node.index()]);
            // Without some padding, edges would run along the border.
            let least = if self.roles.is_pool(node) { 0.0 } else { least_padding(levels.around(graph, node)) };
            let own = [
                before + padding.at(start).max(least) + self.roles.header_depth(node),
                after + padding.at(start.opposite()).max(least),
            ];
            self.reserves[node.index()] = own;
            if let Some(pool) = graph[node].parent().filter(|_| self.roles.is_lane(node)) {
                let outer = &mut self.reserves[pool.index()];
                *outer = [outer[0].max(own[0]), outer[1].max(own[1])];
            }
        }
    }

    fn list_lanes(&mut self, levels: &Levels) {
        let graph = self.original;
        (self.lane_of, self.has_stand_in) = (vec![u32::MAX; graph.nodes().len()], vec![false; graph.nodes().len()]);
        for &end in graph.edges().flat_map(|edge| graph[edge].sources().iter().chain(graph[edge].targets())) {
            self.has_stand_in[graph.node_of(end).index()] = self.is_lane(graph.node_of(end));
        }
        for host in graph.nodes() {
            let lanes = if self.is_host(host) { self.lanes_of_host(host, levels) } else { Vec::new() };
            self.lanes.push(lanes);
        }
    }

    fn lanes_of_host(&mut self, host: NodeId, levels: &Levels) -> Vec<Lane> {
        let (graph, level, mut lanes) = (self.original, levels.of(host), Vec::<Lane>::new());
        let (mut pending, mut is_empty) = (vec![(host, None)], true);
        while let Some((pool, around)) = pending.pop() {
            let is_movable = levels.of(pool).options.lane_order() == LaneOrder::FewestCrossings;
            let (start, children) = (lanes.len(), graph[pool].children());
            let first_lane = children.iter().position(|&child| self.is_lane(child)).unwrap_or(0);
            let own = children.iter().map(|&child| unit(levels.spacing_for(graph, child).node_node()));
            let gap = own.fold(level.clearance.edge_node, Unit::max);
            let unseen = |padding| Lane { node: None, around, is_movable: false, padding, least_thickness: 0 };
            lanes.extend((first_lane > 0).then(|| unseen([0, gap])));
            for &node in children.iter().filter(|&&child| self.roles.is_lane(child)) {
                let index = lanes.len();
                lanes.push(Lane { around, is_movable, ..self.lane(node, level) });
                self.lane_of[node.index()] = index as u32;
                if self.roles.is_pool(node) {
                    pending.push((node, Some(index)));
                    continue;
                }
                for child in graph[node].children() {
                    (self.lane_of[child.index()], is_empty) = (index as u32, false);
                }
            }
            let end = lanes.len();
            for (place, child) in children.iter().enumerate().filter(|(_, child)| !self.roles.is_lane(**child)) {
                lanes.extend((place > first_lane && lanes.len() == end).then(|| unseen([gap, 0])));
                (self.lane_of[child.index()], is_empty) = (if place < first_lane { start } else { end } as u32, false);
            }
        }
        for node in lanes.iter().filter_map(|lane| lane.node).filter(|&node| self.roles.is_pool(node)) {
            // The stand-in goes into the first innermost lane. Between two lanes it would keep them from touching.
            let mut inner = std::iter::successors(Some(node), |&node| {
                graph[node].children().iter().copied().find(|&child| self.roles.is_lane(child))
            });
            let innermost = inner.find(|&node| !self.roles.is_pool(node)).unwrap_or(node);
            self.lane_of[node.index()] = self.lane_of[innermost.index()];
        }
        if let Some(first) = lanes[0].node.filter(|_| is_empty) {
            self.has_stand_in[first.index()] = true;
        }
        lanes
    }

    fn lane(&self, node: NodeId, host: &Level) -> Lane {
        let least = if self.roles.is_filled(node) { 0.0 } else { least_padding(host) };
        let padding = [Side::North, Side::South].map(|side| self.padding(node).at(host.flow.side_to_drawing(side)));
        let least_thickness = unit(self.least_size(node, host.flow).1.max(LEAST_THICKNESS));
        let padding = padding.map(|padding| unit(padding.max(least)));
        Lane { node: Some(node), around: None, is_movable: false, padding, least_thickness }
    }

    /// The least length and thickness of a pool or a lane, by its title and its stated minimum.
    fn least_size(&self, node: NodeId, flow: Flow) -> (f64, f64) {
        let options = self.original[node].options();
        let Size { width, height } = if options.fit_minimum() { options.minimum_size() } else { Size::default() };
        let (length, thickness) = if flow.is_vertical() { (height, width) } else { (width, height) };
        let title = Lanes::header_size(self.original, node, self.roles.start(node)).1;
        (length, if self.roles.has_header(node) { thickness.max(title) } else { thickness })
    }

    fn dissolve(&self, levels: &Levels) -> Graph {
        let mut graph = self.original.clone();
        graph.dissolve(|node| self.is_lane(node));
        graph.retain_constraints(|constraint| constraint.nodes().iter().all(|&node| !self.is_lane(node)));
        for node in self.original.nodes() {
            if self.roles.has_header(node) {
                graph.detach_labels(node);
            }
            if self.is_lane(node) {
                (*graph[node].options_mut(), *graph[node].layout_mut()) =
                    (NodeOptions::default(), LayoutOptions::default());
                graph[node].set_size(Size::default());
                graph[node].style_mut().set_shape(tierline_graph::Shape::Rectangle);
            } else if self.is_host(node) {
                self.prepare_host(&mut graph, levels.of(node));
            }
        }
        graph
    }

    /// States as the padding and the minimum size of a host what its lanes and headers need.
    fn prepare_host(&self, graph: &mut Graph, level: &Level) {
        let (host, flow, lanes) = (level.group, level.flow, self.lanes(level.group));
        let ([before, after], start, own) = (self.reserves[host.index()], self.roles.start(host), self.padding(host));
        let [top, right, bottom, left] = Side::ALL.map(|side| match side {
            _ if side == start => before,
            _ if side == start.opposite() => after,
            _ => own.at(side),
        });
        let (mut length, thickness) = self.least_size(host, flow);
        for lane in lanes.iter().filter_map(|lane| lane.node) {
            let [inner_before, inner_after] = self.reserves[lane.index()];
            let least = self.least_size(lane, flow).0;
            length = length.max(least + before + after - inner_before - inner_after);
        }
        if graph[host].children().iter().all(|&child| self.is_lane(child)) {
            length = length.max(before + EMPTY_LENGTH + after);
        }
        let minimum = if flow.is_vertical() { Size::new(thickness, length) } else { Size::new(length, thickness) };
        let minimum = Size::new(minimum.width.max(1.0), minimum.height.max(1.0));
        graph[host].options_mut().set_fit_minimum(true).set_minimum_size(minimum);
        // What is spare goes to the end of the lanes, and to the outer two.
        let along = if flow.is_mirrored() { Align::End } else { Align::Start };
        let (horizontal, vertical) = if flow.is_vertical() { (Align::Center, along) } else { (along, Align::Center) };
        let options = graph[host].layout_mut();
        options.set_lanes(false).set_wrapping(false).set_padding(Insets { top, right, bottom, left });
        options.set_content_horizontal(horizontal).set_content_vertical(vertical);
    }
}

fn least_padding(level: &Level) -> f64 {
    tierline_stages::length(level.clearance.edge_node.max(level.clearance.edge_node_between_layers) / 2)
}
