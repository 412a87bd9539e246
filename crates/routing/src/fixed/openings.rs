//! Where a search may start and stop: at the doors of an end, or on the lines that already lead there.

use tierline_graph::Side;
use tierline_pipeline::fixed::Door;
use tierline_pipeline::{Area, Spot, Unit};

use super::board::Board;
use super::marks::{BEND, CROSSING, Rule, Traveler, door_price};
use super::score::door;
use super::view::{self, Strip, across, along, spot, turns};
use crate::segment::distance;

/// A wire considers branching off this many of the lines at its joint.
const MOST_STEMS: usize = 6;

/// A way out from an end of a wire.
#[derive(Clone, Copy)]
pub(super) struct Opening {
    pub heading: Side,
    /// Where the search takes over. It has no length.
    pub strip: Strip,
    /// Where along the heading the segment begins.
    pub origin: Unit,
    pub price: Unit,
    /// Whether the segment is the wire's first from this end.
    pub is_outermost: bool,
    /// The stem that leads here, and how many of its points do.
    stem: Option<(usize, usize)>,
}

#[derive(Default)]
pub(super) struct Openings {
    pub all: Vec<Opening>,
    /// Polylines from the end.
    stems: Vec<Vec<Spot>>,
}

impl Openings {
    pub(super) fn new(board: &Board<'_>, wire: usize, end: usize) -> Self {
        let traveler = Traveler { start: end, ..Traveler::new(board.field, wire) };
        let (own, mut openings) = (traveler.wire, Self::default());
        let is_lasso = own.strand.joints[0] == own.strand.joints[1];
        if is_lasso && end == 0 {
            openings.add_lasso(&own.ends[0].doors[0], own.strand.spacing[0]);
            return openings;
        }
        if !is_lasso {
            for stem in stems(board, wire, end) {
                openings.add_stem(board, traveler, stem);
            }
        }
        let has_stems = !openings.all.is_empty();
        for door in &own.ends[end].doors {
            let tips = Strip::of(door.heading, door.tips);
            // A second tip would split what is meant to be one line.
            let price = door_price(door.favor) + if has_stems && tips.low < tips.high { 4 * CROSSING } else { 0 };
            let strip = Strip { from: tips.from + door.stub, to: tips.from + door.stub, ..tips };
            let (heading, origin) = (door.heading, tips.from);
            openings.all.push(Opening { heading, strip, origin, price, is_outermost: true, stem: None });
        }
        openings
    }

    /// The points from the end up to the start of the opening's segment, which runs along `line`.
    pub(super) fn lead(&self, opening: &Opening, line: Unit) -> impl DoubleEndedIterator<Item = Spot> {
        let stem = opening.stem.map_or(&[][..], |(stem, count)| &self.stems[stem][..count]);
        stem.iter().copied().chain([spot(opening.heading, opening.origin, line)])
    }

    /// A loop from a port to itself has to be led away, or its shortest way would be none.
    fn add_lasso(&mut self, door: &Door, spacing: Unit) {
        let (out, tip) = (door.heading, door.tips.min);
        let (far, line) = (along(out, tip) + door.stub + 2 * spacing, across(out, tip));
        for aside in [line - spacing, line + spacing] {
            self.stems.push(vec![tip, spot(out, far, line), spot(out, far, aside)]);
            let strip = Strip { from: -far + spacing / 2, to: -far + spacing / 2, low: aside, high: aside };
            let stem = Some((self.stems.len() - 1, 3));
            self.all.push(Opening {
                heading: out.opposite(),
                strip,
                origin: -far,
                price: 0,
                is_outermost: false,
                stem,
            });
        }
    }

    /// Adds the ways to leave `points`, as far as the wire may follow them.
    fn add_stem(&mut self, board: &Board<'_>, traveler: Traveler<'_>, points: Vec<Spot>) {
        for (index, pair) in points.windows(2).enumerate() {
            let Some(heading) = view::heading(pair[0], pair[1]) else { break };
            let mut strip = Strip::of(heading, Area::spanning(pair[0], pair[1]));
            let end = strip.to;
            if index == 0 {
                let Some(door) = door(traveler.wire, traveler.start, heading) else { break };
                strip.from = along(heading, door.tips.min) + door.stub;
            }
            strip.to = strip.to.min(Strip::of(heading, traveler.wire.bounds).to);
            let whole = strip;
            board.visit(whole.area(heading), |item| {
                traveler.marks(item, heading, &mut |mark| {
                    if (mark.rule == Rule::Must || (mark.rule == Rule::Spacing && index > 0)) && mark.strip.meets(whole)
                    {
                        strip.to = strip.to.min(mark.strip.from - 1);
                    }
                });
            });
            if strip.from > strip.to {
                break;
            }
            let stem = Some((self.stems.len(), index + 1));
            let onward = Strip { from: strip.to, ..strip };
            self.add(Opening { heading, strip: onward, origin: strip.to, price: 0, is_outermost: index == 0, stem });
            for turn in turns(heading) {
                let strip = Strip::of(turn, strip.area(heading));
                self.add(Opening { heading: turn, strip, origin: strip.from, price: BEND, is_outermost: false, stem });
            }
            if strip.to < end {
                break;
            }
        }
        self.stems.push(points);
    }

    fn add(&mut self, opening: Opening) {
        if !self.all.iter().any(|other| (other.heading, other.strip) == (opening.heading, opening.strip)) {
            self.all.push(opening);
        }
    }
}

/// The drawn strands at the joint of an end that come nearest to the other end, each from that joint.
fn stems(board: &Board<'_>, wire: usize, end: usize) -> impl Iterator<Item = Vec<Spot>> {
    let own = &board.field.wires[wire];
    let aim = own.ends[1 - end].doors[0].tips.center();
    let nearness = |&(strand, from): &(u32, u8)| {
        let gap = |pair: &[Spot]| distance(Area::spanning(pair[0], pair[1]).nearest(aim), aim);
        let points = board.points(strand as usize);
        Some((points.windows(2).map(gap).min().filter(|_| points.first() != points.last())?, strand, from))
    };
    let mut found: Vec<_> = board.at_joint[own.strand.joints[end] as usize].iter().filter_map(nearness).collect();
    found.sort_unstable();
    found.into_iter().take(MOST_STEMS).map(|(_, strand, from)| {
        let points = board.points(strand as usize).iter().copied();
        if from == 0 { points.collect() } else { points.rev().collect() }
    })
}
