//! Checks the figures on small drawings, and the count of crossings against brute force.

mod sketch;

use std::collections::BTreeSet;

use sketch::{ROOT, Sketch};
use tierline_graph::Direction;

type Spot = (i32, i32);

#[test]
fn an_empty_drawing_measures_nothing() {
    let figures = Sketch::new().figures();
    assert_eq!((figures.crossings(), figures.area(), figures.aspect_ratio()), (0, 0.0, 1.0));
}

#[test]
fn a_net_counts_shared_corners_and_crossings_once() {
    let mut sketch = Sketch::new();
    let [a, b, c, d] = [(20, 20), (200, 60), (200, 100), (200, 20)].map(|(x, y)| sketch.node(ROOT, [x, y, 20, 20]));
    let port = sketch.port(a, [40, 30, 0, 0]);
    sketch.edge(port, b, &[(40, 30), (100, 30), (100, 70), (200, 70)]);
    sketch.edge(port, c, &[(40, 30), (100, 30), (100, 110), (150, 110), (200, 110)]);
    sketch.edge(d, a, &[(210, 40), (210, 50), (30, 50), (30, 40)]);
    let figures = sketch.figures();
    assert_eq!((figures.crossings(), figures.bends(), figures.backward()), (1, 5, 1));
    assert_eq!((figures.length(), figures.area(), figures.aspect_ratio()), (640.0, 20_000.0, 2.0));
    sketch.graph.options_mut().set_direction(Direction::Left);
    assert_eq!(sketch.figures().backward(), 2);
}

#[test]
fn a_crossing_at_a_bend_counts_once_and_a_shared_end_not_at_all() {
    let mut sketch = Sketch::new();
    let node = sketch.node(ROOT, [0, 0, 0, 0]);
    sketch.edge(node, node, &[(0, 0), (50, 50), (100, 50)]);
    sketch.edge(node, node, &[(0, 100), (50, 50), (100, 20)]);
    for y in 1..20 {
        sketch.edge(node, node, &[(0, 0), (1000, -y)]);
    }
    assert_eq!(sketch.figures().crossings(), 1);
}

/// The point at which two segments cross, in millionths.
fn crossing([a, b]: [Spot; 2], [c, d]: [Spot; 2]) -> Option<(i64, i64)> {
    let area = |p: Spot, q: Spot, r: Spot| i64::from((q.0 - p.0) * (r.1 - p.1) - (q.1 - p.1) * (r.0 - p.0));
    let (before, after) = (area(c, d, a), area(c, d, b));
    let at = |from: i32, to: i32| (i64::from(to) * before - i64::from(from) * after) * 1_000_000 / (before - after);
    (before * after < 0 && area(a, b, c) * area(a, b, d) < 0).then(|| (at(a.0, b.0), at(a.1, b.1)))
}

#[test]
fn crossings_match_brute_force() {
    const NETS: i32 = 8;
    let mut state = 1_u64;
    let mut below = |bound: i32| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as i32 % bound
    };
    for round in 0..200 {
        let (mut sketch, mut all) = (Sketch::new(), Vec::new());
        let node = sketch.node(ROOT, [0, 0, 0, 0]);
        for net in 0..NETS {
            // Each net has grid lines of its own, so its routes often share a line but two nets never do.
            let is_slanted = round % 2 == 1 && net % 3 == 0;
            let port = sketch.port(node, [0, 0, 0, 0]);
            for _ in 0..if is_slanted { 1 } else { 1 + below(4) } {
                let mut pick = || if is_slanted { below(20_000) } else { below(5) * 4001 + 397 * net };
                let mut points = vec![(pick(), pick())];
                for step in 0..5 {
                    let (x, y) = points[step];
                    let moves = |axis| is_slanted || step % 2 == axis;
                    points.push((if moves(0) { pick() } else { x }, if moves(1) { pick() } else { y }));
                }
                sketch.edge(port, node, &points);
                all.extend(points.windows(2).map(|pair| (net, [pair[0], pair[1]])));
            }
        }
        let pairs = all.iter().flat_map(|a| all.iter().filter(move |b| a.0 < b.0).map(move |b| (a, b)));
        let points: BTreeSet<_> = pairs.filter_map(|(a, b)| Some((a.0, b.0, crossing(a.1, b.1)?))).collect();
        assert_eq!(sketch.figures().crossings(), points.len() as u64, "round {round}");
    }
}

#[test]
fn crossings_of_many_long_slanted_lines_match_brute_force() {
    let mut state = 7_u64;
    let mut coordinate = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as i32 % 20_000
    };
    let (mut sketch, mut all) = (Sketch::new(), Vec::new());
    let node = sketch.node(ROOT, [0, 0, 0, 0]);
    for net in 0..150 {
        let port = sketch.port(node, [0, 0, 0, 0]);
        let points: Vec<_> = (0..8).map(|_| (coordinate(), coordinate())).collect();
        sketch.edge(port, node, &points);
        all.extend(points.windows(2).map(|pair| (net, [pair[0], pair[1]])));
    }
    let pairs = all.iter().flat_map(|a| all.iter().filter(move |b| a.0 < b.0).map(move |b| (a, b)));
    let expected = pairs.filter(|(a, b)| crossing(a.1, b.1).is_some()).count() as u64;
    // Half a pixel is cut off the ends of routes, which may take a crossing with it.
    assert!((expected - 10..=expected).contains(&sketch.figures().crossings()), "{expected}");
}

#[test]
fn a_valid_grid_of_a_hundred_million_crossings_is_counted_and_checked() {
    const LINES: i32 = 10_000;
    let (mut sketch, far) = (Sketch::new(), 40 * LINES + 100);
    sketch.nodes[0] = sketch::rect([0, 0, far + 100, far + 100]);
    for at in (0..LINES).map(|line| 100 + 40 * line) {
        let [left, right] = [20, far].map(|x| sketch.node(ROOT, [x, at, 20, 20]));
        let [top, bottom] = [20, far].map(|y| sketch.node(ROOT, [at, y, 20, 20]));
        sketch.edge(left, right, &[(40, at + 10), (far, at + 10)]);
        sketch.edge(top, bottom, &[(at + 10, 40), (at + 10, far)]);
    }
    assert_eq!(sketch.figures().crossings(), 100_000_000);
    sketch.expect(&[]);
}
