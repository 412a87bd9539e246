//! Routes the edges from a parent to its children in a tidy tree, within the gap between them.

use tierline_graph::Point;
use tierline_stages::Arrangement;

use crate::tidy::{ARROW, Tree};

/// Lengths that differ by less than this differ by rounding.
const SAME: f64 = 0.01;

/// In a fan that is flatter than this, edges leave and arrive squarely, to keep clear of the nodes that they pass.
const STEEP: f64 = 3.0;

/// The edges below one parent.
pub(crate) struct Fan<'a> {
    tree: &'a Tree<'a>,
    parent: usize,
    /// From left to right.
    lines: Vec<Line>,
}

struct Line {
    child: usize,
    from: Point,
    to: Point,
    /// For an orthogonal edge: its horizontal track, from 1 at the top; 0 if it goes straight down.
    track: usize,
}

impl<'a> Fan<'a> {
    /// `None` if no edge of `parent` can take a plain route.
    pub(crate) fn new(tree: &'a Tree<'a>, parent: usize) -> Option<Self> {
        let children = &tree.forest.children[parent];
        let (own, body) = (tree.boxes[parent], tree.bodies[parent]);
        let pitch = body.width / (children.len() + 1) as f64;
        let line = |(&child, place): (&usize, u32)| {
            let ([from, to], top) = (tree.anchors(child), tree.bodies[child].y);
            let to = to.map_or((top < SAME).then(|| Point::new(tree.entry(child), 0.0)), |to| {
                (to.y < top + SAME).then_some(to)
            });
            let to = tree.boxes[child].origin() + to?;
            let even = body.x + pitch * f64::from(place);
            let bare =
                Point::new(if (own.x + even - to.x).abs() < pitch / 3.0 { to.x - own.x } else { even }, own.height);
            let from = from.map_or((own.height < body.bottom() + SAME).then_some(bare), |from| {
                (from.y > body.bottom() - SAME).then_some(from)
            });
            Some(Line { child, from: own.origin() + from?, to, track: 0 })
        };
        let mut fan = Self { tree, parent, lines: children.iter().zip(1..).filter_map(line).collect() };
        (!fan.lines.is_empty() && (!tree.is_orthogonal || fan.assign_tracks())).then_some(fan)
    }

    pub(crate) fn depth(&self) -> usize {
        self.tree.forest.depths[self.parent]
    }

    /// Edges from one point share a track, and others nest. Returns `false` if neither would keep them apart.
    fn assign_tracks(&mut self) -> bool {
        let step = |pair: &[Line]| pair[1].from.x - pair[0].from.x;
        let is_shared = self.lines.windows(2).all(|pair| step(pair) == 0.0);
        if !is_shared && self.lines.windows(2).any(|pair| step(pair) <= 0.0) {
            return false;
        }
        let way = |line: &Line| i8::from(line.to.x > line.from.x + SAME) - i8::from(line.to.x < line.from.x - SAME);
        for run in self.lines.chunk_by_mut(|a, b| way(a) == way(b)) {
            let count = run.len();
            for (index, line) in run.iter_mut().enumerate() {
                line.track = match way(line) {
                    0 => 0,
                    _ if is_shared => 1,
                    1 => count - index,
                    _ => index + 1,
                };
            }
        }
        true
    }

    fn tracks(&self) -> usize {
        self.lines.iter().map(|line| line.track).max().unwrap_or(0)
    }

    fn width(&self) -> f64 {
        self.lines.iter().map(|line| (line.to.x - line.from.x).abs()).fold(0.0, f64::max)
    }

    pub(crate) fn needed_gap(&self) -> f64 {
        let spacing = &self.tree.spacing;
        match self.tracks() {
            _ if !self.tree.is_orthogonal && self.width() > SAME => ARROW,
            0 => 0.0,
            tracks => 2.0 * spacing.edge_node().max(1.0) + (tracks - 1) as f64 * spacing.edge_edge().max(1.0),
        }
    }

    pub(crate) fn draw(&self, arrangement: &mut Arrangement) {
        let (tree, top) = (self.tree, self.tree.boxes[self.parent].bottom());
        let (band, first) = (tree.label_bands[self.depth() + 1], tree.boxes[self.lines[0].child].y);
        let (bottom, gap) = (first - band, tree.gaps[self.depth()]);
        let stub = if self.width() > STEEP * (bottom - top) { ARROW.min(0.35 * gap) } else { 0.0 };
        let turns = [top + stub / 3.0, if band == 0.0 { bottom - stub } else { bottom }];

        let pitch = tree.spacing.edge_edge().max(1.0).min(gap / self.tracks().max(1) as f64);
        let last_track = bottom - (gap - (self.tracks().max(1) - 1) as f64 * pitch) / 2.0;
        for line in &self.lines {
            let Some(edge) = tree.forest.edges[line.child] else { continue };
            let track = last_track - (self.tracks() - line.track) as f64 * pitch;
            let heights = if tree.is_orthogonal { [track; 2] } else { turns };
            let mut points =
                vec![line.from, Point::new(line.from.x, heights[0]), Point::new(line.to.x, heights[1]), line.to];
            if (line.from.x - line.to.x).abs() <= SAME {
                points = vec![line.from, Point::new(line.from.x, line.to.y)];
            }
            points.dedup_by(|a, b| a.distance(*b) < SAME);
            if tree.graph.edges[edge].ends[0] == line.child {
                points.reverse();
            }
            if points.len() > 1 {
                arrangement.set_route(edge, points.into_iter().map(|point| tree.turn.to_drawing(point)).collect());
            }
            if let (label, aside) = tree.label_above(line.child)
                && label.height > 0.0
            {
                let middle = Point::new(line.to.x + aside, bottom + (band - ARROW) / 2.0);
                arrangement.set_label_place(edge, tree.turn.to_drawing(middle));
            }
        }
    }
}
