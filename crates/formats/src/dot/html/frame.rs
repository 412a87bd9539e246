//! What tables and their cells have in common: a border, a background, a link, a port and a least size.

use tierline_graph::{Dashes, Point, Rect, Size, Style};

use super::markup::Element;
use crate::dot::cells::{Cells, at_least};
use crate::dot::colors::{color, gradient};

pub(super) struct Frame {
    pub(super) border: f64,
    min: Size,
    is_fixed: bool,
    /// Whether the top, right, bottom and left border show.
    sides: [bool; 4],
    look: Box<Style>,
    port: Option<String>,
}

impl Frame {
    /// A cell takes the colour of its border from its `table`, unless it states one.
    pub(super) fn new(element: &Element, default_border: f64, table: Option<&Self>) -> Self {
        let border = element.number("border").unwrap_or(default_border);
        let lower = |name| element.get(name).map(str::to_ascii_lowercase);
        let (words, sides) = (lower("style").unwrap_or_default(), lower("sides"));
        let shows = border > 0.0 && !words.contains("invis");
        let mut look = Style::default();
        if let Some(list) = element.get("bgcolor") {
            let angle = (!words.contains("radial")).then(|| element.number("gradientangle").unwrap_or(0.0));
            look.set_fill(color(list, None)).set_gradient(gradient(list, None, angle));
        }
        let stroke = element.get("color").and_then(|name| color(name, None));
        look.set_stroke(stroke.or(table.and_then(|table| *table.look.stroke()))).set_rounded(words.contains("rounded"));
        let patterns = [("dashed", Dashes::Dashed), ("dotted", Dashes::Dotted)];
        look.set_dashes(patterns.iter().find(|pattern| words.contains(pattern.0)).map_or(Dashes::Solid, |it| it.1));
        element.relink(&mut look);
        Self {
            border,
            is_fixed: lower("fixedsize").is_some_and(|word| word == "true"),
            min: Size::new(element.number("width").unwrap_or(0.0), element.number("height").unwrap_or(0.0)),
            sides: ['t', 'r', 'b', 'l'].map(|side| shows && sides.as_ref().is_none_or(|sides| sides.contains(side))),
            look: look.into(),
            port: element.get("port").map(String::from),
        }
    }

    /// The size around content that `needs` so much.
    pub(super) fn size(&self, needs: Size, may_shrink: bool) -> Size {
        let is_fixed = self.is_fixed && may_shrink && self.min.width > 0.0 && self.min.height > 0.0;
        if is_fixed { self.min } else { at_least(needs, self.min) }
    }

    pub(super) fn place(&self, rect: Rect, cells: &mut Cells) {
        cells.ports.extend(self.port.clone().map(|port| (port, rect)));
        let mut look = Style::clone(&self.look);
        let is_plain = self.border == 1.0 && look.stroke().is_none() && *look.dashes() == Dashes::Solid;
        if self.sides == [true; 4] && (!is_plain || *look.rounded()) {
            // A thick border grows inward. Thin borders of neighbouring cells lie on the same line.
            look.set_stroke_width(self.border);
            return cells.boxes.push((rect.grown((1.0 - self.border).min(0.0) / 2.0), look));
        }
        let is_needed = look.fill().is_some() || look.link().is_some() || look.tooltip().is_some();
        cells.boxes.extend(is_needed.then_some((rect, look)));
        let corners = corners(rect);
        let shown = (0..4).filter(|&side| self.sides[side]);
        cells.rules.extend(shown.map(|side| [corners[side], corners[(side + 1) % 4]]));
    }
}

/// Clockwise from the top left.
pub(super) fn corners(rect: Rect) -> [Point; 4] {
    [(rect.x, rect.y), (rect.right(), rect.y), (rect.right(), rect.bottom()), (rect.x, rect.bottom())].map(Point::from)
}
