//! Gives a size to the text that has none, and to the nodes that hold it.

use tierline_graph::{Align, LabelId, NodeId, NodeLabelPlacement, Owner, Size, TextMeasure};

use super::build::Built;
use super::outline::{Element, Field, Kind};

impl Built<'_> {
    /// Runs once options are set, since they say where labels go.
    pub(super) fn measure_text(&mut self, measure: &dyn TextMeasure) {
        for (label, element) in self.graph.labels().zip(self.outline.elements(Kind::Label)) {
            if self.lacks_size(element) {
                let text = &self.graph[label];
                let size = self.completed(element, text.size(), measure.measure(text.text(), text.style()));
                let size = self.room_for(label).map_or(size, |room| {
                    let fits = size.width <= room.width && size.height <= room.height;
                    if fits { size } else { self.completed(element, size, room) }
                });
                self.graph[label].set_size(size);
                self.place_by_default(label);
            }
        }
        for (node, element) in self.graph.nodes().zip(self.outline.elements(Kind::Node)).skip(1) {
            if self.lacks_size(element) && self.graph[node].children().is_empty() {
                self.grow(node, element);
            }
        }
    }

    /// The size of the node of a label that has no placement, if the file gives one. The client draws such a label, and
    /// may wrap or cut it, so it takes no room beyond its node.
    fn room_for(&self, label: LabelId) -> Option<Size> {
        let Owner::Node(node) = self.graph[label].owner() else { return None };
        let is_sized = !self.lacks_size(&self.outline.elements(Kind::Node)[node.index()])
            && self.graph[node].children().is_empty()
            && !self.graph[node].options().is_resizable();
        (is_sized && self.placement(node, label).is_none()).then(|| self.graph[node].size())
    }

    fn lacks_size(&self, element: &Element) -> bool {
        [Field::Width, Field::Height].into_iter().any(|field| self.outline.get(element, field).is_none())
    }

    /// The `given` size, with the `needed` one for each dimension that the element does not state.
    fn completed(&self, element: &Element, given: Size, needed: Size) -> Size {
        let pick = |field, given, needed| if self.outline.get(element, field).is_some() { given } else { needed };
        Size::new(pick(Field::Width, given.width, needed.width), pick(Field::Height, given.height, needed.height))
    }

    fn placement(&self, node: NodeId, label: LabelId) -> Option<NodeLabelPlacement> {
        self.graph[label].options().node_placement().or(self.graph[node].options().label_placement())
    }

    /// Centres a node's label that has neither a placement nor a position. That of a group goes above the children.
    fn place_by_default(&mut self, label: LabelId) {
        let Owner::Node(node) = self.graph[label].owner() else { return };
        if self.placement(node, label).is_none() && self.graph[label].position().is_none() {
            let vertical = if self.graph[node].children().is_empty() { Align::Center } else { Align::Start };
            self.graph[label].options_mut().set_node_placement(NodeLabelPlacement::inside(Align::Center, vertical));
        }
    }

    /// Makes a node large enough for the labels inside it, stacked, unless its options size it.
    fn grow(&mut self, node: NodeId, element: &Element) {
        if self.graph[node].labels().is_empty() || self.graph[node].options().is_resizable() {
            return;
        }
        let mut labels = self.graph[node].labels().to_vec();
        for &label in &labels {
            self.place_by_default(label);
        }
        labels.retain(|&label| self.placement(node, label).is_some_and(|placement| placement.outer_side().is_none()));
        let gap = self.graph[element.parent()].layout().spacing().label_label();
        let stacked = |a: Size, b: Size| Size::new(a.width.max(b.width), a.height + gap + b.height);
        let Some(text) = labels.iter().map(|&label| self.graph[label].size()).reduce(stacked) else { return };
        let padding = self.graph[node].options().label_padding();
        let needed = Size::new(text.width + padding.left + padding.right, text.height + padding.top + padding.bottom);
        let size = self.completed(element, self.graph[node].size(), needed);
        self.graph[node].set_size(size);
    }
}
