//! Folds a long drawing into rows, like a line of text. It works in the flow.

pub(crate) mod cuts;

use tierline_nesting::Fragment;
use tierline_stages::{Area, Clearance, Spot, Unit};

use crate::routing::wrapping::cuts::{Cut, choose_cuts, height_at};

/// Folds `fragment` toward `aspect_ratio`. `gaps` are the x coordinates at which it may be cut, rising.
pub(crate) fn wrap(fragment: &mut Fragment, gaps: &[Unit], aspect_ratio: f64, clearance: &Clearance) {
    let (apart, row_gap) = (clearance.edge_edge, clearance.node_node.max(clearance.node_node_between_layers));
    let track =
        apart.max(clearance.edge_node).max(clearance.edge_edge_between_layers).max(clearance.edge_node_between_layers);
    let size = fragment.bounds.size();
    let rows = (size.x as f64 / ((size.y + row_gap + track) as f64 * aspect_ratio)).sqrt().round() as usize;
    let cuts = choose_cuts(fragment, gaps, rows, apart);
    if cuts.is_empty() {
        return;
    }
    let row_of = |x: Unit| cuts.partition_point(|cut| cut.x < x);
    let mut offsets = vec![Spot::default()];
    for cut in &cuts {
        let above = offsets[offsets.len() - 1].y;
        offsets.push(Spot::new(
            fragment.bounds.min.x - cut.x,
            above + size.y + row_gap.max((cut.heights.len() as Unit + 1) * track),
        ));
    }
    let bounds = folded_bounds(fragment.bounds, &cuts, &offsets, track);
    let page = |size: Spot| (size.x as f64).max(size.y as f64 * aspect_ratio);
    if page(bounds.size()) >= page(size) {
        return;
    }
    for area in fragment.areas_mut() {
        *area = area.shifted(offsets[row_of(area.max.x)]);
    }
    for (_, at) in &mut fragment.junctions {
        *at = *at + offsets[row_of(at.x)];
    }
    let (points, floor) = (std::mem::take(&mut fragment.points), fragment.bounds.max.y);
    for (part, range) in std::mem::take(&mut fragment.paths) {
        let mut folded = Vec::new();
        for (index, &to) in points[range.clone()].iter().enumerate() {
            let from = points[range.start + index.saturating_sub(1)];
            let (start, end) = (row_of(from.x), row_of(to.x));
            for step in 0..start.abs_diff(end) {
                let row = if start < end { start + step } else { start - 1 - step };
                let mut turn =
                    cuts[row].turn(height_at(from, to, cuts[row].x), [offsets[row], offsets[row + 1]], floor, track);
                if start > end {
                    turn.reverse();
                }
                folded.extend(turn);
            }
            folded.push(to + offsets[end]);
        }
        fragment.add_path(part, folded);
    }
    fragment.bounds = bounds;
}

impl Cut {
    /// The way from the end of one row to the start of the next. The turns of a cut nest without crossing.
    fn turn(&self, height: Unit, [upper, lower]: [Spot; 2], floor: Unit, track: Unit) -> [Spot; 6] {
        let above = self.heights.partition_point(|&other| other < height) as Unit;
        let (outward, inward) = ((self.heights.len() as Unit - above) * track, (above + 1) * track);
        let (leave, enter) = (Spot::new(self.x, height) + upper, Spot::new(self.x, height) + lower);
        let (right, between, left) = (leave.x + outward, floor + upper.y + outward, enter.x - inward);
        let corners =
            [(right, leave.y), (right, between), (left, between), (left, enter.y)].map(|(x, y)| Spot::new(x, y));
        [leave, corners[0], corners[1], corners[2], corners[3], enter]
    }
}

/// Around the rows of `whole` at their `offsets`, with the turns at their ends.
fn folded_bounds(whole: Area, cuts: &[Cut], offsets: &[Spot], track: Unit) -> Area {
    let tracks = |cut: &Cut| cut.heights.len() as Unit * track;
    let mut bounds = Area::at(whole.min, Spot::default());
    for (row, &offset) in offsets.iter().enumerate() {
        let end = cuts.get(row).map_or(whole.max.x, |cut| cut.x + tracks(cut));
        let start = row.checked_sub(1).map_or(whole.min.x, |before| cuts[before].x - tracks(&cuts[before]));
        bounds =
            bounds.union(Area::spanning(Spot::new(start, whole.min.y), Spot::new(end, whole.max.y)).shifted(offset));
    }
    bounds
}
