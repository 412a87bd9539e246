//! A plane graph of horizontal and vertical links, and its flow compaction.
//!
//! Once all faces are rectangles, any lengths that keep each link pointing its way give a plane drawing (Tamassia
//! 1987). The shortest are the solution of one minimum-cost flow per axis, which is solved here in its dual form.

use tierline_flow::Problem;
use tierline_graph::Side;
use tierline_stages::{Buckets, GoesOn, UnionFind};

use super::{Axis, SIDES};

/// The way from a point to its neighbour.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) to: u32,
    /// Whether its length counts.
    pub(super) is_drawn: bool,
}

/// Points with at most one link on each side.
#[derive(Clone)]
pub(super) struct Grid {
    links: Vec<[Option<Link>; 4]>,
}

impl Grid {
    pub(super) fn new(points: usize) -> Self {
        Self { links: vec![[None; 4]; points] }
    }

    pub(super) fn points(&self) -> u32 {
        self.links.len() as u32
    }

    pub(super) fn add_point(&mut self) -> u32 {
        self.links.push([None; 4]);
        self.points() - 1
    }

    pub(super) fn link(&self, from: u32, heading: Side) -> Option<Link> {
        self.links[from as usize][heading as usize]
    }

    pub(super) fn join(&mut self, from: u32, heading: Side, to: u32, is_drawn: bool) {
        self.links[from as usize][heading as usize] = Some(Link { to, is_drawn });
        self.links[to as usize][heading.opposite() as usize] = Some(Link { to: from, is_drawn });
    }

    /// Puts a new point on the link that leaves `from`.
    pub(super) fn split(&mut self, from: u32, heading: Side) -> u32 {
        let middle = self.add_point();
        if let Some(link) = self.link(from, heading) {
            self.join(from, heading, middle, link.is_drawn);
            self.join(middle, heading, link.to, link.is_drawn);
        }
        middle
    }

    /// By point: its coordinate, such that each link is at least 1 long and the drawn ones are short in total.
    pub(super) fn coordinates(&self, axis: Axis, effort: f64, goes_on: GoesOn<'_>) -> Vec<i64> {
        let links = |axis: Axis| {
            let side = SIDES[axis][1] as usize;
            self.links.iter().enumerate().filter_map(move |(from, links)| Some((from, links[side]?)))
        };
        let mut bars = UnionFind::new(self.links.len());
        for (from, link) in links(1 - axis) {
            bars.join(from, link.to as usize);
        }
        let (bar_of, count) = bars.number();
        let mut problem = Problem::new(count);
        for (from, link) in links(axis) {
            problem.require_weighted(bar_of[from], bar_of[link.to as usize], 1, link.is_drawn.into());
        }
        let steps = links(axis).map(|(from, link)| (bar_of[from] as usize, bar_of[link.to as usize]));
        let mut values = depths(&Buckets::new(count, steps));
        problem.minimize_while(&mut values, problem.usual_work(effort), goes_on);
        bar_of.iter().map(|&bar| values[bar as usize]).collect()
    }
}

/// The length of the longest path to each vertex of an acyclic graph.
fn depths(successors: &Buckets<u32>) -> Vec<i64> {
    let mut waiting = vec![0_u32; successors.keys()];
    for &next in successors.values() {
        waiting[next as usize] += 1;
    }
    let mut ready: Vec<usize> = (0..waiting.len()).filter(|&vertex| waiting[vertex] == 0).collect();
    let mut depths = vec![0; waiting.len()];
    while let Some(vertex) = ready.pop() {
        for next in successors[vertex].iter().map(|&next| next as usize) {
            depths[next] = depths[next].max(depths[vertex] + 1);
            waiting[next] -= 1;
            if waiting[next] == 0 {
                ready.push(next);
            }
        }
    }
    depths
}
