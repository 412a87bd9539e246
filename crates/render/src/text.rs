//! Fits text into a box, from an estimate of its width in a font like Helvetica.

use std::fmt::{self, Write};

use tierline_graph::{Rect, Size};

use crate::xml::{Number, Text};

/// The height of a line, in font sizes.
const LINE_HEIGHT: f64 = 1.2;

/// How far the baseline lies below the middle of a line, in font sizes.
const BASELINE: f64 = 0.35;

/// A line that fills more of its box than this has its length pinned, so that a wider font cannot overflow.
const TIGHT: f64 = 0.85;

/// Lines are squeezed to this share of their width before the font shrinks, which keeps font sizes even.
const SQUEEZE: f64 = 0.88;

/// The advances of the printable ASCII characters, in hundredths of the font size.
const ADVANCES: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 58,
    58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67, 61, 72, 67, 94, 67,
    67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56,
    50, 72, 50, 50, 50, 33, 26, 33, 58,
];

/// The size that `text` takes at `font_size`.
pub(crate) fn measure(text: &str, font_size: f64) -> Size {
    let widest = text.lines().map(width).fold(0.0, f64::max);
    Size::new(widest * font_size, text.lines().count() as f64 * LINE_HEIGHT * font_size)
}

/// The largest font size at which `text` fits into `room`.
pub(crate) fn fitting_size(text: &str, room: Size) -> f64 {
    let unit = measure(text, 1.0);
    (room.height / unit.height).min(room.width / (unit.width * SQUEEZE))
}

/// Writes the lines of `text`, centred in `rect`.
pub(crate) fn write(out: &mut String, class: &str, text: &str, rect: Rect, font_size: f64) -> fmt::Result {
    let center = rect.center();
    let middle_line = (text.lines().count() as f64 - 1.0) / 2.0;
    for (index, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        let y = center.y + ((index as f64 - middle_line) * LINE_HEIGHT + BASELINE) * font_size;
        let (x, y, size) = (Number(center.x), Number(y), Number(font_size));
        write!(out, r#"<text class="{class}" x="{x}" y="{y}" font-size="{size}""#)?;
        let length = width(line) * font_size;
        if length > TIGHT * rect.width {
            write!(out, r#" textLength="{}" lengthAdjust="spacingAndGlyphs""#, Number(length.min(rect.width)))?;
        }
        write!(out, ">{}</text>", Text(line.trim()))?;
    }
    Ok(())
}

/// The width of a line, in font sizes.
fn width(line: &str) -> f64 {
    let advance = |character| match character {
        ' '..='~' => ADVANCES[character as usize - ' ' as usize],
        '\t' | '\u{A0}' => ADVANCES[0],
        // Controls, combining accents, joiners and variation selectors.
        '\0'..='\u{9F}' | '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}' => 0,
        // East Asian scripts and emoji.
        '\u{2E80}'.. => 100,
        _ => 60,
    };
    line.trim().chars().map(|character| f64::from(advance(character))).sum::<f64>() / 100.0
}
