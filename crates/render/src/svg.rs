//! Writes a drawing as an SVG document, back to front: nodes, edges, ports, each in a `g` with its labels.

use std::collections::HashSet;
use std::fmt::{self, Display, Write};

use tierline_graph::{Drawing, EdgeId, Graph, LabelId, Lanes, NodeId, Owner, Point, PortId, Rect, Shape, Style};

use crate::canvas::{canvas, shown_size};
use crate::gradient::Blend;
use crate::paint::{Paint, Paints};
use crate::path::Path;
use crate::text::Block;
use crate::theme::{Theme, shade};
use crate::xml::{Bounds, Classes, Id, Number, Text, is_safe_link};
use crate::{gradient, phases, route, shapes};

/// The radii of the corners of nodes, of groups, and of either when its style is rounded.
const NODE_RADIUS: f64 = 3.0;
const GROUP_RADIUS: f64 = 6.0;
const ROUNDED_RADIUS: f64 = 12.0;
const JUNCTION_RADIUS: f64 = 2.2;
/// The distance between the outlines of a node that has several.
const OUTLINE_GAP: f64 = 4.0;

pub(crate) fn document(graph: &Graph, drawing: &Drawing, theme: Theme) -> String {
    let lanes = &Lanes::new(graph);
    let paints = Paints::new(graph, drawing, lanes, theme);
    let mut painter = Painter { graph, drawing, lanes, paints, out: String::new(), ids: HashSet::new() };
    // Writing to a string cannot fail.
    let _ = painter.document(theme);
    painter.out
}

struct Painter<'a> {
    graph: &'a Graph,
    drawing: &'a Drawing,
    lanes: &'a Lanes,
    paints: Paints<'a>,
    out: String,
    /// The kinds and names written as ids so far. A graph's names need not be unique, but ids must be.
    ids: HashSet<(&'static str, &'a str)>,
}

impl<'a> Painter<'a> {
    fn document(&mut self, theme: Theme) -> fmt::Result {
        let (graph, canvas) = (self.graph, canvas(self.graph, self.drawing));
        let (root, [x, y, width, height]) =
            (&graph[graph.root()], [canvas.x, canvas.y, canvas.width, canvas.height].map(Number));
        let (class, more) = (theme.palette().class, Classes(root.style()));
        write!(self.out, r#"<svg xmlns="http://www.w3.org/2000/svg" class="tierline {class}{more}" "#)?;
        let shown = shown_size(graph, canvas);
        write!(self.out, r#"width="{}" height="{}" "#, Number(shown.width), Number(shown.height))?;
        writeln!(self.out, r#"viewBox="{x} {y} {width} {height}">"#)?;
        self.tooltip(root.style())?;
        theme.palette().write_style_sheet(&mut self.out, !self.lanes.is_empty())?;
        gradient::define_all(&mut self.out, graph)?;
        self.linked(root.style().link(), |this| {
            writeln!(this.out, r#"<rect class="canvas"{}{}/>"#, Bounds(canvas), Paint::inside(root.style()))
        })?;
        graph.nodes().skip(1).filter(|&node| !graph[node].style().hidden()).try_for_each(|node| self.node(node))?;
        for host in graph.nodes().filter(|&node| self.lanes.is_pool(node) && !self.lanes.is_lane(node)) {
            for line in phases::dividers(graph, self.drawing, self.lanes, host) {
                let mut path = Path::default();
                path.line(&line, 0.0);
                writeln!(self.out, r#"<path class="divider" d="{path}"/>"#)?;
            }
        }
        graph.edges().filter(|&edge| !graph[edge].style().hidden()).try_for_each(|edge| self.edge(edge))?;
        graph.ports().try_for_each(|port| self.port(port))?;
        self.labels(root.labels(), root.style())?;
        writeln!(self.out, "</svg>")
    }

    fn node(&mut self, id: NodeId) -> fmt::Result {
        let (node, style) = (&self.graph[id], self.graph[id].style());
        let (name, more) = (node.name(), Classes(style));
        match node.children() {
            _ if self.lanes.is_lane(id) => self.open(format_args!("lane{more}"), "node", name)?,
            _ if self.lanes.is_pool(id) => self.open(format_args!("lane pool{more}"), "node", name)?,
            [] if node.options().comment() => self.open(format_args!("node comment{more}"), "node", name)?,
            [] => self.open(format_args!("node{more}"), "node", name)?,
            _ => self.open(format_args!("group shade-{}{more}", shade(node.depth())), "node", name)?,
        }
        self.tooltip(style)?;
        self.linked(style.link(), |this| if this.lanes.has_header(id) { this.band(id) } else { this.body(id) })?;
        self.texts(node.labels(), style)?;
        writeln!(self.out, "</g>")
    }

    /// Writes a node but for the text of its labels. Only the innermost outline is filled.
    /// A pool or a lane, with its header.
    fn band(&mut self, id: NodeId) -> fmt::Result {
        let (rect, paint) = (self.drawing.node(id), self.paints.node(id));
        write!(self.out, r#"<rect class="shape"{}{paint}/>"#, Bounds(rect))?;
        if self.lanes.header_depth(id) > 0.0 {
            write!(self.out, r#"<rect class="header"{}{paint}/>"#, Bounds(self.lanes.header(id, rect)))?;
        }
        self.backings(self.graph[id].labels())
    }

    fn body(&mut self, id: NodeId) -> fmt::Result {
        let (node, style, outer) = (&self.graph[id], self.graph[id].style(), self.drawing.node(id));
        let (shape, radius) =
            if node.children().is_empty() { (style.shape(), NODE_RADIUS) } else { (&Shape::Rectangle, GROUP_RADIUS) };
        let (paint, side) = (self.paints.node(id), outer.width.min(outer.height));
        let radius = if *style.rounded() { ROUNDED_RADIUS } else { radius }.min(side / 3.0);
        let (rings, lines) = (style.outlines().saturating_sub(1), Paint { fill: None, blend: None, ..paint });
        let gap = OUTLINE_GAP.min(side / (2.0 * f64::from(rings) + 2.0));
        let ring = |index: u8| (shape, outer.grown(-gap * f64::from(index)), radius);
        for index in 0..rings {
            shapes::write(&mut self.out, "detail", ring(index), lines, &mut Path::default())?;
        }
        let mut details = Path::default();
        shapes::write(&mut self.out, "shape", ring(rings), paint, &mut details)?;
        self.backings(node.labels())?;
        self.frames(id)?;
        for rule in style.rules() {
            details.line(&rule.map(|point| point + outer.origin()), 0.0);
        }
        if !details.is_empty() {
            // A node without an outline still shows its rules.
            let lines = if *style.outlines() == 0 { self.paints.rules(id) } else { lines };
            write!(self.out, r#"<path class="detail" d="{details}"{lines}/>"#)?;
        }
        let name = Block::of_name(self.graph, self.drawing, id);
        name.map_or(Ok(()), |name| name.write(&mut self.out, "name", self.paints.name(id)))
    }

    fn edge(&mut self, id: EdgeId) -> fmt::Result {
        let (edge, style, drawing, paint) =
            (&self.graph[id], self.graph[id].style(), self.drawing, self.paints.edge(id));
        self.open(format_args!("edge{}", Classes(style)), "edge", edge.name())?;
        self.tooltip(style)?;
        self.linked(style.link(), |this| {
            for route in drawing.routes(id).filter(|route| route.len() > 1) {
                route::write(&mut this.out, route, drawing.is_curved(id), style, paint)?;
            }
            drawing.junctions(id).iter().try_for_each(|&Point { x, y }| {
                let (x, y, paint) = (Number(x), Number(y), Paint::filled(paint.stroke));
                write!(this.out, r#"<circle class="junction" cx="{x}" cy="{y}" r="{JUNCTION_RADIUS}"{paint}/>"#)
            })
        })?;
        self.labels(edge.labels(), style)?;
        writeln!(self.out, "</g>")
    }

    fn port(&mut self, id: PortId) -> fmt::Result {
        let (port, rect) = (&self.graph[id], self.drawing.port(id));
        let (style, has_size) = (self.graph[port.node()].style(), rect.width > 0.0 && rect.height > 0.0);
        if *style.hidden() || (!has_size && port.labels().is_empty()) {
            return Ok(());
        }
        self.open("port", "port", port.name())?;
        if has_size {
            let paint = Paint::filled(self.paints.rules(port.node()).stroke);
            write!(self.out, r#"<rect class="shape"{} rx="1"{paint}/>"#, Bounds(rect))?;
        }
        self.labels(port.labels(), style)?;
        writeln!(self.out, "</g>")
    }

    fn labels(&mut self, labels: &[LabelId], owner: &Style) -> fmt::Result {
        self.backings(labels)?;
        self.texts(labels, owner)
    }

    /// Fills the boxes of labels that have a fill or that lie on their edge.
    fn backings(&mut self, labels: &[LabelId]) -> fmt::Result {
        for &id in labels {
            let (label, fill) = (&self.graph[id], *self.graph[id].style().fill());
            let is_inline = matches!(label.owner(), Owner::Edge(_)) && label.options().inline();
            if !label.style().hidden() && (is_inline || fill.is_some()) {
                let rect = Block::of_label(self.graph, self.drawing, id).rect;
                let paint = Paint::filled(fill.or_else(|| self.paints.backing(id, rect.center())));
                let paint = Paint { blend: Blend::of(label.style()), ..paint };
                write!(self.out, r#"<rect class="backing"{}{}{paint}/>"#, Bounds(rect), corners(label.style(), rect))?;
            }
        }
        Ok(())
    }

    /// Outlines those labels of `node` that state a width for it.
    fn frames(&mut self, node: NodeId) -> fmt::Result {
        for &id in self.graph[node].labels() {
            let style = self.graph[id].style();
            if style.stroke_width().is_some() && !style.hidden() {
                let (rect, paint) = (self.drawing.label(id), self.paints.frame(node, id));
                write!(self.out, r#"<rect class="detail"{}{}{paint}/>"#, Bounds(rect), corners(style, rect))?;
            }
        }
        Ok(())
    }

    /// Writes the text of labels, each of which links where its `owner` does unless it has a link of its own.
    fn texts(&mut self, labels: &[LabelId], owner: &Style) -> fmt::Result {
        let graph = self.graph;
        for &id in labels.iter().filter(|&&label| !graph[label].style().hidden()) {
            let (style, block) = (graph[id].style(), Block::of_label(graph, self.drawing, id));
            let kind = match graph[id].owner() {
                Owner::Node(_) => "node",
                Owner::Port(_) => "port",
                Owner::Edge(_) => "edge",
            };
            let color = self.paints.text(id, block.rect.center());
            if style.tooltip().is_some() {
                self.out.push_str("<g>");
                self.tooltip(style)?;
            }
            self.linked(if style.link().is_some() { style.link() } else { owner.link() }, |this| {
                block.write(&mut this.out, format_args!("label {kind}-label{}", Classes(style)), color)
            })?;
            if style.tooltip().is_some() {
                self.out.push_str("</g>");
            }
        }
        Ok(())
    }

    fn open(&mut self, class: impl Display, kind: &'static str, name: &'a str) -> fmt::Result {
        write!(self.out, r#"<g class="{class}""#)?;
        if !name.is_empty() && self.ids.insert((kind, name)) {
            write!(self.out, r#" id="{kind}-{}""#, Id(name))?;
        }
        self.out.write_char('>')
    }

    fn tooltip(&mut self, style: &Style) -> fmt::Result {
        style.tooltip().iter().try_for_each(|tooltip| write!(self.out, "<title>{}</title>", Text(tooltip)))
    }

    /// Writes `content`, within an anchor if `link` is safe.
    fn linked(&mut self, link: &Option<String>, content: impl FnOnce(&mut Self) -> fmt::Result) -> fmt::Result {
        let Some(link) = link.as_deref().map(str::trim).filter(|link| is_safe_link(link)) else {
            return content(self);
        };
        write!(self.out, r#"<a href="{}">"#, Text(link))?;
        content(self)?;
        self.out.write_str("</a>")
    }
}

/// The attribute that rounds the box of a label, if its style asks for that.
fn corners(style: &Style, rect: Rect) -> String {
    // A wider curve would cut the corners of the cells in a table.
    let radius = GROUP_RADIUS.min(rect.width.min(rect.height) / 3.0);
    if *style.rounded() { format!(r#" rx="{}""#, Number(radius)) } else { String::new() }
}
