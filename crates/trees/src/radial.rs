//! The radial tree: a tidy tree whose x is the angle and whose rows are circles.
//!
//! What a node takes along its circle and across it depends on its angle, so first rounds only find out the angles. The
//! circles then start as close as their nodes allow. They grow until each holds its nodes, and every straight edge
//! stays between its two circles and clear of the nodes beside its ends. Such edges cannot cross, since both circles
//! have them in one order. Each round is linear.

use std::f64::consts::{FRAC_PI_2, TAU};

use tierline_graph::{Point, Rect, Size};
use tierline_stages::{Arrangement, Children, Error, LayoutAlgorithm, Observer, Phase, report};

use crate::contours::{self, Outline};
use crate::forest::{Forest, Rooting};

/// The factor by which the distance between two circles grows when an edge between them runs too flat.
const GROWTH: f64 = 1.1;

/// A drawing with no more circles than this, the middle included, starts at the top. Others try so many angles.
const PLAIN_CIRCLES: usize = 3;
const TURNS: u32 = 9;

/// The rounds that only find out the angles.
const TRIALS: usize = 2;

/// A node is given this much more than it takes at its angle, since that still changes.
const SLACK: f64 = 1.02;

/// After so many rounds, circles grow only to hold their nodes.
const MOST_ROUNDS: usize = 80;

/// An edge is tested against so many neighbours of each end. It meets the nearest first, unless sizes differ much.
const NEIGHBORS: usize = 4;

/// The distance that an edge keeps from those.
const CLEARANCE: f64 = 4.0;

/// A tree on concentric circles, with its root in the middle. No nodes overlap, and no edges of the tree cross.
///
/// The root is the child that [asks to be it](tierline_stages::Child::is_root), or else the only source, or else the
/// middle of the graph. It follows the options `radius`, `start_angle`, `center_on_root` and `depth_first`, and the
/// spacing between nodes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Radial;

impl LayoutAlgorithm for Radial {
    fn name(&self) -> &str {
        "radial"
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        let mut circles = Circles::new(children);
        for round in 0.. {
            report(observer, Phase::Arrangement, 0.0)?;
            while !circles.place() {}
            let is_trial = round < TRIALS;
            if round == 0 {
                circles.turn_to_least_area();
            }
            let has_grown =
                circles.measure_nodes(is_trial) | (!is_trial && round < MOST_ROUNDS && circles.make_edges_steeper());
            if !has_grown {
                break;
            }
        }
        Ok(circles.arrangement())
    }
}

struct Circles<'a> {
    graph: &'a Children<'a>,
    forest: Forest,
    /// The node in the middle. It is the top of the forest if that has several trees.
    center: usize,
    /// By circle, from the middle: its nodes in clockwise order, and its distance from the one before.
    members: Vec<Vec<usize>>,
    distances: Vec<f64>,
    /// By node: how far its box and half the spacing reach along its circle, and across it.
    reaches: Vec<[f64; 2]>,
    /// The angle of the first node on the first circle.
    start: f64,
    angles: Vec<f64>,
    middles: Vec<Point>,
}

impl<'a> Circles<'a> {
    fn new(graph: &'a Children<'a>) -> Self {
        let (mut forest, gap) = (Forest::new(graph, Rooting::Center), graph.options.spacing().node_node());
        for node in 0..forest.order.len() {
            let mut siblings = forest.children[node].to_vec();
            graph.reorder(&mut siblings, &|_| [0.0; 2]);
            forest.children[node].copy_from_slice(&siblings);
        }
        let center = if let [only] = forest.children[forest.top()] { only } else { forest.top() };
        let outward = |circle: &Vec<usize>| {
            let next: Vec<usize> = circle.iter().flat_map(|&node| &forest.children[node]).copied().collect();
            (!next.is_empty()).then_some(next)
        };
        let members: Vec<Vec<usize>> = std::iter::successors(Some(vec![center]), outward).collect();
        let mut reaches: Vec<[f64; 2]> = graph.boxes.iter().map(|child| [0.8 * radius(child.size, gap); 2]).collect();
        reaches.push([0.0; 2]);
        let (distances, angles, middles) =
            (vec![0.0; members.len()], Vec::new(), vec![Point::default(); reaches.len()]);
        let usual = if forest.children[center].len() > 2 { -FRAC_PI_2 } else { 0.0 };
        let start = graph.options.start_angle().unwrap_or(usual);
        let mut circles = Self { graph, forest, center, members, distances, reaches, start, angles, middles };
        circles.keep_circles_apart();
        circles
    }

    fn keep_circles_apart(&mut self) {
        let widest =
            |circle: &[usize], of: &dyn Fn(usize) -> f64| circle.iter().map(|&node| of(node)).fold(0.0, f64::max);
        let label =
            |node: usize| self.forest.edges[node].map_or(0.0, |edge| 2.0 * radius(self.graph.edges[edge].label, 0.0));
        for (pair, distance) in self.members.windows(2).zip(&mut self.distances[1..]) {
            let nodes: f64 = pair.iter().map(|circle| widest(circle, &|node| self.reaches[node][1])).sum();
            *distance = distance.max(nodes + widest(&pair[1], &label)).max(self.graph.options.radius()).max(1.0);
        }
    }

    /// Sets the reaches for the present angles. Unless that `is_trial`, they only grow. Returns whether any has
    /// changed.
    fn measure_nodes(&mut self, is_trial: bool) -> bool {
        let (gap, mut has_changed) = (self.graph.options.spacing().node_node(), is_trial);
        for (node, child) in self.graph.boxes.iter().enumerate() {
            let half = Point::new((child.size.width + gap) / 2.0, (child.size.height + gap) / 2.0);
            let (at, length) = (self.middles[node], self.middles[node].distance(Point::default()));
            let [along, across] =
                [at.y.abs() * half.x + at.x.abs() * half.y, at.x.abs() * half.x + at.y.abs() * half.y];
            // The node's corners are further from the centre than the middle of its side, and take up a wider angle.
            let (along, across) = (along / length, across / length);
            let outward = Point::new(length + across, along).distance(Point::default()) - length;
            let needed = [along * length / (length - across).max(along), outward.max(across)];
            let needed = needed.map(|needed| needed.min(radius(child.size, gap)).max(0.5));
            for (reach, needed) in
                self.reaches[node].iter_mut().zip(needed).filter(|(reach, needed)| is_trial || **reach < *needed)
            {
                (*reach, has_changed) = (SLACK * needed, true);
            }
        }
        if is_trial {
            self.distances.fill(0.0);
        }
        self.keep_circles_apart();
        has_changed
    }

    fn radii(&self) -> impl Iterator<Item = f64> {
        self.distances.iter().scan(0.0, |radius, distance| {
            *radius += distance;
            Some(*radius)
        })
    }

    /// Places the nodes and returns `true`, or else grows the circles up to the fullest one.
    fn place(&mut self) -> bool {
        let mut outlines = vec![Outline::default(); self.reaches.len()];
        for ((depth, circle), radius) in self.members.iter().enumerate().zip(self.radii()).skip(1) {
            for &node in circle {
                let reach = [libm::asin((self.reaches[node][0] / radius).min(1.0)); 2];
                outlines[node] = Outline { reach, bottom: depth as f64, fan_bottom: depth as f64 + 0.5 };
            }
        }
        self.angles = contours::lines(&self.forest, &outlines);
        let span = |circle: &Vec<usize>| {
            let (first, last) = (circle[0], circle[circle.len() - 1]);
            self.angles[last] + outlines[last].reach[1] - self.angles[first] + outlines[first].reach[0]
        };
        let widest = self.members.iter().map(span).fold(0.0, f64::max);
        if widest > TAU {
            let demands =
                self.members.iter().map(|circle| circle.iter().map(|&node| outlines[node].reach[0]).sum::<f64>());
            let last = demands.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |fullest| fullest.0);
            for distance in &mut self.distances[..=last] {
                *distance *= 1.01 * widest / TAU;
            }
            return false;
        }
        self.fill_circle(TAU - widest);
        let radii: Vec<f64> = self.radii().collect();
        for (circle, radius) in self.members.iter().zip(radii) {
            for &node in circle {
                let (sine, cosine) = libm::sincos(self.angles[node]);
                self.middles[node] = Point::new(radius * cosine, radius * sine);
            }
        }
        true
    }

    /// Shares the `spare` angle among the subtrees around the middle, and turns the first to where it starts.
    fn fill_circle(&mut self, spare: f64) {
        let (subtrees, mut shifts) = (&self.forest.children[self.center], vec![0.0; self.angles.len()]);
        for (index, &node) in subtrees.iter().enumerate() {
            let start = self.start - self.angles[subtrees[0]];
            shifts[node] = start + spare * index as f64 / subtrees.len() as f64;
        }
        for &node in self.members.iter().skip(1).flatten() {
            self.angles[node] += shifts[node];
            for &child in &self.forest.children[node] {
                shifts[child] = shifts[node];
            }
        }
    }

    /// Turns a drawing with several circles to where the box around it is smallest, unless an angle is stated.
    fn turn_to_least_area(&mut self) {
        if self.graph.options.start_angle().is_some() || self.members.len() <= PLAIN_CIRCLES {
            return;
        }
        let turned = |(sine, cosine): (f64, f64), at: &Point| {
            Point::new(at.x * cosine - at.y * sine, at.x * sine + at.y * cosine)
        };
        let size = |angle: f64| {
            let turn = libm::sincos(angle);
            let dots = self.middles.iter().map(|at| turned(turn, at)).map(|at| Rect::spanning(at, at));
            dots.fold(Rect::default(), |all, dot| all.union(&dot)).size()
        };
        let sizes =
            (0..TURNS).map(|step| FRAC_PI_2 * f64::from(step) / f64::from(TURNS)).map(|angle| (angle, size(angle)));
        if let Some((angle, size)) = sizes.min_by(|a, b| (a.1.width * a.1.height).total_cmp(&(b.1.width * b.1.height)))
        {
            let angle = if size.width < size.height { angle - FRAC_PI_2 } else { angle };
            let turn = libm::sincos(angle);
            self.start += angle;
            for middle in &mut self.middles {
                *middle = turned(turn, middle);
            }
        }
    }

    /// Moves circles out whose edges from the one before run too flat. Returns whether there were any.
    fn make_edges_steeper(&mut self) -> bool {
        let radii: Vec<f64> = self.radii().collect();
        let is_flat = |depth: &usize| {
            let (inner, outer) = (&self.members[depth - 1], &self.members[*depth]);
            let edges =
                inner.iter().enumerate().flat_map(|(at, &node)| self.forest.children[node].iter().map(move |_| at));
            edges.enumerate().any(|(to, from)| {
                let (line, turn) = (
                    [inner[from], outer[to]].map(|node| self.middles[node]),
                    self.angles[outer[to]] - self.angles[inner[from]],
                );
                let dips = turn.abs() > FRAC_PI_2 || radii[*depth] * libm::sincos(turn).1 < radii[depth - 1];
                dips || self.meets_neighbor(line, inner, from, turn > 0.0)
                    || self.meets_neighbor(line, outer, to, turn < 0.0)
            })
        };
        let flat: Vec<usize> = (2..self.members.len()).filter(is_flat).collect();
        for &depth in &flat {
            self.distances[depth] *= GROWTH;
        }
        !flat.is_empty()
    }

    /// Whether `line` passes one of the nodes that follow, or precede, the one at `place` on `circle`.
    fn meets_neighbor(&self, line: [Point; 2], circle: &[usize], place: usize, is_clockwise: bool) -> bool {
        let count = circle.len();
        let neighbors =
            (1..count.min(NEIGHBORS + 1)).map(|step| (place + if is_clockwise { step } else { count - step }) % count);
        neighbors.map(|at| self.rect(circle[at]).grown(CLEARANCE)).any(|rect| rect.is_crossed(line[0], line[1]))
    }

    fn rect(&self, node: usize) -> Rect {
        let size = self.graph.boxes[node].size;
        Rect::at(self.middles[node] - Point::new(size.width / 2.0, size.height / 2.0), size)
    }

    fn arrangement(&self) -> Arrangement {
        let rects = (0..self.graph.boxes.len()).map(|node| self.rect(node));
        let mut arrangement = Arrangement::new(rects.clone().map(|rect| rect.origin()).collect());
        if let Some(all) = rects.reduce(|all, rect| all.union(&rect)).filter(|_| self.graph.options.center_on_root()) {
            let reach = Point::new(all.right().max(-all.x), all.bottom().max(-all.y));
            arrangement.set_extent(Rect::spanning(Point::default() - reach, reach));
        }
        arrangement
    }
}

/// The radius of the circle around a box of `size` that has grown by `gap`.
fn radius(size: Size, gap: f64) -> f64 {
    Point::new(size.width + gap, size.height + gap).distance(Point::default()) / 2.0
}
