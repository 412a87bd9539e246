//! Gives each node its outline, size and labels.

use tierline_graph::{
    Align, Color, Direction, Insets, NodeLabelPlacement, NodeOptions, Piece, Point, Rect, Shape, Size, Style,
};

use super::text::Text;
use super::unused::NODES;
use super::values::{Element, flag};
use super::{Builder, INCH};
use crate::ReadError;
use crate::dot::cells::{Cells, PlacedText, aligned, at_least};
use crate::dot::escapes::{self, Names};
use crate::dot::images::Picture;
use crate::dot::model::Value;
use crate::dot::records::{self, Room};
use crate::options::Subject;
use crate::shapes::Outline;

pub(super) const KNOWN: &[&str] = &[
    "distortion",
    "fillcolor",
    "fixedsize",
    "gradientangle",
    "group",
    "height",
    "image",
    "imagepos",
    "imagescale",
    "labelloc",
    "margin",
    "ordering",
    "orientation",
    "peripheries",
    "pin",
    "pos",
    "regular",
    "root",
    "shape",
    "sides",
    "skew",
    "width",
    "xlabel",
];

/// The room beside and above the text, unless `margin` states it.
const MARGIN: Size = Size::new(8.0, 4.0);

/// From one outline of a node to the next.
const OUTLINE_GAP: f64 = 4.0;

const BLACK: Color = Color::new(0, 0, 0, 255);

enum Content {
    Text(Box<Text>),
    Record(Cells),
    Table(Cells),
}

impl Builder<'_> {
    pub(super) fn configure_node(&mut self, index: usize) -> Result<(), ReadError> {
        let ((name, attributes), id) = (self.model.node(index), self.nodes[index]);
        let element = Element { kind: "node", name, attributes };
        let names = Names { graph: &self.model.name, node: name, ..Names::default() };
        self.check_names(element, &NODES);
        self.apply_defaults(Subject::Leaf(id))?;

        let shape = element.text("shape").unwrap_or("ellipse").to_ascii_lowercase();
        let outline = self.outline(element, &shape);
        let label = self.label_text(element, &names);
        let labelled = Names { label: label.as_deref(), ..names };
        let mut look = self.look(element, &labelled);
        let font = self.font(element, &look);
        let picture = element.text("image").and_then(|name| self.sources.images.get(name));
        let room = self.room(element, &shape, &outline);
        let mut content = self.content(element, &shape, room, &names, &font);
        let size = content.node_size(element, &outline, room, picture.as_ref());
        let innermost = Rect::at(Point::default(), size).grown(-rings(&outline));
        if let (Content::Text(text), Shape::Rectangle | Shape::Note | Shape::Folder) = (&mut content, &outline.shape)
            && !escapes::is_centered(&text.style)
        {
            text.size.width = text.size.width.max(innermost.width - 2.0 * room.margin.width);
        }
        let has_diagonals = element.text("style").is_some_and(|words| words.to_lowercase().contains("diagonals"));
        if has_diagonals || matches!(shape.as_str(), "mdiamond" | "msquare" | "mcircle") {
            look.set_rules(outline.diagonals(innermost));
        }
        if shape == "point" {
            look.set_fill(self.color(element, "fillcolor").or(*look.stroke()).unwrap_or(BLACK));
        }
        if let Some(picture) = picture {
            look.set_pieces(vec![self.image(element, &picture, &outline, innermost)]);
        }
        self.keep_unfilled(id, &mut look, &font);
        let is_rounded = *look.rounded() || shape == "mrecord";
        look.set_shape(outline.shape).set_outlines(outline.count).set_rounded(is_rounded);
        if shape == "underline" {
            look.set_rules(vec![[Point::new(0.0, size.height), Point::new(size.width, size.height)]]);
        }
        *self.graph[id].set_size(size).style_mut() = look;
        self.place_node(element, id);

        match content {
            Content::Text(text) if text.text.is_empty() => {}
            Content::Text(text) => self.add_title(index, element, *text)?,
            Content::Record(cells) | Content::Table(cells) => self.add_cells(index, cells),
        }
        if let Some(label) = self.add_caption(id, element, "xlabel", &labelled, &font)? {
            self.graph[label].options_mut().set_node_placement(NodeLabelPlacement::outside(Align::Start, Align::Start));
        }
        if self.graph[id].labels().is_empty() {
            self.graph[id].style_mut().set_shows_name(false);
        }
        Ok(())
    }

    /// The `picture` of a node whose `outline` fills `rect`.
    fn image(&mut self, element: Element<'_>, picture: &Picture, outline: &Outline, rect: Rect) -> Piece {
        let place = self.parsed(element, "imagepos", |text| {
            let along =
                |letters: &str, letter: char| Some([Align::Start, Align::Center, Align::End][letters.find(letter)?]);
            let mut letters = text.chars();
            let (vertical, horizontal) = (along("tmb", letters.next()?)?, along("lcr", letters.next()?)?);
            Some([horizontal, vertical])
        });
        let room = Size::new(rect.width / outline.growth(), rect.height / outline.growth());
        let size = picture.size_in(room, element.text("imagescale").unwrap_or_default());
        let rect = aligned(size, aligned(room, rect, [Align::Center; 2]), place.unwrap_or([Align::Center; 2]));
        Piece::new(rect, "", Style::default().set_image(picture.image.clone()).clone())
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

    fn content(&mut self, element: Element<'_>, shape: &str, room: Room, names: &Names<'_>, font: &Style) -> Content {
        let (label, is_record) = (element.attributes.get("label"), matches!(shape, "record" | "mrecord"));
        let raw = if shape == "point" { "" } else { label.map_or("\\N", |label| &label.text) };
        let cells = match label {
            Some(label) if label.html && shape != "point" && (!is_record || is_table(raw)) => {
                self.table(element, label, names, font).map(Content::Table)
            }
            _ if is_record => {
                let is_horizontal = matches!(self.graph.options().direction(), Direction::Down | Direction::Up);
                let html = label.is_some_and(|label| label.html);
                let text = if html { escapes::name_markup(raw, names) } else { escapes::name_fields(raw, names) };
                let cells = records::lay_out(&Value { text, html }, is_horizontal, room, font, self.sources);
                cells.map(Content::Record).map_err(|problem| self.refuse_label(element, &problem)).ok()
            }
            _ => return Content::Text(self.plain_text(raw, names, font).into()),
        };
        cells.unwrap_or_else(|| Content::Text(self.plain_text("\\N", names, font).into()))
    }

    /// The size that the node's attributes allow its content.
    fn room(&mut self, element: Element<'_>, shape: &str, outline: &Outline) -> Room {
        let is_fixed = self.parsed(element, "fixedsize", |text| flag(text).or((text == "shape").then_some(true)));
        let margin = self.pair(element, "margin").map_or(MARGIN, |[x, y]| Size::new(x * INCH, y * INCH));
        let margin = if shape == "plain" { Size::default() } else { margin };
        Room {
            least: self.least_size(element, shape, outline),
            is_fixed: is_fixed == Some(true) && shape != "plain",
            margin,
        }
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
        let mut rules = self.graph[id].style().rules().clone();
        rules.extend(cells.rules.iter().map(|rule| rule.map(|end| end + offset)));
        self.graph[id].style_mut().set_rules(rules);
        let boxes = cells.boxes.into_iter().map(|(rect, mut style)| {
            style.set_hidden(is_hidden);
            PlacedText { rect, text: String::new(), style }
        });
        let texts = cells.texts.into_iter().filter(|cell| !cell.text.trim().is_empty());
        for PlacedText { rect, text, style } in boxes.chain(texts) {
            let label = self.graph.add_label(id, text, rect.size());
            *self.graph[label].set_position(rect.origin() + offset).style_mut() = style;
        }
        let lower = cells.ports.iter().map(|(name, rect)| (name.to_lowercase(), *rect));
        for (name, rect) in cells.ports.iter().cloned().chain(lower) {
            self.fields.entry((index, name)).or_insert(Rect::translated(&rect, offset));
        }
    }

    /// The outline of a node whose shape has the lower-case `name`.
    fn outline(&mut self, element: Element<'_>, name: &str) -> Outline {
        let mut number = |key, usual| self.number(element, key).unwrap_or(usual);
        let turn = number("orientation", 0.0).to_radians();
        let outline = match name {
            "polygon" => {
                Some(Outline::polygon(number("sides", 4.0), number("skew", 0.0), number("distortion", 0.0), turn))
            }
            _ => Outline::named(name, turn),
        };
        let outline = outline.unwrap_or_else(|| {
            self.complain(element, "shape", name, "is not supported, and is drawn as a box");
            Outline::BOX
        });
        Outline {
            count: self.number(element, "peripheries").map_or(outline.count, |count| count as u8),
            is_regular: outline.is_regular || self.flag(element, "regular") == Some(true),
            ..outline
        }
    }
}

impl Content {
    /// The size of a node with this content.
    fn node_size(&self, element: Element<'_>, outline: &Outline, room: Room, picture: Option<&Picture>) -> Size {
        let (inner, has_borders) = match self {
            Self::Record(cells) => return cells.size,
            Self::Table(cells) => {
                let is_framed = cells.boxes.iter().any(|(_, style)| style.stroke_width().is_some());
                (cells.size, is_framed || !cells.rules.is_empty())
            }
            Self::Text(text) => (text.size, false),
        };
        // Edges end on the table itself if the node has no outline, unless the file states a `margin`.
        let is_bare = has_borders && outline.count == 0;
        let has_margin = inner.width > 0.0 && (!is_bare || element.value("margin").is_some());
        let margin = if has_margin { room.margin } else { Size::default() };
        let padded = Size::new(inner.width + 2.0 * margin.width, inner.height + 2.0 * margin.height);
        let padded = picture.map_or(padded, |picture| at_least(padded, picture.size));
        let mut size = match (room.is_fixed, is_bare) {
            (true, _) => room.least,
            (false, true) => return padded,
            (false, false) => outline.fit(padded, room.least),
        };
        if outline.is_regular {
            size = Size::new(size.width.max(size.height), size.width.max(size.height));
        }
        Rect::at(Point::default(), size).grown(rings(outline)).size()
    }
}

/// Whether the markup of a record is one table, and so has no fields.
fn is_table(markup: &str) -> bool {
    markup.trim_start().get(..6).is_some_and(|start| start.eq_ignore_ascii_case("<table"))
}

/// From the innermost outline to the outermost.
fn rings(outline: &Outline) -> f64 {
    OUTLINE_GAP * f64::from(outline.count.saturating_sub(1))
}
