//! Nudges boxes off the straight edges that pass through them, so that few edges have to bend.

use tierline_graph::{Point, Rect};
use tierline_stages::{Children, GoesOn};

use crate::boxes::Boxes;

const ROUNDS: usize = 12;

/// A larger graph is not read edge by edge.
const MOST_EDGES: usize = 3000;

/// The distance from an edge that a box is nudged to.
const CLEARANCE: f64 = 6.0;

/// An edge through more boxes than this runs through a crowd, where a nudge only brings it to the next.
const MOST_HITS: usize = 3;

/// The share of a nudge that the box takes. The edge gives way by the rest.
const BOX_SHARE: f64 = 0.7;

impl Boxes {
    pub(crate) fn clear_edges(&mut self, children: &Children<'_>, goes_on: GoesOn<'_>) {
        let mut hits: Vec<usize> = Vec::new();
        for _ in (0..ROUNDS).take_while(|_| children.edges.len() <= MOST_EDGES && goes_on()) {
            let (grid, mut is_clear) = (self.grid(), true);
            for ends in children.edges.iter().map(|edge| edge.ends) {
                let line = ends.map(|end| self.middles[end]);
                let is_hit = |index: &usize| {
                    !ends.contains(index) && self.zone(children, *index, CLEARANCE / 2.0).is_crossed(line[0], line[1])
                };
                hits.clear();
                for index in grid.along(&line).map(|entry| entry.1).filter(is_hit) {
                    if !hits.contains(&index) {
                        hits.push(index);
                    }
                    if hits.len() > MOST_HITS {
                        hits.clear();
                        break;
                    }
                }
                for &index in &hits {
                    self.nudge(self.zone(children, index, CLEARANCE), index, ends);
                    is_clear = false;
                }
            }
            if is_clear {
                break;
            }
            self.push_apart();
        }
    }

    /// The box of a child, with a `margin` in place of the spacing.
    fn zone(&self, children: &Children<'_>, index: usize, margin: f64) -> Rect {
        self.rect(index).grown(margin - (self.sizes[index].width - children.boxes[index].size.width) / 2.0)
    }

    fn nudge(&mut self, zone: Rect, index: usize, ends: [usize; 2]) {
        let [from, to] = ends.map(|end| self.middles[end]);
        let length = from.distance(to).max(1e-9);
        let (normal, aside) = (Point::new((from.y - to.y) / length, (to.x - from.x) / length), zone.center() - from);
        let offset = normal.x * aside.x + normal.y * aside.y;
        let needed = (normal.x.abs() * zone.width + normal.y.abs() * zone.height) / 2.0;
        let depth = (needed - offset.abs()).max(0.0).copysign(offset);
        for (moved, share) in [(index, BOX_SHARE), (ends[0], BOX_SHARE - 1.0), (ends[1], BOX_SHARE - 1.0)] {
            self.shift(moved, Point::default().toward(normal, depth * share * self.mobilities[moved]));
        }
    }
}
