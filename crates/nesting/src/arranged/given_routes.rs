//! Draws the routes that an algorithm gave, and finds free places for their labels. Each label is compared with all
//! boxes and segments.

use tierline_graph::{Point, PortId, Rect, Shape};
use tierline_stages::{Area, Arrangement, EdgeLabelSite, LabelPlacer, Spot};

use super::children::{Boxes, is_anchored};
use crate::fragment::Fragment;
use crate::labels::label_block::{LabelBlock, LabelPlace};
use crate::routing::obstacle_grid::meets;
use crate::run::Run;

/// A label is tried at this many points along its route, on both sides.
const STOPS: usize = 32;

/// `parts` holds the part that each edge of `arrangement` stands for.
pub(super) fn draw(run: &Run<'_>, boxes: &Boxes, parts: &[usize], arrangement: &Arrangement, fragment: &mut Fragment) {
    let mut labelled = Vec::new();
    for (edge, &index) in parts.iter().enumerate() {
        let Some(mut line) = arrangement.route(edge).map(<[Point]>::to_vec) else { continue };
        for id in run.part(index).endpoints {
            if !is_anchored(run, id) {
                cut_at_border(&mut line, boxes.areas[run.member_at(id)].to_rect());
            }
            line.reverse();
        }
        fragment.add_path(run.parts[index], line.iter().map(|&point| Spot::of_point(point)));
        labelled.extend(run.labels_of(run.part(index)).contains(&true).then_some((index, line)));
    }
    if !labelled.is_empty() {
        place_labels(run, boxes, &labelled, fragment);
    }
    fragment.bounds = fragment.around_edges();
}

/// Cuts off the start of `line` that lies inside `node`.
fn cut_at_border(line: &mut Vec<Point>, node: Rect) {
    let is_inside = |point: &Point| node.gap(&Rect::new(point.x, point.y, 0.0, 0.0)) < 0.0;
    let inside = line.iter().take_while(|point| is_inside(point)).count();
    if (1..line.len()).contains(&inside) {
        line.drain(..inside - 1);
        line[0] = Shape::Rectangle.entry(node, line[1], line[0]).unwrap_or(line[0]);
    }
}

fn place_labels(run: &Run<'_>, boxes: &Boxes, labelled: &[(usize, Vec<Point>)], fragment: &mut Fragment) {
    let areas = boxes.areas[1..].iter().chain(fragment.packs.iter().map(|pack| &pack.1));
    let areas = areas.chain(fragment.edge_labels.iter().map(|label| &label.1));
    let mut taken: Vec<Rect> = areas.map(|area| area.to_rect()).collect();
    taken.extend(boxes.node_labels(run, fragment).map(|label| label.1));
    let port_corner = |port: PortId| boxes.areas[run.member_of(run.graph[port].node())].min.to_point();
    taken.extend(fragment.ports.iter().map(|&(port, rect)| rect.translated(port_corner(port))));
    let points: Vec<Point> = fragment.points.iter().map(|spot| spot.to_point()).collect();
    let is_above = run.plan.labels.is_above(&EdgeLabelSite::new(run.level.options.label_side()));
    for (index, line) in labelled {
        for place in LabelPlace::ALL {
            let Some(block) = LabelBlock::at(run, run.part(*index), place) else { continue };
            let is_inline = block.is_inline(run);
            let is_free = |rect: &Rect| {
                let mut lines = fragment.paths.iter().filter(|path| !is_inline || path.0 != run.parts[*index]);
                taken.iter().all(|other| other.gap(rect) > 0.0)
                    && !lines.any(|path| meets(&points[path.1.clone()], *rect))
            };
            let candidates = candidates(line, &block, place, is_inline, is_above);
            let free = candidates.iter().copied().find(is_free);
            if free.is_none() {
                let edge = run.graph.describe(run.plan.route_of(run.part(*index)).edge);
                fragment.warnings.push(format!("there is no room for the labels of {edge} to keep clear of all else"));
            }
            let rect = free.unwrap_or(candidates[0]);
            block.write(run, Area::at(Spot::of_point(rect.origin()), block.size), fragment);
            taken.push(rect);
        }
    }
}

/// The places for `block` along `line`, the best first.
fn candidates(line: &[Point], block: &LabelBlock, place: LabelPlace, is_inline: bool, is_above: bool) -> Vec<Rect> {
    let (size, gap) = (block.size.to_size(), tierline_stages::length(block.gap));
    let total: f64 = line.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let best = STOPS * place as usize / 2;
    let mut rects = Vec::new();
    for distance in 0..STOPS {
        let stops = [best.checked_sub(distance), Some(best + distance).filter(|_| distance > 0)];
        for stop in stops.into_iter().flatten().filter(|stop| (1..STOPS).contains(stop)) {
            let (at, heading) = point_along(line, total * stop as f64 / STOPS as f64);
            // The normal that points up, or right beside a vertical segment.
            let sign = if heading.x > 0.0 || (heading.x == 0.0 && heading.y > 0.0) { 1.0 } else { -1.0 };
            let normal = Point::new(sign * heading.y, -sign * heading.x);
            let away = gap + (normal.x.abs() * size.width + normal.y.abs() * size.height) / 2.0;
            let offsets: &[f64] = if is_inline {
                &[0.0]
            } else if is_above {
                &[away, -away]
            } else {
                &[-away, away]
            };
            let corner = |offset: f64| at.toward(at + normal, offset) - Point::new(size.width / 2.0, size.height / 2.0);
            rects.extend(offsets.iter().map(|&offset| Rect::at(corner(offset), size)));
        }
    }
    rects
}

/// The point at `distance` along `line`, and the unit vector of the line's direction there.
fn point_along(line: &[Point], mut distance: f64) -> (Point, Point) {
    for pair in line.windows(2) {
        let length = pair[0].distance(pair[1]);
        if distance < length {
            return (
                pair[0].toward(pair[1], distance / length),
                Point::default().toward(pair[1] - pair[0], 1.0 / length),
            );
        }
        distance -= length;
    }
    (line[line.len() - 1], Point::new(1.0, 0.0))
}
