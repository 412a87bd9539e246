//! Turns the members of a run into the boxes that an algorithm arranges, and puts them where it says.

use tierline_graph::{LabelId, Point, Rect, Side, Size};
use tierline_stages::{Area, Child, Children, Connection, LeanSort, Spot};

use crate::fragment::Fragment;
use crate::fragment::PlacedNode;
use crate::ids::EndpointId;
use crate::labels::label_block::{LabelBlock, LabelPlace};
use crate::labels::node_box::NodeBoxBuilder;
use crate::run::Run;
use crate::run::terminal::{Row, Terminal};

/// A member with its ports, labels and self-loops.
#[derive(Default)]
struct MemberBox {
    exact: Size,
    /// From the node's top left corner.
    bounds: Area,
    loops_and_comments: Option<Box<Fragment>>,
}

pub(super) struct Boxes {
    /// By member.
    all: Vec<MemberBox>,
    /// By member, once it is placed: the node itself.
    pub areas: Vec<Area>,
    pub terminals: Vec<Terminal>,
    labels: Vec<(LabelId, Point)>,
    /// The size of the group's packed parts, which a framed run has to place.
    pack: Option<Spot>,
}

/// Whether the edges at an endpoint must attach at one point. Any other is the bare end of one edge.
pub(super) fn is_anchored(run: &Run<'_>, id: EndpointId) -> bool {
    let endpoint = &run.plan.endpoints.all[id];
    endpoint.port.is_some() || endpoint.inner || endpoint.has_loop_or_comment || endpoint.outer > 1
}

impl Boxes {
    pub(super) fn new(run: &Run<'_>) -> Self {
        let (mut terminals, mut builder) = (run.terminals(), NodeBoxBuilder::new(run));
        let mut all = vec![MemberBox::default()];
        for member in run.leaves() {
            builder.member = member;
            for side in Side::ALL {
                let endpoints = run.plan.endpoints.of(run.members[member]).iter().copied();
                let mut on_side: Row =
                    endpoints.filter(|&id| run.side_of(id) == side && is_anchored(run, id)).collect();
                on_side.lean_sort_by_key(|&id| run.plan.endpoints.all[id].loop_order);
                let mut row = run.fixed_row(member, side);
                run.complete_row(&mut row, &on_side);
                builder.rows[side as usize] = row;
            }
            let (exact, loops_and_comments) = builder.build(&mut terminals);
            all.push(MemberBox { exact, bounds: builder.bounds, loops_and_comments });
        }
        let pack = run.interiors.packs[run.plan.levels.index(run.scope.group)].filter(|_| run.scope.framed);
        Self { areas: vec![Area::default(); all.len()], all, terminals, labels: builder.labels, pack }
    }

    /// What the algorithm is given, and the part that each of its edges stands for. Child `i` is member `i + 1`.
    pub(super) fn children<'a>(&self, run: &Run<'a>) -> (Children<'a>, Vec<usize>) {
        let mut children = Children::new(&run.level.options);
        children.strategies = Some(run.strategies);
        for (&node, own) in run.members.iter().zip(&self.all).skip(1) {
            let mut child = Child::new(own.bounds.size().to_size());
            let corner = own.bounds.min.to_point();
            let former = match run.plan.guide {
                Some(guide) => guide.area(node, run.flow).map(|area| area.min.to_point()),
                None => run.graph[node].position(),
            };
            child.node = Some(node);
            child.body = Rect::at(Point::default() - corner, own.exact);
            child.position = former.map(|at| at + corner);
            children.boxes.push(child);
        }
        children.boxes.extend(self.pack.map(|size| Child::new(size.to_size())));
        let is_between_children = |&index: &usize| run.part(index).endpoints.iter().all(|&id| run.member_at(id) > 0);
        let parts: Vec<usize> = (0..run.parts.len()).filter(is_between_children).collect();
        children.edges.extend(parts.iter().map(|&index| self.connection(run, index)));
        (children, parts)
    }

    fn connection(&self, run: &Run<'_>, index: usize) -> Connection {
        let part = run.part(index);
        let [source, target] = part.endpoints.map(|id| run.member_at(id) - 1);
        let mut connection = Connection::new(source, target);
        connection.anchors = part.endpoints.map(|id| {
            let anchor = self.terminals[run.terminal_of(id)].anchor - self.all[run.member_at(id)].bounds.min;
            is_anchored(run, id).then(|| anchor.to_point())
        });
        let blocks = LabelPlace::ALL.into_iter().filter_map(|place| LabelBlock::at(run, part, place));
        let largest =
            blocks.fold(Spot::default(), |most, block| Spot::new(most.x.max(block.size.x), most.y.max(block.size.y)));
        connection.label = largest.to_size();
        connection
    }

    /// A fragment with each box at its position.
    pub(super) fn place(&mut self, run: &Run<'_>, positions: &[Point]) -> Fragment {
        let mut fragment = Fragment { node_labels: std::mem::take(&mut self.labels), ..Fragment::default() };
        let mut taken = Vec::with_capacity(positions.len());
        for member in run.leaves() {
            let own = &mut self.all[member];
            let corner = Spot::of_point(positions[member - 1]) - own.bounds.min;
            self.areas[member] = Area::at(corner, Spot::of_size(own.exact));
            fragment.nodes.push(PlacedNode { node: run.members[member], area: self.areas[member], exact: own.exact });
            if let Some(loops_and_comments) = own.loops_and_comments.take() {
                fragment.absorb(*loops_and_comments, corner);
            }
            for attachment in self.terminals[run.terminals_of(member)].iter().map(|terminal| terminal.attachment) {
                fragment.ports.extend(attachment.port.map(|port| (port, attachment.rect(run.graph, own.exact))));
            }
            taken.push(own.bounds.shifted(corner));
        }
        if let Some((size, &position)) = self.pack.zip(positions.last()) {
            fragment.packs.push((run.scope.group, Area::at(Spot::of_point(position), size)));
            taken.push(fragment.packs[0].1);
        }
        fragment.bounds = taken.into_iter().reduce(Area::union).unwrap_or_default();
        fragment
    }

    /// The labels of members and of their ports that `fragment` holds, each where it lies.
    pub(super) fn node_labels<'a>(
        &'a self,
        run: &'a Run<'_>,
        fragment: &'a Fragment,
    ) -> impl Iterator<Item = (usize, Rect)> + 'a {
        fragment.node_labels.iter().filter_map(|&(label, at)| {
            let member = run.member_of(crate::labels::node_of(run.graph, label)?);
            Some((member, Rect::at(self.areas[member].min.to_point() + at, run.graph[label].size())))
        })
    }
}
