//! Phase three: ordering blocks and pins so that few links cross.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{BlockId, BlockKind, Buckets, ClusterId, Layered, LeanSort, Observer, PinId, Tier};

/// A top-to-bottom order of all blocks, and of the pins on each side.
///
/// One sequence serves all layers, each of which lists its own blocks in that order. So wires never cross each
/// other, and a cluster has the same neighbours above and below in all its layers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Order {
    /// Every block once. A cluster's members stand between its top and its bottom, and nothing else does.
    pub sequence: Vec<BlockId>,
    /// The pins of each side, under the key [`Face::of`](crate::Face::of).
    pub sides: Buckets<PinId>,
    /// The crossings, if the strategy counted them. Where some remain and both layering and ordering are
    /// [left to the engine](crate::Strategies::is_left_to_engine), it may try further layered graphs.
    pub crossings: Option<u64>,
}

impl Order {
    /// The position of each block in the sequence.
    pub fn ranks(&self) -> Vec<u32> {
        let mut ranks = vec![0; self.sequence.len()];
        for (rank, &block) in self.sequence.iter().enumerate() {
            ranks[block] = rank as u32;
        }
        ranks
    }
}

/// Orders a layered graph.
pub trait Orderer: Send + Sync {
    /// An order that keeps clusters, tiers, constraints and fixed pins; [`Layered::arrange`] makes any sequence do
    /// so. When `observer` asks to stop, any such order may be returned at once.
    fn order(&self, graph: &Layered, observer: &dyn Observer) -> Order;

    /// Like [`order`](Self::order), for a caller that has no use for `limit` crossings or more. The strategy may give up
    /// as soon as it sees that it will not get below.
    #[doc(hidden)]
    fn order_below(&self, graph: &Layered, _limit: u64, observer: &dyn Observer) -> Option<Order> {
        Some(self.order(graph, observer))
    }
}

impl Layered {
    /// The order that the model suggests. It is valid.
    pub fn initial_order(&self) -> Order {
        let pins = PinId::range(self.pins().len()).map(|pin| (self.pins()[pin].face.of(self.pins()[pin].block), pin));
        let mut sides = Buckets::new(2 * self.blocks().len(), pins);
        if self.pins().iter().any(|pin| pin.tier != Tier::Middle) {
            for side in 0..sides.keys() {
                sides[side].lean_sort_by_key(|&pin| self.pins()[pin].tier);
            }
        }
        let mut sequence: Vec<BlockId> = BlockId::range(self.blocks().len()).collect();
        sequence.lean_sort_by(|&a, &b| self.parts.keys[a].total_cmp(&self.parts.keys[b]));
        self.arrange(&mut sequence);
        Order { sequence, sides, crossings: None }
    }

    /// Whether some sequences of the blocks are not valid.
    pub fn is_restricted(&self) -> bool {
        self.clusters().len() > 1
            || !self.constraints().is_empty()
            || self.blocks().iter().any(|block| block.tier != Tier::Middle)
    }

    /// Makes a sequence of all blocks valid, keeping siblings in their order where it can. A cluster goes where
    /// its top is.
    pub fn arrange(&self, sequence: &mut Vec<BlockId>) {
        if !self.is_restricted() {
            return;
        }
        sequence.lean_sort_by_key(|&block| self.blocks()[block].tier);
        if !self.constraints().is_empty() {
            self.obey_constraints(sequence);
        }
        let heads = sequence.iter().filter(|&&block| self.blocks()[block].kind != BlockKind::Bottom);
        let members = Buckets::new(self.clusters().len(), heads.map(|&block| (self.surrounding(block).index(), block)));
        sequence.clear();
        let mut pending: Vec<BlockId> = members[0].iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            sequence.push(id);
            let block = self.blocks()[id];
            if block.kind == BlockKind::Top {
                pending.push(self.clusters()[block.cluster].bottom);
                pending.extend(members[block.cluster.index()].iter().rev());
            }
        }
    }

    /// Delays each block until all that must precede it have appeared.
    fn obey_constraints(&self, sequence: &mut Vec<BlockId>) {
        let given = std::mem::take(sequence);
        let lowers = Buckets::new(given.len(), self.constraints().iter().map(|&(upper, lower)| (upper.index(), lower)));
        let (mut waiting, mut rank) = (vec![0_u32; given.len()], vec![0; given.len()]);
        for &(_, lower) in self.constraints() {
            waiting[lower] += 1;
        }
        for (position, &block) in given.iter().enumerate() {
            rank[block] = position;
        }
        let mut ready: BinaryHeap<_> = given.iter().filter(|&&b| waiting[b] == 0).map(|&b| Reverse(rank[b])).collect();
        while let Some(Reverse(position)) = ready.pop() {
            sequence.push(given[position]);
            for &lower in &lowers[given[position].index()] {
                waiting[lower] -= 1;
                if waiting[lower] == 0 {
                    ready.push(Reverse(rank[lower]));
                }
            }
        }
        sequence.extend(given.iter().filter(|&&block| waiting[block] > 0));
    }

    /// Checks the postcondition of [`Orderer::order`].
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, order: &Order) -> Result<(), String> {
        super::check_permutation("block", order.sequence.iter().map(|block| block.index()), self.blocks().len())?;
        super::check_permutation("pin", order.sides.values().iter().map(|pin| pin.index()), self.pins().len())?;
        super::check_count("sides", order.sides.keys(), 2 * self.blocks().len())?;
        self.check_sides(order)?;
        if !self.is_restricted() {
            return Ok(());
        }
        self.check_nesting(order)?;
        let ranks = order.ranks();
        match self.constraints().iter().find(|&&(upper, lower)| ranks[upper] > ranks[lower]) {
            Some((upper, lower)) => Err(format!("block {} must precede block {}", upper.index(), lower.index())),
            None => Ok(()),
        }
    }

    fn check_sides(&self, order: &Order) -> Result<(), String> {
        for (key, side) in order.sides.iter().enumerate() {
            let (mut tier, mut last_fixed) = (Tier::Upper, None);
            for &id in side {
                let pin = self.pins()[id];
                let breaks_order = pin.fixed && last_fixed.replace((pin.tier, id)) > Some((pin.tier, id));
                if pin.face.of(pin.block) != key || pin.tier < tier || breaks_order {
                    return Err(format!("pin {} has left its side, its tier or its fixed order", id.index()));
                }
                tier = pin.tier;
            }
        }
        Ok(())
    }

    fn check_nesting(&self, order: &Order) -> Result<(), String> {
        let mut current = ClusterId::new(0);
        let mut tiers = vec![Tier::Upper; self.clusters().len()];
        for &id in &order.sequence {
            let (block, around) = (self.blocks()[id], self.surrounding(id));
            if current != if block.kind == BlockKind::Bottom { block.cluster } else { around } {
                return Err(format!("block {} is not within its cluster", id.index()));
            }
            if block.tier < std::mem::replace(&mut tiers[around], block.tier) {
                return Err(format!("block {} follows one of a lower tier", id.index()));
            }
            current = if block.kind == BlockKind::Top { block.cluster } else { around };
        }
        Ok(())
    }
}
