//! Counts by comparing each net with all lines of its channel, eight at a time.
//!
//! That is quadratic, but it needs no sorting and has hardly a branch. The compiler turns the loops over [`Lanes`] into
//! vector instructions, and on ordinary diagrams it is several times as fast as a tree.

use tierline_stages::{BlockId, Buckets, Face, PinId};

use super::MAX_BRANCHING_NETS;
use crate::arrangement::Arrangement;
use crate::tables::Tables;

/// As many 16-bit numbers as every processor and WebAssembly have in a vector.
const LANES: usize = 8;
type Lanes = [i16; LANES];

/// The most comparisons of vectors, for each pin and each layer of each block, at which this method is the faster.
const MOST_COMPARISONS: usize = 12;

/// With more lines in a channel, their weights could overflow.
const MAX_LINES: usize = 4000;

/// The arcs between the pins of a branching net are marked in one word.
const MAX_NET_PINS: usize = u64::BITS as usize;

/// A net of two pins, or a block that passes the channel. Its ends are indices into [`PairCounter::places`].
#[derive(Clone, Copy)]
struct Line {
    ends: [u16; 2],
    /// Twice what a crossing costs, except for a link: two links in one vector are met from both.
    weight: i16,
}

/// Eight lines as chords. Lanes that are not in use have no weight.
#[derive(Clone, Copy, Default)]
struct Chords {
    low: Lanes,
    high: Lanes,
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
    /// The lines of all channels, each channel filled up to whole vectors.
    lines: Vec<[[u16; 2]; LANES]>,
    weights: Vec<Lanes>,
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
        let passing = tables.passing();
        let mut counter = Self {
            channels: Vec::with_capacity(passing.keys()),
            lines: Vec::with_capacity(2 * passing.keys()),
            weights: Vec::with_capacity(2 * passing.keys()),
            branching: Buckets::default(),
            slots: slots as i16,
            places: vec![0; pins + 2 * blocks],
            chords: Vec::new(),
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
                Line { ends: [left, left + 1], weight: 2 * tables.weights[block] as i16 }
            }));
            counter.add_lines(&lines);
            comparisons += (links + branching_pins) * lines.len().div_ceil(LANES) + branching_pins * branching_pins / 8;
            if branching.len() > MAX_BRANCHING_NETS || lines.len() > MAX_LINES {
                return None;
            }
            counter.channels.push(Channel { links, lines: first_line..counter.lines.len(), branching });
        }
        counter.chords.resize(counter.lines.len(), Chords::default());
        (comparisons <= MOST_COMPARISONS * (pins + blocks + passing.values().len())).then_some(counter)
    }

    fn add_lines(&mut self, lines: &[Line]) {
        for eight in lines.chunks(LANES) {
            let (mut ends, mut weights) = ([[0; 2]; LANES], [0; LANES]);
            for (lane, line) in eight.iter().enumerate() {
                (ends[lane], weights[lane]) = (line.ends, line.weight);
            }
            self.lines.push(ends);
            self.weights.push(weights);
        }
    }

    pub(super) fn count(&mut self, state: &Arrangement<'_>) -> u64 {
        self.place_chords(state);
        let mut doubled = 0;
        for channel in &self.channels {
            let (chords, weights) = (&self.chords[channel.lines.clone()], &self.weights[channel.lines.clone()]);
            for link in 0..channel.links {
                let own = &chords[link / LANES];
                let (chords, weights) = (&chords[link / LANES..], &weights[link / LANES..]);
                doubled += crossings_of_link(own.low[link % LANES], own.high[link % LANES], chords, weights);
            }
            for net in channel.branching.clone() {
                doubled += self.crossings_of_net(net, chords, weights);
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
            let (mut first, mut second) = ([0; LANES], [0; LANES]);
            for lane in 0..LANES {
                first[lane] = self.places[usize::from(lines[lane][0])];
                second[lane] = self.places[usize::from(lines[lane][1])];
            }
            for lane in 0..LANES {
                (chords.low[lane], chords.high[lane]) = (first[lane].min(second[lane]), first[lane].max(second[lane]));
            }
        }
    }

    /// Twice the cost of the chords that have some pins of a branching net on either side.
    fn crossings_of_net(&self, net: usize, chords: &[Chords], weights: &[Lanes]) -> u64 {
        let (pins, mut sums) = (&self.branching[net], [0; LANES]);
        for (chords, weights) in chords.iter().zip(weights) {
            let mut inside = [0_i16; LANES];
            for place in pins.iter().map(|&pin| self.places[pin]) {
                for (lane, inside) in inside.iter_mut().enumerate() {
                    *inside += i16::from((chords.low[lane] < place) & (place < chords.high[lane]));
                }
            }
            for lane in 0..LANES {
                let is_crossed = (inside[lane] > 0) & (inside[lane] < pins.len() as i16);
                // A link is met only from this net, so it counts twice here.
                sums[lane] += (weights[lane] + (weights[lane] & 1)) & -i16::from(is_crossed);
            }
        }
        total(sums)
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

/// Twice the cost of the chords that cross the one from `low` to `high`, which is in the first vector. Chords with a
/// common end do not cross.
fn crossings_of_link(low: i16, high: i16, chords: &[Chords], weights: &[Lanes]) -> u64 {
    let mut sums = [0; LANES];
    for (index, (chords, weights)) in chords.iter().zip(weights).enumerate() {
        // Only links of the first vector are met from both.
        let odd = i16::from(index > 0);
        for lane in 0..LANES {
            let (start, end) = (chords.low[lane], chords.high[lane]);
            let ends_inside = (start < low) & (low < end) & (end < high);
            let starts_inside = (low < start) & (start < high) & (high < end);
            sums[lane] += (weights[lane] + (weights[lane] & odd)) & -i16::from(ends_inside | starts_inside);
        }
    }
    total(sums)
}

/// The sum fits, as a channel has at most [`MAX_LINES`].
fn total(sums: Lanes) -> u64 {
    sums.iter().sum::<i16>() as u64
}
