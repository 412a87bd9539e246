//! Turns the planarised core into an [`Embedding`]: restores the trees and paths that were reduced away, connects the
//! components with invisible edges (*ties*), and ranks the candidates for the outer face. Linear, apart from sorting
//! and the seats of a node.

use std::cmp::Reverse;

use tierline_stages::tsm::{Dart, Embedding, Role};
use tierline_stages::{Buckets, ClusterId, UnionFind};

use super::NONE;
use super::links::Links;
use super::plane::Plane;

/// By dart: a number that is the same around a face, and the greater the better that face serves as an outer one.
pub(super) type FaceScore<'a> = &'a dyn Fn(&Plane) -> Vec<i64>;

/// By dart: the length of its face. A large leaf, such as the box of a whole tree, counts as the path of usual nodes
/// that would be as long.
pub(super) fn face_lengths(plane: &Plane, links: &Links) -> Vec<i64> {
    let length = |dart: usize| links.leaf_lengths.get(plane.origin(dart)).map_or(1, |nodes| 2 * nodes - 1);
    by_face(plane, |first| plane.face(first).map(length).sum())
}

/// By dart: the `value` of some dart of its face.
pub(super) fn by_face(plane: &Plane, value: impl Fn(usize) -> i64) -> Vec<i64> {
    let mut values = vec![None; plane.dart_bound()];
    for first in plane.darts() {
        if values[first].is_none() {
            let value = value(first);
            for dart in plane.face(first) {
                values[dart] = Some(value);
            }
        }
    }
    values.into_iter().map(Option::unwrap_or_default).collect()
}

/// Adds to `plane`, which has all links of the core, the rest of the network.
pub(super) fn restore(plane: &mut Plane, links: &Links) {
    restore_smoothed(plane, links);
    place_gates(plane, links);
    restore_leaves(plane, links);
}

/// The embedding for a restored `plane`, with at most `outer_faces` to choose from.
pub(super) fn finish(mut plane: Plane, links: &Links, score: FaceScore, outer_faces: usize) -> Embedding {
    drop_anchors(&mut plane, links);
    let ties = tie_parts(&mut plane, links, score);
    let (mut embedding, darts) = export(&plane, links, &ties);
    let scores = score(&plane);
    let (mut faces, mut is_seen) = (Vec::new(), vec![false; plane.dart_bound()]);
    for first in plane.darts().filter(|&dart| plane.level(dart) == 0) {
        if !is_seen[first] {
            for dart in plane.face(first) {
                is_seen[dart] = true;
            }
            faces.push(first);
        }
    }
    faces.sort_by_key(|&dart| Reverse(scores[dart]));
    // A face of less than half the best one's merit is not worth a try.
    let is_promising = |&&dart: &&usize| dart == faces[0] || scores[dart] >= scores[faces[0]] / 2;
    embedding.outer = faces.iter().take(outer_faces).filter(is_promising).map(|&dart| darts[dart]).collect();
    embedding
}

fn restore_smoothed(plane: &mut Plane, links: &Links) {
    for &[back, forth] in links.smoothed.iter().rev() {
        let dart = plane.dart(links.ends[back].mate);
        let onward = plane.split(dart, links.ends[back].vertex);
        plane.assign(back, dart ^ 1);
        plane.assign(forth, onward);
    }
}

/// Puts the gates that have no link in the core on their borders, each at the longest face on the side where its tree
/// is.
fn place_gates(plane: &mut Plane, links: &Links) {
    let mut levels = vec![NONE; links.incident.keys()];
    for end in &links.ends {
        levels[end.vertex] = end.level;
    }
    let (mut lengths, mut stretches) = (face_lengths(plane, links), Vec::new());
    // By cluster, outside and inside: the stretch for gates without a seat.
    let mut longest = vec![[NONE; 2]; links.clusters()];
    for (vertex, level) in levels.into_iter().enumerate() {
        if !links.is_gate(vertex) || plane.first(vertex) != NONE {
            continue;
        }
        let cluster = links.cluster(vertex);
        let (known, is_free) =
            (&mut longest[cluster][usize::from(level == cluster)], links.gate_seat(vertex).is_none());
        let mut dart = *known;
        if dart == NONE || !is_free {
            plane.stretches(links, vertex, level, &mut stretches);
            dart = stretches.iter().copied().max_by_key(|&dart| lengths[dart]).unwrap_or(NONE);
        }
        if is_free {
            *known = dart;
        }
        let onward = plane.split(dart, vertex);
        lengths.resize(plane.dart_bound(), 0);
        (lengths[onward], lengths[onward ^ 1]) = (lengths[dart], lengths[dart ^ 1]);
    }
}

/// Puts each pendant tree into the longest face at its root.
fn restore_leaves(plane: &mut Plane, links: &Links) {
    let (lengths, mut corners) = (face_lengths(plane, links), Vec::new());
    // Ties between faces of equal length are broken the same way for all trees, so that they gather in one face, which
    // can then be the outer one.
    let mut ranks = by_face(plane, |first| lengths[first] * lengths.len() as i64 + first as i64);
    let mut known = vec![NONE; links.incident.keys()];
    for &tip in links.leaves.iter().rev() {
        let (leaf, root) = (links.ends[tip], links.ends[tip ^ 1]);
        let is_free = root.seat.is_none() && !links.is_gate(root.vertex);
        let mut corner = known[root.vertex];
        if corner == NONE || !is_free {
            plane.corners(links, tip ^ 1, &mut corners);
            corner = corners.iter().copied().max_by_key(|&dart| ranks[dart]).unwrap_or(NONE);
        }
        if is_free {
            known[root.vertex] = corner;
        }
        let dart = plane.connect([root.vertex, leaf.vertex], [corner, NONE], leaf.level);
        plane.assign(tip ^ 1, dart);
        plane.assign(tip, dart ^ 1);
        ranks.resize(plane.dart_bound(), 0);
        let rank = ranks.get(corner).copied().unwrap_or(0);
        (ranks[dart], ranks[dart ^ 1]) = (rank, rank);
    }
}

/// Removes the two anchor points of each border, except as many as it needs to keep two arcs.
fn drop_anchors(plane: &mut Plane, links: &Links) {
    for cluster in 1..links.clusters() {
        let spare = plane.border(cluster, cluster).count() - 2;
        for anchor in plane.anchors(cluster).into_iter().take(spare) {
            plane.smooth(anchor);
        }
    }
}

/// A connected part of a level.
struct Part {
    level: usize,
    /// The darts of its best face, or none if it is the bare `vertex`.
    face: Vec<usize>,
    vertex: usize,
    /// The part of the greatest rank in a level hosts the others: the one at the level's own border, or else the
    /// largest.
    rank: (bool, usize),
}

fn parts(plane: &Plane, links: &Links, scores: &[i64]) -> Vec<Part> {
    let mut sets = UnionFind::new(plane.dart_bound());
    for dart in plane.darts() {
        sets.join(dart, plane.next(dart ^ 1));
        if !plane.is_border(dart) {
            sets.join(dart, dart ^ 1);
        }
    }
    let is_rim = |dart: usize| plane.level(dart) > plane.level(dart ^ 1);
    let entries: Vec<_> = plane.darts().map(|dart| (sets.find(dart), dart)).collect();
    let mut parts = Vec::new();
    for darts in Buckets::new(plane.dart_bound(), entries.into_iter()).iter() {
        if let Some(&best) = darts.iter().max_by_key(|&&dart| (is_rim(dart), scores[dart])) {
            let (level, face) = (plane.level(best), plane.face(best).collect());
            parts.push(Part { level, face, vertex: NONE, rank: (is_rim(best), darts.len()) });
        }
    }
    let bare = (0..links.incident.keys()).filter(|&vertex| plane.first(vertex) == NONE);
    parts.extend(bare.map(|vertex| Part { level: links.cluster(vertex), face: Vec::new(), vertex, rank: (false, 0) }));
    parts.sort_by_key(|part| (part.level, Reverse(part.rank)));
    parts
}

/// Connects the parts of each level by ties, and returns a dart of each. A tie ends in the middle of an arc, so that it
/// takes no side of a node.
fn tie_parts(plane: &mut Plane, links: &Links, score: FaceScore) -> Vec<usize> {
    let mut ties = Vec::new();
    for level in parts(plane, links, &score(plane)).chunk_by(|one, other| one.level == other.level) {
        for index in 1..level.len() {
            // If the level has only isolated vertices, each is tied to the one before.
            let host = &level[if level[0].face.is_empty() { index - 1 } else { 0 }];
            let spread = (index - 1) * host.face.len() / (level.len() - 1);
            let [from, to] = [(host, spread), (&level[index], 0)].map(|(part, at)| match part.face.get(at) {
                Some(&dart) => {
                    let point = plane.add_point();
                    (point, plane.split(dart, point))
                }
                None => (part.vertex, plane.first(part.vertex)),
            });
            ties.push(plane.connect([from.0, to.0], [from.1, to.1], host.level));
        }
    }
    ties
}

/// The embedding without its outer faces, and by dart of `plane` its dart in the embedding.
fn export(plane: &Plane, links: &Links, ties: &[usize]) -> (Embedding, Vec<Dart>) {
    let mut is_tie = vec![false; plane.dart_bound() / 2];
    for &dart in ties {
        is_tie[dart / 2] = true;
    }
    let onward = |&dart: &usize| {
        (plane.tip(dart ^ 1) == NONE).then(|| {
            let beside = plane.next(dart ^ 1);
            let opposite = plane.next(beside);
            if is_tie[opposite / 2] || opposite == dart ^ 1 { beside } else { opposite }
        })
    };
    let (mut embedding, mut arcs) = (Embedding::default(), Vec::new());
    for edge in 0..links.ends.len() / 2 {
        let first = arcs.len() as u32;
        arcs.extend(
            std::iter::successors(Some(plane.dart(2 * edge)), onward).map(|dart| (dart, Role::Edge(edge as u32))),
        );
        embedding.paths.push(first..arcs.len() as u32);
    }
    let clockwise = plane.darts().filter(|&dart| plane.level(dart) < plane.level(dart ^ 1));
    arcs.extend(clockwise.map(|dart| (dart, Role::Border(ClusterId::new(plane.level(dart ^ 1))))));
    arcs.extend(ties.iter().map(|&dart| (dart, Role::Tie)));
    let mut darts = vec![Dart::default(); plane.dart_bound()];
    for (arc, &(dart, _)) in arcs.iter().enumerate() {
        (darts[dart], darts[dart ^ 1]) = (Dart::new(arc, 0), Dart::new(arc, 1));
    }
    let mut numbers = vec![0; plane.point_bound()];
    for point in (0..plane.point_bound()).filter(|&point| point < links.incident.keys() || plane.first(point) != NONE) {
        numbers[point] = embedding.rotations.keys() as u32;
        embedding.rotations.push(plane.around(point).map(|dart| darts[dart]));
    }
    let ends = |dart: usize| [dart, dart ^ 1].map(|dart| numbers[plane.origin(dart)]);
    embedding.arcs = arcs.into_iter().map(|(dart, role)| (ends(dart), role)).collect();
    (embedding, darts)
}
