//! A plain directed graph, with its strongly connected components and dominators. No search recurses.
//!
//! The checker shares no code with the engine, and petgraph's dominators take quadratic time at worst.

/// The neighbours of each vertex, both ways.
pub(super) struct Digraph {
    successors: Vec<Vec<usize>>,
    predecessors: Vec<Vec<usize>>,
}

/// The result of a depth-first search.
#[derive(Default)]
struct Search {
    preorder: Vec<usize>,
    postorder: Vec<usize>,
    /// For each vertex that was reached, the one that it was reached from. A root has itself.
    parents: Vec<Option<usize>>,
}

impl Digraph {
    pub(super) fn new(count: usize, arcs: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut graph = Self { successors: vec![Vec::new(); count], predecessors: vec![Vec::new(); count] };
        for [from, to] in arcs {
            graph.successors[from].push(to);
            graph.predecessors[to].push(from);
        }
        graph
    }

    /// For each vertex, one vertex that stands for its strongly connected component. Kosaraju's method, in O(n + m).
    pub(super) fn components(&self) -> Vec<usize> {
        let forward = search(&self.successors, 0..self.successors.len());
        let backward = search(&self.predecessors, forward.postorder.into_iter().rev());
        let mut components: Vec<usize> = (0..self.successors.len()).collect();
        for vertex in backward.preorder {
            components[vertex] = components[backward.parents[vertex].unwrap_or(vertex)];
        }
        components
    }

    /// Lengauer and Tarjan's method with simple path compression, in O(m log n). `root` must reach every vertex.
    pub(super) fn dominators(&self, root: usize) -> Dominators {
        let Search { preorder, parents, .. } = search(&self.successors, [root].into_iter());
        let (count, numbers) = (preorder.len(), positions(&preorder));
        // From here on, a vertex goes by its number in the preorder.
        let mut forest = Forest::new(count);
        let (mut dominators, mut waiting) = (vec![0; count], vec![Vec::new(); count]);
        for (number, &vertex) in preorder.iter().enumerate().skip(1).rev() {
            for &predecessor in &self.predecessors[vertex] {
                let least = forest.least_above(numbers[predecessor]);
                forest.semidominators[number] = forest.semidominators[number].min(forest.semidominators[least]);
            }
            waiting[forest.semidominators[number]].push(number);
            let parent = numbers[parents[vertex].unwrap_or(root)];
            forest.ancestors[number] = parent;
            for below in std::mem::take(&mut waiting[parent]) {
                let least = forest.least_above(below);
                dominators[below] = if forest.semidominators[least] < parent { least } else { parent };
            }
        }
        let mut children = vec![Vec::new(); count];
        for number in 1..count {
            if dominators[number] != forest.semidominators[number] {
                dominators[number] = dominators[dominators[number]];
            }
            children[preorder[dominators[number]]].push(preorder[number]);
        }
        let tree = search(&children, [root].into_iter());
        Dominators { entered: positions(&tree.preorder), left: positions(&tree.postorder) }
    }
}

/// When a walk around the tree of dominators enters and leaves each vertex.
pub(super) struct Dominators {
    entered: Vec<usize>,
    left: Vec<usize>,
}

impl Dominators {
    /// Whether every path from the root to `vertex` passes `dominator`.
    pub(super) fn dominates(&self, dominator: usize, vertex: usize) -> bool {
        self.entered[dominator] <= self.entered[vertex] && self.left[vertex] <= self.left[dominator]
    }
}

/// The part of the search tree that Lengauer and Tarjan's method has dealt with.
struct Forest {
    /// A root has itself.
    ancestors: Vec<usize>,
    /// The vertex with the least semidominator from each vertex up to, but without, its entry in `ancestors`.
    least: Vec<usize>,
    semidominators: Vec<usize>,
}

impl Forest {
    fn new(count: usize) -> Self {
        let own = || (0..count).collect();
        Self { ancestors: own(), least: own(), semidominators: own() }
    }

    /// The vertex with the least semidominator from `vertex` up to, but without, its root. A root gives itself.
    fn least_above(&mut self, vertex: usize) -> usize {
        let (mut path, mut top) = (Vec::new(), vertex);
        while self.ancestors[self.ancestors[top]] != self.ancestors[top] {
            path.push(top);
            top = self.ancestors[top];
        }
        for below in path.into_iter().rev() {
            let above = self.ancestors[below];
            if self.semidominators[self.least[above]] < self.semidominators[self.least[below]] {
                self.least[below] = self.least[above];
            }
            self.ancestors[below] = self.ancestors[above];
        }
        self.least[vertex]
    }
}

fn search(neighbors: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Search {
    let mut search = Search { parents: vec![None; neighbors.len()], ..Search::default() };
    let mut path = Vec::new();
    for root in roots {
        if search.parents[root].is_none() {
            search.parents[root] = Some(root);
            search.preorder.push(root);
            path.push((root, neighbors[root].iter()));
        }
        while let Some((vertex, rest)) = path.last_mut() {
            if let Some(&next) = rest.find(|&&next| search.parents[next].is_none()) {
                search.parents[next] = Some(*vertex);
                search.preorder.push(next);
                path.push((next, neighbors[next].iter()));
            } else {
                search.postorder.push(*vertex);
                path.pop();
            }
        }
    }
    search
}

/// For each vertex, its position in `order`, which holds them all.
fn positions(order: &[usize]) -> Vec<usize> {
    let mut positions = vec![0; order.len()];
    for (position, &vertex) in order.iter().enumerate() {
        positions[vertex] = position;
    }
    positions
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERTICES: usize = 9;

    /// Whether a path leads from `from` to `to` without touching `avoided`.
    fn reaches(arcs: &[[usize; 2]], [from, to]: [usize; 2], avoided: Option<usize>) -> bool {
        let mut is_reached = [false; VERTICES];
        is_reached[from] = Some(from) != avoided;
        for &[a, b] in arcs.iter().cycle().take(VERTICES * arcs.len()) {
            is_reached[b] |= is_reached[a] && Some(b) != avoided;
        }
        is_reached[to]
    }

    #[test]
    fn components_and_dominators_agree_with_brute_force() {
        let mut state = 1_u64;
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as usize % bound
        };
        for round in 0..500 {
            let mut arcs: Vec<_> = (0..round % 12).map(|_| [below(VERTICES), below(VERTICES)]).collect();
            arcs.extend((1..VERTICES).map(|vertex| [below(vertex), vertex]));
            let graph = Digraph::new(VERTICES, arcs.iter().copied());
            let (components, dominators) = (graph.components(), graph.dominators(0));
            for (a, b) in (0..VERTICES).flat_map(|a| (0..VERTICES).map(move |b| (a, b))) {
                let is_mutual = reaches(&arcs, [a, b], None) && reaches(&arcs, [b, a], None);
                assert_eq!(components[a] == components[b], is_mutual, "{a} and {b} in {arcs:?}");
                assert_eq!(dominators.dominates(a, b), !reaches(&arcs, [0, b], Some(a)), "{a} and {b} in {arcs:?}");
            }
        }
    }
}
