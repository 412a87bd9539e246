//! Inserts a link along a shortest path in the dual (Batini, Talamo and Tamassia), level by level. Linear per link.
//!
//! Where that would take too long, a best-first search finds a short path in time near its length.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tierline_stages::Random;

use super::NONE;
use super::landmarks::Landmarks;
use super::links::Links;
use super::plane::Plane;

/// The work that one batch of links may spend on shortest paths: a few tenths of a second.
const EXACT_WORK: usize = 10_000_000;

/// The weight of the estimate in the best-first search, as in weighted A*. More is faster and less exact.
const ESTIMATE_WEIGHT: usize = 3;

/// See [`Inserter::insert_all`].
pub(super) type Check<'a, E> = &'a dyn Fn(usize, usize, usize) -> Result<(), E>;

/// Goal darts, each with the index of the step into its face.
type Reached = smallvec::SmallVec<[(usize, usize); 2]>;

/// An arrival in the face on the left of `dart`: across that dart, or at the start from its corner.
#[derive(Clone, Copy)]
struct Step {
    dart: usize,
    /// The step before.
    parent: usize,
    cost: usize,
}

/// The last round of search that entered a dart's face, and the last in which the dart was a goal.
#[derive(Clone, Copy, Default)]
struct Rounds {
    entered: u32,
    goal: u32,
}

/// The search's working memory.
pub(super) struct Inserter {
    pub(super) random: Random,
    /// The darts looked at so far.
    pub(super) work: usize,
    steps: Vec<Step>,
    /// The steps into the current level, the cheapest first.
    seeds: Vec<Step>,
    /// By dart.
    marks: Vec<Rounds>,
    round: u32,
    goals: Vec<usize>,
    /// Present while searches are best-first and not exact.
    landmarks: Option<Landmarks>,
}

impl Inserter {
    pub(super) fn new(seed: u64) -> Self {
        let (steps, seeds, marks, goals) = Default::default();
        Self { random: Random::new(seed), work: 0, steps, seeds, marks, round: 0, goals, landmarks: None }
    }

    /// Inserts the links at `tips`, one after the other. After each it tells `check` the crossings, the links inserted
    /// and the links in all, and stops if that fails.
    pub(super) fn insert_all<E>(
        &mut self,
        plane: &mut Plane,
        links: &Links,
        tips: &[usize],
        check: Check<'_, E>,
    ) -> Result<(), E> {
        let limit = self.work + EXACT_WORK;
        for (&tip, done) in tips.iter().zip(1..) {
            if self.work > limit {
                self.landmarks.get_or_insert_default().update(plane);
            }
            self.insert(plane, links, tip, None);
            check(plane.crossings, done, tips.len())?;
        }
        self.landmarks = None;
        Ok(())
    }

    /// Inserts the link at `tip` with the fewest crossings. If the vertex at its other end has no darts, `face` may
    /// name a dart on whose left to put that vertex.
    pub(super) fn insert(&mut self, plane: &mut Plane, links: &Links, tip: usize, face: Option<usize>) {
        let mate = links.ends[tip].mate;
        let [start, end] = [tip, mate].map(|tip| links.ends[tip].vertex);
        let lacks_place = |gate: usize| links.gate_seat(gate).is_some() && plane.first(gate) == NONE;
        if lacks_place(start) && lacks_place(end) && links.cluster(start) == links.cluster(end) {
            // Both ends are gates without a place, and the order of seats links their places. So this one is placed
            // first.
            self.list_ends(plane, links, tip);
            plane.split(self.goals[0], start);
        }
        self.cross_borders(plane, links, tip);
        match face {
            Some(dart) => self.goals = vec![dart],
            None => self.list_ends(plane, links, mate),
        }
        let (goal, mut step) = self.nearest_goals(plane, 1)[0];
        let mut route = vec![if face.is_some() { NONE } else { goal }];
        while step != NONE {
            route.push(self.steps[step].dart);
            step = self.steps[step].parent;
        }
        route.reverse();
        embed_route(plane, links, tip, &route);
    }

    /// Searches from `tip` through the last level of its link. Calls `visit` with each dart and the crossings needed to
    /// reach its face, up to `limit`.
    pub(super) fn visit_faces(
        &mut self,
        plane: &Plane,
        links: &Links,
        tip: usize,
        limit: usize,
        mut visit: impl FnMut(usize, usize),
    ) {
        self.cross_borders(plane, links, tip);
        self.goals.clear();
        self.search_breadth_first(plane, limit, |dart, _, cost, _| {
            visit(dart, cost);
            true
        });
    }

    /// Lists as goals the corners for `tip`, or the stretches of border for a gate that has no place yet.
    fn list_ends(&mut self, plane: &Plane, links: &Links, tip: usize) {
        let end = links.ends[tip];
        plane.corners(links, tip, &mut self.goals);
        if self.goals.is_empty() && links.is_gate(end.vertex) {
            plane.stretches(links, end.vertex, end.level, &mut self.goals);
        }
        self.vary_goals();
    }

    fn vary_goals(&mut self) {
        let turn = self.random.below(self.goals.len());
        self.goals.rotate_left(turn);
    }

    /// Searches from `tip` across each border that its link passes, which leaves `seeds` on the link's last level.
    fn cross_borders(&mut self, plane: &Plane, links: &Links, tip: usize) {
        self.steps.clear();
        self.list_ends(plane, links, tip);
        self.seeds.clear();
        self.seeds.extend(self.goals.iter().map(|&dart| Step { dart, parent: NONE, cost: 0 }));
        if self.seeds.is_empty() {
            self.seeds.push(Step { dart: NONE, parent: NONE, cost: 0 });
        }
        for pair in links.levels(tip).windows(2) {
            self.goals.clear();
            self.goals.extend(plane.border(pair[0].max(pair[1]), pair[0]));
            self.vary_goals();
            let target = plane.first(links.ends[links.ends[tip].mate].vertex);
            if let Some(landmarks) = self.landmarks.as_ref().filter(|_| target != NONE) {
                self.goals.sort_by_cached_key(|&dart| landmarks.distance(dart, target));
            }
            let reached = self.nearest_goals(plane, self.goals.len());
            let cross =
                |&(dart, parent): &(usize, usize)| Step { dart: dart ^ 1, parent, cost: self.steps[parent].cost };
            self.seeds = reached.iter().map(cross).collect();
        }
    }

    /// The `wanted` nearest goals, each with the step into its face. Goals in another connected part of the level cost
    /// nothing, since the parts have no relative place yet.
    fn nearest_goals(&mut self, plane: &Plane, wanted: usize) -> Reached {
        let mut reached = Reached::new();
        if !self.goals.is_empty() && self.landmarks.is_some() {
            reached.extend(self.search_best_first(plane));
        } else if !self.goals.is_empty() {
            self.search_breadth_first(plane, NONE, |dart, step, _, is_goal| {
                if is_goal {
                    reached.push((dart, step));
                }
                reached.len() < wanted
            });
        }
        if reached.is_empty() {
            let step = self.steps.len();
            self.steps.push(self.seeds[0]);
            reached.extend(self.goals.iter().take(wanted).map(|&dart| (dart, step)));
            if reached.is_empty() {
                reached.push((NONE, step));
            }
        }
        reached
    }

    /// Marks the goals, and returns the steps that the seeds become.
    fn start_round(&mut self, plane: &Plane) -> std::ops::Range<usize> {
        self.round += 1;
        self.marks.resize(self.marks.len().max(plane.dart_bound()), Rounds::default());
        for &dart in &self.goals {
            self.marks[dart].goal = self.round;
        }
        let first = self.steps.len();
        self.steps.extend(self.seeds.iter().filter(|seed| seed.dart != NONE));
        first..self.steps.len()
    }

    /// Best-first search from the seeds toward the first goal, until it meets any.
    fn search_best_first(&mut self, plane: &Plane) -> Option<(usize, usize)> {
        let seeds = self.start_round(plane);
        let (landmarks, aim) = (self.landmarks.as_ref()?, self.goals[0]);
        let key = |step: Step, index: usize| {
            (Reverse(step.cost + ESTIMATE_WEIGHT * landmarks.distance(step.dart, aim)), index)
        };
        let mut heap: BinaryHeap<_> = seeds.map(|index| key(self.steps[index], index)).collect();
        while let Some((_, index)) = heap.pop() {
            let Step { dart: entry, cost, .. } = self.steps[index];
            if self.marks[entry].entered == self.round {
                continue;
            }
            for dart in plane.face(entry) {
                self.work += 1;
                self.marks[dart].entered = self.round;
                if self.marks[dart].goal == self.round {
                    return Some((dart, index));
                }
                if self.marks[dart ^ 1].entered != self.round && !plane.is_border(dart) {
                    let step = Step { dart: dart ^ 1, parent: index, cost: cost + 1 };
                    heap.push(key(step, self.steps.len()));
                    self.steps.push(step);
                }
            }
        }
        None
    }

    /// Breadth-first search from the seeds, while `visit(dart, step, cost, is_goal)` holds.
    fn search_breadth_first(
        &mut self,
        plane: &Plane,
        limit: usize,
        mut visit: impl FnMut(usize, usize, usize, bool) -> bool,
    ) {
        let mut seeds = self.start_round(plane);
        let mut queued = seeds.end;
        loop {
            let waiting = self.steps.get(queued).map(|step| step.cost);
            let index = if !seeds.is_empty() && waiting.is_none_or(|cost| self.steps[seeds.start].cost <= cost) {
                seeds.start += 1;
                seeds.start - 1
            } else if waiting.is_some() {
                queued += 1;
                queued - 1
            } else {
                return;
            };
            let Step { dart: entry, cost, .. } = self.steps[index];
            if cost > limit || self.marks[entry].entered == self.round {
                continue;
            }
            for dart in plane.face(entry) {
                self.work += 1;
                self.marks[dart].entered = self.round;
                if !visit(dart, index, cost, self.marks[dart].goal == self.round) {
                    return;
                }
                if cost < limit && self.marks[dart ^ 1].entered != self.round && !plane.is_border(dart) {
                    self.steps.push(Step { dart: dart ^ 1, parent: index, cost: cost + 1 });
                }
            }
        }
    }
}

/// Embeds the link at `tip` along `route`: its first corner, the darts to whose left it crosses, and its last corner.
fn embed_route(plane: &mut Plane, links: &Links, tip: usize, route: &[usize]) {
    let (tips, last) = ([tip, links.ends[tip].mate], route.len() - 1);
    let vertices = tips.map(|tip| links.ends[tip].vertex);
    // Each arc runs between two consecutive corners. A split moves a dart, and so renames the corner before it.
    let rename = |corner: &mut usize, split: usize, onward: usize| {
        if *corner == split ^ 1 {
            *corner = onward ^ 1;
        }
    };
    let (mut corners, mut ends) = (vec![NONE], [route[0], route[last]]);
    for &dart in &route[1..last] {
        plane.crossings += usize::from(!plane.is_border(dart));
        let point = plane.add_point();
        let onward = plane.split(dart, point);
        for corner in &mut ends {
            rename(corner, dart, onward);
        }
        corners.extend([dart ^ 1, onward]);
    }
    corners[0] = ends[0];
    corners.push(ends[1]);
    for (vertex, at) in vertices.into_iter().zip([0, corners.len() - 1]) {
        if links.is_gate(vertex) && plane.first(vertex) == NONE {
            let dart = corners[at];
            let onward = plane.split(dart, vertex);
            for corner in &mut corners {
                rename(corner, dart, onward);
            }
            corners[at] = onward;
        }
    }
    for (index, pair) in corners.chunks_exact(2).enumerate() {
        let points = [0, 1].map(|end| if pair[end] == NONE { vertices[end] } else { plane.origin(pair[end]) });
        let level = pair.iter().find(|&&corner| corner != NONE).map_or(links.ends[tip].level, |&at| plane.level(at));
        let dart = plane.connect(points, [pair[0], pair[1]], level);
        if index == 0 {
            plane.assign(tips[0], dart);
        }
        if index == last - 1 {
            plane.assign(tips[1], dart ^ 1);
        }
    }
}
