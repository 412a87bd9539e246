//! Sorts a node's own labels into the cells in and around it, and measures the rows that the cells form. The labels of
//! one cell are stacked into a *block*. Linear in the labels.

use smallvec::SmallVec;
use tierline_graph::{Align, LabelId, Point, Rect, Side, Size};
use tierline_stages::{LeanSort, NodeScene};

use crate::bounds::{depth, length};
use crate::stack;

/// The least distance between two cells of a row: wider than a space, so that they do not read as one text.
const CELL_GAP: f64 = 6.0;

/// One of the nine cells inside a node or the twelve around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    /// The side that it lies beyond; `None` inside.
    pub(crate) outer: Option<Side>,
    pub(crate) horizontal: Align,
    pub(crate) vertical: Align,
}

impl Cell {
    /// The cell that the options of `label`, or else those of its node, ask for.
    pub(crate) fn stated(scene: &NodeScene<'_>, label: LabelId) -> Option<Self> {
        let fallback = scene.graph[scene.node].options().label_placement();
        let placement = scene.graph[label].options().node_placement().or(fallback)?;
        Some(Self { outer: placement.outer_side(), horizontal: placement.horizontal(), vertical: placement.vertical() })
    }

    /// The row that it is part of; `None` for the very middle.
    pub(crate) fn row(self) -> Option<Row> {
        let side = match (self.outer, self.vertical, self.horizontal) {
            (Some(side), ..) => side,
            (_, Align::Start, _) => Side::North,
            (_, Align::End, _) => Side::South,
            (.., Align::Start) => Side::West,
            (.., Align::End) => Side::East,
            _ => return None,
        };
        Some(Row { side, inside: self.outer.is_none() })
    }

    /// Its place along `side`.
    pub(crate) fn along(self, side: Side) -> Align {
        if side.is_horizontal() { self.horizontal } else { self.vertical }
    }

    /// How its labels line up. Beside the node they are flush with the border.
    pub(crate) fn text_align(self) -> Align {
        match self.outer {
            Some(Side::West) => Align::End,
            Some(Side::East) => Align::Start,
            _ => self.horizontal,
        }
    }
}

/// The up to three cells along the inside or the outside of one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub(crate) side: Side,
    pub(crate) inside: bool,
}

impl Row {
    pub(crate) fn inside(side: Side) -> Self {
        Self { side, inside: true }
    }

    pub(crate) fn outside(side: Side) -> Self {
        Self { side, inside: false }
    }
}

/// Where the options put one label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Location {
    Cell(Cell),
    /// In a stack at the top left corner of a leaf.
    Corner,
    /// At the position that the user gave it.
    Given(Point),
}

/// The labels of one node, by where they belong.
pub(crate) struct Cells<'a> {
    scene: &'a NodeScene<'a>,
    is_group: bool,
    /// Each cell that has labels and the size of their block, in order along every row.
    blocks: SmallVec<[(Cell, Size); 4]>,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(scene: &'a NodeScene<'a>, is_group: bool) -> Self {
        let mut cells = Self { scene, is_group, blocks: SmallVec::new() };
        for &label in scene.graph[scene.node].labels() {
            let Location::Cell(cell) = cells.location(label) else { continue };
            let size = scene.graph[label].size();
            match cells.blocks.iter_mut().find(|(other, _)| *other == cell) {
                Some((_, block)) => *block = stack::extended(scene, *block, size),
                None => cells.blocks.push((cell, size)),
            }
        }
        cells.blocks.lean_sort_unstable_by_key(|(cell, _)| (cell.outer, cell.vertical, cell.horizontal));
        cells
    }

    pub(crate) fn blocks(&self) -> impl Iterator<Item = (Cell, Size)> + Clone {
        self.blocks.iter().copied()
    }

    pub(crate) fn blocks_in(&self, row: Row) -> impl Iterator<Item = (Cell, Size)> + Clone {
        self.blocks().filter(move |(cell, _)| cell.row() == Some(row))
    }

    pub(crate) fn labels_at(&self, location: Location) -> impl Iterator<Item = LabelId> {
        self.scene.graph[self.scene.node]
            .labels()
            .iter()
            .copied()
            .filter(move |&label| self.location(label) == location)
    }

    /// The labels that stay where the user put them.
    pub(crate) fn given(&self) -> impl Iterator<Item = (LabelId, Rect)> {
        let graph = self.scene.graph;
        graph[self.scene.node].labels().iter().filter_map(move |&label| match self.location(label) {
            Location::Given(position) => Some((label, Rect::at(position, graph[label].size()))),
            _ => None,
        })
    }

    /// The distance between neighbouring cells.
    pub(crate) fn gap(&self) -> f64 {
        self.scene.spacing.label_label().max(CELL_GAP)
    }

    /// The length and the depth of `row` with its cells close together; `None` if it is empty.
    pub(crate) fn packed(&self, row: Row) -> Option<(f64, f64)> {
        let blocks = self.blocks_in(row).map(|(_, size)| (length(size, row.side), depth(size, row.side)));
        blocks.reduce(|row, block| (row.0 + self.gap() + block.0, row.1.max(block.1)))
    }

    /// The least length along `side` in which the chosen cells stand apart and the middle ones are centred.
    pub(crate) fn balanced(&self, side: Side, is_chosen: impl Fn(Cell) -> bool) -> Option<f64> {
        let longest = |align| {
            let blocks = self.blocks().filter(|&(cell, _)| is_chosen(cell) && cell.along(side) == align);
            blocks.map(|(_, size)| length(size, side)).reduce(f64::max)
        };
        let flanks = [Align::Start, Align::End].into_iter().filter_map(longest);
        match longest(Align::Center) {
            Some(middle) => Some(middle + flanks.reduce(f64::max).map_or(0.0, |flank| 2.0 * (flank + self.gap()))),
            None => flanks.reduce(|start, end| start + self.gap() + end),
        }
    }

    fn location(&self, label: LabelId) -> Location {
        let Some(cell) = Cell::stated(self.scene, label) else {
            // Files state 0, 0 for a label that was never placed. A label with a fill, such as the background of a
            // table's cell, is really meant to be there.
            let is_filled = self.scene.graph[label].style().fill().is_some();
            return match self.scene.graph[label]
                .position()
                .filter(|&position| is_filled || position != Point::default())
            {
                Some(position) => Location::Given(position),
                None if self.is_group => {
                    Location::Cell(Cell { outer: None, horizontal: Align::Start, vertical: Align::Start })
                }
                None => Location::Corner,
            };
        };
        // The middle of a group belongs to its children.
        Location::Cell(if self.is_group && cell.row().is_none() {
            Cell { vertical: Align::Start, ..cell }
        } else {
            cell
        })
    }
}
