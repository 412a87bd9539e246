//! The embedded font, Liberation Sans, whose glyphs are as wide as those of Arial and Helvetica.

use std::sync::LazyLock;

use tierline_graph::{Size, Style, TextMeasure};
use unicode_width::UnicodeWidthChar;

#[cfg(any(feature = "png", test))]
pub(crate) static REGULAR: &[u8] = include_bytes!("../fonts/LiberationSans-Regular.ttf");
#[cfg(any(feature = "png", test))]
pub(crate) static BOLD: &[u8] = include_bytes!("../fonts/LiberationSans-Bold.ttf");

/// The height of a line, in font sizes.
pub(crate) const LINE_HEIGHT: f64 = 1.2;
const DEFAULT_SIZE: f64 = 12.0;
const UNITS_PER_EM: f64 = 2048.0;

/// The estimates, in font sizes, for characters that the font lacks: East Asian ones, emoji, and all others.
const WIDE: f64 = 1.0;
const EMOJI: f64 = 1.25;
const NARROW: f64 = 0.65;

/// Measures text in the font of the pictures, without padding, at the style's font size or else at 12.
///
/// The font covers Latin, Greek, Cyrillic and Hebrew. Other scripts are estimated by their width in a terminal.
///
/// ```
/// use tierline_graph::{Style, TextMeasure};
///
/// let size = tierline_render::Font.measure("pump", &Style::default());
/// assert_eq!((size.width.round(), size.height.round()), (30.0, 14.0));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Font;

impl TextMeasure for Font {
    fn measure(&self, text: &str, style: &Style) -> Size {
        measure(text, *style.bold(), style.font_size().unwrap_or(DEFAULT_SIZE))
    }
}

/// The size that `text` takes at `font_size`. Slanted glyphs are as wide as upright ones.
pub(crate) fn measure(text: &str, bold: bool, font_size: f64) -> Size {
    let widest = text.lines().map(|line| width(line, bold)).fold(0.0, f64::max);
    Size::new(widest * font_size, text.lines().count() as f64 * LINE_HEIGHT * font_size)
}

/// The width of a line, in font sizes.
pub(crate) fn width(line: &str, bold: bool) -> f64 {
    let face = if bold { &*BOLD_FACE } else { &*REGULAR_FACE };
    let advance = |character| match character {
        '\t' => face.ascii[usize::from(b' ')],
        '\0'..='\x7F' => face.ascii[character as usize],
        _ => face.advance(character).unwrap_or_else(|| estimate(character)),
    };
    line.chars().map(advance).sum()
}

/// Whether the embedded font can show all of `text`.
#[cfg(feature = "png")]
pub(crate) fn covers(text: &str) -> bool {
    text.chars().all(|character| character.is_ascii() || REGULAR_FACE.advance(character).is_some())
}

fn estimate(character: char) -> f64 {
    match character.width() {
        None | Some(0) => 0.0,
        Some(1) => NARROW,
        Some(_) if ('\u{1F000}'..'\u{20000}').contains(&character) => EMOJI,
        Some(_) => WIDE,
    }
}

// Measuring needs only the advances, which spares a build without PNG 800 KB of outlines.
static REGULAR_FACE: LazyLock<Face> =
    LazyLock::new(|| Face::new(include_str!("../fonts/LiberationSans-Regular.advances")));
static BOLD_FACE: LazyLock<Face> = LazyLock::new(|| Face::new(include_str!("../fonts/LiberationSans-Bold.advances")));

struct Face {
    /// Code points in ascending order, each with its advance in the font's units.
    advances: Vec<(u32, u32)>,
    /// Spares most text the search.
    ascii: [f64; 128],
}

impl Face {
    /// Each line of the `table` has a code point, a colon, and the advances from that code point on.
    fn new(table: &str) -> Self {
        let mut face = Self { advances: Vec::new(), ascii: [0.0; 128] };
        for line in table.lines() {
            let mut numbers = line.split(' ').filter_map(|word| word.trim_end_matches(':').parse::<u32>().ok());
            let Some(first) = numbers.next() else { continue };
            face.advances.extend((first..).zip(numbers));
        }
        for code in b' '..=b'~' {
            face.ascii[usize::from(code)] = face.advance(char::from(code)).unwrap_or(NARROW);
        }
        face
    }

    fn advance(&self, character: char) -> Option<f64> {
        let index = self.advances.binary_search_by_key(&character.into(), |&(code, _)| code).ok()?;
        Some(f64::from(self.advances[index].1) / UNITS_PER_EM)
    }
}

#[cfg(test)]
mod tests {
    use skrifa::MetadataProvider;
    use skrifa::instance::{LocationRef, Size as Scale};

    use super::*;

    #[test]
    fn the_tables_hold_the_advances_of_the_fonts() {
        for (file, face) in [(REGULAR, &*REGULAR_FACE), (BOLD, &*BOLD_FACE)] {
            let font = skrifa::FontRef::new(file).unwrap();
            let (characters, metrics) = (font.charmap(), font.glyph_metrics(Scale::unscaled(), LocationRef::default()));
            for character in '\0'..='\u{1FFFF}' {
                let units = characters.map(character).and_then(|glyph| metrics.advance_width(glyph));
                assert_eq!(
                    face.advance(character),
                    units.map(|units| f64::from(units) / UNITS_PER_EM),
                    "{character:?}"
                );
            }
        }
    }
}
