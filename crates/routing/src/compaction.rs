//! One-dimensional compaction: positions bodies and trunks horizontally, as close together as the spacings allow.
//!
//! Items are added from left to right. Each must stay right of those that are visible from it, so no line gains or
//! loses a crossing, and a wide node pushes only what lies level with it. Longest paths in this constraint graph give
//! the least width, and within that network simplex shortens the edges, with a linear budget of work.

use tierline_flow::Problem;
use tierline_graph::{Align, Compaction};
use tierline_stages::{Anchor, BodyId, BodyKind, Clearance, GoesOn, Unit};

use crate::skyline::Skyline;

/// What a unit of an edge's length costs. The other weights are relative to it.
pub(crate) const LENGTH_WEIGHT: Unit = 4;

/// What a unit of horizontal offset between neighbours in a layer costs. It keeps a node's leaves in one column.
pub(crate) const LEVEL_WEIGHT: Unit = 4 * LENGTH_WEIGHT;

/// Pulls an end label toward its node, but is too weak to make an edge longer.
const END_LABEL_WEIGHT: Unit = 1;

/// Pulls a node to the start or the end of the drawing, and outweighs the edges of any ordinary node.
const SIDE_WEIGHT: Unit = 64 * LENGTH_WEIGHT;

/// A body, or a trunk, which counts as a [`BodyKind::Stem`].
#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub kind: BodyKind,
    pub top: Unit,
    pub bottom: Unit,
    pub before: Unit,
    pub after: Unit,
    /// The item whose position it shares.
    pub column: u32,
    pub clearance: u32,
}

/// `right` lies at least `distance` after `left`, and each unit between them costs `weight`.
#[derive(Clone, Copy)]
struct Arc {
    left: u32,
    right: u32,
    distance: Unit,
    weight: Unit,
}

/// Each unit of distance between two items costs `weight`, whichever is left.
#[derive(Clone, Copy)]
struct Attraction {
    items: [u32; 2],
    weight: Unit,
}

/// Collects the constraint graph, and then solves it.
pub(crate) struct Compactor<'a> {
    clearances: &'a [Clearance],
    pub items: Vec<Item>,
    /// Each comes after all arcs into its left item.
    arcs: Vec<Arc>,
    /// Pairs that look tidier when they have the same x coordinate.
    attractions: Vec<Attraction>,
    everything: Skyline,
    /// Only nodes and clusters, whose spacing may exceed what a trunk between them ensures.
    solids: Skyline,
    /// The greatest vertical clearance that any item asks of lines, and of solids.
    reach: [Unit; 2],
}

/// Whether an item is a node or a cluster's border, and not a line or a label.
fn is_solid(kind: BodyKind) -> bool {
    matches!(kind, BodyKind::Node | BodyKind::Opening | BodyKind::Closing)
}

impl<'a> Compactor<'a> {
    pub(crate) fn new(clearances: &'a [Clearance], items: Vec<Item>) -> Self {
        let (arcs, attractions, everything, solids) =
            (Vec::with_capacity(8 * items.len()), Vec::new(), Skyline::default(), Skyline::default());
        let most = |pick: fn(&Clearance) -> Unit| clearances.iter().map(pick).max().unwrap_or(0);
        let reach =
            [most(|clearance| clearance.edge_edge.max(clearance.edge_node)), most(|clearance| clearance.node_node)];
        Self { clearances, items, arcs, attractions, everything, solids, reach }
    }

    pub(crate) fn require(&mut self, left: u32, right: u32, distance: Unit, weight: Unit) {
        self.arcs.push(Arc {
            left: self.items[left as usize].column,
            right: self.items[right as usize].column,
            distance,
            weight,
        });
    }

    /// Notes a horizontal line from `left` to `right`.
    pub(crate) fn connect(&mut self, left: u32, right: u32, weight: Unit) {
        self.require(left, right, 0, weight);
    }

    pub(crate) fn attract(&mut self, a: u32, b: u32, weight: Unit) {
        self.attractions.push(Attraction { items: [a, b].map(|item| self.items[item as usize].column), weight });
    }

    /// Keeps the item at `index` right of all items that are visible from it so far.
    pub(crate) fn keep_right_of_visible(&mut self, index: u32) {
        let (item, start) = (self.items[index as usize], self.arcs.len());
        let skylines = [&mut self.everything, &mut self.solids]
            .into_iter()
            .zip(self.reach)
            .take(1 + usize::from(is_solid(item.kind)));
        for (only_solids, (skyline, reach)) in skylines.enumerate() {
            for other in
                skyline.visible(item.top - reach + 1, item.bottom + reach - 1).map(|other| &self.items[other as usize])
            {
                let is_seen_twice = only_solids == 0 && is_solid(item.kind) && is_solid(other.kind);
                let distance = other.after + gap(self.clearances, other, &item) + item.before;
                let is_known =
                    self.arcs[start..].last().is_some_and(|arc| arc.left == other.column && arc.distance >= distance);
                if !(is_known || is_seen_twice && self.reach[1] >= self.reach[0]) {
                    self.arcs.push(Arc { left: other.column, right: item.column, distance, weight: 0 });
                }
            }
        }
    }

    /// Makes the item at `index` visible to those that come later.
    pub(crate) fn make_visible(&mut self, index: u32) {
        let item = self.items[index as usize];
        self.everything.cover(item.top, item.bottom, index);
        if is_solid(item.kind) {
            self.solids.cover(item.top, item.bottom, index);
        }
    }

    /// The position of each item. With `anchors`, the drawing may be as wide as they ask.
    pub(crate) fn solve(
        self,
        compaction: Compaction,
        effort: f64,
        anchors: &[(BodyId, Anchor)],
        goes_on: GoesOn<'_>,
    ) -> Vec<Unit> {
        let count = self.items.len();
        let (mut before, mut after) = (vec![0; count], vec![0; count]);
        for item in &self.items {
            let column = item.column as usize;
            (before[column], after[column]) = (before[column].max(item.before), after[column].max(item.after));
        }
        let mut positions = before.clone();
        let column = |body: BodyId| self.items[body.index()].column;
        let origin = anchors.iter().map(|&(body, old)| before[column(body) as usize] - old.position).max().unwrap_or(0);
        for &(body, old) in anchors {
            positions[column(body) as usize] = origin + old.position;
        }
        for arc in &self.arcs {
            positions[arc.right as usize] =
                positions[arc.right as usize].max(positions[arc.left as usize] + arc.distance);
        }
        let width = positions.iter().zip(&after).map(|(position, after)| position + after).max().unwrap_or(0);
        let (start, end) = (count as u32, count as u32 + 1);
        let mut problem = Problem::new(count + 3);
        if anchors.is_empty() {
            problem.require(end, start, -width);
        }
        for &(body, old) in anchors {
            problem.attract(end + 1, column(body), old.position, old.weight(LEVEL_WEIGHT));
        }
        problem.require_weighted(start, end, 0, LENGTH_WEIGHT);
        self.keep_between(&mut problem, [start, end], [&before, &after], compaction);
        for &Attraction { items: [a, b], weight } in
            self.attractions.iter().filter(|pair| pair.items[0] != pair.items[1])
        {
            problem.attract(a, b, 0, weight);
        }
        positions.extend([0, width, origin]);
        problem.minimize_while(&mut positions, problem.usual_work(effort), goes_on);
        self.center_slack(&mut positions);
        self.items.iter().map(|item| positions[item.column as usize]).collect()
    }

    /// Adds the arcs to `problem`, and keeps all items between the drawing's `start` and `end`. `before` and `after`
    /// tell how far each column of items extends from its position. End labels, and nodes if `compaction` says so, are
    /// pulled toward the start or the end.
    fn keep_between(
        &self,
        problem: &mut Problem,
        [start, end]: [u32; 2],
        [before, after]: [&[Unit]; 2],
        compaction: Compaction,
    ) {
        let mut is_outermost = vec![[true; 2]; self.items.len()];
        for arc in &self.arcs {
            problem.require_weighted(arc.left, arc.right, arc.distance, arc.weight);
            is_outermost[arc.right as usize][0] &=
                before[arc.left as usize] + arc.distance < before[arc.right as usize];
            is_outermost[arc.left as usize][1] &= after[arc.right as usize] + arc.distance < after[arc.left as usize];
        }
        for (index, item) in self.items.iter().enumerate().filter(|(index, item)| item.column as usize == *index) {
            let (left, right) = match (item.kind, compaction) {
                (BodyKind::Label(Align::Start), _) => (END_LABEL_WEIGHT, 0),
                (BodyKind::Label(Align::End), _) => (0, END_LABEL_WEIGHT),
                (BodyKind::Node, Compaction::Left) => (SIDE_WEIGHT, 0),
                (BodyKind::Node, Compaction::Right) => (0, SIDE_WEIGHT),
                _ => (0, 0),
            };
            if is_outermost[index][0] || left > 0 {
                problem.require_weighted(start, index as u32, before[index], left);
            }
            if is_outermost[index][1] || right > 0 {
                problem.require_weighted(index as u32, end, after[index], right);
            }
        }
    }

    /// Moves trunks and centre labels, whose position costs nothing, to the middle of the room they have.
    fn center_slack(&self, positions: &mut [Unit]) {
        let count = self.items.len();
        let is_idle =
            |item: u32| matches!(self.items[item as usize].kind, BodyKind::Stem | BodyKind::Label(Align::Center));
        let mut balance = vec![0; count];
        for arc in &self.arcs {
            balance[arc.right as usize] += arc.weight;
            balance[arc.left as usize] -= arc.weight;
        }
        let is_free = |item: u32| is_idle(item) && balance[item as usize] == 0;
        let (mut earliest, mut latest) = (vec![None; count], vec![None; count]);
        let or_current = |bounds: &[Option<Unit>], item: u32| bounds[item as usize].unwrap_or(positions[item as usize]);
        for arc in self.arcs.iter().filter(|arc| is_free(arc.right)) {
            earliest[arc.right as usize] =
                earliest[arc.right as usize].max(Some(or_current(&earliest, arc.left) + arc.distance));
        }
        for arc in self.arcs.iter().rev().filter(|arc| is_free(arc.left)) {
            let bound = or_current(&latest, arc.right) - arc.distance;
            latest[arc.left as usize] = Some(latest[arc.left as usize].map_or(bound, |other: Unit| other.min(bound)));
        }
        let middles: Vec<Unit> = (0..count as u32)
            .map(|item| (or_current(&earliest, item) + or_current(&latest, item)).div_euclid(2))
            .collect();
        positions[..count].copy_from_slice(&middles);
    }
}

/// The horizontal distance to keep between two items that face each other.
fn gap(clearances: &[Clearance], left: &Item, right: &Item) -> Unit {
    let between = |pick: fn(&Clearance) -> Unit| {
        pick(&clearances[left.clearance as usize]).max(pick(&clearances[right.clearance as usize]))
    };
    match (left.kind, right.kind) {
        (BodyKind::Opening, _) | (_, BodyKind::Closing) => 0,
        (BodyKind::Label(_), other) | (other, BodyKind::Label(_)) if !is_solid(other) => {
            between(|clearance| (clearance.edge_edge_between_layers.max(clearance.edge_node_between_layers) + 1) / 2)
        }
        (left, right) if is_solid(left) && is_solid(right) => between(|clearance| clearance.node_node_between_layers),
        (left, right) if is_solid(left) || is_solid(right) => between(|clearance| clearance.edge_node_between_layers),
        _ => between(|clearance| clearance.edge_edge_between_layers),
    }
}
