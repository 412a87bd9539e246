//! The outlines of subtrees, and how close siblings can stand (Reingold and Tilford, "Tidier Drawings of Trees", 1981).
//!
//! No step looks at the rows that only the deepest sibling has, so a whole tree takes linear time.

use tierline_stages::{PIXEL, Unit};

/// How much wider a fork may get so that its halves mirror each other. Without a bound the widths of a large tree
/// multiply from row to row, and a fork that needs more is too wide to be seen at a glance.
const MOST_WIDENING: Unit = 600 * PIXEL;

/// The lowest and the highest breadth that something takes.
pub(super) type Extent = [Unit; 2];

pub(super) fn union(one: Extent, other: Extent) -> Extent {
    [one[0].min(other[0]), one[1].max(other[1])]
}

/// The extent of a subtree in each of its rows, from the line on which its root is entered.
#[derive(Default)]
pub(super) struct Contour {
    /// From the deepest row to the root's, and without `shift`.
    rows: Vec<Extent>,
    shift: Unit,
}

impl Contour {
    /// The outline of `siblings` that stand at `positions`.
    pub(super) fn merged(mut siblings: Vec<Self>, positions: &[Unit]) -> Self {
        for (sibling, position) in siblings.iter_mut().zip(positions) {
            sibling.shift += position;
        }
        let Some(deepest) = (0..siblings.len()).max_by_key(|&index| siblings[index].rows.len()) else {
            return Self::default();
        };
        let mut merged = siblings.swap_remove(deepest);
        for sibling in &siblings {
            for (row, extent) in merged.rows.iter_mut().rev().zip(sibling.extents()) {
                *row = union(*row, extent.map(|end| end - merged.shift));
            }
        }
        merged
    }

    pub(super) fn add_root(&mut self, extent: Extent) {
        self.rows.push(extent.map(|end| end - self.shift));
    }

    /// From the root's row on.
    fn extents(&self) -> impl Iterator<Item = Extent> {
        self.rows.iter().rev().map(|row| row.map(|end| end + self.shift))
    }
}

/// The distance from each of `siblings` to the next that keeps their subtrees `gap` apart. The distances read the same
/// from both ends, so that the two halves of a fork mirror each other, unless that takes too much room.
pub(super) fn distances(siblings: &[Contour], gap: Unit) -> Vec<Unit> {
    let mut depths: Vec<usize> = siblings.iter().map(|sibling| sibling.rows.len()).collect();
    depths.sort_unstable();
    let Some(&shared_rows) = depths.iter().rev().nth(1) else { return Vec::new() };
    let mirrored = |[low, high]: Extent| [-high, -low];
    let forward = pack(siblings.iter().map(|sibling| sibling.extents().take(shared_rows)), gap);
    let backward = pack(siblings.iter().rev().map(|sibling| sibling.extents().take(shared_rows).map(mirrored)), gap);
    // The mean of both packings spreads small subtrees evenly between large ones.
    let means: Vec<Unit> =
        forward.iter().zip(backward.iter().rev()).map(|(one, other)| (one + other + 1) / 2).collect();
    let mirroring: Vec<Unit> = means.iter().zip(means.iter().rev()).map(|(&one, &other)| one.max(other)).collect();
    let widening = mirroring.iter().sum::<Unit>() - means.iter().sum::<Unit>();
    if widening <= MOST_WIDENING { mirroring } else { means }
}

/// The distances between subtrees if each stands as near as it can to those before it.
fn pack(subtrees: impl Iterator<Item = impl Iterator<Item = Extent>>, gap: Unit) -> Vec<Unit> {
    let (mut reached, mut positions) = (Vec::<Unit>::new(), Vec::new());
    for extents in subtrees.map(Vec::from_iter) {
        let position = reached.iter().zip(&extents).map(|(high, extent)| high + gap - extent[0]).max().unwrap_or(0);
        reached.resize(reached.len().max(extents.len()), 0);
        for (high, extent) in reached.iter_mut().zip(&extents) {
            *high = position + extent[1];
        }
        positions.push(position);
    }
    positions.windows(2).map(|pair| pair[1] - pair[0]).collect()
}
