//! The spanning forest of tight arcs, with the force on each subtree: its cut value.
//!
//! No operation renumbers a subtree. Exchanging an arc takes time linear in the cycle that the new arc closes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::vec::Drain;

use crate::network::{Network, Transfer};
use crate::start::Forest;

/// Stands for no node in the lists of children, and for a root's parent.
const NONE: u32 = u32::MAX;

/// Up to this many transfers are cheaper to record one by one than through a heap.
const FEW_TRANSFERS: usize = 8;

/// What one operation on that heap is charged, in visits of a node.
const HEAP_STEPS: usize = 4;

/// A variable as a node of the forest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// The upward force on the subtree.
    pub(crate) force: i64,
    /// A copy of the residual capacities of `link`, so that walking up the tree touches nothing else.
    residual: [i64; 2],
    /// The number of links in the subtree, which is what searching it costs. It grows strictly toward the root.
    volume: u32,
    /// The link to the parent.
    pub(crate) link: u32,
    pub(crate) parent: u32,
    root: u32,
    first_child: u32,
    next_sibling: u32,
    previous_sibling: u32,
}

impl Node {
    /// By how much the force on the subtree exceeds what the arc to its parent can hold. If this is positive,
    /// moving the subtree improves the objective.
    pub(crate) fn excess(&self) -> i64 {
        (self.force - self.residual[1]).max(-self.force - self.residual[0])
    }
}

/// A rooted tree for each connected part of a network.
pub(crate) struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    /// Roots `forest` by removing leaves one by one. `order` is scratch space.
    pub(crate) fn new(network: &Network, forest: &Forest, order: &mut Vec<u32>) -> Self {
        let single = |(&force, node): (&i64, u32)| Node {
            force,
            residual: [0; 2],
            volume: network.links_of(node).len() as u32,
            link: 0,
            parent: NONE,
            root: node,
            first_child: NONE,
            next_sibling: NONE,
            previous_sibling: NONE,
        };
        let mut tree = Self { nodes: forest.forces.iter().zip(0..).map(single).collect() };
        // The count of a node's tree links and their exclusive or, which is the link itself when one is left.
        let mut left = vec![(0_u32, 0_u32); tree.nodes.len()];
        for link in forest.links.iter().flat_map(|&link| [link, network.link(link).twin]) {
            let (count, links) = &mut left[network.ends(link).0 as usize];
            (*count, *links) = (*count + 1, *links ^ link);
        }
        order.clear();
        order.extend((0..left.len() as u32).filter(|&node| left[node as usize].0 == 1));
        let mut done = 0;
        while let Some(&leaf) = order.get(done) {
            done += 1;
            let (1, link) = left[leaf as usize] else { continue };
            let (parent, twin) = (network.link(link).other as usize, network.link(link).twin);
            tree.attach(network, leaf, link);
            tree.nodes[parent].force += tree.nodes[leaf as usize].force;
            tree.nodes[parent].volume += tree.nodes[leaf as usize].volume;
            left[parent] = (left[parent].0 - 1, left[parent].1 ^ twin);
            order.extend((left[parent].0 == 1).then_some(parent as u32));
        }
        for &node in order.iter().rev() {
            if let Some(parent) = tree.nodes.get(tree.nodes[node as usize].parent as usize) {
                tree.nodes[node as usize].root = parent.root;
            }
        }
        tree
    }

    pub(crate) fn node(&self, node: u32) -> &Node {
        &self.nodes[node as usize]
    }

    /// The volume of the smaller side of the cut above `node`.
    pub(crate) fn smaller_volume(&self, node: u32) -> u32 {
        let node = self.node(node);
        node.volume.min(self.node(node.root).volume - node.volume)
    }

    /// Lists the smaller side of the cut above `node`, and returns whether that is the subtree.
    pub(crate) fn list_smaller_side(&self, node: u32, side: &mut Vec<u32>) -> bool {
        let is_subtree = self.smaller_volume(node) == self.node(node).volume;
        side.clear();
        side.push(if is_subtree { node } else { self.node(node).root });
        let mut done = 0;
        while let Some(&member) = side.get(done) {
            done += 1;
            let mut child = self.node(member).first_child;
            while child != NONE {
                if child != node {
                    side.push(child);
                }
                child = self.node(child).next_sibling;
            }
        }
        is_subtree
    }

    /// The neighbours of `node` in the tree.
    pub(crate) fn neighbors(&self, node: u32) -> impl Iterator<Item = u32> {
        let real = |node: u32| (node != NONE).then_some(node);
        let children =
            std::iter::successors(real(self.node(node).first_child), move |&child| real(self.node(child).next_sibling));
        real(self.node(node).parent).into_iter().chain(children)
    }

    /// Whether `node` is in the subtree of `top`. Adds the steps taken to `visits`.
    pub(crate) fn is_below(&self, mut node: u32, top: u32, visits: &mut usize) -> bool {
        while self.node(node).volume < self.node(top).volume {
            node = self.node(node).parent;
            *visits += 1;
        }
        node == top
    }

    /// Updates the cut values after transfers of force. Takes time near linear in the union of the paths between their
    /// ends.
    pub(crate) fn transfer(&mut self, transfers: Drain<'_, Transfer>, changed: &mut Changed) {
        if transfers.len() <= FEW_TRANSFERS {
            for Transfer { from, to, force } in transfers {
                self.carry(from, to, force, 0, changed);
            }
            return;
        }
        // The changes move toward the root together, smallest subtree first, and are summed where they meet, until all
        // have cancelled.
        let ends = transfers.flat_map(|Transfer { from, to, force }| [(from, -force), (to, force)]);
        let mut climbing: BinaryHeap<_> = ends.map(|(node, force)| (self.rank(node), force)).collect();
        while let Some((Reverse(mut rank), force)) = climbing.pop() {
            let next = climbing.peek().map_or(0, |&(Reverse(next), _)| next);
            while force != 0 && rank < next {
                let node = &mut self.nodes[rank as u32 as usize];
                node.force += force;
                changed.note(rank as u32, node);
                let parent = node.parent;
                Reverse(rank) = self.rank(parent);
            }
            changed.visits += HEAP_STEPS;
            if rank == next {
                if let Some(mut met) = climbing.peek_mut() {
                    met.1 += force;
                }
            } else if force != 0 {
                climbing.push((Reverse(rank), force));
            }
        }
    }

    /// Orders nodes by volume, so that each comes before its parent. The low half is the node.
    fn rank(&self, node: u32) -> Reverse<u64> {
        Reverse(u64::from(self.node(node).volume) << 32 | u64::from(node))
    }

    /// Cuts off the subtree of `top`, and hangs it from `link`, which leads out of it.
    pub(crate) fn exchange(&mut self, network: &Network, top: u32, mut link: u32, changed: &mut Changed) {
        let Node { force, volume, parent, .. } = *self.node(top);
        let (mut node, outside) = network.ends(link);
        self.carry(parent, outside, force, volume, changed);
        // The path from the subtree's new root to its old one is reversed. Each node on it now holds the whole subtree
        // except what was below its former child on the path.
        let mut below = (0, 0);
        loop {
            let old = *self.node(node);
            self.detach(node);
            self.attach(network, node, link);
            let turned = &mut self.nodes[node as usize];
            (turned.force, turned.volume) = (force - below.0, volume - below.1);
            changed.note(node, turned);
            if node == top {
                return;
            }
            (node, link, below) = (old.parent, network.link(old.link).twin, (old.force, old.volume));
        }
    }

    /// Takes force and volume from the subtrees that hold only `from`, and gives them to those that hold only `to`.
    fn carry(&mut self, mut from: u32, mut to: u32, force: i64, volume: u32, changed: &mut Changed) {
        while from != to {
            if self.node(from).volume < self.node(to).volume {
                let node = &mut self.nodes[from as usize];
                (node.force, node.volume) = (node.force - force, node.volume - volume);
                changed.note(from, node);
                from = node.parent;
            } else {
                let node = &mut self.nodes[to as usize];
                (node.force, node.volume) = (node.force + force, node.volume + volume);
                changed.note(to, node);
                to = node.parent;
            }
        }
    }

    fn attach(&mut self, network: &Network, child: u32, link: u32) {
        let (parent, residual) = (network.link(link).other, network.link(link).residual);
        let next_sibling = std::mem::replace(&mut self.nodes[parent as usize].first_child, child);
        if let Some(next) = self.nodes.get_mut(next_sibling as usize) {
            next.previous_sibling = child;
        }
        let node = &mut self.nodes[child as usize];
        *node = Node { parent, link, residual, next_sibling, previous_sibling: NONE, ..*node };
    }

    fn detach(&mut self, child: u32) {
        let Node { parent, next_sibling, previous_sibling, .. } = *self.node(child);
        match self.nodes.get_mut(previous_sibling as usize) {
            Some(previous) => previous.next_sibling = next_sibling,
            None => self.nodes[parent as usize].first_child = next_sibling,
        }
        if let Some(next) = self.nodes.get_mut(next_sibling as usize) {
            next.previous_sibling = previous_sibling;
        }
    }
}

/// What an update of the tree did.
#[derive(Default)]
pub(crate) struct Changed {
    /// The nodes that it left with an excess.
    pub(crate) overloaded: Vec<u32>,
    /// How many nodes it visited.
    pub(crate) visits: usize,
}

impl Changed {
    fn note(&mut self, number: u32, node: &Node) {
        self.visits += 1;
        if node.excess() > 0 {
            self.overloaded.push(number);
        }
    }
}
