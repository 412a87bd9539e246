//! Makes JSON of text that has comments, trailing commas, or odd blanks between its tokens.
//!
//! json-strip-comments 3.1 does the same job with other results. It blanks the line breaks within `/* */`, so later
//! errors would name the wrong line. It also takes `[,]` for `[]`, and `#` for the start of a comment.

use crate::blanks::is_odd_blank;

/// What Python and JavaScript write for numbers that JSON lacks.
const NOT_NUMBERS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];

/// `text` with spaces in place of its comments, trailing commas and odd blanks, and with quotes around `NaN` and
/// `Infinity`. `None` if it has none of these.
///
/// All else keeps its line, and its column up to those quotes, so an error in the result is an error at the same place
/// in `text`.
pub(crate) fn blank_extras(text: &str) -> Option<String> {
    let mut bytes = text.as_bytes().to_vec();
    // The last token's first byte, and the place of that token if it is a comma after a value.
    let (mut offset, mut last, mut comma) = (0, b',', None);
    let mut words = Vec::new();
    while let Some(&byte) = bytes.get(offset) {
        let rest = &text.as_bytes()[offset..];
        if let Some(length) = comment_length(rest).or_else(|| blank_length(text, offset)) {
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
        if let Some(word) = NOT_NUMBERS.iter().find(|word| rest.starts_with(word.as_bytes())) {
            words.push(offset..offset + word.len());
            offset += word.len();
            continue;
        }
        offset += if byte == b'"' { string_length(rest) } else { 1 };
    }
    let (mut quoted, mut done) = (Vec::with_capacity(bytes.len() + 2 * words.len()), 0);
    for word in words {
        quoted.extend([&bytes[done..word.start], b"\"", &bytes[word.clone()], b"\""].concat());
        done = word.end;
    }
    quoted.extend(&bytes[done..]);
    String::from_utf8(quoted).ok().filter(|blanked| blanked != text)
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

/// The length of the odd blank at `offset`.
fn blank_length(text: &str, offset: usize) -> Option<usize> {
    text.get(offset..)?.chars().next().filter(|&character| is_odd_blank(character)).map(char::len_utf8)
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
