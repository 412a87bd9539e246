//! Chooses the vertical lines at which a drawing is cut into rows.

use std::collections::BTreeMap;

use tierline_nesting::Fragment;
use tierline_stages::{Area, LeanSort, Spot, Unit};

/// How far from an even split a cut may move to sever fewer edges, as a share of a row's length.
const CUT_LEEWAY: f64 = 0.2;

/// A vertical line at which a row ends, with the heights at which edges cross it, top to bottom.
pub(crate) struct Cut {
    pub x: Unit,
    pub heights: Vec<Unit>,
}

/// Cuts among `gaps` that make about `rows` rows, and sever few edges.
pub(crate) fn choose_cuts(fragment: &Fragment, gaps: &[Unit], rows: usize, apart: Unit) -> Vec<Cut> {
    let candidates = candidates(fragment, gaps, apart);
    let gaps: Vec<Unit> = candidates.iter().map(|cut| cut.x).collect();
    let row_length = fragment.bounds.size().x as f64 / rows as f64;
    let mut chosen = vec![false; candidates.len()];
    for row in 1..rows {
        let ideal = fragment.bounds.min.x + (row as f64 * row_length) as Unit;
        let leeway = (CUT_LEEWAY * row_length) as Unit;
        let [from, to] = [ideal - leeway, ideal + leeway].map(|x| gaps.partition_point(|&gap| gap < x));
        let badness = |&index: &usize| {
            let distance = (gaps[index] - ideal).abs();
            ((distance - leeway).max(0), candidates[index].heights.len(), distance)
        };
        if let Some(best) = (from.saturating_sub(1)..gaps.len().min(to + 1)).min_by_key(badness) {
            chosen[best] = true;
        }
    }
    candidates.into_iter().zip(chosen).filter_map(|(cut, chosen)| chosen.then_some(cut)).collect()
}

/// The possible cuts: those of `gaps` at which all edges are `apart`. Lines may run closer just before a node, but a
/// cut would lead them on into a turn at that distance.
fn candidates(fragment: &Fragment, gaps: &[Unit], apart: Unit) -> Vec<Cut> {
    // By gap: the height of each line there, and a little further on. Two that differ in the second cross at the gap.
    let mut lines: Vec<Vec<[Unit; 2]>> = vec![Vec::new(); gaps.len()];
    for segment in fragment.paths.iter().flat_map(|(_, range)| fragment.points[range.clone()].windows(2)) {
        let [from, to] = [segment[0].x, segment[1].x].map(|x| gaps.partition_point(|&gap| gap < x));
        for gap in from.min(to)..from.max(to) {
            lines[gap].push([gaps[gap], gaps[gap] + apart].map(|x| height_at(segment[0], segment[1], x)));
        }
    }
    let cut = |(mut lines, &x): (Vec<[Unit; 2]>, &Unit)| {
        lines.lean_sort_unstable();
        lines.dedup();
        Cut { x, heights: lines.iter().map(|line| line[0]).collect() }
    };
    let candidates = lines.into_iter().zip(gaps).map(cut);
    let (levels, mut is_barred) = (levels(fragment), vec![false; gaps.len()]);
    for line in fragment.paths.iter().map(|(_, range)| &fragment.points[range.clone()]).filter(|line| line.len() > 2) {
        for [tip, bend] in [[line[0], line[1]], [line[line.len() - 1], line[line.len() - 2]]] {
            let [from, to] = [tip.x, bend.x].map(|x| gaps.partition_point(|&gap| gap < x));
            for gap in (from.min(to)..from.max(to)).filter(|_| tip.y == bend.y) {
                is_barred[gap] |= is_crowded(&levels, Area::spanning(bend, Spot::new(gaps[gap], bend.y)), apart);
            }
        }
    }
    let is_roomy = |cut: &Cut| cut.heights.windows(2).all(|pair| pair[1] - pair[0] >= apart);
    candidates.zip(is_barred).filter_map(|(cut, is_barred)| (!is_barred && is_roomy(&cut)).then_some(cut)).collect()
}

/// By height: from where to where horizontal lines run, left to right and without overlaps.
type Levels = BTreeMap<Unit, Vec<[Unit; 2]>>;

fn levels(fragment: &Fragment) -> Levels {
    let mut levels = Levels::new();
    let segments = fragment.paths.iter().flat_map(|(_, range)| fragment.points[range.clone()].windows(2));
    for pair in segments.filter(|pair| pair[0].y == pair[1].y) {
        levels.entry(pair[0].y).or_default().push([pair[0].x.min(pair[1].x), pair[0].x.max(pair[1].x)]);
    }
    for runs in levels.values_mut() {
        runs.lean_sort_unstable();
        runs.dedup_by(|next, kept| {
            let touches = next[0] <= kept[1];
            if touches {
                kept[1] = kept[1].max(next[1]);
            }
            touches
        });
    }
    levels
}

/// Whether another line runs beside the horizontal `stretch`, less than `apart` from it.
fn is_crowded(levels: &Levels, stretch: Area, apart: Unit) -> bool {
    let Area { min, max } = stretch;
    levels
        .range(min.y - apart + 1..min.y + apart)
        .filter(|&(&y, _)| y != min.y)
        .any(|(_, runs)| runs.get(runs.partition_point(|run| run[1] <= min.x)).is_some_and(|run| run[0] < max.x))
}

/// The x coordinates at which no area lies, one in each gap and at most `lead` before its end.
pub(crate) fn gaps_between(mut areas: Vec<Area>, lead: Unit) -> Vec<Unit> {
    areas.lean_sort_by_key(|area| area.min.x);
    let (mut gaps, mut reached) = (Vec::new(), areas.first().map_or(0, |area| area.max.x));
    for area in areas {
        if area.min.x > reached + 1 {
            gaps.push(area.min.x - lead.min((area.min.x - reached) / 2));
        }
        reached = reached.max(area.max.x);
    }
    gaps
}

/// Where the segment from `a` to `b` passes `x`.
pub(crate) fn height_at(a: Spot, b: Spot, x: Unit) -> Unit {
    let (left, right) = (a.min(b), a.max(b));
    left.y + (i128::from(right.y - left.y) * i128::from(x - left.x) / i128::from(right.x - left.x)) as Unit
}

#[cfg(test)]
mod tests {
    use super::*;
    use tierline_nesting::PartId;

    #[test]
    fn an_end_segment_that_runs_beside_another_line_is_not_cut() {
        let cuts = |height: Unit| {
            let mut fragment = Fragment::default();
            let ending = [(0, 50), (10, 50), (10, 0), (100, 0)];
            let beside = [(0, height), (30, height), (30, -50), (100, -50)];
            for (part, line) in [ending, beside].into_iter().enumerate() {
                fragment.add_path(PartId::new(part), line.map(|(x, y)| Spot::new(x, y)));
            }
            candidates(&fragment, &[60], 10).len()
        };
        assert_eq!([cuts(-9), cuts(-10)], [0, 1]);
    }
}
