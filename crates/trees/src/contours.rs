//! Puts subtrees side by side, as close as their outlines allow, with each parent above the middle of its children (van
//! der Ploeg, "Drawing Non-layered Tidy Trees in Linear Time", 2014).
//!
//! A contour is a linked list of steps, each of which knows its position only relative to the one before. Joining two
//! subtrees passes over just the steps that the join hides, so the time is linear.

use crate::forest::Forest;

/// What a node takes, with half the spacing on either side. Depths count from the top of the drawing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Outline {
    /// How far it reaches to the left and to the right of its line.
    pub reach: [f64; 2],
    /// The depth at which it ends.
    pub bottom: f64,
    /// The depth at which its children start. What lies between is kept free for the edges to them.
    pub fan_bottom: f64,
}

/// A stretch of a contour. Distances count outward, so that the left and the right contour are handled alike.
#[derive(Clone, Copy)]
struct Step {
    bottom: f64,
    /// How much further out the next one lies.
    widening: f64,
    next: Option<usize>,
}

/// A step, with its distance from the line of its subtree.
#[derive(Clone, Copy, Default)]
struct Cursor {
    step: usize,
    out: f64,
}

#[derive(Clone, Copy, Default)]
struct Contour {
    first: Cursor,
    last: Cursor,
}

struct Steps(Vec<Step>);

/// By node: the position of its line.
pub(crate) fn lines(forest: &Forest, outlines: &[Outline]) -> Vec<f64> {
    let mut steps = Steps(Vec::with_capacity(3 * outlines.len()));
    let (mut contours, mut lines) = (vec![[Contour::default(); 2]; outlines.len()], vec![0.0; outlines.len()]);
    for &node in forest.order.iter().rev() {
        let (own, children) = (outlines[node], &forest.children[node]);
        let below = steps.join(children, &contours, &mut lines);
        contours[node] = [0, 1].map(|side| {
            let fan = below.map(|below| {
                steps.prepend(own.fan_bottom, below[side].first.out.max(own.reach[side]), Some(below[side]))
            });

            steps.prepend(own.bottom, own.reach[side], fan)
        });
    }
    for &node in &forest.order {
        for &child in &forest.children[node] {
            lines[child] += lines[node];
        }
    }
    lines
}

impl Contour {
    fn moved_out(self, distance: f64) -> Self {
        let [first, last] = [self.first, self.last].map(|at| Cursor { out: at.out + distance, ..at });
        Self { first, last }
    }
}

impl Steps {
    fn prepend(&mut self, bottom: f64, out: f64, rest: Option<Contour>) -> Contour {
        let first = Cursor { step: self.0.len(), out };
        let widening = rest.map_or(0.0, |rest| rest.first.out - out);
        self.0.push(Step { bottom, widening, next: rest.map(|rest| rest.first.step) });
        Contour { first, last: rest.map_or(first, |rest| rest.last) }
    }

    fn bottom(&self, at: Cursor) -> f64 {
        self.0[at.step].bottom
    }

    fn next(&self, at: Cursor) -> Option<Cursor> {
        Some(Cursor { step: self.0[at.step].next?, out: at.out + self.0[at.step].widening })
    }

    /// `short`, continued by what there is of `long` from `rest` on.
    fn continued(&mut self, short: Contour, rest: Option<Cursor>, long: Contour) -> Contour {
        let Some(rest) = rest else { return short };
        let last = &mut self.0[short.last.step];
        (last.next, last.widening) = (Some(rest.step), rest.out - short.last.out);
        Contour { first: short.first, last: long.last }
    }

    /// Sets the `lines` of `siblings`, from the middle between the first and the last. Returns their joint contours.
    fn join(&mut self, siblings: &[usize], contours: &[[Contour; 2]], lines: &mut [f64]) -> Option<[Contour; 2]> {
        let [mut left, mut right] = contours[*siblings.first()?];
        // The siblings that show from the right, each with its depth. The deepest is first.
        let mut visible = vec![(0, self.bottom(right.last))];
        // Siblings between two that push each other apart are spread evenly (Walker). `shares` and `jumps` record those
        // shifts as differences, which are summed up afterwards.
        let mut shares = vec![0.0; if siblings.len() > 2 { siblings.len() + 1 } else { 0 }];
        let mut jumps = shares.clone();
        for (index, &sibling) in siblings.iter().enumerate().skip(1) {
            let [own_left, own_right] = contours[sibling];
            let (mut theirs, mut own, mut line) = (Some(right.first), Some(own_left.first), None);
            let (mut owner, depth) = (visible.len() - 1, self.bottom(own_left.last));
            while let (Some(a), Some(b)) = (theirs, own) {
                while owner > 0 && visible[owner].1 < self.bottom(a) {
                    owner -= 1;
                }
                let (push, pusher) = (a.out + b.out - line.unwrap_or(a.out + b.out), visible[owner].0);
                if push > 0.0 && pusher + 1 < index {
                    shares[pusher + 1] += push / (index - pusher) as f64;
                    shares[index + 1] -= push / (index - pusher) as f64;
                    jumps[index] -= push;
                }
                line = Some(line.map_or(a.out + b.out, |line: f64| line.max(a.out + b.out)));
                theirs = if self.bottom(a) <= self.bottom(b) { self.next(a) } else { theirs };
                own = if self.bottom(b) <= self.bottom(a) { self.next(b) } else { own };
            }
            let line = line.unwrap_or(0.0);
            lines[sibling] = line;
            left = self.continued(left, own.map(|at| Cursor { out: at.out - line, ..at }), own_left.moved_out(-line));
            right = self.continued(own_right.moved_out(line), theirs, right);
            while visible.pop_if(|entry| entry.1 <= depth).is_some() {}
            visible.push((index, depth));
        }
        let (middle, mut share, mut shift) = (lines[*siblings.last()?] / 2.0, 0.0, 0.0);
        for (index, &sibling) in siblings.iter().enumerate() {
            share += shares.get(index).unwrap_or(&0.0);
            shift += share + jumps.get(index).unwrap_or(&0.0);
            lines[sibling] += shift - middle;
        }
        Some([left.moved_out(middle), right.moved_out(-middle)])
    }
}
