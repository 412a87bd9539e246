//! The entry points: a renderer with its settings, and shorthands for the default one.

use tierline_graph::{Drawing, Graph};

#[cfg(feature = "pdf")]
use crate::PdfError;
#[cfg(feature = "png")]
use crate::PngError;
use crate::canvas::{View, pixels_per_unit};
use crate::{Dialect, Theme};

/// Makes pictures of drawings. Its methods may panic if `drawing` is not a drawing of `graph`.
///
/// ```
/// use tierline_graph::{Drawing, Graph};
/// use tierline_render::{Renderer, Theme};
///
/// let graph = Graph::new();
/// assert!(Renderer::new().theme(Theme::Dark).svg(&graph, &Drawing::new(&graph)).contains("tierline-dark"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Renderer {
    theme: Theme,
    dialect: Dialect,
}

impl Renderer {
    /// A renderer with the light theme.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the theme.
    #[must_use]
    pub fn theme(mut self, theme: Theme) -> Self {
        self.theme = theme;
        self
    }

    /// Sets whose conventions the pictures follow.
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = dialect;
        self
    }

    /// The drawing as a standalone SVG document.
    ///
    /// Elements have the classes `node`, `group`, `comment`, `port`, `edge` and `label`, and ids such as `node-pump`.
    /// A node without labels shows its name where that fits. Only
    /// [safe links](tierline_graph::Style::safe_link) are written.
    pub fn svg(&self, graph: &Graph, drawing: &Drawing) -> String {
        crate::svg::document(graph, drawing, self.theme, self.dialect)
    }

    /// The drawing as a PNG file, at two pixels per unit, or fewer where that would exceed 32 million pixels or
    /// 32,000 on a side. The system's fonts are loaded only for text that the embedded font lacks.
    ///
    /// # Errors
    /// [`PngError::TooLarge`] for a drawing that exceeds those limits even at a tenth of its size.
    #[cfg(feature = "png")]
    pub fn png(&self, graph: &Graph, drawing: &Drawing) -> Result<Vec<u8>, PngError> {
        crate::png::file(graph, drawing, self.theme, self.dialect)
    }

    /// An HTML `map` of the links and tooltips in the drawing's PNG, with one `area` on each line.
    pub fn image_map(&self, graph: &Graph, drawing: &Drawing) -> String {
        let view = View::new(graph, drawing, self.dialect);
        crate::links::map(graph, drawing, view.scaled(pixels_per_unit(graph, drawing, view)))
    }

    /// The drawing as a PDF file of one page, at a point for each unit, with real text and links.
    ///
    /// # Errors
    /// If a font or an image cannot be embedded.
    #[cfg(feature = "pdf")]
    pub fn pdf(&self, graph: &Graph, drawing: &Drawing) -> Result<Vec<u8>, PdfError> {
        crate::pdf::file(graph, drawing, self.theme, self.dialect)
    }
}

/// [`Renderer::svg`] with the light theme.
pub fn svg(graph: &Graph, drawing: &Drawing) -> String {
    Renderer::new().svg(graph, drawing)
}

/// [`Renderer::png`] with the light theme.
///
/// # Errors
/// As [`Renderer::png`].
#[cfg(feature = "png")]
pub fn png(graph: &Graph, drawing: &Drawing) -> Result<Vec<u8>, PngError> {
    Renderer::new().png(graph, drawing)
}

/// [`Renderer::pdf`] with the light theme.
///
/// # Errors
/// As [`Renderer::pdf`].
#[cfg(feature = "pdf")]
pub fn pdf(graph: &Graph, drawing: &Drawing) -> Result<Vec<u8>, PdfError> {
    Renderer::new().pdf(graph, drawing)
}
