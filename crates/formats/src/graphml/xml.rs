//! Decodes and parses XML within the limits on nesting and expansion.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, Node, ParsingOptions};

use crate::{MAX_INPUT_BYTES, ReadError};

/// How deep elements may nest. A level of groups takes two.
const MAX_ELEMENT_DEPTH: usize = 256;

/// The text, if it is in a legacy encoding that its XML declaration names.
pub(super) fn decode_declared(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let declaration = bytes.strip_prefix(b"<?xml").filter(|_| bytes.len() <= MAX_INPUT_BYTES)?;
    let declaration = str::from_utf8(declaration.split(|&byte| byte == b'>').next()?).ok()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let encoding =
        Encoding::for_label(label.as_bytes()).filter(|&found| found != UTF_8 && found.is_ascii_compatible())?;
    // Editors convert a file to UTF-8 and leave its declaration alone.
    str::from_utf8(bytes).is_err().then(|| encoding.decode_without_bom_handling(bytes).0)
}

pub(super) fn parse(text: &str) -> Result<Document<'_>, ReadError> {
    check_limits(text)?;
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() }).map_err(|error| {
        let (at, message) = (error.pos(), error.to_string());
        let is_cut_short =
            matches!(error, roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode);
        let start: usize = text.split_inclusive('\n').take(at.row as usize - 1).map(str::len).sum();
        let within: usize = text[start..].chars().take(at.col as usize - 1).map(char::len_utf8).sum();
        let end = if is_cut_short { text.trim_end().len() } else { start + within };
        ReadError::after(&text.as_bytes()[..end], message.replace(&format!(" at {at}"), ""))
    })
}

/// Walks over the markup once, before the parser recurses into it or expands anything.
fn check_limits(text: &str) -> Result<(), ReadError> {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(offset) = text[at..].find('<') {
        at += offset;
        let rest = &text[at..];
        let refusal = |message: String| Err(ReadError::after(&text.as_bytes()[..at], message));
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")].into_iter();
        let length = if let Some((open, close)) = skipped.into_iter().find(|(open, _)| rest.starts_with(open)) {
            rest[open.len()..].find(close).map_or(rest.len(), |length| open.len() + length)
        } else if rest.starts_with("<!ENTITY") {
            return refusal("entity declarations are refused; write their text out".into());
        } else {
            let length = tag_length(rest);
            if rest.starts_with("</") {
                depth = depth.saturating_sub(1);
            } else if !rest.starts_with("<!") && !rest[..length].ends_with('/') {
                depth += 1;
            }
            length
        };
        if depth > MAX_ELEMENT_DEPTH {
            return refusal(format!("elements nest deeper than the limit of {MAX_ELEMENT_DEPTH}"));
        }
        at += length;
    }
    Ok(())
}

/// The length of the tag that opens `text`, without the `>` or `<` that ends it.
fn tag_length(text: &str) -> usize {
    let mut quote = None;
    let ends = |byte: &u8| {
        match (quote, *byte) {
            (None, b'>' | b'<') => return true,
            (None, b'"' | b'\'') => quote = Some(*byte),
            (Some(open), byte) if open == byte => quote = None,
            _ => {}
        }
        false
    };
    text.as_bytes()[1..].iter().position(ends).map_or(text.len(), |length| length + 1)
}

pub(super) fn is_named(element: Node<'_, '_>, name: &str) -> bool {
    element.tag_name().name().eq_ignore_ascii_case(name)
}

pub(super) fn children<'a, 'b>(element: Node<'a, 'b>, name: &'static str) -> impl Iterator<Item = Node<'a, 'b>> {
    element.children().filter(move |&child| is_named(child, name))
}

/// The text directly within `element`, trimmed.
pub(super) fn text(element: Node<'_, '_>) -> String {
    element.children().filter(Node::is_text).filter_map(|part| part.text()).collect::<String>().trim().into()
}

/// An error that points at `element`.
pub(super) fn fault(element: Node<'_, '_>, message: String) -> ReadError {
    ReadError::after(&element.document().input_text().as_bytes()[..element.range().start], message)
}

/// Reads `text`, which `element` gives as its `name`, as a number.
pub(super) fn number(element: Node<'_, '_>, name: &str, text: Option<&str>) -> Result<Option<f64>, ReadError> {
    let parsed = text.map(|text| {
        let number = text.trim().parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| {
            fault(element, format!("{name} is \"{}\", but must be a number", crate::warnings::shorten(text)))
        })
    });
    parsed.transpose()
}
