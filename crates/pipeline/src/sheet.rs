//! A finished piece of the drawing, in coordinates of its own.

use std::ops::Range;

use tierline_graph::{LabelId, NodeId, Point, PortId, Rect, Size};

use crate::index::PartId;
use crate::polyline::extend_line;
use crate::units::{Area, Spot};

#[derive(Clone, Debug, Default)]
pub(crate) struct Sheet {
    /// With the exact size, in the drawing's orientation.
    pub nodes: Vec<(NodeId, Area, Size)>,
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
}

impl Sheet {
    pub(crate) fn add_path(&mut self, part: PartId, points: impl IntoIterator<Item = Spot>) {
        let start = self.points.len();
        points.into_iter().for_each(|point| extend_line(&mut self.points, start, point));
        self.paths.push((part, start..self.points.len()));
    }

    /// Moves everything that is not relative to a node.
    pub(crate) fn transform(&mut self, map: impl Fn(Spot) -> Spot) {
        self.areas_mut().for_each(|area| *area = Area::spanning(map(area.min), map(area.max)));
        self.bounds = Area::spanning(map(self.bounds.min), map(self.bounds.max));
        self.points.iter_mut().chain(self.junctions.iter_mut().map(|entry| &mut entry.1)).for_each(|at| *at = map(*at));
    }

    pub(crate) fn areas_mut(&mut self) -> impl Iterator<Item = &mut Area> {
        let nodes = self.nodes.iter_mut().map(|entry| &mut entry.1);
        let packs = self.packs.iter_mut().map(|entry| &mut entry.1);
        nodes.chain(packs).chain(self.edge_labels.iter_mut().map(|entry| &mut entry.1))
    }

    /// Takes over the content of `other`, moved by `offset`.
    pub(crate) fn absorb(&mut self, mut other: Self, offset: Spot) {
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
