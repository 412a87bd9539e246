//! Finds the range in which a segment can move sideways without a new crossing or fault, and the best place in it.
//! Linear in the items near the segment.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_stages::{PIXEL, Spot, Unit};

use super::penalties::{DirectedWire, OVERLAP, Penalty, Rule};
use super::scene::{Item, Scene};
use super::score::{door, exposed, is_shared};
use super::view::{self, Strip, across, along, axis, sign};

/// A segment moves at most this many spacings to each side, which bounds the area that is searched for items.
const MAX_SPACINGS: Unit = 24;

/// The lines that a segment may move to. A line is given by its coordinate across the heading.
#[derive(Clone, Copy)]
pub(super) struct SlideRange {
    pub heading: Side,
    pub line: Unit,
    pub allowed: [Unit; 2],
    /// The range of lines that are near to nothing. If there are none, its start is greater than its end.
    pub comfortable: [Unit; 2],
    /// Whether the wire gets shorter toward lower (-1) or higher (1) lines.
    pub pull: Unit,
    /// The line of a parallel segment of the same net, with which it could merge.
    pub merge_line: Option<Unit>,
}

impl SlideRange {
    /// The range of a segment that cannot leave `line`.
    pub(super) fn fixed(heading: Side, line: Unit) -> Self {
        Self { heading, line, allowed: [line; 2], comfortable: [line; 2], pull: 0, merge_line: None }
    }

    /// Narrows `limits`, which holds `line`, so that it stops short of `strip`. `center` tells on which side of `line`
    /// that lies.
    fn avoid(limits: &mut [Unit; 2], line: Unit, center: Unit, strip: Strip) {
        if center < line {
            limits[0] = limits[0].max(strip.high + 1);
        } else {
            limits[1] = limits[1].min(strip.low - 1);
        }
    }

    /// Keeps the segment at `strip` off a penalty of the item at `body`. If the penalty `binds` this narrows the
    /// allowed range, and else the comfortable one.
    fn keep_off(&mut self, penalty: &Penalty, binds: bool, strip: Strip, body: Strip) {
        if penalty.strip.from > strip.to || penalty.strip.to < strip.from {
            return;
        }
        let is_around = body.low < self.line && self.line < body.high;
        let center = if is_around { penalty.strip.low.midpoint(penalty.strip.high) } else { body.low };
        if binds && !penalty.strip.overlaps_across(strip) {
            Self::avoid(&mut self.allowed, self.line, penalty.strip.low, penalty.strip);
        } else if !binds || !matches!(penalty.rule, Rule::Crossing(_)) {
            Self::avoid(&mut self.comfortable, self.line, center, penalty.strip);
        }
    }

    pub(super) fn narrow(&mut self, allowed: [Unit; 2], comfortable: [Unit; 2]) {
        self.allowed = [self.allowed[0].max(allowed[0].min(self.line)), self.allowed[1].min(allowed[1].max(self.line))];
        self.comfortable = [self.comfortable[0].max(comfortable[0]), self.comfortable[1].min(comfortable[1])];
    }

    /// The best line. That is the line of a segment to merge with, if one is in range; else the end of the comfortable
    /// range that shortens the wire; else its low end, middle or high end, for a `side` of -1, 0 or 1.
    pub(super) fn choose(&self, side: Unit) -> Unit {
        let [least, most] = self.allowed;
        let (low, high) = (self.comfortable[0].max(least), self.comfortable[1].min(most));
        let line = match if self.pull == 0 { side } else { self.pull.signum() } {
            _ if low > high => self.comfortable[0].midpoint(self.comfortable[1]),
            0 => low.midpoint(high),
            1 => high,
            _ => low,
        };
        self.merge_line.filter(|merge_line| (least..=most).contains(merge_line)).unwrap_or(line).clamp(least, most)
    }
}

/// The range of the segment at `index` of `points`, among the items that are not `ignored`.
pub(super) fn slide_range(
    scene: &Scene<'_>,
    wire: usize,
    points: &[Spot],
    index: usize,
    ignored: impl Fn(&Item) -> bool,
) -> Option<SlideRange> {
    let directed = DirectedWire::new(scene, wire);
    let (heading, strip) = exposed(directed.wire, points, index)?;
    let mut range = own_range(directed, points, index, heading)?;
    if range.allowed[0] == range.allowed[1] {
        return Some(range);
    }
    let (line, [low, high]) = (range.line, range.allowed);
    let is_inner = |index: usize| index > 0 && index + 2 < points.len();
    let binds = |penalty: &Penalty, index: usize| match penalty.rule {
        Rule::Soft => penalty.price >= OVERLAP,
        Rule::Spacing => is_inner(index),
        _ => true,
    };
    // The segments before and after it grow when it moves away from them.
    let neighbors =
        [index.checked_sub(1), Some(index + 1).filter(|next| next + 1 < points.len())].into_iter().flatten();
    let neighbors: SmallVec<[_; 2]> =
        neighbors.filter_map(|other| Some((other, exposed(directed.wire, points, other)?))).collect();
    let swept = Strip { low, high, ..strip };
    scene.visit(swept.area(heading), |item| {
        if item.wire == Some(wire as u32) || ignored(item) {
            return;
        }
        let body = Strip::of(heading, item.area);
        if is_shared(item, directed.wire.strand.net, heading, body) && body.meets(swept) {
            let nearer = range.merge_line.filter(|merge_line| (merge_line - line).abs() < (body.low - line).abs());
            range.merge_line = if body.low == line { range.merge_line } else { nearer.or(Some(body.low)) };
            return;
        }
        directed.penalties(item, heading, &mut |penalty| range.keep_off(&penalty, binds(&penalty, index), strip, body));
        for &(other, (turn, own)) in &neighbors {
            directed.penalties(item, turn, &mut |penalty| {
                let is_ahead = if other < index { penalty.strip.from > own.to } else { penalty.strip.to < own.from };
                if is_ahead && binds(&penalty, other) && penalty.strip.overlaps_across(own) {
                    let seen = Strip::of(heading, penalty.strip.area(turn));
                    SlideRange::avoid(&mut range.allowed, line, seen.low, seen);
                }
            });
        }
    });
    range.allowed = [range.allowed[0].min(line), range.allowed[1].max(line)];
    Some(range)
}

/// The range that the wire's own bounds, ends and neighbouring bends leave a segment.
fn own_range(directed: DirectedWire<'_>, points: &[Spot], index: usize, heading: Side) -> Option<SlideRange> {
    let (wire, line) = (directed.wire, across(heading, points[index]));
    let (spacing, bounds) = (wire.strand.spacing[axis(heading)], Strip::of(heading, wire.bounds));
    let widest = [line - MAX_SPACINGS * spacing, line + MAX_SPACINGS * spacing];
    let mut range = SlideRange { heading, line, allowed: widest, comfortable: widest, pull: 0, merge_line: None };
    range.narrow([bounds.low, bounds.high], widest);
    let mut prefers_middle = false;
    for (end, at) in [(0, index), (1, index + 1)] {
        let beyond = if end == 0 { index.checked_sub(1) } else { Some(index + 2).filter(|&far| far < points.len()) };
        let Some(beyond) = beyond else {
            let tips = Strip::of(heading, door(wire, end, if end == 0 { heading } else { heading.opposite() })?.tips);
            let inset = (spacing / 2).min((tips.high - tips.low) / 2);
            range.narrow([tips.low, tips.high], [tips.low + inset, tips.high - inset]);
            prefers_middle |= tips.high - tips.low < MAX_SPACINGS * spacing;
            continue;
        };
        let outward = view::heading(points[beyond], points[at])?;
        let is_tip = beyond == 0 || beyond + 1 == points.len();
        let stub = door(wire, end, outward).filter(|_| is_tip).map(|door| along(outward, door.tips.min) + door.stub);
        let start = along(outward, points[beyond]);
        let [least, roomy] = [stub.unwrap_or(start + PIXEL), start + spacing].map(|limit| sign(outward) * limit);
        let limits = |limit: Unit| if sign(outward) > 0 { [limit, widest[1]] } else { [widest[0], limit] };
        range.narrow(limits(least), limits(roomy));
        range.pull -= sign(outward);
    }
    if prefers_middle {
        range.pull = 0;
    }
    Some(range)
}
