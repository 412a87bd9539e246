//! Draws folded fans. A shared line is one wire with a pin only toward its hub. Its leaves have no links: they stand
//! right beside it, and each edge turns off to its leaf as from a port wire.

use std::collections::HashMap;

use tierline_graph::Side;
use tierline_nesting::{Fold, Run};
use tierline_stages::{BlockId, BlockKind, Face, LayeredBuilder, LeanSort, Order, PinId};

use crate::crossings::initial_order::Keys;
use crate::layering::Layers;
use crate::normalization::Mapping;

/// A leaf of a folded fan.
#[derive(Clone, Copy)]
pub(crate) struct FoldedLeaf {
    pub part: usize,
    pub member: usize,
    pub line: BlockId,
    pub is_above: bool,
    /// Whether it is the first leaf of its shared line, and so nearest to the hub.
    pub is_first: bool,
    /// Whether other edges share the point at which its edge turns off, and it is the one to mark that.
    pub marks_junction: bool,
}

/// Each folded part, with its leaf, its hub, and whether the leaf lies after that.
fn folded<'a>(run: &'a Run<'a>) -> impl Iterator<Item = (usize, Fold, [usize; 2], bool)> + Clone {
    let parts = 0..if run.plan.fans.is_empty() { 0 } else { run.parts.len() };
    parts.filter_map(|index| {
        let (fold, part) = (run.fold(index)?, run.part(index));
        let members = [fold.end, 1 - fold.end].map(|end| run.member_at(part.endpoints[end]));
        Some((index, fold, members, (fold.end == 1) != part.reversed))
    })
}

impl Layers {
    /// The layering has left room for the rows of each fan. This puts its leaves into exactly those.
    pub(crate) fn close_up_fans(&mut self, run: &Run<'_>) {
        for (_, fold, [leaf, hub], is_after) in folded(run) {
            let (first, last) = self.of_member[hub];
            let layer = if is_after { last + 1 + fold.row } else { first - 1 - fold.row };
            self.of_member[leaf] = (layer, layer);
        }
    }
}

/// Adds the wire of each shared line, and makes its pin that of all its leaves.
pub(crate) fn add_lines(
    run: &Run<'_>,
    layers: &Layers,
    keys: &Keys,
    mapping: &mut Mapping,
    builder: &mut LayeredBuilder,
) {
    let mut lines: HashMap<usize, (BlockId, PinId)> = HashMap::new();
    // By line and row: how many leaves are there.
    let mut counts: HashMap<(usize, u32), u32> = HashMap::new();
    for (_, fold, ..) in folded(run) {
        *counts.entry((fold.line, fold.row)).or_default() += 1;
    }
    for (part, fold, [member, _], is_after) in folded(run) {
        let (face, (layer, _)) = (if is_after { Face::West } else { Face::East }, layers.of_member[member]);
        let is_first = !lines.contains_key(&fold.line);
        let (line, pin) = *lines.entry(fold.line).or_insert_with(|| {
            let line = builder.add_block(BlockKind::Wire, mapping.clusters[0], (layer, layer), keys.members[member]);
            (line, builder.add_pin(line, face, false))
        });
        let block = &mut builder.blocks[line];
        (block.first, block.last) = (block.first.min(layer), block.last.max(layer));
        let terminal = &mut mapping.terminals[run.terminal_of(run.part(part).endpoints[fold.end])];
        (terminal.block, terminal.pins[face as usize]) = (Some(line), Some(pin));
        let is_above = fold.side == Side::South;
        let marks_junction = match counts[&(fold.line, fold.row)] {
            1 => counts.contains_key(&(fold.line, fold.row + 1)),
            _ => is_above,
        };
        mapping.folded.push(FoldedLeaf { part, member, line, is_above, is_first, marks_junction });
    }
}

/// Moves each leaf right beside its line.
pub(crate) fn gather_leaves(mapping: &Mapping, order: &mut Order) {
    if mapping.folded.is_empty() {
        return;
    }
    let mut places: Vec<(u32, i8)> = order.ranks().into_iter().map(|rank| (rank, 0)).collect();
    for leaf in &mapping.folded {
        places[mapping.blocks[leaf.member]] = (places[leaf.line].0, if leaf.is_above { -1 } else { 1 });
    }
    order.sequence.lean_sort_by_key(|&block| places[block]);
}
