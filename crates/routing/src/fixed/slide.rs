//! Moves segments sideways, as far as that adds no crossing and no fault.

use smallvec::SmallVec;
use tierline_graph::Side;
use tierline_pipeline::fixed::simplify;
use tierline_pipeline::{PIXEL, Spot, Unit};

use super::board::{Board, Drawn, Item, Thing};
use super::marks::{Mark, Rule, Traveler, UGLY};
use super::score::{door, exposed, is_shared, score};
use super::view::{self, Strip, across, along, axis, sign, spot};
use super::{smooth, tags};

/// A segment looks this many spacings to each side.
const SIGHT: Unit = 24;

/// The lines that a segment may move to.
#[derive(Clone, Copy)]
pub(super) struct Leeway {
    pub heading: Side,
    pub line: Unit,
    pub allowed: [Unit; 2],
    /// The lines that are near to nothing. Where there are none, the two are the wrong way round.
    comfortable: [Unit; 2],
    /// Whether the wire gets shorter toward lower (-1) or higher (1) lines.
    pull: Unit,
    /// The line of a run of the same net, with which it could become one.
    twin: Option<Unit>,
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

    fn narrow(&mut self, allowed: [Unit; 2], comfortable: [Unit; 2]) {
        self.allowed = [self.allowed[0].max(allowed[0].min(self.line)), self.allowed[1].min(allowed[1].max(self.line))];
        self.comfortable = [self.comfortable[0].max(comfortable[0]), self.comfortable[1].min(comfortable[1])];
    }

    /// The best line: in the middle of its room, or at the `side` of it that leaves most for others.
    fn choose(&self, side: Unit) -> Unit {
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
        traveler.marks(item, heading, &mut |mark| {
            let center =
                if body.low < line && line < body.high { mark.strip.low.midpoint(mark.strip.high) } else { body.low };
            if mark.strip.from > strip.to || mark.strip.to < strip.from {
            } else if !binds(&mark, index) {
                Leeway::avoid(&mut leeway.comfortable, line, center, mark.strip);
            } else if !mark.strip.is_abreast(strip) {
                Leeway::avoid(&mut leeway.allowed, line, mark.strip.low, mark.strip);
            } else if !matches!(mark.rule, Rule::Crossing(_)) {
                Leeway::avoid(&mut leeway.comfortable, line, center, mark.strip);
            }
        });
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

pub(super) fn shift(points: &mut [Spot], index: usize, heading: Side, line: Unit) {
    for point in &mut points[index..=index + 1] {
        *point = spot(heading, along(heading, *point), line);
    }
}

/// The segments, as wire and index, that run together with one of `points` in a line; `None` if one cannot move.
pub(super) fn bundle(
    board: &Board<'_>,
    wire: usize,
    points: &[Spot],
    index: usize,
) -> Option<SmallVec<[(usize, usize); 4]>> {
    let (net, heading) = (board.field.wires[wire].strand.net, view::heading(points[index], points[index + 1])?);
    let mut strip = Strip::of(heading, tierline_pipeline::Area::spanning(points[index], points[index + 1]));
    loop {
        let (mut members, mut is_fixed, before) = (SmallVec::from_slice(&[(wire, index)]), false, strip);
        board.visit(before.area(heading), |item| {
            let run = Strip::of(heading, item.area);
            if item.wire != Some(wire as u32) && is_shared(item, net, heading, before) && run.meets(before) {
                (strip.from, strip.to) = (strip.from.min(run.from), strip.to.max(run.to));
                match (item.wire, item.thing) {
                    (Some(other), Thing::Run { index, .. }) => members.push((other as usize, index as usize)),
                    _ => is_fixed = true,
                }
            }
        });
        if is_fixed || strip == before {
            return (!is_fixed).then_some(members);
        }
    }
}

/// Moves the segments of a new route out of the middle of their channels, to the `side` (-1 or 1), so that the room
/// that is left is in one piece.
pub(super) fn pack(board: &Board<'_>, wire: usize, points: &mut Vec<Spot>, side: Unit) {
    for index in 0..points.len() - 1 {
        if bundle(board, wire, points, index).is_some_and(|members| members.len() == 1)
            && let Some(leeway) = leeway(board, wire, points, index, |_| false)
        {
            let is_inner = index > 0 && index + 2 < points.len();
            shift(points, index, leeway.heading, leeway.choose(if is_inner { side } else { 0 }));
        }
    }
    simplify(points);
    smooth::uncurl(board, wire, points);
}

/// Moves a segment, and those that run together with it, to the middle of their room. Returns whether they moved.
pub(super) fn center(board: &mut Board<'_>, wire: usize, index: usize) -> bool {
    let Some(members) = bundle(board, wire, &board.drawn[wire].points, index) else { return false };
    // The first of them speaks for all.
    if members.iter().any(|member| member.0 < wire) {
        return false;
    }
    let is_label_of_member = |item: &Item| {
        matches!(item.thing, Thing::Tag { .. }) && members.iter().any(|member| item.wire == Some(member.0 as u32))
    };
    let mut common: Option<Leeway> = None;
    for &(member, index) in &members {
        let Some(own) = leeway(board, member, &board.drawn[member].points, index, is_label_of_member) else {
            return false;
        };
        let common = common.get_or_insert(Leeway { pull: 0, ..own });
        common.narrow(own.allowed, own.comfortable);
        (common.pull, common.twin) = (if members.len() == 1 { own.pull } else { 0 }, common.twin.or(own.twin));
    }
    let Some(common) = common else { return false };
    let line = common.choose(0);
    if (line - common.line).abs() < PIXEL / 10 && common.twin != Some(line) {
        return false;
    }
    let mut wires: SmallVec<[usize; 4]> = members.iter().map(|member| member.0).collect();
    wires.sort_unstable();
    wires.dedup();
    let trouble = |board: &Board<'_>| {
        let scores = wires.iter().map(|&wire| (score(board, wire, &board.drawn[wire]), board.drawn[wire].displacement));
        scores.fold((0, 0), |sum, (score, displacement)| (sum.0 + score.faults, sum.1 + displacement))
    };
    let before = trouble(board);
    let old: SmallVec<[Drawn; 2]> = wires.iter().map(|&wire| board.take(wire)).collect();
    for (&wire, drawn) in wires.iter().zip(&old) {
        let mut points = drawn.points.clone();
        members
            .iter()
            .filter(|member| member.0 == wire)
            .for_each(|member| shift(&mut points, member.1, common.heading, line));
        simplify(&mut points);
        smooth::uncurl(board, wire, &mut points);
        let drawn = tags::place(board, wire, points, Unit::MAX);
        board.put(wire, drawn);
    }
    let after = trouble(board);
    let is_kept = after.0 < before.0 || (after.0 == before.0 && after.1 <= before.1 + 10 * PIXEL);
    if !is_kept {
        for (&wire, drawn) in wires.iter().zip(old) {
            board.take(wire);
            board.put(wire, drawn);
        }
    }
    is_kept
}
