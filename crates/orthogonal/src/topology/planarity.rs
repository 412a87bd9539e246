//! The left-right planarity test, with an embedding (de Fraysseix and Rosenstiehl, as Brandes presents it).
//!
//! Linear, but for sorting each vertex's edges. Parallel edges are allowed. Dart `2 * edge + end` leaves that end.

use super::NONE;

/// A run of back edges that must lie on one side, linked through `reference` from `high` to `low`.
#[derive(Clone, Copy)]
struct Interval {
    low: usize,
    high: usize,
}

impl Interval {
    const EMPTY: Self = Self { low: NONE, high: NONE };

    fn is_empty(self) -> bool {
        self.high == NONE
    }
}

#[derive(Clone, Copy, Default)]
struct Edge {
    /// The dart that points the way the search went.
    dart: usize,
    tail: usize,
    head: usize,
    /// The lowest and the second lowest height that it returns to.
    low: [usize; 2],
    lowest_edge: usize,
    /// The edge whose side decides this one's.
    reference: usize,
    is_flipped: bool,
    /// The number of conflict pairs when it was entered.
    bottom: usize,
    nesting: isize,
}

/// The test's working memory.
#[derive(Default)]
pub(super) struct Planarity {
    edges: Vec<Edge>,
    heights: Vec<usize>,
    parents: Vec<usize>,
    /// Vertex `v` owns `lists[starts[v]..starts[v + 1]]`: first its darts, later its outgoing edges.
    starts: Vec<usize>,
    lists: Vec<usize>,
    cursors: Vec<usize>,
    pairs: Vec<[Interval; 2]>,
}

impl Planarity {
    /// Whether `edges`, among `count` vertices, are planar.
    pub(super) fn test(&mut self, count: usize, edges: &[[usize; 2]]) -> bool {
        self.orient(count, edges);
        self.sort_outgoing();
        (0..count).all(|root| self.parents[root] != NONE || self.constrain(root))
    }

    /// By dart: the next one around its vertex. The last test must have succeeded.
    pub(super) fn embed(&mut self) -> Vec<usize> {
        self.settle_sides();
        self.sort_outgoing();
        let mut next: Vec<usize> = (0..2 * self.edges.len()).collect();
        let mut previous = next.clone();
        let mut put = |dart: usize, beside: usize, is_after: bool| {
            let [before, after] = if is_after { [beside, next[beside]] } else { [previous[beside], beside] };
            (next[before], next[dart], previous[after], previous[dart]) = (dart, after, dart, before);
        };
        let count = self.heights.len();
        for vertex in 0..count {
            let outgoing = self.lists[self.starts[vertex]..self.starts[vertex + 1]].iter();
            let parent = self.edges.get(self.parents[vertex]).map(|edge| edge.dart ^ 1);
            let mut darts = parent.into_iter().chain(outgoing.map(|&edge| self.edges[edge].dart));
            if let Some(first) = darts.next() {
                for dart in darts {
                    put(dart, first, false);
                }
            }
        }
        let mut flanks = vec![[NONE; 2]; count];
        for mut vertex in 0..count {
            if self.parents[vertex] != NONE {
                continue;
            }
            loop {
                let Some(index) = self.advance(vertex) else {
                    let Some(parent) = self.edges.get(self.parents[vertex]) else { break };
                    vertex = parent.tail;
                    continue;
                };
                let Edge { dart, head, is_flipped, .. } = self.edges[index];
                if self.parents[head] == index {
                    (flanks[vertex], vertex) = ([dart; 2], head);
                } else if is_flipped {
                    put(dart ^ 1, std::mem::replace(&mut flanks[head][0], dart ^ 1), false);
                } else {
                    put(dart ^ 1, flanks[head][1], true);
                }
            }
        }
        next
    }

    /// Fills `starts` and `lists` from pairs of a vertex and a value, and resets the cursors.
    fn group(&mut self, count: usize, entries: impl Iterator<Item = (usize, usize)> + Clone) {
        self.starts.clear();
        self.starts.resize(count + 1, 0);
        for (vertex, _) in entries.clone() {
            self.starts[vertex + 1] += 1;
        }
        for vertex in 0..count {
            self.starts[vertex + 1] += self.starts[vertex];
        }
        self.lists.resize(self.starts[count], 0);
        self.cursors.clone_from(&self.starts);
        for (vertex, value) in entries {
            self.lists[self.cursors[vertex]] = value;
            self.cursors[vertex] += 1;
        }
        self.cursors.clone_from(&self.starts);
    }

    /// The next entry in the list of `vertex`.
    fn advance(&mut self, vertex: usize) -> Option<usize> {
        let at = self.cursors[vertex];
        (at < self.starts[vertex + 1]).then(|| {
            self.cursors[vertex] += 1;
            self.lists[at]
        })
    }

    fn sort_outgoing(&mut self) {
        let edges = std::mem::take(&mut self.edges);
        self.group(self.heights.len(), edges.iter().enumerate().map(|(index, edge)| (edge.tail, index)));
        for range in self.starts.windows(2) {
            self.lists[range[0]..range[1]].sort_unstable_by_key(|&edge| (edges[edge].nesting, edge));
        }
        self.edges = edges;
    }

    /// Directs the edges by depth-first search, and finds their low points.
    fn orient(&mut self, count: usize, ends: &[[usize; 2]]) {
        let origins = ends.as_flattened();
        self.group(count, origins.iter().copied().zip(0..));
        self.edges.clear();
        self.edges.resize(ends.len(), Edge { dart: NONE, ..Edge::default() });
        for table in [&mut self.heights, &mut self.parents] {
            table.clear();
            table.resize(count, NONE);
        }
        for mut tail in 0..count {
            if self.heights[tail] != NONE {
                continue;
            }
            self.heights[tail] = 0;
            loop {
                let Some(dart) = self.advance(tail) else {
                    let parent = self.parents[tail];
                    if parent == NONE {
                        break;
                    }
                    self.pass_up(parent);
                    tail = self.edges[parent].tail;
                    continue;
                };
                let (index, head, height) = (dart / 2, origins[dart ^ 1], self.heights[tail]);
                if self.edges[index].dart != NONE {
                    continue;
                }
                let low = [height.min(self.heights[head]), height];
                self.edges[index] = Edge { dart, tail, head, low, reference: NONE, ..Edge::default() };
                if self.heights[head] == NONE {
                    (self.parents[head], self.heights[head], tail) = (index, height + 1, head);
                } else {
                    self.pass_up(index);
                }
            }
        }
    }

    /// Updates the low points of the parent edge from those of a finished edge, and sets that edge's nesting depth.
    fn pass_up(&mut self, index: usize) {
        let Edge { tail, low, .. } = self.edges[index];
        self.edges[index].nesting = 2 * low[0] as isize + isize::from(low[1] < self.heights[tail]);
        if let Some(Edge { low: known, .. }) = self.edges.get_mut(self.parents[tail]) {
            *known = match low[0].cmp(&known[0]) {
                std::cmp::Ordering::Less => [low[0], known[0].min(low[1])],
                std::cmp::Ordering::Equal => [low[0], known[1].min(low[1])],
                std::cmp::Ordering::Greater => [known[0], known[1].min(low[0])],
            };
        }
    }

    /// Whether the back edges of the tree at `vertex` can be shared between left and right.
    fn constrain(&mut self, mut vertex: usize) -> bool {
        self.pairs.clear();
        loop {
            let finished = if let Some(index) = self.advance(vertex) {
                let edge = &mut self.edges[index];
                edge.bottom = self.pairs.len();
                if self.parents[edge.head] == index {
                    vertex = edge.head;
                    continue;
                }
                edge.lowest_edge = index;
                self.pairs.push([Interval::EMPTY, Interval { low: index, high: index }]);
                index
            } else {
                let parent = self.parents[vertex];
                if parent == NONE {
                    return true;
                }
                self.trim(parent);
                vertex = self.edges[parent].tail;
                parent
            };
            if self.edges[finished].low[0] < self.heights[vertex] {
                let parent = self.parents[vertex];
                if self.lists[self.starts[vertex]] == finished {
                    self.edges[parent].lowest_edge = self.edges[finished].lowest_edge;
                } else if !self.merge(finished, parent) {
                    return false;
                }
            }
        }
    }

    /// Puts the return edges of `edge` on one side, and those of its earlier siblings that conflict with them on the
    /// other. Returns false if that is impossible.
    fn merge(&mut self, edge: usize, parent: usize) -> bool {
        let mut merged = [Interval::EMPTY; 2];
        while self.pairs.len() > self.edges[edge].bottom {
            let Some([left, right]) = self.pairs.pop() else { break };
            if !left.is_empty() && !right.is_empty() {
                return false;
            }
            let run = if left.is_empty() { right } else { left };
            if self.edges[run.low].low[0] > self.edges[parent].low[0] {
                self.append(&mut merged[1], run);
            } else {
                self.edges[run.low].reference = self.edges[parent].lowest_edge;
            }
        }
        while let Some(&[left, right]) = self.pairs.last() {
            let conflicts = |run: Interval| !run.is_empty() && self.edges[run.high].low[0] > self.edges[edge].low[0];
            let (against, beside) = match (conflicts(left), conflicts(right)) {
                (false, false) => break,
                (true, true) => return false,
                (true, false) => (left, right),
                (false, true) => (right, left),
            };
            self.pairs.pop();
            self.append(&mut merged[1], beside);
            self.append(&mut merged[0], against);
        }
        if !merged.iter().all(|run| run.is_empty()) {
            self.pairs.push(merged);
        }
        true
    }

    fn append(&mut self, run: &mut Interval, lower: Interval) {
        if run.is_empty() {
            *run = lower;
        } else if !lower.is_empty() {
            self.edges[run.low].reference = lower.high;
            run.low = lower.low;
        }
    }

    /// Drops the back edges that end at the tail of the tree edge `index`. That edge takes the side of its highest
    /// remaining return edge.
    fn trim(&mut self, index: usize) {
        let (tail, edges) = (self.edges[index].tail, &mut self.edges);
        let height = self.heights[tail];
        while let Some(mut pair) = self.pairs.pop() {
            if pair.iter().all(|run| run.is_empty() || edges[run.low].low[0] == height) {
                if !pair[0].is_empty() {
                    edges[pair[0].low].is_flipped = true;
                }
                continue;
            }
            for side in 0..2 {
                while !pair[side].is_empty() && edges[pair[side].high].head == tail {
                    pair[side].high = edges[pair[side].high].reference;
                }
                if pair[side].is_empty() && pair[side].low != NONE {
                    let low = std::mem::replace(&mut pair[side].low, NONE);
                    (edges[low].reference, edges[low].is_flipped) = (pair[1 - side].low, true);
                }
            }
            if edges[index].low[0] < height {
                let [left, right] = pair.map(|run| edges.get(run.high).map(|edge| edge.low[0]));
                edges[index].reference = pair[usize::from(left <= right)].high;
            }
            self.pairs.push(pair);
            break;
        }
    }

    /// Turns sides that are relative to another edge into absolute ones, and signs the nesting depths by them.
    fn settle_sides(&mut self) {
        let mut chain = Vec::new();
        for index in 0..self.edges.len() {
            let mut at = index;
            while self.edges[at].reference != NONE {
                chain.push(at);
                at = std::mem::replace(&mut self.edges[at].reference, NONE);
            }
            while let Some(earlier) = chain.pop() {
                self.edges[earlier].is_flipped ^= self.edges[at].is_flipped;
                at = earlier;
            }
            if self.edges[index].is_flipped {
                self.edges[index].nesting *= -1;
            }
        }
    }
}
