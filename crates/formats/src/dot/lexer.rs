//! Splits DOT text into tokens.

use std::borrow::Cow;

use crate::ReadError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name or a number without quotes.
    Bare,
    Quoted,
    Html,
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
    /// `->`
    Arrow,
    /// `--`
    Line,
    /// Any other single character.
    Mark(u8),
    End,
}

const KEYWORDS: [(&str, Kind); 6] = [
    ("strict", Kind::Strict),
    ("graph", Kind::Graph),
    ("digraph", Kind::Digraph),
    ("subgraph", Kind::Subgraph),
    ("node", Kind::Node),
    ("edge", Kind::Edge),
];

#[derive(Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: Cow<'a, str>,
    /// The offset of its first byte.
    pub(super) start: usize,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Where the first number starts that runs into a name or another number, such as `2nd`.
    pub(super) run_on_number: Option<usize>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0, run_on_number: None }
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>, ReadError> {
        self.skip_blanks()?;
        let start = self.at;
        let rest = &self.text[start..];
        let (kind, length) = match rest.as_bytes() {
            // Ctrl-Z ends files from DOS.
            [] | [0x1A] => (Kind::End, 0),
            [b'"', ..] => return Ok(Token { kind: Kind::Quoted, text: self.quoted()?, start }),
            [b'<', ..] => return Ok(Token { kind: Kind::Html, text: self.html()?, start }),
            [b'-', b'>', ..] => (Kind::Arrow, 2),
            [b'-', b'-', ..] => (Kind::Line, 2),
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                (Kind::Bare, self.number_length(rest.as_bytes()))
            }
            &[first, ..] if is_letter(first) => {
                let word = &rest[..rest.find(ends_name).unwrap_or(rest.len())];
                let keyword = KEYWORDS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word));
                (keyword.map_or(Kind::Bare, |&(_, kind)| kind), word.len())
            }
            &[mark, ..] => (Kind::Mark(mark), 1),
        };
        self.at += length;
        Ok(Token { kind, text: rest[..length].into(), start })
    }

    pub(super) fn error(&self, offset: usize, message: impl Into<String>) -> ReadError {
        ReadError::after(&self.text.as_bytes()[..offset], message)
    }

    fn skip_blanks(&mut self) -> Result<(), ReadError> {
        loop {
            let rest = &self.text[self.at..];
            self.at += match rest.as_bytes() {
                [b' ' | b'\t'..=b'\r', ..] => 1,
                // Joining files leaves byte-order marks between them.
                [0xEF, 0xBB, 0xBF, ..] => 3,
                [b'#', ..] | [b'/', b'/', ..] => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                [b'/', b'*', ..] => {
                    4 + rest[2..].find("*/").ok_or_else(|| self.error(self.at, "this comment has no closing `*/`"))?
                }
                _ => return Ok(()),
            };
        }
    }

    fn number_length(&mut self, bytes: &[u8]) -> usize {
        let after_digits = |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let mut length = after_digits(usize::from(bytes[0] == b'-'));
        if bytes.get(length) == Some(&b'.') {
            length = after_digits(length + 1);
        }
        if bytes.get(length).is_some_and(|&next| next == b'.' || is_letter(next)) {
            self.run_on_number.get_or_insert(self.at);
        }
        length
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>, ReadError> {
        let body = &self.text[self.at + 1..];
        let (mut resolved, mut copied, mut at) = (String::new(), 0, 0);
        loop {
            let (dropped, kept) = match body.as_bytes()[at..] {
                [] => return Err(self.error(self.at, "this string has no closing `\"`")),
                [b'"', ..] => break,
                [b'\\', b'"', ..] | [b'\r', b'\n', ..] => (1, 1),
                [b'\\', b'\n', ..] => (2, 0),
                [b'\\', b'\r', b'\n', ..] => (3, 0),
                [b'\\', b'\\', ..] => (0, 2),
                _ => (0, 1),
            };
            if dropped > 0 {
                resolved.push_str(&body[copied..at]);
                copied = at + dropped;
            }
            at += dropped + kept;
        }
        self.at += at + 2;
        Ok(if copied == 0 { body[..at].into() } else { (resolved + &body[copied..at]).into() })
    }

    fn html(&mut self) -> Result<Cow<'a, str>, ReadError> {
        let rest = &self.text[self.at..];
        let mut depth = 0;
        let closes = |byte| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        };
        let end = rest.bytes().position(closes);
        let end = end.ok_or_else(|| self.error(self.at, "this HTML string has no closing `>`"))?;
        self.at += end + 1;
        let body = &rest[1..end];
        Ok(if body.contains('\r') { body.replace("\r\n", "\n").into() } else { body.into() })
    }
}

pub(crate) fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|(keyword, _)| keyword.eq_ignore_ascii_case(word))
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}

fn ends_name(character: char) -> bool {
    character.is_ascii() && !character.is_ascii_alphanumeric() && character != '_'
}
