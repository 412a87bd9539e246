//! Removes steps from lines. The shape needs them where nodes are points, but real boxes often leave room.
//!
//! A compaction may shrink the middle leg of a step to nothing. If it stops short of that, the leg would be a tiny
//! jog, so the compaction is repeated with that leg at its usual least length.

use tierline_pipeline::Unit;

use super::constraints::Constraint;
use super::drawing::Drawing;
use super::{Axis, axis_of, rises};

/// What a unit of a step costs beyond its length: enough to move a few tips from their homes.
const JOG_WEIGHT: i64 = 32;

/// How often a compaction is tried with some steps set free, before it is done with none.
const TRIES: usize = 2;

/// A leg between two legs of the same heading.
#[derive(Clone, Copy)]
pub(super) struct Jog {
    /// The variables of those two legs, the lower first.
    levels: (u32, u32),
    line: usize,
    leg: usize,
}

/// The steps along `axis` that bear nothing, no two of which share a leg.
pub(super) fn jogs(drawing: &Drawing, axis: Axis) -> Vec<Jog> {
    let (scale, mut jogs) = (&drawing.scales[axis], Vec::<Jog>::new());
    for (index, line) in drawing.lines.iter().enumerate() {
        for (leg, legs) in (1..).zip(line.legs.windows(3)) {
            if axis_of(legs[1].heading) == axis
                && legs[0].heading == legs[2].heading
                && !(legs[1].has_tag || legs[0].has_tag && legs[2].has_tag)
                && line.passages.iter().all(|passage| passage.leg != leg)
                && jogs.last().is_none_or(|jog| jog.line != index || jog.leg + 2 < leg)
            {
                let [start, stop] = line.span(leg).map(|end| scale.leader(end));
                let levels = if rises(legs[1].heading) { (start, stop) } else { (stop, start) };
                jogs.push(Jog { levels, line: index, leg });
            }
        }
    }
    jogs
}

/// Calls `solve` on copies of `start` until no step is left tiny. Returns the values, and the steps that vanished.
pub(super) fn close(
    start: &[Unit],
    constraints: &mut [Constraint],
    jogs: Vec<Jog>,
    solve: impl Fn(&[Constraint], &mut [Unit]),
) -> (Vec<Unit>, Vec<Jog>) {
    let find = |jog: Jog| {
        let first = constraints.partition_point(|constraint| constraint.low < jog.levels.0);
        let index = first + constraints[first..].iter().position(|found| (found.low, found.high) == jog.levels)?;
        Some((jog, index, constraints[index]))
    };
    let mut free: Vec<_> = jogs.into_iter().filter_map(find).collect();
    for attempt in 1.. {
        for &(_, index, usual) in &free {
            constraints[index] = Constraint { gap: 0, weight: usual.weight + JOG_WEIGHT, ..usual };
        }
        let mut values = start.to_vec();
        solve(constraints, &mut values);
        free.iter().for_each(|&(_, index, usual)| constraints[index] = usual);
        let is_closed = |jog: &Jog| values[jog.levels.0 as usize] == values[jog.levels.1 as usize];
        let is_settled = free.iter().all(|(jog, _, usual)| is_closed(jog) || usual.slack(&values) >= 0);
        free.retain(|(jog, ..)| is_closed(jog) && (is_settled || attempt < TRIES));
        if is_settled {
            return (values, free.into_iter().map(|(jog, ..)| jog).collect());
        }
    }
    unreachable!("a compaction without free steps is settled")
}

/// Joins the legs on both sides of each of `jogs`, which have no length and are in order.
pub(super) fn remove(drawing: &mut Drawing, axis: Axis, jogs: &[Jog]) {
    if jogs.is_empty() {
        return;
    }
    drawing.scales[axis].unite(jogs.iter().map(|jog| drawing.lines[jog.line].span(jog.leg)));
    let tags = &drawing.given.dimensions.tags;
    for jog in jogs.iter().rev() {
        let line = &mut drawing.lines[jog.line];
        line.legs[jog.leg - 1].has_tag |= line.legs[jog.leg + 1].has_tag;
        line.legs.drain(jog.leg..jog.leg + 2);
        let [first, end] = [jog.line, jog.line + 1].map(|edge| tags.partition_point(|tag| (tag.edge as usize) < edge));
        let signs = drawing.signs[first..end].iter_mut().map(|sign| &mut sign.leg);
        let legs = line.passages.iter_mut().map(|passage| &mut passage.leg).chain(signs);
        legs.filter(|leg| **leg > jog.leg).for_each(|leg| *leg -= 2);
    }
}
