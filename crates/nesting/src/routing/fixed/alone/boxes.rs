//! Gives every node, port and label of theirs its box, from the given positions.

use tierline_graph::{Drawing, Graph, LabelId, NodeId, Point, Rect, Size};
use tierline_stages::{LabelPlacer, NodeScene};

use crate::routing::fixed::alone::ports::{PlacedPorts, PortTargets};
use crate::routing::fixed::settings::Settings;

/// Sizes that differ by less than this differ by rounding.
const SAME: f64 = 0.05;

/// The root gets a `margin` to the right and below.
pub(crate) fn place(settings: &mut Settings<'_>, placer: &dyn LabelPlacer, margin: f64) -> Drawing {
    let graph = settings.graph;
    let mut drawing = Drawing::new(graph);
    for node in graph.nodes() {
        let Some(parent) = graph[node].parent() else { continue };
        let origin = drawing.node(parent).origin() + graph[node].position().unwrap_or_default();
        drawing.set_node(node, Rect::at(origin, graph[node].size()));
    }
    let targets = PortTargets::new(graph, &drawing);
    // By node: the far corner of it with its ports and labels.
    let mut corners = vec![Point::default(); graph.nodes().len()];
    let mut labels: Vec<(LabelId, Point)> = Vec::new();
    for node in graph.nodes().rev() {
        let (spacing, origin) = (settings.spacing_for(node), drawing.node(node).origin());
        let scene = NodeScene::new(graph, node, &spacing);
        let is_group = node == graph.root() || !graph[node].children().is_empty();
        let rough = if is_group { around_content(settings, &drawing, &corners, node) } else { graph[node].size() };
        let rough = if node == graph.root() { Size::new(rough.width + margin, rough.height + margin) } else { rough };
        let mut seats = PlacedPorts::new(graph, node, Rect::at(origin, rough), &targets);
        let size = if !is_group {
            at_least(rough, placer.node_size(&scene, &seats.attachments))
        } else {
            let room = placer.group_room(&scene, &seats.attachments);
            let given = graph[node].size();
            let with_band = |length: f64, given: f64, band: f64| if length > given { length + band } else { length };
            let (width, height) = (
                with_band(rough.width, given.width, room.inside.right),
                with_band(rough.height, given.height, room.inside.bottom),
            );
            // A given size that holds the content is kept, however crowded the border is.
            let is_kept = rough == given && !graph[node].options().is_resizable();
            if is_kept { given } else { at_least(Size::new(width, height), room.minimum) }
        };
        drawing.set_node(node, Rect::at(origin, size));
        seats.settle(graph, size);
        placer.spread(&scene, size, &mut seats.attachments);
        labels.clear();
        placer.place(&scene, size, &seats.attachments, &mut labels);
        let mut all = drawing.node(node);
        for (port, rect) in seats.rects(graph, size) {
            drawing.set_port(port, rect.translated(origin));
            all = all.union(&drawing.port(port));
        }
        for &(label, at) in &labels {
            drawing.set_label(label, Rect::at(origin + at, graph[label].size()));
            all = all.union(&drawing.label(label));
        }
        corners[node.index()] = Point::new(all.right(), all.bottom());
    }
    drawing
}

fn at_least(size: Size, least: Size) -> Size {
    let pick = |length: f64, least: f64| if least > length + SAME { least } else { length };
    Size::new(pick(size.width, least.width), pick(size.height, least.height))
}

/// The given size of a group on each axis on which that holds its children, and else one that holds them with their
/// ports and labels and the padding. The root has to hold their ports and labels in any case.
fn around_content(settings: &mut Settings<'_>, drawing: &Drawing, corners: &[Point], group: NodeId) -> Size {
    let graph: &Graph = settings.graph;
    let (origin, given, padding) =
        (drawing.node(group).origin(), graph[group].size(), settings.inside(group).padding());
    let far = |a: Point, b: Point| Point::new(a.x.max(b.x), a.y.max(b.y));
    let children = graph[group].children().iter();
    let with_labels = children.clone().map(|child| corners[child.index()]).fold(origin, far) - origin;
    let boxes = children.map(|&child| drawing.node(child)).map(|rect| Point::new(rect.right(), rect.bottom()));
    let held = if group == graph.root() { with_labels } else { boxes.fold(origin, far) - origin };
    let pick = |given: f64, held: f64, needed: f64| if given > 0.0 && held <= given + SAME { given } else { needed };
    Size::new(
        pick(given.width, held.x, with_labels.x + padding.right),
        pick(given.height, held.y, with_labels.y + padding.bottom),
    )
}
