//! Removes the overlaps among boxes with small moves.
//!
//! Overlapping boxes push each other apart along the line through their middles, which keeps the direction from one to
//! the other. Piles are [spread](crate::spreading) first. The few that still overlap in the end take the nearest free
//! place. Each round is linear.

use tierline_graph::{Point, Rect};
use tierline_stages::{BoxGrid, GoesOn};

use crate::boxes::{Boxes, half};

/// Boxes that share less than this only touch.
const TOUCH: f64 = 0.01;

/// A push goes this much further than needed, relative to the overlap and absolutely, or a row would never come apart.
const OVERSHOOT: f64 = 1.3;
const LEAST_PUSH: f64 = 0.05;

/// If a share of the boxes above `JAMMED_SHARE` still overlaps after so many rounds, there is no room where they are.
const TRIAL_ROUNDS: usize = 16;
const JAMMED_SHARE: f64 = 0.2;

/// After so many rounds the drawing grows by `GROWTH` in each, if it may. After the most, pushing is given up.
const PATIENT_ROUNDS: usize = 24;
const GROWTH: f64 = 1.01;
const MOST_ROUNDS: usize = 120;

/// A round that finds more than this many boxes near each has met a pile, and would take quadratic time.
const MOST_NEIGHBORS: usize = 200;

/// The directions in which a free place is sought.
const DIRECTIONS: [(f64, f64); 8] =
    [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (0.7, 0.7), (-0.7, 0.7), (0.7, -0.7), (-0.7, -0.7)];

impl Boxes {
    /// Leaves no overlap, unless both boxes are fixed.
    pub(crate) fn separate(&mut self, goes_on: GoesOn<'_>) {
        for index in 0..self.count() {
            self.shift(index, Point::default());
        }
        let (start, mut pushes) = (self.middles.clone(), None);
        for _ in (0..TRIAL_ROUNDS).take_while(|_| goes_on()) {
            pushes = self.push_apart();
            match pushes {
                Some(0) => return,
                Some(_) => {}
                None => break,
            }
        }
        if pushes.is_none_or(|pushes| pushes as f64 > JAMMED_SHARE * self.count() as f64 + 2.0) {
            self.middles = start;
            self.spread();
        }
        for round in (0..MOST_ROUNDS).take_while(|_| goes_on()) {
            if round >= PATIENT_ROUNDS && self.is_free() {
                self.scale(GROWTH);
            }
            if self.push_apart() == Some(0) {
                return;
            }
        }
        self.evict(goes_on);
    }

    /// One round. Returns how many pairs overlapped, or `None` if it has met a pile.
    pub(crate) fn push_apart(&mut self) -> Option<usize> {
        let (grid, mut pushes, mut budget) = (self.grid(), 0, MOST_NEIGHBORS * self.count());
        for one in 0..self.count() {
            if self.mobilities[one] == 0.0 {
                continue;
            }
            for &(_, other) in grid.near(self.rect(one)) {
                budget = budget.checked_sub(1)?;
                if other != one && overlap(&self.rect(one), &self.rect(other)) {
                    self.push(one, other);
                    pushes += 1;
                }
            }
        }
        Some(pushes)
    }

    fn push(&mut self, one: usize, other: usize) {
        let (apart, needed) =
            (self.middles[other] - self.middles[one], half(self.sizes[one]) + half(self.sizes[other]));
        let allowed = |axis: usize, length: f64| if self.axes[axis] { length } else { 0.0 };
        let mut way = Point::new(allowed(0, apart.x), allowed(1, apart.y));
        if way.x.abs() + way.y.abs() < TOUCH {
            // Boxes with the same middle are moved apart in model order, along the axis that needs the shorter move.
            let (sign, is_across) = (if one < other { 1.0 } else { -1.0 }, self.axes[0] && needed.x <= needed.y);
            way = if is_across || !self.axes[1] { Point::new(sign, 0.0) } else { Point::new(0.0, sign) };
        }
        let times = ((needed.x - apart.x.abs()) / way.x.abs()).min((needed.y - apart.y.abs()) / way.y.abs());
        let times = OVERSHOOT * times + LEAST_PUSH / way.distance(Point::default());
        let share = self.mobilities[other] / (self.mobilities[one] + self.mobilities[other]);
        self.shift(other, Point::default().toward(way, times * share));
        self.shift(one, Point::default().toward(way, times * (share - 1.0)));
    }

    /// Moves one box of each overlapping pair to a free place.
    fn evict(&mut self, goes_on: GoesOn<'_>) {
        let (grid, mut is_evicted) = (self.grid(), vec![false; self.count()]);
        for one in (0..self.count()).rev().filter(|&one| self.mobilities[one] > 0.0) {
            let stays =
                |&(rect, other): &(Rect, usize)| other != one && !is_evicted[other] && overlap(&rect, &self.rect(one));
            is_evicted[one] = grid.near(self.rect(one)).any(stays);
        }
        let staying = (0..self.count()).filter(|&index| !is_evicted[index]);
        let (grid, mut moved) = (BoxGrid::new(staying.map(|index| (self.rect(index), index)).collect()), Vec::new());
        for one in (0..self.count()).filter(|&one| is_evicted[one]).take_while(|_| goes_on()) {
            let (home, first) = (self.middles[one], (self.sizes[one].width.min(self.sizes[one].height) / 4.0).max(1.0));
            let distances = std::iter::successors(Some(first), |distance| Some(1.1 * distance + first));
            for offset in distances.flat_map(|distance| DIRECTIONS.map(|(x, y)| Point::new(distance * x, distance * y)))
            {
                self.middles[one] = home;
                self.shift(one, offset);
                let rect = self.rect(one);
                if !grid.near(rect).map(|entry| &entry.0).chain(&moved).any(|other| overlap(other, &rect)) {
                    break;
                }
            }
            moved.push(self.rect(one));
        }
    }
}

fn overlap(one: &Rect, other: &Rect) -> bool {
    one.gap(other) < -TOUCH
}
