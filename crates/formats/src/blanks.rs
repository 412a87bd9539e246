//! The characters that show as a space or as nothing, which text picks up on its way through web pages and editors.

/// Whether `character` is a space of any kind, or has no width.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || is_invisible(character)
}

/// Whether `character` is blank, but not one of the spaces and line ends that every format knows.
pub(crate) fn is_odd_blank(character: char) -> bool {
    !character.is_ascii() && is_blank(character)
}

/// The soft hyphen, the spaces and joiners without width, the marks of writing direction, and the byte-order mark.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}'
    )
}

/// Appends a space for each byte of `character`, so that all after it keeps its offset.
pub(crate) fn push_spaces(out: &mut String, character: char) {
    out.extend(std::iter::repeat_n(' ', character.len_utf8()));
}

/// `text` for a message, with each odd blank spelled like `<U+00A0>`.
pub(crate) fn reveal(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if is_odd_blank(character) {
            shown += &format!("<U+{:04X}>", u32::from(character));
        } else {
            shown.push(character);
        }
    }
    shown
}
