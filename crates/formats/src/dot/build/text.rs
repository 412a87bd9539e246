//! Turns the value of a label into measured text.

use tierline_graph::{LabelId, Owner, Piece, Size, Style};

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

impl Text {
    /// One label of pieces, unless `cells` are a single run of text. Its own text is theirs, row by row.
    fn of_cells(cells: Cells, font: &Style) -> Self {
        let rows = cells.texts.chunk_by(|a, b| b.rect.y < a.rect.bottom() && b.rect.x > a.rect.x);
        let rows = rows.map(|row| row.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" "));
        let text = rows.collect::<Vec<_>>().join("\n");
        if let ([only], [], []) = (&cells.texts[..], &cells.boxes[..], &cells.rules[..]) {
            return Self { size: only.rect.size(), text, style: only.style.clone() };
        }
        let boxes = cells.boxes.into_iter().map(|(rect, style)| Piece::new(rect, "", style));
        let texts = cells.texts.into_iter().map(|cell| Piece::new(cell.rect, cell.text, cell.style));
        let mut style = font.clone();
        style.set_pieces(Vec::from_iter(boxes.chain(texts))).set_rules(cells.rules);
        Self { text, size: cells.size, style }
    }
}

impl Builder<'_> {
    pub(super) fn plain_text(&self, raw: &str, names: &Names<'_>, font: &Style) -> Text {
        let (text, style) = escapes::styled(raw, names, font);
        let size = if text.is_empty() { Size::default() } else { self.sources.measure.measure(&text, &style) };
        Text { text, size, style }
    }

    /// The cells of an HTML label, or `None` and a warning.
    pub(super) fn table(
        &mut self,
        element: Element<'_>,
        value: &Value,
        names: &Names<'_>,
        font: &Style,
    ) -> Option<Cells> {
        let cells = html::lay_out(&escapes::name_markup(&value.text, names), Size::default(), font, self.sources);
        cells.map_err(|problem| self.refuse_label(element, &problem)).ok()
    }

    pub(super) fn refuse_label(&mut self, element: Element<'_>, problem: &str) {
        self.warnings.once(problem, || format!("the label of {} is left out: {problem}", element.describe()));
    }

    /// Adds the attribute `key` as one label, if it is stated.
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
            let Some(cells) = self.table(element, value, names, font) else { return Ok(None) };
            Text::of_cells(cells, font)
        } else {
            self.plain_text(&value.text, names, font)
        };
        let is_blank = text.text.trim().is_empty() && text.style.pieces().is_empty();
        if is_blank { Ok(None) } else { self.add_text(owner, text).map(Some) }
    }

    pub(super) fn add_text(&mut self, owner: impl Into<Owner>, text: Text) -> Result<LabelId, ReadError> {
        let label = self.graph.add_label(owner, text.text, text.size);
        *self.graph[label].style_mut() = text.style;
        self.apply_defaults(Subject::Label(label))?;
        Ok(label)
    }
}
