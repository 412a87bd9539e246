//! Spreads attachments along their sides, in time linear in their number.

use std::ops::Range;

use smallvec::SmallVec;
use tierline_graph::{Align, PortAlignment, Size};
use tierline_stages::{Attachment, NodeScene};

use crate::CLEARANCE;
use crate::bounds::{EPSILON, length, share};
use crate::cells::{Cells, Row};
use crate::gaps::{self, BARE_SPACING, Corners, Gap};
use crate::ports::{self, Depths, FAR_SIDE_GAP};
use crate::room::Bands;

/// The rounds spent on finding the common width of gaps. Each settles at least one distinct width, and usually many, so
/// this bound keeps the time linear and is seldom reached.
const LEVELING_ROUNDS: usize = 16;

/// The distances between neighbouring ports.
type Widths = SmallVec<[f64; 8]>;

pub(crate) fn spread(scene: &NodeScene<'_>, size: Size, attachments: &mut [Attachment]) {
    if attachments.iter().all(|attachment| attachment.along.is_some()) {
        return;
    }
    let is_group = ports::is_group(scene, attachments);
    let has_depth = is_group || ports::has_inside_labels(scene);
    let depths = if has_depth { Depths::new(scene, attachments) } else { Depths::default() };
    let cells = is_group.then(|| Cells::new(scene, true));
    let bands = cells.as_ref().map(|cells| Bands::new(scene, attachments, cells, depths));
    for row in attachments.chunk_by_mut(|a, b| a.side == b.side) {
        let side = row[0].side;
        if !has_depth && distribute_plainly(scene, length(size, side), row) {
            continue;
        }
        let inside = bands.as_ref().map_or(depths.inside, |bands| bands.inside);
        let corners = Corners::new(scene, side, is_group, &depths, inside);
        let mut gaps = gaps::measure(scene, row, corners);
        let node_side = NodeSide {
            length: length(size, side),
            surrounding: gaps::surrounding(scene, side),
            alignment: gaps::alignment(scene, side),
            first_may_flip: corners.is_open() && row[0].outer_edge,
        };
        if let (Some(cells), Some(bands)) = (&cells, &bands)
            && row.iter().any(|attachment| attachment.outer_edge)
            && let Some((cell, _)) = cells.blocks_in(Row::outside(side)).next()
        {
            node_side.keep_clear(row, &mut gaps, bands.clear_stretch(cells, Row::outside(side)), cell.along(side));
        }
        node_side.fill(row, &gaps);
    }
}

/// A shortcut for most sides: distributes unlabelled attachments that have room to spare. Returns whether it applied.
fn distribute_plainly(scene: &NodeScene<'_>, length: f64, row: &mut [Attachment]) -> bool {
    let side = row[0].side;
    let is_plain = |attachment: &Attachment| attachment.along.is_none() && ports::labels(scene, attachment).is_empty();
    if gaps::alignment(scene, side) != PortAlignment::Distributed || !row.iter().all(is_plain) {
        return false;
    }
    let (mut line, after) = gaps::surrounding(scene, side);
    let solid: f64 = row.iter().map(|attachment| attachment.reach(scene.graph)).map(|reach| reach.0 + reach.1).sum();
    let width = (length - line - after - solid) / (row.len() + 1) as f64;
    if width < BARE_SPACING || (row.len() > 1 && width < scene.spacing.port_port()) {
        return false;
    }
    for attachment in row {
        let (before, after) = attachment.reach(scene.graph);
        attachment.along = Some((line + width + before).max(0.0).min(length));
        line += width + before + after;
    }
    true
}

/// One side of a node, with what decides how attachments are spread on it.
struct NodeSide {
    length: f64,
    /// The room to keep free of ports at its start and its end.
    surrounding: (f64, f64),
    alignment: PortAlignment,
    /// Whether the first label can make room by standing before its edge, past the corner if need be.
    first_may_flip: bool,
}

/// The longest run of attachments without a position that starts at `first`. It may be empty.
fn run_at(row: &[Attachment], first: usize) -> Range<usize> {
    first..first + row[first..].iter().take_while(|attachment| attachment.along.is_none()).count()
}

impl NodeSide {
    /// Positions each run of attachments that have no position, between its neighbours that have one.
    fn fill(&self, row: &mut [Attachment], gaps: &[Gap]) {
        let mut first = 0;
        while first < row.len() {
            let run = run_at(row, first);
            first = run.end + 1;
            if !run.is_empty() {
                self.fill_run(row, run, gaps);
            }
        }
    }

    /// Widens one gap to `stretch`, for a group's outside labels, unless plain spreading leaves them that much.
    fn keep_clear(&self, row: &[Attachment], gaps: &mut [Gap], stretch: f64, align: Align) {
        let mut trial = row.to_vec();
        self.fill(&mut trial, gaps);
        let lines = trial.iter().filter(|attachment| attachment.outer_edge).filter_map(|attachment| attachment.along);
        let mut previous = 0.0;
        if lines.chain([self.length]).any(|line| line - std::mem::replace(&mut previous, line) >= stretch) {
            return;
        }
        let next = |run: &Range<usize>| (run.end < row.len()).then(|| run_at(row, run.end + 1));
        let runs = std::iter::successors(Some(run_at(row, 0)), next).map(|run| {
            let (start, end) = self.limits(row, &run);
            let needed: f64 = gaps[run.start..=run.end].iter().map(|gap| gap.solid + gap.labels).sum();
            (end - start - needed, run)
        });
        if let Some((_, run)) = runs.max_by(|a, b| a.0.total_cmp(&b.0)) {
            let gap = &mut gaps[run.start + (share(align) * run.len() as f64) as usize];
            gap.solid = gap.solid.max(stretch);
        }
    }

    /// The lines of the neighbours of `run`, or the ends of the side.
    fn limits(&self, row: &[Attachment], run: &Range<usize>) -> (f64, f64) {
        let start = row[..run.start].last().and_then(|neighbor| neighbor.along).unwrap_or(0.0);
        let end = row.get(run.end).and_then(|neighbor| neighbor.along).unwrap_or(self.length);
        (start.max(0.0).min(self.length), end.max(start).max(0.0).min(self.length))
    }

    fn fill_run(&self, row: &mut [Attachment], run: Range<usize>, gaps: &[Gap]) {
        let gaps = &gaps[run.start..=run.end];
        let at_corner = (run.start == 0, run.end == row.len());
        let (start, end) = self.limits(row, &run);
        let spare = end - start - gaps.iter().map(|gap| gap.solid).sum::<f64>();
        let tight = BARE_SPACING * (gaps.len() - 2) as f64;

        // The room at the ends of the side shrinks before lines come too close.
        let before = if at_corner.0 { self.surrounding.0 } else { 0.0 };
        let after = if at_corner.1 { self.surrounding.1 } else { 0.0 };
        let kept = if before + after > 0.0 { ((spare - tight) / (before + after)).clamp(0.0, 1.0) } else { 0.0 };
        let mut widths = Widths::from_elem(0.0, gaps.len());
        let ports_fit = self.share_out(gaps, spare - kept * (before + after), at_corner, &mut widths);

        // Attachments that are squeezed together still keep some distance from those before and after the run.
        let pitch = (end - start) / gaps.len() as f64;
        let lack =
            |is_corner: bool| if is_corner { 0.0 } else { (CLEARANCE.min((end - start) / 4.0) - pitch).max(0.0) };
        let pitch = pitch - (lack(at_corner.0) + lack(at_corner.1)) / gaps.len() as f64;
        let mut line = if ports_fit { start + kept * before } else { start + lack(at_corner.0) };
        for (index, attachment) in row[run].iter_mut().enumerate() {
            line += if ports_fit { gaps[index].solid + widths[index] } else { pitch };
            attachment.along = Some(line.max(start).min(end));
        }
    }

    /// Shares `spare` among `gaps`. Returns `false` when ports must overlap to keep the lines apart.
    fn share_out(&self, gaps: &[Gap], spare: f64, at_corner: (bool, bool), widths: &mut [f64]) -> bool {
        let Some(is_roomy) = least_widths(gaps, spare, self.first_may_flip && at_corner.0, widths) else {
            for (width, gap) in widths.iter_mut().zip(gaps) {
                *width = (CLEARANCE - gap.solid).max(0.0);
            }
            let fits = widths.iter().sum::<f64>() <= spare + EPSILON;
            level(widths, 0..gaps.len(), spare);
            return fits;
        };
        let last = gaps.len() - 1;
        let packed = match self.alignment {
            PortAlignment::Begin => Some(Align::Start),
            PortAlignment::Center => Some(Align::Center),
            PortAlignment::End => Some(Align::End),
            _ => None,
        };
        if let Some(align) = packed.filter(|_| is_roomy) {
            let left_over = spare - widths.iter().sum::<f64>();
            widths[0] += share(align) * left_over;
        } else if self.alignment == PortAlignment::Justified && (last > 1 || at_corner != (true, true)) {
            level(widths, usize::from(at_corner.0)..gaps.len() - usize::from(at_corner.1), spare);
        } else {
            level(widths, 0..gaps.len(), spare);
        }
        true
    }
}

/// Sets `widths` to the most generous least widths that fit into `spare`. Returns whether those keep the spacing
/// of the ports, or `None` if none fit.
fn least_widths(gaps: &[Gap], spare: f64, first_may_flip: bool, widths: &mut [f64]) -> Option<bool> {
    let mut fits = |width: &dyn Fn(usize, &Gap) -> f64| {
        for (index, gap) in gaps.iter().enumerate() {
            widths[index] = width(index, gap);
        }
        widths.iter().sum::<f64>() <= spare + EPSILON
    };
    if gaps.iter().any(|gap| gap.labels > 0.0) {
        if fits(&|_, gap| gap.spacing.max(gap.labels)) {
            return Some(true);
        }
        // Lines must stay distinct even where the labels take all the rest.
        let least = |gap: &Gap| if gap.solid > 0.0 { 0.0 } else { BARE_SPACING };
        let without_extra_gap = |gap: &Gap| least(gap).max(gap.labels - FAR_SIDE_GAP);
        let flipped = |index, gap: &Gap, rest| if index == 1 && first_may_flip { rest } else { without_extra_gap(gap) };
        if fits(&|_, gap| least(gap).max(gap.labels))
            || fits(&|_, gap| without_extra_gap(gap))
            || fits(&|index, gap| flipped(index, gap, gap.spacing))
            || fits(&|index, gap| flipped(index, gap, least(gap)))
        {
            return Some(false);
        }
    }
    fits(&|_, gap| gap.spacing).then_some(true)
}

/// Raises the narrowest of the `elastic` widths to one common level, at which all widths add up to `total`.
fn level(widths: &mut [f64], elastic: Range<usize>, total: f64) {
    let spare = (total - widths.iter().sum::<f64>()).max(0.0);
    let widths = &mut widths[elastic];
    let (mut level, mut raised) = (f64::INFINITY, 0);
    for _ in 0..LEVELING_ROUNDS {
        let below = widths.iter().filter(|&&width| width <= level);
        let (count, sum) = below.fold((0, 0.0), |(count, sum), width| (count + 1, sum + width));
        if count == raised || count == 0 {
            break;
        }
        (level, raised) = ((sum + spare) / count as f64, count);
    }
    // The level is too high only if the rounds ran out. The increases are then scaled down to the room that there is.
    let asked: f64 = widths.iter().map(|width| (level - width).max(0.0)).sum();
    let scale = if asked > spare + EPSILON { spare / asked } else { 1.0 };
    for width in widths.iter_mut() {
        *width += scale * (level - *width).max(0.0);
    }
}
