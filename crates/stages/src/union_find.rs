//! Disjoint sets with path halving, in nearly constant time for each operation.

/// Disjoint sets of indices. The least member of a set stands for it.
#[derive(Clone, Debug)]
pub struct UnionFind {
    parent: Vec<u32>,
}

impl UnionFind {
    /// The indices below `count`, each in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parent: (0..count as u32).collect() }
    }

    /// The least member of the set that holds `index`.
    #[inline]
    pub fn find(&mut self, mut index: usize) -> usize {
        while self.parent[index] as usize != index {
            self.parent[index] = self.parent[self.parent[index] as usize];
            index = self.parent[index] as usize;
        }
        index
    }

    /// Joins the sets of `a` and `b`, and returns whether they were different.
    #[inline]
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parent[a.max(b)] = a.min(b) as u32;
        a != b
    }

    /// Numbers the sets by their least members. Returns the number of each index's set, and the count of sets.
    pub fn number(mut self) -> (Vec<u32>, usize) {
        let mut count = 0;
        for index in 0..self.parent.len() {
            // A parent precedes its child, so it already holds its number.
            let parent = self.parent[index] as usize;
            self.parent[index] = if parent == index { count } else { self.parent[parent] };
            count += u32::from(parent == index);
        }
        (self.parent, count as usize)
    }
}
