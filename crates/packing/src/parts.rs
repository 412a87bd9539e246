//! Packs the unconnected parts of a graph, each as one rectangle.

use tierline_graph::{Algorithm, Point, Rect, Size};
use tierline_stages::{Arrangement, Buckets, Children, Error, LayoutAlgorithm, LeanSort, Observer, UnionFind};

use crate::rectangles::border;
use crate::rows::{Item, Packing};

/// Arranges each unconnected part on its own, and packs the parts by falling height at the spacing of components.
#[derive(Clone, Copy, Default)]
pub struct PartPacking<'a> {
    inner: Option<&'a dyn LayoutAlgorithm>,
}

impl<'a> PartPacking<'a> {
    /// The parts are arranged by the underlying algorithm of the options, or else by overlap removal. Both come from
    /// the children's [`strategies`](Children::strategies).
    pub const fn new() -> Self {
        Self { inner: None }
    }

    /// The parts are arranged by `inner`.
    pub const fn with(inner: &'a dyn LayoutAlgorithm) -> Self {
        Self { inner: Some(inner) }
    }

    fn arrange_part(&self, part: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        let stated = part.options.underlying_algorithm().filter(|&algorithm| algorithm != Algorithm::Disco);
        match self.inner {
            Some(inner) => inner.arrange(part, observer),
            None => part.arrange_by(stated.unwrap_or(Algorithm::OverlapRemoval), observer),
        }
    }
}

impl LayoutAlgorithm for PartPacking<'_> {
    fn name(&self) -> &str {
        "disco"
    }

    fn takes_unconnected_parts(&self) -> bool {
        true
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        let (members, edges) = split(children);
        let mut places = vec![0; children.boxes.len()];
        for (place, &child) in members.iter().flat_map(|part| part.iter().enumerate()) {
            places[child] = place;
        }
        let mut parts = Vec::with_capacity(members.keys());
        for index in 0..members.keys() {
            let part = children.subset(&members[index], &places, &edges[index]);
            let arrangement = self.arrange_part(&part, observer)?;
            parts.push((index, bounds(&part, &arrangement), arrangement));
        }
        parts.lean_sort_by(|a, b| b.1.height.total_cmp(&a.1.height));

        let (options, gap) = (children.options, children.options.spacing().component_component());
        let item = |bounds: Rect| Item { size: Size::new(bounds.width + gap, bounds.height + gap), starts_row: false };
        let items: Vec<Item> = parts.iter().map(|part| item(part.1)).collect();
        let packed = Packing::best(&items, options.aspect_ratio(), border(options, gap)).places(None);
        let shifted = parts
            .iter()
            .zip(packed)
            .map(|((index, bounds, own), place)| (*index, own, place.origin() - bounds.origin()));
        let mut corners = vec![Point::default(); children.boxes.len()];
        for (index, own, shift) in shifted.clone() {
            for (&child, &corner) in members[index].iter().zip(own.positions()) {
                corners[child] = corner + shift;
            }
        }
        let mut whole = Arrangement::new(corners);
        for (index, own, shift) in shifted {
            for (route, &edge) in edges[index].iter().enumerate().filter_map(|(at, edge)| Some((own.route(at)?, edge)))
            {
                whole.set_route(edge, route.iter().map(|&point| point + shift).collect());
            }
        }
        Ok(whole)
    }
}

/// By part: its children, and its edges.
fn split(children: &Children<'_>) -> (Buckets<usize>, Buckets<usize>) {
    let mut sets = UnionFind::new(children.boxes.len());
    for edge in &children.edges {
        sets.join(edge.ends[0], edge.ends[1]);
    }
    let (part_of, count) = sets.number();
    let members = part_of.iter().enumerate().map(|(child, &part)| (part as usize, child));
    let edges = children.edges.iter().enumerate().map(|(index, edge)| (part_of[edge.ends[0]] as usize, index));
    (Buckets::new(count, members), Buckets::new(count, edges))
}

/// Around the boxes and the routes of a part.
fn bounds(part: &Children<'_>, arrangement: &Arrangement) -> Rect {
    let boxes = arrangement.positions().iter().zip(&part.boxes).map(|(&corner, child)| Rect::at(corner, child.size));
    let points = (0..part.edges.len()).filter_map(|edge| arrangement.route(edge)).flatten();
    boxes
        .chain(points.map(|&point| Rect::spanning(point, point)))
        .reduce(|all, rect| all.union(&rect))
        .unwrap_or_default()
}
