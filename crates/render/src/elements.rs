//! Draws what the `g` of a node or an edge holds: outlines, lines and labels.

use std::fmt::{self, Write};

use tierline_graph::{Color, EdgeId, LabelId, NodeId, Owner, Rect, Shape, Size, Style};

use crate::color::CLEAR;
use crate::gradient::Blend;
use crate::paint::{Paint, holds};
use crate::path::Path;
use crate::sheet::{Dialect, Figure};
use crate::svg::Painter;
use crate::text::Block;
use crate::xml::{Bounds, Classes, Number};
use crate::{route, shapes, stripes};

/// The radii of the corners of nodes, of groups, and of either when its style is rounded.
const NODE_RADIUS: f64 = 3.0;
const GROUP_RADIUS: f64 = 6.0;
const ROUNDED_RADIUS: f64 = 12.0;
const JUNCTION_RADIUS: f64 = 2.2;
/// The distance between the outlines of a node that has several.
const OUTLINE_GAP: f64 = 4.0;

impl Painter<'_> {
    /// A pool or a lane, with its header.
    pub(crate) fn band(&mut self, id: NodeId) -> fmt::Result {
        let (rect, paint) = (self.drawing.node(id), self.paints.node(id));
        self.sheet.draw("shape", Figure::Box(rect, None), paint)?;
        if self.lanes.header_depth(id) > 0.0 {
            self.sheet.draw("header", Figure::Box(self.lanes.header(id, rect), None), paint)?;
        }
        self.backings(self.graph[id].labels())
    }

    /// A node but for the text of its labels. Only the innermost outline is filled.
    pub(crate) fn body(&mut self, id: NodeId) -> fmt::Result {
        let (node, style, outer) = (&self.graph[id], self.graph[id].style(), self.drawing.node(id));
        let (shape, radius) =
            if node.children().is_empty() { (style.shape(), NODE_RADIUS) } else { (&Shape::Rectangle, GROUP_RADIUS) };
        let is_sharp = self.sheet.dialect == Dialect::Graphviz || !style.stripes().is_empty();
        let (mut paint, side) = (self.paints.node(id), outer.width.min(outer.height));
        let radius = if *style.rounded() {
            ROUNDED_RADIUS
        } else if is_sharp {
            0.0
        } else {
            radius
        }
        .min(side / 3.0);
        let (rings, lines) = (style.outlines().saturating_sub(1), Paint { fill: None, blend: None, ..paint });
        let gap = OUTLINE_GAP.min(side / (2.0 * f64::from(rings) + 2.0));
        let ring = |index: u8| outer.grown(-gap * f64::from(index));
        for index in 0..rings {
            self.sheet.draw("detail", shapes::outline(shape, ring(index), radius, &mut Path::default()), lines)?;
        }
        for (stripe, color) in stripes::of_node(shape, ring(rings), style.stripes()) {
            self.sheet.draw("backing", stripe, Paint::filled(Some(color)))?;
            paint = Paint { fill: Some(CLEAR), ..lines };
        }
        let mut details = Path::default();
        self.sheet.draw("shape", shapes::outline(shape, ring(rings), radius, &mut details), paint)?;
        self.backings(node.labels())?;
        for &label in node.labels().iter().filter(|&&label| !self.graph[label].style().hidden()) {
            self.frame(id, self.graph[label].style(), self.drawing.label(label))?;
        }
        for piece in style.pieces() {
            let rect = piece.rect().translated(outer.origin());
            self.patch(id, piece.style(), rect)?;
            let color = piece.style().text_color().or(self.paints.name(id));
            Block::in_box(piece.text(), piece.style(), rect).write(&mut self.sheet, "label node-label", color)?;
        }
        for rule in style.rules() {
            details.line(&rule.map(|point| point + outer.origin()), 0.0);
        }
        if !details.is_empty() {
            // A node without an outline still shows its rules.
            let lines = if *style.outlines() == 0 { self.paints.rules(id) } else { lines };
            self.sheet.draw("detail", Figure::Path(details), lines)?;
        }
        let name = Block::of_name(self.graph, self.drawing, id);
        name.map_or(Ok(()), |name| name.write(&mut self.sheet, "name", self.paints.name(id)))
    }

    /// An edge but for its labels.
    pub(crate) fn lines(&mut self, id: EdgeId) -> fmt::Result {
        let (style, drawing, paint) = (self.graph[id].style(), self.drawing, self.paints.edge(id));
        for route in drawing.routes(id).filter(|route| route.len() > 1) {
            route::draw(&mut self.sheet, route, drawing.is_curved(id), style, paint)?;
        }
        drawing.junctions(id).iter().try_for_each(|&at| {
            let paint = Paint::filled(paint.stroke);
            if self.sheet.dialect == Dialect::Graphviz {
                let disc = Rect::at(at, Size::default()).grown(JUNCTION_RADIUS);
                return self.sheet.draw("junction", Figure::Ellipse(disc), paint);
            }
            let (x, y) = (Number(at.x), Number(at.y));
            write!(self.sheet.out, r#"<circle class="junction" cx="{x}" cy="{y}" r="{JUNCTION_RADIUS}"{paint}/>"#)
        })
    }

    pub(crate) fn labels(&mut self, labels: &[LabelId], owner: &Style) -> fmt::Result {
        self.backings(labels)?;
        self.texts(labels, owner)
    }

    /// Fills the boxes of labels that have a fill or an image, or that lie on their edge.
    fn backings(&mut self, labels: &[LabelId]) -> fmt::Result {
        for &id in labels.iter().filter(|&&label| !self.graph[label].style().hidden()) {
            let (label, style) = (&self.graph[id], self.graph[id].style());
            let is_inline = matches!(label.owner(), Owner::Edge(_)) && label.options().inline();
            if is_inline || style.fill().is_some() {
                let rect = Block::of_label(self.graph, self.drawing, id).rect;
                let paint = Paint::filled(style.fill().or_else(|| self.paints.backing(id, rect.center())));
                self.sheet.draw("backing", boxed(style, rect), Paint { blend: Blend::of(style), ..paint })?;
            }
            style.image().iter().try_for_each(|image| self.sheet.image(image, self.drawing.label(id)))?;
        }
        Ok(())
    }

    /// Outlines a label or a piece within `node`, if its `style` states a width for that.
    fn frame(&mut self, node: NodeId, style: &Style, rect: Rect) -> fmt::Result {
        if style.stroke_width().is_none() {
            return Ok(());
        }
        let is_in_node = node != self.graph.root();
        self.sheet.draw(if is_in_node { "detail" } else { "line" }, boxed(style, rect), self.paints.frame(node, style))
    }

    /// The fill, the image and the outline of a piece within `node`.
    fn patch(&mut self, node: NodeId, style: &Style, rect: Rect) -> fmt::Result {
        if style.fill().is_some() {
            self.sheet.draw("backing", boxed(style, rect), Paint::inside(style))?;
        }
        style.image().iter().try_for_each(|image| self.sheet.image(image, rect))?;
        self.frame(node, style, rect)
    }

    /// Writes the text of labels, each of which links where its `owner` does unless it has a link of its own.
    pub(crate) fn texts(&mut self, labels: &[LabelId], owner: &Style) -> fmt::Result {
        let graph = self.graph;
        for &id in labels.iter().filter(|&&label| !graph[label].style().hidden()) {
            let (style, block) = (graph[id].style(), Block::of_label(graph, self.drawing, id));
            if style.pieces().is_empty() && style.rules().is_empty() {
                let color = self.paints.text(id, block.rect.center());
                self.text(id, &block, owner, color)?;
            } else {
                self.pieces(id, owner)?;
            }
        }
        Ok(())
    }

    /// A label that is made of pieces and rules.
    fn pieces(&mut self, id: LabelId, owner: &Style) -> fmt::Result {
        let (style, origin, root) = (self.graph[id].style(), self.drawing.label(id).origin(), self.graph.root());
        let mut fills: Vec<(Rect, Paint)> = Vec::new();
        for piece in style.pieces() {
            let (rect, look) = (piece.rect().translated(origin), piece.style());
            self.patch(root, look, rect)?;
            fills.extend(look.fill().map(|_| (rect, Paint::inside(look))));
            let behind: Vec<Paint> =
                fills.iter().filter(|fill| holds(fill.0, rect.center())).map(|fill| fill.1).collect();
            let color = self.paints.piece_text(id, look, rect.center(), &behind);
            let around = if style.link().is_some() { style } else { owner };
            self.text(id, &Block::in_box(piece.text(), look, rect), around, color)?;
        }
        let mut rules = Path::default();
        for rule in style.rules() {
            rules.line(&rule.map(|point| point + origin), 0.0);
        }
        if rules.is_empty() { Ok(()) } else { self.sheet.draw("line", Figure::Path(rules), Paint::default()) }
    }

    /// A `block` of a label. One without text can still be pointed at.
    fn text(&mut self, id: LabelId, block: &Block<'_>, owner: &Style, color: Option<Color>) -> fmt::Result {
        let (style, is_graphviz) = (block.style, self.sheet.dialect == Dialect::Graphviz);
        let is_active = style.link().is_some() || style.tooltip().is_some();
        if block.text.is_empty() && !is_active {
            return Ok(());
        }
        let kind = match self.graph[id].owner() {
            Owner::Node(_) => "node",
            Owner::Port(_) => "port",
            Owner::Edge(_) => "edge",
        };
        let has_title = style.tooltip().is_some() && !is_graphviz;
        if has_title {
            self.sheet.out.push_str("<g>");
            self.tooltip(style)?;
        }
        let is_own = style.link().is_some() || (is_active && is_graphviz && owner.link().is_none());
        self.linked(if is_own { style } else { owner }, block.text, |this| {
            if block.text.is_empty() {
                let bounds = Bounds(block.rect.translated(this.sheet.shift));
                write!(this.sheet.out, r#"<rect{bounds} fill="none" pointer-events="all"/>"#)?;
            }
            block.write(&mut this.sheet, format_args!("label {kind}-label{}", Classes(style)), color)
        })?;
        self.sheet.out.write_str(if has_title { "</g>" } else { "" })
    }
}

/// The box of a label, rounded if its style asks for that.
fn boxed(style: &Style, rect: Rect) -> Figure {
    // A wider curve would cut the corners of the cells in a table.
    Figure::Box(rect, style.rounded().then(|| GROUP_RADIUS.min(rect.width.min(rect.height) / 3.0)))
}
