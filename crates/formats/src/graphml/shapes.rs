//! The outlines and arrowheads that the names of yEd and yFiles stand for.

use tierline_graph::{Arrow, Point, Shape};

use crate::assembly::NodeEntry;
use crate::warnings::{Warnings, shorten};

/// The straight pieces of a half ellipse or a wave. With this many, no corner shows at the usual sizes.
const CURVE_PIECES: u8 = 16;

/// The height over the width of a node that states no size, which is that of yEd's flowchart symbols.
const USUAL_FLATNESS: f64 = 0.5;

/// How far a wavy side swings to either side, as a share of the height.
const WAVE: f64 = 0.1;

/// How much of the width the curved side of a store takes.
const BULGE: f64 = 0.1;

/// How far from the outline the inner lines of a symbol are, as a share of its shorter side.
const INNER_LINE: f64 = 0.2;

/// The names of one thing differ in case and in what parts their words: `ROUND_RECTANGLE`, `roundrectangle`.
fn key(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase()).collect()
}

/// Gives `entry`, which has its size already, the shape of that name.
pub(super) fn set_shape(entry: &mut NodeEntry, name: &str, warnings: &mut Warnings) {
    let (key, size) = (key(name), entry.width.zip(entry.height).filter(|&(width, height)| width > 0.0 && height > 0.0));
    let flatness = size.map_or(USUAL_FLATNESS, |(width, height)| height / width);
    let shape = shape(&key).or_else(|| curved_shape(&key, flatness)).unwrap_or_else(|| {
        let (shape, words) =
            if key == "cloud" { (Shape::Ellipse, "an ellipse") } else { (Shape::Rectangle, "a rectangle") };
        warnings.once(&format!("shape {key}"), || format!("the shape \"{}\" is drawn as {words}", shorten(name)));
        shape
    });
    entry.style.set_shape(shape).set_rounded(key == "roundrectangle");
    if let Some((width, height)) = size {
        let inset = INNER_LINE * width.min(height);
        let upright = |x| [Point::new(x, 0.0), Point::new(x, height)];
        entry.style.set_rules(match key.as_str() {
            "predefinedprocess" => vec![upright(inset), upright(width - inset)],
            "internalstorage" => vec![upright(inset), [Point::new(0.0, inset), Point::new(width, inset)]],
            _ => Vec::new(),
        });
    }
}

#[rustfmt::skip]
fn shape(key: &str) -> Option<Shape> {
    let corners: &[(f64, f64)] = match key {
        "rectangle" | "roundrectangle" | "rectangle3d" | "process" | "predefinedprocess" | "internalstorage"
        | "smallentity" | "bigentity" => return Some(Shape::Rectangle),
        "ellipse" | "start1" | "start2" | "onpagereference" | "sequentialdata" | "attribute" => return Some(Shape::Ellipse),
        "database" => return Some(Shape::Cylinder),
        "annotation" => return Some(Shape::Note),
        "diamond" | "decision" | "relationship" => &[(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)],
        "triangle" => &[(0.5, 0.0), (1.0, 1.0), (0.0, 1.0)],
        "triangle2" => &[(0.0, 0.0), (1.0, 0.0), (0.5, 1.0)],
        "hexagon" | "preparation" => &[(0.1, 0.0), (0.9, 0.0), (1.0, 0.5), (0.9, 1.0), (0.1, 1.0), (0.0, 0.5)],
        "octagon" => &[(0.3, 0.0), (0.7, 0.0), (1.0, 0.3), (1.0, 0.7), (0.7, 1.0), (0.3, 1.0), (0.0, 0.7), (0.0, 0.3)],
        "parallelogram" | "shearedrectangle" | "data" => &[(0.1, 0.0), (1.0, 0.0), (0.9, 1.0), (0.0, 1.0)],
        "parallelogram2" | "shearedrectangle2" => &[(0.0, 0.0), (0.9, 0.0), (1.0, 1.0), (0.1, 1.0)],
        "trapezoid" | "trapez" => &[(0.25, 0.0), (0.75, 0.0), (1.0, 1.0), (0.0, 1.0)],
        "trapezoid2" | "trapez2" => &[(0.0, 0.0), (1.0, 0.0), (0.75, 1.0), (0.25, 1.0)],
        "fatarrow" => &[(0.0, 0.0), (0.9, 0.0), (1.0, 0.5), (0.9, 1.0), (0.0, 1.0), (0.1, 0.5)],
        "fatarrow2" => &[(0.1, 0.0), (1.0, 0.0), (0.9, 0.5), (1.0, 1.0), (0.1, 1.0), (0.0, 0.5)],
        "manualoperation" => &[(0.0, 0.0), (1.0, 0.0), (0.9, 1.0), (0.1, 1.0)],
        "manualinput" => &[(0.0, 0.25), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)],
        "card" => &[(0.125, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.25)],
        "looplimit" => &[(0.125, 0.0), (0.875, 0.0), (1.0, 0.25), (1.0, 1.0), (0.0, 1.0), (0.0, 0.25)],
        "looplimitend" => &[(0.0, 0.0), (1.0, 0.0), (1.0, 0.75), (0.875, 1.0), (0.125, 1.0), (0.0, 0.75)],
        "offpagereference" => &[(0.0, 0.0), (1.0, 0.0), (1.0, 0.6), (0.5, 1.0), (0.0, 0.6)],
        "usermessage" => &[(0.0, 0.0), (0.85, 0.0), (1.0, 0.5), (0.85, 1.0), (0.0, 1.0)],
        "networkmessage" => &[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.15, 0.5)],
        _ => return None,
    };
    Some(polygon(corners.iter().copied()))
}

/// The shapes with round or wavy sides, for a box whose height is `flatness` times its width.
fn curved_shape(key: &str, flatness: f64) -> Option<Shape> {
    // The share of the width that a half circle takes.
    let cap = flatness.min(1.0) / 2.0;
    // Curves are made for the right and the top; half a turn takes them to the opposite side.
    let turned = |(x, y): (f64, f64)| (1.0 - x, 1.0 - y);
    let right = |depth: f64| half_ellipse().map(move |(x, y)| (1.0 - depth + depth * x, y));
    Some(match key {
        "terminator" | "pill" => polygon(right(cap).chain(right(cap).map(turned))),
        "directdata" => polygon(right(BULGE).chain(right(BULGE).map(turned))),
        "delay" => polygon(right(cap).chain([(0.0, 1.0), (0.0, 0.0)])),
        "display" => polygon(right(BULGE).chain([(2.0 * BULGE, 1.0), (0.0, 0.5), (2.0 * BULGE, 0.0)])),
        "storeddata" => polygon(half_ellipse().map(|(x, y)| (1.0 - BULGE * x, y)).chain(right(BULGE).map(turned))),
        "document" => polygon(wave().map(turned).chain([(0.0, 0.0), (1.0, 0.0)])),
        // The first is how yEd spells it.
        "papertype" | "papertape" => polygon(wave().chain(wave().map(turned))),
        _ => return None,
    })
}

/// Even steps from -1 to 1.
fn steps() -> impl Iterator<Item = f64> {
    (0..=CURVE_PIECES).map(|step| 2.0 * f64::from(step) / f64::from(CURVE_PIECES) - 1.0)
}

/// From 0, 0 through 1, 0.5 to 0, 1. The rational form needs no sine, which may differ between machines.
fn half_ellipse() -> impl Iterator<Item = (f64, f64)> {
    steps().map(|step| ((1.0 - step * step) / (1.0 + step * step), 0.5 + step / (1.0 + step * step)))
}

/// A wavy top side, from left to right: a parabola down and one up.
fn wave() -> impl Iterator<Item = (f64, f64)> {
    steps().map(|step| ((step + 1.0) / 2.0, WAVE * (1.0 - 4.0 * step * (1.0 - step.abs()))))
}

fn polygon(corners: impl Iterator<Item = (f64, f64)>) -> Shape {
    let mut corners: Vec<_> = corners.map(|(x, y)| Point::new(x, y)).collect();
    corners.dedup();
    Shape::Polygon(corners)
}

pub(super) fn arrow(name: &str, warnings: &mut Warnings) -> Arrow {
    match key(name).as_str() {
        "none" => Arrow::None,
        "standard" | "delta" | "short" | "triangle" | "default" | "stealth" => Arrow::Triangle,
        "whitedelta" => Arrow::OpenTriangle,
        "plain" | "concave" | "simple" | "open" => Arrow::Vee,
        "diamond" => Arrow::Diamond,
        "whitediamond" => Arrow::OpenDiamond,
        "circle" | "ellipse" => Arrow::Dot,
        "transparentcircle" => Arrow::OpenDot,
        "tshape" | "dash" | "crowsfootone" | "cross" => Arrow::Tee,
        "crowsfootmany" => Arrow::Crow,
        _ => {
            warnings.once("arrow", || format!("the arrowhead \"{}\" is drawn as a triangle", shorten(name)));
            Arrow::Triangle
        }
    }
}
