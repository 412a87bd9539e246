//! Decides where a label's text goes and how large, and writes its lines.

use std::fmt::{self, Write};

use tierline_graph::{Align, Color, Drawing, Graph, LabelId, NodeId, Owner, Rect, Size, Style};

use crate::font::{self, LINE_HEIGHT};
use crate::paint::Paint;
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
    text: &'a str,
    style: &'a Style,
    pub(crate) rect: Rect,
    font_size: f64,
}

impl<'a> Block<'a> {
    /// The block of a label. One that came without a size gets one here.
    pub(crate) fn of_label(graph: &'a Graph, drawing: &Drawing, label: LabelId) -> Self {
        let (rect, text, style) = (drawing.label(label), graph[label].text(), graph[label].style());
        if text.is_empty() || (rect.width > 0.0 && rect.height > 0.0) {
            let font_size = style.font_size().unwrap_or_else(|| fitting_size(text, style, rect.size()));
            return Self { text, style, rect, font_size };
        }
        if let Owner::Node(node) = graph[label].owner()
            && graph[node].labels().len() == 1
            && let Some(inside) = Self::inside(graph, drawing, node, text, style)
        {
            return inside;
        }
        let font_size = style.font_size().unwrap_or(PLAIN_FONT_SIZE);
        Self { text, style, rect: Rect::at(rect.origin(), font::measure(text, *style.bold(), font_size)), font_size }
    }

    /// The name of a node that has no other text, where it is legible.
    pub(crate) fn of_name(graph: &'a Graph, drawing: &Drawing, id: NodeId) -> Option<Self> {
        let node = &graph[id];
        let is_bare = node.labels().is_empty() && node.ports().iter().all(|&port| graph[port].labels().is_empty());
        is_bare.then(|| Self::inside(graph, drawing, id, node.name(), node.style()))?
    }

    fn inside(graph: &Graph, drawing: &Drawing, node: NodeId, text: &'a str, style: &'a Style) -> Option<Self> {
        let rect = drawing.node(node).grown(-PADDING);
        let font_size = fitting_size(text, style, rect.size()).min(style.font_size().unwrap_or(PLAIN_FONT_SIZE));
        let is_legible = graph[node].children().is_empty() && font_size >= LEGIBLE_FONT_SIZE;
        is_legible.then_some(Self { text, style, rect, font_size })
    }

    /// Writes a `text` element for each line that is not blank.
    pub(crate) fn write(&self, out: &mut String, class: impl fmt::Display, color: Option<Color>) -> fmt::Result {
        let Self { text, style, rect, font_size } = *self;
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
            write!(out, r#"<text class="{class}" x="{x}" y="{y}" font-size="{size}"{anchor}{weight}{slant}"#)?;
            if font::width(line, *style.bold()) * font_size > rect.width + SLACK {
                write!(out, r#" textLength="{}" lengthAdjust="spacingAndGlyphs""#, Number(rect.width))?;
            }
            if line.trim() != line || line.contains("  ") {
                out.push_str(r#" xml:space="preserve""#);
            }
            write!(out, "{}>{}</text>", Paint::filled(color), Text(line))?;
        }
        Ok(())
    }
}

/// The largest font size at which `text` fits into `room`.
fn fitting_size(text: &str, style: &Style, room: Size) -> f64 {
    let unit = font::measure(text, *style.bold(), 1.0);
    (room.height / unit.height).min(room.width / (unit.width * SQUEEZE))
}
