//! Finds edges that step aside by so little that it looks like a slip.

use tierline_graph::Point;

use super::list::{BlemishKind, Findings};
use crate::geometry::{Axis, Segment, TOLERANCE, segments};
use crate::scene::Scene;

/// In a step below this, the two rounded corners that Tierline draws run into each other.
pub(super) const SHORT_JOG: f64 = 8.0;

/// A slanted or curved step that takes a longer way than this is a gentle slope.
const LONGEST_STEP: f64 = 3.0 * SHORT_JOG;

pub(super) fn find(scene: &Scene<'_>, findings: &mut Findings) {
    for route in &scene.routes {
        if has_jog(route.points, Axis::X) || has_jog(route.points, Axis::Y) {
            findings.add(BlemishKind::ShortJog, route.edge, &[]);
        }
    }
}

/// Whether two segments along `axis` go the same way on lines close to each other, with only a step between them.
fn has_jog(points: &[Point], axis: Axis) -> bool {
    let advances = |segment: &Segment| axis.of(segment.to) > axis.of(segment.from);
    let (mut before, mut way_since) = (None::<Segment>, 0.0);
    for segment in segments(points) {
        if segment.axis() != Some(axis) || segment.length() <= TOLERANCE {
            way_since += segment.length();
            continue;
        }
        if let Some(before) = before.filter(|before| advances(before) == advances(&segment)) {
            let step = axis.other().of(segment.from - before.to).abs();
            if way_since <= LONGEST_STEP && step > TOLERANCE && step < SHORT_JOG - TOLERANCE {
                return true;
            }
        }
        (before, way_since) = (Some(segment), 0.0);
    }
    false
}
