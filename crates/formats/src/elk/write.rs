//! Copies the compact input with the coordinates of a drawing in its slots.

use tierline_graph::{Drawing, EdgeId, End, Graph, LabelId, NodeId, Point, PortId, Rect, Size};

use super::frames::Frames;
use super::outline::{Content, Field, Kind, Outline, Slot, Span};
use crate::json::{push_integer, push_number};

/// Estimates of what the output adds to the input, so that it seldom has to grow.
const BYTES_PER_SLOT: usize = 10;
const BYTES_PER_EDGE: usize = 256;

/// Sizes that differ by less are the same but for rounding.
const SAME_SIZE: f64 = 1e-6;

/// As much of an outline as writing needs.
#[derive(Clone, Debug)]
pub(crate) struct Template {
    text: String,
    slots: Vec<Slot>,
    /// The ids of nodes, ports and edges as they were spelled, indexed by [`Kind`].
    ids: [Vec<Span>; 3],
    pub(super) frames: Frames,
    pub(super) left_out: [Vec<u32>; 4],
}

impl Template {
    pub(super) fn new(outline: Outline, frames: Frames) -> Self {
        let ids_of = |kind| outline.elements(kind).iter().map(|element| element.fields[Field::Id as usize]).collect();
        let ids = [Kind::Node, Kind::Port, Kind::Edge].map(ids_of);
        Self { ids, frames, text: outline.text, slots: outline.slots, left_out: outline.left_out }
    }

    pub(crate) fn fill(&self, graph: &Graph, drawing: &Drawing) -> String {
        let capacity = self.text.len() + BYTES_PER_SLOT * self.slots.len() + BYTES_PER_EDGE * graph.edges().len();
        let mut writer = Writer { template: self, graph, drawing, out: String::with_capacity(capacity), copied: 0 };
        for slot in &self.slots {
            writer.slot(slot);
        }
        writer.out + &self.text[writer.copied as usize..]
    }

    /// The JSON text of an id. Only the root and edges can be without one.
    fn id(&self, kind: Kind, index: usize) -> &str {
        let span = self.ids[kind as usize][index];
        if span.is_empty() { "\"\"" } else { span.of(&self.text) }
    }
}

struct Writer<'a> {
    template: &'a Template,
    graph: &'a Graph,
    drawing: &'a Drawing,
    out: String,
    /// How much of the template has been dealt with.
    copied: u32,
}

impl Writer<'_> {
    fn slot(&mut self, slot: &Slot) {
        match slot.content {
            Content::Value(field) if self.keeps_spelling(slot, field) => {}
            Content::Value(field) => {
                self.replace(slot.span);
                let value = self.relative_box(slot)[field as usize];
                push_number(&mut self.out, value);
            }
            Content::EndOfBox(present) => {
                self.replace(slot.span);
                self.missing_fields(slot, present);
            }
            Content::EndOfEdge => {
                self.replace(slot.span);
                self.edge(EdgeId::from_index(slot.index as usize));
            }
            Content::Stale => self.replace(slot.span),
        }
    }

    /// Copies the template up to `span` and skips the span.
    fn replace(&mut self, span: Span) {
        self.out.push_str(Span { start: self.copied, end: span.start }.of(&self.template.text));
        self.copied = span.end;
    }

    /// Whether the input has the value already: a size that the layout kept, or the root's position.
    fn keeps_spelling(&self, slot: &Slot, field: Field) -> bool {
        let (drawn, given) = self.boxes(slot);
        let is_same = match field {
            Field::Width => (drawn.width - given.width).abs() < SAME_SIZE,
            Field::Height => (drawn.height - given.height).abs() < SAME_SIZE,
            _ => return slot.kind == Kind::Node && slot.index == 0,
        };
        is_same && self.template.text.as_bytes()[slot.span.start as usize].is_ascii_digit()
    }

    fn missing_fields(&mut self, slot: &Slot, present: u8) {
        let values = self.relative_box(slot);
        let is_missing = |field: Field| present & (1 << field as u8) == 0;
        if is_missing(Field::X) {
            self.number(if self.out.ends_with('{') { "\"x\":" } else { ",\"x\":" }, values[0]);
        }
        if is_missing(Field::Y) {
            self.number(",\"y\":", values[1]);
        }
        if is_missing(Field::Width) {
            self.number(",\"width\":", values[2]);
        }
        if is_missing(Field::Height) {
            self.number(",\"height\":", values[3]);
        }
    }

    /// The drawn box and the given size of a node, a port or a label.
    fn boxes(&self, slot: &Slot) -> (Rect, Size) {
        let index = slot.index as usize;
        let (node, port, label) = (NodeId::from_index(index), PortId::from_index(index), LabelId::from_index(index));
        match slot.kind {
            Kind::Node => (self.drawing.node(node), self.graph[node].size()),
            Kind::Port => (self.drawing.port(port), self.graph[port].size()),
            Kind::Label | Kind::Edge => (self.drawing.label(label), self.graph[label].size()),
        }
    }

    /// The values of [`Field::BOX`].
    fn relative_box(&self, slot: &Slot) -> [f64; 4] {
        self.template.frames.fields(self.graph, self.drawing, slot.kind, slot.index as usize)
    }

    fn edge(&mut self, edge: EdgeId) {
        let (graph, drawing) = (self.graph, self.drawing);
        let origin = self.template.frames.origin(graph, drawing, edge.into());
        self.out.push_str("\"sections\":[");
        for (number, (points, ends)) in drawing.routes(edge).zip(graph[edge].routes()).enumerate() {
            self.section(edge, number, points, ends, origin);
        }
        self.out.push(']');
        self.points(",\"junctionPoints\":[", drawing.junctions(edge), origin);
        if self.template.frames.stated(edge).is_none() {
            self.out.push_str(",\"container\":");
            self.end(graph.container(edge).into());
        }
    }

    fn section(&mut self, edge: EdgeId, number: usize, points: &[Point], (source, target): (End, End), origin: Point) {
        let [start, bends @ .., end] = points else { return };
        if self.out.ends_with('}') {
            self.out.push(',');
        }
        self.out.push_str("{\"id\":\"");
        match self.template.id(Kind::Edge, edge.index()) {
            "\"\"" => push_integer(&mut self.out, edge.index() as u32),
            id => self.out.push_str(id.strip_prefix('"').and_then(|id| id.strip_suffix('"')).unwrap_or(id)),
        }
        self.out.push_str("_s");
        push_integer(&mut self.out, number as u32);
        self.out.push_str("\",\"startPoint\":");
        self.point(*start - origin);
        self.out.push_str(",\"endPoint\":");
        self.point(*end - origin);
        self.points(",\"bendPoints\":[", bends, origin);
        self.out.push_str(",\"incomingShape\":");
        self.end(source);
        self.out.push_str(",\"outgoingShape\":");
        self.end(target);
        self.out.push('}');
    }

    fn end(&mut self, end: End) {
        self.out.push_str(match end {
            End::Node(node) => self.template.id(Kind::Node, node.index()),
            End::Port(port) => self.template.id(Kind::Port, port.index()),
        });
    }

    /// Writes a member that is an array of points, unless it would be empty.
    fn points(&mut self, opening: &str, points: &[Point], origin: Point) {
        let [first, rest @ ..] = points else { return };
        self.out.push_str(opening);
        self.point(*first - origin);
        for &point in rest {
            self.out.push(',');
            self.point(point - origin);
        }
        self.out.push(']');
    }

    fn point(&mut self, point: Point) {
        self.number("{\"x\":", point.x);
        self.number(",\"y\":", point.y);
        self.out.push('}');
    }

    #[inline]
    fn number(&mut self, prefix: &str, value: f64) {
        self.out.push_str(prefix);
        push_number(&mut self.out, value);
    }
}
