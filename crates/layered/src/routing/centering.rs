//! Centres the content of a group that is longer than it, as for a long title, by sharing what is spare between the
//! paddings at its left and right side.

use tierline_graph::Side;
use tierline_nesting::Run;
use tierline_stages::{PIXEL, Unit};

use super::Routed;
use crate::normalization::Mapping;

/// Content that is off the middle by less than this is not worth routing again.
const UNNOTICED: Unit = 2 * PIXEL;

/// Returns whether any padding grew, so that the run must be routed again.
pub(crate) fn pad_short_content(
    run: &Run<'_>,
    mapping: &mut Mapping,
    Routed { placed, ends, routing }: &Routed<'_>,
) -> bool {
    if mapping.groups().next().is_none() {
        return false;
    }
    let (bodies, positions, graph) = (placed.bodies(), &routing.positions, placed.ordered().graph());
    // By cluster: from where to where its members and the bends of the edges inside it reach.
    let mut contents = vec![None::<[Unit; 2]>; graph.clusters().len()];
    let mut include = |cluster: usize, [from, to]: [Unit; 2]| {
        contents[cluster] = Some(contents[cluster].map_or([from, to], |[left, right]| [left.min(from), right.max(to)]));
    };
    for (member, &([left, right], _)) in ends.iter().enumerate().skip(1) {
        let reach = [positions[left] - bodies[left].before, positions[right] + bodies[right].after];
        include(mapping.clusters[run.parent_of(member)].index(), reach);
    }
    for (link, bends) in graph.links().iter().zip(routing.bends.iter()) {
        let turns = bends.iter().any(|bend| bend.y != bends[0].y);
        for bend in bends.iter().filter(|_| turns && graph.cluster_at(link.pins[0]) == graph.cluster_at(link.pins[1])) {
            include(graph.cluster_at(link.pins[0]).index(), [bend.x; 2]);
        }
    }
    let mut has_grown = false;
    for (border, content) in mapping.borders.iter_mut().zip(&contents[1..]).filter(|(border, _)| !border.is_lane) {
        let ([left, right], Some([from, to])) = (ends[border.member].0.map(|body| positions[body]), *content) else {
            continue;
        };
        let [before, after] =
            [from - left - border.inner[Side::West as usize], right - to - border.inner[Side::East as usize]];
        if right - left <= border.minimum.x
            && before.min(after) >= 0
            && (before - after).abs() > 2 * UNNOTICED
            && border.pack.is_none()
        {
            for side in [Side::West, Side::East] {
                border.inner[side as usize] += (before + after) / 2;
            }
            has_grown = true;
        }
    }
    has_grown
}
