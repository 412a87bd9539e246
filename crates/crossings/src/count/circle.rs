//! Counts by walking around each channel, in O(links · log pins) and linear in the blocks that pass.
//!
//! One Fenwick tree counts the crossings among in-layer and between-layer links (Schelten 4.4.2), and prefix sums those
//! with blocks that pass through the channel.

use std::sync::{Mutex, PoisonError};

use tierline_stages::{BlockId, Buckets, Face, NetId, PinId, map_in_order};

use super::MAX_BRANCHING_NETS;
use crate::arrangement::Arrangement;
use crate::tables::Tables;

/// Where a pin lies in its channel.
#[derive(Clone, Copy, Default)]
struct PinPlace {
    /// Its number on the circle.
    position: u32,
    /// The summed weight of the blocks that pass through the channel above it.
    weight_above: i32,
}

/// From this many pins on, a count takes long enough to be shared among threads.
const PARALLEL_PINS: usize = 10_000;

/// Into how many batches the channels are then split. It is fixed, so that no result depends on the number of threads.
const BATCHES: usize = 4;

pub(super) struct CircleCounter {
    /// By batch: its first channel and its buffers. Of n batches, each counts every nth channel.
    batches: Vec<(usize, Mutex<ChannelCounter>)>,
}

impl CircleCounter {
    pub(super) fn new(tables: &Tables<'_>) -> Self {
        let batches = if tables.graph.pins().len() >= PARALLEL_PINS { BATCHES } else { 1 };
        Self { batches: (0..batches).map(|first| (first, Mutex::new(ChannelCounter::new(tables)))).collect() }
    }

    pub(super) fn count(&mut self, state: &mut Arrangement<'_>) -> u64 {
        state.refresh_rows();
        let graph = state.tables.graph;
        let count = |(first, counter): &(usize, Mutex<ChannelCounter>)| {
            let mut counter = counter.lock().unwrap_or_else(PoisonError::into_inner);
            let channels = (*first..=graph.layer_count()).step_by(self.batches.len());
            channels
                .filter(|&channel| !graph.nets_in(channel).is_empty())
                .map(|channel| counter.count_channel(state, channel))
                .sum::<u64>()
        };
        if let [only] = &self.batches[..] {
            count(only)
        } else {
            map_in_order(&self.batches, true, count).into_iter().sum()
        }
    }
}

/// Counts one channel at a time.
struct ChannelCounter {
    /// By pin.
    places: Vec<PinPlace>,
    /// By pin: whether its links are counted as chords.
    is_chordal: Vec<bool>,
    /// By channel: the branching nets that are counted as wholes, and not link by link.
    branching: Buckets<NetId>,
    /// The pins of the current channel, in their order around the circle.
    circle: Vec<PinId>,
    /// The positions of the two ends of each link, the lower first.
    chords: Vec<(u32, u32)>,
    /// The Fenwick tree over the ends of chords. `count_branching` reuses it to mark arcs as seen.
    tree: Vec<u32>,
    /// By position: which arc of the circle it lies on, when the circle is cut at the pins of one branching net.
    arcs: Vec<u32>,
}

impl ChannelCounter {
    fn new(tables: &Tables<'_>) -> Self {
        let graph = tables.graph;
        let (mut is_chordal, mut branching) = (vec![true; graph.pins().len()], Buckets::default());
        for channel in 0..=graph.layer_count() {
            let nets = graph.nets_in(channel).iter().copied().filter(|&net| graph.net(net).len() > 2);
            let are_few = nets.clone().count() <= MAX_BRANCHING_NETS;
            branching.push(nets.filter(|_| are_few));
        }
        for &pin in branching.values().iter().flat_map(|&net| graph.net(net)) {
            is_chordal[pin] = false;
        }
        let (circle, chords, tree, arcs) = Default::default();
        Self {
            places: vec![PinPlace::default(); graph.pins().len()],
            is_chordal,
            branching,
            circle,
            chords,
            tree,
            arcs,
        }
    }

    fn count_channel(&mut self, state: &Arrangement<'_>, channel: usize) -> u64 {
        let positions = self.walk_circle(state, channel);
        let mut crossings = 0;
        self.chords.clear();
        for &pin in self.circle.iter().filter(|&&pin| self.is_chordal[pin]) {
            let near = self.places[pin];
            for far in state.tables.partners[pin.index()].iter().map(|far| self.places[far.pin]) {
                if far.position > near.position {
                    self.chords.push((near.position, far.position));
                    crossings += u64::from(near.weight_above.abs_diff(far.weight_above));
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
        let (tables, mut next) = (state.tables, PinPlace::default());
        let mut visit = |block: BlockId, face: Face, next: &mut PinPlace| {
            let (side, step) = (face.of(block), u32::from(!tables.deferred[face.of(block)]));
            let pins = &state.order.sides[side];
            for index in 0..pins.len() {
                let pin = pins[if face == Face::East { index } else { pins.len() - 1 - index }];
                self.places[pin] = *next;
                self.circle.push(pin);
                next.position += step;
            }
            next.position += 1 - step;
        };
        for &block in channel.checked_sub(1).map_or(&[][..], |layer| &state.rows[layer]) {
            if tables.spans[block][1] as usize >= channel {
                next.weight_above += tables.weights[block]
            } else {
                visit(block, Face::East, &mut next)
            }
        }
        for &block in (if channel < state.rows.keys() { &state.rows[channel] } else { &[] }).iter().rev() {
            if (tables.spans[block][0] as usize) < channel {
                next.weight_above -= tables.weights[block]
            } else {
                visit(block, Face::West, &mut next)
            }
        }
        next.position as usize
    }

    /// The crossings among the chords, which are sorted by their start. Each crosses those earlier ones that end
    /// strictly within it.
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
        let weights_above = pins.iter().map(|&pin| self.places[pin].weight_above);
        let mut crossings =
            u64::from(weights_above.clone().max().unwrap_or(0).abs_diff(weights_above.min().unwrap_or(0)));
        // Which of the arcs between the net's pins each position lies on.
        self.arcs.clear();
        self.arcs.resize(positions, 0);
        for &pin in pins {
            self.arcs[self.places[pin].position as usize] = 1;
        }
        let mut passed = 0;
        for arc in &mut self.arcs {
            *arc = if (passed + *arc) as usize == pins.len() { 0 } else { passed + *arc };
            passed = *arc;
        }
        crossings +=
            self.chords.iter().filter(|chord| self.arcs[chord.0 as usize] != self.arcs[chord.1 as usize]).count()
                as u64;
        self.tree.clear();
        self.tree.resize(pins.len(), 0);
        for (stamp, &other) in (1..).zip(&nets[index + 1..]) {
            let arcs = graph.net(other).iter().map(|&pin| self.arcs[self.places[pin].position as usize] as usize);
            crossings += arcs.filter(|&arc| std::mem::replace(&mut self.tree[arc], stamp) != stamp).count() as u64 - 1;
        }
        crossings
    }
}
