//! Visibility compaction along one axis, which also crops clusters.
//!
//! Things that see each other keep their order and distance. Within that, one network simplex minimises the length of
//! the lines, the extent of the clusters and of the drawing, and how far tips are from home.

use tierline_flow::Problem;
use tierline_graph::{Align, Side};
use tierline_pipeline::{Buckets, Unit};

use super::constraints::{self, Constraint};
use super::drawing::{Drawing, Rule, Scale};
use super::{Axis, SIDES, along, axis_of, rises, straighten, visibility};

/// The cost of a unit of line, against which the other weights are set.
const LENGTH_WEIGHT: i64 = 4;

/// More than two lines, so that a tip slides toward a corner to save room, but seldom just to shorten lines.
const HOME_WEIGHT: i64 = 2 * LENGTH_WEIGHT + 1;

/// Keeps nodes on a straight line centred on it. This costs about 2% of the area; forbidding the slide costs 25%.
const ALIGNMENT_WEIGHT: i64 = 16 * LENGTH_WEIGHT;

/// The extent of a cluster counts as its two borders would if they were lines.
const CLUSTER_WEIGHT: i64 = 2 * LENGTH_WEIGHT;

/// The cost of the drawing's extent for each row of vertices that it would have as a square.
const ROW_WEIGHT: f64 = 4.0 * LENGTH_WEIGHT as f64;

/// Draws a tail or head tag to its end, and yields to everything else.
const TAG_WEIGHT: i64 = 1;

/// Compacts `drawing` along `axis`.
pub(super) fn squeeze(drawing: &mut Drawing, axis: Axis, effort: f64) {
    let mut constraints = gather(drawing, axis);
    let jogs = straighten::jogs(drawing, axis);
    let scale = &mut drawing.scales[axis];
    if !std::mem::replace(&mut scale.is_compact, true) {
        // The solver may run out of work, and must not leave the vast cells of the grid behind.
        constraints::push_low(&mut scale.values, &constraints);
    }
    let (values, closed) = straighten::close(&scale.values, &mut constraints, jogs, |constraints, values| {
        solve(scale, constraints, values, effort);
    });
    scale.values = values;
    centre_signs(drawing, axis, &constraints);
    drawing.scales[axis].follow_leaders();
    straighten::remove(drawing, axis, &closed);
}

/// Pushes everything toward `side`, which changes what sees what along the other axis.
pub(super) fn push(drawing: &mut Drawing, side: Side) {
    let (axis, is_toward_high) = (axis_of(side), rises(side));
    let mut constraints = gather(drawing, axis);
    let scale = &mut drawing.scales[axis];
    let mirror = |values: &mut [Unit]| values.iter_mut().for_each(|value| *value = -*value);
    if is_toward_high {
        constraints.iter_mut().for_each(|rule| (rule.low, rule.high) = (rule.high, rule.low));
        mirror(&mut scale.values);
    }
    constraints::push_low(&mut scale.values, &constraints);
    if is_toward_high {
        mirror(&mut scale.values);
    }
    scale.follow_leaders();
}

/// All constraints along `axis`, with the weights of lengths and extents.
fn gather(drawing: &Drawing, axis: Axis) -> Vec<Constraint> {
    let (scale, dimensions) = (&drawing.scales[axis], drawing.given.dimensions);
    let separations = visibility::separations(drawing, axis);
    let mut all: Vec<_> = separations.iter().chain(&scale.rules).map(|&rule| Constraint::new(scale, rule, 0)).collect();
    let mut add = |[low, high]: [_; 2], gap: Unit, weight: i64| {
        all.push(Constraint::new(scale, Rule { low, high, gap }, weight));
    };
    for (cluster, (walls, room)) in drawing.walls.iter().zip(&dimensions.enclosures).enumerate() {
        let walls = SIDES[axis].map(|side| walls[side as usize]);
        if cluster == 0 {
            add(walls, 0, (ROW_WEIGHT * (drawing.vertices.len() as f64).sqrt()) as i64);
        } else {
            let bands = SIDES[axis].iter().map(|&side| room.inner[side as usize]).sum();
            add(walls, along(room.minimum, axis).max(bands), CLUSTER_WEIGHT);
        }
    }
    for line in &drawing.lines {
        let last = line.passages.last().map_or(line.cluster, |passage| passage.into);
        let stubs =
            [line.cluster, last].map(|cluster| visibility::usable(dimensions.enclosures[cluster].distances).edge_node);
        for (index, leg) in line.legs.iter().enumerate().filter(|(_, leg)| axis_of(leg.heading) == axis) {
            let [start, stop] = line.span(index);
            let least =
                [0, 1].into_iter().filter(|end| index == end * (line.legs.len() - 1)).map(|end| stubs[end]).max();
            add(if rises(leg.heading) { [start, stop] } else { [stop, start] }, least.unwrap_or(0), LENGTH_WEIGHT);
        }
    }
    for (sign, tag) in drawing.signs.iter().zip(&dimensions.tags) {
        let line = &drawing.lines[tag.edge as usize];
        let heading = line.legs[sign.leg].heading;
        if let (true, Some(place @ (Align::Start | Align::End))) = (axis_of(heading) == axis, tag.place) {
            let (end, corner) = (line.span(sign.leg)[usize::from(place == Align::End)], sign.corner[axis]);
            add(if rises(heading) == (place == Align::Start) { [end, corner] } else { [corner, end] }, 0, TAG_WEIGHT);
        }
    }
    constraints::merge(scale.values.len(), &all)
}

fn solve(scale: &Scale, constraints: &[Constraint], values: &mut [Unit], effort: f64) {
    let mut problem = Problem::new(values.len());
    for constraint in constraints {
        problem.require_weighted(constraint.low, constraint.high, constraint.gap, constraint.weight);
    }
    for home in &scale.homes {
        let weight = if home.aligns { ALIGNMENT_WEIGHT } else { HOME_WEIGHT };
        problem.attract(scale.leader(home.place), scale.leader(home.level), home.place.offset, weight);
    }
    problem.minimize(values, problem.usual_work(effort));
}

/// Moves each middle tag that can slide along `axis` as near to the middle of its leg as the constraints allow.
fn centre_signs(drawing: &mut Drawing, axis: Axis, constraints: &[Constraint]) {
    if drawing.signs.is_empty() {
        return;
    }
    let scale = &mut drawing.scales[axis];
    scale.follow_leaders();
    let ends = constraints.iter().flat_map(|rule| [(rule.low as usize, rule), (rule.high as usize, rule)]);
    let touching = Buckets::new(scale.values.len(), ends);
    for (sign, tag) in drawing.signs.iter().zip(&drawing.given.dimensions.tags) {
        let line = &drawing.lines[tag.edge as usize];
        if axis_of(line.legs[sign.leg].heading) != axis || matches!(tag.place, Some(Align::Start | Align::End)) {
            continue;
        }
        let ([start, stop], variable) = (line.span(sign.leg).map(|end| scale.at(end)), sign.corner[axis].variable);
        let wish = (start + stop - along(tag.size, axis)) / 2 - scale.at(sign.corner[axis]);
        let shift = touching[variable as usize].iter().fold(wish, |shift, rule| {
            let slack = rule.slack(&scale.values);
            if rule.low == variable { shift.min(slack) } else { shift.max(-slack) }
        });
        scale.values[variable as usize] += shift;
    }
}
