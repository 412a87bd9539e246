//! A first layout of nested stress layouts as one graph. Each of them then starts from it, so that what edges join
//! across borders comes to lie near each other, and those edges leave by the sides that face their other ends.

use tierline_graph::{Graph, NodeId, Point, Side, Size};
use tierline_stages::{Buckets, Child, Children, Connection, Error, Hold, Observer};

use super::{Levels, Routes, climb, facing};
use crate::direction::Flow;
use crate::guide::Guide;
use crate::method::Choice;

/// About the room that a node takes with its edges.
const PITCH: f64 = 100.0;

/// What each border adds to the length of an edge, in pitches.
const BORDER_LENGTH: f64 = 1.5;

/// By node, where there is a sketch: its middle. Only those within one nest of stress layouts can be compared.
#[derive(Default)]
pub struct Sketch(Vec<Option<Point>>);

impl Sketch {
    /// An earlier drawing serves as the sketch.
    pub(crate) fn new(
        graph: &Graph,
        guide: Option<&Guide>,
        (levels, choices): (&Levels, &[Choice<'_>]),
        routes: &Routes,
        observer: &dyn Observer,
    ) -> Result<Self, Error> {
        let is_stress = |node: NodeId| {
            let level = levels.of(node);
            levels.is_group(node) && level.options.algorithm().is_force_directed() && !level.method.has_layers
        };
        let is_nested = |group: NodeId| is_stress(group) && graph[group].parent().is_some_and(is_stress);
        if !levels.all().iter().any(|level| is_nested(level.group)) {
            return Ok(Self::default());
        }
        if let Some(guide) = guide {
            let middle = |node| Some(guide.area(node, Flow(tierline_graph::Direction::Right))?.center().to_point());
            return Ok(Self(graph.nodes().map(middle).collect()));
        }
        let count = graph.nodes().len();
        // By node: the outermost group of the nest that it is a member of, and the number of leaves in it.
        let (mut tops, mut leaves) = (vec![None; count], vec![0_u32; count]);
        for (node, parent) in graph.nodes().filter_map(|node| Some((node, graph[node].parent()?))) {
            tops[node.index()] = is_stress(parent).then(|| tops[parent.index()].unwrap_or(parent));
        }
        for (node, parent) in graph.nodes().rev().filter_map(|node| Some((node, graph[node].parent()?))) {
            leaves[parent.index()] += leaves[node.index()].max(1);
        }
        let members = Buckets::new(count, graph.nodes().filter_map(|node| Some((tops[node.index()]?.index(), node))));
        let inner = routes.ordinary().filter(|route| is_stress(route.group) && !route.tops.contains(&None));
        let inner: Vec<_> =
            inner.map(|route| (tops[route.group.index()].unwrap_or(route.group).index(), route)).collect();
        let (inner, mut middles) = (Buckets::new(count, inner.into_iter()), vec![None; count]);
        for top in graph.nodes().filter(|top| members[top.index()].iter().any(|&member| is_nested(member))) {
            let (members, mut children) = (&members[top.index()], Children::new(&levels.of(top).options));
            let place = |node: NodeId| members.partition_point(|&member| member < node);
            let radius = |group: NodeId| PITCH * f64::from(leaves[group.index()]).sqrt() / 2.0;
            for (index, &node) in members.iter().enumerate() {
                let is_box = levels.is_group(node) && !is_stress(node);
                let size = if is_box { Size::new(radius(node), radius(node)) } else { graph[node].size() };
                children.boxes.push(Child::new(if is_stress(node) { Size::default() } else { size }));
                // A group is a point, to which all its children are tied.
                if let Some(parent) = graph[node].parent().filter(|&parent| parent != top) {
                    children.edges.push(spring([index, place(parent)], Some(radius(parent))));
                }
            }
            for route in &inner[top.index()] {
                let is_member = |&node: &NodeId| tops[node.index()] == Some(top);
                let ends = route.nodes.map(|node| climb(graph, node, route.group).find(is_member).unwrap_or(node));
                let borders = graph[ends[0]].depth() + graph[ends[1]].depth() - 2 * graph[route.group].depth() - 2;
                let length = (borders > 0).then_some(PITCH * (1.0 + BORDER_LENGTH * borders as f64));
                children.edges.push(spring(ends.map(place), length));
            }
            if children.options.interactive() {
                start_from_positions(graph, top, members, &mut children);
            }
            let arrangement = choices[levels.index(top)].algorithm.arrange(&children, observer)?;
            for ((node, corner), child) in members.iter().zip(arrangement.positions()).zip(&children.boxes) {
                middles[node.index()] = Some(child.body.translated(*corner).center());
            }
        }
        Ok(Self(middles))
    }

    pub(crate) fn middle(&self, node: NodeId) -> Option<Point> {
        *self.0.get(node.index())?
    }

    /// The side of `group` that faces `node`, which is outside it.
    pub(crate) fn side(&self, graph: &Graph, group: NodeId, node: NodeId) -> Option<Side> {
        Some(facing(Size::default(), self.way(graph, group, node)?))
    }

    /// The way from `start` to `node`, or to the innermost group around that which is in the sketch.
    pub(crate) fn way(&self, graph: &Graph, start: NodeId, node: NodeId) -> Option<Point> {
        let start_middle = self.middle(start)?;
        let outer = graph.common_ancestor(start, node);
        Some(climb(graph, node, outer).find_map(|node| self.middle(node))? - start_middle)
    }
}

fn spring([one, other]: [usize; 2], length: Option<f64>) -> Connection {
    let mut connection = Connection::new(one, other);
    connection.length = length;
    connection
}

fn start_from_positions(graph: &Graph, top: NodeId, members: &[NodeId], children: &mut Children<'_>) {
    for (&node, child) in
        members.iter().zip(&mut children.boxes).filter(|(node, _)| graph[**node].children().is_empty())
    {
        let offsets = climb(graph, node, top).map(|node| graph[node].position().unwrap_or_default());
        child.position = graph[node].position().and(offsets.reduce(|sum, offset| sum + offset));
        child.hold = Hold::Loose;
    }
}
