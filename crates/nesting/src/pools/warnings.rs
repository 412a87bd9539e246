//! Names what is asked of pools and lanes in vain.

use tierline_graph::{Algorithm, Graph, Lanes, LayerConstraint, NodeId};

use crate::plan::Levels;

pub(super) fn collect(graph: &Graph, roles: &Lanes, levels: &Levels) -> Vec<String> {
    let mut warnings = Vec::new();
    for level in levels.all() {
        let (group, options) = (level.group, &level.options);
        let mut warn = |text: &str| warnings.push(format!("{} {text}", graph.describe(group)));
        if options.lanes() && !roles.is_pool(group) && !graph[group].children().is_empty() {
            let is_layered = level.method.has_layers && options.algorithm() == Algorithm::Layered;
            warn(if is_layered {
                "has no lanes, because none of its children is a group or without edges"
            } else {
                "has no lanes, because only the layered algorithm draws them"
            });
        }
        if roles.is_lane(group) {
            let mut stated = graph[group].layout().clone();
            let mut spacing = stated.stated_spacing();
            spacing.fill_from(&options.stated_spacing());
            stated.set_spacing(spacing).fill_from(options);
            if !stated.agrees_with(options) {
                warn("is a lane, so it takes all layout options but its padding from its pool");
            }
        } else if roles.is_pool(group) && options.wrapping() {
            warn("has lanes, which are not wrapped");
        }
    }
    let mut is_named = vec![false; graph.nodes().len()];
    for node in graph.constraints().iter().flat_map(|constraint| constraint.nodes()) {
        is_named[node.index()] = true;
    }
    let has_rules = |&lane: &NodeId| {
        let options = graph[lane].options();
        is_named[lane.index()] || options.partition().is_some() || options.layer_constraint() != LayerConstraint::None
    };
    warnings.extend(graph.nodes().filter(|&node| roles.is_lane(node)).filter(has_rules).map(|lane| {
        format!(
            "the layer, order or partition constraint on {} is not kept: a lane spans all layers",
            graph.describe(lane)
        )
    }));
    let pinned = graph.nodes().filter(|&node| graph[node].options().pinned() && !roles.is_empty());
    warnings.extend(pinned.map(|node| format!("{} is not pinned, because the graph has lanes", graph.describe(node))));
    warnings
}
