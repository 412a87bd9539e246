//! Turns the value of a label into measured text.

use tierline_graph::{Align, LabelId, Owner, Size, Style};

use super::Builder;
use super::values::Element;
use crate::ReadError;
use crate::dot::cells::Cells;
use crate::dot::html;
use crate::dot::model::Value;
use crate::options::Subject;

/// What the escapes `\G`, `\N`, `\E`, `\T` and `\H` stand for.
#[derive(Clone, Copy, Default)]
pub(super) struct Names<'a> {
    pub(super) graph: &'a str,
    pub(super) node: &'a str,
    pub(super) edge: &'a str,
    pub(super) tail: &'a str,
    pub(super) head: &'a str,
}

/// A label before it has an owner.
pub(super) struct Text {
    pub(super) text: String,
    pub(super) size: Size,
    pub(super) style: Style,
}

impl Builder<'_> {
    pub(super) fn plain_text(&self, raw: &str, names: &Names<'_>, font: &Style) -> Text {
        let (text, align) = resolve(raw, names);
        let mut style = font.clone();
        style.set_text_align(align);
        let size = if text.is_empty() { Size::default() } else { self.measure.measure(&text, &style) };
        Text { text, size, style }
    }

    /// The cells of an HTML label, or `None` and a warning.
    pub(super) fn table(&mut self, element: Element<'_>, value: &Value, least: Size, font: &Style) -> Option<Cells> {
        let cells = html::lay_out(&value.text, least, font, self.measure);
        cells.map_err(|problem| self.refuse_label(element, &problem)).ok()
    }

    pub(super) fn refuse_label(&mut self, element: Element<'_>, problem: &str) {
        self.warnings.once(problem, || format!("the label of {} is left out: {problem}", element.describe()));
    }

    /// Adds the attribute `key` as one label, if it is stated. Of a table, the rows of text remain.
    pub(super) fn add_caption(
        &mut self,
        owner: impl Into<Owner>,
        element: Element<'_>,
        key: &str,
        names: &Names<'_>,
        font: &Style,
    ) -> Result<Option<LabelId>, ReadError> {
        let Some(value) = element.value(key) else { return Ok(None) };
        let text = if value.html {
            let Some(cells) = self.table(element, value, Size::default(), font) else { return Ok(None) };
            let rows = cells.texts.chunk_by(|a, b| b.0.y < a.0.bottom() && b.0.x > a.0.x);
            let rows = rows.map(|row| row.iter().map(|cell| cell.1.as_str()).collect::<Vec<_>>().join(" "));
            let text = rows.collect::<Vec<_>>().join("\n");
            let style = if let [only] = &cells.texts[..] { only.2.clone() } else { font.clone() };
            Text { size: self.measure.measure(&text, &style), text, style }
        } else {
            self.plain_text(&value.text, names, font)
        };
        if text.text.trim().is_empty() { Ok(None) } else { self.add_text(owner, text).map(Some) }
    }

    pub(super) fn add_text(&mut self, owner: impl Into<Owner>, text: Text) -> Result<LabelId, ReadError> {
        let label = self.graph.add_label(owner, text.text, text.size);
        *self.graph[label].style_mut() = text.style;
        self.apply_defaults(Subject::Label(label))?;
        Ok(label)
    }
}

/// `raw` with its escapes and entities resolved, and the alignment that most of its lines ask for.
pub(super) fn resolve(raw: &str, names: &Names<'_>) -> (String, Align) {
    let (mut text, mut rest) = (String::with_capacity(raw.len()), raw.chars());
    let mut votes = [(Align::Center, 0), (Align::End, 0), (Align::Start, 0)];
    while let Some(letter) = rest.next() {
        match letter {
            '\\' => match rest.next() {
                Some('G') => text.push_str(names.graph),
                Some('N') => text.push_str(names.node),
                Some('E') => text.push_str(names.edge),
                Some('T') => text.push_str(names.tail),
                Some('H') => text.push_str(names.head),
                Some(end @ ('n' | 'r' | 'l')) => {
                    votes[usize::from(end == 'r') + 2 * usize::from(end == 'l')].1 += 1;
                    text.push('\n');
                }
                other => text.extend(other),
            },
            '\r' => {}
            _ => text.push(letter),
        }
    }
    // A line break ends a line; it does not start one.
    if text.ends_with('\n') {
        text.pop();
    }
    let winner = votes.into_iter().filter(|vote| vote.1 > 0).max_by_key(|vote| vote.1);
    (html_escape::decode_html_entities(&text).into(), winner.map_or(Align::Center, |vote| vote.0))
}

/// The label of a record with `\N` and `\G` resolved, so that the names divide no field.
pub(super) fn name_fields(raw: &str, names: &Names<'_>) -> String {
    let quoted = |name: &str| name.replace('\\', "\\\\");
    let quoted = |name| "{}|<>".chars().fold(quoted(name), |name, mark| name.replace(mark, &format!("\\{mark}")));
    let (mut text, mut rest) = (String::with_capacity(raw.len()), raw.chars());
    while let Some(letter) = rest.next() {
        match (letter == '\\').then(|| rest.next()).flatten() {
            Some('N') => text.push_str(&quoted(names.node)),
            Some('G') => text.push_str(&quoted(names.graph)),
            escaped => text.extend([letter].into_iter().chain(escaped)),
        }
    }
    text
}
