//! A static hierarchy of bounding boxes, split at medians. Building it takes O(n log n).
//!
//! To load random boxes and query them with four short segments each, rstar 0.12 takes 1.4 times the instructions for
//! 30 boxes, and 1.3 times for 10,000. Every edit of a document runs the checks that use this index.

use tierline_graph::Rect;

use crate::geometry::Axis;

/// Items per leaf. Testing a few in a row is cheaper than descending further.
const LEAF_SIZE: usize = 8;

/// Finds the items whose rectangles meet a shape.
pub(crate) struct Index<T> {
    items: Vec<(Rect, T)>,
    /// In depth-first order.
    branches: Vec<Branch>,
}

/// A range of items. The branches for its parts follow it.
struct Branch {
    bounds: Rect,
    start: usize,
    end: usize,
    /// The first branch that is not one of its parts.
    next: usize,
}

impl<T> Index<T> {
    pub(crate) fn new(items: impl Iterator<Item = (Rect, T)>) -> Self {
        let mut index = Self { items: items.collect(), branches: Vec::new() };
        let mut pending = vec![(0, index.items.len())];
        while let Some((start, end)) = pending.pop() {
            let items = &mut index.items[start..end];
            let Some(bounds) = items.iter().map(|item| item.0).reduce(|a, b| a.union(&b)) else { continue };
            index.branches.push(Branch { bounds, start, end, next: index.branches.len() + 1 });
            if items.len() > LEAF_SIZE {
                let (axis, half) = (best_axis(items, &bounds), items.len() / 2);
                items.select_nth_unstable_by(half, |a, b| axis.of(a.0.center()).total_cmp(&axis.of(b.0.center())));
                pending.extend([(start + half, end), (start, start + half)]);
            }
        }
        for number in (0..index.branches.len()).rev() {
            if !index.branches[number].is_leaf() {
                let second_half = index.branches[number + 1].next;
                index.branches[number].next = index.branches[second_half].next;
            }
        }
        index
    }

    pub(crate) fn items(&self) -> &[(Rect, T)] {
        &self.items
    }

    /// Visits the items whose rectangles `meets` accepts. It must accept every rectangle around one that it accepts.
    pub(crate) fn search(&self, meets: impl Fn(&Rect) -> bool, mut visit: impl FnMut(&Rect, &T)) {
        let mut number = 0;
        while let Some(branch) = self.branches.get(number) {
            let is_met = meets(&branch.bounds);
            if is_met && branch.is_leaf() {
                let items = self.items[branch.start..branch.end].iter();
                for (rect, item) in items.filter(|(rect, _)| meets(rect)) {
                    visit(rect, item);
                }
            }
            number = if is_met { number + 1 } else { branch.next };
        }
    }

    /// Visits the items whose rectangles touch `area`.
    pub(crate) fn search_area(&self, area: &Rect, visit: impl FnMut(&Rect, &T)) {
        self.search(|rect| touch(area, rect), visit);
    }
}

impl Branch {
    fn is_leaf(&self) -> bool {
        self.end - self.start <= LEAF_SIZE
    }
}

pub(crate) fn touch(a: &Rect, b: &Rect) -> bool {
    (a.x <= b.right()) & (b.x <= a.right()) & (a.y <= b.bottom()) & (b.y <= a.bottom())
}

/// The axis along which more items of the average size fit side by side.
fn best_axis<T>(items: &[(Rect, T)], bounds: &Rect) -> Axis {
    let [x, y] = [Axis::X, Axis::Y].map(|axis| items.iter().map(|item| axis.length(&item.0) + 1.0).sum::<f64>());
    if bounds.width / x >= bounds.height / y { Axis::X } else { Axis::Y }
}
