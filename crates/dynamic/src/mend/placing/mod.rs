//! Gives each piece the place where its edges, its own movement and the pushing of others cost least.

mod holes;
mod opening;
mod search;

use holes::{Shape, Surroundings};
use search::{SLIT, Search, Tie};
use tierline_graph::{EdgeId, End, NodeId, Point};

use super::canvas::Canvas;
use super::pieces::Piece;
use super::plow::Window;
use super::{Stop, inertia};
use crate::frame::{Frame, Pair, pair, rounded};
use crate::levels::has_border;

/// The node that has just been edited is the one that the user looks at, so its movement counts this many times.
const ATTENTION: f64 = 8.0;

/// A hole that costs no more than this above the wish is taken without trying to push.
const GOOD_ENOUGH: f64 = 120.0;

/// How far around the wish holes are sought at first.
const FIRST_REACH: f64 = 250.0;

impl<'a> Canvas<'a> {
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
        let opened = is_poor.then(|| self.open_up(&search, Window::near(search.shape.whole), budget)).flatten();
        let offset =
            opened.or(hole.map(|(_, offset)| offset)).or_else(|| self.open_up(&search, Frame::EVERYWHERE, budget));
        match offset {
            Some([x, y]) => self.put_down(piece, Point::new(rounded(x), rounded(y))),
            None => self.overflow(piece, search.group),
        }
    }

    /// Moves `piece` to its wish, and states what a place for it must be like.
    fn search<'p>(&mut self, piece: &'p Piece) -> Search<'p>
    where
        'a: 'p,
    {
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
        let near = Surroundings::default();
        let shape = Shape { core, whole, gaps: [level.node_gap, level.line_gap] };
        Search {
            graph,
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
                other_end: other,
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
}
