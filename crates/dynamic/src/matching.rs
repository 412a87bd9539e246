//! Matches the elements of a graph with those of an earlier one, by name, and tells which have changed. Linear.

use std::collections::{HashMap, VecDeque};

use tierline_graph::{
    CycleStrategy, Drawing, EdgeId, End, Graph, Label, LabelId, NodeId, NodeOptions, Owner, PortConstraints, PortId,
    Rect, Size,
};
use tierline_pipeline::Guide;

use crate::excerpt::{Drawn, end_nodes};
use crate::frame::{EPSILON, Frame};
use crate::levels::Levels;

/// An edge is *level* if neither end lies wholly before the other along the direction. Level edges suggest that the
/// drawing had another direction only if they exceed both this number and this share, since a few occur in any drawing
/// that was mended or edited.
const TOLERATED_LEVEL_EDGES: f64 = 2.0;
const TOLERATED_LEVEL_SHARE: f64 = 0.25;

/// Even then, either this share of all edges must run toward one side, or there must be more edges than this, so that
/// chance is ruled out.
const SIDEWAYS_SHARE: f64 = 0.8;
const CONCLUSIVE_EDGES: f64 = 20.0;

/// If no edge runs forward, more than this many backward ones show that the direction was the opposite.
const TOLERATED_BACKWARD_EDGES: f64 = 5.0;

/// The correspondence between the elements of `graph` and those of an earlier drawing.
pub(crate) struct Matching<'a> {
    pub graph: &'a Graph,
    pub old: Drawn<'a>,
    /// By node: the same node in the earlier graph.
    pub nodes: Vec<Option<NodeId>>,
    /// By port: the same port in the earlier graph, if it has the same place among those of its node.
    ports: Vec<Option<PortId>>,
    /// By edge: the same edge in the earlier graph, where it had the same ends.
    pub edges: Vec<Option<EdgeId>>,
    /// By node: where it was, or is known to belong.
    pub former: Vec<Option<Rect>>,
    /// By earlier node: the node that it has become.
    pub new_nodes: Vec<Option<NodeId>>,
    /// By earlier edge: the edge that it has become.
    pub new_edges: Vec<Option<EdgeId>>,
}

impl<'a> Matching<'a> {
    pub(crate) fn new(graph: &'a Graph, old_graph: &'a Graph, drawing: &'a Drawing) -> Self {
        let (new_nodes, new_edges) = (vec![None; old_graph.nodes().len()], vec![None; old_graph.edges().len()]);
        let (nodes, edges) = (vec![None; graph.nodes().len()], vec![None; graph.edges().len()]);
        let mut matching = Self {
            graph,
            old: Drawn { graph: old_graph, drawing },
            nodes,
            ports: vec![None; graph.ports().len()],
            edges,
            former: Vec::new(),
            new_nodes,
            new_edges,
        };
        matching.match_nodes();
        matching.match_ports();
        matching.match_edges();
        matching.former = matching.nodes.iter().map(|&old| Some(drawing.node(old?))).collect();
        matching
    }

    fn match_nodes(&mut self) {
        let (graph, old) = (self.graph, self.old.graph);
        let name = |index: usize| graph[NodeId::from_index(index + 1)].name();
        let old_name = |index: usize| old[NodeId::from_index(index + 1)].name();
        let pairs = pair_up([graph.nodes().len() - 1, old.nodes().len() - 1], name, old_name);
        for (new, old) in pairs.into_iter().map(|(new, old)| (new + 1, old + 1)).chain([(0, 0)]) {
            (self.nodes[new], self.new_nodes[old]) = (Some(NodeId::from_index(old)), Some(NodeId::from_index(new)));
        }
    }

    fn match_ports(&mut self) {
        for node in self.graph.nodes() {
            let Some(old) = self.nodes[node.index()] else { continue };
            for (&port, &old) in self.graph[node].ports().iter().zip(self.old.graph[old].ports()) {
                self.ports[port.index()] = Some(old).filter(|&old| self.is_same_port(port, old));
            }
        }
    }

    /// Edges are often numbered anew, so those that their names do not match are matched by their ends.
    fn match_edges(&mut self) {
        let (graph, old) = (self.graph, self.old.graph);
        let name = |index: usize| graph[EdgeId::from_index(index)].name();
        for (new, old) in
            pair_up([graph.edges().len(), old.edges().len()], name, |at| old[EdgeId::from_index(at)].name())
        {
            self.try_edges(EdgeId::from_index(new), EdgeId::from_index(old));
        }
        let new: Vec<EdgeId> = graph.edges().filter(|edge| self.edges[edge.index()].is_none()).collect();
        let gone: Vec<EdgeId> = old.edges().filter(|edge| self.new_edges[edge.index()].is_none()).collect();
        let ends = |at: usize| end_nodes(graph, new[at]).map(|node| self.nodes[node.index()]).collect::<Vec<_>>();
        let old_ends = |at: usize| end_nodes(old, gone[at]).map(Some).collect::<Vec<_>>();
        for (at, old_at) in pair_up([new.len(), gone.len()], ends, old_ends) {
            self.try_edges(new[at], gone[old_at]);
        }
    }

    fn try_edges(&mut self, edge: EdgeId, old: EdgeId) {
        let is_same = |new: &[End], old: &[End]| {
            new.len() == old.len()
                && new.iter().zip(old).all(|(&new, &old)| match (new, old) {
                    (End::Node(new), End::Node(old)) => self.nodes[new.index()] == Some(old),
                    (End::Port(new), End::Port(old)) => {
                        let is_at_same_node =
                            || self.nodes[self.graph[new].node().index()] == Some(self.old.graph[old].node());
                        self.ports[new.index()] == Some(old) || (is_at_same_node() && self.is_same_port(new, old))
                    }
                    _ => false,
                })
        };
        let (new, earlier) = (&self.graph[edge], &self.old.graph[old]);
        if is_same(new.sources(), earlier.sources()) && is_same(new.targets(), earlier.targets()) {
            (self.edges[edge.index()], self.new_edges[old.index()]) = (Some(old), Some(edge));
        }
    }

    /// Ports match by name. A port that came from a format in which its name is unique only on its node is called
    /// `node:port` in a result.
    fn is_same_port(&self, port: PortId, old: PortId) -> bool {
        let (port, old) = (&self.graph[port], self.old.graph[old].name());
        let bare = || old.strip_prefix(self.graph[port.node()].name())?.strip_prefix(':');
        // A name that was taken has got a number.
        let is_number = |rest: &str| rest.strip_prefix('_').is_some_and(|digits| digits.parse::<u32>().is_ok());
        let rest = || bare()?.strip_prefix(port.name());
        old == port.name() || rest().is_some_and(|rest| rest.is_empty() || is_number(rest))
    }

    /// Whether `node` can keep its size and the places of its ports and labels, in the group that it was in.
    pub(crate) fn is_unchanged(&self, node: NodeId) -> bool {
        let Some(old) = self.nodes[node.index()] else { return false };
        let (new, earlier) = (&self.graph[node], &self.old.graph[old]);
        let has_own_size = new.children().is_empty() && !new.options().is_resizable() && node != self.graph.root();
        // A result that was read from a file may lack the minimum size. It then suffices that the node was drawn large
        // enough.
        let (least, drawn) = (new.options().minimum_size(), self.old.drawing.node(old));
        let has_same_minimum = !new.options().fit_minimum()
            || (earlier.options().fit_minimum() && least == earlier.options().minimum_size())
            || (!earlier.options().fit_minimum()
                && least.width <= drawn.width + EPSILON
                && least.height <= drawn.height + EPSILON);
        let is_same_port = |(&port, &old): (&PortId, &PortId)| {
            let (own, earlier) = (&self.graph[port], &self.old.graph[old]);
            let is_fixed = new.options().port_constraints() >= PortConstraints::FixedPosition;
            let offset = || self.old.drawing.port(old).origin() - self.old.drawing.node(earlier.node()).origin();
            let has_stayed = || {
                own.position() == earlier.position()
                    || own
                        .position()
                        .is_some_and(|at| (at.x - offset().x).abs().min((at.y - offset().y).abs()) <= EPSILON)
            };
            self.ports[port.index()] == Some(old)
                && is_same_size(own.size(), earlier.size())
                && own.options().agrees_with(earlier.options())
                && (!is_fixed || has_stayed())
                && self.has_same_labels(own.labels(), earlier.labels())
        };
        new.parent().map(|parent| self.nodes[parent.index()]) == earlier.parent().map(Some)
            && (new.children().is_empty() == earlier.children().is_empty() || node == self.graph.root())
            && (!has_own_size || is_same_size(new.size(), earlier.size()))
            && has_same_minimum
            && have_same_node_options(new.options(), earlier.options())
            && self.has_same_labels(new.labels(), earlier.labels())
            && new.ports().len() == earlier.ports().len()
            && new.ports().iter().zip(earlier.ports()).all(is_same_port)
    }

    /// The earlier edge that matches `edge`, if that was drawn and has the same labels.
    pub(crate) fn unchanged_edge(&self, edge: EdgeId) -> Option<EdgeId> {
        self.edges[edge.index()].filter(|&old| {
            self.old.drawing.routes(old).len() == self.graph[edge].routes().count()
                && self.old.drawing.routes(old).all(|route| route.len() > 1)
                && self.has_same_labels(self.graph[edge].labels(), self.old.graph[old].labels())
        })
    }

    fn has_same_labels(&self, labels: &[LabelId], old: &[LabelId]) -> bool {
        let mut old = old.iter().map(|&old| &self.old.graph[old]).peekable();
        let is_known = |new: &Label| match old.next_if(|old| !new.text().is_empty() || old.text().is_empty()) {
            Some(old) => is_same_size(new.size(), old.size()) && new.options().agrees_with(old.options()),
            None => new.text().is_empty() && matches!(new.owner(), Owner::Node(_)) && new.position().is_some(),
        };
        labels.iter().map(|&label| &self.graph[label]).all(is_known) && old.next().is_none()
    }

    /// Whether the drawing shares a node with the graph, and states the same algorithm and direction.
    pub(crate) fn is_usable(&self) -> bool {
        let (options, old) = (self.graph.options(), self.old.graph.options());
        let is_alike = options.algorithm() == old.algorithm() && options.direction() == old.direction();
        is_alike && (self.nodes.iter().skip(1).any(Option::is_some) || self.nodes.len() == 1)
    }

    /// Whether the earlier drawing's edges clearly ran in another direction, or in none. This is needed because a file
    /// need not state the direction that it was laid out in.
    pub(crate) fn runs_another_way(&self, levels: &Levels) -> bool {
        let (graph, mut is_bound) = (self.graph, vec![false; self.nodes.len()]);
        for node in graph.constraints().iter().flat_map(|rule| rule.nodes()) {
            is_bound[node.index()] = true;
        }
        let is_free = |node: NodeId| {
            !is_bound[node.index()] && !graph[node].options().comment() && !graph[node].options().pinned()
        };
        // How many ran forward, backward, to either side, and at all.
        let mut counts = [0_usize; 5];
        for edge in
            graph.edges().filter(|&edge| self.edges[edge.index()].is_some() && graph[edge].options().min_layers() > 0)
        {
            let ends = [graph[edge].sources()[0], graph[edge].targets()[0]].map(|end| graph.node_of(end));
            let level = levels.around(graph, ends[0]);
            let is_plain = ends[0] != ends[1]
                && graph[ends[0]].parent() == graph[ends[1]].parent()
                && ends.into_iter().all(is_free);
            let may_return =
                matches!(level.options.cycle_strategy(), CycleStrategy::ModelOrder | CycleStrategy::Interactive);
            let (Some((axis, sign)), Some(from), Some(to)) =
                (level.flow, self.former[ends[0].index()], self.former[ends[1].index()])
            else {
                continue;
            };
            if is_plain && !level.has_layer_rules && !may_return {
                let runs = |(axis, sign)| {
                    Frame::from(from).range(axis, sign)[1] <= Frame::from(to).range(axis, sign)[0] + EPSILON
                };
                let ways = [(axis, sign), (axis, -sign), (1 - axis, 1.0), (1 - axis, -1.0)].map(runs);
                for (count, runs) in counts.iter_mut().zip(ways.into_iter().chain([true])) {
                    *count += usize::from(runs);
                }
            }
        }
        let [forward, backward, left, right, all] = counts.map(|count| count as f64);
        // Edges may well point backward, but in layers hardly any has its ends level with each other.
        let level = all - forward - backward;
        let is_turned = level > TOLERATED_LEVEL_EDGES
            && level > TOLERATED_LEVEL_SHARE * all
            && (left.max(right) > SIDEWAYS_SHARE * all || all > CONCLUSIVE_EDGES);
        is_turned || (forward == 0.0 && backward > TOLERATED_BACKWARD_EDGES)
    }

    /// How firmly `node` holds its place, from the weight of stability and its own movement constraint.
    pub(crate) fn hold(&self, node: NodeId) -> f64 {
        1.0 - (1.0 - self.graph.options().stability()) * (1.0 - self.graph[node].options().movement_constraint())
    }

    /// A guide for `graph`, which is a copy of the given `nodes` and `edges` of this matching's graph.
    pub(crate) fn guide(&self, graph: &Graph, nodes: &[NodeId], edges: &[EdgeId]) -> Guide {
        let mut guide = Guide::new(graph);
        for (copy, &node) in graph.nodes().zip(nodes) {
            if let Some(rect) = self.former[node.index()] {
                guide.set_node(copy, rect, self.hold(node));
            }
        }
        for (copy, &edge) in graph.edges().zip(edges) {
            match self.edges[edge.index()].and_then(|old| self.old.drawing.routes(old).next()) {
                Some(route) => guide.set_route(copy, route),
                None => {
                    for node in end_nodes(graph, copy) {
                        guide.set_changed(node);
                    }
                }
            }
        }
        guide
    }

    pub(crate) fn has_lost_nodes(&self) -> bool {
        self.new_nodes.contains(&None)
    }

    /// Whether a node is gone, or a leaf has become smaller.
    pub(crate) fn has_freed_room(&self) -> bool {
        let has_shrunk = |[new, old]: [Size; 2]| new.width < old.width - EPSILON || new.height < old.height - EPSILON;
        self.has_lost_nodes() || self.leaf_sizes().any(has_shrunk)
    }

    /// Whether nothing has changed but that there are more edges.
    pub(crate) fn has_only_new_edges(&self) -> bool {
        !self.has_lost_nodes()
            && self.graph.nodes().all(|node| self.is_unchanged(node))
            && self.new_edges.iter().all(|edge| edge.is_some_and(|edge| self.unchanged_edge(edge).is_some()))
    }

    /// The present and the earlier size of each leaf that has a size of its own.
    fn leaf_sizes(&self) -> impl Iterator<Item = [Size; 2]> {
        let graph = self.graph;
        let leaves = graph
            .nodes()
            .skip(1)
            .filter(|&node| graph[node].children().is_empty() && !graph[node].options().is_resizable());
        leaves.filter_map(|node| Some([graph[node].size(), self.old.graph[self.nodes[node.index()]?].size()]))
    }

    /// The nodes that have lost an edge.
    pub(crate) fn nodes_that_lost_edges(&self) -> impl Iterator<Item = NodeId> {
        let gone = self.old.graph.edges().filter(|edge| self.new_edges[edge.index()].is_none());
        gone.flat_map(|edge| end_nodes(self.old.graph, edge)).filter_map(|node| self.new_nodes[node.index()])
    }
}

pub(crate) fn is_same_size(a: Size, b: Size) -> bool {
    (a.width - b.width).abs() <= EPSILON && (a.height - b.height).abs() <= EPSILON
}

/// Whether two sets of options place ports, labels and self-loops alike.
fn have_same_node_options(a: &NodeOptions, b: &NodeOptions) -> bool {
    macro_rules! same {
        ($($get:ident),*) => { $(a.$get() == b.$get())&&* };
    }
    let constraints = |options: &NodeOptions| options.port_constraints().min(PortConstraints::FixedRatio);
    std::ptr::eq(a, b)
        || (same!(label_placement, port_label_placement, port_alignment, side_port_alignment, port_labels_next_to_port)
            && same!(self_loop_distribution, self_loop_ordering, inside_self_loops, comment)
            && constraints(a) == constraints(b))
}

/// Pairs the items of a new and an old list whose keys are equal, in turn where keys repeat. Lists that differ little
/// are paired from both ends, without hashing.
fn pair_up<K: Eq + std::hash::Hash>(
    [count, old_count]: [usize; 2],
    key: impl Fn(usize) -> K,
    old_key: impl Fn(usize) -> K,
) -> Vec<(usize, usize)> {
    let start = (0..count.min(old_count)).take_while(|&index| key(index) == old_key(index)).count();
    let from_end = (1..=count.min(old_count) - start).map(|back| (count - back, old_count - back));
    let mut pairs: Vec<(usize, usize)> = from_end.take_while(|&(new, old)| key(new) == old_key(old)).collect();
    let (end, old_end) = (count - pairs.len(), old_count - pairs.len());
    pairs.extend((0..start).map(|index| (index, index)));
    if start < end {
        let mut waiting: HashMap<K, VecDeque<usize>> = HashMap::with_capacity(old_end - start);
        for old in start..old_end {
            waiting.entry(old_key(old)).or_default().push_back(old);
        }
        pairs.extend((start..end).filter_map(|new| Some((new, waiting.get_mut(&key(new))?.pop_front()?))));
    }
    pairs
}
