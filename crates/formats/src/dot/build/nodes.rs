//! Gives each node its outline, size and labels.

use tierline_graph::{Align, Color, Direction, Insets, NodeLabelPlacement, NodeOptions, Point, Rect, Size, Style};

use super::shapes::Outline;
use super::text::{self, Names, Text};
use super::values::{Element, flag};
use super::{Builder, INCH};
use crate::ReadError;
use crate::dot::cells::Cells;
use crate::dot::records;
use crate::options::Subject;

const KNOWN: &[&str] = &[
    "distortion",
    "fillcolor",
    "fixedsize",
    "height",
    "labelloc",
    "margin",
    "ordering",
    "orientation",
    "peripheries",
    "regular",
    "shape",
    "sides",
    "skew",
    "width",
    "xlabel",
];

/// The room beside and above the text, in inches.
const MARGIN: [f64; 2] = [0.11, 0.055];

/// From one outline of a node to the next.
const OUTLINE_GAP: f64 = 4.0;

const BLACK: Color = Color::new(0, 0, 0, 255);

enum Content {
    Text(Box<Text>),
    Record(Cells),
    Table(Cells),
}

impl Builder<'_> {
    pub(super) fn dress_node(&mut self, index: usize) -> Result<(), ReadError> {
        let (node, id) = (&self.model.nodes[index], self.nodes[index]);
        let element = Element { kind: "node", name: &node.name, attributes: &node.attributes };
        let names = Names { graph: &self.model.name, node: &node.name, ..Names::default() };
        self.check_names(element, KNOWN);
        self.apply_defaults(Subject::Leaf(id))?;

        let shape = element.text("shape").unwrap_or("ellipse").to_ascii_lowercase();
        let outline = self.outline(element, &shape);
        let mut look = self.look(element, &names);
        let font = self.font(element, &look);
        let least = self.least_size(element, &shape, &outline);
        let content = self.content(element, &shape, least, &names, &font);
        let size = self.size(element, &shape, &outline, &content, least);
        if shape == "point" {
            look.set_fill(self.color(element, "fillcolor").or(*look.stroke()).unwrap_or(BLACK));
        }
        let is_rounded = *look.rounded() || shape == "mrecord";
        look.set_shape(outline.shape).set_outlines(outline.count).set_rounded(is_rounded);
        if shape == "underline" {
            look.set_rules(vec![[Point::new(0.0, size.height), Point::new(size.width, size.height)]]);
        }
        *self.graph[id].set_size(size).style_mut() = look;

        match content {
            Content::Text(text) if text.text.is_empty() => {}
            Content::Text(text) => self.add_title(index, element, *text)?,
            Content::Record(mut cells) => {
                cells.texts.iter_mut().for_each(|(_, raw, _)| *raw = text::resolve(raw, &names).0);
                self.add_cells(index, cells);
            }
            Content::Table(cells) => self.add_cells(index, cells),
        }
        if let Some(label) = self.add_caption(id, element, "xlabel", &names, &font)? {
            self.graph[label].options_mut().set_node_placement(NodeLabelPlacement::outside(Align::Start, Align::Start));
        }
        Ok(())
    }

    fn least_size(&mut self, element: Element<'_>, shape: &str, outline: &Outline) -> Size {
        let [width, height] = ["width", "height"].map(|key| self.at_least(element, key, 0.02));
        let (width, height) = match shape {
            "plain" => (0.0, 0.0),
            "point" => [width.into_iter().chain(height).reduce(f64::min).unwrap_or(0.05); 2].into(),
            _ if outline.is_regular => [width.into_iter().chain(height).reduce(f64::max).unwrap_or(0.5); 2].into(),
            _ => (width.unwrap_or(0.75), height.unwrap_or(0.5)),
        };
        Size::new(width * INCH, height * INCH)
    }

    fn content(&mut self, element: Element<'_>, shape: &str, least: Size, names: &Names<'_>, font: &Style) -> Content {
        let (label, is_record) = (element.attributes.get("label"), matches!(shape, "record" | "mrecord"));
        let raw = if shape == "point" { "" } else { label.map_or("\\N", |label| &label.text) };
        let cells = match label {
            Some(label) if label.html && shape != "point" => {
                self.table(element, label, Size::default(), font).map(Content::Table)
            }
            _ if is_record => {
                let is_horizontal = matches!(self.graph.options().direction(), Direction::Down | Direction::Up);
                let cells = records::lay_out(&text::name_fields(raw, names), is_horizontal, least, font, self.measure);
                cells.map(Content::Record).map_err(|problem| self.refuse_label(element, &problem)).ok()
            }
            _ => return Content::Text(self.plain_text(raw, names, font).into()),
        };
        cells.unwrap_or_else(|| Content::Text(self.plain_text("\\N", names, font).into()))
    }

    fn size(&mut self, element: Element<'_>, shape: &str, outline: &Outline, content: &Content, least: Size) -> Size {
        // The edges of a table without an outline end on the table, not on the air around it.
        let is_bare = matches!(content, Content::Table(cells) if outline.count == 0 && !cells.rules.is_empty());
        let inner = match content {
            Content::Record(cells) => return cells.size,
            Content::Table(cells) if is_bare => return cells.size,
            Content::Table(cells) => cells.size,
            Content::Text(text) => text.size,
        };
        let margin = self.pair(element, "margin").unwrap_or(MARGIN);
        let [x, y] =
            if shape == "plain" || inner.width == 0.0 { [0.0; 2] } else { margin.map(|side| 2.0 * INCH * side) };
        let is_fixed = self.parsed(element, "fixedsize", |text| flag(text).or((text == "shape").then_some(true)));
        let padded = Size::new(inner.width + x, inner.height + y);
        let mut size = if is_fixed == Some(true) && shape != "plain" { least } else { outline.fit(padded, least) };
        if outline.is_regular {
            size = Size::new(size.width.max(size.height), size.width.max(size.height));
        }
        let rings = 2.0 * OUTLINE_GAP * f64::from(outline.count.saturating_sub(1));
        Size::new(size.width + rings, size.height + rings)
    }

    fn add_title(&mut self, index: usize, element: Element<'_>, text: Text) -> Result<(), ReadError> {
        let id = self.nodes[index];
        let label = self.add_text(id, text)?;
        let mut usual = NodeOptions::default();
        usual.set_label_placement(NodeLabelPlacement::inside(Align::Center, Align::Center));
        match self.label_location(element) {
            None | Some(Align::Center) => _ = usual.set_label_padding(Insets::uniform(0.0)),
            Some(at) => {
                self.graph[label].options_mut().set_node_placement(NodeLabelPlacement::inside(Align::Center, at));
            }
        }
        self.graph[id].options_mut().fill_from(&usual);
        Ok(())
    }

    pub(super) fn label_location(&mut self, element: Element<'_>) -> Option<Align> {
        self.parsed(element, "labelloc", |text| match text.as_bytes().first()? {
            b't' => Some(Align::Start),
            b'c' => Some(Align::Center),
            b'b' => Some(Align::End),
            _ => None,
        })
    }

    /// Puts `cells` into the middle of their node.
    fn add_cells(&mut self, index: usize, cells: Cells) {
        let id = self.nodes[index];
        let (size, is_hidden) = (self.graph[id].size(), *self.graph[id].style().hidden());
        let offset = Point::new((size.width - cells.size.width) / 2.0, (size.height - cells.size.height) / 2.0);
        self.graph[id].options_mut().set_label_placement(None);
        let rules: Vec<_> = cells.rules.iter().map(|rule| rule.map(|end| end + offset)).collect();
        self.graph[id].style_mut().set_rules(rules);
        let fills = cells.fills.into_iter().map(|(rect, color)| {
            let mut style = Style::default();
            style.set_fill(color).set_hidden(is_hidden);
            (rect, String::new(), style)
        });
        for (rect, text, style) in fills.chain(cells.texts.into_iter().filter(|cell| !cell.1.trim().is_empty())) {
            let label = self.graph.add_label(id, text, rect.size());
            *self.graph[label].set_position(rect.origin() + offset).style_mut() = style;
        }
        for (name, rect) in cells.ports {
            self.fields.entry((index, name.to_lowercase())).or_insert(Rect::translated(&rect, offset));
        }
    }
}
