//! The text that a reader parses: a file's bytes, decoded as well as they can be, without a Markdown fence.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{ReadError, encoding, fence};

/// The bytes of Windows-1252 that may follow the last letter of a word: an ellipsis, quotes, dashes, a no-break space,
/// and raised signs.
const AFTER_WORDS: &[u8] = b"\x85\x91\x92\x93\x94\x96\x97\x99\xA0\xAB\xAE\xB2\xB3\xB4\xBB";

/// In UTF-8, this and the lead bytes before it open the accented letters and signs of European languages.
const LAST_LATIN_LEAD: u8 = 0xC5;

pub(crate) struct Source<'a> {
    pub(crate) text: Cow<'a, str>,
    /// Whether some bytes are neither Unicode nor in an encoding that the file names. The first warning says so.
    pub(crate) is_guessed: bool,
    pub(crate) warnings: Vec<String>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Result<Self, ReadError> {
        Self::with_declared(bytes, |_| None)
    }

    /// For a format whose files may name their encoding, which `declared` finds in a first guess at the text.
    ///
    /// Valid Unicode wins over that name: an editor that converts a file leaves it as it was.
    pub(crate) fn with_declared(
        bytes: &'a [u8],
        declared: impl FnOnce(&str) -> Option<&'static Encoding>,
    ) -> Result<Self, ReadError> {
        let error = match encoding::decode(bytes) {
            Ok(text) => return Ok(Self::unfenced(text, None)),
            Err(error) => error,
        };
        let ReadError::Syntax { line, .. } = error else { return Err(error) };
        if encoding::is_wide(bytes) {
            let warning = format!("line {line} has half a character of UTF-16, which is replaced");
            return damaged_utf16(bytes).map(|text| Self::unfenced(text, Some(warning))).ok_or(error);
        }
        let (text, warning) = if has_utf8(bytes) {
            let warning = format!("line {line} has a byte that is not UTF-8; such bytes are read as Windows-1252");
            (mixed(encoding::unmarked(bytes)).into(), warning)
        } else {
            (windows_1252(bytes), format!("line {line} is not UTF-8, so the file is read as Windows-1252"))
        };
        let guess = Self { is_guessed: true, ..Self::unfenced(text, Some(warning)) };
        let Some(named) = declared(&guess.text).filter(|&named| named != UTF_8 && named.is_ascii_compatible()) else {
            return Ok(guess);
        };
        let (text, is_damaged) = named.decode_without_bom_handling(encoding::unmarked(bytes));
        let warning = format!("some bytes are not valid in the charset {} and were replaced", named.name());
        Ok(Self::unfenced(text, is_damaged.then_some(warning)))
    }

    fn unfenced(text: Cow<'a, str>, warning: Option<String>) -> Self {
        let (text, fence_warning) = match fence::first_block(&text) {
            Some(block) => (block.text.into(), block.warning),
            None => (text, None),
        };
        Self { text, is_guessed: false, warnings: warning.into_iter().chain(fence_warning).collect() }
    }
}

/// UTF-16 with unpaired surrogates replaced. `None` for UTF-32, and if a byte is missing, which garbles all after it.
fn damaged_utf16(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let order = match bytes {
        _ if !bytes.len().is_multiple_of(2) => return None,
        [_, _, 0, 0, ..] | [0, 0, ..] => return None,
        [0xFF, 0xFE, ..] | [_, 0, ..] => UTF_16LE,
        _ => UTF_16BE,
    };
    Some(order.decode_with_bom_removal(bytes).0)
}

/// Whether some character is UTF-8 beyond doubt. The end of `„Fuß“` in Windows-1252 is valid UTF-8 by chance.
fn has_utf8(bytes: &[u8]) -> bool {
    let is_certain = |character: char| match character.encode_utf8(&mut [0; 4]).as_bytes() {
        [lead, rest @ ..] if !lead.is_ascii() => {
            *lead <= LAST_LATIN_LEAD || !rest.iter().all(|byte| AFTER_WORDS.contains(byte))
        }
        _ => false,
    };
    bytes.utf8_chunks().any(|chunk| chunk.valid().chars().any(is_certain))
}

/// UTF-8 in which single bytes are Windows-1252, as after an edit in another editor. What is left of a longer character
/// is replaced.
fn mixed(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            let letter = windows_1252(chunk.invalid()).parse::<char>().ok().filter(|letter| !letter.is_control());
            text.push(letter.unwrap_or(char::REPLACEMENT_CHARACTER));
        }
    }
    text
}

fn windows_1252(bytes: &[u8]) -> Cow<'_, str> {
    WINDOWS_1252.decode_without_bom_handling(bytes).0
}
