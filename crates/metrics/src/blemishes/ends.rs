//! Finds edges that meet their node in an awkward place, and arrowheads that run into each other.

use tierline_graph::{Arrow, End, NodeId, Point, Rect, Shape, Side};

use super::IN_LINE;
use super::jogs::SHORT_JOG;
use super::list::{BlemishKind, Findings};
use crate::geometry::{Axis, Segment, TOLERANCE, cross, dot, overhang, segments};
use crate::scene::{Route, Scene};

/// An end nearer to a corner than an arrowhead is long seems to belong to the corner.
const BY_CORNER: f64 = 8.0;

/// The width of an arrowhead of the usual scale, as Tierline draws it.
const ARROW_WIDTH: f64 = 6.7;

/// An end points at a centre that it misses by an angle with a smaller sine, about 6 degrees. The last chord of a
/// flattened curve is that inexact.
const AIMED: f64 = 0.1;

/// How far from a diamond's tip an end may be: about the width of a stroke.
const AT_TIP: f64 = 1.5;

/// The corners of a diamond, in a box from 0, 0 to 1, 1.
const DIAMOND: [Point; 4] = [Point::new(0.5, 0.0), Point::new(1.0, 0.5), Point::new(0.5, 1.0), Point::new(0.0, 0.5)];

/// How far the corners of a shape may be from those of [`DIAMOND`], since files round them.
const CORNER_ROUNDING: f64 = 0.02;

/// Where a route meets a node.
struct Contact<'a> {
    route: &'a Route<'a>,
    /// 0 at the source and 1 at the target.
    end: usize,
    node: NodeId,
    /// The side, and whether the route meets it from within.
    face: (Side, bool),
    point: Point,
}

impl Contact<'_> {
    fn axis(&self) -> Axis {
        Axis::of_side(self.face.0)
    }

    fn along(&self) -> f64 {
        self.axis().of(self.point)
    }

    /// The place of a port is the graph's choice.
    fn is_bare(&self) -> bool {
        matches!(self.route.ends[self.end], End::Node(_))
    }
}

pub(super) fn find(scene: &Scene<'_>, findings: &mut Findings) {
    for contacts in contacts(scene).chunk_by(|a, b| a.node == b.node) {
        let is_diamond = is_diamond(shape(scene, contacts[0].node));
        if is_diamond {
            judge_diamond(scene, contacts, findings);
        }
        for side in contacts.chunk_by(|a, b| a.face == b.face) {
            if !is_diamond {
                judge_side(scene, side, findings);
            }
            judge_arrowheads(scene, side, findings);
        }
    }
}

/// Sorted by node, by side, and along the side.
fn contacts<'a>(scene: &'a Scene<'_>) -> Vec<Contact<'a>> {
    let mut contacts = Vec::with_capacity(2 * scene.routes.len());
    for route in &scene.routes {
        for (end, (node, point)) in route.nodes.into_iter().zip(route.tips()).enumerate() {
            let face = (side_of(scene, node, point), node == route.container);
            contacts.push(Contact { route, end, node, face, point });
        }
    }
    contacts.sort_by(|a, b| (a.node, a.face).cmp(&(b.node, b.face)).then(a.along().total_cmp(&b.along())));
    contacts
}

/// The side of `node` that `point` belongs to. The diagonals of its box divide an outline that does not fill it.
pub(super) fn side_of(scene: &Scene<'_>, node: NodeId, point: Point) -> Side {
    let (rect, is_box) = (scene.drawing.node(node), is_box(shape(scene, node)));
    let nearness = |side: Side| {
        let depth = if is_box { 1.0 } else { Axis::of_side(side).other().length(&rect) };
        overhang(&dot(point), &rect, side) / depth
    };
    Side::ALL.into_iter().max_by(|&a, &b| nearness(a).total_cmp(&nearness(b))).unwrap_or(Side::North)
}

fn shape<'a>(scene: &Scene<'a>, node: NodeId) -> &'a Shape {
    if scene.is_group(node) { &Shape::Rectangle } else { scene.graph[node].style().shape() }
}

fn is_box(shape: &Shape) -> bool {
    !matches!(shape, Shape::Ellipse | Shape::Polygon(_))
}

fn is_diamond(shape: &Shape) -> bool {
    let Shape::Polygon(corners) = shape else { return false };
    corners.len() == DIAMOND.len()
        && DIAMOND.iter().all(|&tip| corners.iter().any(|corner| corner.distance(tip) <= CORNER_ROUNDING))
}

fn judge_diamond(scene: &Scene<'_>, contacts: &[Contact<'_>], findings: &mut Findings) {
    let rect = scene.drawing.node(contacts[0].node);
    let tips = DIAMOND.map(|tip| rect.origin() + Point::new(tip.x * rect.width, tip.y * rect.height));
    let is_at = |contact: &Contact<'_>, tip: Point| contact.point.distance(tip) <= AT_TIP;
    if tips.iter().all(|&tip| contacts.iter().any(|contact| is_at(contact, tip))) {
        return;
    }
    for contact in contacts.iter().filter(|contact| contact.is_bare()) {
        if !tips.iter().any(|&tip| is_at(contact, tip)) {
            findings.add(BlemishKind::EndOffTip, contact.route.edge, &[contact.node.into()]);
        }
    }
}

fn judge_side(scene: &Scene<'_>, contacts: &[Contact<'_>], findings: &mut Findings) {
    let (node, axis) = (contacts[0].node, contacts[0].axis());
    let rect = scene.drawing.node(node);
    let places = contacts.chunk_by(|a, b| b.along() - a.along() <= TOLERANCE).count();
    // Ends that share a side evenly leave half a share at each corner.
    let margin = BY_CORNER.min(axis.length(&rect) / (2 * places) as f64) - TOLERANCE;
    for contact in contacts.iter().filter(|contact| contact.is_bare()) {
        let offset = (contact.along() - axis.of(rect.center())).abs();
        // An end that is alone belongs in the middle of its side, except at a group, whose sides are long, and for a
        // self-loop, which needs room to turn.
        let needs_middle = places == 1 && !scene.is_group(node) && contact.route.nodes[0] != contact.route.nodes[1];
        let allowed = if is_straight(contact.route) { SHORT_JOG } else { IN_LINE };
        if is_box(shape(scene, node)) && axis.length(&rect) / 2.0 - offset < margin {
            findings.add(BlemishKind::EndByCorner, contact.route.edge, &[node.into()]);
        } else if needs_middle && offset > allowed && !points_at_center(contact, &rect) {
            findings.add(BlemishKind::EndOffMiddle, contact.route.edge, &[node.into()]);
        }
    }
}

/// Whether `route` runs along one axis from end to end.
fn is_straight(route: &Route<'_>) -> bool {
    let [from, to] = route.tips();
    Segment { from, to }.axis().is_some_and(|axis| segments(route.points).all(|part| part.axis() == Some(axis)))
}

/// Only a slanted end can point at the centre from off the middle.
fn points_at_center(contact: &Contact<'_>, rect: &Rect) -> bool {
    let (mut others, tip) = (contact.route.points.iter().filter(|&&point| point != contact.point), contact.point);
    let before = if contact.end == 0 { others.next() } else { others.next_back() };
    before.map(|&from| Segment { from, to: tip }).is_some_and(|last| {
        let miss = cross(tip - last.from, rect.center() - tip).abs();
        last.axis().is_none() && miss <= AIMED * last.length() * tip.distance(rect.center())
    })
}

fn judge_arrowheads(scene: &Scene<'_>, contacts: &[Contact<'_>], findings: &mut Findings) {
    let style = |contact: &Contact<'_>| scene.graph[contact.route.edge].style();
    let heads = contacts.iter().filter(|contact| style(contact).arrows()[contact.end] != Arrow::None);
    for (a, b) in heads.clone().zip(heads.skip(1)) {
        let (edges, apart) = ([a.route.edge, b.route.edge], a.point.distance(b.point));
        let is_one_head = scene.net(edges[0]) == scene.net(edges[1]) && apart <= IN_LINE;
        if !is_one_head && apart < ARROW_WIDTH * style(a).arrow_scale().midpoint(*style(b).arrow_scale()) {
            findings.add(BlemishKind::MergedArrowheads, edges[0].min(edges[1]), &[edges[0].max(edges[1]).into()]);
        }
    }
}
