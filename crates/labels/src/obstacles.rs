//! What labels must keep clear of around one node, and the search for the nearest free spot. Edges are *rays* that
//! leave the border at right angles; ports and placed labels are *solids*. Each step of a search passes one obstacle.

use tierline_graph::{Side, Size};

use crate::CLEARANCE;
use crate::bounds::{Bounds, EPSILON, ends};
use crate::box_tree::BoxTree;

/// What a step away from the border costs, in steps along it. A label that stays by the border is more plainly its
/// owner's, but moving out past a port is better than sliding past a whole node.
const PUSH_COST: f64 = 2.0;

/// Where a label may go when its spot is taken.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    /// The label slides parallel to this side, and is pushed toward it.
    pub(crate) push: Side,
    /// It stays within this box.
    pub(crate) limits: Bounds,
    /// It keeps this far from edges, beyond the clearance.
    pub(crate) margin: f64,
    /// What a step of the push costs, in steps of the slide.
    pub(crate) push_cost: f64,
    /// How many obstacles it may pass in each direction.
    pub(crate) max_obstacles: usize,
}

impl Search {
    /// A search that gives up only at `limits`.
    pub(crate) fn new(push: Side, limits: Bounds) -> Self {
        Self { push, limits, margin: 0.0, push_cost: PUSH_COST, max_obstacles: usize::MAX }
    }
}

/// A free spot, and the cost of the move there.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) spot: Bounds,
    pub(crate) cost: f64,
}

/// Edges, ports and placed labels, each with its clearance.
pub(crate) struct Obstacles {
    node: Bounds,
    rays: BoxTree,
    solids: BoxTree,
    /// The box around the node, all solids and the starts of all rays.
    hull: Bounds,
}

impl Obstacles {
    pub(crate) fn new(size: Size) -> Self {
        let node = Bounds::of(size);
        Self { node, rays: BoxTree::default(), solids: BoxTree::default(), hull: node }
    }

    /// Adds an edge that runs from the point `foot` toward `side`, until it reaches `reach`.
    pub(crate) fn add_ray(&mut self, foot: Bounds, side: Side, reach: f64) {
        let mut ray = foot.lengthened(side, CLEARANCE);
        self.hull = self.hull.union(ray);
        ray[side] = reach;
        self.rays.insert(ray);
    }

    /// Adds a port or a label. The clearance of one outside the node stops at the border, and does not affect labels
    /// inside.
    pub(crate) fn add_solid(&mut self, bounds: Bounds) {
        let mut with_clearance = bounds.grown(CLEARANCE);
        for side in Side::ALL {
            let (inward, border) = (side.opposite(), -self.node[side]);
            if bounds[inward] <= border + EPSILON && bounds.is_between_ends(side, self.node) {
                with_clearance[inward] = with_clearance[inward].min(border);
            }
        }
        self.hull = self.hull.union(with_clearance);
        self.solids.insert(with_clearance);
    }

    pub(crate) fn is_free(&self, spot: Bounds) -> bool {
        self.rays.farthest(spot, Side::North).is_none() && self.solids.farthest(spot, Side::North).is_none()
    }

    /// The free spot that is cheapest to reach from `wanted`.
    pub(crate) fn nearest_free(&self, wanted: Bounds, search: Search) -> Option<Found> {
        let wanted = wanted.clamped(search.limits);
        // Every step passes an obstacle, so their number bounds the steps. That also ends the search where a step is
        // lost to rounding.
        let search =
            Search { max_obstacles: search.max_obstacles.min(self.rays.len() + self.solids.len() + 1), ..search };
        let (start, end) = ends(search.push);
        let mut best = None;
        // Of two spots that are equally near, the first is kept: that on the left or at the top, where reading starts.
        self.slide(wanted, start, search, &mut best);
        self.slide(wanted, end, search, &mut best);
        best
    }

    /// A spot that is free without any search: past the end of `side` and of everything placed so far.
    pub(crate) fn past_everything(&self, wanted: Bounds, side: Side) -> Bounds {
        let end = ends(side).1;
        let spot = wanted.beyond(end, self.hull[end]);
        if self.is_free(spot) { spot } else { spot.beyond(side, self.hull[side]) }
    }

    /// Slides from `wanted` along the side, past one obstacle after another. At each stop that is on no ray it tries a
    /// push, and keeps the cheapest free spot in `best`.
    fn slide(&self, wanted: Bounds, toward: Side, search: Search, best: &mut Option<Found>) {
        let mut spot = wanted;
        for _ in 0..search.max_obstacles {
            let slid = spot[toward] - wanted[toward];
            if !search.limits.contains(spot) || best.is_some_and(|best| best.cost <= slid) {
                return;
            }
            if let Some(reach) = self.rays.farthest(spot.lengthened(search.push, search.margin), toward) {
                if reach.is_infinite() {
                    return;
                }
                spot = spot.beyond(toward, reach + search.margin);
                continue;
            }
            let blocker = self.solids.farthest(spot, toward);
            if let Some(free) = if blocker.is_some() { self.pushed(spot, search) } else { Some(spot) } {
                let cost = slid + search.push_cost * (free[search.push] - spot[search.push]);
                if best.is_none_or(|best| cost < best.cost) {
                    *best = Some(Found { spot: free, cost });
                }
            }
            let Some(reach) = blocker else { return };
            spot = spot.beyond(toward, reach);
        }
    }

    /// `spot` pushed past the solids in its way, if that ends within the limits and on no ray.
    fn pushed(&self, mut spot: Bounds, search: Search) -> Option<Bounds> {
        for _ in 0..search.max_obstacles {
            let Some(reach) = self.solids.farthest(spot, search.push) else {
                return (search.limits.contains(spot) && self.is_free(spot)).then_some(spot);
            };
            spot = spot.beyond(search.push, reach);
        }
        None
    }
}
