//! Counts crossings as they will be drawn.
//!
//! The pins of a channel are numbered down its left wall and up its right, so that in-layer and between-layer links
//! are all chords of one circle, and one Fenwick tree counts both (Schelten 4.4.2), in O(links · log pins). Blocks
//! that pass the channel are counted by prefix sums. Two nets of which one branches cross once less than the number
//! of times they alternate around the circle.

use std::sync::{Mutex, PoisonError};

use tierline_pipeline::{BlockId, Buckets, Face, NetId, PinId, map_in_order};

use crate::arrangement::Arrangement;
use crate::tables::Tables;

/// Each branching net costs a pass over its channel. Past this many, their links are counted one by one instead.
const MOST_BRANCHING_NETS: usize = 48;

#[derive(Clone, Copy, Default)]
struct Station {
    /// On the circle.
    position: u32,
    /// The weight of the blocks that pass above.
    depth: i32,
}

/// From this many pins on, the channels are shared among threads, in so many batches.
const PARALLEL_PINS: usize = 10_000;
const BATCHES: usize = 4;

pub(crate) struct Counter {
    /// Each counts every so manyth channel.
    tallies: Vec<(usize, Mutex<Tally>)>,
}

impl Counter {
    pub(crate) fn new(tables: &Tables<'_>) -> Self {
        let batches = if tables.graph.pins().len() >= PARALLEL_PINS { BATCHES } else { 1 };
        Self { tallies: (0..batches).map(|first| (first, Mutex::new(Tally::new(tables)))).collect() }
    }

    pub(crate) fn count(&mut self, state: &mut Arrangement<'_>) -> u64 {
        state.refresh_rows();
        let graph = state.tables.graph;
        state.work += (state.rows.values().len() + 2 * graph.pins().len()) as u64;
        let count = |(first, tally): &(usize, Mutex<Tally>)| {
            let mut tally = tally.lock().unwrap_or_else(PoisonError::into_inner);
            let channels = (*first..=graph.layer_count()).step_by(self.tallies.len());
            channels
                .filter(|&channel| !graph.nets_in(channel).is_empty())
                .map(|channel| tally.count_channel(state, channel))
                .sum::<u64>()
        };
        if let [only] = &self.tallies[..] {
            count(only)
        } else {
            map_in_order(&self.tallies, true, count).into_iter().sum()
        }
    }
}

struct Tally {
    /// By pin.
    stations: Vec<Station>,
    /// By pin: whether its links are counted as chords.
    is_chordal: Vec<bool>,
    /// The nets of the other pins, by channel.
    branching: Buckets<NetId>,
    circle: Vec<PinId>,
    chords: Vec<(u32, u32)>,
    tree: Vec<u32>,
    gaps: Vec<u32>,
}

impl Tally {
    fn new(tables: &Tables<'_>) -> Self {
        let graph = tables.graph;
        let (mut is_chordal, mut branching) = (vec![true; graph.pins().len()], Buckets::default());
        for channel in 0..=graph.layer_count() {
            let nets = graph.nets_in(channel).iter().copied().filter(|&net| graph.net(net).len() > 2);
            let are_few = nets.clone().count() <= MOST_BRANCHING_NETS;
            branching.push(nets.filter(|_| are_few));
        }
        branching.values().iter().flat_map(|&net| graph.net(net)).for_each(|&pin| is_chordal[pin] = false);
        let (circle, chords, tree, gaps) = Default::default();
        Self {
            stations: vec![Station::default(); graph.pins().len()],
            is_chordal,
            branching,
            circle,
            chords,
            tree,
            gaps,
        }
    }

    fn count_channel(&mut self, state: &Arrangement<'_>, channel: usize) -> u64 {
        let positions = self.walk_circle(state, channel);
        let mut crossings = 0;
        self.chords.clear();
        for &pin in self.circle.iter().filter(|&&pin| self.is_chordal[pin]) {
            let near = self.stations[pin];
            for far in state.tables.partners[pin.index()].iter().map(|far| self.stations[far.pin]) {
                if far.position > near.position {
                    self.chords.push((near.position, far.position));
                    crossings += u64::from(near.depth.abs_diff(far.depth));
                }
            }
        }
        crossings += self.count_chords(positions);
        for index in 0..self.branching[channel].len() {
            crossings += self.count_branching(state, channel, index, positions);
        }
        crossings
    }

    /// Numbers the pins of a channel, and returns how many positions they take.
    fn walk_circle(&mut self, state: &Arrangement<'_>, channel: usize) -> usize {
        self.circle.clear();
        let (tables, mut next) = (state.tables, Station::default());
        let mut visit = |block: BlockId, face: Face, next: &mut Station| {
            let (side, step) = (face.of(block), u32::from(!tables.loose[face.of(block)]));
            let pins = &state.order.sides[side];
            for index in 0..pins.len() {
                let pin = pins[if face == Face::East { index } else { pins.len() - 1 - index }];
                self.stations[pin] = *next;
                self.circle.push(pin);
                next.position += step;
            }
            next.position += 1 - step;
        };
        for &block in channel.checked_sub(1).map_or(&[][..], |layer| &state.rows[layer]) {
            if tables.spans[block][1] as usize >= channel {
                next.depth += tables.weights[block]
            } else {
                visit(block, Face::East, &mut next)
            }
        }
        for &block in (if channel < state.rows.keys() { &state.rows[channel] } else { &[] }).iter().rev() {
            if (tables.spans[block][0] as usize) < channel {
                next.depth -= tables.weights[block]
            } else {
                visit(block, Face::West, &mut next)
            }
        }
        next.position as usize
    }

    /// The chords are sorted by their start. Each crosses the earlier ones that end strictly within it.
    fn count_chords(&mut self, positions: usize) -> u64 {
        if self.chords.len() < 2 {
            return 0;
        }
        self.tree.clear();
        self.tree.resize(positions + 1, 0);
        let ends_before = |tree: &[u32], position: u32| {
            let (mut sum, mut index) = (0, position as usize);
            while index > 0 {
                (sum, index) = (sum + tree[index], index & (index - 1));
            }
            sum
        };
        let mut crossings = 0;
        for batch in self.chords.chunk_by(|a, b| a.0 == b.0) {
            let closed = ends_before(&self.tree, batch[0].0 + 1);
            crossings += batch.iter().map(|chord| u64::from(ends_before(&self.tree, chord.1) - closed)).sum::<u64>();
            for chord in batch {
                let mut index = chord.1 as usize + 1;
                while index <= positions {
                    self.tree[index] += 1;
                    index += index & index.wrapping_neg();
                }
            }
        }
        crossings
    }

    /// The crossings of one branching net with passing blocks, with chords, and with the branching nets after it.
    fn count_branching(&mut self, state: &Arrangement<'_>, channel: usize, index: usize, positions: usize) -> u64 {
        let (graph, nets) = (state.tables.graph, &self.branching[channel]);
        let pins = graph.net(nets[index]);
        let depths = pins.iter().map(|&pin| self.stations[pin].depth);
        let mut crossings = u64::from(depths.clone().max().unwrap_or(0).abs_diff(depths.min().unwrap_or(0)));
        // Which of the arcs between the net's pins each position lies on.
        self.gaps.clear();
        self.gaps.resize(positions, 0);
        pins.iter().for_each(|&pin| self.gaps[self.stations[pin].position as usize] = 1);
        self.gaps.iter_mut().fold(0, |passed, gap| {
            *gap = if (passed + *gap) as usize == pins.len() { 0 } else { passed + *gap };
            *gap
        });
        crossings +=
            self.chords.iter().filter(|chord| self.gaps[chord.0 as usize] != self.gaps[chord.1 as usize]).count()
                as u64;
        self.tree.clear();
        self.tree.resize(pins.len(), 0);
        for (stamp, &other) in (1..).zip(&nets[index + 1..]) {
            let gaps = graph.net(other).iter().map(|&pin| self.gaps[self.stations[pin].position as usize] as usize);
            crossings += gaps.filter(|&gap| std::mem::replace(&mut self.tree[gap], stamp) != stamp).count() as u64 - 1;
        }
        crossings
    }
}
