//! Takes the elements that `noLayout` marks out of an outline, so that they come back as they were.

use tierline_graph::{End, NodeId, Owner};

use super::build::Built;
use super::outline::{Content, Kind, Outline, Slot, Span};
use crate::options::{Mark, Subject};

const KINDS: [Kind; 4] = [Kind::Node, Kind::Port, Kind::Edge, Kind::Label];

/// By kind and element: whether it is left out.
pub(super) struct LeftOut([Vec<bool>; 4]);

impl LeftOut {
    /// The marked elements, all that they hold, and the edges at such nodes. `None` if there are none. Also returns a
    /// warning about those edges.
    pub(super) fn find(built: &Built<'_>) -> Option<(Self, Option<String>)> {
        let (graph, mut marked) =
            (&built.graph, built.marks.iter().filter(|marked| marked.mark == Mark::LeftOut).peekable());
        marked.peek()?;
        let (mut all, mut warning) = (KINDS.map(|kind| vec![false; built.outline.elements(kind).len()]), None);
        for marked in marked {
            let (kind, index) = match marked.subject {
                Subject::Group(node) | Subject::Leaf(node) => (Kind::Node, node.index()),
                Subject::Port(port) => (Kind::Port, port.index()),
                Subject::Edge(edge) => (Kind::Edge, edge.index()),
                Subject::Label(label) => (Kind::Label, label.index()),
            };
            all[kind as usize][index] = true;
        }
        for kind in KINDS {
            for (index, element) in built.outline.elements(kind).iter().enumerate() {
                let (holder_kind, holder) = place(element.holder);
                all[kind as usize][index] |= all[holder_kind as usize][holder];
            }
            for edge in graph.edges().filter(|_| kind == Kind::Edge) {
                let mut ends = graph[edge].sources().iter().chain(graph[edge].targets()).map(|&end| graph.node_of(end));
                if let Some(node) = ends.find(|node| all[Kind::Node as usize][node.index()])
                    && !std::mem::replace(&mut all[Kind::Edge as usize][edge.index()], true)
                    && !all[Kind::Node as usize][graph.container(edge).index()]
                {
                    let (edge, node) = (graph.describe(edge), graph.describe(node));
                    warning.get_or_insert(format!("{edge} is not laid out, because noLayout leaves out {node}"));
                }
            }
        }
        Some((Self(all), warning))
    }

    /// The ids of the ports that are left out, each with its node in what remains. Edges at them go to the node.
    pub(super) fn ports(&self, built: &Built<'_>) -> Vec<(String, End)> {
        let (graph, nodes) = (&built.graph, self.numbers(Kind::Node));
        let ports = graph.ports().filter(|port| self.0[Kind::Port as usize][port.index()]).map(|port| &graph[port]);
        let kept = ports.filter(|port| !self.0[Kind::Node as usize][port.node().index()]);
        kept.map(|port| (port.name().into(), NodeId::from_index(nodes[port.node().index()]).into())).collect()
    }

    /// By element: its index among those that remain.
    fn numbers(&self, kind: Kind) -> Vec<usize> {
        let before = |count: &mut usize, &is_out: &bool| Some(std::mem::replace(count, *count + usize::from(!is_out)));
        self.0[kind as usize].iter().scan(0, before).collect()
    }

    /// The root always remains, though it may lose its slots.
    pub(super) fn remove_from(&self, outline: &mut Outline) {
        let numbers = KINDS.map(|kind| self.numbers(kind));
        outline.slots.retain_mut(|slot| {
            let is_out = self.0[slot.kind as usize][slot.index as usize];
            slot.index = numbers[slot.kind as usize][slot.index as usize] as u32;
            if is_out && matches!(slot.content, Content::EndOfEdge) {
                // An edge that is left out gets no route after its last member, so the comma there must go.
                *slot =
                    Slot { span: Span { start: slot.span.start - 1, ..slot.span }, content: Content::Stale, ..*slot };
                return true;
            }
            !is_out
        });
        for kind in KINDS {
            let is_out = &self.0[kind as usize];
            outline.left_out[kind as usize] =
                (0..).zip(is_out).filter_map(|(index, &is_out)| is_out.then_some(index)).collect();
            let mut indices = 0..;
            outline.elements_mut(kind).retain_mut(|element| {
                let (index, (holder_kind, holder)) = (indices.next().unwrap_or(0), place(element.holder));
                element.holder = owner(holder_kind, numbers[holder_kind as usize][holder]);
                !is_out[index] || (kind == Kind::Node && index == 0)
            });
        }
    }
}

fn place(owner: Owner) -> (Kind, usize) {
    match owner {
        Owner::Node(node) => (Kind::Node, node.index()),
        Owner::Port(port) => (Kind::Port, port.index()),
        Owner::Edge(edge) => (Kind::Edge, edge.index()),
    }
}

fn owner(kind: Kind, index: usize) -> Owner {
    match kind {
        Kind::Port => tierline_graph::PortId::from_index(index).into(),
        Kind::Edge => tierline_graph::EdgeId::from_index(index).into(),
        _ => NodeId::from_index(index).into(),
    }
}
