//! Takes the trees off a network, so that the phases see only its *core*, in which each tree is part of the box of its
//! root. After Kieffer, Dwyer, Marriott and Wybrow, "HOLA: Human-like Orthogonal Network Layout" (2016). Linear.
//!
//! The shape of the core decides which way each tree grows (`growth`). Once its nodes have sizes it is drawn (`tidy`),
//! and it is put in its place after the core has been compacted (`boxes`).

mod boxes;
mod contour;
mod fork;
mod growth;
mod tidy;

use std::collections::VecDeque;

use tierline_graph::Side;
use tierline_stages::tsm::{Network, VertexKind};
use tierline_stages::{Buckets, Spot, Unit};

use self::growth::Growth;
use crate::sides::End;

pub(crate) use boxes::TreeBoxes;

/// A node of the core with at least this many children is the root of one tree that holds them all. With fewer, each
/// child gets an edge of its own in the core.
const LEAST_ROW: usize = 3;

/// A node with at most this many edges in the core has a free side in any shape.
const FEW_EDGES: usize = 3;

/// Which nodes may be the root of a tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Roots {
    /// Those with many edges in the core too, for which the shape must keep a side free.
    Any,
    WithFewEdges,
}

/// A network, split into its core and its trees.
pub(crate) struct Forest<'a> {
    pub network: &'a Network,
    pub core: Network,
    /// By vertex of the core: its number in the network.
    pub core_vertices: Vec<usize>,
    /// By edge of the core: its number in the network.
    pub core_edges: Vec<usize>,
    /// By vertex: its ends of the edges to its children, in written order.
    branches: Buckets<End>,
    /// The usual distance between nodes, for estimates.
    spacing: Unit,
}

impl<'a> Forest<'a> {
    /// Only edges that are `allowed` become part of a tree, and only if they join free ends of nodes in one cluster.
    pub(crate) fn new(network: &'a Network, allowed: &[bool], roots: Roots, spacing: Unit) -> Self {
        let ends = (0..network.edges().len()).flat_map(|edge| [0, 1].map(|end| End { edge, end }));
        let incident = Buckets::new(network.vertices().len(), ends.clone().map(|end| (end.vertex(network), end)));
        let mut peeling = Peeling::new(network, &incident, allowed);
        for vertex in 0..incident.keys() {
            peeling.choose_roots_at(vertex, roots);
        }
        let to_parents = peeling.to_parents;
        let is_branch = |end: &End| to_parents[end.mate().vertex(network)].is_some_and(|up| up.edge == end.edge);
        let branches = Buckets::new(incident.keys(), ends.filter(is_branch).map(|end| (end.vertex(network), end)));
        let core_vertices: Vec<usize> = (0..incident.keys()).filter(|&vertex| to_parents[vertex].is_none()).collect();
        let is_in_core = |&edge: &usize| (0..2).all(|end| !is_branch(&End { edge, end }));
        let core_edges: Vec<usize> = (0..network.edges().len()).filter(is_in_core).collect();
        let mut forest = Self { network, core: Network::default(), core_vertices, core_edges, branches, spacing };
        forest.core = forest.core_network();
        forest
    }

    fn core_network(&self) -> Network {
        let (mut core, mut numbers) = (Network::default(), vec![0; self.network.vertices().len()]);
        for &parent in &self.network.parents()[1..] {
            core.add_cluster(parent);
        }
        let mut degrees = vec![0; numbers.len()];
        for tip in self.core_edges.iter().flat_map(|&edge| self.network.edges()[edge]) {
            degrees[tip.vertex as usize] += 1;
        }
        for &index in &self.core_vertices {
            // A leaf of the core gets the size of its whole tree. Any other root keeps its size, and needs a free side
            // for its tree.
            let (vertex, is_leaf) = (self.network.vertices()[index], degrees[index] == 1);
            let size = if is_leaf { self.estimated_size(index, Side::South) } else { vertex.size };
            numbers[index] = core.add_vertex(vertex.kind, vertex.cluster, size, vertex.position);
            core.set_rank(numbers[index], vertex.rank);
            if vertex.is_pointed {
                core.set_pointed(numbers[index]);
            }
            if degrees[index] > 1 && !self.branches[index].is_empty() {
                core.ask_for_free_side(numbers[index]);
            }
        }
        for &edge in &self.core_edges {
            let [source, target] = self.network.edges()[edge].map(|mut tip| {
                tip.vertex = numbers[tip.vertex as usize];
                tip
            });
            core.add_edge(source, target);
        }
        core
    }

    /// About how large `root` is with its tree, if that grows toward `front`.
    fn estimated_size(&self, root: usize, front: Side) -> Spot {
        let (growth, size) = (Growth { front }, |vertex: usize| self.network.vertices()[vertex].size);
        let (mut breadth, mut depth) = (growth.breadth(size(root)), growth.depth(size(root)));
        for row in self.rows(self.branches[root].to_vec()) {
            let sizes = row.iter().map(|&end| size(self.child(end)));
            let spaced: Unit = sizes.clone().map(|size| growth.breadth(size) + self.spacing).sum();
            breadth = breadth.max(spaced - self.spacing);
            depth += self.spacing + sizes.map(|size| growth.depth(size)).max().unwrap_or(0);
        }
        growth.spot(breadth, depth)
    }

    fn child(&self, branch: End) -> usize {
        branch.mate().vertex(self.network)
    }

    /// By depth: the branches that lead there, beginning with `first`. Each row is in the order of the drawing.
    fn rows(&self, first: Vec<End>) -> Vec<Vec<End>> {
        let next =
            |row: &Vec<End>| Some(row.iter().flat_map(|&end| &self.branches[self.child(end)]).copied().collect());
        std::iter::successors(Some(first), next).take_while(|row| !row.is_empty()).collect()
    }
}

/// The result of removing leaves for as long as there are any.
struct Peeling<'a> {
    network: &'a Network,
    incident: &'a Buckets<End>,
    /// By vertex: its end of the edge to its parent, if it is removed.
    to_parents: Vec<Option<End>>,
    /// By vertex that is left: the number of edges that it has left.
    degrees: Vec<Option<usize>>,
}

impl<'a> Peeling<'a> {
    fn new(network: &'a Network, incident: &'a Buckets<End>, allowed: &[bool]) -> Self {
        let mut degrees: Vec<Option<usize>> = incident.iter().map(|ends| Some(ends.len())).collect();
        let mut to_parents = vec![None; degrees.len()];
        let mut leaves: VecDeque<usize> = (0..degrees.len()).filter(|&vertex| degrees[vertex] == Some(1)).collect();
        while let Some(leaf) = leaves.pop_front() {
            let last = incident[leaf].iter().find(|end| degrees[end.mate().vertex(network)].is_some());
            if let Some(&end) = last.filter(|end| allowed[end.edge] && is_plain(network, end.edge)) {
                let parent = end.mate().vertex(network);
                (to_parents[leaf], degrees[leaf]) = (Some(end), None);
                degrees[parent] = degrees[parent].map(|degree| degree - 1);
                leaves.extend((degrees[parent] == Some(1)).then_some(parent));
            }
        }
        Self { network, incident, to_parents, degrees }
    }

    /// Leaves `vertex` the root of what was removed around it, or makes other vertices the roots.
    fn choose_roots_at(&mut self, vertex: usize, roots: Roots) {
        let Some(degree) = self.degrees[vertex] else { return };
        let children = self.incident[vertex].len() - degree;
        let is_free = |end: &End| self.network.edges()[end.edge][end.end].seat.is_none();
        let gets_side = degree <= FEW_EDGES || (roots == Roots::Any && self.incident[vertex].iter().all(is_free));
        if degree == 0 {
            self.move_root(self.natural_root(vertex));
        } else if !gets_side || (degree > 1 && children < LEAST_ROW) {
            for end in &self.incident[vertex] {
                self.to_parents[end.mate().vertex(self.network)] = None;
            }
        }
    }

    /// The root for a graph that is a tree around `center`: its only source, its only sink, an end if it is a path, or
    /// else its centre.
    fn natural_root(&self, center: usize) -> usize {
        let (mut vertices, mut visited) = (vec![center], 0);
        while let Some(&vertex) = vertices.get(visited) {
            let down =
                self.incident[vertex].iter().filter(|end| self.to_parents[vertex].is_none_or(|up| up.edge != end.edge));
            vertices.extend(down.map(|end| end.mate().vertex(self.network)));
            visited += 1;
        }
        let only_with_all_ends = |end: usize| {
            let mut found = vertices.iter().filter(|&&vertex| self.incident[vertex].iter().all(|own| own.end == end));
            found.next().filter(|_| found.next().is_none())
        };
        let is_path = vertices.iter().all(|&vertex| self.incident[vertex].len() <= 2);
        let path_end = vertices.iter().filter(|&&vertex| is_path && self.incident[vertex].len() == 1).min();
        only_with_all_ends(0).or_else(|| only_with_all_ends(1)).or(path_end).copied().unwrap_or(center)
    }

    /// Reverses the path from `root` to the present root of its tree.
    fn move_root(&mut self, root: usize) {
        let mut next = self.to_parents[root].take();
        while let Some(end) = next.map(End::mate) {
            next = self.to_parents[end.vertex(self.network)].replace(end);
        }
    }
}

/// Whether `edge` joins two nodes of one cluster, and may meet them on any side.
fn is_plain(network: &Network, edge: usize) -> bool {
    let tips = network.edges()[edge];
    let is_free = tips.iter().all(|tip| tip.seat.is_none());
    let [source, target] = tips.map(|tip| network.vertices()[tip.vertex as usize]);
    is_free && [source.kind, target.kind] == [VertexKind::Node; 2] && source.cluster == target.cluster
}
