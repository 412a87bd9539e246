//! Finds the roots and a spanning forest of a graph, in linear time.

use std::collections::VecDeque;

use tierline_stages::{Buckets, Children, UnionFind};

/// Trees over the children of a group. One more node, the last, is the parent of all their roots.
pub(crate) struct Forest {
    /// By node, in the order of the edges that lead to them.
    pub children: Buckets<usize>,
    /// By node: the edge from its parent.
    pub edges: Vec<Option<usize>>,
    /// By node. The roots are at 1.
    pub depths: Vec<usize>,
    /// Parents before their children.
    pub order: Vec<usize>,
    /// Whether every edge points from a child to its parent.
    pub points_to_roots: bool,
}

/// Where a tree has its root if no child asks to be it, and edges do not tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rooting {
    /// At each source. Unless the graph is a forest, the search follows the direction of the edges.
    Sources,
    /// In the middle of a longest path. The search ignores directions.
    Center,
}

struct Search<'a> {
    graph: &'a Children<'a>,
    /// By node: its edges, in model order.
    incident: Buckets<usize>,
    /// By node that is reached: its parent and the edge from that.
    parents: Vec<Option<(usize, Option<usize>)>>,
    order: Vec<usize>,
}

impl Forest {
    pub(crate) fn new(graph: &Children<'_>, rooting: Rooting) -> Self {
        let count = graph.boxes.len();
        let (mut degrees, mut parts, mut is_forest) = (vec![[0_usize; 2]; count], UnionFind::new(count), true);
        for edge in &graph.edges {
            degrees[edge.ends[0]][0] += 1;
            degrees[edge.ends[1]][1] += 1;
            is_forest &= parts.join(edge.ends[0], edge.ends[1]);
        }
        let is_at_most_one = |end: usize| degrees.iter().all(|degree| degree[end] <= 1);
        let stated: Vec<usize> = (0..count).filter(|&node| graph.boxes[node].is_root).collect();
        let points_to_roots = is_forest && stated.is_empty() && is_at_most_one(0) && !is_at_most_one(1);
        let natural: Vec<usize> =
            (0..count).filter(|&node| degrees[node][usize::from(!points_to_roots)] == 0).collect();

        let ends = graph.edges.iter().enumerate().flat_map(|(index, edge)| edge.ends.map(|end| (end, index)));
        let mut search =
            Search { graph, incident: Buckets::new(count, ends), parents: vec![None; count], order: vec![count] };
        for root in stated {
            search.grow(&[root], false);
        }
        if rooting == Rooting::Sources && !is_forest {
            search.grow(&natural, true);
            for root in search.entries_of_cycles() {
                search.grow(&[root], true);
            }
        } else if rooting == Rooting::Sources || natural.len() == parts.number().1 {
            for root in natural {
                search.grow(&[root], false);
            }
        }
        for node in 0..count {
            if search.parents[node].is_none() {
                let root = search.center(node);
                search.grow(&[root], false);
            }
        }
        search.into_forest(points_to_roots)
    }

    /// The node above all roots.
    pub(crate) fn top(&self) -> usize {
        self.order[0]
    }
}

impl Search<'_> {
    /// Grows trees from those of `roots` that are not reached yet.
    fn grow(&mut self, roots: &[usize], is_directed: bool) {
        self.grow_by(roots, is_directed, self.graph.options.depth_first());
    }

    fn grow_by(&mut self, roots: &[usize], is_directed: bool, is_depth_first: bool) {
        let top = self.parents.len();
        let mut waiting: VecDeque<(usize, usize, Option<usize>)> =
            roots.iter().map(|&root| (root, top, None)).collect();
        while let Some((node, parent, edge)) = waiting.pop_front() {
            if self.parents[node].is_some() {
                continue;
            }
            self.parents[node] = Some((parent, edge));
            self.order.push(node);
            let onward = self.incident[node].iter().filter_map(|&edge| {
                let [source, target] = self.graph.edges[edge].ends;
                (source == node || !is_directed).then_some((source + target - node, node, Some(edge)))
            });
            if is_depth_first {
                for entry in onward.rev() {
                    waiting.push_front(entry);
                }
            } else {
                waiting.extend(onward);
            }
        }
    }

    /// Nodes from which all unreached nodes can be reached. They are listed latest search first, so a node that a later
    /// search also reaches does not become a root.
    fn entries_of_cycles(&mut self) -> Vec<usize> {
        let (before, mut starts) = (self.order.len(), Vec::new());
        for node in 0..self.parents.len() {
            starts.extend(self.parents[node].is_none().then_some(node));
            self.grow(&[node], true);
        }
        self.forget(before);
        starts.reverse();
        starts
    }

    /// Takes back all but the first `count` nodes that were reached.
    fn forget(&mut self, count: usize) {
        for node in self.order.drain(count..) {
            self.parents[node] = None;
        }
    }

    /// The middle of a long path among the nodes that `start` is connected with. In a tree it is a longest one.
    fn center(&mut self, start: usize) -> usize {
        let (before, mut path) = (self.order.len(), vec![start]);
        for _ in 0..2 {
            // Only a breadth-first search ends at the farthest node.
            self.grow_by(&path[..1], false, false);
            let up = |&node: &usize| self.parents[node].filter(|link| link.1.is_some()).map(|link| link.0);
            path = std::iter::successors(self.order.last().copied(), up).collect();
            self.forget(before);
        }
        path[path.len() / 2]
    }

    fn into_forest(self, points_to_roots: bool) -> Forest {
        let count = self.order.len();
        let (mut edges, mut depths) = (vec![None; count], vec![0; count]);
        let links = self.order[1..].iter().filter_map(|&node| Some((node, self.parents[node]?)));
        for (node, (parent, edge)) in links.clone() {
            (edges[node], depths[node]) = (edge, depths[parent] + 1);
        }
        let children = Buckets::new(count, links.map(|(node, (parent, _))| (parent, node)));
        Forest { children, edges, depths, order: self.order, points_to_roots }
    }
}
