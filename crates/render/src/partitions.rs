//! Finds the lines between the partitions of a pool, which divide its lanes into phases.

use std::collections::BTreeMap;

use tierline_graph::{Drawing, Graph, Lanes, NodeId, Point, Rect, Side};

/// The lines across the lanes of `host`, a pool that is no lane.
pub(crate) fn dividers(graph: &Graph, drawing: &Drawing, lanes: &Lanes, host: NodeId) -> Vec<[Point; 2]> {
    if !graph[host].layout().partitioning() {
        return Vec::new();
    }
    // In these coordinates the direction is to the right.
    let start = lanes.start(host);
    let sign = if matches!(start, Side::West | Side::North) { 1.0 } else { -1.0 };
    let turned =
        |at: Point| if start.is_horizontal() { Point::new(sign * at.y, at.x) } else { Point::new(sign * at.x, at.y) };
    let back =
        |at: Point| if start.is_horizontal() { Point::new(at.y, sign * at.x) } else { Point::new(sign * at.x, at.y) };
    let area = |rect: Rect| Rect::spanning(turned(rect.origin()), turned(Point::new(rect.right(), rect.bottom())));

    let (mut pending, mut table) = (graph[host].children().to_vec(), None::<Rect>);
    let (mut phases, mut taken) = (BTreeMap::<i32, Rect>::new(), Vec::new());
    while let Some(node) = pending.pop() {
        let rect = area(drawing.node(node));
        if lanes.is_lane(node) {
            table = Some(table.map_or(rect, |table| table.union(&rect)));
            pending.extend(graph[node].children());
            continue;
        }
        let labels = graph[node].labels().iter().map(|&label| area(drawing.label(label)));
        let rect = labels.fold(rect, |all, label| all.union(&label));
        taken.push([rect.x, rect.right()]);
        if let Some(partition) = graph[node].options().partition() {
            phases.entry(partition).and_modify(|all| *all = all.union(&rect)).or_insert(rect);
        }
    }
    let Some(table) = table else { return Vec::new() };
    for edge in graph.edges() {
        let points =
            || drawing.routes(edge).flat_map(|route| route.windows(2)).map(|pair| [pair[0], pair[1]].map(turned));
        taken.extend(points().filter(|[a, b]| (a.x - b.x).abs() < 1.0).map(|[a, _]| [a.x; 2]));
        let labels = graph[edge].labels().iter().map(|&label| area(drawing.label(label)));
        taken.extend(labels.map(|rect| [rect.x, rect.right()]));
    }
    taken.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let gaps = phases.values().zip(phases.values().skip(1)).filter(|(before, after)| before.right() < after.x);
    let places = gaps.map(|(before, after)| middle_of_widest_gap(&taken, before.right(), after.x));
    places.map(|x| [table.y, table.bottom()].map(|y| back(Point::new(x, y)))).collect()
}

/// `taken` is sorted by the starts of its stretches.
fn middle_of_widest_gap(taken: &[[f64; 2]], from: f64, to: f64) -> f64 {
    let inside =
        &taken[taken.partition_point(|stretch| stretch[0] < from)..taken.partition_point(|stretch| stretch[0] < to)];
    let (mut reached, mut widest) = (from, [from; 2]);
    for &[start, end] in inside.iter().chain([&[to; 2]]) {
        if start - reached > widest[1] - widest[0] {
            widest = [reached, start];
        }
        reached = reached.max(end);
    }
    widest[0].midpoint(widest[1])
}
