//! Reads the names of fonts, of which only weight and slant can be drawn.

use tierline_graph::Style;

/// The words in the names of the typeface that all text has, and of those that look like it.
const OWN_FACE: [&str; 7] = ["helvetica", "arial", "liberation", "sans", "bold", "italic", "oblique"];

/// Makes `style` as bold and as slanted as the font `name`.
pub(super) fn apply_font_name(name: &str, style: &mut Style) {
    let name = name.to_ascii_lowercase();
    style.set_bold(name.contains("bold") || name.contains("demi"));
    style.set_italic(name.contains("italic") || name.contains("oblique"));
}

/// Whether the font `name` looks like the one that is drawn.
pub(super) fn is_own(name: &str) -> bool {
    let family = name.split(['-', ',', ':']).next().unwrap_or_default();
    family.split(' ').all(|word| OWN_FACE.iter().any(|own| word.eq_ignore_ascii_case(own)))
}
