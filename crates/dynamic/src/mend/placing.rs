//! Gives each piece the place where its edges, its own movement and the pushing of others cost least.

use tierline_graph::{EdgeId, End, NodeId, Point, Rect};

use super::canvas::Canvas;
use super::holes::{Shape, Surroundings};
use super::pieces::Piece;
use super::plow::{Opening, Plow, Push};
use super::{Stop, inertia};
use crate::frame::{EPSILON, Frame, Pair, along, pair, rounded};
use crate::levels::has_border;

/// What a crossing, a bend and standing out of line cost, in units of an edge's length.
const CROSSING: f64 = 300.0;
const BEND: f64 = 15.0;
const OUT_OF_LINE: f64 = 15.0;

/// The node that has just been edited is the one that the user looks at, so its movement counts this many times.
const ATTENTION: f64 = 8.0;

/// How many of the nearest places have their crossings counted.
const MOST_TRIED: usize = 96;

/// A hole that costs no more than this above the wish is taken without trying to push.
const GOOD_ENOUGH: f64 = 120.0;

/// How far around the wish holes are sought at first.
const FIRST_REACH: f64 = 250.0;

/// The thickness of the slit from which a place is opened up.
const SLIT: f64 = 0.5;

/// A line from the piece to a node that has its place.
struct Tie {
    own: Rect,
    other: Rect,
    is_incoming: bool,
}

/// A way to open up a place.
struct Trial {
    pushes: Vec<(Plow, Push)>,
    offset: Pair,
    cost: f64,
}

struct Search<'a> {
    group: NodeId,
    shape: Shape,
    ties: Vec<Tie>,
    /// The offsets that keep the direction.
    range: Frame,
    axis: usize,
    /// What each unit of distance from the wish costs.
    inertia: f64,
    near: Surroundings,
    piece: &'a Piece,
}

impl Canvas<'_> {
    pub(super) fn place_pieces(&mut self) -> Result<(), Stop> {
        while let Some(piece) = self.pin_pieces().then(|| self.pieces.pop_front()).flatten() {
            self.give_up_if(self.levels.around(self.graph, piece.tops[0]).is_ruled)?;
            self.place(&piece);
        }
        Ok(())
    }

    fn place(&mut self, piece: &Piece) {
        self.part_neighbors(piece);
        let mut search = self.search(piece);
        let mut reach = FIRST_REACH;
        let hole = loop {
            let window = search.shape.whole.grown([reach + self.widest_gap(); 2]);
            search.near = Surroundings::new(self, search.group, window);
            let hole = search.best(&search.shape, self.room_in(&search, &search.shape, reach));
            if hole.is_some() || has_border(self.graph, search.group) || reach > 1e12 {
                break hole;
            }
            reach *= 3.0;
        };
        let budget = hole.map_or(f64::MAX, |(cost, _)| cost);
        let is_poor = budget > search.cost([0.0; 2], false) + GOOD_ENOUGH;
        let opened = is_poor.then(|| self.open_up(&search, Plow::window(search.shape.whole), budget)).flatten();
        let offset =
            opened.or(hole.map(|(_, offset)| offset)).or_else(|| self.open_up(&search, Frame::EVERYWHERE, budget));
        match offset {
            Some([x, y]) => self.put_down(piece, Point::new(rounded(x), rounded(y))),
            None => self.overflow(piece, search.group),
        }
    }

    /// Moves `piece` to its wish, and states what a place for it must be like.
    fn search<'p>(&mut self, piece: &'p Piece) -> Search<'p> {
        let (graph, group) = (self.graph, self.graph[piece.tops[0]].parent().unwrap_or(self.graph.root()));
        let level = self.levels.of(group);
        let (axis, sign) = level.flow.unwrap_or((0, 1.0));
        let [least, most] = self.bounds_by_direction(piece, group);
        let mut wish = if piece.is_at_home { [0.0; 2] } else { self.beside_neighbors(piece, group) };
        if !piece.is_at_home && (least > f64::MIN || most < f64::MAX) {
            wish[axis] = sign * if least > f64::MIN { least } else { most };
        }
        wish[axis] = sign * (sign * wish[axis]).min(most).max(least);
        self.shift(piece, Point::new(wish[0], wish[1]));
        let mut range = Frame::EVERYWHERE;
        // Where both cannot hold, what follows is pushed on afterwards.
        let limits = [least, if least <= most { most } else { f64::MAX }].map(|limit| sign * limit - wish[axis]);
        (range.min[axis], range.max[axis]) = (limits[0].min(limits[1]), limits[0].max(limits[1]));
        let [core, whole] = self.extent(piece);
        let own = ATTENTION * piece.tops.iter().map(|&top| inertia(graph, top)).sum::<f64>() * self.movement_price();
        let near = Surroundings { nodes: Vec::new(), others: Vec::new(), segments: Vec::new() };
        let shape = Shape { core, whole, gaps: [level.node_gap, level.line_gap] };
        Search {
            group,
            shape,
            ties: self.ties(piece),
            range,
            axis,
            inertia: if piece.is_at_home { own } else { 0.1 },
            near,
            piece,
        }
    }

    fn ties(&self, piece: &Piece) -> Vec<Tie> {
        let graph = self.graph;
        let rect = |end: End| match end {
            End::Port(port) => self.drawing.port(port),
            End::Node(node) => self.drawing.node(node),
        };
        let tie = |(source, target): (End, End)| {
            let is_incoming = piece.holds(graph.node_of(target));
            let [own, other] = if is_incoming { [target, source] } else { [source, target] };
            (self.placed[graph.node_of(other).index()] && piece.holds(graph.node_of(own))).then(|| Tie {
                own: rect(own),
                other: rect(other),
                is_incoming,
            })
        };
        piece.outer.iter().flat_map(|&edge: &EdgeId| graph[edge].routes()).filter_map(tie).collect()
    }

    /// The offset that puts `piece` level with the middle one of its neighbours, or without any, at the start of `group`.
    fn beside_neighbors(&self, piece: &Piece, group: NodeId) -> Pair {
        let (ties, whole, frame) = (self.ties(piece), self.extent(piece)[1], self.frame(group));
        let padding = self.levels.of(group).padding;
        let wish = pair(crate::redraw::median(ties.iter().map(|tie| tie.other.center() - tie.own.center())));
        [0, 1].map(|axis| {
            let (least, most) = (
                frame.min[axis] + padding[0][axis] - whole.min[axis],
                frame.max[axis] - padding[1][axis] - whole.max[axis],
            );
            match has_border(self.graph, group) {
                _ if ties.is_empty() => least,
                true => wish[axis].min(most).max(least),
                false => wish[axis],
            }
        })
    }

    /// The offsets within `reach` that keep `shape` inside its group, and the direction of its edges.
    fn room_in(&self, search: &Search<'_>, shape: &Shape, reach: f64) -> Frame {
        let (frame, level, mut range) = (self.frame(search.group), self.levels.of(search.group), search.range);
        let is_bounded = has_border(self.graph, search.group);
        for axis in 0..2 {
            let padding = level
                .padding
                .map(|padding| padding[axis].min(if shape.whole.size()[axis] > SLIT { f64::MAX } else { SLIT }));
            let least = frame.min[axis] + padding[0] - shape.whole.min[axis];
            // The drawing grows past its origin only where the direction leaves no other way.
            if is_bounded || level.has_pins || least <= range.max[axis] {
                (range.min[axis], range.max[axis]) = (
                    range.min[axis].max(least),
                    if is_bounded || least <= range.max[axis] { range.max[axis] } else { f64::MAX },
                );
            }
            if is_bounded {
                range.max[axis] = range.max[axis].min(frame.max[axis] - padding[1] - shape.whole.max[axis]);
            }
            (range.min[axis], range.max[axis]) = (range.min[axis].max(-reach), range.max[axis].min(reach));
        }
        range
    }

    /// Pushes others aside where that is cheaper than `budget`, and returns the offset of the place that this opens.
    ///
    /// It starts from a slit as long as the piece, or else from a point, which a push along the direction makes a slit.
    fn open_up(&mut self, search: &Search<'_>, window: Frame, mut budget: f64) -> Option<Pair> {
        let (axis, across) = (search.axis, 1 - search.axis);
        let mut best: Option<Trial> = None;
        for axes in [&[across][..], &[axis, across]] {
            let seed = search.seed(axes);
            let mut range = self.room_in(search, &seed, FIRST_REACH);
            if axes.len() > 1 && range.min[axis] > range.max[axis] {
                range = self.room_in(&Search { range: Frame::EVERYWHERE, ..search.without_ties() }, &seed, f64::MAX);
            }
            let Some((cost, start)) = search.best(&seed, range) else { continue };
            for signs in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]]
                .into_iter()
                .take(if search.piece.is_at_home { 2 * axes.len() } else { 2 })
            {
                if cost < budget {
                    let signs = [signs[0] * self.levels.of(search.group).flow.map_or(1.0, |flow| flow.1), signs[1]];
                    let trial = self.try_opening(search, (start, axes, signs), window, budget - cost);
                    if let Some(trial) = trial.filter(|trial| cost + trial.cost < budget) {
                        (budget, best) = (cost + trial.cost, Some(trial));
                    }
                }
            }
        }
        let Trial { pushes, offset, .. } = best?;
        pushes.iter().for_each(|(plow, push)| plow.apply(push, self));
        Some(offset)
    }

    /// Widens a seed, which lies at `start`, along each of `axes` in turn. `signs` are for along and across the flow.
    fn try_opening(
        &mut self,
        search: &Search<'_>,
        (start, axes, signs): (Pair, &[usize], Pair),
        window: Frame,
        budget: f64,
    ) -> Option<Trial> {
        let mut trial = Trial { pushes: Vec::new(), offset: start, cost: 0.0 };
        let mut original = None;
        for (step, &axis) in axes.iter().enumerate() {
            if let Some((plow, push)) = trial.pushes.last().filter(|(_, push)| !push.is_empty()) {
                original = Some((self.drawing.clone(), self.changed));
                plow.apply(push, self);
            }
            let (shape, offset) = (search.seed(&axes[step + 1..]), Point::new(trial.offset[0], trial.offset[1]));
            let [core, whole] =
                [shape.core, shape.whole].map(|frame| Frame::from(Rect::from(frame).translated(offset)));
            let opening =
                Opening { line: search.shape.core.center()[axis] + start[axis], core, whole, gaps: shape.gaps };
            let plow = Plow::new(self, axis, signs[usize::from(axis != search.axis)], window);
            let Some((push, shift)) = plow.open(&opening, budget - trial.cost) else { break };
            trial.cost += push.cost + search.inertia * shift.abs();
            trial.offset[axis] += shift;
            trial.pushes.push((plow, push));
        }
        if let Some(original) = original {
            (self.drawing, self.changed) = original;
        }
        let padding = self.levels.of(search.group).padding[0];
        let is_on_canvas = |axis: usize| search.shape.whole.min[axis] + trial.offset[axis] >= padding[axis] - EPSILON;
        let is_inside = has_border(self.graph, search.group) || (0..2).all(is_on_canvas);
        (trial.pushes.len() == axes.len() && is_inside).then_some(trial)
    }

    /// Where pins leave no way to make room, the piece goes below all else in its group, which grows regardless.
    fn overflow(&mut self, piece: &Piece, group: NodeId) {
        let (frame, level, whole) = (self.frame(group), self.levels.of(group), self.extent(piece)[1]);
        let corner = [frame.min[0] + level.padding[0][0], frame.max[1] + level.node_gap[1]];
        let is_forced = self.grow_to_hold(group, Frame::at(corner, whole.size()));
        self.put_down(piece, Point::new(corner[0] - whole.min[0], corner[1] - whole.min[1]));
        if is_forced {
            self.lift(group);
        }
    }
}

impl Search<'_> {
    fn without_ties(&self) -> Self {
        let near = Surroundings { nodes: Vec::new(), others: Vec::new(), segments: Vec::new() };
        Self { ties: Vec::new(), near, ..*self }
    }

    /// The shape squeezed to a slit along each of `axes`.
    fn seed(&self, axes: &[usize]) -> Shape {
        let mut seed = self.shape;
        for &axis in axes {
            let middle = self.shape.core.center()[axis];
            for frame in [&mut seed.core, &mut seed.whole] {
                (frame.min[axis], frame.max[axis]) = (middle - SLIT / 2.0, middle + SLIT / 2.0);
            }
            seed.gaps.iter_mut().for_each(|gaps| gaps[axis] = 4.0 * EPSILON);
        }
        seed
    }

    /// The cheapest free offset for `shape` within `range`, with its cost.
    fn best(&self, shape: &Shape, range: Frame) -> Option<(f64, Pair)> {
        let offsets = self.near.free_offsets(shape, range, self.axis).into_iter();
        let mut rough: Vec<(f64, Pair)> = offsets.map(|offset| (self.cost(offset, false), offset)).collect();
        rough.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut best: Option<(f64, Pair)> = None;
        for &(least, offset) in rough.iter().take(MOST_TRIED) {
            if best.is_some_and(|best| best.0 <= least) {
                break;
            }
            let cost = self.cost(offset, true);
            best = best.filter(|best| best.0 <= cost).or(Some((cost, offset)));
        }
        best
    }

    fn cost(&self, offset: Pair, is_thorough: bool) -> f64 {
        let (step, mut cost) = (Point::new(offset[0], offset[1]), self.inertia * (offset[0].abs() + offset[1].abs()));
        for tie in &self.ties {
            let own = tie.own.translated(step);
            let apart = pair(own.center() - tie.other.center()).map(f64::abs);
            cost += apart[0] + apart[1] + if apart[0].min(apart[1]) > EPSILON { BEND } else { 0.0 };
            // Beside the middle, so as not to run along the other edges of either end.
            let ends =
                [own.center(), tie.other.center() + along(1 - self.axis, if tie.is_incoming { 0.1 } else { -0.1 })];
            cost += if is_thorough { CROSSING * self.near.crossings(ends) as f64 } else { 0.0 };
        }
        let is_in_line =
            || self.near.alignments(&self.shape, self.axis).any(|line| (line - offset[self.axis]).abs() <= EPSILON);
        cost + if is_thorough && !self.piece.is_at_home && !is_in_line() { OUT_OF_LINE } else { 0.0 }
    }
}
