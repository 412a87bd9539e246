//! Polyline routing: one straight segment from layer to layer. Linear after a sort.

use tierline_stages::{Link, PIXEL, Placed, Router, Routing, Unit};

use crate::columns::Columns;

/// A channel is at least this share as wide as its steepest link is high, so that slanted lines stay apart.
const WIDTH_PER_HEIGHT: f64 = 0.3;

/// Past this many times the usual gap, a wider channel costs more than it clarifies.
const WIDEST_CHANNEL: Unit = 15;

/// Draws each link as one slanted segment.
#[derive(Clone, Copy, Debug, Default)]
pub struct Polyline;

impl Router for Polyline {
    fn route(&self, placed: &Placed<'_>) -> Routing {
        // Where the spacing asks for no distance between edges, the layers keep theirs.
        let width_per_height = |link: &Link| {
            let clearance = placed.clearances()[placed.ordered().graph().cluster_at(link.pins[0])];
            if clearance.edge_edge_between_layers > PIXEL { WIDTH_PER_HEIGHT } else { 0.0 }
        };
        let (columns, mut routing) = (Columns::new(placed, WIDEST_CHANNEL, width_per_height), Routing::default());
        for link in placed.ordered().graph().links() {
            routing.bends.push(columns.slanted(placed, link));
        }
        routing.positions = columns.positions;
        routing
    }
}
