//! Parses XML within the limits on nesting and expansion.

use std::ops::Range;

use encoding_rs::Encoding;
use roxmltree::{Document, Node, ParsingOptions};

use crate::ReadError;
use crate::blanks::{is_blank, is_odd_blank, push_spaces};
use crate::warnings::shorten;

/// How deep elements may nest. A level of groups takes two.
const MAX_ELEMENT_DEPTH: usize = 256;

/// The encoding that the XML declaration names.
pub(super) fn declared_encoding(text: &str) -> Option<&'static Encoding> {
    let label = text[declaration(text)?].split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
}

/// Where the XML declaration stands.
fn declaration(text: &str) -> Option<Range<usize>> {
    let rest = text.trim_start_matches(is_blank);
    let start = text.len() - rest.len();
    Some(start..start + rest.starts_with("<?xml").then(|| rest.find("?>"))?? + "?>".len())
}

/// `text` with spaces in place of what pasting leaves and XML forbids: a declaration that is not at the very start, and
/// odd blanks within tags or around the top element. `None` if the text can have neither.
pub(super) fn respace(text: &str) -> Option<String> {
    if text.starts_with('<') && (text.is_ascii() || !text.contains(is_odd_blank)) {
        return None;
    }
    let start = declaration(text).map_or(0, |declaration| declaration.end);
    let mut out: String = text[..start].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    let mut is_inside = false;
    for Markup { range, depth } in markup(text).filter(|piece| piece.range.start >= start) {
        let (before, piece) = (&text[out.len()..range.start], &text[range]);
        if is_inside {
            out.push_str(before)
        } else {
            push_respaced(&mut out, before)
        }
        if piece.starts_with("<![CDATA[") {
            out.push_str(piece)
        } else {
            push_respaced(&mut out, piece)
        }
        is_inside = depth > 0;
    }
    let rest = &text[out.len()..];
    push_respaced(&mut out, rest);
    Some(out)
}

/// Appends `text` with spaces for the odd blanks outside quotes.
fn push_respaced(out: &mut String, text: &str) {
    let mut quote = None;
    for character in text.chars() {
        match quote {
            None if matches!(character, '"' | '\'') => quote = Some(character),
            Some(open) if open == character => quote = None,
            _ => {}
        }
        if quote.is_none() && is_odd_blank(character) { push_spaces(out, character) } else { out.push(character) }
    }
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
    for Markup { range, depth } in markup(text) {
        let refusal = |message: String| Err(ReadError::after(&text.as_bytes()[..range.start], message));
        if text[range.start..].starts_with("<!ENTITY") {
            return refusal("entity declarations are refused; write their text out".into());
        }
        if depth > MAX_ELEMENT_DEPTH {
            return refusal(format!("elements nest deeper than the limit of {MAX_ELEMENT_DEPTH}"));
        }
    }
    Ok(())
}

/// A tag, a comment or the like, without the marks that close it.
struct Markup {
    range: Range<usize>,
    /// How many elements are open after it.
    depth: usize,
}

fn markup(text: &str) -> impl Iterator<Item = Markup> {
    let (mut end, mut depth) = (0, 0_usize);
    std::iter::from_fn(move || {
        let start = end + text[end..].find('<')?;
        let rest = &text[start..];
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        let length = if let Some((open, close)) = skipped.into_iter().find(|(open, _)| rest.starts_with(open)) {
            rest[open.len()..].find(close).map_or(rest.len(), |length| open.len() + length)
        } else {
            let length = tag_length(rest);
            if rest.starts_with("</") {
                depth = depth.saturating_sub(1);
            } else if !rest.starts_with("<!") && !rest[..length].ends_with('/') {
                depth += 1;
            }
            length
        };
        end = start + length;
        Some(Markup { range: start..end, depth })
    })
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
    element
        .children()
        .filter(Node::is_text)
        .filter_map(|part| part.text())
        .collect::<String>()
        .trim_matches(is_blank)
        .into()
}

/// An error that points at `element`.
pub(super) fn fault(element: Node<'_, '_>, message: String) -> ReadError {
    ReadError::after(&element.document().input_text().as_bytes()[..element.range().start], message)
}

/// Reads `text`, which `element` gives as its `name`, as a number.
pub(super) fn number(element: Node<'_, '_>, name: &str, text: Option<&str>) -> Result<Option<f64>, ReadError> {
    let fault = |text| fault(element, format!("{name} is \"{}\", but must be a number", shorten(text)));
    text.map(|text| finite(text).ok_or_else(|| fault(text))).transpose()
}

pub(super) fn finite(text: &str) -> Option<f64> {
    text.trim_matches(is_blank).parse().ok().filter(|number: &f64| number.is_finite())
}
