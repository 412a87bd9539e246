//! A record or HTML label that has been laid out.

use tierline_graph::{Align, Point, Rect, Size, Style};

/// How deeply the fields of a record or the elements of an HTML label may nest. It bounds the recursion.
pub(super) const MAX_NESTING: usize = 100;

/// The parts of a label, measured from its top left corner.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cells {
    pub(crate) size: Size,
    pub(crate) texts: Vec<PlacedText>,
    /// The named fields, cells and tables.
    pub(crate) ports: Vec<(String, Rect)>,
    /// The lines between a record's fields, or the plain borders of tables.
    pub(crate) rules: Vec<[Point; 2]>,
    /// Backgrounds and other borders, from back to front.
    pub(crate) boxes: Vec<(Rect, Style)>,
}

/// A piece of plain text in a label.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PlacedText {
    /// The box that its lines are aligned in.
    pub(crate) rect: Rect,
    pub(crate) text: String,
    pub(crate) style: Style,
}

/// A box of `size` within `room`, aligned along x and along y.
pub(super) fn aligned(size: Size, room: Rect, [horizontal, vertical]: [Align; 2]) -> Rect {
    let offset = |align, spare: f64| match align {
        Align::Start => 0.0,
        Align::Center => spare / 2.0,
        Align::End => spare,
    };
    let shift = Point::new(offset(horizontal, room.width - size.width), offset(vertical, room.height - size.height));
    Rect::at(room.origin() + shift, size)
}

pub(super) fn at_least(size: Size, min: Size) -> Size {
    Size::new(size.width.max(min.width), size.height.max(min.height))
}
