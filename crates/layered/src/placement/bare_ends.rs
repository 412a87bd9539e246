//! Seats the ends of edges without ports in the middle of their sides, so that placement lines up the middles of nodes.
//! They are [spread out](crate::routing::ends) once the nodes have their places.

use tierline_graph::{EdgeRouting, PortAlignment, Shape, Side};
use tierline_nesting::{EndpointId, Run};
use tierline_stages::{BareEdge, Clearance, Face, Layered, Order, PIXEL, PinId, Seat, Spot, Unit};

use crate::crossings::is_tangled;
use crate::labels::node_boxes::NodeBoxes;
use crate::normalization::Mapping;

/// A line that leaves a node's top or bottom runs this far before it turns, so that it is plainly longer than an
/// arrowhead.
const SIDE_LEAD: Unit = 20 * PIXEL;

/// At a small node that would be out of proportion, so it is at most the node's longer side divided by this.
const SIDE_LEAD_PARTS: Unit = 5;

/// How far a line that leaves the top or bottom of a node of `size` runs at least before it turns.
pub(crate) fn side_lead(size: Spot, clearance: Clearance) -> Unit {
    SIDE_LEAD.min(size.x.max(size.y) / SIDE_LEAD_PARTS).max(clearance.edge_node)
}

/// How far an end stays from the corners of a side of `length`, where there is room: a sixth of a short side, a tenth
/// of a long one, and between the two about the width of an arrowhead.
fn corner_margin(length: Unit) -> Unit {
    (7 * PIXEL).clamp(length / 10, length / 6)
}

/// How far from the middle of the left or right side of `member`, which has `length`, an end may lie if that is not
/// crowded.
pub(crate) fn usual_reach(run: &Run<'_>, member: usize, length: Unit) -> Unit {
    let margin = run.corner_margins(member, Side::West).into_iter().fold(corner_margin(length), Unit::max);

    (length / 2 - if is_round(run, member) { margin.max(length / 5) } else { margin }).max(0)
}

/// How placement sees the pins of a side that has only bare ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BareFace {
    /// All are in the middle.
    Centered,
    /// Each may slide to make its edge straight, as in a [tangled](is_tangled) drawing.
    Sliding,
}

/// Seats the pins of each side that has only bare ends in its middle, and notes those sides in `boxes`.
pub(crate) fn center(run: &Run<'_>, mapping: &Mapping, order: &Order, boxes: &mut NodeBoxes) {
    let is_tangled = is_tangled(run, order);
    for member in run.leaves() {
        let (node, node_box) = (run.members[member], &mut boxes.all[member]);
        let (options, terminals) = (run.graph[node].options(), &mapping.terminals[run.terminals_of(member)]);
        for (face, side) in [(Face::West, Side::West), (Face::East, Side::East)] {
            let pins = &order.sides[face.of(mapping.blocks[member])];
            let is_bare = |&pin: &PinId| {
                let endpoint = &run.plan.endpoints.all[mapping.endpoints[pin]];
                endpoint.port.is_none() && !endpoint.inner && !endpoint.has_loop_or_comment
            };
            if pins.is_empty() || !pins.iter().all(is_bare) {
                continue;
            }
            let is_clear =
                if face == Face::West { node_box.core.min.x >= 0 } else { node_box.core.max.x <= node_box.size.x };
            let alignment = options.port_alignment_at(run.flow.side_to_drawing(side));
            let may_move = options.sliding_ports().unwrap_or(matches!(alignment, None | Some(PortAlignment::Center)));
            let has_only_pins = terminals.iter().filter(|terminal| terminal.side == side).count() == pins.len();
            let is_aimed = aims_at_middle(run, member);
            if is_clear && ((may_move && has_only_pins) || is_aimed) {
                let slides = is_tangled && pins.len() > 1 && !is_aimed && !has_tips(run, member);
                node_box.bare_faces[face as usize] = Some(if slides { BareFace::Sliding } else { BareFace::Centered });
                if slides {
                    keep_off_corners(pins, node_box.size.y, &mut boxes.seats);
                } else {
                    for &pin in pins {
                        boxes.seats[pin] = Seat::fixed(node_box.size.y / 2);
                    }
                }
            }
        }
    }
}

/// Narrows the seats of the `pins` of a side of `length` to its margins, as far as their usual offsets allow.
fn keep_off_corners(pins: &[PinId], length: Unit, seats: &mut [Seat]) {
    let (margin, first, last) = (corner_margin(length), seats[pins[0]], seats[pins[pins.len() - 1]]);
    let down = pins.iter().map(|&pin| seats[pin].offset - seats[pin].min).fold(margin - first.min, Unit::min).max(0);
    let up =
        pins.iter().map(|&pin| seats[pin].max - seats[pin].offset).fold(last.max + margin - length, Unit::min).max(0);
    for &pin in pins {
        let seat = &mut seats[pin];
        (seat.min, seat.max) = (seat.min + down, seat.max - up);
        seat.home = seat.home.clamp(seat.min, seat.max);
    }
}

/// Whether edges point at the middle of `member` and end on its outline, as curves do at a round node.
pub(crate) fn aims_at_middle(run: &Run<'_>, member: usize) -> bool {
    run.level.options.edge_routing() == EdgeRouting::Splines && is_round(run, member) && !has_tips(run, member)
}

fn is_round(run: &Run<'_>, member: usize) -> bool {
    let node = run.members[member];
    !run.plan.levels.is_group(node) && matches!(run.graph[node].style().shape(), Shape::Ellipse | Shape::Polygon(_))
}

/// Whether `member` has a tip in the middle of each side, as a diamond does.
pub(crate) fn has_tips(run: &Run<'_>, member: usize) -> bool {
    let Shape::Polygon(corners) = run.graph[run.members[member]].style().shape() else { return false };
    let is_near_middle = |share: f64| (share - 0.5).abs() < 0.01;
    corners.len() == 4 && corners.iter().all(|corner| is_near_middle(corner.x) != is_near_middle(corner.y))
}

/// The edges that have a centred pin at one end, and at the other that or a point on a group's border.
pub(crate) fn edges(run: &Run<'_>, mapping: &Mapping, graph: &Layered, boxes: &NodeBoxes) -> Vec<BareEdge> {
    let (mut edges, is_orthogonal) = (Vec::new(), run.level.options.edge_routing() == EdgeRouting::Orthogonal);
    for (index, links) in mapping.chains.iter().enumerate().filter(|(_, links)| !links.is_empty()) {
        let part = run.part(index);
        let endpoints = [0, 1].map(|position| part.endpoints[position ^ usize::from(part.reversed)]);
        let pins = [graph.links()[links[0]].pins[0], graph.links()[links[links.len() - 1]].pins[1]];
        let [from, to] = pins.map(|pin| graph.blocks()[graph.pins()[pin].block]);
        let is_bare = |id: &EndpointId| run.plan.endpoints.all[*id].port.is_none();
        let is_fixed = pins.iter().all(|&pin| !boxes.seats[pin].slides());
        let members = endpoints.map(|id| run.member_at(id));
        // The edges of a folded fan that share a line are represented by the first of them.
        let is_doubled = run.fold(index).is_some_and(|fold| fold.line != part.route as usize);
        let keeps_lane = run.lane_of(members[0]) == run.lane_of(members[1]);
        if endpoints.iter().all(is_bare) && is_fixed && from.last < to.first && !is_doubled {
            let side_distances = members.map(|member| {
                let (size, clearance) = (boxes.all[member].size, run.level_of(run.parent_of(member)).clearance);
                let may_exit = !run.is_bordered(member) && (is_orthogonal || has_tips(run, member));
                if may_exit { size.y / 2 + side_lead(size, clearance) } else { 0 }
            });
            let meets_tips = members.map(|member| !run.is_bordered(member) && has_tips(run, member));
            let reaches = [0, 1].map(|end| {
                let is_centered = boxes.all[members[end]].bare_faces[graph.pins()[pins[end]].face as usize].is_some();
                if is_centered && !meets_tips[end] {
                    usual_reach(run, members[end], boxes.all[members[end]].size.y)
                } else {
                    0
                }
            });
            edges.push(BareEdge {
                links: links.into(),
                is_reversed: part.reversed || !keeps_lane,
                side_distances,
                reaches,
                meets_tips,
            });
        }
    }
    edges
}
