//! Rasterises the SVG of a drawing with resvg.

use std::sync::{Arc, LazyLock};

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, fontdb};
use tierline_graph::{Drawing, Graph, Size};

/// Pixels per unit, where the limits allow: sharp on a dense screen.
const SCALE: f64 = 2.0;
/// Below this, nothing in the picture could be made out.
const LEAST_SCALE: f64 = 0.1;
/// 128 MB of memory, at four bytes each.
const MAX_PIXELS: f64 = 32e6;
/// Many viewers open nothing wider or higher.
const MAX_SIDE: f64 = 32_000.0;

/// Why there is no PNG.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PngError {
    /// The drawing would have to shrink to less than a tenth to fit the pixel limit.
    #[error("the drawing is {:.0} by {:.0}, too large for a legible PNG; write SVG instead", .0.width, .0.height)]
    TooLarge(Size),
    /// The rasteriser or the encoder gave up.
    #[error("cannot render the PNG: {0}")]
    Failed(String),
}

/// The drawing as a PNG file, at two pixels per unit, or fewer where that would exceed 32 million pixels or 32,000
/// on a side. The first picture with text loads the system's fonts; without any, text is left out.
///
/// # Errors
/// [`PngError::TooLarge`] for a drawing that exceeds those limits even at a tenth of its size.
///
/// # Panics
/// May panic if `drawing` is not a drawing of `graph`.
pub fn png(graph: &Graph, drawing: &Drawing) -> Result<Vec<u8>, PngError> {
    let size = crate::svg::canvas(graph, drawing).size();
    let scale = SCALE.min(MAX_SIDE / size.width.max(size.height)).min((MAX_PIXELS / (size.width * size.height)).sqrt());
    let pixels = |length: f64| ((length * scale) as u32).max(1);
    let pixmap = (scale >= LEAST_SCALE).then(|| Pixmap::new(pixels(size.width), pixels(size.height)));
    let mut pixmap = pixmap.flatten().ok_or(PngError::TooLarge(size))?;

    let (svg, mut options) = (crate::svg(graph, drawing), usvg::Options::default());
    if svg.contains("<text") {
        options.fontdb = Arc::clone(&FONTS);
    }
    let tree = usvg::Tree::from_str(&svg, &options).map_err(|error| PngError::Failed(error.to_string()))?;
    resvg::render(&tree, Transform::from_scale(scale as f32, scale as f32), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| PngError::Failed(error.to_string()))
}

static FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    fonts.load_system_fonts();
    // The family that `sans-serif` stands for need not be installed, and text in a missing font is dropped.
    if fonts.query(&fontdb::Query { families: &[fontdb::Family::SansSerif], ..Default::default() }).is_none() {
        let families = fonts.faces().flat_map(|face| &face.families).map(|(name, _)| name);
        if let Some(name) = families.min_by_key(|name| (!name.ends_with("Sans"), name.len(), *name)).cloned() {
            fonts.set_sans_serif_family(name);
        }
    }
    Arc::new(fonts)
});
