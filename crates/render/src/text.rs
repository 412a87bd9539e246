//! Decides where a label's text goes and how large, and writes its lines.

use std::fmt::{self, Write};

use tierline_graph::{Align, Color, Drawing, FontFamily, Graph, LabelId, NodeId, Owner, Rect, Size, Style};

use crate::font::{self, LINE_HEIGHT};
use crate::paint::Paint;
use crate::sheet::{Dialect, Sheet};
use crate::xml::{Number, Text};

/// How far the baseline lies below the middle of a line, in font sizes.
const BASELINE: f64 = 0.35;
/// Lines are squeezed to this share of their width before the font shrinks, which keeps font sizes even.
const SQUEEZE: f64 = 0.88;
/// A line may overflow its box by this much, which is rounding, before it is squeezed.
const SLACK: f64 = 0.5;
/// The font size for text that has no box of its own.
const PLAIN_FONT_SIZE: f64 = 11.0;
/// The room between such text and the border of the node that it is written in.
const PADDING: f64 = 3.0;
/// A node's name is left out rather than written smaller than this.
const LEGIBLE_FONT_SIZE: f64 = 6.0;

/// Text with its box and font.
pub(crate) struct Block<'a> {
    pub(crate) text: &'a str,
    pub(crate) style: &'a Style,
    pub(crate) rect: Rect,
    font_size: f64,
}

impl<'a> Block<'a> {
    /// The block of a label. One that came without a size gets one here.
    pub(crate) fn of_label(graph: &'a Graph, drawing: &Drawing, label: LabelId) -> Self {
        let (rect, text, style) = (drawing.label(label), graph[label].text(), graph[label].style());
        if text.is_empty() || (rect.width > 0.0 && rect.height > 0.0) {
            return Self::in_box(text, style, rect);
        }
        if let Owner::Node(node) = graph[label].owner()
            && graph[node].labels().len() == 1
            && let Some(inside) = Self::inside(graph, drawing, node, text, style)
        {
            return inside;
        }
        let font_size = style.font_size().unwrap_or(PLAIN_FONT_SIZE);
        Self { text, style, rect: Rect::at(rect.origin(), font::measure(text, style, font_size)), font_size }
    }

    pub(crate) fn in_box(text: &'a str, style: &'a Style, rect: Rect) -> Self {
        let font_size = style.font_size().unwrap_or_else(|| fitting_size(text, style, rect.size()));
        Self { text, style, rect, font_size }
    }

    /// The name of a node that has no other text, where it is legible.
    pub(crate) fn of_name(graph: &'a Graph, drawing: &Drawing, id: NodeId) -> Option<Self> {
        let node = &graph[id];
        let is_bare = node.labels().is_empty() && node.ports().iter().all(|&port| graph[port].labels().is_empty());
        (is_bare && *node.style().shows_name()).then(|| Self::inside(graph, drawing, id, node.name(), node.style()))?
    }

    fn inside(graph: &Graph, drawing: &Drawing, node: NodeId, text: &'a str, style: &'a Style) -> Option<Self> {
        let rect = drawing.node(node).grown(-PADDING);
        let font_size = fitting_size(text, style, rect.size()).min(style.font_size().unwrap_or(PLAIN_FONT_SIZE));
        let is_legible = graph[node].children().is_empty() && font_size >= LEGIBLE_FONT_SIZE;
        is_legible.then_some(Self { text, style, rect, font_size })
    }

    /// Writes a `text` element for each line that is not blank.
    pub(crate) fn write(&self, sheet: &mut Sheet, class: impl fmt::Display, color: Option<Color>) -> fmt::Result {
        let Self { text, style, rect, font_size } = *self;
        let (out, rect, is_graphviz) =
            (&mut sheet.out, rect.translated(sheet.shift), sheet.dialect == Dialect::Graphviz);
        let lines =
            [("underline", style.underline()), ("line-through", style.strike()), ("overline", style.overline())];
        let lines: Vec<&str> = lines.into_iter().filter_map(|(name, &is_on)| is_on.then_some(name)).collect();
        let weight = if *style.bold() { r#" font-weight="bold""# } else { "" };
        let slant = if *style.italic() { r#" font-style="italic""# } else { "" };
        let middle_line = (text.lines().count() as f64 - 1.0) / 2.0;
        for (index, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
            let (x, anchor) = match style.line_align(index) {
                Align::Start => (rect.x, ""),
                Align::Center => (rect.center().x, r#" text-anchor="middle""#),
                Align::End => (rect.right(), r#" text-anchor="end""#),
            };
            let y = rect.center().y + ((index as f64 - middle_line) * LINE_HEIGHT + BASELINE) * font_size;
            let [x, y, size] = [x, y, font_size.max(0.0)].map(Number);
            if is_graphviz {
                let anchor = if anchor.is_empty() { r#" text-anchor="start""# } else { anchor };
                write!(out, r#"<text{anchor} x="{x}" y="{y}" font-size="{size}"{weight}{slant}"#)?;
            } else {
                write!(out, r#"<text class="{class}" x="{x}" y="{y}" font-size="{size}"{anchor}{weight}{slant}"#)?;
            }
            if is_graphviz || *style.font_family() != FontFamily::Sans {
                write!(out, r#" font-family="{}""#, font::names(*style.font_family()))?;
            }
            if !lines.is_empty() {
                write!(out, r#" text-decoration="{}""#, lines.join(" "))?;
            }
            if font::width(line, style) * font_size > rect.width + SLACK {
                write!(out, r#" textLength="{}" lengthAdjust="spacingAndGlyphs""#, Number(rect.width))?;
            }
            if line.trim() != line || line.contains("  ") {
                out.push_str(r#" xml:space="preserve""#);
            }
            if is_graphviz {
                Paint::filled(color).write_attributes(out)?;
                writeln!(out, ">{}</text>", Text(line))?;
            } else {
                write!(out, "{}>{}</text>", Paint::filled(color), Text(line))?;
            }
        }
        Ok(())
    }
}

/// The largest font size at which `text` fits into `room`.
fn fitting_size(text: &str, style: &Style, room: Size) -> f64 {
    let unit = font::measure(text, style, 1.0);
    (room.height / unit.height).min(room.width / (unit.width * SQUEEZE))
}
