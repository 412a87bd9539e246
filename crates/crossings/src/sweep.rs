//! One layer sweep, by barycenter or median. Linear in the blocks of all layers, plus sorting those that start.
//!
//! Blocks that continue from the fixed layer keep their order, and those that start in the free layer are sorted in
//! among them. Clusters are sorted as units and then within, and their gates carry the order across the border:
//! that is Schelten's hierarchy-aware sweep, and under global layering it keeps Fuhrmann's two restrictions.

use smallvec::SmallVec;
use tierline_stages::{BlockId, BlockKind, Buckets, Face, LeanSort, Tier};

use crate::arrangement::Arrangement;
use crate::forster;
use crate::tables::Tables;

/// A difference in sort values so small that it puts a block right beside another without passing a third.
const NUDGE: f64 = 1e-4;
/// The elementary steps that a sweep is charged for each layer of each block, without and with clusters or constraints
/// to keep, and once more for each block. They reflect how long these take beside the other steps of the search.
const WORK_PER_CELL: usize = 3;
const WORK_PER_RESTRICTED_CELL: usize = 10;
const WORK_PER_BLOCK: usize = 6;

/// With this many blocks that continue for each that starts, searching for the place of that one beats merging.
const LONG_RUN: usize = 6;

/// A block, or a cluster with all it holds, as a range of [`Sweeper::blocks`].
#[derive(Clone, Copy)]
struct Item {
    /// The barycenter or median to sort by.
    value: f64,
    /// How many links the value rests on; 0 if it is a guess.
    weight: f64,
    start: u32,
    end: u32,
}

pub(crate) struct Sweeper {
    median: bool,
    /// By block: its position in the latest layer that held it.
    positions: Vec<u32>,
    /// By block that starts in the free layer: its value and its weight. Without links to the fixed layer, the value
    /// is NaN until it is [guessed](Self::guess).
    values: Vec<(f64, f64)>,
    /// By block: the one after it in the sequence that is being built. The last entry holds the first block.
    next: Vec<Option<BlockId>>,
    /// By block: those that must precede it.
    uppers: Buckets<BlockId>,
    /// The blocks that start in the free layer, each after its value.
    starting: Vec<(f64, BlockId)>,
    /// The new order of the free layer.
    blocks: Vec<BlockId>,
    spare: Vec<BlockId>,
    items: Vec<Item>,
    /// By block: its index among the items being sorted.
    item_of: Vec<usize>,
}

impl Sweeper {
    pub(crate) fn new(tables: &Tables<'_>, median: bool) -> Self {
        let count = tables.spans.len();
        let constraints = tables.graph.constraints();
        let constrained = if constraints.is_empty() { 0 } else { count };
        let uppers = Buckets::new(constrained, constraints.iter().map(|&(upper, lower)| (lower.index(), upper)));
        let (starting, blocks, spare, items) = Default::default();
        let (positions, values, next) = (vec![0; count], vec![(0.0, 0.0); count], vec![None; count + 1]);
        Self { median, positions, values, next, uppers, starting, blocks, spare, items, item_of: vec![0; constrained] }
    }

    /// Sweeps so that each layer is ordered by the neighbours at its `face`. Returns whether any block moved.
    pub(crate) fn sweep(&mut self, state: &mut Arrangement<'_>, face: Face) -> bool {
        let mut has_changed = false;
        state.refresh_rows();
        let (tables, layers, head) = (state.tables, state.rows.keys(), self.next.len() - 1);
        self.next[head] = None;
        for step in 0..layers {
            let layer = if face == Face::West { step } else { layers - 1 - step };
            let starts = |block: BlockId| tables.spans[block][face as usize] as usize == layer;
            let mut is_merged = false;
            if step > 0 && self.evaluate(state, layer, face) {
                let fixed = if face == Face::West { layer - 1 } else { layer + 1 };
                is_merged = !tables.has_precedences && !tables.has_borders[layer];
                if is_merged {
                    self.merge(state, fixed, face)
                } else {
                    self.sort_nested(state, layer, face)
                }
                has_changed = has_changed || state.rows[layer] != self.blocks[..];
                state.rows[layer].copy_from_slice(&self.blocks);
            }
            let row = &state.rows[layer];
            for (position, &block) in (0..).zip(row) {
                self.positions[block] = position;
            }
            // Merging leaves the blocks that start in their new order.
            for index in 0..if is_merged { self.starting.len() } else { keep_if(&mut self.spare, row, starts) } {
                let block = if is_merged { self.starting[index].1 } else { self.spare[index] };
                let above = (self.positions[block] as usize).checked_sub(1).map_or(head, |above| row[above].index());
                self.next[block] = self.next[above].replace(block);
            }
            for index in 0..if step > 0 { self.starting.len() } else { 0 } {
                let side = face.of(self.starting[index].1);
                if tables.sortable[side] {
                    state.sort_side(side, |_, block| f64::from(self.positions[block]));
                }
            }
        }
        state.order.sequence.clear();
        state.order.sequence.extend(std::iter::successors(self.next[head], |&block| self.next[block]));
        if tables.has_precedences {
            state.adopt_sequence()
        } else {
            state.renumber()
        }
        state.rows_are_current = !tables.has_precedences;
        state.work += (if tables.is_restricted { WORK_PER_RESTRICTED_CELL } else { WORK_PER_CELL }
            * state.rows.values().len()
            + WORK_PER_BLOCK * tables.spans.len()
            + tables.graph.pins().len()) as u64;
        has_changed
    }

    /// Finds the barycenter or median of every block that starts in `layer`. Returns whether the layer has any blocks.
    fn evaluate(&mut self, state: &Arrangement<'_>, layer: usize, face: Face) -> bool {
        let (tables, row) = (state.tables, &state.rows[layer]);
        let starts = |block: BlockId| tables.spans[block][face as usize] as usize == layer;
        self.starting.clear();
        let mut has_guesses = false;
        for index in 0..keep_if(&mut self.spare, row, starts) {
            let block = self.spare[index];
            let adjacent = &tables.adjacent[face.of(block)];
            let heights = adjacent.iter().map(|far| f64::from(self.positions[far.block]) + state.fraction(far.pin));
            let value = match adjacent {
                [far] => f64::from(self.positions[far.block]) + state.fraction(far.pin),
                [_, _, _, ..] if self.median => median(heights.collect()),
                _ => heights.sum::<f64>() / adjacent.len() as f64,
            };
            self.values[block] = (value, adjacent.len() as f64);
            self.starting.push((value, block));
            has_guesses |= adjacent.is_empty();
        }
        if has_guesses {
            self.guess(state, layer, face);
            for entry in &mut self.starting {
                entry.0 = self.values[entry.1].0;
            }
        }
        !row.is_empty()
    }

    /// Gives a value to each block without links to the fixed layer: beside a block that it is linked to within its
    /// layer, or else between its present neighbours.
    fn guess(&mut self, state: &Arrangement<'_>, layer: usize, face: Face) {
        let (tables, row) = (state.tables, &state.rows[layer]);
        let known = |sweeper: &Self, block: BlockId| match sweeper.values[block] {
            _ if tables.spans[block][face as usize] as usize != layer => Some(f64::from(sweeper.positions[block])),
            (value, _) => (!value.is_nan()).then_some(value),
        };
        for index in 0..self.starting.len() {
            let block = self.starting[index].1;
            if known(self, block).is_none() {
                let partners = state.order.sides[face.of(block)].iter().flat_map(|pin| &tables.partners[pin.index()]);
                let beside =
                    partners.filter_map(|far| Some((known(self, far.block)?, far))).next().map(|(value, far)| {
                        let is_low =
                            2 * state.slots[far.pin] as usize + 1 >= state.order.sides[face.of(far.block)].len();
                        value + if is_low { NUDGE } else { -NUDGE }
                    });
                self.values[block].0 = beside.unwrap_or(f64::NAN);
            }
        }
        let (mut start, mut above) = (0, None);
        for end in 0..=row.len() {
            let below = row.get(end).and_then(|&block| known(self, block));
            if below.is_some() || end == row.len() {
                let value = match (above, below) {
                    (Some(above), Some(below)) => f64::midpoint(above, below),
                    (Some(above), None) => above + NUDGE,
                    (None, below) => below.unwrap_or(0.0) - NUDGE,
                };
                for &block in &row[start..end] {
                    self.values[block].0 = value;
                }
                (start, above) = (end + 1, below);
            }
        }
    }

    /// Merges the blocks that start with those that continue from the `fixed` layer.
    fn merge(&mut self, state: &Arrangement<'_>, fixed: usize, face: Face) {
        self.starting.lean_sort_by(|a, b| a.0.total_cmp(&b.0));
        let continues = |block: BlockId| state.tables.spans[block][face.opposite() as usize] as usize != fixed;
        let count = keep_if(&mut self.spare, &state.rows[fixed], continues);
        let (mut continuing, mut starting) = (&self.spare[..count], &self.starting[..]);
        self.blocks.clear();
        if continuing.len() > LONG_RUN * starting.len() {
            for &(value, new) in std::mem::take(&mut starting) {
                let above = continuing.partition_point(|&block| f64::from(self.positions[block]) <= value);
                self.blocks.extend_from_slice(&continuing[..above]);
                self.blocks.push(new);
                continuing = &continuing[above..];
            }
        }
        while let ([block, ..], [(value, new), ..]) = (continuing, starting) {
            // Without a branch, which could not be predicted.
            let is_new = *value < f64::from(self.positions[*block]);
            self.blocks.push(std::hint::select_unpredictable(is_new, *new, *block));
            (continuing, starting) = (&continuing[usize::from(!is_new)..], &starting[usize::from(is_new)..]);
        }
        self.blocks.extend_from_slice(continuing);
        self.blocks.extend(starting.iter().map(|entry| entry.1));
    }

    /// Sorts the members of each cluster, innermost first.
    fn sort_nested(&mut self, state: &Arrangement<'_>, layer: usize, face: Face) {
        let graph = state.tables.graph;
        self.blocks.clear();
        self.items.clear();
        let mut opened: SmallVec<[usize; 8]> = SmallVec::new();
        for &block in &state.rows[layer] {
            let continues = state.tables.spans[block][face as usize] as usize != layer;
            let (value, weight) = if continues { (f64::from(self.positions[block]), 1.0) } else { self.values[block] };
            let start = self.blocks.len() as u32;
            if graph.blocks()[block].kind == BlockKind::Bottom {
                let top = opened.pop().unwrap_or(0);
                self.sort_items(state, top + 1);
                let (weight, sum) = self
                    .items
                    .drain(top + 1..)
                    .fold((0.0, 0.0), |(weight, sum), item| (weight + item.weight, sum + item.weight * item.value));
                let cluster = &mut self.items[top];
                cluster.value =
                    if continues || weight == 0.0 { f64::midpoint(cluster.value, value) } else { sum / weight };
                (cluster.weight, cluster.end) = (weight, start + 1);
            } else {
                if graph.blocks()[block].kind == BlockKind::Top {
                    opened.push(self.items.len());
                }
                self.items.push(Item { value, weight, start, end: start + 1 });
            }
            self.blocks.push(block);
        }
        self.sort_items(state, 0);
    }

    /// Sorts the items from `first` on. They are the members of one cluster, and cover the end of `blocks`.
    fn sort_items(&mut self, state: &Arrangement<'_>, first: usize) {
        let items = &mut self.items[first..];
        if items.len() < 2 {
            return;
        }
        let (start, blocks) = (items[0].start as usize, &self.blocks);
        let head = |item: &Item| blocks[item.start as usize];
        if self.uppers.keys() > 0 && items.iter().any(|item| !self.uppers[head(item).index()].is_empty()) {
            for (index, item) in items.iter().enumerate() {
                self.item_of[head(item)] = index;
            }
            let uppers = |(index, item): (usize, &Item)| {
                self.uppers[head(item).index()].iter().map(move |&upper| (upper, index))
            };
            let constraints: Vec<_> =
                items.iter().enumerate().flat_map(uppers).map(|(upper, lower)| (self.item_of[upper], lower)).collect();
            let (mut values, mut weights): (Vec<f64>, Vec<f64>) =
                items.iter().map(|item| (item.value, item.weight.max(NUDGE))).unzip();
            forster::reconcile(&mut values, &mut weights, &constraints);
            for (item, value) in items.iter_mut().zip(values) {
                item.value = value;
            }
        }
        let tier = |item: &Item| -> Tier { state.tables.graph.blocks()[head(item)].tier };
        if state.tables.has_precedences {
            items.lean_sort_by(|a, b| tier(a).cmp(&tier(b)).then(a.value.total_cmp(&b.value)));
        } else if items.is_sorted_by(|a, b| a.value <= b.value) {
            return;
        } else {
            items.lean_sort_by(|a, b| a.value.total_cmp(&b.value));
        }
        self.spare.clear();
        for item in items.iter() {
            match &blocks[item.start as usize..item.end as usize] {
                &[block] => self.spare.push(block),
                cluster => self.spare.extend_from_slice(cluster),
            }
        }
        self.blocks[start..].copy_from_slice(&self.spare);
    }
}

/// Copies the `blocks` that pass `test` to the start of `kept`, without a branch, and returns how many they are.
#[inline]
fn keep_if(kept: &mut Vec<BlockId>, blocks: &[BlockId], test: impl Fn(BlockId) -> bool) -> usize {
    if kept.len() < blocks.len() {
        kept.resize(blocks.len(), BlockId::default());
    }
    let mut count = 0;
    for &block in blocks {
        kept[count] = block;
        count += usize::from(test(block));
    }
    count
}

fn median(mut heights: SmallVec<[f64; 8]>) -> f64 {
    heights.sort_unstable_by(f64::total_cmp);
    f64::midpoint(heights[(heights.len() - 1) / 2], heights[heights.len() / 2])
}
