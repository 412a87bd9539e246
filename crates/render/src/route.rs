//! Draws one route of an edge: the line, shortened at each end by the marks that stand there.

use std::fmt;

use tierline_graph::bezier::{self, rest_of_curve};
use tierline_graph::{Color, Point, Style};

use crate::arrows::{self, Row};
use crate::paint::Paint;
use crate::path::Path;
use crate::sheet::{Dialect, Figure, Sheet};
use crate::stripes;

const BEND_RADIUS: f64 = 4.0;
/// On a short last segment a head shrinks, but to no less than this share.
const LEAST_ARROW: f64 = 0.6;
/// The least distance between the middles of two strands.
const STRAND_PITCH: f64 = 2.0;
/// The segments that stand for each piece of a curve.
pub(crate) const SAMPLES: u8 = 12;

/// Draws a route of at least two points, which are Bézier control points if it is `curved`.
pub(crate) fn draw(sheet: &mut Sheet, route: &[Point], curved: bool, style: &Style, paint: Paint) -> fmt::Result {
    let mut points = route.to_vec();
    let curved = curved && points.len() % 3 == 1;
    if !curved {
        points.dedup();
    }
    // Each end is cut at the start, and turning the route twice restores it.
    let length = arrows::length(style, sheet.dialect);
    let ends = [0, 1].map(|end| {
        let row = Row::of(style, end).filter(|_| points.len() > 1 && length > 0.0).and_then(|row| {
            let tip = points[0];
            let base = if curved {
                cut_curve(&mut points, length, row.covers())
            } else {
                cut_line(&mut points, length, row.covers())
            };
            Some((row, [tip, base?]))
        });
        points.reverse();
        row
    });
    let colored = |color: Option<&Color>| Paint { stroke: color.copied().or(paint.stroke), ..paint };
    let (strands, stretches) = (style.strands(), style.stripes());
    if !stretches.is_empty() {
        for (line, color) in stripes::of_line(&flattened(&points, curved), stretches) {
            draw_line(sheet, &line, false, colored(Some(&color)))?;
        }
    } else if strands.is_empty() {
        draw_line(sheet, &points, curved, paint)?;
    } else {
        let (line, pitch) = (flattened(&points, curved), STRAND_PITCH.max(paint.width.unwrap_or(1.0)));
        for (index, color) in strands.iter().enumerate() {
            let distance = pitch * (index as f64 - (strands.len() - 1) as f64 / 2.0);
            draw_line(sheet, &beside(&line, distance), false, colored(Some(color)))?;
        }
    }
    let colors = [stretches.first(), stretches.last()].map(|stretch| stretch.map(|stretch| &stretch.0));
    let colors = [colors[0].or(strands.get(1).filter(|_| strands.len() == 2)), colors[1]];
    ends.iter()
        .zip(colors)
        .try_for_each(|(end, color)| end.as_ref().map_or(Ok(()), |(row, axis)| row.draw(sheet, *axis, colored(color))))
}

fn draw_line(sheet: &mut Sheet, points: &[Point], curved: bool, paint: Paint) -> fmt::Result {
    let mut path = Path::default();
    if curved {
        path.add("M", &points[..1]).add("C", &points[1..]);
    } else if sheet.dialect == Dialect::Graphviz && points.len() > 1 {
        // Graphviz writes every edge as cubic curves.
        let pieces =
            points.windows(2).flat_map(|pair| [1.0 / 3.0, 2.0 / 3.0, 1.0].map(|at| pair[0].toward(pair[1], at)));
        path.add("M", &points[..1]).add("C", &pieces.collect::<Vec<_>>());
    } else {
        path.line(points, BEND_RADIUS);
    }
    sheet.draw("line", Figure::Path(path), paint)
}

/// A polyline that follows a route.
pub(crate) fn flattened(route: &[Point], curved: bool) -> Vec<Point> {
    let mut line = if curved { bezier::samples(route, SAMPLES).collect() } else { route.to_vec() };
    line.dedup_by(|a, b| a.distance(*b) < 0.01);
    line
}

/// The polyline that runs at a `distance` to the right of `line`, whose neighbouring points differ.
pub(crate) fn beside(line: &[Point], distance: f64) -> Vec<Point> {
    let normal = |pair: &[Point]| {
        let (step, length) = (pair[1] - pair[0], pair[0].distance(pair[1]));
        Point::new(-step.y / length, step.x / length)
    };
    let normals: Vec<Point> = line.windows(2).map(normal).collect();
    let moved = |(index, &point): (usize, &Point)| {
        let before = *normals.get(index.saturating_sub(1))?;
        let after = normals.get(index).copied().unwrap_or(before);
        // A mitre, which is cut short at a sharp corner.
        let scale = distance / (1.0 + before.x * after.x + before.y * after.y).max(0.5);
        Some(point + Point::new((before.x + after.x) * scale, (before.y + after.y) * scale))
    };
    line.iter().enumerate().filter_map(moved).collect()
}

/// Cuts `share` of a head's `length` off the start of a polyline. Returns the point one such length from the tip.
fn cut_line(points: &mut [Point], length: f64, share: f64) -> Option<Point> {
    let (tip, next) = (points[0], points[1]);
    let room = tip.distance(next);
    let length = length.min(room / share).max(LEAST_ARROW * length);
    points[0] = tip.toward(next, (share * length / room).min(1.0));
    (room > 0.0).then(|| tip.toward(next, length / room))
}

/// As [`cut_line`], for a curve. The head lies along the chord of the part that is cut off.
fn cut_curve(points: &mut Vec<Point>, length: f64, share: f64) -> Option<Point> {
    let (tip, cut) = (points[0], share * length);
    while points.len() > 4 && tip.distance(points[3]) < cut {
        points.drain(..3);
    }
    let (mut near, mut far) = (0.0, 1.0);
    for _ in 0..16 {
        let middle = (near + far) / 2.0;
        *(if tip.distance(rest_of_curve(points, middle)[0]) < cut { &mut near } else { &mut far }) = middle;
    }
    let rest = rest_of_curve(points, far);
    points[..4].copy_from_slice(&rest);
    let chord = tip.distance(rest[0]);
    (chord > 0.0).then(|| tip.toward(rest[0], length / chord))
}
