//! Writes courses into the drawing: ends them on outlines, rounds splines, and fills tags with their labels.

use tierline_graph::{Drawing, EdgeRouting, Point};
use tierline_stages::fixed::{Course, ObstacleKind};
use tierline_stages::{Area, length};

use crate::routing::curves::{self, Turning};
use crate::routing::fixed::problem::Problem;
use crate::routing::fixed::settings::Settings;
use crate::routing::fixed::tags;
use crate::routing::obstacles::Obstacles;

pub(crate) fn write(settings: &mut Settings<'_>, problem: &Problem, courses: &[Course], drawing: &mut Drawing) {
    let (graph, mut done) = (settings.graph, 0);
    let is_slanted = problem.field.wires.iter().any(|wire| wire.strand.is_slanted);
    let obstacles =
        &if is_slanted { corner_obstacles(settings, problem, courses) } else { Obstacles::among(std::iter::empty()) };
    for routes in problem.routes.chunk_by(|a, b| a.edge == b.edge) {
        let (wires, own) = (&problem.field.wires[done..], &courses[done..]);
        done += routes.len();
        for (tag, &corner) in wires[0].tags.iter().zip(&own[0].tags) {
            tags::write(settings, &routes[0], tag, corner, drawing);
        }
        let mut lines: Vec<Vec<Point>> = Vec::with_capacity(routes.len());
        for ((route, wire), course) in routes.iter().zip(wires).zip(own) {
            let mut line: Vec<Point> = course.points.iter().map(|spot| spot.to_point()).collect();
            let turning = match wire.strand.is_slanted {
                false => Turning::Never,
                true if wire.tags.is_empty() => Turning::Freely,
                true => Turning::AtBox,
            };
            for end in (0..2).filter(|&end| route.nodes[end] != route.container) {
                curves::clip_clear_of(obstacles, graph, drawing, (route.ends[end], end), turning, &mut line);
            }
            lines.push(line);
        }
        if routes.iter().all(|route| settings.edge_routing(route.container) == EdgeRouting::Splines) {
            let spacing = length(wires[0].strand.spacing[0].min(wires[0].strand.spacing[1]));
            let room = curves::room_for(spacing, routes[0].is_loop());
            let curves = routes
                .iter()
                .zip(lines)
                .map(|(route, line)| curves::smooth(graph, drawing, route.ends.map(Some), line, room, obstacles));
            let curves: Vec<_> = curves.collect();
            drawing.set_curves(routes[0].edge, curves);
        } else {
            drawing.set_routes(routes[0].edge, lines);
        }
    }
}

/// What a rounded corner or a turned end must not touch.
fn corner_obstacles(settings: &Settings<'_>, problem: &Problem, courses: &[Course]) -> Obstacles {
    let is_root = |kind| matches!(kind, ObstacleKind::Node { node, .. } if node == settings.graph.root());
    let given = problem.field.obstacles.iter().filter(|obstacle| !is_root(obstacle.kind)).map(|obstacle| obstacle.area);
    let tags = problem.field.wires.iter().zip(courses).flat_map(|(wire, course)| wire.tags.iter().zip(&course.tags));
    let areas = given.chain(tags.map(|(tag, &corner)| Area::at(corner, tag.size)));
    Obstacles::among(areas.map(Area::to_rect))
}
