//! Draws the outline of a node, and the lines within it.

use std::fmt::{self, Write};

use tierline_graph::{Point, Rect, Shape};

use crate::paint::Paint;
use crate::path::Path;
use crate::xml::{Bounds, Number};

/// The size of a note's fold, a folder's tab, a cube's depth and a cylinder's lid, on a node with room for them.
const ORNAMENT: f64 = 6.0;

/// Writes `shape` in `rect` as one element of `class`, and adds the lines within it to `details`.
pub(crate) fn write(
    out: &mut String,
    class: &str,
    (shape, rect, radius): (&Shape, Rect, f64),
    paint: Paint,
    details: &mut Path,
) -> fmt::Result {
    if *shape == Shape::Ellipse {
        let [x, y, across, down] = [rect.center().x, rect.center().y, rect.width / 2.0, rect.height / 2.0].map(Number);
        write!(out, r#"<ellipse class="{class}" cx="{x}" cy="{y}" rx="{across}" ry="{down}"{paint}/>"#)
    } else if let Some(path) = outline(shape, rect, radius, details) {
        write!(out, r#"<path class="{class}" d="{path}"{paint}/>"#)
    } else {
        write!(out, r#"<rect class="{class}"{} rx="{}"{paint}/>"#, Bounds(rect), Number(radius))
    }
}

/// The path of a shape other than a rectangle or an ellipse.
fn outline(shape: &Shape, rect: Rect, radius: f64, details: &mut Path) -> Option<Path> {
    let (left, top, right, bottom) = (rect.x, rect.y, rect.right(), rect.bottom());
    let (at, step) = (Point::new, ORNAMENT.min(rect.width / 4.0).min(rect.height / 5.0));
    let mut path = Path::default();
    let corners = match shape {
        Shape::Polygon(corners) => {
            let corners: Vec<_> =
                corners.iter().map(|c| at(left + c.x * rect.width, top + c.y * rect.height)).collect();
            // Edges end on the sharp corner, so it is blunted only half as much as a box's.
            path.polygon(&corners, radius / 2.0);
            return Some(path);
        }
        Shape::Cylinder => {
            let lid = step * 0.75;
            let (radii, upper, lower) = (at(rect.width / 2.0, lid), top + lid, bottom - lid);
            path.add("M", &[at(left, upper)]).arc(radii, true, at(right, upper));
            path.add("L", &[at(right, lower)]).arc(radii, true, at(left, lower)).add("z", &[]);
            details.add("M", &[at(left, upper)]).arc(radii, false, at(right, upper));
            return Some(path);
        }
        Shape::Note => {
            let (start, end) = (at(right - step, top), at(right, top + step));
            details.line(&[start, at(start.x, end.y), end], 0.0);
            vec![at(left, top), start, end, at(right, bottom), at(left, bottom)]
        }
        Shape::Folder => {
            let (tab, rim) = (left + (4.0 * step).min(rect.width / 2.0), top + step * 0.7);
            vec![
                at(left, top),
                at(tab, top),
                at(tab + step / 2.0, rim),
                at(right, rim),
                at(right, bottom),
                at(left, bottom),
            ]
        }
        Shape::Cube => {
            let front = at(right - step * 0.7, top + step * 0.7);
            let (upper, lower) = (at(left, front.y), at(front.x, bottom));
            details.line(&[upper, front, lower], 0.0).line(&[front, at(right, top)], 0.0);
            let (back_left, back_right) = (at(left + step * 0.7, top), at(right, bottom - step * 0.7));
            vec![upper, back_left, at(right, top), back_right, lower, at(left, bottom)]
        }
        Shape::Component => {
            let (wall, inner) = (left + step * 0.6, left + step * 1.2);
            let mut corners = vec![at(wall, top), at(right, top), at(right, bottom), at(wall, bottom)];
            for low in [bottom - step * 0.8, top + step * 1.6] {
                let high = low - step * 0.8;
                corners.extend([at(wall, low), at(left, low), at(left, high), at(wall, high)]);
                details.line(&[at(wall, low), at(inner, low), at(inner, high), at(wall, high)], 0.0);
            }
            corners
        }
        _ => return None,
    };
    path.polygon(&corners, 0.0);
    Some(path)
}
