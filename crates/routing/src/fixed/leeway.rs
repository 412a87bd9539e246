//! How far a segment can move sideways without a new crossing or fault, and where in that room it looks best.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_pipeline::{PIXEL, Spot, Unit};

use super::board::{Board, Item};
use super::marks::{Mark, Rule, Traveler, UGLY};
use super::score::{door, exposed, is_shared};
use super::view::{self, Strip, across, along, axis, sign};

/// A segment looks this many spacings to each side.
const SIGHT: Unit = 24;

/// The lines that a segment may move to.
#[derive(Clone, Copy)]
pub(super) struct Leeway {
    pub heading: Side,
    pub line: Unit,
    pub allowed: [Unit; 2],
    /// The lines that are near to nothing. Where there are none, the two are the wrong way round.
    pub comfortable: [Unit; 2],
    /// Whether the wire gets shorter toward lower (-1) or higher (1) lines.
    pub pull: Unit,
    /// The line of a run of the same net, with which it could become one.
    pub twin: Option<Unit>,
}

impl Leeway {
    /// Narrows `range` to the side of `strip` that is not toward `center`.
    fn avoid(range: &mut [Unit; 2], line: Unit, center: Unit, strip: Strip) {
        if center < line {
            range[0] = range[0].max(strip.high + 1);
        } else {
            range[1] = range[1].min(strip.low - 1);
        }
    }

    /// Keeps the segment at `strip` off a `mark` of the item at `body`: for certain if that `binds`, else for comfort.
    fn heed(&mut self, mark: &Mark, binds: bool, strip: Strip, body: Strip) {
        if mark.strip.from > strip.to || mark.strip.to < strip.from {
            return;
        }
        let is_around = body.low < self.line && self.line < body.high;
        let center = if is_around { mark.strip.low.midpoint(mark.strip.high) } else { body.low };
        if binds && !mark.strip.is_abreast(strip) {
            Self::avoid(&mut self.allowed, self.line, mark.strip.low, mark.strip);
        } else if !binds || !matches!(mark.rule, Rule::Crossing(_)) {
            Self::avoid(&mut self.comfortable, self.line, center, mark.strip);
        }
    }

    pub(super) fn narrow(&mut self, allowed: [Unit; 2], comfortable: [Unit; 2]) {
        self.allowed = [self.allowed[0].max(allowed[0].min(self.line)), self.allowed[1].min(allowed[1].max(self.line))];
        self.comfortable = [self.comfortable[0].max(comfortable[0]), self.comfortable[1].min(comfortable[1])];
    }

    /// The best line: in the middle of its room, or at the `side` of it that leaves most for others.
    pub(super) fn choose(&self, side: Unit) -> Unit {
        let [least, most] = self.allowed;
        let (low, high) = (self.comfortable[0].max(least), self.comfortable[1].min(most));
        let line = match if self.pull == 0 { side } else { self.pull.signum() } {
            _ if low > high => self.comfortable[0].midpoint(self.comfortable[1]),
            0 => low.midpoint(high),
            1 => high,
            _ => low,
        };
        self.twin.filter(|twin| (least..=most).contains(twin)).unwrap_or(line).clamp(least, most)
    }
}

/// The leeway of a segment, among the items that are not `ignored`.
pub(super) fn leeway(
    board: &Board<'_>,
    wire: usize,
    points: &[Spot],
    index: usize,
    ignored: impl Fn(&Item) -> bool,
) -> Option<Leeway> {
    let traveler = Traveler::new(board.field, wire);
    let (heading, strip) = exposed(traveler.wire, points, index)?;
    let mut leeway = own_leeway(traveler, points, index, heading)?;
    if leeway.allowed[0] == leeway.allowed[1] {
        return Some(leeway);
    }
    let (line, [low, high]) = (leeway.line, leeway.allowed);
    let is_inner = |index: usize| index > 0 && index + 2 < points.len();
    let binds = |mark: &Mark, index: usize| match mark.rule {
        Rule::Wish => mark.price >= UGLY,
        Rule::Spacing => is_inner(index),
        _ => true,
    };
    // The segments before and after it grow when it moves away from them.
    let neighbors =
        [index.checked_sub(1), Some(index + 1).filter(|next| next + 1 < points.len())].into_iter().flatten();
    let neighbors: SmallVec<[_; 2]> =
        neighbors.filter_map(|other| Some((other, exposed(traveler.wire, points, other)?))).collect();
    let swept = Strip { low, high, ..strip };
    board.visit(swept.area(heading), |item| {
        if item.wire == Some(wire as u32) || ignored(item) {
            return;
        }
        let body = Strip::of(heading, item.area);
        if is_shared(item, traveler.wire.strand.net, heading, body) && body.meets(swept) {
            let nearer = leeway.twin.filter(|twin| (twin - line).abs() < (body.low - line).abs());
            leeway.twin = if body.low == line { leeway.twin } else { nearer.or(Some(body.low)) };
            return;
        }
        traveler.marks(item, heading, &mut |mark| leeway.heed(&mark, binds(&mark, index), strip, body));
        for &(other, (turn, own)) in &neighbors {
            traveler.marks(item, turn, &mut |mark| {
                let is_ahead = if other < index { mark.strip.from > own.to } else { mark.strip.to < own.from };
                if is_ahead && binds(&mark, other) && mark.strip.is_abreast(own) {
                    let seen = Strip::of(heading, mark.strip.area(turn));
                    Leeway::avoid(&mut leeway.allowed, line, seen.low, seen);
                }
            });
        }
    });
    leeway.allowed = [leeway.allowed[0].min(line), leeway.allowed[1].max(line)];
    Some(leeway)
}

/// The leeway that the wire's own bounds, doors and bends leave a segment.
fn own_leeway(traveler: Traveler<'_>, points: &[Spot], index: usize, heading: Side) -> Option<Leeway> {
    let (wire, line) = (traveler.wire, across(heading, points[index]));
    let (spacing, bounds) = (wire.strand.spacing[axis(heading)], Strip::of(heading, wire.bounds));
    let sight = [line - SIGHT * spacing, line + SIGHT * spacing];
    let mut leeway = Leeway { heading, line, allowed: sight, comfortable: sight, pull: 0, twin: None };
    leeway.narrow([bounds.low, bounds.high], sight);
    let mut prefers_middle = false;
    for (end, at, beyond) in
        [(0, index, index.checked_sub(1)), (1, index + 1, Some(index + 2).filter(|&far| far < points.len()))]
    {
        let Some(beyond) = beyond else {
            let tips = Strip::of(heading, door(wire, end, if end == 0 { heading } else { heading.opposite() })?.tips);
            let inset = (spacing / 2).min((tips.high - tips.low) / 2);
            leeway.narrow([tips.low, tips.high], [tips.low + inset, tips.high - inset]);
            prefers_middle |= tips.high - tips.low < SIGHT * spacing;
            continue;
        };
        let outward = view::heading(points[beyond], points[at])?;
        let is_tip = beyond == 0 || beyond + 1 == points.len();
        let stub = door(wire, end, outward).filter(|_| is_tip).map(|door| along(outward, door.tips.min) + door.stub);
        let start = along(outward, points[beyond]);
        let [least, roomy] = [stub.unwrap_or(start + PIXEL), start + spacing].map(|limit| sign(outward) * limit);
        let range = |limit: Unit| if sign(outward) > 0 { [limit, sight[1]] } else { [sight[0], limit] };
        leeway.narrow(range(least), range(roomy));
        leeway.pull -= sign(outward);
    }
    if prefers_middle {
        leeway.pull = 0;
    }
    Some(leeway)
}
