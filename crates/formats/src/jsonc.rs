//! Makes JSON of text that has comments and trailing commas.
//!
//! json-strip-comments 3.1 does the same job with other results. It blanks the line breaks within `/* */`, so later
//! errors would name the wrong line. It also takes `[,]` for `[]`, and `#` for the start of a comment.

/// `text` with spaces in place of its comments and trailing commas, or `None` if it has neither.
///
/// All else keeps its line and column, so an error in the result is an error at the same place in `text`.
pub(crate) fn blank_extras(text: &str) -> Option<String> {
    let mut bytes = text.as_bytes().to_vec();
    // The last token's first byte, and the place of that token if it is a comma after a value.
    let (mut offset, mut last, mut comma) = (0, b',', None);
    while let Some(&byte) = bytes.get(offset) {
        let rest = &text.as_bytes()[offset..];
        if let Some(length) = comment_length(rest) {
            for byte in bytes[offset..offset + length].iter_mut().filter(|byte| **byte != b'\n') {
                *byte = b' ';
            }
            offset += length;
            continue;
        }
        if let (b'}' | b']', Some(comma)) = (byte, comma) {
            bytes[comma] = b' ';
        }
        if !byte.is_ascii_whitespace() {
            comma = (byte == b',' && !matches!(last, b',' | b'[' | b'{' | b':')).then_some(offset);
            last = byte;
        }
        offset += if byte == b'"' { string_length(rest) } else { 1 };
    }
    String::from_utf8(bytes).ok().filter(|blanked| blanked != text)
}

/// The length of the comment that `rest` opens with. One that is never closed takes all of it.
fn comment_length(rest: &[u8]) -> Option<usize> {
    let length = match rest {
        [b'/', b'/', ..] => rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')),
        [b'/', b'*', inner @ ..] => inner.windows(2).position(|pair| pair == b"*/").map(|end| end + 4),
        _ => return None,
    };
    Some(length.unwrap_or(rest.len()))
}

fn string_length(rest: &[u8]) -> usize {
    let mut length = 1;
    while let Some(&byte) = rest.get(length) {
        length += if byte == b'\\' { 2 } else { 1 };
        if byte == b'"' {
            break;
        }
    }
    length
}
