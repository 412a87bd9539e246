//! The geometry of xdot operations, which both DOT's `_background` and Graphviz's JSON hold.

use tierline_graph::{Align, Color, Label, Point, Rect, Shape};

use super::look::font_size;

/// The colour of lines and text that state none.
pub(crate) const BLACK: Color = Color::new(0, 0, 0, 255);
/// How far the baseline is below the middle of a line, as a share of the font size.
const BASELINE: f64 = 0.3;

/// One line of a label.
pub(crate) struct TextLine<'a> {
    pub(crate) text: &'a str,
    /// The point of the baseline at which the text starts, is centred or ends, as `align` says.
    pub(crate) anchor: Point,
    pub(crate) align: Align,
}

/// The lines of `label`, spread evenly over the height of `rect`.
pub(crate) fn text_lines(label: &Label, rect: Rect) -> impl Iterator<Item = TextLine<'_>> {
    let (size, pitch) = (font_size(label), rect.height / label.text().split('\n').count() as f64);
    label.text().split('\n').enumerate().map(move |(index, text)| {
        let align = label.style().line_align(index);
        let x = match align {
            Align::Start => rect.x,
            Align::Center => rect.center().x,
            Align::End => rect.right(),
        };
        TextLine { text, anchor: Point::new(x, rect.y + (index as f64 + 0.5) * pitch + BASELINE * size), align }
    })
}

/// The corners of `shape` in `rect` if it is a polygon, and else those of `rect`.
pub(crate) fn corners(shape: &Shape, rect: Rect) -> Vec<Point> {
    let unit = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(Point::from);
    let corners = if let Shape::Polygon(corners) = shape { corners } else { &unit[..] };
    corners.iter().map(|corner| rect.origin() + Point::new(corner.x * rect.width, corner.y * rect.height)).collect()
}
