//! Lays out the label of a record: <https://graphviz.org/doc/info/shapes.html#record>.

use std::iter::Peekable;
use std::str::Chars;

use tierline_graph::{Align, Point, Rect, Size, Style};

use super::cells::{Cells, MAX_NESTING, PlacedText, aligned, at_least};
use super::escapes::{self, Names};
use super::html::{Markup, Sources};
use super::model::Value;
use crate::blanks::is_blank;

/// How much of its field a squeezed text takes.
const LARGEST_SHARE: f64 = 0.9;

/// What the attributes of a node say about its size.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub(crate) least: Size,
    /// Whether `least` is also the most.
    pub(crate) is_fixed: bool,
    /// On each side of a text.
    pub(crate) margin: Size,
}

/// Lays out `label` in `room`. The outermost fields stand side by side if `horizontal`.
pub(crate) fn lay_out(
    label: &Value,
    horizontal: bool,
    room: Room,
    base: &Style,
    sources: Sources<'_>,
) -> Result<Cells, String> {
    let record =
        Reader { rest: label.text.chars().peekable(), is_html: label.html, margin: room.margin, base, sources }
            .group(horizontal, 0)?;
    let size = if room.is_fixed { room.least } else { at_least(record.size, room.least) };
    let mut cells = Cells { size, ..Cells::default() };
    record.place(Rect::at(Point::default(), cells.size), &mut cells);
    Ok(cells)
}

struct Field {
    /// The least that it needs.
    size: Size,
    content: Content,
}

enum Content {
    Text { text: String, size: Size, style: Box<Style>, port: Option<String> },
    Markup(Box<Markup>),
    Group { fields: Vec<Field>, horizontal: bool },
}

struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
    margin: Size,
    base: &'a Style,
    sources: Sources<'a>,
    /// Whether the text of each field is markup, in which `<` names no port.
    is_html: bool,
}

impl Reader<'_> {
    fn group(&mut self, horizontal: bool, depth: usize) -> Result<Field, String> {
        if depth > MAX_NESTING {
            return Err(format!("its fields nest deeper than {MAX_NESTING}, which is the limit"));
        }
        let (mut fields, mut size) = (Vec::new(), Size::default());
        loop {
            let field = self.field(horizontal, depth)?;
            size = if horizontal {
                Size::new(size.width + field.size.width, size.height.max(field.size.height))
            } else {
                Size::new(size.width.max(field.size.width), size.height + field.size.height)
            };
            fields.push(field);
            match (self.rest.next(), depth) {
                (Some('|'), _) => {}
                (None, 0) | (Some('}'), 1..) => {
                    return Ok(Field { size, content: Content::Group { fields, horizontal } });
                }
                (None, _) => return Err("a `{` has no closing `}`".into()),
                (Some(mark), _) => return Err(format!("`{mark}` is out of place in field {}", fields.len())),
            }
        }
    }

    fn field(&mut self, horizontal: bool, depth: usize) -> Result<Field, String> {
        let (mut text, mut port) = (self.words(), None);
        if text.chars().all(is_blank) && self.rest.next_if_eq(&'{').is_some() {
            let group = self.group(!horizontal, depth + 1)?;
            let stands_alone = self.words().chars().all(is_blank);
            return if stands_alone { Ok(group) } else { Err("text follows a `}` without a `|`".into()) };
        }
        if self.is_html && !text.is_empty() {
            let markup = Markup::new(&text, self.base, self.sources)?;
            let Size { width, height } = markup.size();
            let size = Size::new(width + 2.0 * self.margin.width, height + 2.0 * self.margin.height);
            return Ok(Field { size, content: Content::Markup(markup.into()) });
        }
        if self.rest.next_if_eq(&'<').is_some() {
            port = Some(self.words().trim_matches(is_blank).into());
            self.rest.next_if_eq(&'>').ok_or("a `<` has no closing `>`")?;
            let after = self.words();
            text = if text.is_empty() || after.is_empty() { text + &after } else { text + " " + &after };
        }
        let (text, style) = escapes::styled(&text, &Names::default(), self.base);
        let size = self.sources.measure.measure(if text.is_empty() { " " } else { &text }, self.base);
        let padded = Size::new(size.width + 2.0 * self.margin.width, size.height + 2.0 * self.margin.height);
        Ok(Field { size: padded, content: Content::Text { text, size, style: style.into(), port } })
    }

    /// The text up to the next mark, trimmed and with one space between words.
    fn words(&mut self) -> String {
        if self.is_html {
            return self.markup();
        }
        let (mut text, mut gap) = (String::new(), false);
        while let Some(next) = self.rest.next_if(|&next| !"{}|<>".contains(next)) {
            if next.is_ascii_whitespace() {
                gap = !text.is_empty();
                continue;
            }
            text.extend(std::mem::take(&mut gap).then_some(' '));
            match (next == '\\').then(|| self.rest.next()).flatten() {
                Some(mark @ ('{' | '}' | '|' | '<' | '>' | ' ')) => text.push(mark),
                Some(escaped) => text.extend(['\\', escaped]),
                None => text.push(next),
            }
        }
        text
    }

    /// The markup up to the next mark that is outside a tag, trimmed.
    fn markup(&mut self) -> String {
        let (mut text, mut is_in_tag) = (String::new(), false);
        while let Some(next) = self.rest.next_if(|&next| is_in_tag || !"{}|".contains(next)) {
            is_in_tag = next == '<' || (is_in_tag && next != '>');
            let escaped = self.rest.next_if(|&after| next == '\\' && "{}|".contains(after));
            text.push(escaped.unwrap_or(next));
        }
        text.trim_matches(is_blank).into()
    }
}

impl Field {
    /// Spare room is shared equally among the fields of a group, and a lack of room in proportion.
    fn place(self, rect: Rect, cells: &mut Cells) {
        match self.content {
            Content::Text { text, size, style, port } => {
                cells.ports.extend(port.map(|port| (port, rect)));
                if !text.is_empty() {
                    let margins = self.size.width - size.width;
                    // In a field that is too narrow, most of the margin goes first, and then the text is squeezed.
                    let least = size.width.min(LARGEST_SHARE * rect.width).max(size.width.min(rect.width - margins));
                    let most = least.max(rect.width - margins);
                    let size = Size::new(if escapes::is_centered(&style) { least } else { most }, size.height);
                    cells.texts.push(PlacedText { rect: aligned(size, rect, [Align::Center; 2]), text, style: *style });
                }
            }
            Content::Markup(markup) => {
                let Size { width, height } = markup.size();
                let width = width.max(rect.width - (self.size.width - width));
                markup.place(aligned(Size::new(width, height), rect, [Align::Center; 2]), cells);
            }
            Content::Group { fields, horizontal } => {
                let length = |size: Size| if horizontal { size.width } else { size.height };
                let (room, needed) = (length(rect.size()), length(self.size));
                let spare = (room - needed).max(0.0) / fields.len() as f64;
                let scale = if room < needed { room / needed } else { 1.0 };
                let mut start = if horizontal { rect.x } else { rect.y };
                for (index, field) in fields.into_iter().enumerate() {
                    let share = length(field.size) * scale + spare;
                    let (part, rule_end) = if horizontal {
                        (Rect { x: start, width: share, ..rect }, Point::new(start, rect.bottom()))
                    } else {
                        (Rect { y: start, height: share, ..rect }, Point::new(rect.right(), start))
                    };
                    cells.rules.extend((index > 0).then_some([part.origin(), rule_end]));
                    field.place(part, cells);
                    start += share;
                }
            }
        }
    }
}
