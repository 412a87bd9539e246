//! Reads the names of fonts, of which family, weight and slant can be drawn.

use tierline_graph::{FontFamily, Style};

/// Parts of the names of common typefaces. The first that a name holds decides.
const FAMILIES: [(FontFamily, &str); 3] = [
    (FontFamily::Monospace, "mono courier consol menlo monaco typewriter fixed code"),
    (FontFamily::Sans, "sans helvetica arial verdana tahoma calibri segoe roboto avantgarde"),
    (FontFamily::Serif, "serif times georgia palatino garamond bookman schoolbook schlbk cambria"),
];

/// Gives `style` the family, weight and slant of the font `name`. Returns whether the family is known.
pub(super) fn apply_font_name(name: &str, style: &mut Style) -> bool {
    let name = name.to_ascii_lowercase();
    style.set_bold(name.contains("bold") || name.contains("demi"));
    style.set_italic(name.contains("italic") || name.contains("oblique"));
    let family = |name: &str| FAMILIES.iter().find(|(_, parts)| parts.split(' ').any(|part| name.contains(part)));
    let known = name.split(',').find_map(family);
    style.set_font_family(known.map_or(FontFamily::Sans, |known| known.0));
    known.is_some()
}
