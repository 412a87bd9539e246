//! `tierline_pipeline::fixed` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use smallvec::SmallVec;
use tierline_graph::{Drawing, EdgeId, EdgeLabelPlacement, Graph, NodeId, Side};
use tierline_pipeline::{Area, Error, Observer, Spot, Strategies, Unit};
use tierline_pipeline::fixed::{
    Course, Door, Favor, Field, FixedRouter, Line, Obstacle, ObstacleKind, Strand, Tag, Terminal, Wire,
};
use super::{Minimal, Plain};

functions! { mod tierline_pipeline::fixed:
    fn route_edges(
        graph: &Graph, drawing: &mut Drawing, edges: &[EdgeId], strategies: &dyn Strategies, observer: &dyn Observer
    ) -> Result<Vec<EdgeId>, Error>;
}

fields! { Course: points: Vec<Spot>, tags: Vec<Spot>, crossings: u32, is_faulty: bool }
implements! { Course: Clone + Debug + Default + PartialEq + Eq + Plain }
functions! { Course:
    fn new(points: Vec<Spot>, tags: Vec<Spot>) -> Course;
}

fields! { Door: tips: Area, heading: Side, stub: Unit, favor: Favor }
implements! { Door: Clone + Copy + Debug + Plain }

variants! { Favor: Preferred, Allowed, LastResort }
implements! { Favor: Clone + Copy + Debug + PartialEq + Eq + Plain }

fields! { Field: obstacles: Vec<Obstacle>, lines: Vec<Line>, wires: Vec<Wire> }
implements! { Field: Clone + Debug + Default + Plain }

impl FixedRouter for Minimal {
    fn route(&self, _: &Field, _: &dyn Observer) -> Vec<Course> { unimplemented!() }
}
implements! { dyn FixedRouter: FixedRouter + Send + Sync }
implements! { for[T: FixedRouter + ?Sized] &T: FixedRouter }

fields! { Line: strand: Strand, points: Vec<Spot> }
implements! { Line: Clone + Debug + Plain }

fields! { Obstacle: area: Area, kind: ObstacleKind }
implements! { Obstacle: Clone + Copy + Debug + Plain }

variants! { ObstacleKind: Port(NodeId) }
variant_fields! { ObstacleKind::Node: node: NodeId, keep: Area, wish: Area, berth: Unit, loop_berth: Unit }
variant_fields! { ObstacleKind::Label: net: Option<u32>, is_binding: bool }
implements! { ObstacleKind: Clone + Copy + Debug + Plain }

fields! { Strand: net: u32, joints: [u32; 2], spacing: [Unit; 2], is_slanted: bool }
implements! { Strand: Clone + Copy + Debug + Plain }

fields! { Tag: size: Spot, placement: EdgeLabelPlacement, quarters: u8, gap: Option<Unit>, sides: [Side; 2] }
implements! { Tag: Clone + Copy + Debug + Plain }

fields! { Terminal: node: NodeId, groups: SmallVec<[NodeId; 4]>, doors: SmallVec<[Door; 4]> }
implements! { Terminal: Clone + Debug + Plain }

fields! { Wire: strand: Strand, ends: [Terminal; 2], containers: SmallVec<[NodeId; 4]>, bounds: Area, tags: Vec<Tag> }
implements! { Wire: Clone + Debug + Plain }
