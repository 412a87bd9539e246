//! Finds groups that are much larger than their content, or hold it off centre.

use tierline_graph::{Align, LayoutOptions, NodeId, Owner, Rect, Side};

use super::ends::side_of;
use super::list::{BlemishKind, Findings};
use crate::geometry::{Axis, TOLERANCE, encloses, is_finite, overhang, segments};
use crate::scene::Scene;

/// Spare room up to this goes unnoticed. It is what two edges need to pass at the default spacing.
const SPARE: f64 = 30.0;

/// Content further off than this makes one margin twice the other at the default padding of 12.
const OFF_CENTER: f64 = 4.0;

/// A slanted segment shorter than this may be a chord of a curve's bend, which says nothing about where the edge runs.
const LEAST_SLANT: f64 = 20.0;

/// What a group holds.
#[derive(Clone, Default)]
struct Content {
    children: Vec<Rect>,
    /// The ports and labels of the children, and the labels of edges.
    attachments: Vec<Rect>,
    /// The segments of the edges that stay inside.
    lines: Vec<Rect>,
    /// The segments of any edge that lie inside, each with the axis across it. A track needs room only on that axis:
    /// it is as long as the room makes it.
    tracks: Vec<(Rect, Axis)>,
    /// The labels of the group and of its ports that lie inside it.
    titles: Vec<Rect>,
}

pub(super) fn find(scene: &Scene<'_>, findings: &mut Findings) {
    for (node, content) in scene.graph.nodes().zip(contents(scene)).skip(1) {
        let Some(group) = Group::new(scene, node, &content) else { continue };
        if [Axis::X, Axis::Y].into_iter().any(|axis| group.has_spare_margins(axis) || group.has_empty_band(axis)) {
            findings.add(BlemishKind::HollowGroup, node, &[]);
        }
        if group.is_off_center() {
            findings.add(BlemishKind::ContentOffCenter, node, &[]);
        }
    }
}

/// By node. That of the root is not judged, and stays incomplete.
fn contents(scene: &Scene<'_>) -> Vec<Content> {
    let Scene { graph, drawing, .. } = *scene;
    let mut contents = vec![Content::default(); graph.nodes().len()];
    for node in graph.nodes().skip(1).filter(|&node| is_finite(&drawing.node(node))) {
        let content = &mut contents[scene.parent(node).index()];
        content.children.push(drawing.node(node));
        content.attachments.extend(graph[node].ports().iter().map(|&port| drawing.port(port)).filter(is_finite));
    }
    for label in scene.visible_labels().filter(|&label| is_finite(&drawing.label(label))) {
        let (rect, owner) = (drawing.label(label), graph[label].owner());
        let node = match owner {
            Owner::Node(node) => node,
            Owner::Port(port) => graph[port].node(),
            Owner::Edge(_) => continue,
        };
        match encloses(&drawing.node(node), &rect) {
            true => contents[node.index()].titles.push(rect),
            false => contents[scene.parent(node).index()].attachments.push(rect),
        }
    }
    add_edges(scene, &mut contents);
    contents
}

fn add_edges(scene: &Scene<'_>, contents: &mut [Content]) {
    for route in &scene.routes {
        let groups = scene.crossed_groups(route).chain([route.container]);
        for group in groups.filter(|&group| group != scene.graph.root()) {
            let (inside, content) = (scene.drawing.node(group).grown(-2.0 * TOLERANCE), &mut contents[group.index()]);
            let within = || segments(route.points).filter(|segment| encloses(&inside, &segment.bounds()));
            if group == route.container && !route.nodes.contains(&group) {
                content.lines.extend(within().map(|segment| segment.bounds()));
            }
            for track in within().filter(|segment| segment.axis().is_some() || segment.length() >= LEAST_SLANT) {
                let rect = track.bounds();
                content.tracks.push((rect, if rect.width < rect.height { Axis::X } else { Axis::Y }));
            }
            let labels = scene.graph[route.edge].labels().iter().map(|&label| scene.drawing.label(label));
            content.attachments.extend(labels.filter(|rect| rect.width > 0.0 && encloses(&inside, rect)));
        }
    }
}

/// A visible group, measured.
struct Group<'a> {
    scene: &'a Scene<'a>,
    node: NodeId,
    content: &'a Content,
    frame: Rect,
    /// The rectangle around the children.
    children: Rect,
}

impl<'a> Group<'a> {
    fn new(scene: &'a Scene<'a>, node: NodeId, content: &'a Content) -> Option<Self> {
        let children = content.children.iter().copied().reduce(|a, b| a.union(&b))?;
        let frame = scene.drawing.node(node);
        let is_seen = is_finite(&frame) && !scene.graph[node].style().hidden();
        is_seen.then_some(Self { scene, node, content, frame, children })
    }

    /// The children, their attachments, and the tracks that need room on `axis`.
    fn boxes(&self, axis: Axis) -> impl Iterator<Item = &Rect> {
        let tracks = self.content.tracks.iter().filter(move |(_, across)| *across == axis).map(|(rect, _)| rect);
        self.content.children.iter().chain(&self.content.attachments).chain(tracks)
    }

    /// The rectangle around all that needs room on `axis`.
    fn bounds(&self, axis: Axis) -> Rect {
        self.boxes(axis).chain(&self.content.lines).fold(self.children, |all, rect| all.union(rect))
    }

    /// What lies between `side` and `rect` beyond the padding and the titles on that side.
    fn spare(&self, rect: &Rect, side: Side) -> f64 {
        let titles = self.content.titles.iter().filter(|title| self.side_of_title(title) == Some(side));
        let depth = |title: &Rect| Axis::of_side(side).other().length(title) - overhang(title, &self.frame, side);
        let taken = titles.map(depth).fold(0.0, f64::max) + self.scene.layout(self.node).padding().at(side);
        -overhang(rect, &self.frame, side) - taken
    }

    /// The side on which `title` lies clear of the children. One in a corner counts as above or below them.
    fn side_of_title(&self, title: &Rect) -> Option<Side> {
        [Side::North, Side::South, Side::West, Side::East].into_iter().find(|&side| {
            overhang(title, &self.children, side) + TOLERANCE >= Axis::of_side(side).other().length(title)
        })
    }

    fn has_spare_margins(&self, axis: Axis) -> bool {
        let bounds = self.bounds(axis);
        let spare: f64 = ends_of(axis).into_iter().map(|side| self.spare(&bounds, side).max(0.0)).sum();
        spare > SPARE && axis.length(&self.frame) > self.least_length(axis) + SPARE
    }

    /// The length that the group would need without any content.
    fn least_length(&self, axis: Axis) -> f64 {
        let Scene { graph, drawing, .. } = *self.scene;
        let options = graph[self.node].options();
        let titles = self.content.titles.iter().map(|title| axis.length(title)).fold(0.0, f64::max);
        let (mut ports, spacing) = ([0.0; 4], self.scene.spacing_around(self.node).port_port());
        for port in graph[self.node].ports().iter().map(|&port| drawing.port(port)) {
            let side = side_of(self.scene, self.node, port.center());
            if Axis::of_side(side) == axis {
                ports[side as usize] += axis.length(&port) + spacing;
            }
        }
        let padding: f64 = ends_of(axis).into_iter().map(|side| self.scene.layout(self.node).padding().at(side)).sum();
        let minimum = axis.length(&Rect::at(self.frame.origin(), options.minimum_size()));
        (ports.into_iter().fold(titles, f64::max) + padding).max(if options.fit_minimum() { minimum } else { 0.0 })
    }

    /// Whether another child would fit into a stretch of `axis` amid the content that edges only pass through.
    fn has_empty_band(&self, axis: Axis) -> bool {
        let mut extents: Vec<_> = self.boxes(axis).map(|rect| axis.extent(rect)).collect();
        extents.sort_by(|a, b| a.0.total_cmp(&b.0));
        let spacing = self.scene.layout(self.node).spacing();
        let usual = spacing.node_node().max(spacing.node_node_between_layers()).max(spacing.component_component());
        let smallest = self.content.children.iter().map(|child| axis.length(child)).fold(f64::INFINITY, f64::min);
        let mut reached = extents[0].1;
        for (start, end) in extents {
            if start - reached > 2.0 * usual + smallest.max(SPARE) {
                return true;
            }
            reached = reached.max(end);
        }
        false
    }

    /// The children alone or all the content may be centred, in the frame or in the room that it leaves.
    fn is_off_center(&self) -> bool {
        let mut asked = self.scene.graph[self.node].layout().clone();
        asked.fill_from(LayoutOptions::default().set_content_horizontal(Align::Center));
        let is_centered = |rect: &Rect| {
            let in_room = (self.spare(rect, Side::West) - self.spare(rect, Side::East)) / 2.0;
            in_room.abs().min((rect.center().x - self.frame.center().x).abs()) <= OFF_CENTER
        };
        asked.content_horizontal() == Align::Center
            && !is_centered(&self.children)
            && !is_centered(&self.bounds(Axis::X))
    }
}

/// The two sides that `axis` runs between.
fn ends_of(axis: Axis) -> [Side; 2] {
    if axis == Axis::X { [Side::West, Side::East] } else { [Side::North, Side::South] }
}
