//! Chooses the direction in which each tree grows, and with it the sides that its edges are on. Linear.

use std::cmp::Reverse;

use tierline_graph::Side;
use tierline_stages::tsm::{Dart, Embedding, Shape};
use tierline_stages::{Spot, Unit};

use super::Forest;
use crate::ends::ARROWHEAD_PITCH;
use crate::sides::{End, Sides};

/// A graph that is a tree grows down, as most drawn trees do, unless that needs a frame this many times as large.
const DOWNWARD_PREFERENCE: f64 = 1.4;

/// A tree that grows one way from its root. A root may have a second one that grows the opposite way.
pub(crate) struct Tree {
    /// A vertex of the core, by its number there.
    pub(super) root: usize,
    pub(super) growth: Growth,
    /// By depth: the parents' ends of the edges that lead there.
    pub(super) rows: Vec<Vec<End>>,
}

/// The direction of a tree. *Depth* is measured along it, and *breadth* across it from the top or left.
#[derive(Clone, Copy)]
pub(super) struct Growth {
    /// The side of a parent that faces its children.
    pub front: Side,
}

impl Growth {
    /// The sides of a node toward lower and toward higher breadth.
    pub(super) fn flanks(self) -> [Side; 2] {
        if self.front.is_horizontal() { [Side::West, Side::East] } else { [Side::North, Side::South] }
    }

    /// Whether coordinates rise with depth.
    pub(super) fn rises(self) -> bool {
        matches!(self.front, Side::East | Side::South)
    }

    pub(super) fn breadth(self, size: Spot) -> Unit {
        size.along(self.front)
    }

    pub(super) fn depth(self, size: Spot) -> Unit {
        size.along(self.flanks()[0])
    }

    pub(super) fn spot(self, breadth: Unit, depth: Unit) -> Spot {
        if self.front.is_horizontal() { Spot::new(breadth, depth) } else { Spot::new(depth, breadth) }
    }
}

impl Forest<'_> {
    /// Whether `shape` leaves each root a side to grow from.
    pub(crate) fn has_free_sides(&self, embedding: &Embedding, shape: &Shape) -> bool {
        let mut roots =
            self.core.vertices().iter().zip(embedding.rotations.iter()).filter(|(vertex, _)| vertex.wants_free_side);
        roots.all(|(_, darts)| darts.iter().any(|dart| shape.angles[dart.index()] >= 2))
    }

    /// Adds the edges of all trees to the `sides` of the core. A graph that is a tree grows down or to the right,
    /// whichever suits `aspect_ratio`.
    pub(crate) fn grow(&self, embedding: &Embedding, shape: &Shape, sides: &mut Sides, aspect_ratio: f64) -> Vec<Tree> {
        let (mut trees, mut face_room) = (Vec::new(), None);
        for (root, &vertex) in self.core_vertices.iter().enumerate() {
            let branches = &self.branches[vertex];
            if branches.is_empty() {
                continue;
            }
            let first = trees.len();
            if sides.rows[vertex].iter().all(Vec::is_empty) {
                // Incoming edges form a tree on one side of the root and outgoing edges on the other, so that all
                // arrows point the same way.
                let front = self.fitting_direction(vertex, aspect_ratio);
                for (end, front) in [front, front.opposite()].into_iter().enumerate() {
                    let rows = self.rows(branches.iter().copied().filter(|branch| branch.end == end).collect());
                    trees.extend((!rows.is_empty()).then_some(Tree { root, growth: Growth { front }, rows }));
                }
            } else {
                let face_room = face_room.get_or_insert_with(|| room_in_faces(embedding, shape));
                let front = free_side(&embedding.rotations[root], shape, face_room);
                trees.push(Tree { root, growth: Growth { front }, rows: self.rows(branches.to_vec()) });
            }
            // The tree with more branches has the first choice of the root's flanks.
            trees[first..].sort_by_key(|tree| Reverse(tree.rows[0].len()));
            for tree in &trees[first..] {
                self.seat_tree(tree, sides);
            }
        }
        trees
    }

    /// South, or east if the tree at `root` then fits a much smaller frame of `aspect_ratio`.
    fn fitting_direction(&self, root: usize, aspect_ratio: f64) -> Side {
        let frame_width = |front: Side| {
            let size = self.estimated_size(root, front);
            (size.x as f64).max(size.y as f64 * aspect_ratio)
        };
        if frame_width(Side::South) <= DOWNWARD_PREFERENCE * frame_width(Side::East) { Side::South } else { Side::East }
    }

    fn seat_tree(&self, tree: &Tree, sides: &mut Sides) {
        let (root, growth) = (self.core_vertices[tree.root], tree.growth);
        let has_free_flanks = growth.flanks().iter().all(|&side| sides.rows[root][side as usize].is_empty());
        self.seat_branches(root, &tree.rows[0], growth, has_free_flanks, sides);
        for &branch in tree.rows.iter().flatten() {
            let child = self.child(branch);
            sides.rows[child][growth.front.opposite() as usize].push(branch.mate());
            self.seat_branches(child, &self.branches[child], growth, true, sides);
        }
    }

    /// The outermost branches leave from the flanks if those are free, the first of them furthest back.
    fn seat_branches(&self, parent: usize, branches: &[End], growth: Growth, has_free_flanks: bool, sides: &mut Sides) {
        let count = if has_free_flanks { self.on_each_flank(parent, branches.len(), growth) } else { 0 };
        let (rows, [low, high]) = (&mut sides.rows[parent], growth.flanks());
        let rest = branches.len() - count;
        rows[low as usize].extend(&branches[..count]);
        rows[growth.front as usize].extend(&branches[count..rest]);
        rows[high as usize].extend(&branches[rest..]);
        rows[if growth.rises() { high } else { low } as usize][..count].reverse();
    }

    /// How many of the `branches` of `parent` leave from each flank: enough to use the tips of a diamond, and to keep
    /// arrowheads apart as far as its size allows.
    fn on_each_flank(&self, parent: usize, branches: usize, growth: Growth) -> usize {
        let vertex = self.network.vertices()[parent];
        let least_pitch = |&count: &usize| {
            let front = growth.breadth(vertex.size) / (branches - 2 * count + 1) as Unit;
            let flank = if count == 0 { Unit::MAX } else { growth.depth(vertex.size) / (count + 1) as Unit };
            front.min(flank).min(ARROWHEAD_PITCH)
        };
        // Among equal pitches, the one with the fewest branches on the flanks is taken.
        (usize::from(vertex.is_pointed)..=branches / 2).rev().max_by_key(least_pitch).unwrap_or(0)
    }
}

/// By dart: a measure of the room in the face on its left.
fn room_in_faces(embedding: &Embedding, shape: &Shape) -> Vec<usize> {
    let mut room = vec![0; 2 * embedding.arcs.len()];
    for face in embedding.faces().iter() {
        let length = if face.contains(&shape.outer) { usize::MAX } else { face.len() };
        for dart in face {
            room[dart.index()] = length;
        }
    }
    room
}

/// The side without any of `darts` that faces the most room, and among those one that is opposite an edge.
fn free_side(darts: &[Dart], shape: &Shape, face_room: &[usize]) -> Side {
    let sides_after = |dart: Dart| {
        (1..shape.angles[dart.index()]).map(move |turn| {
            let side = Side::ALL[(shape.heading(dart) as usize + usize::from(turn)) % 4];
            (side, face_room[dart.twin().index()])
        })
    };
    let continues = |side: Side| darts.iter().any(|&dart| shape.heading(dart) == side.opposite());
    let free = darts.iter().copied().flat_map(sides_after);
    free.max_by_key(|&(side, room)| (room, continues(side))).map_or(Side::South, |(side, _)| side)
}
