//! The stress layout: multidimensional scaling of the distances along the edges, and then room for the boxes.

use tierline_graph::{Dimension, Effort, Point};
use tierline_mds::{Problem, Solver};
use tierline_stages::{
    Arrangement, Children, Error, GoesOn, Hold, LayoutAlgorithm, Observer, Phase, Random, UnionFind, polled,
};

use crate::boxes::{Boxes, half};
use crate::lengths;
use crate::untangling::cross;

/// Graphs up to this size are solved from several starts, and their crossings are counted pair by pair.
const MOST_RESTARTED_NODES: usize = 150;
const MOST_RESTARTED_EDGES: usize = 400;

/// Where no length is stated, the drawing grows until it has this many times the area of its boxes.
const ROOMINESS: f64 = 3.0;

/// Places the children so that their distances are near those along the edges, and none overlap.
///
/// It follows the options `edge_length`, `dimension`, `iteration_limit`, `effort` and `random_seed`, the spacing
/// between nodes, and each child's [`Hold`]. Under [`Algorithm::Force`](tierline_graph::Algorithm::Force) the length of
/// edges follows from the spacing alone. The time is quadratic up to a few hundred children, and near-linear beyond.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stress;

impl LayoutAlgorithm for Stress {
    fn name(&self) -> &str {
        "stress"
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        polled(observer, Phase::Arrangement, |goes_on| place(children, goes_on).arrangement(children))
    }
}

pub(crate) fn place(children: &Children<'_>, goes_on: GoesOn<'_>) -> Boxes {
    let (options, mut boxes) = (children.options, Boxes::new(children));
    let starts = starts(children, &boxes);
    let has_starts = starts.iter().any(Option::is_some);
    if has_starts {
        boxes.axes = [options.dimension() != Dimension::Y, options.dimension() != Dimension::X];
    }
    let problem = problem(children, &boxes, &starts);
    let mut solver = problem.solver(goes_on);
    boxes.middles = best_solution(children, &mut solver, goes_on);
    boxes.middles.truncate(children.boxes.len());
    if !has_starts {
        boxes.turn_to_width();
    }
    let has_own_lengths = options.edge_length().is_none() && children.edges.iter().all(|edge| edge.length.is_none());
    let scale = if boxes.is_free() && has_own_lengths { boxes.make_roomy() } else { 1.0 };
    boxes.separate(goes_on);
    if !has_starts && count_starts(children) > 1 {
        boxes.untangle(children, &solver, scale, goes_on);
    }

    boxes.clear_edges(children, goes_on);
    boxes.separate(goes_on);
    boxes
}

/// By child: where its middle starts. Positions that all coincide say nothing, unless they must be kept.
fn starts(children: &Children<'_>, boxes: &Boxes) -> Vec<Option<Point>> {
    let is_restricted = children.options.dimension() != Dimension::Both;
    let given = children.boxes.iter().map(|child| if is_restricted { child.position } else { child.start() });
    let first = given.clone().flatten().next();
    let is_telling = given.clone().flatten().any(|position| Some(position) != first)
        || children.boxes.iter().any(|child| child.hold >= Hold::Firm);
    given.zip(&boxes.middles).map(|(given, &middle)| given.and(Some(middle)).filter(|_| is_telling)).collect()
}

/// The points are the children, and if these fall into parts, one more that holds the parts together.
fn problem(children: &Children<'_>, boxes: &Boxes, starts: &[Option<Point>]) -> Problem {
    let (count, mut parts) = (boxes.count(), UnionFind::new(boxes.count()));
    for edge in &children.edges {
        parts.join(edge.ends[0], edge.ends[1]);
    }
    let (part_of, part_count) = parts.number();
    let mut problem = Problem::new(count + usize::from(part_count > 1));
    problem.limit_rounds(children.options.iteration_limit());
    let lengths = lengths::of_edges(children);
    for (edge, &length) in children.edges.iter().zip(&lengths) {
        problem.connect(edge.ends[0], edge.ends[1], length);
    }
    for (child, start) in starts.iter().enumerate() {
        let is_free = children.boxes[child].hold <= Hold::Loose;
        if let Some(start) = *start {
            problem.start_at(child, start, boxes.axes.map(|axis| axis && is_free));
        }
        if is_free {
            problem.bound(child, boxes.least + half(boxes.sizes[child]));
        }
    }
    if part_count > 1 {
        let (mut radii, mut leaders) = (vec![0.0; part_count], vec![0; part_count]);
        for child in (0..count).rev() {
            let (part, radius) = (part_of[child] as usize, lengths::radius(boxes.sizes[child]));
            (radii[part], leaders[part]) = (radii[part] + ROOMINESS * radius * radius, child);
        }
        for (leader, squared) in leaders.into_iter().zip(radii) {
            problem.connect(leader, count, f64::sqrt(squared));
        }
    }
    problem
}

/// The solution with the least product of stress and crossings, of those from a few starts.
fn best_solution(children: &Children<'_>, solver: &mut Solver<'_>, goes_on: GoesOn<'_>) -> Vec<Point> {
    /// Each edge counts as this many crossings, so that stress still decides where there are few.
    const CROSSINGS_PER_EDGE: f64 = 0.25;
    let mut random = Random::new(children.options.random_seed().into());
    let (starts, mut best, mut least) = (count_starts(children), Vec::new(), f64::INFINITY);
    for start in 0..starts {
        let points = solver.solve(&mut random, goes_on);
        let tangle = || crossings(children, &points) as f64 + CROSSINGS_PER_EDGE * children.edges.len() as f64;
        let cost = if starts > 1 { solver.stress(&points) * tangle() } else { 0.0 };
        if start == 0 || cost < least {
            (best, least) = (points, cost);
        }
    }
    best
}

fn count_starts(children: &Children<'_>) -> usize {
    let is_small = children.boxes.len() <= MOST_RESTARTED_NODES && children.edges.len() <= MOST_RESTARTED_EDGES;
    match children.options.effort() {
        _ if !is_small || children.boxes.len() < 4 => 1,
        _ if children.boxes.iter().any(|child| child.hold == Hold::Loose) => 1,
        Effort::Fast => 1,
        Effort::Best => 30,
        _ => 2,
    }
}

fn crossings(children: &Children<'_>, points: &[Point]) -> usize {
    let lines: Vec<[Point; 2]> = children.edges.iter().map(|edge| edge.ends.map(|end| points[end])).collect();
    let crossed =
        |(index, &line): (usize, &[Point; 2])| lines[..index].iter().filter(|&&other| cross(line, other)).count();
    lines.iter().enumerate().map(crossed).sum()
}

impl Boxes {
    /// The sums of x², xy and y² over the middles, from their centroid.
    fn moments(&self) -> [f64; 3] {
        let centroid = self.centroid();
        let offsets = self.middles.iter().map(|&middle| middle - centroid);
        offsets.fold([0.0; 3], |[xx, xy, yy], at| [xx + at.x * at.x, xy + at.x * at.y, yy + at.y * at.y])
    }

    /// Turns the drawing so that its principal axis is horizontal, with the first child in its left half.
    fn turn_to_width(&mut self) {
        let ([xx, xy, yy], centroid) = (self.moments(), self.centroid());
        let greatest = xx.midpoint(yy) + Point::new((xx - yy) / 2.0, xy).distance(Point::default());
        let axis = if xx >= yy { Point::new(greatest - yy, xy) } else { Point::new(xy, greatest - xx) };
        let length = axis.distance(Point::default());
        if length > 0.0 {
            let first = self.middles[0] - centroid;
            let axis = Point::default().toward(axis, (1.0 / length).copysign(-first.x * axis.x - first.y * axis.y));
            for middle in &mut self.middles {
                let at = *middle - centroid;
                *middle = Point::new(at.x * axis.x + at.y * axis.y, at.y * axis.x - at.x * axis.y);
            }
        }
    }

    /// Scales the drawing up until it has room for its boxes, and returns the factor. In a large tree or a dense graph,
    /// the distances along edges are too short for that.
    fn make_roomy(&mut self) -> f64 {
        /// Smaller drawings have room around them.
        const LEAST_COUNT: usize = 8;
        let [xx, _, yy] = self.moments();
        // The area of a disc whose points have the same mean squared distance from its middle.
        let area = std::f64::consts::TAU * (xx + yy) / self.count() as f64;
        let needed = ROOMINESS * (0..self.count()).map(|index| self.area(index)).sum::<f64>();
        let factor =
            if self.count() >= LEAST_COUNT && 0.0 < area && area < needed { (needed / area).sqrt() } else { 1.0 };
        self.scale(factor);
        factor
    }
}
