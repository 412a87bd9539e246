//! Draws the routes that an algorithm gave, and under one that moves nothing, those that the user gave. One that
//! would pass through a port or a label of its own node is left open.

use tierline_graph::{Point, Rect, Shape};
use tierline_stages::{GoesOn, Spot};

use super::Arranged;
use super::boxes::is_anchored;
use crate::fragment::Fragment;
use crate::ids::EndpointId;
use crate::run::Run;

pub(super) fn draw(run: &Run<'_>, arranged: &Arranged, fragment: &mut Fragment, goes_on: GoesOn<'_>) {
    let keeps_routes = super::algorithm(run).keeps_coordinates();
    for (edge, &index) in arranged.parts.iter().enumerate().take_while(|_| goes_on()) {
        let route = run.plan.route_of(run.part(index));
        let is_whole = route.is_first && route.tops == route.nodes.map(Some);
        let mut line = if keeps_routes && is_whole { run.graph[route.edge].route().to_vec() } else { Vec::new() };
        if let Some(own) = arranged.arrangement.route(edge) {
            line = own.to_vec();
            for id in run.part(index).endpoints {
                if !is_anchored(run, id) {
                    cut_at_border(&mut line, arranged.boxes.areas[run.member_at(id)].to_rect());
                }
                line.reverse();
            }
            let is_blocked = |(id, end): (EndpointId, usize)| {
                let segment = [line[end], line[end.abs_diff(1)]];
                arranged.boxes.is_in_the_way(run.member_at(id), segment[0], segment, is_anchored(run, id))
            };
            if run.part(index).endpoints.into_iter().zip([0, line.len() - 1]).any(is_blocked) {
                continue;
            }
        }
        if !line.is_empty() {
            fragment.add_path(run.parts[index], line.into_iter().map(Spot::of_point));
        }
    }
    fragment.bounds = fragment.around_edges();
}

/// Cuts off the start of `line` that lies inside `node`.
fn cut_at_border(line: &mut Vec<Point>, node: Rect) {
    /// The node's place is rounded, and that of the line is not.
    const ROUNDING: f64 = 0.02;
    let inside = line.iter().take_while(|&&point| node.gap(&Rect::spanning(point, point)) < -ROUNDING).count();
    if (1..line.len()).contains(&inside) {
        line.drain(..inside - 1);
        line[0] = Shape::Rectangle.entry(node, line[1], line[0]).unwrap_or(line[0]);
    }
}
