//! What nodes and labels are to the edges that pass them.

use tierline_graph::{Drawing, Graph, LabelId, NodeId, Owner, PortLabelPlacement};
use tierline_stages::fixed::Obstacle;
use tierline_stages::literal;
use tierline_stages::{Area, PIXEL, Spot, unit};

use crate::routing::fixed::settings::{Settings, by_axis};

pub(crate) fn node_obstacle(settings: &mut Settings<'_>, drawing: &Drawing, node: NodeId) -> Obstacle {
    let (area, options, own) = (Area::of_rect(drawing.node(node)), settings.around(node), settings.spacing_for(node));
    // The required distance is the least of all spacings around the node, since an edge may start at a neighbour that
    // is that close.
    let least = [own, options.spacing()].map(|spacing| {
        let from_edges = spacing.edge_node().min(spacing.edge_node_between_layers());
        let from_nodes = spacing.node_node().min(spacing.node_node_between_layers());
        unit(from_edges.min(from_nodes).min(spacing.component_component()).min(spacing.comment_node()))
    });
    let [x, y] = by_axis(options.direction(), [own.edge_node_between_layers(), own.edge_node()]).map(unit);
    let wish = Area { min: area.min - Spot::new(x, y), max: area.max + Spot::new(x, y) };
    // The spacing of a group says nothing about what lies outside it.
    let parent = Area::of_rect(drawing.node(settings.graph[node].parent().unwrap_or(node))).union(area);
    let [keep, wish] = [area.grown(least[0].min(least[1])), wish].map(|zone| zone.within(parent));
    let [berth, loop_berth] = [x.min(y), unit(own.node_self_loop())].map(|berth| berth.max(2 * PIXEL));
    literal::fixed::Obstacle { area, kind: literal::fixed::node_obstacle(node, [keep, wish], [berth, loop_berth]) }
        .into()
}

/// Whether `area` lies inside a node that no edge enters.
pub(crate) fn hides(graph: &Graph, drawing: &Drawing, node: NodeId, area: Area) -> bool {
    let is_solid = graph[node].children().is_empty() && !graph[node].options().inside_self_loops();
    is_solid && area.within(Area::of_rect(drawing.node(node))) == area
}

/// Whether the layout chooses the position of `label`, rather than the user.
pub(crate) fn is_placed(graph: &Graph, label: LabelId) -> bool {
    match graph[label].owner() {
        Owner::Edge(_) => true,
        Owner::Node(node) => {
            let (options, is_group) = (graph[node].options(), !graph[node].children().is_empty());
            let placement = graph[label].options().node_placement().or(options.label_placement());
            placement.is_some_and(|placement| placement.outer_side().is_some() || is_group || options.fit_labels())
        }
        Owner::Port(port) => {
            let node = &graph[graph[port].node()];
            match node.options().port_label_placement() {
                PortLabelPlacement::Fixed => false,
                PortLabelPlacement::Inside => !node.children().is_empty() || node.options().fit_port_labels(),
                _ => true,
            }
        }
    }
}
