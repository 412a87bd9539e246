//! Small operations on JSON text that serde_json has already found well formed.
//!
//! A result is the input's own text with coordinates spliced in, so that unknown fields keep their spelling, such as
//! `1.50`. That is why it does not pass through a `serde_json::Value`. Strings are escaped by serde_json. Coordinates
//! are not written by it: it spells 30 as `30.0`, and takes 231 instructions for a rounded one where [`push_number`]
//! takes 180.

use std::borrow::Cow;
use std::fmt::{self, Write};

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use smallvec::SmallVec;

/// Deeper levels are indented no further, which keeps the output linear in the input.
const MAX_INDENT: usize = 64;

/// The content of a string, or the spelling of any other value.
#[inline(always)]
pub(crate) fn text(raw: &str) -> Cow<'_, str> {
    match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if inner.bytes().any(|byte| byte == b'\\') => unescape(raw).into(),
        Some(inner) => inner.into(),
        None => raw.into(),
    }
}

/// Goes through bytes, because JavaScript strings may hold half a surrogate pair, which `String` refuses.
#[cold]
fn unescape(raw: &str) -> String {
    struct Lossy;
    impl Visitor<'_> for Lossy {
        type Value = String;
        fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("a string")
        }
        fn visit_bytes<E>(self, bytes: &[u8]) -> Result<String, E> {
            Ok(String::from_utf8_lossy(bytes).into_owned())
        }
    }
    serde_json::Deserializer::from_str(raw).deserialize_bytes(Lossy).unwrap_or_default()
}

/// The value of a number, or of a string that holds one.
pub(crate) fn number(raw: &str) -> Option<f64> {
    // Most sizes are small whole numbers, which need no general conversion.
    match raw.strip_suffix(".0").unwrap_or(raw).parse::<u32>() {
        Ok(whole) => Some(whole.into()),
        Err(_) => text(raw).trim().parse().ok(),
    }
}

/// Whether a value is a string or a number.
pub(crate) fn is_name(raw: &str) -> bool {
    matches!(raw.as_bytes().first(), Some(b'"' | b'-' | b'0'..=b'9'))
}

/// The items of an array; `None` for any other value.
pub(crate) fn items(raw: &str) -> Option<SmallVec<[&str; 2]>> {
    let inner = raw.strip_prefix('[')?.strip_suffix(']')?.trim_ascii_end();
    if is_name(inner) && !inner.bytes().any(|byte| byte == b',') {
        return Some(SmallVec::from_slice(&[inner]));
    }
    Some(serde_json::from_str::<Vec<&RawValue>>(raw).ok()?.into_iter().map(RawValue::get).collect())
}

/// The keys and values of an object, in order.
pub(crate) type Members<'a> = SmallVec<[(Cow<'a, str>, &'a str); 4]>;

/// The members of an object; `None` for any other value.
pub(crate) fn members(raw: &str) -> Option<Members<'_>> {
    struct Object;
    impl<'de> Visitor<'de> for Object {
        type Value = Members<'de>;
        fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("an object")
        }
        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            let mut members = Members::new();
            while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
                members.push((text(key.get()), value.get()));
            }
            Ok(members)
        }
    }
    serde_json::Deserializer::from_str(raw).deserialize_map(Object).ok()
}

/// The bytes outside strings, with their offsets.
fn outside_strings(json: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut bytes = json.bytes().enumerate();
    std::iter::from_fn(move || {
        loop {
            let (offset, byte) = bytes.next()?;
            if byte != b'"' {
                return Some((offset, byte));
            }
            while bytes.find(|&(_, byte)| matches!(byte, b'"' | b'\\'))?.1 == b'\\' {
                bytes.next();
            }
        }
    })
}

/// Appends a value without the white space between its tokens.
pub(crate) fn push_compact(out: &mut String, raw: &str) {
    let mut copied = 0;
    // A fold has no early exit, and so is vectorised.
    if raw.starts_with(['{', '[']) && raw.bytes().fold(false, |found, byte| found | (byte <= b' ')) {
        for (offset, _) in outside_strings(raw).filter(|&(_, byte)| byte <= b' ') {
            out.push_str(&raw[copied..offset]);
            copied = offset + 1;
        }
    }
    out.push_str(&raw[copied..]);
}

/// Spreads compact JSON over indented lines, leaving every token as it is.
pub(crate) fn indent(compact: &str) -> String {
    let mut out = String::with_capacity(2 * compact.len());
    let (mut copied, mut depth) = (0, 0_usize);
    let bytes = compact.as_bytes();
    for (offset, byte) in outside_strings(compact) {
        let end = match byte {
            b'{' | b'[' if !matches!(bytes.get(offset + 1), Some(b'}' | b']')) => {
                depth += 1;
                offset + 1
            }
            b'}' | b']' if !matches!(bytes[..offset].last(), Some(b'{' | b'[')) => {
                depth = depth.saturating_sub(1);
                offset
            }
            b',' | b':' => offset + 1,
            _ => continue,
        };
        out.push_str(&compact[copied..end]);
        copied = end;
        if byte == b':' {
            out.push(' ');
        } else {
            out.push('\n');
            out.extend(std::iter::repeat_n("  ", depth.min(MAX_INDENT)));
        }
    }
    out + &compact[copied..]
}

/// Appends `text` as a string.
pub(crate) fn push_string(out: &mut String, text: &str) {
    let _ = write!(out, "{}", serde_json::Value::from(text));
}

/// Appends a coordinate, rounded to six decimals so that the noise of subtraction does not show.
pub(crate) fn push_number(out: &mut String, value: f64) {
    const SCALE: u64 = 1_000_000;
    if !value.is_finite() {
        return out.push_str("null");
    }
    if value.abs() >= 1e9 {
        let _ = write!(out, "{value}");
        return;
    }
    let scaled = (value.abs() * SCALE as f64 + 0.5) as i64 as u64;
    if value < 0.0 && scaled > 0 {
        out.push('-');
    }
    push_integer(out, (scaled / SCALE) as u32);
    let mut fraction = (scaled % SCALE) as u32;
    if fraction > 0 {
        out.push('.');
    }
    while fraction > 0 {
        const LEADING: u32 = SCALE as u32 / 10;
        push_digit(out, fraction / LEADING);
        fraction = fraction % LEADING * 10;
    }
}

/// Appends a whole number.
pub(crate) fn push_integer(out: &mut String, value: u32) {
    if value >= 1000 {
        push_integer(out, value / 1000);
    }
    if value >= 100 {
        push_digit(out, value / 100);
    }
    if value >= 10 {
        push_digit(out, value / 10);
    }
    push_digit(out, value);
}

fn push_digit(out: &mut String, value: u32) {
    out.push(char::from(b'0' + (value % 10) as u8));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(value: f64) -> String {
        let mut out = String::new();
        push_number(&mut out, value);
        out
    }

    #[test]
    fn hundredths_are_written_as_the_standard_library_writes_them() {
        for hundredths in (-300_000..300_000).step_by(7).chain([100_000, 100_000_005]) {
            let value = f64::from(hundredths) / 100.0;
            assert_eq!(written(value + 1234.56 - 1234.56), value.to_string());
        }
    }

    #[test]
    fn other_numbers_are_rounded() {
        assert_eq!([-1e-9, 2.0 / 3.0, 0.9999999, 1e12].map(written), ["0", "0.666667", "1", "1000000000000"]);
    }

    #[test]
    fn white_space_changes_only_outside_strings() {
        let mut compact = String::new();
        push_compact(&mut compact, "{ \"a \\\" {\" : [ ],\r\n\t\"b\\\\\": [1.50, \", [\"] }");
        assert_eq!(compact, r#"{"a \" {":[],"b\\":[1.50,", ["]}"#);
        assert_eq!(indent(&compact), "{\n  \"a \\\" {\": [],\n  \"b\\\\\": [\n    1.50,\n    \", [\"\n  ]\n}");
    }
}
