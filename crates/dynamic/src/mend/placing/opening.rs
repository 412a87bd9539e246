//! Makes room for a piece that finds no good free place, by pushing others aside. It tries a constant number of pushes.

use std::rc::Rc;

use tierline_graph::{NodeId, Point, Rect};

use super::FIRST_REACH;
use super::search::Search;
use crate::frame::{EPSILON, Frame, Pair};
use crate::levels::has_border;
use crate::mend::mender::Mender;
use crate::mend::pieces::Piece;
use crate::mend::push_aside::{Opening, Push, Pusher, Window};

/// A way to open up a place.
struct Trial {
    pushes: Vec<(Rc<Pusher>, Push)>,
    offset: Pair,
    cost: f64,
}

/// What the trials for one piece share.
struct Site {
    window: Rc<Window>,
    /// By axis, and by whether they push toward greater coordinates: the pushers for the drawing as it is before any
    /// push.
    pushers: [[Option<Rc<Pusher>>; 2]; 2],
}

/// One way to grow a seed to the size of its piece.
struct Growth<'a> {
    /// The offset of the seed.
    start: Pair,
    /// The axes along which it grows, in turn.
    axes: &'a [usize],
    /// The direction of growth along the flow, and across it.
    signs: Pair,
}

impl Mender<'_> {
    /// Pushes others aside where that is cheaper than `budget`, and returns the offset of the place that this opens.
    ///
    /// It starts from a *seed*, which is the piece shrunk so that it fits between others: to a thin slit as long as the
    /// piece, or else to a point. Pushes then grow the seed to the full size.
    pub(super) fn open_up(&mut self, search: &Search<'_>, window: Frame, mut budget: f64) -> Option<Pair> {
        let (axis, across) = (search.axis, 1 - search.axis);
        let mut site = Site { window: Window::new(self, window), pushers: Default::default() };
        let mut best: Option<Trial> = None;
        for axes in [&[across][..], &[axis, across]] {
            let seed = search.seed(axes);
            let mut range = self.room_in(search, &seed, FIRST_REACH);
            if axes.len() > 1 && range.min[axis] > range.max[axis] {
                range =
                    self.room_in(&Search { range: Frame::EVERYWHERE, ..search.without_connections() }, &seed, f64::MAX);
            }
            let Some((cost, start)) = search.best(&seed, range) else { continue };
            for signs in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]]
                .into_iter()
                .take(if search.piece.has_former_place { 2 * axes.len() } else { 2 })
            {
                if cost < budget {
                    let signs = [signs[0] * self.levels.of(search.group).flow.map_or(1.0, |flow| flow.1), signs[1]];
                    let trial = self.try_opening(search, Growth { start, axes, signs }, &mut site, budget - cost);
                    if let Some(trial) = trial.filter(|trial| cost + trial.cost < budget) {
                        (budget, best) = (cost + trial.cost, Some(trial));
                    }
                }
            }
        }
        let Trial { pushes, offset, .. } = best?;
        for (pusher, push) in &pushes {
            pusher.apply(push, self);
        }
        Some(offset)
    }

    /// The pushes that grow a seed to the full piece, if they cost at most `budget`. The drawing is left as it was.
    fn try_opening(
        &mut self,
        search: &Search<'_>,
        Growth { start, axes, signs }: Growth<'_>,
        site: &mut Site,
        budget: f64,
    ) -> Option<Trial> {
        let mut trial = Trial { pushes: Vec::new(), offset: start, cost: 0.0 };
        let mut original = None;
        for (step, &axis) in axes.iter().enumerate() {
            if let Some((pusher, push)) = trial.pushes.last().filter(|(_, push)| !push.is_empty()) {
                original = Some((self.drawing.clone(), self.changed));
                pusher.apply(push, self);
            }
            let (shape, offset) = (search.seed(&axes[step + 1..]), Point::new(trial.offset[0], trial.offset[1]));
            let [core, whole] =
                [shape.core, shape.whole].map(|frame| Frame::from(Rect::from(frame).translated(offset)));
            let opening =
                Opening { line: search.shape.core.center()[axis] + start[axis], core, whole, gaps: shape.gaps };
            let sign = signs[usize::from(axis != search.axis)];
            let new_pusher = || Rc::new(Pusher::new(self, axis, sign, Rc::clone(&site.window)));
            let pusher = match original {
                None => Rc::clone(site.pushers[axis][usize::from(sign > 0.0)].get_or_insert_with(new_pusher)),
                Some(_) => new_pusher(),
            };
            let Some((push, shift)) = pusher.open(&opening, budget - trial.cost) else { break };
            trial.cost += push.cost + search.inertia * shift.abs();
            trial.offset[axis] += shift;
            trial.pushes.push((pusher, push));
        }
        if let Some(original) = original {
            (self.drawing, self.changed) = original;
        }
        let padding = self.levels.of(search.group).padding[0];
        let is_within_root = |axis: usize| search.shape.whole.min[axis] + trial.offset[axis] >= padding[axis] - EPSILON;
        let is_inside = has_border(self.graph, search.group) || (0..2).all(is_within_root);
        (trial.pushes.len() == axes.len() && is_inside).then_some(trial)
    }

    /// Where pinned nodes leave no way to make room, the piece goes below all else in its group, which grows
    /// regardless.
    pub(super) fn overflow(&mut self, piece: &Piece, group: NodeId) {
        let (frame, level, whole) = (self.frame(group), self.levels.of(group), self.extent(piece)[1]);
        let corner = [frame.min[0] + level.padding[0][0], frame.max[1] + level.node_gap[1]];
        let is_forced = self.grow_to_hold(group, Frame::at(corner, whole.size()));
        self.place_at(piece, Point::new(corner[0] - whole.min[0], corner[1] - whole.min[1]));
        if is_forced {
            self.unplace(group);
        }
    }
}
