//! Polyline routing: one straight segment from layer to layer. Linear after a sort.

use tierline_stages::{Placed, Router, Routing, Unit};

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
        let (columns, mut routing) = (Columns::new(placed, WIDEST_CHANNEL, |_| WIDTH_PER_HEIGHT), Routing::default());
        for link in placed.ordered().graph().links() {
            routing.bends.push(columns.slanted(placed, link));
        }
        routing.positions = columns.positions;
        routing
    }
}
