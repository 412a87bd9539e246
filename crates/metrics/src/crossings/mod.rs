//! Counts the points at which two nets cross.
//!
//! Crossings of horizontal with vertical lines are counted by a sweep over a Fenwick tree in O(n log n), however many
//! there are. Those of a net with itself are counted the same way and taken off. Slanted segments are counted in
//! `slabs`, and tested against each vertical line that meets their bounding box.

mod fenwick;
mod slabs;

use std::collections::HashMap;

use tierline_graph::Point;

use self::fenwick::Fenwick;
use self::slabs::Line;
use crate::geometry::{Axis, Segment, segments};
use crate::index::Index;
use crate::runs::{Run, merge, snap};
use crate::scene::Scene;
use crate::sets::Sets;
use crate::sweep::{Bound, Event, events};

/// How much is cut off both ends of a route, so that edges which end in one point do not cross there.
const TRIM: f64 = 0.5;

/// The largest shift of a net. Each has its own, so that a crossing exactly at a bend counts once.
const NUDGE: f64 = 1e-6;

pub(crate) fn count_crossings(scene: &Scene<'_>) -> u64 {
    let (mut runs, slanted) = lines(scene);
    for run in &mut runs {
        let (along, across) = (run.axis.of(nudge(run.net)), run.axis.other().of(nudge(run.net)));
        (run.line, run.start, run.end) = (run.line + across, run.start + along, run.end + along);
    }
    let own: u64 = runs.chunk_by(|a, b| a.net == b.net).map(count_perpendicular).sum();
    count_perpendicular(&runs) - own + count_slanted(&runs, &slanted)
}

/// By net: the net that it counts as. Lines that leave a crowded node at one point are one line to the eye, and do not
/// cross where they part.
fn bundles(scene: &Scene<'_>) -> Vec<usize> {
    let (degrees, mut sets, mut first_at) = (scene.degrees(), Sets::new(scene.graph.edges().len()), HashMap::new());
    for route in &scene.routes {
        for (node, tip) in
            route.nodes.into_iter().zip(route.tips()).filter(|&(node, _)| scene.is_crowded(node, &degrees))
        {
            let (net, place) = (scene.net(route.edge), [tip.x, tip.y].map(|at| snap(at).to_bits()));
            sets.join(net, *first_at.entry((node, place)).or_insert(net));
        }
    }
    sets.into_lowest_members()
}

/// The merged runs, and the distinct slanted segments with their nets.
fn lines(scene: &Scene<'_>) -> (Vec<Run>, Vec<(usize, Segment)>) {
    let (mut runs, mut slanted, bundles) = (Vec::new(), Vec::new(), bundles(scene));
    for (number, route) in scene.routes.iter().enumerate() {
        let (net, last) = (bundles[scene.net(route.edge)], route.points.len() - 2);
        for (index, segment) in segments(route.points).enumerate() {
            let [from, to] = [segment.from, segment.to].map(|point| Point::new(snap(point.x), snap(point.y)));
            let whole = Segment { from, to };
            let share = (TRIM / whole.length()).min(0.5);
            let from = if index == 0 { whole.at(share) } else { whole.from };
            let to = if index == last { whole.at(1.0 - share) } else { whole.to };
            match (Segment { from, to }) {
                segment if segment.axis().is_some() => runs.extend(Run::new(&segment, net, number)),
                _ if from.x < to.x => slanted.push((net, Segment { from, to })),
                _ => slanted.push((net, Segment { from: to, to: from })),
            }
        }
    }
    slanted.sort_unstable_by_key(|&(net, Segment { from, to })| (net, [from.x, from.y, to.x, to.y].map(f64::to_bits)));
    slanted.dedup();
    (merge(runs), slanted)
}

/// Spreads the nets evenly over a tiny square, by the multiples of two irrational numbers.
fn nudge(net: usize) -> Point {
    let [x, y] = [std::f64::consts::SQRT_2, std::f64::consts::E].map(|step| ((net + 1) as f64 * step).fract());
    Point::new(NUDGE * x, NUDGE * y)
}

/// The number of pairs of a horizontal and a vertical run that meet.
fn count_perpendicular(runs: &[Run]) -> u64 {
    let along = |axis| runs.iter().filter(move |run| run.axis == axis);
    let mut columns: Vec<&Run> = along(Axis::Y).collect();
    let mut rows: Vec<&Run> = along(Axis::X).collect();
    columns.sort_unstable_by(|a, b| a.line.total_cmp(&b.line));
    rows.sort_unstable_by(|a, b| a.line.total_cmp(&b.line));
    let lines: Vec<f64> = rows.iter().map(|row| row.line).collect();
    let events = events(rows.iter().map(|row| (row.start, row.end)), Bound::Start);

    let (mut open, mut events) = (Fenwick::new(rows.len()), events.into_iter().peekable());
    let mut count = 0;
    for column in columns {
        while let Some(Event { bound, rank, .. }) = events.next_if(|event| event.position <= column.line) {
            open.add(rank, if bound == Bound::Start { 1 } else { -1 });
        }
        let [above, below] = [column.start, column.end].map(|y| open.sum(lines.partition_point(|&line| line < y)));
        count += (below - above) as u64;
    }
    count
}

/// The number of crossings in which a slanted segment has a part.
fn count_slanted(runs: &[Run], slanted: &[(usize, Segment)]) -> u64 {
    if slanted.is_empty() {
        return 0;
    }
    let nudged = slanted.iter().map(|&(net, Segment { from, to })| Line {
        net,
        segment: Segment { from: from + nudge(net), to: to + nudge(net) },
    });
    let (rows, columns): (Vec<&Run>, Vec<&Run>) = runs.iter().partition(|run| run.axis == Axis::X);
    let rows = rows.into_iter().map(|run| Line {
        net: run.net,
        segment: Segment { from: Point::new(run.start, run.line), to: Point::new(run.end, run.line) },
    });
    let mut count = slabs::count(nudged.clone().chain(rows).collect());
    if !columns.is_empty() {
        let index = Index::new(nudged.map(|line| (line.segment.bounds(), line)));
        for run in columns {
            let column = Segment { from: Point::new(run.line, run.start), to: Point::new(run.line, run.end) };
            index.search_area(&column.bounds(), |_, line| {
                count += u64::from(line.net != run.net && column.crosses(&line.segment));
            });
        }
    }
    count
}
