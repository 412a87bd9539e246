//! Draws one route of an edge: the line, shortened at each end by the head that stands there.

use std::fmt::{self, Write};

use tierline_graph::{Arrow, Dashes, Point, Style};

use crate::paint::Paint;
use crate::path::{Path, rest_of_curve};

const BEND_RADIUS: f64 = 4.0;
/// The length of an arrowhead on a line of width 1, and what each further unit of width adds.
const ARROW_LENGTH: f64 = 8.0;
const ARROW_GROWTH: f64 = 2.5;
/// On a short last segment a head shrinks, but to no less than this share.
const LEAST_ARROW: f64 = 0.6;

/// How far a route with its marks reaches to either side of its middle.
pub(crate) fn reach(style: &Style) -> f64 {
    arrow_length(style).max(style.stroke_width().unwrap_or(1.0)) / 2.0
}

fn arrow_length(style: &Style) -> f64 {
    (ARROW_LENGTH + ARROW_GROWTH * (style.stroke_width().unwrap_or(1.0) - 1.0).max(0.0)) * style.arrow_scale()
}

/// Writes a route of at least two points, which are Bézier control points if it is `curved`.
pub(crate) fn write(out: &mut String, route: &[Point], curved: bool, style: &Style, paint: Paint) -> fmt::Result {
    let (mut points, mut marks) = (route.to_vec(), String::new());
    let curved = curved && points.len() % 3 == 1;
    if !curved {
        points.dedup();
    }
    // Each head is put at the start, and turning the route twice restores it.
    let length = arrow_length(style);
    for &arrow in style.arrows() {
        if let Some(head) = Arrowhead::of(arrow).filter(|_| points.len() > 1 && length > 0.0) {
            let tip = points[0];
            let base = if curved {
                cut_curve(&mut points, length, head.covers)
            } else {
                cut_line(&mut points, length, head.covers)
            };
            if let Some(base) = base {
                head.write(&mut marks, tip, base, paint)?;
            }
        }
        points.reverse();
    }
    let mut path = Path::default();
    if curved {
        path.add("M", &points[..1]).add("C", &points[1..]);
    } else {
        path.line(&points, BEND_RADIUS);
    }
    write!(out, r#"<path class="line" d="{path}"{paint}/>{marks}"#)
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

/// An arrowhead, in arrow lengths: back along the line from the tip, and across it.
struct Arrowhead {
    /// A disc has none.
    corners: &'static [(f64, f64)],
    open: bool,
    /// How much of the line it replaces. A filled head overlaps the line a little, which leaves no seam.
    covers: f64,
}

const DISC_RADIUS: f64 = 0.4;

impl Arrowhead {
    fn of(arrow: Arrow) -> Option<Self> {
        const TRIANGLE: &[(f64, f64)] = &[(0.0, 0.0), (1.0, 0.42), (1.0, -0.42)];
        const INVERTED: &[(f64, f64)] = &[(1.0, 0.0), (0.0, 0.42), (0.0, -0.42)];
        const DIAMOND: &[(f64, f64)] = &[(0.0, 0.0), (0.7, 0.42), (1.4, 0.0), (0.7, -0.42)];
        const SQUARE: &[(f64, f64)] = &[(0.0, 0.4), (0.8, 0.4), (0.8, -0.4), (0.0, -0.4)];
        let (corners, open, covers): (&[_], _, _) = match arrow {
            Arrow::None => return None,
            Arrow::OpenTriangle => (TRIANGLE, true, 1.0),
            Arrow::Inverted => (INVERTED, false, 0.5),
            Arrow::OpenInverted => (INVERTED, true, 1.0),
            Arrow::Vee => (&[(0.0, 0.0), (1.1, 0.5), (0.7, 0.0), (1.1, -0.5)], false, 0.6),
            Arrow::Dot => (&[], false, DISC_RADIUS),
            Arrow::OpenDot => (&[], true, 2.0 * DISC_RADIUS),
            Arrow::Diamond => (DIAMOND, false, 1.0),
            Arrow::OpenDiamond => (DIAMOND, true, 1.4),
            Arrow::Box => (SQUARE, false, 0.7),
            Arrow::OpenBox => (SQUARE, true, 0.8),
            Arrow::Tee => (&[(0.15, 0.6), (0.4, 0.6), (0.4, -0.6), (0.15, -0.6)], false, 0.3),
            // The prongs are traced there and back.
            Arrow::Crow => (&[(1.1, 0.0), (0.0, 0.55), (1.1, 0.0), (0.0, 0.0), (1.1, 0.0), (0.0, -0.55)], true, 1.1),
            _ => (TRIANGLE, false, 0.9),
        };
        Some(Self { corners, open, covers })
    }

    fn write(&self, out: &mut String, tip: Point, base: Point, line: Paint) -> fmt::Result {
        let axis = base - tip;
        let place = |(back, across): (f64, f64)| tip.toward(base, back) + Point::new(-axis.y * across, axis.x * across);
        let mut path = Path::default();
        if self.corners.is_empty() {
            let radius = DISC_RADIUS * tip.distance(base);
            let (radii, far) = (Point::new(radius, radius), place((2.0 * DISC_RADIUS, 0.0)));
            path.add("M", &[tip]).arc(radii, true, far).arc(radii, true, tip);
        } else {
            path.polygon(&self.corners.iter().copied().map(place).collect::<Vec<_>>(), 0.0);
        }
        let (class, paint) = match self.open {
            true => ("arrow open", Paint { dashes: Dashes::Solid, ..line }),
            false => ("arrow", Paint::filled(line.stroke)),
        };
        write!(out, r#"<path class="{class}" d="{path}"{paint}/>"#)
    }
}
