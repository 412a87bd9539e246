//! Makes each tree part of the box of its root for the metrics phase, and reads the geometry of the whole network off
//! that of the core. Linear.

use tierline_graph::Side;
use tierline_stages::tsm::{Dimensions, Geometry, Tag};
use tierline_stages::{Area, Spot, literal};

use super::Forest;
use super::growth::Tree;
use super::tidy::{PlacedChild, TidyTree};
use crate::sides::{Course, Sides};

pub(crate) struct TreeBoxes<'a> {
    forest: &'a Forest<'a>,
    sides: &'a Sides,
    /// Of the whole network.
    dimensions: &'a Dimensions,
    /// By vertex of the core: the nodes of its trees.
    children: Vec<Vec<PlacedChild>>,
    /// By vertex of the core: the bounds of those and itself, from its own top left corner.
    bounds: Vec<Area>,
}

impl<'a> TreeBoxes<'a> {
    pub(crate) fn new(forest: &'a Forest<'a>, trees: &[Tree], sides: &'a Sides, dimensions: &'a Dimensions) -> Self {
        let own = |&vertex: &usize| Area::at(Spot::default(), dimensions.sizes[vertex]);
        let mut bounds: Vec<Area> = forest.core_vertices.iter().map(own).collect();
        let mut children: Vec<Vec<PlacedChild>> = bounds.iter().map(|_| Vec::new()).collect();
        for tree in trees {
            let placed = TidyTree::new(forest, sides, dimensions, tree).draw();
            let areas = placed.iter().flat_map(|child| child.tag.map(|(_, area)| area).into_iter().chain([child.area]));
            bounds[tree.root] = areas.fold(bounds[tree.root], Area::union);
            children[tree.root].extend(placed);
        }
        Self { forest, sides, dimensions, children, bounds }
    }

    pub(crate) fn core_dimensions(&self) -> Dimensions {
        let (forest, mut seats) = (self.forest, self.dimensions.seats.clone());
        for (&vertex, bounds) in forest.core_vertices.iter().zip(&self.bounds) {
            for (side, row) in Side::ALL.into_iter().zip(&self.sides.rows[vertex]) {
                for end in row {
                    let seat = &mut seats[end.edge][end.end];
                    for value in [&mut seat.offset, &mut seat.home, &mut seat.min, &mut seat.max] {
                        *value -= bounds.min.along(side);
                    }
                }
            }
        }
        let renumbered = |mut tag: Tag| {
            tag.edge = forest.core_edges.binary_search(&(tag.edge as usize)).ok()? as u32;
            Some(tag)
        };
        literal::tsm::Dimensions {
            sizes: self.bounds.iter().map(|bounds| bounds.size()).collect(),
            seats: forest.core_edges.iter().map(|&edge| seats[edge]).collect(),
            enclosures: self.dimensions.enclosures.clone(),
            tags: self.dimensions.tags.iter().copied().filter_map(renumbered).collect(),
        }
        .into()
    }

    /// The geometry of the whole network. A line that ends at a root still stops at the bounds of its trees.
    pub(crate) fn expand(self, core: Geometry) -> Geometry {
        let (forest, mut whole) = (self.forest, Geometry::default());
        whole.vertices = vec![Spot::default(); forest.network.vertices().len()];
        let mut core_tags = core.tags.into_iter();
        let is_in_core = |tag: &Tag| self.sides.courses[tag.edge as usize] != Course::InTree;
        let corner_of = |tag: &Tag| if is_in_core(tag) { core_tags.next() } else { None }.unwrap_or_default();
        whole.tags = self.dimensions.tags.iter().map(corner_of).collect();
        let mut tree_lines = vec![Vec::new(); forest.network.edges().len()];
        for (root, children) in self.children.into_iter().enumerate() {
            let origin = core.vertices[root] - self.bounds[root].min;
            whole.vertices[forest.core_vertices[root]] = origin;
            for child in children {
                whole.vertices[child.vertex] = origin + child.area.min;
                tree_lines[child.edge] = child.line.into_iter().map(|point| origin + point).collect();
                if let Some((tag, area)) = child.tag {
                    whole.tags[tag] = origin + area.min;
                }
            }
        }
        let mut core_lines = core.lines.iter();
        for line in &tree_lines {
            let line = if line.is_empty() { core_lines.next().unwrap_or_default() } else { line };
            whole.lines.push(line.iter().copied());
        }
        whole.clusters = core.clusters;
        whole
    }
}
