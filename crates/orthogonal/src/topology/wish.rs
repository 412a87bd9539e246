//! Grants as much of a wished embedding as is plane. Each segment costs at most a walk around a face.

use tierline_pipeline::{Buckets, UnionFind};

use super::NONE;
use super::links::Links;
use super::plane::Plane;
use super::segments::Segments;

/// An embedding that need not be plane, nor respect the seats.
pub(super) struct Wish {
    /// By vertex other than a gate: halves, clockwise, among them those of `order`.
    pub(super) rotations: Buckets<usize>,
    /// By cluster: all its stations, clockwise.
    pub(super) borders: Buckets<usize>,
    /// The segments to try, the most important first.
    pub(super) order: Vec<usize>,
}

impl Wish {
    /// The plane graph, and a tip of each link that is not in it.
    pub(super) fn grant(&self, links: &Links, segments: &Segments) -> (Plane, Vec<usize>) {
        let mut plane = Plane::new(links);
        let points = self.place_stations(&mut plane, links, segments);
        let darts = self.draw(&mut plane, links, segments, &points);
        let (mut missing, mut first) = (Vec::new(), 0);
        for link in segments.all.chunk_by(|one, other| one.link == other.link) {
            let drawn = darts[2 * first..2 * (first + link.len())].iter().step_by(2);
            if drawn.clone().any(|&dart| dart == NONE) {
                drawn.filter(|&&dart| dart != NONE).for_each(|&dart| plane.disconnect(dart));
                missing.push(link[0].link);
            }
            first += link.len();
        }
        self.borders.values().iter().for_each(|&station| plane.smooth_if_idle(points[station]));
        (plane, missing)
    }

    /// By stop: its point.
    fn place_stations(&self, plane: &mut Plane, links: &Links, segments: &Segments) -> Vec<usize> {
        let mut points: Vec<usize> = (0..links.stars.keys()).collect();
        points.resize_with(segments.borders.len(), || plane.add_point());
        for cluster in 1..links.clusters() {
            let clockwise = plane.border(cluster, links.parent(cluster)).next().unwrap_or(NONE);
            self.borders[cluster].iter().fold(clockwise, |dart, &station| plane.split(dart, points[station]));
        }
        points
    }

    /// Draws each segment that fits, and returns the dart of each half.
    fn draw(&self, plane: &mut Plane, links: &Links, segments: &Segments, points: &[usize]) -> Vec<usize> {
        let (mut darts, mut ranks) = (vec![NONE; 2 * segments.all.len()], vec![0; 2 * segments.all.len()]);
        self.rotations.iter().flat_map(|halves| halves.iter().zip(0..)).for_each(|(&half, rank)| ranks[half] = rank);
        let (mut parts, mut allowed) = (UnionFind::new(segments.hub_bound()), Vec::new());
        for &index in &self.order {
            let (segment, halves) = (segments.all[index], [2 * index, 2 * index + 1]);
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

/// Walks from both corners at once, so that the shorter way decides the cost.
fn share_face(plane: &Plane, [one, other]: [usize; 2]) -> bool {
    plane.face(one).zip(plane.face(other)).any(|(from_one, from_other)| from_one == other || from_other == one)
}
