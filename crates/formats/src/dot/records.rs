//! Lays out the label of a record: <https://graphviz.org/doc/info/shapes.html#record>.

use std::iter::Peekable;
use std::str::Chars;

use tierline_graph::{Align, Point, Rect, Size, Style, TextMeasure};

use super::cells::{Cells, MAX_NESTING, aligned, at_least};

/// The room on each side of a field's text, which is Graphviz's default margin.
const MARGIN: Size = Size::new(8.0, 4.0);

/// Lays out `label` in a box of at least `min`. The outermost fields stand side by side if `horizontal`.
pub(crate) fn lay_out(
    label: &str,
    horizontal: bool,
    min: Size,
    base: &Style,
    measure: &dyn TextMeasure,
) -> Result<Cells, String> {
    let record = Reader { rest: label.chars().peekable(), base, measure }.group(horizontal, 0)?;
    let mut cells = Cells { size: at_least(record.size, min), ..Cells::default() };
    record.place(Rect::at(Point::default(), cells.size), base, &mut cells);
    Ok(cells)
}

struct Field {
    /// The least that it needs.
    size: Size,
    content: Content,
}

enum Content {
    Text { text: String, size: Size, align: Align, port: Option<String> },
    Group { fields: Vec<Field>, horizontal: bool },
}

struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
    base: &'a Style,
    measure: &'a dyn TextMeasure,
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
        if text.is_empty() && self.rest.next_if_eq(&'{').is_some() {
            let group = self.group(!horizontal, depth + 1)?;
            return if self.words().is_empty() { Ok(group) } else { Err("text follows a `}` without a `|`".into()) };
        }
        if self.rest.next_if_eq(&'<').is_some() {
            port = Some(self.words());
            self.rest.next_if_eq(&'>').ok_or("a `<` has no closing `>`")?;
            let after = self.words();
            text = if text.is_empty() || after.is_empty() { text + &after } else { text + " " + &after };
        }
        let (shown, align) = shown(&text);
        let size = self.measure.measure(if shown.is_empty() { " " } else { &shown }, self.base);
        let padded = Size::new(size.width + 2.0 * MARGIN.width, size.height + 2.0 * MARGIN.height);
        Ok(Field { size: padded, content: Content::Text { text, size, align, port } })
    }

    /// The text up to the next mark, trimmed and with one space between words.
    fn words(&mut self) -> String {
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
}

/// The lines that `text` stands for, and the side that the last line break asks for.
fn shown(text: &str) -> (String, Align) {
    let (mut lines, mut align, mut rest) = (String::new(), Align::Center, text.chars());
    while let Some(next) = rest.next() {
        match (next == '\\').then(|| rest.next()).flatten() {
            Some(end @ ('n' | 'l' | 'r')) => {
                lines.push('\n');
                align = match end {
                    'l' => Align::Start,
                    'r' => Align::End,
                    _ => Align::Center,
                };
            }
            escaped => lines.push(escaped.unwrap_or(next)),
        }
    }
    (html_escape::decode_html_entities(lines.strip_suffix('\n').unwrap_or(&lines)).into(), align)
}

impl Field {
    /// Spare room is shared equally among the fields of a group.
    fn place(self, rect: Rect, base: &Style, cells: &mut Cells) {
        match self.content {
            Content::Text { text, size, align, port } => {
                cells.ports.extend(port.map(|port| (port, rect)));
                if !text.is_empty() {
                    let room = Rect { x: rect.x + MARGIN.width, width: rect.width - 2.0 * MARGIN.width, ..rect };
                    let mut style = base.clone();
                    style.set_text_align(align);
                    cells.texts.push((aligned(size, room, [align, Align::Center]), text, style));
                }
            }
            Content::Group { fields, horizontal } => {
                let length = |size: Size| if horizontal { size.width } else { size.height };
                let spare = (length(rect.size()) - length(self.size)) / fields.len() as f64;
                let mut start = if horizontal { rect.x } else { rect.y };
                for (index, field) in fields.into_iter().enumerate() {
                    let share = length(field.size) + spare;
                    let (part, rule_end) = if horizontal {
                        (Rect { x: start, width: share, ..rect }, Point::new(start, rect.bottom()))
                    } else {
                        (Rect { y: start, height: share, ..rect }, Point::new(rect.right(), start))
                    };
                    cells.rules.extend((index > 0).then_some([part.origin(), rule_end]));
                    field.place(part, base, cells);
                    start += share;
                }
            }
        }
    }
}
