//! Cuts a line into words, and hands them out as what the parser expects.

use std::collections::VecDeque;
use std::str::{Chars, FromStr};

/// What stands between an edge's ends. It needs no spaces around it.
const ARROW: &str = "->";

/// What word processors and other languages quote with.
const FOREIGN_QUOTES: [char; 6] = ['\'', '“', '”', '„', '‘', '’'];

/// The most characters of a word that a message repeats.
const SHOWN_CHARACTERS: usize = 40;

pub(super) type Parsed<T> = Result<T, String>;

struct Word {
    text: String,
    is_quoted: bool,
}

pub(super) struct Words(VecDeque<Word>);

impl Words {
    pub(super) fn new(line: &str) -> Parsed<Self> {
        if let Some(control) = line.chars().find(|&character| character.is_control() && character != '\t') {
            return Err(format!("the line holds the control character {}", control.escape_unicode()));
        }
        let (mut words, mut rest) = (VecDeque::new(), line.trim_start_matches('\u{FEFF}').trim_start());
        while !rest.is_empty() && !rest.starts_with('#') {
            let (text, after) = match rest.strip_prefix('"') {
                Some(inside) => quoted(inside.chars())?,
                None => bare(rest)?,
            };
            words.push_back(Word { text, is_quoted: rest.starts_with('"') });
            rest = after.trim_start();
        }
        Ok(Self(words))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Takes the next word if it is `keyword`, in any case.
    pub(super) fn accept(&mut self, keyword: &str) -> bool {
        let is_next = self.0.front().is_some_and(|word| !word.is_quoted && word.text.eq_ignore_ascii_case(keyword));
        is_next && self.0.pop_front().is_some()
    }

    pub(super) fn expect(&mut self, keyword: &str) -> Parsed<()> {
        if self.accept(keyword) { Ok(()) } else { Err(self.expected(keyword)) }
    }

    /// The value that goes with the keyword that comes next.
    pub(super) fn choice<T: Copy>(&mut self, choices: &[(&str, T)]) -> Parsed<T> {
        let chosen = choices.iter().find(|(keyword, _)| self.accept(keyword)).map(|&(_, value)| value);
        chosen.ok_or_else(|| self.expected(&choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(" or ")))
    }

    /// An id or a text, which a message calls `what`.
    pub(super) fn text(&mut self, what: &str) -> Parsed<String> {
        let is_text = self.0.front().is_some_and(|word| word.is_quoted || word.text != ARROW);
        is_text.then(|| self.0.pop_front()).flatten().map(|word| word.text).ok_or_else(|| self.expected(what))
    }

    pub(super) fn number<T: FromStr>(&mut self, what: &str) -> Parsed<T> {
        let number = self.0.front().and_then(|word| word.text.parse().ok()).ok_or_else(|| self.expected(what))?;
        self.0.pop_front();
        Ok(number)
    }

    /// Reads into `slot` the clause that `keyword` opens, if that comes next and has not come before.
    pub(super) fn clause<T>(
        &mut self,
        keyword: &str,
        slot: &mut Option<T>,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<bool> {
        let is_next = slot.is_none() && self.accept(keyword);
        if is_next {
            *slot = Some(read(self)?);
        }
        Ok(is_next)
    }

    pub(super) fn expected(&self, what: &str) -> String {
        match self.0.front() {
            Some(word) => {
                format!("expected {what}, but found {:?}", word.text.chars().take(SHOWN_CHARACTERS).collect::<String>())
            }
            None => format!("expected {what}, but the line ends"),
        }
    }
}

fn bare(text: &str) -> Parsed<(String, &str)> {
    if text.starts_with(FOREIGN_QUOTES) {
        return Err("text is quoted with straight double quotes".into());
    }
    let ends_here = |&(index, character): &(usize, char)| character.is_whitespace() || text[index..].starts_with(ARROW);
    let length = text.char_indices().find(ends_here).map_or(text.len(), |(index, _)| index);
    let (word, rest) = text.split_at(if length == 0 { ARROW.len() } else { length });
    if word.contains('"') {
        return Err("a quote needs a space before it".into());
    }
    // Otherwise the habit of ending a line with one would make it part of an id.
    if word.ends_with([';', ',']) {
        return Err("spaces part the words, and nothing ends a line; quote a text that ends in ; or ,".into());
    }
    Ok((word.into(), rest))
}

fn quoted(mut rest: Chars<'_>) -> Parsed<(String, &str)> {
    let mut text = String::new();
    loop {
        text.push(match rest.next().ok_or("a quote is not closed")? {
            '"' => return Ok((text, rest.as_str())),
            '\\' => match rest.next() {
                Some('n') => '\n',
                Some(plain @ ('"' | '\\')) => plain,
                _ => return Err(r#"within quotes, a backslash is part of \n, \" or \\"#.into()),
            },
            plain => plain,
        });
    }
}
