//! A growing set of boxes that tells how far another box must move to leave those that it overlaps.
//!
//! Boxes are grouped in the order of their insertion. They arrive in order along the sides of a node, so the groups
//! are compact, and a query takes logarithmic time without any sorting or balancing.
//!
//! An R-tree does not use that order. To query and insert a column of 8 boxes, rstar 0.12 takes 13 times the
//! instructions, and for 1,000 boxes 23 times.

use smallvec::SmallVec;
use tierline_graph::Side;

use crate::bounds::Bounds;

/// The boxes per group, and so the number that is held without allocating: more than most nodes have ports.
const FANOUT: usize = 12;

#[derive(Default)]
pub(crate) struct BoxTree {
    boxes: SmallVec<[Bounds; FANOUT]>,
    /// Each level holds the hulls of the groups of the one below. The last has at most one group itself.
    levels: Vec<Vec<Bounds>>,
}

impl BoxTree {
    pub(crate) fn len(&self) -> usize {
        self.boxes.len()
    }

    pub(crate) fn insert(&mut self, bounds: Bounds) {
        let mut index = self.boxes.len();
        self.boxes.push(bounds);
        for level in &mut self.levels {
            index /= FANOUT;
            match level.get_mut(index) {
                Some(hull) => *hull = hull.union(bounds),
                None => level.push(bounds),
            }
        }
        let top = self.level(self.levels.len());
        if top.len() > FANOUT {
            let hulls = top.chunks(FANOUT).filter_map(|group| group.iter().copied().reduce(Bounds::union));
            self.levels.push(hulls.collect());
        }
    }

    /// The farthest reach toward `side` among the boxes that overlap `query`; `None` if none does.
    pub(crate) fn farthest(&self, query: Bounds, side: Side) -> Option<f64> {
        let mut farthest = f64::NEG_INFINITY;
        self.visit(self.levels.len(), 0, query, side, &mut farthest);
        (farthest > f64::NEG_INFINITY).then_some(farthest)
    }

    fn level(&self, height: usize) -> &[Bounds] {
        if height == 0 { &self.boxes } else { &self.levels[height - 1] }
    }

    fn visit(&self, height: usize, group: usize, query: Bounds, side: Side, farthest: &mut f64) {
        let level = self.level(height);
        let (first, end) = (group * FANOUT, level.len().min((group + 1) * FANOUT));
        // Starting at the far end lets the first hit rule out most of the rest.
        let backward = matches!(side, Side::East | Side::South);
        for step in 0..end - first {
            let index = if backward { end - 1 - step } else { first + step };
            if level[index][side] <= *farthest || !level[index].overlaps(query) {
                continue;
            }
            match height {
                0 => *farthest = level[index][side],
                _ => self.visit(height - 1, index, query, side, farthest),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use tierline_graph::Rect;
    use tierline_stages::Random;

    use super::*;

    #[test]
    fn agrees_with_a_scan() {
        let mut random = Random::new(1);
        let mut any_box = || {
            let [x, y, width, height] = [500, 500, 40, 40].map(|bound| random.below(bound) as f64);
            Bounds::from(Rect::new(x, y, width, height))
        };
        let mut tree = BoxTree::default();
        for side in Side::ALL.into_iter().cycle().take(2000) {
            let query = any_box();
            let hits = tree.boxes.iter().filter(|other| other.overlaps(query));
            assert_eq!(tree.farthest(query, side), hits.map(|other| other[side]).reduce(f64::max));
            tree.insert(query);
        }
    }
}
