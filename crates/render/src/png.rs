//! Rasterises the SVG of a drawing with resvg.

use resvg::tiny_skia::{Pixmap, Transform};
use tierline_graph::{Drawing, Graph, Size};

use crate::canvas::{View, pixels_per_unit};
use crate::{Dialect, Theme, svg, tree};

/// Below this, nothing in the picture could be made out.
const LEAST_SCALE: f64 = 0.1;

/// Why there is no PNG.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PngError {
    /// The drawing would have to shrink to less than a tenth to fit the limits on its pixels and on those of its lines.
    #[error("the drawing is {:.0} by {:.0}, too large or too dense for a legible PNG; write SVG instead", .0.width, .0.height)]
    TooLarge(Size),
    /// The rasteriser or the encoder gave up.
    #[error("cannot render the PNG: {0}")]
    Failed(String),
}

pub(crate) fn file(graph: &Graph, drawing: &Drawing, theme: Theme, dialect: Dialect) -> Result<Vec<u8>, PngError> {
    let view = View::new(graph, drawing, dialect);
    let (size, scale) = (view.size(), pixels_per_unit(graph, drawing, view));
    let rounding = if dialect == Dialect::Graphviz { 0.5 } else { 0.0 };
    let pixels = |length: f64| ((length * scale + rounding) as u32).max(1);
    let pixmap = (scale >= LEAST_SCALE.min(view.density)).then(|| Pixmap::new(pixels(size.width), pixels(size.height)));
    let mut pixmap = pixmap.flatten().ok_or(PngError::TooLarge(size))?;

    let tree = tree::parse(&svg::document(graph, drawing, theme, dialect)).map_err(PngError::Failed)?;
    let transform = match dialect {
        Dialect::Tierline => Transform::from_scale(scale as f32, scale as f32),
        // The picture's size is rounded to whole points, so each axis is scaled to fill the pixels exactly.
        Dialect::Graphviz => Transform::from_scale(
            pixmap.width() as f32 / tree.size().width(),
            pixmap.height() as f32 / tree.size().height(),
        ),
    };
    resvg::render(&tree, transform, &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| PngError::Failed(error.to_string()))
}
