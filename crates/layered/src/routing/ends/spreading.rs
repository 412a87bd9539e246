//! Spreads the bare ends of each side about its middle. An end that is alone stays there, and so does one whose edge
//! joins two middles. Others slide from their even places where that removes a step from their edge.

use std::ops::Range;

use tierline_stages::{LeanSort, PIXEL, PinId, Placement, Seat, Unit, literal};

use super::{Row, Rows};
use crate::placement::bare_ends::{BareFace, usual_reach};

/// Arrowheads that stand closer than this merge.
pub(super) const ARROW_PITCH: Unit = 7 * PIXEL;

/// Arrowheads that stand this far apart are distinct in any common size.
const DISTINCT_PITCH: Unit = 10 * PIXEL;

/// Edges between the same two middles lie this far apart, where their nodes have the room.
const PARALLEL_PITCH: Unit = 16 * PIXEL;

/// Several ends at a tip stay this close, so that they still seem to meet it.
const TIP_PITCH: Unit = 10 * PIXEL;

/// A step in an edge that is shorter than this looks like a mistake.
const LEAST_STEP: Unit = 10 * PIXEL;

/// An end that is alone may be off the middle by the length of its side divided by this, which nobody notices.
const UNNOTICED_PARTS: Unit = 24;

/// How the pins of one row are spread before any slides.
struct Pattern {
    pitch: Unit,
    /// The pins to centre on the side: those whose edges join the middles of two nodes, if they are to stay straight,
    /// and otherwise all.
    middle: Range<usize>,
    is_aligned: bool,
}

struct Spreader<'a> {
    rows: &'a Rows<'a>,
    placement: &'a mut Placement,
    /// By pin: whether it must stay where it is.
    is_held: Vec<bool>,
}

pub(super) fn spread(rows: &Rows<'_>, placement: &mut Placement) {
    let patterns: Vec<Pattern> = rows.all.iter().map(|row| Pattern::new(rows, row, placement)).collect();

    for (row, pattern) in rows.all.iter().zip(&patterns) {
        let pins = rows.staying(row);
        if row.is_aimed {
            spread_parallel_curves(rows, row, placement);
            continue;
        }
        if row.kind == BareFace::Sliding {
            for &pin in pins {
                placement.offsets[pin] = rows.placed_offsets[pin];
            }
            continue;
        }
        let far_row = pins.get(pattern.middle.start).and_then(|&pin| rows.of_pin[rows.far_pin(pin)?]);
        let middle_pitch = match far_row.filter(|_| pattern.is_aligned) {
            Some(far) => pattern.pitch.min(patterns[far as usize].pitch).min(PARALLEL_PITCH),
            None => pattern.pitch,
        };
        let Range { start, end } = pattern.middle;
        for (index, &pin) in pins.iter().enumerate() {
            let within = index.clamp(start, end - 1) as Unit;
            placement.offsets[pin] = row.length / 2
                + middle_pitch * (2 * within + 1 - (start + end) as Unit) / 2
                + pattern.pitch * (index as Unit - within);
        }
    }
    Spreader { rows, is_held: vec![false; placement.offsets.len()], placement }.remove_steps();
}

/// Curves aim at the middle of their node, except that those to one neighbour keep apart.
fn spread_parallel_curves(rows: &Rows<'_>, row: &Row, placement: &mut Placement) {
    let far_block = |pin: PinId| rows.far_pin(pin).map(|far| rows.ordered.graph().pins()[far].block);
    let pins = rows.staying(row);
    for parallel in pins.chunk_by(|&a, &b| far_block(a) == far_block(b)) {
        let count = parallel.len() as Unit;
        let pitch = PARALLEL_PITCH.min(row.length / (count + 1));
        for (&pin, index) in parallel.iter().zip(0..) {
            placement.offsets[pin] = row.length / 2 + pitch * (2 * index + 1 - count) / 2;
        }
    }
}

/// How far from the middle of `row` an end may lie.
fn reach(rows: &Rows<'_>, row: &Row) -> Unit {
    let count = rows.staying(row).len() as Unit;
    let usual = if row.has_tip {
        (TIP_PITCH * (count - 1)).min(row.length / 4)
    } else {
        usual_reach(rows.run, row.member, row.length)
    };
    let needed = (ARROW_PITCH * (count - 1) / 2).min(row.length / 2 - row.length / (count + 2));
    usual.max(needed)
}

/// How near the ends of `row` may come to each other: distinct if an even spread makes them so.
fn least_pitch(rows: &Rows<'_>, row: &Row) -> Unit {
    if row.has_tip || row.kind == BareFace::Sliding {
        return ARROW_PITCH;
    }
    (row.length / (rows.staying(row).len() as Unit + 2)).clamp(ARROW_PITCH, DISTINCT_PITCH)
}

impl Pattern {
    fn new(rows: &Rows<'_>, row: &Row, placement: &Placement) -> Self {
        let (pins, reach) = (rows.staying(row), reach(rows, row));
        let count = pins.len();
        let even = if row.has_tip { TIP_PITCH } else { (row.length / (count as Unit + 1)).max(ARROW_PITCH) };
        // Twice the number of pitches between the middle and the farthest pin.
        let farthest = |middle: &Range<usize>| {
            ((middle.start + middle.end).max(2 * count - middle.start - middle.end) as Unit - 1).max(1)
        };
        let pitch = |middle: &Range<usize>| even.min(2 * reach / farthest(middle));
        let is_aligned = |&pin: &PinId| {
            let far = rows.far_pin(pin).filter(|&far| !rows.has_left[far]);
            far.is_some_and(|far| rows.placed_height(placement, far) == rows.placed_height(placement, pin))
        };
        if let Some(start) = pins.iter().position(is_aligned) {
            let middle = start..start + pins[start..].iter().take_while(|pin| is_aligned(pin)).count();
            if pitch(&middle) >= least_pitch(rows, row).min(pitch(&(0..count))) {
                // The pitch is limited so that the outermost ends stay as far from the corners as in an even spread, if
                // there is room.
                let modest = (row.length - row.length / count as Unit) / farthest(&middle);
                return Self {
                    pitch: pitch(&middle).min(modest.max(least_pitch(rows, row))),
                    middle,
                    is_aligned: true,
                };
            }
        }
        Self { pitch: pitch(&(0..count)), middle: 0..count, is_aligned: false }
    }
}

impl Spreader<'_> {
    /// Straightens what links it can, the least steep first, and then lengthens the steps that are too short.
    fn remove_steps(mut self) {
        let rows = self.rows;
        let mut links: Vec<[PinId; 2]> = Vec::new();
        for &pin in rows.all.iter().flat_map(|row| rows.staying(row)) {
            let far = rows.far_pin(pin).filter(|&far| !rows.has_left[far] && (rows.of_pin[far].is_none() || pin < far));
            links.extend(far.map(|far| [pin, far]));
        }
        links.lean_sort_by_key(|&pins| self.step(pins).abs());
        links.retain(|&pins| !self.straighten(pins));
        for [a, b] in links {
            let step = self.step([a, b]);
            if step != 0 && step.abs() < LEAST_STEP {
                let lack = (LEAST_STEP - step.abs()) * step.signum();
                _ = self.shift(a, -lack) || self.shift(b, lack);
            }
        }
    }

    fn step(&self, [a, b]: [PinId; 2]) -> Unit {
        self.rows.height(self.placement, b) - self.rows.height(self.placement, a)
    }

    fn straighten(&mut self, pins: [PinId; 2]) -> bool {
        let ([a, b], heights) =
            (pins.map(|pin| self.range(pin)), pins.map(|pin| self.rows.height(self.placement, pin)));
        let (least, most) = (a[0].max(b[0]), a[1].min(b[1]));
        if least > most && heights[0] != heights[1] {
            return false;
        }
        // The pin that has less freedom stays where it is, if it can.
        let wanted = if a[1] - a[0] < b[1] - b[0] { heights[0] } else { heights[1] };
        for pin in pins {
            self.hold_at(pin, if heights[0] == heights[1] { wanted } else { wanted.clamp(least, most) });
        }
        true
    }

    fn shift(&mut self, pin: PinId, distance: Unit) -> bool {
        let ([least, most], height) = (self.range(pin), self.rows.height(self.placement, pin) + distance);
        let fits = (least..=most).contains(&height);
        if fits {
            self.hold_at(pin, height);
        }
        fits
    }

    /// The least and the greatest height that `pin` can take without moving a held one.
    fn range(&self, pin: PinId) -> [Unit; 2] {
        let rows = self.rows;
        let Some(row) =
            rows.of_pin[pin].map(|row| &rows.all[row as usize]).filter(|row| !self.is_held[pin] && !row.is_aimed)
        else {
            return [rows.height(self.placement, pin); 2];
        };
        let (pins, middle) = (rows.staying(row), self.placement.lines[row.block] + row.length / 2);
        let reach = if pins.len() > 1 || row.kind == BareFace::Sliding {
            reach(rows, row)
        } else if row.has_tip {
            0
        } else {
            row.length / UNNOTICED_PARTS
        };
        let pitch = least_pitch(rows, row);
        if pitch * (pins.len() as Unit - 1) > 2 * reach {
            return [rows.height(self.placement, pin); 2];
        }
        let (above, below) = pins.split_at(pins.iter().position(|&other| other == pin).unwrap_or(0));
        let limit = |others: &mut dyn Iterator<Item = &PinId>, sign: Unit| {
            let mut count = 0;
            for &other in others {
                count += 1;
                if self.is_held[other] {
                    return rows.height(self.placement, other) - sign * count * pitch;
                }
            }
            middle + sign * (reach - count * pitch)
        };
        [limit(&mut above.iter().rev(), -1), limit(&mut below[1..].iter(), 1)]
    }

    /// Moves `pin` to `height`, and pushes the others of its row aside.
    fn hold_at(&mut self, pin: PinId, height: Unit) {
        let (rows, distance) = (self.rows, height - self.rows.height(self.placement, pin));
        self.is_held[pin] = true;
        let Some(row) = rows.of_pin[pin].filter(|_| distance != 0) else { return };
        let row = &rows.all[row as usize];
        let (pins, pitch, offsets) = (rows.staying(row), least_pitch(rows, row), &mut self.placement.offsets);
        let slot = pins.iter().position(|&other| other == pin).unwrap_or(0);
        offsets[pin] += distance;
        // Pushing stops at the first pin that need not move. Pins beyond it may be closer than the pitch, and may have
        // no room to spread.
        let mut push = |others: &mut dyn Iterator<Item = &PinId>, sign: Unit| {
            let mut reached = offsets[pin];
            for &other in others.take_while(|&&other| !self.is_held[other]) {
                reached += sign * pitch;
                if sign * (offsets[other] - reached) >= 0 {
                    break;
                }
                offsets[other] = reached;
            }
        };
        push(&mut pins[slot + 1..].iter(), 1);
        push(&mut pins[..slot].iter().rev(), -1);
    }
}

/// The seats of the pins that stay. The router may nudge one that is not alone, to keep it off the line of another.
pub(super) fn seats(rows: &Rows<'_>, placement: &Placement) -> Vec<(PinId, Seat)> {
    let mut seats = Vec::new();
    for row in &rows.all {
        let pins = rows.staying(row);
        let reach = if pins.len() > 1 { reach(rows, row) } else { 0 };
        for &pin in pins {
            let (offset, middle) = (placement.offsets[pin], row.length / 2);
            let [min, max] =
                if reach == 0 { [offset; 2] } else { [offset.min(middle - reach), offset.max(middle + reach)] };
            seats.push((pin, literal::Seat { offset, home: offset, min, max, pitch: None }.into()));
        }
    }
    seats
}
