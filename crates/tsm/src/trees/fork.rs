//! Places the children of one parent about its middle, and gives each edge between them a course without a short step
//! or a crossing. Linear.

use tierline_stages::{PIXEL, Seat, Unit};

use super::contour::Extent;

/// A shorter step in an edge does not look intended.
const LEAST_STEP: Unit = 10 * PIXEL;

/// An end that slides to make its edge straight stays this far inside its seat, and so well off the corner.
const SEAT_MARGIN: Unit = 6 * PIXEL;

/// A parent's side of a fork. All breadths are from one origin.
pub(super) struct Fork {
    pub parent: Extent,
    /// How many edges leave from each flank.
    pub on_flank: usize,
    /// The seats of the others.
    pub front: Vec<Seat>,
    /// The least length of a segment that leaves a flank.
    pub stub: Unit,
    /// The least distance between segments on one track.
    pub gap: Unit,
}

/// The course of the edge to a child.
#[derive(Clone, Copy, Default)]
pub(super) struct Branch {
    /// The breadth at which it enters the child.
    pub entry: Unit,
    pub exit: Exit,
}

/// How an edge gets from its parent to the breadth of its child.
#[derive(Clone, Copy, Default)]
pub(super) enum Exit {
    #[default]
    Straight,
    /// It leaves the front at `breadth` and steps aside on `track`, counted from the parent.
    Step { breadth: Unit, track: usize },
    /// It leaves the low (0) or the high (1) flank and turns once.
    Flank(usize),
}

impl Fork {
    /// The branch to each child, with at least these `distances` from one to the next.
    pub(super) fn branches(&self, distances: &[Unit]) -> Vec<Branch> {
        let mut entries = self.entries(distances, 0);
        let is_seated = |(seat, entry): (&Seat, &Unit)| {
            *entry == seat.offset || (seat.min + SEAT_MARGIN..=seat.max - SEAT_MARGIN).contains(entry)
        };
        let is_straight = self.front.iter().zip(&entries[self.on_flank..]).all(is_seated);
        if !is_straight {
            entries = self.entries(distances, LEAST_STEP.max(self.gap));
        }
        let mut branches: Vec<Branch> = entries.iter().map(|&entry| Branch { entry, exit: Exit::Straight }).collect();
        for half in 0..2 {
            // The outermost edge takes the track nearest to the parent.
            let mut outer = Exit::Straight;
            for index in self.outward(half).rev() {
                let entry = entries[index];
                outer = match (self.seat(index), outer) {
                    (None, _) => Exit::Flank(half),
                    (Some(exit), _) if is_straight || exit == entry => Exit::Straight,
                    (Some(exit), Exit::Step { breadth, track }) if sign(half) * (breadth - entry) < self.gap => {
                        Exit::Step { breadth: exit, track: track + 1 }
                    }
                    (Some(exit), _) => Exit::Step { breadth: exit, track: 0 },
                };
                branches[index].exit = outer;
            }
        }
        branches
    }

    /// The breadth of each child. From the middle outward, it is either in line with its seat or `least_step` beyond.
    fn entries(&self, distances: &[Unit], least_step: Unit) -> Vec<Unit> {
        let count = distances.len() + 1;
        let middle = match [(count - 1) / 2, count / 2].map(|index| self.seat(index)) {
            [Some(low), Some(high)] => low.midpoint(high),
            _ => self.parent[0].midpoint(self.parent[1]),
        };
        let mut entries = vec![middle; count];
        for half in 0..2 {
            // Breadths are mirrored in the low half, so that they rise outward in both.
            let (sign, mut reached) = (sign(half), sign(half) * middle);
            for index in self.outward(half) {
                let inner = index - half;
                let is_across_middle = 2 * (inner + 1) == count;
                reached += if is_across_middle { (distances[inner] + 1) / 2 } else { distances[inner] };
                reached = match self.seat(index).map(|exit| sign * exit) {
                    Some(exit) if reached <= exit => exit,
                    Some(exit) => reached.max(exit + least_step),
                    None => reached.max(sign * self.parent[half] + self.stub),
                };
                entries[index] = sign * reached;
            }
        }
        entries
    }

    /// The children of the low (0) or the high (1) half, from the middle on. A middle child is in neither.
    fn outward(&self, half: usize) -> impl DoubleEndedIterator<Item = usize> {
        let count = self.front.len() + 2 * self.on_flank;
        (0..count / 2).rev().map(move |index| if half == 0 { index } else { count - 1 - index })
    }

    /// Where the edge to a child would leave the front, unless it leaves a flank.
    fn seat(&self, child: usize) -> Option<Unit> {
        Some(self.front.get(child.checked_sub(self.on_flank)?)?.offset)
    }
}

fn sign(half: usize) -> Unit {
    if half == 0 { -1 } else { 1 }
}
