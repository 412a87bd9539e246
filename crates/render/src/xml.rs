//! Spells numbers, text, ids and classes so that they are safe in XML.

use std::fmt::{self, Display, Formatter, Write};

use tierline_graph::{Rect, Style};

/// A number with at most two decimals.
pub(crate) struct Number(pub(crate) f64);

impl Display for Number {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let hundredths = (self.0 * 100.0).round() as i64;
        let (sign, size) = (if hundredths < 0 { "-" } else { "" }, hundredths.unsigned_abs());
        match (size / 100, size % 100) {
            (whole, 0) => write!(out, "{sign}{whole}"),
            (whole, rest) if rest % 10 == 0 => write!(out, "{sign}{whole}.{}", rest / 10),
            (whole, rest) => write!(out, "{sign}{whole}.{rest:02}"),
        }
    }
}

/// The content of an element or attribute, without the characters that XML forbids.
pub(crate) struct Text<'a>(pub(crate) &'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            '&' => out.write_str("&amp;"),
            '\t' | '\n' | '\r' => out.write_char(' '),
            '\0'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}' => Ok(()),
            _ => out.write_char(character),
        })
    }
}

/// A name as part of an id that CSS can select unescaped. Different names stay different.
pub(crate) struct Id<'a>(pub(crate) &'a str);

impl Display for Id<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '-' => out.write_char(character),
            '_' => out.write_str("__"),
            _ => write!(out, "_{:x}_", u32::from(character)),
        })
    }
}

/// The attributes that place a `rect`.
pub(crate) struct Bounds(pub(crate) Rect);

impl Display for Bounds {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let [x, y, width, height] = [self.0.x, self.0.y, self.0.width, self.0.height].map(Number);
        write!(out, r#" x="{x}" y="{y}" width="{width}" height="{height}""#)
    }
}

/// The classes that a style adds, each after a space.
pub(crate) struct Classes<'a>(pub(crate) &'a Style);

impl Display for Classes<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut classes = self.0.class().iter().flat_map(|classes| classes.split_whitespace());
        classes.try_for_each(|class| write!(out, " {}", Text(class)))
    }
}
