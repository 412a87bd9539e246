//! Folds a long drawing into rows, like a line of text. It works in the flow.

use crate::sheet::Sheet;
use crate::units::{Area, Spot, Unit};
use crate::{Clearance, LeanSort};

/// How far from an even split a cut may move to sever fewer edges, as a share of a row's length.
const CUT_LEEWAY: f64 = 0.2;

/// A vertical line at which a row ends, with the heights at which edges cross it, top to bottom.
struct Cut {
    x: Unit,
    heights: Vec<Unit>,
}

/// Folds `sheet` toward `aspect_ratio`. `gaps` are the x coordinates at which it may be cut, rising.
pub(crate) fn wrap(sheet: &mut Sheet, gaps: &[Unit], aspect_ratio: f64, clearance: &Clearance) {
    let (apart, row_gap) = (clearance.edge_edge, clearance.node_node.max(clearance.node_node_between_layers));
    let lane =
        apart.max(clearance.edge_node).max(clearance.edge_edge_between_layers).max(clearance.edge_node_between_layers);
    let size = sheet.bounds.size();
    let rows = (size.x as f64 / ((size.y + row_gap + lane) as f64 * aspect_ratio)).sqrt().round() as usize;
    let cuts = choose_cuts(sheet, gaps, rows, apart);
    if cuts.is_empty() {
        return;
    }
    let lanes = |cut: &Cut| cut.heights.len() as Unit * lane;
    let row_of = |x: Unit| cuts.partition_point(|cut| cut.x < x);
    let mut offsets = vec![Spot::default()];
    for cut in &cuts {
        let above = offsets[offsets.len() - 1].y;
        offsets.push(Spot::new(sheet.bounds.min.x - cut.x, above + size.y + row_gap.max(lanes(cut) + lane)));
    }
    let mut bounds = Area::at(sheet.bounds.min, Spot::default());
    for (row, &offset) in offsets.iter().enumerate() {
        let end = cuts.get(row).map_or(sheet.bounds.max.x, |cut| cut.x + lanes(cut));
        let start = row.checked_sub(1).map_or(sheet.bounds.min.x, |before| cuts[before].x - lanes(&cuts[before]));
        bounds = bounds.union(
            Area::spanning(Spot::new(start, sheet.bounds.min.y), Spot::new(end, sheet.bounds.max.y)).shifted(offset),
        );
    }
    let page = |size: Spot| (size.x as f64).max(size.y as f64 * aspect_ratio);
    if page(bounds.size()) >= page(size) {
        return;
    }
    sheet.areas_mut().for_each(|area| *area = area.shifted(offsets[row_of(area.max.x)]));
    sheet.junctions.iter_mut().for_each(|(_, at)| *at = *at + offsets[row_of(at.x)]);
    let (points, floor) = (std::mem::take(&mut sheet.points), sheet.bounds.max.y);
    for (part, range) in std::mem::take(&mut sheet.paths) {
        let mut folded = Vec::new();
        for (index, &to) in points[range.clone()].iter().enumerate() {
            let from = points[range.start + index.saturating_sub(1)];
            let (start, end) = (row_of(from.x), row_of(to.x));
            for step in 0..start.abs_diff(end) {
                let row = if start < end { start + step } else { start - 1 - step };
                let mut turn =
                    cuts[row].turn(height_at(from, to, cuts[row].x), [offsets[row], offsets[row + 1]], floor, lane);
                if start > end {
                    turn.reverse();
                }
                folded.extend(turn);
            }
            folded.push(to + offsets[end]);
        }
        sheet.add_path(part, folded);
    }
    sheet.bounds = bounds;
}

impl Cut {
    /// The way from the end of one row to the start of the next. The turns of a cut nest without crossing.
    fn turn(&self, height: Unit, [upper, lower]: [Spot; 2], floor: Unit, lane: Unit) -> [Spot; 6] {
        let above = self.heights.partition_point(|&other| other < height) as Unit;
        let (outward, inward) = ((self.heights.len() as Unit - above) * lane, (above + 1) * lane);
        let (leave, enter) = (Spot::new(self.x, height) + upper, Spot::new(self.x, height) + lower);
        let (right, between, left) = (leave.x + outward, floor + upper.y + outward, enter.x - inward);
        let corners =
            [(right, leave.y), (right, between), (left, between), (left, enter.y)].map(|(x, y)| Spot::new(x, y));
        [leave, corners[0], corners[1], corners[2], corners[3], enter]
    }
}

fn height_at(a: Spot, b: Spot, x: Unit) -> Unit {
    let (left, right) = (a.min(b), a.max(b));
    left.y + (i128::from(right.y - left.y) * i128::from(x - left.x) / i128::from(right.x - left.x)) as Unit
}

fn choose_cuts(sheet: &Sheet, gaps: &[Unit], rows: usize, apart: Unit) -> Vec<Cut> {
    let mut candidates: Vec<Cut> = gaps.iter().map(|&x| Cut { x, heights: Vec::new() }).collect();
    for segment in sheet.paths.iter().flat_map(|(_, range)| sheet.points[range.clone()].windows(2)) {
        let [from, to] = [segment[0].x, segment[1].x].map(|x| gaps.partition_point(|&gap| gap < x));
        for cut in &mut candidates[from.min(to)..from.max(to)] {
            cut.heights.push(height_at(segment[0], segment[1], cut.x));
        }
    }
    for cut in &mut candidates {
        cut.heights.lean_sort_unstable();
        cut.heights.dedup();
    }
    // Lines may run close together where they end at a node, but not all along a turn.
    candidates.retain(|cut| cut.heights.windows(2).all(|pair| pair[1] - pair[0] >= apart));
    let gaps: Vec<Unit> = candidates.iter().map(|cut| cut.x).collect();
    let row_length = sheet.bounds.size().x as f64 / rows as f64;
    let mut chosen = vec![false; candidates.len()];
    for row in 1..rows {
        let ideal = sheet.bounds.min.x + (row as f64 * row_length) as Unit;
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
