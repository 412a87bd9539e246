//! Rasterises the SVG of a drawing with resvg.

use std::sync::{Arc, LazyLock};

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, fontdb};
use tierline_graph::{Drawing, Graph, Size};

use crate::canvas::{canvas, shown_size};
use crate::{Theme, font, svg};

/// Pixels per unit, where the limits allow: sharp on a dense screen.
const SCALE: f64 = 2.0;
/// Below this, nothing in the picture could be made out.
const LEAST_SCALE: f64 = 0.1;
/// 128 MB of memory, at four bytes each.
const MAX_PIXELS: f64 = 32e6;
/// Many viewers open nothing wider or higher.
const MAX_SIDE: f64 = 32_000.0;

/// The length of all lines together. Drawing takes about a second for every ten million.
const MAX_LINE_PIXELS: f64 = 20e6;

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

pub(crate) fn file(graph: &Graph, drawing: &Drawing, theme: Theme) -> Result<Vec<u8>, PngError> {
    let frame = canvas(graph, drawing);
    let size = shown_size(graph, frame);
    let scale = SCALE.min(MAX_SIDE / size.width.max(size.height)).min((MAX_PIXELS / (size.width * size.height)).sqrt());
    let scale = scale.min(MAX_LINE_PIXELS / (line_length(graph, drawing) * size.width / frame.width));
    let pixels = |length: f64| ((length * scale) as u32).max(1);
    let pixmap = (scale >= LEAST_SCALE).then(|| Pixmap::new(pixels(size.width), pixels(size.height)));
    let mut pixmap = pixmap.flatten().ok_or(PngError::TooLarge(size))?;

    let (svg, mut options) = (svg::document(graph, drawing, theme), usvg::Options::default());
    options.fontdb = Arc::clone(if font::covers(&svg) { &EMBEDDED_FONTS } else { &ALL_FONTS });
    let tree = usvg::Tree::from_str(&svg, &options).map_err(|error| PngError::Failed(error.to_string()))?;
    resvg::render(&tree, Transform::from_scale(scale as f32, scale as f32), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| PngError::Failed(error.to_string()))
}

fn line_length(graph: &Graph, drawing: &Drawing) -> f64 {
    let segments = graph.edges().flat_map(|edge| drawing.routes(edge)).flat_map(|route| route.windows(2));
    segments.fold(0.0, |length, pair| length + pair[0].distance(pair[1]))
}

static ITALIC: &[u8] = include_bytes!("../fonts/LiberationSans-Italic.ttf");
static BOLD_ITALIC: &[u8] = include_bytes!("../fonts/LiberationSans-BoldItalic.ttf");

static EMBEDDED_FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    for file in [font::REGULAR, font::BOLD, ITALIC, BOLD_ITALIC] {
        fonts.load_font_source(fontdb::Source::Binary(Arc::new(file)));
    }
    Arc::new(fonts)
});

/// The embedded fonts come first, so they win over installed ones of the same name.
static ALL_FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let (mut fonts, mut system) = (fontdb::Database::clone(&EMBEDDED_FONTS), fontdb::Database::new());
    system.load_system_fonts();
    // The first font that has a missing character may set its whole line, so those most like the embedded one lead.
    let mut faces: Vec<_> = system.faces().collect();
    faces.sort_by_key(|&face| {
        let is_plain = face.style == fontdb::Style::Normal && face.weight == fontdb::Weight::NORMAL;
        (face.monospaced, !face.post_script_name.contains("Sans"), !is_plain, &face.post_script_name)
    });
    for face in faces {
        fonts.push_face_info(face.clone());
    }
    Arc::new(fonts)
});
