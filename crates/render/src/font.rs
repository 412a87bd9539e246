//! The embedded fonts, Liberation Sans, Serif and Mono, whose glyphs are as wide as those of Arial and Helvetica, of
//! Times, and of Courier.

use std::sync::LazyLock;

use tierline_graph::{FontFamily, Size, Style, TextMeasure};
use unicode_width::UnicodeWidthChar;

/// The height of a line, in font sizes.
pub(crate) const LINE_HEIGHT: f64 = 1.2;
const DEFAULT_SIZE: f64 = 12.0;
const UNITS_PER_EM: f64 = 2048.0;
const MONOSPACE: f64 = 1229.0 / UNITS_PER_EM;

/// The estimates, in font sizes, for characters that the font lacks: East Asian ones, emoji, and all others.
const WIDE: f64 = 1.0;
const EMOJI: f64 = 1.25;
const NARROW: f64 = 0.65;

/// Measures text in the fonts of the pictures, without padding, at the style's font size or else at 12.
///
/// The fonts cover Latin, Greek, Cyrillic and Hebrew. Other scripts are estimated by their width in a terminal.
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
        measure(text, style, style.font_size().unwrap_or(DEFAULT_SIZE))
    }
}

/// [`Font`] for text that states no family, as in ELK JSON. A program that needs no other links fewer tables.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default)]
pub struct SansFont;

impl TextMeasure for SansFont {
    fn measure(&self, text: &str, style: &Style) -> Size {
        block(text, style.font_size().unwrap_or(DEFAULT_SIZE), |line| SANS[usize::from(*style.bold())].width(line))
    }
}

/// The size that `text` takes at `font_size`.
pub(crate) fn measure(text: &str, style: &Style, font_size: f64) -> Size {
    block(text, font_size, |line| width(line, style))
}

fn block(text: &str, font_size: f64, width: impl Fn(&str) -> f64) -> Size {
    let widest = text.lines().map(width).fold(0.0, f64::max);
    Size::new(widest * font_size, text.lines().count() as f64 * LINE_HEIGHT * font_size)
}

/// The width of a line, in font sizes.
pub(crate) fn width(line: &str, style: &Style) -> f64 {
    let weight = usize::from(*style.bold());
    match style.font_family() {
        FontFamily::Serif => SERIF[weight + 2 * usize::from(*style.italic())].width(line),
        FontFamily::Monospace => {
            let advance = |character| Some(estimate(character)).filter(|&width| width != NARROW).unwrap_or(MONOSPACE);
            line.replace('\t', " ").chars().map(advance).sum()
        }
        // Its slanted glyphs are as wide as the upright ones.
        _ => SANS[weight].width(line),
    }
}

/// The value of `font-family`.
pub(crate) fn names(family: FontFamily) -> &'static str {
    match family {
        FontFamily::Serif => "Liberation Serif,Times New Roman,Times,serif",
        FontFamily::Monospace => "Liberation Mono,Courier New,Courier,monospace",
        _ => "Liberation Sans,Arial,Helvetica,sans-serif",
    }
}

/// Whether the embedded font can show all of `text`.
#[cfg(feature = "png")]
pub(crate) fn covers(text: &str) -> bool {
    text.chars().all(|character| character.is_ascii() || SANS[0].advance(character).is_some())
}

fn estimate(character: char) -> f64 {
    match character.width() {
        None | Some(0) => 0.0,
        Some(1) => NARROW,
        Some(_) if ('\u{1F000}'..'\u{20000}').contains(&character) => EMOJI,
        Some(_) => WIDE,
    }
}

macro_rules! faces {
    ($($name:literal),*) => {
        [$(LazyLock::new(|| Face::new(include_str!(concat!("../fonts/Liberation", $name, ".advances"))))),*]
    };
}

// Measuring needs only the advances, which spares a build without PNG 4 MB of outlines.
static SANS: [LazyLock<Face>; 2] = faces!("Sans-Regular", "Sans-Bold");
static SERIF: [LazyLock<Face>; 4] = faces!("Serif-Regular", "Serif-Bold", "Serif-Italic", "Serif-BoldItalic");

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

    fn width(&self, line: &str) -> f64 {
        let advance = |character| match character {
            '\t' => self.ascii[usize::from(b' ')],
            '\0'..='\x7F' => self.ascii[character as usize],
            _ => self.advance(character).unwrap_or_else(|| estimate(character)),
        };
        line.chars().map(advance).sum()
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
        let names = ["Sans-Regular", "Sans-Bold", "Serif-Regular", "Serif-Bold", "Serif-Italic", "Serif-BoldItalic"];
        for (name, face) in names.into_iter().zip(SANS.iter().chain(&SERIF)) {
            let file = std::fs::read(format!("{}/fonts/Liberation{name}.ttf", env!("CARGO_MANIFEST_DIR"))).unwrap();
            let font = skrifa::FontRef::new(&file).unwrap();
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
