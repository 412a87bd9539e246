//! Finds a spot for each block of a node's own labels.

use smallvec::SmallVec;
use tierline_graph::{Align, Side};

use super::Placer;
use crate::bounds::{Bounds, depth, ends, length};
use crate::cells::{Cell, Location, Row};
use crate::inscribed::inscribed_share;
use crate::obstacles::Search;
use crate::ports::Depths;
use crate::room::TITLE_MARGIN;
use crate::stack;

/// A spot for each cell of a row, in order.
type Spots = SmallVec<[Bounds; 3]>;

impl Placer<'_> {
    /// Places the labels of a leaf that have neither a placement nor a position.
    pub(super) fn place_corner_stack(&mut self) {
        if let Some(size) = stack::measure(self.scene, self.cells.labels_at(Location::Corner)) {
            let spot = self.nearest_in_any_direction(Bounds::of(size));
            self.put_block(self.cells.labels_at(Location::Corner), spot, Align::Start);
        }
    }

    pub(super) fn place_cells(&mut self) {
        if self.bands.is_none() && self.cells.blocks().any(|(cell, _)| cell.outer.is_none()) {
            self.place_grid();
        }
        for (cell, _) in self.cells.blocks() {
            let Some(row) = cell.row().filter(|row| !row.inside || self.bands.is_some()) else { continue };
            if self.cells.blocks_in(row).next().is_some_and(|(first, _)| first == cell) {
                self.place_row(row);
            }
        }
    }

    /// The box of the group, extended by the room that it reserves outside `side`; `None` for a leaf.
    pub(super) fn outer_band(&self, side: Side) -> Option<Bounds> {
        let mut band = self.node();
        band[side] += self.bands?.outside[side as usize];
        Some(band)
    }

    fn put_cell(&mut self, cell: Cell, spot: Bounds) {
        self.put_block(self.cells.labels_at(Location::Cell(cell)), spot, cell.text_align());
    }

    /// Places the nine cells inside a leaf.
    fn place_grid(&mut self) {
        let depths = Depths::new(self.scene, self.attachments);
        let padding = self.scene.graph[self.scene.node].options().label_padding();
        let mut frame = self.node();
        let outside_outline = (1.0 - inscribed_share(self.scene.graph[self.scene.node].style().shape())) / 2.0;
        for side in Side::ALL {
            let across = depth(self.size, side);
            frame[side] -= (depths.inside[side as usize] + padding.at(side)).max(outside_outline * across);
        }
        for (cell, size) in self.cells.blocks().filter(|(cell, _)| cell.outer.is_none()) {
            let wanted = Bounds::of(size).aligned(Side::North, cell.horizontal, frame);
            let wanted = wanted.aligned(Side::West, cell.vertical, frame).clamped(self.node());
            self.put_cell(cell, self.nearest_in_any_direction(wanted));
        }
    }

    /// The free spot nearest to `wanted`, inside the leaf if there is one.
    fn nearest_in_any_direction(&self, wanted: Bounds) -> Bounds {
        if self.obstacles.is_free(wanted) {
            return wanted;
        }
        let within = |limits| {
            let found = Side::ALL.map(|push| self.obstacles.nearest_free(wanted, Search::new(push, limits)));
            found.into_iter().flatten().min_by(|a, b| a.cost.total_cmp(&b.cost)).map(|found| found.spot)
        };
        let nearest = within(self.node()).or_else(|| within(Bounds::EVERYWHERE));
        nearest.unwrap_or_else(|| self.obstacles.past_everything(wanted, Side::North))
    }

    /// Places the cells along one side: each by itself if they all find room, or else close together.
    fn place_row(&mut self, row: Row) {
        let (frame, search) = self.row_frame(row);
        let wanted = self.wanted_spots(row, frame);
        let spots = self.search_apart(&wanted, search).or_else(|| self.search_packed(&wanted, search));
        let spots = spots.unwrap_or_else(|| self.search_beyond_limits(row, wanted));
        for ((cell, _), spot) in self.cells.blocks_in(row).zip(spots) {
            self.put_cell(cell, spot);
        }
    }

    /// The box whose side the row stands against, and where it may go from there.
    fn row_frame(&self, row: Row) -> (Bounds, Search) {
        let (side, mut frame) = (row.side, self.node());
        let Some(bands) = self.bands.filter(|_| row.inside) else {
            frame[side] += self.scene.spacing.label_node();
            let search = match self.outer_band(side) {
                Some(band) => Search { margin: TITLE_MARGIN, ..Search::new(side, band) },
                None => Search::new(side, Bounds::EVERYWHERE),
            };
            return (frame, search);
        };
        // The top and the bottom row may use the corners, which the left and the right row keep out of.
        let ((start, end), padding) = (ends(side), self.scene.graph[self.scene.node].options().label_padding());
        let (before, after) = if side.is_horizontal() { (padding.left, padding.right) } else { bands.row_ends(row) };
        frame[start] -= before;
        frame[end] -= after;
        frame[side.opposite()] = bands.inside[side as usize] - frame[side];
        frame[side] -= bands.row_depth[side as usize];
        (frame, Search { margin: TITLE_MARGIN, ..Search::new(side.opposite(), frame) })
    }

    /// Each cell aligned in `frame`, as far as its neighbours leave it room.
    fn wanted_spots(&self, row: Row, mut frame: Bounds) -> Spots {
        let (side, (start, end), gap) = (row.side, ends(row.side), self.cells.gap());
        let blocks = self.cells.blocks_in(row);
        let mut remaining = blocks.clone().map(|(_, size)| length(size, side) + gap).sum::<f64>() - gap;
        if blocks.clone().count() > 1 {
            frame = frame.lengthened(side, (remaining - frame.span(end)).max(0.0) / 2.0);
        }
        let mut spots = Spots::new();
        for (cell, size) in blocks {
            let block = Bounds::of(size).aligned(side, cell.along(side), frame);
            let mut spot = if row.inside { block.reaching(side, frame[side]) } else { block.beyond(side, frame[side]) };
            remaining -= length(size, side);
            if remaining > gap / 2.0 {
                spot = spot.reaching(end, spot[end].min(frame[end] - remaining));
            }
            if let Some(previous) = spots.last() {
                spot = spot.reaching(start, spot[start].min(-previous[end] - gap));
            }
            remaining -= gap;
            spots.push(spot);
        }
        spots
    }

    /// The nearest free spot for each cell that keeps their order.
    fn search_apart(&self, wanted: &[Bounds], mut search: Search) -> Option<Spots> {
        let (start, end) = ends(search.push);
        let mut spots = Spots::new();
        for &wanted in wanted {
            let spot = self.obstacles.nearest_free(wanted, search)?.spot;
            search.limits[start] = -spot[end] - self.cells.gap();
            spots.push(spot);
        }
        Some(spots)
    }

    /// The nearest free spot for all cells as one block.
    fn search_packed(&self, wanted: &[Bounds], search: Search) -> Option<Spots> {
        let end = ends(search.push).1;
        let mut spots = Spots::from_slice(wanted);
        for index in 1..spots.len() {
            spots[index] = spots[index].beyond(end, spots[index - 1][end] + self.cells.gap());
        }
        let block = spots.iter().copied().reduce(Bounds::union)?;
        let found = self.obstacles.nearest_free(block, search)?.spot;
        Some(spots.iter().map(|spot| spot.translated(found.origin() - block.origin())).collect())
    }

    /// The fallback when no stretch of a group's side is free of edges. The row first gives up its margin from edges.
    /// Then an inside row stays where it is, since the children are all around, and an outside row leaves the room
    /// reserved for it.
    fn search_beyond_limits(&self, row: Row, wanted: Spots) -> Spots {
        let (_, search) = self.row_frame(row);
        if let Some(spots) = self.search_apart(&wanted, Search { margin: 0.0, ..search }) {
            return spots;
        }
        if row.inside {
            return wanted;
        }
        self.search_apart(&wanted, Search::new(row.side, Bounds::EVERYWHERE)).unwrap_or_else(|| {
            let Some(block) = wanted.iter().copied().reduce(Bounds::union) else { return wanted };
            let offset = self.obstacles.past_everything(block, row.side).origin() - block.origin();
            wanted.iter().map(|spot| spot.translated(offset)).collect()
        })
    }
}
