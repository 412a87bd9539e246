//! Decodes a DOT file, which may name a legacy code page in its `charset` attribute.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::lexer::{Kind, Lexer};
use crate::{ReadError, encoding};

/// Valid Unicode wins over `charset`: an editor that converts a file leaves the attribute as it was.
pub(super) fn decode<'a>(bytes: &'a [u8], warnings: &mut Vec<String>) -> Result<Cow<'a, str>, ReadError> {
    let unicode = encoding::decode(bytes);
    if encoding::is_wide(bytes) || matches!(unicode, Ok(_) | Err(ReadError::TooLarge)) {
        return unicode;
    }
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let western = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let Some(encoding) = declared(&western).filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible())
    else {
        warnings.push("the text is not UTF-8 and was read as Windows-1252; set `charset` if that is wrong".into());
        return Ok(western);
    };
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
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
