//! The outlines that the names of shapes stand for, and the size at which one holds its text.

use std::f64::consts::{PI, TAU};

use tierline_graph::{Point, Rect, Shape, Size};

/// With more sides than this, a polygon cannot be told from an ellipse.
const MAX_SIDES: f64 = 120.0;

const EGG_SIDES: usize = 48;

/// However thin an outline is, it grows to no more than this many times its text.
const MAX_GROWTH: f64 = 4.0;

/// How far from a corner a diagonal meets the sides, where these are long enough.
const DIAGONAL: f64 = 10.0;

/// How far from the middle the chords of an ellipse with diagonals are, as a share of its height.
const CHORD: f64 = 0.375;

const UNIT: Rect = Rect::new(0.0, 0.0, 1.0, 1.0);

pub(crate) struct Outline {
    pub(crate) shape: Shape,
    pub(crate) count: u8,
    /// Whether width and height are equal.
    pub(crate) is_regular: bool,
}

/// The corners of a regular polygon that stands on a side.
fn regular(sides: usize) -> impl Iterator<Item = Point> {
    (0..sides).map(move |corner| {
        let (x, y) = (TAU * (corner as f64 + 0.5) / sides as f64).sin_cos();
        Point::new(x, y)
    })
}

fn star() -> impl Iterator<Item = Point> {
    (0..10).map(|corner| {
        let ((x, y), radius) = ((TAU * f64::from(corner) / 10.0).sin_cos(), if corner % 2 == 0 { 1.0 } else { 0.45 });
        Point::new(radius * x, -radius * y)
    })
}

/// The polygon of `corners`, turned clockwise and stretched to fill its box.
fn polygon(corners: impl Iterator<Item = Point>, turn: f64) -> Shape {
    let (sin, cos) = turn.sin_cos();
    let corners: Vec<Point> = corners.map(|at| Point::new(at.x * cos - at.y * sin, at.x * sin + at.y * cos)).collect();
    let bounds = corners.iter().map(|&at| Rect::at(at, Size::default())).reduce(|a, b| a.union(&b)).unwrap_or(UNIT);
    // Rounding hides the last digits of the sine, which differ between platforms.
    let share = |offset: f64, length: f64| (offset / length * 1e4).round() / 1e4;
    let stretch = |at: &Point| Point::new(share(at.x - bounds.x, bounds.width), share(at.y - bounds.y, bounds.height));
    Shape::Polygon(corners.iter().map(stretch).collect())
}

impl Outline {
    pub(crate) const BOX: Self = Self { shape: Shape::Rectangle, count: 1, is_regular: false };

    /// The outline with Graphviz's lower-case `name`, turned clockwise by `turn` radians if it is a polygon.
    pub(crate) fn named(name: &str, turn: f64) -> Option<Self> {
        let corners = |corners: &[(f64, f64)], extra: f64| {
            polygon(corners.iter().map(|&(x, y)| Point::new(x - 0.5, y - 0.5)), turn + extra)
        };
        let flip = if name.starts_with("inv") || name.starts_with('l') { PI } else { 0.0 };
        let shape = match name {
            "ellipse" | "oval" | "circle" | "doublecircle" | "mcircle" | "point" => Shape::Ellipse,
            "box" | "rect" | "rectangle" | "square" | "msquare" if turn != 0.0 => polygon(regular(4), turn),
            "box" | "rect" | "rectangle" | "square" | "msquare" | "record" | "mrecord" => Shape::Rectangle,
            "plaintext" | "plain" | "none" | "underline" => Shape::Rectangle,
            "cylinder" => Shape::Cylinder,
            "note" => Shape::Note,
            "folder" | "tab" => Shape::Folder,
            "box3d" => Shape::Cube,
            "component" => Shape::Component,
            "diamond" | "mdiamond" => polygon(regular(4), turn + PI / 4.0),
            "triangle" | "invtriangle" => polygon(regular(3), turn + flip),
            "pentagon" => polygon(regular(5), turn),
            "hexagon" => polygon(regular(6), turn),
            "septagon" => polygon(regular(7), turn),
            "octagon" | "doubleoctagon" | "tripleoctagon" => polygon(regular(8), turn),
            "trapezium" | "invtrapezium" => corners(&[(0.2, 0.0), (0.8, 0.0), (1.0, 1.0), (0.0, 1.0)], flip),
            "parallelogram" => corners(&[(0.2, 0.0), (1.0, 0.0), (0.8, 1.0), (0.0, 1.0)], 0.0),
            "house" | "invhouse" => corners(&[(0.5, 0.0), (1.0, 0.35), (1.0, 1.0), (0.0, 1.0), (0.0, 0.35)], flip),
            "cds" => corners(&[(0.0, 0.0), (0.8, 0.0), (1.0, 0.5), (0.8, 1.0), (0.0, 1.0)], 0.0),
            "rarrow" | "larrow" => {
                corners(&[(0.0, 0.15), (0.7, 0.15), (0.7, 0.0), (1.0, 0.5), (0.7, 1.0), (0.7, 0.85), (0.0, 0.85)], flip)
            }
            "star" => polygon(star(), turn),
            "polygon" => polygon(regular(4), turn),
            "egg" => polygon(regular(EGG_SIDES).map(|at| Point::new(at.x * (1.0 + 0.2 * at.y), at.y)), turn),
            _ => return None,
        };
        let count = match name {
            "plaintext" | "plain" | "none" | "underline" => 0,
            "doublecircle" | "doubleoctagon" => 2,
            "tripleoctagon" => 3,
            _ => 1,
        };
        let is_regular =
            matches!(name, "circle" | "doublecircle" | "mcircle" | "point" | "square" | "msquare" | "star");
        Some(Self { shape, count, is_regular })
    }

    /// A regular polygon with its top pushed right by `skew` and widened by `distortion`.
    pub(crate) fn polygon(sides: f64, skew: f64, distortion: f64, turn: f64) -> Self {
        if !(3.0..=MAX_SIDES).contains(&sides) {
            return Self { shape: Shape::Ellipse, ..Self::BOX };
        }
        // With more distortion, the sides of the narrow end would cross.
        let (skew, distortion) = (skew.clamp(-100.0, 100.0), distortion.clamp(-1.0, 1.0));
        let bend = |corner: Point| Point::new(corner.x * (1.0 - distortion * corner.y) - skew * corner.y, corner.y);
        Self { shape: polygon(regular(sides as usize).map(bend), turn), ..Self::BOX }
    }

    /// A size of at least `least` at which the outline holds a box of `content` in its middle.
    pub(crate) fn fit(&self, content: Size, least: Size) -> Size {
        let needed = match self.shape {
            _ if content.width <= 0.0 || content.height <= 0.0 => content,
            Shape::Ellipse if self.is_regular => {
                let diagonal = (content.width * content.width + content.height * content.height).sqrt();
                Size::new(diagonal, diagonal)
            }
            Shape::Ellipse | Shape::Polygon(_) => {
                let height = least.height.max(content.height * self.growth());
                Size::new(content.width / self.free_width(content.height / height), height)
            }
            Shape::Cylinder => Size::new(content.width, content.height + 16.0),
            _ => content,
        };
        Size::new(needed.width.ceil().max(least.width), needed.height.ceil().max(least.height))
    }

    /// The lines that cut off the corners of the outline in `rect`, or the top and bottom of an ellipse.
    pub(crate) fn diagonals(&self, rect: Rect) -> Vec<[Point; 2]> {
        let at = |x: f64, y: f64| Point::new(rect.x + x * rect.width, rect.y + y * rect.height);
        let corners: Vec<Point> = match &self.shape {
            Shape::Ellipse => {
                let half = (0.25 - CHORD * CHORD).sqrt();
                return [0.5 - CHORD, 0.5 + CHORD].map(|y| [at(0.5 - half, y), at(0.5 + half, y)]).into();
            }
            Shape::Polygon(corners) => corners.iter().map(|corner| at(corner.x, corner.y)).collect(),
            _ => vec![at(0.0, 0.0), at(1.0, 0.0), at(1.0, 1.0), at(0.0, 1.0)],
        };
        let cut = |index: usize| {
            let [before, corner, after] = [0, 1, 2].map(|step| corners[(index + step) % corners.len()]);
            [before, after].map(|end| corner.toward(end, (DIAGONAL / corner.distance(end)).min(1.0 / 3.0)))
        };
        (0..corners.len()).map(cut).collect()
    }

    /// How many times larger the box is than the largest one of its proportions in the middle of the outline.
    pub(crate) fn growth(&self) -> f64 {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
        let hits = corners.into_iter().filter_map(|(x, y)| self.shape.entry(UNIT, Point::new(x, y), UNIT.center()));
        hits.map(|hit| 0.5 / (hit.x - 0.5).abs()).fold(1.0, f64::max).min(MAX_GROWTH)
    }

    /// The share of the width that is free for a box in the middle with this share of the height.
    fn free_width(&self, height: f64) -> f64 {
        let rays = [-0.5, 0.5].into_iter().flat_map(|side| [(0.0, 0.5 + side * height), (1.0, 0.5 + side * height)]);
        let hits = rays.filter_map(|(x, y)| self.shape.entry(UNIT, Point::new(x, y), Point::new(0.5, y)));
        hits.map(|hit| 2.0 * (hit.x - 0.5).abs()).fold(1.0, f64::min).max(1.0 / MAX_GROWTH)
    }
}
