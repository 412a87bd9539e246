//! Moves nodes until each edge that needs a route can point forward, unless it pointed backward before, closes a cycle,
//! or is held by pinned nodes. Direction counts for more than stability. Each edge that must turn takes a pass over the
//! drawing.

use std::collections::{BTreeMap, BinaryHeap};

use tierline_graph::{Constraint, EdgeId, NodeId};

use super::mender::Mender;
use super::pieces::Piece;
use super::push_aside::{Push, Pusher};
use super::{Stop, inertia};
use crate::backward_edges::Successors;
use crate::excerpt::subtree;
use crate::frame::{EPSILON, Frame, along, pair};
use crate::levels::{has_border, is_pinned};

/// Moving a node may turn the edges of others, so they are looked at again, up to this many times in all.
const ROUNDS: usize = 6;

/// Up to this many nodes may be placed anew one by one. More would scatter, so they are only pushed together.
const MAX_PLACED_ANEW: usize = 24;

/// What it costs that a node's edges must be routed again, in units of its movement.
const REROUTING: f64 = 100.0;

/// A node that is inserted into an edge looks best in line with its two neighbours. So pushing those apart may cost
/// this many times as much as placing nodes anew.
const IN_LINE: f64 = 4.0;

/// One source and target of an edge, which should lead forward from one child of a group to another.
#[derive(Clone, Copy)]
struct Arc {
    /// Those two children, which are or contain its `ends`.
    tops: [NodeId; 2],
    ends: [NodeId; 2],
    /// The room that it needs between them.
    gap: f64,
}

/// An arc that points forward and must stay so, seen in the direction in which nodes move.
struct ForwardArc {
    from: NodeId,
    to: NodeId,
    /// How far `from` can move before `to` must follow.
    slack: f64,
}

/// A way to make an arc point forward.
enum Remedy {
    Push(Box<Pusher>, Push),
    /// The nodes to place anew, in turn, each with the step that it must take at least.
    PlaceAnew(Vec<(NodeId, f64)>),
}

impl Mender<'_> {
    /// The arcs of `edge` between siblings in a layered group, except those that pointed backward before.
    fn arcs(&self, edge: EdgeId) -> impl Iterator<Item = Arc> {
        let graph = self.graph;
        graph[edge].routes().filter_map(move |(source, target)| {
            let ends = [source, target].map(|end| graph.node_of(end));
            let group = graph.common_ancestor(ends[0], ends[1]);
            let top = |node: NodeId| {
                std::iter::successors(Some(node), |&node| graph[node].parent())
                    .find(|&node| graph[node].parent() == Some(group))
            };
            let (tops, level) = ([top(ends[0])?, top(ends[1])?], self.levels.of(group));
            let (axis, sign) = level.flow?;
            let former = self.matching.edges[edge.index()]
                .and(self.matching.former[ends[0].index()].zip(self.matching.former[ends[1].index()]));
            let was_backward = former.is_some_and(|(from, to)| {
                Frame::from(to).range(axis, sign)[0] < Frame::from(from).range(axis, sign)[1] - EPSILON
            });
            let is_exempt = was_backward
                || graph[edge].options().min_layers() == 0
                || ends.iter().any(|&end| graph[end].options().comment());
            let sizes = graph[edge].labels().iter().map(|&label| graph[label].size());
            let labels: f64 = sizes.map(|size| [size.width, size.height][axis] + level.line_gap[axis]).sum();
            let gap = level.node_gap[axis].max(2.0 * level.line_gap[axis])
                * f64::from(graph[edge].options().min_layers())
                + labels;
            (!is_exempt).then_some(Arc { tops, ends, gap })
        })
    }

    /// The nodes that must share the layer of `node`.
    pub(super) fn peers(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let is_own = move |rule: &&Constraint| matches!(rule, Constraint::SameLayer(nodes) if nodes.contains(&node));
        self.graph
            .constraints()
            .iter()
            .filter(is_own)
            .flat_map(Constraint::nodes)
            .copied()
            .filter(move |&peer| peer != node)
    }

    /// The least and the greatest step along the flow of `group` with which the edges of `piece` point forward.
    pub(super) fn bounds_by_direction(&self, piece: &Piece, group: NodeId) -> [f64; 2] {
        let (mut least, mut most) = (f64::MIN, f64::MAX);
        let Some((axis, sign)) = self.levels.of(group).flow else { return [least, most] };
        if let Some(peer) = self.peers(piece.tops[0]).find(|peer| self.placed[peer.index()]) {
            return [sign * (self.frame(peer).center()[axis] - self.frame(piece.tops[0]).center()[axis]); 2];
        }
        let arcs = piece.outer.iter().flat_map(|&edge| self.arcs(edge));
        for mut arc in arcs {
            if self.graph[arc.tops[0]].parent() != Some(group) {
                // An edge from outside the group limits the piece by the position of its other end, if both groups have
                // the same direction.
                if self.levels.around(self.graph, arc.tops[0]).flow != Some((axis, sign)) {
                    continue;
                }
                arc.tops = arc.ends;
            }
            let [from, to] = arc.tops.map(|top| self.footprint(top).range(axis, sign));
            // A piece that was already closer to its neighbour than the gap may stay that close.
            let slack = to[0] - from[1] - arc.gap;
            let slack = if piece.has_former_place && slack + arc.gap >= self.levels.of(group).node_gap[axis] {
                slack.max(0.0)
            } else {
                slack
            };
            match arc.tops.map(|top| (piece.holds(top), self.placed[top.index()])) {
                [(_, true), (true, _)] => least = least.max(-slack),
                [(true, _), (_, true)] => most = most.min(slack),
                _ => {}
            }
        }
        [least, most]
    }

    /// Pushes the neighbours of a new `piece` apart if it belongs between them and that moves few others.
    pub(super) fn push_neighbors_apart(&mut self, piece: &Piece) {
        let (graph, group) = (self.graph, self.graph[piece.tops[0]].parent().unwrap_or(self.graph.root()));
        let (Some((axis, sign)), [least, most]) = (self.levels.of(group).flow, self.bounds_by_direction(piece, group))
        else {
            return;
        };
        if least <= most + EPSILON {
            return;
        }
        let arcs: Vec<Arc> = piece.outer.iter().flat_map(|&edge| self.arcs(edge)).collect();
        let neighbors = |end: usize| {
            let tops = arcs.iter().filter(move |arc| piece.holds(arc.tops[1 - end])).map(move |arc| arc.tops[end]);
            tops.filter(|top| self.placed[top.index()] && graph[*top].parent() == Some(group))
        };
        let at = |node: &NodeId, end: usize| self.footprint(*node).range(axis, sign)[end];
        let before = neighbors(0).max_by(|a, b| at(a, 1).total_cmp(&at(b, 1)));
        let Some(tops) = before.zip(neighbors(1).min_by(|a, b| at(a, 0).total_cmp(&at(b, 0)))).map(<[NodeId; 2]>::from)
        else {
            return;
        };
        let Some(steps) = self.cascade(Arc { tops, ends: tops, gap: 0.0 }, 1, least - most) else { return };
        let budget = if steps.len() > MAX_PLACED_ANEW { f64::MAX } else { IN_LINE * self.cost_of_placing_anew(&steps) };
        if let Some((pusher, push)) = self.push_apart(tops, 1, (axis, sign), least - most, budget) {
            pusher.apply(&push, self);
        }
    }

    /// The push that moves the node of `pair` at the index `moved` by `distance`, while the other stays.
    fn push_apart(
        &self,
        pair: [NodeId; 2],
        moved: usize,
        way: (usize, f64),
        distance: f64,
        budget: f64,
    ) -> Option<(Pusher, Push)> {
        let attempt = |pusher: &Pusher| pusher.push_node(pair[moved], distance, pair[1 - moved], budget);
        Pusher::find(self, way, self.frame(pair[moved]), attempt)
    }

    /// What it costs to place nodes anew, each at least its step away.
    fn cost_of_placing_anew(&self, steps: &[(NodeId, f64)]) -> f64 {
        let size = |node: NodeId| subtree(self.graph, node).len() as f64;
        let price = |&(node, step): &(NodeId, f64)| (step + REROUTING) * inertia(self.graph, node) * size(node);
        super::movement_price(self.graph) * steps.iter().map(price).sum::<f64>()
    }

    pub(super) fn restore_direction(&mut self) -> Result<(), Stop> {
        for _ in 0..ROUNDS {
            let open = self.graph.edges().filter(|&edge| !self.is_routed(edge));
            let arcs: Vec<Arc> = open.flat_map(|edge| self.arcs(edge)).collect();
            let mut has_moved = false;
            for arc in arcs {
                has_moved |= self.turn_forward(arc)?;
            }
            if !has_moved {
                break;
            }
        }
        Ok(())
    }

    /// Makes `arc` point forward by the cheapest of four remedies: pushing or placing anew, at either end. Returns
    /// whether anything has moved.
    fn turn_forward(&mut self, arc: Arc) -> Result<bool, Stop> {
        let level = self.levels.around(self.graph, arc.tops[0]);
        let Some((axis, sign)) = level.flow else { return Ok(false) };
        let room =
            |[from, to]: [NodeId; 2]| self.frame(to).range(axis, sign)[0] - self.frame(from).range(axis, sign)[1];
        if room(arc.ends) > EPSILON || self.peers(arc.tops[0]).any(|peer| peer == arc.tops[1]) {
            return Ok(false);
        }
        self.give_up_if(level.has_layer_rules)?;
        let distance = arc.gap - room(arc.tops);
        let (mut best, mut budget, mut is_possible) = (None, f64::MAX, false);
        for (moved, way) in [(1, sign), (0, -sign)] {
            let Some(steps) = self.cascade(arc, moved, distance) else { continue };
            is_possible = true;
            let cost = self.cost_of_placing_anew(&steps);
            if steps.len() <= MAX_PLACED_ANEW && cost < budget {
                (best, budget) =
                    (Some(Remedy::PlaceAnew(steps.into_iter().map(|(node, step)| (node, way * step)).collect())), cost);
            }
            if let Some((pusher, push)) = self.push_apart(arc.tops, moved, (axis, way), distance, budget) {
                (budget, best) = (push.cost, Some(Remedy::Push(Box::new(pusher), push)));
            }
        }
        if !is_possible && arc.tops != arc.ends && !Successors::of(self.graph).closes_cycle(arc.ends) {
            // Edges lead both ways between the groups, so the end moves within its own.
            let distance = arc.gap - room(arc.ends);
            for (moved, way) in [(1, sign), (0, -sign)] {
                if let Some((pusher, push)) = self.push_apart(arc.ends, moved, (axis, way), distance, budget) {
                    (budget, best) = (push.cost, Some(Remedy::Push(Box::new(pusher), push)));
                }
            }
        }
        self.give_up_if(is_possible && best.is_none())?;
        match best {
            Some(Remedy::Push(pusher, push)) => pusher.apply(&push, self),
            Some(Remedy::PlaceAnew(steps)) => {
                for (node, step) in steps {
                    self.unplace(node);
                    if let Some(piece) = self.pieces.pop_back() {
                        self.shift(&piece, along(axis, step));
                        self.pieces.push_back(piece);
                    }
                }
                self.place_pieces()?;
            }
            None => return Ok(false),
        }
        Ok(true)
    }

    /// How far each node must move if the source (`moved` 0) or target (1) of `arc` moves by `distance` away from the
    /// other, and all forward edges are to stay so. `None` if the other end would have to move too, or a pinned node is
    /// in the way.
    fn cascade(&self, arc: Arc, moved: usize, distance: f64) -> Option<Vec<(NodeId, f64)>> {
        let (graph, group) = (self.graph, self.graph[arc.tops[0]].parent()?);
        let level = self.levels.of(group);
        let (axis, sign) = level.flow.map(|(axis, sign)| (axis, if moved == 1 { sign } else { -sign }))?;
        let range = |node: NodeId| self.frame(node).range(axis, sign);
        let mut onward: Vec<ForwardArc> = Vec::new();
        for Arc { tops, gap, .. } in graph.edges().flat_map(|edge| self.arcs(edge)) {
            let (from, to) = (tops[1 - moved], tops[moved]);
            let room = range(to)[0] - range(from)[1];
            let slack = (room - gap).max(0.0);
            onward.extend((graph[from].parent() == Some(group) && room > 0.0).then_some(ForwardArc {
                from,
                to,
                slack,
            }));
        }
        onward.sort_unstable_by_key(|arc| arc.from);
        let key = |node: NodeId| std::cmp::Reverse(((range(node)[0] * 100.0) as i64, node));
        let (mut steps, mut pending) =
            (BTreeMap::from([(arc.tops[moved], distance)]), BinaryHeap::from([key(arc.tops[moved])]));
        let mut order = Vec::new();
        while let Some(std::cmp::Reverse((_, node))) = pending.pop() {
            let step = steps[&node];
            let start = pair(self.drawing.node(node).origin())[axis] - step - self.frame(group).min[axis];
            let is_cornered =
                sign < 0.0 && level.has_pinned_nodes && !has_border(graph, group) && start < level.padding[0][axis];
            if node == arc.tops[1 - moved] || is_pinned(graph, node) || is_cornered {
                return None;
            }
            order.push((node, step));
            let next =
                onward[onward.partition_point(|arc| arc.from < node)..].iter().take_while(|arc| arc.from == node);
            for &ForwardArc { to, slack, .. } in next.filter(|arc| step - arc.slack > EPSILON) {
                pending.extend((!steps.contains_key(&to)).then(|| key(to)));
                steps.entry(to).and_modify(|known| *known = known.max(step - slack)).or_insert(step - slack);
            }
        }
        Some(order)
    }
}
