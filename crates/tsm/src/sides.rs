//! The side of its vertex that each end of an edge is on, and the order of the ends there.

use tierline_graph::Side;
use tierline_stages::tsm::{Dart, Embedding, Network, Role, Shape};

use crate::trees::Forest;

/// An end of an edge of the network.
#[derive(Clone, Copy)]
pub(crate) struct End {
    pub edge: usize,
    /// 0 for the source, and 1 for the target.
    pub end: usize,
}

impl End {
    /// The other end of the same edge.
    pub(crate) fn mate(self) -> Self {
        Self { end: 1 - self.end, ..self }
    }

    pub(crate) fn vertex(self, network: &Network) -> usize {
        network.edges()[self.edge][self.end].vertex as usize
    }
}

/// How an edge runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Course {
    Straight,
    Bent,
    /// It is part of a tree, and its bends depend on sizes.
    InTree,
}

pub(crate) struct Sides {
    /// By vertex and side: the ends there, from the top or left.
    pub rows: Vec<[Vec<End>; 4]>,
    /// By vertex: the side of its cluster that a gate is on.
    pub gates: Vec<Side>,
    /// By edge.
    pub courses: Vec<Course>,
}

impl Sides {
    /// What the `shape` of the core of `forest` decides. The edges of the trees are in no row yet.
    pub(crate) fn of_core(forest: &Forest<'_>, embedding: &Embedding, shape: &Shape) -> Self {
        let (vertices, edges) = (forest.network.vertices().len(), forest.network.edges().len());
        let mut sides = Self {
            rows: vec![Default::default(); vertices],
            gates: vec![Side::West; vertices],
            courses: vec![Course::InTree; edges],
        };
        for (&vertex, darts) in forest.core_vertices.iter().zip(embedding.rotations.iter()) {
            let rows = &mut sides.rows[vertex];
            let start = darts.iter().position(|dart| shape.angles[dart.index()] > 0).map_or(0, |last| last + 1);
            for &dart in darts[start..].iter().chain(&darts[..start]) {
                let heading = shape.heading(dart) as usize;
                match embedding.arcs[dart.arc()].1 {
                    Role::Edge(edge) => {
                        rows[heading].push(End { edge: forest.core_edges[edge as usize], end: dart.end() });
                    }
                    // A border runs clockwise, so it heads east along the top.
                    Role::Border(_) if dart.end() == 0 => sides.gates[vertex] = Side::ALL[(heading + 3) % 4],
                    _ => {}
                }
            }
            rows[Side::South as usize].reverse();
            rows[Side::West as usize].reverse();
        }
        for (&edge, path) in forest.core_edges.iter().zip(embedding.paths.iter()) {
            let first = shape.heading(Dart::new(path[0] as usize, 0));
            let is_straight = path.iter().all(|&arc| shape.courses[arc as usize] == [first]);
            sides.courses[edge] = if is_straight { Course::Straight } else { Course::Bent };
        }
        sides
    }
}
