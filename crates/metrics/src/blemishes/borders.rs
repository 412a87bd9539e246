//! Finds edges that follow the border of a group closely enough to be taken for it.

use std::collections::BTreeMap;

use tierline_graph::{NodeId, Rect, Side};

use super::list::{BlemishKind, Findings};
use crate::geometry::{Axis, TOLERANCE, is_finite, segments};
use crate::index::Index;
use crate::scene::Scene;

/// Two lines closer than this read as one double line. It is below the default spacing of edges and nodes.
const NEAR: f64 = 8.0;

/// A shorter stretch is a turn by the border. This is the default spacing of nodes.
const LONGEST_STRETCH: f64 = 20.0;

/// A segment that is steeper than this against a side, about 6 degrees, crosses it or leaves it.
const MOST_SLOPE: f64 = 0.1;

pub(super) fn find(scene: &Scene<'_>, findings: &mut Findings) {
    for axis in [Axis::X, Axis::Y] {
        let strips = Index::new(strips(scene, axis));
        for route in &scene.routes {
            let mut stretches = BTreeMap::new();
            for segment in segments(route.points) {
                let step = segment.to - segment.from;
                if axis.other().of(step).abs() > MOST_SLOPE * axis.of(step).abs() {
                    continue;
                }
                let add = |strip: &Rect, &border: &(NodeId, Side)| {
                    let (enters, leaves) = segment.clip(strip).unwrap_or_default();
                    *stretches.entry(border).or_insert(0.0) += (leaves - enters) * segment.length();
                };
                strips.search(|rect| segment.pierces(rect), add);
            }
            for ((group, _), _) in stretches.into_iter().filter(|(_, length)| *length > LONGEST_STRETCH) {
                findings.add(BlemishKind::AlongBorder, route.edge, &[group.into()]);
            }
        }
    }
}

/// The room on both sides of each visible border that runs along `axis`.
fn strips(scene: &Scene<'_>, axis: Axis) -> impl Iterator<Item = (Rect, (NodeId, Side))> {
    let groups =
        scene.graph.nodes().skip(1).filter(|&node| scene.is_group(node) && !scene.graph[node].style().hidden());
    let sides = Side::ALL.into_iter().filter(move |&side| Axis::of_side(side) == axis);
    let borders = groups.flat_map(move |group| sides.clone().map(move |side| (group, side)));
    borders.map(|border| (strip(scene, border), border)).filter(|(strip, _)| is_finite(strip))
}

fn strip(scene: &Scene<'_>, (group, side): (NodeId, Side)) -> Rect {
    let spacings = [scene.spacing_around(group), scene.layout(group).spacing()];
    let asked = spacings.iter().flat_map(|spacing| [spacing.edge_node(), spacing.edge_node_between_layers()]);
    let (reach, frame) = ((asked.fold(NEAR, f64::min) - TOLERANCE).max(0.0), scene.drawing.node(group));
    match side {
        Side::North => Rect::new(frame.x, frame.y - reach, frame.width, 2.0 * reach),
        Side::South => Rect::new(frame.x, frame.bottom() - reach, frame.width, 2.0 * reach),
        Side::West => Rect::new(frame.x - reach, frame.y, 2.0 * reach, frame.height),
        Side::East => Rect::new(frame.right() - reach, frame.y, 2.0 * reach, frame.height),
    }
}
