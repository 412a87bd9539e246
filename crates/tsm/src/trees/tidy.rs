//! Draws a tree in rows, each parent centred on its children and like subtrees alike. Linear.
//!
//! Breadths are found from the leaves to the root, and depths from the root to the leaves. Between two rows lie the
//! tracks on which edges step aside, and then the edges' labels, which so line up.

use tierline_stages::tsm::{Dimensions, Distances, Tag};
use tierline_stages::{Area, PIXEL, Seat, Spot, Unit};

use super::Forest;
use super::contour::{self, Contour, Extent};
use super::fork::{Branch, Exit, Fork};
use super::growth::{Growth, Tree};
use crate::sides::{End, Sides};

/// A child with its edge, from the top left corner of the box of its root.
pub(super) struct PlacedChild {
    pub vertex: usize,
    pub area: Area,
    pub edge: usize,
    /// From source to target.
    pub line: Vec<Spot>,
    /// The number and the place of the edge's label.
    pub tag: Option<(usize, Area)>,
}

/// A child, before its row has a depth.
struct Child {
    /// The parent's end of its edge.
    end: End,
    /// Its parent's index in the row before.
    parent: usize,
    /// With breadths from the low flank of its parent.
    branch: Branch,
}

/// The depths of a row of nodes, and of what lies between it and the next.
struct Channel {
    parents: Unit,
    first_track: Unit,
    labels_middle: Unit,
    children: Unit,
}

pub(super) struct TidyTree<'a> {
    forest: &'a Forest<'a>,
    sides: &'a Sides,
    dimensions: &'a Dimensions,
    tree: &'a Tree,
    growth: Growth,
    root: usize,
    distances: Distances,
}

impl<'a> TidyTree<'a> {
    pub(super) fn new(forest: &'a Forest<'a>, sides: &'a Sides, dimensions: &'a Dimensions, tree: &'a Tree) -> Self {
        let root = forest.core_vertices[tree.root];
        let mut distances = dimensions.enclosures[forest.network.vertices()[root].cluster].distances;
        distances.edge_node = distances.edge_node.max(PIXEL);
        distances.edge_edge = distances.edge_edge.max(PIXEL);
        distances.node_node = distances.node_node.max(distances.edge_node).max(distances.edge_edge);
        Self { forest, sides, dimensions, tree, growth: tree.growth, root, distances }
    }

    pub(super) fn draw(&self) -> Vec<PlacedChild> {
        let (mut placed, mut flanks) = (Vec::new(), vec![0]);
        let (mut depth, mut row_depth) = (0, self.growth.depth(self.dimensions.sizes[self.root]));
        for row in self.arrange() {
            let channel = self.channel(&row, depth, row_depth);
            placed.extend(row.iter().map(|child| self.place(child, flanks[child.parent], &channel)));
            flanks =
                row.iter().map(|child| flanks[child.parent] + child.branch.entry - self.entry(child.end)).collect();
            let depths = row.iter().map(|child| self.growth.depth(self.size_of_child(child.end)));
            (depth, row_depth) = (channel.children, depths.max().unwrap_or(0));
        }
        placed
    }

    /// By row below the root: its children, each with its breadth from its parent.
    fn arrange(&self) -> Vec<Vec<Child>> {
        let (mut rows, mut below) = (Vec::new(), Vec::<Contour>::new());
        for row in self.tree.rows.iter().rev() {
            let (mut contours, mut children) = (below.into_iter(), Vec::new());
            below = Vec::with_capacity(row.len());
            for (parent, &end) in row.iter().enumerate() {
                let (vertex, entry) = (self.forest.child(end), self.entry(end));
                let ends = &self.forest.branches[vertex];
                let subtrees: Vec<Contour> = contours.by_ref().take(ends.len()).collect();
                let branches = self.fork(vertex, &subtrees);
                let positions: Vec<Unit> = branches.iter().map(|branch| branch.entry - entry).collect();
                let mut contour = Contour::merged(subtrees, &positions);
                contour.add_root(self.extent(end, &branches));
                below.push(contour);
                children.extend(ends.iter().zip(branches).map(|(&end, branch)| Child { end, parent, branch }));
            }
            rows.extend((!children.is_empty()).then_some(children));
        }
        let first = self.tree.rows[0].iter().zip(self.fork(self.root, &below));
        rows.push(first.map(|(&end, branch)| Child { end, parent: 0, branch }).collect());
        rows.reverse();
        rows
    }

    fn fork(&self, parent: usize, subtrees: &[Contour]) -> Vec<Branch> {
        if subtrees.is_empty() {
            return Vec::new();
        }
        let front: Vec<Seat> =
            self.sides.rows[parent][self.growth.front as usize].iter().map(|&end| self.seat(end)).collect();
        let fork = Fork {
            parent: [0, self.growth.breadth(self.dimensions.sizes[parent])],
            on_flank: (subtrees.len() - front.len()) / 2,
            front,
            stub: self.stub(),
            gap: self.distances.edge_edge,
        };
        fork.branches(&contour::distances(subtrees, self.distances.node_node))
    }

    /// What the child at `end` takes of its row, from its entry: its box, its edge's label, and the `branches` that
    /// leave its flanks.
    fn extent(&self, end: End, branches: &[Branch]) -> Extent {
        let own = [0, self.growth.breadth(self.size_of_child(end))];
        let beside = branches.iter().filter(|branch| matches!(branch.exit, Exit::Flank(_)));
        let extent = beside.map(|branch| [branch.entry; 2]).fold(own, contour::union).map(|at| at - self.entry(end));
        self.tag(end).map_or(extent, |(_, tag)| contour::union(extent, self.tag_extent(tag)))
    }

    /// The channel that leads to `row` from parents whose boxes begin at depth `parents` and take `row_depth`.
    fn channel(&self, row: &[Child], parents: Unit, row_depth: Unit) -> Channel {
        let Distances { node_node, edge_node, edge_edge, .. } = self.distances;
        let track = |child: &Child| if let Exit::Step { track, .. } = child.branch.exit { Some(track) } else { None };
        let first_track = parents + row_depth + self.stub();
        let (start, least) = match row.iter().filter_map(track).max() {
            Some(last) => (first_track + last as Unit * edge_edge, self.stub()),
            None => (parents + row_depth, node_node),
        };
        let labels = row.iter().filter_map(|child| self.tag(child.end)).map(|(_, tag)| self.growth.depth(tag.size));
        let room = labels.max().map_or(least, |labels| least.max(labels + 2 * edge_node.max(edge_edge)));
        Channel { parents, first_track, labels_middle: start + room / 2, children: start + room }
    }

    /// Places `child`, whose parent has its low flank at breadth `origin`.
    fn place(&self, child: &Child, origin: Unit, channel: &Channel) -> PlacedChild {
        let (end, growth, entry) = (child.end, self.growth, origin + child.branch.entry);
        let parent_size = self.dimensions.sizes[end.vertex(self.forest.network)];
        let front = channel.parents + growth.depth(parent_size);
        let mut line = match child.branch.exit {
            Exit::Straight => vec![self.spot(entry, front)],
            Exit::Step { breadth, track } => {
                let (exit, track) = (origin + breadth, channel.first_track + track as Unit * self.distances.edge_edge);
                vec![self.spot(exit, front), self.spot(exit, track), self.spot(entry, track)]
            }
            Exit::Flank(half) => {
                let offset = self.seat(end).offset;
                let depth = if growth.rises() { channel.parents + offset } else { front - offset };
                vec![self.spot(origin + [0, growth.breadth(parent_size)][half], depth), self.spot(entry, depth)]
            }
        };
        line.push(self.spot(entry, channel.children));
        if end.end == 1 {
            line.reverse();
        }
        let tag = self.tag(end).map(|(index, tag)| {
            let depth = channel.labels_middle - growth.depth(tag.size) / 2;
            (index, self.area(entry + self.tag_extent(tag)[0], depth, tag.size))
        });
        let area = self.area(entry - self.entry(end), channel.children, self.size_of_child(end));
        PlacedChild { vertex: self.forest.child(end), area, edge: end.edge, line, tag }
    }

    /// The least length of a segment between a node and a bend: a little more than elsewhere, so that an arrowhead
    /// does not reach the bend.
    fn stub(&self) -> Unit {
        self.distances.edge_node.midpoint(self.distances.node_node)
    }

    fn seat(&self, end: End) -> Seat {
        self.dimensions.seats[end.edge][end.end]
    }

    /// Where the edge from `end` enters its child, from the child's low flank.
    fn entry(&self, end: End) -> Unit {
        self.seat(end.mate()).offset
    }

    fn size_of_child(&self, end: End) -> Spot {
        self.dimensions.sizes[self.forest.child(end)]
    }

    fn tag(&self, end: End) -> Option<(usize, &Tag)> {
        let index = self.dimensions.tags.binary_search_by_key(&end.edge, |tag| tag.edge as usize).ok()?;
        Some((index, &self.dimensions.tags[index]))
    }

    /// From the line that `tag` stands by.
    fn tag_extent(&self, tag: &Tag) -> Extent {
        let (breadth, is_low) = (self.growth.breadth(tag.size), tag.is_above != self.growth.front.is_horizontal());
        let low = tag.gap.map_or(-breadth / 2, |gap| if is_low { -gap - breadth } else { gap });
        [low, low + breadth]
    }

    /// The point at this breadth, and at this depth from the back of the root.
    fn spot(&self, breadth: Unit, depth: Unit) -> Spot {
        let along =
            if self.growth.rises() { depth } else { self.growth.depth(self.dimensions.sizes[self.root]) - depth };
        self.growth.spot(breadth, along)
    }

    fn area(&self, breadth: Unit, depth: Unit, size: Spot) -> Area {
        let far = self.spot(breadth + self.growth.breadth(size), depth + self.growth.depth(size));
        Area::spanning(self.spot(breadth, depth), far)
    }
}
