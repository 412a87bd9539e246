//! Packs rectangles in their order: in rows from the top, each row in stacks from the left, each stack from the top.
//!
//! Each row takes the height, of a few that are tried, at which it is filled best. That is done for a few dozen widths,
//! so the time is linear.

use std::ops::Range;

use tierline_graph::{Point, Rect, Size};

/// The widths that are tried, from and to these multiples of the width of a packing without waste.
const WIDTH_RANGE: [f64; 2] = [0.85, 1.6];
const WIDTHS: u32 = 24;

/// A row is made higher than its highest rectangle only if that fills it this much better, since plain rows read best.
const STACKING_GAIN: f64 = 1.05;

/// The heights that are tried for a row come from so many rectangles at its start.
const LEADING: usize = 5;

/// Lengths that differ by less than this differ by rounding.
const SAME: f64 = 1e-6;

/// A rectangle, with the spacing added to its size.
#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub size: Size,
    pub starts_row: bool,
}

#[derive(Clone)]
struct Row {
    items: Range<usize>,
    /// The height up to which stacks are filled.
    limit: f64,
    size: Size,
}

pub(crate) struct Packing<'a> {
    items: &'a [Item],
    width: f64,
    rows: Vec<Row>,
    pub size: Size,
}

impl<'a> Packing<'a> {
    /// The packing that fits the smallest page of that `aspect_ratio`, with `border` added to its size.
    pub(crate) fn best(items: &'a [Item], aspect_ratio: f64, border: Size) -> Self {
        let area: f64 = items.iter().map(|item| item.size.width * item.size.height).sum();
        let highest = items.iter().map(|item| item.size.height).fold(0.0, f64::max);
        let ideal = (area * aspect_ratio).sqrt();
        let share =
            |step: u32| WIDTH_RANGE[0] + (WIDTH_RANGE[1] - WIDTH_RANGE[0]) * f64::from(step) / f64::from(WIDTHS);
        // With few rectangles, the best width is often that of the first few, or the page's for the highest one.
        let leading = items.iter().take(2 * LEADING).scan(0.0, |sum, item| {
            *sum += item.size.width;
            Some(*sum)
        });
        let widths = (0..=WIDTHS).map(|step| ideal * share(step)).chain([highest * aspect_ratio]);
        let widths = widths.chain(leading.filter(|&width| width > ideal / 2.0));
        let cost = |packing: &Self| (packing.page(aspect_ratio, border), packing.size.width * packing.size.height);
        let best = widths.map(|width| Self::new(items, width)).reduce(|a, b| if cost(&b) < cost(&a) { b } else { a });
        best.unwrap_or_else(|| Self::new(items, 0.0))
    }

    /// The packing with rows of at most `width`, or of that of the widest item.
    pub(crate) fn new(items: &'a [Item], width: f64) -> Self {
        let width = items.iter().map(|item| item.size.width).fold(width, f64::max);
        let mut packing = Self { items, width, rows: Vec::new(), size: Size::default() };
        let mut start = 0;
        while start < items.len() {
            let row = packing.best_row(start);
            packing.size = Size::new(packing.size.width.max(row.size.width), packing.size.height + row.size.height);
            start = row.items.end;
            packing.rows.push(row);
        }
        packing
    }

    /// The height of the smallest page of that `aspect_ratio` that holds the packing and a `border`.
    pub(crate) fn page(&self, aspect_ratio: f64, border: Size) -> f64 {
        ((self.size.width + border.width) / aspect_ratio).max(self.size.height + border.height)
    }

    fn best_row(&self, start: usize) -> Row {
        let filling = |row: &Row| {
            let area: f64 = self.items[row.items.clone()].iter().map(|item| item.size.width * item.size.height).sum();
            area / row.size.height.max(SAME)
        };
        let mut best = self.row(start, 0.0);
        let (highest, mut most) = (best.size.height, filling(&best));
        let heights = self.items[start..].iter().take(LEADING).map(|item| item.size.height);
        let pairs = heights.clone().zip(heights.skip(1)).map(|(one, next)| one + next);
        for limit in [highest].into_iter().chain(pairs.filter(|&limit| limit > highest)) {
            let row = self.row(start, limit);
            let gain = if limit > highest { STACKING_GAIN } else { 1.0 + SAME };
            if filling(&row) > gain * most && !self.is_uniform(&row) {
                (most, best) = (filling(&row), row);
            }
        }
        best
    }

    /// Whether all of `row` is of one height. It then reads as a table, row by row.
    fn is_uniform(&self, row: &Row) -> bool {
        self.items[row.items.clone()].windows(2).all(|pair| pair[0].size.height == pair[1].size.height)
    }

    fn row(&self, start: usize, limit: f64) -> Row {
        let mut row = Row { items: start..start, limit, size: Size::default() };
        while let Some((stack, size)) = self.next_stack(&row) {
            row.items.end = stack.end;
            row.size = Size::new(row.size.width + size.width, row.size.height.max(size.height));
        }
        row
    }

    /// The items and the size of the stack that follows what `row` has so far.
    fn next_stack(&self, row: &Row) -> Option<(Range<usize>, Size)> {
        let (start, room) = (row.items.end, self.width - row.size.width + SAME);
        let first = self.items.get(start)?;
        let is_too_high = row.limit > 0.0 && first.size.height > row.limit + SAME;
        if !row.items.is_empty() && (first.starts_row || first.size.width > room || is_too_high) {
            return None;
        }
        let (mut end, mut size) = (start + 1, first.size);
        while let Some(next) = self.items.get(end)
            && !next.starts_row
            && row.limit > 0.0
            && next.size.width <= room
            && size.height + next.size.height <= row.limit + SAME
        {
            (end, size) = (end + 1, Size::new(size.width.max(next.size.width), size.height + next.size.height));
        }
        Some((start..end, size))
    }

    /// The place of each item. With a size to `fill`, they share all of that among themselves.
    pub(crate) fn places(&self, fill: Option<Size>) -> Vec<Rect> {
        let share = |spare: f64, count: usize| if fill.is_some() { spare.max(0.0) / count as f64 } else { 0.0 };
        let (whole, mut places, mut top) = (fill.unwrap_or_default(), Vec::with_capacity(self.items.len()), 0.0);
        for row in &self.rows {
            let (mut built, mut stacks) =
                (Row { items: row.items.start..row.items.start, size: Size::default(), ..*row }, Vec::new());
            while let Some((stack, size)) = self.next_stack(&built) {
                (built.items.end, built.size.width) = (stack.end, built.size.width + size.width);
                stacks.push((stack, size));
            }
            let height = row.size.height + share(whole.height - self.size.height, self.rows.len());
            let (widening, mut left) = (share(whole.width.max(self.size.width) - row.size.width, stacks.len()), 0.0);
            for (stack, size) in stacks {
                let (heightening, mut y) = (share(height - size.height, stack.len()), top);
                for item in &self.items[stack] {
                    let width = if fill.is_some() { size.width + widening } else { item.size.width };
                    places.push(Rect::at(Point::new(left, y), Size::new(width, item.size.height + heightening)));
                    y += item.size.height + heightening;
                }
                left += size.width + widening;
            }
            top += height;
        }
        places
    }
}
