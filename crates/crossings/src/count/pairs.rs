//! Counts by comparing each net with all lines of its channel, eight at a time.
//!
//! That is quadratic, but it needs no sorting and has hardly a branch. With vector instructions it is
//! faster than a tree on ordinary diagrams.

use tierline_stages::{BlockId, Buckets, Face, PinId};
use wide::i16x8;

use super::MAX_BRANCHING_NETS;
use crate::arrangement::Arrangement;
use crate::tables::Tables;

/// As many 16-bit numbers as every processor and WebAssembly have in a vector.
const LANES: usize = 8;

/// The most comparisons of vectors, for each pin and each layer of each block, at which this method is the faster.
const MOST_COMPARISONS: usize = 12;

/// With more lines in a channel, the sum of their weights could overflow.
const MAX_LINES: usize = 4000;

/// The arcs between the pins of a branching net are marked in one word.
const MAX_NET_PINS: usize = u64::BITS as usize;

/// A net of two pins, or a block that passes the channel. Its ends are indices into [`PairCounter::places`].
#[derive(Clone, Copy)]
struct Line {
    ends: [u16; 2],
    /// What it costs to cross it.
    weight: i16,
}

/// Eight lines as chords. Lanes that are not in use have no weight.
struct Chords {
    low: i16x8,
    high: i16x8,
    /// Twice what it costs to cross each.
    weights: i16x8,
    /// The same for a link among these eight. Two such links meet each other twice, so their weights are halved.
    own_weights: i16x8,
}

struct Channel {
    /// Its first lines are links.
    links: usize,
    /// Its range of [`PairCounter::lines`].
    lines: std::ops::Range<usize>,
    /// Its range of [`PairCounter::branching`].
    branching: std::ops::Range<usize>,
}

pub(super) struct PairCounter {
    channels: Vec<Channel>,
    /// The first and the second ends of the lines of all channels, each channel filled up to whole vectors.
    lines: Vec<[[u16; LANES]; 2]>,
    branching: Buckets<PinId>,
    /// More than any slot.
    slots: i16,
    /// The place on the circle of each pin, and then of the left and the right end of each block that passes. Places on
    /// the left are negative.
    places: Vec<i16>,
    chords: Vec<Chords>,
}

impl PairCounter {
    /// `None` if the graph is too large or its channels too wide.
    pub(super) fn new(tables: &Tables<'_>) -> Option<Self> {
        let (graph, blocks) = (tables.graph, tables.spans.len());
        let (pins, slots) = (graph.pins().len(), tables.most_slots);
        if blocks * slots > i16::MAX as usize || pins + 2 * blocks > u16::MAX as usize {
            return None;
        }
        let passing = graph.passing();
        let mut counter = Self {
            channels: Vec::with_capacity(passing.keys()),
            lines: Vec::with_capacity(2 * passing.keys()),
            branching: Buckets::default(),
            slots: slots as i16,
            places: vec![0; pins + 2 * blocks],
            chords: Vec::with_capacity(2 * passing.keys()),
        };
        let (mut lines, mut comparisons) = (Vec::with_capacity(4 * LANES), 0);
        for channel in (0..passing.keys()).filter(|&channel| !graph.nets_in(channel).is_empty()) {
            let (first_line, first_net, mut branching_pins) = (counter.lines.len(), counter.branching.keys(), 0);
            lines.clear();
            for &net in graph.nets_in(channel) {
                match graph.net(net) {
                    &[a, b] => lines.push(Line { ends: [a.index() as u16, b.index() as u16], weight: 1 }),
                    pins if pins.len() > MAX_NET_PINS => return None,
                    pins => {
                        branching_pins += pins.len();
                        counter.branching.push(pins.iter().copied());
                    }
                }
            }
            let (links, branching) = (lines.len(), first_net..counter.branching.keys());
            lines.extend(passing[channel].iter().map(|&block: &BlockId| {
                let left = (pins + 2 * block.index()) as u16;
                Line { ends: [left, left + 1], weight: tables.weights[block] as i16 }
            }));
            counter.add_lines(&lines, links);
            comparisons += (links + branching_pins) * lines.len().div_ceil(LANES) + branching_pins * branching_pins / 8;
            if branching.len() > MAX_BRANCHING_NETS || lines.len() > MAX_LINES {
                return None;
            }
            counter.channels.push(Channel { links, lines: first_line..counter.lines.len(), branching });
        }
        (comparisons <= MOST_COMPARISONS * (pins + blocks + passing.values().len())).then_some(counter)
    }

    /// Adds the `lines` of a channel, of which the first are `links`.
    fn add_lines(&mut self, lines: &[Line], links: usize) {
        for (index, eight) in lines.chunks(LANES).enumerate() {
            let (mut ends, mut weights, mut own_weights) = ([[0; LANES]; 2], [0; LANES], [0; LANES]);
            for (lane, line) in eight.iter().enumerate() {
                [ends[0][lane], ends[1][lane]] = line.ends;
                weights[lane] = 2 * line.weight;
                own_weights[lane] = if index * LANES + lane < links { line.weight } else { 2 * line.weight };
            }
            let [low, high, weights, own_weights] =
                [[0; LANES], [0; LANES], weights, own_weights].map(i16x8::from_array);
            self.lines.push(ends);
            self.chords.push(Chords { low, high, weights, own_weights });
        }
    }

    pub(super) fn count(&mut self, state: &Arrangement<'_>) -> u64 {
        self.place_chords(state);
        let mut doubled = 0;
        for channel in &self.channels {
            let chords = &self.chords[channel.lines.clone()];
            for (index, first) in (0..channel.links).step_by(LANES).enumerate() {
                doubled += crossings_of_links(&chords[index], channel.links - first, &chords[index + 1..]);
            }
            for net in channel.branching.clone() {
                doubled += self.crossings_of_net(net, chords);
                doubled += (net + 1..channel.branching.end).map(|other| 2 * self.between_nets(net, other)).sum::<u64>();
            }
        }
        doubled / 2
    }

    fn place_chords(&mut self, state: &Arrangement<'_>) {
        let (pins, step) = (state.tables.graph.pins(), self.slots);
        // Keys rise downward. With all bits flipped, those on the right fall, and stay above those on the left.
        let key = |rank: u32, slot: u32| i16::MIN + rank as i16 * step + slot as i16;
        let (of_pins, of_blocks) = self.places.split_at_mut(pins.len());
        for ((place, pin), &slot) in of_pins.iter_mut().zip(pins).zip(&state.slots) {
            *place = key(state.ranks[pin.block], slot) ^ -i16::from(pin.face == Face::West);
        }
        for (ends, &rank) in of_blocks.as_chunks_mut().0.iter_mut().zip(&state.ranks) {
            *ends = [key(rank, 0), !key(rank, 0)];
        }
        for (chords, lines) in self.chords.iter_mut().zip(&self.lines) {
            let [first, second] =
                lines.each_ref().map(|ends| i16x8::from_array(ends.map(|end| self.places[usize::from(end)])));
            (chords.low, chords.high) = (first.min(second), first.max(second));
        }
    }

    /// Twice the cost of the chords that have some pins of a branching net on either side.
    fn crossings_of_net(&self, net: usize, chords: &[Chords]) -> u64 {
        let (pins, mut sums) = (&self.branching[net], i16x8::splat(0));
        for chords in chords {
            let (mut any, mut all) = (i16x8::splat(0), i16x8::splat(-1));
            for place in pins.iter().map(|&pin| i16x8::splat(self.places[pin])) {
                let is_inside = chords.low.simd_lt(place) & place.simd_lt(chords.high);
                (any, all) = (any | is_inside, all & is_inside);
            }
            sums += chords.weights & (any ^ all);
        }
        sums.reduce_add() as u64
    }

    /// One less than the arcs between the pins of `net` on which `other` has pins.
    fn between_nets(&self, net: usize, other: usize) -> u64 {
        let (pins, mut arcs) = (&self.branching[net], 0_u64);
        for place in self.branching[other].iter().map(|&pin| self.places[pin]) {
            let before = pins.iter().filter(|&&pin| self.places[pin] < place).count();
            arcs |= 1 << if before == pins.len() { 0 } else { before };
        }
        u64::from(arcs.count_ones()) - 1
    }
}

/// Twice the cost of the crossings of the links in `own`, among themselves and with the `later` chords. Chords with a
/// common end do not cross.
fn crossings_of_links(own: &Chords, links: usize, later: &[Chords]) -> u64 {
    let mut doubled = 0;
    for (&low, &high) in own.low.as_array().iter().zip(own.high.as_array()).take(links) {
        let (low, high) = (i16x8::splat(low), i16x8::splat(high));
        let crosses = |other: &Chords| {
            let ends_inside = other.low.simd_lt(low) & low.simd_lt(other.high) & other.high.simd_lt(high);
            ends_inside | (low.simd_lt(other.low) & other.low.simd_lt(high) & high.simd_lt(other.high))
        };
        let sums =
            later.iter().fold(own.own_weights & crosses(own), |sums, other| sums + (other.weights & crosses(other)));
        doubled += sums.reduce_add() as u64;
    }
    doubled
}
