//! Finds the boxes near a place, through a grid with about one cell for each.

use std::ops::RangeInclusive;

use tierline_graph::{Point, Rect};

use crate::Buckets;

/// A box is near what is no further from it than this.
const REACH: f64 = 1.0;

/// Boxes, each with a value.
pub struct BoxGrid<T = ()> {
    grid: Grid,
    cells: Buckets<(Rect, T)>,
}

struct Grid {
    bounds: Rect,
    pitch: f64,
    columns: usize,
}

impl<T: Copy> BoxGrid<T> {
    /// Sorts `boxes` into the cells that they meet.
    pub fn new(boxes: Vec<(Rect, T)>) -> Self {
        let bounds = boxes.iter().map(|entry| entry.0).reduce(|all, rect| all.union(&rect));
        let (bounds, count) = (bounds.unwrap_or_default().grown(REACH), boxes.len().max(1) as f64);
        // Where boxes are piled up, smaller cells would only list each of them more often.
        let covered = boxes.iter().map(|entry| entry.0.width * entry.0.height).sum::<f64>();
        let pitch = (covered.max(bounds.width * bounds.height) / count).sqrt();
        let pitch = pitch.max(bounds.width.max(bounds.height) / count);
        let grid = Grid { bounds, pitch, columns: (bounds.width / pitch) as usize + 1 };
        let mut entries: Vec<(usize, (Rect, T))> = Vec::with_capacity(3 * boxes.len());
        for entry in boxes {
            entries.extend(grid.cells(entry.0.grown(REACH)).map(|cell| (cell, entry)));
        }
        let cells = Buckets::new(grid.columns * ((bounds.height / pitch) as usize + 1), entries.iter().copied());
        Self { grid, cells }
    }

    /// The boxes at `area`, some of them more than once.
    pub fn near(&self, area: Rect) -> impl Iterator<Item = &(Rect, T)> {
        self.grid.cells(area).flat_map(|cell| &self.cells[cell]).filter(move |entry| entry.0.gap(&area) <= REACH)
    }

    /// The same for the boxes at the segments of `line`, and some beside them.
    pub fn along<'a>(&'a self, line: &'a [Point]) -> impl Iterator<Item = &'a (Rect, T)> {
        line.windows(2).flat_map(move |pair| {
            let pair = self.grid.clip([pair[0], pair[1]]);
            let extent = Rect::spanning(pair[0], pair[1]);
            let pieces = (extent.width.min(extent.height) / self.grid.pitch).min(self.grid.columns as f64) as u32 + 1;
            let stop = move |piece: u32| pair[0].toward(pair[1], f64::from(piece) / f64::from(pieces));
            (0..pieces).flat_map(move |piece| self.near(Rect::spanning(stop(piece), stop(piece + 1))))
        })
    }
}

impl Grid {
    /// The stretch of a segment that is within the bounds (Liang and Barsky), or else one of its points.
    fn clip(&self, [from, to]: [Point; 2]) -> [Point; 2] {
        let (bounds, mut enters, mut leaves) = (self.bounds, 0.0_f64, 1.0_f64);
        for (start, end, low, high) in
            [(from.x, to.x, bounds.x, bounds.right()), (from.y, to.y, bounds.y, bounds.bottom())]
        {
            if start != end {
                let [one, other] = [low, high].map(|border| (border - start) / (end - start));
                (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
            }
        }
        if enters <= leaves { [enters, leaves].map(|share| from.toward(to, share)) } else { [from; 2] }
    }

    fn cells(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let range = |start: f64, length: f64, whole: f64| -> RangeInclusive<usize> {
            let cell = |at: f64| (at.clamp(0.0, whole) / self.pitch) as usize;
            cell(start)..=cell(start + length)
        };
        let (columns, stride) = (range(rect.x - self.bounds.x, rect.width, self.bounds.width), self.columns);
        let rows = range(rect.y - self.bounds.y, rect.height, self.bounds.height);
        rows.flat_map(move |row| columns.clone().map(move |column| row * stride + column))
    }
}
