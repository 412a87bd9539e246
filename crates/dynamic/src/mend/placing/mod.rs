//! Gives each piece the place where its edges, its own movement and the pushing of others cost least. Each piece takes
//! a few passes over the drawing.

mod free_places;
mod opening;
mod search;

use free_places::{Shape, Surroundings};
use search::{Connection, SLIT, Search};
use tierline_graph::{EdgeId, End, NodeId, Point};

use super::mender::Mender;
use super::pieces::Piece;
use super::push_aside::{Pusher, Window};
use super::{Stop, inertia};
use crate::frame::{EPSILON, Frame, Pair, pair, rounded};
use crate::levels::has_border;

/// The node that has just been edited is the one that the user looks at, so its movement counts this many times.
const EDITED_NODE_WEIGHT: f64 = 8.0;

/// A free place that costs no more than this above the preferred one is taken without trying to push others aside. It
/// is less than half a crossing.
const GOOD_ENOUGH: f64 = 120.0;

/// How far around the preferred place free ones are sought at first: a few nodes far.
const FIRST_REACH: f64 = 250.0;
/// The factor by which that distance grows while there is none, and a bound beyond any drawing that ends the search.
const REACH_GROWTH: f64 = 3.0;
const MAX_REACH: f64 = 1e12;

/// What a unit of distance from its preferred place costs a new piece. Its edges decide, and this only breaks ties.
const NEW_PIECE_INERTIA: f64 = 0.1;

impl<'a> Mender<'a> {
    pub(super) fn place_pieces(&mut self) -> Result<(), Stop> {
        while let Some(piece) = self.place_pinned_pieces().then(|| self.pieces.pop_front()).flatten() {
            self.give_up_if(self.levels.around(self.graph, piece.tops[0]).has_layer_rules)?;
            self.place(&piece);
        }
        Ok(())
    }

    fn place(&mut self, piece: &Piece) {
        self.push_neighbors_apart(piece);
        let mut search = self.search(piece);
        if self.lengthen_group_for(&search) {
            search = self.search(piece);
        }
        let mut reach = FIRST_REACH;
        let free_place = loop {
            let window = search.shape.whole.grown([reach + self.widest_gap(); 2]);
            search.near = Surroundings::new(self, search.group, window);
            let free_place = search.best(&search.shape, self.room_in(&search, &search.shape, reach));
            if free_place.is_some() || has_border(self.graph, search.group) || reach > MAX_REACH {
                break free_place;
            }
            reach *= REACH_GROWTH;
        };
        let budget = free_place.map_or(f64::MAX, |(cost, _)| cost);
        let is_poor = budget > search.cost([0.0; 2], false) + GOOD_ENOUGH;
        let opened = is_poor.then(|| self.open_up(&search, Window::near(search.shape.whole), budget)).flatten();
        let offset = opened
            .or(free_place.map(|(_, offset)| offset))
            .or_else(|| self.open_up(&search, Frame::EVERYWHERE, budget));
        match offset {
            Some([x, y]) => self.place_at(piece, Point::new(rounded(x), rounded(y))),
            None => self.overflow(piece, search.group),
        }
    }

    /// Lengthens the group of a piece that would have to lie a little beyond the group's end for its edges to point
    /// forward. Returns whether it did.
    fn lengthen_group_for(&mut self, search: &Search<'_>) -> bool {
        let (axis, group, range) = (search.axis, search.group, self.room_in(search, &search.shape, FIRST_REACH));
        let lack = range.min[axis] - range.max[axis];
        if !has_border(self.graph, group) || lack <= EPSILON || lack > FIRST_REACH + search.shape.whole.size()[axis] {
            return false;
        }
        let sign = self.levels.of(group).flow.map_or(1.0, |flow| flow.1);
        let found = Pusher::find(self, (axis, sign), self.frame(group), |pusher| pusher.widen(group, lack));
        found.map(|(pusher, push)| pusher.apply(&push, self)).is_some()
    }

    /// Moves `piece` to its preferred place, and sets up the search around that. The preferred place is its former one,
    /// or else beside its neighbours, within what the direction of its edges allows.
    fn search<'p>(&mut self, piece: &'p Piece) -> Search<'p>
    where
        'a: 'p,
    {
        let (graph, group) = (self.graph, self.graph[piece.tops[0]].parent().unwrap_or(self.graph.root()));
        let level = self.levels.of(group);
        let (axis, sign) = level.flow.unwrap_or((0, 1.0));
        let [least, most] = self.bounds_by_direction(piece, group);
        let mut preferred = if piece.has_former_place { [0.0; 2] } else { self.beside_neighbors(piece, group) };
        if !piece.has_former_place && (least > f64::MIN || most < f64::MAX) {
            preferred[axis] = sign * if least > f64::MIN { least } else { most };
        }
        preferred[axis] = sign * (sign * preferred[axis]).min(most).max(least);
        self.shift(piece, Point::new(preferred[0], preferred[1]));
        let mut range = Frame::EVERYWHERE;
        // If its incoming and outgoing edges cannot all point forward, its successors are pushed on afterwards.
        let limits = [least, if least <= most { most } else { f64::MAX }].map(|limit| sign * limit - preferred[axis]);
        (range.min[axis], range.max[axis]) = (limits[0].min(limits[1]), limits[0].max(limits[1]));
        let [core, whole] = self.extent(piece);
        let own = EDITED_NODE_WEIGHT
            * piece.tops.iter().map(|&top| inertia(graph, top)).sum::<f64>()
            * crate::mend::movement_price(self.graph);
        let near = Surroundings::default();
        let shape = Shape { core, whole, gaps: [level.node_gap, level.line_gap] };
        Search {
            graph,
            group,
            shape,
            connections: self.connections(piece),
            range,
            axis,
            inertia: if piece.has_former_place { own } else { NEW_PIECE_INERTIA },
            near,
            piece,
        }
    }

    fn connections(&self, piece: &Piece) -> Vec<Connection> {
        let graph = self.graph;
        let rect = |end: End| match end {
            End::Port(port) => self.drawing.port(port),
            End::Node(node) => self.drawing.node(node),
        };
        let connection = |(source, target): (End, End)| {
            let is_incoming = piece.holds(graph.node_of(target));
            let [own, other] = if is_incoming { [target, source] } else { [source, target] };
            (self.placed[graph.node_of(other).index()] && piece.holds(graph.node_of(own))).then(|| Connection {
                own: rect(own),
                other: rect(other),
                other_end: other,
                is_incoming,
            })
        };
        piece.outer.iter().flat_map(|&edge: &EdgeId| graph[edge].routes()).filter_map(connection).collect()
    }

    /// The offset that puts `piece` at the median of its neighbours, or at the start of `group` if it has none.
    fn beside_neighbors(&self, piece: &Piece, group: NodeId) -> Pair {
        let (connections, whole, frame) = (self.connections(piece), self.extent(piece)[1], self.frame(group));
        let padding = self.levels.of(group).padding;
        let preferred = pair(crate::objective::median(
            connections.iter().map(|connection| connection.other.center() - connection.own.center()),
        ));
        [0, 1].map(|axis| {
            let (least, most) = (
                frame.min[axis] + padding[0][axis] - whole.min[axis],
                frame.max[axis] - padding[1][axis] - whole.max[axis],
            );
            match has_border(self.graph, group) {
                _ if connections.is_empty() => least,
                true => preferred[axis].min(most).max(least),
                false => preferred[axis],
            }
        })
    }

    /// The offsets within `reach` at which `shape` is inside its group and its edges point forward.
    fn room_in(&self, search: &Search<'_>, shape: &Shape, reach: f64) -> Frame {
        let (frame, level, mut range) = (self.frame(search.group), self.levels.of(search.group), search.range);
        let is_bounded = has_border(self.graph, search.group);
        for axis in 0..2 {
            let padding = level
                .padding
                .map(|padding| padding[axis].min(if shape.whole.size()[axis] > SLIT { f64::MAX } else { SLIT }));
            let least = frame.min[axis] + padding[0] - shape.whole.min[axis];
            // The drawing grows past its origin only where the direction leaves no other way.
            if is_bounded || least <= range.max[axis] {
                range.min[axis] = range.min[axis].max(least);
            } else if level.has_pinned_nodes {
                (range.min[axis], range.max[axis]) = (range.min[axis].max(least), f64::MAX);
            }
            if is_bounded {
                range.max[axis] = range.max[axis].min(frame.max[axis] - padding[1] - shape.whole.max[axis]);
            }
            (range.min[axis], range.max[axis]) = (range.min[axis].max(-reach), range.max[axis].min(reach));
        }
        range
    }
}
