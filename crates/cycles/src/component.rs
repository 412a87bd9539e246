//! The form in which the greedy strategies see one strongly connected component.

use tierline_stages::Buckets;

/// An arc whose priority has been reduced to whether it may be reversed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) source: u32,
    pub(crate) target: u32,
    /// Whether it may not be reversed. Such links form no cycle.
    pub(crate) is_irreversible: bool,
}

/// A link as seen from one of its ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbor {
    pub(crate) node: u32,
    pub(crate) is_successor: bool,
    pub(crate) is_irreversible: bool,
}

/// A strongly connected graph whose nodes are numbered from 0.
pub(crate) struct Component<'a> {
    pub(crate) links: &'a [Link],
    pub(crate) neighbors: Buckets<Neighbor>,
}

impl<'a> Component<'a> {
    pub(crate) fn new(count: usize, links: &'a [Link]) -> Self {
        let both_ends = links.iter().flat_map(|&Link { source, target, is_irreversible }| {
            [
                (source as usize, Neighbor { node: target, is_successor: true, is_irreversible }),
                (target as usize, Neighbor { node: source, is_successor: false, is_irreversible }),
            ]
        });
        Self { links, neighbors: Buckets::new(count, both_ends) }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.neighbors.keys()
    }
}
