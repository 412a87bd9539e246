//! Free vertices with the same neighbours. Some optimal order keeps them together, so they move as one.

use tierline_stages::Buckets;

#[derive(Clone, Copy)]
pub(super) struct Twins<'a> {
    pub(super) vertices: &'a [u32],
    /// Sorted, and not empty.
    pub(super) neighbours: &'a [u32],
}

/// Groups `vertices`, each of which has sorted `neighbours`, and sorts the groups by barycenter.
pub(super) fn by_barycenter<'a>(vertices: &'a mut [u32], neighbours: &'a Buckets<u32>) -> Vec<Twins<'a>> {
    let of = |&vertex: &u32| &neighbours[vertex as usize];
    vertices.sort_by_key(of);
    let groups = vertices.chunk_by(|a, b| of(a) == of(b));
    let mut order: Vec<Twins> = groups.map(|vertices| Twins { vertices, neighbours: of(&vertices[0]) }).collect();
    // The bits of floats that are not negative sort as the floats do.
    order.sort_by_cached_key(|twins| twins.barycenter().to_bits());
    order
}

impl Twins<'_> {
    pub(super) fn first(&self) -> u32 {
        self.neighbours[0]
    }

    pub(super) fn last(&self) -> u32 {
        self.neighbours[self.neighbours.len() - 1]
    }

    fn barycenter(&self) -> f64 {
        self.neighbours.iter().map(|&fixed| u64::from(fixed)).sum::<u64>() as f64 / self.neighbours.len() as f64
    }

    /// How many more crossings there are with these before `other` than after it. Takes O(d log e) for the lesser
    /// degree d and the greater e.
    pub(super) fn excess(&self, other: &Self) -> i64 {
        if self.neighbours.len() > other.neighbours.len() {
            return -other.excess(self);
        }
        let balance = |&fixed: &u32| {
            let before = other.neighbours.partition_point(|&theirs| theirs < fixed);
            let after = other.neighbours.len() - other.neighbours.partition_point(|&theirs| theirs <= fixed);
            before as i64 - after as i64
        };
        self.neighbours.iter().map(balance).sum::<i64>() * self.vertices.len() as i64 * other.vertices.len() as i64
    }
}
