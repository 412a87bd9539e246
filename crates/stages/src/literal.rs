//! Struct literals for the stages, for Tierline's other crates.
//!
//! A stage is `#[non_exhaustive]` or has private fields, so no other crate can write its literal. Each has a twin here
//! with the same fields, which converts into it: `literal::Gap { upper, lower, distance }.into()`.

use std::ops::Range;

use crate::{BlockId, BodyId, BodyKind, Buckets, Clearance, Face, Layered, Placement, Tier, Unit};

macro_rules! twins {
    ($module:ident: $($name:ident $(<$life:lifetime>)? { $($field:ident: $kind:ty),* })*) => {$(
        pub struct $name$(<$life>)? {
            $(pub $field: $kind,)*
        }

        impl$(<$life>)? From<$name$(<$life>)?> for $module::$name$(<$life>)? {
            #[inline]
            fn from(twin: $name$(<$life>)?) -> Self {
                Self { $($field: twin.$field,)* }
            }
        }
    )*};
}

twins! { crate:
    Anchor { position: Unit, hold: f64, is_changed: bool }
    Pin { block: BlockId, face: Face, tier: Tier, fixed: bool }
    Gap { upper: BlockId, lower: BlockId, distance: Unit }
    Extent { above: Unit, below: Unit }
    Seat { offset: Unit, home: Unit, min: Unit, max: Unit, pitch: Option<Unit> }
    Ordered { graph: Layered, order: crate::Order, ranks: Vec<u32>, rows: Buckets<BlockId>, extents: Vec<crate::Extent>, seats:
        Vec<crate::Seat>, gaps: Vec<crate::Gap>, tethers: Vec<(BlockId, BlockId)>,
        bare_edges: Vec<crate::BareEdge>, is_loose: Vec<bool>, level_pairs: Vec<[(BlockId, Unit); 2]> }
    Body { kind: BodyKind, layer: u32, step: u32, top: Unit, bottom: Unit, before: Unit, after: Unit, column:
        BodyId, clearance: u32 }
    Span { left: BodyId, right: BodyId, distance: Unit, tight: bool }
    Aim { body: BodyId, offset: Unit, heights: [Unit; 2] }
    Placed<'a> { ordered: &'a crate::Ordered, placement: &'a Placement, bodies: Vec<crate::Body>, bodies_of: Vec<Range<u32>>,
        spans: Vec<crate::Span>, clearances: Vec<Clearance>, passes_on: Vec<bool>, aims: Vec<Option<crate::Aim>>, former:
        Vec<(BodyId, crate::Anchor)> }
}

pub mod fixed {
    use smallvec::SmallVec;
    use tierline_graph::{EdgeLabelPlacement, NodeId, Side};

    use crate::fixed::{self, Favor, ObstacleKind};
    use crate::{Area, Spot, Unit};

    twins! { fixed:
        Obstacle { area: Area, kind: ObstacleKind }
        Strand { net: u32, joints: [u32; 2], hubs: [Option<NodeId>; 2], spacing: [Unit; 2], is_slanted: bool }
        Line { strand: fixed::Strand, points: Vec<Spot> }
        Wire { strand: fixed::Strand, ends: [fixed::Terminal; 2], containers: SmallVec<[NodeId; 4]>, bounds: Area, tags: Vec<fixed::Tag>,
            pitch: Option<Unit> }
        Terminal { node: NodeId, groups: SmallVec<[NodeId; 4]>, doors: SmallVec<[fixed::Door; 4]> }
        Door { tips: Area, heading: Side, stub: Unit, favor: Favor }
        Tag { size: Spot, placement: EdgeLabelPlacement, quarters: u8, gap: Option<Unit>, sides: [Side; 2] }
    }

    pub fn node_obstacle(node: NodeId, [keep, wish]: [Area; 2], [berth, loop_berth]: [Unit; 2]) -> ObstacleKind {
        ObstacleKind::Node { node, keep, wish, berth, loop_berth }
    }

    pub fn label_obstacle(net: Option<u32>, is_binding: bool) -> ObstacleKind {
        ObstacleKind::Label { net, is_binding }
    }
}

pub mod tsm {
    use tierline_graph::{Align, Side};

    use crate::{Spot, Unit, tsm};

    twins! { tsm:
        Distances { node_node: Unit, edge_node: Unit, edge_edge: Unit }
        Enclosure { distances: tsm::Distances, inner: [Unit; 4], outer: [Unit; 4], clear: [Unit; 4], minimum: Spot }
        Tag { edge: u32, place: Option<Align>, size: Spot, gap: Option<Unit>, is_above: bool }
        Dimensions { sizes: Vec<Spot>, seats: Vec<[crate::Seat; 2]>, enclosures: Vec<tsm::Enclosure>, tags: Vec<tsm::Tag> }
        Tip { vertex: u32, inside: bool, seat: Option<(Side, u32)> }
    }
}
