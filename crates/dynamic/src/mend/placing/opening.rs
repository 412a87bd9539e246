//! Makes room for a piece that finds no good hole.

use std::rc::Rc;

use tierline_graph::{NodeId, Point, Rect};

use super::FIRST_REACH;
use super::search::Search;
use crate::frame::{EPSILON, Frame, Pair};
use crate::levels::has_border;
use crate::mend::canvas::Canvas;
use crate::mend::pieces::Piece;
use crate::mend::plow::{Opening, Plow, Push, Window};

/// A way to open up a place.
struct Trial {
    pushes: Vec<(Rc<Plow>, Push)>,
    offset: Pair,
    cost: f64,
}

/// What the trials for one piece share.
struct Site {
    window: Rc<Window>,
    /// By axis, and by whether they push up it: the plows for the drawing as it is before any push.
    plows: [[Option<Rc<Plow>>; 2]; 2],
}

impl Canvas<'_> {
    /// Pushes others aside where that is cheaper than `budget`, and returns the offset of the place that this opens.
    ///
    /// It starts from a slit as long as the piece, or else from a point, which a push along the direction makes a slit.
    pub(super) fn open_up(&mut self, search: &Search<'_>, window: Frame, mut budget: f64) -> Option<Pair> {
        let (axis, across) = (search.axis, 1 - search.axis);
        let mut site = Site { window: Window::new(self, window), plows: Default::default() };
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
                    let trial = self.try_opening(search, (start, axes, signs), &mut site, budget - cost);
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
        site: &mut Site,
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
            let sign = signs[usize::from(axis != search.axis)];
            let set_out = || Rc::new(Plow::new(self, axis, sign, Rc::clone(&site.window)));
            let plow = match original {
                None => Rc::clone(site.plows[axis][usize::from(sign > 0.0)].get_or_insert_with(set_out)),
                Some(_) => set_out(),
            };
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
    pub(super) fn overflow(&mut self, piece: &Piece, group: NodeId) {
        let (frame, level, whole) = (self.frame(group), self.levels.of(group), self.extent(piece)[1]);
        let corner = [frame.min[0] + level.padding[0][0], frame.max[1] + level.node_gap[1]];
        let is_forced = self.grow_to_hold(group, Frame::at(corner, whole.size()));
        self.put_down(piece, Point::new(corner[0] - whole.min[0], corner[1] - whole.min[1]));
        if is_forced {
            self.lift(group);
        }
    }
}
