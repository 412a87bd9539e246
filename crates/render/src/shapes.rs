//! Makes the outline of a node, and the lines within it.

use tierline_graph::{Point, Rect, Shape};

use crate::path::Path;
use crate::sheet::Figure;

/// The size of a note's fold, a folder's tab, a cube's depth and a cylinder's lid, on a node with room for them.
const ORNAMENT: f64 = 6.0;

/// The outline of `shape` in `rect`. Adds the lines within it to `details`.
pub(crate) fn outline(shape: &Shape, rect: Rect, radius: f64, details: &mut Path) -> Figure {
    let (left, top, right, bottom) = (rect.x, rect.y, rect.right(), rect.bottom());
    let (at, step) = (Point::new, ORNAMENT.min(rect.width / 4.0).min(rect.height / 5.0));
    let corners = match shape {
        Shape::Polygon(corners) => {
            let corners: Vec<_> =
                corners.iter().map(|c| at(left + c.x * rect.width, top + c.y * rect.height)).collect();
            // Edges end on the sharp corner, so it is blunted only half as much as a box's.
            return Figure::Polygon(corners, radius / 2.0);
        }
        Shape::Cylinder => {
            let (lid, mut path) = (step * 0.75, Path::default());
            let (radii, upper, lower) = (at(rect.width / 2.0, lid), top + lid, bottom - lid);
            path.add("M", &[at(left, upper)]).arc(radii, true, at(right, upper));
            path.add("L", &[at(right, lower)]).arc(radii, true, at(left, lower)).add("z", &[]);
            details.add("M", &[at(left, upper)]).arc(radii, false, at(right, upper));
            return Figure::Path(path);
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
        Shape::Ellipse => return Figure::Ellipse(rect),
        _ => return Figure::Box(rect, Some(radius)),
    };
    Figure::Polygon(corners, 0.0)
}
