//! Gives a leaf its size, ports, labels, self-loops and comments, once the order of the endpoints on each side is
//! known. The later phases treat all that as one box.

use tierline_graph::{LabelId, Owner, Point, Side, Size};
use tierline_stages::LabelPlacer;
use tierline_stages::{Area, Attachment, GoesOn, NodeScene, Spot, length};

use crate::fragment::Fragment;
use crate::ids::EndpointId;
use crate::plan::given_along;
use crate::run::Run;
use crate::run::terminal::{Row, Terminal};

/// Builds the box of one node after another. Coordinates are in the flow, from the node's top left corner.
pub struct NodeBoxBuilder<'a> {
    pub run: &'a Run<'a>,
    /// Asked between self-loops, each of which looks at all before it.
    pub goes_on: GoesOn<'a>,
    pub member: usize,
    /// By side of the flow, from its top or left.
    pub rows: [Row; 4],
    /// What is added to the size that the node needs, in the drawing's orientation.
    pub growth: Size,
    pub size: Spot,
    /// What stands out from the node, apart from its ports.
    pub obstacles: Vec<Area>,
    /// Around the node and its ports.
    pub body: Area,
    /// Around everything.
    pub bounds: Area,
    /// The labels of all nodes so far and of their ports, relative to their node in the drawing's orientation.
    pub labels: Vec<(LabelId, Point)>,
    attachments: Vec<Attachment>,
}

impl<'a> NodeBoxBuilder<'a> {
    pub fn new(run: &'a Run<'a>, goes_on: GoesOn<'a>) -> Self {
        let (rows, growth, size, obstacles, body, bounds, labels, attachments) = Default::default();
        Self { run, goes_on, member: 0, rows, growth, size, obstacles, body, bounds, labels, attachments }
    }

    /// Builds the box of `member`, whose `rows` are set. Returns its size in the drawing's orientation, as exact as it
    /// was given, and its self-loops and comments.
    pub fn build(&mut self, terminals: &mut [Terminal]) -> (Size, Option<Box<Fragment>>) {
        let (mut attachments, mut labels) = (std::mem::take(&mut self.attachments), std::mem::take(&mut self.labels));
        let exact = self.fit(terminals, &mut attachments, &mut labels);
        let loops_and_comments =
            (!self.run.plan.endpoints.loops_and_comments(self.run.members[self.member]).is_empty()).then(|| {
                let mut fragment = Box::default();
                self.draw_loops(terminals, &mut fragment);
                self.place_comments(terminals, &mut fragment, &mut labels);
                fragment
            });
        (self.attachments, self.labels) = (attachments, labels);
        (exact, loops_and_comments)
    }

    /// Has the label phase size the node, spread its endpoints and place its labels. Returns the size.
    fn fit(
        &mut self,
        terminals: &mut [Terminal],
        attachments: &mut Vec<Attachment>,
        labels: &mut Vec<(LabelId, Point)>,
    ) -> Size {
        let (run, node) = (self.run, self.run.members[self.member]);
        let spacing = run.plan.levels.spacing_for(run.graph, node);
        let (mut scene, placer) = (NodeScene::new(run.graph, node, &spacing), &run.plan.labels);
        let endpoints = self.endpoints_as_drawn();
        attachments.clear();
        attachments.extend(endpoints.iter().map(|&id| terminals[run.terminal_of(id)].attachment));
        let exact = if run.plan.levels.is_group(node) {
            scene.content = Some(run.interiors.contents[run.plan.levels.index(node)]);
            run.interiors.sizes[run.plan.levels.index(node)]
        } else {
            placer.node_size(&scene, attachments)
        };
        let exact = Size::new(exact.width + self.growth.width, exact.height + self.growth.height);
        for (attachment, &id) in attachments.iter_mut().zip(&endpoints) {
            let side = attachment.side;
            let off_middle = terminals[run.terminal_of(id)].from_middle.map(|offset| {
                length(Spot::of_size(exact).along(side) / 2 + if run.flow.is_mirrored() { -offset } else { offset })
            });
            let given = || given_along(run.graph, attachment.port?, side, exact);
            attachment.along = run.interiors.gates[id].or(off_middle).or_else(given);
        }
        placer.spread(&scene, exact, attachments);

        self.size = run.flow.size(Spot::of_size(exact));
        self.bounds = Area::at(Spot::default(), self.size);
        for (attachment, &id) in attachments.iter().zip(&endpoints) {
            let terminal = &mut terminals[run.terminal_of(id)];
            terminal.attachment = *attachment;
            terminal.anchor = run.flow.to_flow(Spot::of_point(attachment.anchor(run.graph, exact)), self.size.x);
            if attachment.port.is_some() {
                let rect = attachment.rect(run.graph, exact);
                self.bounds = self
                    .bounds
                    .union(self.area_of(rect.origin(), rect.size()))
                    .union(Area::at(terminal.anchor, Spot::default()));
            }
        }
        self.obstacles.clear();
        self.body = self.bounds;
        let first_label = labels.len();
        placer.place(&scene, exact, attachments, labels);
        self.occupy_labels(&labels[first_label..]);
        exact
    }

    /// All endpoints in the order of the label phase: by side of the drawing, from its top or left.
    fn endpoints_as_drawn(&self) -> Row {
        let mut endpoints = Row::new();
        for side in Side::ALL.map(|side| self.run.flow.side_to_flow(side)) {
            let start = endpoints.len();
            endpoints.extend_from_slice(&self.rows[side as usize]);
            if side.is_horizontal() && self.run.flow.is_mirrored() {
                endpoints[start..].reverse();
            }
        }
        endpoints
    }

    /// Makes obstacles of the labels of ports, and of those that stand out from the node.
    fn occupy_labels(&mut self, labels: &[(LabelId, Point)]) {
        for &(label, at) in labels {
            let (area, own) = (self.area_of(at, self.run.graph[label].size()), Area::at(Spot::default(), self.size));
            let is_port_label = matches!(self.run.graph[label].owner(), Owner::Port(_));
            if own.union(area) != own || is_port_label {
                self.occupy(area);
            }
        }
    }

    fn area_of(&self, origin: Point, size: Size) -> Area {
        self.run.flow.area_to_flow(Area::at(Spot::of_point(origin), Spot::of_size(size)), self.size.x)
    }

    /// Grows the bounds by the node's [individual margin](Run::individual_margin).
    pub fn keep_individual_margin(&mut self) {
        let margin = self.run.individual_margin(self.member);
        self.bounds = self.bounds.union(Area::at(Spot::default(), self.size).grown(margin));
    }

    pub fn occupy(&mut self, area: Area) {
        self.obstacles.push(area);
        self.bounds = self.bounds.union(area);
    }
}

/// Merges the `fixed` endpoints that have no pin into `pinned`, which holds the other fixed ones in their order.
pub fn merge_rows(
    fixed: &[EndpointId],
    pinned: impl Iterator<Item = EndpointId>,
    has_pin: impl Fn(EndpointId) -> bool,
) -> Row {
    let (mut row, mut rest) = (Row::new(), fixed);
    let next_pinned = |rest: &[EndpointId]| rest.iter().position(|&id| has_pin(id));
    let mut next = next_pinned(rest);
    for id in pinned {
        if let Some(position) = next.filter(|&position| rest[position] == id) {
            row.extend_from_slice(&rest[..position]);
            rest = &rest[position + 1..];
            next = next_pinned(rest);
        }
        row.push(id);
    }
    row.extend_from_slice(rest);
    row
}
