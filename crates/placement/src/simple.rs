//! Packs and centres the layers. Linear.

use tierline_stages::{Ordered, Placement, Placer};

use crate::chains::Chains;
use crate::slide;

/// Each layer packed and centred, with no regard for edges.
#[derive(Clone, Copy, Debug, Default)]
pub struct Simple;

impl Placer for Simple {
    fn place(&self, graph: &Ordered) -> Placement {
        let placement = Placement::new(graph, Chains::new(graph).constraint_graph(graph).centered());
        slide::finish(graph, placement, &graph.alignable_links())
    }
}
