//! The edits that set labels and sizes.

use tierline_graph::{Align, NodeId, NodeLabelPlacement, Owner, Size};

use super::Editor;

impl Editor<'_> {
    pub(super) fn label(&mut self, owner: Owner, text: &str, size: Size) {
        let graph = self.model.to_mut();
        let labels = match owner {
            Owner::Node(node) => graph[node].labels(),
            Owner::Port(port) => graph[port].labels(),
            Owner::Edge(edge) => graph[edge].labels(),
        };
        let label = labels.first().copied().unwrap_or_else(|| graph.add_label(owner, text, size));
        graph[label].set_text(text).set_size(size);
    }

    pub(super) fn label_node(&mut self, node: NodeId, text: &str, size: Size) {
        let is_new = self.model[node].labels().is_empty();
        self.label(node.into(), text, size);
        let (label, graph) = (self.model[node].labels()[0], self.model.to_mut());
        let is_leaf = graph[node].children().is_empty();
        if is_new && graph[node].options().label_placement().is_none() {
            let placement =
                NodeLabelPlacement::inside(Align::Center, if is_leaf { Align::Center } else { Align::Start });
            graph[label].options_mut().set_node_placement(placement);
        }
        let placement = graph[label].options().node_placement().or(graph[node].options().label_placement());
        if is_leaf && placement.is_some_and(|placement| placement.outer_side().is_none()) {
            // A shape other than a rectangle lacks the corners of its box. An ellipse holds a box that is √2 times
            // smaller.
            let slack = if *graph[node].style().shape() == tierline_graph::Shape::Rectangle {
                1.0
            } else {
                std::f64::consts::SQRT_2
            };
            let (own, padding) = (graph[node].size(), graph[node].options().label_padding());
            let needed = [size.width + padding.left + padding.right, size.height + padding.top + padding.bottom]
                .map(|length| (length * slack).ceil());
            graph[node].set_size((own.width.max(needed[0]), own.height.max(needed[1])));
        }
    }

    pub(super) fn resize(&mut self, node: NodeId, size: Size) {
        let own = &mut self.model.to_mut()[node];
        if own.set_size(size).options().is_resizable() || !own.children().is_empty() {
            own.options_mut().set_fit_minimum(true).set_minimum_size(size);
        }
    }
}
