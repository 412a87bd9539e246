//! One node under test, and the steps that a layout takes it through.

use tierline_graph::{Graph, LabelId, NodeId, NodeOptions, Owner, PortId, Rect, Side, Size, Spacing};
use tierline_labels::Reserving;
use tierline_stages::{Attachment, GroupRoom, LabelPlacer, NodeScene};

pub(crate) struct Sample {
    pub(crate) graph: Graph,
    pub(crate) node: NodeId,
    pub(crate) spacing: Spacing,
    pub(crate) attachments: Vec<Attachment>,
}

/// A node with everything in its place. Labels are in model order.
pub(crate) struct Dressed {
    pub(crate) size: Size,
    pub(crate) attachments: Vec<Attachment>,
    pub(crate) labels: Vec<Rect>,
}

impl Sample {
    pub(crate) fn leaf(width: f64, height: f64) -> Self {
        let mut graph = Graph::new();
        let node = graph.add_node(graph.root(), "node", (width, height));
        Self { graph, node, spacing: Spacing::default(), attachments: Vec::new() }
    }

    pub(crate) fn group() -> Self {
        let mut sample = Self::leaf(0.0, 0.0);
        sample.graph.add_node(sample.node, "child", (10.0, 10.0));
        sample
    }

    pub(crate) fn options(&mut self) -> &mut NodeOptions {
        self.graph[self.node].options_mut()
    }

    pub(crate) fn scene(&self) -> NodeScene<'_> {
        NodeScene::new(&self.graph, self.node, &self.spacing)
    }

    /// Adds an attachment with an outer edge. Sides must come in order.
    pub(crate) fn attach(&mut self, side: Side, port: Option<PortId>) -> &mut Attachment {
        let mut attachment = Attachment::new(side, port);
        attachment.outer_edge = true;
        self.attachments.push(attachment);
        self.attachments.last_mut().unwrap()
    }

    /// Adds a port of 8 by 8 with an outer edge and labels of the given sizes.
    pub(crate) fn port(&mut self, side: Side, labels: &[(f64, f64)]) -> PortId {
        let port = self.graph.add_port(self.node, "port", (8.0, 8.0));
        for &size in labels {
            self.label_on(port, size);
        }
        self.attach(side, Some(port));
        port
    }

    pub(crate) fn label_on(&mut self, owner: impl Into<Owner>, size: (f64, f64)) -> LabelId {
        self.graph.add_label(owner, "label", size)
    }

    pub(crate) fn room(&self) -> GroupRoom {
        Reserving.group_room(&self.scene(), &self.attachments)
    }

    pub(crate) fn dress(&self) -> Dressed {
        self.dress_at(Reserving.node_size(&self.scene(), &self.attachments))
    }

    pub(crate) fn dress_at(&self, size: Size) -> Dressed {
        let (mut attachments, mut placed) = (self.attachments.clone(), Vec::new());
        Reserving.spread(&self.scene(), size, &mut attachments);
        Reserving.place(&self.scene(), size, &attachments, &mut placed);
        placed.sort_by_key(|&(label, _)| label);
        assert!(placed.iter().map(|&(label, _)| label).eq(self.graph.labels()), "each label is placed once");
        let labels = placed.iter().map(|&(label, corner)| Rect::at(corner, self.graph[label].size())).collect();
        Dressed { size, attachments, labels }
    }
}

impl Dressed {
    pub(crate) fn lines(&self) -> Vec<f64> {
        self.attachments.iter().map(|attachment| attachment.along.unwrap()).collect()
    }
}
