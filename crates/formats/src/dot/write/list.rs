//! Spells attribute lists, strings and numbers in DOT.

use std::fmt;

use tierline_graph::Color;

/// After how many bytes a string continues on a new line. Graphviz refuses unbroken runs of 16 KiB.
const LONGEST_RUN: usize = 4000;

/// Attributes, which display as `[a="1", b="2"]`.
#[derive(Default)]
pub(super) struct List(String);

impl List {
    pub(super) fn set(&mut self, name: &str, value: impl AsRef<str>) -> &mut Self {
        self.set_quoted(name, &quoted(value.as_ref()))
    }

    pub(super) fn set_quoted(&mut self, name: &str, value: &str) -> &mut Self {
        let separator = if self.0.is_empty() { "" } else { ", " };
        self.0.extend([separator, name, "=", value]);
        self
    }

    pub(super) fn color(&mut self, name: &str, color: Option<Color>) -> &mut Self {
        if let Some(color) = color { self.set(name, hex(color)) } else { self }
    }
}

impl fmt::Display for List {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "[{}]", self.0)
    }
}

pub(crate) fn quoted(text: &str) -> String {
    let (mut quoted, mut run_start, mut previous) = (String::from('"'), 0, ' ');
    for next in spellable(text).chars() {
        if quoted.len() - run_start > LONGEST_RUN && previous != '\\' {
            quoted.push_str("\\\n");
            run_start = quoted.len();
        }
        quoted.extend((next == '"').then_some('\\'));
        quoted.push(next);
        previous = next;
    }
    quoted + "\""
}

/// The nearest text that a DOT string can hold: it has no way to spell a NUL, or a lone `\` before a quote, a line
/// break or its end.
pub(super) fn spellable(text: &str) -> String {
    let (mut spellable, mut escaping) = (String::with_capacity(text.len()), false);
    for next in text.chars().filter(|&next| next != '\0' && next != '\r') {
        spellable.extend((escaping && matches!(next, '"' | '\n')).then_some('\\'));
        spellable.push(next);
        escaping = next == '\\' && !escaping;
    }
    spellable.extend(escaping.then_some('\\'));
    spellable
}

/// With at most two decimals.
pub(crate) fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

pub(crate) fn hex(color: Color) -> String {
    match color.channels() {
        [red, green, blue, 255] => format!("#{red:02x}{green:02x}{blue:02x}"),
        channels => format!("#{:08x}", u32::from_be_bytes(channels)),
    }
}
