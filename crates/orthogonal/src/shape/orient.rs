//! Turns the drawing, and then each node with seats, until every seated tip leaves on its side.
//!
//! A node's orientation is fixed only up to full turns. The bends are a convex function of the differences between
//! these, so one network simplex finds the best for all points at once.

use tierline_flow::Problem;
use tierline_pipeline::UnionFind;
use tierline_pipeline::tsm::Dart;

use super::draft::Draft;
use super::plane::{BEND, MISSED_WISH};
use super::refine::SIMPLEX_EFFORT;

/// A draft that honours all seats.
pub(super) fn orient(mut draft: Draft<'_>) -> Draft<'_> {
    let (plane, embedding) = (draft.plane, draft.plane.embedding);
    let seated = |point: usize| {
        embedding.rotations[point].iter().find_map(|&dart| Some((dart, plane.seats[dart.index()]?.0 as i64)))
    };
    let seats: Vec<_> = (0..embedding.rotations.keys()).map(seated).collect();
    let strain = |rotation: &i64| {
        let miss = |&(dart, heading): &(Dart, i64)| draft.turn_to(dart, heading - rotation).abs();
        let degree = |dart: Dart| embedding.rotations[embedding.origin(dart)].len() as i64;
        let bends: i64 = seats.iter().flatten().map(|seat| miss(seat) * degree(seat.0)).sum();
        BEND * bends + MISSED_WISH * plane.wishes.iter().map(miss).sum::<i64>()
    };
    let rotation = (0..4).min_by_key(strain).unwrap_or(0);
    draft.twist(|_| rotation);
    let turns: Vec<_> = seats.iter().map(|seat| seat.map_or(0, |(dart, side)| draft.turn_to(dart, side))).collect();
    draft.twist(|dart| turns[embedding.origin(dart)]);
    unwind(&mut draft);
    draft
}

/// Gives each point the number of full turns that leaves the fewest bends. A border turns as a whole.
pub(super) fn unwind(draft: &mut Draft<'_>) {
    let (plane, embedding) = (draft.plane, draft.plane.embedding);
    let mut bodies = UnionFind::new(embedding.rotations.keys());
    for (_, (ends, _)) in embedding.arcs.iter().enumerate().filter(|&(arc, _)| plane.is_border(arc)) {
        bodies.join(ends[0] as usize, ends[1] as usize);
    }
    let (bodies, count) = bodies.number();
    let mut problem = Problem::new(count);
    for (arc, (ends, _)) in embedding.arcs.iter().enumerate() {
        let [from, to] = ends.map(|end| bodies[end as usize]);
        let (turn, cost) = (draft.free_turn(Dart::new(arc, 0)), plane.bend_cost(arc));
        // For whole x, |4x + r| = (4 - r) |x| + r |x + 1|.
        let (full, rest) = (turn.div_euclid(4), turn.rem_euclid(4));
        for (offset, weight) in [(-full, 4 - rest), (-full - 1, rest)] {
            if from != to && weight > 0 {
                problem.attract(from, to, offset, cost * weight);
            }
        }
    }
    let mut values = vec![0; count];
    problem.minimize(&mut values, problem.usual_work(SIMPLEX_EFFORT));
    draft.twist(|dart| 4 * values[bodies[embedding.origin(dart)] as usize]);
    draft.choose_spines();
}
