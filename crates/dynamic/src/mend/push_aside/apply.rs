//! Applies a push to the drawing. Linear in its window.

use std::collections::HashMap;

use tierline_graph::{EdgeId, End, NodeId, Point, Rect};

use super::items::{Item, is_at_max};
use super::{Push, Pusher};
use crate::excerpt::{end_nodes, translate};
use crate::frame::{Frame, Pair, along};
use crate::levels::has_scaled_ports;
use crate::mend::mender::Mender;

impl Pusher {
    pub(in crate::mend) fn apply(&self, push: &Push, mender: &mut Mender<'_>) {
        if push.is_empty() {
            return;
        }
        let mut steps = vec![0.0; self.items.prices.len()];
        for (&class, distance) in &push.distances {
            steps[class as usize] = self.sign * distance;
        }
        let sweep = |item: &Item| {
            let offset = along(self.items.axis, steps[item.class as usize]);
            item.frame.union(Rect::from(item.frame).translated(offset).into())
        };
        let moved: Vec<Frame> =
            self.items.all.iter().filter(|item| steps[item.class as usize] != 0.0).map(sweep).collect();
        let swept = moved.iter().copied().fold(Frame::EMPTY, Frame::union);
        mender.note_change(swept);
        self.move_edges(&steps, mender);
        let graph = mender.graph;
        let mut nodes = self.items.window.nodes.clone();
        nodes.retain(|&node| self.move_node(node, &steps, mender));
        // A slanted edge cannot stretch, so it is routed again if an end has moved or something has come into its way.
        let is_in_the_way = |frame: Frame| frame.meets(swept) && moved.iter().any(|other| other.meets(frame));
        let needs_new_route = |edge: &EdgeId| {
            end_nodes(graph, *edge).any(|node| nodes.binary_search(&node).is_ok())
                || mender.edge_frames(*edge).any(|frame| is_in_the_way(frame.grown([1.0; 2])))
        };
        let disturbed: Vec<EdgeId> = self.items.slanted.iter().copied().filter(needs_new_route).collect();
        mender.unroute(&disturbed);
    }

    /// Returns whether it has moved or changed its size.
    fn move_node(&self, node: NodeId, steps: &[f64], mender: &mut Mender<'_>) -> bool {
        let (graph, axis) = (mender.graph, self.items.axis);
        let [low, high] = [false, true].map(|is_max| steps[self.items.class_of(node, is_max) as usize]);
        if low == high {
            if low != 0.0 {
                translate(graph, &mut mender.drawing, [node], [], along(axis, low));
            }
            return low != 0.0;
        }
        mender.move_sides(node, axis, [low, high]);
        true
    }

    fn move_edges(&self, steps: &[f64], mender: &mut Mender<'_>) {
        let (graph, drawing) = (mender.graph, &mut mender.drawing);
        let step = |index: usize| along(self.items.axis, steps[self.items.class_of_point(index) as usize]);
        let key = |point: Point| [point.x, point.y].map(|value| (value * 10.0 + 0.25).floor() as i64);
        // A junction is a corner of some edge, though not always of the one that lists it.
        let mut corners: HashMap<[i64; 2], Point> = HashMap::new();
        for &(edge, start) in &self.items.edges {
            let (count, labels) = (drawing.routes(edge).map(<[Point]>::len).sum::<usize>(), graph[edge].labels());
            if (start..start + count + labels.len()).all(|index| step(index) == Point::default()) {
                continue;
            }
            let mut indices = start..;
            let mut moved = |&point: &Point| {
                let step = indices.next().map(step).unwrap_or_default();
                corners.insert(key(point), step);
                point + step
            };
            let routes: Vec<Vec<Point>> =
                drawing.routes(edge).map(|route| route.iter().map(&mut moved).collect()).collect();
            if drawing.is_curved(edge) {
                drawing.set_curves(edge, routes)
            } else {
                drawing.set_routes(edge, routes)
            }
            for (&label, index) in labels.iter().zip(start + count..) {
                drawing.set_label(label, drawing.label(label).translated(step(index)));
            }
        }
        for &(edge, _) in &self.items.edges {
            if drawing.junctions(edge).iter().any(|&point| corners.contains_key(&key(point))) {
                let moved = |&point: &Point| point + corners.get(&key(point)).copied().unwrap_or_default();
                drawing.set_junctions(edge, drawing.junctions(edge).iter().map(moved).collect::<Vec<_>>());
            }
        }
    }
}

impl Mender<'_> {
    /// Moves the least and the greatest side of `group` along `axis` by their `steps`, with its ports and labels.
    pub(in crate::mend) fn move_sides(&mut self, group: NodeId, axis: usize, steps: Pair) {
        let (graph, mut frame) = (self.graph, self.frame(group));
        let step = |mender: &Self, at: Frame| steps[usize::from(is_at_max(mender, axis, group, at))];
        let mut scaled = Vec::new();
        for &port in graph[group].ports() {
            let at = Frame::from(self.drawing.port(port));
            let share = (at.center()[axis] - frame.min[axis]) / frame.size()[axis];
            let is_beside = [frame.min, frame.max]
                .iter()
                .any(|side| (at.center()[1 - axis] - side[1 - axis]).abs() <= at.size()[1 - axis]);
            let is_scaled = has_scaled_ports(graph, group) && is_beside;
            let offset = along(axis, if is_scaled { steps[0] + share * (steps[1] - steps[0]) } else { step(self, at) });
            scaled.extend(is_scaled.then_some(End::Port(port)));
            self.drawing.set_port(port, self.drawing.port(port).translated(offset));
            for &label in graph[port].labels() {
                self.drawing.set_label(label, self.drawing.label(label).translated(offset));
            }
        }
        for &label in graph[group].labels() {
            let rect = self.drawing.label(label);
            self.drawing.set_label(label, rect.translated(along(axis, step(self, rect.into()))));
        }
        (frame.min[axis], frame.max[axis]) = (frame.min[axis] + steps[0], frame.max[axis] + steps[1]);
        self.drawing.set_node(group, frame.into());
        if !scaled.is_empty() {
            self.unroute_at(|end| scaled.contains(&end));
        }
    }
}
