//! Names what routing alone cannot put right: options without effect, nodes in each other's way, edges without room.

use tierline_graph::{Algorithm, Drawing, EdgeId, Graph, LayerConstraint, LayoutOptions, NodeId, Rect};

/// Boxes that share less than this only touch.
const TOUCH: f64 = 0.5;

pub(super) fn report_options(graph: &Graph, drawing: &mut Drawing) {
    let mut has_named_strategies = false;
    for group in graph.nodes().filter(|&node| !graph[node].children().is_empty()) {
        let (options, mut plain) = (graph[group].layout().inherit(graph.options()), LayoutOptions::default());
        plain
            .set_effort(options.effort())
            .set_thoroughness(options.thoroughness())
            .set_random_seed(options.random_seed());
        plain.set_direction(options.direction()).set_edge_routing(options.edge_routing());
        let name = || graph.describe(group);
        if options.algorithm() != Algorithm::Route {
            drawing.warn(format!("the children of {} stay where they are, because the root is only routed", name()));
        } else if (!options.runs_like(&plain) || options.wrapping())
            && !std::mem::replace(&mut has_named_strategies, true)
        {
            drawing.warn(format!("{} is only routed, so its wrapping and layered strategies have no effect", name()));
        }
    }
    let is_ruled = |&node: &NodeId| {
        let (options, parent) = (graph[node].options(), graph[node].parent().unwrap_or(node));
        options.layer_constraint() != LayerConstraint::None
            || (options.partition().is_some() && graph[parent].layout().partitioning())
    };
    if !graph.constraints().is_empty() || graph.nodes().any(|node| is_ruled(&node)) {
        drawing.warn("layer, order and partition constraints have no effect where edges are only routed");
    }
}

pub(super) fn report_places(graph: &Graph, drawing: &mut Drawing) {
    for group in graph.nodes().filter(|&node| !graph[node].children().is_empty()) {
        let frame = drawing.node(group);
        let children = graph[group].children().iter().map(|&child| (drawing.node(child), child));
        let mut children: Vec<(Rect, NodeId)> = children.collect();
        for &(_, child) in children.iter().filter(|(rect, _)| (frame.x - rect.x).max(frame.y - rect.y) > TOUCH) {
            let (child, group) = (graph.describe(child), graph.describe(group));
            drawing.warn(format!("{child} has a negative position, so it sticks out of {group}"));
        }
        // A sweep along the longer side meets few nodes at a time.
        let extent =
            |rect: &Rect| if frame.width >= frame.height { (rect.x, rect.right()) } else { (rect.y, rect.bottom()) };
        children.sort_by(|a, b| extent(&a.0).0.total_cmp(&extent(&b.0).0));
        for (index, (rect, node)) in children.iter().enumerate() {
            let mut abreast = children[index + 1..].iter().take_while(|other| extent(&other.0).0 < extent(rect).1);
            if let Some((_, other)) = abreast.find(|other| rect.gap(&other.0) < -TOUCH) {
                drawing.warn(format!("{} overlaps {}", graph.describe(*node), graph.describe(*other)));
            }
        }
    }
}

pub(super) fn report_edges(graph: &Graph, cramped: &[EdgeId], drawing: &mut Drawing) {
    for &edge in cramped {
        let what = if graph[edge].labels().is_empty() { "" } else { " or its labels" };
        drawing.warn(format!(
            "there is no room on the canvas for {}{what} to keep clear of all else",
            graph.describe(edge)
        ));
    }
}
