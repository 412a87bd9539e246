//! Lays out HTML-like labels: <https://graphviz.org/doc/info/shapes.html#html>. Images are never opened.

mod frame;
mod markup;
mod table;
mod text;

use tierline_graph::{Align, Point, Rect, Size, Style, TextMeasure};

use self::markup::{Element, Item};
use self::table::Table;
use self::text::Text;
use super::cells::{Cells, aligned, at_least};
use crate::blanks::is_blank;

/// Lays out `label` in the middle of a box of at least `min`. No margin is added around it.
pub(crate) fn lay_out(label: &str, min: Size, base: &Style, measure: &dyn TextMeasure) -> Result<Cells, String> {
    let block = Block::new(&markup::parse(label)?, base, measure)?;
    let mut cells = Cells { size: at_least(block.size(), min), ..Cells::default() };
    block.place(aligned(block.size(), Rect::at(Point::default(), cells.size), [Align::Center; 2]), &mut cells);
    Ok(cells)
}

/// What a label or a cell holds.
enum Block {
    Text(Text),
    Table(Table),
}

impl Block {
    fn new(parent: &Element, style: &Style, measure: &dyn TextMeasure) -> Result<Self, String> {
        let is_gap = |item: &&Item| matches!(item, Item::Text(text) if text.chars().all(is_blank));
        let mut items = parent.items.iter().filter(|item| !is_gap(item));
        match (items.next(), items.next()) {
            (Some(Item::Element(only)), None) if only.name == "table" => {
                Table::new(only, style, measure).map(Self::Table)
            }
            (Some(Item::Element(only)), None) if only.has_table() => Self::new(only, &only.restyle(style), measure),
            _ => Text::new(parent, style, measure).map(Self::Text),
        }
    }

    fn size(&self) -> Size {
        match self {
            Self::Text(text) => text.size,
            Self::Table(table) => table.size,
        }
    }

    fn place(&self, rect: Rect, cells: &mut Cells) {
        match self {
            Self::Text(text) => text.place(rect, cells),
            Self::Table(table) => table.place(rect, cells),
        }
    }
}
