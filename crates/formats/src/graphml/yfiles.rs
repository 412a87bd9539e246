//! The labels, sizes and looks in the GraphML of yEd Live and yFiles 3, where each has a data key of its own.

use roxmltree::Node;
use tierline_graph::{Arrow, Color, Dashes, Style};

use super::keys::Keys;
use super::xaml::{Resources, Value};
use super::xml::{self, children, is_named};
use super::{html, shapes, yed};
use crate::ReadError;
use crate::assembly::{EdgeEntry, NodeEntry, Text};
use crate::color::css_color;
use crate::warnings::Warnings;

/// How many decorators around a style are looked through. Shared ones could wrap each other.
const MAX_DECORATORS: usize = 8;

/// The properties under which the styles of nodes have their fill.
const FILLS: [&str; 3] = ["fill", "contentAreaFill", "color"];

/// The styles of edges that have no arrowhead unless they state one.
const PLAIN_EDGES: [&str; 3] = ["PolylineEdgeStyle", "ArcEdgeStyle", "BezierEdgeStyle"];

const WHITE: Color = Color::new(255, 255, 255, 255);

pub(super) struct Looks<'r, 'a, 'b> {
    pub(super) keys: &'r Keys<'a, 'b>,
    pub(super) resources: &'r Resources<'a, 'b>,
}

impl<'a, 'b> Looks<'_, 'a, 'b> {
    /// Whether `node` is written in this way.
    pub(super) fn describes(&self, node: Node<'a, 'b>) -> bool {
        self.data(node).any(|datum| is_named(datum, "RectD")) || self.labels(node).next().is_some()
    }

    /// Every end of an edge is a port in yFiles, but only one with a style of its own is meant to be seen.
    pub(super) fn shows_port(&self, port: Node<'a, 'b>) -> bool {
        self.style(port, "portstyle").is_some()
    }

    pub(super) fn read_node(
        &self,
        node: Node<'a, 'b>,
        entry: &mut NodeEntry,
        warnings: &mut Warnings,
    ) -> Result<(), ReadError> {
        if let Some(rect) = self.data(node).find(|&datum| is_named(datum, "RectD")) {
            yed::read_box(rect, ["X", "Y", "Width", "Height"], entry)?;
        }
        entry.texts = self.texts(node);
        if self.keys.find(node, "expanded").is_some_and(|datum| xml::text(datum) == "false") {
            yed::warn_of_closed(entry, warnings);
        }
        let Some(style) = self.style(node, "nodestyle") else { return Ok(()) };
        let property = |name| self.resources.property(style, name);
        let shape = match style.tag_name().name() {
            "ImageNodeStyle" => Some("image".into()),
            "FlowchartNodeStyle" => property("type").map(|name| name.text()),
            _ => property("shape").map(|name| name.text()),
        };
        if let Some(name) = shape {
            shapes::set_shape(entry, &name, warnings);
        }
        entry.style.set_fill(FILLS.into_iter().find_map(|name| self.color(style, name)));
        if matches!(property("stroke"), Some(Value::Null)) {
            entry.style.set_outlines(0);
        }
        self.read_stroke(style, &mut entry.style);
        // The colour of a group's title is chosen to be read on the group's tab, so the title gets the tab's fill.
        for title in entry.texts.iter_mut().filter(|title| title.style.fill().is_none()) {
            title.style.set_fill(self.color(style, "tabFill"));
        }
        Ok(())
    }

    pub(super) fn read_edge(&self, edge: Node<'a, 'b>, entry: &mut EdgeEntry, warnings: &mut Warnings) {
        entry.texts = self.texts(edge);
        let Some(style) = self.style(edge, "edgestyle") else { return };
        self.read_stroke(style, &mut entry.style);
        if PLAIN_EDGES.iter().any(|name| is_named(style, name)) {
            entry.style.set_arrows(["sourceArrow", "targetArrow"].map(|end| self.arrow(style, end, warnings)));
        }
    }

    /// The objects that are the data of `owner`.
    fn data(&self, owner: Node<'a, 'b>) -> impl Iterator<Item = Node<'a, 'b>> {
        children(owner, "data").filter_map(|data| self.resources.resolve(data.first_element_child()?)?.object())
    }

    fn labels(&self, owner: Node<'a, 'b>) -> impl Iterator<Item = Node<'a, 'b>> {
        let listed = |datum| is_named(datum, "List").then(|| datum.children()).into_iter().flatten().chain([datum]);
        let items = self.data(owner).flat_map(listed).filter_map(|item| self.resources.resolve(item)?.object());
        // Other programs have a `<label>` of their own, in lower case.
        items.filter(|item| item.tag_name().name() == "Label")
    }

    fn style(&self, owner: Node<'a, 'b>, key: &str) -> Option<Node<'a, 'b>> {
        Some(self.undecorated(self.resources.content(self.keys.find(owner, key)?)?.object()?))
    }

    fn undecorated(&self, style: Node<'a, 'b>) -> Node<'a, 'b> {
        let inner = |&style: &Node<'a, 'b>| self.resources.property(style, "wrapped")?.object();
        std::iter::successors(Some(style), inner).take(MAX_DECORATORS + 1).last().unwrap_or(style)
    }

    fn texts(&self, owner: Node<'a, 'b>) -> Vec<Text> {
        let read = |label| {
            let (text, style) =
                (self.resources.property(label, "Text")?.text(), self.resources.property(label, "Style"));
            if style.as_ref().is_some_and(Value::is_void) {
                return None;
            }
            let style = style.and_then(|style| style.object()).map(|style| self.undecorated(style));
            let is_markup = style.is_some_and(|style| is_named(style, "MarkupLabelStyle"));
            let text = if is_markup { html::plain_text(&text) } else { html::shown_text(text) };
            Some(Text { text, style: style.map(|style| self.font(style)).unwrap_or_default() })
        };
        self.labels(owner).filter_map(read).collect()
    }

    fn font(&self, label_style: Node<'a, 'b>) -> Style {
        let font = self.resources.property(label_style, "font").and_then(|font| font.object());
        let says = |name, word: &str| {
            let value = font.and_then(|font| self.resources.property(font, name));
            value.is_some_and(|value| value.text().to_ascii_lowercase().contains(word))
        };
        let mut style = Style::default();
        style.set_font_size(self.length(label_style, "textSize").or_else(|| self.length(font?, "fontSize")));
        style.set_text_color(self.color(label_style, "textFill").filter(yed::is_chosen));
        style.set_fill(self.color(label_style, "backgroundFill"));
        style.set_bold(says("fontWeight", "bold")).set_italic(says("fontStyle", "italic"));
        style
    }

    fn read_stroke(&self, owner: Node<'a, 'b>, style: &mut Style) {
        style.set_stroke(self.color(owner, "stroke").filter(yed::is_chosen));
        let Some(stroke) = self.resources.property(owner, "stroke").and_then(|stroke| stroke.object()) else { return };
        let dashes = match self.resources.property(stroke, "dashStyle") {
            Some(Value::Object(own)) if self.resources.property(own, "dashes").is_some() => "dash".into(),
            named => named.map(|name| name.text().to_ascii_lowercase()).unwrap_or_default(),
        };
        style.set_stroke_width(self.length(stroke, "thickness")).set_dashes(match dashes.as_str() {
            "" | "solid" => Dashes::Solid,
            "dot" => Dashes::Dotted,
            _ => Dashes::Dashed,
        });
    }

    fn arrow(&self, edge_style: Node<'a, 'b>, end: &str, warnings: &mut Warnings) -> Arrow {
        let (name, is_white) = match self.resources.property(edge_style, end) {
            None | Some(Value::Null) => return Arrow::None,
            Some(Value::Object(arrow)) => {
                let name = self.resources.property(arrow, "type").map_or("default".into(), |name| name.text());
                (name, self.color(arrow, "fill") == Some(WHITE))
            }
            Some(name) => (name.text(), false),
        };
        match shapes::arrow(&name, warnings) {
            Arrow::Triangle if is_white => Arrow::OpenTriangle,
            Arrow::Diamond if is_white => Arrow::OpenDiamond,
            Arrow::Dot if is_white => Arrow::OpenDot,
            arrow => arrow,
        }
    }

    /// A property that is a colour, a fill with a colour, or a stroke with a fill.
    fn color(&self, owner: Node<'a, 'b>, name: &str) -> Option<Color> {
        let mut value = self.resources.property(owner, name)?;
        for inner in ["fill", "color", "value"] {
            value = value.object().and_then(|object| self.resources.property(object, inner)).unwrap_or(value);
        }
        let text = value.text().replace('_', "");
        let color = css_color(&text)?;
        let [alpha, red, green, blue] = color.channels();
        let is_alpha_first = text.starts_with('#') && text.len() == "#AARRGGBB".len();
        Some(if is_alpha_first { Color::new(red, green, blue, alpha) } else { color })
    }

    fn length(&self, owner: Node<'a, 'b>, name: &str) -> Option<f64> {
        xml::finite(&self.resources.property(owner, name)?.text()).filter(|&length| length > 0.0)
    }
}
