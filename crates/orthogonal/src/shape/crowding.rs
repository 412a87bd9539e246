//! Finds the runs of edges around a node that are too many for one side, where their arrowheads would merge.

use tierline_stages::tsm::{Dart, Embedding, Network, VertexKind};
use tierline_stages::{PIXEL, Spot, Unit};

/// Arrowheads that stand closer than this overlap.
const ARROWHEAD_PITCH: Unit = 6 * PIXEL;

/// Two darts of a node that should be on different sides, as they and those between them do not fit on one.
#[derive(Clone, Copy)]
pub(super) struct Crowd {
    pub(super) point: usize,
    /// Their indices in the rotation of the point. The second is later clockwise.
    pub(super) ends: [usize; 2],
}

/// All crowds, by point. A node that is too small for its edges in any shape spreads them evenly over its sides.
pub(super) fn crowds(network: &Network, embedding: &Embedding) -> Vec<Crowd> {
    let mut crowds = Vec::new();
    for (point, (vertex, darts)) in network.vertices().iter().zip(embedding.rotations.iter()).enumerate() {
        let capacity = side_capacity(vertex.size).max(darts.len().div_ceil(4 - usize::from(vertex.wants_free_side)));
        if vertex.kind == VertexKind::Node && darts.len() > capacity {
            crowds.extend((0..darts.len()).map(|first| Crowd { point, ends: [first, first + capacity] }));
        }
    }
    crowds
}

/// The most edge ends that a side of a node of `size` should have. It is not known yet which side that will be. So they
/// must fit on the shorter side, and also on half of an average side, since a straight edge takes the middle.
fn side_capacity(size: Spot) -> usize {
    let on_shorter = size.x.min(size.y) / ARROWHEAD_PITCH - 1;
    let on_half = size.x.midpoint(size.y) / 2 / ARROWHEAD_PITCH;
    on_shorter.min(on_half).max(1) as usize
}

/// Each of the `crowds` with the quarter turns from its first dart to its last, given the `angles` after all darts.
pub(super) fn with_angles(
    crowds: &[Crowd],
    embedding: &Embedding,
    angles: &[i64],
) -> impl Iterator<Item = (Crowd, i64)> {
    crowds.chunk_by(|a, b| a.point == b.point).flat_map(move |of_point| {
        let darts = embedding.rotations[of_point[0].point].iter();
        let turned: Vec<i64> =
            darts.scan(0, |sum, dart| Some(std::mem::replace(sum, *sum + angles[dart.index()]))).collect();
        of_point.iter().map(move |&crowd| (crowd, crowd.angle(&turned)))
    })
}

impl Crowd {
    /// Its first and its last dart.
    pub(super) fn darts(self, embedding: &Embedding) -> [Dart; 2] {
        let darts = &embedding.rotations[self.point];
        self.ends.map(|index| darts[index % darts.len()])
    }

    /// The quarter turns from its first dart to its last, where the darts of its point have `turned` so far from the
    /// first.
    fn angle(self, turned: &[i64]) -> i64 {
        let at = |index: usize| turned[index % turned.len()] + 4 * (index / turned.len()) as i64;
        at(self.ends[1]) - at(self.ends[0])
    }
}
