//! States the boxes and parts of a run as the children and edges that an algorithm is given.

use tierline_graph::{Algorithm, Graph, LayoutOptions, NodeId, Point, Rect, Size};
use tierline_stages::{Arrangement, Child, Children, Connection, GroupRoom, Hold, LabelPlacer, NodeScene, Spot};

use super::boxes::{Boxes, is_anchored};
use crate::fragment::Fragment;
use crate::labels::label_block::{LabelBlock, LabelPlace};
use crate::run::Run;

/// From this weight of stability on, nodes leave their former places only to make room.
const FIRM_STABILITY: f64 = 0.75;

/// Whether a stress layout must leave `node` at its given position.
pub(crate) fn is_held(graph: &Graph, node: NodeId) -> bool {
    (graph[node].options().pinned() || graph[node].options().held()) && graph[node].position().is_some()
}

/// What the algorithm is given, and the part that each of its edges stands for. Child `i` is member `i + 1`.
pub(super) fn of<'a>(run: &Run<'a>, options: &'a LayoutOptions, boxes: &Boxes) -> (Children<'a>, Vec<usize>) {
    let (graph, mut children) = (run.graph, Children::new(options));
    let has_held = run.members[1..].iter().any(|&node| is_held(graph, node));
    for (&node, own) in run.members.iter().zip(&boxes.all).skip(1) {
        let (mut child, corner, stated) =
            (Child::new(own.bounds.size().to_size()), own.bounds.min.to_point(), graph[node].options());
        let (position, hold) = start(run, node, own.exact, has_held);
        (child.node, child.body) = (Some(node), Rect::at(Point::default() - corner, own.exact));
        (child.position, child.hold) = (position.map(|at| at + corner), hold);
        (child.priority, child.index) = (stated.priority(), stated.sibling_index());
        (child.starts_row, child.is_root) = (stated.starts_row(), stated.tree_root());
        children.boxes.push(child);
    }
    children.boxes.extend(boxes.pack.map(|size| Child::new(size.to_size())));
    let is_between_children = |&index: &usize| run.part(index).endpoints.iter().all(|&id| run.member_at(id) > 0);
    let parts: Vec<usize> = (0..run.parts.len()).filter(is_between_children).collect();
    children.edges.extend(parts.iter().map(|&index| connection(run, boxes, index)));
    let is_pinned = |&node: &NodeId| graph[node].options().pinned() && graph[node].position().is_some();
    children.least_corner = run.members[1..].iter().any(is_pinned).then(|| least_corner(run));
    if options.expand_nodes() {
        children.least_size = least_size(run);
    }
    children.strategies = Some(run.strategies);
    (children, parts)
}

/// The children of the `rebuilt` boxes, starting from where their nodes are in the `first` arrangement.
pub(super) fn again<'a>(run: &Run<'a>, earlier: &Children<'a>, first: &Arrangement, rebuilt: &Boxes) -> Children<'a> {
    let mut children = of(run, earlier.options, rebuilt).0;
    let is_searched = earlier.options.algorithm().is_force_directed();
    for ((child, old), &corner) in children.boxes.iter_mut().zip(&earlier.boxes).zip(first.positions()) {
        if is_searched && child.hold <= Hold::Loose {
            (child.position, child.hold) = (Some(corner + old.body.origin() - child.body.origin()), Hold::Firm);
        }
    }
    children
}

/// Where the top left corner of a `node` of `size` starts, from that of its group, and how closely it keeps to that.
fn start(run: &Run<'_>, node: NodeId, size: Size, has_held: bool) -> (Option<Point>, Hold) {
    let (graph, algorithm, given) = (run.graph, run.level.options.algorithm(), run.graph[node].position());
    if super::algorithm(run).keeps_coordinates() {
        return (graph[node].options().order_position().or(given).or(Some(Point::default())), Hold::Fixed);
    }
    if is_held(graph, node) && (graph[node].options().pinned() || algorithm.is_force_directed()) {
        return (given, Hold::Fixed);
    }
    let is_input =
        given.is_some() && matches!(algorithm, Algorithm::OverlapRemoval | Algorithm::Compaction | Algorithm::Disco);
    let centered = |middle: Point| middle - Point::new(size.width / 2.0, size.height / 2.0);
    if let Some(guide) = run.plan.guide.filter(|_| !is_input) {
        let group = guide.area(run.scope.group, run.flow).filter(|_| run.scope.group != graph.root());
        let former = guide.area(node, run.flow).map(|area| (area.center() - group.unwrap_or_default().min).to_point());
        let hold = if graph.options().stability() >= FIRM_STABILITY { Hold::Firm } else { Hold::Loose };
        return (former.map(centered), if former.is_some() { hold } else { Hold::Free });
    }
    match run.plan.sketch.middle(node).filter(|_| !has_held) {
        Some(middle) => (Some(centered(middle)), Hold::Loose),
        None => (given, if run.level.options.interactive() { Hold::Loose } else { Hold::Free }),
    }
}

fn connection(run: &Run<'_>, boxes: &Boxes, index: usize) -> Connection {
    let part = run.part(index);
    let [source, target] = part.endpoints.map(|id| run.member_at(id) - 1);
    let mut connection = Connection::new(source, target);
    connection.anchors = part.endpoints.map(|id| {
        let anchor = boxes.terminals[run.terminal_of(id)].anchor - boxes.all[run.member_at(id)].bounds.min;
        is_anchored(run, id).then(|| anchor.to_point())
    });
    connection.length = run.graph[run.plan.route_of(part).edge].options().length();
    let mut largest = Spot::default();
    for block in LabelPlace::ALL.into_iter().filter_map(|place| LabelBlock::at(run, part, place)) {
        largest = Spot::new(largest.x.max(block.size.x), largest.y.max(block.size.y));
        connection.is_label_inline |= block.is_inline(run);
    }
    connection.label = largest.to_size();
    connection
}

fn group_room(run: &Run<'_>) -> GroupRoom {
    let (group, spacing) = (run.scope.group, run.plan.levels.spacing_for(run.graph, run.scope.group));
    run.plan.labels.group_room(&NodeScene::new(run.graph, group, &spacing), &run.plan.endpoints.attachments(group))
}

/// The corner within the group's padding and the bands of its labels.
pub(super) fn least_corner(run: &Run<'_>) -> Point {
    let (padding, bands) = (run.level.options.padding(), group_room(run).inside);
    Point::new(padding.left + bands.left, padding.top + bands.top)
}

/// What the group's minimum size leaves within those.
fn least_size(run: &Run<'_>) -> Size {
    let (padding, room, corner) = (run.level.options.padding(), group_room(run), least_corner(run));
    let width = room.minimum.width - corner.x - padding.right - room.inside.right;
    Size::new(width.max(0.0), (room.minimum.height - corner.y - padding.bottom - room.inside.bottom).max(0.0))
}

/// Names the first child that has no position to keep, and the first that is not inside the group.
pub(super) fn warn_of_positions(run: &Run<'_>, children: &Children<'_>, fragment: &mut Fragment) {
    let (graph, name) = (run.graph, super::algorithm(run).name());
    let is_unplaced = |&&node: &&NodeId| graph[node].position().or(graph[node].options().order_position()).is_none();
    if let Some(&node) = run.members[1..].iter().find(is_unplaced).filter(|_| children.boxes.len() > 1) {
        fragment
            .warnings
            .push(format!("{} has no position, so the {name} algorithm puts it at 0, 0", graph.describe(node)));
    }
    if let Some(placed) = fragment.nodes.iter().find(|placed| placed.area.min.x.min(placed.area.min.y) < 0) {
        let (node, group) = (graph.describe(placed.node), graph.describe(run.scope.group));
        fragment.warnings.push(format!("{node} has a negative position, so it sticks out of {group}"));
    }
}
