//! Draws the marks at one end of a route.

use std::fmt;

use tierline_graph::{Arrow, Dashes, Halves, Point, Rect, Style};

use crate::paint::Paint;
use crate::path::Path;
use crate::sheet::{Dialect, Figure, Sheet};

/// What each unit of a line's width beyond 1 adds to the length of an arrowhead.
const GROWTH: f64 = 2.5;
/// What a place without a mark takes in a row of them, in arrow lengths.
const GAP: f64 = 0.5;

/// How far a route with its marks reaches to either side of its middle.
pub(crate) fn reach(style: &Style, dialect: Dialect) -> f64 {
    let width = style.stroke_width().unwrap_or(1.0).max(2.0) * style.strands().len() as f64;
    length(style, dialect).max(width).max(style.stroke_width().unwrap_or(1.0)) / 2.0
}

/// The length of a triangle on an edge of this `style`.
pub(crate) fn length(style: &Style, dialect: Dialect) -> f64 {
    let extra = (style.stroke_width().unwrap_or(1.0) - 1.0).max(0.0);
    style.arrow_scale() * if dialect == Dialect::Graphviz { 10.0 } else { 8.0 + GROWTH * extra }
}

/// The marks at one end, each with how far from the tip it starts.
pub(crate) struct Row(Vec<(Arrowhead, Halves, f64)>);

impl Row {
    /// Those at the source (0) or the target (1), if there are any.
    pub(crate) fn of(style: &Style, end: usize) -> Option<Self> {
        let (only, stated) = ([(style.arrows()[end], Halves::Both)], &style.arrow_rows()[end]);
        let (mut marks, mut start) = (Vec::new(), 0.0);
        for &(arrow, halves) in if stated.is_empty() { &only[..] } else { stated } {
            let head = Arrowhead::of(arrow);
            let room = head.as_ref().map_or(GAP, Arrowhead::room);
            marks.extend(head.map(|head| (head, halves, start)));
            start += room;
        }
        (!marks.is_empty()).then_some(Self(marks))
    }

    /// How much of the line they replace, in arrow lengths.
    pub(crate) fn covers(&self) -> f64 {
        self.0.last().map_or(0.0, |(head, _, start)| start + head.covers)
    }

    /// `base` is one arrow length from the `tip`.
    pub(crate) fn draw(&self, sheet: &mut Sheet, [tip, base]: [Point; 2], line: Paint) -> fmt::Result {
        let (line, axis, mut drawn) = (Paint { dashes: Dashes::Solid, ..line }, base - tip, 0.0);
        for &(ref head, halves, start) in &self.0 {
            let place = |(back, across): (f64, f64)| {
                let across = match halves {
                    Halves::Left => across.max(0.0),
                    Halves::Right => across.min(0.0),
                    _ => across,
                };
                tip.toward(base, start + back) + Point::new(-axis.y * across, axis.x * across)
            };
            // The edge's line is drawn between the marks, and through marks that only cross it, such as a tee.
            let is_across = matches!(head.arrow, Arrow::Tee | Arrow::Curve | Arrow::InvertedCurve);
            let shown = start + if is_across { head.covers } else { 0.0 };
            if drawn < shown {
                let mut stem = Path::default();
                stem.line(&[tip.toward(base, drawn), tip.toward(base, shown)], 0.0);
                sheet.draw("arrow open", Figure::Path(stem), line)?;
            }
            drawn = start + head.covers;
            let (class, paint) = if head.open { ("arrow open", line) } else { ("arrow", Paint::filled(line.stroke)) };
            sheet.draw(class, head.figure(place, tip.distance(base)), paint)?;
        }
        Ok(())
    }
}

/// An arrowhead, in arrow lengths: back along the line from the tip, and across it.
struct Arrowhead {
    arrow: Arrow,
    /// A disc has none.
    corners: &'static [(f64, f64)],
    open: bool,
    /// How much of the line it replaces. A filled head overlaps the line a little, which leaves no seam.
    covers: f64,
}

const DISC_RADIUS: f64 = 0.4;

impl Arrowhead {
    fn of(arrow: Arrow) -> Option<Self> {
        // PlantUML relies on the order of these corners.
        const TRIANGLE: &[(f64, f64)] = &[(1.0, 0.42), (0.0, 0.0), (1.0, -0.42)];
        const INVERTED: &[(f64, f64)] = &[(1.0, 0.0), (0.0, 0.42), (0.0, -0.42)];
        const DIAMOND: &[(f64, f64)] = &[(0.0, 0.0), (0.7, 0.42), (1.4, 0.0), (0.7, -0.42)];
        const SQUARE: &[(f64, f64)] = &[(0.0, 0.4), (0.8, 0.4), (0.8, -0.4), (0.0, -0.4)];
        const CURVE: &[(f64, f64)] =
            &[(0.1, 0.5), (0.35, 0.43), (0.53, 0.25), (0.6, 0.0), (0.53, -0.25), (0.35, -0.43), (0.1, -0.5)];
        const INVERTED_CURVE: &[(f64, f64)] =
            &[(0.6, 0.5), (0.35, 0.43), (0.17, 0.25), (0.1, 0.0), (0.17, -0.25), (0.35, -0.43), (0.6, -0.5)];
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
            Arrow::Curve => (CURVE, true, 0.6),
            Arrow::InvertedCurve => (INVERTED_CURVE, true, 0.1),
            _ => (TRIANGLE, false, 0.9),
        };
        Some(Self { arrow, corners, open, covers })
    }

    /// What it takes in a row of marks.
    fn room(&self) -> f64 {
        let farthest = self.corners.iter().map(|corner| corner.0).reduce(f64::max);
        if self.arrow == Arrow::Tee { GAP } else { farthest.unwrap_or(2.0 * DISC_RADIUS) }
    }

    fn figure(&self, place: impl Fn((f64, f64)) -> Point, length: f64) -> Figure {
        let corners: Vec<Point> = self.corners.iter().copied().map(&place).collect();
        match self.arrow {
            Arrow::Dot | Arrow::OpenDot => {
                let middle = place((DISC_RADIUS, 0.0));
                Figure::Ellipse(Rect::spanning(middle, middle).grown(DISC_RADIUS * length))
            }
            Arrow::Curve | Arrow::InvertedCurve => {
                let mut arc = Path::default();
                arc.line(&corners, length);
                Figure::Path(arc)
            }
            _ => Figure::Polygon(corners, 0.0),
        }
    }
}
