//! Visibility compaction along one axis, which also crops clusters.
//!
//! Things that see each other keep their order and distance. Within that, one network simplex minimises the length of
//! the lines, the extent of the clusters and of the drawing, and how far edge ends are from their preferred places.

use tierline_flow::Problem;
use tierline_graph::{Align, Side};
use tierline_stages::{Buckets, GoesOn, Unit};

use super::centering::{self, Margin};
use super::constraints::{self, Constraint};
use super::drawing::{Drawing, Rule, Variables};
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

/// The cost of a cluster's content being off its middle, at each side. It outweighs several lines that get longer.
const CENTERING_WEIGHT: i64 = 8 * LENGTH_WEIGHT;

/// Pulls a tail or head label to its end, and yields to everything else.
const TAG_WEIGHT: i64 = 1;

/// Compacts `drawing` along `axis`.
pub(super) fn compact(drawing: &mut Drawing, axis: Axis, effort: f64) {
    let mut constraints = gather(drawing, axis);
    let jogs = straighten::jogs(drawing, axis);
    let (variables, goes_on) = (&mut drawing.axes[axis], drawing.input.goes_on);
    if !std::mem::replace(&mut variables.is_compact, true) {
        // The solver may run out of work. Pushing everything down first makes sure that the huge cells of the first
        // drawing are gone even then.
        constraints::push_low(&mut variables.values, &constraints);
    }
    let (values, closed) = straighten::close(&variables.values, &mut constraints, jogs, |constraints, values| {
        solve(variables, constraints, &[], values, effort, goes_on);
    });
    variables.values = values;
    center_tags(drawing, axis, &constraints);
    drawing.axes[axis].follow_leaders();
    straighten::remove(drawing, axis, &closed);
}

/// Moves the content of each cluster that has room to spare to its middle along `axis`, where its edges allow that.
pub(super) fn center_content(drawing: &mut Drawing, axis: Axis, effort: f64) {
    let spans = centering::clusters_of_least_size(drawing, axis);
    if spans.is_empty() {
        return;
    }
    let (constraints, mut values) = (gather(drawing, axis), drawing.axes[axis].values.clone());
    let margins = centering::margins(&spans, &constraints, &values);
    if !margins.is_empty() {
        solve(&drawing.axes[axis], &constraints, &margins, &mut values, effort, drawing.input.goes_on);
        drawing.axes[axis].values = values;
        center_tags(drawing, axis, &constraints);
        drawing.axes[axis].follow_leaders();
    }
}

/// Pushes everything toward `side`, which changes what sees what along the other axis.
pub(super) fn push(drawing: &mut Drawing, side: Side) {
    let (axis, is_toward_high) = (axis_of(side), rises(side));
    let mut constraints = gather(drawing, axis);
    let variables = &mut drawing.axes[axis];
    let mirror = |values: &mut [Unit]| {
        for value in values {
            *value = -*value;
        }
    };
    if is_toward_high {
        for rule in &mut constraints {
            (rule.low, rule.high) = (rule.high, rule.low);
        }
        mirror(&mut variables.values);
    }
    constraints::push_low(&mut variables.values, &constraints);
    if is_toward_high {
        mirror(&mut variables.values);
    }
    variables.follow_leaders();
}

/// All constraints along `axis`, with the weights of lengths and extents.
fn gather(drawing: &Drawing, axis: Axis) -> Vec<Constraint> {
    let (variables, dimensions) = (&drawing.axes[axis], drawing.input.dimensions);
    let separations = visibility::separations(drawing, axis);
    let mut all: Vec<_> =
        separations.iter().chain(&variables.rules).map(|&rule| Constraint::new(variables, rule, 0)).collect();
    let mut add = |[low, high]: [_; 2], gap: Unit, weight: i64| {
        all.push(Constraint::new(variables, Rule { low, high, gap }, weight));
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
    for (placed, tag) in drawing.placed_tags.iter().zip(&dimensions.tags) {
        let line = &drawing.lines[tag.edge as usize];
        let heading = line.legs[placed.leg].heading;
        if let (true, Some(place @ (Align::Start | Align::End))) = (axis_of(heading) == axis, tag.place) {
            let (end, corner) = (line.span(placed.leg)[usize::from(place == Align::End)], placed.corner[axis]);
            add(if rises(heading) == (place == Align::Start) { [end, corner] } else { [corner, end] }, 0, TAG_WEIGHT);
        }
    }
    constraints::merge(variables.values.len(), &all)
}

fn solve(
    variables: &Variables,
    constraints: &[Constraint],
    margins: &[Margin],
    values: &mut [Unit],
    effort: f64,
    goes_on: GoesOn<'_>,
) {
    let mut problem = Problem::new(values.len());
    for constraint in constraints {
        problem.require_weighted(constraint.low, constraint.high, constraint.gap, constraint.weight);
    }
    for home in &variables.preferred_places {
        let weight = if home.aligns { ALIGNMENT_WEIGHT } else { HOME_WEIGHT };
        problem.attract(variables.leader(home.place), variables.leader(home.level), home.place.offset, weight);
    }
    for margin in margins {
        problem.attract(margin.low, margin.high, margin.distance, CENTERING_WEIGHT);
    }
    problem.minimize_while(values, problem.usual_work(effort), goes_on);
}

/// Moves each middle tag that can slide along `axis` as near to the middle of its leg as the constraints allow.
fn center_tags(drawing: &mut Drawing, axis: Axis, constraints: &[Constraint]) {
    if drawing.placed_tags.is_empty() {
        return;
    }
    let variables = &mut drawing.axes[axis];
    variables.follow_leaders();
    let ends = constraints.iter().flat_map(|rule| [(rule.low as usize, rule), (rule.high as usize, rule)]);
    let touching = Buckets::new(variables.values.len(), ends);
    for (placed, tag) in drawing.placed_tags.iter().zip(&drawing.input.dimensions.tags) {
        let line = &drawing.lines[tag.edge as usize];
        if axis_of(line.legs[placed.leg].heading) != axis || matches!(tag.place, Some(Align::Start | Align::End)) {
            continue;
        }
        let ([start, stop], variable) =
            (line.span(placed.leg).map(|end| variables.at(end)), placed.corner[axis].variable);
        let wanted = (start + stop - along(tag.size, axis)) / 2 - variables.at(placed.corner[axis]);
        let shift = touching[variable as usize].iter().fold(wanted, |shift, rule| {
            let slack = rule.slack(&variables.values);
            if rule.low == variable { shift.min(slack) } else { shift.max(-slack) }
        });
        variables.values[variable as usize] += shift;
    }
}
