//! Reads a graph of edges without ports as a person does: as chains, and as forks and joins whose branches are alike
//! or have a main one. Near linear, apart from the walks that find dominators.
//!
//! A join is a fork of the graph read backward. Edges that point against the direction belong to neither.

use tierline_stages::{BareEdge, BlockId, Buckets, LeanSort, Ordered};

/// A branch is the main one if it goes on for this many nodes more than any other, and twice as far.
const MAIN_LEAD: u32 = 2;

/// What happens at a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preference {
    /// A main branch goes straight; without one, the fork is centred.
    Mixed,
    /// Some branch always goes straight.
    Straight,
    /// The fork is always centred.
    Centered,
}

/// All edges between two nodes.
pub(crate) struct Connection {
    /// The earlier and the later node.
    pub nodes: [BlockId; 2],
    /// Indices of bare edges, from top to bottom.
    pub edges: std::ops::Range<usize>,
    /// Whether any of them points forward.
    is_forward: bool,
}

/// A node with several connections on one side.
pub(crate) struct Fork {
    /// Which end of its connections it is: 0 for a fork and 1 for a join.
    pub end: usize,
    /// The connections to balance, from top to bottom. If there is only one, that is the main branch.
    pub branches: Vec<usize>,
    /// Whether the nodes at their far ends have no other neighbour on this side.
    pub owns_branches: bool,
    /// How many nodes can be reached only through it.
    pub size: u32,
}

pub(crate) struct Structure {
    /// The bare edges, sorted by their two nodes.
    pub edges: Vec<usize>,
    pub connections: Vec<Connection>,
    /// The connections that are the only one at both their ends.
    pub chains: Vec<usize>,
    pub forks: Vec<Fork>,
}

/// What can be reached only through one node: its subtree in the dominator tree.
#[derive(Clone, Copy, Default)]
struct Subtree {
    size: u32,
    /// The nodes on its longest path.
    depth: u32,
    /// Whether an edge leads back from it to before its root.
    returns: bool,
}

impl Structure {
    pub(crate) fn new(graph: &Ordered, preference: Preference) -> Self {
        let (layered, bare) = (graph.graph(), graph.bare_edges());
        let block = |edge: &BareEdge, link: usize, end: usize| {
            layered.pins()[layered.links()[edge.links[link]].pins[end]].block
        };
        let nodes = |edge: usize| [block(&bare[edge], 0, 0), block(&bare[edge], bare[edge].links.len() - 1, 1)];
        let mut edges: Vec<usize> = (0..bare.len()).collect();
        edges.lean_sort_by_key(|&edge| (nodes(edge), graph.ranks()[block(&bare[edge], 0, 1)]));
        let (mut connections, mut start) = (Vec::new(), 0);
        for parallel in edges.chunk_by(|&a, &b| nodes(a) == nodes(b)) {
            let is_forward = parallel.iter().any(|&edge| !bare[edge].is_reversed);
            connections.push(Connection {
                nodes: nodes(parallel[0]),
                edges: start..start + parallel.len(),
                is_forward,
            });
            start += parallel.len();
        }
        // By end and node: its forward connections, from top to bottom.
        let sides = [0, 1].map(|end| {
            let forward = connections.iter().enumerate().filter(|(_, connection)| connection.is_forward);
            let mut side =
                Buckets::new(graph.ranks().len(), forward.map(|(index, one)| (one.nodes[end].index(), index)));
            for node in 0..side.keys() {
                side[node].lean_sort_by_key(|&index| {
                    let edge = &bare[edges[connections[index].edges.start]];
                    graph.ranks()[block(edge, end * (edge.links.len() - 1), 1 - end)]
                });
            }
            side
        });
        let is_chain = |&index: &usize| (0..2).all(|end| sides[end][connections[index].nodes[end].index()] == [index]);
        let chains = (0..connections.len()).filter(is_chain).collect();
        let mut structure = Self { edges, connections, chains, forks: Vec::new() };
        let mut sorted: Vec<BlockId> = structure.connections.iter().flat_map(|connection| connection.nodes).collect();
        sorted.lean_sort_by_key(|&node| (layered.blocks()[node].first, node));
        sorted.dedup();
        for end in 0..2 {
            structure.find_forks(graph, &sorted, &sides, end, preference);
            sorted.reverse();
        }
        structure
    }

    /// Adds the forks of the graph as read from `end`, in which direction the nodes are `sorted`.
    fn find_forks(
        &mut self,
        graph: &Ordered,
        sorted: &[BlockId],
        sides: &[Buckets<usize>; 2],
        end: usize,
        preference: Preference,
    ) {
        let subtrees = self.subtrees(graph, sorted, &sides[1 - end], end);
        let far = |index: usize| self.connections[index].nodes[1 - end];
        let is_owned = |index: &usize| sides[1 - end][far(*index).index()].len() == 1;
        let mut is_on_main_path = vec![false; subtrees.len()];
        let mut forks = Vec::new();
        for &node in sorted {
            let all = &sides[end][node.index()];
            let owned: Vec<usize> = all.iter().copied().filter(is_owned).collect();
            let main = match preference {
                _ if owned.len() == 1 && (all.len() == 1 || preference != Preference::Centered) => Some(owned[0]),
                Preference::Centered => None,
                Preference::Mixed => main_branch(&owned, |index| subtrees[far(index)], is_on_main_path[node])
                    .or_else(|| only_branch_in_group(graph, node, all, far).filter(|_| owned.len() == 2)),
                Preference::Straight => {
                    let places = owned.iter().enumerate();
                    let rank =
                        |place: usize, index: usize| (subtrees[far(index)].depth, place.min(owned.len() - 1 - place));
                    places.rev().max_by_key(|&(place, &index)| rank(place, index)).map(|(_, &index)| index)
                }
            };
            if let Some(main) = main {
                is_on_main_path[far(main)] = is_on_main_path[node] || all.len() > 1;
            }
            let owns_branches = main.is_some() || owned.len() > 1;
            if all.len() > 1 && (owns_branches || preference != Preference::Straight) {
                let branches = main.map_or_else(|| if owns_branches { owned } else { all.to_vec() }, |main| vec![main]);
                forks.push(Fork { end, branches, owns_branches, size: subtrees[node].size });
            }
        }
        self.forks.append(&mut forks);
    }

    /// By node. `behind` holds the connections by which each is reached.
    fn subtrees(&self, graph: &Ordered, sorted: &[BlockId], behind: &Buckets<usize>, end: usize) -> Vec<Subtree> {
        let count = behind.keys();
        let (mut dominators, mut places) = (vec![None::<BlockId>; count], vec![0; count]);
        // By node: the nodes on the longest path to it.
        let mut distances = vec![0; count];
        for (place, &node) in sorted.iter().enumerate() {
            let earlier = behind[node.index()].iter().map(|&index| self.connections[index].nodes[end]);
            let common = |mut a: Option<BlockId>, mut b: Option<BlockId>| {
                while a != b {
                    (a, b) = if places[a?] > places[b?] { (dominators[a?], b) } else { (a, dominators[b?]) };
                }
                a
            };
            let dominator = earlier.clone().map(Some).reduce(common).flatten();
            distances[node] = earlier.map(|other| distances[other] + 1).max().unwrap_or(0);
            (dominators[node], places[node]) = (dominator, place);
        }
        let mut subtrees = vec![Subtree { size: 1, depth: 1, returns: false }; count];
        for connection in &self.connections {
            let edges = &self.edges[connection.edges.clone()];
            subtrees[connection.nodes[1]].returns |= edges.iter().any(|&edge| graph.bare_edges()[edge].is_reversed);
        }
        for &node in sorted.iter().rev() {
            let (Some(dominator), own) = (dominators[node], subtrees[node]) else { continue };
            let around = &mut subtrees[dominator];
            around.size += own.size;
            around.depth = around.depth.max(own.depth + distances[node] - distances[dominator]);
            around.returns |= own.returns;
        }
        subtrees
    }
}

/// The main one of `branches`: it goes on where the others end soon or loop back. If the path was already the main
/// branch of an earlier fork, it only needs to be longer than the others.
fn main_branch(branches: &[usize], subtree: impl Fn(usize) -> Subtree, is_on_main_path: bool) -> Option<usize> {
    let deepest = branches.iter().copied().max_by_key(|&index| (subtree(index).depth, !subtree(index).returns))?;
    let (depth, others) = (subtree(deepest).depth, branches.iter().filter(|&&index| index != deepest));
    let second = others.clone().map(|&index| subtree(index).depth).max()?;
    let has_lead = if is_on_main_path { depth > second } else { depth >= (second + MAIN_LEAD).max(2 * second) };
    let is_way_on = depth > 1 && !subtree(deepest).returns && others.clone().all(|&index| subtree(index).returns);
    (has_lead || is_way_on).then_some(deepest)
}

/// The one of two `branches` that stays in the group of its `fork`. To mirror the other would leave the group hollow.
fn only_branch_in_group(
    graph: &Ordered,
    fork: BlockId,
    branches: &[usize],
    far: impl Fn(usize) -> BlockId,
) -> Option<usize> {
    let (layered, &[first, second]) = (graph.graph(), branches) else { return None };
    let own = layered.blocks()[fork].cluster;
    let is_group = own.index() > 0 && !layered.clusters()[own].is_lane;
    // Clusters are numbered from the outside in.
    match [first, second].map(|branch| layered.blocks()[far(branch)].cluster) {
        [inner, outer] if is_group && inner == own && outer < own => Some(first),
        [outer, inner] if is_group && inner == own && outer < own => Some(second),
        _ => None,
    }
}
