//! A union-find of its own, since the checker shares no code with what it checks.

/// Disjoint sets of indices, each led by its lowest member.
pub(crate) struct Sets(Vec<usize>);

impl Sets {
    pub(crate) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }

    pub(crate) fn into_lowest_members(mut self) -> Vec<usize> {
        (0..self.0.len()).map(|index| self.find(index)).collect()
    }

    fn find(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }
}
