//! Writes a drawing as an SVG document, back to front: nodes, edges, ports, labels.

use std::collections::HashSet;
use std::fmt::{self, Write};

use tierline_graph::{Drawing, EdgeId, Graph, LabelId, NodeId, Owner, Point, PortId, Rect};

use crate::text;
use crate::xml::{Id, Number};

const STYLE: &str = r#"<style>
.tierline{font-family:Helvetica,Arial,"Liberation Sans",sans-serif}
.tierline .canvas,.tierline .backing{fill:#fff}
.tierline .node{fill:#e6effc;stroke:#47689b}
.tierline .group{fill:#f5f7fa;stroke:#a3afc0}
.tierline .group.even{fill:#ebeff5}
.tierline .comment{fill:#fff8d9;stroke:#bfa94f}
.tierline .edge path{fill:none;stroke:#4a5565;stroke-linejoin:round;marker-end:url(#tierline-arrow)}
.tierline .arrow,.tierline .junction{fill:#4a5565}
.tierline .port{fill:#47689b}
.tierline text{fill:#1b2433;text-anchor:middle}
.tierline .edge-label,.tierline .port-label,.tierline .name{fill:#475467}
</style>
<marker id="tierline-arrow" markerUnits="userSpaceOnUse" markerWidth="7" markerHeight="6" refX="6" refY="3" orient="auto"><path class="arrow" d="M0 0.2L7 3L0 5.8z"/></marker>
"#;

/// Keeps strokes on the outermost boxes from being cut off.
const MARGIN: f64 = 1.0;
const CORNER_RADIUS: f64 = 3.0;
const JUNCTION_RADIUS: f64 = 2.2;

/// The font size for text that has no box of its own.
const PLAIN_FONT_SIZE: f64 = 11.0;
/// The room between such text and the border of the node that it is written in.
const TEXT_PADDING: f64 = 3.0;
/// A node's name is left out rather than written smaller than this.
const LEGIBLE_FONT_SIZE: f64 = 6.0;

/// The drawing as a standalone SVG document.
///
/// Elements have the classes `node`, `group`, `comment`, `port`, `edge`, `junction` and `label`, and ids such as
/// `node-pump`. A node without labels shows its name where that fits.
///
/// # Panics
/// May panic if `drawing` is not a drawing of `graph`.
pub fn svg(graph: &Graph, drawing: &Drawing) -> String {
    let mut painter = Painter { graph, drawing, out: String::new(), ids: HashSet::new() };
    // Writing to a string cannot fail.
    let _ = painter.document();
    painter.out
}

/// The part of the plane that the picture shows: the root and whatever sticks out of it.
pub(crate) fn canvas(graph: &Graph, drawing: &Drawing) -> Rect {
    let nodes = graph.nodes().map(|node| drawing.node(node));
    let ports = graph.ports().map(|port| drawing.port(port));
    let labels = graph.labels().map(|label| text_box(graph, drawing, label).0);
    let points = graph.edges().flat_map(|edge| drawing.routes(edge)).flatten();
    let points = points.map(|point| Rect::new(point.x, point.y, 0.0, 0.0));
    let all = nodes.chain(ports).chain(labels).chain(points);
    all.fold(drawing.node(graph.root()), |bounds, rect| bounds.union(&rect)).grown(MARGIN)
}

/// Where a label's text goes, and its font size. A label that came without a size gets one here.
fn text_box(graph: &Graph, drawing: &Drawing, label: LabelId) -> (Rect, f64) {
    let (rect, content) = (drawing.label(label), graph[label].text());
    if rect.width > 0.0 && rect.height > 0.0 {
        return (rect, text::fitting_size(content, rect.size()));
    }
    if let Owner::Node(node) = graph[label].owner()
        && graph[node].labels().len() == 1
        && let Some(inside) = inside_of(graph, drawing, node, content)
    {
        return inside;
    }
    (Rect::at(rect.origin(), text::measure(content, PLAIN_FONT_SIZE)), PLAIN_FONT_SIZE)
}

/// The box and font size for `content` in the middle of a node, if it is legible there.
fn inside_of(graph: &Graph, drawing: &Drawing, node: NodeId, content: &str) -> Option<(Rect, f64)> {
    let room = drawing.node(node).grown(-TEXT_PADDING);
    let font_size = text::fitting_size(content, room.size()).min(PLAIN_FONT_SIZE);
    (graph[node].children().is_empty() && font_size >= LEGIBLE_FONT_SIZE).then_some((room, font_size))
}

struct Painter<'a> {
    graph: &'a Graph,
    drawing: &'a Drawing,
    out: String,
    /// The kinds and names written as ids so far. A graph's names need not be unique, but ids must be.
    ids: HashSet<(&'static str, &'a str)>,
}

impl<'a> Painter<'a> {
    fn document(&mut self) -> fmt::Result {
        let (graph, canvas) = (self.graph, canvas(self.graph, self.drawing));
        let [x, y, width, height] = [canvas.x, canvas.y, canvas.width, canvas.height].map(Number);
        write!(self.out, r#"<svg xmlns="http://www.w3.org/2000/svg" class="tierline" "#)?;
        writeln!(self.out, r#"width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">"#)?;
        self.out.push_str(STYLE);
        self.out.push_str(r#"<rect class="canvas""#);
        self.close_rect(canvas)?;
        graph.nodes().skip(1).try_for_each(|node| self.node(node))?;
        graph.edges().try_for_each(|edge| self.edge(edge))?;
        graph.ports().try_for_each(|port| self.port(port))?;
        graph.labels().try_for_each(|label| self.label(label))?;
        writeln!(self.out, "</svg>")
    }

    fn node(&mut self, id: NodeId) -> fmt::Result {
        let (graph, node) = (self.graph, &self.graph[id]);
        let class = match (node.children().is_empty(), node.options().comment()) {
            (true, false) => "node",
            (true, true) => "node comment",
            (false, _) if node.depth() % 2 == 0 => "group even",
            (false, _) => "group",
        };
        self.open("rect", class, "node", node.name())?;
        write!(self.out, r#" rx="{CORNER_RADIUS}""#)?;
        self.close_rect(self.drawing.node(id))?;
        let is_bare = node.labels().is_empty() && node.ports().iter().all(|&port| graph[port].labels().is_empty());
        if is_bare && let Some((room, font_size)) = inside_of(graph, self.drawing, id, node.name()) {
            text::write(&mut self.out, "name", node.name(), room, font_size)?;
            self.out.push('\n');
        }
        Ok(())
    }

    fn edge(&mut self, edge: EdgeId) -> fmt::Result {
        self.open("g", "edge", "edge", self.graph[edge].name())?;
        self.out.push('>');
        for route in self.drawing.routes(edge).filter(|route| route.len() > 1) {
            self.out.push_str(r#"<path d=""#);
            for (index, point) in route.iter().enumerate() {
                write!(self.out, "{}{} {}", if index == 0 { 'M' } else { 'L' }, Number(point.x), Number(point.y))?;
            }
            self.out.push_str(r#""/>"#);
        }
        for &Point { x, y } in self.drawing.junctions(edge) {
            let (x, y) = (Number(x), Number(y));
            write!(self.out, r#"<circle class="junction" cx="{x}" cy="{y}" r="{JUNCTION_RADIUS}"/>"#)?;
        }
        writeln!(self.out, "</g>")
    }

    fn port(&mut self, port: PortId) -> fmt::Result {
        self.open("rect", "port", "port", self.graph[port].name())?;
        self.close_rect(self.drawing.port(port))
    }

    fn label(&mut self, id: LabelId) -> fmt::Result {
        let (label, (rect, font_size)) = (&self.graph[id], text_box(self.graph, self.drawing, id));
        let class = match label.owner() {
            Owner::Node(_) => "label node-label",
            Owner::Port(_) => "label port-label",
            Owner::Edge(_) => "label edge-label",
        };
        if matches!(label.owner(), Owner::Edge(_)) && label.options().inline() {
            self.out.push_str(r#"<rect class="backing""#);
            self.close_rect(rect)?;
        }
        text::write(&mut self.out, class, label.text(), rect, font_size)?;
        writeln!(self.out)
    }

    /// Writes a start tag as far as its class and id.
    fn open(&mut self, tag: &str, class: &str, kind: &'static str, name: &'a str) -> fmt::Result {
        write!(self.out, r#"<{tag} class="{class}""#)?;
        if self.ids.insert((kind, name)) { write!(self.out, r#" id="{kind}-{}""#, Id(name)) } else { Ok(()) }
    }

    fn close_rect(&mut self, rect: Rect) -> fmt::Result {
        let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(Number);
        writeln!(self.out, r#" x="{x}" y="{y}" width="{width}" height="{height}"/>"#)
    }
}
