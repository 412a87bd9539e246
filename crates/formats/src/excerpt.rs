//! Shows the place of a syntax error in its line.

use unicode_width::UnicodeWidthStr;

/// How many characters are shown on either side of the fault.
const REACH: usize = 48;

const CLIPPED: &str = "...";

/// The line with its number, and under it a pointer at the character that starts `after`.
pub(crate) fn excerpt(number: usize, before: &str, after: &str) -> String {
    let before = match before.char_indices().rev().nth(REACH) {
        Some((start, _)) => format!("{CLIPPED}{}", printable(&before[start..])),
        None => printable(before),
    };
    let after = match after.char_indices().nth(REACH) {
        Some((end, _)) => format!("{}{CLIPPED}", printable(&after[..end])),
        None => printable(after),
    };
    let number = number.to_string();
    let line = format!("{number} | {before}{after}");
    format!("{}\n{} | {}^", line.trim_end(), " ".repeat(number.len()), " ".repeat(before.width()))
}

/// Control characters, and those that reorder text, would move the line away from its pointer or drive a terminal.
fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' | '\r' => ' ',
        '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(shown).collect()
}
