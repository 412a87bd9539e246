//! Takes over the positions that a file states, as `neato -n` does. They are middles, in points, with y upward.

use tierline_graph::{NodeId, Point, Rect, bezier};

use super::Builder;
use super::engines::FARTHEST;
use super::values::{Element, number};
use crate::ReadError;
use crate::graphviz::Positions;

/// The segments that stand for each piece of a given spline.
const SAMPLES: u8 = 8;

impl Builder<'_> {
    pub(super) fn keeps_positions(&self) -> bool {
        self.request.is_some_and(|request| request.positions != Positions::Free)
    }

    pub(super) fn keep_positions(&mut self) -> Result<(), ReadError> {
        let mut boxes: Vec<Option<Rect>> = vec![None; self.graph.nodes().len()];
        for ((name, attributes), &node) in self.model.nodes.iter().zip(&self.nodes) {
            let element = Element { kind: "node", name, attributes };
            let middle =
                element.text("pos").and_then(point).ok_or_else(|| ReadError::NoPosition(element.describe()))?;
            let size = self.graph[node].size();
            boxes[node.index()] = Some(Rect::at(middle - Point::new(size.width / 2.0, size.height / 2.0), size));
        }
        // Clusters come after those around them.
        for (index, group) in self.groups.iter().enumerate().rev().filter_map(|(index, group)| Some((index, (*group)?)))
        {
            let parent = self.model.subgraphs[index].parent.map(|parent| self.subgraph(parent).text("bb"));
            let stated = self.subgraph(index).text("bb").filter(|&own| parent != Some(Some(own))).and_then(bounds);
            let children = self.graph[group].children().iter().filter_map(|child| boxes[child.index()]);
            let content = children.reduce(|a, b| a.union(&b)).unwrap_or_default();
            boxes[group.index()] =
                Some(stated.map_or_else(|| self.around(group, content), |stated| stated.union(&content)));
        }
        let origin = |node: NodeId| boxes[node.index()].unwrap_or_default().origin();
        for node in self.graph.nodes().skip(1).collect::<Vec<_>>() {
            let (rect, parent) = (boxes[node.index()].unwrap_or_default(), self.graph[node].parent().unwrap_or(node));
            self.graph[node].set_position(rect.origin() - origin(parent)).set_size(rect.size());
        }
        if self.request.is_some_and(|request| request.positions == Positions::NodesAndEdges) {
            for (edge, id) in self.model.edges.iter().zip(&self.edges).filter_map(|(edge, id)| Some((edge, (*id)?))) {
                let (route, origin) =
                    (edge.attributes.get("pos").and_then(|pos| route(&pos.text)), origin(self.graph.container(id)));
                self.graph[id].set_route(&route.into_iter().flatten().map(|point| point - origin).collect::<Vec<_>>());
            }
        }
        Ok(())
    }

    /// The box of a group that has this `content`, with its padding and its title.
    fn around(&self, group: NodeId, content: Rect) -> Rect {
        let (node, padding) = (&self.graph[group], self.graph[group].layout().padding());
        let title: f64 = node.labels().iter().map(|&label| self.graph[label].size().height + padding.top).sum();
        let top = padding.top + if group == self.graph.root() { 0.0 } else { title };
        let far = Point::new(content.right() + padding.right, content.bottom() + padding.bottom);
        Rect::spanning(content.origin() - Point::new(padding.left, top), far)
    }
}

fn point(text: &str) -> Option<Point> {
    let mut numbers = text.trim_end_matches('!').split(',').map(number);
    Some(Point::new(numbers.next()??, -numbers.next()??)).filter(|at| at.x.abs().max(at.y.abs()) <= FARTHEST)
}

fn bounds(text: &str) -> Option<Rect> {
    let (middle, _) = text.match_indices(',').nth(1)?;
    Some(Rect::spanning(point(&text[..middle])?, point(&text[middle + 1..])?))
}

/// A polyline that follows the value of an edge's `pos` from tip to tip.
fn route(text: &str) -> Option<Vec<Point>> {
    let words = || text.split_whitespace();
    let tip = |prefix: &str| words().find_map(|word| point(word.strip_prefix(prefix)?));
    let controls: Vec<Point> =
        words().filter(|word| !word.starts_with(['s', 'e'])).map(point).collect::<Option<_>>()?;
    let samples = bezier::samples(&controls, SAMPLES);
    let mut line: Vec<Point> = tip("s,").into_iter().chain(samples).chain(tip("e,")).collect();
    line.dedup();
    (line.len() > 1).then_some(line)
}
