//! A finished piece of the drawing, in coordinates of its own.

use std::ops::Range;

use tierline_graph::{LabelId, NodeId, Point, PortId, Rect, Size};
use tierline_stages::{Area, Spot, extend_line};

use crate::ids::PartId;

#[derive(Clone, Copy, Debug)]
pub struct PlacedNode {
    pub node: NodeId,
    pub area: Area,
    /// The size in the drawing's orientation, as exact as it was given.
    pub exact: Size,
}

#[derive(Clone, Debug, Default)]
pub struct Fragment {
    pub nodes: Vec<PlacedNode>,
    /// Where the packed parts of each group go.
    pub packs: Vec<(NodeId, Area)>,
    pub edge_labels: Vec<(LabelId, Area)>,
    /// Each a range of `points`, from the source's end.
    pub paths: Vec<(PartId, Range<usize>)>,
    pub points: Vec<Spot>,
    pub junctions: Vec<(PartId, Spot)>,
    /// Relative to their node, in the drawing's orientation.
    pub ports: Vec<(PortId, Rect)>,
    /// Labels of nodes and ports, likewise.
    pub node_labels: Vec<(LabelId, Point)>,
    pub warnings: Vec<String>,
    /// Around everything.
    pub bounds: Area,
    /// Whether its coordinates count from the top left corner of its group, which then adds no padding there.
    pub keeps_origin: bool,
}

impl Fragment {
    pub fn add_path(&mut self, part: PartId, points: impl IntoIterator<Item = Spot>) {
        let start = self.points.len();
        for point in points {
            extend_line(&mut self.points, start, point);
        }
        self.paths.push((part, start..self.points.len()));
    }

    /// The bounds, grown to hold all paths and their labels.
    pub fn around_edges(&self) -> Area {
        let points = self.points.iter().map(|&point| Area::spanning(point, point));
        points.chain(self.edge_labels.iter().map(|label| label.1)).fold(self.bounds, Area::union)
    }

    /// Moves everything that is not relative to a node.
    pub fn transform(&mut self, map: impl Fn(Spot) -> Spot) {
        for area in self.areas_mut() {
            *area = Area::spanning(map(area.min), map(area.max));
        }
        self.bounds = Area::spanning(map(self.bounds.min), map(self.bounds.max));
        for at in self.points.iter_mut().chain(self.junctions.iter_mut().map(|entry| &mut entry.1)) {
            *at = map(*at);
        }
    }

    pub fn areas_mut(&mut self) -> impl Iterator<Item = &mut Area> {
        let nodes = self.nodes.iter_mut().map(|placed| &mut placed.area);
        let packs = self.packs.iter_mut().map(|entry| &mut entry.1);
        nodes.chain(packs).chain(self.edge_labels.iter_mut().map(|entry| &mut entry.1))
    }

    /// Takes over the content of `other`, moved by `offset`.
    pub fn absorb(&mut self, mut other: Self, offset: Spot) {
        other.transform(|spot| spot + offset);
        let base = self.points.len();
        self.paths.extend(other.paths.into_iter().map(|(part, range)| (part, range.start + base..range.end + base)));
        self.warnings.append(&mut other.warnings);
        self.nodes.append(&mut other.nodes);
        self.packs.append(&mut other.packs);
        self.edge_labels.append(&mut other.edge_labels);
        self.points.append(&mut other.points);
        self.junctions.append(&mut other.junctions);
        self.ports.append(&mut other.ports);
        self.node_labels.append(&mut other.node_labels);
    }
}
