//! Builds the box of each member of a run, and puts it where an algorithm says.

use tierline_graph::{LabelId, Point, PortConstraints, Rect, Side, Size};
use tierline_stages::{Area, Arrangement, BoxGrid, Buckets, GoesOn, LeanSort, PIXEL, Spot, Unit};

use crate::fragment::{Fragment, PlacedNode};
use crate::ids::EndpointId;
use crate::labels::node_box::NodeBoxBuilder;
use crate::plan::{facing, stated_side};
use crate::run::Run;
use crate::run::terminal::{Row, Terminal};

/// How near another line may come to a point at which edges attach.
const ANCHOR_REACH: Unit = PIXEL;

/// A member with more outliers than this has them in a grid too.
const MOST_SCANNED_OUTLIERS: usize = 64;

/// A member with its ports, labels and self-loops.
#[derive(Default)]
pub(super) struct MemberBox {
    pub exact: Size,
    /// From the node's top left corner.
    pub bounds: Area,
    loops_and_comments: Option<Box<Fragment>>,
    labels: Vec<(LabelId, Point)>,
    many_outliers: Option<Box<BoxGrid>>,
}

pub(super) struct Boxes {
    /// By member.
    pub all: Vec<MemberBox>,
    pub terminals: Vec<Terminal>,
    /// The size of the group's packed parts, which a framed run has to place.
    pub pack: Option<Spot>,
    /// The spacing that the algorithm was asked to keep between them.
    pub gap: f64,
    /// By terminal, if known: the sum of the directions in which its edges lead.
    aims: Option<Vec<Point>>,
    /// By member, once it is placed: the node itself, and the whole box. The packed parts come last among the boxes.
    pub areas: Vec<Area>,
    pub bounds: Vec<Rect>,
    /// By member, once it is placed: its ports, the points at which edges must attach, and the labels that stand out
    /// from it.
    pub outliers: Buckets<Rect>,
}

/// Whether the edges at an endpoint must attach at one point. Any other is the bare end of one edge.
pub(super) fn is_anchored(run: &Run<'_>, id: EndpointId) -> bool {
    let endpoint = &run.plan.endpoints.all[id];
    endpoint.port.is_some() || endpoint.inner || endpoint.has_loop_or_comment || endpoint.outer > 1
}

/// Whether the place of an endpoint with edges is left to the layout.
fn is_movable(run: &Run<'_>, id: EndpointId) -> bool {
    let endpoint = &run.plan.endpoints.all[id];
    let is_fixed =
        endpoint.port.is_some() && run.graph[endpoint.node].options().port_constraints() >= PortConstraints::FixedOrder;
    is_anchored(run, id) && !is_fixed && !endpoint.has_loop_or_comment && !run.plan.levels.is_group(endpoint.node)
}

impl Boxes {
    /// With `aims`, ports face the way that their edges lead, as far as they may move.
    pub(super) fn new(run: &Run<'_>, aims: Option<Vec<Point>>, goes_on: GoesOn<'_>) -> Self {
        let pack = run.interiors.packs[run.plan.levels.index(run.scope.group)].filter(|_| run.scope.framed);
        let (all, areas, bounds, outliers) = (vec![MemberBox::default()], Vec::new(), Vec::new(), Buckets::default());
        let mut boxes = Self { all, terminals: run.terminals(), pack, gap: 0.0, aims, areas, bounds, outliers };
        let mut builder = NodeBoxBuilder::new(run, goes_on);
        for member in run.leaves() {
            let built = boxes.build(&mut builder, member);
            boxes.all.push(built);
        }
        boxes
    }

    fn build(&mut self, builder: &mut NodeBoxBuilder<'_>, member: usize) -> MemberBox {
        let run = builder.run;
        let mut anchored: Row =
            run.plan.endpoints.of(run.members[member]).iter().copied().filter(|&id| is_anchored(run, id)).collect();
        let aim = |id: EndpointId| {
            Some(self.aims.as_ref()?[run.terminal_of(id)]).filter(|&aim| aim != Point::default() && is_movable(run, id))
        };
        for &id in anchored.iter().filter(|_| run.level.heading.is_none()) {
            let is_free = run.plan.endpoints.all[id].port.is_none_or(|port| stated_side(run.graph, port).is_none());
            if let Some(side) = aim(id).filter(|_| is_free).map(|aim| facing(Size::default(), aim)) {
                let terminal = &mut self.terminals[run.terminal_of(id)];
                (terminal.side, terminal.attachment.side) = (side, side);
            }
        }
        let side_of = |id: EndpointId| self.terminals[run.terminal_of(id)].side;
        let slant = |id: EndpointId| {
            aim(id).map_or(0, |aim| {
                Spot::of_point(Point::default().toward(aim, 100.0 / aim.distance(Point::default()))).along(side_of(id))
            })
        };
        anchored.lean_sort_by_key(|&id| (run.plan.endpoints.all[id].loop_order, slant(id)));
        for side in Side::ALL {
            let on_side: Row = anchored.iter().copied().filter(|&id| side_of(id) == side).collect();
            builder.rows[side as usize] = run.fixed_row(member, side);
            run.complete_row(&mut builder.rows[side as usize], &on_side);
        }
        builder.member = member;
        let (exact, loops_and_comments) = builder.build(&mut self.terminals);
        builder.keep_individual_margin();
        let labels = std::mem::take(&mut builder.labels);
        MemberBox { exact, bounds: builder.bounds, loops_and_comments, labels, many_outliers: None }
    }

    /// By terminal: the sum of the directions in which its edges lead in `arrangement`. `None` if no port may move.
    pub(super) fn aims_of_ports(&self, run: &Run<'_>, arrangement: &Arrangement) -> Option<Vec<Point>> {
        let middle = |member: usize| {
            let own = &self.all[member];
            Rect::at(arrangement.positions()[member - 1] - own.bounds.min.to_point(), own.exact).center()
        };
        let mut aims = Vec::new();
        for [a, b] in (0..run.parts.len()).map(|index| run.part(index).endpoints) {
            for [own, other] in
                [[a, b], [b, a]].into_iter().filter(|&[own, _]| run.member_at(own) > 0 && is_movable(run, own))
            {
                let step = match run.member_at(other) {
                    0 => outward(run.side_of(other)),
                    member => middle(member) - middle(run.member_at(own)),
                };
                aims.resize(self.terminals.len(), Point::default());
                let aim = &mut aims[run.terminal_of(own)];
                *aim = aim.toward(*aim + step, 1.0 / step.distance(Point::default()).max(1e-9));
            }
        }
        (!aims.is_empty()).then_some(aims)
    }

    /// Builds the boxes again that `arrangement` has enlarged. One that would outgrow its place stays as it was.
    pub(super) fn enlarge(&mut self, run: &Run<'_>, arrangement: &Arrangement, goes_on: GoesOn<'_>) {
        let mut builder = NodeBoxBuilder::new(run, goes_on);
        for (member, size) in run.leaves().filter_map(|member| Some((member, arrangement.size(member - 1)?))) {
            let (room, node) = (Spot::of_size(size), run.members[member]);
            // A group that is already laid out is not enlarged if its ports are at fixed ratios, since they could not
            // move with it.
            if run.plan.levels.is_group(node)
                && run.graph[node].options().port_constraints() == PortConstraints::FixedRatio
            {
                continue;
            }
            for growth in [room - self.all[member].bounds.size(), Spot::default()] {
                builder.growth = Spot::new(growth.x.max(0), growth.y.max(0)).to_size();
                self.all[member] = self.build(&mut builder, member);
                let spare = room - self.all[member].bounds.size();
                if spare.x.min(spare.y) >= -1 {
                    break;
                }
            }
        }
    }

    /// A fragment with each box at its position.
    pub(super) fn place(&mut self, run: &Run<'_>, arrangement: &Arrangement) -> Fragment {
        let (mut fragment, positions) = (Fragment::default(), arrangement.positions());
        (self.areas, self.bounds, self.outliers) =
            (vec![Area::default()], vec![Rect::default()], Buckets::with_capacity(self.all.len()));
        self.outliers.push([]);
        for member in run.leaves() {
            let own = &mut self.all[member];
            let corner = Spot::of_point(positions[member - 1]) - own.bounds.min;
            let (area, first_port, first_label) =
                (Area::at(corner, Spot::of_size(own.exact)), fragment.ports.len(), fragment.edge_labels.len());
            fragment.nodes.push(PlacedNode { node: run.members[member], area, exact: own.exact });
            if let Some(loops_and_comments) = own.loops_and_comments.take() {
                fragment.absorb(*loops_and_comments, corner);
            }
            for attachment in self.terminals[run.terminals_of(member)].iter().map(|terminal| terminal.attachment) {
                fragment.ports.extend(attachment.port.map(|port| (port, attachment.rect(run.graph, own.exact))));
            }
            let body = Rect::at(Point::default(), own.exact);
            let labels = own
                .labels
                .iter()
                .map(|&(label, at)| Rect::at(at, run.graph[label].size()))
                .filter(|rect| body.union(rect) != body);
            let shared = run.plan.endpoints.of(run.members[member]).iter().filter(|&&id| is_anchored(run, id));
            let dots = shared.map(|&id| self.terminals[run.terminal_of(id)]);
            let dots =
                dots.map(|terminal| Area::spanning(terminal.anchor, terminal.anchor).grown(ANCHOR_REACH).to_rect());
            let attached = fragment.ports[first_port..].iter().map(|port| port.1).chain(labels).chain(dots);
            let of_loops = fragment.edge_labels[first_label..].iter().map(|label| label.1.to_rect());
            self.outliers.push(attached.map(|rect| rect.translated(corner.to_point())).chain(of_loops));
            own.many_outliers = Some(&self.outliers[member])
                .filter(|rects| rects.len() > MOST_SCANNED_OUTLIERS)
                .map(|rects| Box::new(BoxGrid::new(rects.iter().map(|&rect| (rect, ())).collect())));
            fragment.node_labels.append(&mut own.labels);
            self.areas.push(area);
            self.bounds.push(own.bounds.shifted(corner).to_rect());
        }
        if let Some((size, &position)) = self.pack.zip(positions.last()) {
            fragment.packs.push((run.scope.group, Area::at(Spot::of_point(position), size)));
            self.bounds.push(fragment.packs[0].1.to_rect());
        }
        let taken = self.bounds[1..].iter().copied().chain(arrangement.extent());
        fragment.bounds = taken.map(Area::of_rect).reduce(Area::union).unwrap_or_default();
        fragment
    }

    /// Whether a line that ends `at` a member passes through anything else that the member has outside.
    pub(super) fn is_in_the_way(&self, member: usize, at: Point, [from, to]: [Point; 2], is_anchored: bool) -> bool {
        let is_own = |rect: &Rect| is_anchored && rect.gap(&Rect::spanning(at, at)) <= 0.1;
        self.has_outlier(member, [from, to], |rect| !is_own(rect) && rect.grown(-0.1).is_crossed(from, to))
    }

    /// Whether any outlier of `member` `is_met`. Only those within a pixel of `line` can be.
    pub(super) fn has_outlier(&self, member: usize, line: [Point; 2], is_met: impl Fn(&Rect) -> bool) -> bool {
        match &self.all[member].many_outliers {
            Some(grid) => grid.along(&line).any(|entry| is_met(&entry.0)),
            None => self.outliers[member].iter().any(is_met),
        }
    }

    /// Where the edges at an anchored endpoint of a placed member attach.
    pub(super) fn anchor(&self, run: &Run<'_>, id: EndpointId) -> Spot {
        self.areas[run.member_at(id)].min + self.terminals[run.terminal_of(id)].anchor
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

/// The unit vector that points away from a node at its `side`.
pub(super) fn outward(side: Side) -> Point {
    [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)][side as usize].into()
}
