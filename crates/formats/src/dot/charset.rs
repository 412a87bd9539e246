//! Decodes a DOT file, which may name a legacy code page in its `charset` attribute.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use super::lexer::{Kind, Lexer};
use crate::{ReadError, encoding};

/// Valid Unicode wins over `charset`: an editor that converts a file leaves the attribute as it was.
pub(super) fn decode<'a>(bytes: &'a [u8], warnings: &mut Vec<String>) -> Result<Cow<'a, str>, ReadError> {
    let (text, guess) = encoding::decode_any(bytes)?;
    let Some(guess) = guess else { return Ok(text) };
    let Some(encoding) = declared(&text).filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible()) else {
        warnings.push(format!("{guess}; set `charset` if that is wrong"));
        return Ok(text);
    };
    let (text, damaged) = encoding.decode_without_bom_handling(encoding::unmarked(bytes));
    if damaged {
        warnings.push(format!("some bytes are not valid in the charset {} and were replaced", encoding.name()));
    }
    Ok(text)
}

/// Scans tokens instead of parsing, since a two-byte character can end in `\` or `{` until it is decoded.
fn declared(text: &str) -> Option<&'static Encoding> {
    let mut lexer = Lexer::new(text);
    loop {
        let token = lexer.next().ok().filter(|token| token.kind != Kind::End)?;
        if token.text.eq_ignore_ascii_case("charset") && lexer.next().ok()?.kind == Kind::Mark(b'=') {
            let name = lexer.next().ok()?.text;
            // Graphviz also takes `latin-1` and `big-5`.
            return Encoding::for_label(name.as_bytes())
                .or_else(|| Encoding::for_label(name.replace('-', "").as_bytes()));
        }
    }
}
