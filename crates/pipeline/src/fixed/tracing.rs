//! Writes courses into the drawing: ends them on outlines, rounds splines, and fills tags with their labels.

use tierline_graph::{Drawing, EdgeRouting, Point, Rect};

use super::settings::Settings;
use super::survey::Survey;
use super::{Course, ObstacleKind, tags};
use crate::obstacles::Obstacles;
use crate::units::length;
use crate::{Area, curves};

pub(super) fn write(settings: &mut Settings<'_>, survey: &Survey, courses: &[Course], drawing: &mut Drawing) {
    let (graph, mut obstacles, mut done) = (settings.graph, None, 0);
    for legs in survey.legs.chunk_by(|a, b| a.edge == b.edge) {
        let (wires, own) = (&survey.field.wires[done..], &courses[done..]);
        done += legs.len();
        for (tag, &corner) in wires[0].tags.iter().zip(&own[0].tags) {
            tags::write(settings, &legs[0], tag, corner, drawing);
        }
        let mut lines: Vec<Vec<Point>> = Vec::with_capacity(legs.len());
        for ((leg, wire), course) in legs.iter().zip(wires).zip(own) {
            let mut line: Vec<Point> = course.points.iter().map(|spot| spot.to_point()).collect();
            for end in (0..2).filter(|&end| leg.nodes[end] != leg.container) {
                curves::clip(graph, drawing, leg.ends[end], end, !wire.strand.is_slanted, &mut line);
            }
            lines.push(line);
        }
        if legs.iter().all(|leg| settings.edge_routing(leg.container) == EdgeRouting::Splines) {
            let obstacles = obstacles.get_or_insert_with(|| solids(settings, survey, courses));
            let spacing = length(wires[0].strand.spacing[0].min(wires[0].strand.spacing[1]));
            let room = curves::room_for(spacing, legs[0].is_loop());
            let curves = legs
                .iter()
                .zip(lines)
                .map(|(leg, line)| curves::smooth(graph, drawing, leg.ends, line, room, obstacles));
            let curves: Vec<_> = curves.collect();
            drawing.set_curves(legs[0].edge, curves);
        } else {
            drawing.set_routes(legs[0].edge, lines);
        }
    }
}

/// What a rounded corner must not touch.
fn solids(settings: &Settings<'_>, survey: &Survey, courses: &[Course]) -> Obstacles {
    let is_root = |kind| matches!(kind, ObstacleKind::Node { node, .. } if node == settings.graph.root());
    let given = survey.field.obstacles.iter().filter(|obstacle| !is_root(obstacle.kind)).map(|obstacle| obstacle.area);
    let tags = survey.field.wires.iter().zip(courses).flat_map(|(wire, course)| wire.tags.iter().zip(&course.tags));
    let areas = given.chain(tags.map(|(tag, &corner)| Area::at(corner, tag.size)));
    Obstacles::among(areas.map(|area| Rect::at(area.min.to_point(), area.size().to_size())))
}
