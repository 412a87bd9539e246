//! Decodes a DOT file, which may name a legacy code page in its `charset` attribute.

use encoding_rs::Encoding;

use super::lexer::{Kind, Lexer};
use super::respace::respace;
use crate::ReadError;
use crate::source::Source;

pub(super) fn decode(bytes: &[u8]) -> Result<Source<'_>, ReadError> {
    let mut source =
        Source::with_declared(bytes, |text| declared(respace(text).as_ref().map_or(text, |plain| &plain.text)))?;
    if source.is_guessed {
        source.warnings[0].push_str("; set `charset` if that is wrong");
    }
    Ok(source)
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
