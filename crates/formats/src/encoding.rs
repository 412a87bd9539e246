//! Turns the bytes of a file into text.

use std::borrow::Cow;

use crate::ReadError;

/// The longest input that is read: 512 MiB.
pub const MAX_INPUT_BYTES: usize = 512 << 20;

/// Decodes UTF-8 or UTF-16 and drops a byte-order mark.
///
/// # Errors
/// If the text is in another encoding, or longer than [`MAX_INPUT_BYTES`].
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    if bytes.len() > MAX_INPUT_BYTES {
        return Err(ReadError::TooLarge);
    }
    // A graph file opens with an ASCII character, so a zero byte gives UTF-16 away even without a mark.
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err(not_unicode(b"")),
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        _ => match str::from_utf8(bytes) {
            Ok(text) => Ok(text.trim_start_matches('\u{FEFF}').into()),
            Err(error) => Err(not_unicode(&bytes[..error.valid_up_to()])),
        },
    }
}

/// `bytes` without the byte-order mark of UTF-8.
pub(crate) fn unmarked(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes)
}

/// Whether the text has more than one byte for an ASCII character.
pub(crate) fn is_wide(bytes: &[u8]) -> bool {
    matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..])
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ReadError> {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        text.push(character.map_err(|_| not_unicode(text.as_bytes()))?);
    }
    if rest.is_empty() { Ok(text) } else { Err(not_unicode(text.as_bytes())) }
}

fn not_unicode(before: &[u8]) -> ReadError {
    ReadError::after(before, "the text is neither UTF-8 nor UTF-16; save the file as UTF-8")
}
