//! Finds the *chains*, which are paths of points of degree two, that are best drawn in one line. Linear.

use tierline_stages::UnionFind;
use tierline_stages::tsm::Embedding;

/// A chain of more points may turn freely, since in one line it would stretch all that is around it.
const LONGEST_CHAIN: usize = 4;

/// By point: whether it is best passed straight. That holds for a chain of one point, for a short one whose edges all
/// point the same way, and for an embedding that is only a path or a ring.
pub(super) fn straight_points(embedding: &Embedding) -> Vec<bool> {
    let points = embedding.rotations.keys();
    let is_passed = |point: usize| embedding.rotations[point].len() == 2;
    let mut chains = UnionFind::new(points);
    for [one, other] in embedding.arcs.iter().map(|(ends, _)| ends.map(|end| end as usize)) {
        if is_passed(one) && is_passed(other) {
            chains.join(one, other);
        }
    }
    let (mut lengths, mut is_one_way) = (vec![0; points], vec![true; points]);
    for (point, darts) in embedding.rotations.iter().enumerate().filter(|&(point, _)| is_passed(point)) {
        lengths[chains.find(point)] += 1;
        is_one_way[chains.find(point)] &= darts[0].end() != darts[1].end();
    }
    let branches = embedding.rotations.iter().any(|darts| darts.len() > 2);
    let is_straight =
        |chain: usize| !branches || lengths[chain] == 1 || (is_one_way[chain] && lengths[chain] <= LONGEST_CHAIN);
    (0..points).map(|point| is_passed(point) && is_straight(chains.find(point))).collect()
}
