//! Spells numbers, text and ids so that they are safe in XML.

use std::fmt::{self, Display, Formatter, Write};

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

/// The content of an element, without the characters that XML forbids.
pub(crate) struct Text<'a>(pub(crate) &'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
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
