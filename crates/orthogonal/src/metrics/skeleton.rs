//! Turns a shape into a plane graph of horizontal and vertical links, in which nodes and edge labels are points.
//! Linear.
//!
//! The lines that leave one side of a node share the one that goes straight on, the *spine*, and branch off it where
//! they first turn. So no point has two links on one side.

use std::ops::Range;

use tierline_graph::{Align, Side};
use tierline_stages::Buckets;
use tierline_stages::tsm::{Dart, Role, Tag};

use super::grid::Grid;
use super::{Input, along, axis_of};
use crate::depth::arc_depths;

/// A shape as a grid. The points of the embedding keep their numbers.
pub(super) struct Skeleton {
    pub(super) grid: Grid,
    /// By arc: its first point, its bends and its last point.
    pub(super) corners: Buckets<u32>,
    /// By tag.
    pub(super) sites: Vec<TagSite>,
}

/// The segment and the point of the grid that an edge label is at.
#[derive(Clone, Copy)]
pub(super) struct TagSite {
    pub(super) arc: usize,
    /// The index in the arc's course.
    pub(super) segment: usize,
    pub(super) point: u32,
}

impl Skeleton {
    pub(super) fn new(input: Input) -> Self {
        let Input { embedding, shape, .. } = input;
        let mut grid = Grid::new(embedding.rotations.keys().max(input.network.vertices().len()));
        let branches = branch_points(input, &mut grid);
        let (tags, depths) = (&input.dimensions.tags, arc_depths(input.network, embedding));
        let sites: Vec<TagSite> = tags.iter().map(|tag| site(input, &depths, tag, grid.add_point())).collect();
        let sites_on = Buckets::new(embedding.arcs.len(), sites.iter().map(|&site| (site.arc, site)));
        let (mut corners, mut points) = (Buckets::with_capacity(embedding.arcs.len()), Vec::new());
        for (arc, &(ends, role)) in embedding.arcs.iter().enumerate() {
            let (course, own) = (&shape.courses[arc], own_segments(input, arc));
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
                let tags = sites_on[arc].iter().filter(|site| site.segment == segment).map(|site| site.point);
                let before = first.clone().filter(|_| segment == 0);
                let after = last.clone().rev().filter(|_| segment + 1 == course.len());
                let mut from = points[segment];
                for to in before.chain(tags).chain(after).chain([points[segment + 1]]) {
                    grid.join(std::mem::replace(&mut from, to), course[segment], to, role != Role::Tie);
                }
            }
            corners.push(points.iter().copied());
        }
        Self { grid, corners, sites }
    }
}

/// The segments of `arc` that do not run along the spine of another.
fn own_segments(input: Input, arc: usize) -> Range<usize> {
    let shared = |end: usize| usize::from(!input.shape.spines[Dart::new(arc, end).index()]);
    shared(0)..input.shape.courses[arc].len() - shared(1)
}

/// By dart: for a spine the points at which others leave it, from the node outward; for those others, their point.
fn branch_points(input: Input, grid: &mut Grid) -> Vec<Range<u32>> {
    let shape = input.shape;
    let mut branches = vec![0..0; shape.spines.len()];
    for darts in input.embedding.rotations.iter() {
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

/// Chooses the segment for `tag`. A label of the middle stays out of the clusters that its edge leaves, and takes a
/// segment in the middle third of the rest, across which it is narrowest.
fn site(input: Input, depths: &[i64], tag: &Tag, point: u32) -> TagSite {
    let arcs = input.embedding.paths[tag.edge as usize].iter().map(|&arc| arc as usize);
    let mut sites: Vec<TagSite> =
        arcs.flat_map(|arc| own_segments(input, arc).map(move |segment| TagSite { arc, segment, point })).collect();
    if !matches!(tag.place, Some(Align::Start | Align::End)) {
        let least = sites.iter().map(|site| depths[site.arc]).min();
        sites.retain(|site| Some(depths[site.arc]) == least);
    }
    let last = sites.len() - 1;
    let heading = |index: usize| -> Side { input.shape.courses[sites[index].arc][sites[index].segment] };
    let drawback = |&index: &usize| (along(tag.size, 1 - axis_of(heading(index))), (2 * index).abs_diff(last));
    sites[match tag.place {
        Some(Align::Start) => 0,
        Some(Align::End) => last,
        _ => (last / 3..=last - last / 3).min_by_key(drawback).unwrap_or(0),
    }]
}
