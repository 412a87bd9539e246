//! The origins of the coordinates in a file, as `json.shapeCoords` and `json.edgeCoords` choose them.

use tierline_graph::{Align, Drawing, EdgeId, Graph, LabelId, NodeId, Owner, Point, PortId, Rect, Size};

use super::outline::{Kind, Outline};
use crate::options::{Mark, Marked, Subject};

/// The lists are empty for the usual file, in which each element is relative to the one that holds it, and each edge to
/// its container.
#[derive(Clone, Debug, Default)]
pub(super) struct Frames {
    /// By node: whether the positions of its content are relative to the root.
    is_absolute: Vec<bool>,
    /// By edge: the node that its coordinates are relative to, if an option chooses one other than its container.
    edges: Vec<Option<NodeId>>,
    /// The labels that were given a negative size, in order. They are laid out as if that were 0.
    pub(super) negative_sizes: Vec<(LabelId, Size)>,
}

impl Frames {
    pub(super) fn follow(&mut self, graph: &Graph, outline: &Outline, marks: &[Marked]) {
        let choices = |wanted: Mark| {
            let mut choices = Vec::new();
            for marked in marks.iter().filter(|marked| marked.mark == wanted && marked.choice != "INHERIT") {
                choices.resize(graph.nodes().len(), "");
                if let Subject::Group(node) = marked.subject {
                    choices[node.index()] = marked.choice;
                }
            }
            for (node, parent) in
                graph.nodes().take(choices.len()).filter_map(|node| Some((node, graph[node].parent()?)))
            {
                if choices[node.index()].is_empty() {
                    choices[node.index()] = choices[parent.index()];
                }
            }
            choices
        };
        self.is_absolute = choices(Mark::ShapeCoordinates).into_iter().map(|choice| choice == "ROOT").collect();
        let choices = choices(Mark::EdgeCoordinates);
        let listers = outline.elements(Kind::Edge).iter().map(|edge| edge.parent());
        let frame = |lister: NodeId| {
            Some(match *choices.get(lister.index())? {
                "ROOT" => Some(graph.root()),
                "PARENT" => Some(lister),
                _ => None,
            })
        };
        self.edges = listers.map_while(frame).collect();
    }

    /// The node that the coordinates of `edge` count from, unless the file names its container.
    pub(super) fn stated(&self, edge: EdgeId) -> Option<NodeId> {
        *self.edges.get(edge.index())?
    }

    /// Whether the positions of what a node or a port holds count from the root.
    pub(super) fn is_absolute(&self, node: NodeId) -> bool {
        self.is_absolute.get(node.index()) == Some(&true)
    }

    /// The origin of the coordinates of the elements in `holder`. For an edge, also that of its own points.
    pub(super) fn origin(&self, graph: &Graph, drawing: &Drawing, holder: Owner) -> Point {
        let (node, rect) = match holder {
            Owner::Node(node) => (node, drawing.node(node)),
            Owner::Port(port) => (graph[port].node(), drawing.port(port)),
            Owner::Edge(edge) => {
                return drawing.node(self.stated(edge).unwrap_or_else(|| graph.container(edge))).origin();
            }
        };
        if self.is_absolute(node) { drawing.node(graph.root()) } else { rect }.origin()
    }

    /// The `x`, `y`, `width` and `height` of a node, a port or a label.
    pub(super) fn fields(&self, graph: &Graph, drawing: &Drawing, kind: Kind, index: usize) -> [f64; 4] {
        let (node, port, label) = (NodeId::from_index(index), PortId::from_index(index), LabelId::from_index(index));
        let (rect, holder) = match kind {
            Kind::Node => (drawing.node(node), graph[node].parent().unwrap_or(node).into()),
            Kind::Port => (drawing.port(port), graph[port].node().into()),
            Kind::Label | Kind::Edge => (self.label(graph, drawing, label), graph[label].owner()),
        };
        let origin = self.origin(graph, drawing, holder);
        [rect.x - origin.x, rect.y - origin.y, rect.width, rect.height]
    }

    /// The box of `label` with any negative size put back, at the place that it was aligned by.
    fn label(&self, graph: &Graph, drawing: &Drawing, label: LabelId) -> Rect {
        let rect = drawing.label(label);
        let Ok(found) = self.negative_sizes.binary_search_by_key(&label, |entry| entry.0) else { return rect };
        let aligns = match graph[label].owner() {
            Owner::Node(node) => {
                let placement = graph[label].options().node_placement().or(graph[node].options().label_placement());
                placement.map_or([Align::Start; 2], |placement| [placement.horizontal(), placement.vertical()])
            }
            _ => [Align::Center; 2],
        };
        let (given, [across, down]) = (self.negative_sizes[found].1, aligns.map(|align| f64::from(align as u8) / 2.0));
        let [width, height] = [given.width, given.height].map(|length| length.min(0.0));
        Rect::new(rect.x - across * width, rect.y - down * height, rect.width + width, rect.height + height)
    }
}
