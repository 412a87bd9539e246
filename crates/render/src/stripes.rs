//! Divides a node or a line among colours that follow each other.

use std::f64::consts::TAU;

use tierline_graph::{Color, Point, Rect, Shape};

use crate::sheet::Figure;

/// The corners on the arc of a wedge that is a whole ellipse.
const CORNERS: f64 = 72.0;

/// Each colour that has a share, with the shares of the whole at which it starts and ends.
fn spans(stripes: &[(Color, f64)]) -> impl Iterator<Item = (Color, f64, f64)> {
    let spans = stripes.iter().scan(0.0, |end: &mut f64, &(color, share)| {
        let start = std::mem::replace(end, (*end + share.max(0.0)).min(1.0));
        Some((color, start, *end))
    });
    spans.filter(|span| span.1 < span.2)
}

/// The wedges of an ellipse, counterclockwise from the right, or else stripes from the left.
pub(crate) fn of_node(shape: &Shape, rect: Rect, stripes: &[(Color, f64)]) -> impl Iterator<Item = (Figure, Color)> {
    spans(stripes).map(move |(color, start, end)| {
        if *shape != Shape::Ellipse {
            let stripe = Rect { x: rect.x + start * rect.width, width: (end - start) * rect.width, ..rect };
            return (Figure::Box(stripe, None), color);
        }
        let steps = ((end - start) * CORNERS).ceil();
        let arc = (0..=steps as u32).map(|step| {
            let (sin, cos) = (TAU * (start + (end - start) * f64::from(step) / steps)).sin_cos();
            rect.center() + Point::new(cos * rect.width / 2.0, -sin * rect.height / 2.0)
        });
        (Figure::Polygon(arc.chain([rect.center()]).collect(), 0.0), color)
    })
}

/// The stretches of a polyline.
pub(crate) fn of_line(line: &[Point], stripes: &[(Color, f64)]) -> impl Iterator<Item = (Vec<Point>, Color)> {
    let whole: f64 = line.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    spans(stripes).map(move |(color, start, end)| {
        let (mut points, mut passed) = (Vec::new(), 0.0);
        for pair in line.windows(2) {
            let length = pair[0].distance(pair[1]);
            let [from, to] = [start, end].map(|share| ((share * whole - passed) / length).clamp(0.0, 1.0));
            if from < to {
                points.extend([from, to].map(|share| pair[0].toward(pair[1], share)));
            }
            passed += length;
        }
        points.dedup();
        (points, color)
    })
}
