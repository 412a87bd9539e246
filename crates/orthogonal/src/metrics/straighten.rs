//! Removes *jogs*, which are two opposite bends in a row. The shape needs them where nodes are points, but real boxes
//! often leave room for a straight line.
//!
//! A compaction may shrink the middle leg of a jog to nothing. If it stops short of that, the leg would be tiny, so the
//! compaction is repeated with that leg at its usual least length. This takes a constant number of compactions.

use tierline_stages::Unit;

use super::constraints::Constraint;
use super::drawing::Drawing;
use super::{Axis, axis_of, rises};

/// What a unit of a jog costs beyond its length: enough to move a few edge ends from their preferred places.
const JOG_WEIGHT: i64 = 32;

/// How often a compaction is tried in which some jogs may vanish, before it is done with none. Later tries seldom
/// succeed.
const TRIES: usize = 2;

/// A leg between two legs of the same heading.
#[derive(Clone, Copy)]
pub(super) struct Jog {
    /// The variables of those two legs, the lower first.
    levels: (u32, u32),
    line: usize,
    leg: usize,
}

/// A jog whose least length is waived.
struct FreeJog {
    jog: Jog,
    /// The index of the constraint on its length, and that constraint as it was.
    index: usize,
    usual: Constraint,
}

/// The jogs along `axis` that could vanish without losing a label or a passage. No two of them share a leg.
pub(super) fn jogs(drawing: &Drawing, axis: Axis) -> Vec<Jog> {
    let (variables, mut jogs) = (&drawing.axes[axis], Vec::<Jog>::new());
    for (index, line) in drawing.lines.iter().enumerate() {
        for (leg, legs) in (1..).zip(line.legs.windows(3)) {
            if axis_of(legs[1].heading) == axis
                && legs[0].heading == legs[2].heading
                && !(legs[1].has_tag || legs[0].has_tag && legs[2].has_tag)
                && line.passages.iter().all(|passage| passage.leg != leg)
                && jogs.last().is_none_or(|jog| jog.line != index || jog.leg + 2 < leg)
            {
                let [start, stop] = line.span(leg).map(|end| variables.leader(end));
                let levels = if rises(legs[1].heading) { (start, stop) } else { (stop, start) };
                jogs.push(Jog { levels, line: index, leg });
            }
        }
    }
    jogs
}

/// Calls `solve` on copies of `start` until no jog is left tiny. Returns the values, and the jogs that vanished.
pub(super) fn close(
    start: &[Unit],
    constraints: &mut [Constraint],
    jogs: Vec<Jog>,
    solve: impl Fn(&[Constraint], &mut [Unit]),
) -> (Vec<Unit>, Vec<Jog>) {
    let find = |jog: Jog| {
        let first = constraints.partition_point(|constraint| constraint.low < jog.levels.0);
        let index = first + constraints[first..].iter().position(|found| (found.low, found.high) == jog.levels)?;
        Some(FreeJog { jog, index, usual: constraints[index] })
    };
    let mut free: Vec<_> = jogs.into_iter().filter_map(find).collect();
    for attempt in 1.. {
        for &FreeJog { index, usual, .. } in &free {
            constraints[index] = Constraint { gap: 0, weight: usual.weight + JOG_WEIGHT, ..usual };
        }
        let mut values = start.to_vec();
        solve(constraints, &mut values);
        for &FreeJog { index, usual, .. } in &free {
            constraints[index] = usual;
        }
        let is_closed = |jog: &Jog| values[jog.levels.0 as usize] == values[jog.levels.1 as usize];
        let is_settled = free.iter().all(|FreeJog { jog, usual, .. }| is_closed(jog) || usual.slack(&values) >= 0);
        free.retain(|FreeJog { jog, .. }| is_closed(jog) && (is_settled || attempt < TRIES));
        if is_settled {
            return (values, free.into_iter().map(|free| free.jog).collect());
        }
    }
    unreachable!("a compaction without free jogs is settled")
}

/// Joins the legs on both sides of each of `jogs`, which have no length and are in order.
pub(super) fn remove(drawing: &mut Drawing, axis: Axis, jogs: &[Jog]) {
    if jogs.is_empty() {
        return;
    }
    drawing.axes[axis].unite(jogs.iter().map(|jog| drawing.lines[jog.line].span(jog.leg)));
    let tags = &drawing.input.dimensions.tags;
    for jog in jogs.iter().rev() {
        let line = &mut drawing.lines[jog.line];
        line.legs[jog.leg - 1].has_tag |= line.legs[jog.leg + 1].has_tag;
        line.legs.drain(jog.leg..jog.leg + 2);
        let [first, end] = [jog.line, jog.line + 1].map(|edge| tags.partition_point(|tag| (tag.edge as usize) < edge));
        let placed_tags = drawing.placed_tags[first..end].iter_mut().map(|placed| &mut placed.leg);
        let legs = line.passages.iter_mut().map(|passage| &mut passage.leg).chain(placed_tags);
        for leg in legs.filter(|leg| **leg > jog.leg) {
            *leg -= 2;
        }
    }
}
