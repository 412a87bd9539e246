//! The labels of an edge as tags: one block for those of each placement, stacked and centred.

use tierline_graph::{CenterLabelLayer, Drawing, EdgeId, EdgeLabelPlacement, Graph, LabelId, Rect, Side};
use tierline_stages::fixed::Tag;
use tierline_stages::literal;
use tierline_stages::{EdgeLabelSite, LabelPlacer, Spot, unit};

use crate::direction::Flow;
use crate::routing::fixed::settings::{Route, Settings};

fn block(graph: &Graph, edge: EdgeId, placement: EdgeLabelPlacement) -> impl Iterator<Item = LabelId> + Clone {
    graph[edge].labels().iter().copied().filter(move |&label| graph[label].options().edge_placement() == placement)
}

pub(crate) fn measure(
    settings: &mut Settings<'_>,
    drawing: &Drawing,
    route: &Route,
    placer: &dyn LabelPlacer,
) -> Vec<Tag> {
    let graph = settings.graph;
    if graph[route.edge].labels().is_empty() {
        return Vec::new();
    }
    let options = settings.inside(route.container);
    let (spacing, flow) = (options.spacing(), Flow(options.direction()));
    let [source, target] = route.nodes.map(|node| flow.to_flow(Spot::of_point(drawing.node(node).center()), 0).x);
    let mut site = EdgeLabelSite::new(options.label_side());
    site.reversed = target < source;
    let is_above = placer.is_above(&site);
    let sides = if is_above { [Side::North, Side::East] } else { [Side::South, Side::West] };
    let tag = |placement: EdgeLabelPlacement| {
        let mut labels = block(graph, route.edge, placement);
        let sizes = labels.clone().map(|label| Spot::of_size(graph[label].size()));
        let between = unit(spacing.label_label());
        let size = sizes.reduce(|total, size| total.stacked(between, size))?;
        let layer = labels.clone().find_map(|label| graph[label].options().center_layer());
        let quarters = match (placement, layer.unwrap_or(options.center_label_layer())) {
            (EdgeLabelPlacement::Tail, _) => 0,
            (EdgeLabelPlacement::Head, _) => 4,
            (_, CenterLabelLayer::Tail) => 1,
            (_, CenterLabelLayer::Head) => 3,
            _ => 2,
        };
        let is_inline = labels.all(|label| graph[label].options().inline());
        Some(
            literal::fixed::Tag {
                size,
                placement,
                quarters,
                gap: (!is_inline).then(|| unit(spacing.edge_label())),
                sides,
            }
            .into(),
        )
    };
    [EdgeLabelPlacement::Tail, EdgeLabelPlacement::Head, EdgeLabelPlacement::Center]
        .into_iter()
        .filter_map(tag)
        .collect()
}

pub(crate) fn write(settings: &mut Settings<'_>, route: &Route, tag: &Tag, corner: Spot, drawing: &mut Drawing) {
    let (graph, between) = (settings.graph, unit(settings.inside(route.container).spacing().label_label()));
    let mut top = 0;
    for label in block(graph, route.edge, tag.placement) {
        let size = Spot::of_size(graph[label].size());
        let origin = corner + Spot::new((tag.size.x - size.x) / 2, top);
        drawing.set_label(label, Rect::at(origin.to_point(), graph[label].size()));
        top += size.y + between;
    }
}
