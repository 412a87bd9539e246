//! A plane graph that can be edited, as a half-edge structure: the darts (directed half-edges) of each point form a
//! ring, and faces are found by walking. Dart `d ^ 1` is the twin of `d`. An edit takes constant time.
//!
//! A *corner* is the angle between two consecutive darts. It is named by the dart that follows it clockwise, and so
//! lies in the face on that dart's left. A vertex without darts has the one corner `NONE`. A gate is on its border only
//! while it has an edge.

use std::iter::successors;

use super::NONE;
use super::links::{Links, Seat};

#[derive(Clone, Copy, Default)]
struct Half {
    origin: u32,
    next: u32,
    previous: u32,
    /// The tip that it stands for, if it leaves a vertex along an edge.
    tip: u32,
    /// The level on its left.
    level: u32,
}

/// The points are the vertices; then two *anchors* for each cluster's border, which make it a cycle even if no edge
/// meets it; then crossings, and *passages* where an edge passes a border.
#[derive(Clone, Default)]
pub(super) struct Plane {
    halves: Vec<Half>,
    /// By point: one of its darts.
    firsts: Vec<u32>,
    /// By tip: its dart.
    darts: Vec<u32>,
    spare_arcs: Vec<usize>,
    spare_points: Vec<usize>,
    vertices: usize,
    pub(super) crossings: usize,
}

impl Plane {
    /// All vertices and cluster borders, without any edge.
    pub(super) fn new(links: &Links) -> Self {
        let vertices = links.incident.keys();
        let (firsts, darts) = (vec![NONE as u32; vertices], vec![NONE as u32; links.ends.len()]);
        let mut plane = Self { firsts, darts, vertices, ..Self::default() };
        for cluster in 1..links.clusters() {
            let anchors = [plane.add_point(), plane.add_point()];
            let out = plane.connect(anchors, [NONE; 2], links.parent(cluster));
            let back = plane.connect([anchors[1], anchors[0]], [out ^ 1, out], links.parent(cluster));
            for dart in [out, back] {
                plane.halves[dart ^ 1].level = cluster as u32;
            }
        }
        plane
    }

    /// A bound on the darts, some of which are not in use.
    pub(super) fn dart_bound(&self) -> usize {
        self.halves.len()
    }

    pub(super) fn point_bound(&self) -> usize {
        self.firsts.len()
    }

    /// The darts in use.
    pub(super) fn darts(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.halves.len()).filter(|&dart| self.origin(dart) != NONE)
    }

    pub(super) fn origin(&self, dart: usize) -> usize {
        self.halves[dart].origin as usize
    }

    pub(super) fn next(&self, dart: usize) -> usize {
        self.halves[dart].next as usize
    }

    pub(super) fn level(&self, dart: usize) -> usize {
        self.halves[dart].level as usize
    }

    pub(super) fn tip(&self, dart: usize) -> usize {
        self.halves[dart].tip as usize
    }

    /// The dart of `tip`, or `NONE` while its link is not embedded.
    pub(super) fn dart(&self, tip: usize) -> usize {
        self.darts[tip] as usize
    }

    pub(super) fn first(&self, point: usize) -> usize {
        self.firsts[point] as usize
    }

    pub(super) fn is_border(&self, dart: usize) -> bool {
        self.level(dart) != self.level(dart ^ 1)
    }

    /// Whether a link of `vertex` meets a crossing or a border before its other end.
    pub(super) fn is_crossed(&self, links: &Links, vertex: usize) -> bool {
        links.incident[vertex].iter().any(|&tip| self.origin(self.dart(tip) ^ 1) >= self.vertices)
    }

    /// The darts of `point`, clockwise.
    pub(super) fn around(&self, point: usize) -> impl Iterator<Item = usize> + Clone {
        let first = self.first(point);
        successors((first != NONE).then_some(first), move |&dart| Some(self.next(dart)).filter(|&next| next != first))
    }

    /// The darts of the face on the left of `first`.
    pub(super) fn face(&self, first: usize) -> impl Iterator<Item = usize> {
        successors(Some(first), move |&dart| Some(self.next(dart ^ 1)).filter(|&next| next != first))
    }

    pub(super) fn anchors(&self, cluster: usize) -> [usize; 2] {
        [2, 1].map(|back| self.vertices + 2 * cluster - back)
    }

    /// The darts of the border of `cluster` that have `level` on their left.
    pub(super) fn border(&self, cluster: usize, level: usize) -> impl Iterator<Item = usize> {
        let some = self.first(self.anchors(cluster)[0]);
        let first = if self.level(some) == level { some } else { self.next(some) };
        successors(Some(first), move |&dart| {
            successors(Some(self.next(dart ^ 1)), |&dart| Some(self.next(dart)))
                .find(|&dart| self.is_border(dart))
                .filter(|&next| next != first)
        })
    }

    /// The corners at which `tip` may join its vertex: on its level, and in the order of the seats.
    pub(super) fn corners(&self, links: &Links, tip: usize, corners: &mut Vec<usize>) {
        let end = links.ends[tip];
        corners.clear();
        corners.extend(self.around(end.vertex).filter(|&dart| self.level(dart) == end.level));
        if let Some(seat) = end.seat {
            keep_sorted_places(corners, seat, |dart| links.seat(self.tip(dart)));
        }
    }

    /// The darts of its border, with `level` on their left, that `gate` may subdivide in the order of the seats.
    pub(super) fn stretches(&self, links: &Links, gate: usize, level: usize, stretches: &mut Vec<usize>) {
        let cluster = links.cluster(gate);
        stretches.clear();
        stretches.extend(self.border(cluster, links.parent(cluster)));
        if let Some(seat) = links.gate_seat(gate) {
            keep_sorted_places(stretches, seat, |dart| links.gate_seat(self.origin(dart ^ 1)));
        }
        for dart in stretches.iter_mut().filter(|_| level == cluster) {
            *dart ^= 1;
        }
    }

    pub(super) fn add_point(&mut self) -> usize {
        self.spare_points.pop().unwrap_or_else(|| {
            self.firsts.push(NONE as u32);
            self.firsts.len() - 1
        })
    }

    fn add_arc(&mut self, levels: [usize; 2]) -> usize {
        let dart = self.spare_arcs.pop().unwrap_or_else(|| {
            self.halves.extend([Half::default(); 2]);
            self.halves.len() - 2
        });
        for (dart, level) in [dart, dart ^ 1].into_iter().zip(levels) {
            self.halves[dart] = Half { tip: NONE as u32, level: level as u32, ..Half::default() };
        }
        dart
    }

    fn drop_arc(&mut self, dart: usize) {
        (self.halves[dart].origin, self.halves[dart ^ 1].origin) = (NONE as u32, NONE as u32);
        self.spare_arcs.push(dart & !1);
    }

    fn attach(&mut self, dart: usize, point: usize, corner: usize) {
        let (previous, next) = if corner == NONE {
            self.firsts[point] = dart as u32;
            (dart, dart)
        } else {
            (self.halves[corner].previous as usize, corner)
        };
        let half = &mut self.halves[dart];
        (half.origin, half.previous, half.next) = (point as u32, previous as u32, next as u32);
        (self.halves[previous].next, self.halves[next].previous) = (dart as u32, dart as u32);
    }

    fn detach(&mut self, dart: usize) {
        let Half { origin, next, previous, tip, .. } = self.halves[dart];
        (self.halves[previous as usize].next, self.halves[next as usize].previous) = (next, previous);
        self.firsts[origin as usize] = if next as usize == dart { NONE as u32 } else { next };
        if tip as usize != NONE {
            (self.darts[tip as usize], self.halves[dart].tip) = (NONE as u32, NONE as u32);
        }
    }

    /// Lets the unattached dart `successor` take the place of `dart`.
    fn replace(&mut self, dart: usize, successor: usize) {
        let tip = self.tip(dart);
        self.attach(successor, self.origin(dart), dart);
        self.detach(dart);
        if tip != NONE {
            self.assign(tip, successor);
        }
    }

    pub(super) fn assign(&mut self, tip: usize, dart: usize) {
        (self.darts[tip], self.halves[dart].tip) = (dart as u32, tip as u32);
    }

    /// Adds an arc between a corner of each point, and returns the dart that leaves the first.
    pub(super) fn connect(&mut self, points: [usize; 2], corners: [usize; 2], level: usize) -> usize {
        let dart = self.add_arc([level; 2]);
        self.attach(dart, points[0], corners[0]);
        self.attach(dart ^ 1, points[1], corners[1]);
        dart
    }

    pub(super) fn disconnect(&mut self, dart: usize) {
        self.detach(dart);
        self.detach(dart ^ 1);
        self.drop_arc(dart);
    }

    /// Subdivides the arc of `dart` with `point`, which has no darts yet. `dart` then ends there, and the dart that
    /// goes on from there is returned. Its twin takes the place that the twin of `dart` had.
    pub(super) fn split(&mut self, dart: usize, point: usize) -> usize {
        let onward = self.add_arc([self.level(dart), self.level(dart ^ 1)]);
        self.replace(dart ^ 1, onward ^ 1);
        self.attach(dart ^ 1, point, NONE);
        self.attach(onward, point, dart ^ 1);
        onward
    }

    /// Undoes a split at `point`, which has two darts.
    pub(super) fn smooth(&mut self, point: usize) {
        let back = self.first(point);
        let onward = self.next(back);
        self.replace(onward ^ 1, back);
        self.firsts[point] = NONE as u32;
        self.drop_arc(onward);
        if point >= self.vertices {
            self.spare_points.push(point);
        }
    }

    /// Undoes the subdivision at `point`, if no other line meets it there.
    pub(super) fn smooth_if_idle(&mut self, point: usize) {
        if self.around(point).count() == 2 {
            self.smooth(point);
        }
    }

    /// The darts of the link at `tip`, away from it.
    pub(super) fn path(&self, tip: usize) -> impl Iterator<Item = usize> {
        successors(Some(self.dart(tip)), |&dart| (self.tip(dart ^ 1) == NONE).then(|| self.next(self.next(dart ^ 1))))
    }

    /// The number of crossings on the link at `tip`.
    fn cost(&self, tip: usize) -> usize {
        self.path(tip).skip(1).filter(|&dart| !self.is_border(self.next(dart))).count()
    }

    /// Takes out the link at `tip`.
    pub(super) fn remove(&mut self, links: &Links, tip: usize) {
        self.crossings -= self.cost(tip);
        let path: smallvec::SmallVec<[_; 8]> = self.path(tip).map(|dart| (dart, self.origin(dart))).collect();
        for &(dart, _) in &path {
            self.disconnect(dart);
        }
        for &(_, point) in &path[1..] {
            self.smooth(point);
        }
        for vertex in [tip, links.ends[tip].mate].map(|tip| links.ends[tip].vertex) {
            if links.is_gate(vertex) {
                self.smooth_if_idle(vertex);
            }
        }
    }
}

/// Keeps those of the `places`, which run clockwise, at which `seat` leaves the ring of seats sorted. `seat_after`
/// gives the seat between a place and the next, if there is one.
fn keep_sorted_places(places: &mut Vec<usize>, seat: Seat, seat_after: impl Fn(usize) -> Option<Seat>) {
    let seats: Vec<_> = places.iter().filter_map(|&place| seat_after(place)).collect();
    let count = seats.len();
    if count < 2 {
        return;
    }
    // A cyclic order is sorted if it falls at most once.
    let falls = (0..count).filter(|&at| seats[at] > seats[(at + 1) % count]).count();
    let mut passed = 0;
    places.retain(|&place| {
        let (before, after) = (seats[(passed + count - 1) % count], seats[passed % count]);
        passed += usize::from(seat_after(place).is_some());
        falls + usize::from(before > seat) + usize::from(seat > after) <= 1 + usize::from(before > after)
    });
}
