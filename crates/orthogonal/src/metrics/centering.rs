//! Finds where the content of a cluster should stand if a title or a least size makes the cluster larger than that
//! content. Linear.

use tierline_stages::{PIXEL, Unit};

use super::constraints::Constraint;
use super::drawing::Drawing;
use super::{Axis, SIDES, along};

/// A wish that `values[high] - values[low]` be `distance`.
#[derive(Clone, Copy)]
pub(super) struct Margin {
    pub(super) low: u32,
    pub(super) high: u32,
    pub(super) distance: Unit,
}

/// The variables of the low and the high wall of each cluster that has its least size along `axis`.
pub(super) fn clusters_of_least_size(drawing: &Drawing, axis: Axis) -> Vec<[u32; 2]> {
    let (variables, mut spans) = (&drawing.axes[axis], Vec::new());
    for (walls, room) in drawing.walls.iter().zip(&drawing.input.dimensions.enclosures).skip(1) {
        let [low, high] = SIDES[axis].map(|side| walls[side as usize]);
        if variables.at(high) - variables.at(low) == along(room.minimum, axis) {
            spans.push([variables.leader(low), variables.leader(high)]);
        }
    }
    spans
}

/// The margins that share the spare room in each of `spans` evenly between its two walls. Empty if the `values`, which
/// meet the `constraints`, already do so.
pub(super) fn margins(spans: &[[u32; 2]], constraints: &[Constraint], values: &[Unit]) -> Vec<Margin> {
    let mut opposites = vec![None; values.len()];
    for &[low, high] in spans {
        opposites[low as usize] = Some(high);
    }
    // By variable: the constraint with the least slack toward higher values, and the one toward lower values.
    let mut tightest = vec![[None::<&Constraint>; 2]; values.len()];
    for constraint in constraints.iter().filter(|rule| opposites[rule.low as usize] != Some(rule.high)) {
        for (end, variable) in [constraint.low, constraint.high].into_iter().enumerate() {
            let known = &mut tightest[variable as usize][end];
            *known = known.filter(|known| known.slack(values) <= constraint.slack(values)).or(Some(constraint));
        }
    }
    let (mut margins, mut is_centered) = (Vec::new(), true);
    for &[low, high] in spans {
        let (Some(before), Some(after)) = (tightest[low as usize][0], tightest[high as usize][1]) else { continue };
        let share = before.slack(values).midpoint(after.slack(values));
        is_centered &= (before.slack(values) - share).abs() < PIXEL;
        margins.extend([before, after].map(|rule| Margin {
            low: rule.low,
            high: rule.high,
            distance: rule.gap + share,
        }));
    }
    if is_centered { Vec::new() } else { margins }
}
