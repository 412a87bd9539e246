//! Rotates the drawing, and then each node with seats and each point of a border, until every edge end and every gate
//! with a fixed side is on that side.
//! Without such ends, rotates the drawing so that its edges point right and down.
//!
//! A node's orientation is fixed only up to full turns. The bends are a convex function of the differences between
//! these, so one network simplex finds the best for all points at once.

use tierline_flow::Problem;
use tierline_graph::Side;
use tierline_stages::UnionFind;
use tierline_stages::tsm::Dart;

use super::refine::SIMPLEX_EFFORT;
use super::representation::Representation;

/// The shape, changed so that it honours all seats.
pub(super) fn orient(mut current: Representation<'_>) -> Representation<'_> {
    let (rules, embedding) = (current.rules, current.rules.embedding);
    let seated = |point: usize| {
        // A clockwise border heads east along the top.
        let of_gate = || Some((rules.along_border(point)?, rules.gate_seats[point]?.0 as i64 + 1));
        embedding.rotations[point]
            .iter()
            .find_map(|&dart| Some((dart, rules.seats[dart.index()]?.0 as i64)))
            .or_else(of_gate)
    };
    let seats: Vec<_> = (0..embedding.rotations.keys()).map(seated).collect();
    let cost_of = |rotation: &i64| {
        let miss = |&(dart, heading): &(Dart, i64)| current.turn_to(dart, heading - rotation).abs();
        let degree = |dart: Dart| embedding.rotations[embedding.origin(dart)].len() as i64;
        seats.iter().flatten().map(|seat| miss(seat) * degree(seat.0)).sum::<i64>()
    };
    let rotation = (0..4).min_by_key(cost_of).unwrap_or(0);
    current.rotate_darts(|_| rotation);
    let mut turns: Vec<_> =
        seats.iter().map(|seat| seat.map_or(0, |(dart, side)| current.turn_to(dart, side))).collect();
    let mut is_walked = vec![false; seats.len()];
    for gate in (0..seats.len()).filter(|&point| rules.gate_seats[point].is_some()) {
        if !is_walked[gate] {
            for (point, turn) in turns_along_border(&current, gate) {
                (turns[point], is_walked[point]) = (turn, true);
            }
        }
    }
    current.rotate_darts(|dart| turns[embedding.origin(dart)]);
    remove_full_turns(&mut current);
    current
}

/// For each point of the border through `gate`: the turn that puts all gates on their sides, and keeps the border from
/// turning left. Gates whose order does not allow that stay off their sides.
fn turns_along_border(current: &Representation<'_>, gate: usize) -> Vec<(usize, i64)> {
    let (rules, embedding) = (current.rules, current.rules.embedding);
    let next = |dart: &Dart| {
        Some(embedding.origin(dart.twin())).filter(|&point| point != gate).and_then(|point| rules.along_border(point))
    };
    let mut darts: Vec<Dart> = std::iter::successors(rules.along_border(gate), next).collect();
    let seat = |dart: Dart| rules.gate_seats[embedding.origin(dart)];
    // The walk starts after the top left corner, where the seats wrap around. If all seats are equal, it starts after
    // the stretch that turns most.
    let (mut before, mut turned, mut start) = (seat(darts[0]), 0, ((false, -1), 0));
    for at in 1..=darts.len() {
        turned += current.turn(darts[at - 1]);
        if let own @ Some(_) = seat(darts[at % darts.len()]) {
            start = start.max(((own < before, turned), at % darts.len()));
            (before, turned) = (own, 0);
        }
    }
    darts.rotate_left(start.1);

    // Headings count from the one that the first gate must have.
    let first_side = seat(darts[0]).map_or(0, |seat| seat.0 as i64);
    let wanted = |dart: Dart| seat(dart).map(|seat| (seat.0 as i64 - first_side).rem_euclid(4));
    let mut ceilings = vec![4; darts.len() + 1];
    for (at, &dart) in darts.iter().enumerate().rev() {
        ceilings[at] = ceilings[at + 1].min(wanted(dart).unwrap_or(4));
    }
    let (mut heading, mut floor, mut turns) = (-current.turn_to(darts[0], first_side + 1), 0, Vec::new());
    for (&dart, ceiling) in darts.iter().zip(ceilings) {
        floor = wanted(dart).unwrap_or(heading).clamp(floor, ceiling);
        turns.push((embedding.origin(dart), floor - heading));
        heading += current.turn(dart);
    }
    turns
}

/// The shape, rotated so that as many edges as possible point right or down. It must have no fixed sides.
pub(super) fn follow_reading_order(mut current: Representation<'_>) -> Representation<'_> {
    let mut counts = [0; 4];
    for (edge, path) in current.rules.embedding.paths.iter().enumerate() {
        let [first, last] = [Dart::new(path[0] as usize, 0), Dart::new(path[path.len() - 1] as usize, 1)];
        for heading in [current.headings[first.index()], current.headings[last.index()] + 2] {
            // The first edge breaks ties.
            counts[heading.rem_euclid(4) as usize] += if edge == 0 { 3 } else { 2 };
        }
    }
    let against = |rotation: &i64| -> usize {
        [Side::North, Side::West].iter().map(|&side| counts[(side as i64 - rotation).rem_euclid(4) as usize]).sum()
    };
    let rotation = (0..4).min_by_key(against).unwrap_or(0);
    current.rotate_darts(|_| rotation);
    current
}

/// Gives each point the number of full turns that leaves the fewest bends. A border turns as a whole.
pub(super) fn remove_full_turns(current: &mut Representation<'_>) {
    let (rules, embedding) = (current.rules, current.rules.embedding);
    let mut bodies = UnionFind::new(embedding.rotations.keys());
    for (_, (ends, _)) in embedding.arcs.iter().enumerate().filter(|&(arc, _)| rules.is_border(arc)) {
        bodies.join(ends[0] as usize, ends[1] as usize);
    }
    let (bodies, count) = bodies.number();
    let mut problem = Problem::new(count);
    for (arc, (ends, _)) in embedding.arcs.iter().enumerate() {
        let [from, to] = ends.map(|end| bodies[end as usize]);
        let (turn, cost) = (current.free_turn(Dart::new(arc, 0)), rules.bend_cost(arc));
        // For whole x, |4x + r| = (4 - r) |x| + r |x + 1|.
        let (full, rest) = (turn.div_euclid(4), turn.rem_euclid(4));
        for (offset, weight) in [(-full, 4 - rest), (-full - 1, rest)] {
            if from != to && weight > 0 {
                problem.attract(from, to, offset, cost * weight);
            }
        }
    }
    let mut values = vec![0; count];
    problem.minimize_while(&mut values, problem.usual_work(SIMPLEX_EFFORT), rules.goes_on);
    current.rotate_darts(|dart| 4 * values[bodies[embedding.origin(dart)] as usize]);
    current.choose_spines();
}
