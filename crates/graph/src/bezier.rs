//! Splits and samples cubic Bézier splines, for the renderer and the file formats.

use crate::Point;

/// The control points of a cubic curve from `share` to its end, by de Casteljau's construction. `curve` starts with the
/// four control points.
pub fn rest_of_curve(curve: &[Point], share: f64) -> [Point; 4] {
    let [first, second, third] = [0, 1, 2].map(|index| curve[index].toward(curve[index + 1], share));
    let (near, far) = (first.toward(second, share), second.toward(third, share));
    [near.toward(far, share), far, third, curve[3]]
}

/// The points that divide each piece of `spline` into that many `steps`. Both ends of every piece are among them.
pub fn samples(spline: &[Point], steps: u8) -> impl Iterator<Item = Point> {
    let pieces = spline.windows(4).step_by(3);
    pieces
        .flat_map(move |piece| (0..=steps).map(move |step| rest_of_curve(piece, f64::from(step) / f64::from(steps))[0]))
}
