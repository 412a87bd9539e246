//! Puts plain spaces in place of the no-break spaces and other odd blanks outside DOT's strings.
//!
//! To Graphviz they are letters. So text from a web page gets phantom nodes, while a name such as `山田　太郎` needs no
//! quotes.

use super::lexer::{Kind, Lexer, is_keyword};
use crate::blanks::{is_invisible, is_odd_blank, push_spaces};

/// The non-joiner and the joiner, which are part of the spelling of Persian and Indic words, and of emoji.
const JOINERS: [char; 2] = ['\u{200C}', '\u{200D}'];

pub(super) struct Respaced {
    /// Each token ends up within the bytes that it had.
    pub(super) text: String,
    /// The first name that changed, and its offset.
    pub(super) first: (String, usize),
    /// Whether some blank cannot be part of a name, as it stands at the name's end or beside a keyword. The other
    /// blanks are then unlikely to be meant as letters either.
    pub(super) is_certain: bool,
}

/// `None` if no name without quotes holds an odd blank.
pub(super) fn respace(text: &str) -> Option<Respaced> {
    if text.is_ascii() || !text.contains(is_odd_blank) {
        return None;
    }
    let (mut lexer, mut out, mut first, mut is_certain) = (Lexer::new(text), String::new(), None, false);
    while let Some(token) = lexer.next().ok().filter(|token| token.kind != Kind::End) {
        if token.kind != Kind::Bare {
            continue;
        }
        let plain = with_plain_spaces(&token.text);
        if plain != token.text {
            is_certain |= plain.starts_with(' ') || plain.ends_with(' ') || plain.split(' ').any(is_keyword);
            out.push_str(&text[out.len()..token.start]);
            out.push_str(&plain);
            first.get_or_insert((token.text.into_owned(), token.start));
        }
    }
    let first = first?;
    out.push_str(&text[out.len()..]);
    Some(Respaced { text: out, first, is_certain })
}

/// What has no width is dropped, and made up for by spaces at the end.
fn with_plain_spaces(name: &str) -> String {
    let mut plain = String::with_capacity(name.len());
    for character in name.chars() {
        let is_spelling = JOINERS.contains(&character) && plain.ends_with(|last: char| !last.is_ascii());
        if is_spelling || !is_odd_blank(character) {
            plain.push(character);
        } else if !is_invisible(character) {
            push_spaces(&mut plain, character);
        }
    }
    plain.extend(std::iter::repeat_n(' ', name.len() - plain.len()));
    plain
}
