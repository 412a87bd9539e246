//! Turns the value of a label into measured text.

use tierline_graph::{LabelId, Owner, Size, Style};

use super::Builder;
use super::values::Element;
use crate::ReadError;
use crate::dot::cells::Cells;
use crate::dot::escapes::{self, Names};
use crate::dot::html;
use crate::dot::model::Value;
use crate::options::Subject;

/// A label before it has an owner.
pub(super) struct Text {
    pub(super) text: String,
    pub(super) size: Size,
    pub(super) style: Style,
}

impl Builder<'_> {
    pub(super) fn plain_text(&self, raw: &str, names: &Names<'_>, font: &Style) -> Text {
        let (text, style) = escapes::styled(raw, names, font);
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
            let rows = cells.texts.chunk_by(|a, b| b.rect.y < a.rect.bottom() && b.rect.x > a.rect.x);
            let rows = rows.map(|row| row.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" "));
            let text = rows.collect::<Vec<_>>().join("\n");
            let style = if let [only] = &cells.texts[..] { only.style.clone() } else { font.clone() };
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
