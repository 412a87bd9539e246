//! Lays out HTML-like labels: <https://graphviz.org/doc/info/shapes.html#html>.

mod frame;
mod markup;
mod table;
mod text;

use tierline_graph::{Align, Point, Rect, Size, Style, TextMeasure};

use self::markup::{Element, Item};
use self::table::Table;
use self::text::Text;
use super::cells::{Cells, aligned, at_least};
use super::images::{Images, Picture};
use crate::blanks::is_blank;

/// Where the sizes of texts and images come from.
#[derive(Clone, Copy)]
pub(crate) struct Sources<'a> {
    pub(crate) measure: &'a dyn TextMeasure,
    pub(crate) images: &'a Images,
}

/// Lays out `label` in the middle of a box of at least `min`. No margin is added around it.
pub(crate) fn lay_out(label: &str, min: Size, base: &Style, sources: Sources<'_>) -> Result<Cells, String> {
    let markup = Markup::new(label, base, sources)?;
    let mut cells = Cells { size: at_least(markup.size(), min), ..Cells::default() };
    markup.place(aligned(markup.size(), Rect::at(Point::default(), cells.size), [Align::Center; 2]), &mut cells);
    Ok(cells)
}

/// A label, or a field of a record, that has its size but no place yet.
pub(super) struct Markup(Block);

impl Markup {
    pub(super) fn new(label: &str, base: &Style, sources: Sources<'_>) -> Result<Self, String> {
        Block::new(&markup::parse(label)?, base, sources).map(Self)
    }

    pub(super) fn size(&self) -> Size {
        self.0.size()
    }

    pub(super) fn place(&self, rect: Rect, cells: &mut Cells) {
        self.0.place(rect, cells);
    }
}

/// What a label or a cell holds.
enum Block {
    Text(Text),
    Table(Table),
    /// With the value of its `SCALE`.
    Image(Picture, String),
}

impl Block {
    fn new(parent: &Element, style: &Style, sources: Sources<'_>) -> Result<Self, String> {
        let is_gap = |item: &&Item| matches!(item, Item::Text(text) if text.chars().all(is_blank));
        let mut items = parent.items.iter().filter(|item| !is_gap(item));
        match (items.next(), items.next()) {
            (Some(Item::Element(only)), None) if only.name == "table" => {
                Table::new(only, &only.restyle(style), sources).map(Self::Table)
            }
            (Some(Item::Element(only)), None) if only.name == "img" => {
                let picture = sources.images.get(only.get("src").ok_or("an `<img>` has no `src`")?);
                let scale = only.get("scale").unwrap_or_default();
                Ok(picture.map_or_else(|| Self::Text(Text::default()), |picture| Self::Image(picture, scale.into())))
            }
            (Some(Item::Element(only)), None) if only.has_table() => Self::new(only, &only.restyle(style), sources),
            _ => {
                for name in parent.children().filter(|child| child.name == "img").filter_map(|image| image.get("src")) {
                    sources.images.refuse(name, "it does not stand alone in its cell");
                }
                Text::new(parent, style, sources.measure).map(Self::Text)
            }
        }
    }

    fn size(&self) -> Size {
        match self {
            Self::Text(text) => text.size,
            Self::Table(table) => table.size,
            Self::Image(picture, _) => picture.size,
        }
    }

    /// Whether it can be given less than its size. Text is never cut off.
    fn may_shrink(&self) -> bool {
        matches!(self, Self::Image(..)) || self.size().width <= 0.0
    }

    fn place(&self, rect: Rect, cells: &mut Cells) {
        match self {
            Self::Text(text) => text.place(rect, cells),
            Self::Table(table) => table.place(rect, cells),
            Self::Image(picture, _) => {
                cells.boxes.push((rect, Style::default().set_image(picture.image.clone()).clone()))
            }
        }
    }
}
