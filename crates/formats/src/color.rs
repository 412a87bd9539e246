//! Reads colours as the web writes them.

use tierline_graph::Color;

/// Reads a colour of CSS, such as `#rgb`, `#rrggbb`, `#rrggbbaa` or a name.
pub(crate) fn css_color(text: &str) -> Option<Color> {
    let color: svgtypes::Color = text.parse().ok()?;
    Some(Color::new(color.red, color.green, color.blue, color.alpha))
}
