//! Makes touching bands of the lanes that a run has placed, writes their titles, and ends edges at their borders.

use tierline_graph::{Drawing, Lanes, NodeId, Point, Rect, Side};
use tierline_stages::{LeanSort, Spot};

use super::Pools;

/// The coordinates of the sides of a box, indexed by [`Side`].
type Sides = [f64; 4];

fn sides(rect: Rect) -> Sides {
    [rect.y, rect.right(), rect.bottom(), rect.x]
}

/// `at`, a coordinate of `side`, moved into the box by `distance`.
fn inward(at: f64, side: Side, distance: f64) -> f64 {
    if matches!(side, Side::North | Side::West) { at + distance } else { at - distance }
}

impl Pools<'_> {
    /// So far each lane in `drawing` spans the layers, and reaches across as far as its content needs.
    pub(crate) fn fit_lanes(&self, drawing: &mut Drawing) {
        let graph = self.original;
        for node in graph.nodes().filter(|_| !self.roles.is_empty()) {
            if self.roles.is_pool(node) {
                self.fit_pool(node, drawing);
            }
            if self.roles.has_header(node) {
                self.write_title(node, drawing);
            }
        }
    }

    fn fit_pool(&self, pool: NodeId, drawing: &mut Drawing) {
        let (graph, start) = (self.original, self.roles.start(pool));
        let [before, after] = if start.is_horizontal() { [Side::West, Side::East] } else { [Side::North, Side::South] };
        let lanes = graph[pool].children().iter().filter(|&&child| self.is_lane(child));
        let mut lanes: Vec<(NodeId, Sides)> = lanes.map(|&lane| (lane, sides(drawing.node(lane)))).collect();
        lanes.lean_sort_by(|a, b| a.1[before as usize].total_cmp(&b.1[before as usize]));
        let (frame, padding, last) = (sides(drawing.node(pool)), self.padding(pool), lanes.len() - 1);
        for (side, reserve) in [start, start.opposite()].into_iter().zip(self.reserves[pool.index()]) {
            let inset = padding.at(side) + if side == start { self.roles.header_depth(pool) } else { 0.0 };
            // The root may have labels of its own at either end.
            let has_labels = pool == graph.root() && !graph[pool].labels().is_empty();
            let border =
                if has_labels { inward(lanes[0].1[side as usize], side, -reserve) } else { frame[side as usize] };
            for lane in &mut lanes {
                lane.1[side as usize] = inward(border, side, inset);
            }
        }
        if self.roles.is_filled(pool) {
            (lanes[0].1[before as usize], lanes[last].1[after as usize]) =
                (frame[before as usize], frame[after as usize]);
        }
        for index in 0..last {
            let between = lanes[index].1[after as usize].midpoint(lanes[index + 1].1[before as usize]);
            let between = Spot::of_point(Point::new(between, 0.0)).to_point().x;
            (lanes[index].1[after as usize], lanes[index + 1].1[before as usize]) = (between, between);
        }
        for (lane, [top, right, bottom, left]) in lanes {
            let [min, max] = [(left, top), (right, bottom)].map(|corner| Spot::of_point(corner.into()));
            drawing.set_node(lane, Rect::at(min.to_point(), (max - min).to_size()));
        }
    }

    fn write_title(&self, node: NodeId, drawing: &mut Drawing) {
        let (graph, middle) = (self.original, self.roles.header(node, drawing.node(node)).center());
        let mut top = middle.y - Lanes::title_size(graph, node).height / 2.0;
        for &label in graph[node].labels() {
            let size = graph[label].size();
            let corner = Spot::of_point(Point::new(middle.x - size.width / 2.0, top));
            drawing.set_label(label, Rect::at(corner.to_point(), size));
            top += size.height;
        }
    }

    /// Ends `line`, which joins `nodes`, where it first meets the one that is a lane.
    pub(crate) fn cut_at_lane(&self, nodes: [NodeId; 2], drawing: &Drawing, line: &mut Vec<Point>) {
        for node in nodes.into_iter().rev() {
            let rect = drawing.node(node);
            let entry = |pair: &[Point]| {
                let shape = tierline_graph::Shape::Rectangle;
                rect.grown(0.005)
                    .is_crossed(pair[0], pair[1])
                    .then(|| shape.entry(rect, pair[0], pair[1]).unwrap_or(pair[1]))
            };
            let mut entries = line.windows(2).enumerate().filter_map(|(index, pair)| Some((index, entry(pair)?)));
            if let Some((index, at)) = self.is_lane(node).then(|| entries.next()).flatten() {
                line.truncate(index + 1);
                line.push(Spot::of_point(at).to_point());
            }
            line.reverse();
        }
    }
}
