//! Finds chains, forks and joins whose nodes are not lined up, from the edges that lead forward.

use tierline_graph::{End, ModelOrder, NodeId, Rect};

use super::IN_LINE;
use super::ends::side_of;
use super::flow::{Flow, Link};
use super::list::{BlemishKind, Findings};
use crate::geometry::Axis;
use crate::scene::Scene;

pub(super) fn find(scene: &Scene<'_>, links: &[Link<'_>], findings: &mut Findings) {
    let forward: Vec<&Link<'_>> = links.iter().filter(|link| leads_forward(scene, link)).collect();
    let [ahead, behind] = [0, 1].map(|own_end| neighbors(scene, &forward, own_end));
    let [steps_ahead, steps_behind] = [longest_paths(&ahead, &behind), longest_paths(&behind, &ahead)];
    for node in scene.graph.nodes().skip(1) {
        let Some(flow) = Flow::inside(scene, scene.parent(node)) else { continue };
        if let [next] = &ahead[node.index()][..]
            && behind[next.node.index()].len() == 1
            && next.links.iter().all(|link| is_step(scene, link, flow))
        {
            findings.add(BlemishKind::ChainStep, next.node, &[node.into()]);
        }
        if let Some(fork) = Fork::new(scene, node, flow, [&ahead, &behind]) {
            if !fork.is_balanced(&steps_ahead) {
                findings.add(BlemishKind::LopsidedFork, node, &[]);
            }
            fork.judge_rows(findings);
        }
        if Fork::new(scene, node, flow, [&behind, &ahead]).is_some_and(|join| !join.is_balanced(&steps_behind)) {
            findings.add(BlemishKind::LopsidedJoin, node, &[]);
        }
    }
}

/// Whether the target starts beyond the middle of the source, and both stand in the link's own flow.
fn leads_forward(scene: &Scene<'_>, link: &Link<'_>) -> bool {
    let [source, target] = link.route.nodes.map(|node| scene.drawing.node(node));
    link.flow.is_some_and(|flow| flow.start(&target) > flow.middle(&source))
        && link.route.nodes.iter().all(|&node| Flow::inside(scene, scene.parent(node)) == link.flow)
}

/// A node next to another, with the links between the two in their written order.
struct Neighbor<'a> {
    node: NodeId,
    links: Vec<&'a Link<'a>>,
}

/// For each node, its neighbours on one side.
type Neighbors<'a> = Vec<Vec<Neighbor<'a>>>;

/// The neighbours by the links that have a node as the end with the index `own_end`.
fn neighbors<'a>(scene: &Scene<'_>, links: &[&'a Link<'a>], own_end: usize) -> Neighbors<'a> {
    let mut neighbors: Neighbors<'a> = scene.graph.nodes().map(|_| Vec::new()).collect();
    let mut links = links.to_vec();
    links.sort_by_key(|link| link.route.nodes);
    for parallel in links.chunk_by(|a, b| a.route.nodes == b.route.nodes) {
        let nodes = parallel[0].route.nodes;
        neighbors[nodes[own_end].index()].push(Neighbor { node: nodes[1 - own_end], links: parallel.to_vec() });
    }
    neighbors
}

/// For each node, the most steps that lead `onward` from it. Links that lead forward have no cycle.
fn longest_paths(onward: &Neighbors<'_>, back: &Neighbors<'_>) -> Vec<usize> {
    let mut steps = vec![0; onward.len()];
    let mut unknown: Vec<usize> = onward.iter().map(Vec::len).collect();
    let mut known: Vec<usize> = (0..onward.len()).filter(|&node| unknown[node] == 0).collect();
    while let Some(node) = known.pop() {
        for before in back[node].iter().map(|neighbor| neighbor.node.index()) {
            steps[before] = steps[before].max(steps[node] + 1);
            unknown[before] -= 1;
            if unknown[before] == 0 {
                known.push(before);
            }
        }
    }
    steps
}

/// Whether the ends of `link` are out of line. A port on a side that runs with the flow has no line to keep.
fn is_step(scene: &Scene<'_>, link: &Link<'_>, flow: Flow) -> bool {
    let line = |end: usize| {
        let (node, tip) = (link.route.nodes[end], link.route.tips()[end]);
        match link.route.ends[end] {
            End::Node(_) => Some(flow.across().of(scene.drawing.node(node).center())),
            End::Port(_) => (Axis::of_side(side_of(scene, node, tip)) == flow.across()).then(|| flow.across().of(tip)),
        }
    };
    line(0).zip(line(1)).is_some_and(|(source, target)| (source - target).abs() > IN_LINE)
}

/// A fork, or a join read against the flow.
struct Fork<'a> {
    scene: &'a Scene<'a>,
    node: NodeId,
    flow: Flow,
    /// All that it leads to without ports.
    neighbors: Vec<&'a Neighbor<'a>>,
    /// The neighbours that no other node leads to. The position of any other also depends on further nodes.
    branches: Vec<&'a Neighbor<'a>>,
}

impl<'a> Fork<'a> {
    fn new(scene: &'a Scene<'a>, node: NodeId, flow: Flow, [onward, back]: [&'a Neighbors<'a>; 2]) -> Option<Self> {
        let is_bare = |neighbor: &&Neighbor<'_>| !neighbor.links.iter().any(|link| link.has_port());
        let neighbors: Vec<_> = onward[node.index()].iter().filter(is_bare).collect();
        let branches: Vec<_> = neighbors.iter().copied().filter(|next| back[next.node.index()].len() == 1).collect();
        (branches.len() > 1).then_some(Self { scene, node, flow, neighbors, branches })
    }

    fn rect(&self, neighbor: &Neighbor<'_>) -> Rect {
        self.scene.drawing.node(neighbor.node)
    }

    /// Where the centre of `neighbor` lies across the flow.
    fn line(&self, neighbor: &Neighbor<'_>) -> f64 {
        self.flow.across().of(self.rect(neighbor).center())
    }

    fn is_on(&self, line: f64) -> bool {
        (self.flow.across().of(self.scene.drawing.node(self.node).center()) - line).abs() <= IN_LINE
    }

    fn is_balanced(&self, steps: &[usize]) -> bool {
        if self.is_amid(&self.branches) || self.is_amid(&self.neighbors) {
            return true;
        }
        let mut straight = self.neighbors.iter().filter(|neighbor| self.is_on(self.line(neighbor)));
        let rank = |neighbor: &&Neighbor<'_>| {
            let edges = neighbor.links.iter().map(|link| &self.scene.graph[link.route.edge]);
            (edges.map(|edge| edge.options().straightness_priority()).max(), steps[neighbor.node.index()])
        };
        let ranks = self.neighbors.iter().map(rank);
        let (lowest, highest) = (ranks.clone().min(), ranks.max());
        match self.scene.layout(self.scene.parent(self.node)).favor_straight_edges() {
            Some(is_favored) => is_favored && straight.next().is_some(),
            None => lowest != highest && straight.any(|neighbor| Some(rank(neighbor)) == highest),
        }
    }

    /// Whether the node is halfway between the outer centres of `neighbors`, or between their outer sides.
    fn is_amid(&self, neighbors: &[&Neighbor<'_>]) -> bool {
        let lines = neighbors.iter().map(|neighbor| self.line(neighbor));
        let (first, last) = (lines.clone().fold(f64::INFINITY, f64::min), lines.fold(f64::NEG_INFINITY, f64::max));
        let bounds = neighbors.iter().map(|neighbor| self.rect(neighbor)).reduce(|a, b| a.union(&b));
        self.is_on(first.midpoint(last)) || bounds.is_some_and(|all| self.is_on(self.flow.across().of(all.center())))
    }

    /// Branches in different groups, or whose edges ask for different lengths, are not meant to share a row.
    fn judge_rows(&self, findings: &mut Findings) {
        let row = |branch: &Neighbor<'_>| {
            let lengths = branch.links.iter().map(|link| self.scene.graph[link.route.edge].options().min_layers());
            (self.scene.parent(branch.node), lengths.max())
        };
        let mut branches = self.branches.clone();
        branches.sort_by_cached_key(|branch| (row(branch), self.written_position(branch)));
        for row in branches.chunk_by(|a, b| row(a) == row(b)) {
            let stray = |place: fn(Flow, &Rect) -> f64| {
                let first = place(self.flow, &self.rect(row[0]));
                row.iter().find(|branch| (place(self.flow, &self.rect(branch)) - first).abs() > IN_LINE)
            };
            if let (Some(stray), Some(_)) = (stray(Flow::start), stray(Flow::middle)) {
                findings.add(BlemishKind::UnevenRow, self.node, &[row[0].node.into(), stray.node.into()]);
            }
            if let Some(pair) = row.windows(2).find(|pair| self.line(pair[0]) > self.line(pair[1]) + IN_LINE) {
                findings.add(BlemishKind::BranchOrder, self.node, &[pair[0].node.into(), pair[1].node.into()]);
            }
        }
    }

    fn written_position(&self, branch: &Neighbor<'_>) -> usize {
        let layout = self.scene.layout(self.scene.parent(branch.node));
        if layout.force_node_model_order() || layout.model_order() == ModelOrder::Nodes {
            branch.node.index()
        } else {
            branch.links[0].route.edge.index()
        }
    }
}
