//! Builds a plane graph from a proposed order of the edges around each vertex and border. Segments are added one by
//! one, and those that would cross an earlier one or break the order of seats are left out. Each costs at most a walk
//! around a face.

use tierline_stages::{Buckets, UnionFind};

use super::NONE;
use super::links::Links;
use super::plane::Plane;
use super::segments::Segments;

/// A rotation system that need not be planar, nor respect the seats.
pub(super) struct Proposal {
    /// By vertex other than a gate: halves, clockwise, among them those of `order`.
    pub(super) rotations: Buckets<usize>,
    /// By cluster: all stops on its border, clockwise.
    pub(super) borders: Buckets<usize>,
    /// The segments to try, the most important first.
    pub(super) order: Vec<usize>,
}

impl Proposal {
    /// The plane graph of the links whose segments all fit, and a tip of each other link.
    pub(super) fn embed_what_fits(&self, links: &Links, segments: &Segments) -> (Plane, Vec<usize>) {
        let mut plane = Plane::new(links);
        let points = self.place_border_stops(&mut plane, links, segments);
        let darts = self.draw(&mut plane, links, segments, &points);
        let (mut missing, mut first) = (Vec::new(), 0);
        for link in segments.all.chunk_by(|one, other| one.link == other.link) {
            let drawn = darts[2 * first..2 * (first + link.len())].iter().step_by(2);
            if drawn.clone().any(|&dart| dart == NONE) {
                for &dart in drawn.filter(|&&dart| dart != NONE) {
                    plane.disconnect(dart);
                }
                missing.push(link[0].link);
            }
            first += link.len();
        }
        for &border_stop in self.borders.values() {
            plane.smooth_if_idle(points[border_stop]);
        }
        (plane, missing)
    }

    /// Subdivides each border with its stops, but for gates that would break the order of seats. Returns the point of
    /// every stop.
    fn place_border_stops(&self, plane: &mut Plane, links: &Links, segments: &Segments) -> Vec<usize> {
        let mut points: Vec<usize> = (0..links.incident.keys()).collect();
        points.resize_with(segments.borders.len(), || plane.add_point());
        for cluster in 1..links.clusters() {
            let mut dart = plane.border(cluster, links.parent(cluster)).next().unwrap_or(NONE);
            // The first and the last seat so far, and how often the seats between them fall.
            let mut placed = None;
            for &border_stop in &self.borders[cluster] {
                if let Some(seat) = links.gate_seat(border_stop) {
                    let (first, last, falls) = placed.unwrap_or((seat, seat, 0));
                    let falls = falls + usize::from(last > seat);
                    if falls + usize::from(seat > first) > 1 {
                        continue;
                    }
                    placed = Some((first, seat, falls));
                }
                dart = plane.split(dart, points[border_stop]);
            }
        }
        points
    }

    /// Draws each segment that fits, and returns the dart of each half.
    fn draw(&self, plane: &mut Plane, links: &Links, segments: &Segments, points: &[usize]) -> Vec<usize> {
        let (mut darts, mut ranks) = (vec![NONE; 2 * segments.all.len()], vec![0; 2 * segments.all.len()]);
        for (&half, rank) in self.rotations.iter().flat_map(|halves| halves.iter().zip(0..)) {
            ranks[half] = rank;
        }
        let (mut parts, mut allowed) = (UnionFind::new(segments.hub_bound()), Vec::new());
        for &index in &self.order {
            let (segment, halves) = (segments.all[index], [2 * index, 2 * index + 1]);
            if segment.stops.iter().any(|&stop| segments.borders[stop] != 0 && plane.first(points[stop]) == NONE) {
                continue;
            }
            let corners = halves.map(|half| {
                let stop = segments.stop(half);
                if segments.borders[stop] != 0 {
                    return plane.around(points[stop]).find(|&dart| plane.level(dart) == segment.level).unwrap_or(NONE);
                }
                if plane.first(stop) == NONE { NONE } else { corner(plane, &self.rotations[stop], ranks[half], &darts) }
            });
            let is_seated = segment.tips.into_iter().zip(corners).all(|(tip, corner)| {
                links.seat(tip).is_none() || corner == NONE || {
                    plane.corners(links, tip, &mut allowed);
                    allowed.contains(&corner)
                }
            });
            if is_seated && (parts.join(segments.hub(halves[0]), segments.hub(halves[1])) || share_face(plane, corners))
            {
                let dart = plane.connect(segment.stops.map(|stop| points[stop]), corners, segment.level);
                for (end, tip) in segment.tips.into_iter().enumerate() {
                    darts[halves[end]] = dart ^ end;
                    if tip != NONE {
                        plane.assign(tip, dart ^ end);
                    }
                }
            }
        }
        darts
    }
}

/// The corner for the half at `rank` in `rotation`, beside the nearest one that has a dart.
fn corner(plane: &Plane, rotation: &[usize], rank: usize, darts: &[usize]) -> usize {
    let count = rotation.len();
    let drawn = |at: usize| Some(darts[rotation[at % count]]).filter(|&dart| dart != NONE);
    let beside = |gap: usize| drawn(rank + gap).or_else(|| drawn(rank + count - gap).map(|dart| plane.next(dart)));
    (1..count).find_map(beside).unwrap_or(NONE)
}

/// Whether two corners lie in one face. It walks from both at once, so that the shorter way decides the time taken.
fn share_face(plane: &Plane, [one, other]: [usize; 2]) -> bool {
    plane.face(one).zip(plane.face(other)).any(|(from_one, from_other)| from_one == other || from_other == one)
}
