//! Finds free heights in a channel, for a pin that is nudged aside or the line between the trunks of a split net.

use tierline_stages::{BlockKind, LeanSort, PIXEL, PinId, Placed, Unit};

use super::{DISCERNIBLE, Precedence, spacing_at};
use crate::channel::{Branch, Channel, Wall};

/// How far from the conflicting line a nudged pin is tried, in pixels: from clearly apart down to just discernible.
const NUDGE_PIXELS: [Unit; 3] = [5, 4, 3];

/// A search for a free height that passes this many spacings is worth remembering.
const LONG_SEARCH: Unit = 100;

/// All horizontal lines in a channel, top to bottom.
pub(super) struct Rows {
    lines: Vec<Line>,
    /// A stretch without barriers in which the latest search found no height at this spacing. Later ones skip it.
    full: Option<(Unit, [Unit; 2])>,
    /// The heights of the barriers, rising.
    barriers: Vec<Unit>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    y: Unit,
    kind: LineKind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum LineKind {
    /// It ends at a node.
    Ending,
    Continuing,
    /// The side of a cluster, or of a node that spans the channel.
    Barrier,
}

impl Rows {
    pub(super) fn new(placed: &Placed<'_>, channel: &Channel) -> Self {
        let (ordered, graph) = (placed.ordered(), placed.ordered().graph());
        let kind = |pin: PinId| if placed.passes_on(pin) { LineKind::Continuing } else { LineKind::Ending };
        let mut lines: Vec<Line> =
            channel.branches.iter().filter_map(|branch| Some(Line { y: branch.y, kind: kind(branch.pin?) })).collect();
        lines.extend(
            channel
                .straight
                .iter()
                .map(|pins| Line { y: placed.pin_y(pins[0]), kind: kind(pins[0]).max(kind(pins[1])) }),
        );
        let row = channel.index.checked_sub(1).map_or(&[][..], |layer| &ordered.rows()[layer]);
        for &block in row.iter().filter(|&&block| graph.blocks()[block].last as usize >= channel.index) {
            let kind =
                if graph.blocks()[block].kind == BlockKind::Wire { LineKind::Continuing } else { LineKind::Barrier };
            lines.push(Line { y: placed.placement().lines[block], kind });
        }
        lines.lean_sort_unstable();
        let barriers = lines.iter().filter(|line| line.kind == LineKind::Barrier).map(|line| line.y).collect();
        Self { lines, full: None, barriers }
    }

    fn insert(&mut self, line: Line) {
        self.lines.insert(self.lines.partition_point(|other| *other < line), line);
    }

    /// Slides the pin at one `end` of a constraint to a nearby height that is clear of all lines. Returns whether it
    /// could.
    pub(super) fn nudge(
        &mut self,
        placed: &Placed<'_>,
        channel: &mut Channel,
        precedence: Precedence,
        end: usize,
    ) -> bool {
        let (ordered, branch) = (placed.ordered(), channel.branches[precedence.branches[end] as usize]);
        let Some(pin) = branch.pin.filter(|&pin| ordered.seats()[pin].slides() && precedence.branches != [0; 2]) else {
            return false;
        };
        let (seat, info) = (ordered.seats()[pin], ordered.graph().pins()[pin]);
        let (line, side) = (placed.placement().lines[info.block], &ordered.order().sides[info.face.of(info.block)]);
        let slot = side.iter().position(|&other| other == pin).unwrap_or(0);
        let least = slot
            .checked_sub(1)
            .map_or(Unit::MIN, |before| channel.height(placed, side[before]) + DISCERNIBLE)
            .max(line + seat.min - PIXEL);
        let most = side
            .get(slot + 1)
            .map_or(Unit::MAX, |&next| channel.height(placed, next) - DISCERNIBLE)
            .min(line + seat.max + PIXEL);
        let Ok(own) = self.lines.binary_search(&Line { y: branch.y, kind: LineKind::Ending }) else {
            return false;
        };
        let old = self.lines.remove(own);
        let is_clear = |&y: &Unit| {
            let next = self.lines.partition_point(|line| line.y <= y - DISCERNIBLE);
            (least..=most).contains(&y) && self.lines.get(next).is_none_or(|line| line.y >= y + DISCERNIBLE)
        };
        let other = channel.branches[precedence.branches[1 - end] as usize].y;
        let tries = NUDGE_PIXELS.into_iter().flat_map(|pixels| [other - pixels * PIXEL, other + pixels * PIXEL]);
        let found = tries.into_iter().find(is_clear);
        self.insert(Line { y: found.unwrap_or(old.y), ..old });
        let Some(y) = found else { return false };
        channel.branches[precedence.branches[end] as usize].y = y;
        channel.nudges.push((pin, y));
        channel.measure(precedence.trunks[end] as usize);
        true
    }

    /// Gives the right branches of `trunk` a trunk of their own, joined to the first at a free height.
    pub(super) fn split(&mut self, placed: &Placed<'_>, channel: &mut Channel, trunk: usize) {
        let old = channel.trunks[trunk].clone();
        let spacing = channel.branches_of(trunk, Wall::Left)[0].pin.map_or(DISCERNIBLE, |pin| spacing_at(placed, pin));
        let y = self.free_height(old.top, old.bottom, spacing);
        self.insert(Line { y, kind: LineKind::Continuing });
        let joint = channel.branches.len()..channel.branches.len() + 1;
        channel.branches.push(Branch { y, pin: None });
        channel.trunks[trunk].branches[Wall::Right as usize] = joint.clone();
        channel.measure(trunk);
        channel.add_trunk(old.net, [joint, old.branches[Wall::Right as usize].clone()]);
    }

    /// The height for a new line that makes the shortest detour from `top..=bottom` and keeps its distance from all
    /// others. Within a cluster that has no such height, the distances are halved until it has.
    fn free_height(&mut self, top: Unit, bottom: Unit, spacing: Unit) -> Unit {
        let middle = (top + bottom).div_euclid(2);
        let next = self.lines.partition_point(|line| line.y < middle);
        let search = |spacing: Unit, sign: Unit| {
            let distance = |line: &Line| match line.kind {
                LineKind::Ending => spacing.min(DISCERNIBLE),
                LineKind::Continuing => spacing,
                LineKind::Barrier => spacing.min(PIXEL),
            };
            // Search from the middle in the direction `sign`. Lines up to one spacing before the middle can still be
            // too near, so start at those.
            let skipped = self.full.filter(|&(at, [low, high])| at == spacing && (low..=high).contains(&middle));
            let from = skipped.map_or(middle, |(_, ends)| ends[usize::from(sign > 0)]);
            let start = self.lines.partition_point(|line| line.y < from - sign * spacing);
            let (mut y, mut index) = (from, if sign > 0 { start } else { start.wrapping_sub(1) });
            let mut lowest_hit = index;
            while let Some(line) = self.lines.get(index).filter(|line| sign * (line.y - y) < spacing) {
                if (line.y - y).abs() < distance(line) {
                    if line.kind == LineKind::Barrier && (index >= next) == (sign > 0) {
                        return None;
                    }
                    y = line.y + sign * distance(line);
                    index = lowest_hit;
                    continue;
                }
                if sign * (y - line.y) >= spacing {
                    lowest_hit = index;
                }
                if line.kind == LineKind::Barrier
                    && sign * (y - line.y) > 0
                    && sign * (line.y - middle) > 0
                    && !(top..=bottom).contains(&line.y)
                {
                    return None;
                }
                index = index.wrapping_add_signed(sign as isize);
            }
            Some(y)
        };
        let spacings = std::iter::successors(Some(spacing), |&spacing| (spacing > 1).then_some(spacing / 2));
        let mut searches = spacings.map(|spacing| (spacing, [-1, 1].map(|sign| search(spacing, sign))));
        let Some((spacing, found)) = searches.find(|(_, found)| *found != [None; 2]) else { return middle };
        if let [Some(low), Some(high)] = found
            && high - low > LONG_SEARCH * spacing
            && self.barriers.partition_point(|&y| y < low) == self.barriers.partition_point(|&y| y <= high)
        {
            self.full = Some((spacing, [low, high]));
        }
        found.into_iter().flatten().min_by_key(|y| (y - middle).abs()).unwrap_or(middle)
    }
}
