//! Turns a shape into a grid, in which nodes and tags are points.
//!
//! The lines that leave one side of a node run along their spine, and branch off it where they first turn.

use std::ops::Range;

use tierline_graph::{Align, Side};
use tierline_pipeline::Buckets;
use tierline_pipeline::tsm::{Dart, Role, Tag};

use super::grid::Grid;
use super::{Given, along, axis_of};

/// A shape as a grid. The points of the embedding keep their numbers.
pub(super) struct Skeleton {
    pub(super) grid: Grid,
    /// By arc: its first point, its bends and its last point.
    pub(super) corners: Buckets<u32>,
    /// By tag.
    pub(super) stands: Vec<Stand>,
}

/// Where a tag stands.
#[derive(Clone, Copy)]
pub(super) struct Stand {
    pub(super) arc: usize,
    /// The index in the arc's course.
    pub(super) segment: usize,
    pub(super) point: u32,
}

impl Skeleton {
    pub(super) fn new(given: Given) -> Self {
        let Given { embedding, shape, .. } = given;
        let mut grid = Grid::new(embedding.rotations.keys().max(given.network.vertices().len()));
        let branches = branch_points(given, &mut grid);
        let stands: Vec<Stand> = given.dimensions.tags.iter().map(|tag| stand(given, tag, grid.add_point())).collect();
        let stands_on = Buckets::new(embedding.arcs.len(), stands.iter().map(|&stand| (stand.arc, stand)));
        let (mut corners, mut points) = (Buckets::with_capacity(embedding.arcs.len()), Vec::new());
        for (arc, &(ends, role)) in embedding.arcs.iter().enumerate() {
            let (course, own) = (&shape.courses[arc], own_segments(given, arc));
            let [first, last] = [0, 1].map(|end| branches[Dart::new(arc, end).index()].clone());
            points.clear();
            points.extend((0..=course.len()).map(|corner| match corner {
                0 => ends[0],
                _ if corner == course.len() => ends[1],
                _ if corner == own.start => first.start,
                _ if corner == own.end => last.start,
                _ => grid.add_point(),
            }));
            for segment in own {
                let tags = stands_on[arc].iter().filter(|stand| stand.segment == segment).map(|stand| stand.point);
                let before = first.clone().filter(|_| segment == 0);
                let after = last.clone().rev().filter(|_| segment + 1 == course.len());
                let mut from = points[segment];
                for to in before.chain(tags).chain(after).chain([points[segment + 1]]) {
                    grid.join(std::mem::replace(&mut from, to), course[segment], to, role != Role::Tie);
                }
            }
            corners.push(points.iter().copied());
        }
        Self { grid, corners, stands }
    }
}

/// The segments of `arc` that do not run along the spine of another.
fn own_segments(given: Given, arc: usize) -> Range<usize> {
    let shared = |end: usize| usize::from(!given.shape.spines[Dart::new(arc, end).index()]);
    shared(0)..given.shape.courses[arc].len() - shared(1)
}

/// By dart: for a spine the points at which others leave it, from the node outward; for those others, their point.
fn branch_points(given: Given, grid: &mut Grid) -> Vec<Range<u32>> {
    let shape = given.shape;
    let mut branches = vec![0..0; shape.spines.len()];
    for darts in given.embedding.rotations.iter() {
        let at = |index: usize| darts[index % darts.len()].index();
        for spine in (0..darts.len()).filter(|&index| shape.spines[at(index)]).map(|index| index + darts.len()) {
            let left = (1..darts.len()).take_while(|step| shape.angles[at(spine - step)] == 0).count();
            let right = (1..darts.len()).take_while(|step| shape.angles[at(spine + step - 1)] == 0).count();
            let first = grid.points();
            branches[at(spine)] = first..first + left.max(right) as u32;
            for rank in 0..left.max(right) {
                let point = grid.add_point();
                if rank < left {
                    branches[at(spine - left + rank)] = point..point + 1;
                }
                if rank < right {
                    branches[at(spine + right - rank)] = point..point + 1;
                }
            }
        }
    }
    branches
}

/// Chooses the segment for `tag`. A middle tag prefers one of the middle third that it is slim across.
fn stand(given: Given, tag: &Tag, point: u32) -> Stand {
    let arcs = given.embedding.paths[tag.edge as usize].iter().map(|&arc| arc as usize);
    let stands: Vec<Stand> =
        arcs.flat_map(|arc| own_segments(given, arc).map(move |segment| Stand { arc, segment, point })).collect();
    let last = stands.len() - 1;
    let heading = |index: usize| -> Side { given.shape.courses[stands[index].arc][stands[index].segment] };
    let drawback = |&index: &usize| (along(tag.size, 1 - axis_of(heading(index))), (2 * index).abs_diff(last));
    stands[match tag.place {
        Some(Align::Start) => 0,
        Some(Align::End) => last,
        _ => (last / 3..=last - last / 3).min_by_key(drawback).unwrap_or(0),
    }]
}
